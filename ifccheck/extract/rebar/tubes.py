"""The centre lines of bars that are drawn as faces: ring after ring of corners, from a flat end."""

import math

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.model.arrays import Floats, Ints

Tube = tuple[Floats, float]
"""A centre line and a diameter."""
_SHARP = math.cos(math.radians(50))
_ROUND = 0.1
_MITRE = 1.5
"""The ring at a square corner is √2 times as wide as the bar."""


def tubes(mesh: Mesh) -> list[Tube] | None:
    """One for each connected part. None if any part is no round bar."""
    keyed = np.column_stack([np.repeat(mesh.solids, 3), mesh.corners.reshape(-1, 3).round(6) + 0.0])
    welded, triangles = np.unique(keyed, axis=0, return_inverse=True)
    triangles = triangles.reshape(-1, 3)[np.linalg.norm(mesh.faces, axis=1) > 1e-14]
    _, parts = connected_components(_graph(_edges(triangles), len(welded)), directed=False)
    found = []
    for part in np.unique(parts[triangles[:, 0]]):
        used, own = np.unique(triangles[parts[triangles[:, 0]] == part], return_inverse=True)
        tube = _tube(Mesh(welded[used, 1:], own.reshape(-1, 3), np.zeros(own.size // 3, dtype=np.intp)))
        if tube is None:
            return None
        found.append(tube)
    return found or None


def _edges(triangles: Ints) -> Ints:
    return np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)


def _graph(pairs: Ints, size: int) -> object:
    return coo_array((np.ones(len(pairs)), tuple(pairs.T.astype(np.int32))), shape=(size, size)).tocsr()


def _tube(mesh: Mesh) -> Tube | None:
    rim = _rim(mesh)
    if rim is None:
        return None
    graph = _graph(_edges(mesh.triangles), len(mesh.vertices))
    steps = dijkstra(graph, directed=False, indices=rim, unweighted=True, min_only=True)
    rings = [mesh.vertices[steps == step] for step in range(int(steps.max()) + 1)]
    # The middle of an end that is drawn as a fan belongs to no ring.
    rings = [ring for ring in rings if len(ring) > 2]
    radii = [_radii(ring) for ring in rings]
    radius = float(np.median(radii[0]))
    if len(rings) < 2 or any(each.max() > _MITRE * radius or np.median(each) < 0.8 * radius for each in radii):
        return None
    return np.array([ring.mean(axis=0) for ring in rings]), round(2 * radius, 5)


def _radii(ring: Floats) -> Floats:
    return np.asarray(np.linalg.norm(ring - ring.mean(axis=0), axis=1))


def _rim(mesh: Mesh) -> Ints | None:
    """The corners of an end: of the smallest flat face that is round and has only sharp edges."""
    edges = _edges(mesh.triangles)
    order = np.lexsort(edges.T)
    shared = (edges[order[1:]] == edges[order[:-1]]).all(axis=1)
    pairs = np.column_stack([order[:-1][shared], order[1:][shared]]) // 3
    normals = mesh.faces / np.linalg.norm(mesh.faces, axis=1, keepdims=True).clip(1e-30)
    cosines = (normals[pairs[:, 0]] * normals[pairs[:, 1]]).sum(axis=1)
    count, faces = connected_components(_graph(pairs[np.abs(cosines) > _SHARP], len(normals)), directed=False)
    rims = [np.unique(mesh.triangles[faces == face]) for face in range(count)]
    rims = [rim[(radii := _radii(mesh.vertices[rim])) > 0.2 * radii.max()] for rim in rims]
    round_rims = [rim for rim in rims if len(rim) > 2 and _is_round(mesh.vertices[rim])]
    return min(round_rims, key=lambda rim: _radii(mesh.vertices[rim]).max(), default=None)


def _is_round(ring: Floats) -> bool:
    spread = np.linalg.svd(ring - ring.mean(axis=0), compute_uv=False)
    is_disk = spread[1] > (1 - _ROUND) * spread[0] and spread[2] < _ROUND * spread[0]
    return bool(is_disk and np.ptp(_radii(ring)) < _ROUND * _radii(ring).max())
