"""The structure, coloured by status and utilisation, with its legend."""

import numpy as np

from ifccheck.model.results import Results, Status
from ifccheck.report import summary
from ifccheck.report.camera import segments
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.pdf.drawing import Projection, stroke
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
    ends, width = segments(member.member for member in drawn), WIDTH - _LEGEND_WIDTH
    lines = Projection(ends, width, height).around((LEFT + width / 2, pages.y - height / 2), ends)
    thickness = float(np.clip(20 / np.sqrt(len(drawn)), 0.3, 1.3))
    for member, line in zip(drawn, lines, strict=True):
        scale = max(thickness, 0.7) if member.status is Status.FAIL else thickness
        stroke(pages, line, member_colour(member), scale * _WEIGHTS[member.status])
    _legend(pages, pages.y - height / 2 + 30, len(results.members) - len(drawn))
    pages.y -= height


def _legend(pages: Pages, y: float, undrawn: int) -> None:
    x = LEFT + WIDTH - _LEGEND_WIDTH
    pages.text(x + 4, y + 13, say("pdf.legend"), NOTE)
    for status in summary.WORST_FIRST:
        entries = [(summary.status_label(status), STATUS_COLOURS[status])]
        if status is Status.PASS:
            entries = [(say("pdf.band", low=low, high=high), colour) for low, high, colour in reversed(PASS_BANDS)]
        for label, colour in entries:
            stroke(pages, [x + 5, y + 2.5, x + 21, y + 2.5], colour, 1.6 * _WEIGHTS[status])
            pages.text(x + 28, y, label, SMALL)
            y -= 12
    if undrawn:
        pages.place([paragraph(say("pdf.not_drawn", count=undrawn), _LEGEND_WIDTH, NOTE)], x, y + 5)
