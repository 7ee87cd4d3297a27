"""Eurocode 2: EN 1992-1-1:2004, under the combinations of EN 1990."""

from collections.abc import Sequence
from typing import Any

from ifccheck.checking import eurocode
from ifccheck.checking.bars import Bars
from ifccheck.checking.code import SecondOrder
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.concrete.code import ConcreteCode
from ifccheck.codes.ec2 import bending, bond, cracking, deflection, detailing, plain, punching, shear, slender, torsion
from ifccheck.codes.ec2.options import Ec2MemberOptions, Ec2Options
from ifccheck.codes.ec2.sway import IMPERFECTION
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.material import Material
from ifccheck.model.results import CodeResult
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_OTHER_CONCRETE = Reason(
    Text("Eurocode 2 covers concrete of 12 to 90 MPa, and this is not."),
    Text("Look at the member's grade, or check it by another code."),
)


class Ec2(ConcreteCode):
    id = "ec2"
    title = "Eurocode 2, EN 1992-1-1:2004"
    options_type = Ec2Options
    member_options_type = Ec2MemberOptions
    combination_rules = eurocode.RULES
    stability_clause = "5.8.2"
    notices = (
        Text("The standard's text was not at hand: its formulas were compared with published examples and programs."),
        Text("The limits of stress and deflection, punching_limit, ξ, and the ψ of climatic actions are recalled."),
    )
    clauses = (
        bending.section,
        slender.nominal_curvature,
        bending.lateral_instability,
        shear.concrete_z,
        shear.concrete_y,
        shear.links_z,
        shear.links_y,
        shear.chord_force,
        torsion.both_shears,
        torsion.torsion,
        torsion.longitudinal_steel,
        punching.at_face,
        punching.at_perimeter,
        punching.with_most_steel,
        cracking.concrete_stress,
        cracking.steel_stress,
        cracking.least_steel,
        cracking.crack_width,
        deflection.span_to_depth,
        deflection.calculated,
        bond.cover,
        bond.spacing,
        bond.anchorage,
        bond.laps,
        detailing.least_steel,
        detailing.most_steel,
        detailing.partial_fixity,
        detailing.bottom_steel,
        detailing.least_links,
        detailing.link_spacing,
        detailing.leg_spacing,
        detailing.distribution_steel,
        detailing.slab_spacing,
        detailing.column_diameter,
        detailing.column_least_steel,
        detailing.column_most_steel,
        detailing.column_bar_count,
        detailing.tie_diameter,
        detailing.tie_spacing,
        plain.shear,
        plain.axial_force,
        plain.thickness,
    )
    also_covered = (
        ("EN 1990", "Combinations of actions, with their ψ factors"),
        ("3.1, 3.2, Annex B", "Strengths, stress-strain laws, creep and shrinkage"),
        ("5.2", "Imperfections of the frame and of each compressed member"),
        ("5.3.2.1", "Effective width of flanges"),
        ("5.8.3, 5.8.4", "Effective length, slenderness limit and effective creep"),
        ("5.8.9", "Biaxial bending, on the section itself"),
        ("6.2.1(8)", "Uniform load near a direct support"),
        ("7.2(3)", "Non-linear creep, in the deflection"),
        ("8.4.2, 8.4.3", "Bond and anchorage: a bar counts only as far as it is anchored"),
        ("9.2.1.3", "Shift of the moment diagram"),
        ("9.2.3", "Closed links for torsion, and their spacing"),
        ("9.3.2", "Links in slabs"),
        ("H.2", "Second-order sway forces in the beams of a frame"),
    )
    makes_incomplete = (
        ("3.2.2(3)", "Plain bars, and steel outside 400 to 600 MPa: the code does not cover them"),
        ("5.9(4)", "Beams too slender for 5.9(3): their second-order analysis is not built"),
        ("6.5, 9.7", "Deep beams, web openings and tapers: they need struts and ties"),
        ("8.8, 8.9", "Bars over 32 mm, and bundles: their added rules are not built"),
        ("9.6", "Columns more than four times as wide as thick: the rules for reinforced walls are not built"),
        ("12.6.4", "Torsion of plain walls: a strip does not show it"),
    )
    not_checked = (
        ("5.5, 5.6", "Redistribution and plastic analysis: the analysis is elastic"),
        ("5.10, 8.10", "Prestress: tendons are not read"),
        ("6.2.4, 6.2.5", "Shear between web and flange, and at joints: models seldom hold the steel that crosses them"),
        ("6.4.5(4), 9.4", "Extent of punching links, and the detailing of flat slabs: such slabs are not analysed"),
        ("6.7", "Partly loaded areas: models hold no bearings"),
        ("6.8", "Fatigue: models hold no load cycles"),
        ("7.3.3(3)", "Skin steel of beams 1 m deep or more: cracks are checked at the main bars alone"),
        ("7.4.1(5)", "Deflection that could damage partitions, unless partitions is given"),
        ("8.3, 8.5, 8.7.4", "Mandrels, the anchorage of links, and links at laps: models seldom draw them truly"),
        ("9.2.5", "Hangers at indirect supports: models do not tell them from links"),
        ("9.5.3(6)", "Bars held by the corners of ties: the shape of a tie is not kept"),
        ("9.8, 9.10", "Foundations and tying systems: they are not members of the frame"),
        ("10, 11", "Precast and lightweight concrete: all is taken as of normal weight and cast in place"),
        ("EN 1992-1-2", "Fire: models hold no fire load"),
    )

    def hypotheses(self) -> Sequence[Hypothesis]:
        return eurocode.hypotheses(self.options)

    def second_order(self) -> SecondOrder:
        return IMPERFECTION

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        fck = material.grade.strength() if material.grade else None
        return super().obstacle(section, material) if fck and 11.9e6 < fck < 90.1e6 else _OTHER_CONCRETE

    def view(self, bars: Bars) -> Ec2Bars:
        return Ec2Bars(bars, self.options)

    def conclude(self, result: CodeResult, notes: Sequence[Any]) -> CodeResult:
        return punching.with_slab_steel_required(super().conclude(result, notes))


CODE = Ec2
