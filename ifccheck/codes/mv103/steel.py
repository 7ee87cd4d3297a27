"""Bars as MV 103 sees them: strength (2.7), slenderness (3.5) and the buckling coefficient ω (3.7)."""

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.steel.stresses import is_doubly_symmetric
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.mv103.actions import CONSTANT_FACTOR
from ifccheck.codes.mv103.beam_options import load_factor
from ifccheck.codes.mv103.buckling_length import buckling_rule
from ifccheck.codes.mv103.chords import Chords
from ifccheck.codes.mv103.crossings import Crossings
from ifccheck.codes.mv103.options import Mv103MemberOptions, Mv103Options
from ifccheck.codes.mv103.tapers import Tapers
from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.mechanics.net import net_section
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.material import Grade
from ifccheck.model.text import Text

KGF_PER_CM2 = 98_066.5
E = 2_100_000 * KGF_PER_CM2
G = 810_000 * KGF_PER_CM2

_TESTED_STEEL_FACTOR = 1.1
_THINNEST_BRACING_WALL = 0.115 - 1e-9
_BY_WALLS = Text("3.5, for walls on both sides, which are taken as tied all round and strong enough in shear (2.1.1)")


def material_factor(options: Mv103Options, grade: Grade) -> float:
    """γa of 2.7."""
    return options.gamma_a or (_TESTED_STEEL_FACTOR if grade.tested else 1.0)


def buckling_coefficient(slenderness: Floats, yield_strength: Floats) -> Floats:
    """ω by Dutheil's formula, from which Tabla 3.10 is recalled to be made. The table itself is lost from our text."""
    ratio = yield_strength * slenderness**2 / (np.pi**2 * E)
    half = 0.5 + 0.65 * ratio
    return half + np.sqrt(half**2 - ratio)


class SteelBars(SteelView):
    def __init__(self, bars: Bars, options: Mv103Options) -> None:
        super().__init__(bars, E, G, buckling_rule)
        self.options = options
        self.member_options = bars.member_options("mv103", Mv103MemberOptions)
        """For each bar."""
        self.weight_factor = CONSTANT_FACTOR * load_factor(options)
        self.gamma_a: Floats = bars.spread([material_factor(options, grade) for grade in self.grades])
        self.strength = self.sigma_u = self.yield_strength / self.gamma_a
        names = bars.spread([grade.name for grade in self.grades])
        self._omega_tables = [(names == name, *np.array(rows).T) for name, rows in options.omega.items()]

        self.chords, self.tapers, self.crossings = Chords(bars), Tapers(bars), Crossings(bars)
        self.taper_shares = self.tapers.shares_left()
        """(3, station): what a taper leaves of A, Wy and Wz. `net_shares` is what it leaves with the holes."""
        self.drilled: Flags = bars.spread([design.holes is not None for design in bars.designs])
        self.net_shares = self.taper_shares * self._shares_at_holes()
        self.buckling_area = self.A
        self.added_slenderness = {axis: self.chords.added_slenderness(axis) for axis in "yz"}
        self.slenderness_chord = np.where(self.chords.compound, self.chords.spacing / self.chords.radius, 0.0)
        self._hold_by_walls()
        if (self.chords.where | self.tapers.where | self.walled).any():
            self._find_ideal_slenderness()
        self.omega, self.omega_given = self.omega_at(self.slenderness)

    def omega_at(self, slenderness: Floats) -> tuple[Floats, Flags]:
        """ω, and where it is from the user's table."""
        omega, given = buckling_coefficient(slenderness, self.yield_strength), np.zeros(slenderness.shape, dtype=bool)
        for of_grade, listed, values in self._omega_tables:
            within = of_grade & (slenderness >= listed[0]) & (slenderness <= listed[-1])
            omega, given = np.where(within, np.interp(slenderness, listed, values), omega), given | within
        return omega, given

    def may_shorten(self, axis: BucklingAxis) -> Flags:
        """Where β is the frame's own, for a bar of one section whose forces act together."""
        given = self.bars.each_setting(lambda design: getattr(design, f"buckling_factor_{axis.name}"))
        known = self.bars.spread([factor.basis is not None for factor in axis.factors])
        by_floor = self.on_floor & (axis is self.about_z)
        return known & np.isnan(given) & (axis.beta > 0) & ~by_floor & ~self.tapers.where & ~self.bars.has_envelope

    def ideal_lengths(self, share_y: Floats | float, share_z: Floats | float) -> tuple[Floats, Floats]:
        """The lengths of the solid bar that is as slender (3.5.2), with a share of each buckling length."""
        y, z = (
            np.hypot(
                share * axis.beta * axis.spans.length, self.added_slenderness[axis.name] * np.sqrt(inertia / self.A)
            )
            * (axis.beta > 0)
            for share, axis, inertia in ((share_y, self.about_y, self.Iy), (share_z, self.about_z, self.Iz))
        )
        return y, z

    def _shares_at_holes(self) -> Floats:
        shares = np.ones((len(self.bars.items), 3))
        for index, (design, least) in enumerate(zip(self.bars.designs, self.tapers.least, strict=True)):
            for section in (least, self.bars.items[index].section) if design.holes else ():
                net = net_section(section, design.holes)
                left = net.A / section.A, net.Wel_y / section.Wel_y, net.Wel_z / section.Wel_z
                shares[index] = np.minimum(shares[index], left)
        return self.bars.spread(shares).T

    def _hold_by_walls(self) -> None:
        walls = [options.walls for options in self.member_options]
        self.walled: Flags = self.bars.spread([each is not None for each in walls])
        for axis in (self.about_y, self.about_z):
            holds = [
                each is not None
                and each.axis == axis.name
                and not each.openings
                and each.thickness >= _THINNEST_BRACING_WALL
                for each in walls
            ]
            if any(holds):
                axis.replace_length(self.bars.spread(holds), np.zeros(len(self.A)), _BY_WALLS)

    def _find_ideal_slenderness(self) -> None:
        """3.5.2 and 3.5.4, as the lengths that make the bar's own section as slender."""
        axes, tapers = (self.about_y, self.about_z), self.tapers
        area = tapers.area_share(np.all([tapers.is_pinned(axis) | (axis.beta == 0) for axis in axes], axis=0))
        self.buckling_area = area * self.A
        for axis, length in zip(axes, self.ideal_lengths(1.0, 1.0), strict=True):
            axis.length = length * np.sqrt(area / tapers.inertia_share(axis))
        self.find_slenderness()
        for index in np.unique(self.bars.of_station[tapers.where & (self.slenderness_torsion > 0)]).tolist():
            self._twist_as_least_section(index)
        self.slenderness_torsion = np.where(self.chords.closed, 0.0, self.slenderness_torsion)
        every = self.slenderness_y, self.slenderness_z, self.slenderness_torsion, self.slenderness_chord
        self.slenderness = np.max(every, axis=0)

    def _twist_as_least_section(self, index: int) -> None:
        least, first = self.tapers.least[index], self.bars.first[index]
        at, twist = slice(first, self.bars.first[index + 1]), self.twist_length[first]
        scale = np.sqrt(self.buckling_area[first] / least.A)
        alone = scale * torsional_slenderness(least, 0, 0, twist, G / E)
        y, z = (axis.beta[first] * axis.spans.length[first] for axis in (self.about_y, self.about_z))
        coupled = alone if is_doubly_symmetric(least) else scale * torsional_slenderness(least, y, z, twist, G / E)
        self.slenderness_twist[at] = np.maximum(self.slenderness_twist[at], alone)
        self.slenderness_torsion[at] = np.maximum(self.slenderness_torsion[at], coupled)
