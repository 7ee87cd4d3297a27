"""Finds what really holds each bar: its buckling spans, the holds of its flanges and its deflection spans."""

from dataclasses import replace

import numpy as np

from ifccheck.analysis.restraints.body_load import BodyLoad
from ifccheck.analysis.restraints.buckling import Buckling
from ifccheck.analysis.restraints.fixity import Fixities
from ifccheck.analysis.restraints.flanges import BOTTOM, TOP, flange_spans, held_flanges
from ifccheck.analysis.restraints.holds import Holds
from ifccheck.analysis.restraints.layout import WAYS, Layout, Y, Z
from ifccheck.analysis.restraints.pins import is_pin, pin_runs
from ifccheck.analysis.restraints.spans import cut
from ifccheck.analysis.restraints.stiffness import StiffHolds
from ifccheck.analysis.restraints.storeys import Storeys
from ifccheck.analysis.restraints.trusses import Trusses
from ifccheck.analysis.solver import Solver
from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Frame
from ifccheck.model.restraint import Role, Run, Span

__all__ = ["find_runs"]

_TIE = 1e-3
_MOST_OF_SPAN = 0.95


def find_runs(frame: Frame, solver: Solver, thrust: Floats | None = None) -> tuple[Run, ...]:
    """Every bar is in exactly one of the runs. `thrust` is each bar's compression under gravity load."""
    if all(map(is_pin, frame.bars)):
        return tuple(pin_runs(frame))
    layout = Layout(frame)
    body = BodyLoad(layout, solver)
    trusses = Trusses(layout, body)
    holds = Holds(layout, body, trusses)
    points = [[holds.points(chain, way) for way in WAYS] for chain in layout.chains]
    fixities = Fixities(layout, trusses, points)
    stiff = StiffHolds(layout, body, holds, trusses.roles, points)
    buckling = Buckling(layout, trusses, holds, stiff, fixities, solver.mechanism[layout.origin])
    thrust = np.zeros(len(frame.bars)) if thrust is None else thrust
    Storeys(layout, body, holds, fixities, trusses.roles, thrust[layout.origin]).complete(buckling.spans)

    runs = []
    for index, (chain, role) in enumerate(zip(layout.chains, trusses.roles, strict=True)):
        carried = [buckling.held[index][way].union(points[index][way]) for way in WAYS]
        flanges = held_flanges(layout, buckling.held[index][Y], carried)
        deflection = [
            _chord_spans(layout, holds, index, way, carried[way])
            if role is Role.CHORD
            else cut(layout, chain, carried[way])
            for way in WAYS
        ]
        runs.append(
            Run(
                bars=tuple(layout.origin[list(chain.bars)].tolist()),
                backwards=chain.backwards,
                role=role,
                about_y=tuple(buckling.spans[index][Z]),
                about_z=tuple(buckling.spans[index][Y]),
                top=flange_spans(layout, chain, flanges, TOP),
                bottom=flange_spans(layout, chain, flanges, BOTTOM),
                deflection_z=deflection[Z],
                deflection_y=deflection[Y],
            )
        )
    return (*runs, *pin_runs(frame))


def _chord_spans(layout: Layout, holds: Holds, index: int, way: int, carried: set[int]) -> tuple[Span, ...]:
    """A chord spans between the stations that lie nearest, in plan, to the bearings of its truss."""
    chain, truss = layout.chains[index], holds.truss_across(index, way)
    if truss is None or not carried or not len(truss.bearings):
        return cut(layout, chain, carried)
    stations = np.array(sorted(carried))
    plan = layout.frame.nodes[layout.nodes[stations], :2]
    gaps = np.linalg.norm(plan[:, None] - truss.bearings[:, :2], axis=2)
    along = np.array([-truss.normal[1], truss.normal[0]]) / np.hypot(*truss.normal[:2])
    places, bearings = plan @ along, np.sort(truss.bearings[:, :2] @ along)
    before, after = bearings[bearings <= places.min() + _TIE], bearings[bearings >= places.max() - _TIE]
    across = after[0] - before[-1] if len(before) and len(after) else float(gaps.min(axis=1).max())
    between = ((bearings > places.min() + _TIE) & (bearings < places.max() - _TIE)).any()
    if not between and np.ptp(places) < _MOST_OF_SPAN * across:
        return tuple(replace(span, within=float(across)) for span in cut(layout, chain, stations[[0, -1]].tolist()))
    return cut(layout, chain, stations[(gaps <= gaps.min(axis=0) + _TIE).any(axis=1)].tolist())
