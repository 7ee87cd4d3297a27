"""Each clause just under and just over a resistance that is worked by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.codes.ec3 import Ec3, axial
from ifccheck.codes.ec3.joints import bolts, plates, plies, welds
from ifccheck.mechanics.sections.standard import build_section
from ifccheck.model.joints import FastenerKind, Foundation, JointKind, JointPlate, Weld, WeldGroup
from ifccheck.model.member import DesignData
from ifccheck.model.section import Dimensions, Make, Shape
from tests.joints import ON_END, S275, bolt, bolted, grid, joint, loaded, side_welds, worst

OPTIONS = Ec3().options
ANGLE = build_section("L80x8", Shape.ANGLE, Dimensions(0.08, 0.08, 0.008, 0.008), Make.ROLLED)
both_sides = pytest.mark.parametrize("share", [0.98, 1.02])


def lap(clause, group, **more):
    return worst(clause, loaded(joint(JointKind.LAP, group), OPTIONS, **more))


def near(share):
    return pytest.approx(share, rel=5e-3)


@pytest.mark.parametrize(("layout", "holds"), [({}, True), ({"edge": 0.025}, False), ({"pitch": 0.047}, False)])
def test_spacing(layout, holds):
    group = bolted(grid(2, pitch=layout.get("pitch", 0.049)), edge=layout.get("edge", 0.027))
    assert (lap(bolts.spacing, group).ratio <= 1) is holds


@both_sides
def test_a_long_joint_with_packings_loses_shear_resistance(share):
    group = replace(bolted(grid(8)), packing=0.01)
    resistance = 8 * 0.6 * 800e6 * 245e-6 / 1.25 * (1 - (0.49 - 0.3) / 4) * (0.18 / 0.19)
    assert lap(bolts.shear_and_tension, group, N=share * resistance).ratio == near(share)


@both_sides
def test_shear_with_tension(share):
    at = joint(JointKind.END_PLATE, bolted(grid(2, 2), placement=ON_END))
    found = worst(bolts.shear_and_tension, loaded(at, OPTIONS, N=share * 4 * 0.7 * 141.1e3, Vz=share * 2 * 94.1e3))
    assert found.ratio == near(share)


@both_sides
def test_a_single_lap_with_one_bolt_bears_no_more_than_1_5_fu(share):
    force = share * 1.5 * 430e6 * 0.02 * 0.01 / 1.25
    assert lap(bolts.bearing, bolted(grid(1), end=0.08), N=force).ratio == near(share)


@both_sides
def test_punching(share):
    at = joint(JointKind.END_PLATE, bolted(grid(2, 2), placement=ON_END, thickness=0.005))
    force = 4 * share * 0.6 * math.pi * 0.032 * 0.005 * 430e6 / 1.25
    assert worst(bolts.punching, loaded(at, OPTIONS, N=force)).ratio == near(share)


@both_sides
def test_slip(share):
    group = bolted(grid(2), bolt(kind=FastenerKind.PRELOADED, friction=0.4))
    assert lap(bolts.slip, group, N=share * 2 * 0.4 * 0.7 * 800e6 * 245e-6 / 1.25).ratio == near(share)


@both_sides
def test_the_net_section_of_a_gusset(share):
    force = share * 0.9 * (0.08 - 0.022) * 0.01 * 430e6 / 1.25
    assert lap(plies.plate_section, bolted(grid(3)), N=force).ratio == near(share)


@both_sides
def test_a_block_between_two_lines(share):
    force = 430e6 * (0.06 - 0.022) * 0.01 / 1.25 + 275e6 * 2 * (0.11 - 0.033) * 0.01 / math.sqrt(3)
    assert lap(plies.block_tearing, bolted(grid(2, 2, gauge=0.06), edge=0.3), N=share * force).ratio == near(share)


@both_sides
@pytest.mark.parametrize(("count", "beta"), [(2, 0.4), (3, 0.5)])
def test_an_angle_bolted_by_one_leg(share, count, beta):
    force = share * beta * (ANGLE.A - 0.022 * 0.008) * 430e6 / 1.25
    group = bolted(grid(count, pitch=0.055), thickness=0.008)
    assert lap(plies.member_section, group, section=ANGLE, N=force).ratio == near(share)


@pytest.mark.parametrize(
    ("throat", "length", "holds"), [(0.003, 0.04, True), (0.0025, 0.1, False), (0.006, 0.045, False)]
)
def test_the_least_weld(throat, length, holds):
    assert (lap(welds.sizes, side_welds(length, throat=throat)).ratio <= 1) is holds


@both_sides
def test_side_fillets(share):
    force = share * 2 * 0.19 * 0.005 * 430e6 / (math.sqrt(3) * 0.85 * 1.25)
    assert lap(welds.resistance, side_welds(), N=force).ratio == near(share)


@both_sides
def test_a_thin_end_plate_yields_in_mode_1(share):
    group = bolted(np.array([(0.0, 0.14), (0.0, -0.14)]), placement=ON_END)
    at = joint(JointKind.END_PLATE, group, plate=JointPlate(0.2, 0.36, 0.01, S275))
    length = 0.04 + 2 * 0.04 + 0.625 * 0.04
    force = share * 4 * (0.25 * length * 0.01**2 * 275e6) / 0.04
    assert worst(plates.t_stub, loaded(at, OPTIONS, N=force)).ratio == near(share)


@both_sides
def test_a_base_plate_bears_on_its_section_widened_by_c(share):
    strength = 2 / 3 * 25e6 / 1.5
    c = 0.02 * math.sqrt(275e6 / (3 * strength))
    area = (0.2 + 2 * c) ** 2 - (0.2 - 0.009) * (0.2 - 0.03 - 2 * c)
    at = joint(JointKind.BASE, plate=JointPlate(0.4, 0.4, 0.02, S275), foundation=Foundation(25e6))
    found = worst(plates.base_plate, loaded(at, OPTIONS, N=-share * strength * area))
    assert (found.ratio, found.doubts) == (near(share), "")
    assert "no anchors" in worst(plates.base_plate, loaded(at, OPTIONS, N=-100e3, Vz=21e3)).doubts


def test_what_is_not_known_is_doubted():
    assert "grade" in lap(bolts.shear_and_tension, bolted(grid(2), bolt(grade=None)), N=1.0).doubts
    assert "grade" in lap(bolts.bearing, bolted(grid(2), grade=None), N=1.0).doubts
    assert "single fastener" in lap(bolts.shear_and_tension, bolted(grid(1)), My=1e3).doubts


def end_plate(positions, thickness=0.01, size=(0.2, 0.36), kind=JointKind.END_PLATE, **more):
    end, edge = np.array(size) / 2 - positions.max(axis=0)
    group = bolted(positions, placement=ON_END, thickness=thickness, end=end, edge=edge)
    group = replace(group, plies=(replace(group.plies[0], is_member=False),))
    return joint(kind, group, plate=JointPlate(*size, thickness, S275), **more)


@pytest.mark.parametrize(("gauge", "holds"), [(0.05, False), (0.053, True)])
def test_lines_of_bolts_stand_2_4_holes_apart(gauge, holds):
    assert (lap(bolts.spacing, bolted(grid(2, 2, gauge=gauge))).ratio <= 1) is holds


def test_an_m12_in_a_14_mm_hole_loses_shear_resistance():
    found = lap(bolts.shear_and_tension, bolted(grid(2), bolt(0.012, stress_area=84.3e-6)), N=1.0)
    assert found.values["Fv,Rd"] == near(0.85 * 0.6 * 800e6 * 84.3e-6 / 1.25)


def test_a_short_end_plate_turns_about_its_own_edge_and_is_held_by_the_web_alone():
    at = loaded(end_plate(grid(2, pitch=0.18), size=(0.26, 0.08)), OPTIONS, My=1e3)
    found = worst(plates.t_stub, at).values
    assert (found["Ft,Ed"], found["m"]) == (near(1e3 / (2 * 0.8 * 0.04)), near(0.09 - 0.0045))


def test_an_end_plate_shears_on_both_sides_of_the_web():
    at = loaded(end_plate(grid(2, 2), size=(0.15, 0.15)), OPTIONS, Vz=2 * 0.15 * 0.01 * 275e6 / (1.27 * math.sqrt(3)))
    assert worst(plies.plate_section, at).ratio == near(1)


def test_prying_counts_in_the_interaction():
    at = loaded(end_plate(np.array([(0.0, 0.14), (0.0, -0.14)]), 0.015), OPTIONS, N=160e3, Vz=94.1e3)
    prying = (80e3 * 0.04 - 0.25 * 0.145 * 0.015**2 * 275e6) / 0.04
    assert worst(plates.t_stub, at).ratio == near(0.5 + (80e3 + prying) / (1.4 * 141.1e3))


def test_a_support_with_no_outline_bears_in_full():
    group = bolted(grid(2, 2, 0.1, 0.1), placement=ON_END, thickness=0.02, end=0.08, edge=0.08)
    group = replace(group, plies=(group.plies[0], replace(group.plies[1], thickness=0.005, outline=None)))
    found = worst(bolts.bearing, loaded(joint(JointKind.END_PLATE, group), OPTIONS, Vz=4 * 2.5 * 430e6 * 1e-4 / 1.25))
    assert (found.ratio, found.doubts) == (near(1), "")


def test_anchors_on_the_axis_press_the_concrete_on_their_short_lever():
    base = end_plate(grid(2, pitch=0.1), 0.02, (0.3, 0.3), JointKind.BASE, foundation=Foundation(25e6))
    assert worst(plates.base_plate, loaded(base, OPTIONS, My=8e3)).values["Fc,Ed"] == near(3 * 8e3 / 0.08)


def test_torsion_and_thick_grout_under_a_base_are_doubted():
    base = joint(JointKind.BASE, plate=JointPlate(0.3, 0.3, 0.02, S275), foundation=Foundation(25e6, grout=0.07))
    doubts = worst(plates.base_plate, loaded(base, OPTIONS, N=-100e3, T=5e3)).doubts
    assert "no anchors" in doubts
    assert "grout" in doubts


def test_a_pressed_end_plate_names_what_is_not_checked():
    assumptions = worst(plates.other_kinds, loaded(end_plate(grid(2, 2)), OPTIONS, N=-1e5)).assumptions
    assert "supporting member" in assumptions
    assert "weld" in assumptions


@pytest.mark.parametrize(("force", "doubted"), [(270e3, False), (280e3, True)])
def test_a_welded_gusset_that_may_yield_is_doubted(force, doubted):
    assert ("too thin" in lap(welds.resistance, side_welds(), N=force).doubts) is doubted


@both_sides
def test_the_welds_of_the_web_take_all_the_shear(share):
    corners = [(-0.004, -0.12), (-0.004, 0.12), (0.004, 0.12), (0.004, -0.12)]
    corners += [(-0.075, 0.15), (0.075, 0.15), (0.075, -0.15), (-0.075, -0.15)]
    lines = tuple(Weld(*ends, 0.003, (0.008, 0.01)) for ends in zip(corners[::2], corners[1::2], strict=True))
    force = share * 2 * 0.24 * 0.003 * 430e6 / (math.sqrt(3) * 0.85 * 1.25)
    welded = joint(JointKind.WELDED, WeldGroup(lines, S275, True, ON_END))
    assert worst(welds.resistance, loaded(welded, OPTIONS, Vz=force)).ratio == near(share)


def test_a_lap_weld_does_not_depend_on_the_side_of_the_plate():
    group = side_welds()
    group = replace(group, welds=group.welds[:1], placement=replace(group.placement, lever=np.array([0, 0, -0.0525])))
    one, other = (lap(welds.resistance, group, Vy=sign * 1e4, Vz=1e4).ratio for sign in (1, -1))
    assert (one, other) == (near(math.sqrt(6) * 1e4 / (0.19 * 0.005) / (430e6 / 0.85 / 1.25)),) * 2


def test_a_moment_through_the_web_alone_is_doubted():
    assert "bolted part" in lap(plies.member_section, bolted(grid(3, 2)), My=30e3).doubts


def test_an_assumed_fu_is_shown():
    grade = replace(S275, fu=None)
    for clause, group in ((bolts.bearing, bolted(grid(2), grade=grade)), (welds.resistance, side_welds(grade=grade))):
        found = lap(clause, group, N=1e3)
        assert found.values["fu"] == pytest.approx(1.1 * 275e6)
        assert "fu is not known" in found.assumptions
    assert "fu is not known" not in lap(bolts.bearing, bolted(grid(2)), N=1e3).assumptions


@pytest.mark.parametrize("through_the_angle", [True, False])
def test_only_bolts_that_are_known_to_pass_through_an_angle_settle_its_net_section(through_the_angle):
    group = bolted(grid(2))
    group = replace(group, plies=(replace(group.plies[0], is_member=through_the_angle), group.plies[1]))
    ends = tuple(joint(JointKind.LAP, group, at_start=start) for start in (True, False))
    assert axial._has_both_joints(DesignData(joints=ends)) is through_the_angle
