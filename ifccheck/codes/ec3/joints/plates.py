"""EN 1993-1-8 6.2.4, 6.2.5 and 6.2.8: end plates and base plates as T-stubs."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.bolts import pull, pulls, shear_on_a_plane, tension_resistance
from ifccheck.codes.ec3.joints.layout import lacking, ratio_lines
from ifccheck.codes.ec3.joints.resistances import strengths, t_stub_modes
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGrade, FastenerGroup, JointKind, JointPlate
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Source, Text

_CONCRETE_FACTOR = 1.5
_GROUT = 2 / 3
_OTHER_SIDE = Text("The supporting member's web and flange are not checked at the joint, nor is the joint's stiffness.")
_NO_WELD = Text("The weld of the joint's plate is not given, and is not checked.")
_UNFASTENED = Reason(
    Text("The end plate has no bolts to take its shear, pull or moment."),
    Text("Give them as fasteners in the [[connections]] block."),
)
_THICK_GROUT = Reason(
    Text("The grout is thicker than a fifth of the base plate's width, so βj = 2/3 does not hold."),
    Text("Check the plate apart."),
)
_ANCHORAGE = Text("The anchors' hold in the concrete is not checked.")
_NO_ANCHORS = Reason(
    Text("The base is lifted, bent, twisted or sheared beyond friction, and has no anchors."),
    Text("Give them as fasteners in the [[connections]] block."),
)
_NO_RULE = Text("This kind of joint is not checked as a whole, but only the bolts and welds that are given.")


def _body(at: LoadedJoint) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(part[0], part[1:]) for part in at.section.outline])


def _face(plate: JointPlate) -> shapely.Geometry:
    return shapely.box(-plate.along_y / 2, -plate.along_z / 2, plate.along_y / 2, plate.along_z / 2)


def _in_section(group: FastenerGroup) -> Floats:
    """(n, 2): y and z."""
    return group.positions @ group.placement.axes[:2, 1:] + group.placement.lever[1:]


@joint_clause("1-8/6.2.4", "Plate in tension, as a T-stub", recalled=True)
def t_stub(at: LoadedJoint) -> Iterator[Sheet]:
    """Each bolt bends the plate towards the member's nearest face, over the least of the yield patterns."""
    plate, based = at.joint.plate, at.joint.kind is JointKind.BASE
    bolted_across = at.joint.kind in (JointKind.SPLICE, JointKind.CAP) and at.joint.fasteners
    if at.joint.kind not in (JointKind.BASE, JointKind.END_PLATE) and not bolted_across:
        return
    found = strengths(plate.grade, plate.thickness) if plate else None
    if plate is None or found is None:
        yield lacking()
        return
    # A flange that the plate does not reach cannot hold it.
    held = _body(at).intersection(_face(plate))
    for group in at.joint.fasteners:
        if (grade := group.fastener.grade) is None:
            continue
        sheet, places = Sheet(), _in_section(group)
        m = max(float(shapely.distance(held, shapely.points(places)).max()), group.fastener.hole / 2)
        e = float((np.array([plate.along_y, plate.along_z]) / 2 - np.abs(places)).min())
        sheet.let("m", "from the furthest bolt to the member", m, Quantity.SIZE)
        sheet.let("e", "the least in the group", e, Quantity.SIZE)
        apart = np.linalg.norm(places[:, None] - places, axis=2)[np.triu_indices(len(places), 1)].min(initial=math.inf)
        length = min(2 * math.pi * m, 4 * m + 1.25 * e, min(e, apart / 2) + 2 * m + 0.625 * e, e + apart / 2, apart)
        sheet.let("leff", "for one bolt", max(length, 0), Quantity.SIZE)
        sheet.let("tp", "", plate.thickness, Quantity.SIZE)
        sheet.let("fy", "", found[0], Quantity.STRESS)
        sheet.let("γM0", "", at.options.gamma_m0)
        moment = 0.25 * max(length, 0) * plate.thickness**2 * found[0] / at.options.gamma_m0
        sheet.let("Mpl,Rd", "0.25·leff·tp²·fy/γM0", moment, Quantity.MOMENT)
        modes = t_stub_modes(moment, m, max(e, 0), tension_resistance(at, group, sheet), prying=not based)
        for number, mode in enumerate(modes, start=1):
            sheet.let(f"FT,{number}", "Table 6.2", mode, Quantity.FORCE)
        tension = sheet.let("Ft,Ed", "on the worst fastener", pull(at, group), Quantity.FORCE)
        pulled = tension > 1e-3 * modes[2]
        sheet.compare("FT,Rd", "min(FT,1, FT,2, FT,3)", min(modes), pulled)
        yield sheet
        if not based:
            yield _with_prying(at, group, grade, np.maximum(tension * m - moment, 0) / max(min(e, 1.25 * m), 1e-9))


