"""The factor on the imposed load at which each member reaches its limit.

A trial multiplies the imposed cases of the whole structure, so members whose limits lie close share their trials.
What passes at both ends of a bracket is taken to pass within it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ifccheck.checking.bars import FrameState
from ifccheck.checking.connections import JointClause
from ifccheck.checking.stability import Variant, restrained_analysis, swayed_variants
from ifccheck.checking.trials import Altered, AnyClause, Reading, Shortlist, Trials
from ifccheck.model.arrays import Floats
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.results import CodeResult, Stability, Status

_LADDER = (3.0, 10.0, 100.0)
"""What still passes on the last rung never reaches its limit."""
_SETTLED = 0.004
"""An estimate that moves by less is final, and is lowered by as much."""
_NARROW = 0.008
_NEAR = 0.15
_LEAST = 1e-3


@dataclass
class _Bracket:
    low: float
    ratios: dict[AnyClause, float]
    """At `low`, where the member passes."""
    high: float = math.inf
    failure: Reading = field(default_factory=Reading)
    """At `high`."""
    previous: float = math.inf
    """The last estimate."""

    def take(self, factor: float, reading: Reading) -> None:
        if reading.failing or reading.doubts:
            self.high, self.failure = factor, reading
        else:
            self.low, self.ratios = factor, reading.ratios

    @property
    def shortlist(self) -> Shortlist | None:
        """A doubt does not tell its clause or its combination."""
        return None if self.failure.doubts else Shortlist(self.failure.failing, self.failure.exceeding)

    @property
    def estimate(self) -> float | None:
        """Where the first clause's chord reaches 1. None where the limit is a jump."""
        ends = [(self.ratios.get(clause, 0.0), self.failure.ratios[clause]) for clause in self.failure.failing]
        shares = [max(1 - low, 0.0) / (high - low) for low, high in ends if math.isfinite(high)]
        return self.low + min(shares) * (self.high - self.low) if shares else None

    def settle(self) -> float | None:
        """The answer, once it is known well enough."""
        if self.high <= max(self.low * (1 + _NARROW), _LEAST):
            return self.low
        estimate, previous = self.estimate, self.previous
        self.previous = math.inf if estimate is None or self.failure.doubts else estimate
        if estimate is not None and abs(self.previous - previous) <= _SETTLED * estimate / 2:
            return max(self.low, estimate * (1 - _SETTLED))
        return None

    def window(self) -> tuple[float, float]:
        """Any factor in it makes a telling trial: one that is near the estimate, and clear of both ends."""
        width, estimate = self.high - self.low, self.estimate
        if estimate is None or self.failure.doubts:
            return self.low + width / 3, self.high - width / 3
        reach = min(_NEAR * max(estimate, width / 4), width / 4)
        middle = min(max(estimate, self.low + width / 32 + reach), self.high - width / 32 - reach)
        return middle - reach, middle + reach


def imposed_factors(trials: Trials, results: Mapping[int, CodeResult]) -> dict[int, float]:
    """For the members that pass or fail with nothing missing or in doubt."""
    loads = _Loads(trials)
    members = [
        index
        for index, result in results.items()
        if result.status is not Status.INCOMPLETE and not result.reasons and loads.can_vary(index)
    ]
    findings = trials.checker.findings
    brackets = {index: _Bracket(1.0, findings.ratios(index) | findings.joints.ratios(index)) for index in members}
    # A joint that breaks a detailing rule does so under any load.
    factors = {index: 0.0 for index, bracket in brackets.items() if _breaks_detailing(bracket)}
    brackets = {index: bracket for index, bracket in brackets.items() if index not in factors}
    factors |= _bracket_failing(loads, brackets, [index for index in brackets if results[index].status is Status.FAIL])
    for rung in _LADDER:
        passing = [index for index, bracket in brackets.items() if bracket.high == math.inf]
        for index, reading in loads.read(rung, dict.fromkeys(passing)).items():
            brackets[index].take(rung, reading)
    factors |= {index: math.inf for index, bracket in brackets.items() if bracket.high == math.inf}
    while brackets := {index: bracket for index, bracket in brackets.items() if index not in factors}:
        windows = {}
        for index, bracket in brackets.items():
            if (factor := bracket.settle()) is None:
                windows[index] = bracket.window()
            else:
                factors[index] = factor
        for factor, group in _shared_points(windows).items():
            for index, reading in loads.read(factor, {each: brackets[each].shortlist for each in group}).items():
                brackets[index].take(factor, reading)
    return {index: min(factor, loads.caps.get(index, math.inf)) for index, factor in factors.items()}


