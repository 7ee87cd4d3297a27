"""The parts that a group joins: their net sections (4.4.1, 4.5.1, 7.1.9) and the rigidity that Anejo 5 asks for."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.group_forces import pull_on
from ifccheck.codes.mv103.joints.groups import (
    KGF,
    MM,
    counts_at_levels,
    design_strength,
    groups_of,
    keys_of,
    member_axis,
    sharing,
    slight_force,
    thickest_plate,
    unknown_strength,
)
from ifccheck.mechanics.joints.fasteners import edge_distances, lost_width
from ifccheck.mechanics.net import net_section
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, FastenerKind, Ply
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.steel_details import Holes
from ifccheck.model.text import Reason, Text

_ECCENTRIC = Shape.ANGLE, Shape.TEE
_SPREAD = math.tan(math.radians(30))
_GREATEST_SMALL_ANGLE = 0.100 + 1e-9
_PULL_PER_THICKNESS = 300 * KGF / MM
_MAY_BEND = Reason(
    Text("Fasteners are pulled, and the formula of Anejo 5 for the bending of the parts that pull them is lost."),
    Text("Check those parts apart and give rigid_flanges = true, or give angle_leg for angles up to 100 mm."),
)


def _relieved_share(groups: list[tuple[FastenerGroup, int]], at: LoadedJoint) -> float:
    """F/N*: what the bolts of the cross row that has fewest pass on. Zero unless all are of high strength."""
    if at.joint.welds or any(group.fastener.kind is not FastenerKind.PRELOADED for group in groups_of(at)):
        return 0.0
    return float(min(counts_at_levels(group.positions[:, axis]).min() / len(group.positions) for group, axis in groups))


@joint_clause("4.4.1, 4.5.1", "Net section of the member at its joint")
def member_net_section(at: LoadedJoint) -> Iterator[Sheet]:
    """The gross section, which is the other condition of both clauses, is that of 4.4 and 4.5."""
    groups = [(group, axis) for group in groups_of(at) if (axis := member_axis(group)) is not None]
    drilled = [(ply, group, axis) for group, axis in groups for ply in group.plies if ply.is_member]
    if not drilled:
        return
    sheet, section, (N, _, _, _, My, Mz) = Sheet(), at.section, at.forces
    thickest = thickest_plate(section)
    if (strength := design_strength(at, at.grade, thickest)) is None:
        sheet.doubt(N > 0, unknown_strength(at.member.name))
        yield sheet
        return
    lost = sum(
        ply.count * ply.thickness * lost_width(group.positions, group.fastener.hole, axis)
        for ply, group, axis in drilled
    )
    count = math.ceil(lost / thickest / max(group.fastener.hole for group, _ in groups) - 1e-9)
    net = net_section(section, Holes(count, lost / thickest / count))
    N = sheet.let("N*", "in tension", np.maximum(N, 0), Quantity.FORCE)
    relief = sheet.let(
        "F", "of the high-strength bolts in the section", _relieved_share(groups, at) * N, Quantity.FORCE
    )
    factor = sheet.let("k", "1.25 for a single angle or tee (4.5.2)", 1 + 0.25 * (section.shape in _ECCENTRIC))
    sheet.let("An", "net (3.3)", net.A, Quantity.AREA)
    about_y, about_z = sheet.let("My*", "", abs(My), Quantity.MOMENT), sheet.let("Mz*", "", abs(Mz), Quantity.MOMENT)
    sheet.let("Wy", "net (3.3)", net.Wel_y, Quantity.MODULUS)
    sheet.let("Wz", "net (3.3)", net.Wel_z, Quantity.MODULUS)
    stress = factor * (N - 0.4 * relief) / net.A + about_y / net.Wel_y + about_z / net.Wel_z
    sheet.let("σ*", "k·(N* − 0.4·F)/An + My*/Wy + Mz*/Wz", stress, Quantity.STRESS)
    # Under compression the holes still weaken the side that a moment stretches.
    sheet.compare("σu", "σe/γa (2.7)", strength, stress != 0)
    yield sheet


@joint_clause("7.1.9 b", "Net section of gussets, cleats and cover plates")
def plate_net_section(at: LoadedJoint) -> Iterator[Sheet]:
    for group in groups_of(at):
        if (axis := member_axis(group)) is None:
            continue
        for ply in (each for each in group.plies if not each.is_member):
            sheet = Sheet()
            if (strength := design_strength(at, ply.grade, ply.thickness)) is None:
                sheet.doubt(ALWAYS, unknown_strength(ply.name))
            else:
                stress = _write_plate_stress(at, group, ply, axis, sheet)
                sheet.compare("σu", "σe/γa (2.7)", strength, stress != 0)
                sheet.assume(at.forces[0] < 0, Text("The plates of the joint are taken not to buckle."))
            yield sheet


def _write_plate_stress(at: LoadedJoint, group: FastenerGroup, ply: Ply, axis: int, sheet: Sheet) -> Floats:
    """On the section across the member, through the row of holes that has most moment."""
    forces, width = np.abs(at.on_group(group.placement)), _working_width(group, ply, axis)
    lost, across = lost_width(group.positions, group.fastener.hole, axis), group.positions[:, 1 - axis]
    thickness = sheet.let("e", "of the plies that bear", ply.thickness * sharing(group, ply), Quantity.SIZE)
    sheet.let("b", "to the edges, or as far as the force spreads at 30°", width, Quantity.SIZE)
    area = sheet.let("An", "net (3.3)", thickness * max(width - lost, 1e-9), Quantity.AREA)
    inertia = width**3 / 12 - lost * (np.mean(across**2) + group.fastener.hole**2 / 12)
    modulus = sheet.let("Wn", "net (3.3)", thickness * max(2 * float(inertia) / width, 1e-12), Quantity.MODULUS)
    N = sheet.let("N*", "", forces[axis], Quantity.FORCE)
    T = sheet.let("T*", "", forces[1 - axis], Quantity.FORCE)
    M = sheet.let("M*", "", forces[5] + T * np.abs(group.positions[:, axis]).max(), Quantity.MOMENT)
    stress = np.sqrt((N / area + M / modulus) ** 2 + 3 * (T / area) ** 2)
    return sheet.let("σco", "√((N*/An + M*/Wn)² + 3·(T*/An)²)", stress, Quantity.STRESS)


def _working_width(group: FastenerGroup, ply: Ply, axis: int) -> float:
    """An unknown edge is as near as 7.3.1 allows."""
    hole, extent = group.fastener.hole, np.ptp(group.positions, axis=0)
    if ply.outline is None:
        return float(extent[1 - axis] + 3 * hole)
    sides = edge_distances(group.positions, ply.outline).min(axis=0).reshape(2, 2)[1 - axis]
    return float(extent[1 - axis] + np.clip(sides, hole / 2, max(3 * hole, _SPREAD * extent[axis])).sum())


@joint_clause("Anejo 5 a", "Bending of the parts that pull the fasteners")
def flange_bending(at: LoadedJoint) -> Iterator[Sheet]:
    for group in groups_of(at):
        sheet, keys, pull = Sheet(), keys_of(at), pull_on(at, group).total.max(axis=0)
        pulled = pull > slight_force(group)
        if keys.rigid_flanges:
            sheet.assume(pulled, Text("The parts that pull the fasteners are taken as rigid (Anejo 5)."))
        elif keys.angle_leg is not None and keys.angle_leg <= _GREATEST_SMALL_ANGLE and group.plies:
            thinnest = sheet.let("e", "of the thinnest ply", min(ply.thickness for ply in group.plies), Quantity.SIZE)
            sheet.let("Ft*", "on one fastener (Anejo 5)", pull, Quantity.FORCE)
            sheet.compare("Fmax", "300 kgf for each mm of e", _PULL_PER_THICKNESS * thinnest, pull != 0)
        else:
            sheet.doubt(pulled, _MAY_BEND)
        yield sheet


@joint_clause("Anejo 5 b", "Pressure between plates under a moment")
def contact_pressure(at: LoadedJoint) -> Iterator[Sheet]:
    for group in groups_of(at):
        pressure = pull_on(at, group).contact
        for ply in group.plies if pressure.any() else ():
            sheet = Sheet()
            if (strength := design_strength(at, ply.grade, ply.thickness)) is None:
                sheet.doubt(ALWAYS, unknown_strength(ply.name))
            else:
                sheet.let("σ*", "at the compressed edge (Anejo 5)", pressure, Quantity.STRESS)
                sheet.compare("σu", "σe/γa (2.7)", strength, pressure != 0)
            yield sheet
