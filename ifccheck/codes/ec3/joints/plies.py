"""EN 1993-1-8 3.10, and the sections of fin plates, cleats and gussets."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.bolts import CLEATS, in_plane
from ifccheck.codes.ec3.joints.layout import (
    ROOT_3,
    KnownPly,
    known_plies,
    lengthwise,
    on_end_face,
    pitch,
    ratio_lines,
    span,
)
from ifccheck.codes.ec3.joints.resistances import one_leg_factor
from ifccheck.mechanics.joints.fasteners import block_areas, lost_width, rows
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_IN_PLANE = (JointKind.LAP, JointKind.FIN_PLATE, JointKind.CLEAT)
_BENDING_IN_SHEAR = 1.27
_SPREAD = math.tan(math.radians(30))
_STOCKY_UP_TO = 1 / 0.15
_SLIGHT = 0.1
_PLATE_ALONE = Text("The buckling of a gusset or a cleat, and of any plate under thrust, is not checked.")
_BENT_PART = Reason(
    Text("The moment at this end is more than the bolted part of the member can take by itself."),
    Text("Release that moment in the model, or check the plate apart."),
)
_LONG_PLATE = Reason(
    Text("The fin plate is long for its thickness, and may buckle sideways."), Text("Check the plate apart.")
)
_BENT_ACROSS = Reason(
    Text("The joint is bent or pushed across the plane of its plate, which is not checked for that."),
    Text("Release that moment in the model, or check the plate apart."),
)


def _plies(at: LoadedJoint, kinds: tuple[JointKind, ...] = _IN_PLANE) -> list[KnownPly]:
    return [each for each in known_plies(at) if each.ply.outline is not None] if at.joint.kind in kinds else []


def _end_moment(at: LoadedJoint, each: KnownPly) -> Floats:
    """The member's own in the ply's plane, which the reaction's lever may cancel at the fasteners."""
    placement = each.group.placement
    return placement.share * np.abs(placement.axes[2] @ at.on_member[1])


def _shear_resistance(at: LoadedJoint, each: KnownPly, width: float, net: float, sheet: Sheet) -> float:
    gross = width * each.thickness * each.fy / (_BENDING_IN_SHEAR * ROOT_3 * at.options.gamma_m0)
    at_holes = net * each.thickness * each.fu / (ROOT_3 * at.options.gamma_m2)
    sheet.let("Vg,Rd", "b·t·fy/(1.27·√3·γM0)", gross, Quantity.FORCE)
    sheet.let("Vn,Rd", "bn·t·fu/(√3·γM2)", at_holes, Quantity.FORCE)
    return sheet.let("VRd", "min(Vg,Rd, Vn,Rd)", min(gross, at_holes), Quantity.FORCE)


def _end_plate_shear(at: LoadedJoint, each: KnownPly) -> Sheet:
    """Beside the web, on the side that has more of the bolts."""
    sheet, group, axes = each.start_sheet(at), each.group, each.group.placement.axes
    across = int(np.abs(axes[:2, 1]).argmax())
    width = sheet.let("b", "", each.extents[1 - across], Quantity.SIZE)
    net = max(width - lost_width(group.positions, group.fastener.hole, across), 0)
    resistance = _shear_resistance(at, each, width, sheet.let("bn", "less the holes", net, Quantity.SIZE), sheet)
    forces = in_plane(at, group)[1 - across]
    right = group.positions @ axes[:2, 1] + group.placement.lever[1] > 0
    shear = np.maximum(np.abs(forces[right].sum(axis=0)), np.abs(forces[~right].sum(axis=0)))
    sheet.let("VEd", "", shear, Quantity.FORCE)
    return ratio_lines(sheet, "VEd/VRd", shear / max(resistance, 1e-9))


