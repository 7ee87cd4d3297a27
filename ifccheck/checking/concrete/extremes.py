"""A resistance surface is convex, so of many forces on one section only the corners of their hull can govern."""

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from ifccheck.model.arrays import Floats, Ints

_FEW = 24
_FLAT = 1e-7


def extreme_points(points: Floats) -> Ints:
    """Of (3, count) forces, the columns that can govern. Those that are not finite are among them."""
    everything = np.arange(points.shape[1])
    finite = np.isfinite(points).all(axis=0)
    if finite.sum() <= _FEW:
        return everything
    centred = points[:, finite] - points[:, finite].mean(axis=1, keepdims=True)
    spreads, directions = np.linalg.eigh(centred @ centred.T)
    kept = spreads > _FLAT**2 * spreads[-1]
    flat = directions[:, kept].T @ centred / np.sqrt(spreads[kept])[:, None]
    if len(flat) > 1:
        try:
            corners = np.sort(ConvexHull(flat.T).vertices)
        except QhullError:
            return everything
    else:
        corners = np.array([flat.argmin(), flat.argmax()] if len(flat) else [0])
    return np.concatenate([everything[finite][corners], everything[~finite]])
