"""Finds the motions that strain nothing, and where to hold them.

A mechanism is a matter of geometry, so stiffness plays no part here and no ratio of stiffnesses can hide or fake one.
Nodes joined without a release form one rigid body. Other bars, supports and floors are constraints of unit weight.
"""

import numpy as np
from scipy import linalg, sparse

from ifccheck.analysis.algebra import apply, block_diagonal, block_matrix, groups, lever, noise
from ifccheck.analysis.cholesky import Cholesky
from ifccheck.analysis.diaphragms import Links, build_links
from ifccheck.analysis.elements import Elements, build_elements
from ifccheck.analysis.supports import Ground, build_ground
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.frame import Frame

# These three are squares of strain over motion: a kink of 0.1 mm in a metre does not hold a body.
_FREE_BODY = 1e-8
_FREE_PIVOT = 1e-10
_FREE_MODE = 1e-12
_SHIFT = 1e-14
_STILL = 5e-4
"""Less motion than this, for a unit motion of the hold, is rounding in the model's geometry."""
_NO_WORK = 2e-4
"""Likewise for the share of a load that works on a mechanism."""
_SAMPLES = 6


class Mechanisms:
    """Each mechanism has one hold. Its mode is the motion that moves this hold by one and no other."""

    def __init__(self, points: Floats, elements: Elements, ground: Ground, links: Links | None = None) -> None:
        self._elements = elements
        links, node_count = links or build_links(points), len(points)
        points = np.vstack([points, links.centres])
        body = groups(elements.nodes[~elements.released.any(axis=1)], len(points))
        roots, size = _roots_and_sizes(points, body, elements)
        self._size = size[body[:node_count]]
        scale = np.where(np.arange(6) < 3, 1.0, size[:, None])
        carried = lever(points - points[roots[body]]) / scale[body][:, None, :]
        to_nodes = block_matrix(carried, np.arange(len(points)), body, (len(points), len(roots)))
        constraints = _constraints(elements, ground, links, body) @ to_nodes
        constraints = sparse.diags_array(1 / np.maximum(_row_norms(constraints), 1e-30)) @ constraints

        directions, firmness = _principal_directions(constraints)
        strongest = np.maximum(firmness[:, -1:], 1.0)
        alone = (firmness < _FREE_BODY + _SHIFT * strongest).ravel()
        self._weight = np.repeat(strongest**-0.5, 6)
        basis = block_diagonal(directions) @ sparse.diags_array(self._weight)
        coupled = constraints @ basis @ sparse.diags_array(1.0 * ~alone)
        gram = coupled.T @ coupled
        held, self._factor = _choose_holds(gram, alone, points[roots], len(links.centres))
        self._held = np.flatnonzero(held)
        self._to_nodes = to_nodes[: 6 * node_count] @ basis

        at_roots = block_matrix(
            directions.mT * scale[:, None, :], np.arange(len(roots)), roots, (len(roots), len(body))
        )
        self.holds: sparse.csr_array = at_roots[self._held]
        """(mechanisms, 6 · (nodes + plates)): the motion of each hold, in metres."""

    @classmethod
    def of(cls, frame: Frame) -> "Mechanisms":
        return cls(frame.nodes, build_elements(frame), build_ground(frame), build_links(frame.nodes, frame.diaphragms))

    def moving_bars(self) -> Flags:
        """Bars that some mechanism displaces. A spin about a bar's own axis does not count."""
        motion = self._motion(np.ones(len(self._held), dtype=bool))
        return self.displaced(motion, _STILL) | self._elements.loose

    def driven_bars(self, loads: Floats) -> Flags:
        """Bars that move or spin in the mechanisms on which the (nodes, 6, R) loads work."""
        elements = self._elements
        motion = self._motion(self._driven(loads))
        spin = np.abs(elements.end_motion(motion)[:, [3, 9]]).max(axis=2) * self._size[elements.nodes]
        bars = self.displaced(motion, _STILL) | (spin > _STILL).any(axis=1)
        # A node may move and take no bar with it. Its load was still meant for the bars that meet there.
        adrift = self._magnitude(motion, self._size).max(axis=1) > _STILL
        adrift[elements.nodes[bars]] = False
        return bars | adrift[elements.nodes].any(axis=1)

    def displaced(self, motion: Floats, limit: float) -> Flags:
        """Bars with an end that a (nodes, 6, R) motion free of strain takes further than the limit."""
        return np.abs(self._elements.end_motion(motion)[:, [0, 1, 2, 6, 7, 8]]).max(axis=(1, 2)) > limit

    def _motion(self, chosen: Flags) -> Floats:
        """(nodes, 6, samples): arbitrary mixes of the chosen modes."""
        pushes = np.zeros((len(self._weight), _SAMPLES))
        if chosen.any():
            pushes[self._held] = noise(len(chosen), _SAMPLES) * (chosen / self._weight[self._held])[:, None]
            pushes = self._factor.solve(pushes)
        return (self._to_nodes @ pushes).reshape(-1, 6, _SAMPLES)

    def _driven(self, loads: Floats) -> Flags:
        """Work is weighed against that of like loads in any direction, so a light part of a heavy model counts."""
        driven = np.zeros(len(self._held), dtype=bool)
        if not len(driven):
            return driven
        directions = noise(len(loads), 6, _SAMPLES) / _SAMPLES**0.5
        directions[:, 3:] *= self._size[:, None, None]
        for load, size in zip(np.moveaxis(loads, 2, 0), self._magnitude(loads, 1 / self._size).T, strict=True):
            trials = np.dstack([load, directions * size[:, None, None]])
            work = self._factor.solve(apply(self._to_nodes.T, trials).reshape(-1, _SAMPLES + 1))[self._held]
            limit = _NO_WORK * np.linalg.norm(work[:, 1:], axis=1) + 1e-10 * size.max()
            driven |= np.abs(work[:, 0]) > limit
        return driven

    @staticmethod
    def _magnitude(vectors: Floats, arm: Floats) -> Floats:
        return np.linalg.norm(vectors[:, :3], axis=1) + np.linalg.norm(vectors[:, 3:], axis=1) * arm[:, None]


