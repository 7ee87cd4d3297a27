"""5.5 and Anejo 4: lateral buckling of beams."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import Flange, flanges_of
from ifccheck.checking.steel.stresses import SLIGHT, is_centred, is_doubly_symmetric, own_weight_stress, stresses_of
from ifccheck.codes.mv103 import critical_moment as critical
from ifccheck.codes.mv103.beam_details import each_key, has_detail
from ifccheck.codes.mv103.critical_moment import inelastic_factor
from ifccheck.codes.mv103.plastic import has_hinge
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_CANTILEVER_BOUND = 2.5
"""Recalled from BS 5950-1, table 14: a cantilever that continues past a fork, with a free tip and a top load."""

_ON_FLOOR = Text(
    "Where the flange that the floor holds is the compressed one, it cannot buckle laterally. "
    "The floor is taken as stiff and anchored, and the beam as held during erection (5.5)."
)
_LOOSE_CHORDS = Reason(
    Text("Its chords lie side by side, and each could buckle laterally alone (5.1.1, 5.5)."),
    Text("Give the links that join them, or lateral_restraint if they are held."),
)
_UNSYMMETRIC = Reason(
    Text("The section is not symmetric in a way for which 5.5.2 or Anejo 4 gives a critical moment."),
    Text('Give code.mv103.critical_moment, or lateral_restraint = "continuous" if it is held.'),
)
_CANTILEVER = Reason(
    Text("The member is a cantilever that may buckle laterally, and the chart of Anejo 4 for it is lost."),
    Text("Give code.mv103.critical_moment, or its effective length as lateral_restraint, in a [[members]] block."),
)


@dataclass(frozen=True)
class _Side:
    """Each flange has its own holds, and buckles under the moments that compress it."""

    flange: Flange
    sign: int
    length: Floats
    peak: Floats
    """Zero where the flange needs no check."""
    spared: Flags
    """Only the floor spares it the check."""


_Formula = Callable[[_Side, Floats], Floats]
"""The elastic critical moment of a side, over a length."""


@clause("5.5.1", "Lateral buckling", Kind.LATERAL_BUCKLING)
def lateral_buckling(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    sides, refined = forces.derived(_sides, bar), _takes_annex(bar)
    constants = critical.least_in_span(bar, critical.lateral_constants(bar))
    covered = bar.bars.each_section(critical.has_plain_formula)
    sheet.let("Iz", "about the weak axis", constants[0], Quantity.INERTIA)
    sheet.let("IT", "with fillets", constants[1], Quantity.INERTIA)

    def formula(_: _Side, length: Floats) -> Floats:
        return critical.plain_moment(constants, length)

    bottom = _write_length(bar, sheet, sides, formula)
    _compare(bar, sheet, sides, bottom, formula, "(π/l)·√(E·G·Iz·IT)", covered & ~refined)

    sheet.assume(sides[0].spared | sides[1].spared, _ON_FLOOR)
    side_by_side = covered & bar.chords.where & (bar.Iz > bar.Iy)
    if side_by_side.any():
        sheet.doubt(side_by_side & _chords_buckle_alone(bar, forces, constants), _LOOSE_CHORDS)
    if not (covered | refined).all():
        bent = np.maximum(sides[0].peak, sides[1].peak) / _modulus(bar) > bar.negligible
        held = np.maximum(sides[0].length, sides[1].length) <= np.maximum(critical.exempt_length(bar), 1e-3)
        held = held | ((sides[0].spared | sides[1].spared) & ~bent)
        sheet.doubt(~covered & ~refined & ~held & _works_as_beam(bar, forces), _UNSYMMETRIC)


@clause("Anejo 4", "Lateral buckling, by the refined critical moment", Kind.LATERAL_BUCKLING)
def refined_lateral_buckling(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    refined = _takes_annex(bar)
    if not refined.any():
        return
    sides, given = forces.derived(_sides, bar), each_key(bar, lambda keys: keys.critical_moment)
    constants = critical.least_in_span(bar, critical.lateral_constants(bar))
    zeta = sheet.let("ζ", "from the settings, or 1", np.fmax(each_key(bar, lambda keys: keys.zeta), 1))
    sheet.let("Iz", "about the weak axis", constants[0], Quantity.INERTIA)
    sheet.let("IT", "with fillets", constants[1], Quantity.INERTIA)
    sheet.let("IA", "the warping constant", constants[2], Quantity.WARPING)
    heights = {side.sign: _load_height(bar, side) for side in sides}
    skews = {side.sign: critical.asymmetry(bar, side.sign * bar.bars.moment_signs[0]) for side in sides}
    depth = bar.bars.each_section(lambda section: section.dimensions.h - section.dimensions.tf)
    tied = {side.sign: _turns_about_floor(bar, side, other) for side, other in (sides, sides[::-1])}

    def formula(side: _Side, length: Floats) -> Floats:
        free = critical.refined_moment(constants, length, zeta, 5 * heights[side.sign] / np.pi**2 + skews[side.sign])
        held = tied[side.sign] * critical.moment_about_held_flange(constants, length, depth, heights[side.sign])
        return np.where(np.isnan(given), np.maximum(free, held), given)

    bottom = _write_length(bar, sheet, sides, formula)
    height = np.where(bottom, heights[-1], heights[1])
    sheet.let("e", "the load's height towards the compressed edge", height, Quantity.SIZE)
    skew = sheet.let("r", "rx/3 - y0, at least rx/2 - y0", np.where(bottom, skews[-1], skews[1]), Quantity.SIZE)
    sheet.let("a", "5·e/π² + r", 5 * height / np.pi**2 + skew, Quantity.SIZE)
    rule = "ζ·π²·E·Iz/l²·(√(a² + (IA + 0.039·l²·IT)/Iz) - a), or about a held flange, or from the settings"
    symmetric = bar.bars.each_section(is_doubly_symmetric)
    _compare(bar, sheet, sides, bottom, formula, rule, refined & (symmetric | _works_as_beam(bar, forces)))
    sheet.assume(
        sheet.applies & (height > 0) & np.isnan(given) & ~has_detail(bar, "load_level"),
        Text("Its loads are taken to act at the compressed edge (Anejo 4): give load_level if they do not."),
    )


def _sides(bar: SteelBars, forces: Forces) -> tuple[_Side, _Side]:
    exempt_up_to = critical.exempt_length(bar)

    def side(flange: Flange, sign: int) -> _Side:
        # A free tip is no hold, so a cantilever is exempt only if its longest effective length would be.
        exempt = flange.length * np.where(flange.overhang, _CANTILEVER_BOUND, 1) <= exempt_up_to
        spared = flange.on_floor & ~exempt & (flange.peak / _modulus(bar) > bar.negligible)
        peak = np.where(exempt | flange.on_floor | has_hinge(bar, forces, flange), 0.0, flange.peak)
        return _Side(flange, sign, np.maximum(flange.length, 1e-3), peak, spared)

    top, bottom = flanges_of(bar, forces)
    return side(top, 1), side(bottom, -1)


def _chords_buckle_alone(bar: SteelBars, forces: Forces, constants: Floats) -> Flags:
    """Under My, which is about the weak axis of the whole section but about the strong one of each chord."""
    moment, given = stresses_of(bar, forces).My * bar.bars.moment_signs[0], ~np.isnan(bar.restraint_spacing)
    buckles = np.zeros(moment.shape, dtype=bool)
    for spans, sign in ((bar.top, 1), (bar.bottom, -1)):
        free = spans.length * np.where(spans.overhangs, _CANTILEVER_BOUND, 1) * ~spans.each(lambda s: s.continuous)
        length = np.where(given, bar.restraint_spacing, free)
        length = np.where(bar.chords.linked, np.minimum(length, bar.chords.spacing), length)
        ideal = critical.plain_moment(constants, np.maximum(length, 1e-3)) / bar.Wy
        real = inelastic_factor(ideal, bar.yield_strength) * ideal / bar.gamma_a
        buckles |= (length > critical.exempt_length(bar)) & (sign * moment / bar.Wy > real)
    return np.asarray(buckles & (bar.Iy > 1.001 * constants[0]))


def _write_length(bar: SteelBars, sheet: Sheet, sides: tuple[_Side, _Side], formula: _Formula) -> Flags:
    """Returns where the bottom flange governs."""
    top, bottom = (side.peak / _resistance(bar, formula(side, side.length)) for side in sides)
    length = np.where(bottom > top, sides[1].length, sides[0].length)
    sheet.let("l", "between holds of the compressed flange", length, Quantity.LENGTH)
    return np.asarray(bottom > top)


def _compare(
    bar: SteelBars, sheet: Sheet, sides: tuple[_Side, _Side], bottom: Flags, formula: _Formula, rule: str, where: Flags
) -> None:
    moment = np.where(bottom, *(formula(side, side.length) for side in sides[::-1]))
    sheet.let("Mcr", rule, moment, Quantity.MOMENT)
    ideal = sheet.let("σcr,i", "Mcr/W", moment / _modulus(bar), Quantity.STRESS)
    sheet.let("Kr", "Tabla 5.2", inelastic_factor(ideal, bar.yield_strength))
    peak = sheet.let("M*", "the greatest within l", np.where(bottom, sides[1].peak, sides[0].peak), Quantity.MOMENT)

    bent = (peak / _modulus(bar) > bar.negligible) & ~bar.tension_only
    given = ~np.isnan(each_key(bar, lambda keys: keys.critical_moment))
    can_buckle = bent & where & (given | (np.maximum(bar.Iy, bar.Iz) > 1.001 * critical.lateral_constants(bar)[0]))
    sheet.compare("Mcr,r", "Kr·Mcr/γa", _resistance(bar, moment), can_buckle, near=np.abs(sides[0].flange.moment))
    sheet.assume(
        can_buckle & ~given & np.isnan(bar.restraint_spacing),
        Text("The ends of the member's span are taken as held against twisting (5.5.2)."),
    )
    for side in sides:
        if side.flange.overhang.any():
            least = _resistance(bar, formula(side, _CANTILEVER_BOUND * side.length))
            sheet.doubt(can_buckle & ~given & side.flange.overhang & (side.peak > least), _CANTILEVER)


def _resistance(bar: SteelBars, moment: Floats) -> Floats:
    return inelastic_factor(moment / _modulus(bar), bar.yield_strength) * moment / bar.gamma_a


def _modulus(bar: SteelBars) -> Floats:
    return np.asarray(np.where(bar.Iz > bar.Iy, bar.Wz, bar.Wy))


def _takes_annex(bar: SteelBars) -> Flags:
    """Where 5.5.2 has no formula, or the settings say what only the annex reads."""
    asked = has_detail(bar, "load_level") | ~np.isnan(each_key(bar, lambda keys: keys.zeta))
    needed = asked | ~bar.bars.each_section(critical.has_plain_formula)
    given = ~np.isnan(each_key(bar, lambda keys: keys.critical_moment))
    return given | (needed & bar.bars.each_section(critical.has_refined_formula))


def _works_as_beam(bar: SteelBars, forces: Forces) -> Flags:
    """Bending compresses a part of it, and it is no tie or truss bar with only its secondary moments."""
    stress = stresses_of(bar, forces)
    compressed = np.minimum(stress.squeeze, stress.squeeze - stress.axial) > SLIGHT * bar.sigma_u
    a_tie = bar.tension_only | (bar.has_role(Role.BRACE, Role.WEB) & (stress.bending <= own_weight_stress(bar)))
    return compressed & ~a_tie & ~is_centred(bar, forces)


def _load_height(bar: SteelBars, side: _Side) -> Floats:
    """Zero where no load acts between the holds. A load off the centre is always taken to tip the beam over."""
    flange, spans = side.flange, side.flange.spans
    loaded = spans.highest(np.abs(spans.off_chord(flange.moment))) > 1e-3 * flange.peak
    loaded |= flange.overhang | bar.bars.has_envelope
    reach = bar.bars.each_section(lambda section: np.abs(section.fibres[:, 1]).max())
    return np.asarray(loaded * reach * bar.bars.spread([design.load_level != "centre" for design in bar.bars.designs]))


def _turns_about_floor(bar: SteelBars, side: _Side, other: _Side) -> Flags:
    """A simple span of a symmetric I, whose stretched flange a floor holds all along."""
    spans, moment = side.flange.spans, np.abs(side.flange.moment)
    simple = np.maximum(moment[:, spans.start], moment[:, spans.end]) <= 0.01 * side.flange.peak
    held = spans.lowest(other.flange.on_floor.astype(np.float64)) > 0
    return simple & held & ~side.flange.overhang & bar.bars.each_section(is_doubly_symmetric)
