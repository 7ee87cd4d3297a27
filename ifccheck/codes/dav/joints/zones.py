"""4.3.3, 4.3.4 and 4.3.8: the effective zone of a plate, and the loads that it can balance with its anchors."""

from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial import ConvexHull

from ifccheck.model.arrays import Floats
from ifccheck.model.joints import JointPlate
from ifccheck.model.section import Section

Anchors = tuple[tuple[float, float, float], ...]
"""y, z and the area of concrete whose resistance equals the anchor's."""

_CELLS, _DIRECTIONS = 24, 24
_CUTS = np.unique(np.concatenate([np.linspace(0, 1, 21), [0.005, 0.01, 0.025, 0.075, 0.975]]))
_NOISE = 1e-4
"""Of the resistance. Without anchors, no load at all lies on the very edge of what can be balanced."""


def footprint(section: Section) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(part[0], part[1:]) for part in section.outline])


def plan_of(plate: JointPlate) -> shapely.Geometry:
    return shapely.box(-plate.along_y / 2, -plate.along_z / 2, plate.along_y / 2, plate.along_z / 2)


def share_used(zone: shapely.Geometry, anchors: Anchors, loads: Floats) -> Floats:
    """`loads` is (3, combination): the compression and its moments P·y and P·z, all over the pressure."""
    faces, scale = _limits(zone, anchors)
    return np.maximum((faces @ (loads / scale[:, None])).max(axis=0), 0.0)


@lru_cache(64)
def _limits(zone: shapely.Geometry, anchors: Anchors) -> tuple[Floats, Floats]:
    """The faces of the hull of states in which all on one side of a line presses, and anchors on the other pull.

    Each state is in equilibrium and within the strengths, so the hull errs on the safe side.
    """
    points, areas = _cells(zone)
    bolts = np.array(anchors).reshape(-1, 3)
    places, sizes = np.vstack([points, bolts[:, :2]]), np.concatenate([areas, bolts[:, 2]])
    parts = sizes[:, None] * np.column_stack([np.ones(len(places)), places])
    all_pulled = -parts[len(points) :].sum(axis=0)
    states = [all_pulled[None]]
    for angle in np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False):
        order = np.argsort(places @ (np.cos(angle), np.sin(angle)), kind="stable")
        at_anchors = np.flatnonzero(order >= len(points))
        cuts = np.concatenate([(_CUTS * (len(order) - 1)).astype(int), at_anchors, np.maximum(at_anchors - 1, 0)])
        states.append(all_pulled + np.cumsum(parts[order], axis=0)[cuts])
    corners = np.vstack(states)
    scale = np.abs(corners).max(axis=0)
    planes = ConvexHull(corners / scale).equations
    return planes[:, :3] / np.maximum(-planes[:, 3:], _NOISE), scale


def _cells(zone: shapely.Geometry) -> tuple[Floats, Floats]:
    left, bottom, right, top = zone.bounds
    y, z = np.meshgrid(np.linspace(left, right, _CELLS + 1), np.linspace(bottom, top, _CELLS + 1))
    cells = shapely.intersection(shapely.box(y[:-1, :-1], z[:-1, :-1], y[1:, 1:], z[1:, 1:]).ravel(), zone)
    cells = cells[shapely.area(cells) > 0]
    return shapely.get_coordinates(shapely.centroid(cells)), shapely.area(cells)
