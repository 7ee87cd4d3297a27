"""Plates against the makers' tables and the outline; buckling factors against plate theory."""

import math

import numpy as np
import pytest
import shapely
from scipy.linalg import eigh

from ifccheck.mechanics import plates
from ifccheck.mechanics.plates import plates_of, web_of
from ifccheck.mechanics.sections import build_section, transformed
from ifccheck.mechanics.sections.built_up import built_up_section
from ifccheck.model.section import Dimensions, Shape
from tests.mechanics.shapes import (
    ANGLE,
    BOX,
    CHANNEL,
    IPE300,
    MIRROR_Y,
    MIRRORS,
    OPEN,
    QUARTER,
    TEE,
    UNEQUAL_I,
    name_of,
)

PAIR = built_up_section("2U", [(CHANNEL, 0.1, 0), (transformed(CHANNEL, MIRROR_Y), -0.1, 0)])
LYING = [transformed(section, mirror) for section in (*OPEN, BOX) for mirror in MIRRORS]
LYING += [transformed(section, QUARTER @ mirror) for section in (ANGLE, BOX) for mirror in MIRRORS]


def test_clear_widths_are_those_of_the_tables():
    web, *flanges = plates_of(IPE300)
    assert (web.c, web.full_width) == pytest.approx((0.2486, 0.2786))
    assert [(flange.c, flange.full_width) for flange in flanges] == [pytest.approx((0.05645, 0.075))] * 4
    ipn200 = build_section("IPN", Shape.I, Dimensions(0.2, 0.09, 0.0075, 0.0113, 0.0075, 0.0045, 0.14))
    assert plates_of(ipn200)[0].c == pytest.approx(0.1591, abs=1e-4)
    assert sorted(wall.c for wall in plates_of(BOX)) == pytest.approx([0.085, 0.085, 0.185, 0.185])


@pytest.mark.parametrize("section", [*LYING, PAIR], ids=name_of)
def test_plates_lie_in_the_outline_with_their_free_ends_on_its_edge(section):
    solid = shapely.union_all([shapely.Polygon(part[0], part[1:]) for part in section.outline])
    found = plates_of(section)
    strips = [shapely.LineString(plate.ends).buffer(plate.t / 2, cap_style="flat") for plate in found]
    assert shapely.union_all(strips).difference(solid).area < 0.003 * section.A
    assert shapely.union_all(strips).area > 0.75 * section.A
    for plate in found:
        on_edge = [solid.boundary.distance(shapely.Point(end)) < 1e-6 for end in plate.ends]
        assert on_edge == [False, plate.outstand]


def test_webs_lie_between_two_flanges():
    web = web_of(UNEQUAL_I)
    assert (web.depth, web.count, web.flange_width, web.flange_thickness) == pytest.approx((0.572, 1, 0.15, 0.012))
    assert web_of(transformed(BOX, QUARTER)).depth == pytest.approx(0.09)
    assert web_of(BOX).count == web_of(PAIR).count == 2
    stacked = built_up_section("2I", [(IPE300, 0, 0), (IPE300, 0, 0.5)])
    assert web_of(TEE) is web_of(ANGLE) is web_of(stacked) is None


def test_one_unknown_chord_makes_all_the_plates_unknown():
    assert plates_of(built_up_section("IU", [(IPE300, 0, 0), (transformed(CHANNEL, QUARTER), 0, 0.2)])) == ()


def ritz_factor(psi, aspect):
    """Of a hinged plate, with a sine series across it."""
    n, y = np.arange(1, 9), (np.arange(400) + 0.5) / 400
    waves = np.sin(np.pi * np.outer(n, y))
    load = 2 * (waves * (1 - (1 - psi) * y)) @ waves.T / len(y)
    stiffness = [np.diag((m / aspect + n**2 * aspect / m) ** 2) for m in range(1, 12)]
    return 1 / max(eigh(load, each, eigvals_only=True)[-1] for each in stiffness)


@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.5, -1])
def test_internal_factors_follow_plate_theory(psi):
    for aspect in (0.4, 0.6, 0.8, 1, 5):
        assert 0.87 < plates.internal_factor(psi, aspect) / ritz_factor(psi, aspect) < (1.07 if aspect < 0.7 else 1.02)
    assert plates.internal_factor(psi) == plates.internal_factor(psi, 5)
    assert plates.long_internal_factor(psi) == pytest.approx(ritz_factor(psi, 6), rel=0.015)


def test_outstand_and_shear_factors_are_the_published_ones():
    psi = np.array([1.0, 0.0, -1.0])
    assert plates.outstand_factor(psi, True) == pytest.approx([0.43, 0.57, 0.85])
    assert plates.outstand_factor(psi, False) == pytest.approx([0.43, 1.7, 23.8], rel=0.005)
    assert plates.shear_factor(np.array([0.5, 1, 2, math.inf])) == pytest.approx([25.36, 9.34, 6.34, 5.34])
    assert plates.euler_plate_stress(210e9, 0.01) == pytest.approx(18.98e6, rel=1e-4)


def test_the_comparison_stress_meets_the_classical_interactions():
    def reserve(sigma, psi, tau):
        return plates.panel_comparison_stress(sigma, psi, tau, 100.0, 50.0) / math.sqrt(sigma**2 + 3 * tau**2)

    # σ/σcr + (τ/τcr)² = 1 in compression, and a circle in bending.
    assert [reserve(64, 1, 30), reserve(80, -1, 30), reserve(100, 0.3, 0), reserve(0, 1, 50)] == pytest.approx([1] * 4)
    assert plates.panel_comparison_stress(0.0, 1.0, 0.0, 100.0, 50.0) == pytest.approx(50 * math.sqrt(3))
