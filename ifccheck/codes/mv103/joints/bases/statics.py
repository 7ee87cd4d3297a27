"""9.2.2, 9.2.4 and 9.2.5: what a rigid plate puts on the foundation and on its anchors."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.connections import LoadedJoint
from ifccheck.codes.mv103.joints.bases.reactions import reaction_of
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, JointKind, JointPlate

SAME_PLACE = 2e-3
_BLOCK = 1 / 4
_BLOCK_ARM = (1 - _BLOCK) / 2


@dataclass(frozen=True, eq=False)
class BaseForces:
    pressing: Floats
    """N, positive in compression."""
    leaning: Floats
    """|My|/D + |Mz|/B. Without anchors the plate overturns where this reaches N/2."""
    bearing: Floats
    """The greatest pressure, times the plate's area."""
    pull: Floats
    """On the worst anchor."""


def anchor_places(group: FastenerGroup) -> Floats:
    """(n, 2): y and z from the member's axis."""
    return (group.positions @ group.placement.axes[:2] + group.placement.lever)[:, 1:]


def base_forces(at: LoadedJoint, plate: JointPlate) -> BaseForces:
    """The norm treats one plane. N is shared between the two as their moments are, and the results are added.

    That keeps equilibrium, and is exact while the whole plate bears.
    """
    if at.joint.kind is JointKind.BEARING:
        pressing = reaction_of(at).pressing
        return BaseForces(pressing, 0 * pressing, pressing, 0 * pressing)
    pressing, sides = -at.forces[0], np.array([plate.along_y, plate.along_z])
    parts = np.abs(at.forces[[5, 4]]) / sides[:, None]
    leaning = parts.sum(axis=0)
    if not at.joint.fasteners:
        return BaseForces(pressing, leaning, _linear_law(pressing, leaning), 0 * pressing)
    shares = np.divide(parts, leaning, out=np.full(parts.shape, 0.5), where=leaning > 0)
    places = anchor_places(at.joint.fasteners[0]) / sides
    bearing, pull = np.sum(
        [shares[axis] * _anchored(pressing, leaning, places[:, axis], SAME_PLACE / sides[axis]) for axis in (0, 1)],
        axis=0,
    )
    return BaseForces(pressing, leaning, bearing, pull)


def _linear_law(pressing: Floats, leaning: Floats) -> Floats:
    with np.errstate(divide="ignore", invalid="ignore"):
        lifted = np.where(pressing > 2 * leaning, 4 * pressing**2 / (3 * (pressing - 2 * leaning)), np.inf)
    return np.where(6 * leaning <= pressing, pressing + 6 * leaning, lifted)


def _anchored(pressing: Floats, leaning: Floats, places: Floats, tolerance: float) -> Floats:
    """(2, combination): bearing and pull in one plane. Lengths are shares of the plate's side."""
    arm = float(np.abs(places).max())
    in_row = max(1, min(int((side * places > arm - tolerance).sum()) for side in (-1, 1)))
    tension = np.maximum((leaning - _BLOCK_ARM * pressing) / (arm + _BLOCK_ARM), 0.0)
    compression = pressing + tension
    bearing = np.minimum(_linear_law(pressing, leaning), np.maximum(compression, 0.0) / _BLOCK)
    # Clear of the foundation, the outer row takes the moment and all the anchors share the rest.
    on_row = leaning / max(arm, tolerance)
    hanging = on_row / in_row + (-pressing - on_row) / len(places)
    return np.array([bearing, np.where(compression < 0, hanging, tension / in_row)])
