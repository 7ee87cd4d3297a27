"""Struts and ties with varying force, varying section, holes, walls or an eccentric thrust, worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.codes.test_mv103_frames import OUT_OF_PLANE, Steel
from tests.codes.test_mv103_members import HELD, E, G, angle, both_sides, heb200, holds
from tests.models import (
    A42,
    HEB200_A,
    HEB200_WY,
    IPE300_A,
    IPE300_IY,
    ROLLER,
    Span,
    checked,
    clause,
    clauses,
    reasons,
    result,
    value,
)

HEB200_RADIUS_Z = 0.0507
OMEGA_100 = 2.01
ULTIMATE = {"limit_states": ["ultimate"]}


def omega(slenderness):
    x = A42 * slenderness**2 / (math.pi**2 * E)
    return 0.5 + 0.65 * x + math.sqrt((0.5 + 0.65 * x) ** 2 - x)


def says(found, words):
    return any(words in str(text) for text in found.assumptions)


def box(model):
    return model.box("SHS 80x4", 0.08, 0.08, 0.004, 0.004)


@both_sides
def test_a_force_that_grows_evenly_from_zero_shortens_a_pinned_strut_to_0_729(share, status):
    length = 100 * HEB200_RADIUS_Z / 0.729
    model = Span(length, heb200)
    model.line_load(model.uls, model.beam, (-share * A42 * HEB200_A / OMEGA_100 / length, 0, 0))
    found = model.strength()
    holds(clause(found, "3.7"), share, status)
    assert says(found, "3.4.5")


@both_sides
def test_two_point_loads_combine_by_3_4_6(share, status):
    length = 100 * HEB200_RADIUS_Z / math.sqrt(0.25 * 2**2 + 0.75 * 0.8**2)
    thrust = share * A42 * HEB200_A / OMEGA_100
    model = Span(length, heb200, start="fixed", end=None).axial(-0.25 * thrust)
    model.point_load(model.uls, model.beam, 0.4 * length, (-0.75 * thrust, 0, 0))
    holds(clause(model.strength(lateral_restraint="1 m"), "3.7"), share, status)


def test_a_given_beta_is_not_lowered():
    model = Span(5, heb200)
    model.line_load(model.uls, model.beam, (-50e3, 0, 0))
    assert value(model.strength(buckling_factor_z=1), "3.7", "βz") == 1


def test_a_shortened_angle_is_as_slender_as_a_shorter_one():
    model = Span(3, angle)
    model.line_load(model.uls, model.beam, (-20e3, 0, 0))
    assert value(model.strength(), "3.7", "λ") == pytest.approx(0.729 * 3 / 0.0195, rel=0.02)


@given(st.lists(st.floats(-1, 1), min_size=4, max_size=4))
def test_beta_is_never_below_that_of_the_exact_strut(loads):
    places, steps = np.array([0.2, 0.5, 0.7, 1.0]), 200
    loads = np.append(loads[:3], 0.05 + abs(loads[3])) * 1e5
    model = Span(5, heb200).axial(-loads[3])
    for place, load in zip(places[:3], loads[:3], strict=True):
        model.point_load(model.uls, model.beam, 5 * place, (-load, 0, 0))
    push = (places > (np.arange(steps)[:, None] + 0.5) / steps) @ loads
    slope = np.diff(np.eye(steps + 1)[:, 1:-1], axis=0) * steps
    curvature = np.diff(slope, axis=0) * steps
    inverse = np.linalg.eigvals(np.linalg.solve(curvature.T @ curvature, slope.T * push @ slope)).real.max()
    assert value(model.strength(), "3.7", "βz") >= 0.99 * math.pi * math.sqrt(inverse / push.max())


def truss_with_a_free_top_node(load, sideways):
    """The top chord is held out of plane at 0 and 4 m only, and pushed along itself at its start and its middle."""
    model = Steel()
    profile, uls = box(model), model.case("ULS 1")
    model.bar("Top", (0, 0, 1), (4, 0, 1), profile, model.steel)
    model.bar("Bottom", (1, 0, 0), (3, 0, 0), profile, model.steel, hinges=(True, True))
    for top, bottom in ((0, 1), (2, 1), (2, 3), (4, 3)):
        model.bar(f"D{top}{bottom}", (top, 0, 1), (bottom, 0, 0), profile, model.steel, hinges=(True, True))
        model.support((bottom, 0, 0), OUT_OF_PLANE)
    model.support((0, 0, 1), ROLLER)
    model.support((4, 0, 1), (True, True, True, True, False, False))
    model.node_load(uls, (0, 0, 1), (load, 0, 0))
    model.node_load(uls, (2, 0, 1), (sideways, 0, 0))
    return result(checked(model, **ULTIMATE), "Top")


@both_sides
def test_a_chord_with_two_forces(share, status):
    thrust = share * A42 * 11.75e-4 / omega((0.75 + 0.25 * 0.2) * 4 / 0.0307)
    found = truss_with_a_free_top_node(0.2 * thrust, 0.8 * thrust)
    assert (value(found, "3.7", "lz"), value(found, "3.7", "βz")) == pytest.approx((4, 0.8), rel=0.005)
    holds(clause(found, "3.7"), share, status)


def crossed_bay(shear, down=0.0):
    model = Steel()
    profile, uls = box(model), model.case("ULS 1")
    for x in (0, 4):
        model.bar(f"Post {x}", (x, 0, 0), (x, 0, 3), model.heb, model.steel, hinges=(True, True))
        model.bar(f"Diagonal {x}", (x, 0, 0), (2, 0, 1.5), profile, model.steel, hinges=(True, False))
        model.bar(f"Upper {x}", (2, 0, 1.5), (4 - x, 0, 3), profile, model.steel, hinges=(False, True))
        model.support((x, 0, 0), "fixed")
        model.support((x, 0, 3), OUT_OF_PLANE)
        model.node_load(uls, (x, 0, 3), (shear / 2, 0, -down))
    model.bar("Beam", (0, 0, 3), (4, 0, 3), model.heb, model.steel, hinges=(True, True))
    return checked(model, **ULTIMATE)


@both_sides
def test_an_equal_tension_in_the_crossing_diagonal_halves_the_length(share, status):
    found = result(crossed_bay(share * A42 * 11.75e-4 / omega(2.5 / 0.0307) * 2 * 4 / 5), "Diagonal 4")
    assert (value(found, "3.7", "lz"), value(found, "3.7", "βz")) == pytest.approx((5, 0.5), rel=0.005)
    holds(clause(found, "3.7"), share, status)
    assert says(found, "crossing diagonal")


def test_a_crossing_diagonal_holds_only_as_far_as_it_is_pulled():
    results = crossed_bay(60e3, 300e3)
    pull, push = value(result(results, "Diagonal 0"), "4.4", "N*"), value(result(results, "Diagonal 4"), "3.7", "N*")
    assert 0.2 < pull / push < 0.8
    assert value(result(results, "Diagonal 4"), "3.7", "βz") == pytest.approx(math.sqrt(1 - 0.75 * pull / push), 0.005)
    assert value(result(crossed_bay(0, 300e3), "Diagonal 4"), "3.7", "βz") == pytest.approx(1)


@pytest.mark.parametrize(
    ("thickness", "openings", "status"), [("115 mm", False, "pass"), ("110 mm", False, "fail"), ("24 cm", True, "fail")]
)
def test_only_a_thick_wall_without_openings_holds_a_column(thickness, openings, status):
    walls = {"axis": "z", "thickness": thickness, "openings": openings}
    found = Span(5.07, heb200).axial(-1.2 * A42 * HEB200_A / OMEGA_100).strength(code={"mv103": {"walls": walls}})
    assert found.status == status
    assert says(found, "2.1.1")


def long_strut(length, thrust):
    model = Steel()
    profile, uls = model.tube("CHS 168.3x5", 0.1683, 0.005), model.case("ULS 1")
    model.bar("Post", (0, 0, 0), (0, 0, 0.75 * length), model.heb, model.steel, hinges=(True, True))
    model.bar("Brace", (length, 0, 0), (0, 0, 0.75 * length), profile, model.steel, hinges=(True, True))
    for x in (0, length):
        model.support((x, 0, 0), "fixed")
    model.support((0, 0, 0.75 * length), OUT_OF_PLANE)
    model.node_load(uls, (0, 0, 0.75 * length), (0.8 * thrust, 0, 0))
    return model


@pytest.mark.parametrize(("number", "factor"), [("3.2.1", 1 / omega(10 / 0.0578)), ("4.2.1", -1)])
@both_sides
def test_a_brace_over_6_m_in_plan_bends_under_its_own_weight(number, factor, share, status):
    own_weight = 1.33 * 20.1 * 9.81 * 8 * 10 / 8 / 102e-6
    found = result(checked(long_strut(8, factor * (share * A42 - own_weight) * 25.7e-4), **ULTIMATE), "Brace")
    holds(clause(found, number), share, status)


def test_a_long_angle_in_tension_takes_its_own_weight_on_top_of_4_5_2():
    found = result(checked(long_strut(8, -100e3), {"section": "L150x15"}, **ULTIMATE), "Brace")
    assert value(found, "4.2.1", "σ*") - value(found, "4.2.1", "σg*") == pytest.approx(1.25 * 100e3 / 43e-4, rel=0.01)


def test_own_weight_is_not_added_up_to_6_m_nor_twice():
    assert "3.2.1" not in clauses(result(checked(long_strut(6, 50e3), **ULTIMATE), "Brace"))
    model = long_strut(8, 50e3)
    model.case("ULS 2", self_weight=True)
    assert "4.2.1" not in clauses(result(checked(model, **ULTIMATE), "Brace"))


def test_secondary_moments_are_left_out_on_request():
    model = long_strut(4, 0)
    model.node_load(model.live, (0, 0, 3), (100e3, 0, 0))
    assert "3.9.2" in clauses(result(checked(model, self_weight=True), "Brace"))
    found = result(checked(model, settings={"code": {"mv103": {"centred_trusses": True}}}, self_weight=True), "Brace")
    assert {"3.7", "3.9.1", "3.9.2"} & clauses(found) == {"3.7"}
    assert says(found, "secondary")


NET_AREA = IPE300_A - 4 * 0.022 * 0.0107
NET_MODULUS = (IPE300_IY - 4 * 0.022 * 0.0107 * 0.14465**2) / 0.15


@both_sides
def test_tension_on_the_net_section(share, status):
    holds(clause(Span(3).axial(share * A42 * NET_AREA).strength(holes="4x22"), "4.4"), share, status)


@both_sides
def test_tension_with_bending_on_the_net_section(share, status):
    moment = (share - 0.5) * A42 * NET_MODULUS
    found = Span(3).axial(0.5 * A42 * NET_AREA).end_moments(moment, moment).strength(holes="4x22", **HELD)
    holds(clause(found, "4.5"), share, status)


@both_sides
def test_a_bolted_angle(share, status):
    found = Span(2, angle).axial(share * A42 * (19.2e-4 - 2.2e-4) / 1.25).strength(holes="1x22")
    holds(clause(found, "4.5.2"), share, status)


def test_centred_compression_takes_the_gross_section():
    found = Span(2).axial(-500e3).strength(holes="4x22")
    assert [value(found, number, "A") for number in ("3.7", "3.9.1")] == pytest.approx([IPE300_A] * 2, rel=0.002)


# An HEB 300 that falls to an HEB 200: Iy 25170 and 5696 cm⁴, Iz 8563 and 2003 cm⁴, A 149.1 and 78.1 cm².
TAPERED = {"section": "HEB300", "taper": {"least": "HEB200"}}


@both_sides
def test_a_pinned_tapered_strut_follows_tabla_3_7(share, status):
    c = np.interp(math.sqrt(2003 / 8563), (0.4, 0.5), (0.583, 0.665))
    area = (149.1e-4 + HEB200_A) / 2
    found = Span(100 * math.sqrt(c * 8563e-8 / area), heb200).axial(-share * A42 * area / OMEGA_100).strength(**TAPERED)
    holds(clause(found, "3.7"), share, status)


def test_a_tapered_cantilever_buckles_as_its_least_section():
    found = Span(2.5, heb200, start="fixed", end=None).axial(-300e3).strength(**TAPERED)
    assert value(found, "3.7", "λ") == pytest.approx(5 / HEB200_RADIUS_Z, rel=0.005)
    assert value(found, "3.7", "A") == pytest.approx(HEB200_A, rel=0.005)


@both_sides
def test_the_small_end_of_a_taper_bears_its_own_forces(share, status):
    model = Span(2, heb200).axial(0.5 * A42 * HEB200_A).end_moments(0, (share - 0.5) * A42 * HEB200_WY)
    holds(clause(model.strength(section="HEB300", taper={"least": "HEB200", "ends": "end"}), "4.5"), share, status)


def slenderness_by_3_9_4_1(length, a, A, Ix, Iy, IT, IA, y0, rx):
    """In the norm's symbols, with β = β0 = 1. Y is the axis of symmetry."""
    iT2 = (IA + G / E / math.pi**2 * length**2 * IT) / Iy
    i02 = (Ix + Iy) / A
    total = iT2 + i02 + y0**2 + a * (rx - 2 * y0)
    root = math.sqrt(total**2 - 4 * iT2 * (i02 + a * (rx - a)))
    return length / math.sqrt(Iy / A) * math.sqrt((total + root) / (2 * iT2))


