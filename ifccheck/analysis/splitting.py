"""Splits bars at the nodes that they pass through."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import flatten, stretches
from ifccheck.analysis.elements import bar_ends
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.frame import RIGID, Bar, Frame
from ifccheck.model.loads import LineLoad, Load, LoadCase, NodeLoad, PointLoad, Settlement, TemperatureLoad

_TOLERANCE = 0.002

_Cuts = list[tuple[float, int]]
"""Distance along a bar and node, in rising order."""


def split_bars(frame: Frame, cases: Sequence[LoadCase]) -> tuple[Frame, tuple[LoadCase, ...], Ints]:
    """The split frame, its load cases, and the original index of each bar. Nodes keep their numbers."""
    cuts = _find_cuts(frame, _used_nodes(frame, cases))
    counts = np.ones(len(frame.bars), dtype=np.intp)
    counts[list(cuts)] = [len(places) + 1 for places in cuts.values()]
    origin = np.repeat(np.arange(len(counts)), counts)
    if not cuts:
        return frame, tuple(cases), origin
    bars = tuple(piece for index, bar in enumerate(frame.bars) for piece in _pieces(bar, cuts.get(index, [])))
    first = (np.cumsum(counts) - counts).tolist()
    moved = (
        replace(case, loads=tuple(part for load in case.loads for part in _rehome(load, first, cuts))) for case in cases
    )
    return replace(frame, bars=bars), tuple(moved), origin


def _used_nodes(frame: Frame, cases: Sequence[LoadCase]) -> Ints:
    used = [node for bar in frame.bars for node in bar.nodes] + [support.node for support in frame.supports]
    used += [load.node for case in cases for load in case.loads if isinstance(load, NodeLoad)]
    used += [node for floor in frame.diaphragms for node in floor.nodes]
    return np.unique(np.array(used, dtype=np.intp))


def _find_cuts(frame: Frame, used: Ints) -> dict[int, _Cuts]:
    """An offset bar is also cut by the nodes on the line between its own two nodes."""
    if not frame.bars:
        return {}
    ends = bar_ends(frame.bars)
    own = np.array([bar.nodes for bar in frame.bars])
    offset = np.flatnonzero((np.abs(ends - frame.nodes[own]) > 1e-9).any(axis=(1, 2)))
    line, point = _points_on_lines(np.concatenate([ends, frame.nodes[own[offset]]]), frame.nodes[used])
    bar, node = np.concatenate([np.arange(len(ends)), offset])[line], used[point]
    x, length = _project(ends[bar], frame.nodes[node])
    inside = (x > _TOLERANCE) & (x < length - _TOLERANCE) & (own[bar] != node[:, None]).all(axis=1)

    cuts: dict[int, _Cuts] = {}
    for index, place, at in sorted(set(zip(*(part[inside].tolist() for part in (bar, x, node)), strict=True))):
        found = cuts.setdefault(index, [])
        # Nodes at one place are all joined, by pieces just long enough to have a stiffness.
        spaced = max(place, found[-1][0] + _TOLERANCE) if found else place
        if spaced < frame.bars[index].length - _TOLERANCE / 2:
            found.append((spaced, at))
    return cuts


def _points_on_lines(lines: Floats, points: Floats) -> tuple[Ints, Ints]:
    """Pairs of line and point. Long lines are searched in stretches, so that each search stays small."""
    stretch_of, centres, radii = stretches(lines)
    stretch, point = flatten(KDTree(points).query_ball_point(centres, radii + _TOLERANCE))
    line = stretch_of[stretch]
    x, length = _project(lines[line], points[point])
    aside = np.sum((points[point] - lines[line, 0]) ** 2, axis=1) - x**2
    near = (aside <= _TOLERANCE**2) & (x > 0) & (x < length)
    return line[near], point[near]


def _project(lines: Floats, points: Floats) -> tuple[Floats, Floats]:
    """How far along its line each point lies, and the length of the line."""
    spans = lines[:, 1] - lines[:, 0]
    length = np.linalg.norm(spans, axis=1)
    return np.sum((points - lines[:, 0]) * spans, axis=1) / np.maximum(length, 1e-12), length


def _pieces(bar: Bar, cuts: _Cuts) -> Iterator[Bar]:
    """The pieces stay on the bar's line; rigid arms reach the nodes beside it."""
    if not cuts:
        yield bar
        return
    length = bar.length
    for (start, before), (end, after) in pairwise([(0.0, bar.nodes[0]), *cuts, (length, bar.nodes[1])]):
        yield replace(
            bar,
            nodes=(before, after),
            start=bar.start + (bar.end - bar.start) * (start / length),
            end=bar.start + (bar.end - bar.start) * (end / length),
            joints=(bar.joints[0] if start == 0 else RIGID, bar.joints[1] if end == length else RIGID),
            along=bar.along + start,
        )


def _rehome(load: Load, first: list[int], cuts: dict[int, _Cuts]) -> Iterator[Load]:
    if isinstance(load, NodeLoad | Settlement):
        yield load
        return
    bar = first[load.bar]
    starts = [0.0, *(x for x, _ in cuts.get(load.bar, []))]
    if isinstance(load, TemperatureLoad) or len(starts) == 1:
        yield from (replace(load, bar=bar + piece) for piece in range(len(starts)))
    elif isinstance(load, PointLoad):
        piece = max(bisect_right(starts, load.x) - 1, 0)
        yield replace(load, bar=bar + piece, x=load.x - starts[piece])
    else:
        yield from _divide(load, bar, starts)


def _divide(load: LineLoad, bar: int, starts: list[float]) -> Iterator[LineLoad]:
    for piece, (start, end) in enumerate(pairwise([*starts, np.inf])):
        low, high = max(min(load.x), start), min(max(load.x), end)
        if high > low:
            shares = (np.array([[low], [high]]) - load.x[0]) / (load.x[1] - load.x[0])
            values = load.values[0] + shares * (load.values[1] - load.values[0])
            yield replace(load, bar=bar + piece, x=(low - start, high - start), values=values)
