"""6.3.3: members in bending and compression."""

from functools import cached_property

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import Clause, clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.moment_shapes import Diagram
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of
from ifccheck.codes.ec3.classification import member_classes
from ifccheck.codes.ec3.stability.annexes import Elastic, Factors, Loading, annex_a, annex_b, equations
from ifccheck.codes.ec3.stability.flexural import modes_of
from ifccheck.codes.ec3.stability.lateral import lateral_of
from ifccheck.codes.ec3.stability.moment_factors import elastic_moment_factor, uniform_moment_factor
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_SWAY_FACTOR = 0.9
_HELD_BETWEEN_ENDS = 0.7
"""A lower buckling factor tells of holds within the span, between which the diagram is unknown."""
_NEARLY_CRITICAL = 1 - 1e-9
_OUTSIDE = Text(
    "6.3.3 is for doubly symmetric I and hollow sections. This one is checked by a linear sum, with its peak moments "
    "amplified by its lowest critical load."
)


class BeamColumn:
    """The shares of the resistances that the forces of each span take."""

    def __init__(self, bar: Ec3Bars, forces: Forces) -> None:
        self.bar, self.lateral = bar, lateral_of(bar, forces)
        stress, classes, modes = stresses_of(bar, forces), member_classes(bar, forces), modes_of(bar, forces)
        beam, found = self.lateral.beam, self.lateral.resistance
        self.thrust, self.classes = stress.thrust, classes
        sign_y, sign_z = bar.bars.moment_signs
        self.diagram_y = Diagram(bar.bars, bar.about_y.spans, stress.My * sign_y)
        self.diagram_z = Diagram(bar.bars, bar.about_z.spans, stress.Mz * sign_z)
        self.My = self.diagram_y.peak + self.thrust * classes.shift_y
        self.Mz = self.diagram_z.peak + self.thrust * classes.shift_z

        strength = bar.yield_strength / bar.options.gamma_m1
        unit_y, unit_z = bar.bars.each_section(lambda s: np.abs(unit_bending_stresses(s)).max(axis=1)).T
        self.My_Rd = classes.Wy * strength * np.where(beam.skew, np.minimum(1 / (unit_y * bar.Wy), 1), 1)
        self.Mz_Rd = classes.Wz * strength * np.where(beam.skew, np.minimum(1 / (unit_z * bar.Wz), 1), 1)
        self.N_Rd = classes.A * strength
        self.chi = [mode.chi(classes.A / bar.A) for mode in modes]
        self.critical_shares = [self.thrust * mode.slenderness**2 / (bar.A * bar.yield_strength) for mode in modes]
        """NEd/Ncr of each mode."""

        my, mz = self.My / self.My_Rd, self.Mz / self.Mz_Rd
        shifted = found.ratio + self.thrust * classes.shift_y / self.My_Rd
        with_lateral = np.where(beam.skew, my + found.ratio * (1 - found.modified), np.maximum(my, shifted))
        self.load = Loading(
            self.thrust / (self.chi[0] * self.N_Rd),
            self.thrust / (np.minimum(self.chi[1], self.chi[2]) * self.N_Rd),
            np.where(beam.flat, my, with_lateral),
            np.where(beam.flat, np.maximum(mz, found.ratio), mz),
            modes[0].relative(classes.A / bar.A),
            modes[1].relative(classes.A / bar.A),
            classes.section_class <= 2,
        )
        self.hollow = bar.is_shape(Shape.RHS, Shape.CHS)
        buckles = (found.ratio > 0) & (found.modified < 1)
        self.twists = np.where(self.hollow, buckles, bar.restraint_spacing != 0)
        symmetric = bar.bars.each_section(is_doubly_symmetric) & (self.hollow | bar.is_shape(Shape.I))
        self.covered: Flags = symmetric & ~(beam.flat & self.twists)
        bent_y, bent_z = (share * bar.strength > bar.negligible for share in (my, mz))
        compressed = stress.buckling > bar.negligible
        self.applies: Flags = (compressed & (bent_y | bent_z)) | (buckles & bent_y & bent_z)

    def _is_uniform(self, axis: BucklingAxis) -> Flags:
        given = self.bar.bars.each_setting(lambda design: getattr(design, f"buckling_factor_{axis.name}"))
        return self.bar.bars.has_envelope | (given < _HELD_BETWEEN_ENDS)

    def _moment_factors(self) -> dict[str, Floats]:
        """Of Table B.3."""
        found = {}
        for axis, diagram in ((self.bar.about_y, self.diagram_y), (self.bar.about_z, self.diagram_z)):
            factor = np.maximum(uniform_moment_factor(diagram), _SWAY_FACTOR * axis.sways)
            found[f"Cm{axis.name}"] = np.where(self._is_uniform(axis), 1.0, factor)
        return found | {"CmLT": self.lateral.segment.Cm}

    @cached_property
    def factors(self) -> tuple[Factors, dict[str, Floats]]:
        if self.bar.options.interaction == "B":
            Cmy, Cmz, CmLT = (terms := self._moment_factors()).values()
            return annex_b(self.load, Cmy, Cmz, CmLT, self.hollow, self.twists), terms
        bar, lateral = self.bar, self.lateral
        ry, rz, rT = np.minimum(self.critical_shares, _NEARLY_CRITICAL)
        uniform = np.sqrt(lateral.modulus * bar.yield_strength / lateral.segment.uniform)
        given = Elastic(
            ry=ry,
            rz=rz,
            rT=rT,
            chi_y=self.chi[0],
            chi_z=self.chi[1],
            npl=self.thrust / self.N_Rd,
            shape_y=bar.Wpl_y / bar.Wy,
            shape_z=bar.Wpl_z / bar.Wz,
            aLT=np.maximum(1 - bar.bars.each_section(lambda section: section.It) / bar.Iy, 0),
            eccentricity=self.My * self.classes.A / np.maximum(self.thrust, 1e-6) / np.minimum(self.classes.Wy, bar.Wy),
            uniform_slenderness=np.where(self.twists & (lateral.resistance.ratio > 0), uniform, 0.0),
            C1=lateral.segment.kc**-2,
            Cmy0=elastic_moment_factor(self.diagram_y, ry, self._is_uniform(bar.about_y) | bar.about_y.sways),
            Cmz0=elastic_moment_factor(self.diagram_z, rz, self._is_uniform(bar.about_z) | bar.about_z.sways),
        )
        return annex_a(self.load, given)

    def write(self, sheet: Sheet) -> None:
        sheet.let("NEd", "the greatest compression in the span", self.thrust, Quantity.FORCE)
        sheet.let("My,Ed", "the greatest in the span, with any shift of class 4", self.My, Quantity.MOMENT)
        sheet.let("Mz,Ed", "the greatest in the span, with any shift of class 4", self.Mz, Quantity.MOMENT)
        sheet.let("class", "Table 5.2", self.classes.section_class.astype(np.float64))
        sheet.let("NRd", "NRk over γM1", self.N_Rd, Quantity.FORCE)
        sheet.let("My,Rd", "My,Rk over γM1", self.My_Rd, Quantity.MOMENT)
        sheet.let("Mz,Rd", "Mz,Rk over γM1", self.Mz_Rd, Quantity.MOMENT)
        sheet.let("χy", "6.3.1", self.chi[0])
        sheet.let("χz", "6.3.1, with twist", np.minimum(self.chi[1], self.chi[2]))
        sheet.let("ny", "NEd/(χy·NRd)", self.load.ny)
        sheet.let("nz", "NEd/(χz·NRd)", self.load.nz)
        sheet.let("my", "My,Ed over My,Rd, raised by lateral-torsional buckling", self.load.my)
        sheet.let("mz", "Mz,Ed over Mz,Rd, likewise where z is the major axis", self.load.mz)


