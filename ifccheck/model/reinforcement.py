"""The steel in a concrete member. x runs along the member; y and z are from the centroid of its section."""

import math
from dataclasses import dataclass

from ifccheck.model.text import Source


@dataclass(frozen=True)
class BarGrade:
    name: str
    strength: float
    """The characteristic yield strength."""
    ribbed: bool = True
    cold_worked: bool = False
    tested: bool = False


@dataclass(frozen=True)
class BarEnd:
    x: float
    """Where the bar stops running along the member. It may lie beyond the member's end."""
    tail: float = 0.0
    """The length that follows: a hook, a leg, a crank. Infinite for a bar that is taken as fully anchored."""
    bend: float = 0.0
    """The angle by which it turns there, in radians."""


@dataclass(frozen=True)
class MainBar:
    y: float
    z: float
    diameter: float
    start: BarEnd
    end: BarEnd
    grade: BarGrade | None

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Stirrups:
    """A stretch with one kind of stirrup at one spacing."""

    start: float
    end: float
    diameter: float
    spacing: float
    legs_z: int
    """Those that run along z, and so carry Vz."""
    legs_y: int
    grade: BarGrade | None
    closed: bool = True
    angle: float = math.pi / 2
    """To the member's axis."""
    helical: bool = False

    @property
    def leg_area(self) -> float:
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Reinforcement:
    bars: tuple[MainBar, ...]
    stirrups: tuple[Stirrups, ...]
    """In order along the member, not overlapping. Where none reaches there are no stirrups."""
    cover: float
    """The least, to the outermost steel."""
    source: Source
    """The settings give no bar ends, so anchorage and laps are checked only for bars from the model."""
