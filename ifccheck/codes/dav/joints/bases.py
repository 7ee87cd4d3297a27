"""4.3 and 4.5.2: plates that bear on concrete."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.joints import common
from ifccheck.codes.dav.joints.zones import footprint, plan_of, share_used
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import JointKind, JointPlate
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

_GAMMA_FASTENERS = 1.25
_B500, _B500_IN_SHEAR = 500e6, 115e6

_UNCONFINED = Text(
    "The concrete under the base is taken as unconfined (4.3.5), since code.dav.confinement is not given."
)
_ANCHORAGE = Text("The base needs its anchors in tension. The guide has no rule for their hold in the concrete.")
_NO_MORTAR = Text("With no grout given, the plate is taken to bear directly on the concrete (4.3.9).")
_NO_ANCHORS = Reason(
    Text("The joint needs anchors, and their size or steel is not known."),
    Text("Give the anchors and their grade in a [[connections]] block."),
)
_SMALL_PLATE = Reason(
    Text("The plate does not cover the column."), Text("Correct the plate's size in a [[connections]] block.")
)


def is_under_slab(at: LoadedJoint) -> bool:
    return at.joint.kind is JointKind.CAP and at.joint.foundation is not None


@joint_clause("4.3", "Base plate and the concrete under it")
def base_plate(at: LoadedJoint) -> Iterator[Sheet]:
    if at.joint.kind is JointKind.BASE:
        confinement = common.keys_of(at).confinement
        sheet = _bearing(at, confinement or 1.0)
        sheet.assume(ALWAYS & (confinement is None), _UNCONFINED)
        yield sheet


@joint_clause("4.5.2", "Cap plate under a slab")
def cap_under_slab(at: LoadedJoint) -> Iterator[Sheet]:
    if is_under_slab(at):
        sheet = _bearing(at, 1.0)
        sheet.assume(ALWAYS, common.PUNCHING)
        yield sheet


@joint_clause("4.3.9", "Shear between a plate and the concrete")
def base_shear(at: LoadedJoint) -> Iterator[Sheet]:
    if at.joint.kind is not JointKind.BASE and not is_under_slab(at):
        return
    sheet, foundation = Sheet(), at.joint.foundation
    on_concrete = foundation is not None and not foundation.grout
    friction = sheet.let("k", "0.3 on concrete, 0.2 on mortar", 0.3 if on_concrete else 0.2)
    thrust = sheet.let("Nd", "", np.maximum(-at.forces[0], 0), Quantity.FORCE)
    dowels = sheet.let("fsd·A", "115 MPa for B500, and in proportion for a weaker steel", _dowels(at), Quantity.FORCE)
    shear = sheet.let("Vd", "", np.hypot(at.forces[1], at.forces[2]), Quantity.FORCE)
    resistance, sheared = friction * thrust + dowels, shear > 1.0
    unknown = sheared & (shear > resistance) & (not _has_anchors(at))
    sheet.compare("VRd", "k·Nd + fsd·A", resistance, sheared & ~unknown)
    sheet.doubt(unknown, _NO_ANCHORS)
    sheet.assume(sheared & on_concrete, _NO_MORTAR)
    sheet.doubt(common.is_twisted(at), common.NO_RULE)
    yield sheet


def _has_anchors(at: LoadedJoint) -> bool:
    return bool(at.joint.fasteners) and all(group.fastener.grade for group in at.joint.fasteners)


def _dowels(at: LoadedJoint) -> float:
    total = 0.0
    for group in at.joint.fasteners:
        bolt = group.fastener
        if bolt.grade:
            area = bolt.stress_area if bolt.threads_in_shear else bolt.shank_area
            total += len(group.positions) * area * _B500_IN_SHEAR * min(bolt.grade.fy / _B500, 1)
    return total


def _bearing(at: LoadedJoint, confinement: float) -> Sheet:
    plate, steel, concrete = at.joint.plate, common.plate_strength(at), common.concrete_strength(at)
    if plate is None or steel is None:
        return common.doubted(common.NO_PLATE)
    if not concrete:
        return common.doubted(common.NO_CONCRETE)
    if not plan_of(plate).buffer(1e-3).covers(footprint(at.section)):
        return common.doubted(_SMALL_PLATE)
    sheet = Sheet()
    pressure, reach = common.write_reach(sheet, plate.thickness, steel, concrete, confinement)
    zone = _write_zone(sheet, at, plate, reach)
    centred = sheet.let("NRd", "pd·Aef", pressure * zone.area, Quantity.FORCE)
    anchors = _anchors(at, plate, steel)
    if len(anchors):
        rule = "of the weakest anchor: As·fy/1.25, or less if the plate yields round it"
        sheet.let("TRd", rule, float(anchors[:, 2].min()), Quantity.FORCE)
    thrust = sheet.let("Nd", "", -at.forces[0], Quantity.FORCE)
    sheet.let("My", "", at.forces[4], Quantity.MOMENT)
    sheet.let("Mz", "", at.forces[5], Quantity.MOMENT)

    moment = at.on_member[1] * (1 if at.joint.at_start else -1)
    loads = np.array([thrust, -moment[2], moment[1]]) / pressure
    alone = share_used(zone, (), loads)
    used = share_used(zone, tuple(map(tuple, anchors / (1, 1, pressure))), loads) if len(anchors) else alone
    unknown = (used > 1) & (thrust <= centred) & (not _has_anchors(at))
    sheet.let("η", "Nd/NRd if centred; else on a part of Aef that balances the load, with the anchors", used)
    sheet.compare("ηmax", "1", 1.0, ~unknown)
    sheet.doubt(unknown, _NO_ANCHORS)
    sheet.assume((alone > 1) & (used <= 1), _ANCHORAGE)
    return sheet


def _write_zone(sheet: Sheet, at: LoadedJoint, plate: JointPlate, reach: float) -> shapely.Geometry:
    column, upper = footprint(at.section), common.keys_of(at).upper_plate
    zone = column.buffer(reach)
    if upper:
        sheet.let("t2", "", upper.thickness, Quantity.SIZE)
        both = sheet.let(
            "v0", "v·√(1 + (t2/t)²)", reach * math.hypot(1, upper.thickness / plate.thickness), Quantity.SIZE
        )
        beyond_upper = column.envelope.buffer(upper.overhang, join_style="mitre").buffer(reach)
        zone = column.buffer(both).intersection(beyond_upper)
    zone = zone.intersection(plan_of(plate))
    sheet.let("Aef", "the part of the plate within that reach of the column", zone.area, Quantity.AREA)
    return zone


def _anchors(at: LoadedJoint, plate: JointPlate, steel: float) -> Floats:
    """(n, 3): y, z and the resistance in tension. Round each, the plate is a cantilever that spreads at 45°."""
    rows = [
        (*(position @ group.placement.axes[:2] + group.placement.lever)[1:], group.fastener.stress_area * grade.fy)
        for group in at.joint.fasteners
        if (grade := group.fastener.grade)
        for position in group.positions
    ]
    anchors = np.array(rows).reshape(-1, 3)
    places = anchors[:, :2]
    arm = np.maximum(shapely.distance(shapely.points(places), footprint(at.section)), 1e-3)
    edge = (np.array([plate.along_y, plate.along_z]) / 2 - np.abs(places)).min(axis=1)
    apart = np.linalg.norm(places[:, None] - places, axis=2)
    np.fill_diagonal(apart, np.inf)
    inwards = np.minimum(arm, apart.min(axis=1, initial=np.inf) / 2)
    width = np.where(edge > 0, inwards + np.minimum(inwards, edge), 0.0)
    anchors[:, 2] = np.minimum(anchors[:, 2] / _GAMMA_FASTENERS, steel * plate.thickness**2 / 4 * width / arm)
    return anchors
