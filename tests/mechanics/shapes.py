"""A section of each thin-walled shape, and the ways in which one can lie."""

import numpy as np

from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Shape

IPE300 = build_section("IPE 300", Shape.I, Dimensions(0.3, 0.15, 0.0071, 0.0107, 0.015))
UNEQUAL_I = build_section("I", Shape.I, Dimensions(0.6, 0.3, 0.008, 0.016, b_bottom=0.15, tf_bottom=0.012))
CHANNEL = build_section("U", Shape.CHANNEL, Dimensions(0.2, 0.08, 0.004, 0.006))
TEE = build_section("T", Shape.TEE, Dimensions(0.12, 0.1, 0.006, 0.008, 0.008))
ANGLE = build_section("L", Shape.ANGLE, Dimensions(0.12, 0.08, 0.008, 0.008, 0.01))
BOX = build_section("RHS", Shape.RHS, Dimensions(0.2, 0.1, 0.005, 0.005, 0.005, 0.0075))
LIPPED_C = build_section("C", Shape.C, Dimensions(0.2, 0.07, 0.002, 0.002, lip=0.02))
LIPPED_Z = build_section("Z", Shape.Z, Dimensions(0.2, 0.07, 0.002, 0.002, lip=0.02))
OPEN = (IPE300, UNEQUAL_I, CHANNEL, TEE, ANGLE, LIPPED_C, LIPPED_Z)

MIRROR_Y, MIRROR_Z = np.diag([-1.0, 1.0]), np.diag([1.0, -1.0])
QUARTER = np.array([[0.0, -1.0], [1.0, 0.0]])
MIRRORS = (np.eye(2), MIRROR_Y, MIRROR_Z, -np.eye(2))


def name_of(value):
    return getattr(value, "name", "")
