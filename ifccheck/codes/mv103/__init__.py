"""MV 103/1972, the Spanish norm for rolled steel in buildings.

The norm's x is the strong axis and its y the weak one. Here, as everywhere in the package, they are y and z.
"""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.mv103 import actions, beams, compression, joints, link_layout, links, own_weight, tension, twisting
from ifccheck.codes.mv103.joints.options import Mv103JointOptions
from ifccheck.codes.mv103.options import Mv103MemberOptions, Mv103Options
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


class Mv103(Code):
    id = "mv103"
    title = "MV 103/1972, Cálculo de las estructuras de acero laminado en edificación"
    material = MaterialKind.STEEL
    options_type = Mv103Options
    member_options_type = Mv103MemberOptions
    combination_rules = actions.RULES
    stability_clause = "2.1"
    notices = (
        Text(
            "2.1.1 lets a wall brace the frame only if it is 115 mm thick, has no openings and is tied all round. "
            "This is not checked for the walls of the model: give braces = false in a [[walls]] block for any other."
        ),
    )
    clauses = (
        link_layout.simple_strut,
        link_layout.panel_count,
        link_layout.panel_length,
        link_layout.lacing_slope,
        link_layout.end_battens,
        own_weight.long_strut,
        compression.slenderness_limit,
        compression.centred_compression,
        links.battens,
        links.lacing,
        compression.compressed_section,
        compression.compression_with_bending,
        links.battens_with_shear,
        links.lacing_with_shear,
        twisting.eccentric_flexural_torsional,
        link_layout.simple_tie,
        link_layout.compound_tie,
        own_weight.long_tie,
        tension.slenderness_limit,
        tension.centred_tension,
        tension.tension_with_bending,
        tension.single_angle_or_tee,
        *beams.CLAUSES,
    )
    joint_clauses = joints.CLAUSES
    joint_options_type = Mv103JointOptions
    also_covered = (
        ("2.1.1", "Walls that keep a column from buckling, where walls is given"),
        ("2.5", "Load factors and combinations (Tabla 2.1)"),
        ("2.6", "Yield criterion, in 5.3.4 and 5.3.5; a bar has no triaxial tension"),
        ("2.7", "Design strength"),
        ("2.9, 2.10", "Elastic and thermal constants; the frame takes the model's, and deflections are scaled to E"),
        ("3.3", "Gross and net sections; the net one stands for the semi-net one"),
        ("3.4.1-3.4.4", "Buckling lengths in trusses, single-bay portals and buildings"),
        ("3.4.5, 3.4.6", "Buckling lengths under a force that varies along the member"),
        ("3.5.1", "Slenderness"),
        ("3.5.2, 3.5.3", "Ideal slenderness of battened and laced members"),
        ("3.5.4", "Slenderness of members of varying section"),
        ("3.5.5", "Torsional and flexural-torsional slenderness"),
        *beams.ALSO_COVERED,
        *joints.ALSO_COVERED,
    )
    makes_incomplete = (*beams.MAKES_INCOMPLETE, *joints.MAKES_INCOMPLETE)
    not_checked = (
        ("Tabla 3.2", "Multi-bay and two-level portals and arches, for which 3.4.4 stands in: their sketches are lost"),
        *beams.NOT_CHECKED,
        *joints.NOT_CHECKED,
    )

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.hypotheses(self.options)

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> SteelBars:
        return SteelBars(bars, self.options)


CODE = Mv103
