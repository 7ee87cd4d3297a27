"""Where bars that are given by count and diameter lie in a section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_LEAST_GAP = 0.025
"""Between the bars of a layer and between layers, unless a bar is thicker. It lets 20 mm aggregate pass."""
_SLACK = 1e-6
_NEARLY_A_RECTANGLE = 0.95
_ROUND = (Shape.ROUND, Shape.CHS)


@dataclass(frozen=True)
class BarGroup:
    """Either a count of bars, or bars at a spacing."""

    diameter: float
    count: int = 0
    spacing: float = 0.0


Bars = tuple[BarGroup, ...]


class Spot(NamedTuple):
    y: float
    z: float
    diameter: float


class MisfitError(Exception):
    def __init__(self, reason: Reason) -> None:
        super().__init__(str(reason))
        self.reason = reason


class Layout:
    """`margin` runs from the concrete's face to the surface of the main bars. Bars with no room raise MisfitError."""

    def __init__(self, section: Section, margin: float) -> None:
        self._section, self._margin = section, margin
        self._concrete = shapely.union_all([shapely.Polygon(rings[0], rings[1:]) for rings in section.outline])
        self._left, self._bottom, self._right, self._top = self._concrete.bounds
        self.notes: list[Text] = []

    def by_faces(self, top: Bars, bottom: Bars, sides: Bars) -> list[Spot]:
        if self._section.shape in _ROUND and (top or bottom or sides):
            cause = Text("The section {name} is round, and has no top, bottom or sides.", name=self._section.name)
            raise MisfitError(Reason(cause, Text('Give its reinforcement as bars = "8x20".')))
        upper, lower = self._face(top, 1), self._face(bottom, -1)
        high = min((spot.z for spot in upper), default=self._top - self._margin)
        low = max((spot.z for spot in lower), default=self._bottom + self._margin)
        if high <= low:
            raise self._no_room()
        return self._apart([*upper, *lower, *self._sides(sides, low, high)])

    def all_round(self, bars: Bars) -> list[Spot]:
        diameters = _diameters(bars)
        spots = self._circle(diameters) if self._section.shape in _ROUND else self._perimeter(diameters)
        for y, z, diameter in spots:
            # The outline of a circle is a polygon, which cuts a little off the cover.
            if not self._concrete.contains(shapely.Point(y, z).buffer(diameter / 2 + self._margin / 2)):
                raise self._no_room()
        return self._apart(spots)

    def fit_legs(self, count: int, diameter: float) -> None:
        if _width([diameter] * count) > self._right - self._left - 2 * (self._margin - diameter):
            raise self._no_room()

    def _face(self, bars: Bars, side: int) -> list[Spot]:
        if not bars:
            return []
        if bars[0].spacing:
            return self._spaced(bars, side)
        diameters = _diameters(bars)
        room = self._room(side, self._margin, diameters)
        count = max((n for n in range(1, len(diameters) + 1) if _width(diameters[:n]) <= room[1] - room[0]), default=0)
        if count < min(2, len(diameters)):
            raise self._no_room()
        spots = self._layer(diameters[:count], room, side, self._margin)
        if rest := diameters[count:]:
            depth = self._margin + diameters[0] + max(diameters[0], _LEAST_GAP)
            room = self._room(side, depth, rest)
            if _width(rest) > room[1] - room[0]:
                raise self._no_room()
            spots += self._layer(rest, room, side, depth)
            self.notes.append(
                Text(
                    "{count} bars do not fit in one layer, so {rest} of them lie in a second.",
                    count=len(diameters),
                    rest=len(rest),
                )
            )
        return spots

    def _room(self, side: int, depth: float, diameters: Sequence[float]) -> tuple[float, float]:
        """The bars of a flange stay over the web, within its stirrups, where they fit there."""
        left, right = self._between(self._level(side, depth + diameters[0] / 2))
        far_left, far_right = self._between(self._level(-side, self._margin + diameters[0] / 2))
        web = max(left, far_left), min(right, far_right)
        return web if _width(diameters) <= web[1] - web[0] else (left, right)

    def _layer(self, diameters: Sequence[float], room: tuple[float, float], side: int, depth: float) -> list[Spot]:
        row = _symmetric(diameters)
        if len(row) == 1:
            places = [sum(room) / 2]
        else:
            gap = (room[1] - room[0] - sum(row)) / (len(row) - 1)
            places = [room[0] + sum(row[:n]) + n * gap + each / 2 for n, each in enumerate(row)]
        return self._inside(
            [Spot(y, self._level(side, depth + each / 2), each) for y, each in zip(places, row, strict=True)]
        )

    def _spaced(self, bars: Bars, side: int) -> list[Spot]:
        """A width seldom holds a whole number of spacings, so the diameter is that which keeps the area."""
        left, right = self._cut(self._level(side, self._margin + bars[0].diameter / 2))
        diameters = []
        for group in bars:
            share = (right - left) / group.spacing
            count = max(1, math.floor(share + _SLACK))
            diameters += [round(group.diameter * math.sqrt(share / count), 9)] * count
            if not math.isclose(share, count, rel_tol=1e-4):
                self.notes.append(
                    Text(
                        "Bars of {given:g} mm every {spacing:g} mm count as {count} of {size:.1f} mm, of equal area.",
                        given=group.diameter * 1000,
                        spacing=group.spacing * 1000,
                        count=count,
                        size=diameters[-1] * 1000,
                    )
                )
        pitch = 1 / sum(1 / group.spacing for group in bars)
        first = (left + right - pitch * (len(diameters) - 1)) / 2
        row = enumerate(_symmetric(diameters))
        return self._inside([Spot(first + n * pitch, self._level(side, self._margin + d / 2), d) for n, d in row])

    def _sides(self, bars: Bars, low: float, high: float) -> list[Spot]:
        row, spots = _symmetric(_diameters(bars)), []
        for n, each in enumerate(row, start=1):
            z = low + (high - low) * n / (len(row) + 1)
            left, right = self._between(z)
            if right - left < 2 * each:
                raise self._no_room()
            spots += [Spot(left + each / 2, z, each), Spot(right - each / 2, z, each)]
        return self._inside(spots)

    def _circle(self, diameters: Sequence[float]) -> list[Spot]:
        if self._section.dimensions.h / 2 <= self._margin + diameters[0]:
            raise self._no_room()
        # Each size is spread evenly round the circle.
        turns = sorted(
            (n / diameters.count(size), size) for size in set(diameters) for n in range(diameters.count(size))
        )
        spots = []
        for n, (_, each) in enumerate(turns):
            radius, angle = self._section.dimensions.h / 2 - self._margin - each / 2, 2 * math.pi * n / len(turns)
            spots.append(Spot(radius * math.sin(angle), radius * math.cos(angle), each))
        self.notes.append(Text("The bars are spread evenly round the circle, with one at +z."))
        return spots

    def _perimeter(self, diameters: Sequence[float]) -> list[Spot]:
        corners = self._corners()
        count = len(corners)
        if len(diameters) < count or (count == 4 and len(diameters) % 2):
            cause = Text(
                "{count} bars cannot be spread evenly round {name}.", count=len(diameters), name=self._section.name
            )
            raise MisfitError(Reason(cause, Text("Give top, bottom and sides in place of bars.")))
        lengths = np.linalg.norm(np.roll(_inset(corners, self._margin), -1, 0) - _inset(corners, self._margin), axis=1)
        on_edge: list[list[float]] = [[] for _ in corners]
        for each in diameters[count:]:
            # Of equal edges, opposite ones are filled first.
            edge = max(range(count), key=lambda n: (round(lengths[n] / (len(on_edge[n]) + 1), 6), -(n % 2)))
            on_edge[edge].append(each)
        spots = []
        for edge, between in enumerate(on_edge):
            row = [diameters[edge], *_symmetric(between)]
            for n, each in enumerate(row):
                ring = _inset(corners, self._margin + each / 2)
                y, z = ring[edge] + (ring[(edge + 1) % count] - ring[edge]) * n / len(row)
                spots.append(Spot(float(y), float(z), each))
        self.notes.append(Text("The thickest bars lie in the corners, and the rest where the gaps are widest."))
        return spots

    def _corners(self) -> Floats:
        """Anticlockwise. Chamfers make no corners."""
        if not isinstance(self._concrete, shapely.Polygon):
            raise self._no_room()
        outer, box = shapely.Polygon(self._concrete.exterior), self._concrete.envelope
        ring = (box if outer.area >= _NEARLY_A_RECTANGLE * box.area else outer.simplify(1e-4)).exterior
        return shapely.get_coordinates(ring if ring.is_ccw else ring.reverse())[:-1]

    def _level(self, side: int, depth: float) -> float:
        return float(self._top - depth if side > 0 else self._bottom + depth)

    def _cut(self, z: float) -> tuple[float, float]:
        cut = self._concrete.intersection(shapely.LineString([(self._left - 1, z), (self._right + 1, z)]))
        if cut.is_empty:
            raise self._no_room()
        return cut.bounds[0], cut.bounds[2]

    def _between(self, z: float) -> tuple[float, float]:
        left, right = self._cut(z)
        return left + self._margin, right - self._margin

    def _inside(self, spots: list[Spot]) -> list[Spot]:
        if not all(self._concrete.contains(shapely.Point(y, z).buffer(each / 2)) for y, z, each in spots):
            raise self._no_room()
        return spots

    def _apart(self, spots: list[Spot]) -> list[Spot]:
        if any(math.dist(a[:2], b[:2]) < (a.diameter + b.diameter) / 2 - _SLACK for a, b in combinations(spots, 2)):
            raise self._no_room()
        return spots

    def _no_room(self) -> MisfitError:
        cause = Text("The bars of the settings do not fit in the section {name}.", name=self._section.name)
        return MisfitError(Reason(cause, Text('Correct the cover or the bars: "3x20" is three bars of 20 mm.')))


def _diameters(bars: Bars) -> list[float]:
    return sorted((group.diameter for group in bars for _ in range(group.count)), reverse=True)


def _width(diameters: Sequence[float]) -> float:
    return sum(diameters) + (len(diameters) - 1) * max(*diameters, _LEAST_GAP) - _SLACK


def _symmetric(diameters: Sequence[float]) -> list[float]:
    """Pairs from the outside in, the thickest first; bars with no twin in the middle."""
    sizes = sorted(set(diameters), reverse=True)
    half = [size for size in sizes for _ in range(diameters.count(size) // 2)]
    return [*half, *(size for size in sizes if diameters.count(size) % 2), *reversed(half)]


def _inset(corners: Floats, distance: float) -> Floats:
    edges = np.roll(corners, -1, 0) - corners
    after = np.column_stack([-edges[:, 1], edges[:, 0]]) / np.linalg.norm(edges, axis=1)[:, None]
    before = np.roll(after, 1, 0)
    return np.asarray(corners + distance * (before + after) / (1 + (before * after).sum(axis=1))[:, None])
