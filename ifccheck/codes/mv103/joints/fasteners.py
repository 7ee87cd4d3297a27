"""7.5.1 to 7.5.8: bearing, and rivets and ordinary and fitted bolts in shear and tension."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.group_forces import pick, pull_on, shear_on, write_shear
from ifccheck.codes.mv103.joints.groups import (
    MILD_STEEL,
    design_strength,
    greatest_clearance,
    groups_of,
    packings_of,
    sharing,
    slight_force,
    unknown_strength,
)
from ifccheck.codes.mv103.strengths import CAPPED, ROUNDED, bolt_strength
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Fastener, FastenerGroup, FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Source, Text

_BOLTS = FastenerKind.ORDINARY, FastenerKind.FITTED
_BEARING = {FastenerKind.ORDINARY: 2.0, FastenerKind.RIVET: 2.5, FastenerKind.FITTED: 2.5, FastenerKind.PRELOADED: 3.0}
_ON_A_SUPPORT = JointKind.CLEAT, JointKind.END_PLATE
_NO_GRADE = Reason(Text("The bolts of a joint have no known grade (7.5)."), Text("Give the grade of that part."))
_NO_PLIES = Reason(
    Text("The parts on which the fasteners bear are not all known (7.5.1)."),
    Text("Describe the joint and its plates in a [[connections]] block."),
)
_NO_TEARING = Text("Block tearing, and shear on the net section of webs and end plates, are not checked.")


def graded(at: LoadedJoint, *kinds: FastenerKind) -> Iterator[tuple[FastenerGroup, float | None, Sheet]]:
    """Each group of these kinds, the strength of its fasteners, and a sheet that has a doubt if there is none."""
    for group in groups_of(at):
        if group.fastener.kind not in kinds:
            continue
        sheet, grade = Sheet(), group.fastener.grade
        if group.fastener.kind is FastenerKind.RIVET:
            sheet.assume(ALWAYS, Text("Rivets are taken to meet MV 105, with σr = 2400 kgf/cm2 (7.5.3)."))
            yield group, MILD_STEEL, sheet
        elif grade is None:
            sheet.doubt(ALWAYS, _NO_GRADE)
            yield group, None, sheet
        else:
            strength = bolt_strength(grade) if group.fastener.kind in _BOLTS else grade.fy
            sheet.assume(ALWAYS & (strength < ROUNDED * grade.fy), CAPPED)
            yield group, strength, sheet


def _counted_hole(fastener: Fastener) -> float:
    """A hole larger than 7.2 allows gives no more strength."""
    return min(fastener.hole, fastener.diameter + greatest_clearance(fastener))


def _write_section(group: FastenerGroup, strength: float, sheet: Sheet) -> float:
    """Rivets and fitted bolts fill their holes."""
    fastener = group.fastener
    if fastener.kind is FastenerKind.RIVET:
        sheet.let("σr", "7.5.3", strength, Quantity.STRESS)
    else:
        sheet.let("σt", "7.5.6", strength, Quantity.STRESS)
    sheet.let("n", "shear planes", float(group.shear_planes))
    shank = fastener.diameter if fastener.kind is FastenerKind.ORDINARY else _counted_hole(fastener)
    sheet.let("d", "of the shank in its hole", shank, Quantity.SIZE)
    return sheet.let("A", "π·d²/4", math.pi * shank**2 / 4, Quantity.AREA)


def _write_pull(pull: Floats, sheet: Sheet) -> Floats:
    return sheet.let("Ft*", "on one fastener (Anejo 5)", pull, Quantity.FORCE)


def _write_both(at: LoadedJoint, group: FastenerGroup, weight: float, sheet: Sheet) -> tuple[Floats, Floats]:
    """Of the fastener with the greatest hypot(weight·tension, shear)."""
    pull, shear = pull_on(at, group).total, np.hypot(*shear_on(at, group))
    worst = np.hypot(weight * pull, (1 + 0.3 * packings_of(at, group)) * shear).argmax(axis=0)
    return _write_pull(pick(pull, worst), sheet), write_shear(at, group, sheet, worst)


@joint_clause("7.5.1", "Bearing of the plates on rivets or bolts")
def bearing(at: LoadedJoint) -> Iterator[Sheet]:
    note = Sheet()
    note.assume(ALWAYS & bool(groups_of(at)), _NO_TEARING)
    yield note
    for group in groups_of(at):
        # The settings may leave the support out, and the report then says that it is taken as no weaker.
        support_is_assumed = at.joint.source is Source.SETTINGS and at.joint.kind in _ON_A_SUPPORT
        if len({ply.of_member for ply in group.plies}) < (1 if support_is_assumed else 2):
            sheet = Sheet()
            sheet.doubt(np.hypot(*shear_on(at, group)).max(axis=0) > slight_force(group), _NO_PLIES)
            yield sheet
        for ply in group.plies:
            sheet = Sheet()
            if (strength := design_strength(at, ply.grade, ply.thickness)) is None:
                sheet.doubt(ALWAYS, unknown_strength(ply.name))
            else:
                factor = sheet.let("k", "for this kind of fastener", _BEARING[group.fastener.kind])
                sheet.let("σu", "σe/γa (2.7)", strength, Quantity.STRESS)
                hole = sheet.let("a", "of the hole", _counted_hole(group.fastener), Quantity.SIZE)
                plies = sheet.let("e", "of the plies that bear", ply.thickness * sharing(group, ply), Quantity.SIZE)
                shear = write_shear(at, group, sheet)
                sheet.compare("Ra", "k·σu·a·e", factor * strength * hole * plies, shear != 0)
            yield sheet


@joint_clause("7.5.3", "Rivets in shear")
def rivet_shear(at: LoadedJoint) -> Iterator[Sheet]:
    for group, _, sheet in graded(at, FastenerKind.RIVET):
        area = _write_section(group, MILD_STEEL, sheet)
        shear = write_shear(at, group, sheet)
        sheet.compare("Rc", "0.8·σr·n·A", 0.8 * MILD_STEEL * group.shear_planes * area, shear != 0)
        sheet.drawing = drawing_of(at, group)
        yield sheet


@joint_clause("7.5.4", "Rivets in tension")
def rivet_tension(at: LoadedJoint) -> Iterator[Sheet]:
    for group, _, sheet in graded(at, FastenerKind.RIVET):
        area = _write_section(group, MILD_STEEL, sheet)
        pull = _write_pull(pull_on(at, group).total.max(axis=0), sheet)
        sheet.compare("Rt", "0.25·σr·A", 0.25 * MILD_STEEL * area, pull != 0)
        yield sheet


@joint_clause("7.5.5", "Rivets in tension and shear")
def rivet_interaction(at: LoadedJoint) -> Iterator[Sheet]:
    for group, _, sheet in graded(at, FastenerKind.RIVET):
        area = _write_section(group, MILD_STEEL, sheet)
        in_tension = sheet.let("Rt", "0.25·σr·A", 0.25 * MILD_STEEL * area, Quantity.FORCE)
        in_shear = sheet.let("Rc", "0.8·σr·n·A", 0.8 * MILD_STEEL * group.shear_planes * area, Quantity.FORCE)
        pull, shear = _write_both(at, group, in_shear / in_tension, sheet)
        sheet.let("η", "√((Ft*/Rt)² + (Fc*/Rc)²)", np.hypot(pull / in_tension, shear / in_shear))
        sheet.compare("η,lim", "", 1.0, (pull != 0) & (shear != 0))
        yield sheet


@joint_clause("7.5.6", "Ordinary or fitted bolts in shear")
def bolt_shear(at: LoadedJoint) -> Iterator[Sheet]:
    for group, strength, sheet in graded(at, *_BOLTS):
        if strength is not None:
            area = _write_section(group, strength, sheet)
            fitted = group.fastener.kind is FastenerKind.FITTED
            factor = sheet.let("k", "for this kind of fastener", 0.80 if fitted else 0.65)
            shear = write_shear(at, group, sheet)
            sheet.compare("Rc", "k·σt·n·A", factor * strength * group.shear_planes * area, shear != 0)
            sheet.drawing = drawing_of(at, group)
        yield sheet


@joint_clause("7.5.7", "Ordinary or fitted bolts in tension")
def bolt_tension(at: LoadedJoint) -> Iterator[Sheet]:
    for group, strength, sheet in graded(at, *_BOLTS):
        if strength is not None:
            sheet.let("σt", "7.5.6", strength, Quantity.STRESS)
            area = sheet.let("Ar", "", group.fastener.stress_area, Quantity.AREA)
            pull = _write_pull(pull_on(at, group).total.max(axis=0), sheet)
            sheet.compare("Rt", "0.8·σt·Ar", 0.8 * strength * area, pull != 0)
        yield sheet


@joint_clause("7.5.8", "Ordinary or fitted bolts in tension and shear")
def bolt_interaction(at: LoadedJoint) -> Iterator[Sheet]:
    for group, strength, sheet in graded(at, *_BOLTS):
        if strength is not None:
            area, planes = _write_section(group, strength, sheet), group.shear_planes
            pull, shear = _write_both(at, group, planes / math.sqrt(3), sheet)
            normal = sheet.let("σ*", "Ft*/A", pull / area, Quantity.STRESS)
            tangential = sheet.let("τ*", "Fc*/(n·A)", shear / (planes * area), Quantity.STRESS)
            sheet.let("σco", "√(σ*² + 3·τ*²)", np.sqrt(normal**2 + 3 * tangential**2), Quantity.STRESS)
            sheet.compare("σlim", "σt", strength, (pull != 0) & (shear != 0))
        yield sheet
