"""Internal forces and displacements along bars.

N is positive in tension, My with -z in tension and Mz with -y in tension. Vz = dMy/dx and Vy = dMz/dx.
T is positive about +x on the face whose normal is +x.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from ifccheck.model.arrays import Flags, Floats, Ints

FORCE_NAMES = ("N", "Vy", "Vz", "T", "My", "Mz")
N, VY, VZ, T, MY, MZ = range(6)


@dataclass(frozen=True, eq=False)
class Stations:
    """The points of all bars, laid end to end. Each bar has both its ends; a jump has two stations at one x."""

    first: Ints
    """(bars + 1,): bar i owns the stations from first[i] up to first[i + 1]."""
    x: Floats
    """Rising from the start of each bar."""


@dataclass(frozen=True, eq=False)
class Effects:
    """One row for each load case or combination, and one column for each station."""

    forces: Floats
    """(6, rows, stations), in the order of FORCE_NAMES and in each bar's local axes."""
    displacements: Floats
    """(3, rows, stations), in world axes."""
    unstable: Flags | None = None
    """(rows, stations): the station's bar finds no equilibrium, as when its only tie would have to push."""
    buckled: Flags | None = None
    """(rows, stations): the bar is past the buckling load, where no second-order forces exist."""


@dataclass(frozen=True, eq=False)
class MemberDiagram:
    """A member's forces in one case. They vary linearly between the places, and hold beyond the outer ones."""

    x: Floats
    """Strictly rising, from the member's start."""
    forces: Floats
    """(6, places)"""


class Response(Protocol):
    """How a structure answers its load cases."""

    @property
    def stations(self) -> Stations: ...

    @property
    def cases(self) -> Effects:
        """First-order effects of each case alone, with every bar able to push."""

    @property
    def superposes(self) -> bool:
        """Whether `combined` is the factored sum of `cases`."""

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        """The effects of combinations, given as (rows, cases) factors, at some of the stations."""


@dataclass(frozen=True, eq=False)
class Buckling:
    """The elastic buckling of a frame under some combinations, which are known by their rows."""

    critical_factor: float
    """The lowest of all. Infinite with no compression."""
    row: int
    sway_factor: float
    bar_factors: Floats
    """For each bar, the lowest factor below 1 of a mode that it takes part in; else infinite."""
    bar_rows: Ints
    moved: Flags
    """Bars that a mode below 1 moves, whether they take part in it or lean on those that do."""


@dataclass(frozen=True, eq=False)
class SwayDirection:
    direction: Floats
    """(2,): a unit vector in plan."""
    height: float
    columns: int
    """The fewest that stand in a row along the direction, of those with half the mean load or more."""


class StabilityAnalysis(Protocol):
    """What the axial forces do to a frame."""

    @property
    def sway_directions(self) -> Sequence[SwayDirection]:
        """Both ways along each of the building's own two axes."""

    def restrained(self, held: Flags) -> "StabilityAnalysis":
        """The same frame, where something outside it keeps (bars, 2) from buckling along local y and z."""

    def buckling(self, factors: Floats) -> Buckling:
        """Of combinations given as (rows, cases) factors. Only the rows that can govern are solved."""

    def second_order(self, tilt: Floats) -> Response:
        """With the frame out of plumb by a (2,) vector in plan, in radians."""

    def out_of_plumb(self, tilt: Floats) -> Response:
        """Likewise, but of first order."""
