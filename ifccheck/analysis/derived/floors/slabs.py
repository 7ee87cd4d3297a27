"""A floor panel as a plane with a plan."""

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel

UP = np.array([0.0, 0.0, 1.0])
GAP = 0.0537
"""Bodies this close touch. The figure is odd, so that no gap drawn in round millimetres lies on the limit."""


class Slab:
    def __init__(self, panel: Panel) -> None:
        self.normal, self.half, self.centre = panel.normal, panel.thickness / 2, panel.outline.mean(axis=0)
        self.plan = pierced(panel.outline[:, :2], [hole[:, :2] for hole in panel.holes])
        shapely.prepare(self.plan)

    def height(self, points: Floats) -> Floats:
        """Above the middle of the slab, along its normal."""
        return (points - self.centre) @ self.normal

    def point_at(self, place: Floats) -> Floats:
        """In the middle of the slab, at a place in plan."""
        point = np.array([place[0], place[1], self.centre[2]])
        return point - UP * self.height(point) / self.normal[2]


def pierced(outline: Floats, holes: list[Floats]) -> shapely.Geometry:
    whole, *cut = (
        shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)
        for ring in (outline, *holes)
    )
    return whole.difference(shapely.union_all(cut)) if cut else whole
