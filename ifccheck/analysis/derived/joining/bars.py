"""Cuts the sticks into bars between their nodes, with a first guess of each joint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ifccheck.analysis.derived.joining.bodies import Bodies, unit
from ifccheck.analysis.derived.joining.contacts import INSIDE
from ifccheck.analysis.derived.joining.lines import host_of, project
from ifccheck.analysis.derived.joining.meetings import Meeting, Visit
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Stick
from ifccheck.model.frame import HINGED, RIGID, Bar, Frame, Stiffness

_LINK = 0.05
_SHORTEST = 0.01
_CONCENTRIC = 0.0013


@dataclass(frozen=True)
class _Stop:
    node: int
    point: Floats
    joint: Stiffness


def build_frame(bodies: Bodies, meetings: Sequence[Meeting], lines: Floats, places: Floats) -> Frame:
    nodes, links = list(places), []
    stops: list[list[tuple[float, _Stop]]] = [[] for _ in range(len(bodies))]
    axes = [_turned(stick.axes, line) for stick, line in zip(bodies.sticks, lines, strict=True)]
    for index, meeting in enumerate(meetings):
        host = host_of(bodies, meeting)
        points = [project(lines[visit.stick], places[index]) for visit in meeting]
        eccentric = np.linalg.norm(points - places[index], axis=1).max() > _CONCENTRIC
        for visit, point in zip(meeting, points, strict=True):
            node, joint = index, RIGID if _is_rigid(bodies, visit, meeting, host, eccentric) else HINGED
            if visit.end == INSIDE and joint == HINGED:
                node, joint = len(nodes), RIGID
                nodes.append(places[index])
                links.append(_link(bodies.sticks[visit.stick], axes[visit.stick], (index, node), point))
            stops[visit.stick].append((visit.along, _Stop(node, point, joint)))
    bars = [
        bar
        for index, found in enumerate(stops)
        for bar in _bars(index, bodies.sticks[index], axes[index], [s for _, s in sorted(found, key=lambda s: s[0])])
    ]
    return Frame(np.array(nodes), (*bars, *links), ())


def _is_rigid(bodies: Bodies, visit: Visit, meeting: Meeting, host: Visit, eccentric: bool) -> bool:
    """With the node, which turns with its host."""
    index, stick = visit.stick, bodies.sticks[visit.stick]
    others = [other.stick for other in meeting if other is not visit]
    if visit.end == INSIDE:
        framed = stick.ends == "rigid" and bodies.upright[host.stick]
        return visit is host or framed or bool(bodies.cast[index] and bodies.concrete[others].any())
    if any(bodies.sticks[other].guid == stick.guid for other in others):
        return True
    if stick.ends:
        return stick.ends == "rigid" or not others or (visit is host and eccentric)
    if bodies.cast[index]:
        return True
    if bodies.upright[index]:
        alike = bodies.concrete[host.stick] == bodies.concrete[index]
        on_cast = any(bodies.cast[other] for other in others) and not bodies.concrete[index]
        continued = any(bodies.upright[other] and not bodies.concrete[other] for other in others)
        if bodies.upright[host.stick]:
            return bool(alike and (continued or not on_cast))
        return bool((continued and not bodies.concrete[index]) or (bodies.concrete[index] and bodies.cast[host.stick]))
    # A node that nothing turns with would let its arms swing.
    return not others or (visit is host and eccentric)


def _link(stick: Stick, axes: Floats, nodes: tuple[int, int], point: Floats) -> Bar:
    """Pins a stick that goes on to what carries it, just as an end of that stick would be pinned there.

    It is rolled a quarter turn, so that it is never taken for the stick's own continuation.
    """
    rolled = np.array([axes[0], axes[2], -axes[1]])
    weightless = replace(stick.elasticity, density=0.0)
    return Bar(nodes, point, point + _LINK * axes[0], rolled, stick.section, weightless, (HINGED, RIGID))


def _turned(axes: Floats, line: Floats) -> Floats:
    x = unit(line[1] - line[0])
    z = unit(np.cross(x, axes[1]))
    return np.array([x, np.cross(z, x), z])


def _bars(index: int, stick: Stick, axes: Floats, stops: list[_Stop]) -> Iterator[Bar]:
    stops.sort(key=lambda stop: round((stop.point - stick.start) @ axes[0] / _SHORTEST))
    start = stops[0].point
    for first, second in pairwise(stops):
        end = start + axes[0] * max((second.point - start) @ axes[0], _SHORTEST)
        middle = (start + end) / 2
        lift = float(project(np.array([stick.start, stick.end]), middle)[2] - middle[2])
        yield Bar(
            (first.node, second.node),
            start,
            end,
            axes,
            stick.section,
            stick.elasticity,
            (first.joint if first is stops[0] else RIGID, second.joint if second is stops[-1] else RIGID),
            member=stick.member,
            along=float((start - stick.start) @ axes[0]),
            stick=index,
            lift=lift if abs(lift) > 1e-9 else 0.0,
        )
        start = end
