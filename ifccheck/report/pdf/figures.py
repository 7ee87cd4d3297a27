"""The drawings of a calculation sheet: a section with its bars, and an interaction diagram."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.figures import Figure, InteractionFigure, JointFigure, SectionFigure
from ifccheck.model.results import Quantity, Status
from ifccheck.model.section import Outline, Section
from ifccheck.report.palette import GROUND, INK, MUTED, PAPER, RULE, SHADE, STATUS_COLOURS
from ifccheck.report.pdf import drawing, fonts
from ifccheck.report.pdf.joint_figure import draw_joint
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import NOTE, paragraph
from ifccheck.report.units import show
from ifccheck.report.wording import say

_DEPTH, _MARGIN = 112.0, 14.0
_ANCHORED = 0.99
Box = tuple[float, float, float, float]
"""Left, bottom, width, height."""


def figure_key(figure: Figure) -> Hashable:
    """Equal for figures that look the same."""
    if not isinstance(figure, SectionFigure):
        return figure
    bars = frozenset((y, z, diameter, share > _ANCHORED) for y, z, diameter, share in figure.bars)
    return replace(figure, bars=()), bars, tuple(ring.tobytes() for part in figure.outline for ring in part)


def draw_figures(pages: Pages, section: Section, figures: Sequence[Figure], status: Status) -> None:
    """From `y` down, each with its caption to its right."""
    for figure in figures:
        if isinstance(figure, JointFigure):
            draw_joint(pages, figure)
    if beside := [figure for figure in figures if isinstance(figure, SectionFigure | InteractionFigure)]:
        _side_by_side(pages, section, beside, status)


def _side_by_side(
    pages: Pages, section: Section, figures: Sequence[SectionFigure | InteractionFigure], status: Status
) -> None:
    pages.gap(3, then=_DEPTH)
    width = WIDTH / max(len(figures), 2)
    for index, figure in enumerate(figures):
        left, bottom = LEFT + index * width, pages.y - _DEPTH
        drawn = width * (0.5 if isinstance(figure, SectionFigure) else 0.68)
        if isinstance(figure, SectionFigure):
            caption = draw_section(pages, (left, bottom, drawn, _DEPTH), section, figure)
        else:
            caption = _interaction(pages, (left, bottom, drawn, _DEPTH), figure, status)
        pages.place([paragraph(caption, width - drawn, NOTE)], left + drawn, pages.y - _MARGIN)
    pages.y -= _DEPTH


def draw_section(pages: Pages, box: Box, section: Section, figure: SectionFigure | None = None) -> str:
    """Seen from the member's end, with y to the right and z upwards. Returns the caption."""
    outline = (figure and figure.outline) or section.outline
    corners = np.concatenate([part[0] for part in outline])
    low, high = corners.min(axis=0), corners.max(axis=0)
    scale = float(((np.array(box[2:]) - 2 * _MARGIN) / (high - low)).min())
    origin = np.array(box[:2]) + np.array(box[2:]) / 2 - (low + high) / 2 * scale
    for part in outline:
        drawing.fill(pages, [origin + ring * scale for ring in part], GROUND, INK, 0.6)
    right, top = origin + high * scale
    pages.text(right + 4, origin[1] - 2, "y", NOTE)
    pages.text(origin[0] - 2, top + 4, "z", NOTE)
    size = " × ".join(show(float(extent), Quantity.SIZE) for extent in high - low)
    if figure is None:
        return size
    if figure.stirrup:
        # The stirrups stay in the web of a beam that has a slab for its flange.
        core = _filled(outline).intersection(_filled(section.outline))
        for loop in shapely.get_parts(core.buffer(-figure.cover - figure.stirrup / 2, join_style="mitre")):
            if not loop.is_empty:
                ring = origin + np.array(loop.exterior.coords) * scale
                drawing.fill(pages, [ring], None, MUTED, max(figure.stirrup * scale, 0.4))
    pages.canvas.setStrokeColor(INK)
    pages.canvas.setLineWidth(0.5)
    for y, z, diameter, share in figure.bars:
        pages.canvas.setFillColor(INK if share > _ANCHORED else PAPER)
        pages.canvas.circle(*(origin + np.array([y, z]) * scale), max(diameter * scale / 2, 1.0), stroke=1, fill=1)
    return f"{size}. {_bars_caption(figure)}"


def _filled(outline: Outline) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(part[0]) for part in outline])


def _bars_caption(figure: SectionFigure) -> str:
    if figure.notional:
        return say("figure.notional")
    sizes, counts = np.unique([round(bar[2] * 1000, 1) for bar in figure.bars], return_counts=True)
    bars = " + ".join(f"{count} Ø{size:g}" for size, count in zip(sizes[::-1], counts[::-1], strict=True))
    caption = say("figure.bars", bars=bars or say("label.none"), cover=show(figure.cover, Quantity.SIZE))
    return f"{caption} {say('figure.partly')}" if any(bar[3] <= _ANCHORED for bar in figure.bars) else caption


def _interaction(pages: Pages, box: Box, figure: InteractionFigure, status: Status) -> str:
    """Compression is drawn upwards, as engineers expect."""
    curve, points = (np.reshape(each, (-1, 2)) * (1, -1) for each in (figure.curve, figure.points))
    points = points[np.isfinite(points).all(axis=1)]
    every = np.concatenate([curve, points, [(0.0, 0.0)]])
    low, high = every.min(axis=0), every.max(axis=0)
    scale = (np.array(box[2:]) - (5 * _MARGIN, 2 * _MARGIN)) / np.maximum(high - low, 1.0)

    def placed(values: Floats) -> Floats:
        return np.array(box[:2]) + (_MARGIN / 2, _MARGIN) + (values - low) * scale

    if len(curve) > 2:
        drawing.fill(pages, [placed(curve)], SHADE, STATUS_COLOURS[Status.PASS], 1.0)
    (left, bottom), (right, top), (x, y) = placed(low), placed(high), placed(np.zeros(2))
    drawing.stroke(pages, [left, y, right, y, x, bottom, x, top], RULE, 0.6)
    thrust = f"N = {show(-float(high[1]), Quantity.FORCE)}"
    pages.text(max(x - fonts.width(thrust, NOTE) / 2, box[0]), top + 4, thrust, NOTE)
    pages.text(right + 3, y + 7, "M =", NOTE)
    pages.text(right + 3, y - 2, show(float(high[0]), Quantity.MOMENT), NOTE)
    drawing.ring(1.2, MUTED)(pages, placed(points[1:]))
    if len(points):
        colour = STATUS_COLOURS[Status.FAIL] if status is Status.FAIL else INK
        drawing.stroke(pages, [x, y, *placed(points[0])], colour, 0.5)
        drawing.shape(2.2 * drawing.SQUARE, colour, colour)(pages, placed(points[:1]))
    return say("figure.interaction")
