"""Finds what really holds each bar: its buckling spans, the holds of its flanges and its deflection spans."""

import numpy as np

from ifccheck.analysis.restraints.body_load import BodyLoad
from ifccheck.analysis.restraints.buckling import Buckling
from ifccheck.analysis.restraints.fixity import Fixities
from ifccheck.analysis.restraints.flanges import BOTTOM, TOP, held_flanges
from ifccheck.analysis.restraints.holds import Holds
from ifccheck.analysis.restraints.layout import WAYS, Layout, Y, Z
from ifccheck.analysis.restraints.spans import cut
from ifccheck.analysis.restraints.stiffness import StiffHolds
from ifccheck.analysis.restraints.storeys import Storeys
from ifccheck.analysis.restraints.trusses import Trusses
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Frame
from ifccheck.model.restraint import Role, Run

__all__ = ["find_runs"]

_TIE = 1e-3


def find_runs(frame: Frame, solver: Solver, thrust: Floats | None = None) -> tuple[Run, ...]:
    """Every bar is in exactly one of the runs. `thrust` is each bar's compression under gravity load."""
    if not frame.bars:
        return ()
    layout = Layout(frame)
    body = BodyLoad(layout, solver)
    trusses = Trusses(layout, body)
    holds = Holds(layout, body, trusses)
    points = [[holds.points(chain, way) for way in WAYS] for chain in layout.chains]
    fixities = Fixities(layout, trusses, points)
    stiff = StiffHolds(layout, body, holds, trusses.roles, points)
    buckling = Buckling(layout, trusses, holds, stiff, fixities, solver.mechanism)
    thrust = np.zeros(len(frame.bars)) if thrust is None else thrust
    Storeys(layout, body, holds, fixities, trusses.roles, thrust).complete(buckling.spans)

    runs = []
    for index, (chain, role) in enumerate(zip(layout.chains, trusses.roles, strict=True)):
        carried = [buckling.held[index][way].union(points[index][way]) for way in WAYS]
        flanges = held_flanges(layout, buckling.held[index][Y], carried)
        if role is Role.CHORD:
            carried = [_bearings(layout, holds, index, way, carried[way]) for way in WAYS]
        runs.append(
            Run(
                bars=chain.bars,
                backwards=chain.backwards,
                role=role,
                about_y=tuple(buckling.spans[index][Z]),
                about_z=tuple(buckling.spans[index][Y]),
                top=cut(layout, chain, {station for station, held in flanges.items() if TOP in held}),
                bottom=cut(layout, chain, {station for station, held in flanges.items() if BOTTOM in held}),
                deflection_z=cut(layout, chain, carried[Z]),
                deflection_y=cut(layout, chain, carried[Y]),
            )
        )
    return tuple(runs)


def _bearings(layout: Layout, holds: Holds, chain: int, way: int, carried: set[int]) -> set[int]:
    """Of the stations that carry a chord, those nearest in plan to the bearings of its truss."""
    truss = holds.truss_across(chain, way)
    if truss is None or not carried or not len(truss.bearings):
        return carried
    stations = np.array(sorted(carried))
    gaps = np.linalg.norm(layout.frame.nodes[layout.nodes[stations], None, :2] - truss.bearings[:, :2], axis=2)
    return set(stations[(gaps <= gaps.min(axis=0) + _TIE).any(axis=1)].tolist())
