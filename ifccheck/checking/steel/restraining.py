"""The compression that a bar keeps from buckling, of which the codes give it a share to carry.

A bar holds another where it meets it between its ends, at a point that bounds a buckling length or a free length
of flange, and runs the way in which the other would buckle. Holding by bending or by torsion is not counted.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import Meeting, once_for_each, others_at, stops_of
from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, N
from ifccheck.model.restraint import Run, Span
from ifccheck.model.section import Section, Shape
from ifccheck.model.structure import Structure

_LEAST_COSINE = 0.2
_IN_LINE = 0.98
_Y, _Z = 1, 2
_CLOSED = (Shape.RHS, Shape.CHS, Shape.ROUND)


@dataclass(frozen=True)
class _Hold:
    bars: tuple[int, ...]
    """Of the spans on both sides of the point."""
    flange: bool
    cosine: float


@dataclass(frozen=True)
class _Holders:
    groups: list[int]
    """For each run of the batch, the number of the group of runs that hold together."""
    points: dict[tuple[int, int, int], list[_Hold]]
    """By the group, the held run's first bar, and the place along that run."""


def held_force(bar: SteelView, forces: Forces) -> Floats:
    """(combination, station) in N: the greatest compression that the bar's run holds at any one point, or zero.

    For a strut it is the greatest thrust in the spans on both sides. For a flange it is half the thrust and all
    the compression from bending, My·Wpl/(2·Iy). Where every holder meets it askew, it is divided by the cosine of
    the squarest, so that the code's share of it is a force along the holder, of either sign.
    """
    return _gathered(bar.bars, forces, _holds_by_run(bar.bars), np.maximum)


def held_sum(bar: SteelView, forces: Forces) -> Floats:
    """As `held_force`, but added up over all the points of a straight line of runs, such as a line of purlins."""
    return _gathered(bar.bars, forces, _holds_by_line(bar.bars), np.add)


def _gathered(bars: Bars, forces: Forces, holders: _Holders, gather: np.ufunc) -> Floats:
    values = np.zeros((len(bars.runs), len(forces.N)))
    holds = [hold for point in holders.points.values() for hold in point]
    if holds:
        held = sorted({index for hold in holds for index in hold.bars})
        peaks, row = _compressions(bars.structure, forces, held), {index: at for at, index in enumerate(held)}
        kinds = [int(hold.flange) for hold in holds for _ in hold.bars]
        rows = [row[index] for hold in holds for index in hold.bars]
        each = _greatest(peaks[kinds, :, rows], [len(hold.bars) for hold in holds])
        each /= np.array([[hold.cosine] for hold in holds])
        at_points = _greatest(each, [len(point) for point in holders.points.values()])
        gather.at(values, [group for group, _, _ in holders.points], at_points)
    group_of = bars.spread(np.repeat(holders.groups, [len(run.bars) for run in bars.runs]))
    return np.asarray(values[group_of].T)


def _greatest(rows: Floats, counts: Sequence[int]) -> Floats:
    return np.maximum.reduceat(rows, np.cumsum(counts) - counts)


def _compressions(structure: Structure, forces: Forces, held: Sequence[int]) -> Floats:
    """(2, combination, bar): the greatest in the whole bar, and in one of its flanges."""
    first = structure.response.stations.first
    stations = [np.arange(first[index], first[index + 1]) for index in held]
    counts = np.array([len(each) for each in stations])
    effects = np.nan_to_num(forces.elsewhere(np.concatenate(stations)).forces, posinf=0, neginf=0)
    per_moment = np.repeat([_flange_force(structure.bars[index].section) for index in held], counts)
    both = np.array([-effects[N], np.abs(effects[MY]) * per_moment - effects[N] / 2])
    return np.maximum(np.maximum.reduceat(both, np.cumsum(counts) - counts, axis=2), 0.0)


def _flange_force(section: Section) -> float:
    """Under a unit moment. Zero for a section that does not buckle sideways."""
    return 0.0 if section.shape in _CLOSED or section.Iz >= section.Iy else section.Wpl_y / (2 * section.Iy)


@once_for_each
def _holds_by_run(bars: Bars) -> _Holders:
    return _holders(bars.structure, [[run] for run in bars.runs], list(range(len(bars.runs))))


@once_for_each
def _holds_by_line(bars: Bars) -> _Holders:
    lines: list[list[Run]] = []
    line_of: dict[int, int] = {}
    for run in bars.runs:
        if run.bars[0] not in line_of:
            lines.append(_line_through(bars.structure, run))
            line_of |= {each.bars[0]: len(lines) - 1 for each in lines[-1]}
    return _holders(bars.structure, lines, [line_of[run.bars[0]] for run in bars.runs])


def _line_through(structure: Structure, first: Run) -> list[Run]:
    line, waiting = {first.bars[0]: first}, [first]
    while waiting:
        run = waiting.pop()
        for node, own in stops_of(structure, run):
            for other in others_at(structure, node, run):
                cosine = abs(_direction(structure, own) @ _direction(structure, other))
                if cosine > _IN_LINE and other.run.bars[0] not in line:
                    line[other.run.bars[0]] = other.run
                    waiting.append(other.run)
    return list(line.values())


def _direction(structure: Structure, meeting: Meeting) -> Floats:
    return np.asarray(structure.bars[meeting.ends[0][0]].axes[0])


def _holders(structure: Structure, grouped: Sequence[Sequence[Run]], groups: list[int]) -> _Holders:
    points: dict[tuple[int, int, int], list[_Hold]] = {}
    for group, runs in enumerate(grouped):
        for node, own in (stop for run in runs for stop in stops_of(structure, run)):
            others = others_at(structure, node, own.run)
            for held in others:
                if held.passes and (holds := list(_holds_of(structure, held, own, others))):
                    points.setdefault((group, held.run.bars[0], held.place), []).extend(holds)
    return _Holders(groups, points)


def _holds_of(structure: Structure, held: Meeting, own: Meeting, others: list[Meeting]) -> Iterator[_Hold]:
    run, axes = held.run, structure.bars[held.ends[0][0]].axes
    holders = np.array([_direction(structure, each) for each in (own, *others)])
    cosines = np.abs(holders @ axes.T)
    kinds = ((run.about_y, _Z, False), (run.about_z, _Y, False), (run.top, _Y, True), (run.bottom, _Y, True))
    for spans, way, flange in kinds:
        if cosines[0, way] > _LEAST_COSINE and (beside := _beside(spans, held.place)):
            bars = tuple(run.bars[position] for position in beside)
            yield _Hold(bars, flange, float(cosines[:, way].max()))


def _beside(spans: Sequence[Span], place: int) -> list[int]:
    """The positions of the bars of the spans that end at a place."""
    return [position for span in spans if place in (span.bars.start, span.bars.stop) for position in span.bars]
