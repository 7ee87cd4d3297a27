"""Where a load can go."""

from enum import Enum, auto
from typing import NamedTuple


class Onto(Enum):
    BAR = auto()
    WALL = auto()
    GROUND = auto()
    NOTHING = auto()


class Place(NamedTuple):
    """A stretch of a bar or of a wall, measured from its start."""

    onto: Onto
    item: int = -1
    """The index of the bar, or of the wall's panel."""
    low: float = 0.0
    high: float = 0.0
    couple: float = 0.0
    """On a slab strip: the end moment, for each unit of load, that the strip's share of the load fails to give."""
    far: bool = False
    """The load spans implausibly far to get here."""


GROUND = Place(Onto.GROUND)
NOWHERE = Place(Onto.NOTHING)

Shares = list[tuple[Place, float]]


def scaled(shares: Shares, factor: float) -> Shares:
    return [(place, amount * factor) for place, amount in shares]


def doubted(shares: Shares) -> Shares:
    return [(place._replace(far=True), amount) for place, amount in shares]
