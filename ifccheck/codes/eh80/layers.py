"""A section cut into thin layers, for the methods that bend it in one plane."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Outline

_COUNT = 100
_PAIRS = 500_000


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


def bar_depths(section: ReinforcedSection, layers: Layers, axis: str, sense: float) -> Floats:
    return layers.top - sense * np.asarray(section.z if axis == "y" else section.y)


def against_curves(curves: Floats, N: Floats, M: Floats) -> Floats:
    """Forces over the furthest crossing of their ray with curves of (N or M, ..., point). Infinite with none."""
    (n0, m0), (n1, m1) = curves[..., :-1].reshape(2, -1), curves[..., 1:].reshape(2, -1)
    area = n0 * m1 - m0 * n1
    area = np.where(area == 0, np.nan, area)
    rays, of_ray = np.unique([N, M], axis=1, return_inverse=True)
    used = []
    for n, m in np.array_split(rays[..., None], 1 + rays.shape[1] * len(area) // _PAIRS, axis=1):
        first, second = (n * m1 - m * n1) / area, (n0 * m - m0 * n) / area
        total = first + second
        used.append(np.where(np.minimum(first, second) >= -1e-9 * total, total, np.inf).min(axis=1))
    return np.concatenate(used)[of_ray.ravel()]


def outline_of(shape: shapely.Geometry) -> Outline:
    parts = shapely.get_parts(shapely.orient_polygons(shape))
    return tuple(tuple(shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(part)) for part in parts)
