"""7.1.6, 7.1.7, 7.2 and 7.3: holes, spacing, edges, grip and number."""

from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.group_forces import shear_on
from ifccheck.codes.mv103.joints.groups import greatest_clearance, groups_of, keys_of, slight_force
from ifccheck.mechanics.joints.fasteners import IN_LINE, edge_distances, least_edge_distance, spacings
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

_NO_EDGE = 0.5
"""From here on an outline stands for an edge that is not free."""
_GRIP = {FastenerKind.RIVET: 4.5, FastenerKind.ORDINARY: 4.5, FastenerKind.FITTED: 6.5}
_WHOLE = 1 - 1e-6
_SPLIT = Text("Give the whole force to one means of joining.")


def _with_hole(group: FastenerGroup) -> tuple[Sheet, float]:
    sheet = Sheet()
    return sheet, sheet.let("a", "of the hole", group.fastener.hole, Quantity.SIZE)


def _write_thinnest(group: FastenerGroup, sheet: Sheet) -> float:
    return sheet.let("e", "of the thinnest ply", min(ply.thickness for ply in group.plies), Quantity.SIZE)


@joint_clause("7.1.6, 7.1.7", "Different means of joining in one joint", detailing=True)
def mixed_means(at: LoadedJoint) -> Iterator[Sheet]:
    """Groups that each take the whole force stand in series, and are not mixed."""
    sheet, kinds = Sheet(), {each.fastener.kind for each in groups_of(at) if each.placement.share < _WHOLE}
    welded = sum(each.placement.share for each in at.joint.welds)
    if 0 < welded < _WHOLE and kinds - {FastenerKind.PRELOADED}:
        sheet.doubt(ALWAYS, Reason(Text("Only high-strength bolts may share a force with welds (7.1.6)."), _SPLIT))
    if {FastenerKind.RIVET, FastenerKind.ORDINARY} <= kinds:
        sheet.doubt(ALWAYS, Reason(Text("Ordinary bolts may not share a force with rivets (7.1.7)."), _SPLIT))
    yield sheet


@joint_clause("7.2.2, 7.2.5, 7.2.7", "Size of the holes", detailing=True)
def hole_size(at: LoadedJoint) -> Iterator[Sheet]:
    for group in groups_of(at):
        sheet = Sheet()
        shank = sheet.let("d", "", group.fastener.diameter, Quantity.SIZE)
        clearance = sheet.let("Δ", "for this kind of fastener", greatest_clearance(group.fastener), Quantity.SIZE)
        sheet.let("a", "of the hole", group.fastener.hole, Quantity.SIZE)
        sheet.compare("amax", "d + Δ", shank + clearance, ALWAYS)
        yield sheet


@joint_clause("7.3.1 a", "Least spacing of the holes", detailing=True)
def least_spacing(at: LoadedJoint) -> Iterator[Sheet]:
    for group in (each for each in groups_of(at) if len(each.positions) > 1):
        sheet, hole = _with_hole(group)
        factor = sheet.let("k", "for this kind of fastener", 3.0 if group.fastener.kind is FastenerKind.RIVET else 3.5)
        sheet.let("smin", "k·a", factor * hole, Quantity.SIZE)
        sheet.compare("s", "", spacings(group.positions).least, ALWAYS)
        yield sheet


@joint_clause("7.3.1 b", "Greatest spacing of the holes", detailing=True)
def greatest_spacing(at: LoadedJoint) -> Iterator[Sheet]:
    for group in (each for each in groups_of(at) if len(each.positions) > 1 and each.plies):
        sheet, hole = _with_hole(group)
        thinnest = _write_thinnest(group, sheet)
        sheet.let("s", "", spacings(group.positions).greatest, Quantity.SIZE)
        sheet.compare("smax", "min(8·a, 15·e)", min(8 * hole, 15 * thinnest), ALWAYS)
        yield sheet


@joint_clause("7.3.1 c", "Least distance from a hole to any edge", detailing=True)
def least_edge(at: LoadedJoint) -> Iterator[Sheet]:
    for group in groups_of(at):
        for ply in group.plies:
            sheet, hole = _with_hole(group)
            if ply.outline is None:
                unknown = Text("The edges of {part} are not known, and are taken to meet 7.3.1.", part=ply.name)
                sheet.assume(ALWAYS, unknown)
            else:
                sheet.let("tmin", "1.5·a", 1.5 * hole, Quantity.SIZE)
                sheet.compare("t2", "", least_edge_distance(group.positions, ply.outline), ALWAYS)
            yield sheet


