"""The beam end forces and section forces of STAAD.

Its y lies along the web and is our z, so its z is our -y. End forces act on the member, along its axes.
Section forces have the signs of the forces at the start: compression and hogging are positive.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.extract.tables.diagrams import Bound, Rows, gather
from ifccheck.extract.tables.forces import FORCES, Notes, read_forces, read_positions
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.numbers import decimal_mark
from ifccheck.extract.tables.sheets import Sheet
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import MY, MZ, VY, VZ, N
from ifccheck.model.text import Text

_SIGNS_AT_START = np.array([-1, -1, 1, -1, -1, -1])[:, None]
_CLEAR_SHEAR = 1e3
"""Below it, the table's three decimals blur the ratio of moment to shear."""
_SAME = 2e-3
_ROUNDING = 10.0


def read_staad(sheets: Sequence[Sheet], decimal: str | None) -> TableRecord | None:
    found = [find_grid(sheet, "STAAD", {"member"}, {"case"}, {"node", "x"}, FORCES) for sheet in sheets]
    grids = [grid for grid in found if grid]
    if not grids:
        return None
    notes, mark = Notes(), decimal_mark(grids, decimal)
    notes.assumptions.append(Text("STAAD's local y is taken along the web, as in a model with Y up."))
    parts = [_section_rows(grid, mark, notes) for grid in grids if "x" in grid.columns]
    sectioned = {name for part in parts for name in part.members}
    ends = [_end_rows(_not_of(sectioned, grid, notes), mark, notes) for grid in grids if "x" not in grid.columns]
    members, cases = gather(parts + ends)
    _note_span_loads([member for member in members if member.labels[0] not in sectioned], notes)
    members = [member if member.labels[0] in sectioned else _measured(member) for member in members]
    return notes.record(sheets[0].file, "STAAD", members, map(CaseRecord, cases), {})


def _section_rows(whole: Grid, mark: str, notes: Notes) -> Rows:
    grid, forces = read_forces(whole.filled_down("member", "case"), mark, notes)
    x = read_positions(grid, mark)
    return Rows(grid, grid.names("member"), grid.names("case"), x, _SIGNS_AT_START * forces, np.zeros(len(x), np.intp))


def _not_of(sectioned: set[str], whole: Grid, notes: Notes) -> Grid:
    grid = whole.filled_down("member", "case")
    kept = np.array([name not in sectioned for name in grid.names("member")], dtype=bool)
    if count := int((~kept).sum()):
        notes.warnings.append(
            Text("End forces of members that have section forces are left out: {count} rows.", count=count)
        )
    return grid.only(kept)


def _end_rows(whole: Grid, mark: str, notes: Notes) -> Rows:
    grid, forces = read_forces(whole, mark, notes)
    members, cases = grid.names("member"), grid.names("case")
    _require_pairs(grid, members, cases)
    at_end = np.arange(len(members)) % 2
    bounds = np.where(_unsigned(cases, forces), Bound.UNSIGNED, Bound.NONE)
    return Rows(grid, members, cases, at_end.astype(float), _SIGNS_AT_START * forces * (1 - 2 * at_end), bounds)


def _require_pairs(grid: Grid, members: list[str], cases: list[str]) -> None:
    """Only the order of the rows tells the start from the end, and the signs depend on it."""
    keys, nodes = list(zip(members, cases, strict=True)), grid.names("node")
    ends: dict[str, list[str]] = {}
    for index in range(0, len(keys), 2):
        pair = nodes[index : index + 2]
        if len(set(pair)) != 2 or keys[index] != keys[index + 1] or ends.setdefault(members[index], pair) != pair:
            raise grid.error(
                index,
                "node",
                f'beam "{members[index]}" does not have its start node and then its end node in case '
                f'"{cases[index]}". Copy the whole table of beam end forces, not its summary, and do not sort it.',
            )


def _unsigned(cases: list[str], forces: Floats) -> Flags:
    """A response spectrum has no negative value anywhere, which end forces in equilibrium with an axial force have."""
    case = np.unique(cases, return_inverse=True)[1]
    return np.asarray(((np.bincount(case, (forces < 0).any(axis=0)) == 0) & (np.bincount(case, forces[N]) > 0))[case])


def _shears_and_rises(member: TableMember) -> tuple[Floats, Floats, Flags]:
    """In both planes of each signed case: the shear, the rise of the moment, and whether the shear is constant."""
    signed = [diagram.forces[:, [0, -1]] for diagram in member.diagrams.values() if diagram.least is None]
    forces = np.array(signed).reshape(-1, 6, 2)
    shears, moments = forces[:, [VY, VZ]].reshape(-1, 2), forces[:, [MZ, MY]].reshape(-1, 2)
    return (
        shears[:, 0],
        moments[:, 1] - moments[:, 0],
        np.isclose(shears[:, 0], shears[:, 1], rtol=_SAME / 2, atol=_ROUNDING),
    )


def _measured(member: TableMember) -> TableMember:
    """Under a constant shear, the length is the rise of the moment over the shear."""
    shears, rises, constant = _shears_and_rises(member)
    clear = constant & (abs(shears) > _CLEAR_SHEAR)
    lengths = rises[clear] / shears[clear]
    if not len(lengths) or np.ptp(lengths) >= _SAME * 2 * lengths.min():
        return replace(member, x_in_fractions=True)
    length = float(lengths[abs(shears[clear]).argmax()])
    diagrams = {
        case: replace(diagram, x=None if diagram.x is None else diagram.x * length)
        for case, diagram in member.diagrams.items()
    }
    return replace(member, diagrams=diagrams, length=length)


def _note_span_loads(members: list[TableMember], notes: Notes) -> None:
    if loaded := [member.labels[0] for member in members if not _shears_and_rises(member)[2].all()]:
        notes.warnings.append(
            Text(
                "The table has only end forces, but {count} members, such as {name}, carry load between their ends. "
                "A point load there gives a larger moment than the ends show: export the section forces instead.",
                count=len(loaded),
                name=loaded[0],
            )
        )
