"""The clauses of 3.6, chapters 5 and 6 and annexes 1 to 4, and what is left of them."""

from ifccheck.codes.mv103 import bending, deflection, lateral_buckling, plates

CLAUSES = (
    plates.compressed_plates,
    plates.compressed_flange,
    bending.normal_stress,
    bending.shear_stress,
    bending.comparison_stress,
    deflection.deflection_limit,
    lateral_buckling.lateral_buckling,
    plates.stocky_web,
)
ALSO_COVERED = (("5.3.3", "Shear stress from uniform torsion"), ("5.5.2-5.5.3", "Critical moment"))
MAKES_INCOMPLETE: tuple[tuple[str, str], ...] = ()
NOT_CHECKED: tuple[tuple[str, str], ...] = ()