@joint_clause("7.3.1 d", "Distance to the edge towards which a fastener pushes")
def front_edge(at: LoadedJoint) -> Iterator[Sheet]:
    """An edge is in front of a force that points within 60° of it."""
    for group in groups_of(at):
        shear = shear_on(at, group)
        size = np.hypot(*shear)
        for ply in group.plies:
            if ply.outline is None:
                continue
            u, v = shear if ply.of_member else -shear
            ahead = (np.array([-u, u, -v, v]) >= size / 2) & (size > slight_force(group))
            distances = edge_distances(group.positions, ply.outline).T[..., None]
            nearest = np.where(ahead, distances, np.inf).min(axis=(0, 1))
            sheet, hole = _with_hole(group)
            sheet.let("t1", "", nearest, Quantity.SIZE)
            ratio = 2 * hole / np.maximum(nearest, 1e-9)
            # A distance that is just enough says nothing of how much more load the member could take.
            sheet.let("η", "2·a/t1 where it exceeds 1, else 0", np.where(ratio > 1 + 1e-9, ratio, 0.0))
            sheet.compare("η,lim", "", 1.0, nearest < _NO_EDGE)
            yield sheet


def _to_the_sides(group: FastenerGroup, outline: Floats) -> Floats:
    """From the nearest fastener that clamps the plies, of whichever group."""
    others = edge_distances(group.neighbours, outline)
    return np.vstack([edge_distances(group.positions, outline), others[others.all(axis=1)]]).min(axis=0)


@joint_clause("7.3.1 e", "Greatest distance from the holes to an edge", detailing=True)
def greatest_edge(at: LoadedJoint) -> Iterator[Sheet]:
    """On each side, the edge that could gape is that of the ply that ends first."""
    for group in groups_of(at):
        if not group.plies:
            continue
        outlined = [(ply, ply.outline) for ply in group.plies if ply.outline is not None]
        sides = [(ply, _to_the_sides(group, outline)) for ply, outline in outlined]
        first = np.min([np.full(4, np.inf), *(each for _, each in sides)], axis=0)
        free = first < _NO_EDGE
        for ply, distances in sides:
            # A gusset or a supporting web runs on past the heel of an angle, where the plies have already parted.
            if ply.contour is not None:
                free &= _to_the_sides(group, ply.contour) > first - IN_LINE
            elif ply.is_member and at.joint.kind is JointKind.LAP:
                free &= distances < _NO_EDGE
        if free.any():
            sheet, hole = _with_hole(group)
            thinnest = _write_thinnest(group, sheet)
            sheet.let("t", "", float(first[free].max()), Quantity.SIZE)
            sheet.compare("tmax", "min(3·a, 6·e)", min(3 * hole, 6 * thinnest), ALWAYS)
            yield sheet


@joint_clause("7.3.3", "Thickness that a rivet or bolt grips", detailing=True)
def grip(at: LoadedJoint) -> Iterator[Sheet]:
    for group in (each for each in groups_of(at) if each.fastener.kind in _GRIP and each.plies):
        sheet = Sheet()
        shank = sheet.let("d", "", group.fastener.diameter, Quantity.SIZE)
        factor = sheet.let("k", "for this kind of fastener", _GRIP[group.fastener.kind])
        sheet.let("Σe", "", group.grip, Quantity.SIZE)
        sheet.compare("Σe,max", "k·d", factor * shank, ALWAYS)
        yield sheet


@joint_clause("7.3.4", "Least number of rivets or bolts", detailing=True)
def least_number(at: LoadedJoint) -> Iterator[Sheet]:
    """A group of unknown kind may be only a part of its joint."""
    if at.joint.kind is JointKind.UNKNOWN:
        return
    exempt = keys_of(at).secondary
    for group in groups_of(at):
        sheet = Sheet()
        sheet.let("nmin", "2, or 1 where secondary is given", 1.0 if exempt else 2.0)
        sheet.compare("n", "", float(len(group.positions)), ALWAYS)
        if exempt and len(group.positions) == 1:
            sheet.assume(ALWAYS, Text("The member is taken as secondary, so one fastener may hold it (7.3.4)."))
        yield sheet
