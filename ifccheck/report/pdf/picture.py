"""The structure and its storeys, coloured by status and utilisation."""

from collections.abc import Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import MemberResult, Status
from ifccheck.report import summary
from ifccheck.report.camera import segments
from ifccheck.report.palette import PAPER, PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.pdf.blocks import note
from ifccheck.report.pdf.drawing import SQUARE, Projection, dash, fill, legend, scale_bar, stroke
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.wording import say

LEGEND_HEIGHT = 45.0
"""The most that it takes, with its note."""
_WEIGHTS = {Status.FAIL: 2.2, Status.INCOMPLETE: 1.4, Status.PASS: 1.0, None: 0.7}
"""Line widths tell the statuses apart on a grey print too."""
_MARGIN, _SCALE_BAR = 8.0, 16.0
_GREATEST_SCALE = 30.0
"""In points to the metre."""
_LEAST_PLAN = 0.02
"""Of its length. A plan that is thinner is a plane frame seen from above."""


def draw_structure(pages: Pages, ranked: Sequence[MemberResult], height: float) -> None:
    """Obliquely, in no more than the height."""
    drawn, ends = _drawn(ranked)
    if not drawn:
        note(pages, say("pdf.no_picture"))
        return
    view = Projection(ends, WIDTH, height)
    _members(pages, drawn, view.around((LEFT + WIDTH / 2, pages.y - view.height / 2), ends))
    pages.y -= view.height


def draw_plan(pages: Pages, ranked: Sequence[MemberResult], height: float) -> None:
    """From above, unless the members stand in one vertical plane and would hide each other."""
    drawn, ends = _drawn(ranked)
    points = ends[..., :2].reshape(-1, 2)
    spread = np.linalg.svd(points - points.mean(axis=0), compute_uv=False) if drawn else np.zeros(2)
    if spread[1] <= _LEAST_PLAN * spread[0] + 1e-6:
        draw_structure(pages, ranked, height * 0.6)
        return
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    scale = float(min(*((np.array([WIDTH, height - _SCALE_BAR]) - 2 * _MARGIN) / size), _GREATEST_SCALE))
    pages.y -= float(size[1]) * scale + 2 * _MARGIN + _SCALE_BAR
    corner = (LEFT + (WIDTH - size[0] * scale) / 2, pages.y + _SCALE_BAR + _MARGIN)
    _members(pages, drawn, (ends[..., :2] - low) * scale + corner)
    scale_bar(pages, float(corner[0]), scale)


def _drawn(ranked: Sequence[MemberResult]) -> tuple[list[MemberResult], Floats]:
    drawn = [checked for checked in reversed(ranked) if checked.member.axis]
    return drawn, segments(checked.member for checked in drawn)


def _members(pages: Pages, drawn: Sequence[MemberResult], lines: Floats) -> None:
    """The worst are drawn last, so that none is hidden. One that is seen end-on is a square over the lines."""
    thickness = float(np.clip(20 / np.sqrt(len(drawn)), 0.3, 1.3))
    end_on = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) < 0.1
    for index in sorted(range(len(drawn)), key=lambda at: (drawn[at].status is Status.FAIL, end_on[at])):
        checked, line = drawn[index], lines[index]
        scale = max(thickness, 0.7) if checked.status is Status.FAIL else thickness
        if end_on[index]:
            fill(pages, [line[0] + SQUARE * 2.4 * scale], member_colour(checked), PAPER)
        else:
            stroke(pages, line, member_colour(checked), scale * _WEIGHTS[checked.status])


def status_legend(pages: Pages, members: Sequence[MemberResult]) -> None:
    entries = []
    for status in summary.WORST_FIRST:
        colours = [(summary.status_label(status), STATUS_COLOURS[status])]
        if status is Status.PASS:
            colours = [(say("pdf.band", low=low, high=high), colour) for low, high, colour in reversed(PASS_BANDS)]
        entries += [(dash(colour, 1.6 * _WEIGHTS[status]), label) for label, colour in colours]
    legend(pages, entries)
    if undrawn := sum(checked.member.axis is None for checked in members):
        note(pages, say("pdf.not_drawn", count=undrawn))
