"""Runs a code's clauses over a structure, in batches that bound memory."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Combinations, Pick, combine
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


@dataclass(frozen=True)
class Verdicts:
    results: dict[int, CodeResult]
    """By the index of each member that the code covers."""
    combinations: dict[str, Floats]
    """Factors of all the combinations where they are few, else of those that came to govern a check."""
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
    checker = _Checker(structure, code, given)
    judged = checker.judged_bars()
    stability = checker.check_frame(judged) if LimitState.ULTIMATE in limit_states else None
    runs = [run for run in structure.runs if judged[list(run.bars)].any()]
    done = 0
    for batch in _batches(structure, runs, checker.widest):
        bars = Bars(structure, batch, judged)
        view = code.view(bars)
        for state in limit_states:
            checker.check(bars, view, state)
        done += len(batch)
        progress(done / len(runs))
    results = {
        index: checker.findings.verdict(index, member)
        for index, member in enumerate(structure.members)
        if member.material.kind in (code.material, MaterialKind.UNKNOWN)
    }
    return checker.verdicts(results, stability)


class _Checker:
    def __init__(self, structure: Structure, code: Code, given: Sequence[Combination]) -> None:
        self.structure, self.code = structure, code
        self.findings = Findings(code)
        self.variants = {state: [Variant("", structure.response)] for state in LimitState}
        effects = structure.response.cases
        acts = np.logical_or(effects.forces.any(axis=(0, 2)), effects.displacements.any(axis=(0, 2)))
        self.combinations = {
            state: combine(state, code.hypotheses(), structure.cases, acts, given) for state in LimitState
        }
        self.few = {
            state: _distinct(combinations, combinations.every(), set())
            for state, combinations in self.combinations.items()
            if combinations.count <= TRY_ALL_UP_TO
        }
        self.used = {state: dict(self.few.get(state, {})) for state in LimitState}
        searching = len(self.few) < len(LimitState)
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
        combinations, analysis = self.combinations[state], restrained_analysis(self.structure)
        if analysis is None or not combinations.count or not self.structure.has_forces.any():
            return None
        picks = self.few.get(state) or _distinct(combinations, compressing_picks(self.structure, combinations), set())
        named = {combinations.name(pick): factors for pick, factors in picks.items()}
        stability = judge_buckling(self.structure, analysis, self.code, named, judged, self.findings)
        self.variants[state] = swayed_variants(analysis, self.code, stability) or self.variants[state]
        return stability

    def verdicts(self, results: dict[int, CodeResult], stability: Stability | None) -> Verdicts:
        used, second_order = {}, {}
        for state, picks in self.used.items():
            for (pick, factors), variant in product(picks.items(), self.variants[state]):
                name = self.combinations[state].name(pick) + variant.suffix
                used[name] = factors
                if variant.response is not self.structure.response:
                    second_order[name] = variant.response
        return Verdicts(results, used, stability, second_order)

    def check(self, bars: Bars, view: Any, state: LimitState) -> None:
        combinations = self.combinations[state]
        other = next(self.combinations[each] for each in LimitState if each is not state)
        if not combinations.holds_load and other.holds_load:
            self._note_missing_forces(bars, view, state, other)
        elif state in self.few:
            self._try(bars, view, state, self.few[state])
        else:
            tried: set[bytes] = set()
            candidates: Iterable[Pick] = starting_picks(bars, combinations)
            # Each round keeps only what made some check worse, so the climb ends.
            while picks := _distinct(combinations, candidates, tried):
                governing = self._try(bars, view, state, picks)
                self.used[state] |= {pick: picks[pick] for pick in governing}
                candidates = [neighbour for pick in governing for neighbour in combinations.neighbours(pick)]

    def _try(self, bars: Bars, view: Any, state: LimitState, picks: dict[Pick, Floats]) -> list[Pick]:
        if not picks:
            return []
        order = list(picks)
        rows = {row for variant in self.variants[state] for row in self._run_clauses(bars, view, state, picks, variant)}
        return [order[row] for row in sorted(rows)]

    def _run_clauses(
        self, bars: Bars, view: Any, state: LimitState, picks: dict[Pick, Floats], variant: Variant
    ) -> set[int]:
        order = list(picks)
        forces, valid = self._forces(bars, np.array(list(picks.values())), variant.response)
        name = cache(lambda row: self.combinations[state].name(order[row]) + variant.suffix)
        governing: set[int] = set()
        for clause in self.code.clauses:
            if clause.limit_state is state:
                sheet = Sheet()
                clause.calculate(view, forces, sheet)
                governing |= self.findings.record(bars, clause, sheet, valid, name)
        return governing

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
        return Forces(bars, effects), valid

    def _note_missing_forces(self, bars: Bars, view: Any, state: LimitState, other: Combinations) -> None:
        """The other limit state's forces show which members have a clause that is now left unchecked."""
        picks = _distinct(other, starting_picks(bars, other), set())
        forces, valid = self._forces(bars, np.array(list(picks.values())), self.structure.response)
        for clause in self.code.clauses:
            if clause.limit_state is state:
                sheet = Sheet()
                clause.calculate(view, forces, sheet)
                self.findings.doubt(bars, sheet.applies & valid, _NO_FORCES_FOR[state])


def _distinct(combinations: Combinations, picks: Iterable[Pick], seen: set[bytes]) -> dict[Pick, Floats]:
    fresh = {}
    for pick in dict.fromkeys(picks):
        factors = combinations.factors(pick)
        if factors.tobytes() not in seen:
            seen.add(factors.tobytes())
            fresh[pick] = factors
    return fresh


def _batches(structure: Structure, runs: Sequence[Run], rows: int) -> Iterator[list[Run]]:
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
