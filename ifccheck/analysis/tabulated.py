"""Structures whose forces come from a table. The frame, where there is one, tells only what holds each bar."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.analysis.curvature import displacements_from_moments
from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.splitting import split_bars
from ifccheck.analysis.ties import mark_ties
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.forces import MY, Effects, MemberDiagram, N, Stations
from ifccheck.model.frame import Bar, Frame
from ifccheck.model.loads import GRAVITY, Action, LoadCase
from ifccheck.model.member import Member
from ifccheck.model.restraint import BucklingSpan, Role, Run, Span
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

Diagrams = Mapping[int, Mapping[str, MemberDiagram]]
"""By the member's index, and then by case."""

_INTERVALS = 12
_UPRIGHT = 0.95
_ROUNDING = 1e-4
_OWN_WEIGHT_MARGIN = 1.6

_CANTILEVER = Text("Its moments only hog, and vanish at one end, so it is taken as a cantilever with a fixed root.")
_HELD_ENDS = Text("No frame tells what holds the member, so it is taken as one span, held at its ends alone.")
_CHORD = Reason(
    Text("The member is the chord of a truss, whose deflection does not follow from a table's moments."),
    Text('Check the deflection in the analysis program, and set limit_states = ["ultimate"] in [defaults].'),
)


@dataclass(frozen=True, eq=False)
class TabulatedResponse:
    stations: Stations
    cases: Effects
    superposes: bool = True

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        return Effects(factors @ self.cases.forces[..., stations], factors @ self.cases.displacements[..., stations])


def tabulated_structures(
    members: Sequence[Member],
    frame: Frame,
    unsure: Collection[int | None],
    cases: Sequence[LoadCase],
    diagrams: Diagrams,
    lengths: Mapping[int, float],
    checks_service: bool,
) -> list[Structure]:
    """One structure for each set of limit states that members have forces for, so that no absence reads as zero.

    The frame does not vouch for the buckling lengths of `unsure` members. `lengths` are the members' lengths in the
    table. Adds to the gaps and assumptions of `members`.
    """
    bars, runs = _bars_and_runs(members, frame, cases, diagrams, lengths)
    runs = [_unvouched(run) if any(bars[index].member in unsure for index in run.bars) else run for run in runs]
    stations, forces = _sampled(members, bars, cases, diagrams, lengths)
    displacements = displacements_from_moments(bars, runs, stations, forces)
    bars = _still_ties(bars, cases, stations, forces)
    for run in runs:
        if run.role is Role.CHORD and checks_service:
            for member in set(diagrams).intersection(bars[index].member for index in run.bars):
                members[member].gaps.append(_CHORD)

    sorts = [case.action if case.action in (Action.ULTIMATE, Action.SERVICE) else None for case in cases]
    has = {
        member: frozenset(sort for sort, case in zip(sorts, cases, strict=True) if case.name in given)
        for member, given in diagrams.items()
    }
    structures = []
    for wanted in dict.fromkeys(has.values()) or [frozenset()]:
        rows = [row for row, sort in enumerate(sorts) if sort in wanted]
        response = TabulatedResponse(stations, Effects(forces[:, rows], displacements[:, rows]))
        own = np.array([bar.member is not None and has.get(bar.member) == wanted for bar in bars], dtype=bool)
        structures.append(Structure(members, bars, runs, [cases[row] for row in rows], response, own))
    return structures


def _bars_and_runs(
    members: Sequence[Member], frame: Frame, cases: Sequence[LoadCase], diagrams: Diagrams, lengths: Mapping[int, float]
) -> tuple[list[Bar], list[Run]]:
    """A member that does not stand in the frame becomes a bar of its own."""
    frame = mark_ties(split_bars(frame, ())[0])[0]
    bars, runs = list(frame.bars), []
    if frame.supports:
        solver = Solver(frame)
        runs = [run for run in find_runs(frame, solver) if not solver.mechanism[list(run.bars)].any()]
    standing = {index for run in runs for index in run.bars}
    in_frame = {bar.member for bar in bars} - {bar.member for index, bar in enumerate(bars) if index not in standing}
    bars = [bar if bar.member in in_frame else replace(bar, member=None) for bar in bars]
    for index in diagrams.keys() - in_frame:
        member = members[index]
        if member.axis and member.section and member.material.elasticity:
            axis, length = member.axis, max(member.axis.length, lengths[index])
            end = axis.start + length * axis.axes[0]
            bars.append(
                Bar((0, 0), axis.start, end, axis.axes, member.section, member.material.elasticity, member=index)
            )
            acting = [diagrams[index][case.name] for case in cases if case.name in diagrams[index]]
            runs.append(_lone_run(len(bars) - 1, bars[-1], member, acting))
    return bars, runs


