"""Where rays from the origin cross a closed mesh of triangles. Vectors are columns."""

from functools import cached_property

import numpy as np

from ifccheck.model.arrays import Floats, Ints

_ON_EDGE = 1e-6
_NO_VOLUME = 1e-15
_PAIRS = 50_000
_FEW = 6
_STARTS = 96
_STEPS = 60
_MANY = 4000
_BINS = 40


class Cones:
    """The cone from the origin over each triangle. The nodes should be scaled to a similar size on each axis."""

    def __init__(self, nodes: Floats, triangles: Ints, neighbours: Ints) -> None:
        """Both (3, triangles): the corners, clockwise from outside, and the triangle that lies opposite each."""
        self._neighbours = neighbours
        self._corners = nodes[:, triangles].swapaxes(0, 1)
        x, y, z = nodes[:, triangles[[1, 2, 0]]]
        u, v, w = nodes[:, triangles[[2, 0, 1]]]
        self._sides = np.stack([y * w - z * v, z * u - x * w, x * v - y * u], axis=1)
        volume = (self._sides[0] * self._corners[0]).sum(axis=0)
        size = np.sqrt((nodes * nodes).sum(axis=0))[triangles].prod(axis=0)
        self._solid = volume > _NO_VOLUME * size
        self._sides /= np.where(self._solid, volume, 1.0)

    def inverse(self, triangles: Ints) -> Floats:
        """(corner, axis, count): times a vector, its weights on the corners of each triangle."""
        return self._sides.take(triangles, axis=2)

    def crossed(self, rays: Floats) -> Ints:
        """The triangle through which each unit ray leaves the mesh, or -1."""
        if rays.shape[1] <= _FEW:
            return self._searched(rays)
        found = self._walked(rays, self._near(rays))
        lost = found < 0
        if lost.any():
            found[lost] = self._searched(rays[:, lost])
        return found

    @cached_property
    def _starts(self) -> tuple[Ints, Floats]:
        solid = np.flatnonzero(self._solid)
        some = solid[np.linspace(0, len(solid) - 1, _STARTS).astype(int)]
        middles = self._corners[:, :, some].sum(axis=0)
        return some, middles / np.linalg.norm(middles, axis=0)

    def _near(self, rays: Floats) -> Ints:
        """Of many rays, one in each small bundle leads the way for the rest."""
        some, middles = self._starts
        if rays.shape[1] < _MANY:
            return some[(rays.T @ middles).argmax(axis=1)]
        bundle = np.ravel_multi_index(tuple(np.rint((rays + 1) * _BINS / 2).astype(int)), (_BINS + 1,) * 3)
        table = np.full((_BINS + 1) ** 3, -1)
        table[bundle] = np.arange(len(bundle))
        used = table >= 0
        leaders = rays[:, table[used]]
        starts = some[(leaders.T @ middles).argmax(axis=1)]
        found = self._walked(leaders, starts)
        table[used] = np.where(found < 0, starts, found)
        return table[bundle]

    def _walked(self, rays: Floats, at: Ints) -> Ints:
        """Step over the side that the ray lies furthest beyond. -1 where that leads nowhere."""
        found, walking = np.full(len(at), -1), np.arange(len(at))
        for _ in range(_STEPS):
            a, b, c = times(self.inverse(at), rays)
            least = np.minimum(np.minimum(a, b), c)
            inside = (least >= -_ON_EDGE * (a + b + c)) & self._solid[at]
            found[walking[inside]] = at[inside]
            rest = np.flatnonzero(~inside)
            if len(rest) <= 2:
                break
            at = self._neighbours[np.where(a == least, 0, np.where(b == least, 1, 2))[rest], at[rest]]
            walking, rays = walking[rest], rays.take(rest, axis=1)
        return found

    def _searched(self, rays: Floats) -> Ints:
        found = np.empty(rays.shape[1], int)
        step = max(_PAIRS // len(self._solid), 1)
        for start in range(0, rays.shape[1], step):
            weights = rays[:, start : start + step].T @ self._sides
            total = weights.sum(axis=0)
            inside = (weights.min(axis=0) >= -_ON_EDGE * total) & self._solid
            found[start : start + step] = np.where(inside.any(axis=1), (total * inside).argmax(axis=1), -1)
        return found


def times(matrices: Floats, vectors: Floats) -> Floats:
    """One product for each place along the last axis."""
    return np.einsum("ijn,jn->in", matrices, vectors)
