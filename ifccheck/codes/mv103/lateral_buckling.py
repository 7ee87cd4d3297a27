"""5.5: lateral buckling of beams."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import flanges_of
from ifccheck.checking.steel.stresses import SLIGHT, is_centred, is_doubly_symmetric, own_weight_stress, stresses_of
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_EXEMPT_RADII = 40
_CANTILEVER_BOUND = 2.5
"""Recalled from BS 5950-1, table 14: a cantilever that continues past a fork, with a free tip and a top load."""

_ON_FLOOR = Text("Where the flange that the floor holds is the compressed one, it cannot buckle laterally (5.5.1).")
_UNSYMMETRIC = Reason(
    Text("The section is not symmetric about the axis of bending, so 5.5.2 gives no critical moment for it."),
    Text('Check lateral buckling apart, or give lateral_restraint = "continuous" if it is held.'),
)
_CANTILEVER = Reason(
    Text("The member is a cantilever that may buckle laterally, and 5.5.2 is for simply supported spans."),
    Text("Give its effective length as lateral_restraint in a [[members]] block."),
)


def inelastic_factor(ideal_stress: Floats, yield_strength: Floats) -> Floats:
    """Kr of Tabla 5.2: the tangent modulus over E, on a parabola from 0.8·σe to σe."""
    proportional, rest = 0.8 * yield_strength, 0.2 * yield_strength
    beyond = np.maximum(ideal_stress - proportional, 0)
    reached = (np.sqrt(rest**2 + 4 * ideal_stress * beyond) - rest) / (2 * ideal_stress)
    return np.where(beyond > 0, (proportional + rest * reached) / ideal_stress, 1.0)


@clause("5.5.1", "Lateral buckling", Kind.LATERAL_BUCKLING)
def lateral_buckling(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    lies_flat = bar.Iz > bar.Iy
    moment = np.where(lies_flat, stress.Mz, stress.My * bar.bars.moment_signs[0])
    given = ~np.isnan(bar.restraint_spacing)
    exempt_up_to = _EXEMPT_RADII * bar.bars.each_section(_flange_radius)
    modulus = np.where(lies_flat, bar.Wz, bar.Wy)
    lateral_inertia, torsion_constant = np.minimum(bar.Iy, bar.Iz), bar.bars.each_section(lambda s: s.It)
    rigidity = np.sqrt(E * G * lateral_inertia * torsion_constant)

    # Each flange has its own holds, and buckles under the moments that compress it.
    lengths, peaks, overhangs, spared = [], [], [], []
    for flange in flanges_of(bar, forces):
        # A free tip is no hold, so a cantilever is exempt only if its longest effective length would be.
        exempt = flange.length * np.where(flange.overhang, _CANTILEVER_BOUND, 1) <= exempt_up_to
        spared.append(flange.on_floor & ~exempt & (flange.peak / modulus > bar.negligible))
        lengths.append(np.maximum(flange.length, 1e-3))
        peaks.append(np.where(exempt | flange.on_floor, 0.0, flange.peak))
        overhangs.append(flange.overhang)

    def resistance(length: Floats) -> Floats:
        critical = np.pi / length * spans_least(rigidity)
        return inelastic_factor(critical / modulus, bar.yield_strength) * critical / bar.gamma_a

    def spans_least(values: Floats) -> Floats:
        return np.minimum(bar.top.lowest(values), bar.bottom.lowest(values))

    bottom = peaks[1] / resistance(lengths[1]) > peaks[0] / resistance(lengths[0])
    length = sheet.let("l", "between holds of the compressed flange", np.where(bottom, *lengths[::-1]), Quantity.LENGTH)
    sheet.let("Iz", "about the weak axis", lateral_inertia, Quantity.INERTIA)
    sheet.let("IT", "with fillets", torsion_constant, Quantity.INERTIA)
    critical = sheet.let("Mcr", "(π/l)·√(E·G·Iz·IT)", np.pi / length * spans_least(rigidity), Quantity.MOMENT)
    ideal = sheet.let("σcr,i", "Mcr/W", critical / modulus, Quantity.STRESS)
    factor = sheet.let("Kr", "Tabla 5.2", inelastic_factor(ideal, bar.yield_strength))
    peak = sheet.let("M*", "the greatest within l", np.where(bottom, *peaks[::-1]), Quantity.MOMENT)

    bent = (peak / modulus > bar.negligible) & ~bar.tension_only
    covered = bar.bars.each_section(_has_critical_moment)
    can_buckle = bent & covered & (np.maximum(bar.Iy, bar.Iz) > 1.001 * lateral_inertia)
    sheet.compare("Mcr,r", "Kr·Mcr/γa", factor * critical / bar.gamma_a, can_buckle, near=np.abs(moment))

    sheet.assume(spared[0] | spared[1], _ON_FLOOR)
    sheet.assume(can_buckle & ~given, Text("The ends of the member's span are taken as held against twisting (5.5.2)."))
    for length, peak, overhang in zip(lengths, peaks, overhangs, strict=True):
        sheet.doubt(can_buckle & overhang & (peak > resistance(_CANTILEVER_BOUND * length)), _CANTILEVER)
    if not covered.all():
        compressed = np.minimum(stress.squeeze, stress.squeeze - stress.axial) > SLIGHT * bar.sigma_u
        held = np.maximum(*lengths) <= np.maximum(exempt_up_to, 1e-3)
        held = held | ((spared[0] | spared[1]) & ~bent)
        a_tie = bar.tension_only | (bar.has_role(Role.BRACE, Role.WEB) & (stress.bending <= own_weight_stress(bar)))
        sheet.doubt(~covered & compressed & ~held & ~a_tie & ~is_centred(bar, forces), _UNSYMMETRIC)


def _has_critical_moment(section: Section) -> bool:
    return is_doubly_symmetric(section) or (section.shape is Shape.CHANNEL and section.Iy > section.Iz)


def _flange_radius(section: Section) -> float:
    """Radius of gyration of the narrowest part that bending can compress."""
    size = section.dimensions
    if section.shape in (Shape.I, Shape.CHANNEL):
        return min(size.b, size.b_bottom or size.b, size.h if section.Iz > section.Iy else math.inf) / math.sqrt(12)
    return (min(size.b, size.h) if is_doubly_symmetric(section) else size.tw) / math.sqrt(12)
