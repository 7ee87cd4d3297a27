"""The bearing walls, and what each stands on."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.analysis.derived.joining.bodies import SLACK, UP, unit
from ifccheck.analysis.derived.joining.site import Site
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind

_PLUMB = 0.2
_BESIDE = 0.1 + SLACK
_FLOOR = 0.6 + SLACK
"""The deepest floor that may lie between two walls of a stack."""
_NEAR_BASE = 1.0 + SLACK


@dataclass(frozen=True, eq=False)
class Wall:
    panel: Panel
    along: Floats
    face: shapely.Geometry
    """In distance along the wall from its first corner, and height."""
    solid: shapely.Geometry
    """The face less its openings."""

    @property
    def bottom(self) -> float:
        return float(self.panel.outline[:, 2].min())

    def offset(self, point: Floats) -> float:
        return float((point - self.panel.outline[0]) @ self.panel.normal)

    def holds(self, point: Floats, solid: bool = False) -> bool:
        spot = shapely.Point((point - self.panel.outline[0]) @ self.along, point[2])
        inside = abs(self.offset(point)) < self.panel.thickness / 2 + _BESIDE
        return inside and bool(shapely.dwithin(self.solid if solid else self.face, spot, _BESIDE))


class Walls:
    def __init__(self, panels: Sequence[Panel], site: Site, base: float) -> None:
        bearing = [p for p in panels if p.kind is PanelKind.WALL and p.bearing and abs(p.normal[2]) < _PLUMB]
        self.walls = [_wall(panel) for panel in bearing]
        self._site, self._base = site, base
        plans = [shapely.MultiPoint(p.outline[:, :2]).convex_hull.buffer(p.thickness / 2 + _BESIDE) for p in bearing]
        self._tree = shapely.STRtree(plans)

    def near(self, start: Floats, end: Floats) -> list[Wall]:
        plan = shapely.MultiPoint([start[:2], end[:2]]).convex_hull
        return [self.walls[index] for index in self._tree.query(plan, "dwithin", _BESIDE)]

    def at(self, point: Floats, solid: bool = False) -> list[Wall]:
        """The nearest first."""
        found = [wall for wall in self.near(point, point) if wall.holds(point, solid)]
        return sorted(found, key=lambda wall: (round(abs(wall.offset(point)) + SLACK, 2), wall.panel.guid))

    def foot(self, wall: Wall, point: Floats) -> Floats:
        """Where the walls under a point end."""
        while True:
            foot = np.array([*(point - wall.offset(point) * wall.panel.normal)[:2], wall.bottom])
            lower = [w for drop in (_BESIDE, _FLOOR) for w in self.at(foot - drop * UP) if w.bottom < foot[2] - _BESIDE]
            if not lower:
                return foot
            wall = lower[0]

    def is_founded(self, foot: Floats) -> bool:
        return (
            foot[2] < self._base + _NEAR_BASE or self._site.on_footing(foot, _FLOOR) or self._site.on_slab(foot, _FLOOR)
        )


def _wall(panel: Panel) -> Wall:
    along = unit(np.cross(UP, panel.normal))

    def flat(ring: Floats) -> shapely.Geometry:
        return shapely.make_valid(shapely.Polygon(np.column_stack([(ring - panel.outline[0]) @ along, ring[:, 2]])))

    face = flat(panel.outline)
    return Wall(
        panel, along, face, face.difference(shapely.union_all([flat(h) for h in panel.holes])) if panel.holes else face
    )
