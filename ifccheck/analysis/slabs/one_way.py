"""Tells whether a slab spans one way, and cuts it into strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.analysis.derived.takedown.carriers import columns_under
from ifccheck.analysis.derived.takedown.plan import TOUCH, cross, divisions, left_of, level, polygons
from ifccheck.analysis.slabs.layout import SMALLEST_OPENING, Layout, Slab, column_body, crossings, edges_of, ends_of
from ifccheck.analysis.slabs.standing import walls_on
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

_SQUARE = math.cos(math.radians(5.3))
_RIM = 0.31
"""A slab may reach this far beyond a carrier's face without being an overhang."""
_REACH = 0.47
"""A carrier that stops this short of a strip, at a column, still carries it."""
_SHORTEST = 0.53
_DIGITS = 2

_FLAT = Text("It is a flat slab. Only punching is covered, at its concrete columns.")
_SLOPING = Text("It slopes, and only level slabs that span one way are checked.")
_TWO_WAY = Text("It spans or overhangs in two directions, and only slabs that span one way are checked.")
_UNSUPPORTED = Text("It does not span between beams or bearing walls of the model.")
_OPENING = Reason(
    Text("The slab has an opening with no beams round it, and the strips beside it carry more than was counted."),
    Text("Model the trimming beams, or check that part by other means."),
)
_UNSPANNED = Reason(
    Text("A part of the slab does not span between two supports, and has no strip."),
    Text("Model what carries it, or check that part by other means."),
)


@dataclass(frozen=True, eq=False)
class Cut:
    """A line across a slab, from edge to edge. x runs from its start."""

    start: Floats
    """(3,)"""
    way: Floats
    """(2,)"""
    nodes: tuple[float, ...]
    supports: tuple[float, ...]
    panels: tuple[int, ...]
    """Between each node and the next."""
    walls: tuple[tuple[int, float, float, float], ...]
    """Those that stand on the strip: the panel, from, to, and the area."""

    @property
    def likeness(self) -> object:
        """Cuts that share it have the same forces."""
        walls = np.round([wall[1:] for wall in self.walls], _DIGITS).tobytes(), tuple(wall[0] for wall in self.walls)
        return np.round(self.nodes, _DIGITS).tobytes(), np.round(self.supports, _DIGITS).tobytes(), self.panels, walls


def span_direction(slab: Slab, takedown: Takedown) -> Floats | Text:
    """In plan; or why the slab has no strips. It spans as its load was taken down."""
    if slab.columns:
        return _FLAT
    if slab.deck.panel.normal[2] < _SQUARE:
        return _SLOPING
    cells = [cell for panel in slab.deck.shapes for cell in takedown.cells(panel)]
    borne = [(cell.shape, cell.carrier) for cell in cells if cell.carrier and cell.carrier.length]
    if not slab.lines or not borne or len(borne) < len(cells):
        return _UNSUPPORTED
    directions = np.array([line.direction for _, line in borne])
    kinds = np.unique(directions.round(6), axis=0)
    areas = shapely.area([shape for shape, _ in borne])
    main = kinds[np.argmax((np.abs(kinds @ directions.T) ** 64 @ areas).round(3))]
    for shape, line in borne:
        if abs(line.direction @ main) < _SQUARE:
            beside = np.abs(cross(line.direction, shapely.get_coordinates(shape) - line.start))
            if beside.max() > line.half_width + _RIM:
                return _TWO_WAY
    way = left_of(main) / np.linalg.norm(main)
    return way if way[np.abs(way).round(3).argmax()] > 0 else -way


