"""The stretches of bars that run along a member, and how each ends."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.mapping.rebar.hosts import Host, Stretch, free_lengths
from ifccheck.mapping.rebar.lines import Lines
from ifccheck.model.arrays import Floats
from ifccheck.model.reinforcement import BarEnd

_ALONG = math.cos(math.atan(1 / 5))
"""The crank at a lap is no steeper, and does not end a bar."""
_STRAIGHT = math.cos(math.radians(1))
_LOOP = math.radians(260)
# These are in diameters.
_LEAST_RUN, _LEAST_LEG, _CHORD, _CRANK, _HOOK = 3, 20, 5, 2.5, 20


@dataclass(frozen=True)
class Run:
    line: int
    y: float
    z: float
    start: BarEnd
    end: BarEnd
    places: Floats
    """(n, 2): the y and z that it passes through within the member."""


def runs_along(host: Host, lines: Lines, diameters: Floats, joints: Sequence[Stretch]) -> Iterator[Run]:
    """The lines are in the member's axes. A loop is another member's stirrup; a leg in a joint is its bar's hook."""
    owners = np.repeat(np.arange(len(lines.counts)), lines.counts)
    is_loop = (lines.turns > _LOOP) & (lines.total(lines.step_lengths) > 2 * lines.sizes[:, 0])
    way = np.sign(lines.directions[:, 0]) * (np.abs(lines.directions[:, 0]) > _ALONG) * ~is_loop[owners]
    changes = np.flatnonzero(np.diff(way, prepend=0.0))
    for first, last in zip(changes[:-1].tolist(), changes[1:].tolist(), strict=True):
        if not way[first]:
            continue
        index, diameter = int(owners[first]), float(diameters[owners[first]])
        first, last = _without_bends(lines, first, last, diameter)
        low, high = sorted(lines.points[[first, last], 0].tolist())
        is_leg = high - low < lines.sizes[index, 1:].max()
        if sum(free_lengths(low, high, joints)) < (_LEAST_LEG if is_leg else _LEAST_RUN) * diameter:
            continue
        line, first, last = lines[index], first - lines.starts[index], last - lines.starts[index]
        if line[first, 0] > line[last, 0]:
            line, first, last = line[::-1], len(line) - 1 - last, len(line) - 1 - first
        places = _places(line[first : last + 1], host.body, diameter)
        if shapely.contains_xy(host.shape, *places.T).all():
            # A bar that drifts is taken as near the centroid as it comes.
            y, z = np.clip(0.0, places.min(axis=0), places.max(axis=0)).round(5).tolist()
            yield Run(index, y, z, _end(line[first::-1], -1, diameter), _end(line[last:], 1, diameter), places)


def _without_bends(lines: Lines, first: int, last: int, diameter: float) -> tuple[int, int]:
    """The first chords of a bend run nearly along the member too."""

    def is_chord(step: int) -> bool:
        return bool(lines.step_lengths[step] < _CHORD * diameter and abs(lines.directions[step, 0]) < _STRAIGHT)

    while last - first > 1 and is_chord(first):
        first += 1
    while last - first > 1 and is_chord(last - 1):
        last -= 1
    return first, last


def _places(run: Floats, body: Stretch, diameter: float) -> Floats:
    """Where it passes within the member, the crank at a lap apart."""
    x = run[:, 0].clip(*body)
    places = np.column_stack([np.interp(x, run[:, 0], run[:, column]) for column in (1, 2)])
    longest = int(np.diff(x).argmax())
    return places if np.ptp(places, axis=0).max() > _CRANK * diameter else places[longest : longest + 2]


def _end(tail: Floats, way: int, diameter: float) -> BarEnd:
    if len(tail) == 1:
        return BarEnd(float(tail[0, 0]))
    steps = np.diff(tail, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    cosines = (way * steps[:, 0] / lengths)[np.cumsum(lengths) - lengths < _HOOK * diameter]
    bend = math.degrees(math.acos(max(-1.0, min(1.0, cosines.min()))))
    return BarEnd(float(tail[0, 0]), float(lengths.sum()), math.radians(round(bend)))
