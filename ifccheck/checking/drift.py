"""The sway of columns, storey by storey and over the whole height, in any material."""

from typing import NamedTuple, Protocol

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import Meeting, once_for_each, others_at, station_at, stops_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import ForceSource
from ifccheck.model.restraint import Role, Run
from ifccheck.model.structure import Structure

_STILL = 1e-9
_LEAST_HEIGHT = 1e-3
_Y, _Z = 1, 2


class HasBars(Protocol):
    @property
    def bars(self) -> Bars: ...


class Drift(NamedTuple):
    sway: Floats
    """(combination, station) in metres: the resultant in plan. Zero where not `is_column`."""
    height: Floats
    """(station,) in metres, above zero everywhere."""
    is_column: Flags
    """(station,): where the limit applies. It leaves out `unmeasured_columns`."""


def unmeasured_columns(view: HasBars) -> Flags:
    """Columns whose forces are from a table, which tells nothing of their sway. A code must say so."""
    bars = view.bars
    tabled = bars.spread([bool(member and member.force_source is ForceSource.TABLE) for member in bars.members])
    return np.asarray(_is_column(bars) & tabled)


def storey_drift(view: HasBars, forces: Forces) -> Drift:
    """How far a column's head moves from its foot, between the points that hold it.

    Where those differ for its two axes, each lean is measured over its own span, and `height` is the greater.
    """
    bars = view.bars
    leans, heights = [], []
    for spans, axis in ((bars.spans(lambda run: run.about_y), _Z), (bars.spans(lambda run: run.about_z), _Y)):
        moved = forces.displacements[:2, :, spans.end] - forces.displacements[:2, :, spans.start]
        way = bars.axes[:, axis, :2]
        way = way / np.maximum(np.linalg.norm(way, axis=1), _STILL)[:, None]
        heights.append(np.maximum(np.abs(bars.points[spans.end, 2] - bars.points[spans.start, 2]), _LEAST_HEIGHT))
        leans.append(np.einsum("krs,sk->rs", moved, way) / heights[-1])
    is_column, height = _is_column(bars) & ~unmeasured_columns(view), np.maximum(heights[0], heights[1])
    return Drift(np.hypot(leans[0], leans[1]) * height * is_column, height, is_column)


def total_drift(view: HasBars, forces: Forces) -> Drift:
    """How far the top of a line of columns moves, with its height above the ground.

    It applies all along the topmost run of the line. The ground is the line's own foot, or where that stands on a
    beam, the highest supported foot of a column below it.
    """
    bars, structure = view.bars, view.bars.structure
    tops = [_top(structure, run) for run in bars.runs]
    stations, height, is_top = (
        bars.spread(np.repeat(values, [len(run.bars) for run in bars.runs])) for values in zip(*tops, strict=True)
    )
    is_column = is_top & ~unmeasured_columns(view)
    wanted, of_station = np.unique(stations, return_inverse=True)
    moved = forces.elsewhere(wanted).displacements
    return Drift(np.hypot(moved[0], moved[1])[:, of_station] * is_column, height, is_column)


def _is_column(bars: Bars) -> Flags:
    return bars.each_run(lambda run: run.role is Role.COLUMN)


def _top(structure: Structure, run: Run) -> tuple[int, float, bool]:
    """The station at a run's head, its height, and whether it is a column with none above it."""
    if run.role is not Role.COLUMN:
        return 0, 1.0, False
    foot, (node, head) = _foot_and_head(structure, run)
    if _next_column(structure, node, head, upwards=True):
        return 0, 1.0, False
    while below := _next_column(structure, *foot, upwards=False):
        foot = _foot_and_head(structure, below)[0]
    grounds, level = _ground_levels(structure), _level(structure, foot[1])
    ground = grounds[grounds <= level + _LEAST_HEIGHT].max(initial=-np.inf)
    height = _level(structure, head) - (ground if np.isfinite(ground) else level)
    return station_at(structure, *head.ends[0]), max(height, _LEAST_HEIGHT), True


def _foot_and_head(structure: Structure, run: Run) -> list[tuple[int | None, Meeting]]:
    stops = stops_of(structure, run)
    return sorted((stops[0], stops[-1]), key=lambda stop: _level(structure, stop[1]))


def _level(structure: Structure, meeting: Meeting) -> float:
    index, side = meeting.ends[0]
    bar = structure.bars[index]
    return float((bar.end if side else bar.start)[2])


def _next_column(structure: Structure, node: int | None, own: Meeting, upwards: bool) -> Run | None:
    """One that goes on beyond this end of a column."""
    sense = 1 if upwards else -1
    for other in others_at(structure, node, own.run):
        if other.run.role is Role.COLUMN:
            far = _foot_and_head(structure, other.run)[upwards]
            if far[0] != node and sense * (_level(structure, far[1]) - _level(structure, own)) > _LEAST_HEIGHT:
                return other.run
    return None


@once_for_each
def _ground_levels(structure: Structure) -> Floats:
    """Of the columns' feet that no load moves."""
    moves = np.abs(structure.response.cases.displacements).max(axis=(0, 1), initial=0)
    feet = [_foot_and_head(structure, run)[0][1] for run in structure.runs if run.role is Role.COLUMN]
    return np.array([_level(structure, foot) for foot in feet if moves[station_at(structure, *foot.ends[0])] < _STILL])
