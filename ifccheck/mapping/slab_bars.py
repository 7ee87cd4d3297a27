"""The bars and meshes that the model has in a slab, as layers at a spacing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.extract.records import RebarRecord
from ifccheck.mapping.grades import bar_grade
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel
from ifccheck.model.reinforcement import BarGrade

_IN_LINE = math.cos(math.radians(5.3))
_SHORTEST = 0.23
_WINDOW = 0.61
"""Bars are looked for this far to each side of a line."""
_SAME_LEVEL = 0.004
_ROUND_OFF = 1e-3


@dataclass(frozen=True)
class Layer:
    """Like bars side by side. x runs along the line that they were sought on; z is from the middle of the slab."""

    z: float
    diameter: float
    spacing: float
    x: tuple[float, float]
    tails: tuple[float, float]
    bends: tuple[float, float]
    grade: BarGrade | None

    @property
    def area(self) -> float:
        """Per width."""
        return math.pi * self.diameter**2 / 4 / self.spacing


class RebarIndex:
    def __init__(self, records: Sequence[RebarRecord]) -> None:
        self._records = [record for record in records if len(record.line)]
        sizes = np.cumsum([0, *(len(record.line) for record in self._records)])[:-1]
        points = np.vstack([np.empty((0, 3)), *(record.line for record in self._records)])
        self._low, self._high = (each.reduceat(points, sizes) for each in (np.minimum, np.maximum))

    def reaching(self, panel: Panel, clear: BaseGeometry) -> list[RebarRecord]:
        """Those that may lie in the part `clear` of its plan."""
        low, high = (each(panel.outline, axis=0) for each in (np.min, np.max))
        near = ((self._high > low - panel.thickness / 2) & (self._low < high + panel.thickness / 2)).all(axis=1)
        found = np.flatnonzero(near)
        boxes = shapely.box(*(self._low[found, :2] - 1e-4).T, *(self._high[found, :2] + 1e-4).T)
        return [self._records[at] for at in found[shapely.intersects(clear, boxes)]]


class SlabBars:
    """The straight level stretches of bars. `clear` is the plan less the beams, whose bars are their own."""

    def __init__(self, index: RebarIndex, panel: Panel, clear: BaseGeometry) -> None:
        records = index.reaching(panel, clear)
        self.problems = list(dict.fromkeys(record.problem for record in records if record.problem))
        found = [
            (record, row)
            for record in records
            for row in (() if record.problem else _level_stretches(record, panel))
            if shapely.LineString(row[:4].reshape(2, 2)).intersection(clear).length > _SHORTEST
        ]
        rows = np.array([row for _, row in found]).reshape(-1, 9)
        self._ends, self._z = rows[:, :4].reshape(-1, 2, 2), rows[:, 4]
        self._tails, self._bends = rows[:, 5:7], rows[:, 7:]
        self._diameters = [record.diameter for record, _ in found]
        names = {record.names for record, _ in found}
        grades = {each: next(filter(None, map(bar_grade, each)), None) for each in names}
        self._grades = [grades[record.names] for record, _ in found]
        spans = self._ends[:, 1] - self._ends[:, 0]
        self._ways = spans / np.linalg.norm(spans, axis=1, keepdims=True)

    def __bool__(self) -> bool:
        return bool(self._diameters)

    def layers(self, origin: Floats, way: Floats) -> tuple[Layer, ...]:
        """Of the bars that run along a line in plan. Each has its widest spacing there, and its shortest reach."""
        aside = (self._ends.mean(axis=1) - origin) @ np.array([-way[1], way[0]])
        x = (self._ends - origin) @ way
        order = np.argsort(x, axis=1)
        x, tails, bends = (np.take_along_axis(each, order, 1) for each in (x, self._tails, self._bends))
        groups: list[list[int]] = []
        for at in np.flatnonzero((np.abs(self._ways @ way) > _IN_LINE) & (np.abs(aside) < _WINDOW)).tolist():
            like = next((group for group in groups if self._are_alike(at, group[0], x)), None)
            groups.append([at]) if like is None else like.append(at)
        layers = []
        for own in groups:
            places = np.sort(aside[own])
            spacing = float(np.diff(places).max(initial=0.0))
            # A layer ends half a spacing past its last bar.
            if spacing > self._diameters[own[0]] and np.abs(places).min() <= spacing / 2 + _ROUND_OFF:
                layers.append(
                    Layer(
                        round(float(self._z[own].mean()), 4),
                        self._diameters[own[0]],
                        round(spacing, 3),
                        (round(float(x[own, 0].max()), 2), round(float(x[own, 1].min()), 2)),
                        _least(tails[own]),
                        _least(bends[own]),
                        self._grades[own[0]],
                    )
                )
        return tuple(sorted(layers, key=lambda layer: (layer.z, layer.x, layer.diameter)))

    def over(self, point: Floats, way: Floats, reach: float = 0.0) -> list[Layer]:
        """The layers that pass a point, and run on by `reach` to one side at least."""
        layers = self.layers(point, way)
        return [each for each in layers if each.x[0] <= 0 <= each.x[1] and max(-each.x[0], each.x[1]) >= reach]

    def top_direction(self, point: Floats) -> Floats | None:
        """That of the upper bar nearest to a point."""
        distances = np.where(
            self._z > 0, shapely.distance(shapely.linestrings(self._ends), shapely.Point(point)), np.inf
        )
        return self._ways[distances.argmin()] if distances.min(initial=np.inf) < _WINDOW else None

    def _are_alike(self, one: int, other: int, x: Floats) -> bool:
        shared = x[[one, other], 1].min() - x[[one, other], 0].max()
        same = (self._diameters[one], self._grades[one]) == (self._diameters[other], self._grades[other])
        level = abs(self._z[one] - self._z[other]) < _SAME_LEVEL
        return bool(same and level and shared > 0.83 * np.ptp(x[[one, other]]))


def _least(pairs: Floats) -> tuple[float, float]:
    first, second = pairs.min(axis=0).round(3).tolist()
    return first, second


def _level_stretches(record: RebarRecord, panel: Panel) -> Iterator[Floats]:
    """Rows of: both ends in plan, z, and the tail and the bend at each end."""
    line = record.line[np.append(True, np.linalg.norm(np.diff(record.line, axis=0), axis=1) > 1e-6)]
    lengths = np.linalg.norm(np.diff(line, axis=0), axis=1)
    ways, reached = np.diff(line, axis=0) / lengths[:, None], np.append(0.0, np.cumsum(lengths))
    first = 0
    for last in range(1, len(line)):
        if last < len(ways) and ways[last] @ ways[first] > _IN_LINE:
            continue
        ends, tails = line[[first, last]], (reached[first], reached[-1] - reached[last])
        z = (ends - panel.outline[0]) @ panel.normal
        if reached[last] - reached[first] > _SHORTEST and np.abs(z).max() < panel.thickness / 2:
            turns = [np.arccos((each @ ways[first]).clip(-1, 1)).max(initial=0) for each in (ways[:first], ways[last:])]
            if abs(z[1] - z[0]) < 3 * _SAME_LEVEL:
                yield np.array([*ends[:, :2].ravel(), z.mean(), *tails, *turns])
        first = last
