"""Straight lines of bars, and where they cross."""

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import flatten, groups, stretches
from ifccheck.analysis.elements import bar_ends
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.frame import Frame

_STRAIGHT = 0.02
"""The largest kink within a line, in radians."""
_LEAST_SINE = 0.1
_MARGIN = 0.01


class Lines:
    """Bars that continue one another through a node belong to one line."""

    def __init__(self, frame: Frame) -> None:
        self._ends = bar_ends(frame.bars)
        self.nodes = np.array([bar.nodes for bar in frame.bars], dtype=np.intp)
        self.middle = self._ends.mean(axis=1)
        along = np.array([bar.axes[0] for bar in frame.bars])
        outward = np.column_stack([self.nodes.ravel(), np.stack([along, -along], axis=1).reshape(-1, 3)])
        continued = flatten(KDTree(outward).query_ball_point(outward * [1, -1, -1, -1], _STRAIGHT))
        self.of_bar = groups(np.column_stack(continued) // 2, len(along))

        leading = np.unique(self.of_bar, return_index=True)[1]
        self.direction = along[leading]
        reach = np.einsum(
            "bei,bi->be", self._ends - self.middle[leading][self.of_bar, None], self.direction[self.of_bar]
        )
        behind = self.greatest(-reach.min(axis=1))
        self.length = self.greatest(reach.max(axis=1)) + behind
        self._start = self.middle[leading] - behind[:, None] * self.direction
        sizes = [max(bar.section.dimensions.h, bar.section.dimensions.b) for bar in frame.bars]
        self._size = self.greatest(np.array(sizes))

    def greatest(self, values: Floats) -> Floats:
        """For each line, the greatest of its bars' values."""
        result = np.full(len(self.direction), -np.inf)
        np.maximum.at(result, self.of_bar, values)
        return result

    def crossings(self, among: Flags) -> tuple[Ints, Floats]:
        """(n, 2) lines that pass within their sections' sizes of one another, away from their ends; and where."""
        pairs = self._neighbours(among)
        normal = np.cross(self.direction[pairs[:, 0]], self.direction[pairs[:, 1]])
        sine = np.linalg.norm(normal, axis=1)
        pairs, normal, sine = (part[sine > _LEAST_SINE] for part in (pairs, normal, sine))
        apart = self._start[pairs[:, 1]] - self._start[pairs[:, 0]]
        x = np.einsum(
            "pli,pi->pl", np.cross(apart[:, None], self.direction[pairs[:, ::-1]]), normal / sine[:, None] ** 2
        )
        touch = np.abs(np.sum(apart * normal, axis=1)) / sine <= self._size[pairs].sum(axis=1) + _MARGIN
        cross = touch & ((x > _MARGIN) & (x < self.length[pairs] - _MARGIN)).all(axis=1)
        first = pairs[cross, 0]
        return pairs[cross], self._start[first] + x[cross, :1] * self.direction[first]

    def _neighbours(self, among: Flags) -> Ints:
        bars = np.flatnonzero(among[self.of_bar])
        if not len(bars):
            return np.zeros((0, 2), dtype=np.intp)
        bar, centres, radii = stretches(self._ends[bars])
        line = self.of_bar[bars[bar]]
        one, other = flatten(KDTree(centres).query_ball_point(centres, 2 * (radii + self._size[line]) + _MARGIN))
        low, high = np.sort([line[one], line[other]], axis=0)
        return np.column_stack(np.divmod(np.unique(low * len(among) + high), len(among)))
