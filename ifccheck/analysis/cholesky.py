"""Sparse Cholesky factorisation by nested dissection, in dense fronts.

SciPy has no sparse Cholesky, and its LU takes minutes for a large space frame.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from ifccheck.model.arrays import Floats, Ints

_LEAF = 24
"""So few points are not dissected further."""


@dataclass(frozen=True, eq=False)
class _Front:
    """Some consecutive columns of the factor."""

    own: slice
    border: Ints
    diagonal: Floats
    below: Floats


class Cholesky:
    def __init__(self, matrix: sparse.sparray, owner: Ints, points: Floats, hubs: int = 0) -> None:
        """`owner` gives the point that each unknown of the symmetric, positive matrix belongs to.

        The last `hubs` points are linked to so many others that they are eliminated last.
        """
        entries = matrix.tocoo()
        links = sparse.csr_array((np.ones(entries.nnz), (owner[entries.row], owner[entries.col])), (len(points),) * 2)
        part, plain = np.zeros(len(points), dtype=np.intp), len(points) - hubs
        parts = _dissect(links[:plain, :plain], points, np.arange(plain))
        for number, members in enumerate([*parts, *np.arange(plain, len(points))[:, None]]):
            part[members] = number
        self._order = np.argsort(part[owner], kind="stable")
        lower = sparse.tril(matrix.tocsr()[self._order][:, self._order], format="csc")
        self._fronts = _eliminate(lower, np.cumsum(np.unique(part[owner], return_counts=True)[1]))

    def pivots(self) -> Floats:
        """The stiffness of each unknown while those before it are free and those after it are held."""
        pivots = np.empty(len(self._order))
        for front in self._fronts:
            pivots[self._order[front.own]] = front.diagonal.diagonal() ** 2
        return pivots

    def solve(self, loads: Floats) -> Floats:
        """For (unknowns, R) right-hand sides."""
        values = np.ascontiguousarray(loads[self._order])
        for front in self._fronts:
            own = values[front.own] = blas.dtrsm(1.0, front.diagonal, values[front.own], lower=True)
            if len(front.border):
                values[front.border] -= blas.dgemm(1.0, front.below, own)
        for front in reversed(self._fronts):
            if len(front.border):
                values[front.own] -= blas.dgemm(1.0, front.below, values[front.border], trans_a=True)
            values[front.own] = blas.dtrsm(1.0, front.diagonal, values[front.own], lower=True, trans_a=True)
        result = np.empty_like(values)
        result[self._order] = values
        return result


def _dissect(links: sparse.csr_array, points: Floats, members: Ints) -> list[Ints]:
    """The members in order of elimination: two halves, then the fewest points that separate them."""
    if len(members) <= _LEAF:
        return [members]
    cuts = []
    for axis in range(3):
        half = np.zeros(len(members), dtype=bool)
        half[np.argsort(points[members, axis], kind="stable")[: len(members) // 2]] = True
        cuts += [(side & (links @ ~side > 0), side) for side in (half, ~half)]
    separator, side = min(cuts, key=lambda cut: cut[0].sum())
    halves = (np.flatnonzero(side & ~separator), np.flatnonzero(~side))
    parts = [part for half in halves for part in _dissect(links[half][:, half], points, members[half])]
    return [*parts, members[separator]]


def _eliminate(lower: sparse.csc_array, stops: Ints) -> list[_Front]:
    """Each front hands what is left of its matrix to the front that owns its first border unknown."""
    fronts, start = [], 0
    scale = lower.diagonal()
    waiting: dict[int, list[tuple[Ints, Floats]]] = {}
    for number, stop in enumerate(stops.tolist()):
        unknowns, dense = _assemble(lower, start, stop, waiting.pop(number, []))
        size = stop - start
        diagonal = _dense_cholesky(dense[:size, :size], scale[start:stop])
        border, below = unknowns[size:], np.empty((0, size))
        if len(border):
            below = blas.dtrsm(1.0, diagonal, dense[size:, :size], side=True, lower=True, trans_a=True)
            rest = blas.dsyrk(-1.0, below, 1.0, dense[size:, size:], lower=True)
            waiting.setdefault(int(np.searchsorted(stops, border[0], "right")), []).append((border, rest))
        fronts.append(_Front(slice(start, stop), border, diagonal, below))
        start = stop
    return fronts


def _assemble(lower: sparse.csc_array, start: int, stop: int, handed: list[tuple[Ints, Floats]]) -> tuple[Ints, Floats]:
    entries = slice(lower.indptr[start], lower.indptr[stop])
    rows = lower.indices[entries]
    columns = np.repeat(np.arange(stop - start), np.diff(lower.indptr[start : stop + 1]))
    unknowns = np.unique(np.concatenate([np.arange(start, stop), rows, *(border for border, _ in handed)]))
    dense = np.zeros((len(unknowns), len(unknowns)), order="F")
    dense[np.searchsorted(unknowns, rows), columns] = lower.data[entries]
    for border, rest in handed:
        places = np.searchsorted(unknowns, border)
        dense.T[np.ix_(places, places)] += rest.T
    return unknowns, dense


def _dense_cholesky(block: Floats, scale: Floats) -> Floats:
    """A pivot that rounding has made negative is raised until it is just positive."""
    raised = np.zeros(len(block))
    while True:
        factor, failed = lapack.dpotrf(block + np.diag(raised), lower=True)
        if not failed:
            return factor
        if not np.isfinite(raised).all():
            raise ValueError("The stiffness matrix is not finite.")
        raised[failed - 1] = max(10 * raised[failed - 1], 1e-15 * scale[failed - 1], 1e-30)
