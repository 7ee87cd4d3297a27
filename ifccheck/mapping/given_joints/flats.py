"""The flat part of a section that a plate along the member can lie against."""

from dataclasses import dataclass, replace

import numpy as np

from ifccheck.mapping.given_joints.typical import MisfitError
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

Y, Z = 0, 1
_WITH_WEB = (Shape.I, Shape.CHANNEL, Shape.C, Shape.Z)
_WIDEST_GAP = 0.04
"""Between two chords that hold one gusset."""


@dataclass(frozen=True)
class Flat:
    """Places are from the section's centroid."""

    name: str
    across: int
    """Y or Z: the way that its width runs."""
    thickness: float
    edges: tuple[float, float]
    clear: tuple[float, float]
    """The stretch between flanges and root radii. It ends at an edge where that is free."""
    count: int = 1

    @property
    def free(self) -> tuple[bool, bool]:
        return self.clear[0] == self.edges[0], self.clear[1] == self.edges[1]


def bounds(section: Section) -> Floats:
    """(2, 2): the least and the greatest y, then z."""
    points = np.concatenate([part[0] for part in section.outline])
    return np.array([points.min(axis=0), points.max(axis=0)]).T


def flat_of(section: Section, short_leg: bool) -> Flat:
    size = section.dimensions
    if section.chords:
        return _back_to_back(section)
    if section.shape is Shape.RECTANGLE:
        return _flat(section, Z if size.h >= size.b else Y)
    if section.shape is Shape.ANGLE and size.h != size.b:
        return _flat(section, Z if (size.h > size.b) != short_leg else Y)
    return _flat(section, Z)


def _flat(section: Section, across: int) -> Flat:
    size = section.dimensions
    low, high = bounds(section)[across].tolist()
    root = size.tf + size.r
    if section.shape is Shape.RECTANGLE:
        return Flat("flat", across, min(size.h, size.b), (low, high), (low, high))
    if section.shape in _WITH_WEB and across == Z:
        return Flat("web", across, size.tw, (low, high), (low + (size.tf_bottom or size.tf) + size.r, high - root))
    if section.shape is Shape.ANGLE or (section.shape is Shape.TEE and across == Z):
        # The centroid lies nearer to the heel than to the toe.
        clear = (low + root, high) if high > -low else (low, high - root)
        return Flat("leg" if section.shape is Shape.ANGLE else "web", across, size.tw, (low, high), clear)
    raise _no_flat(section)


def _back_to_back(section: Section) -> Flat:
    if len(section.chords) != 2:
        raise _no_flat(section)
    first, second = section.chords
    apart = Y if abs(first.y - second.y) > abs(first.z - second.z) else Z
    near, far = sorted(section.chords, key=lambda chord: (chord.y, chord.z)[apart])
    (toe, back), (other_back, other_toe) = bounds(near.section)[apart], bounds(far.section)[apart]
    gap = (far.y - near.y, far.z - near.z)[apart] - back + other_back
    flat, other = _flat(near.section, 1 - apart), _flat(far.section, 1 - apart)
    backs_meet = back < -0.9 * toe and -other_back < 0.9 * other_toe and gap <= _WIDEST_GAP
    if not backs_meet or not np.allclose((*flat.clear, flat.thickness), (*other.clear, other.thickness), atol=1e-4):
        raise _no_flat(section)
    return replace(flat, count=2)


def _no_flat(section: Section) -> MisfitError:
    return MisfitError(Text("The section {name} has no web or leg that this joint could hold.", name=section.name))
