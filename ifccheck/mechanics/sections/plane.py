"""Integrals over a plane area bounded by straight edges."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Outline

MAX_FIBRES = 8
ROUND_OFF = 1e-9
_MAX_CORNER_CUTS = 200


@dataclass(frozen=True)
class Moments:
    """The second moments are about the centroid."""

    A: float
    centroid: Floats
    Iy: float
    Iz: float
    Iyz: float


@dataclass(frozen=True)
class Moduli:
    """For bending about one axis, and for the shear that goes with it."""

    elastic: float
    plastic: float
    shear_area: float


def edges_of(outline: Outline) -> Floats:
    """Rows y0, z0, y1, z1, with the material to the left of each edge."""
    rows = []
    for part in outline:
        for index, ring in enumerate(part):
            edges = np.hstack([ring, np.roll(ring, -1, axis=0)])
            anticlockwise = (edges[:, 0] - edges[:, 2]) @ (edges[:, 1] + edges[:, 3]) > 0
            rows.append(edges if anticlockwise == (index == 0) else edges[:, [2, 3, 0, 1]])
    return np.vstack(rows).T


def points_of(outline: Outline) -> Floats:
    return np.vstack([part[0] for part in outline])


def middle_of(outline: Outline) -> Floats:
    """Of the box round it."""
    points = points_of(outline)
    return (points.min(axis=0) + points.max(axis=0)) / 2


def shifted(outline: Outline, shift: Floats) -> Outline:
    return tuple(tuple(ring + shift for ring in part) for part in outline)


def moments_of(outline: Outline) -> Moments:
    middle = middle_of(outline)
    y0, z0, y1, z1 = edges_of(shifted(outline, -middle))
    cross = y0 * z1 - y1 * z0
    A = float(cross.sum() / 2)
    y, z = (snapped(cross @ ends / (6 * A), A**0.5) for ends in (y0 + y1, z0 + z1))
    Iy = float(cross @ (z0 * z0 + z0 * z1 + z1 * z1) / 12 - A * z * z)
    Iz = float(cross @ (y0 * y0 + y0 * y1 + y1 * y1) / 12 - A * y * y)
    Iyz = cross @ (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0) / 24 - A * y * z
    return Moments(A, middle + np.array([y, z]), Iy, Iz, snapped(Iyz, Iy + Iz))


def snapped(value: float, scale: float) -> float:
    """Symmetry must give an exact zero, for the codes branch on it."""
    return 0.0 if abs(value) < ROUND_OFF * scale else float(value)


def moduli_of(outline: Outline, A: float, Iy: float, Iz: float, Iyz: float) -> tuple[Moduli, Moduli]:
    """About y, then about z, of an outline whose centroid is at the origin."""
    edges = edges_of(outline)
    return _moduli(edges, A, Iy, Iz, Iyz), _moduli(edges[[3, 2, 1, 0]], A, Iz, Iy, Iyz)


def _moduli(edges: Floats, A: float, Iy: float, Iz: float, Iyz: float) -> Moduli:
    edges = edges[:, edges[1] != edges[3]]
    corners = np.unique(edges[[1, 3]])
    low, high = corners[0], corners[-1]
    corners = corners[:: 1 + len(corners) // _MAX_CORNER_CUTS]
    hair = ROUND_OFF * (high - low)
    levels = np.sort(np.concatenate([corners - hair, corners + hair, np.linspace(low, high, 24), [0.0]]))
    area, Qy, Qz, width = _beyond(edges, levels)

    halving = np.interp([-A / 2], -area, levels)
    half_area, half_Qy, _, _ = _beyond(edges, halving)
    plastic = 2 * (half_Qy - halving * half_area) + halving * A

    solid = width > 1e3 * hair
    stress = np.abs(Iz * Qy - Iyz * Qz)[solid] / ((Iy * Iz - Iyz**2) * width[solid])
    return Moduli(float(Iy / max(high, -low)), float(plastic[0]), float(1 / stress.max()))


def _beyond(edges: Floats, levels: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """For each cut z = level: the area above it, that area's integrals of z and of y, and the width of the cut."""
    y0, z0, y1, z1 = edges
    level = levels[:, None]
    slope = (y1 - y0) / (z1 - z0)
    bottom, top = np.minimum(z0, z1), np.maximum(z0, z1)
    at_cut = np.clip(level, bottom, top)
    y_cut, y_top = y0 + slope * (at_cut - z0), np.where(z1 > z0, y1, y0)
    sense = np.sign(z1 - z0)
    rise = top - at_cut
    return (
        (rise * (y_cut + y_top)) @ sense / 2,
        (rise * (y_cut * (2 * at_cut + top) + y_top * (at_cut + 2 * top))) @ sense / 6,
        (rise * (y_cut * (y_cut + y_top) + y_top * y_top)) @ sense / 6,
        (y_cut * ((bottom <= level) & (level < top))) @ sense,
    )


def fibres_around(points: Floats) -> Floats:
    """The convex hull, or where that has too many corners, an octagon round it with the same bounding box."""
    size = np.ptp(points, axis=0)
    hull = shapely.simplify(shapely.convex_hull(shapely.multipoints(points)), ROUND_OFF * size.max())
    corners = shapely.get_coordinates(hull)[:-1]
    if len(corners) <= MAX_FIBRES:
        return corners
    normals = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]) / size
    reach = (corners @ normals.T).max(axis=0)
    pairs = [(side, (side + 1) % MAX_FIBRES) for side in range(MAX_FIBRES)]
    return np.linalg.solve(normals[pairs], reach[pairs][..., None])[..., 0]
