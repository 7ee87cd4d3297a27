"""A rigid base plate on a uniform block of pressure, with anchors that take what the block cannot."""

from dataclasses import dataclass

import numpy as np

from ifccheck.mechanics.joints.fasteners import about_pivot
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import JointPlate

_LEAST_LENGTH = 1e-6
"""What stays pressed of a plate that overturns, so that its pressure is huge and still finite."""


@dataclass(frozen=True, eq=False)
class BasePressure:
    pressure: Floats
    """(combination,)"""
    lengths: Floats
    """(2, combination): of the pressed block, along y and along z."""
    tension: Floats
    """(anchor, combination). With no anchors there is one row, of the pull that nothing takes."""


def base_pressure(
    plate: JointPlate, anchors: Floats, N: Floats, My: Floats, Mz: Floats, least_block: float = 0.25
) -> BasePressure:
    """`anchors` are (n, 2): y and z from the plate's centre. The forces are the member's own, N positive in tension.

    The block is centred under the thrust until it has shrunk to `least_block` of the side, and then the anchors outside
    it pull. The two moments are taken one by one and their effects added, which errs on the safe side.
    """
    N, My, Mz = np.broadcast_arrays(*np.atleast_1d(N, My, Mz))
    thrust, count = np.maximum(-N, 0.0), max(len(anchors), 1)
    lengths, by_moment = [], np.zeros((count, len(N)))
    for axis, (side, moment) in enumerate(((plate.along_y, Mz), (plate.along_z, My))):
        block = least_block * side if len(anchors) else _LEAST_LENGTH
        lengths.append(np.maximum(side - 2 * np.abs(moment) / np.maximum(thrust, 1e-9), block))
        centre = (side - block) / 2
        for sense in (1, -1):
            arms = centre - sense * anchors[:, axis] if len(anchors) else np.array([side])
            outside = np.where(arms > block / 2, arms, 0.0)
            by_moment += about_pivot(outside, np.maximum(sense * moment - thrust * centre, 0.0))
    pressure = (thrust + by_moment.sum(axis=0)) / (lengths[0] * lengths[1])
    return BasePressure(pressure, np.array(lengths), by_moment + np.maximum(N, 0.0) / count)
