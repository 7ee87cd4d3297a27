"""What the clauses on compressed bars share, in each combination: the force, the slenderness and the moments."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import is_doubly_symmetric, mean_end_moment, stresses_of, symmetric_bending_stress
from ifccheck.checking.steel.view import SELF_WEIGHT_BENDING_FROM
from ifccheck.codes.cirsoc302.buckling_length import two_force_factor
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role

_MIDDLE = 1e-3
"""Of a span. Stations this near its middle are the two sides of the node there."""


@dataclass(frozen=True)
class Strut:
    N: Floats
    """The greatest compression in the span. In an arch, no less than that at its quarter point."""
    compressed: Flags
    factor_y: Floats
    """What 2.2.3.2.2 leaves of the buckling length; likewise `factor_z`."""
    factor_z: Floats
    slenderness_y: Floats
    slenderness_z: Floats
    slenderness: Floats
    omega: Floats
    """At the greater slenderness."""


@dataclass(frozen=True)
class Bending:
    """By 2.4.4 and 2.4.5. None is negative."""

    My: Floats
    Mz: Floats
    by_weight: Flags
    """A moment is G·lH/10."""
    squeeze: Floats
    """M/Wc"""
    stretch: Floats
    """M/Wt"""

    def tension_edge(self, slenderness: Floats) -> Floats:
        """The bending term of formula II, where the tensioned edge is the farther one."""
        return np.where(self.stretch > 1.001 * self.squeeze, (300 + 2 * slenderness) / 877 * self.stretch, 0.0)

    def stress(self, slenderness: Floats) -> Floats:
        return np.maximum(self.squeeze, self.tension_edge(slenderness))


def strut_of(bar: AllowableBars, forces: Forces) -> Strut:
    return forces.derived(_strut, bar)


def bending_of(bar: AllowableBars, forces: Forces) -> Bending:
    return forces.derived(_bending, bar)


def _strut(bar: AllowableBars, forces: Forces) -> Strut:
    thrust = stresses_of(bar, forces).thrust
    if bar.is_arch.any():
        # The horizontal thrust is the same all along, and at its quarter point a parabola slopes by 2·f/l.
        slope = bar.each_key(lambda keys: 2 * keys.arch.rise / keys.arch.span if keys.arch else 0.0)
        thrust = thrust * np.maximum(bar.plan_share * np.hypot(1, slope), 1)
    factor_y = _two_forces(bar, forces, bar.about_y, bar.about_z)
    factor_z = _two_forces(bar, forces, bar.about_z, bar.about_y)
    about_y, about_z = factor_y * bar.slenderness_y, factor_z * bar.slenderness_z
    slenderness = np.maximum(about_y, about_z)
    omega = bar.omega_at(slenderness)
    compressed = thrust * omega / bar.A > bar.negligible
    return Strut(thrust, compressed, factor_y, factor_z, about_y, about_z, slenderness, omega)


def _two_forces(bar: AllowableBars, forces: Forces, axis: BucklingAxis, other: BucklingAxis) -> Floats:
    """A chord that is held at its middle in the plane of its truss, and not across it. Tension counts as no force."""
    spans = axis.spans
    plain = bar.has_role(Role.CHORD) & ~bar.built_up & ~bar.is_arch & ~bar.on_u_frames & ~bar.bars.has_envelope
    by_rule = np.isnan(bar.bars.each_setting(lambda design: getattr(design, f"buckling_factor_{axis.name}")))
    halved = np.isclose(spans.length, 2 * other.spans.length, rtol=_MIDDLE)
    applies = plain & by_rule & halved & ~axis.sways & (axis.beta == 1)
    if not applies.any():
        return np.ones(len(applies))
    applies &= (spans.lowest(bar.A) == spans.highest(bar.A)) & bar.bars.each_section(lambda section: not section.Iyz)
    push = np.maximum(-forces.N, 0)
    halves = [spans.highest(push * (side * (spans.position - 0.5) > _MIDDLE)) for side in (1, -1)]
    return np.where(applies, two_force_factor(np.minimum(*halves) / np.maximum(np.maximum(*halves), 1e-9)), 1.0)


def _bending(bar: AllowableBars, forces: Forces) -> Bending:
    stress, moments, signs = stresses_of(bar, forces), [], []
    by_weight = np.zeros(stress.My.shape, dtype=bool)
    for axis, moment, sign, across in zip(
        (bar.about_y, bar.about_z), (stress.My, stress.Mz), bar.bars.moment_signs, (2, 1), strict=True
    ):
        spans, upward = axis.spans, bar.bars.axes[:, across, 2]
        long = (spans.length * bar.plan_share > SELF_WEIGHT_BENDING_FROM + 1e-6) & ~bar.tie_rod
        own = long * bar.weight * upward * spans.length**2 / 10
        analysed = mean_end_moment(axis, moment * sign)
        by_weight |= np.abs(own) > analysed
        moments.append(np.maximum(analysed, np.abs(own)))
        # Each sense of the moment, as a share of the peak.
        senses = [np.maximum(spans.highest(np.maximum(sense * moment, 0)), sense * own) for sense in (1, -1)]
        peak = np.maximum(np.maximum(*senses), 1e-9)
        signs.append((senses[0] / peak, -senses[1] / peak))

    squeeze = symmetric_bending_stress(bar, *moments)
    stretch = squeeze.copy()
    for index, stations in bar.bars_where(~bar.bars.each_section(is_doubly_symmetric)):
        unit_y, unit_z = unit_bending_stresses(bar.bars.items[index].section)
        at_y, at_z = ([moments[n][:, stations, None] * share[:, stations, None] for share in signs[n]] for n in (0, 1))
        fibres = np.concatenate([my * unit_y + mz * unit_z for my in at_y for mz in at_z], axis=2)
        squeeze[:, stations], stretch[:, stations] = -fibres.min(axis=2), fibres.max(axis=2)
    return Bending(moments[0], moments[1], by_weight, squeeze, stretch)
