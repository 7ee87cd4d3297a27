"""The cells of a workbook or of a text file, and the names of their places."""

import csv
import io
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from ifccheck.extract.plain_text import decode, read_bytes
from ifccheck.extract.tables.failed_cells import failed_cells
from ifccheck.model.text import InputError, Text

Row = Sequence[object]
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = "\t;|,"
_DECLARED_SEPARATOR = re.compile(r'\s*"?sep=(.)"?[,;\t]*$', re.IGNORECASE | re.MULTILINE)
_SAMPLE_CHARACTERS = 20_000


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    name: str
    """Empty in a text file."""
    rows: Sequence[Row]
    separator: str = ""
    """Empty in a workbook."""
    corner: tuple[int, int] = (0, 0)
    """Where the rows start, in a sheet that holds several tables."""
    hides_errors: bool = False
    """A cell with an error, such as #REF!, reads as blank."""

    def place(self, row: int, column: int | None = None) -> Text:
        """From indices that start at 0, as a spreadsheet shows it."""
        number = self.corner[0] + row + 1
        if column is None:
            spot = Text("row {number}", number=number)
        else:
            spot = Text("cell {letters}{number}", letters=column_letters(self.corner[1] + column), number=number)
        return Text('sheet "{name}", {spot}', name=self.name, spot=spot) if self.name else spot

    def error(self, row: int, column: int | None, message: str) -> InputError:
        return InputError(f"{self.file}, {self.place(row, column)}: {message}")


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def cell_text(cell: object) -> str:
    """A workbook holds the label 12 as the number 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def read_sheets(path: Path) -> list[Sheet]:
    content = read_bytes(path, "force table")
    if content.startswith(_WORKBOOK_MARKS):
        return _workbook_sheets(content, path)
    return [_text_sheet(decode(content, path), path)]


def _workbook_sheets(content: bytes, path: Path) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        failed = failed_cells(content)
        sheets = []
        for name in book.sheet_names:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            cells = _with_texts(rows, failed[name]) if failed and failed.get(name) else rows
            sheets.append(Sheet(path.name, name, cells, hides_errors=failed is None))
        return sheets
    except PasswordError as error:
        raise InputError(f"{path.name} is protected by a password. Save a copy without one.") from error
    except (CalamineError, BadZipFile, ParseError, KeyError, zlib.error) as error:
        raise InputError(
            f"{path.name} is damaged or is no workbook ({error}). Save it again as XLSX or CSV."
        ) from error


def _with_texts(rows: Sequence[Row], texts: list[tuple[int, int, str]]) -> Sequence[Row]:
    height = max(len(rows), *(row + 1 for row, _, _ in texts))
    width = max(len(rows[0]) if rows else 0, *(column + 1 for _, column, _ in texts))
    cells = [[*row, *[""] * (width - len(row))] for row in [*rows, *[()] * (height - len(rows))]]
    for row, column, text in texts:
        cells[row][column] = text
    return cells


def _text_sheet(text: str, path: Path) -> Sheet:
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda mark: _words_in_a_row(text, mark))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        # The garbage collector soon stops tracking a tuple of texts, which halves the time for a long file.
        return Sheet(path.name, "", list(map(tuple, reader)), separator)
    except csv.Error as error:
        message = f"{path.name}, line {reader.line_num}: the text is no table ({error}). Look for an unclosed quote."
        raise InputError(message) from error


def _words_in_a_row(text: str, separator: str) -> int:
    """The separator is the mark that splits a line into the most words, and a full row of cells next to it."""
    rows = csv.reader(io.StringIO(text[:_SAMPLE_CHARACTERS]), delimiter=separator, skipinitialspace=True)
    filled = [row for row in rows if any(row)]
    return max(
        (
            min(sum(any(map(str.isalpha, cell)) for cell in row), len(below))
            for row, below in zip(filled, filled[1:] or filled, strict=False)
        ),
        default=0,
    )
