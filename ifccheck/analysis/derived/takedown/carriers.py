"""Finds the beams, walls and columns that a floor rests on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.bodies import Bodies, Wall, extent, half_width, is_strip, is_tie, is_upright
from ifccheck.analysis.derived.takedown.decks import Deck
from ifccheck.analysis.derived.takedown.places import Onto, Place
from ifccheck.analysis.derived.takedown.plan import PARALLEL, TOUCH, level, stretches, unit
from ifccheck.mechanics.sections.built_up import chord_shape
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Shape

_ALONG_FLOOR = math.sin(math.radians(16))
_SQUARE = math.cos(math.radians(4 * 11))
_BRACE_SHAPES = (Shape.ANGLE, Shape.CHS, Shape.ROUND, Shape.TEE, Shape.RHS)
_DEEPEST_BRACE = 0.163
_DEEPEST_JOIST = 0.83
COLUMN_GAP = 0.353
"""A column's end is moved to its node, which may lie this far from the slab."""


@dataclass(frozen=True, eq=False)
class Carrier:
    """A line in plan, or the point of a column."""

    place: Place
    start: Floats
    end: Floats
    half_width: float
    strip: float = 0.0
    """The whole length of a slab strip."""
    joist: bool = False

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def direction(self) -> Floats:
        return unit(self.end - self.start)

    @cached_property
    def shape(self) -> BaseGeometry:
        return shapely.LineString([self.start, self.end]) if self.length else shapely.Point(self.start)

    def between(self, low: float, high: float) -> Place:
        """Between two shares of its length."""
        onto, item, first, last = self.place[:4]
        return Place(onto, item, first + (last - first) * low, first + (last - first) * high)

    def part(self, low: float, high: float) -> "Carrier":
        span = self.end - self.start
        return replace(self, place=self.between(low, high), start=self.start + span * low, end=self.start + span * high)

    def parts(self, lines: BaseGeometry) -> list["Carrier"]:
        return [self.part(*shares) for shares in stretches(self.start, self.end, lines)]

    def within(self, shape: BaseGeometry) -> list["Carrier"]:
        if shape.contains(self.shape):
            return [self]
        return self.parts(self.shape.intersection(shape)) if self.length else []


def carriers_of(deck: Deck, bodies: Bodies, gap: float = TOUCH, any_wall: bool = False) -> list[Carrier]:
    """Whole lines, also where they run on beyond the floor. `gap` is how far from the floor they may lie."""
    beams = beams_under(deck, bodies, gap)
    if deck.panel.carriers is not None:
        return beams
    tree = shapely.STRtree([beam.shape for beam in beams])
    walls = [part for wall in walls_under(deck, bodies, gap, any_wall) for part in _beside_beams(wall, beams, tree)]
    columns = columns_under(deck, bodies, gap)
    flags = are_bare(columns, deck, bodies) if beams else [True] * len(columns)
    found = beams + walls + [column for column, is_bare in zip(columns, flags, strict=True) if is_bare]
    return found if gap == TOUCH else [replace(line, half_width=line.half_width + gap - TOUCH) for line in found]


def are_bare(columns: Sequence[Carrier], deck: Deck, bodies: Bodies) -> list[bool]:
    """Whether each column has no beam at this floor, not even a girder that lies under the joists."""
    beams = shapely.STRtree([beam.shape for beam in beams_under(deck, bodies, _DEEPEST_JOIST)] if columns else [])
    return [not len(beams.query(column.shape, "dwithin", column.half_width + 2 * TOUCH)) for column in columns]


def touching(carriers: Sequence[Carrier], deck: Deck) -> list[Carrier]:
    """The parts of carriers that the floor reaches in plan."""
    return [part for carrier in carriers for part in carrier.within(deck.widened(carrier.half_width + TOUCH))]


def beams_under(deck: Deck, bodies: Bodies, gap: float = TOUCH) -> list[Carrier]:
    named = deck.panel.carriers
    beams = []
    for index in bodies.bars_near(deck.shape, deck.lowest - gap, deck.highest):
        bar = bodies.frame.bars[index]
        if is_upright(bar) or (is_tie(bar) if named is None else bar.stick not in named):
            continue
        low, high = _contact(deck, bodies, index, gap) if named is None else (0.0, 1.0)
        start, end = bodies.lines[index, :, :2]
        place, strip = Place(Onto.BAR, index, 0.0, bar.length), bar.length * is_strip(bar)
        beam = Carrier(place, start, end, half_width(bar), strip, not strip and bodies.is_joist(bar))
        if high > low and _reaches(deck, part := beam.part(low, high), gap):
            beams.append(part)
    return _without_braces(beams, bodies)


def _reaches(deck: Deck, carrier: Carrier, gap: float) -> bool:
    return bool(shapely.dwithin(deck.shape, carrier.shape, carrier.half_width + gap))


