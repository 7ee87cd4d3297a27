"""The line that stands for each stick, and the place of each node."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ifccheck.analysis.derived.joining.bodies import SLACK, Bodies, dot, unit
from ifccheck.analysis.derived.joining.contacts import INSIDE
from ifccheck.analysis.derived.joining.meetings import Meeting, Visit
from ifccheck.model.arrays import Floats

_ROUNDS = 3
"""A brace may end on a rafter that has itself been moved."""
_SHIFT = 0.6
"""Of the deepest section that meets."""
_GREATEST_TURN = 0.15
_ACROSS = 0.25


def idealise(bodies: Bodies, meetings: Sequence[Meeting]) -> tuple[Floats, Floats]:
    """Two points on each stick's line, and the nodes."""
    levelled = bodies.ends.copy()
    levelled[bodies.level, :, 2] = _floor_levels(bodies, meetings)[bodies.level, None]
    lines = levelled
    nodes = np.array([_place(bodies, lines, meeting) for meeting in meetings])
    for _ in range(_ROUNDS):
        aimed = _aimed(bodies, levelled, meetings, nodes)
        moved = np.abs(aimed - lines).max(axis=(1, 2)) > 1e-9
        lines = aimed
        for index, meeting in enumerate(meetings):
            if moved[(host := host_of(bodies, meeting)).stick] and host.end == INSIDE:
                nodes[index] = project(lines[host.stick], nodes[index])
    return lines, nodes


def host_of(bodies: Bodies, meeting: Meeting) -> Visit:
    """The stick that carries the others: one that goes on before one that ends, a column, then the lowest."""

    def rank(visit: Visit) -> tuple[bool, bool, bool, float, float, str]:
        index, stick = visit.stick, bodies.sticks[visit.stick]
        along = bodies.length[index] / 2 if bodies.upright[index] else visit.along
        underside = bodies.start[index, 2] + bodies.x[index, 2] * along - bodies.below[index]
        kind = visit.end != INSIDE, not bodies.upright[index], bool(bodies.tie[index])
        return *kind, round(underside / 0.05 + 0.137), -stick.section.Iy, stick.guid

    return min(meeting, key=rank) if len(meeting) > 1 else meeting[0]


def project(line: Floats, point: Floats) -> Floats:
    direction = unit(line[1] - line[0])
    return line[0] + direction * ((point - line[0]) @ direction)


def _floor_levels(bodies: Bodies, meetings: Sequence[Meeting]) -> Floats:
    """Level beams that frame into each other share one level, as long as none has to move far."""
    z, depth = bodies.ends[:, :, 2].mean(axis=1), bodies.above + bodies.below
    pairs = {
        (round(abs(z[a] - z[b]) + SLACK, 2), round(min(z[a], z[b]) - z.min() + SLACK, 2), a, b)
        for meeting in meetings
        for a, b in combinations([visit.stick for visit in meeting if bodies.level[visit.stick]], 2)
        if abs(z[a] - z[b]) < max(depth[a], depth[b]) / 2 + SLACK
    }
    sets = DisjointSet(range(len(bodies)))
    bounds = np.column_stack([-z, z, depth])
    for *_, a, b in sorted(pairs):
        merged = np.maximum(bounds[sets[a]], bounds[sets[b]])
        if merged[0] + merged[1] < _SHIFT * merged[2] + SLACK:
            sets.merge(a, b)
            bounds[sets[a]] = merged
    floor = np.array([sets[index] for index in range(len(bodies))])
    weight = bodies.length * bodies.size
    return z[floor] + np.bincount(floor, weight * (z - z[floor]))[floor] / np.bincount(floor, weight)[floor]


def _place(bodies: Bodies, lines: Floats, meeting: Meeting) -> Floats:
    """On the host's line, where the weightiest kind of the others points."""
    host = host_of(bodies, meeting)
    line = lines[host.stick]
    x = unit(line[1] - line[0])
    across = [visit for visit in meeting if 1 - (bodies.x[visit.stick] @ x) ** 2 > _ACROSS**2]
    if not across:
        return project(line, np.mean([bodies.point(visit.stick, visit.along) for visit in meeting], axis=0))

    def rank(visit: Visit) -> tuple[bool, bool, bool, bool]:
        stick = visit.stick
        return not bodies.upright[stick], visit.rides, bool(bodies.tie[stick]), not bodies.level[stick]

    best = min(map(rank, across))
    others = [visit.stick for visit in across if rank(visit) == best]
    if len(feet := [stick for stick in others if lines[stick, :, 2].mean() < line[:, 2].mean()]) and not best[0]:
        others = feet
    directions = unit(lines[others, 1] - lines[others, 0])
    squares = x - directions * (directions @ x)[:, None]
    return line[0] + x * dot(lines[others, 0] - line[0], squares).sum() / (squares @ x).sum()


def _aimed(bodies: Bodies, levelled: Floats, meetings: Sequence[Meeting], nodes: Floats) -> Floats:
    """Rafters and braces run from node to node, unless they ride on what carries them."""
    lines = levelled.copy()
    swings = ~bodies.upright & (bodies.tie | ~bodies.level)
    for meeting, node in zip(meetings, nodes, strict=True):
        size = max(bodies.size[visit.stick] for visit in meeting)
        for visit in meeting:
            stick = visit.stick
            if visit.end == INSIDE or not swings[stick]:
                continue
            point = project(levelled[stick], node)
            shift = (node - point) * (1, 1, not bodies.level[stick])
            limit = min(size * (2 if bodies.tie[stick] else 1), _GREATEST_TURN * bodies.length[stick]) + SLACK
            stays = (visit.rides and not bodies.tie[stick]) or np.linalg.norm(shift) > limit
            lines[stick, visit.end] = point if stays else point + shift
    reversed_ = dot(unit(lines[:, 1] - lines[:, 0]), bodies.x) < 1 - _GREATEST_TURN
    lines[reversed_] = levelled[reversed_]
    return lines
