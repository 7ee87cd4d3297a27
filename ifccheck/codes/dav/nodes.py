"""What the bars that meet at a node do to it."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import Meeting, others_at, station_at, stops_of
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import VY, VZ, N
from ifccheck.model.restraint import Role
from ifccheck.model.structure import Structure

_IN_LINE = math.radians(1)
_STILL = 1e-9


def uplift_at_feet(bar: DavBars, forces: Forces) -> Floats:
    """At the foot of each column that stands on the ground; zero elsewhere."""
    bars, structure = bar.bars, bar.bars.structure
    pull = np.zeros_like(forces.N)
    for station, own, others in _stops(bars, bar.has_role(Role.COLUMN)):
        grounded = np.abs(bars.case_effects.displacements[2, :, station]).max(initial=0) < _STILL
        goes_down = any(_rise(structure, end) < -0.5 for each in (own, *others) for end in each.ends)
        if (grounded or not others) and not goes_down:
            pull[:, station] = np.maximum(_lift(structure, forces, (own, *others)), 0)
    return pull


def passing_load(bar: DavBars, forces: Forces, where: Flags) -> Floats:
    """What a column that stands on a beam sends straight through it, to a support below."""
    structure, load = bar.bars.structure, np.zeros_like(forces.N)
    for station, own, others in _stops(bar.bars, where):
        above = [each for each in others if not each.passes and _rise(structure, each.ends[0]) > 0.5]
        if above:
            carried = np.maximum(_lift(structure, forces, [own]), 0)
            load[:, station] = np.maximum(-_lift(structure, forces, above) - carried, 0)
    return load


def least_angle(bar: DavBars, where: Flags) -> Floats:
    """In radians, between a truss bar and the others of a truss at its ends."""
    structure, angle = bar.bars.structure, np.full(len(bar.A), math.pi / 2)
    for station, own, others in _stops(bar.bars, where):
        ends = [end for each in others if each.run.role in (Role.CHORD, Role.WEB) for end in each.ends]
        cosines = [float(_away(structure, own.ends[0]) @ _away(structure, end)) for end in ends]
        angle[station] = min((each for each in np.arccos(np.clip(cosines, -1, 1)) if each > _IN_LINE), default=math.pi)
    return angle


def _stops(bars: Bars, where: Flags) -> Iterator[tuple[int, Meeting, list[Meeting]]]:
    """A station at each node of the runs that `where` touches, the run's own ends there, and the other runs."""
    before = 0
    for run in bars.runs:
        if where[bars.first[before] : bars.first[before + len(run.bars)]].any():
            for node, own in stops_of(bars.structure, run):
                station = bars.first[before + own.place] - (own.place > 0)
                yield station, own, others_at(bars.structure, node, run)
        before += len(run.bars)


def _away(structure: Structure, end: tuple[int, int]) -> Floats:
    return structure.bars[end[0]].axes[0] * (1 - 2 * end[1])


def _rise(structure: Structure, end: tuple[int, int]) -> float:
    return float(_away(structure, end)[2])


def _lift(structure: Structure, forces: Forces, meetings: Sequence[Meeting]) -> Floats:
    """The upward force of some bars on their node, in each combination."""
    ends = [end for meeting in meetings for end in meeting.ends]
    effects = forces.elsewhere(np.array([station_at(structure, *end) for end in ends])).forces[[N, VY, VZ]]
    upward = np.array([structure.bars[index].axes[:, 2] * (1, -1, -1) * (1 - 2 * side) for index, side in ends])
    return np.nan_to_num(np.einsum("krs,sk->r", effects, upward))
