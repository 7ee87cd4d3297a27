"""The numbers that every layout has: six forces, and the position along the member."""

import numpy as np

from ifccheck.extract.tables.grids import Grid
from ifccheck.extract.tables.numbers import read_quantities
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import FORCE_NAMES
from ifccheck.model.text import InputError, Text

FORCES = frozenset(FORCE_NAMES)
_ROUNDING = 1e-9


def read_forces(grid: Grid, mark: str, assumptions: list[Text], warnings: list[Text]) -> tuple[Grid, Floats]:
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
    if empty.any():
        first = grid.sheet.place(grid.body[int(empty.argmax())])
        count = int(empty.sum())
        warnings.append(Text("Rows with no force are left out: {count}, from {place}.", count=count, place=first))
    if absent.any() and not empty.all():
        names = ", ".join(np.array(FORCE_NAMES)[absent])
        place = grid.sheet.place(grid.header)
        assumptions.append(Text("The force table ({place}) gives no {names}: taken as zero.", place=place, names=names))
    return grid.only(~empty), np.nan_to_num(forces[:, ~empty])


def read_positions(grid: Grid, mark: str) -> Floats:
    """NaN where a row has none."""
    x = read_quantities(grid, "x", mark)
    if (x < -_ROUNDING).any():
        index = int((x < -_ROUNDING).argmax())
        raise grid.error(index, "x", f'"{grid.texts("x")[index]}" is negative. Measure from the start of the member.')
    return np.maximum(x, 0.0)


def no_forces(file: str) -> InputError:
    return InputError(f"{file} has the header of a force table, but no row with a force. Fill in the forces.")
