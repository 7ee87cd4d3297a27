"""Finds the crossed diagonals that are too slender to push."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ifccheck.analysis.lines import Lines
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.frame import Frame

_SLENDERNESS_LIMIT = 200.0
_SQUARE = math.cos(math.radians(85))
"""A line that meets a bay's side more squarely than this is a rail or a purlin, not a diagonal."""
_NEAR = 0.01

_Corners = tuple[int, int]
"""The nodes at which one side of a bay meets the first and the second diagonal."""


def mark_ties(frame: Frame) -> tuple[Frame, list[int]]:
    """The frame with its slender crossed diagonals in tension only, and the bars that this changed."""
    if not frame.bars:
        return frame, []
    bays = _Bays(frame)
    pairs, points = bays.candidates()
    found = {bar for (one, other), at in zip(pairs.tolist(), points, strict=True) for bar in bays.ties(one, other, at)}
    marked = {bar for bar in found if not frame.bars[bar].tension_only}
    bars = tuple(replace(bar, tension_only=True) if index in marked else bar for index, bar in enumerate(frame.bars))
    return replace(frame, bars=bars), sorted(marked)


class _Bays:
    """Two lines that cross are the diagonals of a bay if two opposite sides join them, neither lighter than they."""

    def __init__(self, frame: Frame) -> None:
        self._points = frame.nodes
        self._lines = lines = Lines(frame)
        sections = [bar.section for bar in frame.bars]
        self._inertia = np.array([section.I_major for section in sections])
        self._longest = _SLENDERNESS_LIMIT * np.sqrt([max(section.I_minor, 0.0) / section.A for section in sections])
        self._heaviest = lines.greatest(self._inertia)
        self._bars: dict[int, list[int]] = defaultdict(list)
        self._nodes: dict[int, set[int]] = defaultdict(set)
        self._lines_at: dict[int, list[int]] = defaultdict(list)
        for index, (line, bar) in enumerate(zip(lines.of_bar.tolist(), frame.bars, strict=True)):
            self._bars[line].append(index)
            self._nodes[line].update(bar.nodes)
            for node in bar.nodes:
                self._lines_at[node].append(line)
        self._meetings = {
            line: {other: node for node in nodes for other in self._lines_at[node] if other != line}
            for line, nodes in self._nodes.items()
        }

    def candidates(self) -> tuple[Ints, Floats]:
        """Crossings with a line that may be slender. A column is no diagonal."""
        lines = self._lines
        pairs, points = lines.crossings(np.abs(lines.direction[:, 2]) < math.cos(math.radians(2)))
        slender = lines.length > -lines.greatest(-self._longest)
        kept = slender[pairs].any(axis=1)
        return pairs[kept], points[kept]

    def ties(self, first: int, second: int, crossing: Floats) -> list[int]:
        sides = self._opposite_sides(first, second, crossing)
        if sides is None:
            return []
        diagonals = [self._between(line, [side[which] for side in sides]) for which, line in enumerate((first, second))]
        if any(self._carries(bars, (first, second)) for bars, _ in diagonals):
            return []
        return [bar for bars, length in diagonals if length > self._longest[bars].max() for bar in bars.tolist()]

    def _opposite_sides(self, first: int, second: int, crossing: Floats) -> tuple[_Corners, _Corners] | None:
        """The nearest side in each quarter round the crossing; then the outer pair, since purlins may cross the bay."""
        directions = self._lines.direction[[first, second]]
        nearest: dict[tuple[bool, bool], tuple[float, _Corners]] = {}
        for side in sorted(self._meetings[first].keys() & self._meetings[second].keys()):
            corners = self._meetings[first][side], self._meetings[second][side]
            if corners[0] == corners[1]:
                continue
            arms = np.sum((self._points[list(corners)] - crossing) * directions, axis=1)
            rays = directions * arms[:, None]
            base = rays[1] - rays[0]
            leaning = rays @ base * [-1, 1] > _SQUARE * np.abs(arms) * np.linalg.norm(base)
            if leaning.all() and np.abs(arms).min() > _NEAR and self._is_side(side, (first, second), crossing):
                quarter, reach = (bool(arms[0] > 0), bool(arms[1] > 0)), (float(np.abs(arms).sum()), corners)
                nearest[quarter] = min(nearest.get(quarter, reach), reach)
        pairs = [
            (near[0] + far[0], near[1], far[1])
            for way in (True, False)
            if (near := nearest.get((True, way))) and (far := nearest.get((False, not way)))
        ]
        return max(pairs)[1:] if pairs else None

    def _is_side(self, side: int, diagonals: tuple[int, int], crossing: Floats) -> bool:
        return all(self._heaviest[side] >= 0.999 * self._inertia[self._bar_at(line, crossing)] for line in diagonals)

    def _middles(self, line: int) -> Floats:
        return self._lines.middle[self._bars[line]] @ self._lines.direction[line]

    def _bar_at(self, line: int, point: Floats) -> int:
        return self._bars[line][np.abs(self._middles(line) - point @ self._lines.direction[line]).argmin()]

    def _between(self, line: int, corners: list[int]) -> tuple[Ints, float]:
        """The line's bars between two of its nodes, and their length."""
        low, high = np.sort(self._points[corners] @ self._lines.direction[line])
        middles = self._middles(line)
        return np.array(self._bars[line])[(middles > low) & (middles < high)], high - low

    def _carries(self, bars: Ints, diagonals: tuple[int, int]) -> bool:
        """Whether a third line rests on these bars: it ends between the corners, or passes and is no stiffer."""
        if not len(bars):
            return True
        nodes, counts = np.unique(self._lines.nodes[bars], return_counts=True)
        return any(
            self._lines_at[node].count(other) == 1 or self._heaviest[other] <= self._inertia[bars].max()
            for node in nodes[counts > 1].tolist()
            for other in self._lines_at[node]
            if other not in diagonals
        )
