"""3.6, 5.1.3 and 5.6.1: proportions at which plates need no check for local buckling."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, works_as_strut
from ifccheck.codes.mv103.steel import KGF_PER_CM2, SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_REFERENCE = 2400 * KGF_PER_CM2
_WEB_GRADES = np.array([2400, 2600, 3600]) * KGF_PER_CM2
_WEB_THICKNESS_RATIOS = np.array([0.013, 0.014, 0.016])
_STOCKY_TUBE = 90 * 235e6
"""D/t times the yield strength up to which a tube yields before it buckles (class 3 of EN 1993-1-1, recalled)."""

_SLENDER_WEB = Reason(
    Text("The web is too slender for the exemption of 5.6.1.2, and the panel check of 5.6.2 is not covered."),
    Text("Check the web panels and their stiffeners apart."),
)
_OUT_OF_SCOPE = Reason(
    Text("The norm has no rule for local buckling of this section: a thin tube, a cold-formed or an irregular shape."),
    Text("Check it by a code for thin-walled sections."),
)


@clause("3.6", "Plates of a compressed member", Kind.LIMIT)
def compressed_plates(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    outstand, internal = _outstands(bar), bar.bars.each_section(lambda s: max(_web(s), _between_webs(s)))
    slenderness = sheet.let("λ", "max(λy, λz, λT)", bar.slenderness)
    free_edge, held_edges = np.maximum(15, 0.2 * slenderness), np.maximum(45, 0.6 * slenderness)
    outstand_governs = outstand / free_edge > internal / held_edges
    rule = "Tabla 3.9: max(15, 0.2·λ) with a free edge, else max(45, 0.6·λ)"
    eta = sheet.let("η", rule, np.where(outstand_governs, free_edge, held_edges))
    ratio = sheet.let("h/e", "of the most slender plate", np.where(outstand_governs, outstand, internal))
    sheet.compare("limit", "η·√(2400/σu)", eta * _grade_factor(bar), _plates_are_compressed(bar, forces) & (ratio > 0))

    thin_tube = bar.bars.each_section(_tube) * bar.yield_strength > _STOCKY_TUBE
    squeezed = stress.squeeze - stress.axial > bar.negligible
    sheet.doubt((thin_tube | bar.is_shape(Shape.C, Shape.Z, Shape.GENERAL)) & squeezed, _OUT_OF_SCOPE)


@clause("5.1.3", "Compressed flange", Kind.LIMIT)
def compressed_flange(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    outstand = _outstands(bar)
    # The side walls of a box are flanges too when it bends about z.
    sides = bar.is_shape(Shape.RHS, Shape.CHANNEL) & (np.abs(stress.Mz) / bar.Wz > np.abs(stress.My) / bar.Wy)
    internal = np.maximum(bar.bars.each_section(_between_webs), sides * bar.bars.each_section(_web))
    outstand_governs = outstand / 15 > internal / 45
    ratio = sheet.let("b/e", "of the flange", np.where(outstand_governs, outstand, internal))
    limit = np.where(outstand_governs, 15, 45) * _grade_factor(bar)
    bent = np.minimum(stress.squeeze, stress.squeeze - stress.axial) > bar.negligible
    sheet.compare("limit", "15·√(2400/σu), or 45·√(2400/σu) between webs", limit, bent & (ratio > 0), stress.squeeze)


@clause("5.6.1.2", "Web that needs no buckling check", Kind.LIMIT)
def stocky_web(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    ratio = sheet.let("ha/e", "clear depth of the web over its thickness", bar.bars.each_section(_web))
    limit = 1 / _least_web_thickness(bar.yield_strength)
    loaded = (ratio > 0) & (np.maximum(stress.bending, np.abs(forces.Vz) / bar.A) > bar.negligible)
    # A thinner web is not forbidden: it needs the panel check.
    sheet.compare("limit", "1/0.013, 1/0.014 or 1/0.016, by grade", limit, loaded & (ratio <= limit))
    sheet.doubt(loaded & (ratio > limit), _SLENDER_WEB)


def _plates_are_compressed(bar: SteelBars, forces: Forces) -> Flags:
    """Struts, but not the webs of members that mainly bend, which 5.6.1.2 covers in compound bending too."""
    stress = stresses_of(bar, forces)
    pressure = stress.thrust / bar.A
    return works_as_strut(bar, stress) & (
        (pressure > 0.1 * bar.sigma_u) | (pressure >= bar.whole.highest(stress.bending))
    )


def _least_web_thickness(yield_strength: Floats) -> Floats:
    """Another grade takes the value of the next stronger one; above A52 it rises with √σe, as plate buckling does."""
    grade = np.minimum(np.searchsorted(_WEB_GRADES * (1 + 1e-4), yield_strength), len(_WEB_GRADES) - 1)
    return _WEB_THICKNESS_RATIOS[grade] * np.sqrt(np.maximum(yield_strength / _WEB_GRADES[-1], 1))


def _grade_factor(bar: SteelBars) -> Floats:
    return np.sqrt(_REFERENCE / bar.sigma_u)


def _outstands(bar: SteelBars) -> Floats:
    return bar.bars.each_section(_outstand)


def _outstand(section: Section) -> float:
    size = section.dimensions
    match section.shape:
        case Shape.I:
            return max(size.b / size.tf, size.b_bottom / (size.tf_bottom or size.tf)) / 2
        case Shape.CHANNEL:
            return size.b / size.tf
        case Shape.ANGLE:
            return max(size.h, size.b) / min(size.tw, size.tf)
        case Shape.TEE:
            return max(size.b / 2 / size.tf, size.h / size.tw)
    return 0.0


def _web(section: Section) -> float:
    size = section.dimensions
    has_web = section.shape in (Shape.I, Shape.CHANNEL, Shape.RHS)
    return (size.h - size.tf - (size.tf_bottom or size.tf)) / size.tw if has_web else 0.0


def _between_webs(section: Section) -> float:
    size = section.dimensions
    return (size.b - 2 * size.tw) / size.tf if section.shape is Shape.RHS else 0.0


def _tube(section: Section) -> float:
    return section.dimensions.h / section.dimensions.tw if section.shape is Shape.CHS else 0.0