def _breaks_detailing(bracket: _Bracket) -> bool:
    return any(isinstance(clause, JointClause) and clause.detailing for clause in Reading(bracket.ratios).failing)


def _bracket_failing(loads: "_Loads", brackets: dict[int, _Bracket], failing: Iterable[int]) -> dict[int, float]:
    """Returns those that fail with no imposed load."""
    for index, reading in loads.read(1.0, dict.fromkeys(failing)).items():
        brackets[index] = _Bracket(0.0, {}, 1.0, reading)
    shortlists = {index: bracket.shortlist for index, bracket in brackets.items() if bracket.high == 1}
    for index, reading in loads.read(0.0, shortlists).items():
        brackets[index].take(0.0, reading)
    return {index: 0.0 for index in shortlists if not brackets[index].high}


def _shared_points(windows: dict[int, tuple[float, float]]) -> dict[float, list[int]]:
    """The fewest points such that each window holds one."""
    points: dict[float, list[int]] = defaultdict(list)
    point = -math.inf
    for index, (start, end) in sorted(windows.items(), key=lambda entry: entry[1][1]):
        point = point if start <= point else end
        points[point].append(index)
    return points


class _Loads:
    """The structure under other imposed loads."""

    def __init__(self, trials: Trials) -> None:
        self._trials, self._checker = trials, trials.checker
        structure = self._checker.structure
        response, cases = structure.response, structure.cases
        acts = np.logical_or.reduceat(response.cases.forces.any(axis=0), response.stations.first[:-1], axis=1)
        self._imposed = np.array([case.action is Action.IMPOSED and not case.spent for case in cases], dtype=bool)
        self._varies = bool(acts[self._imposed].any())
        self._combined = np.asarray(
            acts[[case.action in (Action.ULTIMATE, Action.SERVICE) for case in cases]].any(axis=0)
        )
        stability = self._checker.frame.stability
        self._analysis = restrained_analysis(structure) if stability else None
        self._inverses = {1.0: (1 / stability.critical_factor, 1 / stability.sway_factor)} if stability else {}
        """Of the critical and the sway factors, by the factor on the imposed load. They are convex in it."""
        self._variants = {self._checker.frame.second_order: self._checker.variants[LimitState.ULTIMATE]}
        self.caps: dict[int, float] = {}
        """Up to which the frame does not buckle round a member."""

    def can_vary(self, member: int) -> bool:
        """A case that is already combined hides its share of the imposed load."""
        return self._varies and not self._combined[self._trials.bars_of[member]].any()

    def read(self, factor: float, shortlists: dict[int, Shortlist | None]) -> dict[int, Reading]:
        if not shortlists:
            return {}
        scale = np.where(self._imposed, factor, 1.0)
        if self._analysis and factor > max(self._inverses):
            self._buckle(factor, scale, shortlists)
        frame, variants = self._frame(factor)
        alter, joints = partial(Altered, scale=scale), self._checker.findings.joints.clauses
        return self._trials.read(shortlists, self._checker.structure, alter, frame, variants, joints=joints)

    def _buckle(self, factor: float, scale: Floats, members: Iterable[int]) -> None:
        assert self._analysis
        margin, before = self._checker.code.buckling_margin(), max(self._inverses)
        buckling = self._analysis.buckling(margin * scale * np.array(list(self._checker.compressing.values())))
        self._inverses[factor] = 1 / (margin * buckling.critical_factor), 1 / (margin * buckling.sway_factor)
        low = min(margin * self._inverses[before][0], 1.0)
        for member in members:
            own = self._trials.bars_of[member]
            if member not in self.caps and (buckling.moved[own].any() or buckling.bar_factors[own].min() < 1):
                high = max(1 / buckling.critical_factor, 1 + _SETTLED)
                self.caps[member] = before + (factor - before) * (1 - low) / (high - low)

    def _frame(self, factor: float) -> tuple[FrameState, list[Variant]]:
        frame, code = self._checker.frame, self._checker.code
        if not (self._analysis and frame.stability) or factor <= 1:
            return frame, self._variants[frame.second_order]
        inverses = (
            np.interp(factor, list(self._inverses), each) for each in zip(*self._inverses.values(), strict=True)
        )
        critical, sway = (1 / float(each) if each else math.inf for each in inverses)
        stability, rule = Stability(critical, frame.stability.combination, sway), code.second_order()
        needed = rule is not None and sway < rule.needed_below
        if needed not in self._variants:
            swayed = swayed_variants(self._checker.structure, self._analysis, code, stability)
            self._variants[needed] = swayed or self._variants[frame.second_order]
        return FrameState(stability, self._variants[needed][0].second_order), self._variants[needed]