class Cutter:
    def __init__(self, layout: Layout, slab: Slab, panels: Sequence[int], way: Floats, width: float) -> None:
        """`panels` are those of the slab's that get strips, and `width` is that of a strip."""
        self._slab, self._way, self._width = slab, way, width
        self._panels, self._shapes = panels, [slab.deck.shapes[panel] for panel in panels]
        self._joints = np.concatenate([edges_of(shape) for shape in self._shapes])
        self._walls = list(walls_on(layout, slab))
        self.gaps: list[Reason] = []
        self._rim = edges_of(self._whole(layout))
        lines = [line for line in slab.lines if abs(line.direction @ left_of(way)) > _SQUARE]
        self._half_widths = np.array([line.half_width for line in lines])
        self._lines = ends_of(lines) + np.array(
            [np.outer([-_REACH, _REACH], line.direction) for line in lines]
        ).reshape(-1, 2, 2)

    def cuts(self) -> Iterator[Cut]:
        """At half the width of a strip, so that every wall lies well within one."""
        aside = left_of(self._way)
        clear = [part for part in polygons(self._slab.free) if not part.buffer(-_RIM / 2).is_empty]
        places = shapely.get_coordinates(clear) @ aside
        if not len(places):
            return
        inset = min(self._width / 4, float(np.ptp(places)) / 2)
        low, high = places.min() + inset, places.max() - inset
        for offset in np.linspace(low, high, divisions(high - low, self._width / 2) + 1):
            # Off any corner, where a line would meet two sides at once.
            origin = aside * (offset + 1.3e-5)
            ends = crossings(origin[None], self._way, self._rim)[0]
            for first, last in np.sort(ends[np.isfinite(ends)]).reshape(-1, 2).tolist():
                line = shapely.LineString([origin + self._way * first, origin + self._way * last])
                if line.intersection(self._slab.free).length < _SHORTEST:
                    continue
                if cut := self._cut(origin, first, last):
                    yield cut
                else:
                    self.gaps.append(_UNSPANNED)

    def _whole(self, layout: Layout) -> BaseGeometry:
        """With what is cut out for columns, and with the openings that no beams frame."""
        deck, bars = self._slab.deck, layout.bodies.frame.bars
        others = [shape.buffer(TOUCH / 3) for panel, shape in deck.shapes.items() if panel not in self._panels]
        columns = [column_body(column, bars[column.place.item]) for column in columns_under(deck, layout.bodies)]
        shape = shapely.union_all([deck.shape.difference(shapely.union_all(others)), *columns])
        framing, filled = self._slab.borne.buffer(_RIM), []
        for hole in (shapely.Polygon(ring) for part in polygons(shape) for ring in part.interiors):
            if hole.area < SMALLEST_OPENING or self._slab.borne.contains(hole):
                filled.append(hole)
            elif not framing.contains(hole.exterior):
                filled.append(hole)
                self.gaps.append(_OPENING)
        return shapely.union_all([shape, *filled])

    def _cut(self, origin: Floats, first: float, last: float) -> Cut | None:
        met = crossings(origin[None], self._way, self._lines)[0]
        reach = self._half_widths + TOUCH
        near = (met > first - reach) & (met < last + reach)
        held: list[tuple[float, float]] = []
        for x, half in sorted(zip(met[near].tolist(), reach[near].tolist(), strict=True)):
            if not held or x - held[-1][0] > half + held[-1][1]:
                held.append((x, half))
        if len(held) < 2:
            return None
        supports = [x for x, _ in held]
        nodes = [first] * (first < supports[0] - held[0][1]) + supports + [last] * (last > supports[-1] + held[-1][1])
        joints = crossings(origin[None], self._way, self._joints)[0]
        for x in np.sort(joints[(joints > nodes[0]) & (joints < nodes[-1])]).tolist():
            sides = self._panels_at(origin, [x - TOUCH, x + TOUCH])
            if sides[0] != sides[1] and min(abs(x - node) for node in nodes) > _RIM:
                nodes = sorted([*nodes, x])
        start = origin + self._way * nodes[0]
        return Cut(
            np.append(start, level(self._slab.deck.panel, start)),
            self._way,
            tuple(x - nodes[0] for x in nodes),
            tuple(x - nodes[0] for x in supports),
            self._panels_at(origin, [(one + other) / 2 for one, other in pairwise(nodes)]),
            tuple(self._walls_on(start, nodes[-1] - nodes[0])),
        )

    def _panels_at(self, origin: Floats, places: Sequence[float]) -> tuple[int, ...]:
        points = shapely.points(origin + np.outer(places, self._way))
        return tuple(
            self._panels[at] for at in shapely.distance(np.array(points)[:, None], self._shapes).argmin(axis=1)
        )

    def _walls_on(self, start: Floats, length: float) -> Iterator[tuple[int, float, float, float]]:
        ends = start + np.outer([-_RIM, length + _RIM], self._way)
        band = shapely.LineString(ends).buffer(self._width / 2, cap_style="flat")
        for wall in self._walls:
            for part in shapely.get_parts(wall.line.intersection(band)):
                if part.length > 1e-6:
                    x = np.clip((shapely.get_coordinates(part) - start) @ self._way, 0.0, length)
                    yield wall.panel, float(x.min()), float(x.max()), part.length * wall.height
