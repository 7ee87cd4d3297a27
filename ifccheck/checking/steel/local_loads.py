"""Point loads and reactions across a bar, found as the jumps of its shear along z.

Two things leave no jump and are not found: a load that stands right over a support and passes straight through
the bar, and one that lies between two rows of a force table.
"""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import Meeting, once_for_each, others_at, station_at, stops_of
from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import VY, VZ, N
from ifccheck.model.frame import Bar
from ifccheck.model.structure import Structure

_TOGETHER = 2.5e-3
"""Metres. Stations this close are the two sides of one load."""
_NOISE = 1e-4
"""Of the squash load."""
_ACROSS = 0.5
_UNBALANCED = 0.05
_STACKED = 0.4
"""Of a beam's depth. A bar whose axis misses the beam's by more lies against its flange."""
_ABOUT_Y = 4


@dataclass(frozen=True)
class LocalLoads:
    force: Floats
    """(combination, station) in N, not negative, at the stations on both sides of the load, and zero elsewhere."""
    at_end: Flags
    """(station,): an end of the run or a hinge in it, where the web goes on to one side only."""
    through_web: Flags
    """(station,): the force is taken to come through a connection to the web, so that nothing bears on a flange.

    That is a beam at a column that goes on past it, a beam's end at another member, and a beam that others end
    against at its own level. A support, a load given as such, a column that stands on the beam or ends under its
    middle, and a beam that crosses it all bear.
    A model does not show its connections, so a code that waives a check on this ground must say so.
    """
    shear: Floats
    """(combination, station): the greater size of the shear on the two sides of the load."""


def local_loads(bar: SteelView, forces: Forces) -> LocalLoads:
    """For every bar, whatever its role and shape."""
    return forces.derived(_local_loads, bar)


def _local_loads(bar: SteelView, forces: Forces) -> LocalLoads:
    bars = bar.bars
    ends, through_web = _joints(bars)
    backwards = bars.spread([flag for run in bars.runs for flag in run.backwards])
    shear = forces.Vz * bars.moment_signs[0] * np.where(backwards, -1, 1)

    apart = (np.diff(bars.distance) > _TOGETHER) | ((np.diff(bars.of_station) > 0) & ends[1:])
    starts, group = np.flatnonzero(np.append(True, apart)), np.append(0, np.cumsum(apart))
    highest, lowest = (extreme.reduceat(shear, starts, axis=1) for extreme in (np.maximum, np.minimum))
    at_end, greatest = np.logical_or.reduceat(ends, starts), np.maximum(highest, -lowest)
    force = np.where(at_end, np.maximum(greatest, highest - lowest), highest - lowest)[:, group]
    return LocalLoads(
        np.where(force > _NOISE * bar.strength * bar.A, force, 0.0),
        at_end[group],
        np.logical_and.reduceat(through_web, starts)[group],
        greatest[:, group],
    )


@once_for_each
def _joints(bars: Bars) -> tuple[Flags, Flags]:
    """`at_end` and `through_web`, at the stations on the nodes."""
    structure = bars.structure
    ends, framed = np.zeros((2, len(bars.x)), dtype=bool)
    before = 0
    for run in bars.runs:
        for node, own in stops_of(structure, run):
            after = bars.first[before + own.place]
            stations = slice(after - (own.place > 0), after + (own.place < len(run.bars)))
            ends[stations] = not _is_continuous(structure, own)
            framed[stations] = _is_framed(structure, own, others_at(structure, node, run))
        before += len(run.bars)
    return ends, framed


def _is_continuous(structure: Structure, meeting: Meeting) -> bool:
    return meeting.passes and all(math.isinf(structure.bars[bar].joints[side][_ABOUT_Y]) for bar, side in meeting.ends)


def _is_framed(structure: Structure, own: Meeting, others: list[Meeting]) -> bool:
    continuous = _is_continuous(structure, own)
    if not others and (continuous or not own.passes):
        return False
    beam, side = structure.bars[own.ends[0][0]], own.ends[0][1]
    across = [other for other in others if abs(structure.bars[other.ends[0][0]].axes[0] @ beam.axes[2]) > _ACROSS]
    if any(other.passes for other in across):
        return True
    centres = [_centre(structure.bars[other.ends[0][0]], other.ends[0][1]) for other in others]
    misses = [abs((centre - _centre(beam, side)) @ beam.axes[2]) for centre in centres]
    if max(misses, default=0) > _STACKED * beam.section.dimensions.h:
        return False
    if across:
        return not continuous and any(_descends(structure, other) for other in across)
    crossed = continuous and any(_is_continuous(structure, other) for other in others)
    return not crossed and _is_balanced(structure, own, others, beam.axes[2])


def _descends(structure: Structure, meeting: Meeting) -> bool:
    return any(structure.bars[bar].axes[0, 2] * (1 - 2 * side) < -_ACROSS for bar, side in meeting.ends)


def _centre(bar: Bar, side: int) -> Floats:
    return (bar.end if side else bar.start) + np.array(bar.centroid) @ bar.axes[1:] + np.array([0, 0, bar.lift])


def _is_balanced(structure: Structure, own: Meeting, others: list[Meeting], direction: Floats) -> bool:
    """Whether the bars alone keep the node in equilibrium, so that neither a support nor a load acts on it."""
    forces = structure.response.cases.forces

    def push(meeting: Meeting) -> Floats:
        total = np.zeros(forces.shape[1])
        for bar, side in meeting.ends:
            local = structure.bars[bar].axes @ direction * (1, -1, -1) * (1 - 2 * side)
            total += local @ forces[[N, VY, VZ], :, station_at(structure, bar, side)]
        return total

    pushes = [push(meeting) for meeting in (own, *others)]
    return bool(np.all(np.abs(sum(pushes)) <= _UNBALANCED * np.abs(pushes[0]).max(initial=0) + 1.0))
