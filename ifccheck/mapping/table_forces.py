"""From a force table to load cases, and to diagrams for each member."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.extract.records import CombinationRecord
from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.mapping.actions import combination_limit_state, names_self_weight, spells_factors
from ifccheck.mapping.cases import classify_cases
from ifccheck.mapping.diagrams import (
    ENVELOPE_CORNERS,
    Piece,
    envelope_corner,
    joined,
    placed_piece,
    with_envelope_peaks,
    with_span_moments,
)
from ifccheck.mapping.members import MappedMembers
from ifccheck.mapping.overrides import CaseOverride, Overrides
from ifccheck.mapping.table_chords import of_all_chords
from ifccheck.mapping.table_matching import Match, match_table
from ifccheck.mechanics.sections import WEBBED_SHAPES
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MemberDiagram
from ifccheck.model.loads import Action, LoadCase
from ifccheck.model.member import Member
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_COMBINED = (Action.ULTIMATE, Action.SERVICE)
_SPELLED_OUT = re.compile(r"(ULS|SLS)[^:]*: (0|-?[\d.]+·.+)")
"""How ifccheck names the combinations that it solved."""
_JOINT_ZONE = 0.6
"""Analysis programs give no forces within a joint, and their bars run on to its centre."""

_LEFT_OUT = Reason(
    Text("The force table has no rows for the member."),
    Text("Add them under its GUID, or name its label under [force_table.members]."),
)
_NO_LOAD = Reason(
    Text("The force table has no load beyond self-weight."),
    Text("Add the other load cases, or rename the case if it holds more."),
)
_SHORT = Reason(
    Text("The table's rows do not reach from one end of the member to the other."),
    Text("Add rows at both ends, or give a single row that holds along the whole member."),
)
_TWICE = Reason(
    Text("Two sets of rows in the table give the same stretch of the member in the same case."),
    Text("Keep one of them."),
)
_TURNED = Reason(
    Text("The web of the member lies otherwise in the force table than in the model."),
    Text("Turn the member in one of the two."),
)


@dataclass(frozen=True)
class TableForces:
    cases: list[LoadCase]
    diagrams: dict[int, dict[str, MemberDiagram]]
    lengths: dict[int, float]
    assumptions: list[Text]
    warnings: list[Text]


def map_table(table: TableRecord, mapped: MappedMembers, overrides: Overrides) -> TableForces:
    """Adds to the gaps and assumptions of the members."""
    cases, assumptions, warnings, doubt = _classified(table, overrides)
    matches = match_table(table, mapped, overrides.table_members)
    rows_of: dict[int, dict[int, list[tuple[TableMember, Match]]]] = defaultdict(lambda: defaultdict(list))
    for row, match in matches.found:
        rows_of[match.member][match.chord].append((row, match))
    doubt += _weight_alone(table, cases)
    envelopes = {name for row in table.members for name, each in row.diagrams.items() if each.least is not None}
    strays = {name for row in matches.unmatched for name in row.diagrams}
    # A member may well be given its own combinations alone, unless a mistyped name may have lost it one.
    needed = [
        case.name
        for case in cases
        if case.action is not Action.IGNORE and (case.action not in _COMBINED or case.name in strays)
    ]
    forces = TableForces(
        [part for case in cases for part in _corners(case, case.name in envelopes)],
        {},
        {},
        [*table.assumptions, *assumptions],
        [*table.warnings, *warnings, *matches.warnings],
    )
    for index, member in enumerate(mapped.members):
        if index not in rows_of:
            member.gaps.append(_LEFT_OUT)
        elif member.axis and member.section:
            chords = {chord: _pieces(member, rows, bool(table.program)) for chord, rows in rows_of[index].items()}
            forces.lengths[index] = max(length for _, length in chords.values())
            pieces = of_all_chords(member, {chord: by_case for chord, (by_case, _) in chords.items()})
            forces.diagrams[index] = _diagrams(member, pieces, envelopes)
            member.gaps += doubt
            if missing := [name for name in needed if name not in pieces]:
                member.gaps.append(_missing_cases(missing))
    return forces


def _classified(
    table: TableRecord, overrides: Overrides
) -> tuple[list[LoadCase], list[Text], list[Text], list[Reason]]:
    combined, unsure = {}, []
    spelled = {case.name: found for case in table.cases if (found := _SPELLED_OUT.fullmatch(case.name))}
    factored = [case.name for case in table.cases if spells_factors(case.name) and not case.action_type]
    for name, purpose in (dict.fromkeys(factored, "") | table.combinations | dict.fromkeys(spelled, "")).items():
        state = combination_limit_state(CombinationRecord(spelled[name][1] if name in spelled else name, (), purpose))
        combined[name] = CaseOverride(Action(state or Action.ULTIMATE))
        if state is None and name not in overrides.cases:
            unsure.append(name)
    cases, assumptions, warnings = classify_cases(
        table.cases, replace(overrides, cases=combined | dict(overrides.cases)), empty_too=True
    )
    if {found[1] for found in spelled.values()} == {"ULS", "SLS"}:
        terms = " + ".join(found[2] for found in spelled.values()) + " + "
        cases = [replace(case, spent=f"·{case.name} + " in terms) for case in cases]
        assumptions.append(Text("The table's combinations spell out its load cases, which are not combined again."))
    doubt = []
    if unsure:
        names = ", ".join(unsure)
        assumptions.append(Text("These are taken as ultimate, for nothing says otherwise: {names}.", names=names))
        if all(case.name in unsure or case.action in (Action.SERVICE, Action.IGNORE) for case in cases):
            line = f'{json.dumps(unsure[0], ensure_ascii=False)} = "ultimate"'
            cause = Text("Nothing tells whether the table's combinations are factored.")
            doubt.append(Reason(cause, Text("Give each a line such as {line} under [load_cases].", line=line)))
    return cases, assumptions, warnings, doubt


def _weight_alone(table: TableRecord, cases: Sequence[LoadCase]) -> list[Reason]:
    loaded = {
        name
        for row in table.members
        for name, diagram in row.diagrams.items()
        if diagram.forces.any() or diagram.least is not None
    }
    acting = [case.name for case in cases if case.name in loaded and case.action is not Action.IGNORE]
    own = [name for name in acting if not _SPELLED_OUT.fullmatch(name)]
    return [_NO_LOAD] if own and all(map(names_self_weight, own)) else []


def _corners(case: LoadCase, is_envelope: bool) -> Iterator[LoadCase]:
    if not is_envelope:
        yield case
        return
    rivals = case.exclusive or (None if case.action in (Action.WIND, Action.SEISMIC) else f"envelope {case.name}")
    yield from (replace(case, name=_corner_name(case.name, corner), exclusive=rivals) for corner in ENVELOPE_CORNERS)


def _corner_name(name: str, corner: Sequence[str]) -> str:
    return "{} (N {}, My {}, Mz {})".format(name, *corner)


def _pieces(
    member: Member, rows: Sequence[tuple[TableMember, Match]], from_program: bool
) -> tuple[dict[str, Piece], float]:
    """The member's forces in each case, and the length over which the table gives them."""
    assert member.axis
    by_case: dict[str, list[Piece]] = defaultdict(list)
    for row, match in rows:
        member.gaps += row.problems
        turn = _turn(member, row, match)
        member.has_envelope |= any(diagram.least is not None for diagram in row.diagrams.values())
        for name, diagram in row.diagrams.items():
            if row.x_in_fractions and diagram.x is not None:
                diagram = replace(diagram, x=diagram.x * match.length)
            by_case[name].append(placed_piece(diagram, match, turn))
    first = min(0.0, *(piece.x[0] for pieces in by_case.values() for piece in pieces))
    last = max(member.axis.length, *(piece.x[-1] for pieces in by_case.values() for piece in pieces))

    length = member.axis.length
    slack = min(_JOINT_ZONE, 0.15 * length) if from_program else max(0.01, 0.01 * length)
    for pieces in by_case.values():
        pieces.sort(key=lambda piece: piece.x[0])
        starts, ends = [*(piece.x[0] for piece in pieces), length], [0.0, *(piece.x[-1] for piece in pieces)]
        unseen = np.subtract(starts, ends)
        if unseen.max() > slack * (2 if from_program else 1) or unseen[0] > slack:
            member.gaps.append(_SHORT)
        elif unseen.max() > 0.01 * length:
            member.assumptions.append(
                Text("The table has no rows within the joints; its last forces hold to the ends.")
            )
        if (unseen[1:-1] < -slack).any():
            member.gaps.append(_TWICE)
    if last - first > length + max(2 * _JOINT_ZONE, 0.1 * length):
        cause = Text(
            "The member is {table:.3g} m long in the table and {model:.3g} m in the model.",
            table=last - first,
            model=length,
        )
        member.gaps.append(Reason(cause, Text("See that the rows are this member's, and the unit of x.")))
    elif last - first > 1.01 * length:
        member.assumptions.append(
            Text("The member is a little longer in the table than in the model; all rows are used.")
        )
    return {name: joined(pieces, -first) for name, pieces in by_case.items()}, last - first


