"""A console on which users' text stays text."""

import re
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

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

    def items(self, texts: Iterable[object], most: int | None = None, rest: str = "") -> None:
        """`rest` says where the items beyond `most` are."""
        listed = list(texts)
        for text in listed[:most]:
            self._console.print(Padding(plain(f"- {text}"), (0, 0, 0, 2), expand=False))
        if most is not None and len(listed) > most:
            self.line(f"  … and {len(listed) - most} more {rest}.")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]], whole: Sequence[str] = ()) -> None:
        """Columns named in `whole` are never wrapped, so that they can be copied."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False)
        for title in header:
            table.add_column(title, overflow="fold", no_wrap=title in whole)
        for row in rows:
            table.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
        self._console.print(table)


def plain(text: object, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", str(text)), style)
