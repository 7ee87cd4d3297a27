"""Reads columns of numbers, whatever marks their decimals and thousands."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import cast

import numpy as np

from ifccheck.extract.tables.grids import Grid
from ifccheck.extract.tables.headers import KINDS
from ifccheck.extract.tables.sheets import cell_text
from ifccheck.model.arrays import Floats
from ifccheck.model.text import InputError
from ifccheck.model.units import unit_size

_EXAMPLES = {"force": "kN", "moment": "kNm", "length": "m"}
_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2013\u2010\u2011", "-") | dict.fromkeys("\u00a0\u202f\u2009\u2019'", " "))
_OTHER = {".": ",", ",": "."}
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[ {other}]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}})(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][+-]?\d+)?"
    )
    for mark, other in _OTHER.items()
}
_BLOCK = 1000
"""Rows read at a time, so that they stay in the processor's cache and one odd cell slows only its neighbours."""
_LARGEST = 1e30
"""Beyond it, a number is a program's mark for a failed analysis, and its square may overflow."""


def decimal_mark(grids: Sequence[Grid], stated: str | None) -> str:
    """The first number that can be read in one way only decides. One that then disagrees is a bad cell."""
    if stated:
        return stated
    doubt = None
    for grid, meaning, index, text in _marked_texts(grids):
        marks = [mark for mark in _NUMBER if _parse(text, mark) is not None]
        if len(marks) == 1:
            return marks[0]
        if marks and not doubt and ("," in text or grid.sheet.separator == ";"):
            doubt = grid.error(
                index,
                meaning,
                f'the mark in "{text}" could set off thousands or decimals, and no other number tells which. '
                'Set decimal = "," or decimal = "." under [force_table] in the settings.',
            )
    if doubt:
        raise doubt
    return "."


def _marked_texts(grids: Sequence[Grid]) -> Iterator[tuple[Grid, str, int, str]]:
    for grid in grids:
        for meaning in filter(KINDS.__contains__, grid.columns):
            seen = set()
            for index, cell in enumerate(grid.cells(meaning)):
                if isinstance(cell, str) and ("." in cell or "," in cell) and cell not in seen:
                    seen.add(cell)
                    yield grid, meaning, index, cell.strip()


def read_quantities(grid: Grid, meaning: str, mark: str) -> Floats:
    """In SI, with NaN for a blank cell."""
    values = read_numbers(grid, meaning, mark)
    return values if np.isnan(values).all() else values * _unit(grid, meaning)


def read_numbers(grid: Grid, meaning: str, mark: str) -> Floats:
    values = np.full(len(grid.body), np.nan)
    for start in range(0, len(values) if meaning in grid.columns else 0, _BLOCK):
        block = slice(start, start + _BLOCK)
        cells = grid.cells(meaning, block)
        simple = _simple_numbers(cells, mark)
        if simple is None:
            numbers = [_number(cell, mark) for cell in cells]
            if None in numbers:
                raise _bad_cell(grid, meaning, start + numbers.index(None), mark)
        values[block] = numbers if simple is None else simple
    return values


def _simple_numbers(cells: list[object], mark: str) -> Floats | None:
    """The quick way, for cells with no blank, no thousands mark and no fault."""
    with suppress(ValueError, TypeError):
        if set(map(type, cells)) != {float}:
            texts = cast(list[str], cells)
            joined = "".join(texts)
            if "_" in joined or _OTHER[mark] in joined:
                return None
            if mark == ",":
                cells = [text.replace(",", ".") for text in texts]
        values = np.array(cells, dtype=float)
        return values if (abs(values) < _LARGEST).all() else None
    return None


def _number(cell: object, mark: str) -> float | None:
    if isinstance(cell, str):
        return _parse(cell, mark) if cell.strip() else math.nan
    return cell if isinstance(cell, float | int) and not isinstance(cell, bool) and abs(cell) < _LARGEST else None


def _parse(text: str, mark: str) -> float | None:
    text = (text if text.isascii() and "'" not in text else text.translate(_SIGNS)).strip()
    if not _NUMBER[mark].fullmatch(text) or text.count(mark) > 1:
        return None
    value = float(text.replace(" ", "").replace(_OTHER[mark], "").replace(",", "."))
    return value if abs(value) < _LARGEST else None


def _bad_cell(grid: Grid, meaning: str, index: int, mark: str) -> InputError:
    text = cell_text(grid.cells(meaning)[index])
    found = f'"{text}" under "{grid.heading(grid.columns[meaning])}"'
    if _parse(text, _OTHER[mark]) is not None:
        return grid.error(index, meaning, f'{found} does not have the decimal mark "{mark}". Use one mark throughout.')
    if text.startswith("="):
        return grid.error(index, meaning, f"{found} has no saved result. Open the file in a spreadsheet and save it.")
    return grid.error(index, meaning, f"{found} is not a number. Enter the value as a plain number.")


def _unit(grid: Grid, meaning: str) -> float:
    column, kind = grid.columns[meaning], KINDS[meaning]
    unit = grid.units[column]
    size = unit_size(unit, kind)
    if size is None:
        fault = f'has "{unit}", which is no known unit of {kind}' if unit else "has no unit"
        remedy = f"Put a unit such as [{_EXAMPLES[kind]}] after its name, or in a row below the header."
        raise grid.sheet.error(grid.header, column, f'the column "{grid.heading(column)}" {fault}. {remedy}')
    return size
