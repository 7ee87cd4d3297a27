"""The structure, coloured by status and utilisation, with its legend."""

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import MemberResult, Results, Status
from ifccheck.report import summary
from ifccheck.report.camera import aimed_at, segments
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import LABEL, NOTE, SMALL, paragraph
from ifccheck.report.wording import say

_LEGEND_WIDTH = 100.0
_WEIGHTS = {Status.FAIL: 2.2, Status.INCOMPLETE: 1.4, Status.PASS: 1.0, None: 0.7}
"""Line widths tell the statuses apart on a grey print too."""


def draw_structure(pages: Pages, results: Results, height: float) -> None:
    """The worst members are drawn last, so that none is hidden."""
    drawn = [member for member in reversed(summary.ranked(results)) if member.member.axis]
    if not drawn:
        pages.flow([paragraph(say("pdf.no_picture"), WIDTH, LABEL)])
        return
    pages.canvas.saveState()
    pages.canvas.setLineCap(1)
    thickness = float(np.clip(20 / np.sqrt(len(drawn)), 0.3, 1.3))
    for member, line in zip(drawn, _projected(drawn, pages.y, height).round(2).tolist(), strict=True):
        scale = max(thickness, 0.7) if member.status is Status.FAIL else thickness
        _stroke(pages, line, member_colour(member), scale * _WEIGHTS[member.status])
    _legend(pages, pages.y - height / 2 + 30, len(results.members) - len(drawn))
    pages.canvas.restoreState()
    pages.y -= height


def _projected(members: list[MemberResult], top: float, height: float) -> Floats:
    """(n, 4): a parallel projection that fills the space beside the legend."""
    ends = segments(member.member for member in members)
    flat = aimed_at(ends).view(ends)[:, :, :2]
    low, high = flat.min(axis=(0, 1)), flat.max(axis=(0, 1))
    room = np.array([WIDTH - _LEGEND_WIDTH, height])
    scale = ((room - 16) / np.maximum(high - low, 1e-6)).min()
    centre = np.array([LEFT, top - height]) + room / 2
    return ((flat - (low + high) / 2) * scale + centre).reshape(-1, 4)


def _legend(pages: Pages, y: float, undrawn: int) -> None:
    x = LEFT + WIDTH - _LEGEND_WIDTH
    pages.text(x + 4, y + 13, say("pdf.legend"), NOTE)
    for status in summary.WORST_FIRST:
        entries = [(summary.status_label(status), STATUS_COLOURS[status])]
        if status is Status.PASS:
            entries = [(say("pdf.band", low=low, high=high), colour) for low, high, colour in reversed(PASS_BANDS)]
        for label, colour in entries:
            _stroke(pages, [x + 5, y + 2.5, x + 21, y + 2.5], colour, 1.6 * _WEIGHTS[status])
            pages.text(x + 28, y, label, SMALL)
            y -= 12
    if undrawn:
        pages.place([paragraph(say("pdf.not_drawn", count=undrawn), _LEGEND_WIDTH, NOTE)], x, y + 5)


def _stroke(pages: Pages, line: list[float], colour: str, width: float) -> None:
    pages.canvas.setStrokeColor(colour)
    pages.canvas.setLineWidth(width)
    pages.canvas.line(*line)
