"""The floors sorted into levels, each of which can be drawn as one plan."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.model.arrays import Floats
from ifccheck.model.results import FloorSummary

_STEP = 0.75
"""Floors closer in height than this are at one level, and one that rises less is flat."""
_OVERLAP = 0.1
"""A floor with more than this share over or under another would hide it."""


@dataclass(eq=False)
class Level:
    floors: list[FloorSummary]
    plan: BaseGeometry
    low: float
    high: float
    sloped: bool


def in_plan(outline: Floats, holes: Iterable[Floats] = ()) -> BaseGeometry:
    if len(outline) < 3:
        return shapely.Polygon()
    polygon = shapely.Polygon(outline[:, :2], [hole[:, :2] for hole in holes if len(hole) > 2])
    return shapely.make_valid(polygon, method="structure", keep_collapsed=False)


def levels(floors: Sequence[FloorSummary]) -> list[Level]:
    """From the lowest. Sloped floors keep to themselves, or a ramp would join the storeys at its ends."""
    found: list[Level] = []
    for single in sorted(map(_alone, floors), key=lambda level: level.low):
        if level := next((level for level in reversed(found) if _belongs(single, level)), None):
            level.floors += single.floors
            level.plan = level.plan.union(single.plan)
            level.high = max(level.high, single.high)
        else:
            found.append(single)
    return found


def _alone(floor: FloorSummary) -> Level:
    panel = floor.panel
    low, high = float(panel.outline[:, 2].min()), float(panel.outline[:, 2].max())
    return Level([floor], in_plan(panel.outline, panel.holes), low, high, high - low > _STEP)


def _belongs(single: Level, level: Level) -> bool:
    if single.sloped != level.sloped or single.low > (level.high if level.sloped else level.low) + _STEP:
        return False
    return bool(single.plan.intersection(level.plan).area <= _OVERLAP * min(single.plan.area, level.plan.area))


def appearance(level: Level) -> Hashable:
    """Equal for levels whose floors and tributary areas are the same in plan, to the centimetre."""
    outlines = [(ring, "opening") for floor in level.floors for ring in floor.panel.holes]
    outlines += [(floor.panel.outline, "floor") for floor in level.floors]
    outlines += [
        (piece.outline, "carried" if piece.carrier else "ground")
        for floor in level.floors
        for piece in floor.tributaries
    ]
    return frozenset((kind, frozenset(map(tuple, np.round(ring[:, :2], 2).tolist()))) for ring, kind in outlines)
