"""Sheets of plain values, within Excel's limits and with nothing lost."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from ifccheck.report.palette import PAPER, SHADE
from ifccheck.report.wording import say

MOST_ROWS = 1_048_575
"""Under the header."""
MOST_CHARACTERS = 32_767
"""Excel counts UTF-16 units, of which a character takes two at the most."""
_PIECE = 16_000


@dataclass(frozen=True)
class Column:
    title: str
    width: float = 14
    number_format: str = "General"
    wrapped: bool = False


@dataclass(frozen=True)
class Badge:
    """A word on a colour."""

    text: str
    colour: str
    ink: str = PAPER


Cell = str | float | Badge | None
Row = Sequence[Cell]


@contextmanager
def spreadsheet(path: Path, properties: dict[str, object]) -> Iterator["Spreadsheet"]:
    # Given a path, the library leaves it open when the disk is full, and Windows then cannot delete it.
    content = BytesIO()
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = Workbook(content, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        book.set_properties(properties)
        sheets = Spreadsheet(book)
        yield sheets
        sheets.add_long_texts()
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error
    path.write_bytes(content.getvalue())


class Spreadsheet:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._header = book.add_format({"bold": True, "bg_color": SHADE, "bottom": 1})
        self._badges: dict[Badge, Any] = {}
        self._long_texts: dict[str, int] = {}

    def add_table(self, name: str, columns: Sequence[Column], rows: Iterable[Row], filtered: bool = True) -> None:
        """Rows that a sheet cannot hold go on in "Name 2"."""
        rest = iter(rows)
        batch = list(islice(rest, MOST_ROWS))
        for number in count(1):
            sheet = self._sheet(name if number == 1 else f"{name} {number}", columns)
            for line, row in enumerate(batch, 1):
                for place, cell in enumerate(row):
                    self._write(sheet, line, place, cell)
            if filtered:
                sheet.autofilter(0, 0, len(batch), len(columns) - 1)
            if not (batch := list(islice(rest, MOST_ROWS))):
                return

    def add_long_texts(self) -> None:
        rows = [
            (number, part, text[start : start + _PIECE])
            for text, number in self._long_texts.items()
            for part, start in enumerate(range(0, len(text), _PIECE), 1)
        ]
        if rows:
            columns = [Column(say(f"workbook.{key}")) for key in ("number", "part", "text")]
            self.add_table(say("workbook.sheets.long"), columns, rows)

    def _sheet(self, name: str, columns: Sequence[Column]) -> Any:
        sheet = self._book.add_worksheet(name)
        for place, column in enumerate(columns):
            style = {"num_format": column.number_format, "text_wrap": column.wrapped, "valign": "top"}
            # The filter's button covers the end of a title.
            sheet.set_column(place, place, max(column.width, len(column.title) + 4), self._book.add_format(style))
            sheet.write_string(0, place, column.title, self._header)
        sheet.freeze_panes(1, 0)
        return sheet

    def _write(self, sheet: Any, line: int, place: int, cell: Cell) -> None:
        if isinstance(cell, str):
            self._write_text(sheet, line, place, cell)
        elif isinstance(cell, Badge):
            if cell not in self._badges:
                self._badges[cell] = self._book.add_format({"bg_color": cell.colour, "font_color": cell.ink})
            sheet.write_string(line, place, cell.text, self._badges[cell])
        elif cell is not None and math.isfinite(cell):
            sheet.write_number(line, place, cell)
        elif cell is not None and math.isinf(cell):
            sheet.write_string(line, place, "∞" if cell > 0 else "-∞")

    def _write_text(self, sheet: Any, line: int, place: int, text: str) -> None:
        text = text.encode(errors="backslashreplace").decode()
        if len(text) > _PIECE and len(text.encode("utf-16-le")) > 2 * MOST_CHARACTERS:
            number = self._long_texts.setdefault(text, len(self._long_texts) + 1)
            text = say("workbook.cut", number=number, sheet=say("workbook.sheets.long"), start=text[:_PIECE])
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take it for its own markup, and write it unescaped.
            sheet.write_rich_string(line, place, text[0], text[1], text[2:])
        elif text:
            sheet.write_string(line, place, text)
