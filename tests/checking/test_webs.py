"""Web stresses at the root of a cantilever, by beam theory."""

import math

import numpy as np
import pytest

from ifccheck.checking.steel.webs import web_panels
from ifccheck.mechanics.sections import build_section, transformed
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.steel_details import Stiffeners
from tests.analysis.frames import at_node, cantilever
from tests.checking.batches import seen

GIRDER = build_section("I", Shape.I, Dimensions(1.04, 0.3, 0.008, 0.02))
BOX = build_section("box", Shape.RHS, Dimensions(0.42, 0.21, 0.01, 0.01))
V = 1e5


def panels(section, design=None, **tip):
    return web_panels(*seen(cantilever(2, section=section), at_node(1, **tip), **(design or {})))


def test_bending_and_shear_of_an_unstiffened_girder():
    web = panels(GIRDER, z=-V)
    inertia = (0.3 * 1.04**3 - 0.292) / 12
    assert (web.length[0], web.depth[0], web.t[0]) == pytest.approx((math.inf, 1, 0.008))
    assert (web.sigma[0, 0], web.psi[0, 0], web.tau[0, 0]) == pytest.approx((2 * V * 0.5 / inertia, -1, V / 0.008))


def test_stiffeners_give_the_panels_length():
    assert panels(GIRDER, {"stiffeners": Stiffeners(1.5)}, z=-V).aspect == pytest.approx(1.5)


def test_thrust_compresses_the_web_evenly_and_tension_does_not():
    pushed = panels(GIRDER, x=-V)
    assert pushed.sigma == pytest.approx(V / 0.02)
    assert pushed.psi == pytest.approx(1)
    assert not panels(GIRDER, x=V).sigma.any()


@pytest.mark.parametrize("side", [1, -1])
def test_sideways_bending_compresses_one_wall_of_a_box_and_torsion_shears_it(side):
    web = panels(BOX, y=side * V, mx=V)
    inertia = (0.42 * 0.21**3 - 0.4 * 0.19**3) / 12
    assert (web.sigma[0, 0], web.psi[0, 0]) == pytest.approx((2 * V * 0.1 / inertia, 1))
    assert 1 <= web.tau[0, 0] / (V / (2 * 0.2 * 0.41 * 0.01)) < 1.1


def test_more_of_the_web_is_compressed_where_the_compressed_flange_is_the_smaller():
    section = build_section("I", Shape.I, Dimensions(1.04, 0.4, 0.008, 0.02, b_bottom=0.2, tf_bottom=0.02))
    centroid = 0.2 * 0.02 * 0.51 / 0.02
    ratio = (0.5 - centroid) / (0.5 + centroid)
    assert panels(section, z=-V).psi[0, 0] == pytest.approx(-ratio)
    assert panels(transformed(section, np.diag([1.0, -1.0])), z=-V).psi[0, 0] == pytest.approx(-1 / ratio)


def test_a_tube_has_no_web():
    web = panels(build_section("tube", Shape.CHS, Dimensions(0.2, 0.2, 0.005, 0.005)), x=-V, z=V, mx=V)
    assert not (web.has_web.any() or web.sigma.any() or web.tau.any())
