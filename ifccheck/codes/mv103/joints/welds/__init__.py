"""Chapter 8 and Anejo 6: welded joints."""

from ifccheck.codes.mv103.joints.welds import laps, strength

CLAUSES = (strength.geometry, strength.butt_welds, strength.fillet_welds, laps.frontal_with_lateral)
ALSO_COVERED = (
    ("8.3.1, 8.3.3, Anejo 6 (1-3, 8-16)", "Stresses in plane groups of welds, in 8.3.2"),
    ("8.3.4, Tabla A6.2", "Welds in several planes, as plane groups that each take their given share"),
)
MAKES_INCOMPLETE = (("Anejo 6 (17)", "Welds at the end of a twisted open section: the figure is lost"),)
NOT_CHECKED = (
    ("8.1.1, 8.2, 8.3 (details)", "Sizes, shapes and workmanship of welds: they rest on MV 104 and the drawings"),
    ("Anejo 6 (18)", "Welds between web and flange: unless their strength is given for 5.1.4"),
)
