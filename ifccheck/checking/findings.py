"""Gathers, member by member, the governing point of each clause, and turns them into verdicts."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Clause, Code
from ifccheck.checking.connections import JointClause
from ifccheck.checking.joint_findings import JointFindings, clause_is_recalled
from ifccheck.checking.sheet import Drawing, Sheet
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.loads import LimitState
from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, Kind, Status
from ifccheck.model.text import Reason, Text

ROUNDING = 1e-9
_RUNNERS_UP = 6
"""Interaction formulas have several local peaks, so the search climbs from more than the best point."""

_NO_STRENGTH_CHECK = Reason(
    Text("No strength check was made."),
    Text('Give the member loads or forces, and keep "ultimate" in limit_states.'),
)


class Findings:
    def __init__(self, code: Code) -> None:
        self._code = code
        self.joints = JointFindings(code)
        self._checks: dict[int, dict[Clause, tuple[float, Check]]] = defaultdict(dict)
        self._frame_checks: dict[int, list[Check]] = defaultdict(list)
        self._reasons: dict[int, dict[Reason, None]] = defaultdict(dict)
        self._assumptions: dict[int, dict[Text, None]] = defaultdict(dict)
        self._drawings: dict[tuple[int, Clause], Drawing] = {}
        self._notes: dict[int, list[Any]] = defaultdict(list)

    def take_notes(self, notes: Iterable[tuple[int, Any]]) -> None:
        for member, note in notes:
            self._notes[member].append(note)

    def add_reason(self, member: int, reason: Reason) -> None:
        self._reasons[member][reason] = None

    def take_doubts(self, other: "Findings") -> None:
        for member, reasons in other._reasons.items():
            self._reasons[member] |= reasons
        self.joints.take_doubts(other.joints)

    def add_check(self, member: int, check: Check) -> None:
        """One that is made on the whole frame, by no clause of the member's own."""
        self._frame_checks[member].append(check)

    def doubt(self, bars: Bars, where: Flags, reason: Reason) -> None:
        for member in _members(bars, where):
            self.add_reason(member, reason)

    def record(self, bars: Bars, clause: Clause, sheet: Sheet, valid: Flags, name: Callable[[int], str]) -> set[int]:
        """Keeps what is worse than before. Returns the rows (combinations) that were, and their runners-up."""
        for where, reason in sheet.doubts:
            self.doubt(bars, where & valid, reason)
        for where, assumption in sheet.assumptions:
            for member in _members(bars, where & valid):
                self._assumptions[member][assumption] = None
        applies = sheet.applies & valid
        if not applies.any():
            return set()
        if clause.recalled:
            for member in _members(bars, applies):
                self._assumptions[member][clause_is_recalled(clause.number)] = None

        ratio = np.where(applies, sheet.ratio, -1.0)
        rows, columns = _governing(bars, ratio, sheet.locator)
        values = np.array([np.broadcast_to(value, valid.shape)[rows, columns] for value in sheet.values]).T.tolist()
        lines, improved = tuple(sheet.lines), set()
        for row, column, figures in zip(rows.tolist(), columns.tolist(), values, strict=True):
            figure, kept = float(ratio[row, column]), self._checks[int(bars.member[column])]
            if clause in kept and figure <= kept[clause][0] * (1 + ROUNDING):
                continue
            improved.add(row)
            if clause.kind is Kind.BUCKLING:
                improved.update(np.argsort(-ratio[:, column], kind="stable")[:_RUNNERS_UP].tolist())
            if sheet.drawing:
                self._drawings[int(bars.member[column]), clause] = sheet.drawing(row, column)
            along = bars.along[column] if sheet.along is None else sheet.along[row, column]
            kept[clause] = (
                figure,
                Check(
                    clause.kind,
                    clause.number,
                    clause.title,
                    Status.PASS if figure <= 1 + ROUNDING else Status.FAIL,
                    figure if math.isfinite(figure) else None,
                    name(row),
                    _place(bars, column, float(along)),
                    lines,
                    tuple(figures),
                ),
            )
        return improved

    def ratios(self, member: int) -> dict[Clause | JointClause, float]:
        """Of the member's own clauses."""
        return {clause: ratio for clause, (ratio, _) in self._checks.get(member, {}).items()}

    def verdict(self, index: int, member: Member) -> CodeResult:
        kept = self._checks.get(index, {})
        checks = tuple(self._drawn(index, clause) for clause in self._code.clauses if clause in kept)
        checks += tuple(self._frame_checks.get(index, ()))
        at_joints, joint_reasons, joint_assumptions = self.joints.conclude(index, member)
        checks += tuple(at_joints)
        reasons = [*member.gaps, *self._reasons.get(index, ()), *joint_reasons]
        reasons += [_not_finite(check) for check in checks if check.utilisation is None]
        strength = any(clause.limit_state is LimitState.ULTIMATE and clause.kind is not Kind.LIMIT for clause in kept)
        if not strength and not reasons:
            reasons.append(_NO_STRENGTH_CHECK)
        failed = any(check.status is Status.FAIL for check in checks)
        result = CodeResult(
            self._code.id,
            Status.FAIL if failed else Status.INCOMPLETE if reasons else Status.PASS,
            _utilisation(checks),
            tuple(dict.fromkeys(reasons)),
            tuple(dict.fromkeys([*member.assumptions, *self._assumptions.get(index, ()), *joint_assumptions])),
            checks,
        )
        return self._code.conclude(result, self._notes[index]) if index in self._notes else result

    def _drawn(self, member: int, clause: Clause) -> Check:
        check, drawing = self._checks[member][clause][1], self._drawings.get((member, clause))
        return replace(check, figures=drawing()) if drawing else check


def _place(bars: Bars, column: int, along: float) -> float:
    """Along the member. A derived bar runs on to its nodes, and what lies beyond an end is given at that end."""
    member = bars.members[bars.of_station[column]]
    length = member.axis.length if member and member.axis else math.inf
    return min(max(along, 0.0), length)


def _members(bars: Bars, where: Flags) -> list[int]:
    return np.unique(bars.member[np.atleast_2d(where).any(axis=0) & bars.judged]).tolist()


def _governing(bars: Bars, ratio: Floats, locator: Floats | None) -> tuple[Ints, Ints]:
    """The row and column of each member's highest ratio."""
    stations = np.arange(ratio.shape[1])
    highest = ratio.max(axis=0)
    # Of combinations that differ by round-off alone, the first has the fewest cases.
    rows = (ratio >= highest * (1 - ROUNDING)).argmax(axis=0)
    nearness = np.zeros(len(stations)) if locator is None else np.broadcast_to(locator, ratio.shape)[rows, stations]
    order = np.lexsort((-nearness, -highest.round(9), bars.member))
    columns = order[np.unique(bars.member[order], return_index=True)[1]]
    columns = columns[highest[columns] >= 0]
    return rows[columns], columns


def _utilisation(checks: Sequence[Check]) -> float | None:
    figures = [check.utilisation for check in checks if check.kind is not Kind.LIMIT]
    return None if None in figures else max((figure for figure in figures if figure is not None), default=None)


def _not_finite(check: Check) -> Reason:
    return Reason(
        Text("Clause {clause} finds no resistance, or a value that is not finite.", clause=check.label),
        Text("Look at the member's section, grade, lengths and forces."),
    )