def _contact(deck: Deck, bodies: Bodies, index: int, gap: float) -> tuple[float, float]:
    """The shares of a bar's length between which its body touches the floor from below, or lies in it."""
    bar, normal = bodies.frame.bars[index], deck.panel.normal
    if abs(bar.axes[0] @ normal) > _ALONG_FLOOR:
        return 0.0, 0.0
    if bar.stick is None:
        heights = (bodies.frame.nodes[list(bar.nodes)] - deck.panel.outline[0]) @ normal
        if is_strip(bar) or np.abs(heights).max() < TOUCH:
            return 0.0, float(np.abs(heights).max() < deck.above + COLUMN_GAP + TOUCH)
    first, last = (bodies.lines[index] - deck.panel.outline[0]) @ normal
    under, over = extent(bar, normal)
    lowest, highest = deck.below - gap - over, deck.above - 0.013 - under
    if abs(last - first) < 1e-3:
        return 0.0, float(lowest < (first + last) / 2 < highest)
    low, high = np.clip(sorted([(lowest - first) / (last - first), (highest - first) / (last - first)]), 0, 1)
    return float(low), float(high)


def _without_braces(beams: list[Carrier], bodies: Bodies) -> list[Carrier]:
    """Bracing in the floor's plane is light, and runs askew to the heavier bars."""
    sections = [bodies.frame.bars[beam.place.item].section for beam in beams]
    light = np.array(
        [chord_shape(s) in _BRACE_SHAPES and s.dimensions.h < _DEEPEST_BRACE for s in sections], dtype=bool
    )
    if light.all() or not light.any():
        return beams
    angles = np.array([math.atan2(beam.direction[1], beam.direction[0]) for beam in beams])
    tree = shapely.STRtree([beam.shape for beam, flag in zip(beams, light, strict=True) if not flag])
    heavy = angles[~light]

    def is_askew(index: int) -> bool:
        met = heavy[tree.query(beams[index].shape, "dwithin", 5 * TOUCH)]
        return bool(len(met)) and bool(np.cos(4 * (met - angles[index])).max() < _SQUARE)

    return [beam for index, beam in enumerate(beams) if not (light[index] and is_askew(index))]


def walls_under(deck: Deck, bodies: Bodies, gap: float = TOUCH, any_wall: bool = False) -> list[Carrier]:
    walls = bodies.walls_near(deck.shape, deck.lowest - 2 * gap, deck.highest)
    parts = (part for wall in walls if wall.panel.bearing or any_wall for part in _wall_contact(deck, wall, gap))
    return [part for part in parts if _reaches(deck, part, gap)]


def _wall_contact(deck: Deck, wall: Wall, gap: float) -> list[Carrier]:
    heights = level(deck.panel, wall.ends) + (deck.below - gap) / deck.panel.normal[2]
    start, end = np.column_stack([[0.0, wall.length], heights])
    solid = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(wall.elevation))))
    whole = Carrier(Place(Onto.WALL, wall.index, 0.0, wall.length), wall.start, wall.ends[1], wall.panel.thickness / 2)
    return [whole.part(*part) for part in stretches(start, end, shapely.LineString([start, end]).intersection(solid))]


def _beside_beams(wall: Carrier, beams: Sequence[Carrier], tree: shapely.STRtree) -> list[Carrier]:
    """A beam in the top of a wall takes the floor from it."""
    near = (beams[index] for index in tree.query(wall.shape, "dwithin", 1.0))
    covers = [
        beam.shape.buffer(beam.half_width + wall.half_width + 0.013, cap_style="flat")
        for beam in near
        if abs(beam.direction @ wall.direction) > PARALLEL and not beam.strip
    ]
    if not covers:
        return [wall]
    return [part for part in wall.parts(wall.shape.difference(shapely.union_all(covers))) if part.length > 5 * TOUCH]


def columns_under(deck: Deck, bodies: Bodies, gap: float = TOUCH) -> list[Carrier]:
    """Of the bars of one column, the highest that begins under the floor."""
    found = list(_column_heads(deck, bodies, max(gap, COLUMN_GAP)))
    tree = shapely.STRtree([column.shape for column, _ in found])
    return [
        column
        for column, foot in found
        if all(found[other][1] <= foot + 1e-3 for other in tree.query(column.shape, "dwithin", TOUCH / 2))
    ]


def _column_heads(deck: Deck, bodies: Bodies, gap: float) -> Iterator[tuple[Carrier, float]]:
    for index in bodies.bars_near(deck.shape, deck.lowest - gap, deck.highest):
        bar = bodies.frame.bars[index]
        if not is_upright(bar) or is_tie(bar):
            continue
        ends = np.array([bar.start, bar.end])
        heights = ends[:, 2] - level(deck.panel, ends[:, :2])
        if heights.min() < deck.below - COLUMN_GAP and heights.max() > deck.below - gap:
            share = float(np.clip(heights[0] / (heights[0] - heights[1]), 0, 1))
            point, x = (bar.start + (bar.end - bar.start) * share)[:2], share * bar.length
            column = Carrier(Place(Onto.BAR, index, x, x), point, point, half_width(bar))
            if _reaches(deck, column, TOUCH):
                yield column, float(heights.min())
