"""DA-V SE Acero, a draft of 2007 of the guide to the Spanish building code for steel in housing."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code, SecondOrder
from ifccheck.checking.combinations import Hypothesis
from ifccheck.codes.dav import (
    actions,
    compression,
    deflection,
    joints,
    lateral,
    openings,
    scope,
    sections,
    sheeting,
    sway,
    webs,
)
from ifccheck.codes.dav.joints import seats
from ifccheck.codes.dav.joints.keys import DavJointOptions
from ifccheck.codes.dav.options import DavMemberOptions, DavOptions
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


class Dav(Code):
    id = "dav"
    title = "DA-V SE Acero, guide to the CTE for steel in housing (draft of 16 May 2007)"
    material = MaterialKind.STEEL
    options_type = DavOptions
    member_options_type = DavMemberOptions
    joint_options_type = DavJointOptions
    joint_clauses = joints.CLAUSES
    combination_rules = actions.RULES
    stability_clause = "3.2"
    notices = (
        Text(
            "DA-V SE Acero is a 2007 draft of a guide, not the CTE itself, and says that its formulas and tables "
            "await review. A pass is no statement of compliance with CTE DB SE-A."
        ),
    )
    clauses = (
        scope.scope,
        scope.plate_slenderness,
        sections.net_section_at_holes,
        sections.comparison_stress,
        sections.axial_force,
        sections.combined_forces,
        sway.amplification,
        compression.centred_compression,
        compression.slenderness_limit,
        compression.eccentric_compression,
        seats.eccentric_seating,
        sway.drift_from_moments,
        sway.drift_of_storey,
        sections.bending,
        sections.shear,
        deflection.deflection,
        sections.shear_with_bending,
        lateral.lateral_buckling,
        webs.crushing,
        webs.web_as_strut,
        webs.slender_web,
        openings.castellated_beam,
        openings.web_hole,
        sheeting.proportions,
        sheeting.sheet_in_bending,
        sheeting.slab_in_bending,
        sections.purlin,
        scope.truss_angles,
        lateral.restraint,
        compression.compressed_truss_bar,
        sway.drift_of_building,
        sway.uplift,
        sections.tie_slenderness,
    )
    also_covered = (
        ("2.1, 2.3", "S275 and its design strength"),
        ("2.4.3, 2.4.4", "Capacity in shear and in bending, as 5.2 and 5.1"),
        ("3.2.2, 6.4", "Bracing planes: the frame is solved in space, and one that they do not hold is a mechanism"),
        ("3.2.3", "Lean of 1/300. With the wind cases it takes the place of Tablas 3.1 and 3.2"),
        ("3.2.6, 3.2.7", "Equal end eccentricities of Tabla 3.3, where building is given and there is no wind case"),
        ("4.1.2", "Buckling lengths of columns in frames"),
        ("4.2.4-4.2.6", "The eccentricities e1, e2 and e3"),
        ("4.3.2-4.3.8", "Effective zone, two plates, confinement and anchors in tension, in 4.3"),
        ("5.1, 6.2.3 (analysis)", "Plastic analysis of continuous beams, where code.dav.plastic is given"),
        ("6.3.7", "Buckling lengths in trusses"),
    )
    makes_incomplete = (
        ("1.1.3", "Thin open sections, thick plates and equilibrium torsion: the guide excludes them"),
        ("1.1.1, 1.1.2", "Tapers, links other than continuous welds, and tensioned ties: the guide has no rule"),
        ("2.1.1", "Grades other than S275: the guide is for no other"),
        ("5.5.3", "Beams that are free to buckle sideways: the guide excludes them"),
        ("6.2.2", "Purlins in skew bending: the guide excludes them"),
    )
    not_checked = (
        ("4.2.2, 4.3-4.6", "Joints, bases and bearings that neither the model nor a [[connections]] block gives"),
        ("Tabla 4.3", "Usual base plates: the table is scrambled, and 4.3 is computed in its place"),
        ("4.6.4, 4.6.5", "Shear heads of channels, or of angles in an open section: their figures are lost"),
        ("5.6", "Webs under point loads and reactions: unless bearing_length is given"),
        ("5.8.3, 5.9", "Encased beams and seats on walls: the text gives no rule to compute"),
        ("6.1", "Profiled sheet and its slab: unless code.dav.sheeting is given"),
        ("6.4.9 (footing)", "Weight against uplift: unless code.dav.footing_weight is given"),
        ("6.5.4", "Net sections at the ends of ties: unless holes is given"),
        ("7", "Fabrication, erection and durability: they are matters of judgement"),
    )

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.hypotheses(self.options)

    def second_order(self) -> SecondOrder:
        return SecondOrder(lambda height, columns: sway.LEAN)

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return scope.obstacle(section, material, self.options.cold_site)

    def view(self, bars: Bars) -> DavBars:
        return DavBars(bars, self.options)


CODE = Dav