def _with_prying(at: LoadedJoint, group: FastenerGroup, grade: FastenerGrade, prying: Floats) -> Sheet:
    """The tension in the interaction of Table 3.4 includes prying (3.11)."""
    sheet = Sheet()
    shear, strength = shear_on_a_plane(at, group, grade, sheet)
    resistance = tension_resistance(at, group, sheet)
    tension = sheet.let("Ft,Ed", "on the worst fastener", pull(at, group), Quantity.FORCE)
    sheet.let("Q", "the least prying force that the plate needs", prying, Quantity.FORCE)
    ratio = shear / strength + (tension + prying) / (1.4 * resistance)
    ratio_lines(sheet, "Fv,Ed/Fv,Rd + (Ft,Ed + Q)/(1.4·Ft,Rd)", ratio)
    sheet.applies = (prying > 0) & (shear > 0)
    return sheet


@joint_clause("1-8/6.2.5", "Base plate in compression", recalled=True)
def base_plate(at: LoadedJoint) -> Iterator[Sheet]:
    joint, plate = at.joint, at.joint.plate
    if joint.kind is not JointKind.BASE:
        return
    found = strengths(plate.grade, plate.thickness) if plate else None
    if plate is None or found is None or joint.foundation is None or not joint.foundation.strength:
        yield lacking()
        return
    sheet, (N, Vy, Vz, T, My, Mz) = Sheet(), at.forces
    fcd = sheet.let("fcd", "fck/1.5", joint.foundation.strength / _CONCRETE_FACTOR, Quantity.STRESS)
    spread = sheet.let("α", "EN 1992-1-1 6.7; 1 where the footing is not given", _spread(plate, joint.foundation.size))
    fjd = sheet.let("fjd", "2·α·fcd/3", _GROUT * spread * fcd, Quantity.STRESS)
    sheet.let("tp", "", plate.thickness, Quantity.SIZE)
    sheet.let("fy", "", found[0], Quantity.STRESS)
    sheet.let("γM0", "", at.options.gamma_m0)
    reach = plate.thickness * math.sqrt(found[0] / (3 * fjd * at.options.gamma_m0))
    sheet.let("c", "tp·√(fy/(3·fjd·γM0))", reach, Quantity.SIZE)
    area = _body(at).buffer(reach, join_style="mitre").intersection(_face(plate)).area
    sheet.let("Aeff", "the section widened by c", area, Quantity.AREA)
    sheet.let("NEd", "", np.maximum(-N, 0), Quantity.FORCE)
    # A moment is a couple whose compression stands on one side, which has at least a third of the area.
    size = at.section.dimensions
    couple = sheet.let(
        "Fc", "My/(0.8·h) + Mz/(0.5·b)", np.abs(My) / (0.8 * size.h) + np.abs(Mz) / (0.5 * size.b), Quantity.FORCE
    )
    # Anchors near the axis have a shorter lever, and the concrete answers all their pull.
    anchors = sum((pulls(at, group).sum(axis=0) for group in joint.fasteners), -np.maximum(N, 0))
    anchors = sheet.let("Ft", "the anchors' pull under the moments", np.maximum(anchors, 0), Quantity.FORCE)
    sheet.let("Fc,Ed", "NEd + 3·max(Fc, Ft)", np.maximum(-N, 0) + 3 * np.maximum(couple, anchors), Quantity.FORCE)
    sheet.compare("Nj,Rd", "fjd·Aeff", fjd * area, ALWAYS)
    if not joint.fasteners:
        sliding = np.hypot(Vy, Vz) + np.abs(T) / (min(size.h, size.b) / 4)
        sheet.doubt((sliding > -0.2 * N + 1.0) | (couple > -N / 2 + 1.0), _NO_ANCHORS)
    sheet.doubt(ALWAYS & (joint.foundation.grout > 0.2 * min(plate.along_y, plate.along_z)), _THICK_GROUT)
    yield sheet


def _spread(plate: JointPlate, footing: tuple[float, float, float] | None) -> float:
    if footing is None:
        return 1.0
    longer = max(plate.along_y, plate.along_z)
    return max(min(footing[0] / plate.along_y, footing[1] / plate.along_z, 1 + footing[2] / longer, 3.0), 1.0)


@joint_clause("1-8/2.5", "Kinds of joint with no rule")
def other_kinds(at: LoadedJoint) -> Iterator[Sheet]:
    kinds = (JointKind.SPLICE, JointKind.CAP, JointKind.SEAT, JointKind.SHEAR_HEAD, JointKind.BEARING)
    sheet = Sheet()
    sheet.assume(ALWAYS & (at.joint.kind in kinds), _NO_RULE)
    joint = at.joint
    based = joint.kind is JointKind.BASE
    sheet.assume(ALWAYS & (based and bool(joint.fasteners)), _ANCHORAGE)
    sheet.assume(ALWAYS & (not based and joint.kind not in kinds), _OTHER_SIDE)
    welded_on = joint.kind in (JointKind.BASE, JointKind.END_PLATE, JointKind.FIN_PLATE)
    sheet.assume(ALWAYS & (welded_on and not joint.welds and joint.source is not Source.MODEL), _NO_WELD)
    if joint.kind is JointKind.END_PLATE and not joint.fasteners:
        sheet.doubt((at.forces[0] > 1.0) | (np.abs(at.forces[1:]) > 1.0).any(axis=0), _UNFASTENED)
    yield sheet
