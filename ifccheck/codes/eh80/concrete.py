"""Concrete members as EH-80 sees them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.concrete.view import ConcreteView
from ifccheck.codes.eh80.options import Eh80MemberOptions, Eh80Options
from ifccheck.codes.eh80.rules import STEEL_CAP, Eh80Rules, chart_factor, least_ratio
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role
from ifccheck.model.text import Text

_BRACED = Text("43.1.2 for a frame that does not sway, since its bracing meets 43.3")
_ON_FACE = 1e-6


def secant_modulus(options: Eh80Options, fck: Floats | float) -> Floats:
    return np.asarray(options.modulus_factor * np.sqrt(fck * KP_PER_CM2))


def is_braced(options: Eh80Options) -> bool:
    """The commentary to 43.3."""
    walls = options.bracing
    if walls is None:
        return False
    stiffness = float(secant_modulus(options, walls.fck)) * walls.inertia
    return walls.height * math.sqrt(walls.load / stiffness) <= min(0.2 + 0.1 * walls.storeys, 0.6)


class Eh80Bars(ConcreteView):
    def __init__(self, bars: Bars, options: Eh80Options) -> None:
        rules = Eh80Rules(options)
        super().__init__(bars, rules)
        self.options = options
        self.keys = bars.member_options("eh80", Eh80MemberOptions)
        """For each bar."""
        self.gamma_c, self.gamma_s, self.gamma_f = options.concrete_factor, options.steel_factor, options.load_factor
        self.fck = self.each_body(rules.fck)
        self.casting: Floats = self.each_body(rules.casting)
        self.fcd: Floats = self.each_body(rules.fcd)
        self.fcd_for_minimums: Floats = self.each_body(rules.fcd_for_minimums)
        self.fyd: Floats = rules.steel_share * self.fyk
        self.fycd: Floats = np.minimum(self.fyd, STEEL_CAP)
        self.hoop_strength: Floats = rules.steel_share * self.fywk
        self.fywd: Floats = np.minimum(self.hoop_strength, STEEL_CAP)
        self.Es = options.steel_modulus * KP_PER_CM2
        self.Ec = secant_modulus(options, self.fck)
        self.fctk: Floats = options.tensile_factor * (self.fck / KP_PER_CM2) ** (2 / 3) * KP_PER_CM2
        self.negligible: Floats = 1e-3 * self.fcd * self.Ac
        """An axial force this small decides only which clause speaks."""

        self.distribution_steel: Floats = self.each_body(
            lambda body: (body.design.strip and body.design.strip.distribution_steel) or 0.0
        )
        self.plain: Flags = self.each_piece(lambda piece: not piece.bars) | (
            self.is_strip(StripKind.WALL) & ~self._wall_steel
        )
        self.reinforced: Flags = ~self.plain
        self.detailed: Flags = self.reinforced & ~self.notional & (self.supports.to_face > -_ON_FACE).all(axis=0)
        """The bars are known, and the station is clear of the supports."""
        self.column: Flags = self.has_role(Role.COLUMN) & ~self.is_strip() & self.reinforced
        self.slab: Flags = self.is_strip() | ((self.b > 5 * self.h) & ~self.column)
        """It is no linear member (39.1.3)."""
        if is_braced(options):
            self._brace(self.about_y, "y")
            self._brace(self.about_z, "z")

    def each_key(self, value: Callable[[Eh80MemberOptions], Any]) -> NDArray[Any]:
        return self.bars.spread([value(keys) for keys in self.keys])

    @property
    def run_numbers(self) -> Ints:
        return self.bars.each_run(lambda run: run.bars[0])

    def least_steel(self, row: str) -> Floats:
        """By a row of Tabla 38.3."""
        return self.each_piece(lambda piece: least_ratio(row, piece.grade.strength)) * self.Ac

    @property
    def _wall_steel(self) -> Flags:
        """46.1: all along, the wall has the steel that makes it reinforced."""
        vertical, faces = self.least_steel("wall_vertical"), self.faces
        on_each = np.minimum(faces.top.As_placed, faces.bottom.As_placed) >= vertical / 3
        across = self.distribution_steel * self.b >= self.least_steel("wall_horizontal")
        return self.spans.lowest(((self.As_placed >= vertical) & on_each & across).astype(np.float64)) > 0

    def _brace(self, axis: BucklingAxis, name: str) -> None:
        left_open = self.each_body(
            lambda body: body.design.sway is None and getattr(body.design, f"buckling_factor_{name}") is None
        )
        where = axis.sways & left_open & axis.spans.each(lambda span: span.known and not any(span.free))
        axis.replace_length(where, axis.spans.each(lambda s: chart_factor(s.fixity, False) * s.length), _BRACED)
        axis.sways = axis.sways & ~where
        axis.takes_peak = axis.sways | self.bars.has_envelope
