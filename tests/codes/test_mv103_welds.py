"""MV 103's welds, against the closed cases of its Anejo 6."""

import math

import numpy as np
import pytest

from ifccheck.codes.mv103.joints.welds.laps import frontal_with_lateral
from ifccheck.codes.mv103.joints.welds.strength import butt_welds, fillet_welds, geometry
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.model.joints import JointKind, Weld, WeldGroup
from tests.joints import HEB200, ON_END, ON_WEB, S275, joint, loaded, worst

SU, A = 275e6, 0.004
both_sides = pytest.mark.parametrize("share", [0.95, 1.05])


def line(start, end, throat=A, butt=False):
    return Weld(start, end, throat, (0.01, 0.01), butt)


def along_u(length, apart, **more):
    u, v = length / 2, apart / 2
    return line((-u, v), (u, v), **more), line((u, -v), (-u, -v), **more)


def along_v(length, apart, **more):
    u, v = apart / 2, length / 2
    return line((u, v), (u, -v), **more), line((-u, -v), (-u, v), **more)


def run(clause, welds, placement=ON_WEB, keys=None, grade=S275, continuous=True, gamma_a=None, **forces):
    made = joint(JointKind.WELDED, WeldGroup(tuple(welds), grade, continuous, placement), code={"mv103": keys or {}})
    return worst(clause, loaded(made, Mv103Options(gamma_a=gamma_a), **forces))


def near(value):
    """The annex rounds its factors to two figures."""
    return pytest.approx(value, rel=0.012)


@both_sides
@pytest.mark.parametrize(("angle", "beta"), [(0, 0.75), (30, 0.77), (60, 0.81), (90, 0.85)])
def test_lateral_oblique_and_frontal_welds_give_cases_1_to_3(share, angle, beta):
    turn = math.radians(angle)
    turned = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
    welds = [line(tuple(turned @ each.start), tuple(turned @ each.end)) for each in along_u(0.2, 0.1)]
    assert run(fillet_welds, welds, N=share * beta * 2 * A * 0.2 * SU).ratio == near(share)


@both_sides
@pytest.mark.parametrize(
    ("length", "end", "counted"),
    [
        (0.2, 0, 0.75 * 0.4),
        (0.1, 0, 0.85 * 0.1 / 3 + 0.75 * 0.2),
        (0.1, 1, 0.75 * 0.2 / 3 + 0.85 * 0.1),
        (0.04, 0, 0.85 * 0.1 + 0.75 * 0.08 / 3),
    ],
)
def test_frontal_with_lateral_welds_give_cases_4_to_7(share, length, end, counted):
    welds = (*along_u(length, 0.1), along_v(0.1, length)[end])
    assert run(frontal_with_lateral, welds, N=share * counted * A * SU).ratio == pytest.approx(share)


def test_two_upright_welds_in_bending_give_case_8():
    sigma, tau = 3 / math.sqrt(2) * 5e3 / (A * 0.2**2), 50e3 / (2 * A * 0.2)
    found = run(fillet_welds, along_v(0.2, 0.01), ON_END, Vz=50e3, My=5e3)
    assert found.values["σco"] == near(math.sqrt(sigma**2 + 1.8 * (sigma**2 + tau**2)))


def test_two_level_welds_in_bending_give_case_9():
    found = run(fillet_welds, along_u(0.2, 0.4), ON_END, My=40e3)
    assert found.values["σco"] == near(1.18 * 40e3 / (0.2 * 0.4 * A))


def test_the_web_welds_take_all_the_shear_as_in_case_10():
    modulus = (2 * A * 0.2 * 0.152**2 + 2 * A * 0.24**3 / 12) / 0.152
    found = run(fillet_welds, (*along_u(0.2, 0.3), *along_v(0.24, 0.01)), ON_END, Vz=250e3, My=20e3)
    expected = math.sqrt(1.4 * (20e3 / modulus * 0.24 / 0.304) ** 2 + 1.8 * (250e3 / (2 * 0.24 * A)) ** 2)
    assert found.values["σco"] == near(expected)


@pytest.mark.parametrize("length", [0.06, 0.1, 0.19])
def test_torque_is_a_couple_as_in_cases_11_and_12(length):
    force, arm = 20e3, 0.15
    lateral = run(fillet_welds, along_u(length, 0.1), Vz=force, My=force * arm)
    frontal = run(fillet_welds, along_v(length, 0.1), Vz=force, My=force * arm)
    stress, lever = force / (length * A), arm / (0.1 + A)
    # Case 11 prints 1.4 for 0.35, as if one weld took all the shear. Case 13 shares it between the two.
    assert lateral.values["σco"] == near(stress * math.sqrt(0.35 + 1.8 * lever**2))
    assert "case 11" in lateral.assumptions
    assert frontal.values["σco"] == near(1.34 * stress * (0.5 + lever))


