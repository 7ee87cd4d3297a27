"""The frame forces of ETABS and SAP2000.

Their axis 2 lies along the web and is our z, so axis 3 is our -y. Positive M3 and M2 compress the +2 and +3 faces,
and V2 = -dM3/dx, V3 = -dM2/dx.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.extract.tables.csi_model import Definitions, titled_tables
from ifccheck.extract.tables.diagrams import Bound, Rows, gather
from ifccheck.extract.tables.forces import Notes, read_forces, read_positions
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.headers import case_record, plain, spellings
from ifccheck.extract.tables.numbers import decimal_mark
from ifccheck.extract.tables.sheets import Sheet
from ifccheck.model.arrays import Ints
from ifccheck.model.text import InputError, Text

_SIGNS = np.array([1, 1, -1, 1, 1, -1])[:, None]
_BENDING = {"Vy", "Vz", "My", "Mz"}
_BOUND_IN_NAME = re.compile(r"(.+?)(?: (max|min))?", re.IGNORECASE | re.DOTALL)


def read_csi(sheets: Sequence[Sheet], decimal: str | None) -> TableRecord | None:
    tables = list(titled_tables(sheets))
    found = [(title, find_grid(table, "CSI", {"member", "unique"}, {"x"}, _BENDING), table) for title, table in tables]
    grids = [grid for _, grid, _ in found if grid]
    if not grids:
        return None
    notes, definitions, mark = Notes(), Definitions(tables), decimal_mark(grids, decimal)
    if unread := [title for title, grid, table in found if not grid and find_grid(table, "CSI", {"N"}, _BENDING)]:
        text = Text("These tables have no stations along frames and are not read: {names}.", names=", ".join(unread))
        notes.warnings.append(text)
    types = definitions.case_types()
    grids = _without_repeats(_without_modes(grids, types, notes), notes)
    parts = [_rows(grid, mark, types, notes) for grid in grids]
    members, names = gather(parts)
    kinds = {case: kind for part in parts for case, kind in zip(part.cases, _kinds(part.grid, types), strict=True)}
    cases = [
        case_record(case.name, "seismic", "seismic") if kinds[case.name] == "spectrum" else case
        for case in definitions.cases(names)
    ]
    combinations = {name: "" for name in names if kinds[name] == "combination"}
    program = "ETABS" if {"story", "unique"} & set(grids[0].columns) else "SAP2000"
    members = _labelled(members, parts, definitions.lengths(mark))
    return notes.record(sheets[0].file, program, members, cases, combinations)


def _members(grid: Grid) -> list[str]:
    """A label repeats on each story, and names one member only with it."""
    if "story" in grid.columns and "member" in grid.columns:
        return list(map("{}/{}".format, grid.names("story"), grid.names("member")))
    return grid.names("unique" if "unique" in grid.columns else "member")


def _cases_and_steps(grid: Grid) -> tuple[list[str], list[str]]:
    """Older versions have no column for the step, and put Max or Min after the name."""
    names = grid.names("case" if "case" in grid.columns or "combination" not in grid.columns else "combination")
    if "step" in grid.columns:
        return names, grid.texts("step", plain)
    split = {name: match.groups("") for name in set(names) if (match := _BOUND_IN_NAME.fullmatch(name))}
    return [split[name][0] for name in names], [split[name][1].lower() for name in names]


def _kinds(grid: Grid, types: dict[str, str]) -> list[str]:
    """For each row: mode, spectrum, combination or nothing."""
    known = spellings("CSI types")
    if "case" not in grid.columns:
        return ["combination"] * len(grid.body)
    defined = {name: plain(kind) for name, kind in types.items()}
    return [
        known.get(step) or known.get(kind or defined.get(case, ""), "")
        for case, step, kind in zip(*_cases_and_steps(grid), grid.texts("type", plain), strict=True)
    ]


def _without_modes(grids: list[Grid], types: dict[str, str], notes: Notes) -> list[Grid]:
    kept = [grid.only(np.array([kind != "mode" for kind in _kinds(grid, types)], dtype=bool)) for grid in grids]
    if count := _rows_lost(grids, kept):
        if not any(grid.body for grid in kept):
            raise InputError(f"{grids[0].sheet.file} holds only mode shapes. Export the load cases or combinations.")
        notes.warnings.append(
            Text("Rows of modal and buckling shapes are no loads, and are left out: {count}.", count=count)
        )
    return kept


def _without_repeats(grids: list[Grid], notes: Notes) -> list[Grid]:
    """The design forces count only where the element forces lack that member and combination."""
    if all("case" in grid.columns for grid in grids):
        return grids
    keys = {grid: list(zip(_members(grid), _cases_and_steps(grid)[0], strict=True)) for grid in grids}
    analysed = {key for grid in grids if "case" in grid.columns for key in keys[grid]}
    kept = [
        grid if "case" in grid.columns else grid.only(np.array([key not in analysed for key in keys[grid]], dtype=bool))
        for grid in grids
    ]
    if count := _rows_lost(grids, kept):
        notes.warnings.append(
            Text("Rows of design forces that repeat element forces are left out: {count}.", count=count)
        )
    return kept


def _rows_lost(before: list[Grid], after: list[Grid]) -> int:
    return sum(len(grid.body) for grid in before) - sum(len(grid.body) for grid in after)


def _rows(whole: Grid, mark: str, types: dict[str, str], notes: Notes) -> Rows:
    grid, forces = read_forces(whole, mark, notes)
    cases, steps = _cases_and_steps(grid)
    bounds = _bounds(cases, steps, grid.texts("step number"), _kinds(grid, types))
    if stepped := ", ".join(dict.fromkeys(cases[index] for index in np.flatnonzero(bounds == Bound.STATE))):
        text = Text(
            "The steps of {cases} ({place}) are taken as one envelope.",
            cases=stepped,
            place=grid.sheet.place(grid.header),
        )
        notes.assumptions.append(text)
    return Rows(grid, _members(grid), cases, read_positions(grid, mark), _SIGNS * forces, bounds)


def _bounds(cases: list[str], steps: list[str], numbers: list[str], kinds: list[str]) -> Ints:
    states = Counter(case for case, _, _ in set(zip(cases, steps, numbers, strict=True)))

    def bound(case: str, step: str, kind: str) -> Bound:
        if kind == "spectrum":
            return Bound.UNSIGNED
        return {"max": Bound.MAX, "min": Bound.MIN}.get(step, Bound.STATE if states[case] > 1 else Bound.NONE)

    keys = list(zip(cases, steps, kinds, strict=True))
    known = {key: bound(*key) for key in set(keys)}
    return np.fromiter(map(known.__getitem__, keys), np.intp, len(keys))


def _labelled(members: list[TableMember], parts: list[Rows], lengths: dict[str, float]) -> list[TableMember]:
    """Adds the unique name, and the bare label where no other member answers to it."""
    uniques: dict[str, str] = {}
    bare: dict[str, str] = {}
    for part in parts:
        bare |= zip(part.members, part.grid.texts("member"), strict=True)
        for index, (name, unique) in enumerate(zip(part.members, part.grid.texts("unique"), strict=True)):
            if unique and uniques.setdefault(name, unique) != unique:
                message = f'"{name}" is both "{uniques[name]}" and "{unique}". Relabel the model and export it again.'
                raise part.grid.error(index, "unique", message)
    uses = Counter(label for name in bare for label in {name, uniques.get(name, name), bare[name]})
    labelled = []
    for member in members:
        name = member.labels[0]
        unique = uniques.get(name, name)
        labels = [name, unique, bare[name]] if bare[name] and uses[bare[name]] == 1 else [name, unique]
        labelled.append(replace(member, labels=tuple(dict.fromkeys(labels)), length=lengths.get(unique)))
    return labelled
