"""A joint as the settings give it, before it meets a member."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Fastener, Foundation, JointKind, Ply
from ifccheck.model.material import Grade
from ifccheck.model.text import Reason, Text

SLACK = 1e-6
"""What fits exactly still fits after rounding."""


class MisfitError(Exception):
    """The joint cannot be made on this section."""

    def __init__(self, cause: Text) -> None:
        self.reason = Reason(cause, Text("Correct the [[connections]] block, or give this member one of its own."))


@dataclass(frozen=True)
class Pattern:
    """A grid. A line runs the way of the main force: along the member in a lap, and otherwise along z."""

    fastener: Fastener
    rows: int
    lines: int
    pitch: float
    gauge: float
    end: float
    edge: float

    @property
    def length(self) -> float:
        return (self.rows - 1) * self.pitch

    @property
    def width(self) -> float:
        return (self.lines - 1) * self.gauge

    def positions(self, lines_along_u: bool) -> Floats:
        along = np.arange(self.rows) * self.pitch - self.length / 2
        across = np.arange(self.lines) * self.gauge - self.width / 2
        return np.array([(a, b) if lines_along_u else (b, a) for a in along for b in across])


@dataclass(frozen=True)
class GivenPlate:
    thickness: float
    grade: Grade
    width: float | None = None
    length: float | None = None
    count: int = 1

    def ply(self, name: str, outline: Floats | None, of_member: bool) -> Ply:
        return Ply(name, self.thickness, self.grade, outline, of_member, self.count)


@dataclass(frozen=True)
class GivenWeld:
    throat: float | None
    """None for a butt weld."""
    length: float | None
    on: str


@dataclass(frozen=True)
class TypicalJoint:
    kind: JointKind
    end: str
    fasteners: Pattern | None
    plate: GivenPlate | None
    tab: GivenPlate | None
    support: GivenPlate | None
    weld: GivenWeld | None
    short_leg: bool
    lever: float | None
    foundation: Foundation | None
    code: Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class JointBlock:
    select: str
    entities: frozenset[int]
    joint: TypicalJoint


def rectangle(u_from: float, u_to: float, v_from: float, v_to: float) -> Floats:
    return np.array([(u_from, v_from), (u_to, v_from), (u_to, v_to), (u_from, v_to)])


def weaker(first: Grade | None, second: Grade | None) -> Grade | None:
    if first is None or second is None:
        return None
    return min(first, second, key=lambda grade: (grade.fu or 0.0, grade.strengths[0][1]))