@pytest.mark.parametrize("length", [0.06, 0.1, 0.15, 0.19])
def test_a_ring_and_a_channel_of_welds_take_no_more_torque_than_cases_13_and_14(length):
    sides, ends = along_u(length, 0.1), along_v(0.1, length)
    couple = 0.75 * SU * length * A * (0.1 + A)
    ring = run(fillet_welds, (*sides, *ends), My=couple + 0.75 * SU * 0.1 * A * (length + A))
    channel = run(fillet_welds, (*sides, ends[0]), My=couple + 0.14 * SU * 0.1**2 * A)
    assert 0.99 < ring.ratio < 1.35
    assert 0.99 < channel.ratio < 1.4


def test_a_square_ring_in_torsion_gives_case_15():
    found = run(fillet_welds, (*along_u(0.3, 0.3), *along_v(0.3, 0.3)), ON_END, T=20e3)
    assert found.values["τa*"] == pytest.approx(20e3 / (2 * 0.304**2 * A), rel=0.02)
    assert "case 17" in found.doubts


def test_craters_penetration_and_the_material_factor_count():
    found = run(
        fillet_welds, along_u(0.2, 0.1), keys={"weld_penetration": "2 mm"}, continuous=False, gamma_a=1.1, N=2e5
    )
    assert found.ratio == near(2e5 / (0.75 * 2 * 0.005 * 0.19 * SU / 1.1))


def test_a_weld_that_is_all_craters_fails_and_one_of_no_grade_is_doubted():
    assert run(fillet_welds, along_u(0.006, 0.1), continuous=False, N=1e3).ratio > 1
    unknown = run(fillet_welds, along_u(0.2, 0.1), grade=None, N=1e3)
    assert math.isnan(unknown.ratio)
    assert "not known" in unknown.doubts


@both_sides
def test_butt_welds_of_the_flanges_alone_are_checked_as_steel(share):
    found = run(butt_welds, along_u(0.2, 0.185, throat=0.01, butt=True), ON_END, N=share * 2 * 0.2 * 0.01 * SU)
    assert found.ratio == pytest.approx(share)


def test_a_butt_weld_of_the_whole_section_needs_no_calculation():
    flanges = [Weld((-0.1, v), (0.1, v), 0.015, (0.015, 0.02), True) for v in (-0.0925, 0.0925)]
    web = Weld((0, -0.085), (0, 0.085), 0.009, (0.009, 0.02), True)
    found = run(butt_welds, (*flanges, web), ON_END, N=HEB200.A * SU)
    assert math.isnan(found.ratio)
    assert "8.2.1" in found.assumptions


@pytest.mark.parametrize(("angle", "passes"), [(60, True), (55, False)])
def test_plates_must_meet_at_60_degrees(angle, passes):
    assert (run(geometry, along_u(0.2, 0.1), keys={"weld_angle": angle}).ratio <= 1) is passes


def test_a_throat_thicker_than_its_plate_is_doubted():
    assert "thinner part" in run(geometry, along_u(0.2, 0.1, throat=0.012)).doubts
    assert not run(geometry, along_u(0.2, 0.1)).doubts


@pytest.mark.parametrize(("support", "thinner"), [(0.02, 0.01), (0.008, 0.008)])
def test_a_butt_weld_from_both_faces_counts_its_plate_once(support, thinner):
    welds = [Weld((u, -0.1), (u, 0.1), 0.005, (0.01, support), True) for u in (-0.0025, 0.0025)]
    assert run(butt_welds, welds, ON_END, N=0.2 * thinner * SU).ratio == pytest.approx(1)


def test_butt_welds_that_leave_out_the_web_are_calculated_however_great():
    flanges = [Weld((-0.1, v), (0.1, v), 0.02, (0.02, 0.02), True) for v in (-0.09, 0.09)]
    assert run(butt_welds, flanges, ON_END, N=0.008 * SU).ratio == pytest.approx(1)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_lap_takes_the_worse_side_of_its_plate(sign):
    force = 100 * A * 0.2 * 1e6
    found = run(fillet_welds, [line((-0.1, -A / 2), (0.1, -A / 2))], Vz=force, Vy=sign * force)
    assert found.values["σco"] == near(math.sqrt(1.8 * 2) * 100e6)
