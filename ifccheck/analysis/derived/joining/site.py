"""What lies under a point: footings, slabs on the ground and suspended floors."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.analysis.derived.joining.bodies import SLACK
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Footing, Panel, PanelKind

_BESIDE = 0.1 + SLACK
_FLAT = 0.2


class Floors:
    def __init__(self, panels: Sequence[Panel]) -> None:
        self.panels = [panel for panel in panels if panel.kind is PanelKind.FLOOR and panel.normal[2] > _FLAT]
        self._tree = shapely.STRtree([shapely.make_valid(shapely.Polygon(p.outline[:, :2])) for p in self.panels])

    def heights(self, point: Floats, beside: float = _BESIDE) -> list[tuple[Panel, float]]:
        """The floors over and under a point, and how far it lies above the top of each."""
        found = (self.panels[index] for index in self._tree.query(shapely.Point(point[:2]), "dwithin", beside))
        return [(p, float(((point - p.outline[0]) @ p.normal - p.thickness / 2) / p.normal[2])) for p in found]


class Site:
    def __init__(self, panels: Sequence[Panel], footings: Sequence[Footing]) -> None:
        self._footings = footings
        self._tree = shapely.STRtree([shapely.MultiPoint(f.plan) if len(f.plan) < 3 else _plan(f) for f in footings])
        self._slabs = Floors([panel for panel in panels if panel.on_ground])
        self.floors = Floors([panel for panel in panels if not panel.on_ground])
        tops = [footing.top for footing in footings] + [slab.outline[:, 2].min() for slab in self._slabs.panels]
        walls = [panel.outline[:, 2].min() for panel in panels if panel.kind is PanelKind.WALL and panel.bearing]
        self.lowest = float(np.min(tops + walls, initial=np.inf))
        """Of footings, ground slabs and bearing walls."""

    def on_footing(self, point: Floats, gap: float) -> bool:
        found = (self._footings[index] for index in self._tree.query(shapely.Point(point[:2]), "dwithin", _BESIDE))
        return any(footing.bottom - gap < point[2] < footing.top + gap for footing in found)

    def on_slab(self, point: Floats, gap: float) -> bool:
        """On a ground slab, or in the soil just under it."""
        return any(-1 - gap - slab.thickness < height < gap for slab, height in self._slabs.heights(point))

    def over_floor(self, point: Floats) -> bool:
        """A suspended floor lies at or under the point."""
        return any(height > -floor.thickness - 5 * _BESIDE for floor, height in self.floors.heights(point, 5 * _BESIDE))


def _plan(footing: Footing) -> shapely.Geometry:
    return shapely.make_valid(shapely.Polygon(footing.plan))
