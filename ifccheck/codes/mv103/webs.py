"""5.1.5, 5.6 and 5.7: webs and their stiffeners."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.local_loads import local_loads
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.checking.steel.webs import web_panels
from ifccheck.codes.mv103.beam_details import each_stiffening, has_detail
from ifccheck.codes.mv103.critical_moment import inelastic_factor
from ifccheck.codes.mv103.plastic_field import plastic_field
from ifccheck.codes.mv103.plates import FREE_EDGE, grade_factor, web_ratio
from ifccheck.codes.mv103.steel import KGF_PER_CM2, E, SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength
from ifccheck.mechanics.plates import euler_plate_stress, internal_factor, panel_comparison_stress, web_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import Plate
from ifccheck.model.text import Reason, Text

_WEB_GRADES = np.array([2400, 2600, 3600]) * KGF_PER_CM2
_WEB_THICKNESS_RATIOS = np.array([0.013, 0.014, 0.016])
_EFFECTIVE_THICKNESSES = 20
_OVER_THEORY = 1.25
"""Tabla 5.3 is this many times the factors of plate theory."""

_NO_PLATE = Reason(
    Text("The web holds only with its stiffeners, and their size is not known (5.1.5, 5.7)."),
    Text('Give it in stiffeners, such as plate = "100x10".'),
)
_NO_PANEL = Reason(
    Text("The web is too slender for 5.6.1.2, and it lies in a built-up section whose panels are not known."),
    Text("Check the web apart, or model the chords as members."),
)


@dataclass(frozen=True)
class _Panel:
    depth: Floats
    aspect: Floats
    sigma: Floats
    psi: Floats
    tau: Floats
    euler: Floats
    k1: Floats
    k2: Floats
    ideal: Floats
    real: Floats

    @property
    def used(self) -> Floats:
        return np.sqrt(self.sigma**2 + 3 * self.tau**2) / self.real


def normal_factor(psi: Floats, aspect: Floats) -> Floats:
    """k1 of Tabla 5.3. Its rows for α < 2/3 are lost, so a shorter panel gains no more."""
    printed_term = 2.5 * np.clip(psi, -1, 0) * (1 + np.clip(psi, -1, 0))
    return _OVER_THEORY * internal_factor(psi, np.maximum(aspect, 2 / 3)) + printed_term


def shear_factor(aspect: Floats) -> Floats:
    """k2 of Tabla 5.3."""
    return np.where(aspect >= 1, 6.66 + 5 / aspect**2, 5 + 6.66 / aspect**2)


def real_comparison_stress(ideal: Floats, yield_strength: Floats) -> Floats:
    """Tabla 5.4."""
    return np.sqrt(inelastic_factor(ideal, yield_strength)) * ideal


@clause("5.1.5", "Web or stiffener under a point load", Kind.PLATE_BUCKLING)
def bearing_strut(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    count, depth, thickness = bar.bars.each_section(_web).T
    if not count.any():
        return
    loads = local_loads(bar, forces)
    force = np.maximum(loads.force, local_loads(bar, plastic_field(bar, forces).forces).force) / np.maximum(count, 1)
    at_loads, sides = each_stiffening(bar, lambda s: s.at_loads), each_stiffening(bar, lambda s: s.sides)
    width, plate = each_stiffening(bar, lambda s: _size(s.plate)).T * at_loads
    width = np.minimum(width, FREE_EDGE * grade_factor(bar) * plate)

    sheet.let("F*", "the point load or reaction, on one web", force, Quantity.FORCE)
    sheet.let("ha", "the depth of the web", depth, Quantity.SIZE)
    area = _EFFECTIVE_THICKNESSES * thickness**2 + sides * width * plate
    sheet.let("A", "the stiffener, with 20 thicknesses of the web", area, Quantity.AREA)
    offset = (sides == 1) * width * plate * (width + thickness) / 2 / area
    inertia = _EFFECTIVE_THICKNESSES * thickness**4 / 12 + _inertia(width, plate, sides, thickness) - area * offset**2
    sheet.let("I", "about its own axis along the web", inertia, Quantity.INERTIA)
    slenderness = sheet.let("λ", "ha/√(I/A)", depth / np.sqrt(inertia / area))
    omega = sheet.let("ω", "Tabla 3.10", bar.omega_at(slenderness)[0])
    eccentric = force * offset * (offset + thickness / 2) / inertia
    sheet.let("σm", "from the offset of a stiffener on one side", eccentric, Quantity.STRESS)
    stress = sheet.let("σ*", "F*·ω/A + σm", force * omega / area + eccentric, Quantity.STRESS)

    loaded, given = (force > 0) & (count > 0), has_detail(bar, "stiffeners", "bearing_length")
    bears, weak = loaded & ~loads.through_web, stress > bar.sigma_u
    unsized = at_loads & (plate == 0) & weak
    compare_with_strength(bar, sheet, bears & given & ~unsized)
    sheet.doubt(bears & unsized, _NO_PLATE)
    sheet.assume(
        bears & ~given & weak,
        Text("Its bare web is too weak for a point load or reaction, so it is taken to be stiffened there (5.1.5)."),
    )
    sheet.assume(
        loaded & loads.through_web & weak,
        Text("Where it meets other members, the force is taken to pass through a connection to its web (5.1.5)."),
    )


@clause("5.6.1.2", "Web that needs no buckling check", Kind.LIMIT)
def stocky_web(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    ratio = sheet.let("ha/e", "clear depth of the web over its thickness", bar.bars.each_section(web_ratio))
    limit = 1 / _least_web_thickness(bar.yield_strength)
    loaded = (ratio > 0) & _is_loaded(bar, forces)
    # A thinner web is not forbidden: it needs the panel check.
    sheet.compare("limit", "1/0.013, 1/0.014 or 1/0.016, by grade", limit, loaded & (ratio <= limit))


@clause("5.6.2", "Buckling of a web panel", Kind.PLATE_BUCKLING)
def web_panel(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    slender = _is_slender(bar)
    if not slender.any():
        return
    webs, panel = web_panels(bar, forces), _governing_panel(bar, forces)
    sheet.let("ha", "of the web, or of its part beside a longitudinal stiffener", panel.depth, Quantity.SIZE)
    sheet.let("e", "of the web", webs.t, Quantity.SIZE)
    sheet.let("1/α", "ha over the spacing of the stiffeners", 1 / panel.aspect)
    sheet.let("σ1*", "the greatest compression at an edge", panel.sigma, Quantity.STRESS)
    sheet.let("ψ", "the stress at the other edge over σ1*", panel.psi)
    sheet.let("τ*", "the mean in the web", panel.tau, Quantity.STRESS)
    sheet.let("σE", "π²·E/(12·(1 - 0.3²))·(e/ha)²", panel.euler, Quantity.STRESS)
    sheet.let("k1", "Tabla 5.3", panel.k1)
    sheet.let("k2", "Tabla 5.3", panel.k2)
    rule = "√(σ1*² + 3·τ*²)·σE/((1 + ψ)/4·σ1*/k1 + √(((3 - ψ)/4·σ1*/k1)² + (τ*/k2)²))"
    sheet.let("σcoi", rule, panel.ideal, Quantity.STRESS)
    sheet.let("Kr", "Tabla 5.2", inelastic_factor(panel.ideal, bar.yield_strength))
    sheet.let("σco", "√(σ1*² + 3·τ*²)", np.sqrt(panel.sigma**2 + 3 * panel.tau**2), Quantity.STRESS)

    loaded = slender & _is_loaded(bar, forces)
    unsized = np.isfinite(webs.length) & each_stiffening(bar, lambda s: s.plate is None)
    open_question = unsized & (panel.used <= 1) & _needs_stiffeners(bar, forces)
    sheet.compare("σcor", "√(Kr)·σcoi/γa", panel.real, loaded & webs.has_web)
    sheet.doubt(loaded & open_question, _NO_PLATE)
    sheet.doubt(loaded & ~webs.has_web, _NO_PANEL)
    sheet.assume(
        loaded & ~has_detail(bar, "stiffeners"),
        Text("Its web is taken to have stiffeners only at the supports (5.6.2): give stiffeners if it has more."),
    )
    sheet.assume(
        loaded & _is_divided(bar),
        Text("Its longitudinal stiffener is taken to lie near whichever flange is compressed (5.7)."),
    )


@clause("5.7.1", "Rigidity of the transverse stiffeners", Kind.LIMIT)
def transverse_stiffener(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    given = each_stiffening(bar, lambda s: bool(s.spacing and s.plate)) & _is_slender(bar)
    if not given.any():
        return
    webs = web_panels(bar, forces)
    width, plate = each_stiffening(bar, lambda s: _size(s.plate)).T
    sheet.let("ha", "the depth of the web", webs.depth, Quantity.SIZE)
    sheet.let("Imin", "1.5·(ha/50)⁴", 1.5 * (webs.depth / 50) ** 4, Quantity.INERTIA)
    inertia = _inertia(width, plate, each_stiffening(bar, lambda s: s.sides), webs.t)
    sheet.compare("Ir", "about the plane of the web", inertia, given & _needs_stiffeners(bar, forces))


@clause("5.7.2", "Rigidity of the longitudinal stiffener", Kind.LIMIT)
def longitudinal_stiffener(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    given = _is_divided(bar) & _is_slender(bar)
    if not given.any():
        return
    webs = web_panels(bar, forces)
    width, plate = each_stiffening(bar, lambda s: _size(s.longitudinal)).T
    depth = sheet.let("ha", "the depth of the web", webs.depth, Quantity.SIZE)
    thickness = sheet.let("e", "of the web", webs.t, Quantity.SIZE)
    aspect = sheet.let("α", "the panel's length over ha", np.minimum(webs.length, bar.whole.length) / depth)
    least = depth * thickness**3 * np.maximum(2.4 * aspect**2 - 0.13, 0)
    sheet.let("Imin", "ha·e³·(2.4·α² - 0.13)", least, Quantity.INERTIA)
    needed = bar.whole.highest(_panel(bar, forces, webs.length, 0.0, 1.0).used) > 1
    inertia = _inertia(width, plate, each_stiffening(bar, lambda s: s.sides), thickness)
    sheet.compare("Ir", "about the plane of the web", inertia, given & needed)


def _governing_panel(bar: SteelBars, forces: Forces) -> _Panel:
    length, divided = web_panels(bar, forces).length, _is_divided(bar)
    whole = _panel(bar, forces, length, 0.0, 1.0)
    if not divided.any():
        return whole
    level = each_stiffening(bar, lambda s: s.longitudinal_at)
    upper, lower = _panel(bar, forces, length, 0.0, level), _panel(bar, forces, length, level, 1.0)
    # A stiffener cannot weaken the web, whatever the parts' formulas give.
    helps = divided & (np.maximum(upper.used, lower.used) < whole.used)
    return _either(helps, _either(upper.used > lower.used, upper, lower), whole)


def _either(where: Flags, first: _Panel, second: _Panel) -> _Panel:
    return _Panel(*(np.where(where, *pair) for pair in zip(vars(first).values(), vars(second).values(), strict=True)))


def _panel(bar: SteelBars, forces: Forces, length: Floats, top: Floats | float, bottom: Floats | float) -> _Panel:
    """Between two shares of the web's depth, from its more compressed edge."""
    webs = web_panels(bar, forces)
    near, far = (1 - share * (1 - webs.psi) for share in (top, bottom))
    sigma, psi = webs.sigma * np.maximum(near, 0), np.clip(far / np.maximum(near, 1e-9), -1, 1)
    depth = webs.depth * (bottom - top)
    aspect, euler = length / depth, euler_plate_stress(E, webs.t / depth)
    k1, k2 = normal_factor(psi, aspect), shear_factor(aspect)
    ideal = panel_comparison_stress(sigma, psi, webs.tau, k1 * euler, k2 * euler)
    real = real_comparison_stress(ideal, bar.yield_strength) / bar.gamma_a
    return _Panel(depth, aspect, sigma, psi, webs.tau, euler, k1, k2, ideal, real)


