"""Array and sparse-matrix tools that the parts of the solver share."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ifccheck.model.arrays import Floats, Ints


def block_matrix(blocks: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
    """Adds up (n, 6, 6) blocks. `rows`, `columns` and `shape` count blocks."""
    block, row, column = np.nonzero(blocks)
    places = (6 * rows[block] + row, 6 * columns[block] + column)
    return sparse.csr_array((blocks[block, row, column], places), shape=(6 * shape[0], 6 * shape[1]))


def block_diagonal(blocks: Floats) -> sparse.csr_array:
    places = np.arange(len(blocks))
    return block_matrix(blocks, places, places, (len(blocks), len(blocks)))


def apply(matrix: sparse.sparray, vectors: Floats) -> Floats:
    """The product with (n, 6, R) vectors, in the same layout."""
    columns = vectors.shape[2]
    return (matrix @ vectors.reshape(matrix.shape[1], columns)).reshape(matrix.shape[0] // 6, 6, columns)


def turning(axes: Floats) -> Floats:
    """(n, 6, 6): from world axes to the given ones."""
    blocks = np.zeros((len(axes), 6, 6))
    blocks[:, :3, :3] = blocks[:, 3:, 3:] = axes
    return blocks


def lever(arms: Floats) -> Floats:
    """(n, 6, 6): the motion at the tip of a rigid arm from that at its root."""
    blocks = np.tile(np.eye(6), (len(arms), 1, 1))
    blocks[:, :3, 3:] = np.cross(arms[:, None, :], np.eye(3))
    return blocks


def groups(pairs: Ints, count: int) -> Ints:
    """A label for each of `count` items, shared by those that the (n, 2) pairs link."""
    links = sparse.coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)


def ranges(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """All the ranges laid end to end: which range each value belongs to, and the value."""
    counts = stops - starts
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (stops - np.cumsum(counts))[owner]


def noise(*shape: int) -> Floats:
    """Values with no pattern, so that none cancels another, and the same in every run."""
    return np.random.default_rng(0).standard_normal(shape)


def flatten(lists: Sequence[list[int]]) -> tuple[Ints, Ints]:
    """The answer of a KD-tree query as pairs of query and item."""
    counts = np.fromiter(map(len, lists), dtype=np.intp)
    return np.repeat(np.arange(len(counts)), counts), np.fromiter(chain.from_iterable(lists), dtype=np.intp)


def stretches(lines: Floats) -> tuple[Ints, Floats, Floats]:
    """Cuts (n, 2, 3) lines to about their median length: each stretch's line, centre and half length."""
    spans = lines[:, 1] - lines[:, 0]
    length = np.linalg.norm(spans, axis=1)
    counts = np.clip(np.round(length / max(float(np.median(length)), 1e-3)), 1, 64).astype(np.intp)
    line, index = ranges(np.zeros_like(counts), counts)
    return line, lines[line, 0] + spans[line] * ((index + 0.5) / counts[line])[:, None], (length / counts / 2)[line]
