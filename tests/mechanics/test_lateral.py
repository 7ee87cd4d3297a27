"""Lateral and flexural-torsional buckling against closed forms."""

import math

import numpy as np
import pytest

from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.mechanics.lateral import critical_moment, eccentric_slenderness, monosymmetry
from ifccheck.mechanics.sections import transformed
from tests.mechanics.shapes import ANGLE, IPE300, MIRROR_Y, MIRROR_Z, OPEN, QUARTER, UNEQUAL_I, name_of

E, G = 210e9, 81e9


def critical_thrust(section, length, e_y, e_z):
    return math.pi**2 * E * section.A / eccentric_slenderness(section, length, length, length, e_y, e_z, G / E) ** 2


def test_monosymmetry_is_that_of_thin_plates():
    areas, levels = np.array([0.3 * 0.016, 0.15 * 0.012]), np.array([0.592, 0.006])
    centroid = (areas @ levels + 0.572 * 0.008 * 0.298) / UNEQUAL_I.A
    z, sideways = levels - centroid, areas * np.array([0.3, 0.15]) ** 2 / 12
    integral = z @ (sideways + areas * z**2) + 0.008 * ((0.584 - centroid) ** 4 - (0.012 - centroid) ** 4) / 4
    expected = z @ sideways / sideways.sum() - integral / (2 * UNEQUAL_I.Iy)
    assert monosymmetry(UNEQUAL_I) == pytest.approx(expected, rel=0.003)
    assert monosymmetry(transformed(UNEQUAL_I, MIRROR_Z)) == pytest.approx(-expected, rel=0.003)
    assert monosymmetry(IPE300) == 0


def test_the_critical_moment_is_timoshenkos_and_falls_with_a_load_on_top():
    Iz, It, Iw = 604e-8, 20.1e-8, 126e-9
    uniform = math.pi / 6 * math.sqrt(E * Iz * G * It * (1 + math.pi**2 * E * Iw / (36 * G * It)))
    assert critical_moment(E, G, Iz, It, Iw, np.array([6.0, 0.0]), 1) == pytest.approx([uniform, math.inf])
    above, below = (critical_moment(E, G, Iz, It, Iw, 6, 1, arm) for arm in (0.07, -0.07))
    assert above < uniform
    assert above * below == pytest.approx(uniform**2)


@pytest.mark.parametrize("section", OPEN, ids=name_of)
@pytest.mark.parametrize("lengths", [(3, 3, 3), (6, 2, 4), (3, 0, 3), (3, 3, 0)])
def test_a_centred_thrust_gives_the_torsional_slenderness(section, lengths):
    found = eccentric_slenderness(section, *lengths, np.zeros((2, 3)), 0.0, G / E)
    assert found == pytest.approx(np.full((2, 3), torsional_slenderness(section, *lengths, G / E)))


@pytest.mark.parametrize("side", [1, -1])
def test_a_far_thrust_buckles_the_bar_at_its_critical_moment(side):
    section, far = UNEQUAL_I, 1e4
    expected = critical_moment(E, G, section.Iz, section.It, section.Iw, 6, 1, 0, side * monosymmetry(section))
    assert critical_thrust(section, 6, 0, side * far) * far == pytest.approx(expected, rel=1e-3)


def test_a_thrust_at_the_shear_centre_bends_a_long_bar_without_twist():
    euler = math.pi**2 * E * ANGLE.I_minor / 36
    assert critical_thrust(ANGLE, 6, *ANGLE.shear_centre) == pytest.approx(euler)


@pytest.mark.parametrize("section", OPEN, ids=name_of)
@pytest.mark.parametrize("matrix", [MIRROR_Y, QUARTER, np.array([[0.8, -0.6], [0.6, 0.8]])])
def test_turning_the_section_with_its_load_changes_nothing(section, matrix):
    place = np.array([0.03, -0.08])
    turned = critical_thrust(transformed(section, matrix), 2, *(matrix @ place))
    assert turned == pytest.approx(critical_thrust(section, 2, *place))


def test_the_critical_moment_does_not_round_to_zero_under_a_very_high_load():
    """It tends to (G·It + π²·E·Iw/L²)/(2·C2·zg)."""
    Iz, It, Iw = 604e-8, 20.1e-8, 126e-9
    limit = (G * It + math.pi**2 * E * Iw / 36) / 2
    assert critical_moment(E, G, Iz, It, Iw, 6, 1, 1e9) * 1e9 == pytest.approx(limit)
