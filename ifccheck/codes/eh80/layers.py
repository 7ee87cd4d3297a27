"""A section cut into thin layers, for the methods that bend it in one plane."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Outline

_COUNT = 100


@dataclass(frozen=True, eq=False)
class Layers:
    edges: Floats
    """Depths below the compressed face."""
    areas: Floats
    top: float
    """From the centroid to the compressed face."""

    @property
    def depths(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2

    def above(self, depth: Floats) -> tuple[Floats, Floats]:
        """The area down to a depth, and its first moment about the compressed face."""
        area, moment = (np.concatenate([[0], np.cumsum(each)]) for each in (self.areas, self.areas * self.depths))
        return np.interp(depth, self.edges, area), np.interp(depth**2, self.edges**2, moment)


def solid(outline: Outline) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(part[0], part[1:]) for part in outline])


def layers_of(outline: Outline, axis: str, sense: float) -> Layers:
    """For a moment about `axis`, with the sign of `sense`."""
    order = [0, 1] if axis == "y" else [1, 0]
    shape = shapely.transform(solid(outline), lambda points: points[:, order] * [1, sense])
    left, bottom, right, top = shape.bounds
    edges = np.linspace(0, top - bottom, _COUNT + 1)
    boxes = shapely.box(left, top - edges[1:], right, top - edges[:-1])
    return Layers(edges, shapely.area(shapely.intersection(shape, boxes)), top)
