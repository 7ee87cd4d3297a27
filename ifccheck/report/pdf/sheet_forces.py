"""The diagrams of a member's design forces."""

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.forces import FORCE_NAMES, MY, MZ, VY, VZ, N, T
from ifccheck.model.results import ForceEnvelope, Quantity, Status
from ifccheck.report.palette import INK, SHADE, STATUS_COLOURS
from ifccheck.report.pdf import drawing, fonts
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import HEAD, INSET, NOTE, SMALL, paragraph
from ifccheck.report.units import as_shown, show
from ifccheck.report.wording import say

_QUANTITIES = {
    N: Quantity.FORCE,
    VZ: Quantity.FORCE,
    MY: Quantity.MOMENT,
    T: Quantity.MOMENT,
    VY: Quantity.FORCE,
    MZ: Quantity.MOMENT,
}
_ACROSS = 3
_PANEL, _DEPTH, _TITLE = WIDTH / _ACROSS, 50.0, 13.0


def draw_forces(pages: Pages, envelope: ForceEnvelope) -> None:
    """A panel for each force that is not zero throughout."""
    if not envelope.x.size:
        return
    peaks = np.maximum(np.abs(envelope.least), np.abs(envelope.greatest)).max(axis=1)
    drawn = [force for force, quantity in _QUANTITIES.items() if as_shown(float(peaks[force]), quantity)]
    start, end = (show(float(x), Quantity.LENGTH) for x in (envelope.x.min(), envelope.x.max()))
    sentences = [say("figure.forces", start=start, end=end)] if drawn else []
    if zero := [name for force, name in enumerate(FORCE_NAMES) if force not in drawn]:
        sentences.append(say("figure.zero", forces=", ".join(zero)))
    caption = paragraph(" ".join(sentences), WIDTH, NOTE)
    pages.gap(4, then=-(-len(drawn) // _ACROSS) * _DEPTH + caption.height)
    for first in range(0, len(drawn), _ACROSS):
        for index, force in enumerate(drawn[first : first + _ACROSS]):
            _panel(pages, LEFT + index * _PANEL + INSET, envelope, force)
        pages.y -= _DEPTH
    pages.flow([caption])


def _panel(pages: Pages, left: float, envelope: ForceEnvelope, force: int) -> None:
    bounds, name = np.array([envelope.least[force], envelope.greatest[force]]), FORCE_NAMES[force]
    least, greatest = (show(float(value), _QUANTITIES[force]) for value in (bounds.min(), bounds.max()))
    extremes = least if least == greatest else say("figure.range", least=least, greatest=greatest)
    pages.text(left, pages.y - 8, name, HEAD)
    pages.text(left + fonts.width(name, HEAD) + 5, pages.y - 8, extremes, SMALL)
    if not np.isfinite(bounds).all():
        return
    x = left + _fractions(envelope.x) * (_PANEL - 4 * INSET)
    # Bending moments hang on the stretched side.
    upwards = -bounds if force in (MY, MZ) else bounds
    levels = pages.y - _DEPTH + 5 + _fractions(np.append(upwards, 0.0)) * (_DEPTH - _TITLE - 5)
    curves, axis = levels[:-1].reshape(2, -1), levels[-1]
    top, bottom = np.maximum(curves.max(axis=0), axis), np.minimum(curves.min(axis=0), axis)
    drawing.fill(pages, [np.column_stack([np.append(x, x[::-1]), np.append(top, bottom[::-1])])], SHADE, SHADE)
    drawing.stroke(pages, [x.min(), axis, x.max(), axis], INK, 0.5)
    for y in curves:
        drawing.stroke(pages, np.column_stack([x[:-1], y[:-1], x[1:], y[1:]]), STATUS_COLOURS[Status.PASS], 0.8)


def _fractions(values: Floats) -> Floats:
    return np.asarray((values - values.min()) / (np.ptp(values) or 1.0))
