"""The real bodies of bars and walls, indexed by where they lie in plan."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.plan import face, left_of, unit
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import Bar, Frame
from ifccheck.model.section import Shape

STRIP = "Slab strip"
UP = np.array([0.0, 0.0, 1.0])
_UPRIGHT = 0.9
_THICKEST_ROD = 0.063
_WIDEST_BODY = 1.5


def is_fictitious(bar: Bar) -> bool:
    return bar.member is None and bar.stick is None and not bar.elasticity.density


def is_strip(bar: Bar) -> bool:
    return is_fictitious(bar) and bar.section.name == STRIP


def is_upright(bar: Bar) -> bool:
    return bool(abs(bar.axes[0, 2]) > _UPRIGHT)


def is_tie(bar: Bar) -> bool:
    size = bar.section.dimensions
    solid = bar.section.shape in (Shape.ROUND, Shape.RECTANGLE)
    thin = max(size.h, size.b) < _THICKEST_ROD or size.h < _THICKEST_ROD / 3
    return bar.tension_only or (solid and thin)


def extent(bar: Bar, direction: Floats) -> tuple[float, float]:
    """How far the section reaches from its centroid, against and along a direction."""
    reach = bar.section.fibres @ (bar.axes[1:] @ direction)
    return float(reach.min()), float(reach.max())


def half_width(bar: Bar) -> float:
    if is_strip(bar):
        return 0.2
    if is_upright(bar):
        return float(np.linalg.norm(bar.section.fibres, axis=1).max())
    low, high = extent(bar, unit(np.cross(UP, bar.axes[0])))
    return max(-low, high)


def body_line(bar: Bar) -> Floats:
    """(2, 3): the ends of the real body's centroid line."""
    return np.array([bar.start, bar.end]) + np.array(bar.centroid) @ bar.axes[1:] + bar.lift * UP


@dataclass(frozen=True, eq=False)
class Wall:
    index: int
    panel: Panel
    start: Floats
    direction: Floats
    """In plan, like `start`."""
    length: float
    elevation: BaseGeometry
    """Distance from the start against height, less the openings."""
    bottom: float
    top: float

    def at(self, distance: Floats) -> Floats:
        return self.start + distance[..., None] * self.direction

    @property
    def ends(self) -> Floats:
        return self.at(np.array([0.0, self.length]))


def _wall(index: int, panel: Panel) -> Wall:
    across = unit(panel.normal[:2])
    direction, plan = left_of(across), panel.outline[:, :2]
    along, aside = plan @ direction, plan @ across
    start = direction * along.min() + across * (aside.min() + aside.max()) / 2
    elevation = face(panel, np.array([[*direction, 0.0], UP]), np.array([*start, 0.0]))
    heights = panel.outline[:, 2]
    return Wall(index, panel, start, direction, float(np.ptp(along)), elevation, heights.min(), heights.max())


class Bodies:
    def __init__(self, frame: Frame, panels: Sequence[Panel]) -> None:
        self.frame = frame
        self.walls = {index: _wall(index, panel) for index, panel in enumerate(panels) if panel.kind is PanelKind.WALL}
        self._walls = list(self.walls.values())
        self._wall_tree = shapely.STRtree([shapely.LineString(wall.ends) for wall in self._walls])
        self.lines = np.array([body_line(bar) for bar in frame.bars]).reshape(-1, 2, 3)
        self._bars = np.flatnonzero([is_strip(bar) or not is_fictitious(bar) for bar in frame.bars])
        plans = self.lines[self._bars, :, :2]
        self._bar_tree = shapely.STRtree(shapely.box(*plans.min(axis=1).T - 1e-6, *plans.max(axis=1).T + 1e-6))
        heads = {node for bar in frame.bars if is_upright(bar) for node in bar.nodes}
        self._on_columns = {(bar.stick, bar.member) for bar in frame.bars if heads.intersection(bar.nodes)}

    def bars_near(self, shape: BaseGeometry, low: float, high: float) -> list[int]:
        """At least those whose body comes near the shape between two heights."""
        found = self._bars[np.sort(self._bar_tree.query(shape, "dwithin", _WIDEST_BODY))]
        heights = self.lines[found, :, 2]
        near = (heights.max(axis=1) > low - _WIDEST_BODY) & (heights.min(axis=1) < high + _WIDEST_BODY)
        return [int(index) for index in found[near]]

    def walls_near(self, shape: BaseGeometry, low: float, high: float) -> list[Wall]:
        found = (self._walls[index] for index in np.sort(self._wall_tree.query(shape, "dwithin", _WIDEST_BODY)))
        return [wall for wall in found if wall.top > low and wall.bottom < high and not wall.elevation.is_empty]

    def column_at(self, point: Floats) -> Bar:
        """The column that comes up to a point."""
        near = self.bars_near(shapely.Point(point[:2]), point[2], point[2])

        def distance(index: int) -> float:
            bar, under = self.frame.bars[index], point - UP * 0.5
            foot = bar.start + bar.axes[0] * np.clip((under - bar.start) @ bar.axes[0], 0, bar.length)
            return float(np.linalg.norm(foot - under)) if is_upright(bar) else np.inf

        return self.frame.bars[min(near, key=distance)]

    def is_joist(self, bar: Bar) -> bool:
        """A steel beam that meets no column."""
        return bar.section.shape is not Shape.RECTANGLE and (bar.stick, bar.member) not in self._on_columns