def _block(at: LoadedJoint, each: KnownPly, axis: int, sign: int) -> float:
    """A block that tears to one edge is loaded off its centre, and so is any that a fin plate or cleat tears."""
    centred = at.joint.kind is JointKind.LAP
    weakest = min(
        (1.0 if centred and not block.one_sided else 0.5) * each.fu * block.tension / at.options.gamma_m2
        + each.fy * block.shear / (ROOT_3 * at.options.gamma_m0)
        for block in block_areas(each.ply, each.group, axis, sign)
    )
    return weakest * each.thickness / (each.ply.thickness * each.ply.count)


@joint_clause("1-8/3.10.2", "Block tearing", verified_by=CLEATS)
def block_tearing(at: LoadedJoint) -> Iterator[Sheet]:
    for each in _plies(at, (*_IN_PLANE, JointKind.END_PLATE)):
        sheet, ratios = each.start_sheet(at), []
        for axis, name in enumerate("uv"):
            push = each.forces[axis] * (1 if each.ply.of_member else -1)
            resistance = np.where(push > 0, _block(at, each, axis, 1), _block(at, each, axis, -1))
            sheet.let(f"Veff,{name},Rd", "the lesser of (3.9) and (3.10)", resistance, Quantity.FORCE)
            ratios.append(sheet.let(f"F{name},Ed", "", np.abs(push), Quantity.FORCE) / np.maximum(resistance, 1e-9))
        yield ratio_lines(sheet, "√((Fu,Ed/Veff,u,Rd)² + (Fv,Ed/Veff,v,Rd)²)", np.hypot(*ratios))


@joint_clause("1-8/3.10.1", "Section of a gusset, fin plate or cleat", verified_by=CLEATS)
def plate_section(at: LoadedJoint) -> Iterator[Sheet]:
    yield from (_end_plate_shear(at, each) for each in _plies(at, (JointKind.END_PLATE,)) if each.ply.of_member)
    for each in (each for each in _plies(at) if not each.ply.is_member):
        sheet, group, options = each.start_sheet(at), each.group, at.options
        along = lengthwise(group)
        width = each.extents[1 - along]
        if at.joint.kind is JointKind.LAP:
            spread = max(span(group, along) * _SPREAD, 1.5 * group.fastener.hole)
            width = min(width, span(group, 1 - along) + 2 * spread)
        sheet.let("b", "of a gusset, no more than a spread of 30° gives", width, Quantity.SIZE)
        net = max(width - lost_width(group.positions, group.fastener.hole, along), 0)
        sheet.let("bn", "less the holes", net, Quantity.SIZE)
        yielding, tearing = each.thickness * each.fy / options.gamma_m0, each.thickness * each.fu / options.gamma_m2
        pulled = min(width * yielding, net * (yielding if group.fastener.kind is FastenerKind.PRELOADED else math.inf))
        axial = sheet.let(
            "NRd", "yield of the whole, or fracture at the holes", min(pulled, 0.9 * net * tearing), Quantity.FORCE
        )
        shear = _shear_resistance(at, each, width, net, sheet)
        bending = sheet.let("MRd", "t·b²·fy/(6·γM0)", width**2 * yielding / 6, Quantity.MOMENT)
        N = sheet.let("NEd", "", np.abs(each.forces[along]), Quantity.FORCE)
        # The legs of two cleats on the support are one ply, with the web between them.
        paired = on_end_face(group.placement) and at.joint.fasteners[0].shear_planes == 2
        V = sheet.let("VEd", "", np.abs(each.forces[1 - along]) / (2 if paired else 1), Quantity.FORCE)
        reach = abs(float(group.placement.lever[0]))
        M = sheet.let(
            "MEd", "", np.max([np.abs(each.forces[5]), V * reach, _end_moment(at, each)], axis=0), Quantity.MOMENT
        )
        ratio = np.maximum(np.hypot(N / max(axial, 1e-9), V / max(shear, 1e-9)), N / max(axial, 1e-9) + M / bending)
        sheet.assume(ALWAYS, _PLATE_ALONE)
        if at.joint.kind is JointKind.FIN_PLATE and reach > _STOCKY_UP_TO * each.ply.thickness:
            sheet.doubt(0.5 * bending < M, _LONG_PLATE)
        across = np.abs(each.forces[2]) * max(reach, each.edges[along]) + np.hypot(*each.forces[3:5])
        sheet.doubt(
            across > (1.0 + _SLIGHT - np.minimum(ratio, 1)) * width * each.ply.thickness * yielding / 4, _BENT_ACROSS
        )
        yield ratio_lines(sheet, "max(√((NEd/NRd)² + (VEd/VRd)²), NEd/NRd + MEd/MRd)", ratio)