def thin_tee(b, h, t):
    """By its mid-lines, with Y towards the flange."""
    A, d = (b + h) * t, h**2 / 2 / (b + h)
    Ix, Iy = b * t * d**2 + t * (d**3 + (h - d) ** 3) / 3, t * b**3 / 12
    rx = (d * Iy + b * t * d**3 + t * (d**4 - (h - d) ** 4) / 4) / Ix
    return A, Ix, Iy, (b + h) * t**3 / 3, t**3 * (b**3 / 144 + h**3 / 36), d, rx


@pytest.mark.parametrize("arm", [0.08, -0.03])
@pytest.mark.parametrize(("share", "status"), [(0.95, "pass"), (1.05, "fail")])
def test_a_tee_under_eccentric_thrust_follows_3_9_4_1(arm, share, status):
    properties = thin_tee(0.12, 0.145, 0.01)
    slenderness = slenderness_by_3_9_4_1(3, arm, *properties)
    thrust = share * A42 * properties[0] / omega(slenderness)
    model = Span(3, lambda m: m.tee("T", 0.15, 0.12, 0.01, 0.01)).axial(-thrust).end_moments(thrust * arm, thrust * arm)
    found = model.strength()
    assert value(found, "3.9.4", "λT1") == pytest.approx(slenderness, rel=0.02)
    assert clause(found, "3.9.4").status == status


