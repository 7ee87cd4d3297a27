"""One level in plan: its tributary areas, with the members over them."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.model.arrays import Floats
from ifccheck.model.building import Tributary
from ifccheck.report import basis
from ifccheck.report.levels import Level, in_plan
from ifccheck.report.palette import GROUND, INK, MUTED, PAPER, TRIBUTARY_COLOURS, UNCARRIED
from ifccheck.report.pdf.drawing import SQUARE, Symbol, dash, fill, legend, scale_bar, shape, stroke
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.table import INSET
from ifccheck.report.wording import say

_GREATEST_HEIGHT, _GREATEST_SCALE = 305.0, 30.0
"""In points, and in points to the metre."""
_BORDER, _SCALE_BAR = 0.6, 16.0
"""In metres round the floors, and in points below them."""
_BELOW, _ABOVE = 1.2, 0.4
"""How far from the middle of a floor the axis of one of its members may be."""
_TOUCHING = 0.02
_COLUMN = shape(1.6 * SQUARE, INK, INK)


class Plan:
    def __init__(self, level: Level) -> None:
        self._level = level
        corners = np.vstack([floor.panel.outline[:, :2] for floor in level.floors])
        self._low, self._high = corners.min(axis=0) - _BORDER, corners.max(axis=0) + _BORDER
        size = self._high - self._low
        self._scale = float(min((WIDTH - 2 * INSET) / size[0], _GREATEST_HEIGHT / size[1], _GREATEST_SCALE))
        self.height = float(size[1]) * self._scale + _SCALE_BAR
        self._corner = np.zeros(2)

    def draw(self, pages: Pages, ends: Floats) -> None:
        """`ends` are those of the whole structure's members."""
        self._corner = np.array([LEFT + INSET, pages.y - self.height + _SCALE_BAR])
        self._areas(pages)
        for floor in self._level.floors:
            fill(pages, map(self._on_page, (floor.panel.outline, *floor.panel.holes)), None, MUTED, 0.5)
        beams, columns = members_at(self._level, ends)
        window = shapely.box(*self._low, *self._high)
        inside = shapely.get_coordinates(shapely.intersection(shapely.linestrings(beams[:, :, :2]), window))
        stroke(pages, self._on_page(inside), INK, 0.8)
        _COLUMN(pages, self._on_page(columns))
        pages.y -= self.height
        scale_bar(pages, LEFT + INSET + _BORDER * self._scale, self._scale)

    def _on_page(self, points: Floats) -> Floats:
        return (points[..., :2] - self._low) * self._scale + self._corner

    def _fill(self, pages: Pages, area: BaseGeometry, colour: str, edge: str) -> None:
        rings = shapely.get_rings(shapely.get_parts(area))
        if len(rings):
            fill(pages, [self._on_page(shapely.get_coordinates(ring)) for ring in rings], colour, edge)

    def _areas(self, pages: Pages) -> None:
        floors = self._level.floors
        pieces = [piece for floor in floors for piece in floor.tributaries]
        colours = carrier_colours(pieces)
        for floor in floors:
            whole = in_plan(floor.panel.outline, floor.panel.holes)
            areas = [in_plan(piece.outline).intersection(whole) for piece in floor.tributaries]
            # The largest first: a piece's outline may run round a smaller piece.
            for area, piece in sorted(zip(areas, floor.tributaries, strict=True), key=lambda pair: -pair[0].area):
                self._fill(pages, area, colours[piece.carrier], colours[piece.carrier])
            if basis.falls_short(floor):
                self._fill(pages, whole.difference(shapely.union_all(areas)), UNCARRIED, UNCARRIED)


def members_at(level: Level, ends: Floats) -> tuple[Floats, Floats]:
    """The segments that lie along the level's floors, and the points at which others reach them from below."""
    ends = ends[(ends[:, :, 2].max(axis=1) > level.low - _BELOW) & (ends[:, :, 2].min(axis=1) < level.high + _ABOVE)]
    run = ends[:, 1] - ends[:, 0]
    upright = np.linalg.norm(run[:, :2], axis=1) < 0.3 * np.abs(run[:, 2])
    tops = ends[np.arange(len(ends)), ends[:, :, 2].argmax(axis=1)]
    lines = shapely.linestrings(ends[:, :, :2])
    beams, columns = np.zeros(len(ends), bool), np.zeros(len(ends), bool)
    for floor in level.floors:
        panel = floor.panel
        above = (ends - panel.outline[0]) @ panel.normal
        near = shapely.distance(lines, in_plan(panel.outline)) < _BORDER / 2
        # A roof may bear on level beams far below its ridge.
        reached = ends[:, :, 2] > level.low - _BELOW if level.sloped else above > -_BELOW
        beams |= near & ~upright & (reached & (above < _ABOVE)).all(axis=1)
        columns |= near & upright & reached.any(axis=1) & (above.min(axis=1) < -_ABOVE)
    return ends[beams], tops[columns]


def carrier_colours(pieces: Sequence[Tributary]) -> dict[str, str]:
    """One colour for all that a member carries, and another for each of its neighbours."""
    areas = np.array([in_plan(piece.outline) for piece in pieces], dtype=object)
    neighbours: dict[str, set[str]] = defaultdict(set)
    for first, second in shapely.STRtree(areas).query(areas, "dwithin", _TOUCHING).T:
        neighbours[pieces[first].carrier].add(pieces[second].carrier)
    colours = {"": GROUND}
    for carrier in sorted(dict.fromkeys(piece.carrier for piece in pieces), key=lambda key: -len(neighbours[key])):
        taken = Counter(colours.get(other) for other in neighbours[carrier])
        colours.setdefault(carrier, min(TRIBUTARY_COLOURS, key=taken.__getitem__))
    return colours


def plan_legend(pages: Pages) -> None:
    def patch(colour: str) -> Symbol:
        return shape(SQUARE * (6, 3.5), colour, MUTED)

    entries = {
        "carried": patch(TRIBUTARY_COLOURS[0]),
        "ground": patch(GROUND),
        "uncarried": patch(UNCARRIED),
        "opening": patch(PAPER),
        "beam": dash(INK, 0.8),
        "column": _COLUMN,
    }
    legend(pages, [(symbol, say(f"floors.{key}")) for key, symbol in entries.items()])
