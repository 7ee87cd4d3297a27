"""Runs a code's clauses on the joints of its members, and keeps the worst of each clause at each joint."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.connections import ALWAYS, JointClause, LoadedJoint, has_resistance
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.figures import JointPlace
from ifccheck.model.joints import Joint
from ifccheck.model.member import Member
from ifccheck.model.results import Check, Kind, Line, Quantity, Status
from ifccheck.model.section import Section
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

_ROUNDING = 1e-9
_BREACH = (
    Line("η", "the ratio of the two lines above where it exceeds 1, else 0", Quantity.NUMBER),
    Line("η,lim", "", Quantity.NUMBER),
)
_NO_RULES = Text("This code has no rules for joints, so those of the member are not checked.")
_NOT_CHECKED = {
    JointPlace.START: Text("The resistance of the joint at the member's start is not checked."),
    JointPlace.END: Text("The resistance of the joint at the member's end is not checked."),
    JointPlace.ALONG: Text("The resistance of the joints between the member's ends is not checked."),
}
_NO_FORCES = Reason(
    Text("A joint of the member has no forces for its strength checks."),
    Text('Give the member loads or forces, and keep "ultimate" in limit_states.'),
)


@dataclass
class JointNotes:
    """Of one member."""

    checks: dict[tuple[Joint, JointClause], tuple[float, Check]] = field(default_factory=dict)
    reasons: dict[Reason, None] = field(default_factory=dict)
    assumptions: dict[Text, None] = field(default_factory=dict)
    loaded: set[Joint] = field(default_factory=set)


class JointFindings:
    def __init__(self, code: Code) -> None:
        self._code = code
        self.clauses = [each for each in code.joint_clauses if not each.detailing]
        """Those that `record` runs."""
        self._notes: dict[int, JointNotes] = defaultdict(JointNotes)

    def record(self, bars: Bars, forces: Forces, valid: Flags, name: Callable[[int], str]) -> set[int]:
        """Returns the rows (combinations) that made some check worse."""
        rows = set()
        for index, joint, column in _joints_in(bars) if self.clauses else ():
            if not valid[:, column].any():
                continue
            member, section = bars.structure.members[index], bars.items[bars.of_station[column]].section
            at_end = np.array(
                [each[:, column] for each in (forces.N, forces.Vy, forces.Vz, forces.T, forces.My, forces.Mz)]
            )
            loaded = LoadedJoint(joint, member, section, member.material.grade, self._code.options, at_end)
            self._notes[index].loaded.add(joint)
            for clause in self.clauses:
                rows |= self._run(index, loaded, clause, valid[:, column], name)
        return rows

    def take_doubts(self, other: "JointFindings") -> None:
        for index, notes in other._notes.items():
            self._notes[index].reasons |= notes.reasons

    def doubts(self, index: int) -> set[Reason]:
        return set(self._notes[index].reasons)

    def ratios(self, index: int) -> dict[JointClause, float]:
        """The highest over the member's joints, once it is concluded."""
        ratios: dict[JointClause, float] = {}
        for (_, clause), (ratio, _) in self._notes[index].checks.items():
            ratios[clause] = max(ratio, ratios.get(clause, 0.0))
        return ratios

    def conclude(self, index: int, member: Member) -> tuple[list[Check], list[Reason], list[Text]]:
        """Adds the rules that need no forces, and names the joints whose resistance nothing checked."""
        joints = member.design.joints or ()
        if not joints:
            return [], [], []
        if not self._code.joint_clauses:
            return [], [], [_NO_RULES]
        if member.section:
            self._check_detailing(index, member, member.section)
        notes = self._notes[index]
        reasons = [*(gap for joint in joints for gap in joint.gaps), *notes.reasons]
        unloaded = any(has_resistance(joint) and joint not in notes.loaded for joint in joints)
        if unloaded and self.clauses and not member.gaps:
            reasons.append(_NO_FORCES)
        resisting = {joint for joint, clause in notes.checks if not clause.detailing}
        unchecked = [_NOT_CHECKED[_end(joint)] for joint in joints if joint not in resisting]
        keys = [(joint, clause) for joint in joints for clause in self._code.joint_clauses]
        return (
            [notes.checks[key][1] for key in keys if key in notes.checks],
            reasons,
            [*(text for joint in joints for text in joint.assumptions), *notes.assumptions, *unchecked],
        )

    def _check_detailing(self, index: int, member: Member, section: Section) -> None:
        for joint in member.design.joints or ():
            unloaded = LoadedJoint(joint, member, section, member.material.grade, self._code.options, np.zeros((6, 1)))
            for clause in (each for each in self._code.joint_clauses if each.detailing):
                self._run(index, unloaded, clause, ALWAYS, lambda row: "")

    def _run(
        self, index: int, at: LoadedJoint, clause: JointClause, valid: Flags, name: Callable[[int], str]
    ) -> set[int]:
        notes, rows = self._notes[index], set()
        for sheet in clause.calculate(at):
            notes.reasons |= {reason: None for where, reason in sheet.doubts if (where & valid).any()}
            notes.assumptions |= {text: None for where, text in sheet.assumptions if (where & valid).any()}
            rows |= self._keep(index, at, clause, sheet, valid, name)
        return rows

    def _keep(
        self, index: int, at: LoadedJoint, clause: JointClause, sheet: Sheet, valid: Flags, name: Callable[[int], str]
    ) -> set[int]:
        notes = self._notes[index]
        ratios: Floats = np.where(sheet.applies & valid, sheet.ratio, -1.0)
        row = int(ratios.argmax())
        ratio, key = float(ratios[row]), (at.joint, clause)
        if ratio < 0 or (key in notes.checks and ratio <= notes.checks[key][0] * (1 + _ROUNDING)):
            return set()
        if clause.recalled:
            notes.assumptions[clause_is_recalled(clause.number)] = None
        check = Check(
            Kind.CONNECTION,
            clause.number,
            clause.title,
            Status.PASS if ratio <= 1 + _ROUNDING else Status.FAIL,
            ratio if math.isfinite(ratio) else None,
            name(row),
            _place(at.joint, at.member),
            tuple(sheet.lines),
            tuple(float(np.broadcast_to(value, valid.shape)[row]) for value in sheet.values),
            (*(sheet.drawing(row, 0)() if sheet.drawing else ()), _end(at.joint)),
        )
        if clause.detailing and check.status is Status.PASS:
            # A spacing that is just enough says nothing of how much more load the member could take.
            check = replace(check, utilisation=0.0, lines=check.lines + _BREACH, values=(*check.values, 0.0, 1.0))
        notes.checks[key] = ratio, check
        return {row}


