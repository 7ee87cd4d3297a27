"""Joins floor panels that lie side by side, since a bay may be cut into many."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.plan import LONGEST_SPAN, PARALLEL, face, groups, level, unit
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind

_JOINT = 0.033
_COPLANAR = math.cos(math.radians(0.7))
_WIDEST_PLANK = 2.53
_SPAN_TO_THICKNESS = 40.1


class Deck:
    """Panels in one plane that span alike. Heights `below` and `above` are from the plane of `panel`, the largest."""

    def __init__(self, panels: Sequence[Panel], shapes: dict[int, BaseGeometry]) -> None:
        self.shapes = shapes
        own = [panels[index] for index in shapes]
        self.panel = panels[max(shapes, key=lambda index: (round(shapes[index].area, 2), panels[index].thickness))]
        self.shape = _joined(list(shapes.values()))
        shapely.prepare(self.shape)
        middles = [float((panel.outline.mean(axis=0) - self.panel.outline[0]) @ self.panel.normal) for panel in own]
        self.below = min(middle - panel.thickness / 2 for middle, panel in zip(middles, own, strict=True))
        self.above = max(middle + panel.thickness / 2 for middle, panel in zip(middles, own, strict=True))
        self.lowest = min(float(panel.outline[:, 2].min()) - panel.thickness for panel in own)
        self.highest = max(float(panel.outline[:, 2].max()) + panel.thickness for panel in own)
        self.longest_span = max(LONGEST_SPAN, _SPAN_TO_THICKNESS * self.panel.thickness)
        self.span = None if self.panel.span is None else unit(self.panel.span[:2])
        self._planks = [(shape, way) for shape in shapes.values() if (way := _plank_direction(shape)) is not None]
        self._plank_tree = shapely.STRtree([shape for shape, _ in self._planks])
        self._widened: dict[int, BaseGeometry] = {}

    def widened(self, distance: float) -> BaseGeometry:
        millimetres = round(distance * 1000 + 0.13)
        if millimetres not in self._widened:
            self._widened[millimetres] = self.shape.buffer(millimetres / 1000)
            shapely.prepare(self._widened[millimetres])
        return self._widened[millimetres]

    def plank_span(self, bay: BaseGeometry) -> Floats | None:
        """The direction of the planks, where several make up this part of the floor."""
        near = (self._planks[index] for index in self._plank_tree.query(bay))
        found = [(area, way) for shape, way in near if (area := shape.intersection(bay).area) > 0.013 * bay.area]
        if len(found) < 2 or sum(area for area, _ in found) < 0.71 * bay.area:
            return None
        return found[0][1] if all(abs(way @ found[0][1]) > PARALLEL for _, way in found) else None


def _joined(shapes: list[BaseGeometry]) -> BaseGeometry:
    """With the joints between them closed."""
    if len(shapes) == 1:
        return shapes[0]
    widened = shapely.union_all(shapely.buffer(shapes, _JOINT / 2, join_style="mitre"))
    return widened.buffer(-_JOINT / 2, join_style="mitre")


def _plank_direction(shape: BaseGeometry) -> Floats | None:
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    short, long = sorted(np.diff(corners[:3], axis=0), key=lambda side: math.hypot(*side))
    width = math.hypot(*short)
    return unit(long) if width < _WIDEST_PLANK and math.hypot(*long) > 2.3 * width else None


def decks_of(panels: Sequence[Panel]) -> list[Deck]:
    plans = {i: face(panel, np.eye(3)[:2]) for i, panel in enumerate(panels) if panel.kind is PanelKind.FLOOR}
    floors = [index for index, shape in plans.items() if shape.area > 1e-6]
    if not floors:
        return []
    shapes = [plans[index] for index in floors]
    heights = np.array([(panels[index].outline[:, 2].min(), panels[index].outline[:, 2].max()) for index in floors])
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", _JOINT).T
    one, other = pairs.T
    pairs = pairs[(one < other) & (heights[one, 0] < heights[other, 1] + 1) & (heights[other, 0] < heights[one, 1] + 1)]
    joined = [_continues(panels[floors[first]], panels[floors[second]]) for first, second in pairs]
    members: dict[int, dict[int, BaseGeometry]] = defaultdict(dict)
    for index, label in zip(floors, groups(len(floors), pairs[np.array(joined, dtype=bool)]), strict=True):
        members[label][index] = plans[index]
    return [Deck(panels, own) for own in members.values()]


def _continues(one: Panel, other: Panel) -> bool:
    if (one.stiff, one.on_ground, one.carriers) != (other.stiff, other.on_ground, other.carriers):
        return False
    if one.span is None or other.span is None:
        if one.span is not other.span:
            return False
    elif abs(unit(one.span) @ unit(other.span)) < _COPLANAR:
        return False
    middle = (one.outline.mean(axis=0) + other.outline.mean(axis=0))[:2] / 2
    step, change = abs(float(level(one, middle) - level(other, middle))), abs(one.thickness - other.thickness) / 2
    return bool(one.normal @ other.normal > _COPLANAR) and min(step, abs(step - change)) < 0.013
