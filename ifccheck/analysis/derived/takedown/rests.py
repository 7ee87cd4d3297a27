"""Finds what lies under a wall, or passes it higher up."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import partial

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown.bodies import UP, Bodies, Wall, extent, half_width, is_tie, is_upright
from ifccheck.analysis.derived.takedown.carriers import Carrier
from ifccheck.analysis.derived.takedown.floors import Floor, around
from ifccheck.analysis.derived.takedown.places import GROUND, Onto, Place, Shares
from ifccheck.analysis.derived.takedown.plan import PARALLEL, TOUCH, cross, divisions, level
from ifccheck.model.arrays import Floats

_SLICE = 0.25
_STEEPEST_BEAM = 0.67
_BURIED = 1.03


class Rank(IntEnum):
    """Of several things at one level, the first takes the wall."""

    BEAM = 0
    BEARING_WALL = 1
    FLOOR = 2
    OTHER_WALL = 3
    GROUND = 4


@dataclass(frozen=True, eq=False)
class Rest:
    rank: Rank
    bottom: float
    top: float
    aside: float
    shares: Callable[[], Shares]
    is_firm: bool = True
    """Fit to take a wall that only passes it."""


class Slices:
    """A wall cut into upright slices of one width. An empty slice has no bottom and no top."""

    def __init__(self, wall: Wall) -> None:
        self.wall = wall
        self.edges = np.linspace(0.0, wall.length, divisions(wall.length, _SLICE) + 1)
        self.width = float(self.edges[1])
        self.middles = (self.edges[:-1] + self.edges[1:]) / 2
        self.points = wall.at(self.middles)
        boxes = shapely.box(self.edges[:-1], wall.bottom - 1, self.edges[1:], wall.top + 1)
        self.shapes = shapely.intersection(boxes, wall.elevation)
        self.areas = shapely.area(self.shapes)
        inner = shapely.box(
            self.edges[:-1] + self.width / 7, wall.bottom - 1, self.edges[1:] - self.width / 7, wall.top + 1
        )
        _, self.bottoms, _, self.tops = shapely.bounds(shapely.intersection(inner, wall.elevation)).T


class Surroundings:
    def __init__(self, bodies: Bodies, floors: Sequence[Floor]) -> None:
        self.bodies = bodies
        self.floors = [floor for floor in floors if floor.cells]
        self._floor_tree = shapely.STRtree([floor.deck.shape for floor in self.floors])
        self.slices = {index: Slices(wall) for index, wall in bodies.walls.items() if not wall.elevation.is_empty}
        frame = bodies.frame
        held = {support.node for support in frame.supports if support.stiffness[2]}
        self._supports = frame.nodes[sorted(held)].reshape(-1, 3)
        self._support_tree = shapely.STRtree(shapely.points(self._supports[:, :2]))
        ends = (bar.nodes[int(bar.axes[0, 2] < 0)] for bar in frame.bars if is_upright(bar))
        feet = [frame.nodes[node] for node in ends if node in held]
        feet += [point for floor in floors if floor.deck.panel.on_ground for point in floor.deck.panel.outline]
        self._feet = np.array(feet).reshape(-1, 3)
        self._foot_tree = shapely.STRtree(shapely.points(self._feet[:, :2]))
        lows = [*(wall.bottom for wall in bodies.walls.values()), *self._feet[:, 2]]
        lows += [*bodies.lines[:, :, 2].min(axis=1), *(floor.deck.lowest for floor in floors)]
        self._base = min(lows, default=0.0)

    def rests(self, slices: Slices, gap: float) -> list[list[Rest]]:
        """For each slice, what lies along the wall from `gap` under it up to its top."""
        wall = slices.wall
        found: list[list[Rest]] = [[] for _ in slices.middles]
        line, low, high = shapely.LineString(wall.ends), wall.bottom - gap, wall.top + gap
        for index, rest in (
            *(pair for bar in self.bodies.bars_near(line, low, high) for pair in self._on_beam(slices, bar, gap)),
            *(pair for other in self.bodies.walls_near(line, low, high) for pair in self._on_wall(slices, other, gap)),
            *self._on_floors(slices, line, gap),
        ):
            if rest.top > slices.bottoms[index] - gap and rest.bottom < slices.tops[index] + gap:
                found[index].append(rest)
        return found

    def ground(self, wall: Wall) -> Rest | None:
        """Under a wall at the base of the building, at the level of the feet near it, or on supported nodes."""
        line = shapely.LineString(wall.ends)
        levels = [self._base]
        if len(self._feet):
            _, distance = self._foot_tree.query_nearest(line, return_distance=True)
            levels += list(self._feet[self._foot_tree.query(line, "dwithin", distance[0] + _BURIED), 2])
        held = self._supports[self._support_tree.query(line, "dwithin", TOUCH), 2]
        if wall.bottom < max(levels) + _BURIED or (np.abs(held - wall.bottom) < TOUCH).any():
            return Rest(Rank.GROUND, wall.bottom, wall.bottom, 0.0, lambda: [(GROUND, 1.0)])
        return None

    def _on_beam(self, slices: Slices, index: int, gap: float) -> Iterator[tuple[int, Rest]]:
        bar = self.bodies.frame.bars[index]
        if abs(bar.axes[0, 2]) > _STEEPEST_BEAM or is_tie(bar):
            return
        start, end = self.bodies.lines[index]
        beam = Carrier(Place(Onto.BAR, index, 0.0, bar.length), start[:2], end[:2], 0.0)
        if abs(beam.direction @ slices.wall.direction) > PARALLEL:
            under, over = extent(bar, UP)
            for at, along, aside, shares in _along(slices, beam, half_width(bar) + gap - TOUCH):
                height = start[2] + (end[2] - start[2]) * along / beam.length
                yield at, Rest(Rank.BEAM, height + under, height + over, aside, shares)

    def _on_wall(self, slices: Slices, other: Wall, gap: float) -> Iterator[tuple[int, Rest]]:
        if other.bottom > slices.wall.bottom - TOUCH or abs(other.direction @ slices.wall.direction) < PARALLEL:
            return
        lower = self.slices[other.index]
        line = Carrier(Place(Onto.WALL, other.index, 0.0, other.length), other.start, other.ends[1], 0.0)
        rank = Rank.BEARING_WALL if other.panel.bearing else Rank.OTHER_WALL
        for at, along, aside, shares in _along(slices, line, other.panel.thickness / 2 + gap - TOUCH):
            top = np.fmax.reduce(lower.tops[np.abs(lower.middles - along) < lower.width * 0.503], initial=-np.inf)
            yield at, Rest(rank, other.bottom, min(float(top), slices.bottoms[at]), aside, shares)

    def _on_floors(self, slices: Slices, line: shapely.LineString, gap: float) -> Iterator[tuple[int, Rest]]:
        wall = slices.wall
        reach = wall.panel.thickness / 2 + gap
        for floor in (self.floors[index] for index in self._floor_tree.query(line, "dwithin", reach)):
            deck = floor.deck
            if deck.highest < wall.bottom - gap or deck.lowest > wall.top + gap:
                continue
            heights, asides = (
                level(deck.panel, slices.points),
                shapely.distance(deck.shape, shapely.points(slices.points)),
            )
            for at in np.flatnonzero(asides < reach):
                shares = partial(
                    floor.under_wall, slices.points[at], wall.direction, slices.width, wall.panel.thickness
                )
                bottom, top = heights[at] + np.array([deck.below, deck.above]) / deck.panel.normal[2]
                yield int(at), Rest(Rank.FLOOR, bottom, top, asides[at], shares, deck.panel.stiff)

    def props(self, wall: Wall, gap: float) -> list[tuple[float, Place]]:
        """Columns in a wall, and beams and lower walls across it, each with its distance along the wall."""
        line = shapely.LineString(wall.ends)
        found = []
        for index in self.bodies.bars_near(line, wall.bottom - gap, wall.bottom):
            bar, (start, end) = self.bodies.frame.bars[index], self.bodies.lines[index]
            low, high = sorted((start[2], end[2]))
            if is_upright(bar) and low - TOUCH - gap < wall.bottom < high + 3 * gap:
                x = bar.length * float(np.clip((wall.bottom - start[2]) / (end[2] - start[2]), 0, 1))
                point = (start + bar.axes[0] * x)[:2]
                found.append(Carrier(Place(Onto.BAR, index, x, x), point, point, half_width(bar)))
            elif high - low < 3 * TOUCH and not is_tie(bar) and not is_upright(bar):
                under, over = extent(bar, UP)
                if low + under - gap < wall.bottom < high + over + gap:
                    found.append(Carrier(Place(Onto.BAR, index, 0.0, bar.length), start[:2], end[:2], half_width(bar)))
        found += [
            Carrier(
                Place(Onto.WALL, other.index, 0.0, other.length), other.start, other.ends[1], other.panel.thickness / 2
            )
            for other in self.bodies.walls_near(line, wall.bottom - gap, wall.bottom - TOUCH)
        ]
        props = []
        for carrier in found:
            link = shapely.shortest_line(line, carrier.shape)
            is_across = abs(carrier.direction @ wall.direction) < PARALLEL or carrier.place.onto is Onto.WALL
            if is_across and link.length < carrier.half_width + wall.panel.thickness / 2 + gap:
                near, far = shapely.get_coordinates(link)
                props.append((float((near - wall.start) @ wall.direction), around(carrier, far, 0.0)))
        return props


def _along(slices: Slices, line: Carrier, width: float) -> Iterator[tuple[int, float, float, Callable[[], Shares]]]:
    """The slices that stand over a line, each with its distance along and beside the line."""
    offsets: Floats = slices.points - line.start
    along, aside = offsets @ line.direction, np.abs(cross(line.direction, offsets))
    over = (aside < width + slices.wall.panel.thickness / 2 + 0.013) & (along > -7e-4) & (along < line.length + 7e-4)
    for at in np.flatnonzero(over):
        yield int(at), float(along[at]), float(aside[at]), partial(_all_on, line, slices.points[at], slices.width)


def _all_on(line: Carrier, point: Floats, width: float) -> Shares:
    return [(around(line, point, width), 1.0)]
