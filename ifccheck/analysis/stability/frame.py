"""The stability of a solved frame. Nothing is worked out until it is asked for."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.analysis.slack import Ties
from ifccheck.analysis.solution import Solution
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.stability.directions import sway_directions
from ifccheck.analysis.stability.geometric import Geometry
from ifccheck.analysis.stability.krylov import balance
from ifccheck.analysis.stability.modes import Mode, ModeFinder, Modes, relieve
from ifccheck.analysis.stability.sampling import Sampler
from ifccheck.analysis.stability.second_order import Increment, SecondOrderResponse
from ifccheck.analysis.stability.slopes import GAUSS, WEIGHTS, Flexibility
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import Buckling, Effects, Response, SwayDirection
from ifccheck.model.loads import Action, LoadCase

_SOLVED_ROWS = 8
_BATCH_ROWS = 16
_GRAVITY = (Action.PERMANENT, Action.IMPOSED, Action.SNOW, Action.UNCLASSIFIED, Action.ULTIMATE)


class FrameStability:
    """The `StabilityAnalysis` of a solved frame."""

    def __init__(
        self, solver: Solver, solution: Solution, cases: Sequence[LoadCase], held: Flags | None = None
    ) -> None:
        self._solver, self._solution, self._cases = solver, solution, cases
        self._held = np.zeros((len(solver.elements), 2), dtype=bool) if held is None else held
        self._sampler = Sampler(solver.elements, solution)
        self._valid = ~(solver.mechanism | solution.unbalanced)
        pulls = np.array([bar.tension_only for bar in solver.frame.bars], dtype=bool)
        self._tie_bars = np.flatnonzero(pulls & (solver.elements.stiffness[:, 0, 0] > 0))
        self._known: dict[bytes, Modes] = {}

    def restrained(self, held: Flags) -> "FrameStability":
        return FrameStability(self._solver, self._solution, self._cases, held) if (held != self._held).any() else self

    @cached_property
    def sway_directions(self) -> list[SwayDirection]:
        gravity = np.array([[case.action in _GRAVITY for case in self._cases]], dtype=float)
        return sway_directions(self._solver, self._geometry.upright, _mean(self._thrust(gravity))[:, 0])

    def buckling(self, factors: Floats) -> Buckling:
        count = len(self._valid)
        ratios, rows = np.zeros(count), np.zeros(count, dtype=np.intp)
        heaviest, solved, moved = self._search(factors)
        for row, modes in solved.items():
            moved |= modes.moved
            for mode in modes.modes:
                worse = mode.failing[mode.ratio > np.maximum(ratios[mode.failing], 1.0)]
                ratios[worse], rows[worse] = mode.ratio, row
        worst = max(solved, key=lambda row: solved[row].ratio)
        sway = max(self._sway_ratio(factors[row], solved[row]) for row in {heaviest, worst})
        critical = max(solved[worst].ratio, sway if sway < 1 else 0.0)
        bar_factors = np.divide(1.0, ratios, out=np.full(count, math.inf), where=ratios > 0)
        return Buckling(_factor(critical), worst, _factor(sway), bar_factors, rows, moved)

    def second_order(self, tilt: Floats) -> SecondOrderResponse:
        return SecondOrderResponse(self._solver.elements, self._solution, partial(self._increments, tilt))

    def out_of_plumb(self, tilt: Floats) -> Response:
        solution = self._solution
        by_row = SecondOrderResponse(self._solver.elements, solution, partial(self._first_order_increments, tilt))
        if not solution.superposes:
            return by_row
        cases = by_row.combined(np.eye(len(self._cases)), np.arange(len(solution.stations.x)))
        return replace(solution, cases=Effects(cases.forces, cases.displacements))

    @cached_property
    def _as_solved(self) -> Flexibility:
        return Flexibility(self._solver)

    @cached_property
    def _flexibility(self) -> Flexibility:
        """Of two crossed ties only one resists a sway, so each counts with half its stiffness."""
        if not len(self._tie_bars):
            return self._as_solved
        bars = list(self._solver.frame.bars)
        for index in self._tie_bars:
            bars[index] = replace(bars[index], section=replace(bars[index].section, A=bars[index].section.A / 2))
        return Flexibility(Solver(replace(self._solver.frame, bars=tuple(bars))))

    @cached_property
    def _geometry(self) -> Geometry:
        return Geometry(self._flexibility, self._valid, self._held)

    @cached_property
    def _finder(self) -> ModeFinder:
        return ModeFinder(self._flexibility, self._geometry)

    @cached_property
    def _ties(self) -> Ties:
        """Its "factors" are the tensions themselves."""
        return Ties(self._solver, self._tie_bars, np.eye(len(self._tie_bars)))

    def _thrust(self, factors: Floats) -> Floats:
        return self._geometry.acting(self._sampler.thrust(factors))

    def _search(self, factors: Floats) -> tuple[int, dict[int, Modes], Flags]:
        """The heaviest row, the modes of the rows that can govern, and the bars that a row left unsolved may move.

        No row is worse than the envelope of all, so the envelope's modes tell which rows to solve.
        """
        moved = np.zeros(len(self._valid), dtype=bool)
        envelope, means = self._envelope(factors)
        heaviest = int(((self._geometry.upright * self._solver.elements.length) @ means).argmax())
        solved = {heaviest: self._modes(factors[heaviest])}
        leads = self._finder.find(envelope).modes if len(factors) > 1 else []
        leads = sorted(leads, key=lambda mode: mode.ratio)
        followed: list[Mode] = []
        while leads:
            mode = leads.pop()
            if mode.ratio < min(1.0, max(modes.ratio for modes in solved.values())):
                continue
            row = int((mode.leverage @ means[mode.part]).argmax())
            if row not in solved and len(solved) < _SOLVED_ROWS:
                solved[row] = self._modes(factors[row])
            moved[mode.moved] |= row not in solved and mode.ratio >= 1
            # A row's own mode may point to a row that is worse still.
            if row in solved and (own := solved[row].modes[:1]) and own[0] not in followed:
                followed += own
                leads[:0] = own
        return heaviest, solved, moved

    def _envelope(self, factors: Floats) -> tuple[Floats, Floats]:
        """The most compression at each point, and the (bars, rows) mean compression."""
        highest, means = [], []
        for start in range(0, len(factors), _BATCH_ROWS):
            thrust = self._thrust(factors[start : start + _BATCH_ROWS])
            highest.append(thrust.max(axis=2))
            means.append(_mean(thrust))
        return np.max(highest, axis=0)[..., None], np.hstack(means)

    def _modes(self, row: Floats) -> Modes:
        if row.tobytes() not in self._known:
            self._known[row.tobytes()] = self._finder.find(self._thrust(row[None]))
        return self._known[row.tobytes()]

    def _sway_ratio(self, row: Floats, modes: Modes) -> float:
        own_buckling = np.zeros(len(self._valid), dtype=bool)
        for mode in modes.modes:
            own_buckling[mode.driving] |= mode.ratio >= 1 and not len(mode.failing)
        return self._finder.sway_ratio(relieve(self._thrust(row[None]), own_buckling))

    def _increments(self, tilt: Floats, factors: Floats) -> list[Increment]:
        """What has buckled is solved without its compression, and flagged: its amplifier would be negative.

        The gradients cannot converge on a row that excites a mode past its load, so only such rows need modes.
        """
        thrust, slopes = self._thrust(factors), self._sampler.slopes(factors)
        first = self._leaning(tilt, thrust)
        couples, buckled = np.zeros_like(first), np.zeros((len(thrust), len(factors)), dtype=bool)
        rows, relieved, moved = np.arange(len(factors)), *np.zeros((2, len(thrust)), dtype=bool)
        for attempt in range(3):
            if attempt == 1:
                relieved, moved = self._past_their_load()
            elif attempt == 2:
                envelope = thrust[..., rows].max(axis=2, keepdims=True)
                self._known[envelope.tobytes()] = self._finder.find(envelope)
                relieved, moved = self._past_their_load()
            stiffness = self._geometry.stiffness(relieve(thrust[..., rows], relieved))
            found, lost = balance(self._flexibility, stiffness, first[..., rows] + stiffness(slopes[..., rows]))
            couples[..., rows], buckled[:, rows] = found, moved[:, None] | lost
            if not len(rows := rows[lost]):
                break
        return self._as_increments(factors, couples, buckled)

    def _first_order_increments(self, tilt: Floats, factors: Floats) -> list[Increment]:
        thrust = self._thrust(factors)
        buckled = np.zeros((len(thrust), len(factors)), dtype=bool)
        return self._as_increments(factors, self._leaning(tilt, thrust), buckled)

    def _leaning(self, tilt: Floats, thrust: Floats) -> Floats:
        axes = self._solver.elements.axes
        slopes = np.einsum("bik,bk->bi", axes[:, 1:], np.cross([-tilt[1], tilt[0], 0.0], axes[:, 0]))
        return slopes[:, :, None, None] * (thrust * self._geometry.lengths[..., None])[:, None]

    def _past_their_load(self) -> tuple[Flags, Flags]:
        """The bars to relieve and those that move, by all the modes found so far."""
        relieved, moved = np.zeros((2, len(self._valid)), dtype=bool)
        for modes in self._known.values():
            relieved, moved = relieved | modes.relieved, moved | modes.moved
        return relieved, moved

    def _as_increments(self, factors: Floats, couples: Floats, buckled: Flags) -> list[Increment]:
        gaps, unstable = self._slack(factors, couples)
        parts: tuple[NDArray[Any], ...] = (
            couples,
            *self._as_solved.at_starts(couples, gaps),
            gaps[:, 0],
            unstable,
            buckled,
        )
        return [Increment(*(part[..., column] for part in parts)) for column in range(len(factors))]

    def _slack(self, factors: Floats, couples: Floats) -> tuple[Floats, Flags]:
        """The (bars, 6, rows) gaps of the ties that go slack under loads and couples, and the bars that then fall."""
        gaps = np.zeros((len(self._valid), 6, len(factors)))
        unstable = np.zeros((len(self._valid), len(factors)), dtype=bool)
        if len(self._tie_bars):
            thrust = _mean(self._sampler.case_thrust[self._tie_bars]) @ factors.T
            thrust += self._as_solved.solve(couples).start_forces[self._tie_bars, 0]
            for column, slack in enumerate(map(self._ties.slack, -thrust.T)):
                gaps[self._tie_bars, 0, column], unstable[:, column] = slack.shortening, slack.unstable
        return gaps, unstable


def _mean(thrust: Floats) -> Floats:
    return WEIGHTS @ thrust[:, :GAUSS]


def _factor(ratio: float) -> float:
    return 1 / ratio if ratio > 0 else math.inf
