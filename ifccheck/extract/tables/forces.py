"""The numbers that every layout has: six forces, and the position along the member."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.extract.tables.grids import Grid
from ifccheck.extract.tables.numbers import read_quantities
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import FORCE_NAMES
from ifccheck.model.text import InputError, Text

FORCES = frozenset(FORCE_NAMES)
_ROUNDING = 1e-9


@dataclass
class Notes:
    assumptions: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    def record(
        self,
        file: str,
        program: str,
        members: Iterable[TableMember],
        cases: Iterable[CaseRecord],
        combinations: dict[str, str],
    ) -> TableRecord:
        notes = tuple(self.assumptions), tuple(self.warnings)
        return TableRecord(file, program, tuple(members), tuple(cases), combinations, *notes)


def read_forces(grid: Grid, mark: str, notes: Notes) -> tuple[Grid, Floats]:
    """The rows that hold a force, and their (6, rows) forces with the table's own signs."""
    forces = np.array([read_quantities(grid, name, mark) for name in FORCE_NAMES])
    blank = np.isnan(forces)
    empty, absent = blank.all(axis=0), blank.all(axis=1)
    gaps = blank & ~empty & ~absent[:, None]
    if gaps.any():
        index, force = np.argwhere(gaps.T)[0]
        heading = grid.heading(grid.columns[FORCE_NAMES[force]])
        message = f'the cell under "{heading}" is blank, but its row and its column hold forces. Enter the value, or 0.'
        raise grid.error(index, FORCE_NAMES[force], message)
    if grid.sheet.hides_errors:
        _refuse_blanks(grid, blank)
    if empty.any():
        first = grid.sheet.place(grid.body[int(empty.argmax())])
        count = int(empty.sum())
        notes.warnings.append(Text("Rows with no force are left out: {count}, from {place}.", count=count, place=first))
    if absent.any() and not empty.all():
        names = ", ".join(np.array(FORCE_NAMES)[absent])
        place = grid.sheet.place(grid.header)
        notes.assumptions.append(
            Text("The force table ({place}) gives no {names}: taken as zero.", place=place, names=names)
        )
    return grid.only(~empty), np.nan_to_num(forces[:, ~empty])


def _refuse_blanks(grid: Grid, blank: Flags) -> None:
    for name, cells in zip(FORCE_NAMES, blank, strict=True):
        if name in grid.columns and cells.any():
            message = "the cell is blank or holds an error. Enter the value, or save the workbook as XLSX."
            raise grid.error(int(cells.argmax()), name, message)


def read_positions(grid: Grid, mark: str) -> Floats:
    """NaN where a row has none."""
    x = read_quantities(grid, "x", mark)
    if (x < -_ROUNDING).any():
        index = int((x < -_ROUNDING).argmax())
        raise grid.error(index, "x", f'"{grid.texts("x")[index]}" is negative. Measure from the start of the member.')
    return np.maximum(x, 0.0)


def no_forces(file: str) -> InputError:
    return InputError(f"{file} has the header of a force table, but no row with a force. Fill in the forces.")
