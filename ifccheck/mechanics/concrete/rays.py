"""Where rays from the origin cross a mesh of triangles. Vectors are columns."""

import numpy as np

from ifccheck.model.arrays import Floats, Ints

_ON_EDGE = 1e-9
_NO_VOLUME = 1e-15
_PAIRS = 100_000


def inverses(corners: Floats) -> Floats:
    """From (corner, axis, count), the same shape: times a vector, its weights on the corners. NaN for a flat cone."""
    after, before = corners[[1, 2, 0]], corners[[2, 0, 1]]
    normals = after[:, [1, 2, 0]] * before[:, [2, 0, 1]] - after[:, [2, 0, 1]] * before[:, [1, 2, 0]]
    volume = (normals[0] * corners[0]).sum(axis=0)
    size = np.sqrt((corners * corners).sum(axis=1).prod(axis=0))
    return normals / np.where(np.abs(volume) > _NO_VOLUME * size, volume, np.nan)


def crossed(inverse: Floats, rays: Floats) -> Ints:
    """The triangle that each ray crosses furthest out, or -1."""
    found = np.empty(rays.shape[1], int)
    step = max(_PAIRS // inverse.shape[2], 1)
    for start in range(0, rays.shape[1], step):
        weights = rays[:, start : start + step].T @ inverse
        total = weights.sum(axis=0)
        total = np.where(weights.min(axis=0) >= -_ON_EDGE * total, total, np.inf)
        found[start : start + step] = np.where(np.isfinite(total.min(axis=1)), total.argmin(axis=1), -1)
    return found
