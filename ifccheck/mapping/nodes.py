"""One node for each place: the file's nodes and the bars' loose ends, merged where they coincide."""

import itertools
import math

import numpy as np

from ifccheck.model.arrays import Floats

COINCIDENT = 1e-3
_CELL = 20 * COINCIDENT


class NodeGrid:
    def __init__(self) -> None:
        self._points: list[Floats] = []
        self._cells: dict[tuple[int, ...], list[int]] = {}

    def at(self, point: Floats) -> int:
        """The node at this point, made if there is none."""
        place = point.tolist()
        reach = ({round((value - COINCIDENT) / _CELL), round((value + COINCIDENT) / _CELL)} for value in place)
        for cell in itertools.product(*reach):
            for node in self._cells.get(cell, ()):
                if math.dist(self._points[node], place) <= COINCIDENT:
                    return node
        self._cells.setdefault(tuple(round(value / _CELL) for value in place), []).append(len(self._points))
        self._points.append(point)
        return len(self._points) - 1

    def point(self, node: int) -> Floats:
        return self._points[node]

    @property
    def points(self) -> Floats:
        return np.array(self._points).reshape(-1, 3)
