"""What a concrete member is part of, and what stands on or beside it."""

from dataclasses import dataclass
from enum import StrEnum

from ifccheck.model.material import Grade
from ifccheck.model.reinforcement import BarGrade


class StripKind(StrEnum):
    SLAB = "slab"
    JOIST = "joist"
    """One rib of a joist floor with its topping, as a tee."""
    WALL = "wall"
    """A metre of a plain-concrete wall."""


@dataclass(frozen=True)
class Strip:
    """The member stands for a strip of a floor or a wall."""

    kind: StripKind
    distribution_steel: float | None = None
    """Across the span, in m² per m."""
    distribution_spacing: float | None = None
    structural_blocks: bool = False
    cross_wall_spacing: float | None = None
    free_top: bool = False


@dataclass(frozen=True)
class Ribs:
    """Of a joist floor."""

    spacing: float
    width: float
    topping: float
    depth: float | None = None
    """With the topping. None leaves it to the model."""
    angle: float | None = None
    """In plan, from X towards Y. None leaves it to the bays."""
    structural_blocks: bool = False


@dataclass(frozen=True)
class SlabAbove:
    """A slab that is cast with a beam, and may act as its flange."""

    thickness: float
    overhangs: tuple[float, float]
    """On the sides -y and +y, from the web to the edge or halfway to the next beam."""


@dataclass(frozen=True)
class FlatSlab:
    """A slab that rests directly on a column, and may punch."""

    guid: str
    x: float
    """Along the column."""
    thickness: float
    grade: Grade | None
    edges: tuple[float, float, float, float]
    """From the column's axis to the slab's edge or a large opening, towards -y, +y, -z and +z. May be infinite."""
    depth: float | None = None
    """The mean effective depth. None, like the rest, where the slab's steel is not known."""
    top_steel: tuple[float, float] | None = None
    """In both directions, in m² per m."""
    bar_grade: BarGrade | None = None
