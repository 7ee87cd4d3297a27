"""Chapter 6: buckling of webs."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.checking.steel.webs import web_panels
from ifccheck.codes.cirsoc302.bays import Bays
from ifccheck.codes.cirsoc302.omega import E, highest_safety_ratio, reduced_stress
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import bending_of, strut_of
from ifccheck.mechanics.plates import euler_plate_stress, internal_factor, panel_comparison_stress, shear_factor, web_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_EASED_FROM = 375e6
_BEAM_SHARE = 0.93
_EXEMPT_DEPTH = 1.0

_WEAK_STIFFENERS = Reason(
    Text("The web needs its stiffeners, and their plate is not given or is not stiff enough to bound a panel (6.3.2)."),
    Text("Give a plate in stiffeners, or check them by CIRSOC 302-1."),
)
_LONGITUDINAL = Reason(
    Text("The web needs its longitudinal stiffener, whose least stiffness is in CIRSOC 302-1."),
    Text("Check the part panels and the stiffener apart."),
)
_RECALLED_STIFFNESS = Text("The stiffeners meet the least stiffness of EN 1993-1-5, in place of that of CIRSOC 302-1.")


@dataclass(frozen=True)
class _Panel:
    ideal: Floats
    """σVKi"""
    real: Floats
    """σVK"""
    safety: Floats
    """The least γB."""

    @property
    def allowed(self) -> Floats:
        return self.real / self.safety


def stocky_relief(ideal: Floats) -> Floats:
    """6.2.4: the factor on the required safety of a plate that buckles late."""
    return 0.9 + 0.1 * np.minimum(_EASED_FROM / ideal, 1) ** 2


@clause("6.2.4", "Buckling of a beam's web", Kind.PLATE_BUCKLING)
def beam_web(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    web, stress = web_panels(bar, forces), stresses_of(bar, forces)
    applies = _is_loaded(bar, forces) & ~strut_of(bar, forces).compressed
    if bar.structure == "building":
        in_shear = reduced_stress(8.38 * (web.t / web.depth) ** 2 * E, bar.yield_strength)
        balanced = stress.squeeze - stress.axial <= stress.stretch + stress.axial + bar.negligible
        holds = balanced & (1.73 * bar.gamma * bar.whole.highest(web.tau) <= in_shear) & (web.depth <= _EXEMPT_DEPTH)
        exempt = bar.about_y.spans.lowest(holds.astype(np.float64)) > 0
        sheet.assume(applies & exempt, Text("The web needs no check for buckling (6.2.7)."))
        applies = applies & ~exempt
    if applies.any():
        _compare_panel(bar, forces, sheet, sheet.let("γ0", "0.93 times γ", _BEAM_SHARE * bar.gamma), applies)


@clause("6.2.6", "Buckling of the web of a compressed and bent bar", Kind.PLATE_BUCKLING)
def beam_column_web(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    strut = strut_of(bar, forces)
    applies = _is_loaded(bar, forces) & strut.compressed
    if not applies.any():
        return
    sheet.let("γ", "the safety factor", bar.gamma)
    ratio = sheet.let("ρ", "the greatest up to the bar's λ", bar.by_steel(highest_safety_ratio, strut.slenderness))
    axial = sheet.let("σN", "ω·N/A", strut.omega * strut.N / bar.A, Quantity.STRESS)
    bent = sheet.let("σM", "as in 2.4.2", bending_of(bar, forces).stress(strut.slenderness), Quantity.STRESS)
    safety = bar.gamma * (ratio * axial + _BEAM_SHARE * bent + 1e-9) / (axial + bent + 1e-9)
    _compare_panel(bar, forces, sheet, sheet.let("γ0", "γ·(ρ·σN + 0.93·σM)/(σN + σM)", safety), applies)


def _is_loaded(bar: AllowableBars, forces: Forces) -> Flags:
    web = web_panels(bar, forces)
    works = np.maximum(web.tau, stresses_of(bar, forces).bending) > bar.negligible
    return web.has_web & works & ~bar.each_key(lambda keys: keys.encased)


def _compare_panel(bar: AllowableBars, forces: Forces, sheet: Sheet, safety: Floats | float, where: Flags) -> None:
    web = web_panels(bar, forces)
    stiffened = np.isfinite(web.length)
    # 6.1.6 joins the panel's greatest moment with its greatest shear.
    in_span = bar.about_y.spans.highest(web.tau)
    tau = np.where(stiffened, Bays(bar, web.length).highest(web.tau), in_span) if stiffened.any() else in_span
    panel = _panel(bar, forces, tau, web.aspect, safety)
    acting = np.sqrt(web.sigma**2 + 3 * tau**2)

    sheet.let("b", "the clear depth of the web", web.depth, Quantity.SIZE)
    sheet.let("t", "", web.t, Quantity.SIZE)
    sheet.let("1/α", "b over the spacing of the stiffeners; 0 with none", 1 / web.aspect)
    sheet.let("σ1", "the greatest compression at an edge", web.sigma, Quantity.STRESS)
    sheet.let("ψ", "the stress at the other edge over σ1", web.psi)
    sheet.let("τ", "the greatest mean shear stress in the panel", tau, Quantity.STRESS)
    sheet.let("σVKi", "6.2.3, with k of Tabla 10", panel.ideal, Quantity.STRESS)
    sheet.let("σVK", "Tabla 11", panel.real, Quantity.STRESS)
    sheet.let("γB", "γ0, eased above 375 MPa", panel.safety)
    sheet.let("σV", "√(σ1² + 3·τ²)", acting, Quantity.STRESS)

    lengthwise = bar.each_detail(lambda _, design: bool(design.stiffeners and design.stiffeners.longitudinal))
    unproven = where & lengthwise & (acting > panel.allowed)
    sheet.compare("limit", "σVK/γB", panel.allowed, where & ~unproven)
    sheet.doubt(unproven, _LONGITUDINAL)
    if stiffened.any():
        bare = _panel(bar, forces, in_span, np.inf, safety)
        needed = where & stiffened & (np.sqrt(web.sigma**2 + 3 * in_span**2) > bare.allowed)
        rigid = bar.each_detail(_has_rigid_stiffeners)
        sheet.doubt(needed & ~rigid, _WEAK_STIFFENERS)
        sheet.assume(needed & rigid, _RECALLED_STIFFNESS)


def _panel(bar: AllowableBars, forces: Forces, tau: Floats, aspect: Floats | float, safety: Floats | float) -> _Panel:
    web = web_panels(bar, forces)
    reference = euler_plate_stress(E, web.t / web.depth)
    critical = internal_factor(web.psi, aspect) * reference, shear_factor(aspect) * reference
    ideal = panel_comparison_stress(web.sigma, web.psi, tau, *critical)
    return _Panel(ideal, reduced_stress(ideal, bar.yield_strength), safety * stocky_relief(ideal))


def _has_rigid_stiffeners(section: Section, design: DesignData) -> bool:
    """By EN 1993-1-5 9.3.3, recalled, with no share of the web counted in."""
    web, stiffeners = web_of(section), design.stiffeners
    if not (web and stiffeners and stiffeners.spacing and stiffeners.plate):
        return False
    plate = stiffeners.plate
    inertia = plate.thickness * (stiffeners.sides * plate.width) ** 3 / 12
    return inertia >= web.depth * web.thickness**3 * max(1.5 * (web.depth / stiffeners.spacing) ** 2, 0.75)