def _unvouched(run: Run) -> Run:
    about_y, about_z = (tuple(replace(span, known=False) for span in spans) for spans in (run.about_y, run.about_z))
    return replace(run, about_y=about_y, about_z=about_z)


def _lone_run(index: int, bar: Bar, member: Member, diagrams: Sequence[MemberDiagram]) -> Run:
    upright = abs(bar.axes[0, 2]) > _UPRIGHT
    free = (False, False) if upright else _free_end(diagrams)
    member.assumptions.append(_CANTILEVER if any(free) else _HELD_ENDS)
    span, unknown = (Span(range(1), bar.length, free),), (BucklingSpan(range(1), bar.length, free, known=False),)
    return Run((index,), (False,), Role.COLUMN if upright else Role.BEAM, unknown, unknown, span, span, span, span)


def _free_end(diagrams: Sequence[MemberDiagram]) -> tuple[bool, bool]:
    """A cantilever's moment is greatest at its root and keeps one sign, in every case; under gravity it hogs."""
    moments = [diagram.forces[MY] for diagram in diagrams]
    peak = max(np.abs(moment).max() for moment in moments)
    bent = [moment for moment in moments if np.abs(moment).max() > 0.02 * peak]
    if not any(moment.min() < -moment.max() for moment in bent):
        return False, False

    def is_tip(end: int) -> bool:
        shapes = [moment / moment[-1 - end] for moment in bent if moment[-1 - end]]
        return len(shapes) == len(bent) and all(
            abs(s[end]) < 0.01 and -0.01 < s.min() <= s.max() < 1.01 for s in shapes
        )

    return is_tip(0), is_tip(-1)


def _in_table(bar: Bar, stops: Sequence[float], length: float, member: Member) -> tuple[float, float]:
    """The stretch of the table that a bar takes. A derived member runs from node to node, and takes all of it."""
    low, high, ends = min(stops), max(stops), np.array([bar.along, bar.along + bar.length])
    inner = [stop for stop in stops if low < stop < high]
    on_body = bar.stick is not None and member.axis is not None and abs(member.axis.length - length) < _ROUNDING
    if on_body and all(2 * _ROUNDING < stop < length - 2 * _ROUNDING for stop in inner):
        # The joints along it stay where they are, so that a step in the forces stays on its own side of each.
        start, end = ends + np.array([1, -1]) * min(_ROUNDING, bar.length / 4)
        return 0.0 if ends[0] == low else start, length if ends[1] == high else end
    start, end = (ends - low) * length / (high - low)
    return start, end


def _sampled(
    members: Sequence[Member],
    bars: Sequence[Bar],
    cases: Sequence[LoadCase],
    diagrams: Diagrams,
    lengths: Mapping[int, float],
) -> tuple[Stations, Floats]:
    """Stations at every row and at equal intervals, and the (6, cases, stations) forces there."""
    extents: dict[int | None, list[float]] = {}
    for bar in bars:
        extents.setdefault(bar.member, []).extend([bar.along, bar.along + bar.length])
    places, forces = [], []
    for bar in bars:
        given = diagrams.get(-1 if bar.member is None else bar.member, {})
        start, end = bar.along, bar.along + bar.length
        if given and bar.member is not None:
            start, end = _in_table(bar, extents[bar.member], lengths[bar.member], members[bar.member])
        scale = (end - start) / bar.length
        rows = (np.concatenate([[0.0], *(diagram.x for diagram in given.values())]) - start) / scale
        even = np.linspace(0, bar.length, _INTERVALS + 1 if given else 2)
        x = np.unique(np.concatenate([even, rows[(rows > 0) & (rows < bar.length)]]).round(9))
        values = np.zeros((6, len(cases), len(x)))
        for row, case in enumerate(cases):
            if diagram := given.get(case.name):
                values[:, row] = [np.interp(start + x * scale, diagram.x, force) for force in diagram.forces]
        places.append(x)
        forces.append(values)
    first = np.cumsum([0, *map(len, places)])
    return Stations(first, np.concatenate([[], *places])), np.concatenate(
        [np.zeros((6, len(cases), 0)), *forces], axis=2
    )


def _still_ties(bars: Sequence[Bar], cases: Sequence[LoadCase], stations: Stations, forces: Floats) -> list[Bar]:
    """A bar that the table's analysis let push is checked as a strut, however slender it is."""
    acting = [case.action is not Action.IGNORE and not case.spent for case in cases]
    kept = []
    for index, bar in enumerate(bars):
        if bar.tension_only:
            thrust = -forces[N, acting, stations.first[index] : stations.first[index + 1]].min(initial=0.0)
            weight = GRAVITY * bar.elasticity.density * bar.section.A * bar.length
            bar = replace(bar, tension_only=bool(thrust <= _OWN_WEIGHT_MARGIN * weight))
        kept.append(bar)
    return kept
