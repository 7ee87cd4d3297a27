"""Finds a header in a sheet, and gives the rows below it by column."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import itemgetter

import numpy as np

from ifccheck.extract.tables.headers import KINDS, plain, spellings, split_unit, unit_kind
from ifccheck.extract.tables.sheets import Row, Sheet, cell_text
from ifccheck.model.arrays import Flags
from ifccheck.model.text import InputError

MOST_TITLE_ROWS = 100
_SPREADSHEET_ERROR = re.compile(r"#N/A|#\D+[!?]|#DIV/0!")


@dataclass(frozen=True, eq=False)
class Grid:
    sheet: Sheet
    header: int
    columns: dict[str, int]
    """By meaning."""
    units: tuple[str, ...]
    """Of each column of the sheet; empty where it states none."""
    body: Sequence[int]
    """The sheet's rows that hold data."""

    def heading(self, column: int) -> str:
        return cell_text(self.sheet.rows[self.header][column])

    def cells(self, meaning: str, part: slice = slice(None)) -> list[object]:
        """All blank where there is no such column."""
        if meaning not in self.columns:
            return [""] * len(self.body[part])
        return list(map(itemgetter(self.columns[meaning]), map(self.sheet.rows.__getitem__, self.body[part])))

    def texts(self, meaning: str, convert: Callable[[str], str] = str) -> list[str]:
        return _converted(self.cells(meaning), convert)

    def names(self, meaning: str) -> list[str]:
        """Texts that every row must have."""
        self.require(meaning)
        cells, heading = self.cells(meaning), self.heading(self.columns[meaning])
        for cell in dict.fromkeys(cells):
            if not cell_text(cell):
                raise self.error(cells.index(cell), meaning, f'the cell under "{heading}" is blank. Fill it in.')
            if _SPREADSHEET_ERROR.fullmatch(cell_text(cell)):
                raise self.error(cells.index(cell), meaning, f'"{cell}" under "{heading}" is no name. Enter the name.')
            if isinstance(cell, bool) or not isinstance(cell, str | float | int):
                message = f'"{cell}" under "{heading}" is no name. Format the column as text and enter it again.'
                raise self.error(cells.index(cell), meaning, message)
        return _converted(cells, _name)

    def lookup(self, key: str, meaning: str) -> dict[str, str]:
        return dict(zip(self.texts(key), self.texts(meaning), strict=True))

    def filled_down(self, *meanings: str) -> "Grid":
        """For tables that leave a cell blank where it would repeat the one above."""
        rows = list(self.sheet.rows)
        for above, index in pairwise(self.body):
            rows[index] = row = list(rows[index])
            for column in map(self.columns.__getitem__, meanings):
                if not cell_text(row[column]):
                    row[column] = rows[above][column]
        return replace(self, sheet=replace(self.sheet, rows=rows))

    def require(self, *meanings: str) -> None:
        for meaning in meanings:
            if meaning not in self.columns:
                raise self.sheet.error(self.header, None, f'the header has no column for "{meaning}". Add one.')

    def only(self, kept: Flags) -> "Grid":
        return self if kept.all() else replace(self, body=np.asarray(self.body)[kept].tolist())

    def error(self, index: int, meaning: str, message: str) -> InputError:
        return self.sheet.error(self.body[index], self.columns.get(meaning), message)


def find_grid(sheet: Sheet, layout: str, *needs: Set[str]) -> Grid | None:
    """The header is the first row that has a column from each of the needs."""
    known = spellings(layout)
    for index, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]):
        meanings = [known.get(split_unit(cell.strip())[0], "") if isinstance(cell, str) else "" for cell in row]
        if all(not need.isdisjoint(meanings) for need in needs):
            return _grid(sheet, index, meanings)
    return None


def _grid(sheet: Sheet, header: int, meanings: list[str]) -> Grid:
    columns: dict[str, int] = {}
    for column, meaning in enumerate(meanings):
        if meaning and columns.setdefault(meaning, column) != column:
            first, second = (cell_text(sheet.rows[header][index]) for index in (columns[meaning], column))
            raise sheet.error(header, column, f'"{second}" repeats the column "{first}". Delete or rename one.')
    units = [split_unit(cell_text(cell))[1] for cell in sheet.rows[header]]
    filled = (index for index in range(header + 1, len(sheet.rows)) if any(map(cell_text, sheet.rows[index])))
    below, last = next(filled, header), header
    if below > header and _is_units_row(sheet.rows[below], columns):
        last = below
        for column, cell in enumerate(sheet.rows[below][: len(units)]):
            unit = cell_text(cell).strip("[]() ")
            if meanings[column] in KINDS and plain(unit) and units[column] and plain(unit) != plain(units[column]):
                raise sheet.error(
                    below, column, f'"{unit}" contradicts "{units[column]}" in the header. Keep one unit.'
                )
            units[column] = units[column] or unit
    grid = Grid(sheet, header, columns, tuple(units), _data_rows(sheet, last, columns))
    if sheet.separator:
        _refuse_ragged_rows(grid)
    return grid


def _is_units_row(row: Row, columns: dict[str, int]) -> bool:
    texts = [
        cell_text(row[column]).strip("[]() ") for key, column in columns.items() if key in KINDS and column < len(row)
    ]
    return any(map(unit_kind, texts)) and not any(map(str.isdigit, "".join(texts)))


def _data_rows(sheet: Sheet, last_heading: int, columns: dict[str, int]) -> list[int]:
    """Leaves out empty rows, and the titles and headers that repeat on each page."""
    headings = {_signature(row) for row in sheet.rows[: last_heading + 1]} | {()}
    probe = max(columns.values())
    above = {cell_text(row[probe]).casefold() for row in sheet.rows[: last_heading + 1] if probe < len(row)} | {""}
    return [
        index
        for index, row in enumerate(sheet.rows[last_heading + 1 :], last_heading + 1)
        if (probe < len(row) and str(row[probe]).strip().casefold() not in above) or _signature(row) not in headings
    ]


def _signature(row: Row) -> tuple[str, ...]:
    return tuple(plain(text) for text in map(cell_text, row) if text)


def _refuse_ragged_rows(grid: Grid) -> None:
    """A cell too many or too few puts every value after it under the wrong header."""
    rows, header = grid.sheet.rows, grid.sheet.rows[grid.header]
    needed = max(grid.columns.values()) + 1
    named = max(column for column, cell in enumerate(header) if cell_text(cell)) + 1
    widths = Counter(len(rows[index]) for index in grid.body)
    if set(widths) <= {named}:
        return
    # An empty note at the end of the row would hide the cell too many.
    widest = max(len(header), widths.most_common(1)[0][0]) if named > needed else max(widths)
    for index in grid.body:
        row = rows[index]
        if not needed <= len(row) <= widest or any(map(cell_text, row[named:])):
            text = grid.sheet.separator.join(map(str, row))[:120]
            raise grid.sheet.error(
                index,
                None,
                f'"{text}" does not have the {named} cells of the header. Give it one cell for each column, '
                "and put quotes round a cell that holds the separator.",
            )


def _converted(cells: list[object], convert: Callable[[str], str]) -> list[str]:
    texts = {cell: convert(cell_text(cell)) for cell in set(cells)}
    return list(map(texts.__getitem__, cells))


def _name(name: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a name as a formula."""
    guarded = name[:1] == "'" and name[1:] and (name[1] in "=+-@" or not name[1].isprintable())
    return unicodedata.normalize("NFC", name[1:].strip() if guarded else name)