@joint_clause("1-8/3.10.3 (joint)", "Net section of the member at the joint", recalled=True)
def member_section(at: LoadedJoint) -> Iterator[Sheet]:
    section, size = at.section, at.section.dimensions
    for each in (each for each in _plies(at) if each.ply.is_member):
        sheet, group = each.start_sheet(at), each.group
        along, hole = lengthwise(group), group.fastener.hole
        count, lost = len(rows(group.positions, along)), lost_width(group.positions, hole, along)
        net = group.placement.share * section.A - lost * each.thickness
        one_sided = section.shape in (Shape.ANGLE, Shape.TEE, Shape.CHANNEL, Shape.C, Shape.Z, Shape.BUILT_UP)
        if section.shape is Shape.ANGLE:
            # It may be bolted by its shorter leg, and then counts as an equal angle of that size.
            net -= abs(size.h - size.b) * size.tw
        depth = size.h if abs(group.placement.axes[2, 1]) > 0.9 else size.b
        if not one_sided:
            area = 0.9 * net if section.shape is not Shape.I else 0.9 * min(net, (depth - lost) * each.thickness)
        elif count == 1:
            area = min(2 * (each.edges[1 - along] - hole / 2) * each.thickness, 0.9 * net)
        else:
            area = one_leg_factor(count, pitch(group, along), hole) * net
        if group.fastener.kind is FastenerKind.PRELOADED:
            # Table 3.2: in category C the net section must not yield.
            area = min(area, net * each.fy * at.options.gamma_m2 / (each.fu * at.options.gamma_m0))
        sheet.let("Aeff", "less the holes, and reduced where one part alone is bolted", max(area, 0), Quantity.AREA)
        strength = each.fu / at.options.gamma_m2
        axial = sheet.let("Nu,Rd", "Aeff·fu/γM2", max(area, 0) * strength, Quantity.FORCE)
        web = max(sheet.let("Av", "", _shear_area(at, each, along), Quantity.AREA) - lost * each.thickness, 0)
        sheet.let("Av,net", "less the holes", web, Quantity.AREA)
        shear = sheet.let("Vu,Rd", "Av,net·fu/(√3·γM2)", web * strength / ROOT_3, Quantity.FORCE)
        N = sheet.let("NEd", "", group.placement.share * np.maximum(at.forces[0], 0), Quantity.FORCE)
        V = sheet.let("VEd", "", np.abs(each.forces[1 - along]), Quantity.FORCE)
        ratio = np.hypot(N / max(axial, 1e-9), V / max(shear, 1e-9))
        bending = each.thickness * depth**2 * each.fy / (6 * at.options.gamma_m0)
        sheet.doubt(_end_moment(at, each) > (1 + _SLIGHT - np.minimum(ratio, 1)) * bending, _BENT_PART)
        yield ratio_lines(sheet, "√((NEd/Nu,Rd)² + (VEd/Vu,Rd)²)", ratio)


def _shear_area(at: LoadedJoint, each: KnownPly, along: int) -> float:
    section, size = at.section, at.section.dimensions
    if section.shape is Shape.I and not size.b_bottom and abs(each.group.placement.axes[2, 1]) > 0.9:
        return section.A - 2 * size.b * size.tf + (size.tw + 2 * size.r) * size.tf
    return min(each.extents[1 - along], max(size.h, size.b)) * each.thickness
