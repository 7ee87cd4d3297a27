"""EN 1993-1-8:2005: bolts, welds, simple joints and pinned bases."""

from ifccheck.codes.ec3.joints import bolts, plates, plies, welds

CLAUSES = (
    bolts.spacing,
    bolts.shear_and_tension,
    bolts.bearing,
    bolts.punching,
    bolts.slip,
    plies.plate_section,
    plies.block_tearing,
    plies.member_section,
    welds.sizes,
    welds.resistance,
    plates.t_stub,
    plates.base_plate,
    plates.other_kinds,
)
ALSO_COVERED = (
    ("1-8/3.6.1(12), 3.8", "Packings and long joints"),
    ("1-8/6.2.2", "Friction and anchors under a base"),
)
NOT_CHECKED = (
    ("EN 1993-1-8", "Joints, bases and bearings that neither the model nor a [[connections]] block gives"),
    ("1-8/3.5 (max)", "Greatest spacings: they depend on exposure and on the buckling of the plies"),
    ("1-8/5, 6.2.6, 6.3, 7", "Stiffness of joints, the supporting member's web and flange, and tube joints: not built"),
)
