"""The compression that a bar keeps from buckling, of which the codes give it a share to carry.

A bar holds another where it meets it between its ends, at a point that bounds a buckling length or a free length
of flange, and runs the way in which the other would buckle. Holding by bending or by torsion is not counted.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.joints import Meeting, once_for_each, others_at, stops_of
from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, N
from ifccheck.model.restraint import Span
from ifccheck.model.section import Section, Shape
from ifccheck.model.structure import Structure

_LEAST_COSINE = 0.2
_Y, _Z = 1, 2
_CLOSED = (Shape.RHS, Shape.CHS, Shape.ROUND)


@dataclass(frozen=True)
class _Hold:
    run: int
    """The holder's position in the batch."""
    of: tuple[int, int]
    """The held run's first bar, and the place along it."""
    bars: tuple[int, ...]
    """Of the spans on both sides of the point."""
    flange: bool
    cosine: float


def held_force(bar: SteelView, forces: Forces) -> Floats:
    """(combination, station) in N: the greatest compression that the bar's run holds at any one point, or zero.

    For a strut it is the greatest thrust in the spans on both sides. For a flange it is half the thrust and all
    the compression from bending, My·Wpl/(2·Iy). Where every holder meets it askew, it is divided by the cosine of
    the squarest, so that the code's share of it is a force along the holder, of either sign.
    """
    return forces.derived(_held, bar)[0]


def held_sum(bar: SteelView, forces: Forces) -> Floats:
    """As `held_force`, but added up over all the points that the run holds, as along a line of purlins."""
    return forces.derived(_held, bar)[1]


def _held(bar: SteelView, forces: Forces) -> tuple[Floats, Floats]:
    bars, holds = bar.bars, _holds(bar.bars)
    greatest, total = np.zeros((2, len(bars.runs), len(forces.N)))
    if holds:
        held = sorted({index for hold in holds for index in hold.bars})
        peaks, row = _compressions(bars.structure, forces, held), {index: at for at, index in enumerate(held)}
        kinds = [int(hold.flange) for hold in holds for _ in hold.bars]
        rows = [row[index] for hold in holds for index in hold.bars]
        firsts = np.cumsum([0, *(len(hold.bars) for hold in holds[:-1])])
        each = np.maximum.reduceat(peaks[kinds, :, rows], firsts) / np.array([[hold.cosine] for hold in holds])

        points = [(hold.run, hold.of) for hold in holds]
        firsts = np.flatnonzero([point != last for point, last in zip(points, [None, *points], strict=False)])
        runs, at_point = [holds[first].run for first in firsts], np.maximum.reduceat(each, firsts)
        np.maximum.at(greatest, runs, at_point)
        np.add.at(total, runs, at_point)
    run_of = bars.spread([number for number, run in enumerate(bars.runs) for _ in run.bars])
    return greatest[run_of].T, total[run_of].T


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
def _holds(bars: Bars) -> list[_Hold]:
    holds: list[_Hold] = []
    for number, run in enumerate(bars.runs):
        for node, own in stops_of(bars.structure, run):
            others = others_at(bars.structure, node, run)
            for held in others:
                if held.passes:
                    holds += _holds_of(bars.structure, number, held, own, others)
    return holds


def _holds_of(structure: Structure, number: int, held: Meeting, own: Meeting, others: list[Meeting]) -> Iterator[_Hold]:
    run, axes = held.run, structure.bars[held.ends[0][0]].axes
    holders = np.array([structure.bars[each.ends[0][0]].axes[0] for each in (own, *others)])
    cosines = np.abs(holders @ axes.T)
    kinds = ((run.about_y, _Z, False), (run.about_z, _Y, False), (run.top, _Y, True), (run.bottom, _Y, True))
    for spans, way, flange in kinds:
        if cosines[0, way] > _LEAST_COSINE and (beside := _beside(spans, held.place)):
            bars = tuple(run.bars[position] for position in beside)
            yield _Hold(number, (run.bars[0], held.place), bars, flange, float(cosines[:, way].max()))


def _beside(spans: Sequence[Span], place: int) -> list[int]:
    """The positions of the bars of the spans that end at a place."""
    return [position for span in spans if place in (span.bars.start, span.bars.stop) for position in span.bars]
