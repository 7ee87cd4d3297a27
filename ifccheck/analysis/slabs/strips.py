"""Solves strips of slabs and walls, each apart from the frame and from the others."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ifccheck.analysis.derived.takedown.bodies import UP
from ifccheck.analysis.slabs.one_way import Cut
from ifccheck.analysis.slabs.plain_walls import WallStrip
from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.frame import Bar, Frame, Support
from ifccheck.model.loads import Action, LineLoad, Load, LoadCase, NodeLoad, PointLoad
from ifccheck.model.member import Member
from ifccheck.model.restraint import BucklingSpan, Role, Run, Span
from ifccheck.model.structure import Structure

_PATTERNS = 4
"""Every fourth span is loaded together. That gives alternate spans, and two neighbours between bare ones."""
_PIN = (math.inf, math.inf, math.inf, math.inf, 0.0, 0.0)
_ROLLER = (0.0, *_PIN[1:])
_SHORTEST_LOAD = 0.013


@dataclass(frozen=True)
class Stretch:
    """The member that a bar of a strip belongs to, and where along that member the strip starts."""

    member: int
    along: float


def axes_of(along: Floats, z: Floats) -> Floats:
    return np.array([along, np.cross(z, along), z])


class StripFrame:
    def __init__(
        self, members: Sequence[Member], panels: Sequence[Panel], cases: Sequence[LoadCase], split: bool
    ) -> None:
        """`split` says that imposed cases may be split into patterns, which the file's own combinations forbid."""
        self._members, self._panels, self._cases, self._split = members, panels, cases, split
        self.pressures = np.zeros((len(cases), len(panels), 3))
        """By case and panel, per true area."""
        for row, case in enumerate(cases):
            for load in case.area_loads:
                self.pressures[row, load.panel] += load.value
        self._nodes: list[Floats] = []
        self._bars: list[Bar] = []
        self._supports: list[Support] = []
        self._runs: list[Run] = []
        self._loads: dict[int, dict[int, list[Load]]] = defaultdict(lambda: defaultdict(list))
        """By case and pattern."""

    def add_slab(self, cut: Cut, stretches: Sequence[Stretch], width: float) -> None:
        axes = axes_of(np.append(cut.way, 0.0), UP)
        bars = self._add_bars(cut.start, axes, cut.nodes, cut.supports, stretches)
        spans = np.searchsorted(cut.supports, cut.nodes[:-1], "right")
        for bar, span, panel, (low, high) in zip(bars, spans.tolist(), cut.panels, pairwise(cut.nodes), strict=True):
            for row, case in enumerate(self._cases):
                pattern = span % _PATTERNS if self._split and case.action is Action.IMPOSED else 0
                upward = self.pressures[row, :, 2]
                spread = [(low, high, upward[panel] / self._panels[panel].normal[2] * width * (high - low))]
                spread += [(start, end, upward[wall] * area) for wall, start, end, area in cut.walls]
                loads = (_on_bar(bar, low, high, *each, last=bar == bars[-1]) for each in spread if each[2])
                if found := [load for load in loads if load]:
                    self._loads[row][pattern] += found
        self._add_run(bars, Role.BEAM, cut.nodes, cut.supports)

    def add_wall(self, wall: WallStrip, stretch: Stretch) -> None:
        axes, ends = axes_of(UP, wall.normal), (0.0, wall.height)
        (bar,) = self._add_bars(wall.foot, axes, ends, ends, [stretch])
        foot, head = self._bars[bar].nodes
        for row in range(len(self._cases)):
            own, carried = self.pressures[row, wall.panel, 2], float(self.pressures[row, :, 2] @ wall.carried)
            couple = axes[1] * carried * wall.eccentricity
            if carried:
                self._loads[row][0] += [
                    NodeLoad(head, np.concatenate([UP * carried, couple])),
                    NodeLoad(foot, np.concatenate([np.zeros(3), -couple])),
                ]
            if own:
                self._loads[row][0].append(LineLoad(bar, ends, np.array([_upward(own * wall.own)] * 2)))
        self._add_run([bar], Role.COLUMN, ends, ends)
        if wall.free_top:
            cantilever = BucklingSpan(range(1), wall.height, (False, True), fixity=(1.0, 0.0))
            self._runs[-1] = replace(self._runs[-1], about_y=(cantilever,))

    def solved(self) -> Structure:
        cases = []
        for row, case in enumerate(self._cases):
            parts = [loads for _, loads in sorted(self._loads[row].items())] or [[]]
            for number, loads in enumerate(parts, start=1):
                name = f"{case.name}, slab pattern {number}" if len(parts) > 1 else case.name
                cases.append(replace(case, name=name, loads=tuple(loads), area_loads=(), patterned=False))
        frame = Frame(np.array(self._nodes), tuple(self._bars), tuple(self._supports))
        solution = analyse(Solver(frame), cases)
        return Structure(self._members, frame.bars, self._runs, cases, solution, ~solution.unbalanced)

    def _add_bars(
        self, start: Floats, axes: Floats, nodes: Sequence[float], held: Sequence[float], stretches: Sequence[Stretch]
    ) -> range:
        first, count = len(self._nodes), len(self._bars)
        self._nodes += [start + axes[0] * x for x in nodes]
        self._supports += [Support(first + nodes.index(x), _ROLLER if at else _PIN, axes) for at, x in enumerate(held)]
        for node, (x, stretch) in enumerate(zip(nodes, stretches, strict=False), start=first):
            member = self._members[stretch.member]
            assert member.section and member.material.elasticity
            start, end = self._nodes[node : node + 2]
            bar = Bar((node, node + 1), start, end, axes, member.section, member.material.elasticity)
            self._bars.append(replace(bar, member=stretch.member, along=stretch.along + x))
        return range(count, len(self._bars))

    def _add_run(self, bars: Sequence[int], role: Role, nodes: Sequence[float], held: Sequence[float]) -> None:
        spans = tuple(
            Span(range(nodes.index(low), nodes.index(high)), high - low, (low not in held, high not in held))
            for low, high in pairwise(sorted({nodes[0], *held, nodes[-1]}))
        )
        buckling = tuple(BucklingSpan(span.bars, span.length, span.free, sway=any(span.free)) for span in spans)
        # The rest of the slab or the wall holds a strip sideways.
        flanges = tuple(replace(span, continuous=True) for span in spans)
        self._runs.append(
            Run(tuple(bars), (False,) * len(bars), role, buckling, buckling, flanges, flanges, spans, spans)
        )


def _upward(value: float) -> Floats:
    return np.array([0.0, 0.0, value, 0.0, 0.0, 0.0])


def _on_bar(bar: int, low: float, high: float, start: float, end: float, force: float, last: bool) -> Load | None:
    """The part of a force, spread from `start` to `end` of a strip, that lies on its bar from `low` to `high`."""
    if end - start < _SHORTEST_LOAD:
        is_on = low <= start and (start < high or last)
        return PointLoad(bar, min(start, high) - low, _upward(force)) if is_on else None
    reach = max(start, low) - low, min(end, high) - low
    return LineLoad(bar, reach, np.array([_upward(force / (end - start))] * 2)) if reach[1] > reach[0] else None
