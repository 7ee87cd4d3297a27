"""The line and the width of each bolt in a fastener's solids."""

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.extract.bolts.records import Shank
from ifccheck.extract.placements import cross, norm
from ifccheck.model.arrays import Floats

_SQUARE = 0.03
_ON_LINE = 0.002
_MOST_TRIED = 200
_LEAST_AREA = 1e-12


def shanks(mesh: Mesh) -> list[Shank]:
    """A head, a nut and a washer join the shank that they stand on. The bolts of one element are parallel."""
    axes = axes_about(_direction(mesh))
    points = (mesh.vertices - mesh.vertices[0]) @ axes.T
    edges = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()
    count, labels = connected_components(coo_array((np.ones(len(edges[0])), edges), shape=(len(points),) * 2))
    lines: list[tuple[Floats, list[Floats]]] = []
    for solid in (points[labels == label] for label in range(count)):
        centre = shapely.get_coordinates(shapely.multipoints(solid[:, 1:]).convex_hull.centroid)[0]
        if known := next((solids for other, solids in lines if norm(other - centre) < _ON_LINE), None):
            known.append(solid)
        else:
            lines.append((centre, [solid]))
    return [_shank(np.vstack(solids), centre, mesh.vertices[0], axes) for centre, solids in lines]


def axes_about(direction: Floats) -> Floats:
    """(3, 3): the direction, and two more that are square to it."""
    side = cross(direction, np.eye(3)[np.abs(direction).argmin()])
    side /= norm(side)
    return np.array([direction, side, cross(direction, side)])


def _direction(mesh: Mesh) -> Floats:
    """Nearly every face of a bolt looks along its axis or square to it, however short the bolt is."""
    areas = np.linalg.norm(mesh.faces, axis=1)
    real = areas > _LEAST_AREA
    if not real.any():
        return np.array([0.0, 0.0, 1.0])
    areas, normals = areas[real], mesh.faces[real] / areas[real, None]
    tried = normals[np.unique(normals.round(2), axis=0, return_index=True)[1]]
    tried = tried[np.argsort(-((tried @ normals.T > 1 - _SQUARE**2) @ areas))[:_MOST_TRIED]]
    cosines = np.abs(tried @ normals.T)
    best = (((cosines < _SQUARE) | (cosines > 1 - _SQUARE**2)) @ areas).argmax()
    ends = cosines[best] > 1 - _SQUARE**2
    mean = (areas[ends] * np.sign(normals[ends] @ tried[best])) @ normals[ends]
    return np.asarray(mean / norm(mean))


def _shank(points: Floats, centre: Floats, origin: Floats, axes: Floats) -> Shank:
    along, radii = points[:, 0], np.linalg.norm(points[:, 1:] - centre, axis=1)
    # A fan of triangles has a corner in the middle of an end.
    rim = radii[radii > _ON_LINE / 2]
    narrowest = 2 * float(rim.min()) if len(rim) else 0.0
    start = origin + np.array([along.min(), *centre]) @ axes
    return Shank(start, axes[0], float(np.ptp(along)), narrowest, 2 * float(radii.max()))