def _turn(member: Member, row: TableMember, match: Match) -> Floats:
    """From the table's y and z to the member's. A table that does not give its z shares the member's."""
    assert member.axis and member.section
    x, *across = member.axis.axes
    if row.z is None or abs(row.z @ x) > 0.5 or not np.isfinite(match.stretch).all():
        return np.diag([match.sense, 1.0])
    z = row.z - x * (row.z @ x)
    z /= np.linalg.norm(z)
    turn = np.array(across) @ np.array([np.cross(z, match.sense * x), z]).T
    if member.section.shape in (*WEBBED_SHAPES, Shape.BUILT_UP) and abs(turn[1, 1]) < 0.98:
        member.gaps.append(_TURNED)
    return turn


def _diagrams(member: Member, pieces: dict[str, Piece], envelopes: set[str]) -> dict[str, MemberDiagram]:
    diagrams: dict[str, MemberDiagram] = {}
    for name, piece in pieces.items():
        if name in envelopes:
            widened, peaked = with_envelope_peaks(piece)
            diagrams |= {_corner_name(name, corner): envelope_corner(widened, corner) for corner in ENVELOPE_CORNERS}
        else:
            diagrams[name], peaked = with_span_moments(piece)
        if peaked:
            member.assumptions.append(Text("The shear changes sign between two rows, so the moment's peak was added."))
    if member.has_envelope:
        member.assumptions.append(
            Text("Envelope rows are not concurrent: the worst N goes with the worst M, which is taken as uniform.")
        )
    return diagrams


def _missing_cases(names: Sequence[str]) -> Reason:
    return Reason(
        Text("The table has no rows of the member in these cases: {names}.", names=", ".join(names)),
        Text("Add them, with zeros where it has no force."),
    )
