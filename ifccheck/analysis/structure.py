"""From a frame and its loads to the structure that is checked, with a gap on each member whose forces are in doubt."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ifccheck.analysis.algebra import ranges
from ifccheck.analysis.elements import bar_ends
from ifccheck.analysis.patterns import patterned
from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solution import Solution, analyse
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.splitting import split_bars
from ifccheck.analysis.stability import FrameStability
from ifccheck.analysis.ties import mark_ties
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import N
from ifccheck.model.frame import Doubt, Frame, Support
from ifccheck.model.loads import Action, LineLoad, LoadCase, NodeLoad, Settlement, TemperatureLoad, is_self_weight
from ifccheck.model.member import Member
from ifccheck.model.results import CaseSummary
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

_CLOSE_BY = 0.6
_TRACED_APART = 30
"""Each doubt costs a solve to trace. Beyond this many, those of one kind are traced together."""

_UNSUPPORTED = Reason(
    Text("The member is joined to no support."),
    Text("Add supports to the analytical model, or join its bars at common nodes."),
)
_MECHANISM = Reason(
    Text("The member is part of a mechanism: it can move without resistance."),
    Text("Add the missing support or bracing, or take out a release."),
)
_DEPRIVED = Reason(
    Text("The member would carry load from a part that is a mechanism."),
    Text("Make that part stand; its members are listed with their own reason."),
)
_UNDER_FLOATING_PART = Reason(
    Text("A loaded part of the model lies close by but is joined to nothing, so its load does not arrive here."),
    Text('Join it at common nodes, or mark its load cases "ignore" in [load_cases] if it does not belong.'),
)
_NO_LOAD = Reason(
    Text("The structure that the member belongs to has no load beyond its self-weight."),
    Text("Add loads to the analytical model, and export them."),
)
_IF_DERIVED = {
    _UNSUPPORTED: Text("Model what it rests on, or give support in a [[members]] block."),
    _MECHANISM: Text("Model what holds it, or give ends or support in a [[members]] block."),
    _UNDER_FLOATING_PART: Text("Model what joins that part to the structure."),
    _NO_LOAD: Text("Give --use for slabs, a [[floor_loads]] block for beams with no slab, or --forces."),
}
_CROSSED_TIE = Text("It is one of two crossed diagonals with a slenderness above 200, so it carries tension only.")


def solve_structure(
    members: Sequence[Member], frame: Frame, cases: Sequence[LoadCase], doubts: Sequence[Doubt]
) -> tuple[Structure, list[CaseSummary]]:
    """Adds to the gaps and assumptions of `members`."""
    frame, cases, origin = split_bars(frame, cases)
    frame, ties = mark_ties(frame)
    as_modelled = Solver(frame)
    solver = as_modelled if frame.plane_normal is None else Solver(_held_in_plane(frame))
    solution = analyse(solver, cases)
    runs = find_runs(frame, as_modelled, _gravity_thrust(solution, cases))
    if len(parts := patterned(frame, runs, cases)) > len(cases):
        cases, solution = tuple(parts), analyse(solver, parts)
    derived = any(bar.stick is not None for bar in frame.bars)

    def owners(bars: Iterable[int]) -> list[Member]:
        return [members[index] for index in {frame.bars[bar].member for bar in bars} if index is not None]

    def add_gap(bars: Flags, reason: Reason) -> None:
        for member in owners(np.flatnonzero(bars)):
            member.gaps.append(replace(reason, remedy=_IF_DERIVED.get(reason, reason.remedy)) if derived else reason)

    for member in owners(ties):
        member.assumptions.append(_CROSSED_TIE)
    group_of_node, group = _groups(frame)
    supported = np.isin(group, group_of_node[[support.node for support in frame.supports]])
    add_gap(~supported, _UNSUPPORTED)
    add_gap(solver.mechanism & supported, _MECHANISM)
    add_gap(solution.deprived, _DEPRIVED)
    loaded = group_of_node[_loaded_nodes(frame, cases)]
    floating = ~supported & np.isin(group, loaded)
    in_doubt = np.zeros(len(frame.bars), dtype=bool)
    for doubt in [
        *_merged(doubts),
        *_stray_loads(frame, cases),
        *_under_floating_parts(frame, floating, supported, origin),
    ]:
        reached = _reached(doubt, solver, frame, origin)
        in_doubt |= reached
        add_gap(reached, doubt.reason)
    add_gap(~np.isin(group, loaded) & ~(in_doubt & any(case.loads for case in cases)), _NO_LOAD)

    summaries = [
        CaseSummary(case.name, case.action, tuple(applied), tuple(reactions))
        for case, applied, reactions in zip(cases, solution.applied.tolist(), solution.reactions.tolist(), strict=True)
    ]
    has_forces, stability = supported & ~solution.unbalanced, FrameStability(solver, solution, cases)
    return Structure(members, frame.bars, runs, cases, solution, has_forces, stability), summaries


def _gravity_thrust(solution: Solution, cases: Sequence[LoadCase]) -> Floats:
    weighs = [case.action not in (Action.WIND, Action.SEISMIC, Action.THERMAL, Action.IGNORE) for case in cases]
    return np.maximum(-solution.cases.forces[N, weighs][:, solution.stations.first[:-1]].sum(axis=0), 0.0)


def _groups(frame: Frame) -> tuple[Ints, Ints]:
    """The connected structure of each node, and of each bar."""
    start, end = np.array([bar.nodes for bar in frame.bars], dtype=int).reshape(-1, 2).T
    links = coo_array((np.ones(len(start)), (start, end)), shape=(len(frame.nodes),) * 2)
    of_node = connected_components(links, directed=False)[1]
    return of_node, of_node[start]


def _loaded_nodes(frame: Frame, cases: Sequence[LoadCase]) -> list[int]:
    nodes = []
    for load in (load for case in cases if case.action is not Action.IGNORE for load in case.loads):
        if isinstance(load, LineLoad):
            acts = bool(np.abs(load.values).max() > 1e-9)
        elif isinstance(load, TemperatureLoad):
            acts = bool(load.change or any(load.gradient))
        else:
            acts = bool(np.abs(load.value).max() > 1e-9)
        if acts and not is_self_weight(load):
            nodes.append(load.node if isinstance(load, NodeLoad | Settlement) else frame.bars[load.bar].nodes[0])
    return nodes


def _stray_loads(frame: Frame, cases: Sequence[LoadCase]) -> list[Doubt]:
    """Loads on a node that no bar touches: nothing tells which member they were meant for."""
    joined = {node for bar in frame.bars for node in bar.nodes} | {support.node for support in frame.supports}
    return [
        Doubt(
            Reason(
                Text('A load of case "{case}" acts on a node that no bar reaches.', case=case.name),
                Text("Join that node to the structure, or move the load."),
            )
        )
        for case in cases
        if case.action is not Action.IGNORE
        and any(isinstance(load, NodeLoad) and load.node not in joined and load.value.any() for load in case.loads)
    ]


def _under_floating_parts(frame: Frame, floating: Flags, supported: Flags, origin: Ints) -> list[Doubt]:
    """A loaded part that no node joins to the structure most likely rests on the bars that pass close by."""
    if not floating.any() or not supported.any():
        return []
    ends = bar_ends(frame.bars)
    counts = np.ceil(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / _CLOSE_BY * 2).clip(1, 200).astype(int)
    bar, step = ranges(np.zeros_like(counts), counts + 1)
    points = ends[bar, 0] + (ends[bar, 1] - ends[bar, 0]) * (step / counts[bar])[:, None]
    near = np.isfinite(KDTree(points[floating[bar]]).query(points, distance_upper_bound=_CLOSE_BY)[0])
    bars = np.unique(origin[bar[near & supported[bar]]]).tolist()
    return [Doubt(_UNDER_FLOATING_PART, bars=tuple(bars))] if bars else []


def _merged(doubts: Sequence[Doubt]) -> list[Doubt]:
    by_kind = len({doubt.reason for doubt in doubts}) > _TRACED_APART
    alike: dict[object, list[Doubt]] = {}
    for doubt in doubts:
        key = doubt.reason.cause.template if by_kind else doubt.reason
        alike.setdefault((key, bool(doubt.nodes or doubt.bars)), []).append(doubt)
    merged = []
    for group in alike.values():
        reason = group[0].reason
        if others := len({doubt.reason for doubt in group}) - 1:
            cause = Text(
                "One of {count} like faults reaches it. The first: {cause}", count=others + 1, cause=reason.cause
            )
            reason = replace(reason, cause=cause)
        nodes, bars = (n for doubt in group for n in doubt.nodes), (b for doubt in group for b in doubt.bars)
        merged.append(Doubt(reason, tuple(set(nodes)), tuple(set(bars))))
    return merged


def _reached(doubt: Doubt, solver: Solver, frame: Frame, origin: Ints) -> Flags:
    if not doubt.nodes and not doubt.bars:
        return np.ones(len(frame.bars), dtype=bool)
    # A doubt about a support stresses no bar when it is probed at the support itself.
    at_nodes = np.isin([bar.nodes for bar in frame.bars], doubt.nodes).reshape(-1, 2).any(axis=1)
    return solver.reached(doubt.nodes, np.flatnonzero(np.isin(origin, doubt.bars) | at_nodes))


def _held_in_plane(frame: Frame) -> Frame:
    normal = np.asarray(frame.plane_normal)
    free = Support(0, (0.0,) * 6, np.linalg.svd(normal[None])[2])
    given = {support.node: support for support in frame.supports}
    supports = []
    for node in range(len(frame.nodes)):
        support = given.get(node, free)
        across = np.abs(support.axes @ normal) > 0.999
        held = np.concatenate([across, ~across]) & across.any()
        supports.append(Support(node, tuple(np.where(held, math.inf, support.stiffness).tolist()), support.axes))
    return replace(frame, supports=tuple(supports))