def _needs_stiffeners(bar: SteelBars, forces: Forces) -> Flags:
    return bar.whole.highest(_panel(bar, forces, np.full(bar.A.shape, np.inf), 0.0, 1.0).used) > 1


def _is_divided(bar: SteelBars) -> Flags:
    return each_stiffening(bar, lambda s: s.longitudinal is not None)


def _is_slender(bar: SteelBars) -> Flags:
    return bar.bars.each_section(web_ratio) > 1 / _least_web_thickness(bar.yield_strength)


def _is_loaded(bar: SteelBars, forces: Forces) -> Flags:
    twist = bar.is_shape(Shape.RHS) * np.abs(forces.T) / bar.bars.each_section(lambda section: section.Wt)
    return np.maximum(stresses_of(bar, forces).bending, np.abs(forces.Vz) / bar.A + twist) > bar.negligible


def _least_web_thickness(yield_strength: Floats) -> Floats:
    """Another grade takes the value of the next stronger one; above A52 it rises with √σe, as plate buckling does."""
    grade = np.minimum(np.searchsorted(_WEB_GRADES * (1 + 1e-4), yield_strength), len(_WEB_GRADES) - 1)
    return _WEB_THICKNESS_RATIOS[grade] * np.sqrt(np.maximum(yield_strength / _WEB_GRADES[-1], 1))


def _web(section: Section) -> tuple[float, float, float]:
    web = web_of(section)
    return (web.count, web.depth, web.thickness) if web else (0.0, 1.0, 1.0)


def _size(plate: Plate | None) -> tuple[float, float]:
    return (plate.width, plate.thickness) if plate else (0.0, 0.0)


def _inertia(width: Floats, plate: Floats, sides: Floats, web: Floats) -> Floats:
    """Of flat stiffeners, about the middle plane of the web."""
    return sides * plate * ((width + web / 2) ** 3 - (web / 2) ** 3) / 3
