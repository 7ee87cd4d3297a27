"""6.2: which members are designed plastically, and a field of forces in equilibrium with their loads.

Any such field that stays within Mp is safe, by the lower-bound theorem. The elastic one serves, except in a beam
that runs over supports of its own: there the support moments are moved until a mechanism is about to form.
"""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.bars import Spans
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of
from ifccheck.codes.mv103.beam_details import has_detail
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import Effects
from ifccheck.model.loads import Action
from ifccheck.model.restraint import Role, Run, Span
from ifccheck.model.section import Shape
from ifccheck.model.structure import Structure

_VZ, _MY = 2, 4
_HALVINGS = 14


@dataclass(frozen=True)
class PlasticField:
    applies: Flags
    """Chapter 6 takes the place of the elastic checks of the section."""
    yields: Flags
    """The elastic stress passes σu in this span, so a hinge is foreseen."""
    redistributed: Flags
    forces: Forces


def plastic_field(bar: SteelBars, forces: Forces) -> PlasticField:
    return forces.derived(_field, bar)


def replaces_section_checks(bar: SteelBars, forces: Forces) -> Flags:
    """Where 6.2.4 and 6.5 stand for 3.9.1, 4.5, 5.3.2 and 5.3.5."""
    return plastic_field(bar, forces).applies


def _field(bar: SteelBars, forces: Forces) -> PlasticField:
    if not bar.options.plastic:
        nowhere = np.zeros(forces.N.shape, dtype=bool)
        return PlasticField(nowhere, nowhere, nowhere, forces)
    stress, applies = stresses_of(bar, forces), _is_in_scope(bar, forces)
    unpressed = bar.whole.highest(np.abs(stress.axial)) <= bar.negligible
    free = applies & unpressed & _may_redistribute(bar)
    peak = np.where(free, bar.whole.highest(stress.extreme), bar.about_y.spans.highest(stress.extreme))
    moved = _redistributed(bar, forces, free) if free.any() else forces
    return PlasticField(applies, applies & (peak > bar.sigma_u), free, moved)


def _is_in_scope(bar: SteelBars, forces: Forces) -> Flags:
    """Plain I and box beams and columns, bent in the plane of the web by static loads (6.2.1, 6.2.2)."""
    shaped = bar.is_shape(Shape.I, Shape.RHS) & bar.bars.each_section(is_doubly_symmetric) & (bar.Iy >= 0.999 * bar.Iz)
    plain = ~has_detail(bar, "holes", "web_openings", "taper")
    plain &= bar.bars.spread([keys.cover_plates is None for keys in bar.member_options])
    out_of_plane = np.abs(forces.Mz) / bar.Wz + np.abs(forces.T) / bar.bars.each_section(lambda section: section.Wt)
    seismic = np.array([case.action is Action.SEISMIC for case in bar.bars.structure.cases])
    static = ~np.any(forces.factors[:, seismic] != 0, axis=1)[:, None]
    suited = _throughout(bar, shaped & plain) & bar.has_role(Role.BEAM, Role.COLUMN)
    return suited & static & (bar.whole.highest(out_of_plane) <= SLIGHT * bar.sigma_u)


def _throughout(bar: SteelBars, flags: Flags) -> Flags:
    return bar.whole.lowest(flags.astype(np.float64)) > 0


def _may_redistribute(bar: SteelBars) -> Flags:
    """Other moments mean other reactions, which only the ground takes without a new analysis.

    The spacing of the lateral holds must be given too, for the hinges no longer lie where the elastic peaks do.
    """
    structure = bar.bars.structure
    if structure.stability is None:
        return np.zeros(bar.A.shape, dtype=bool)
    meeting = np.bincount([node for each in structure.bars for node in each.nodes])
    alone = bar.bars.each_run(lambda run: _stands_alone(structure, run, meeting.tolist()))
    strength = bar.sigma_u * bar.Wy
    uniform = bar.whole.highest(strength) <= 1.000001 * bar.whole.lowest(strength)
    return alone & uniform & _throughout(bar, ~np.isnan(bar.restraint_spacing) & ~bar.bars.has_envelope)


def _stands_alone(structure: Structure, run: Run, meeting: list[int]) -> bool:
    """It has several spans, no hinge within it, and touches no other bar."""
    bars = [structure.bars[index] for index in run.bars]
    ends = [(node, joint) for each in bars for node, joint in zip(each.nodes, each.joints, strict=True)]
    own = [node for node, _ in ends]
    return len(run.deflection_z) > 1 and all(
        meeting[node] == own.count(node) and (meeting[node] == 1 or math.isinf(joint[_VZ] * joint[_MY]))
        for node, joint in ends
    )


def _redistributed(bar: SteelBars, forces: Forces, free: Flags) -> Forces:
    """Finds the least moment which, set at every inner support, no section exceeds."""
    spans = bar.bars.spans(lambda run: run.deflection_z)
    elastic = forces.elsewhere(bar.bars.stations)
    highest = bar.whole.highest(np.abs(forces.My))
    low, high = np.zeros_like(highest), highest
    for _ in range(_HALVINGS):
        trial = (low + high) / 2
        moments = _with_support_moments(bar, forces, elastic, spans, trial, free).My
        holds = bar.whole.highest(np.abs(moments)) <= trial * (1 + 1e-9)
        low, high = np.where(holds, low, trial), np.where(holds, trial, high)
    return _with_support_moments(bar, forces, elastic, spans, high, free & (high < highest))


def _with_support_moments(
    bar: SteelBars, forces: Forces, elastic: Effects, spans: Spans[Span], size: Floats, where: Flags
) -> Forces:
    bars, sign = bar.bars, bar.bars.moment_signs[0]
    moment = elastic.forces[_MY] * sign
    # Statics fixes the moment at the root of an overhang.
    following = np.minimum(spans.end + 1, len(sign) - 1)
    inner = where & (spans.end != bar.whole.end) & ~spans.overhangs & ~spans.overhangs[following]
    at_end = np.where(inner, np.sign(moment[:, spans.end]) * size - moment[:, spans.end], 0.0)
    at_start = np.where(spans.start != bar.whole.start, at_end[:, spans.start - 1], 0.0)
    added = sign * (at_start * (1 - spans.position) + at_end * spans.position)
    first, last = bars.spread(bars.first[:-1]), bars.spread(bars.first[1:] - 1)
    moved = elastic.forces.copy()
    moved[_MY] += added
    moved[_VZ] += (added[:, last] - added[:, first]) / (bars.x[last] - bars.x[first])
    return Forces(bars, Effects(moved, elastic.displacements), forces.factors, bars.structure.response)
