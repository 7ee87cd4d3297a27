"""Chapter 9: bases and bearings."""

from ifccheck.codes.mv103.joints.bases import anchors, plate, reactions, rubber, steel_bearings

CLAUSES = (
    reactions.suits_the_model,
    plate.foundation_pressure,
    plate.bending_by_pressure,
    plate.overturning,
    plate.sliding,
    plate.bending_by_anchors,
    anchors.known_anchors,
    anchors.tension,
    anchors.shear,
    anchors.tension_with_shear,
    anchors.bearing,
    steel_bearings.pin_shear,
    steel_bearings.pin_bearing,
    steel_bearings.sphere_contact,
    steel_bearings.sphere_body,
    steel_bearings.cylinder_contact,
    steel_bearings.sliding_plates,
    steel_bearings.roller_contact,
    steel_bearings.cut_rollers,
    rubber.pressure,
    rubber.distortion,
    rubber.slip,
)
ALSO_COVERED: tuple[tuple[str, str], ...] = ()
MAKES_INCOMPLETE: tuple[tuple[str, str], ...] = ()
NOT_CHECKED = (
    ("9.1.3, 9.3.2", "The drag of a moving bearing on the structure: it has to be given as a load"),
    ("9.1.4, 9.2.1, 9.2.3, 9.2.8", "Good practice for bearings: lubrication, stiffness, washers and nuts"),
)
