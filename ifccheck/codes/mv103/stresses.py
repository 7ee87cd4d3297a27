"""The stresses that several clauses share."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.actions import CONSTANT_FACTOR
from ifccheck.codes.mv103.steel import SELF_WEIGHT_BENDING_FROM, SteelBars
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

SLIGHT = 0.05
"""Of σu. A stress below it does not bring in a rule that is not built; it is still added in the other checks."""

_OWN_WEIGHT_MARGIN = 1.15 * CONSTANT_FACTOR
_SECONDARY_SHARE = 0.3
"""Of the axial stress. Bending beyond it is not put down to the stiffness of the joints."""
_FIBRES = 8


@dataclass(frozen=True)
class Stresses:
    My: Floats
    Mz: Floats
    axial: Floats
    """N/A, with tension positive."""
    stretch: Floats
    """The greatest tension from bending alone; `squeeze` is the greatest compression. Neither is negative."""
    squeeze: Floats
    sags: Flags
    """A tie rod whose bending is no more than its own weight would give, and is left out."""
    thrust: Floats
    """The greatest compressive force in the spans over which the bar buckles."""
    buckling: Floats
    """thrust·ω/A"""

    @property
    def bending(self) -> Floats:
        return np.maximum(self.stretch, self.squeeze)

    @property
    def extreme(self) -> Floats:
        return np.maximum(self.axial + self.stretch, self.squeeze - self.axial)


def stresses_of(bar: SteelBars, forces: Forces) -> Stresses:
    return forces.derived(_stresses, bar)


def _stresses(bar: SteelBars, forces: Forces) -> Stresses:
    moment_y, moment_z = forces.My, forces.Mz
    sags = np.zeros(moment_y.shape, dtype=bool)
    if bar.tie_rod.any():
        own = bar.weight * bar.plan_share * bar.whole.length**2 / 8
        sags = bar.tie_rod & (bar.whole.highest(np.hypot(moment_y, moment_z)) <= _OWN_WEIGHT_MARGIN * own)
        moment_y, moment_z = np.where(sags, 0.0, moment_y), np.where(sags, 0.0, moment_z)

    stretch = symmetric_bending_stress(bar, moment_y, moment_z)
    squeeze = stretch.copy()
    skewed = np.flatnonzero(~bar.bars.each_section(is_doubly_symmetric))
    if len(skewed):
        unit = bar.bars.each_section(lambda s: unit_bending_stresses(s)[:, np.arange(_FIBRES) % len(s.fibres)])[skewed]
        fibres = moment_y[:, skewed, None] * unit[:, 0] + moment_z[:, skewed, None] * unit[:, 1]
        stretch[:, skewed], squeeze[:, skewed] = fibres.max(axis=2), -fibres.min(axis=2)

    # A slack tie that slopes rests a little of its own weight on its lower end, which is no thrust.
    rests = bar.tie_rod * _OWN_WEIGHT_MARGIN * bar.weight * bar.whole.length
    push = np.where(bar.tension_only | (rests >= -forces.N), 0.0, -forces.N)
    thrust = np.maximum(bar.about_y.spans.highest(push), bar.about_z.spans.highest(push))
    return Stresses(moment_y, moment_z, forces.N / bar.A, stretch, squeeze, sags, thrust, thrust * bar.omega / bar.A)


def is_doubly_symmetric(section: Section) -> bool:
    boxed = section.shape in (Shape.RHS, Shape.CHS, Shape.RECTANGLE, Shape.ROUND)
    return boxed or (section.shape is Shape.I and not section.dimensions.b_bottom)


def symmetric_bending_stress(bar: SteelBars, moment_y: Floats, moment_z: Floats) -> Floats:
    """Exact for doubly symmetric sections. For the others it is the worst that any signs of the moments give."""
    unit_y, unit_z = bar.bars.each_section(lambda s: np.abs(unit_bending_stresses(s)).max(axis=1)).T
    stress = np.abs(moment_y) * unit_y + np.abs(moment_z) * unit_z
    circular = bar.is_shape(Shape.CHS, Shape.ROUND)
    return np.where(circular, np.hypot(moment_y, moment_z) / bar.Wy, stress) if circular.any() else stress


def works_as_strut(bar: SteelBars, stress: Stresses) -> Flags:
    """Whether the limits of chapter 3 apply. A beam that frame action barely compresses is left to chapter 5."""
    pressure = stress.thrust / bar.A
    mainly = ~bar.has_role(Role.BEAM) | (pressure >= bar.whole.highest(stress.bending))
    return (stress.buckling > 0.1 * bar.sigma_u) | (mainly & (stress.buckling > bar.negligible))


def is_centred(bar: SteelBars, forces: Forces) -> Flags:
    """3.2.1: a triangulated bar, loaded at its nodes alone and short enough for its own weight not to count."""
    spans = bar.about_y.spans
    shear_change = np.hypot(*(spans.highest(shear) - spans.lowest(shear) for shear in (forces.Vy, forces.Vz)))
    in_plan = spans.length * bar.plan_share
    unloaded = shear_change <= _OWN_WEIGHT_MARGIN * bar.weight * in_plan + 1.0
    stress = stresses_of(bar, forces)
    secondary = (
        stress.bending <= _SECONDARY_SHARE * np.abs(stress.axial) + own_weight_stress(bar) + SLIGHT * bar.sigma_u
    )
    triangulated = bar.has_role(Role.CHORD, Role.WEB, Role.BRACE)
    return triangulated & unloaded & secondary & (in_plan <= SELF_WEIGHT_BENDING_FROM)


def own_weight_stress(bar: SteelBars) -> Floats:
    """The most that the bar's factored weight can give in bending."""
    moment = _OWN_WEIGHT_MARGIN * bar.weight * bar.about_y.spans.length**2 / 8
    return symmetric_bending_stress(bar, moment * bar.bars.axes[:, 2, 2], moment * bar.bars.axes[:, 1, 2])


def write_section_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """The lines that end in the greatest normal stress of the section."""
    stress = stresses_of(bar, forces)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("My*", "", stress.My, Quantity.MOMENT)
    sheet.let("Mz*", "", stress.Mz, Quantity.MOMENT)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Wy", "", bar.Wy, Quantity.MODULUS)
    sheet.let("Wz", "", bar.Wz, Quantity.MODULUS)
    sheet.let("σ*", "N*/A + My*/Wy + Mz*/Wz, at the worst fibre", stress.extreme, Quantity.STRESS)
    sheet.assume(stress.sags, Text("A tie rod hangs as a cable: the bending from its own weight is left out (4.3)."))


def compare_with_strength(bar: SteelBars, sheet: Sheet, where: Flags, near: Floats | None = None) -> None:
    sheet.compare("σu", "σe/γa (2.7)", bar.sigma_u, where, near)
    sheet.assume(bar.gamma_a > 1, Text("The yield strength is divided by a γa above 1, as for tested steel (2.7)."))
