"""What sections are built of: tables that size their own columns, notes and lists."""

from collections.abc import Container, Iterable, Sequence
from typing import TypeVar

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import Quantity
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import (
    HEAD,
    INSET,
    LABEL,
    NOTE,
    SMALL,
    Column,
    Row,
    bullets,
    header,
    paragraph,
    ruled_row,
)
from ifccheck.report.units import show, unit_of
from ifccheck.report.wording import say

GUID_WIDTH = 120.0
_LONG_LIST, _SHORTENED = 200, 60
_NARROWEST = 30.0
Item = TypeVar("Item")
Entry = tuple[Sequence[str], str | None]
"""A row's cells, and the colour of the bar beside it."""


def grid(titles: Sequence[str], entries: Sequence[Entry], figures: Container[int] = ()) -> list[Row]:
    """The header and the rows. `figures` tells which columns are set to the right."""
    widths = _widths(titles, [{cells[index] for cells, _ in entries} for index in range(len(titles))])
    columns = [Column(float(widths[index]), title, SMALL, index in figures) for index, title in enumerate(titles)]
    return [header(columns), *(ruled_row(columns, cells, mark) for cells, mark in entries)]


def _widths(titles: Sequence[str], columns: Sequence[set[str]]) -> Floats:
    """The widest columns wrap first, and words are broken only where wrapping is not enough."""
    words, lines = [], []
    for title, texts in zip(titles, columns, strict=True):
        head = max((fonts.width(word, HEAD) for word in title.split()), default=0.0)
        words.append(max([head, *(fonts.width(word, SMALL) for word in set(" ".join(texts).split()))]))
        lines.append(max([head, *(fonts.width(text, SMALL) for text in texts)]))
    least, wanted = np.minimum(np.add(words, 2 * INSET + 0.5), GUID_WIDTH), np.add(lines, 2 * INSET + 0.5)
    if wanted.sum() <= WIDTH:
        return np.asarray(wanted + (WIDTH - wanted.sum()) / len(titles))
    if least.sum() > WIDTH:
        least, wanted = np.minimum(least, _NARROWEST), least
    levels = np.unique([*least, *wanted])
    level = np.interp(WIDTH, [np.clip(each, least, wanted).sum() for each in levels], levels)
    return np.asarray(np.clip(level, least, wanted))


def table(
    pages: Pages, titles: Sequence[str], entries: Sequence[Entry], figures: Container[int] = (), remark: str = ""
) -> None:
    if not entries:
        none(pages)
        return
    if remark:
        note(pages, remark)
    head, *rows = grid(titles, entries, figures)
    pages.flow(rows, head)


def is_long(items: Sequence[object]) -> bool:
    return len(items) > _LONG_LIST


def shortened(items: Sequence[Item], whole: bool, at_least: int = 0) -> Sequence[Item]:
    """The start of a long list, unless the whole is asked for."""
    return items[: max(_SHORTENED, at_least)] if is_long(items) and not whole else items


def left_off(pages: Pages, items: Sequence[object], shown: Sequence[object]) -> None:
    if rest := len(items) - len(shown):
        note(pages, say("pdf.left_off", count=rest))


def labels(*keys: str) -> list[str]:
    return [say(f"label.{key}") for key in keys]


def with_unit(title: str, quantity: Quantity) -> str:
    return f"{title} [{unit_of(quantity)[0]}]"


def bare(value: float, quantity: Quantity) -> str:
    """For a column whose title has the unit."""
    return show(value, quantity).removesuffix(unit_of(quantity)[0]).strip()


def note(pages: Pages, text: str) -> None:
    pages.flow([paragraph(text, WIDTH, NOTE)])
    pages.gap(2)


def sentences(pages: Pages, texts: Iterable[object]) -> None:
    if rows := bullets(map(str, texts), WIDTH):
        pages.flow(rows)
    else:
        none(pages)


def none(pages: Pages) -> None:
    pages.flow([paragraph(say("label.none"), WIDTH, LABEL)])
