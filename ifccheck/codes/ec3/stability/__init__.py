"""EN 1993-1-1, 5.2, 5.3, 6.3 and 6.4: the stability of members. `MEMBER_OPTIONS` holds the keys of one member."""

from ifccheck.codes.ec3.stability import bracing, built_up, compression, interaction, lateral
from ifccheck.codes.ec3.stability.lengths import SECOND_ORDER
from ifccheck.codes.ec3.stability.options import Ec3MemberOptions

__all__ = ["ALSO_COVERED", "CLAUSES", "MAKES_INCOMPLETE", "MEMBER_OPTIONS", "NOT_CHECKED", "SECOND_ORDER"]

MEMBER_OPTIONS = Ec3MemberOptions
CLAUSES = (
    compression.buckling_resistance,
    lateral.lateral_torsional_buckling,
    interaction.about_y,
    interaction.about_z,
    interaction.other_sections,
    built_up.chord_buckling,
    built_up.link_strength,
    bracing.restraint_force,
)
ALSO_COVERED = (
    ("5.2.1, 5.2.2", "Second-order forces, and the buckling lengths that go with them"),
    ("5.3.2", "Sway imperfection of the frame"),
    ("5.3.4", "Bow imperfections, through the buckling curves"),
    ("6.3.1.4", "Torsional and flexural-torsional buckling"),
    ("6.4.4", "Closely spaced built-up members"),
    ("Annexes A and B", "Interaction factors of 6.3.3"),
    ("BB.1.2", "Angles as web members"),
)
MAKES_INCOMPLETE = (("6.3.4", "General method for members that are not uniform: it needs a buckling model of each"),)
NOT_CHECKED = (
    ("5.3.2(6)", "Bow imperfections in the frame analysis: its bars are straight"),
    ("5.3.3(2)", "Stabilising load on a whole bracing system: models do not tell which members it steadies"),
    ("6.3.2.4", "Simplified check of a compressed flange: 6.3.2.2 or 6.3.2.3 is made in its place"),
    ("6.3.5, BB.3", "Lateral restraint of plastic hinges: the analysis is elastic"),
    ("BB.1.1, BB.1.3", "Shorter buckling lengths in trusses, unless buckling_factor_y or _z is given"),
    ("BB.2", "Restraint by sheeting, unless lateral_restraint is given: models hold no stiffness of it"),
)
