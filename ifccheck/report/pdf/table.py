"""Tables whose cells are wrapped once, so that their heights are known and they split anywhere.

ReportLab's own tables wrap only cells of markup, which is slow, and have no fallback for a missing character.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ifccheck.report.palette import MUTED, SHADE
from ifccheck.report.pdf.fonts import BOLD, Style, wrap

BODY = Style()
STRONG = Style(font=BOLD)
LABEL = Style(colour=MUTED)
SMALL = Style(7.5)
HEAD = Style(7.5, BOLD)
NOTE = Style(7.5, colour=MUTED)
INSET = 4.0
"""Between a column's edge and its text."""


@dataclass(frozen=True)
class Column:
    width: float
    title: str = ""
    style: Style = BODY
    right: bool = False


@dataclass(frozen=True)
class Row:
    columns: Sequence[Column]
    cells: tuple[tuple[str, ...], ...]
    """The lines of each cell."""
    padding: float
    ruled: bool = False
    fill: str | None = None
    mark: str | None = None
    """The colour of a bar at the row's left edge."""

    @property
    def leading(self) -> float:
        return max(column.style.leading for column in self.columns)

    @property
    def height(self) -> float:
        return max(map(len, self.cells)) * self.leading + 2 * self.padding

    def split(self, room: float) -> tuple["Row", "Row"] | None:
        """The lines that fit the room and the rest, or None where not one fits."""
        count = int((room - 2 * self.padding) // self.leading)
        if count < 1:
            return None
        head = replace(self, cells=tuple(cell[:count] for cell in self.cells))
        return head, replace(self, cells=tuple(cell[count:] for cell in self.cells))


def row(
    columns: Sequence[Column],
    texts: Iterable[str],
    *,
    padding: float = 1.2,
    ruled: bool = False,
    fill: str | None = None,
    mark: str | None = None,
) -> Row:
    cells = (wrap(text, column.style, column.width - 2 * INSET) for column, text in zip(columns, texts, strict=True))
    return Row(columns, tuple(cells), padding, ruled, fill, mark)


def ruled_row(columns: Sequence[Column], texts: Iterable[str], mark: str | None = None) -> Row:
    return row(columns, texts, padding=2.0, ruled=True, mark=mark)


def header(columns: Sequence[Column]) -> Row:
    bold = [replace(column, style=HEAD) for column in columns]
    return row(bold, (column.title for column in columns), padding=2.5, fill=SHADE)


def paragraph(text: str, width: float, style: Style = BODY) -> Row:
    return row([Column(width, style=style)], [text])


def labelled(pairs: Iterable[tuple[str, str]], width: float, label_width: float = 88.0) -> list[Row]:
    columns = [Column(label_width, style=LABEL), Column(width - label_width)]
    return [row(columns, pair) for pair in pairs]


def bullets(texts: Iterable[str], width: float, style: Style = BODY) -> list[Row]:
    columns = [Column(2 * INSET + 3, style=style), Column(width - 2 * INSET - 3, style=style)]
    return [row(columns, ("•", text)) for text in texts]


def height(rows: Iterable[Row]) -> float:
    return sum(item.height for item in rows)


def fitted(rows: Sequence[Row], room: float, pointer: Row) -> list[Row]:
    """All the rows where they fit the room. Otherwise as much as fits, and then the pointer to the rest."""
    if height(rows) <= room:
        return list(rows)
    kept = []
    room -= pointer.height
    for item in rows:
        if item.height > room:
            # Half a sentence can mislead, so only a long passage is split.
            if room > 3 * item.leading and (parts := item.split(room)):
                kept.append(parts[0])
            break
        kept.append(item)
        room -= item.height
    return [*kept, pointer]
