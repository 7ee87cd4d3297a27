"""Stirrups as stretches of one kind and spacing."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ifccheck.mapping.rebar.hosts import Host, Stretch, free_lengths
from ifccheck.mapping.rebar.stirrups import StirrupSet
from ifccheck.model.reinforcement import BarGrade, Stirrups

_SAME_SPACING = 0.03
_GAP = 2.5
"""A bay this many times wider than those beside it, and wider than the section, has no stirrups."""


def stirrup_zones(
    host: Host, sets: Sequence[StirrupSet], grades: Sequence[BarGrade | None], joints: Sequence[Stretch]
) -> tuple[Stirrups, ...]:
    """Each bay between two sets takes the weaker of them. `grades` goes by line."""
    if len(sets) < 2:
        return ()
    ends = list(pairwise([min(0.0, sets[0].x), *(each.x for each in sets), max(host.length, sets[-1].x)]))
    spacings = _spacings(ends, joints)
    size = float(np.ptp(host.bounds[:, 1:], axis=0).max())
    zones: list[Stirrups] = []
    for index, (start, end) in enumerate(ends):
        pair = sets[max(index - 1, 0) : index + 1]
        beside = [spacings[each] for each in (index - 1, index + 1) if 0 <= each < len(ends)]
        if spacings[index] > max(size, min(_GAP * min(beside), 2 * size)):
            continue
        zone = _zone(start, end, spacings[index], pair, grades)
        if zones and _continues(zones[-1], zone):
            zone = replace(zone, start=zones[-1].start, spacing=max(zone.spacing, zones.pop().spacing))
        zones.append(zone)
    clipped = (replace(zone, start=max(zone.start, 0.0), end=min(zone.end, host.length)) for zone in zones)
    return tuple(zone for zone in clipped if zone.end > zone.start)


def _spacings(bays: Sequence[Stretch], joints: Sequence[Stretch]) -> list[float]:
    """A bay at an end or across a joint is as wide as its longest free part, and no closer than the next whole bay."""
    widths = [max(free_lengths(start, end, joints)) for start, end in bays]
    whole = [i for i, (start, end) in enumerate(bays) if 0 < i < len(bays) - 1 and widths[i] >= end - start]
    if not whole:
        return [max(end - start for start, end in bays)] * len(bays)
    # One or two close bays, as where two groups meet, are too short to carry more shear.
    padded = np.pad([widths[index] for index in whole], 2, mode="reflect")
    widest = np.maximum.reduce([padded[:-2], padded[1:-1], padded[2:]])
    evened = np.minimum.reduce([widest[:-2], widest[1:-1], widest[2:]])
    nearest = np.interp(np.arange(len(bays)), whole, np.arange(len(whole))).round().astype(int)
    return list(np.maximum(widths, evened[nearest]).round(4).tolist())


def _zone(
    start: float, end: float, spacing: float, pair: Sequence[StirrupSet], grades: Sequence[BarGrade | None]
) -> Stirrups:
    return Stirrups(
        start,
        end,
        min(each.diameter for each in pair),
        spacing,
        min(each.legs_z for each in pair),
        min(each.legs_y for each in pair),
        _weakest(grades[line] for each in pair for line in each.lines),
        all(each.closed for each in pair),
        min(each.angle for each in pair),
        all(each.helical for each in pair),
    )


def _weakest(grades: Iterable[BarGrade | None]) -> BarGrade | None:
    return min(grades, key=lambda grade: grade.strength if grade else 0.0)


def _continues(before: Stirrups, zone: Stirrups) -> bool:
    alike = zone == replace(before, start=before.end, end=zone.end, spacing=zone.spacing)
    return alike and math.isclose(zone.spacing, before.spacing, rel_tol=_SAME_SPACING)