def amplifier(critical_share: Floats) -> Floats:
    """Infinite from the critical load on."""
    return np.where(critical_share < 1, 1 / (1 - np.minimum(critical_share, _NEARLY_CRITICAL)), np.inf)


def _may_interact(bar: Ec3Bars, forces: Forces) -> bool:
    stress = stresses_of(bar, forces)
    return bool((stress.buckling > bar.negligible).any() or (np.abs(stress.Mz) > bar.negligible * bar.Wz / 2).any())


def _equation(number: str, axis: str) -> Clause:
    @clause(
        f"6.3.3 ({number})",
        f"Compression with bending, buckling about {axis}",
        Kind.BUCKLING,
        verified_by="SCI P364 and P374, Designers' Guide 6.10, Schneider 8-41, ECCS 119; the tables with steelsnakes",
    )
    def calculate(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
        if not _may_interact(bar, forces):
            return
        member = forces.derived(BeamColumn, bar)
        applies, row = member.applies & member.covered, "yz".index(axis)
        annex = "Annex A" if bar.options.interaction == "A" else "Annex B"
        if not applies.any():
            return
        member.write(sheet)
        factors, terms = member.factors
        sheet.let("λ̄y", "6.3.1", member.load.slenderness_y)
        sheet.let("λ̄z", "6.3.1", member.load.slenderness_z)
        for symbol, term in terms.items():
            sheet.let(symbol, annex, term)
        for other in "yz":
            sheet.let(f"k{axis}{other}", annex, getattr(factors, axis + other))
        total = equations(member.load, factors)[row]
        if bar.options.interaction == "A":
            total = np.where(np.max(member.critical_shares, axis=0) < 1, total, np.inf)
        sheet.let("η", f"n{axis} + k{axis}y·my + k{axis}z·mz", total)
        sheet.compare("limit", f"equation {number}", 1.0, applies, near=stresses_of(bar, forces).bending)

    return calculate


about_y, about_z = _equation("6.61", "y"), _equation("6.62", "z")


@clause(
    "6.3.3 (other)",
    "Compression with bending, other sections",
    Kind.BUCKLING,
    verified_by="the elastic theory of the imperfect strut",
)
def other_sections(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    if not _may_interact(bar, forces):
        return
    member = forces.derived(BeamColumn, bar)
    if not (applies := member.applies & ~member.covered).any():
        return
    member.write(sheet)
    share = sheet.let("r", "NEd over the lowest critical load", np.max(member.critical_shares, axis=0))
    load = member.load
    bending = np.where(applies, load.my + load.mz, 1.0) * amplifier(share)
    sheet.let("η", "max(ny, nz) + (my + mz)/(1 − r)", np.maximum(load.ny, load.nz) + bending)
    sheet.compare("limit", "of a linear sum", 1.0, applies, near=stresses_of(bar, forces).bending)
    sheet.assume(applies, _OUTSIDE)
