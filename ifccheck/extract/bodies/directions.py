"""Which way a solid runs."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.extract.bodies.meshes import Mesh
from ifccheck.model.arrays import Floats

ALONG = 2e-3
"""The sine of the angle below which a face runs along a direction."""
_NEAR = math.cos(math.radians(25))
_EDGES_TRIED = 24
_STUBBIEST = 0.25
"""The least length, as a share of the longest direction, at which a hint still holds."""


@dataclass(frozen=True, eq=False)
class Hints:
    """What the file says of the direction, apart from the solid."""

    axis: Floats | None
    """Of the Axis representation."""
    upright: Floats | None
    """Straight up, for a column."""

    @property
    def key(self) -> tuple[bytes | None, ...]:
        return tuple(None if hint is None else (hint.round(3) + 0.0).tobytes() for hint in (self.axis, self.upright))

    def favour(self, x: Floats) -> bool:
        hint = self.upright if self.axis is None else self.axis
        return hint is not None and abs(float(hint @ x)) > _NEAR

    def oppose(self, x: Floats) -> bool:
        return (self.axis is not None or self.upright is not None) and not self.favour(x)


def long_direction(mesh: Mesh, hints: Hints, known: Floats) -> Floats:
    """The direction from which least of the surface shows. End cuts and holes do not tilt it.

    The rows of `known` are exact directions that may be the one.
    """
    tried = np.vstack([known, np.eye(3), _long_edges(mesh), _principal_axes(mesh)])
    shown = np.abs(mesh.faces @ tried.T)
    areas = np.linalg.norm(mesh.faces, axis=1)
    costs, lengths = shown.sum(axis=0), np.ptp(mesh.vertices @ tried.T, axis=0)
    along = areas @ (shown <= ALONG * areas[:, None]) / areas.sum()
    favoured = np.array([hints.favour(x) for x in tried]) & (lengths >= _STUBBIEST * lengths[costs.argmin()])
    if (favoured := favoured & (along > 0.3)).any() and not _leans(tried[costs.argmin()], hints):
        costs = np.where(favoured, costs, np.inf)
    # A taper shows as much from any direction between its faces, so the simplest of those is taken.
    slack = 1e-6 if along[costs.argmin()] > 0.85 else 0.01
    return tried[np.argmax(costs <= costs.min() * (1 + slack))]


def _leans(x: Floats, hints: Hints) -> bool:
    """A raking column is not a squat upright one."""
    return hints.axis is None and hints.upright is not None and 0.1 < abs(float(hints.upright @ x)) < _NEAR


def _long_edges(mesh: Mesh) -> Floats:
    """The directions with the greatest length of edge, each as its longest edge has it."""
    edges = (mesh.corners - np.roll(mesh.corners, 1, axis=1)).reshape(-1, 3)
    lengths = np.linalg.norm(edges, axis=1)
    order = np.argsort(-lengths)[: np.count_nonzero(lengths > 1e-6)]
    units = edges[order] / lengths[order, None]
    units *= np.copysign(1, units @ [0.8, 0.51, 0.31])[:, None]
    keys = np.rint(units * 2000).astype(np.int64) @ [1, 1 << 13, 1 << 26]
    _, longest, groups = np.unique(keys, return_index=True, return_inverse=True)
    return units[longest[np.argsort(-np.bincount(groups, lengths[order]))[:_EDGES_TRIED]]]


def _principal_axes(mesh: Mesh) -> Floats:
    """For a cone or an arch, which has no edge along it."""
    return np.linalg.eigh(np.cov(mesh.vertices.T))[1].T
