"""Bars as EN 1993-1-1 sees them: the strengths of 3.2, and what a section offers whatever its forces."""

from collections.abc import Callable

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingRule
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.ec3.effective import effective_section, epsilon
from ifccheck.codes.ec3.options import Ec3Options
from ifccheck.mechanics.net import net_section
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.section import Section
from ifccheck.model.text import Text

E = 210e9
G = 81e9

LEAST_HARDENING = 1.1
"""fu/fy that 3.2.2 asks of any steel. It stands in where a grade has no fu."""
ASSUMED_FU = Text("The steel's fu is not known, so it is 1.1·fy, the least of 3.2.2.")


class Ec3Bars(SteelView):
    def __init__(
        self, bars: Bars, options: Ec3Options, rule: BucklingRule, omega: Callable[["Ec3Bars"], Floats]
    ) -> None:
        """The rules of stability are passed in, as their modules import this one."""
        super().__init__(bars, E, G, rule)
        self.options = options
        self.weight_factor = options.gamma_g
        self.strength = self.yield_strength / options.gamma_m0
        self.epsilon: Floats = bars.spread([epsilon(fy) for fy in self.yield_strength[bars.first[:-1]]])
        given = bars.spread([grade.fu or np.nan for grade in self.grades])
        self.lacks_fu: Flags = np.isnan(given)
        self.fu: Floats = np.where(self.lacks_fu, LEAST_HARDENING * self.yield_strength, given)
        self.Wpl_y, self.Wpl_z = bars.each_section(lambda section: (section.Wpl_y, section.Wpl_z)).T

        numbers: dict[tuple[Section, float], int] = {}
        pairs = zip((bar.section for bar in bars.items), self.yield_strength[bars.first[:-1]].tolist(), strict=True)
        number = bars.spread([numbers.setdefault(pair, len(numbers)) for pair in pairs])
        self.alike: list[tuple[Section, float, Ints]] = [
            (*pair, np.flatnonzero(number == index)) for pair, index in numbers.items()
        ]
        """Each section and yield strength of the batch, with its stations."""
        effective = np.array([effective_section(*pair) for pair in numbers])[number].T
        self.A_eff: Floats = effective[0]
        """In uniform compression, which is what 6.3.1 takes. It is A unless that makes the section class 4."""
        self.Weff_y, self.Weff_z, self.shift_y, self.shift_z = effective[1:]
        self.omega = omega(self)

        self.has_holes: Flags = bars.spread([design.holes is not None for design in bars.designs])
        self.net = [
            net_section(bar.section, design.holes) for bar, design in zip(bars.items, bars.designs, strict=True)
        ]
        """For each bar."""
        self.A_net: Floats = bars.spread([net.A for net in self.net])
        self.fracture_strength: Floats = 0.9 * self.fu / options.gamma_m2
        self.shear_strength: Floats = self.strength / np.sqrt(3)
