"""The sheet ResultInternalForce1D of SAF, whose axes are ours. So are its signs, but for the torque."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, pairwise

import numpy as np

from ifccheck.extract.table_records import TableRecord
from ifccheck.extract.tables.diagrams import Bound, Rows, gather
from ifccheck.extract.tables.forces import FORCES, Notes, read_forces, read_positions
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.headers import plain
from ifccheck.extract.tables.numbers import decimal_mark, read_numbers
from ifccheck.extract.tables.saf_model import SafModel
from ifccheck.extract.tables.sheets import Sheet, cell_text
from ifccheck.model.arrays import Floats
from ifccheck.model.text import InputError, Text

_SIGNS = np.array([1, 1, 1, -1, 1, 1])[:, None]
"""The joints of SCIA's exports balance only with Mx turned round."""


def read_saf(sheets: Sequence[Sheet], decimal: str | None) -> TableRecord | None:
    tables = [table for sheet in sheets for table in _side_by_side(sheet)]
    found = [find_grid(table, "SAF", {"member"}, {"for"}, {"x"}, FORCES) for table in tables]
    if not any(grid and grid.body for grid in found):
        return None
    model, notes = SafModel(sheets), Notes()
    grids = [model.with_units(grid) for grid in found if grid]
    mark = decimal_mark(grids, decimal)
    parts = [_rows(grid, mark, notes) for grid in _on_beams(grids, sheets, notes)]
    members, cases = gather(parts)
    combined = {case for part in parts for case in compress(part.cases, _is_combination(part.grid))}
    states = model.limit_states()
    combinations = {case: states.get(case, "") for case in cases if case in combined}
    return notes.record(sheets[0].file, "SAF", model.placed(members, mark, notes), model.cases(cases), combinations)


def _side_by_side(sheet: Sheet) -> Iterator[Sheet]:
    """Results that overflow a sheet's rows go on in another table to the right."""
    headings = [plain(cell_text(cell)) for row in sheet.rows[:1] for cell in row]
    starts = [column for column, heading in enumerate(headings) if heading == "resulton"]
    if len(starts) < 2:
        yield sheet
        return
    for start, end in pairwise([*starts, len(headings)]):
        yield replace(sheet, rows=[row[start:end] for row in sheet.rows], corner=(0, start))


def _on_beams(grids: list[Grid], sheets: Sequence[Sheet], notes: Notes) -> list[Grid]:
    beams = [grid.only(np.array([on != "onrib" for on in grid.texts("on", plain)], dtype=bool)) for grid in grids]
    ribs = sum(len(grid.body) - len(kept.body) for grid, kept in zip(grids, beams, strict=True))
    if not any(grid.body for grid in beams):
        raise InputError(f"{sheets[0].file} has results on ribs only. Export the internal forces of the beams.")
    of_edges = [find_grid(sheet, "SAF", {"for"}) for sheet in sheets if "force2d" in plain(sheet.name)]
    edges = sum(len(grid.body) for grid in of_edges if grid)
    if ribs or edges:
        text = Text("Results on ribs ({ribs} rows) and on edges ({edges} rows) are not read.", ribs=ribs, edges=edges)
        notes.warnings.append(text)
    return beams


def _is_combination(grid: Grid) -> list[bool]:
    return ["combination" in kind for kind in grid.texts("for", plain)]


def _cases(grid: Grid) -> list[str]:
    combined = np.array(_is_combination(grid), dtype=bool)
    names = np.empty(len(combined), dtype=object)
    for meaning, rows in (("case", ~combined), ("combination", combined)):
        if rows.any():
            names[rows] = grid.only(rows).names(meaning)
    shared = {name.casefold() for name in set(names[combined])} & {name.casefold() for name in set(names[~combined])}
    for index, name in enumerate(names if shared else ()):
        if name.casefold() in shared:
            raise grid.error(index, "for", f'"{name}" is both a load case and a combination. Rename one of them.')
    return list(names)


def _rows(whole: Grid, mark: str, notes: Notes) -> Rows:
    grid, forces = read_forces(whole, mark, notes)
    members, cases, keys = grid.names("member"), _cases(grid), grid.texts("key")
    x = read_positions(grid, mark)
    groups: dict[tuple[str, str], list[int]] = {key: [] for key in zip(members, cases, strict=True)}
    for row in np.argsort(read_numbers(grid, "index", mark), kind="stable").tolist():
        groups[members[row], cases[row]].append(row)
    kept: list[int] = []
    bounds = np.zeros(len(x), np.intp)
    for rows in groups.values():
        once = rows[: _period(np.vstack([x[rows], forces[:, rows]]))]
        kept += once
        if len({keys[row] for row in once}) > 1 or _has_several_states(x[once], forces[:, once]):
            bounds[once] = Bound.STATE
    if count := len(x) - len(kept):
        notes.assumptions.append(Text("Rows that repeat a whole diagram exactly count once: {count}.", count=count))
    grid = replace(grid, body=[grid.body[row] for row in kept])
    return Rows(
        grid,
        [members[row] for row in kept],
        [cases[row] for row in kept],
        x[kept],
        _SIGNS * forces[:, kept],
        bounds[kept],
    )


def _period(values: Floats) -> int:
    """A combination may list its diagram once for each extreme. If all are alike, the number of rows in one."""
    rows = values.shape[1]
    period = int(np.append(np.flatnonzero(np.diff(values[0]) < 0) + 1, rows)[0])
    return period if rows % period == 0 and np.array_equal(values[:, period:], values[:, :-period]) else rows


def _has_several_states(x: Floats, forces: Floats) -> bool:
    """One state passes along the member once, with at most two values at a section and one at its start."""
    distinct = np.unique(np.vstack([x, forces]), axis=1)[0]
    counts = np.unique(distinct, return_counts=True)[1]
    passes_again = (np.diff(x) < 0).any() and (np.diff(x) > 0).any() and counts.max() > 1
    return bool(passes_again or counts.max() > 2 or counts[0] > 1)