@pytest.mark.parametrize("arm", [0.3, -0.3])
def test_an_i_with_unequal_flanges_follows_3_9_4_1(arm):
    def unequal(model):
        sizes = {"BottomFlangeWidth": 0.12, "TopFlangeWidth": 0.2, "OverallDepth": 0.31, "WebThickness": 0.008}
        flanges = {"BottomFlangeThickness": 0.01, "TopFlangeThickness": 0.01}
        return model.file.create_entity("IfcAsymmetricIShapeProfileDef", "AREA", "Girder", **sizes, **flanges)

    top, bottom, web, I1, I2 = 0.002, 0.0012, 0.0024, 0.01 * 0.2**3 / 12, 0.01 * 0.12**3 / 12
    A, Iy = top + bottom + web, I1 + I2
    d1 = 0.3 * (bottom + web / 2) / A
    d2 = 0.3 - d1
    Ix, y0 = top * d1**2 + bottom * d2**2 + 0.008 * (d1**3 + d2**3) / 3, (d1 * I1 - d2 * I2) / Iy
    rx = (y0 * Iy + top * d1**3 - bottom * d2**3 + 0.002 * (d1**4 - d2**4)) / Ix
    IT = (0.32 * 0.01**3 + 0.3 * 0.008**3) / 3
    expected = slenderness_by_3_9_4_1(4, arm, A, Ix, Iy, IT, I1 * I2 / Iy * 0.09, y0, rx)
    found = Span(4, unequal).axial(-100e3).end_moments(100e3 * arm, 100e3 * arm).strength()
    assert value(found, "3.9.4", "λT1") == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("profile", [angle, lambda m: m.channel("U", 0.2, 0.075, 0.0085, 0.0115)])
def test_eccentricity_makes_angles_and_channels_more_slender(profile):
    found = Span(3, profile).axial(-40e3).end_moments(5e3, -5e3).strength(sway=False)
    assert abs(value(found, "3.9.4", "az")) == pytest.approx(2.5e3 / 40e3)
    assert value(found, "3.9.4", "λT1") > value(found, "3.7", "λ")
    assert "3.9.4" not in reasons(found)


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])
def test_tension_and_shear_meet_the_yield_criterion_of_2_6(share, status):
    model = Span(2, lambda m: m.tube("T", 0.1, 0.005), end=(False, True, True, False, False, False))
    area, modulus = math.pi * 0.095 * 0.005, math.pi * (0.05**4 - 0.045**4) / 0.1
    stress = share * A42 / 2
    model.node_load(model.uls, model.end, (stress * area, 0, 0), (stress * modulus, 0, 0))
    holds(clause(model.strength(), "5.3.5"), share, status)
