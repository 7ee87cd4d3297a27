"""2.4, 4.2.2 and 4.3 to 4.6: the bases, splices, caps and shear heads of columns."""

from ifccheck.codes.dav.joints import bases, bolts, heads, splices

CLAUSES = (
    bolts.grades,
    bases.base_plate,
    bases.base_shear,
    splices.splice_plate,
    splices.cap_plate,
    bases.cap_under_slab,
    heads.head_plate,
    heads.head_angles,
)
