"""Runs a code's clauses over a structure, in batches that bound memory."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from ifccheck.checking.bars import Bars, FrameState
from ifccheck.checking.code import Clause, Code
from ifccheck.checking.combinations import Combinations, Pick, combine
from ifccheck.checking.envelopes import Envelopes
from ifccheck.checking.findings import Findings
from ifccheck.checking.forces import Forces
from ifccheck.checking.search import starting_picks
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.stability import (
    LEANS_ON_BUCKLED,
    Responses,
    Variant,
    compressing_picks,
    judge_buckling,
    restrained_analysis,
    swayed_variants,
)
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import Response
from ifccheck.model.loads import Combination, LimitState
from ifccheck.model.material import MaterialKind
from ifccheck.model.restraint import Run
from ifccheck.model.results import CodeResult, Stability
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

TRY_ALL_UP_TO = 400
"""With more combinations than this, the governing ones are searched for."""
_LEAN_ALL_UP_TO = 60
_BATCH_CELLS = 200_000

_NO_EQUILIBRIUM = Reason(
    Text("Under some combination the structure stands only if a tension-only bar pushes."),
    Text("Add the opposite diagonal, or use a bar that can take compression."),
)
_NOT_FINITE = Reason(
    Text("The member's forces are not finite numbers."),
    Text("Look for a load, a stiffness or a dimension of absurd size."),
)
_NO_FORCES_FOR = {
    LimitState.ULTIMATE: Reason(
        Text("There are service forces only, so strength was not checked."),
        Text('Give unfactored load cases, or factored ones marked "ultimate" in [load_cases].'),
    ),
    LimitState.SERVICE: Reason(
        Text("There are factored forces only, so the service checks were not made."),
        Text('Give unfactored or "service" cases, or set limit_states = ["ultimate"] in [defaults].'),
    ),
}
_NO_SERVICE_FORCES = Reason(
    Text("There are factored forces only, and this code works with allowable stresses, so service forces are needed."),
    Text('Give unfactored load cases, or combined ones marked "service" in [load_cases].'),
)

Situation = tuple[LimitState, str]
"""A limit state and a label: the clauses and the hypotheses that belong together."""
_STRENGTH: Situation = (LimitState.ULTIMATE, "")


@dataclass(frozen=True)
class Verdicts:
    results: dict[int, CodeResult]
    """By the index of each member that the code covers."""
    combinations: dict[str, Floats]
    """Factors of all the combinations where they are few, else of those that came to govern a check."""
    checker: "Checker"
    """It knows the envelopes, and what a further trial needs."""
    stability: Stability | None = None
    """None where the forces are not from a frame of ours, or no ultimate combination is checked."""
    second_order: dict[str, Response] = field(default_factory=dict)
    """The response of each of the combinations that is not of first order."""


def solved_combinations(structure: Structure, by_code: Sequence[Verdicts]) -> tuple[Structure, dict[str, Floats]]:
    """The combinations that are not the factored sum of their cases, and a structure that answers them."""
    numbers = {id(structure.response): 0}
    responses, solved = [structure.response], {}
    for verdicts in by_code:
        for name, factors in verdicts.combinations.items():
            response = verdicts.second_order.get(name, structure.response)
            if numbers.setdefault(id(response), len(responses)) == len(responses):
                responses.append(response)
            if not response.superposes:
                solved[name] = np.append(factors, numbers[id(response)])
    return replace(structure, response=Responses(responses)), solved


def check_structure(
    structure: Structure,
    code: Code,
    limit_states: Sequence[LimitState] = tuple(LimitState),
    given: Sequence[Combination] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> Verdicts:
    """`given` are the file's own combinations, where the user prefers them to the code's."""
    checker = Checker(structure, code, given, limit_states)
    judged = checker.judged_bars()
    stability = checker.check_frame(judged) if LimitState.ULTIMATE in limit_states else None
    runs = [run for run in structure.runs if judged[list(run.bars)].any()]
    done = 0
    for batch in batches(structure, runs, checker.widest):
        bars = Bars(structure, batch, judged, checker.frame)
        view = code.view(bars)
        for situation in checker.situations:
            checker.check(bars, view, situation)
        checker.findings.take_notes(code.notes(view))
        done += len(batch)
        progress(done / len(runs))
    results = {
        index: checker.findings.verdict(index, member)
        for index, member in enumerate(structure.members)
        if member.material.kind in (code.material, MaterialKind.UNKNOWN)
    }
    return checker.verdicts(results, stability)


class Checker:
    def __init__(
        self, structure: Structure, code: Code, given: Sequence[Combination], limit_states: Sequence[LimitState]
    ) -> None:
        self.structure, self.code = structure, code
        self.findings = Findings(code)
        self.envelopes: Envelopes | None = Envelopes(structure)
        self.frame = FrameState()
        self.named: dict[str, dict[Situation, tuple[Pick, str]]] = defaultdict(dict)
        """The combinations whose names were given to the findings, each with the suffix of its variant."""
        self.variants = {state: [Variant("", structure.response)] for state in LimitState}
        effects = structure.response.cases
        acts = np.logical_or(effects.forces.any(axis=(0, 2)), effects.displacements.any(axis=(0, 2)))
        self.clauses: dict[Situation, list[Clause]] = {_STRENGTH: []}
        for clause in code.clauses:
            self.clauses.setdefault((clause.limit_state, clause.under), []).append(clause)
        self.situations = [situation for situation in self.clauses if situation[0] in limit_states]
        self.combinations: dict[Situation, Combinations] = {}
        self.in_their_place: dict[Situation, Combinations] = {}
        """What the cases that are combined for the other limit state would give."""
        for situation in self.clauses:
            rows = [row for row in code.hypotheses() if (row.limit_state, row.label) == situation]
            state = LimitState.SERVICE if code.allowable_stress else situation[0]
            other = next(each for each in LimitState if each is not state)
            self.combinations[situation] = combine(state, rows, structure.cases, acts, given)
            self.in_their_place[situation] = combine(other, rows, structure.cases, acts, given)
        self.few = {
            situation: _distinct(combinations, combinations.every(), set())
            for situation, combinations in self.combinations.items()
            if combinations.count <= TRY_ALL_UP_TO
        }
        self.used = {situation: dict(self.few.get(situation, {})) for situation in self.clauses}
        self.heaviest: list[Pick] = []
        """In which the sway imperfection weighs most."""
        self.compressing: dict[str, Floats] = {}
        """Under which the frame's buckling load was found."""
        searching = len(self.few) < len(self.clauses)
        self.widest = 4 * TRY_ALL_UP_TO if searching else max(1, *(len(picks) for picks in self.few.values()))

    def judged_bars(self) -> Flags:
        judged = np.zeros(len(self.structure.bars), dtype=bool)
        for index, bar in enumerate(self.structure.bars):
            if bar.member is None or not self.structure.has_forces[index]:
                continue
            member = self.structure.members[bar.member]
            if member.material.kind is self.code.material and member.material.grade and member.section:
                obstacle = self.code.obstacle(bar.section, member.material)
                judged[index] = obstacle is None
                if obstacle:
                    self.findings.add_reason(bar.member, obstacle)
        return judged

    def check_frame(self, judged: Flags) -> Stability | None:
        """Finds the buckling load, and with it the forces that the ultimate clauses are to get."""
        state = LimitState.ULTIMATE
        combinations, analysis = self.combinations[_STRENGTH], restrained_analysis(self.structure)
        if analysis is None or not combinations.count or not judged.any():
            return None
        compressing = compressing_picks(self.structure, combinations)
        self.heaviest = compressing[:1]
        picks = self.few.get(_STRENGTH) or _distinct(combinations, compressing, set())
        self.compressing = named = {combinations.name(pick): factors for pick, factors in picks.items()}
        stability = judge_buckling(self.structure, analysis, self.code, named, judged, self.findings)
        self.variants[state] = swayed_variants(self.structure, analysis, self.code, stability) or self.variants[state]
        self.frame = FrameState(stability, self.variants[state][0].second_order)
        return stability

    def verdicts(self, results: dict[int, CodeResult], stability: Stability | None) -> Verdicts:
        used, second_order = {}, {}
        for situation, picks in self.used.items():
            for (pick, factors), variant in product(picks.items(), self.variants[situation[0]]):
                name = self.combinations[situation].name(pick) + variant.suffix
                used[name] = factors
                if variant.response is not self.structure.response:
                    second_order[name] = variant.response
        return Verdicts(results, used, self, stability, second_order)

    def check(self, bars: Bars, view: Any, situation: Situation) -> None:
        combinations = self.combinations[situation]
        other = self.in_their_place[situation]
        if not combinations.holds_load and other.holds_load:
            self._note_missing_forces(bars, view, situation, other)
            return
        variants, plumb = self.variants[situation[0]], [Variant("", self.structure.response)]
        picks = self.few.get(situation)
        if picks is not None and (len(variants) == 1 or len(picks) <= _LEAN_ALL_UP_TO):
            self.attempt(bars, view, situation, picks, variants, self.findings)
        elif len(variants) == 1:
            self.used[situation] |= self._climb(bars, view, situation, variants, self.findings)
        else:
            # The plumb frame tells which combinations are worth leaning in every direction.
            scouting = Findings(self.code)
            if picks is None:
                picks = self._climb(bars, view, situation, plumb, scouting)
            else:
                picks = {pick: picks[pick] for pick in self.attempt(bars, view, situation, picks, plumb, scouting)}
            picks = _distinct(combinations, [*picks, *self.heaviest * (situation == _STRENGTH)], set())
            self.findings.take_doubts(scouting)
            self.attempt(bars, view, situation, picks, variants, self.findings)
            self.used[situation] |= picks

    def _climb(
        self, bars: Bars, view: Any, situation: Situation, variants: Sequence[Variant], findings: Findings
    ) -> dict[Pick, Floats]:
        """Each round keeps only what made some check worse, so the climb ends. Returns all that it kept."""
        combinations = self.combinations[situation]
        kept: dict[Pick, Floats] = {}
        tried: set[bytes] = set()
        candidates: Iterable[Pick] = starting_picks(bars, combinations)
        while picks := _distinct(combinations, candidates, tried):
            governing = self.attempt(bars, view, situation, picks, variants, findings)
            kept |= {pick: picks[pick] for pick in governing}
            candidates = [neighbour for pick in governing for neighbour in combinations.neighbours(pick)]
        return kept

    def attempt(
        self,
        bars: Bars,
        view: Any,
        situation: Situation,
        picks: dict[Pick, Floats],
        variants: Sequence[Variant],
        findings: Findings,
    ) -> list[Pick]:
        order, governing = list(picks), set()
        plain = cache(lambda row: self.combinations[situation].name(order[row]))
        for variant in variants if picks else ():
            forces, valid = self._forces(bars, np.array(list(picks.values())), variant.response)
            if self.envelopes and situation == _STRENGTH:
                self.envelopes.widen(bars, forces, valid)

            def name(row: int, suffix: str = variant.suffix) -> str:
                self.named[plain(row) + suffix][situation] = order[row], suffix
                return plain(row) + suffix

            for clause in self.clauses[situation]:
                sheet = Sheet()
                clause.calculate(view, forces, sheet)
                governing |= findings.record(bars, clause, sheet, valid, name)
            if situation == _STRENGTH:
                governing |= findings.joints.record(bars, forces, valid, name)
        return [order[row] for row in sorted(governing)]

    def _forces(self, bars: Bars, factors: Floats, response: Response) -> tuple[Forces, Flags]:
        effects = response.combined(factors, bars.stations)
        # A NaN compares as false, so a clause would take it for "does not apply".
        broken = ~np.isfinite(effects.forces.sum(axis=0) + effects.displacements.sum(axis=0))
        self.findings.doubt(bars, broken, _NOT_FINITE)
        if broken.any():
            effects.forces[:, broken] = effects.displacements[:, broken] = 0.0
        valid = bars.judged & ~broken
        if effects.unstable is not None:
            self.findings.doubt(bars, effects.unstable, _NO_EQUILIBRIUM)
            valid &= ~effects.unstable
        if effects.buckled is not None:
            self.findings.doubt(bars, effects.buckled, LEANS_ON_BUCKLED)
        return Forces(bars, effects, factors, response), valid

    def _note_missing_forces(self, bars: Bars, view: Any, situation: Situation, other: Combinations) -> None:
        """The other limit state's forces show which members have a clause that is now left unchecked."""
        picks = _distinct(other, starting_picks(bars, other), set())
        forces, valid = self._forces(bars, np.array(list(picks.values())), self.structure.response)
        reason = _NO_SERVICE_FORCES if self.code.allowable_stress else _NO_FORCES_FOR[situation[0]]
        for clause in self.clauses[situation]:
            sheet = Sheet()
            clause.calculate(view, forces, sheet)
            self.findings.doubt(bars, sheet.applies & valid, reason)


def _distinct(combinations: Combinations, picks: Iterable[Pick], seen: set[bytes]) -> dict[Pick, Floats]:
    fresh = {}
    for pick in dict.fromkeys(picks):
        factors = combinations.factors(pick)
        if factors.tobytes() not in seen:
            seen.add(factors.tobytes())
            fresh[pick] = factors
    return fresh


def batches(structure: Structure, runs: Sequence[Run], rows: int) -> Iterator[list[Run]]:
    counts = np.diff(structure.response.stations.first)
    batch: list[Run] = []
    cells = 0
    for run in runs:
        batch.append(run)
        cells += rows * int(counts[list(run.bars)].sum())
        if cells >= _BATCH_CELLS:
            yield batch
            batch, cells = [], 0
    if batch:
        yield batch
