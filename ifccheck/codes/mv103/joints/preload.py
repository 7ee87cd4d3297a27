"""7.2.8 and 7.5.9 to 7.5.13: high-strength bolts."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.fasteners import graded
from ifccheck.codes.mv103.joints.group_forces import pull_on, write_shear
from ifccheck.codes.mv103.joints.groups import KGF, MM, keys_of
from ifccheck.codes.mv103.steel import KGF_PER_CM2
from ifccheck.model.joints import Fastener, FastenerGroup, FastenerKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_TONNES = {
    9000: {12: 5.5, 16: 10.3, 20: 16.2, 22: 20.2, 24: 23.3, 27: 30.6},
    6400: {12: 3.9, 16: 7.3, 20: 11.5, 22: 14.4, 24: 16.6, 27: 21.8},
}
"""N0 of 7.5.9, by yield strength in kgf/cm² (A10t and A8t) and diameter in mm."""
_CORE_OVER_STRESS_DEPTH = 1.2269 / 0.9382
"""A 60° thread takes 1.2269 pitches from the diameter of the core, and 0.9382 from that of the stress area."""
_UNTREATED = 0.30
_PREPARED = ((3600, 0.60), (2600, 0.52), (0, 0.45))


def write_preload(bolt: Fastener, strength: float, sheet: Sheet) -> float:
    tonnes = _TONNES.get(round(strength / KGF_PER_CM2), {}).get(round(bolt.diameter / MM))
    if tonnes is not None:
        preload = sheet.let("N0", "from the table of 7.5.9", tonnes * 1000 * KGF, Quantity.FORCE)
    else:
        lost = (bolt.diameter - math.sqrt(4 * bolt.stress_area / math.pi)) * _CORE_OVER_STRESS_DEPTH
        sheet.let("σe", "", strength, Quantity.STRESS)
        core = sheet.let("An", "of the thread's core", math.pi * (bolt.diameter - lost) ** 2 / 4, Quantity.AREA)
        preload = sheet.let("N0", "0.8·σe·An", 0.8 * strength * core, Quantity.FORCE)
    sheet.let("d", "", bolt.diameter, Quantity.SIZE)
    sheet.let("Ma", "0.18·d·N0", 0.18 * bolt.diameter * preload, Quantity.MOMENT)
    sheet.assume(ALWAYS, Text("High-strength bolts are taken as tightened to the torque Ma of 7.2.8."))
    return preload


def _friction(at: LoadedJoint, group: FastenerGroup) -> float:
    """The norm's value for the weakest ply, or the joint's own if that is lower."""
    allowed = _UNTREATED
    if keys_of(at).prepared_faces:
        weakest = min(((ply.grade and ply.grade.strength()) or 0.0 for ply in group.plies), default=0.0)
        allowed = next(value for least, value in _PREPARED if round(weakest / KGF_PER_CM2) >= least)
    return allowed if group.fastener.friction is None else min(allowed, group.fastener.friction)


@joint_clause("7.5.10, 7.5.12", "Slip of high-strength bolts")
def slip(at: LoadedJoint) -> Iterator[Sheet]:
    for group, strength, sheet in graded(at, FastenerKind.PRELOADED):
        if strength is not None:
            preload = write_preload(group.fastener, strength, sheet)
            pull = sheet.let("N*", "without the moments (7.5.13)", pull_on(at, group).direct, Quantity.FORCE)
            friction = sheet.let("μ", "7.5.10", _friction(at, group))
            planes = sheet.let("n", "shear planes", float(group.shear_planes))
            shear = write_shear(at, group, sheet)
            resistance = 1.07 * np.maximum(preload - pull, 0) * friction * planes
            sheet.compare("Rc", "1.07·(N0 − N*)·μ·n", resistance, shear != 0)
            sheet.drawing = drawing_of(at, group)
        yield sheet


@joint_clause("7.5.11", "Tension in high-strength bolts")
def tension(at: LoadedJoint) -> Iterator[Sheet]:
    for group, strength, sheet in graded(at, FastenerKind.PRELOADED):
        if strength is not None:
            preload = write_preload(group.fastener, strength, sheet)
            pull = sheet.let("Ft*", "on one fastener (Anejo 5)", pull_on(at, group).total.max(axis=0), Quantity.FORCE)
            sheet.compare("Rt", "N0", preload, pull != 0)
        yield sheet
