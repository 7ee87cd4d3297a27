"""How many members reach each utilisation, stacked by status."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from ifccheck.model.results import Status
from ifccheck.report import summary
from ifccheck.report.palette import INK, STATUS_COLOURS
from ifccheck.report.pdf.drawing import SQUARE, legend, shape
from ifccheck.report.pdf.fonts import width
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import INSET, NOTE, SMALL
from ifccheck.report.wording import say

HEIGHT = 105.0
"""With the labels and the legend."""
_BARS = 58.0
_EDGES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.5, math.inf)
Point = tuple[Status | None, float | None]


def binned(points: Iterable[Point]) -> list[Counter[Status | None]]:
    """A bin holds its upper edge. The last is for members with no figure."""
    bins: list[Counter[Status | None]] = [Counter() for _ in _EDGES]
    for status, figure in points:
        bins[-1 if figure is None else max(bisect_left(_EDGES, figure) - 1, 0)][status] += 1
    return bins


def histogram(pages: Pages, points: Iterable[Point]) -> None:
    bins = binned(points)
    names = [f"{low:g}–{high:g}" if high < math.inf else f"> {low:g}" for low, high in pairwise(_EDGES)]
    step, base = (WIDTH - 2 * INSET) / len(bins), pages.y - _BARS - 14
    scale = _BARS / max(1, *(counts.total() for counts in bins))
    for index, (name, counts) in enumerate(zip([*names, say("results.no_figure")], bins, strict=True)):
        x, top = LEFT + INSET + index * step, base
        for status in reversed(summary.WORST_FIRST):
            if counts[status]:
                # One failing member among thousands must still show.
                depth = max(counts[status] * scale, 1.0)
                top += depth
                pages.box(x + 2, top, step - 4, depth, STATUS_COLOURS[status])
        for text, y, style in ((str(counts.total()), top + 3, SMALL), (name, base - 10, NOTE)):
            pages.text(x + (step - width(text, style)) / 2, y, text, style)
    pages.box(LEFT + INSET, base, WIDTH - 2 * INSET, 0.5, INK)
    pages.y = base - 13
    colours = [(STATUS_COLOURS[status], summary.status_label(status)) for status in summary.WORST_FIRST]
    legend(pages, [(shape(SQUARE * (6, 3), colour, colour), label) for colour, label in colours])
