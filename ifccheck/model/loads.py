"""Load cases and the loads that they hold. Vectors are in world axes; x runs from the bar's start."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Bar

GRAVITY = 9.80665
DOWN = np.array([0.0, 0.0, -1.0])


class Action(StrEnum):
    PERMANENT = "permanent"
    IMPOSED = "imposed"
    SNOW = "snow"
    WIND = "wind"
    SEISMIC = "seismic"
    THERMAL = "thermal"
    UNCLASSIFIED = "unclassified"
    IGNORE = "ignore"
    ULTIMATE = "ultimate"
    """Already combined and factored; likewise SERVICE."""
    SERVICE = "service"


class LimitState(StrEnum):
    ULTIMATE = "ultimate"
    SERVICE = "service"


@dataclass(frozen=True, eq=False)
class NodeLoad:
    node: int
    value: Floats
    """(6,): force, then moment."""
    self_weight: bool = False


@dataclass(frozen=True, eq=False)
class PointLoad:
    bar: int
    x: float
    value: Floats
    self_weight: bool = False


@dataclass(frozen=True, eq=False)
class LineLoad:
    """Force and moment per true length, linear from x[0] to x[1]."""

    bar: int
    x: tuple[float, float]
    values: Floats
    """(2, 6)"""
    self_weight: bool = False


@dataclass(frozen=True, eq=False)
class TemperatureLoad:
    bar: int
    change: float
    gradient: tuple[float, float] = (0.0, 0.0)
    """Kelvin per metre along local y and z."""


@dataclass(frozen=True, eq=False)
class Settlement:
    """Moves the ground under a support. It has no effect in a direction that the support leaves free."""

    node: int
    value: Floats
    """(6,): displacement, then rotation."""


Load = NodeLoad | PointLoad | LineLoad | TemperatureLoad | Settlement


@dataclass(frozen=True, eq=False)
class AreaLoad:
    """On a floor or a wall, from which it is yet to be taken down to the frame."""

    panel: int
    value: Floats
    """(3,): per true area."""
    self_weight: bool = False


def weight_of(index: int, bar: Bar, factors: Floats) -> LineLoad:
    """`factors` are multiples of gravity, such as DOWN."""
    per_length = GRAVITY * bar.section.A * bar.elasticity.density * np.array([[*factors, 0.0, 0.0, 0.0]] * 2)
    return LineLoad(index, (0.0, bar.length), per_length, self_weight=True)


def is_self_weight(load: Load) -> bool:
    return isinstance(load, NodeLoad | PointLoad | LineLoad) and load.self_weight


@dataclass(frozen=True, eq=False)
class LoadCase:
    name: str
    """Unique within a run."""
    action: Action
    loads: tuple[Load, ...] = ()
    category: str | None = None
    """The use behind an imposed load, such as "office"."""
    exclusive: str | None = None
    """Cases with the same word never act together."""
    may_be_absent: bool = False
    """A permanent case that must not be counted on where it helps."""
    added: bool = False
    """Not from the user, whose own combinations therefore lack it."""
    spent: bool = False
    """It is within cases that are already combined, and is not combined again."""
    area_loads: tuple[AreaLoad, ...] = ()
    patterned: bool = False
    """It is yet to be split among the alternate spans of continuous beams."""

    @property
    def only_self_weight(self) -> bool:
        return bool(self.loads) and all(map(is_self_weight, self.loads))


@dataclass(frozen=True)
class Combination:
    name: str
    factors: tuple[tuple[str, float], ...]
    """(case name, factor)"""
    limit_state: LimitState = LimitState.ULTIMATE
