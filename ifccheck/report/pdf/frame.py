"""The derived frame, with its supports and hinges."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Bar, Frame, Support
from ifccheck.model.results import Results
from ifccheck.report.palette import HINGE, INK, MUTED, PAPER, RULE, SUPPORT
from ifccheck.report.pdf.drawing import SQUARE, Projection, Symbol, dash, legend, ring, shape, stroke
from ifccheck.report.pdf.pages import BOTTOM, LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import NOTE, paragraph
from ifccheck.report.wording import say

_TRIANGLE = np.array([(0.0, 0.0), (-1.1, -1.9), (1.1, -1.9)])
_SUPPORTS = {"partial": (_TRIANGLE, PAPER), "pinned": (_TRIANGLE, SUPPORT), "fixed": (SQUARE * (1.2, 0.7), INK)}
_LEGEND_SIZE = 3.0


def derived_frame(pages: Pages, results: Results) -> None:
    frame = results.derived_frame
    if frame is None or not frame.bars:
        pages.flow([paragraph(say("frame.empty"), WIDTH, NOTE)])
        return
    real = [bar for bar in frame.bars if bar.stick is not None]
    fictitious = [bar for bar in frame.bars if bar.stick is None]
    supports = supports_by_kind(frame)
    pages.flow([paragraph(say("frame.note"), WIDTH, NOTE)])
    _legend(pages, real, bool(fictitious), supports)
    view = Projection(_ends(frame.bars), WIDTH - 10, pages.y - BOTTOM - 12)
    centre = (LEFT + WIDTH / 2, pages.y - 4 - view.height / 2)
    size = float(np.clip(45 / np.sqrt(len(real) + 1), 1.3, 3.6))
    lines = view.around(centre, _ends(real))
    stroke(pages, view.around(centre, _ends(fictitious)), RULE, size / 8)
    stroke(pages, view.around(centre, _arms(frame, real)), MUTED, size / 8)
    stroke(pages, lines, INK, size / 4)
    for kind, nodes in supports.items():
        _support(kind, size)(pages, view.around(centre, frame.nodes[nodes]))
    ring(size / 2, HINGE)(pages, _inside_ends(lines, 1.5 * size)[hinged_ends(real)])
    pages.y -= view.height + 10


def supports_by_kind(frame: Frame) -> dict[str, list[int]]:
    """The nodes of those supports that a bar touches."""
    touched = {node for bar in frame.bars for node in bar.nodes}
    nodes = defaultdict(list)
    for support in frame.supports:
        if support.node in touched and any(support.stiffness):
            nodes[_kind(support)].append(support.node)
    return {kind: nodes[kind] for kind in _SUPPORTS if kind in nodes}


def _kind(support: Support) -> str:
    """A pinned foot may be held against twisting, about the vertical."""
    if not all(support.stiffness[:3]):
        return "partial"
    held = zip(support.stiffness[3:], support.axes, strict=True)
    return "fixed" if any(stiffness and abs(axis[2]) < 0.7 for stiffness, axis in held) else "pinned"


def hinged_ends(bars: Sequence[Bar]) -> np.ndarray:
    """(n, 2): which ends turn freely in bending, about either axis."""
    return np.array([[not all(joint[4:]) for joint in bar.joints] for bar in bars], dtype=bool).reshape(-1, 2)


def _ends(bars: Sequence[Bar]) -> Floats:
    return np.array([(bar.start, bar.end) for bar in bars], dtype=float).reshape(-1, 2, 3)


def _arms(frame: Frame, bars: Sequence[Bar]) -> Floats:
    """From the bars' ends to their nodes, without which a joint would look like a gap."""
    nodes = frame.nodes[[node for bar in bars for node in bar.nodes]]
    arms = np.stack([_ends(bars).reshape(-1, 3), nodes], axis=1)
    return np.asarray(arms[np.linalg.norm(arms[:, 0] - nodes, axis=1) > 1e-3])


def _inside_ends(lines: Floats, distance: float) -> Floats:
    """A hinge is drawn a little way along its bar, to show which of a joint's bars it frees."""
    inwards = lines[:, ::-1] - lines
    length = np.maximum(np.linalg.norm(inwards, axis=2, keepdims=True), 1e-9)
    return np.asarray(lines + inwards * np.minimum(distance / length, 0.4))


def _support(kind: str, size: float) -> Symbol:
    corners, colour = _SUPPORTS[kind]
    return shape(corners * size, colour, SUPPORT if colour == PAPER else colour)


def _legend(pages: Pages, real: Sequence[Bar], has_fictitious: bool, supports: dict[str, list[int]]) -> None:
    entries = [(dash(INK, 1.0), say("frame.member"))]
    if has_fictitious:
        entries.append((dash(RULE, 0.7), say("frame.fictitious")))
    entries.append((ring(2.0, HINGE), say("frame.hinge", count=int(hinged_ends(real).sum()))))
    entries += [(_support(kind, _LEGEND_SIZE), say(f"frame.{kind}", count=len(at))) for kind, at in supports.items()]
    legend(pages, entries)
