"""Plane geometry. Limits are odd figures, so that no round dimension of a building lies on one."""

import math

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree, Voronoi
from shapely.geometry.base import BaseGeometry

from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.building import Panel

TOUCH = 0.103
PARALLEL = math.cos(math.radians(21))
LONGEST_SPAN = 8.03
LONGEST_OVERHANG = 3.03
_SAME_SITE = 0.0023


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def left_of(direction: Floats) -> Floats:
    return np.array([-direction[1], direction[0]])


def unit(vector: Floats) -> Floats:
    return vector / max(math.hypot(*vector), 1e-12)


def divisions(length: float, step: float) -> int:
    return max(1, math.ceil(length / step - 0.0137))


def filled(ring: Floats) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)


def face(panel: Panel, axes: Floats, origin: Floats | float = 0.0) -> BaseGeometry:
    """The panel less its holes, seen along two axes (2, 3)."""
    outer, *holes = (filled((ring - origin) @ axes.T) for ring in (panel.outline, *panel.holes))
    return outer.difference(shapely.union_all(holes)) if holes else outer


def true_area(panel: Panel) -> float:
    first = unit(np.cross(panel.normal, np.eye(3)[np.argmin(np.abs(panel.normal))]))
    return float(face(panel, np.array([first, np.cross(panel.normal, first)]), panel.outline[0]).area)


def level(panel: Panel, points: Floats) -> Floats:
    """The height of a floor's middle plane over points in plan."""
    origin = panel.outline[0]
    return np.asarray(origin[2] - (points - origin[:2]) @ panel.normal[:2] / panel.normal[2])


def polygons(shape: BaseGeometry) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and part.area > 1e-9]


def stretches(start: Floats, end: Floats, lines: BaseGeometry) -> list[tuple[float, float]]:
    """Parts of the line from start to end, as shares of its length. Parts that meet are joined."""
    span = end - start
    found = [
        (shapely.get_coordinates(part) - start) @ span / (span @ span)
        for part in shapely.get_parts(lines)
        if not part.is_empty
    ]
    joined: list[tuple[float, float]] = []
    for low, high in sorted((float(part.min()), float(part.max())) for part in found):
        if joined and low < joined[-1][1] + 1e-9:
            low = joined.pop()[0]
        joined.append((low, high))
    return [(low, high) for low, high in joined if high - low > 1e-9]


def groups(count: int, pairs: Ints) -> Ints:
    """A label for each item, the same for those that pairs (n, 2) link."""
    links = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.intp)


def nearest_regions(sites: Floats, shape: BaseGeometry) -> tuple[list[BaseGeometry], Floats]:
    """The part of the shape that is nearest to each site, and the site's share of it: sites at one place share."""
    pairs = KDTree(sites).query_pairs(_SAME_SITE, output_type="ndarray")
    label = groups(len(sites), pairs) if len(pairs) else np.arange(len(sites))
    counts = np.bincount(label)
    centre = sites.mean(axis=0)
    points = np.column_stack([np.bincount(label, column) / counts for column in (sites - centre).T])
    size = 1 + max(np.abs(points).max(), np.abs(shapely.get_coordinates(shape) - centre).max())
    # Four distant sites close every cell, and are nearest to no part of the shape.
    diagram = Voronoi(np.vstack([points, 5 * size * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])]))
    corners = [diagram.regions[region] for region in diagram.point_region[: len(points)]]
    owner = np.repeat(np.arange(len(points)), [len(ring) for ring in corners])
    cells = shapely.convex_hull(shapely.linestrings(diagram.vertices[np.concatenate(corners)] + centre, indices=owner))
    return list(shapely.intersection(cells, shape)[label]), 1 / counts[label]
