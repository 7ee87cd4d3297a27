"""Drawings that go with a check. They hold values, and the reports choose how they look."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from ifccheck.model.section import Outline

Point = tuple[float, float]


@dataclass(frozen=True)
class SectionFigure:
    """The bars of the member's section at the place of the check."""

    bars: tuple[tuple[float, float, float, float], ...]
    """y, z, diameter, and the share of the bar that is anchored there."""
    stirrup: float | None
    """Its diameter."""
    cover: float
    notional: bool = False
    """The most steel that the code allows, drawn where the real bars are not known."""
    outline: Outline = field(default=(), compare=False)
    """Of the section as it is checked, with its effective flange. Empty stands for the member's own."""


@dataclass(frozen=True)
class InteractionFigure:
    """A cut through the resistance surface, in the plane of the governing moment. N is positive in tension."""

    curve: tuple[Point, ...]
    """(M, N), closed."""
    points: tuple[Point, ...]
    """The design forces at that place. The governing one comes first."""


@dataclass(frozen=True)
class JointFigure:
    """A group of fasteners or welds, or a plate alone, in its own plane: u runs to the right and v upwards."""

    forces: tuple[float, ...]
    """Fu, Fv, Fn, Mu, Mv and Mn that the group exerts on the member, about the origin."""
    plies: tuple[tuple[Point, ...], ...] = ()
    member: tuple[tuple[Point, ...], ...] = ()
    """The rings of its section on an end face; else its own ply."""
    holes: tuple[Point, ...] = ()
    hole: float = 0.0
    """Their diameter."""
    shears: tuple[Point, ...] = ()
    """The elastic share of each fastener."""
    welds: tuple[tuple[Point, Point, float], ...] = ()
    """The start and the end of the root, and the throat, which lies to the left."""


class JointPlace(StrEnum):
    """Every check of a joint has one among its figures. It is told in words, and not drawn."""

    START = "start"
    END = "end"
    ALONG = "along"


Figure = SectionFigure | InteractionFigure | JointFigure | JointPlace


def joint_place(figures: Iterable[Figure]) -> JointPlace | None:
    """None for a check of the member itself."""
    return next((each for each in figures if isinstance(each, JointPlace)), None)
