"""Chapters 7 to 9 and annexes 5 and 6: joints, bases and bearings."""

from ifccheck.codes.mv103.joints import bases, fasteners, layout, parts, preload, welds
from ifccheck.codes.mv103.joints.least_forces import least_forces

_RESISTANCES = (
    parts.plate_net_section,
    fasteners.bearing,
    fasteners.rivet_shear,
    fasteners.rivet_tension,
    fasteners.rivet_interaction,
    fasteners.bolt_shear,
    fasteners.bolt_tension,
    fasteners.bolt_interaction,
    preload.slip,
    preload.tension,
    parts.flange_bending,
    parts.contact_pressure,
)
CLAUSES = (
    parts.member_net_section,
    layout.mixed_means,
    layout.hole_size,
    layout.least_spacing,
    layout.greatest_spacing,
    layout.least_edge,
    layout.front_edge,
    layout.greatest_edge,
    layout.grip,
    layout.least_number,
    *_RESISTANCES,
    least_forces(_RESISTANCES),
    *welds.CLAUSES,
    *bases.CLAUSES,
)
ALSO_COVERED = (
    ("7.2.8, 7.5.9", "Preload and tightening torque"),
    ("7.3.5, 7.3.6", "Rows of more than five fasteners, and packings"),
    ("7.4, 7.5.2, 7.5.13, Anejo 5", "Forces on the fasteners of a group, and their bearing area"),
    *welds.ALSO_COVERED,
    *bases.ALSO_COVERED,
)
MAKES_INCOMPLETE = (
    ("Anejo 5, flanges", "Parts that pull fasteners, unless rigid_flanges or angle_leg is given: the figure is lost"),
    *welds.MAKES_INCOMPLETE,
    *bases.MAKES_INCOMPLETE,
)
NOT_CHECKED = (
    ("7, 8, 9", "Joints, bases and bearings that neither the model nor a [[connections]] block gives"),
    ("7.1.3-7.1.5, 7.1.8, 7.2.3, 7.3.2", "Workmanship, and advice on the size of fasteners"),
    *welds.NOT_CHECKED,
    *bases.NOT_CHECKED,
)
