"""What the guide's rules for plates share."""

import math

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT
from ifccheck.codes.dav.buckling import S275
from ifccheck.codes.dav.joints.keys import DavJointOptions
from ifccheck.codes.dav.steel import GAMMA_M, SHEAR_SHARE
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

CONCRETE_SHARE = 16 / 25
"""The design strength that 4.3.3 gives for HA25, over its fck."""
SLIGHT_STRESS = SLIGHT * S275 / GAMMA_M

NO_PLATE = Reason(
    Text("The size or the steel of the joint's plate is not known."), Text("Give the plate in a [[connections]] block.")
)
NO_CONCRETE = Reason(
    Text("The strength of the concrete that the joint bears on is not known."),
    Text("Give the concrete in a [[connections]] block."),
)
NO_RULE = Reason(
    Text("The joint carries a force for which the guide has no rule: tension, shear, bending or torsion."),
    Text("Check the joint by another code."),
)
PUNCHING = Text("Punching of the slab is not checked here (4.5.2, 4.6.2).")


def keys_of(at: LoadedJoint) -> DavJointOptions:
    return at.keys("dav", DavJointOptions)


def doubted(reason: Reason) -> Sheet:
    sheet = Sheet()
    sheet.doubt(ALWAYS, reason)
    return sheet


def plate_strength(at: LoadedJoint) -> float | None:
    """A stronger steel counts as S275, which is all that the guide knows."""
    plate = at.joint.plate
    strength = plate.grade.strength(plate.thickness) if plate and plate.grade else None
    return min(strength, S275) / GAMMA_M if strength else None


def concrete_strength(at: LoadedJoint) -> float | None:
    return at.joint.foundation.strength if at.joint.foundation else None


def write_reach(
    sheet: Sheet, thickness: float, steel: float, concrete: float, confinement: float
) -> tuple[float, float]:
    """The pressure that the concrete can take, and the overhang at which the plate can take it too."""
    sheet.let("fck", "", concrete, Quantity.STRESS)
    sheet.let("kc", "1 unconfined, up to 3.3 confined", confinement)
    pressure = sheet.let("pd", "0.64·fck·kc", CONCRETE_SHARE * concrete * confinement, Quantity.STRESS)
    sheet.let("fd", "fy/1.05", steel, Quantity.STRESS)
    sheet.let("t", "", thickness, Quantity.SIZE)
    return pressure, sheet.let("v", "t·√(fd/(2·pd))", thickness * math.sqrt(steel / (2 * pressure)), Quantity.SIZE)


def bending_stresses(at: LoadedJoint) -> Floats:
    """(combination, fibre), with tension positive."""
    return at.forces[4:].T @ unit_bending_stresses(at.section)


def is_twisted(at: LoadedJoint) -> Flags:
    return np.abs(at.forces[3]) > SHEAR_SHARE * SLIGHT_STRESS * at.section.Wt


def is_sheared(at: LoadedJoint) -> Flags:
    stress = np.hypot(at.forces[1] / at.section.As_y, at.forces[2] / at.section.As_z)
    return (stress > SHEAR_SHARE * SLIGHT_STRESS) | is_twisted(at)


def is_pulled(at: LoadedJoint) -> Flags:
    """As a whole, or at an edge."""
    axial = at.forces[0] / at.section.A
    return (axial > SLIGHT_STRESS / 50) | (axial + bending_stresses(at).max(axis=1) > SLIGHT_STRESS)
