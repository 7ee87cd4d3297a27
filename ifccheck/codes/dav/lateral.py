"""5.5 and 6.3.8: the lateral restraint of compressed flanges and chords."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import Flange, flanges_of
from ifccheck.checking.steel.restraining import held_sum
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of
from ifccheck.codes.dav.buckling import CURVE_C, reduction
from ifccheck.codes.dav.compression import diagrams_of, works_as_column
from ifccheck.codes.dav.sections import plastic_stresses
from ifccheck.codes.dav.steel import FD, DavBars, design_strength
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_LEAST_BOWING = 0.4
"""Of the peak moment: the uniform moment that stands for equal and opposite ones at the ends."""

_HOLD_IT = Text("Give lateral_restraint if something holds the flange, or check the member by another code.")
_FREE_BEAM = Reason(
    Text("Neither flange is held sideways as closely as 5.5.1 asks, and free beams are outside the guide (5.5.3)."),
    _HOLD_IT,
)
_FREE_COLUMN = Reason(
    Text("The member's moment could buckle a free flange sideways, for which the guide has no rule (5.5.3)."), _HOLD_IT
)
_EXEMPT = Text("The holds of its flanges are close enough for lateral buckling to be left out (5.5.1).")


@clause("5.5", "Lateral buckling", Kind.LATERAL_BUCKLING)
def lateral_buckling(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    """A flange that is free while the other is held is a strut. With both free, the same strut can only warn."""
    stress, strength = stresses_of(bar, forces), design_strength(bar, forces)
    radius, spacing, stout = bar.bars.each_section(_flange_measures).T
    flat = bar.Iz > bar.Iy
    modulus = np.where(bar.plastic, np.where(flat, bar.Wpl_z, bar.Wpl_y), np.where(flat, bar.Wz, bar.Wy))
    pull = np.maximum(bar.whole.lowest(stress.axial), 0)
    flanges = flanges_of(bar, forces)
    upright = bar.bars.axes[:, 2, 2] * bar.bars.moment_signs[0] > 0
    held = [
        flange.on_floor | (bar.purlin & (upright == is_top)) | (flange.length * (1 + flange.overhang) <= spacing + 1e-6)
        for flange, is_top in zip(flanges, (True, False), strict=True)
    ]
    can_buckle = bar.bars.each_section(_can_buckle) & ~bar.tension_only & ~plastic_stresses(bar, forces).hangs
    bent = [can_buckle & (flange.peak / modulus - pull > bar.negligible) for flange in flanges]
    free = [bent[side] & ~held[side] & ~(held[1 - side] & (stout > 0)) for side in (0, 1)]
    sheet.assume((bent[0] & ~free[0]) | (bent[1] & ~free[1]), _EXEMPT)
    if not (free[0] | free[1]).any():
        return

    about_y, about_z = diagrams_of(bar, forces)
    bow = np.where(flat, about_z.bowing, about_y.bowing)
    lengths = [
        np.maximum(_compressed_length(bar, flange), _unheld_length(flange, bow) * ~other_is_held)
        for flange, other_is_held in zip(flanges, reversed(held), strict=True)
    ]
    chis = [reduction(length / radius, CURVE_C, bar.yield_strength) for length in lengths]
    moments = [np.maximum(flange.moment, 0) * is_free for flange, is_free in zip(flanges, free, strict=True)]
    bottom = moments[1] / chis[1] > moments[0] / chis[0]
    length, chi, moment = (np.where(bottom, second, first) for first, second in (lengths, chis, moments))
    other_held = np.where(bottom, held[0], held[1])

    sheet.let("H", "the compressed length of the free flange", length, Quantity.LENGTH)
    sheet.let("i", "of that flange, sideways", radius, Quantity.SIZE)
    sheet.let("λ", "H/i", length / radius)
    sheet.let("χ", "4.1.1, curve c", chi)
    sheet.let("W", "plastic, unless the principal axes are skew", modulus, Quantity.MODULUS)
    sheet.let("fd", FD, strength, Quantity.STRESS)
    sheet.let("Md", "", moment, Quantity.MOMENT)
    sheet.compare("MRd", "χ·W·fd", chi * modulus * strength, other_held & (moment / modulus > bar.negligible))

    loose = ~other_held & (moment > 0)
    overloaded = moment / modulus - pull > chi * strength
    bowing = bow / (chi * modulus)
    together = (bowing > SLIGHT * strength) & (stress.buckling + bowing > strength)
    beam = bar.has_role(Role.BEAM) & ~works_as_column(bar, forces) | (moment / modulus - pull > strength)
    sheet.doubt(loose & beam & (overloaded | (moment / modulus - pull > SLIGHT * strength)), _FREE_BEAM)
    sheet.doubt((loose & ~beam & overloaded) | ((moment > 0) & (stress.thrust > 0) & ~beam & together), _FREE_COLUMN)


@clause("6.3.8", "Restraint of compressed chords and flanges", Kind.BUCKLING)
def restraint(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    held = held_sum(bar, forces)
    applies = held / 65 > bar.negligible * bar.A * bar.chi
    if not applies.any():
        return
    stress, each = stresses_of(bar, forces), plastic_stresses(bar, forces)
    sheet.let("ΣN", "the compression in what it holds", held, Quantity.FORCE)
    force = sheet.let("F", "ΣN/65", held / 65, Quantity.FORCE)
    # A tie needs its opposite number, which the frame has found, and takes the force as a pull.
    pulls = bar.tension_only | bar.tie_rod
    own = sheet.let(
        "Nd", "its own force, in the same sense", np.where(pulls, np.abs(forces.N), stress.thrust), Quantity.FORCE
    )
    chi = sheet.let("χ", "4.1; 1 for a tie", np.where(pulls, 1.0, bar.chi))
    sheet.let("A", "", bar.A, Quantity.AREA)
    bending = np.where(bar.plastic, each.about_y + each.about_z, stress.bending) * ~bar.purlin
    sheet.let("σM", "from its own moments; none for a purlin", bending, Quantity.STRESS)
    sheet.let("σd", "(Nd + F)/(χ·A) + σM", (own + force) / (chi * bar.A) + bending, Quantity.STRESS)
    sheet.compare("fd", FD, design_strength(bar, forces), applies)


def _unheld_length(flange: Flange, bowing: Floats) -> Floats:
    """With both flanges free a point of inflection holds nothing, and only the diagram's shape shortens the strut."""
    return flange.length * np.sqrt(np.clip(bowing / np.maximum(flange.peak, 1e-9), _LEAST_BOWING, 1))


