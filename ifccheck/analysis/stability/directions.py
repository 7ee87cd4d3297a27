"""The directions in which a building is taken to be out of plumb."""

import numpy as np

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import SwayDirection

_IN_LINE = 0.47
"""Columns closer than this are in one row. No usual grid has this spacing, so rounding never decides."""
_NO_GRAIN = 1e-3


def sway_directions(solver: Solver, upright: Flags, weight: Floats) -> list[SwayDirection]:
    """`weight` is the compression of each bar under gravity."""
    ends = bar_ends(solver.frame.bars)
    columns = np.flatnonzero(upright & (weight > 0))
    structure = groups(solver.elements.nodes, len(solver.frame.nodes))[solver.elements.nodes[:, 0]]
    # The lowest of several buildings leans most.
    heights = [float(np.ptp(ends[structure == each, :, 2])) for each in np.unique(structure[columns])]
    height = min(heights, default=float(np.ptp(ends[..., 2])))
    grain = _grain(solver, upright)
    directions = []
    for quarter in range(4):
        along = grain * 1j**quarter
        places = (ends[columns].mean(axis=1)[:, :2] @ [1, 1j]) / along
        count = _fewest_in_a_row(places.real, places.imag, weight[columns]) if len(columns) else 1
        directions.append(SwayDirection(np.array([along.real, along.imag]), height, count))
    return directions


def _grain(solver: Solver, upright: Flags) -> complex:
    """The direction in plan that most bars run along or across. A column speaks by its section's axes."""
    elements = solver.elements
    plan = np.where(upright[:, None], elements.axes[:, 1, :2], elements.axes[:, 0, :2]) @ [1, 1j]
    votes = plan**4 * elements.length
    total = votes.sum()
    if abs(total) < _NO_GRAIN * np.abs(votes).sum():
        total = votes[np.abs(votes).argmax()]
    return complex(np.exp(1j * np.angle(total) / 4))


def _fewest_in_a_row(along: Floats, across: Floats, weight: Floats) -> int:
    row, place = _clusters(across), _clusters(along)
    loads = np.zeros((row.max() + 1, place.max() + 1))
    np.maximum.at(loads, (row, place), weight)
    mean = loads.sum(axis=1, keepdims=True) / np.count_nonzero(loads, axis=1, keepdims=True)
    return int((loads >= mean / 2).sum(axis=1).min())


def _clusters(values: Floats) -> Ints:
    ranked = np.sort(values)
    return np.searchsorted(ranked[1:][np.diff(ranked) > _IN_LINE], values, "right")
