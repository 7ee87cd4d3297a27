"""The drawing of a group of fasteners or welds, with its plates and its forces."""

from collections.abc import Callable

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.figures import JointFigure
from ifccheck.model.results import Quantity
from ifccheck.report.palette import GROUND, HINGE, INK, MUTED, SHADE, SUPPORT
from ifccheck.report.pdf import drawing
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import NOTE, SMALL, paragraph
from ifccheck.report.units import show
from ifccheck.report.wording import say

_DEPTH, _ROOM, _MARGIN = 150.0, 270.0, 16.0
_RESULTANT, _SHARE, _HEAD = 44.0, 18.0, 4.0
_FORCES = ("Fu", "Fv", "Fn", "Mu", "Mv", "Mn")
_SLIGHT = 1.0
"""In N and in N·m."""
_SURROUNDINGS = 0.15


def draw_joint(pages: Pages, figure: JointFigure) -> None:
    """From `y` down, with the caption and the forces to its right."""
    pages.gap(3, then=_DEPTH)
    bottom, (low, high) = pages.y - _DEPTH, _window(figure)
    scale = float(((np.array([_ROOM, _DEPTH]) - (4 * _MARGIN, 2 * _MARGIN)) / np.maximum(high - low, 1e-3)).min())
    origin = np.array([LEFT + _ROOM / 2, bottom + _DEPTH / 2]) - (low + high) / 2 * scale

    def placed(points: object) -> Floats:
        return np.asarray(origin + np.reshape(np.array(points, dtype=float), (-1, 2)) * scale)

    _parts(pages, figure, shapely.box(*low, *high), placed)
    for start, end, throat in figure.welds:
        root = placed([start, end])
        leg = _left(_unit(root[1] - root[0])) * max(throat * scale, 1.2)
        drawing.fill(pages, [np.concatenate([root, root[::-1] + leg])], INK, INK, 0.2)
    drawing.ring(max(figure.hole * scale / 2, 1.2), INK)(pages, placed(figure.holes))
    _forces(pages, figure, origin, placed(figure.holes))
    corner = np.array([LEFT + 6, bottom + 6])
    for name, way in zip("uv", np.eye(2), strict=True):
        _arrow(pages, corner, 16 * way, MUTED, 0.5)
        x, y = corner + 21 * way - 2
        pages.text(x, y, name, NOTE)
    rows = [paragraph(_caption(figure), WIDTH - _ROOM, NOTE)]
    rows += [paragraph(line, WIDTH - _ROOM, SMALL) for line in _force_lines(figure)]
    pages.place(rows, LEFT + _ROOM, pages.y - _MARGIN / 2)
    pages.y = bottom
    drawing.scale_bar(pages, LEFT + _ROOM, scale)


def _window(figure: JointFigure) -> tuple[Floats, Floats]:
    """A ply may run on for metres, and is then cut off near the group."""
    group = [*figure.holes, *(point for weld in figure.welds for point in weld[:2])]
    every = np.array([(0.0, 0.0), *group, *(point for ring in figure.plies + figure.member for point in ring)])
    size = np.abs(np.array(group) if group else every).max()
    reach = max(2 * size, size + _SURROUNDINGS)
    return np.maximum(every.min(axis=0) - figure.hole, -reach), np.minimum(every.max(axis=0) + figure.hole, reach)


def _parts(pages: Pages, figure: JointFigure, window: shapely.Polygon, placed: Callable[[object], Floats]) -> None:
    def cut(ring: object) -> list[Floats]:
        shown = shapely.get_parts(shapely.make_valid(shapely.Polygon(ring)).intersection(window))
        return [placed(part.exterior.coords) for part in shown if part.geom_type == "Polygon" and not part.is_empty]

    plies = [ring for ply in figure.plies for ring in cut(ply)]
    for ring in plies:
        drawing.fill(pages, [ring], SHADE, INK, 0.6)
    if member := [ring for part in figure.member for ring in cut(part)]:
        drawing.fill(pages, member, GROUND, MUTED, 0.6)
    # The plates' edges stay in sight where the member covers them.
    for ring in plies:
        drawing.fill(pages, [ring], None, INK, 0.6)


def _forces(pages: Pages, figure: JointFigure, origin: Floats, holes: Floats) -> None:
    shears = np.reshape(figure.shears, (-1, 2))
    if (most := np.linalg.norm(shears, axis=1).max(initial=0.0)) > _SLIGHT:
        for hole, shear in zip(holes, shears, strict=True):
            _arrow(pages, hole, shear / most * _SHARE, SUPPORT, 0.6)
    drawing.stroke(pages, origin + 3 * np.array([(-1, 0), (1, 0), (0, -1), (0, 1)]), INK, 0.6)
    force, turning = np.array(figure.forces[:2]), figure.forces[5]
    if np.hypot(*force) > _SLIGHT:
        _arrow(pages, origin, _unit(force) * _RESULTANT, HINGE, 1.2)
    if abs(turning) > _SLIGHT:
        angles = np.linspace(-0.7, 0.7, 16) * np.pi * np.sign(turning)
        arc = origin + 11 * np.column_stack([np.cos(angles), np.sin(angles)])
        drawing.stroke(pages, np.hstack([arc[:-1], arc[1:]]), HINGE, 1.0)
        _arrow(pages, arc[-1], _unit(arc[-1] - arc[-2]) * _HEAD, HINGE, 1.0)


def _arrow(pages: Pages, start: Floats, run: Floats, colour: str, width: float) -> None:
    tip, back = start + run, _unit(run) * min(_HEAD, float(np.hypot(*run)))
    drawing.stroke(pages, [*start, *(tip - back)], colour, width)
    drawing.fill(
        pages, [tip - np.array([0 * back, back + _left(back) / 3, back - _left(back) / 3])], colour, colour, width
    )


def _unit(vector: Floats) -> Floats:
    return vector / max(float(np.hypot(*vector)), 1e-12)


def _left(vector: Floats) -> Floats:
    return np.array([-vector[1], vector[0]])


def _caption(figure: JointFigure) -> str:
    sentences = [say("figure.joint")]
    if figure.holes:
        sentences.append(say("figure.holes", count=len(figure.holes), hole=show(figure.hole, Quantity.SIZE)))
    if throats := sorted({throat for *_, throat in figure.welds}):
        sentences.append(say("figure.welds", throats=", ".join(show(each, Quantity.SIZE) for each in throats)))
    return " ".join(sentences)


def _force_lines(figure: JointFigure) -> list[str]:
    quantities = (Quantity.FORCE,) * 3 + (Quantity.MOMENT,) * 3
    return [
        f"{name} = {show(value, kind)}" for name, value, kind in zip(_FORCES, figure.forces, quantities, strict=True)
    ]
