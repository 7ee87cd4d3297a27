"""Checks some members again, in a structure that is changed a little."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ifccheck.checking.bars import Bars, FrameState
from ifccheck.checking.checker import Checker, Situation, batches
from ifccheck.checking.code import Clause, Code
from ifccheck.checking.combinations import Pick
from ifccheck.checking.connections import JointClause, LoadedJoint
from ifccheck.checking.findings import ROUNDING, Findings
from ifccheck.checking.joint_findings import JointFindings
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.stability import Variant
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import Effects, Response, Stations
from ifccheck.model.loads import LimitState
from ifccheck.model.restraint import Run
from ifccheck.model.results import Kind
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason

AnyClause = Clause | JointClause


@dataclass
class Reading:
    """What a trial finds of one member."""

    ratios: dict[AnyClause, float] = field(default_factory=dict)
    doubts: set[Reason] = field(default_factory=set)
    exceeding: set[str] = field(default_factory=set)
    """The names of the combinations under which it fails."""
    worst: set[str] = field(default_factory=set)
    """Those of them that govern a clause."""

    @property
    def failing(self) -> list[AnyClause]:
        return [clause for clause, ratio in self.ratios.items() if ratio > 1 + ROUNDING]

    @property
    def utilisation(self) -> float | None:
        return max((ratio for clause, ratio in self.ratios.items() if clause.kind is not Kind.LIMIT), default=None)

    def take(self, clause: AnyClause, ratios: Floats, row: int, name: Callable[[int], str]) -> set[int]:
        """`ratios` run over the combinations, and peak at `row`. Returns that row if it is worse than before."""
        ratio, before = float(ratios[row]), self.ratios.get(clause, -1.0)
        if ratio > 1:
            self.exceeding.update(map(name, np.flatnonzero(ratios > 1).tolist()))
            self.worst.add(name(row))
        if ratio <= before:
            return set()
        self.ratios[clause] = ratio
        return {row}


@dataclass(frozen=True)
class Shortlist:
    """All that a trial looks at."""

    clauses: Collection[AnyClause]
    combinations: Collection[str]


class Altered:
    """A response whose cases are each multiplied by a factor, and then added to."""

    def __init__(self, base: Response, scale: Floats | float = 1.0, added: Effects | None = None) -> None:
        self._base, self._scale, self._added = base, scale, added
        self.stations: Stations = base.stations
        self.superposes = base.superposes

    @cached_property
    def cases(self) -> Effects:
        cases, scale = self._base.cases, np.reshape(self._scale, (-1, 1))
        forces, displacements = (self._added.forces, self._added.displacements) if self._added else (0.0, 0.0)
        return Effects(cases.forces * scale + forces, cases.displacements * scale + displacements)

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        effects = self._base.combined(factors * self._scale, stations)
        if self._added is None:
            return effects
        return replace(
            effects,
            forces=effects.forces + factors @ self._added.forces[..., stations],
            displacements=effects.displacements + factors @ self._added.displacements[..., stations],
        )


class Trials:
    def __init__(self, checker: Checker) -> None:
        self.checker = checker
        structure = checker.structure
        self.bars_of: dict[int, list[int]] = defaultdict(list)
        self._runs_of: dict[int, dict[int, None]] = defaultdict(dict)
        for number, run in enumerate(structure.runs):
            for index in run.bars:
                if (member := structure.bars[index].member) is not None and structure.has_forces[index]:
                    self.bars_of[member].append(index)
                    self._runs_of[member][number] = None

    def runs(self, members: Iterable[int]) -> list[Run]:
        numbers = {number for member in members for number in self._runs_of[member]}
        return [self.checker.structure.runs[number] for number in sorted(numbers)]

    def judged(self, members: Iterable[int]) -> Flags:
        judged = np.zeros(len(self.checker.structure.bars), dtype=bool)
        judged[[index for member in members for index in self.bars_of[member]]] = True
        return judged

    def read(
        self,
        shortlists: dict[int, Shortlist | None],
        structure: Structure,
        alter: Callable[[Response], Response],
        frame: FrameState,
        variants: Sequence[Variant],
        runs: Sequence[Run] | None = None,
        joints: Sequence[JointClause] = (),
    ) -> dict[int, Reading]:
        """A member with no shortlist gets the whole check. `variants` are those of the ultimate combinations.

        Joints are tried only by the clauses in `joints`.
        """
        trial = copy(self.checker)
        trial.structure = structure = replace(structure, response=alter(structure.response))
        trial.findings = probe = _Probe(trial)
        trial.envelopes, trial.used = None, defaultdict(dict)
        trial.variants = {
            LimitState.ULTIMATE: [replace(each, response=alter(each.response)) for each in variants],
            LimitState.SERVICE: [Variant("", structure.response)],
        }
        judged = self.judged(shortlists)
        for batch in batches(structure, self.runs(shortlists) if runs is None else runs, trial.widest):
            bars = Bars(structure, batch, judged, frame)
            view = trial.code.view(bars)
            lists = [shortlists[member] for member in np.unique(bars.member[bars.judged]).tolist()]
            if None in lists:
                trial.clauses, probe.joints.clauses = self.checker.clauses, list(joints)
                for situation in trial.situations:
                    trial.check(bars, view, situation)
            else:
                probe.joints.clauses = [each for each in joints if any(own and each in own.clauses for own in lists)]
                self._try_shortlisted(trial, bars, view, list(filter(None, lists)))
        return {member: probe.reading(member) for member in shortlists}

    def _try_shortlisted(self, trial: Checker, bars: Bars, view: object, lists: Sequence[Shortlist]) -> None:
        clauses = {clause for each in lists for clause in each.clauses}
        trial.clauses = {key: [each for each in own if each in clauses] for key, own in self.checker.clauses.items()}
        picks: dict[Situation, dict[Pick, set[str]]] = defaultdict(lambda: defaultdict(set))
        for name in {name for each in lists for name in each.combinations}:
            for situation, (pick, suffix) in trial.named[name].items():
                picks[situation][pick].add(suffix)
        for situation in (each for each in trial.situations if trial.clauses[each] or trial.findings.joints.clauses):
            variants = trial.variants[situation[0]]
            known = {variant.suffix for variant in variants}
            for variant in variants:
                # A combination that was solved in another way is tried in all the present ones.
                own = [pick for pick, ways in picks[situation].items() if variant.suffix in ways or ways - known]
                factors = {pick: trial.combinations[situation].factors(pick) for pick in sorted(own)}
                trial.attempt(bars, view, situation, factors, [variant], trial.findings)


class _Probe(Findings):
    """Keeps the figures, and no sheets."""

    def __init__(self, checker: Checker) -> None:
        super().__init__(checker.code)
        self._readings: dict[int, Reading] = defaultdict(Reading)
        self.joints = _JointProbe(checker.code, self._readings)

    def reading(self, member: int) -> Reading:
        return replace(self._readings[member], doubts={*self._reasons[member], *self.joints.doubts(member)})

    def record(self, bars: Bars, clause: Clause, sheet: Sheet, valid: Flags, name: Callable[[int], str]) -> set[int]:
        for where, reason in sheet.doubts:
            self.doubt(bars, where & valid, reason)
        applies, improved = sheet.applies & valid, set()
        if not applies.any():
            return set()
        starts = bars.first[:-1]
        by_bar = np.maximum.reduceat(np.where(applies, sheet.ratio, -1.0), starts, axis=1)
        worst = zip(bars.member[starts].tolist(), by_bar.max(axis=0).tolist(), by_bar.argmax(0).tolist(), strict=True)
        for place, (member, ratio, row) in enumerate(worst):
            if ratio >= 0:
                improved |= self._readings[member].take(clause, by_bar[:, place], row, name)
        return improved


class _JointProbe(JointFindings):
    def __init__(self, code: Code, readings: dict[int, Reading]) -> None:
        super().__init__(code)
        self._readings = readings

    def _keep(
        self, index: int, at: LoadedJoint, clause: JointClause, sheet: Sheet, valid: Flags, name: Callable[[int], str]
    ) -> set[int]:
        ratios = np.where(sheet.applies & valid, sheet.ratio, -1.0)
        return self._readings[index].take(clause, ratios, int(ratios.argmax()), name)
