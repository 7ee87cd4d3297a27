"""A joint at a member's end, as a design object that knows no code."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.material import Grade
from ifccheck.model.text import Reason, Source, Text


class JointKind(StrEnum):
    LAP = "lap"
    """To a gusset or another plate, with the fasteners in shear."""
    FIN_PLATE = "fin-plate"
    CLEAT = "cleat"
    END_PLATE = "end-plate"
    """The fasteners run along the member, and may be pulled."""
    WELDED = "welded"
    BASE = "base"
    SPLICE = "splice"
    """Two columns, one on the other, with a plate between them."""
    CAP = "cap"
    SEAT = "seat"
    SHEAR_HEAD = "shear-head"
    BEARING = "bearing"
    UNKNOWN = "unknown"
    """Only the sizes and spacing of its fasteners can be checked."""


class FastenerKind(StrEnum):
    RIVET = "rivet"
    ORDINARY = "ordinary"
    FITTED = "fitted"
    PRELOADED = "preloaded"
    ANCHOR = "anchor"


@dataclass(frozen=True)
class FastenerGrade:
    name: str
    fy: float
    fu: float


@dataclass(frozen=True)
class Fastener:
    kind: FastenerKind
    diameter: float
    hole: float
    stress_area: float
    grade: FastenerGrade | None
    threads_in_shear: bool = True
    friction: float | None = None
    """The slip factor of the faces, for preloaded bolts."""

    @property
    def shank_area(self) -> float:
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True, eq=False)
class Ply:
    """A plate, or the flat part of a member, that a group passes through."""

    name: str
    thickness: float
    grade: Grade | None
    outline: Floats | None
    """(n, 2) in the group's plane. An edge that is not free, as where a web meets its flange, lies far away."""
    of_member: bool
    """It moves with the member: the fasteners push it against the member's force. The others resist."""
    count: int = 1
    """Equal plies that share the force, as two cleats do."""
    is_member: bool = False
    """It is the member's own web, flange or leg."""
    guid: str = ""
    contour: Floats | None = None
    """The outline with every edge in its true place, free or not, where that is known."""


@dataclass(frozen=True, eq=False)
class Placement:
    """Where a group lies, in the member's local axes."""

    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The rows are u and v, which span the group's plane, and its normal. On an end face the normal points outwards."""
    lever: Floats = field(default_factory=lambda: np.zeros(3))
    """From the point at which the member's end forces act to the group's origin, as far as it is to count."""
    share: float = 1.0
    """Of the member's end forces."""


@dataclass(frozen=True, eq=False)
class FastenerGroup:
    fastener: Fastener
    positions: Floats
    """(n, 2): u and v, from their own centroid."""
    plies: tuple[Ply, ...]
    shear_planes: int = 1
    packing: float = 0.0
    placement: Placement = Placement()
    neighbours: Floats = field(default_factory=lambda: np.zeros((0, 2)))
    """(n, 2): the fasteners of other groups that pass through all of these plies too."""

    @property
    def grip(self) -> float:
        return sum(ply.thickness * ply.count for ply in self.plies) + self.packing


@dataclass(frozen=True)
class Weld:
    """Its root runs from start to end in the group's plane, and its leg on that plane lies to the left."""

    start: tuple[float, float]
    end: tuple[float, float]
    throat: float
    thicknesses: tuple[float, float]
    """Of the two parts that it joins."""
    butt: bool = False
    """Of full penetration, so as strong as the thinner part."""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True, eq=False)
class WeldGroup:
    welds: tuple[Weld, ...]
    grade: Grade | None
    """Of the weaker part."""
    continuous: bool = False
    """The welds run on round the corners, so that they have no end craters."""
    placement: Placement = Placement()


@dataclass(frozen=True)
class JointPlate:
    """A plate across the member's end: an end, base, cap or splice plate. It is centred on the member."""

    along_y: float
    along_z: float
    thickness: float
    grade: Grade | None


@dataclass(frozen=True)
class Foundation:
    strength: float | None
    """The concrete's cylinder strength."""
    size: tuple[float, float, float] | None = None
    """Along y, along z, and its depth."""
    grout: float = 0.0
    embedment: float | None = None
    """Of the anchors."""


@dataclass(frozen=True, eq=False)
class Joint:
    kind: JointKind
    at_start: bool
    source: Source
    fasteners: tuple[FastenerGroup, ...] = ()
    """Each passes on its placement's share of the forces. A base's anchors are one of them."""
    welds: tuple[WeldGroup, ...] = ()
    plate: JointPlate | None = None
    foundation: Foundation | None = None
    code: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """By code id, the keys that only that code reads, as they were written."""
    guids: tuple[str, ...] = ()
    """Of its bolts and plates in the model."""
    along: float | None = None
    """From the member's start, for a group that is at neither end."""
    gaps: tuple[Reason, ...] = ()
    assumptions: tuple[Text, ...] = ()
