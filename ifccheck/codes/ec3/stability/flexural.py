"""6.3.1: the modes in which a compressed bar buckles."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import is_doubly_symmetric
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.ec3.stability.chords import is_boxed
from ifccheck.codes.ec3.stability.curves import ALPHA, flexural_curves, reduction
from ifccheck.codes.ec3.stability.options import given_for
from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.section import Shape

_S460_FROM = 460e6


@dataclass(frozen=True)
class Mode:
    name: str
    slenderness: Floats
    """Relative, of the gross section. Zero where the bar is held."""
    alpha: Floats
    least: Floats
    """BB.1.2 puts `least` + 0.7·λ̄ for λ̄. NaN where it does not apply."""
    clamped: Flags
    """BB.1.2 may lower the slenderness too."""

    def relative(self, area_share: Floats | float = 1.0) -> Floats:
        plain = self.slenderness * np.sqrt(area_share)
        effective = self.least + 0.7 * plain
        return np.where(self.clamped, effective, np.fmax(plain, effective))

    def chi(self, area_share: Floats | float = 1.0) -> Floats:
        return reduction(self.relative(area_share), self.alpha)


def is_web_angle(bar: SteelView) -> Flags:
    return bar.is_shape(Shape.ANGLE) & bar.has_role(Role.WEB, Role.BRACE)


def modes(bar: SteelView) -> tuple[Mode, Mode, Mode]:
    """About y, about z, and with twist. Where the principal axes are skew, y is the major and z the minor one."""
    bars, curves = bar.bars, cache(flexural_curves)
    high = [max(strength for _, strength in grade.strengths) >= _S460_FROM for grade in bar.grades]
    pairs = [curves(item.section, s460) for item, s460 in zip(bars.items, high, strict=True)]
    alpha_y, alpha_z = bars.spread([(ALPHA[y], ALPHA[z]) for y, z in pairs]).T
    euler = np.pi * np.sqrt(bar.E / bar.yield_strength)
    angle = is_web_angle(bar)
    clamped = angle & bars.spread([given.angle_ends_fixed for given in given_for(bars)])
    about_y = bar.slenderness_y
    if angle.any():
        # BB.1.2 has a rule for the axes along the legs, and none for the major one.
        along_leg = np.maximum(bar.about_y.length, bar.about_z.length) * np.sqrt(bar.A / np.minimum(bar.Iy, bar.Iz))
        about_y = np.where(angle, along_leg, about_y)
    never = np.zeros(angle.shape, dtype=bool)
    return (
        Mode("y", about_y / euler, alpha_y, np.where(angle, 0.5, np.nan), clamped),
        Mode("z", bar.slenderness_z / euler, alpha_z, np.where(angle, 0.35, np.nan), clamped),
        Mode("T", _with_twist(bar, clamped) / euler, alpha_z, np.full(angle.shape, np.nan), never),
    )


def modes_of(bar: SteelView, forces: Forces) -> tuple[Mode, Mode, Mode]:
    return forces.derived(_modes, bar)


def _modes(bar: SteelView, _: Forces) -> tuple[Mode, Mode, Mode]:
    return modes(bar)


def _with_twist(bar: SteelView, clamped: Flags) -> Floats:
    """Flexure that does not couple with the twist keeps its own curve, so it is left out."""
    bars, coupled = bar.bars, cache(torsional_slenderness)
    symmetric = bars.each_section(is_doubly_symmetric)
    slenderness = np.where(symmetric | clamped, bar.slenderness_twist, bar.slenderness_torsion)
    for index in np.unique(bars.of_station[bar.is_shape(Shape.I) & ~symmetric]):
        first, last = bars.first[index : index + 2]
        lengths = float(bar.about_z.length[first]), float(bar.twist_length[first])
        slenderness[first:last] = coupled(bars.items[index].section, 0, *lengths, bar.G / bar.E)
    return np.where((bar.slenderness_torsion > 0) & ~bars.each_section(is_boxed), slenderness, 0.0)


def omega(bar: SteelView) -> Floats:
    """1/χ of the gross section."""
    return 1 / np.min([mode.chi() for mode in modes(bar)], axis=0)
