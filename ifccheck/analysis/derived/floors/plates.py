"""Slabs that act as one floor."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np
import shapely

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.floors.contacts import Contact, is_real
from ifccheck.analysis.derived.floors.slabs import GAP, UP, Slab
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Bar

_COPLANAR = math.cos(math.radians(0.4))
_FALL = math.cos(math.radians(3.3))
_LEVEL = 0.0023


@dataclass(eq=False)
class Plate:
    slabs: list[Slab]
    contacts: list[Contact]
    normal: Floats
    nodes: set[int] = field(default_factory=set)

    @property
    def is_level(self) -> bool:
        return self.normal is UP


def group_slabs(bars: Sequence[Bar], slabs: Sequence[Slab], contacts: Sequence[Contact]) -> list[Plate]:
    """Slabs in one plane are one floor if they touch one another, or lie on either side of one bar."""
    plans = np.array([slab.plan for slab in slabs])
    pairs = {(a, b) for a, b in shapely.STRtree(plans).query(plans, "dwithin", GAP).T.tolist() if a < b}
    on_bar = defaultdict(list)
    for contact in contacts:
        on_bar[contact.bar].append(contact)
    for found in on_bar.values():
        pairs |= {
            (a.slab, b.slab) for a, b in combinations(found, 2) if min(a.stop, b.stop) - max(a.start, b.start) > GAP
        }
    joined = [pair for pair in pairs if _coplanar(slabs[pair[0]], slabs[pair[1]])]
    labels = groups(np.array(joined, dtype=np.intp).reshape(-1, 2), len(slabs)).tolist()
    plates = [Plate([], [], UP) for _ in range(max(labels) + 1)]
    for slab, label in zip(slabs, labels, strict=True):
        plates[label].slabs.append(slab)
    for contact in contacts:
        plates[labels[contact.slab]].contacts.append(contact)
    for plate in plates:
        plate.normal = _normal(plate, bars)
    return plates


def _coplanar(one: Slab, other: Slab) -> bool:
    apart = max(abs(one.height(other.centre)), abs(other.height(one.centre)))
    return bool(one.normal @ other.normal > _COPLANAR and apart < one.half + other.half + GAP)


def _normal(plate: Plate, bars: Sequence[Bar]) -> Floats:
    """A slab laid to a fall on level beams is level."""
    normal = np.sum([slab.normal * slab.plan.area for slab in plate.slabs], axis=0)
    normal /= np.linalg.norm(normal)
    slopes = [abs(bars[each.bar].axes[0, 2]) for each in plate.contacts if is_real(bars[each.bar])]
    on_level_beams = normal[2] > _FALL and max(slopes, default=0.0) < _LEVEL
    return UP if on_level_beams or math.hypot(*normal[:2]) < _LEVEL else normal
