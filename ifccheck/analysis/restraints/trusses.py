"""Triangles of bars: which make trusses, which are bracing, and so the role of each chain."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ifccheck.analysis.restraints.body_load import BodyLoad
from ifccheck.analysis.restraints.layout import Layout, connect
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Role

_STEEP_PLANE = 0.6
_SAME_PLANE = math.cos(math.radians(5))
_STEEPEST_CHORD = math.sin(math.radians(40))
_SLOPING = math.sin(math.radians(10))
_SQUARE = math.sin(math.radians(5))
_BEARING_SHARE = 0.02


@dataclass(frozen=True, eq=False)
class Triangle:
    lines: tuple[int, int, int]
    corners: tuple[int, int, int]
    """The node opposite each line."""
    normal: Floats


@dataclass(frozen=True, eq=False)
class Truss:
    normal: Floats
    joints: frozenset[int]
    bearings: Floats
    """(n, 3): the points where something else holds it up."""


class Trusses:
    def __init__(self, layout: Layout, body: BodyLoad) -> None:
        self._layout = layout
        self._bars: dict[int, list[int]] = defaultdict(list)
        for bar, line in enumerate(layout.line.tolist()):
            self._bars[line].append(bar)
        self._lines_at = [{int(layout.line[bar]) for bar, _ in ends} for ends in layout.ends_at]
        self._grounded = {
            line
            for node, lines in enumerate(self._lines_at)
            if node in layout.footings or lines & layout.pillars
            for line in lines
        }
        triangles = self._triangles()
        self._chords: dict[int, Truss] = {}
        self._webs: dict[int, Truss] = {}
        self._inner: set[int] = set()
        for group in _coplanar_groups([triangle for triangle in triangles if self._spans(triangle)]):
            self._add_truss(group, body)
        self._braces = {line for triangle in triangles for line in self._diagonals(triangle)}
        self.knees = {knee for triangle in triangles for knee in self._knee(triangle)}
        """(node, line): a brace stiffens the corner between this line and the column at this node."""
        self.roles = [self._role(chain) for chain in range(len(layout.chains))]

    def truss_of(self, chain: int) -> Truss | None:
        lines = self._lines(chain)
        return next((found[line] for found in (self._chords, self._webs) for line in lines if line in found), None)

    def is_inner_web(self, chain: int) -> bool:
        """Between two chords, with panels on both sides."""
        layout, stations = self._layout, self._layout.chains[chain].stations
        ends = [self._lines_at[layout.stations[station].node] for station in (stations[0], stations[-1])]
        on_chords = all(any(line in self._chords for line in lines) for lines in ends)
        return self.roles[chain] is Role.WEB and on_chords and self._inner.issuperset(self._lines(chain))

    def _lines(self, chain: int) -> list[int]:
        return [int(self._layout.line[bar]) for bar in self._layout.chains[chain].bars]

    def _direction(self, line: int) -> Floats:
        return self._layout.axes[self._bars[line][0], 0]

    def _triangles(self) -> list[Triangle]:
        meets: dict[int, dict[int, int]] = defaultdict(dict)
        for node, lines in enumerate(self._lines_at):
            for a, b in combinations(sorted(lines), 2):
                meets[a][b] = node
        found = [
            ((a, b, c), (meets[b][c], later[c], node))
            for a, later in meets.items()
            for b, node in later.items()
            for c in later.keys() & meets.get(b, {}).keys()
            if len({meets[b][c], later[c], node}) == 3
        ]
        points = self._layout.frame.nodes[np.array([corners for _, corners in found], dtype=np.intp).reshape(-1, 3)]
        normals = np.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
        return [Triangle(*triangle, normal) for triangle, normal in zip(found, normals, strict=True)]

    def _spans(self, triangle: Triangle) -> bool:
        """It stands on edge, and is neither a knee nor wall bracing, whose sides all run to columns or supports."""
        beside_column = not self._layout.pillars.isdisjoint(triangle.lines)
        steep = abs(triangle.normal[2]) < _STEEP_PLANE
        return steep and not beside_column and not self._grounded.issuperset(triangle.lines)

    def _add_truss(self, triangles: list[Triangle], body: BodyLoad) -> None:
        nodes, normal = self._layout.frame.nodes, triangles[0].normal
        sides: dict[int, list[bool]] = defaultdict(list)
        for triangle in triangles:
            for index, line in enumerate(triangle.lines):
                inward = nodes[triangle.corners[index]] - nodes[triangle.corners[index - 1]]
                sides[line].append(bool(np.linalg.det([self._direction(line), inward, normal]) > 0))
        joints = frozenset(corner for triangle in triangles for corner in triangle.corners)
        truss = Truss(normal, joints, nodes[self._bearings(list(sides), body)])
        for line, found in sides.items():
            slope = abs(self._direction(line)[2])
            if len(set(found)) == 2:
                self._inner.add(line)
                self._webs[line] = truss
            elif slope < _STEEPEST_CHORD or (len(found) > 1 and not self._layout.upright[self._bars[line][0]]):
                self._chords[line] = truss
            else:
                self._webs[line] = truss

    def _bearings(self, lines: list[int], body: BodyLoad) -> list[int]:
        layout = self._layout
        bars = [bar for line in lines for bar in self._bars[line]]
        nodes, places = np.unique(layout.bar_nodes[bars].ravel(), return_inverse=True)
        lift = np.bincount(places, -body.forces[bars, :, 2, 2].ravel())
        return nodes[lift > _BEARING_SHARE * np.abs(lift).sum()].tolist()

    def _diagonals(self, triangle: Triangle) -> list[int]:
        """The sloping sides of a triangle that stands against a column, else the side facing a right angle."""
        if not self._layout.pillars.isdisjoint(triangle.lines):
            rest = [line for line in triangle.lines if line not in self._layout.pillars]
            slopes = [abs(self._direction(line)[2]) for line in rest]
            return [
                line for line, slope in zip(rest, slopes, strict=True) if slope > max(_SLOPING, max(slopes) - _SQUARE)
            ]
        return [
            triangle.lines[index]
            for index in range(3)
            if abs(self._direction(triangle.lines[index - 1]) @ self._direction(triangle.lines[index - 2])) < _SQUARE
            and self._is_skew(triangle.lines[index])
        ]

    def _is_skew(self, line: int) -> bool:
        """Diagonals that cross at a right angle face the beam, which shows itself by meeting others squarely."""
        layout, direction = self._layout, self._direction(line)
        nodes, counts = np.unique(layout.bar_nodes[self._bars[line]], return_counts=True)
        return not any(
            abs(self._direction(other) @ direction) < _SQUARE and not layout.upright[self._bars[other][0]]
            for node in nodes[counts == 1]
            for other in self._lines_at[node]
        )

    def _knee(self, triangle: Triangle) -> list[tuple[int, int]]:
        columns = [line for line in triangle.lines if line in self._layout.pillars]
        diagonals = self._diagonals(triangle) if len(columns) == 1 else []
        if len(diagonals) != 1:
            return []
        (beam,) = set(triangle.lines) - {*columns, *diagonals}
        on_beam, on_column, corner = (triangle.corners[triangle.lines.index(n)] for n in (*columns, beam, *diagonals))
        # A brace that reaches a floor, a footing or the next column holds the bay, and stiffens no corner.
        at_floor = any(abs(self._direction(line)[2]) < _SLOPING for line in self._lines_at[on_column])
        if at_floor or on_column in self._layout.footings or self._lines_at[on_beam] & self._layout.pillars:
            return []
        return [(corner, beam)]

    def _role(self, index: int) -> Role:
        layout, chain, lines = self._layout, self._layout.chains[index], self._lines(index)
        if any(layout.frame.bars[bar].tension_only for bar in chain.bars):
            return Role.BRACE
        if any(line in self._chords for line in lines):
            return Role.CHORD
        if all(line in self._webs for line in lines):
            return Role.WEB
        if chain.upright:
            return Role.COLUMN
        return Role.BRACE if self._braces.issuperset(lines) or self._is_strut(index) else Role.BEAM

    def _is_strut(self, index: int) -> bool:
        """It slopes from a support to a column, and so braces a bay whose third side is the ground."""
        layout, stations = self._layout, self._layout.chains[index].stations
        low, high = sorted((stations[0], stations[-1]), key=lambda s: layout.frame.nodes[layout.nodes[s], 2])
        sloping = abs(layout.axes[layout.bar_at(low), 0, 2]) > _SLOPING
        on_column = any(layout.on_pillar(other) for other in layout.others(high))
        return bool(sloping) and on_column and layout.stations[low].node in layout.footings


def _coplanar_groups(triangles: list[Triangle]) -> list[list[Triangle]]:
    """Sets of two or more triangles that share lines in one plane."""
    planes: dict[int, list[int]] = defaultdict(list)
    pairs = []
    for index, triangle in enumerate(triangles):
        for line in triangle.lines:
            match = next((i for i in planes[line] if abs(triangles[i].normal @ triangle.normal) > _SAME_PLANE), None)
            if match is None:
                planes[line].append(index)
            else:
                pairs.append((match, index))
    groups = defaultdict(list)
    for label, triangle in zip(connect(len(triangles), pairs), triangles, strict=True):
        groups[label].append(triangle)
    return [group for group in groups.values() if len(group) > 1]
