"""Our own layout: member, case, x and the six forces."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.table_records import TableRecord
from ifccheck.extract.tables.diagrams import Bound, Rows, gather
from ifccheck.extract.tables.forces import FORCES, Notes, read_forces, read_positions
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.headers import plain, split_unit, unit_kind
from ifccheck.extract.tables.numbers import decimal_mark
from ifccheck.extract.tables.sheets import Sheet
from ifccheck.model.arrays import Ints
from ifccheck.model.forces import FORCE_NAMES
from ifccheck.model.text import Text

_LIKE_A_FORCE = re.compile(r"[fmpqv]([xyz123]{0,2}|ed|u)|axial|shear|moment|torsion")
_BOUNDS = {"": Bound.NONE, "max": Bound.MAX, "maximum": Bound.MAX, "min": Bound.MIN, "minimum": Bound.MIN}


def read_own(sheets: Sequence[Sheet], decimal: str | None) -> TableRecord | None:
    found = {sheet: find_grid(sheet, "own", {"member"}, FORCES) for sheet in sheets if sheet.rows}
    grids = [grid for grid in found.values() if grid]
    if not grids:
        return None
    mark = decimal_mark(grids, decimal)
    notes = Notes()
    if unread := ", ".join(sheet.name for sheet, grid in found.items() if not grid):
        notes.warnings.append(
            Text("These sheets have no header of a force table and are not read: {names}.", names=unread)
        )
    parts = []
    for whole in grids:
        whole.require("case")
        _refuse_unknown_forces(whole)
        grid, forces = read_forces(whole, mark, notes)
        x = read_positions(grid, mark)
        parts.append(Rows(grid, grid.names("member"), grid.names("case"), x, forces, _bounds(grid)))
    members, cases = gather(parts)
    return notes.record(sheets[0].file, "", members, map(CaseRecord, cases), {})


def _other_columns(grid: Grid) -> list[int]:
    return [column for column in range(len(grid.units)) if column not in grid.columns.values()]


def _refuse_unknown_forces(grid: Grid) -> None:
    for column in _other_columns(grid):
        named_so = _LIKE_A_FORCE.fullmatch(split_unit(grid.heading(column))[0])
        if named_so or unit_kind(grid.units[column]) in ("force", "moment"):
            raise grid.sheet.error(
                grid.header,
                column,
                f'the column "{grid.heading(column)}" holds forces, but is none of {", ".join(FORCE_NAMES)}. '
                "Rename it or delete it.",
            )


def _bounds(grid: Grid) -> Ints:
    if "bound" not in grid.columns:
        # Whatever its header, a column of only Max and Min marks envelopes.
        for column in _other_columns(grid):
            cells = {row[column] for row in map(grid.sheet.rows.__getitem__, grid.body) if column < len(row)}
            if all(plain(str(cell)) in _BOUNDS for cell in cells) and any(plain(str(cell)) for cell in cells):
                padded = [(*row, *[""] * (column + 1 - len(row))) for row in grid.sheet.rows]
                grid = replace(grid, sheet=replace(grid.sheet, rows=padded), columns={"bound": column})
                break
    words = grid.texts("bound", plain)
    for word in dict.fromkeys(words):
        if word not in _BOUNDS:
            index = words.index(word)
            message = f'"{grid.texts("bound")[index]}" is neither Max nor Min. Write one of them, or leave it blank.'
            raise grid.error(index, "bound", message)
    return np.fromiter(map(_BOUNDS.__getitem__, words), np.intp, len(words))
