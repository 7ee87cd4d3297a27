"""CIRSOC 302 on trusses, chords on open frames, restraints and arches."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.test_cirsoc302 import ALLOWED, HEB200_RY, HEB200_RZ, E, both_ways, holds, omega, run, tabled
from tests.models import FORK, HEB200, HEB200_A, HEB200_IY, HEB200_WY, ROLLER, reasons, result, value

UNSET = {"buckling_factor_y": None, "buckling_factor_z": None}
SIDEWAYS = (False, True, False, False, False, False)


def truss(*blocks, **keys):
    """Four bays of 2 m, 2 m deep. The top chord is held sideways at every second node."""
    model = ModelBuilder("Truss")
    steel, profile, dead = model.material("F-24"), model.box("SHS", 0.1, 0.1, 0.005), model.case("Dead")
    for bay in range(4):
        x, falls = 2 * bay, bay < 2
        model.bar(f"top{bay}", (x, 0, 2), (x + 2, 0, 2), profile, steel)
        model.bar(f"bottom{bay}", (x, 0, 0), (x + 2, 0, 0), profile, steel)
        model.bar(f"diagonal{bay}", (x, 0, 2 * falls), (x + 2, 0, 2 - 2 * falls), profile, steel, hinges=(True, True))
    for node in range(5):
        model.bar(f"post{node}", (2 * node, 0, 0), (2 * node, 0, 2), profile, steel, z=(1, 0, 0), hinges=(True, True))
        model.support((2 * node, 0, 0), {0: FORK, 4: ROLLER}.get(node, SIDEWAYS))
        if node % 2 == 0:
            model.support((2 * node, 0, 2), (False, True, False, True, False, False))
    model.node_load(dead, (4, 0, 2), (0, 0, -50e3))
    return run(model, [{"select": "IfcStructuralCurveMember", "code": {"cirsoc302": keys}}, *blocks])


def test_a_chord_with_two_forces_has_a_shorter_length_across_its_truss():
    found = result(truss(), "top1")
    assert value(found, "2.2.4.1", "sKy") == pytest.approx(2)
    assert value(found, "2.2.4.1", "sKz") == pytest.approx(4 * (0.727 + 0.295 / 2 - 0.0224 / 4), rel=0.003)


def test_a_post_takes_its_whole_length_unless_its_joints_are_given():
    assert value(result(truss(), "post2"), "2.2.4.1", "sKy") == pytest.approx(2)
    found = result(truss(joint_distance="1.7 m", cross_beams=2), "post2")
    assert [value(found, "2.2.4.1", f"sK{axis}") for axis in "yz"] == pytest.approx([1.7, 1.4])


@both_ways
def test_a_restraint_carries_a_hundredth_of_the_strut(use):
    thrust = use * 100 * ALLOWED * math.pi * 0.01**2 / omega(1 / 0.005)
    model = ModelBuilder("Held strut")
    steel = model.material("F-24")
    for name, foot in (("lower", 0), ("upper", 3)):
        model.bar(name, (0, 0, foot), (0, 0, foot + 3), model.i_profile("HEB 200", **HEB200), steel, z=(1, 0, 0))
    model.bar("stay", (0, 0, 3), (0, 1, 3), model.round("rod", 0.02), steel, hinges=(True, True))
    model.support((0, 0, 0), (True, True, True, False, False, True))
    model.support((0, 0, 6), (True, True, False, False, False, False))
    model.support((0, 1, 3))
    model.node_load(model.case("Dead"), (0, 0, 6), (0, 0, -thrust))
    holds(result(run(model), "stay"), "2.5.2.4", use)


def on_frames(slenderness=125, **frames):
    thrust = ALLOWED * HEB200_A / omega(slenderness)
    keys = {"u_frames": {"spacing": "3 m", **frames}}
    return tabled("HEB200", 12, N=-thrust / 1e3, keys=keys, buckling_factor_y=0.25, buckling_factor_z=None)


BETA = 125 * HEB200_RZ / 3
H0 = 2.5 * 1.6 * 5 / 3 * ALLOWED * HEB200_A / omega(125) / (BETA**2 * 3)


@both_ways
def test_open_frames_between_held_ends_need_the_stiffness_h0(use):
    holds(on_frames(stiffness=f"{H0 / use} N/m", end_stiffness="rigid"), "2.5.2.1", use)


def test_end_frames_that_give_meet_the_design_formula_for_c2():
    first = 1.5
    second = (0.6 * first - 0.36) / (first - 1) * BETA
    found = on_frames(stiffness=f"{first * H0} N/m", end_stiffness=f"{second * H0} N/m")
    assert value(found, "2.5.2.1", "C1") == pytest.approx(first, rel=0.005)


def test_a_chord_that_needs_short_waves_is_beyond_the_method():
    assert "below 1.2" in reasons(on_frames(65, stiffness="1e6 kN/m"))


def test_a_girders_flange_is_the_chord_and_its_cross_beam_gives_the_stiffness():
    frames = {"spacing": "3 m", "beam_inertia_cm4": 8356, "beam_length": "5 m", "height": "1 m"}
    found = tabled(
        lambda m: m.i_profile("G", 1.04, 0.3, 0.012, 0.02), 12, My=500, level=True, keys={"u_frames": frames}, **UNSET
    )
    inertia = (0.3 * 1.04**3 - 0.288) / 12
    assert value(found, "2.5.2.1", "N") == pytest.approx(500e3 * 0.3 * 0.02 * 0.51 / inertia)
    assert value(found, "2.5.2.1", "H1") == pytest.approx(2 * E * 8356e-8 / 5)


def test_the_post_of_an_open_frame_works_to_ninety_per_cent():
    holds(
        tabled("HEB200", 2, N=0.95 * ALLOWED * HEB200_A / 1e3, keys={"u_frame_post": True}),
        "301 normal stress",
        0.95 / 0.9,
    )


def crown(quarter_force, moment=0, **arch):
    """The level piece at the top of an arch of 12 m by 2.4 m, whose quarter point slopes by 0.4."""
    keys = {"arch": {"span": "12 m", "rise": "2.4 m", "hinges": 2, **arch}}
    return tabled(
        "HEB200", 1, N=-quarter_force / math.hypot(1, 0.4) / 1e3, My=moment / 1e3, level=True, keys=keys, **UNSET
    )


HALF_ARC = 8.7 * math.asin(6 / 8.7)


@both_ways
def test_an_arch_buckles_in_its_plane_under_the_force_at_its_quarter_point(use):
    holds(crown(use * ALLOWED * HEB200_A / omega(1.06 * HALF_ARC / HEB200_RY)), "3.1.1", use)


@pytest.mark.parametrize(("load", "tilt"), [({}, 1), ({"on_hangers": 0.8}, 0.72), ({"on_posts": 0.8}, 1.36)])
@both_ways
def test_an_arch_buckles_sideways_by_how_its_load_tilts(load, tilt, use):
    holds(crown(use * ALLOWED * HEB200_A / omega(0.65 * tilt * 12 / HEB200_RZ), **load), "3.2", use)


@both_ways
def test_an_archs_moment_grows_as_it_deforms(use):
    euler = math.pi**2 * E * HEB200_IY / (1.06 * HALF_ARC) ** 2
    moment = (use * ALLOWED - 200e3 / HEB200_A) * (1 - 1.6 * 200e3 / euler) * HEB200_WY
    holds(crown(200e3, moment), "3.1.2", use)


def test_an_arch_beyond_the_tables_is_incomplete():
    found = crown(10e3, rise="0.3 m")
    assert found.status == "incomplete"
    assert "outside Tabla" in reasons(found)


def test_a_chord_keeps_its_whole_length_whatever_is_said_of_joints():
    plain, told = (result(truss(**keys), "top1") for keys in ({}, {"joint_distance": "1.7 m", "cross_beams": 2}))
    assert value(told, "2.2.4.1", "sKy") == pytest.approx(2)
    assert value(told, "2.2.4.1", "sKz") == pytest.approx(value(plain, "2.2.4.1", "sKz"))


def plate_arch(thrust, moment=0, **block):
    """The same crown, of a bar 100 mm wide and 200 mm deep."""
    keys = {"arch": {"span": "12 m", "rise": "2.4 m", "hinges": 2}}
    force = -thrust / math.hypot(1, 0.4) / 1e3
    block["yield_strength"] = "240 MPa"
    return tabled("100x200", 1, N=force, My=moment / 1e3, level=True, keys=keys, **(UNSET | block))


def test_holes_weaken_a_deformed_arch():
    holes = "2x20"
    whole, holed = plate_arch(100e3, 30e3), plate_arch(100e3, 30e3, holes=holes)
    assert value(holed, "3.1.2", "A") == pytest.approx(value(holed, "2.4.1", "A"))
    assert value(holed, "3.1.2", "NKi") == pytest.approx(value(whole, "3.1.2", "NKi"))
    assert value(holed, "3.1.2", "σM") == pytest.approx(30e3 / value(holed, "2.4.1", "Wy"))
    assert value(holed, "3.1.2", "σM") > value(whole, "3.1.2", "σM")


@pytest.mark.parametrize(
    ("taper", "depth"),
    [({}, 0.185), ({"form": "parabolic"}, 0.19), ({"form": "stepped", "full_share": 0.2}, 0.176)],
)
@both_ways
def test_an_arch_that_varies_takes_its_mean_section(taper, depth, use):
    thrust = use * ALLOWED * 0.1 * depth / omega(1.06 * HALF_ARC * math.sqrt(12) / depth)
    holds(plate_arch(thrust, taper={"least": "100x170", **taper}), "3.1.3", use)


def test_a_bent_arch_that_varies_adds_the_stress_in_its_least_section_and_stays_incomplete():
    found = plate_arch(100e3, 20e3, taper={"least": "100x170"}, buckling_factor_z=1)
    stress = omega(1.06 * HALF_ARC * math.sqrt(12) / 0.185) * 100e3 / 0.0185 + 20e3 * 6 / (0.1 * 0.17**2)
    holds(found, "3.1.3", stress / ALLOWED)
    assert found.status == "incomplete"
