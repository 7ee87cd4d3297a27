"""EN 1993-1-8 3.5 to 3.9: the spacing and the resistance of bolts and rivets."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints import resistances
from ifccheck.codes.ec3.joints.layout import (
    known_plies,
    lacking,
    lengthwise,
    on_end_face,
    pitch,
    ratio_lines,
    span,
    unknown_plies,
)
from ifccheck.mechanics.joints.fasteners import (
    IN_LINE,
    least_edge_distance,
    rows,
    shear_forces,
    spacings,
    tension_forces,
    uncarried_moment,
)
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGrade, FastenerGroup, FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

CLEATS = "a published example of web cleats"
_FRICTION_UNDER_BASE = 0.2
_PIVOT = 0.8
_SLIP_FACTOR = 1.25
_LEAST_FRICTION = 0.2
_NO_GRADE = Reason(Text("The grade of the fasteners is not known."), Text("Give the joint in a [[connections]] block."))
_LONE = Reason(
    Text("A single fastener cannot take the moment at this end."),
    Text("Release that moment in the model, or check the plate apart."),
)
_ROUNDING = 5e-5
_FAR_EDGES = Text("The edges of the supporting part are taken to be too far from the bolts to lower its bearing.")
_SLIP = Text(
    "Preloaded bolts must not slip at the ultimate limit state (category C). With no friction given, μ is 0.2."
)


def in_plane(at: LoadedJoint, group: FastenerGroup) -> Floats:
    """(2, fastener, combination). Friction under a pressed base takes its part first (6.2.2)."""
    Fu, Fv, Fn, _, _, Mn = at.on_group(group.placement)
    if at.joint.kind is JointKind.BASE:
        left = np.clip(1 - _FRICTION_UNDER_BASE * np.maximum(-Fn, 0) / np.maximum(np.hypot(Fu, Fv), 1e-9), 0, 1)
        Fu, Fv = Fu * left, Fv * left
    return shear_forces(group.positions, Fu, Fv, Mn)


def pull(at: LoadedJoint, group: FastenerGroup) -> Floats:
    """On the worst fastener."""
    return pulls(at, group).max(axis=0)


def pulls(at: LoadedJoint, group: FastenerGroup) -> Floats:
    """Across a lap, either sense may pull. On an end face the pivot lies within both the member and its plate."""
    _, _, Fn, Mu, Mv, _ = at.on_group(group.placement)
    if on_end_face(group.placement):
        corners = (_PIVOT * at.section.fibres - group.placement.lever[1:]) @ group.placement.axes[:2, 1:].T
        low, high = corners.min(axis=0), corners.max(axis=0)
        own = [ply.outline for ply in group.plies if ply.of_member and ply.outline is not None]
        if own:
            plate = _PIVOT * np.concatenate(own)
            low, high = np.clip([low, high], plate.min(axis=0), plate.max(axis=0))
    else:
        reach, Fn = 1.2 * group.fastener.hole, np.abs(Fn)
        low, high = group.positions.min(axis=0) - reach, group.positions.max(axis=0) + reach
    return tension_forces(group.positions, Fn, Mu, Mv, (low[0], high[0], low[1], high[1]))


def tension_resistance(at: LoadedJoint, group: FastenerGroup, sheet: Sheet) -> float:
    k2, area = resistances.tension_terms(group.fastener)
    sheet.let("k2", "Table 3.4", k2)
    sheet.let("As", "", area, Quantity.AREA)
    fub = group.fastener.grade.fu if group.fastener.grade else 0.0
    return sheet.let("Ft,Rd", "k2·fub·As/γM2", k2 * fub * area / at.options.gamma_m2, Quantity.FORCE)


def shear_on_a_plane(at: LoadedJoint, group: FastenerGroup, grade: FastenerGrade, sheet: Sheet) -> tuple[Floats, float]:
    """Fv,Ed and Fv,Rd."""
    fastener = group.fastener
    alpha, area = resistances.shear_terms(fastener, grade.fy, grade.fu)
    sheet.let("fub", "", grade.fu, Quantity.STRESS)
    sheet.let("γM2", "", at.options.gamma_m2)
    sheet.let("αv", "Table 3.4", alpha)
    sheet.let("A", "", area, Quantity.AREA)
    along = span(group, lengthwise(group)) * (at.joint.kind is JointKind.LAP)
    beta = resistances.long_joint_factor(along, fastener.diameter)
    beta *= resistances.packing_factor(group.packing, fastener.diameter)
    sheet.let("β", "for a long joint and for packings", beta)
    loose = sheet.let("kc", "3.6.1(5)", resistances.clearance_factor(fastener, grade.fy, grade.fu))
    strength = loose * beta * alpha * grade.fu * area / at.options.gamma_m2
    sheet.let("Fv,Rd", "kc·β·αv·fub·A/γM2", strength, Quantity.FORCE)
    shear = np.hypot(*in_plane(at, group)).max(axis=0) / group.shear_planes
    return sheet.let("Fv,Ed", "on one plane of the worst fastener", shear, Quantity.FORCE), strength


def _between_lines(at: LoadedJoint, group: FastenerGroup) -> list[float]:
    """The distances between fasteners of different lines. The lines run along a lap, and along z in other joints."""
    if at.joint.kind is JointKind.UNKNOWN:
        return []
    along = lengthwise(group) if at.joint.kind is JointKind.LAP else np.abs(group.placement.axes[:2, 2]).argmax()
    apart = np.abs(group.positions[:, None] - group.positions)
    return list(np.linalg.norm(apart, axis=2)[apart[..., 1 - along] > IN_LINE])


@joint_clause("1-8/3.5", "Spacing and edge distances", detailing=True, recalled=True)
def spacing(at: LoadedJoint) -> Iterator[Sheet]:
    for group in at.joint.fasteners:
        hole, positions = group.fastener.hole, group.positions
        edges = [least_edge_distance(positions, ply.outline) for ply in group.plies if ply.outline is not None]
        rules = ("e", 1.2, edges), ("p", 2.2, [spacings(positions).least]), ("p2", 2.4, _between_lines(at, group))
        for symbol, factor, found in rules:
            if found and math.isfinite(min(found)):
                sheet = Sheet()
                sheet.let("d0", "", hole, Quantity.SIZE)
                sheet.let(f"{symbol},min", f"{factor}·d0", factor * hole, Quantity.SIZE)
                sheet.compare(symbol, "the least in the group", float(min(found)) + _ROUNDING, ALWAYS)
                yield sheet


@joint_clause("1-8/3.6.1", "Fasteners in shear and tension", verified_by="a published table of M20 bolts")
def shear_and_tension(at: LoadedJoint) -> Iterator[Sheet]:
    for group in at.joint.fasteners:
        fastener, sheet = group.fastener, Sheet()
        if fastener.grade is None:
            sheet.doubt(ALWAYS, _NO_GRADE)
            yield sheet
            continue
        shear, strength = shear_on_a_plane(at, group, fastener.grade, sheet)
        resistance = tension_resistance(at, group, sheet)
        tension = sheet.let("Ft,Ed", "on the worst fastener", pull(at, group), Quantity.FORCE)
        ratio = np.maximum(shear / strength + tension / (1.4 * resistance), tension / resistance)
        turning = at.on_group(group.placement)[5]
        loose = uncarried_moment(group.positions, 0 * turning, 0 * turning, turning)
        sheet.doubt(loose > 0.1 * strength * fastener.diameter, _LONE)
        sheet.drawing = drawing_of(at, group)
        yield ratio_lines(sheet, "max(Fv,Ed/Fv,Rd + Ft,Ed/(1.4·Ft,Rd), Ft,Ed/Ft,Rd)", ratio)


@joint_clause("1-8/3.6.1 (Fb)", "Bearing on the plies", verified_by=CLEATS)
def bearing(at: LoadedJoint) -> Iterator[Sheet]:
    if unknown_plies(at):
        yield lacking()
    for each in known_plies(at):
        group, fastener = each.group, each.group.fastener
        if fastener.grade is None:
            continue
        sheet, ratios = each.start_sheet(at), []
        diameter = sheet.let("d", "", fastener.diameter, Quantity.SIZE)
        sheet.assume(ALWAYS & (each.ply.outline is None), _FAR_EDGES)
        loose = sheet.let("kh", "0.8 in an oversized hole", 0.8 if resistances.is_oversized(fastener) else 1.0)
        forces = in_plane(at, group)
        for axis, name in enumerate("uv"):
            edges, pitches = (each.edges[axis], each.edges[1 - axis]), (pitch(group, axis), pitch(group, 1 - axis))
            k1, alpha = resistances.bearing_factors(*edges, *pitches, fastener.hole, fastener.grade.fu / each.fu)
            # 3.6.1(10): a single lap with one row of bolts tilts.
            tilts = group.shear_planes == 1 and len(rows(group.positions, axis)) == 1 and at.joint.kind is JointKind.LAP
            factor = sheet.let(f"k{name}", "k1·αb of Table 3.4", min(k1 * alpha, 1.5 if tilts else 2.5))
            resistance = loose * factor * each.fu * diameter * each.thickness / at.options.gamma_m2
            sheet.let(f"Fb,{name},Rd", f"kh·k{name}·fu·d·t/γM2", resistance, Quantity.FORCE)
            ratios.append(forces[axis] / max(resistance, 1e-9))
        worst, every = np.hypot(*ratios).argmax(axis=0), np.arange(forces.shape[2])
        sheet.let("Fu,Ed", "on the worst fastener", np.abs(forces[0, worst, every]), Quantity.FORCE)
        sheet.let("Fv,Ed", "on the worst fastener", np.abs(forces[1, worst, every]), Quantity.FORCE)
        yield ratio_lines(sheet, "√((Fu,Ed/Fb,u,Rd)² + (Fv,Ed/Fb,v,Rd)²)", np.hypot(*ratios).max(axis=0))


@joint_clause("1-8/3.6.1 (Bp)", "Punching of a ply", recalled=True)
def punching(at: LoadedJoint) -> Iterator[Sheet]:
    for each in known_plies(at):
        tension, sheet = pull(at, each.group), Sheet()
        head = sheet.let("dm", "1.6 times the bolt's diameter", 1.6 * each.group.fastener.diameter, Quantity.SIZE)
        sheet.let("tp", "", each.ply.thickness, Quantity.SIZE)
        sheet.let("fu", "", each.fu, Quantity.STRESS)
        sheet.let("γM2", "", at.options.gamma_m2)
        sheet.let("Ft,Ed", "on the worst fastener", tension, Quantity.FORCE)
        resistance = 0.6 * math.pi * head * each.ply.thickness * each.fu / at.options.gamma_m2
        sheet.compare("Bp,Rd", "0.6·π·dm·tp·fu/γM2", resistance, tension > 0.01 * resistance)
        yield sheet


@joint_clause("1-8/3.9", "Slip of preloaded bolts", recalled=True)
def slip(at: LoadedJoint) -> Iterator[Sheet]:
    for group in at.joint.fasteners:
        fastener, sheet = group.fastener, Sheet()
        if fastener.kind is not FastenerKind.PRELOADED or fastener.grade is None:
            continue
        preload = sheet.let("Fp,C", "0.7·fub·As", 0.7 * fastener.grade.fu * fastener.stress_area, Quantity.FORCE)
        tension = sheet.let("Ft,Ed", "on the worst fastener", pull(at, group), Quantity.FORCE)
        loose = sheet.let("ks", "Table 3.6", 0.85 if resistances.is_oversized(fastener) else 1.0)
        planes = sheet.let("n", "", float(group.shear_planes))
        friction = sheet.let("μ", "", fastener.friction or _LEAST_FRICTION)
        sheet.let("γM3", "", _SLIP_FACTOR)
        sheet.let("Fv,Ed", "on the worst fastener", np.hypot(*in_plane(at, group)).max(axis=0), Quantity.FORCE)
        resistance = loose * planes * friction * (preload - 0.8 * tension) / _SLIP_FACTOR
        sheet.compare("Fs,Rd", "ks·n·μ·(Fp,C − 0.8·Ft,Ed)/γM3", resistance, ALWAYS)
        sheet.assume(ALWAYS, _SLIP)
        yield sheet
