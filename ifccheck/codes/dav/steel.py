"""Bars as the guide sees them: design strength (2.3), resisting sections (2.4) and χ (4.1)."""

from collections.abc import Callable

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.dav.buckling import E, G, curves_of, first_order_rule, reduction, second_order_rule
from ifccheck.codes.dav.options import DavMemberOptions, DavOptions
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action
from ifccheck.model.member import DesignData
from ifccheck.model.restraint import Role
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.steel_details import LinkKind
from ifccheck.model.text import Text

GAMMA_M = 1.05
SHEAR_SHARE = 0.57
FD = "fy/1.05; fy with an earthquake"

_WELDED_TUBE = Text("6.3.7 e, for a tube welded all round")


class DavBars(SteelView):
    Wpl_y: Floats
    Wpl_z: Floats
    By: Floats
    Bz: Floats
    """The areas that resist shear along y and z."""

    def __init__(self, bars: Bars, options: DavOptions) -> None:
        super().__init__(bars, E, G, second_order_rule if bars.frame.second_order else first_order_rule)
        self.options, self.weight_factor = options, options.gamma_g
        self.keys = bars.member_options("dav", DavMemberOptions)
        self.strength = self.yield_strength / GAMMA_M
        upright = np.abs(bars.axes[:, 2, 2]) > 0.499
        self.purlin = self.marked(lambda keys: keys.purlin) & self.has_role(Role.BEAM) & upright
        self.on_floor = self.on_floor | self.purlin
        self._shorten_welded_tubes()

        curve_y, curve_z = bars.each_section(curves_of).T
        self.chi_y = reduction(self.slenderness_y, curve_y, self.yield_strength)
        self.chi_z = reduction(self.slenderness_z, curve_z, self.yield_strength)
        self.chi = np.minimum(self.chi_y, self.chi_z)
        self.omega = 1 / self.chi

        self.h, self.Wpl_y, self.Wpl_z, self.Wt = bars.each_section(
            lambda s: (s.dimensions.h, s.Wpl_y, s.Wpl_z, s.Wt)
        ).T
        self.By, self.Bz = bars.each_section(lambda section: (section.As_y, _shear_area(section))).T
        self.plastic: Flags = bars.each_section(lambda s: not s.Iyz and s.shape is not Shape.GENERAL)
        """y and z are its principal axes, so that it has a plastic modulus about each."""
        self.linked: Flags = self.is_shape(Shape.BUILT_UP) & ~self.detailed(_is_welded_as_one)
        """Its chords are joined by links, for which the guide has no rule."""

    def composite_gain(self) -> Floats:
        """About y and z: the inertia that the frame was solved with, over that of linked chords acting alone."""
        return np.where(self.linked, self.bars.each_section(_composite_gain).T, 1.0)

    def marked(self, flag: Callable[[DavMemberOptions], object]) -> Flags:
        return self.bars.spread([bool(flag(keys)) for keys in self.keys])

    def detailed(self, flag: Callable[[DesignData], object]) -> Flags:
        return self.bars.spread([bool(flag(design)) for design in self.bars.designs])

    def _shorten_welded_tubes(self) -> None:
        tubes = self.marked(lambda keys: keys.welded_all_round) & self.is_shape(Shape.RHS, Shape.CHS)
        tubes &= self.has_role(Role.CHORD, Role.WEB)
        if not tubes.any():
            return
        factor = np.where(self.has_role(Role.CHORD), 0.9, 0.75)
        given_y = self.detailed(lambda design: design.buckling_factor_y is not None)
        given_z = self.detailed(lambda design: design.buckling_factor_z is not None)
        for axis, given in ((self.about_y, given_y), (self.about_z, given_z)):
            held = axis.spans.each(lambda span: span.known) & ~axis.sways
            axis.replace_length(tubes & held & ~given, factor * axis.length, _WELDED_TUBE)
        self.find_slenderness()


def design_strength(bar: DavBars, forces: Forces) -> Floats:
    """fd of each combination. One with an earthquake is an extraordinary situation."""
    return forces.derived(_design_strength, bar)


def _design_strength(bar: DavBars, forces: Forces) -> Floats:
    seismic = [case.action is Action.SEISMIC for case in bar.bars.structure.cases]
    return np.where(np.any(forces.factors[:, seismic], axis=1, keepdims=True), bar.yield_strength, bar.strength)


def _is_welded_as_one(design: DesignData) -> bool:
    return design.links is not None and design.links.kind is LinkKind.CONTINUOUS and design.links.fastener is None


def _composite_gain(section: Section) -> tuple[float, float]:
    parts = [chord.section for chord in section.chords] or [section]
    return section.Iy / sum(part.Iy for part in parts), section.Iz / sum(part.Iz for part in parts)


def _shear_area(section: Section) -> float:
    """Figura 2.1 is lost. These areas are no more than CTE DB SE-A allows."""
    size = section.dimensions
    clear = size.h - size.tf - (size.tf_bottom or size.tf)
    if section.shape in (Shape.I, Shape.CHANNEL):
        return (size.h if section.make is Make.ROLLED else clear) * size.tw
    return 2 * clear * size.tw if section.shape is Shape.RHS else section.As_z
