"""The elastic normal stresses that several clauses share."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.view import SELF_WEIGHT_BENDING_FROM, SteelView
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section, Shape

SLIGHT = 0.05
"""Of the strength. A stress below it brings in no rule that is not built, and is still added in."""

_OWN_WEIGHT_MARGIN = 1.15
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


def stresses_of(bar: SteelView, forces: Forces) -> Stresses:
    return forces.derived(_stresses, bar)


def _stresses(bar: SteelView, forces: Forces) -> Stresses:
    moment_y, moment_z = forces.My, forces.Mz
    sags = np.zeros(moment_y.shape, dtype=bool)
    if bar.tie_rod.any():
        own = bar.weight * bar.plan_share * bar.whole.length**2 / 8
        sags = bar.tie_rod & (
            bar.whole.highest(np.hypot(moment_y, moment_z)) <= _OWN_WEIGHT_MARGIN * bar.weight_factor * own
        )
        moment_y, moment_z = np.where(sags, 0.0, moment_y), np.where(sags, 0.0, moment_z)

    stretch = symmetric_bending_stress(bar, moment_y, moment_z)
    squeeze = stretch.copy()
    skewed = np.flatnonzero(~bar.bars.each_section(is_doubly_symmetric))
    if len(skewed):
        unit = bar.bars.each_section(lambda s: unit_bending_stresses(s)[:, np.arange(_FIBRES) % len(s.fibres)])[skewed]
        fibres = moment_y[:, skewed, None] * unit[:, 0] + moment_z[:, skewed, None] * unit[:, 1]
        stretch[:, skewed], squeeze[:, skewed] = fibres.max(axis=2), -fibres.min(axis=2)

    # A slack tie that slopes rests a little of its own weight on its lower end, which is no thrust.
    rests = bar.tie_rod * _OWN_WEIGHT_MARGIN * bar.weight_factor * bar.weight * bar.whole.length
    push = np.where(bar.tension_only | (rests >= -forces.N), 0.0, -forces.N)
    thrust = np.maximum(bar.about_y.spans.highest(push), bar.about_z.spans.highest(push))
    return Stresses(moment_y, moment_z, forces.N / bar.A, stretch, squeeze, sags, thrust, thrust * bar.omega / bar.A)


def is_doubly_symmetric(section: Section) -> bool:
    boxed = section.shape in (Shape.RHS, Shape.CHS, Shape.RECTANGLE, Shape.ROUND)
    return boxed or (section.shape is Shape.I and not section.dimensions.b_bottom)


def symmetric_bending_stress(bar: SteelView, moment_y: Floats, moment_z: Floats) -> Floats:
    """Exact for doubly symmetric sections. For the others it is the worst that any signs of the moments give."""
    unit_y, unit_z = bar.bars.each_section(lambda s: np.abs(unit_bending_stresses(s)).max(axis=1)).T
    stress = np.abs(moment_y) * unit_y + np.abs(moment_z) * unit_z
    circular = bar.is_shape(Shape.CHS, Shape.ROUND)
    return np.where(circular, np.hypot(moment_y, moment_z) / bar.Wy, stress) if circular.any() else stress


def works_as_strut(bar: SteelView, stress: Stresses) -> Flags:
    """Whether the limits for struts apply. A beam that frame action barely compresses is still a beam."""
    pressure = stress.thrust / bar.A
    mainly = ~bar.has_role(Role.BEAM) | (pressure >= bar.whole.highest(stress.bending))
    return (stress.buckling > 0.1 * bar.strength) | (mainly & (stress.buckling > bar.negligible))


def is_centred(bar: SteelView, forces: Forces) -> Flags:
    """A triangulated bar, loaded at its nodes alone and short enough for its own weight not to count."""
    spans = bar.about_y.spans
    shear_change = np.hypot(*(spans.highest(shear) - spans.lowest(shear) for shear in (forces.Vy, forces.Vz)))
    in_plan = spans.length * bar.plan_share
    unloaded = shear_change <= _OWN_WEIGHT_MARGIN * bar.weight_factor * bar.weight * in_plan + 1.0
    stress = stresses_of(bar, forces)
    secondary = (
        stress.bending <= _SECONDARY_SHARE * np.abs(stress.axial) + own_weight_stress(bar) + SLIGHT * bar.strength
    )
    triangulated = bar.has_role(Role.CHORD, Role.WEB, Role.BRACE)
    return triangulated & unloaded & secondary & (in_plan <= SELF_WEIGHT_BENDING_FROM)


def own_weight_stress(bar: SteelView) -> Floats:
    """The most that the bar's factored weight can give in bending."""
    moment = _OWN_WEIGHT_MARGIN * bar.weight_factor * bar.weight * bar.about_y.spans.length**2 / 8
    return symmetric_bending_stress(bar, moment * bar.bars.axes[:, 2, 2], moment * bar.bars.axes[:, 1, 2])


def mean_end_moment(axis: BucklingAxis, moment: Floats) -> Floats:
    """The moment of the ω method: the peak, or from the end moments if it is at an end that cannot sway."""
    spans = axis.spans
    size = np.abs(moment)
    peak = spans.highest(size)
    start, end = moment[:, spans.start], moment[:, spans.end]
    at_end = np.maximum(np.abs(start), np.abs(end))
    reduced = np.where(start * end > 0, np.abs(start + end) / 2, at_end / 2)
    # Read to the letter, the rule would halve a span moment that falls just short of an end moment.
    curved = spans.highest(np.abs(spans.off_chord(moment))) > 0.01 * peak
    middle = spans.highest(size * (np.abs(spans.position - 0.5) < 0.26))
    reduced = np.maximum(reduced, middle * curved)
    return np.where(axis.takes_peak | (peak > at_end * (1 + 1e-9)), peak, reduced)
