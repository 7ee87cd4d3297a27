"""The clauses of 3.6, chapters 5 and 6 and annexes 1 to 4, and what is left of them."""

from ifccheck.codes.mv103 import (
    bending,
    brittle_fracture,
    cover_plates,
    deflection,
    lateral_buckling,
    plastic,
    plates,
    restraints,
    torsion,
    webs,
)

CLAUSES = (
    plates.compressed_plates,
    cover_plates.cover_plates,
    plates.compressed_flange,
    cover_plates.flange_joint,
    webs.bearing_strut,
    bending.normal_stress,
    bending.shear_stress,
    bending.comparison_stress,
    deflection.deflection_limit,
    lateral_buckling.lateral_buckling,
    restraints.restraint_force,
    webs.stocky_web,
    webs.web_panel,
    webs.transverse_stiffener,
    webs.longitudinal_stiffener,
    plastic.plastic_moment,
    plastic.bracing,
    plastic.column,
    plastic.hinged_column,
    plastic.web_shear,
    plastic.hinge_plates,
    plastic.hinge_restraint,
    brittle_fracture.brittle_fracture,
    torsion.non_uniform_torsion,
    lateral_buckling.refined_lateral_buckling,
)
ALSO_COVERED = (
    ("5.2.1", "Eccentric bars of a truss, where the model has their offsets"),
    ("5.2.3", "Bending of truss bars under their own weight"),
    ("5.3.1", "Design span, between the axes of the supports"),
    ("5.3.3", "Shear stress from uniform torsion"),
    ("5.4, 5.4.1", "Deflections, from the analysis and not from the estimates"),
    ("5.5", "Exemptions from lateral buckling"),
    ("5.5.2-5.5.3", "Critical moment, elastic and inelastic"),
    ("6.1, 6.2.1-6.2.3, 6.2.5", "Scope, steels, load factors and mechanisms of plastic design"),
    ("Anejo 2", "Elastic stresses, of unsymmetric sections too"),
)
MAKES_INCOMPLETE = (
    ("5.1.1", "Multiple beams that hold only as one piece: the norm gives no rule for their links"),
    ("5", "Web openings, and tapered beams: the norm gives no rule"),
    ("Anejo 4, figure A4-1", "Slender cantilevers, unless critical_moment is given: the chart is lost"),
)
NOT_CHECKED = (
    ("5.2.2", "Shape of gusset plates: a matter of judgement"),
    ("6.6, 6.8", "Stiffeners and joints at plastic hinges: a matter of detailing"),
)
