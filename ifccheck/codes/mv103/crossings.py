"""3.4.2 b 4: a compressed diagonal that is held at mid-length by the tension in the one that crosses it."""

import math
from collections import defaultdict

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role, Run
from ifccheck.model.structure import Structure

_DIAGONALS = (Role.WEB, Role.BRACE)
_STRAIGHT = math.cos(math.radians(2))
_EQUAL_HALVES = 0.05


class Crossings:
    """The runs that go unbroken through the middle of another diagonal, at their own middle."""

    def __init__(self, bars: Bars) -> None:
        structure = bars.structure
        halved = [run for run in bars.runs if run.role in _DIAGONALS and _are_halves(structure, run.bars)]
        diagonals = _diagonals_at_nodes(structure) if halved else {}
        found = {run.bars: others for run in halved if (others := _crossing(structure, run, diagonals))}
        self.where: Flags = bars.each_run(lambda run: run.bars in found)
        self._at = np.flatnonzero(self.where)
        if found:
            halves = bars.spread([found.get(run.bars, (0, 0)) for run in bars.runs for _ in run.bars])[self._at]
            first = structure.response.stations.first
            self._ends = np.hstack([first[halves], first[halves + 1] - 1])
            ratios = {own: _length(structure, own) / _length(structure, pair) for own, pair in found.items()}
            self._length_ratio = bars.each_run(lambda run: ratios.get(run.bars, 0.0))[self._at]

    def beta(self, forces: Forces, thrust: Floats) -> Floats:
        """On the whole length of the diagonal. It is infinite where nothing crosses."""
        beta = np.full(thrust.shape, np.inf)
        if len(self._at):
            stations, places = np.unique(self._ends, return_inverse=True)
            pull = forces.elsewhere(stations).forces[0][:, places.reshape(self._ends.shape)].min(axis=2)
            push = thrust[:, self._at]
            ratio = np.divide(pull, push, out=np.zeros_like(pull), where=(push > 0) & (pull > 0))
            beta[:, self._at] = np.sqrt(np.maximum(1 - 0.75 * ratio * self._length_ratio, 0.25))
        return beta


def _length(structure: Structure, bars: tuple[int, ...]) -> float:
    return sum(structure.bars[index].length for index in bars)


def _are_halves(structure: Structure, bars: tuple[int, ...]) -> bool:
    if len(bars) != 2:
        return False
    first, second = (structure.bars[index] for index in bars)
    straight = abs(first.axes[0] @ second.axes[0]) > _STRAIGHT
    return bool(straight) and math.isclose(first.length, second.length, rel_tol=_EQUAL_HALVES)


def _diagonals_at_nodes(structure: Structure) -> dict[int, set[tuple[int, ...]]]:
    found: dict[int, set[tuple[int, ...]]] = defaultdict(set)
    for run in structure.runs:
        if run.role in _DIAGONALS:
            for index in run.bars:
                for node in structure.bars[index].nodes:
                    found[node].add(run.bars)
    return found


def _crossing(structure: Structure, run: Run, diagonals: dict[int, set[tuple[int, ...]]]) -> tuple[int, ...]:
    """The two halves of the other diagonal, which may be cut at the crossing."""
    middle = set(structure.bars[run.bars[0]].nodes) & set(structure.bars[run.bars[1]].nodes)
    others = tuple(index for node in middle for bars in diagonals[node] - {run.bars} for index in bars)
    meet = all(middle & set(structure.bars[index].nodes) for index in others)
    known = all(structure.has_forces[index] for index in others)
    return others if meet and known and _are_halves(structure, others) else ()
