"""3.6 and 5.1.3: proportions at which plates need no check for local buckling."""

import math
from functools import lru_cache

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, works_as_strut
from ifccheck.codes.mv103.cover_plates import cover_plate_ratios
from ifccheck.codes.mv103.steel import KGF_PER_CM2, SteelBars
from ifccheck.codes.mv103.strut import strut_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Reason, Text

FREE_EDGE, HELD_EDGES = 15.0, 45.0
_REFERENCE = 2400 * KGF_PER_CM2
_RISES_FROM = 75
"""Every row of Tabla 3.9 is constant up to this slenderness, and proportional to it beyond."""
_STOCKY_TUBE = 90 * 235e6
"""D/t times the yield strength up to which a tube yields before it buckles (class 3 of EN 1993-1-1, recalled)."""

_OUT_OF_SCOPE = Reason(
    Text("The norm has no rule for local buckling of this section: a thin tube, a cold-formed or an irregular shape."),
    Text("Check it by a code for thin-walled sections."),
)

_Plate = tuple[float, float]
"""Its width over its thickness, and the η of a stocky member."""
_NO_PLATE = (0.0, FREE_EDGE)


def lipped_edge(lip_share: float) -> float:
    """Row 3 of Tabla 3.9, and 5.1.3 b."""
    return FREE_EDGE + 30 * math.sqrt(min(lip_share, 1))


def box_wall(theta: float, fixed_edges: int = 2) -> float:
    """Rows 4 and 5 of Tabla 3.9. θ is the width over the thickness of the next wall, over that of this one."""
    return HELD_EDGES + 7.5 * fixed_edges * (1 - min(theta, 1) ** 2)


def plate_coefficient(stocky: Floats, slenderness: Floats) -> Floats:
    """η of Tabla 3.9."""
    return stocky * np.maximum(1, slenderness / _RISES_FROM)


def grade_factor(bar: SteelBars) -> Floats:
    return np.sqrt(_REFERENCE / bar.sigma_u)


@clause("3.6", "Plates of a compressed member", Kind.LIMIT)
def compressed_plates(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    ratio, stocky = bar.bars.each_section(_worst_in_strut).T
    slenderness = sheet.let("λ", "max(λy, λz, λT)", strut_of(bar, forces).slenderness)
    sheet.let("η0", "Tabla 3.9: 15 with a free edge, 45 with held edges, up to 60 in a box", stocky)
    eta = sheet.let("η", "η0·max(1, λ/75)", plate_coefficient(stocky, slenderness))
    sheet.let("h/e", "of the most slender plate", ratio)
    foreign = bar.bars.each_section(_is_out_of_scope)
    compressed = _plates_are_compressed(bar, forces) & (ratio > 0) & ~foreign
    sheet.compare("limit", "η·√(2400/σu)", eta * grade_factor(bar), compressed)

    thin_tube = bar.bars.each_section(_tube) * bar.yield_strength > _STOCKY_TUBE
    sheet.doubt((thin_tube | foreign) & (stress.squeeze - stress.axial > bar.negligible), _OUT_OF_SCOPE)


@clause("5.1.3", "Compressed flange", Kind.LIMIT)
def compressed_flange(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    ratio, eta = bar.bars.each_section(_worst_flange).T
    # The webs of a box or a channel are flanges too when it bends about z.
    about_z = np.abs(stress.Mz) / bar.Wz > np.abs(stress.My) / bar.Wy
    sides = about_z * bar.bars.each_section(lambda s: 0.0 if s.shape is Shape.I else web_ratio(s))
    between, beyond = cover_plate_ratios(bar)
    for other, allowed in ((sides, HELD_EDGES), (between, HELD_EDGES), (beyond, FREE_EDGE)):
        worse = other / allowed > ratio / eta
        ratio, eta = np.where(worse, other, ratio), np.where(worse, allowed, eta)
    sheet.let("η", "15 with a free edge, 45 between webs, 15 + 30·√(a/g) with a lip", eta)
    sheet.let("b/e", "of the flange", ratio)
    bent = np.minimum(stress.squeeze, stress.squeeze - stress.axial) > bar.negligible
    applies = bent & (ratio > 0) & ~bar.bars.each_section(_is_out_of_scope)
    sheet.compare("limit", "η·√(2400/σu)", eta * grade_factor(bar), applies, stress.squeeze)


def web_ratio(section: Section) -> float:
    """Clear depth over thickness; zero without a web."""
    if section.chords:
        return max(web_ratio(chord.section) for chord in section.chords)
    size = section.dimensions
    has_web = section.shape in (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.C, Shape.Z)
    return (size.h - size.tf - (size.tf_bottom or size.tf)) / size.tw if has_web else 0.0


def _plates_are_compressed(bar: SteelBars, forces: Forces) -> Flags:
    """Struts, but not the webs of members that mainly bend, which 5.6 covers in compound bending too."""
    stress = stresses_of(bar, forces)
    pressure = stress.thrust / bar.A
    return works_as_strut(bar, stress) & (
        (pressure > 0.1 * bar.sigma_u) | (pressure >= bar.whole.highest(stress.bending))
    )


def _worst(*plates: _Plate) -> _Plate:
    return max(plates, key=lambda plate: plate[0] / plate[1])


@lru_cache(maxsize=1024)
def _worst_in_strut(section: Section) -> _Plate:
    if section.chords:
        return _worst(*(_worst_in_strut(chord.section) for chord in section.chords))
    flange, web = _worst_flange(section), web_ratio(section)
    if section.shape is Shape.RHS:
        lesser, greater = sorted((flange[0], web))
        return greater, box_wall(lesser / greater)
    return _worst(flange, (web, HELD_EDGES))


def _worst_flange(section: Section) -> _Plate:
    size = section.dimensions
    match section.shape:
        case Shape.BUILT_UP:
            return _worst(*(_worst_flange(chord.section) for chord in section.chords))
        case Shape.I:
            return max(size.b / size.tf, size.b_bottom / (size.tf_bottom or size.tf)) / 2, FREE_EDGE
        case Shape.CHANNEL | Shape.C | Shape.Z:
            # The whole web counts as compressed, as it may be under an axial force.
            return _worst((size.b / size.tf, lipped_edge(size.lip / size.h)), (size.lip / size.tf, FREE_EDGE))
        case Shape.ANGLE:
            return max(size.h, size.b) / min(size.tw, size.tf), FREE_EDGE
        case Shape.TEE:
            return max(size.b / 2 / size.tf, size.h / size.tw), FREE_EDGE
        case Shape.RHS:
            return (size.b - 2 * size.tw) / size.tf, HELD_EDGES
    return _NO_PLATE


def _is_out_of_scope(section: Section) -> bool:
    cold = section.shape in (Shape.C, Shape.Z) and section.make is Make.COLD_FORMED
    return cold or section.shape is Shape.GENERAL or any(_is_out_of_scope(chord.section) for chord in section.chords)


def _tube(section: Section) -> float:
    if section.chords:
        return max(_tube(chord.section) for chord in section.chords)
    return section.dimensions.h / section.dimensions.tw if section.shape is Shape.CHS else 0.0
