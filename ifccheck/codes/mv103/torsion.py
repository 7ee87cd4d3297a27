"""Anejo 3: open sections in non-uniform torsion."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT
from ifccheck.codes.mv103.bending import extreme_stress
from ifccheck.codes.mv103.plastic_field import replaces_section_checks
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength
from ifccheck.mechanics.warping import restrained_torsion, warping_moduli
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_WARPING = Reason(
    Text("Torsion could overstress this open section by warping, depending on how its ends are held (Anejo 3)."),
    Text("Check non-uniform torsion apart, or use a closed section."),
)


@clause("Anejo 3", "Non-uniform torsion", Kind.TORSION)
def non_uniform_torsion(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """The annex's sharing of the torque gives too small a bimoment in long members, so the exact one is used.

    It is exact for a torque at the tip of a cantilever and an upper bound elsewhere, where it can prove only a pass.
    """
    torque = bar.whole.highest(np.abs(forces.T))
    decay, normal, shear, uniform, drawn = bar.bars.each_section(lambda s: (*_constants(s), _drawn(s))).T
    if not (torque * decay > 0).any():
        return
    sheet.let("T*", "the greatest torque", torque, Quantity.MOMENT)
    length = sheet.let("l", "of the member", bar.whole.length, Quantity.LENGTH)
    sheet.let("a", "√(E·IA/(G·IT))", decay, Quantity.LENGTH)
    reverses = bar.whole.highest(forces.T) * bar.whole.lowest(forces.T) < 0
    more = sheet.let("k", "above 1 where the torque changes sign", np.where(reverses, drawn, 1.0))
    bimoment = more * torque * decay * np.tanh(length / np.maximum(decay, 1e-9))
    warping = sheet.let("σw*", "from the bimoment k·T*·a·tanh(l/a)", bimoment / normal, Quantity.STRESS)
    sigma = sheet.let("σ*", "from N* and M*, at the worst fibre", extreme_stress(bar, forces), Quantity.STRESS)
    # Where warping carries the torque there is no twist, and the tips of the flanges have no shear.
    both = torque * (1 + reverses) / shear + np.abs(forces.T) / uniform
    tau = sheet.let("τ*", "from warping and uniform torsion, in a flange", both, Quantity.STRESS)
    worst = np.maximum(sigma + warping, np.sqrt(sigma**2 + 3 * tau**2))
    sheet.let("σco", "max(σ* + σw*, √(σ*² + 3·τ*²))", worst, Quantity.STRESS)

    decides = (warping > bar.negligible) & (sigma <= bar.sigma_u) & (sigma + warping > bar.sigma_u)
    matters = (warping > SLIGHT * bar.sigma_u) | (decides & ~replaces_section_checks(bar, forces))
    holds = worst <= bar.sigma_u
    spans = bar.about_y.spans
    steady = bar.whole.lowest(np.abs(forces.T)) >= 0.99 * torque
    exact = spans.overhangs & (spans.length >= 0.999 * length) & steady & ~reverses & (sigma + warping > bar.sigma_u)
    compare_with_strength(bar, sheet, matters & (holds | exact))
    sheet.doubt(matters & ~holds & ~exact, _WARPING)
    sheet.assume(matters, Text("Its ends are taken as kept from warping, which gives the most stress (Anejo 3)."))


def _drawn(section: Section) -> float:
    """How much more bimoment a span held at both ends may have than a cantilever."""
    held, free = (restrained_torsion(section, 1.0, 1.0, G / E, reverses) for reverses in (True, False))
    return float(held.bimoment / free.bimoment) if held and free and free.bimoment else 1.0


def _constants(section: Section) -> tuple[float, float, float, float]:
    """The length over which a bimoment fades, and the moduli for warping stress, its shear, and uniform torsion."""
    moduli, size = warping_moduli(section), section.dimensions
    if section.Iw <= 0 or (moduli and np.isinf(moduli.normal)):
        return 0.0, np.inf, np.inf, section.Wt
    decay = float(np.sqrt(E * section.Iw / (G * section.It)))
    if moduli:
        return decay, moduli.normal, moduli.shear, section.Wt
    # Where the sectorial coordinate is not known, half the enclosing rectangle stands for it.
    return decay, section.Iw / (size.h * size.b / 2), np.inf, section.Wt
