"""What stands on a slab between its supports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.bodies import is_fictitious
from ifccheck.analysis.derived.takedown.plan import PARALLEL, TOUCH, face, level
from ifccheck.analysis.slabs.layout import Layout, Slab
from ifccheck.model.arrays import Floats
from ifccheck.model.building import PanelKind
from ifccheck.model.frame import Doubt, Frame
from ifccheck.model.loads import Action, LoadCase, NodeLoad
from ifccheck.model.text import Reason, Text

_ON_TOP = 0.37
"""What begins this far above a slab may stand on it."""
_STUB = 0.31
_REMEDY = Text("Model a beam under it, or check that part of the slab by other means.")
_POINT_LOAD = Reason(Text("A member or a point load stands on the slab, and its load is not counted there."), _REMEDY)


@dataclass(frozen=True)
class StandingWall:
    panel: int
    line: BaseGeometry
    """In plan: the part that stands over no beam and no wall."""
    height: float


def walls_on(layout: Layout, slab: Slab) -> Iterator[StandingWall]:
    deck = slab.deck
    for wall in layout.bodies.walls_near(deck.shape, deck.lowest, deck.highest + _ON_TOP):
        top, half = float(level(deck.panel, wall.ends).mean()) + deck.above, wall.panel.thickness / 2
        if wall.bottom > top + _ON_TOP or wall.top < top + _ON_TOP:
            continue
        line = shapely.LineString(wall.ends)
        under = [
            each.shape.buffer(each.half_width + half - 0.003, cap_style="square")
            for each in slab.lines
            if abs(each.direction @ wall.direction) > PARALLEL and each.shape.distance(line) < each.half_width + half
        ]
        line = line.intersection(deck.widened(half + TOUCH)).difference(shapely.union_all(under))
        if line.difference(slab.borne).length > _STUB:
            yield StandingWall(wall.index, line, wall.top - max(wall.bottom, top - deck.panel.thickness))


def uncounted_loads(
    layout: Layout, slab: Slab, frame: Frame, cases: Sequence[LoadCase], doubts: Sequence[Doubt]
) -> Iterator[Reason]:
    """`frame` is the one that the cases and the doubts refer to."""
    for wall in walls_on(layout, slab):
        if (panel := layout.panels[wall.panel]).bearing:
            cause = Text('The bearing wall "{name}" stands on the slab; only its weight is counted.', name=panel.name)
            yield Reason(cause, _REMEDY)
    yield from _other_floors(layout, slab)
    loaded = [
        frame.nodes[load.node]
        for case in cases
        for load in case.loads
        if isinstance(load, NodeLoad) and case.action is not Action.IGNORE
    ]
    near = layout.bodies.bars_near(slab.deck.shape, slab.deck.lowest, slab.deck.highest)
    ends = [layout.bodies.lines[index] for index in near if not is_fictitious(layout.bodies.frame.bars[index])]
    points = _at_level(slab, np.vstack([np.empty((0, 3)), *loaded, *ends]))
    if shapely.contains(slab.free.buffer(-TOUCH), points).any():
        yield _POINT_LOAD
    for doubt in doubts:
        nodes = [*doubt.nodes, *(node for bar in doubt.bars for node in frame.bars[bar].nodes)]
        if not nodes or shapely.dwithin(slab.deck.shape, _at_level(slab, frame.nodes[nodes]), _STUB).any():
            yield doubt.reason


def _at_level(slab: Slab, points: Floats) -> Floats:
    """Those in the slab or on it, as points in plan."""
    heights = points[:, 2] - level(slab.deck.panel, points[:, :2])
    return np.asarray(shapely.points(points[(heights > slab.deck.below) & (heights < slab.deck.above + _ON_TOP), :2]))


def _other_floors(layout: Layout, slab: Slab) -> Iterator[Reason]:
    """Stairs, balconies and raised floors that meet the slab away from its supports."""
    deck, clear = slab.deck, slab.free.buffer(-TOUCH).buffer(TOUCH * 1.3)
    for index, panel in enumerate(layout.panels):
        heights = panel.outline[:, 2]
        apart = heights.min() > deck.highest + _ON_TOP or heights.max() < deck.lowest
        if panel.kind is not PanelKind.FLOOR or index in deck.shapes or apart:
            continue
        overlap = face(panel, np.eye(3)[:2]).intersection(clear)
        corners = shapely.get_coordinates(overlap.difference(slab.borne.buffer(TOUCH)))
        rise = level(panel, corners) - level(deck.panel, corners)
        if ((rise > deck.below) & (rise - panel.thickness / 2 < deck.above + _ON_TOP)).any():
            cause = Text('The floor "{name}" may rest on the slab, and its load is not counted there.', name=panel.name)
            yield Reason(cause, _REMEDY)
