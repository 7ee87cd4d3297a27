"""A console on which users' text stays text."""

import re
import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ifccheck.model.results import Status

STATUS_STYLES = {Status.FAIL: "red", Status.INCOMPLETE: "yellow", Status.PASS: "green"}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_WIDTH_WHEN_REDIRECTED = 120


class Screen:
    def __init__(self) -> None:
        self._console = Console(highlight=False)
        if not self._console.is_terminal:
            self._console.width = max(self._console.width, _WIDTH_WHEN_REDIRECTED)

    def line(self, text: object = "", style: str = "") -> None:
        self._console.print(plain(text, style), soft_wrap=True)

    def heading(self, text: str, style: str = "") -> None:
        self.line()
        self.line(text, f"bold {style}")

    def items(self, texts: Iterable[object], most: int | None = None) -> None:
        """With a hanging indent. Those beyond `most` are left to the reports."""
        listed = list(texts)
        wrapper = textwrap.TextWrapper(max(self._console.width - 1, 20), "  - ", "    ", break_on_hyphens=False)
        for line in (line for text in listed[:most] for line in wrapper.wrap(str(text))):
            self.line(line)
        if rest := len(listed) - len(listed[:most]):
            self.line(f"  … and {rest} more in the PDF and the JSON.")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]], whole: Sequence[str] = ()) -> None:
        """Columns named in `whole` are never wrapped, so that they can be copied."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False)
        for title in header:
            table.add_column(plain(title), overflow="fold", no_wrap=title in whole)
        for row in rows:
            table.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
        self._console.print(table)


def plain(text: object, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", str(text)), style)
