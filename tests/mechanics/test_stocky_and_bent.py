import math

import pytest

from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Shape


@pytest.mark.parametrize("shape", [Shape.TEE, Shape.ANGLE, Shape.CHANNEL, Shape.I])
def test_a_flanged_shape_that_is_nearly_a_square_twists_like_one(shape):
    section = build_section("", shape, Dimensions(1, 1, 0.998, 0.499))
    assert section.It == pytest.approx(0.1406, rel=0.02)
    assert section.shear_centre == pytest.approx((0, 0), abs=0.005)


def test_a_bent_angle_is_a_strip_as_long_as_its_mid_line():
    t, r = 0.003, 0.004
    section = build_section("", Shape.ANGLE, Dimensions(0.08, 0.05, t, t, r, r + t))
    length = 0.08 + 0.05 - 2 * (r + t) + math.pi / 2 * (r + t / 2)
    assert (section.A, section.It) == pytest.approx((length * t, (length - 0.63 * t) * t**3 / 3), rel=1e-3)
