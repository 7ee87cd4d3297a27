"""Eurocode 3: EN 1993-1-1:2005 with the plate rules of EN 1993-1-5, under the combinations of EN 1990."""

from collections.abc import Sequence

from ifccheck.checking import eurocode
from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code, SecondOrder
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.ec3 import axial, bending, joints, service, shear, stability, transverse, webs
from ifccheck.codes.ec3.options import Ec3Options
from ifccheck.codes.ec3.stability import flexural
from ifccheck.codes.ec3.stability.lengths import buckling_rule
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


class Ec3(Code):
    id = "ec3"
    title = "Eurocode 3, EN 1993-1-1:2005 and EN 1993-1-5:2006"
    material = MaterialKind.STEEL
    options_type = Ec3Options
    combination_rules = eurocode.RULES
    stability_clause = "5.2.1"
    member_options_type = stability.MEMBER_OPTIONS
    notices = (
        Text("The standard's text was not at hand: its formulas were compared with published examples and programs."),
        Text("The Spanish preset, the deflection and sway limits, ξ, and the ψ of climatic actions are recalled."),
    )
    clauses = (
        bending.yield_criterion,
        axial.tension,
        axial.angle_by_one_leg,
        axial.compression,
        bending.bending,
        shear.shear,
        shear.torsion,
        bending.bending_with_shear,
        bending.bending_with_axial_force,
        bending.bending_with_shear_and_axial_force,
        *stability.CLAUSES,
        webs.shear_buckling,
        transverse.patch_load,
        webs.shear_buckling_with_bending,
        transverse.patch_load_with_bending,
        webs.flange_induced_buckling,
        transverse.stiffener_outstand,
        transverse.stiffener_rigidity,
        transverse.stiffener_strut,
        service.deflection,
        service.storey_sway,
        service.total_sway,
    )
    joint_clauses = joints.CLAUSES
    also_covered = (
        ("EN 1990", "Combinations of actions, with their ψ factors"),
        ("3.2.1", "Yield strength by thickness, from the product standard"),
        ("5.5", "Classes 1 to 4 (Table 5.2)"),
        ("6.2.2", "Net and effective sections"),
        ("1-5/4.4", "Effective widths of plates"),
        *stability.ALSO_COVERED,
        *joints.ALSO_COVERED,
    )
    makes_incomplete = (
        ("EN 1993-1-3", "Thin C and Z sections in compression or bending: distortional buckling is not built"),
        ("EN 1993-1-6", "Round tubes of class 4: shell buckling is not built"),
        ("EN 1993-1-13", "Beams with web openings: EN 1993-1-1 has no rules for them"),
        ("1-5/2.5", "Tapered members: only their largest cross-section is known to the checks"),
        *stability.MAKES_INCOMPLETE,
    )
    not_checked = (
        ("3.2.3, 3.2.4", "Fracture toughness and through-thickness properties: models hold no steel quality"),
        ("4", "Durability: models hold no protection"),
        ("5.4.3, 5.6", "Plastic global analysis: the analysis is elastic"),
        ("6.2.2.2", "Net sections, unless holes is given"),
        ("7.2.3", "Vibration: it needs the masses and the use of the floor"),
        ("1-5/3", "Shear lag: it matters only in flanges wider than a twenty-fifth of the span"),
        ("1-5/4.5", "Longitudinal stiffeners: they are not counted on"),
        ("1-5/6.1", "Webs under point loads and reactions, unless bearing_length is given"),
        ("1-5/6.1(2)b", "A load that stands right over a support: it leaves no trace in the member's forces"),
        ("1-5/9.1", "Transverse stiffeners, unless stiffeners with their plate is given"),
        *joints.NOT_CHECKED,
        *stability.NOT_CHECKED,
    )

    def hypotheses(self) -> Sequence[Hypothesis]:
        return eurocode.hypotheses(self.options)

    def second_order(self) -> SecondOrder:
        return stability.SECOND_ORDER

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> Ec3Bars:
        return Ec3Bars(bars, self.options, buckling_rule(bars), flexural.omega)


CODE = Ec3
