"""EN 1993-1-8 3.10, and the sections of fin plates, cleats and gussets."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.bolts import CLEATS
from ifccheck.codes.ec3.joints.layout import (
    ROOT_3,
    KnownPly,
    known_plies,
    lengthwise,
    pitch,
    ratio_lines,
    span,
)
from ifccheck.codes.ec3.joints.resistances import one_leg_factor
from ifccheck.mechanics.joints.fasteners import block_areas, lost_width, rows
from ifccheck.model.joints import FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_IN_PLANE = (JointKind.LAP, JointKind.FIN_PLATE, JointKind.CLEAT)
_BENDING_IN_SHEAR = 1.27
_SPREAD = math.tan(math.radians(30))
_STOCKY_UP_TO = 1 / 0.15
_SLIGHT = 0.1
_PLATE_ALONE = Text(
    "The plate's weld or bolts to the support, and a gusset's buckling, are checked only where they are given."
)
_LONG_PLATE = Reason(
    Text("The fin plate is long for its thickness, and may buckle sideways."), Text("Check the plate apart.")
)
_BENT_ACROSS = Reason(
    Text("The joint is bent or pushed across the plane of its plate, which is not checked for that."),
    Text("Release that moment in the model, or check the plate apart."),
)


def _plies(at: LoadedJoint) -> list[KnownPly]:
    return list(known_plies(at)) if at.joint.kind in _IN_PLANE else []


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
    for each in _plies(at):
        sheet, ratios = each.start_sheet(at), []
        for axis, name in enumerate("uv"):
            push = each.forces[axis] * (1 if each.ply.of_member else -1)
            resistance = np.where(push > 0, _block(at, each, axis, 1), _block(at, each, axis, -1))
            sheet.let(f"Veff,{name},Rd", "the lesser of (3.9) and (3.10)", resistance, Quantity.FORCE)
            ratios.append(sheet.let(f"F{name},Ed", "", np.abs(push), Quantity.FORCE) / np.maximum(resistance, 1e-9))
        yield ratio_lines(sheet, "√((Fu,Ed/Veff,u,Rd)² + (Fv,Ed/Veff,v,Rd)²)", np.hypot(*ratios))


@joint_clause("1-8/3.10.1", "Section of a gusset, fin plate or cleat", verified_by=CLEATS)
def plate_section(at: LoadedJoint) -> Iterator[Sheet]:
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
        gross = sheet.let(
            "Vg,Rd", "b·t·fy/(1.27·√3·γM0)", width * yielding / _BENDING_IN_SHEAR / ROOT_3, Quantity.FORCE
        )
        at_holes = sheet.let("Vn,Rd", "bn·t·fu/(√3·γM2)", net * tearing / ROOT_3, Quantity.FORCE)
        shear = sheet.let("VRd", "min(Vg,Rd, Vn,Rd)", min(gross, at_holes), Quantity.FORCE)
        bending = sheet.let("MRd", "t·b²·fy/(6·γM0)", width**2 * yielding / 6, Quantity.MOMENT)
        N = sheet.let("NEd", "", np.abs(each.forces[along]), Quantity.FORCE)
        V = sheet.let("VEd", "", np.abs(each.forces[1 - along]), Quantity.FORCE)
        reach = abs(float(group.placement.lever[0]))
        M = sheet.let("MEd", "", np.maximum(np.abs(each.forces[5]), V * reach), Quantity.MOMENT)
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
        if not one_sided:
            area = 0.9 * net if section.shape is not Shape.I else 0.9 * min(net, (size.h - lost) * each.thickness)
        elif count == 1:
            area = min(2 * (each.edges[1 - along] - hole / 2) * each.thickness, 0.9 * net)
        else:
            area = one_leg_factor(count, pitch(group, along), hole) * net
        sheet.let("Aeff", "less the holes, and reduced where one part alone is bolted", max(area, 0), Quantity.AREA)
        strength = each.fu / at.options.gamma_m2
        axial = sheet.let("Nu,Rd", "Aeff·fu/γM2", max(area, 0) * strength, Quantity.FORCE)
        web = max(sheet.let("Av", "", _shear_area(at, each, along), Quantity.AREA) - lost * each.thickness, 0)
        sheet.let("Av,net", "less the holes", web, Quantity.AREA)
        shear = sheet.let("Vu,Rd", "Av,net·fu/(√3·γM2)", web * strength / ROOT_3, Quantity.FORCE)
        N = sheet.let("NEd", "", group.placement.share * np.maximum(at.forces[0], 0), Quantity.FORCE)
        V = sheet.let("VEd", "", np.abs(each.forces[1 - along]), Quantity.FORCE)
        yield ratio_lines(sheet, "√((NEd/Nu,Rd)² + (VEd/Vu,Rd)²)", np.hypot(N / max(axial, 1e-9), V / max(shear, 1e-9)))


def _shear_area(at: LoadedJoint, each: KnownPly, along: int) -> float:
    section, size = at.section, at.section.dimensions
    if section.shape is Shape.I and not size.b_bottom and abs(each.group.placement.axes[2, 1]) > 0.9:
        return section.A - 2 * size.b * size.tf + (size.tw + 2 * size.r) * size.tf
    return min(each.extents[1 - along], max(size.h, size.b)) * each.thickness
