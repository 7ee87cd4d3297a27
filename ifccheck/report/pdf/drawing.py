"""Lines, areas, symbols and legends, in points on the page."""

import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.report.camera import aimed_at
from ifccheck.report.palette import INK, PAPER
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import INSET, NOTE, SMALL

Symbol = Callable[[Pages, Floats], None]
"""Draws its mark at each of some points, (n, 2)."""
SQUARE = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
_MARGIN = 8.0
_LEGEND_LEADING = 13.0


class Projection:
    """A parallel view of some segments, as large as fits a room."""

    def __init__(self, ends: Floats, width: float, height: float) -> None:
        self._camera = aimed_at(ends)
        flat = self._camera.view(ends)[:, :, :2]
        low, high = flat.min(axis=(0, 1)), flat.max(axis=(0, 1))
        self._middle = (low + high) / 2
        self._scale = ((np.array([width, height]) - 2 * _MARGIN) / np.maximum(high - low, 1e-6)).min()
        self.height = float((high - low)[1] * self._scale + 2 * _MARGIN)

    def around(self, centre: tuple[float, float], points: Floats) -> Floats:
        return np.asarray((self._camera.view(points)[..., :2] - self._middle) * self._scale + centre)


def stroke(pages: Pages, lines: Floats | Sequence[float], colour: str, width: float) -> None:
    """Four numbers make a line."""
    pages.canvas.setLineCap(1)
    pages.canvas.setStrokeColor(colour)
    pages.canvas.setLineWidth(width)
    pages.canvas.lines(np.reshape(lines, (-1, 4)).round(2).tolist())


def fill(pages: Pages, rings: Iterable[Floats], colour: str | None, edge: str, width: float = 0.3) -> None:
    """One area, in which a ring inside another is a hole."""
    path = pages.canvas.beginPath()
    for ring in rings:
        first, *rest = ring.round(2).tolist()
        path.moveTo(*first)
        for point in rest:
            path.lineTo(*point)
        path.close()
    pages.canvas.setFillColor(colour or PAPER)
    pages.canvas.setStrokeColor(edge)
    pages.canvas.setLineWidth(width)
    pages.canvas.setLineJoin(1)
    pages.canvas.drawPath(path, stroke=1, fill=colour is not None)


def shape(corners: Floats, colour: str, edge: str) -> Symbol:
    def draw(pages: Pages, points: Floats) -> None:
        for point in points:
            fill(pages, [point + corners], colour, edge)

    return draw


def ring(radius: float, colour: str) -> Symbol:
    def draw(pages: Pages, points: Floats) -> None:
        pages.canvas.setFillColor(PAPER)
        pages.canvas.setStrokeColor(colour)
        pages.canvas.setLineWidth(radius / 2.5)
        for x, y in points.round(2).tolist():
            pages.canvas.circle(x, y, radius, stroke=1, fill=1)

    return draw


def dash(colour: str, width: float) -> Symbol:
    return lambda pages, points: stroke(pages, points[:, None] + np.array([(-6, 0), (6, 0)]), colour, width)


def scale_bar(pages: Pages, start: float, scale: float) -> None:
    """Just above `y`. The scale is in points to the metre."""
    longest = 90 / scale
    power = 10.0 ** math.floor(math.log10(longest))
    metres = max(step * power for step in (1, 2, 5) if step == 1 or step * power <= longest)
    end, y = start + metres * scale, pages.y + 8
    stroke(pages, [start, y, end, y, start, y - 2, start, y + 2, end, y - 2, end, y + 2], INK, 0.6)
    pages.text(end + 5, y - 2.5, f"{metres:g} m", NOTE)


def legend(pages: Pages, entries: Iterable[tuple[Symbol, str]]) -> None:
    """Across the page from `y`, on as many lines as it takes."""
    x = LEFT + INSET
    pages.y -= _LEGEND_LEADING
    for symbol, label in entries:
        width = 17 + fonts.width(label, SMALL)
        if x + width > LEFT + WIDTH:
            x, pages.y = LEFT + INSET, pages.y - _LEGEND_LEADING
        symbol(pages, np.array([(x + 6, pages.y + 2.5)]))
        pages.text(x + 17, pages.y, label, SMALL)
        x += width + 12
    pages.y -= 6