def _compressed_length(bar: DavBars, flange: Flange) -> Floats:
    """At each station, the stretch around it that the moment compresses, up to the length between holds."""
    moment, place, spans = flange.moment, bar.bars.distance, bar.whole
    before, after = moment[:, :-1], moment[:, 1:]
    crosses = ((before > 0) != (after > 0)) & (spans.of_station[:-1] == spans.of_station[1:])
    zero = place[:-1] + np.diff(place) * before / np.where(crosses, before - after, 1.0)
    starts = np.maximum.accumulate(np.pad(np.where(crosses, zero, 0.0), ((0, 0), (1, 0))), axis=1)
    ends = np.pad(np.where(crosses, zero, place[-1]), ((0, 0), (0, 1)), constant_values=place[-1])
    ends = np.minimum.accumulate(ends[:, ::-1], axis=1)[:, ::-1]
    by_frame: Flags = ~flange.given & (bar.Iy >= bar.Iz)
    first, last = (
        np.where(by_frame, *pair) for pair in ((flange.spans.start, spans.start), (flange.spans.end, spans.end))
    )
    length = np.minimum(np.minimum(ends, place[last]) - np.maximum(starts, place[first]), flange.length)
    return np.where(
        flange.overhang, 2 * flange.length, np.where(bar.bars.has_envelope, flange.length, np.maximum(length, 0))
    )


def _can_buckle(section: Section) -> bool:
    """A closed or solid section no deeper than twice its width is too stiff in torsion."""
    size = section.dimensions
    closed = is_doubly_symmetric(section) and section.shape is not Shape.I
    return not closed or max(size.h, size.b) > 2 * min(size.h, size.b) + 1e-6


def _flange_measures(section: Section) -> tuple[float, float, bool]:
    """The flange's radius of gyration, the spacing of holds that exempts it, and whether either flange's holds do."""
    size = section.dimensions
    if section.shape in (Shape.I, Shape.CHANNEL) and section.Iy >= section.Iz:
        width = min(size.b, size.b_bottom or size.b)
        return width / math.sqrt(12), 10 * width, size.h <= 2 * width + 1e-6
    if section.shape is Shape.TEE:
        radius = size.tw / math.sqrt(12)
    else:
        radius = math.sqrt(min(part.I_minor / part.A for part in (section, *(c.section for c in section.chords))))
    return radius, 40 * radius, max(size.h, size.b) <= 2 * min(size.h, size.b) + 1e-6
