"""Joints across a member's end: a plate with its bolts or anchors, and welds round the section."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from ifccheck.mapping.given_joints.flats import bounds
from ifccheck.mapping.given_joints.typical import (
    SLACK,
    GivenPlate,
    GivenWeld,
    MisfitError,
    Pattern,
    TypicalJoint,
    rectangle,
    weaker,
)
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, Joint, JointKind, JointPlate, Placement, Weld, WeldGroup
from ifccheck.model.material import Grade
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_ROUND = (Shape.CHS, Shape.ROUND)
_HOLLOW = (Shape.CHS, Shape.RHS)
_SIDES_OF_A_CIRCLE = 16
_COVERING = (JointKind.BASE, JointKind.SPLICE, JointKind.CAP)


def end_face(at_start: bool) -> Placement:
    """u is y, and the normal points outwards, so v is -z at the start."""
    sign = -1.0 if at_start else 1.0
    return Placement(np.array([[0.0, 1.0, 0.0], [0.0, 0.0, sign], [sign, 0.0, 0.0]]))


def across_the_end(joint: Joint, typical: TypicalJoint, section: Section, grade: Grade | None) -> Joint:
    plate, outline = typical.plate, None
    if plate and plate.width and plate.length:
        half = np.array([plate.width, plate.length]) / 2
        if joint.kind in _COVERING and (np.abs(bounds(section)).max(axis=1) > half + SLACK).any():
            raise MisfitError(Text("The joint's plate is smaller than the section {name}.", name=section.name))
        outline = rectangle(-half[0], half[0], -half[1], half[1])
        joint = replace(joint, plate=JointPlate(plate.width, plate.length, plate.thickness, plate.grade))
    # A tube counts as filled: no nut can be reached inside it.
    solids = [shapely.Polygon(part[0] * (1, -1 if joint.at_start else 1)) for part in section.outline]
    if typical.fasteners and plate:
        group = _through_the_plate(joint, typical, typical.fasteners, plate, outline)
        if (
            shapely.distance(shapely.union_all(solids), shapely.points(group.positions)) < group.fastener.hole / 2
        ).any():
            raise MisfitError(Text("The joint's holes lie in the section {name} itself.", name=section.name))
        joint = replace(joint, fasteners=(group,))
    if typical.weld:
        other = plate or typical.support
        whole = list(_round_the_section(typical.weld, section, solids, other))
        welds = whole if outline is None else [part for weld in whole for part in _on_the_plate(weld, outline)]
        if not welds:
            raise MisfitError(Text("There is no room for the weld on the section {name}.", name=section.name))
        continuous = typical.weld.on == "all" and math.isclose(*(sum(w.length for w in ws) for ws in (whole, welds)))
        steel = weaker(grade, other.grade) if other else grade
        joint = replace(joint, welds=(WeldGroup(tuple(welds), steel, continuous, end_face(joint.at_start)),))
    return joint


def _through_the_plate(
    joint: Joint, typical: TypicalJoint, pattern: Pattern, plate: GivenPlate, outline: Floats | None
) -> FastenerGroup:
    plies = [plate.ply("plate", outline, of_member=True)]
    if typical.support:
        plies.append(typical.support.ply("support", None, of_member=False))
    positions = pattern.positions(lines_along_u=False)
    return FastenerGroup(pattern.fastener, positions, tuple(plies), placement=end_face(joint.at_start))


def _round_the_section(
    weld: GivenWeld, section: Section, solids: list[shapely.Polygon], other: GivenPlate | None
) -> Iterator[Weld]:
    """Along the straight faces. The tips of flanges and the radii are left out."""
    size = section.dimensions
    if section.shape in (Shape.GENERAL, Shape.BUILT_UP) or (section.shape in _ROUND and weld.on != "all"):
        return
    solid = min(size.h, size.b)
    for start, end in _faces(section, solids[0]):
        is_web = abs(end[1] - start[1]) > abs(end[0] - start[0])
        if weld.on != "all" and is_web != (weld.on == "web"):
            continue
        own = (size.tw if is_web else min(size.tf, size.tf_bottom or size.tf)) or solid
        thicknesses = (own, other.thickness if other else own)
        # A butt weld is shared between the two faces of a plate. A tube shows only one.
        through = own / 4 if section.shape is Shape.ROUND else own if section.shape in _HOLLOW else own / 2
        face = Weld(start, end, weld.throat or through, thicknesses, butt=weld.throat is None)
        yield _within_the_wall(face, section) if face.butt else face


def _within_the_wall(weld: Weld, section: Section) -> Weld:
    """A butt weld's line is the middle of its throat."""
    line = np.array([weld.start, weld.end])
    if section.shape in _ROUND:
        start, end = (line * (1 - weld.throat / section.dimensions.h)).tolist()
    else:
        start, end = (line - _left(weld) * weld.throat / 2).tolist()
    return replace(weld, start=tuple(start), end=tuple(end))


def _left(weld: Weld) -> Floats:
    return np.array([weld.start[1] - weld.end[1], weld.end[0] - weld.start[0]]) / weld.length


def _faces(section: Section, solid: shapely.Polygon) -> list[tuple[tuple[float, float], tuple[float, float]]]:
    """Clockwise, so that the outside lies to the left."""
    size = section.dimensions
    if section.shape in _ROUND:
        angles = np.linspace(0, -2 * math.pi, _SIDES_OF_A_CIRCLE + 1)
        return list(pairwise((size.h / 2 * math.cos(each), size.h / 2 * math.sin(each)) for each in angles))
    least = 1.05 * section.thickness if size.tw else max(size.h, size.b) - SLACK
    corners = [(u, v) for u, v in orient(solid.simplify(SLACK), -1).exterior.coords]
    return [(start, end) for start, end in pairwise(corners) if math.dist(start, end) > least]


def _on_the_plate(weld: Weld, outline: Floats) -> Iterator[Weld]:
    """The stretch whose leg has the plate beneath it."""
    line = np.array([weld.start, weld.end])
    leg = _left(weld) * (0.0 if weld.butt else weld.throat * math.sqrt(2))
    toe = shapely.LineString(line + leg).intersection(shapely.Polygon(outline * (1 + SLACK)))
    if toe.length > weld.length - SLACK:
        yield weld
    elif toe.length > weld.throat:
        first, last = sorted((np.array(toe.coords) - leg).tolist(), key=lambda point: math.dist(point, weld.start))
        yield replace(weld, start=tuple(first), end=tuple(last))
