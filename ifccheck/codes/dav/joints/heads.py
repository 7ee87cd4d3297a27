"""4.6: shear heads, by which a concrete floor rests on a column."""

from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.joints import common
from ifccheck.codes.dav.joints.keys import HeadAngles
from ifccheck.codes.dav.joints.zones import footprint, plan_of
from ifccheck.model.joints import JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_MEAN_LOAD_FACTOR = 1.4
# Tabla 4.4: the column's side, the leg and the slab in mm; kN unfactored with HA25 and HA15.
# Three rows may belong to the next smaller side. They stand where they are printed, which is the safer.
_TABLE = (
    (80, 30, 150, 85, 50),
    (80, 35, 160, 100, 60),
    (90, 35, 160, 100, 65),
    (90, 35, 170, 110, 65),
    (100, 40, 180, 130, 80),
    (100, 35, 170, 120, 75),
    (100, 40, 180, 135, 85),
    (100, 40, 190, 145, 85),
    (120, 45, 200, 165, 100),
    (120, 40, 180, 140, 100),
    (120, 40, 200, 165, 100),
    (120, 45, 180, 130, 100),
    (120, 45, 200, 170, 110),
    (140, 50, 220, 210, 130),
    (140, 40, 200, 185, 115),
    (140, 45, 220, 220, 130),
    (140, 50, 240, 245, 150),
    (140, 55, 240, 260, 165),
)

_OFF_TABLE = Reason(
    Text("Tabla 4.4 has no row for this column, angle, slab and concrete."),
    Text("Check the joint by another code."),
)
_AT_FOOT = Reason(
    Text("The shear head is at the column's foot, whose force does not hold the load of that floor."),
    Text("Give the shear head to the top of the column below."),
)
_INTERIOR = Text("The slab is taken to surround the shear head. At an edge or corner it carries less (4.6.6).")
_AS_TABLED = Text("The angles are taken to run all round the column, with a continuous weld as thick as they are.")


@joint_clause("4.6.2", "Shear head of a plate")
def head_plate(at: LoadedJoint) -> Iterator[Sheet]:
    if at.joint.kind is not JointKind.SHEAR_HEAD or common.keys_of(at).angles:
        return
    plate, steel, concrete = at.joint.plate, common.plate_strength(at), common.concrete_strength(at)
    if plate is None or steel is None or not concrete:
        yield common.doubted(common.NO_PLATE if concrete else common.NO_CONCRETE)
        return
    sheet, column = Sheet(), footprint(at.section)
    pressure, reach = common.write_reach(sheet, plate.thickness, steel, concrete, 1.0)
    reach = sheet.let("vef", "min(v, 3·t)", min(reach, 3 * plate.thickness), Quantity.SIZE)
    ring = column.buffer(reach).intersection(plan_of(plate)).difference(column.convex_hull)
    area = sheet.let("Aef", "the part of the plate within that reach of the column", ring.area, Quantity.AREA)
    _write_load(sheet, at)
    sheet.compare("VRd", "pd·Aef", pressure * area, ALWAYS)
    sheet.assume(ALWAYS, common.PUNCHING)
    yield sheet


@joint_clause("4.6.3", "Shear head of angles")
def head_angles(at: LoadedJoint) -> Iterator[Sheet]:
    angles, concrete = common.keys_of(at).angles, common.concrete_strength(at)
    if at.joint.kind is not JointKind.SHEAR_HEAD or angles is None:
        return
    if not concrete or not (capacity := _tabled(at, angles, concrete)):
        yield common.doubted(_OFF_TABLE if concrete else common.NO_CONCRETE)
        return
    sheet = Sheet()
    sheet.let("Vk", "Tabla 4.4, for a head that is nowhere greater", capacity, Quantity.FORCE)
    _write_load(sheet, at)
    sheet.compare("VRd", "1.4·Vk", _MEAN_LOAD_FACTOR * capacity, ALWAYS)
    sheet.assume(ALWAYS, _AS_TABLED)
    yield sheet


def _tabled(at: LoadedJoint, angles: HeadAngles, concrete: float) -> float:
    """By note 1. A longer leg is taken to reduce the slab's depth by all that it adds."""
    if at.section.shape not in (Shape.RHS, Shape.BUILT_UP, Shape.RECTANGLE) or concrete < 15e6:
        return 0.0
    size = at.section.dimensions
    side, leg, slab = (round(each * 1e3, 3) for each in (min(size.h, size.b), angles.leg, angles.slab_depth))
    fitting = (row for row in _TABLE if side >= row[0] and leg >= row[1] and slab - leg >= row[2] - row[1])
    return 1e3 * max((row[3 if concrete >= 25e6 else 4] for row in fitting), default=0)


def _write_load(sheet: Sheet, at: LoadedJoint) -> None:
    thrust = sheet.let("Nd", "", np.maximum(-at.forces[0], 0), Quantity.FORCE)
    share = sheet.let("α", "the share that enters from this floor", common.keys_of(at).floor_share)
    sheet.let("Vd", "α·Nd", share * thrust, Quantity.FORCE)
    bent = np.abs(common.bending_stresses(at)).max(axis=1) > common.SLIGHT_STRESS
    sheet.doubt(bent | common.is_pulled(at) | common.is_sheared(at), common.NO_RULE)
    sheet.doubt(ALWAYS & _is_at_foot(at), _AT_FOOT)
    sheet.assume(ALWAYS, _INTERIOR)


def _is_at_foot(at: LoadedJoint) -> bool:
    axis = at.member.axis
    return axis is not None and bool(axis.start[2] < axis.end[2]) == at.joint.at_start
