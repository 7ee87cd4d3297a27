"""Elastic normal stress in a section under bending about both axes."""

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section


def unit_bending_stresses(section: Section) -> Floats:
    """(2, fibres): the stress at each extreme fibre from My = 1 and from Mz = 1, with tension positive."""
    y, z = section.fibres.T
    determinant = section.Iy * section.Iz - section.Iyz**2
    return np.array([section.Iyz * y - section.Iz * z, section.Iyz * z - section.Iy * y]) / determinant
