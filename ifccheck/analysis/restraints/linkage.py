"""How the frame could move if every bar were pinned at both ends. What cannot move is triangulated."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from ifccheck.analysis.diaphragms import build_links
from ifccheck.analysis.restraints.diaphragms import holding_diaphragms, stiff_walls
from ifccheck.analysis.restraints.layout import Layout
from ifccheck.model.arrays import Flags, Floats

FULL_BRACING = 40.0
"""Springs of this many EI/l³, l apart, hold a strut as well as rigid supports do (4π², after Winter)."""

STILL = 2e-3
"""A sampled movement below this is none. A mechanism of n nodes moves each by about 1/√n."""

_SAMPLES = 8
_PASSES = 8
# Against unit bars, softer modes count as mechanisms. Coordinates rounded to a millimetre stiffen a mode by less.
_SOFTEST = 3e-6
_REDUNDANT = 0.02
_SLIDING = 0.01


def is_still(movement: Floats) -> Flags:
    """The samples lie along the last axis."""
    return np.square(movement).mean(axis=-1) < STILL**2


def sample_mechanisms(layout: Layout) -> tuple[Floats, Floats]:
    """Random blends of all mechanisms, as (nodes, 3, samples): in space, and with every node kept at its level.

    The second shows what bracing does in plan, where beams and frames take the vertical forces by bending.
    """
    floors, count = _floor_rows(layout), len(layout.frame.nodes)
    bars, supports = _bar_rows(layout), _support_rows(layout)
    for rows in (bars, supports):
        rows.resize(rows.shape[0], floors.shape[1])
    supports = sparse.vstack([supports, floors])
    acting = np.array([_transmits_thrust(layout, bar) for bar in range(len(layout.lengths))])
    cables = np.array([bar.tension_only for bar in layout.frame.bars])
    if cables.any():
        # A tension-only bar holds both ways only if another can pull against it, which makes it redundant.
        acting[acting] = ~cables[acting] | _redundant(sparse.vstack([bars[acting], supports]))[: acting.sum()]
    level = sparse.diags_array(np.append(np.tile([1.0, 1.0, 0.0], count), np.ones(floors.shape[1] - 3 * count)))
    in_space = _null_samples(sparse.vstack([bars[acting], supports]))
    in_plan = _null_samples(sparse.vstack([bars[acting & ~layout.upright], supports]) @ level)
    in_plan[:, 2] = 0.0
    return in_space[:count], in_plan[:count]


def _floor_rows(layout: Layout) -> sparse.csr_array:
    """Their columns go on past the nodes, three for each diaphragm."""
    stretch = build_links(layout.frame.nodes, holding_diaphragms(layout)).stretch
    return stretch[:, np.flatnonzero(np.arange(stretch.shape[1]) % 6 < 3)]


def _transmits_thrust(layout: Layout, index: int) -> bool:
    bar = layout.frame.bars[index]
    return min(joint[0] for joint in bar.joints) >= _SLIDING * bar.elasticity.E * bar.section.A / bar.length


def _bar_rows(layout: Layout) -> sparse.csr_array:
    """Each bar's stretch. Bars take the direction of their whole line, so that a slight camber is no arch."""
    chords = np.diff(layout.frame.nodes[layout.bar_nodes], axis=1)[:, 0]
    leader = np.unique(layout.line, return_index=True)[1][layout.line]
    signs = np.sign((layout.axes[:, 0] * layout.axes[leader, 0]).sum(axis=1, keepdims=True))
    sums = np.zeros_like(chords)
    np.add.at(sums, layout.line, signs * chords)
    directions = sums[layout.line] / np.maximum(np.linalg.norm(sums[layout.line], axis=1, keepdims=True), 1e-12)
    return _rows(layout, layout.bar_nodes[:, 1], directions) - _rows(layout, layout.bar_nodes[:, 0], directions)


def _support_rows(layout: Layout) -> sparse.csr_array:
    walls = stiff_walls(layout)
    nodes, directions = [node for node, _ in walls], [direction for _, direction in walls]
    for node, support in layout.supports.items():
        bars = [bar for bar, _ in layout.ends_at[node]]
        needed = FULL_BRACING * max((layout.rigidity[b].max() / layout.lengths[b] ** 3 for b in bars), default=np.inf)
        for stiffness, direction in zip(support.stiffness, support.axes, strict=False):
            if stiffness >= needed:
                nodes.append(node)
                directions.append(direction)
    return _rows(layout, np.array(nodes, dtype=np.intp), np.reshape(directions, (-1, 3)))


def _rows(layout: Layout, nodes: np.ndarray, directions: Floats) -> sparse.csr_array:
    places = (np.repeat(np.arange(len(nodes)), 3), (3 * nodes[:, None] + np.arange(3)).ravel())
    return sparse.csr_array((directions.ravel(), places), shape=(len(nodes), layout.frame.nodes.size))


def _factorise(rows: sparse.csr_array) -> SuperLU:
    matrix = (rows.T @ rows + _SOFTEST * sparse.eye_array(rows.shape[1])).tocsc()
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})


def _noise(count: int) -> Floats:
    return np.random.default_rng(0).standard_normal((count, _SAMPLES))


def _null_samples(rows: sparse.csr_array) -> Floats:
    factors, samples = _factorise(rows), _noise(rows.shape[1])
    for _ in range(_PASSES):
        samples = _SOFTEST * factors.solve(samples)
    return samples.reshape(-1, 3, _SAMPLES)


def _redundant(rows: sparse.csr_array) -> Flags:
    """Which rows take part in a state of self-stress."""
    factors, forces = _factorise(rows), _noise(rows.shape[0])
    for _ in range(2):
        forces = forces - rows @ factors.solve(rows.T @ forces)
    return np.square(forces).mean(axis=1) > _REDUNDANT**2