def _roots_and_sizes(points: Floats, body: Ints, elements: Elements) -> tuple[Ints, Floats]:
    """Each body's most central node, and the length that turns its rotations into displacements."""
    counts = np.bincount(body)
    centres = np.zeros((len(counts), 3))
    np.add.at(centres, body, points / counts[body, None])
    distance = np.linalg.norm(points - centres[body], axis=1)
    size = np.zeros(len(counts))
    np.maximum.at(size, body, distance)
    np.maximum.at(size, body[elements.nodes], elements.length[:, None])
    return np.lexsort((distance, body))[np.cumsum(counts) - counts], np.where(size > 0, size, 1.0)


def _constraints(elements: Elements, ground: Ground, links: Links, body: Ints) -> sparse.csr_array:
    """Rows over the nodes' motions that a mechanism leaves at zero. Groups with no support get none: they are free."""
    held = ground.stiffness > 0
    group = groups(np.vstack([elements.nodes, links.pairs]), len(body))
    supported = np.isin(group, group[np.flatnonzero(held.any(axis=1))])
    start, end = elements.nodes.T
    between = elements.take(np.flatnonzero((body[start] != body[end]) & supported[start]))
    bars = block_diagonal(between.resisted) @ deformation_matrix(between, len(body))
    floors = links.stretch[np.flatnonzero(supported[len(held) + links.plate])]
    ground = ground.with_plates(len(links.centres))
    return sparse.vstack([bars, floors, block_diagonal(ground.axes * (ground.stiffness > 0)[..., None])], format="csr")


def deformation_matrix(elements: Elements, node_count: int) -> sparse.csr_array:
    """The deformations of the bars from the motion of the nodes."""
    blocks = elements.statics.reshape(-1, 2, 6, 6).mT @ elements.arms
    rows = np.repeat(np.arange(len(elements)), 2)
    return block_matrix(blocks.reshape(-1, 6, 6), rows, elements.nodes.ravel(), (len(elements), node_count))


def _row_norms(matrix: sparse.sparray) -> Floats:
    return np.sqrt(matrix.power(2).sum(axis=1))


def _principal_directions(constraints: sparse.sparray) -> tuple[Floats, Floats]:
    """How firmly each body is held while all others stand still: directions as columns, the weakest first."""
    gram = (constraints.T @ constraints).tocoo()
    own = gram.row // 6 == gram.col // 6
    blocks = np.zeros((gram.shape[0] // 6, 6, 6))
    blocks[gram.row[own] // 6, gram.row[own] % 6, gram.col[own] % 6] = gram.data[own]
    firmness, directions = np.linalg.eigh(blocks)
    return directions, firmness


def _choose_holds(gram: sparse.sparray, alone: Flags, centres: Floats, plates: int) -> tuple[Flags, Cholesky]:
    """Vanishing pivots give most holds at once. Inverse iteration finds the wide modes that pivots miss."""
    held, samples = alone.copy(), _SAMPLES
    while True:
        matrix = gram + sparse.diags_array(np.where(held, 1.0, _SHIFT))
        factor = Cholesky(matrix, np.arange(len(held)) // 6, centres, plates)
        found = np.flatnonzero(factor.pivots() < _FREE_PIVOT)
        if not len(found) and not held.all():
            found = _widest_motions(matrix, factor, samples)
            samples = min(4 * samples, 256)
        if not len(found):
            return held, factor
        held[found] = True


def _widest_motions(matrix: sparse.sparray, factor: Cholesky, samples: int) -> Ints:
    """The best unknown to hold for each of up to `samples` modes."""
    trials = np.linalg.qr(factor.solve(factor.solve(noise(matrix.shape[0], samples))))[0]
    strain, mixes = np.linalg.eigh(trials.T @ (matrix @ trials))
    modes = trials @ mixes[:, strain < _FREE_MODE]
    return linalg.qr(modes.T, mode="r", pivoting=True)[1][: modes.shape[1]]