def clause_is_recalled(number: str) -> Text:
    return Text("Clause {clause} is recalled, and was not compared with a published source.", clause=number)


def _end(joint: Joint) -> JointPlace:
    return JointPlace.ALONG if joint.along is not None else JointPlace.START if joint.at_start else JointPlace.END


def _place(joint: Joint, member: Member) -> float:
    if joint.along is not None:
        return joint.along
    return 0.0 if joint.at_start or member.axis is None else member.axis.length


def _joints_in(bars: Bars) -> Iterator[tuple[int, Joint, int]]:
    """The member's index, a joint whose resistance can be checked, and the batch's station at that end."""
    structure = bars.structure
    jointed = {
        bar.member for bar, member in zip(bars.items, bars.members, strict=True) if member and member.design.joints
    }
    if not jointed:
        return
    columns = {station: column for column, station in enumerate(bars.stations.tolist())}
    for index, ends in _end_stations(structure, jointed).items():
        for joint in filter(has_resistance, structure.members[index].design.joints or ()):
            if (column := columns.get(ends[not joint.at_start])) is not None:
                yield index, joint, column


def _end_stations(structure: Structure, members: set[int | None]) -> dict[int, tuple[int, int]]:
    """A member's bars may lie in several runs, and so in several batches."""
    own: dict[int, list[tuple[float, int]]] = defaultdict(list)
    for number, bar in enumerate(structure.bars):
        if bar.member is not None and bar.member in members:
            own[bar.member].append((bar.along, number))
    first = structure.response.stations.first
    return {index: (int(first[min(bars)[1]]), int(first[max(bars)[1] + 1]) - 1) for index, bars in own.items()}
