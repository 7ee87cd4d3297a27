"""Torsion and shear of any section, by finite elements."""

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from ifccheck.mechanics.sections.mesh import Mesh, mesh_of
from ifccheck.mechanics.sections.torsion import Torsion
from ifccheck.model.arrays import Floats


def solve_section(area: shapely.Geometry) -> tuple[Torsion, float, float]:
    """The torsion constants, As_y and As_z. Separate parts twist together, but pass no shear to one another."""
    mesh = mesh_of(area)
    stiffness, mass = mesh.stiffness(), mesh.mass()
    weights = mass.sum(axis=1)
    _, part = connected_components(mass, directed=False)

    def centred(field: Floats) -> Floats:
        return field - (np.bincount(part, weights * field) / np.bincount(part, weights))[part]

    arms = np.column_stack([centred(coordinate) for coordinate in mesh.nodes.T])
    unit_shears = mass @ arms @ np.linalg.inv(arms.T @ mass @ arms)
    # The fields are known but for a constant in each part, which a spring at one node settles.
    held = np.unique(part, return_index=True)[1]
    springs = sparse.csr_array((np.ones(len(held)), (held, held)), shape=stiffness.shape)
    warping, shear_y, shear_z = _solve(stiffness + springs, np.column_stack([_warping_load(mesh), unit_shears])).T

    fit = unit_shears.T @ warping
    warping = centred(warping) - arms @ fit
    It, Wt = _uniform_torsion(mesh, stiffness, weights, area)
    torsion = Torsion(It, float(warping @ mass @ warping), Wt, (float(-fit[1]), float(fit[0])))
    return torsion, 1 / mesh.steepest(shear_y), 1 / mesh.steepest(shear_z)


def _solve(matrix: sparse.csr_array, loads: Floats) -> Floats:
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0).solve(loads)


def _warping_load(mesh: Mesh) -> Floats:
    swirl = mesh.nodes[mesh.elements[:, 3:]][..., ::-1] * (1, -1)
    loads = np.einsum("e,eqnd,eqd->en", mesh.areas / 3, mesh.gradients, swirl)
    return np.bincount(mesh.elements.ravel(), loads.ravel()).astype(float)


def _uniform_torsion(
    mesh: Mesh, stiffness: sparse.csr_array, weights: Floats, area: shapely.Geometry
) -> tuple[float, float]:
    """It and Wt from Prandtl's stress function, which never overstates It. It is level over each hole."""
    count = len(mesh.nodes)
    edge = np.unique(mesh.boundary)
    inside = np.setdiff1d(np.arange(count), edge)
    unknown = np.full(count, -1)
    unknown[inside] = np.arange(len(inside))
    holes = _closed_holes(area)
    points = shapely.points(mesh.nodes[edge])
    for index, hole in enumerate(holes):
        unknown[edge[shapely.dwithin(hole, points, 1e-9 * area.length)]] = len(inside) + index

    free = np.flatnonzero(unknown >= 0)
    spread = sparse.csr_array((np.ones(len(free)), (free, unknown[free])), shape=(count, len(inside) + len(holes)))
    load = 2 * (spread.T @ weights)
    load[len(inside) :] += [2 * shapely.Polygon(hole).area for hole in holes]
    stress_function = _solve(spread.T @ stiffness @ spread, load)
    It = float(load @ stress_function)
    return It, It / mesh.steepest(spread @ stress_function)


def _closed_holes(area: shapely.Geometry) -> list[shapely.LinearRing]:
    """A hole that touches another ring has a wall of no thickness there, so it counts as open."""
    rings = shapely.get_rings(shapely.get_parts(area))
    holes = [hole for part in shapely.get_parts(area) for hole in part.interiors]
    return [hole for hole in holes if shapely.dwithin(hole, rings, 1e-8 * area.length).sum() == 1]
