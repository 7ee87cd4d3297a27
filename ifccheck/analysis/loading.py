"""Load cases as arrays, and what they do to bars whose nodes stand still."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ifccheck.analysis.algebra import lever, turning
from ifccheck.analysis.elements import Elements
from ifccheck.analysis.spans import Places, Terms, distortion, integrate
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import MY, MZ, VY, VZ, N, T
from ifccheck.model.loads import LineLoad, LoadCase, NodeLoad, PointLoad, Settlement, TemperatureLoad

TICKS = 1_200_000_000_000
"""Positions along a bar are rounded to this many steps, so that loads and stations at one place compare equal."""
_NARROW = 1e-6
"""A line load on less than this share of its bar acts as a point load."""
_LOST = 1e-5

_Kind = TypeVar("_Kind")


@dataclass(frozen=True, eq=False)
class Loading:
    """One load case."""

    at_nodes: Floats
    """(nodes, 6)"""
    settlements: Floats
    """(nodes, 6)"""
    terms: Terms
    strains: Floats
    """(bars, 4): strain, twist rate, w'' and v'' that cause no stress."""


@dataclass(frozen=True, eq=False)
class FixedEnds:
    """The bars between nodes that stand still, with a column for each case. Components are local."""

    forces: Floats
    """(bars, 12, cases): what the nodes exert."""
    strained: Floats
    """(bars, 6, cases): the deformation of the bar and its springs."""
    total: Floats
    """(cases, 3): the sum of the loads along bars, in world axes."""
    lost: Flags
    """Bars whose releases leave some of their load with nowhere to go."""


def to_ticks(x: Floats, length: Floats) -> Ints:
    return np.rint(np.clip(x / length, 0.0, 1.0) * TICKS).astype(np.intp)


def from_ticks(ticks: Ints, length: Floats) -> Floats:
    return ticks / TICKS * length


def gather_loads(case: LoadCase, elements: Elements, node_count: int) -> Loading:
    return Loading(
        at_nodes=_nodal(_of_kind(case, NodeLoad), node_count),
        settlements=_nodal(_of_kind(case, Settlement), node_count),
        terms=_terms(_of_kind(case, PointLoad), _of_kind(case, LineLoad), elements),
        strains=_thermal_strains(_of_kind(case, TemperatureLoad), elements),
    )


def fix_ends(elements: Elements, loadings: Sequence[Loading]) -> FixedEnds:
    """Starts from each bar as a cantilever from its end, then meets the releases and closes the gap at its start."""
    count = len(elements)
    ends = Places(np.arange(count), elements.length, np.ones(count, dtype=bool))
    forces, gaps = np.zeros((count, 12, len(loadings))), np.zeros((count, 6, len(loadings)))
    for column, loading in enumerate(loadings):
        integrals = integrate(loading.terms, ends)
        forces[:, 6:, column] = integrals[0, [N, VY, VZ, T, MY, MZ]].T * [1, -1, -1, 1, -1, 1]
        gaps[..., column] = distortion(elements, ends, integrals, loading.strains)
    total = -np.einsum("bij,bic->cj", elements.axes, forces[:, 6:9])
    to_forces = np.where(np.arange(12) % 6 < 3, 1.0, 1 / elements.length[:, None])[..., None]
    size = np.abs(forces * to_forces).max(axis=1, keepdims=True)

    gaps = elements.statics.mT @ (elements.springs[..., None] * forces) - lever(-ends.x[:, None] * [1, 0, 0]) @ gaps
    start = -elements.opening.mT @ forces
    start -= elements.stiffness @ (gaps + elements.flexibility @ start)
    forces += elements.statics @ start
    released = elements.released[..., None]
    excess = np.abs(forces * to_forces * released) - _LOST * size
    return FixedEnds(
        forces=forces * ~released,
        strained=gaps + elements.flexibility @ start,
        total=total,
        lost=excess.max(axis=(1, 2), initial=0.0) > 1e-3,
    )


def _of_kind(case: LoadCase, kind: type[_Kind]) -> list[_Kind]:
    return [load for load in case.loads if isinstance(load, kind)]


def _nodal(loads: Sequence[NodeLoad | Settlement], node_count: int) -> Floats:
    total = np.zeros((node_count, 6))
    nodes = np.array([load.node for load in loads], dtype=np.intp)
    np.add.at(total, nodes, np.reshape([load.value for load in loads], (-1, 6)))
    return total


def _thermal_strains(loads: list[TemperatureLoad], elements: Elements) -> Floats:
    heat = np.zeros((len(elements), 4))
    rows = [(load.change, 0.0, -load.gradient[1], -load.gradient[0]) for load in loads]
    np.add.at(heat, np.array([load.bar for load in loads], dtype=np.intp), np.reshape(rows, (-1, 4)))
    return heat * elements.expansion[:, None]


def _terms(points: list[PointLoad], lines: list[LineLoad], elements: Elements) -> Terms:
    """A line load is a step and a ramp from where it begins, less a step and a ramp from where it ends."""
    point_bar = np.array([load.bar for load in points], dtype=np.intp)
    line_bar = np.array([load.bar for load in lines], dtype=np.intp)
    x = np.reshape([load.x for load in lines], (-1, 2))
    values = np.reshape([load.values for load in lines], (-1, 2, 6))
    extent = x[:, 1:] - x[:, :1]
    wide = np.abs(extent) > _NARROW * elements.length[line_bar, None]
    steps = values * (np.sign(extent) * wide)[..., None]
    ramps = (steps[:, 1] - steps[:, 0]) / np.where(wide, extent, 1.0)
    parts = [
        (point_bar, np.array([load.x for load in points]), 0, np.reshape([load.value for load in points], (-1, 6))),
        (line_bar, x.mean(axis=1), 0, values.mean(axis=1) * np.abs(extent) * ~wide),
        (line_bar, x[:, 0], 1, steps[:, 0]),
        (line_bar, x[:, 1], 1, -steps[:, 1]),
        (line_bar, x[:, 0], 2, ramps),
        (line_bar, x[:, 1], 2, -ramps),
    ]
    bar, start, order, value = (
        np.concatenate(column) for column in zip(*((b, s, np.full(len(b), n), v) for b, s, n, v in parts), strict=True)
    )
    acts = np.flatnonzero(value.any(axis=1) & ((order == 0) | (start < elements.length[bar])))
    bar, length = bar[acts], elements.length[bar[acts]]
    local = np.einsum("tij,tj->ti", turning(elements.axes[bar]), value[acts])
    return Terms(bar, from_ticks(to_ticks(start[acts], length), length), order[acts], local)
