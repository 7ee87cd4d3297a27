"""Solves load cases and their combinations."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.analysis.loading import Loading, fix_ends, gather_loads
from ifccheck.analysis.slack import Slack, Ties
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.spans import Places, effects_along, integrate, start_terms
from ifccheck.analysis.stations import choose_stations
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import Effects, N, Stations
from ifccheck.model.loads import LoadCase


@dataclass(frozen=True, eq=False)
class Solution:
    """The `Response` of a solved frame."""

    stations: Stations
    cases: Effects
    applied: Floats
    """(cases, 3): the sum of the loads."""
    reactions: Floats
    """(cases, 3): the sum over the real supports. Load that works on a mechanism is missing from it."""
    unbalanced: Flags
    """Bars whose forces mean nothing, because a load works on their mechanism."""
    deprived: Flags
    """Stable bars that would have carried the load lost into such a mechanism."""
    _solver: Solver
    _ties: Ties | None

    @property
    def superposes(self) -> bool:
        return self._ties is None

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        factors = np.asarray(factors, dtype=float)
        forces = factors @ self.cases.forces[:, :, stations]
        displacements = factors @ self.cases.displacements[:, :, stations]
        if self._ties is None:
            return Effects(forces, displacements)

        order = np.argsort(stations, kind="stable")
        owner = np.searchsorted(self.stations.first, stations, "right") - 1
        bars, bar = np.unique(owner[order], return_inverse=True)
        places = Places(bar, self.stations.x[stations][order], np.ones(len(bar), dtype=bool))
        slacks = [self._ties.slack(row) for row in factors]
        more_forces, more_displacements = self._slack_effects(slacks, self._ties.bars, bars, places)
        forces[..., order] += more_forces
        displacements[..., order] += more_displacements
        unstable = np.array([slack.unstable[owner] for slack in slacks], dtype=bool).reshape(forces.shape[1:])
        return Effects(forces, displacements, unstable)

    def _slack_effects(self, slacks: list[Slack], ties: Ints, bars: Ints, places: Places) -> tuple[Floats, Floats]:
        elements = self._solver.elements.take(bars)
        _, among_bars, among_ties = np.intersect1d(bars, ties, return_indices=True)
        forces, displacements = (np.zeros((size, len(slacks), len(places.x))) for size in (6, 3))
        for row, slack in enumerate(slacks):
            if not slack.shortening.any():
                continue
            nodal = slack.displacements[..., None]
            gaps, strains = np.zeros((len(bars), 6, 1)), np.zeros((len(bars), 4))
            gaps[among_bars, 0, 0] = slack.shortening[among_ties]
            strains[:, 0] = -gaps[:, 0, 0] / elements.length
            start = elements.stiffness @ (elements.deformation(nodal) - gaps)
            motion = elements.end_motion(nodal, elements.statics @ start, gaps + elements.flexibility @ start)
            integrals = integrate(start_terms(start[..., 0]), places)
            forces[:, row], displacements[:, row] = effects_along(
                elements, places, integrals, strains, motion[:, :6, 0]
            )
        return forces, displacements


def analyse(solver: Solver, cases: Sequence[LoadCase]) -> Solution:
    elements, node_count = solver.elements, len(solver.frame.nodes)
    loadings = [gather_loads(case, elements, node_count) for case in cases]
    fixed = fix_ends(elements, loadings)
    at_nodes = _columns([loading.at_nodes for loading in loadings], node_count)
    settled = solver.ground.held_part(_columns([loading.settlements for loading in loadings], node_count))
    forced = elements.stiffness @ elements.deformation(settled)

    loads = at_nodes - elements.gather(fixed.forces, node_count)
    answer = solver.solve(loads, forced, settled)
    end_forces = fixed.forces + elements.statics @ answer.start_forces
    strained = fixed.strained + elements.flexibility @ answer.start_forces
    motion = elements.end_motion(settled + answer.displacements, end_forces, strained)

    places = choose_stations(elements.length, [loading.terms for loading in loadings], end_forces[:, :6])
    effects, tension = _case_effects(solver, loadings, places, end_forces[:, :6], motion[:, :6])
    unbalanced = solver.mechanisms.driven_bars(loads) | fixed.lost | answer.unresolved[elements.nodes].any(axis=1)
    can_slacken = np.array([bar.tension_only for bar in solver.frame.bars], dtype=bool) & (
        elements.stiffness[:, 0, 0] > 0
    )
    exerted = elements.gather(end_forces, node_count) + answer.on_diaphragms
    return Solution(
        stations=Stations(np.searchsorted(places.bar, np.arange(len(elements) + 1)), places.x),
        cases=effects,
        applied=fixed.total + at_nodes[:, :3].sum(axis=0).T,
        reactions=solver.ground.held_part(exerted - at_nodes)[:, :3].sum(axis=0).T,
        unbalanced=unbalanced,
        deprived=solver.reached(elements.nodes[unbalanced].ravel(), ()) & ~unbalanced,
        _solver=solver,
        _ties=Ties(solver, np.flatnonzero(can_slacken), tension[can_slacken]) if can_slacken.any() else None,
    )


def _columns(vectors: list[Floats], node_count: int) -> Floats:
    return np.moveaxis(np.reshape(vectors, (len(vectors), node_count, 6)), 0, 2)


def _case_effects(
    solver: Solver, loadings: list[Loading], places: Places, start_forces: Floats, start_motion: Floats
) -> tuple[Effects, Floats]:
    """The effects at the stations, and the (bars, cases) mean axial force."""
    elements = solver.elements
    last = np.searchsorted(places.bar, np.arange(len(elements)), "right") - 1
    forces, displacements = (np.empty((size, len(loadings), len(places.x))) for size in (6, 3))
    tension = np.empty((len(elements), len(loadings)))
    for row, loading in enumerate(loadings):
        integrals = integrate(loading.terms, places) + integrate(start_terms(start_forces[..., row]), places)
        forces[:, row], displacements[:, row] = effects_along(
            elements, places, integrals, loading.strains, start_motion[..., row]
        )
        tension[:, row] = integrals[1, N, last] / elements.length
    return Effects(forces, displacements), tension
