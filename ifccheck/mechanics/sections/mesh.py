"""Six-node triangles over a section."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ifccheck.model.arrays import Floats, Ints

_MAX_BOUNDARY_POINTS = 300
_MAX_TRIANGLES = 800
_SIDES = [[1, 2], [2, 0], [0, 1]]
"""The corners at the ends of each side. Node 3 + i is the middle of side i."""
_QUARTERS = [[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]]
_MASS = np.block([[7 * np.eye(3) - 1, -4 * np.eye(3)], [-4 * np.eye(3), 16 * np.eye(3) + 16]]) / 180


@dataclass(frozen=True)
class Mesh:
    nodes: Floats
    elements: Ints
    areas: Floats
    gradients: Floats
    """(element, side, node, 2): of the shape functions at the middles of the sides, which integrate a quadratic."""
    boundary: Ints
    """(n, 3): both ends and the middle of each side that has no neighbour."""

    def stiffness(self) -> sparse.csr_array:
        return self._assembled(np.einsum("e,eqid,eqjd->eij", self.areas / 3, self.gradients, self.gradients))

    def mass(self) -> sparse.csr_array:
        return self._assembled(self.areas[:, None, None] * _MASS)

    def steepest(self, field: Floats) -> float:
        slopes = np.einsum("eqnd,en->eqd", self.gradients, field[self.elements])
        return float(np.linalg.norm(slopes, axis=-1).max())

    def _assembled(self, blocks: Floats) -> sparse.csr_array:
        rows, columns = np.repeat(self.elements, 6, axis=1), np.tile(self.elements, 6)
        return sparse.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(len(self.nodes),) * 2)


def divided(area: shapely.Geometry) -> shapely.Geometry:
    """With its edges cut into lengths of about half a wall's thickness, as far as the size of the mesh allows."""
    return shapely.segmentize(area, max(area.area / area.length, area.length / _MAX_BOUNDARY_POINTS))


def mesh_of(area: shapely.Geometry) -> Mesh:
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(divided(area))).reshape(-1, 4, 2)[:, :3]
    corners = corners[np.abs(_signed_areas(corners)) > 1e-12 * area.area]
    points, triangles = np.unique(corners @ (1, 1j), return_inverse=True)
    nodes, elements = _with_middles(np.column_stack([points.real, points.imag]), triangles.reshape(-1, 3))
    while 4 * len(elements) <= _MAX_TRIANGLES:
        nodes, elements = _with_middles(nodes, elements[:, _QUARTERS].reshape(-1, 3))
    corners = nodes[elements[:, :3]]
    sides = np.dstack([elements[:, _SIDES], elements[:, 3:]]).reshape(-1, 3)
    lone = np.bincount(sides[:, 2])[sides[:, 2]] == 1
    return Mesh(nodes, elements, np.abs(_signed_areas(corners)), _gradients(corners), sides[lone])


def _signed_areas(corners: Floats) -> Floats:
    return np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2


def _with_middles(nodes: Floats, triangles: Ints) -> tuple[Floats, Ints]:
    sides, index = np.unique(np.sort(triangles[:, _SIDES]) @ (len(nodes), 1), return_inverse=True)
    start, end = np.divmod(sides, len(nodes))
    middles = (nodes[start] + nodes[end]) / 2
    return np.vstack([nodes, middles]), np.hstack([triangles, len(nodes) + index.reshape(-1, 3)])


def _gradients(corners: Floats) -> Floats:
    along = np.diff(corners[:, _SIDES], axis=2)[:, :, 0]
    of_area_coordinates = along[..., ::-1] * (-1, 1) / (2 * _signed_areas(corners))[:, None, None]
    at_middles = (1 - np.eye(3)) / 2
    derivatives = np.zeros((3, 6, 3))
    for side, (start, end) in enumerate(_SIDES):
        derivatives[:, side, side] = 4 * at_middles[:, side] - 1
        derivatives[:, 3 + side, start] = 4 * at_middles[:, end]
        derivatives[:, 3 + side, end] = 4 * at_middles[:, start]
    return derivatives @ of_area_coordinates[:, None]
