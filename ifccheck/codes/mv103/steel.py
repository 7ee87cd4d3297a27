"""Bars as MV 103 sees them: strength (2.7), slenderness (3.5) and the buckling coefficient ω (3.7)."""

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.mv103.actions import CONSTANT_FACTOR
from ifccheck.codes.mv103.beam_options import load_factor
from ifccheck.codes.mv103.buckling_length import buckling_rule
from ifccheck.codes.mv103.options import Mv103MemberOptions, Mv103Options
from ifccheck.model.arrays import Flags, Floats

KGF_PER_CM2 = 98_066.5
E = 2_100_000 * KGF_PER_CM2
G = 810_000 * KGF_PER_CM2

_TESTED_STEEL_FACTOR = 1.1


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
        self.gamma_a: Floats = bars.spread(
            [options.gamma_a or (_TESTED_STEEL_FACTOR if grade.tested else 1.0) for grade in self.grades]
        )
        self.strength = self.sigma_u = self.yield_strength / self.gamma_a
        names = bars.spread([grade.name for grade in self.grades])
        self._omega_tables = [(names == name, *np.array(rows).T) for name, rows in options.omega.items()]
        self.omega, self.omega_given = self.omega_at(self.slenderness)

    def omega_at(self, slenderness: Floats) -> tuple[Floats, Flags]:
        """ω, and where it is from the user's table."""
        omega, given = buckling_coefficient(slenderness, self.yield_strength), np.zeros(slenderness.shape, dtype=bool)
        for of_grade, listed, values in self._omega_tables:
            within = of_grade & (slenderness >= listed[0]) & (slenderness <= listed[-1])
            omega, given = np.where(within, np.interp(slenderness, listed, values), omega), given | within
        return omega, given
