"""Rests the bars of any frame on the bearing walls under them."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.joining.bodies import SLACK, UP, UPRIGHT, dot
from ifccheck.analysis.derived.joining.ground import plan_axes, points_along
from ifccheck.analysis.derived.joining.site import Site
from ifccheck.analysis.derived.joining.wall_stacks import Wall, Walls
from ifccheck.analysis.elements import bar_ends
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Derivation, Footing, Panel
from ifccheck.model.frame import HINGED, Bar, Doubt, Frame, Support
from ifccheck.model.text import Reason, Text

_UNDER = 0.15
"""How far under a bar there must be wall."""
_SLAB = 0.45
_STRAIGHT = 0.999
_ALONG = 0.26
"""The sine of the angle up to which a bar runs along a wall."""
_APART = 0.4 + SLACK
"""Two supports closer than this would clamp a bar."""
_FLOOR = 0.8 + SLACK
_BAY = 4.0 + SLACK
_BALL = (math.inf, math.inf, math.inf, 0.0, 0.0, 0.0)
_STIFFER = 100
"""A prop stands for a wall, and shortens no more than the walls that are taken as supports."""
_SLIDING = 1e5
"""N/m. It keeps a bar in place and takes no thrust to speak of, so a truss on two walls keeps its tension."""

_ON_WALL = Text("It is taken to rest on a bearing wall, which is not checked.")
_ON_WALLS = Text("Bars that end in or cross a bearing wall are taken to rest on it.")
_WALL_ON_SLAB = Reason(
    Text("A wall close by carries a beam or a column but stands on a slab, so that load does not arrive here."),
    Text("Model the beam or the wall that carries that wall."),
)


@dataclass(frozen=True, eq=False)
class _Seat:
    bar: int
    node: int | None
    point: Floats
    wall: Wall


def rest_on_walls(
    derivation: Derivation, panels: Sequence[Panel], footings: Sequence[Footing] = (), refused: Collection[int] = ()
) -> None:
    """`refused` are sticks that get no support. New nodes lie on bars, which are not yet split at them."""
    frame, site = derivation.frame, Site(panels, footings)
    base = min([site.lowest, *(frame.nodes[support.node, 2] for support in frame.supports)])
    walls = Walls(panels, site, base)
    if not walls.walls or not frame.bars:
        return
    survey = _Survey(frame, walls)
    seats = [seat for seat in survey.seats() if frame.bars[seat.bar].stick not in refused]
    _Seating(derivation, survey, walls, site).add(seats)
    sticks = {frame.bars[seat.bar].stick for seat in seats}
    derivation.choices += [(stick, _ON_WALL) for stick in sorted(stick for stick in sticks if stick is not None)]
    if None in sticks:
        derivation.assumptions.append(_ON_WALLS)


def _is_upright(bar: Bar) -> bool:
    return bool(abs(bar.axes[0, 2]) > UPRIGHT)


def _under(bar: Bar, point: Floats) -> Floats:
    return point + UP * (bar.lift + (bar.section.fibres @ bar.axes[1:, 2]).min() - _UNDER)


def _runs_along(bar: Bar, wall: Wall) -> bool:
    return bool(abs(bar.axes[0] @ wall.panel.normal) < _ALONG)


class _Survey:
    """Finds where bars need a wall. What columns carry does not."""

    def __init__(self, frame: Frame, walls: Walls) -> None:
        self._frame, self._walls = frame, walls
        self.at: dict[int, list[int]] = defaultdict(list)
        self._runs: dict[int, list[int]] = defaultdict(list)
        self._carried = {support.node for support in frame.supports if any(support.stiffness[:3])}
        for index, bar in enumerate(frame.bars):
            for node in bar.nodes:
                self.at[node].append(index)
            if _is_upright(bar):
                self._carried.add(bar.nodes[int(bar.axes[0, 2] > 0)])
        pairs = [pair for bars in self.at.values() for pair in combinations(bars, 2) if self._continue(*pair)]
        self._run_of = groups(np.array(pairs, dtype=np.intp).reshape(-1, 2), len(frame.bars)).tolist()
        for index, bar in enumerate(frame.bars):
            if bar.stick is not None or bar.elasticity.density or bar.member is not None:
                self._runs[self._run_of[index]].append(index)
        links = [bar for bar in frame.bars if bar.stick is None and bar.member is None and bar.length < _APART]
        self._carried |= {bar.nodes[1] for bar in links if bar.nodes[0] in self._carried}
        self._framed = {bar for run in self._runs.values() if self._is_framed(run) for bar in run}

    def seats(self) -> Iterator[_Seat]:
        seated: set[int | None] = set()
        for run in self._runs.values():
            for seat in self._on_run(run):
                if seat.node is None or seat.node not in seated:
                    seated.add(seat.node)
                    yield seat

    def _continue(self, first: int, second: int) -> bool:
        """Pieces of one stick, or analytical bars in one line."""
        one, other = self._frame.bars[first], self._frame.bars[second]
        return one.stick == other.stick and (one.stick is not None or abs(one.axes[0] @ other.axes[0]) > _STRAIGHT)

    def _is_framed(self, run: list[int]) -> bool:
        """Columns or girders carry it in two places."""
        bars = self._frame.bars
        nodes = {node for index in run for node in bars[index].nodes}

        def on_girder(node: int) -> bool:
            others = [self._run_of[index] for index in self.at[node] if index not in run]
            return len(set(others)) < len(others)

        return sum(node in self._carried or on_girder(node) for node in nodes) > 1

    def _on_run(self, run: list[int]) -> Iterator[_Seat]:
        bars = self._frame.bars
        if _is_upright(bars[run[0]]):
            yield from self._under_column(min(run, key=lambda index: bars[index].start[2] + bars[index].end[2]))
            return
        taken = [self._frame.nodes[node] for index in run for node in bars[index].nodes if node in self._carried]
        visits = Counter(node for index in run for node in bars[index].nodes)
        tips = {node for node, count in visits.items() if count == 1}
        places = [seat for index in run for seat in self._at_nodes(index, tips)]
        places.sort(key=lambda seat: round(abs(seat.wall.offset(seat.point)) + SLACK, 2))
        for seat in places + [seat for index in run for seat in self._between_nodes(index)]:
            if all(math.dist(seat.point[:2], other[:2]) > _APART for other in taken):
                taken.append(seat.point)
                yield seat

    def _under_column(self, index: int) -> Iterator[_Seat]:
        bar = self._frame.bars[index]
        side = int(bar.axes[0, 2] < 0)
        node, point = bar.nodes[side], (bar.start, bar.end)[side]
        found = self._walls.at(point - _UNDER * UP) or self._walls.at(point - _SLAB * UP)
        if found and self._needs(node, found[0]):
            yield _Seat(index, node, point, found[0])

    def _needs(self, node: int, wall: Wall) -> bool:
        over_infill = any(i in self._framed and _runs_along(self._frame.bars[i], wall) for i in self.at[node])
        return node not in self._carried and not over_infill

    def _at_nodes(self, index: int, tips: set[int]) -> Iterator[_Seat]:
        bar = self._frame.bars[index]
        for node, point in zip(bar.nodes, (bar.start, bar.end), strict=True):
            for wall in self._walls.at(_under(bar, point)):
                open_below = _runs_along(bar, wall) and node not in tips and not wall.holds(_under(bar, point), True)
                if self._needs(node, wall) and not open_below:
                    yield _Seat(index, node, point, wall)
                    break

    def _between_nodes(self, index: int) -> Iterator[_Seat]:
        bar = self._frame.bars[index]
        for wall in sorted(self._walls.near(bar.start, bar.end), key=lambda wall: wall.panel.guid):
            if _runs_along(bar, wall):
                points = [] if index in self._framed else list(points_along(bar))
            else:
                x = -wall.offset(bar.start) / (bar.axes[0] @ wall.panel.normal)
                clear = wall.panel.thickness / 2 + _UNDER - 0.05
                points = [bar.start + x * bar.axes[0]] if clear < x < bar.length - clear else []
            yield from (_Seat(index, None, point, wall) for point in points if wall.holds(_under(bar, point), True))


class _Seating:
    """Gives each seat a support, or a prop down to the beam that carries its wall."""

    def __init__(self, derivation: Derivation, survey: _Survey, walls: Walls, site: Site) -> None:
        self._derivation, self._at, self._walls, self._site = derivation, survey.at, walls, site
        frame = derivation.frame
        self._nodes, self._bars = list(frame.nodes), list(frame.bars)
        self._supports = {support.node: support for support in frame.supports}
        self._ends = bar_ends(frame.bars)
        self._beams = np.flatnonzero([not _is_upright(bar) for bar in frame.bars])
        self._plans = shapely.STRtree(shapely.linestrings(self._ends[self._beams, :, :2]))
        self._part = groups(np.array([bar.nodes for bar in frame.bars]), len(frame.nodes))
        self._held_parts = {self._part[support.node] for support in frame.supports}
        held = np.flatnonzero(np.isin(self._part, list(self._held_parts)))
        self._held_levels = np.array([frame.nodes[node, 2] for node in held if self._floors_at(frame.nodes[node])])
        self._stacks: dict[int, list[tuple[Floats, int]]] = defaultdict(list)
        """For each beam that carries walls: where each prop comes down on it, and its top node."""

    def add(self, seats: Sequence[_Seat]) -> None:
        for seat in sorted(seats, key=lambda seat: seat.point[2]):
            node = self._new_node(seat.point) if seat.node is None else seat.node
            if seat.node is not None:
                self._extend(seat, node)
            foot = self._walls.foot(seat.wall, seat.point)
            founded = self._walls.is_founded(foot)
            propped = not founded and self._prop(seat, node, foot)
            if not founded and not propped and self._site.over_floor(foot):
                self._doubt(foot)
            support = self._support(seat, node, vertical=not propped)
            if any(support.stiffness):
                self._supports.setdefault(node, support)
        frame = replace(self._derivation.frame, nodes=np.array(self._nodes), bars=tuple(self._bars))
        self._derivation.frame = replace(frame, supports=tuple(self._supports.values()))

    def _new_node(self, point: Floats) -> int:
        self._nodes.append(point)
        return len(self._nodes) - 1

    def _extend(self, seat: _Seat, node: int) -> None:
        """A beam that stops at the wall's face spans to its middle."""
        bar = self._bars[seat.bar]
        if bar.stick is None or len(self._at[node]) > 1 or _is_upright(bar) or _runs_along(bar, seat.wall):
            return
        x = -seat.wall.offset(seat.point) / float(bar.axes[0] @ seat.wall.panel.normal)
        at_start = node == bar.nodes[0]
        if x < 0 if at_start else x > 0:
            point = self._nodes[node] = seat.point + x * bar.axes[0]
            self._bars[seat.bar] = (
                replace(bar, start=point, along=bar.along + x) if at_start else replace(bar, end=point)
            )

    def _floors_at(self, point: Floats) -> list[Panel]:
        return [
            p
            for p, height in self._site.floors.heights(point, _APART)
            if p.stiff and -_FLOOR - p.thickness < height < _APART
        ]

    def _support(self, seat: _Seat, node: int, vertical: bool) -> Support:
        """It holds sideways only what neither a floor nor the frame can hold."""
        bar = self._bars[seat.bar]
        bears = math.inf if vertical else 0.0
        tied = self._floors_at(seat.point) and (np.abs(self._held_levels - seat.point[2]) < _FLOOR).any()
        beams = [self._bars[index] for index in self._at[node] or [seat.bar] if not _is_upright(self._bars[index])]
        lone = self._part[bar.nodes[0]] not in self._held_parts
        if _is_upright(bar) or len(beams) < len(self._at[node]):
            sideways = math.inf if not tied and (lone or not beams) else 0.0
            return Support(node, (sideways, sideways, bears, 0.0, 0.0, 0.0 if beams else math.inf))
        axes = plan_axes(bar.axes[0])
        in_line = all(abs(beam.axes[0] @ axes[1]) < _ALONG for beam in beams)
        along = _SLIDING if lone and not tied else 0.0
        across = math.inf if in_line and not tied and (lone or (len(beams) == 1 and seat.node is not None)) else along
        return Support(node, (along, across, bears, math.inf if in_line else 0.0, 0.0, 0.0), axes)

    def _near_foot(self, foot: Floats, reach: float) -> list[tuple[float, int, Floats]]:
        """The beams of the floor that a wall stands on: distance in plan, bar and nearest point."""
        found = []
        for index in self._beams[self._plans.query(shapely.Point(foot[:2]), "dwithin", reach)].tolist():
            start, end = self._ends[index]
            span = (end - start)[:2]
            point = start + (end - start) * np.clip(dot((foot - start)[:2], span) / max(span @ span, 1e-12), 0, 1)
            if -_APART < foot[2] - point[2] < _FLOOR + self._bars[index].section.dimensions.h / 2:
                found.append((round(math.dist(point[:2], foot[:2]) + SLACK, 2), index, point))
        return sorted(found, key=lambda item: (item[0], -self._bars[item[1]].section.Iy))

    def _prop(self, seat: _Seat, node: int, foot: Floats) -> bool:
        top = self._nodes[node]
        below = [
            item
            for item in self._near_foot(foot, seat.wall.panel.thickness / 2 + _APART)
            if item[2][2] < top[2] - _APART
        ]
        if not below:
            return False
        _, index, point = min(below, key=lambda item: self._part[self._bars[item[1]].nodes[0]] not in self._held_parts)
        carrier = self._bars[index]
        close = [n for n, tip in zip(carrier.nodes, self._ends[index], strict=True) if math.dist(tip, point) < _UNDER]
        close += [last for at, last in self._stacks[index] if math.dist(at, point) < _UNDER]
        lower = [n for n in close if self._nodes[n][2] < top[2] - _APART]
        under = lower[-1] if lower else self._new_node(point)
        self._stacks[index].append((point, node))
        start = self._nodes[under]
        axes = np.array([UP, seat.wall.along, np.cross(UP, seat.wall.along)])
        weightless = replace(carrier.elasticity, E=_STIFFER * carrier.elasticity.E, density=0.0)
        # It pushes only along itself, so it neither braces the storey nor twists the beam.
        end = np.array([*start[:2], top[2]])
        self._bars.append(Bar((under, node), start, end, axes, carrier.section, weightless, (HINGED, _BALL)))
        return True

    def _doubt(self, foot: Floats) -> None:
        if bars := tuple(index for _, index, _ in self._near_foot(foot, _BAY)):
            self._derivation.doubts.append(Doubt(_WALL_ON_SLAB, bars=bars))
