"""Chapter 7 and Anejo 5. Expected values are worked from the text in kgf and cm."""

import csv
import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.codes.mv103 import Mv103
from ifccheck.codes.mv103.joints.fasteners import bearing
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.model.joints import FastenerGrade, FastenerKind, JointKind
from ifccheck.model.material import Grade
from tests.joints import HEB200, ON_END, ON_WEB, bolt, bolted, grid, joint, loaded, side_welds, worst

KGF, KGF_CM2 = 9.80665, 98_066.5
RIVET, ORDINARY, FITTED, PRELOADED, _ = FastenerKind
A42 = Grade("A42", ((0.04, 2600 * KGF_CM2),))
STEEL_4D, A8T, A10T = (FastenerGrade("", each * KGF_CM2, 0.0) for each in (2400, 6400, 9000))
SHANK, HOLE = math.pi * 2.0**2 / 4, math.pi * 2.1**2 / 4
CLAUSES = {clause.number: clause for clause in Mv103.joint_clauses}
PAIR, SQUARE = grid(2, pitch=0.08), grid(2, 2, 0.1, 0.1)


def group(kind=ORDINARY, positions=PAIR, hole=0.021, steel=None, **more):
    fastener = bolt(grade=steel or (A10T if kind is PRELOADED else STEEL_4D), kind=kind, hole=hole)
    return bolted(positions, fastener, **{"grade": A42, "end": 0.045, **more})


def on_end(kind, positions=SQUARE, **more):
    return group(kind, positions, placement=ON_END, **more)


def run(number, *groups, keys=None, kind=JointKind.LAP, **in_kgf):
    forces = {name: np.multiply(value, KGF) for name, value in in_kgf.items()}
    made = joint(kind, *groups, code={"mv103": keys or {}})
    return worst(CLAUSES[number], loaded(made, Mv103Options(), grade=A42, **forces))


@pytest.mark.parametrize("load", [0.95, 1.05])
@pytest.mark.parametrize(
    ("number", "fasteners", "keys", "capacity"),
    [
        ("7.5.1", group(), {}, 2 * 2 * 2600 * 2.1),
        ("7.5.1", group(RIVET), {}, 2 * 2.5 * 2600 * 2.1),
        ("7.5.1", group(FITTED), {}, 2 * 2.5 * 2600 * 2.1),
        ("7.5.1", group(PRELOADED), {}, 2 * 3 * 2600 * 2.1),
        ("7.5.1", group(hole=0.026), {}, 2 * 2 * 2600 * 2.1),
        ("7.5.3", group(RIVET, shear_planes=2), {}, 2 * 0.8 * 2400 * 2 * HOLE),
        ("7.5.3", group(RIVET, grid(7)), {}, 5 * 0.8 * 2400 * HOLE),
        ("7.5.3", group(RIVET), {"packings": 2}, 2 * 0.8 * 2400 * HOLE / 1.6),
        ("7.5.3", replace(group(RIVET), packing=0.01), {}, 2 * 0.8 * 2400 * HOLE / 1.3),
        ("7.5.4", on_end(RIVET), {}, 4 * 0.25 * 2400 * HOLE),
        ("7.5.6", group(), {}, 2 * 0.65 * 2400 * SHANK),
        ("7.5.6", group(FITTED), {}, 2 * 0.8 * 2400 * HOLE),
        ("7.5.7", on_end(ORDINARY), {}, 4 * 0.8 * 2400 * 2.45),
        ("7.5.10, 7.5.12", group(PRELOADED), {}, 2 * 1.07 * 16_200 * 0.3),
        ("7.5.10, 7.5.12", group(PRELOADED), {"prepared_faces": True}, 2 * 1.07 * 16_200 * 0.52),
        ("7.5.11", on_end(PRELOADED), {}, 4 * 16_200),
        ("Anejo 5 a", on_end(RIVET), {"angle_leg": "100 mm"}, 4 * 300 * 10),
        ("7.1.9 b", group(), {}, 2600 * (8 - 2.1)),
        ("4.4.1, 4.5.1", group(), {}, 2600 * (HEB200.A * 1e4 - 2.1)),
        ("4.4.1, 4.5.1", group(PRELOADED), {}, 2600 * (HEB200.A * 1e4 - 2.1) / (1 - 0.4 / 2)),
    ],
)
def test_an_axial_force_passes_below_the_resistance_of_the_text_and_fails_above(
    number, fasteners, keys, capacity, load
):
    outcome = run(number, fasteners, keys=keys, N=load * capacity)
    assert outcome.ratio == pytest.approx(load)
    assert not outcome.doubts


@pytest.mark.parametrize("scale", [1, 2])
def test_tension_and_shear_act_together(scale):
    forces, pull, shear = {"N": 4000 * scale, "Vz": 12_000 * scale}, 1000 * scale, 3000 * scale
    rivet = math.hypot(pull / (0.25 * 2400 * HOLE), shear / (0.8 * 2400 * HOLE))
    assert run("7.5.5", on_end(RIVET), **forces).ratio == pytest.approx(rivet)
    ordinary = math.sqrt(pull**2 + 3 * shear**2) / SHANK / 2400
    assert run("7.5.8", on_end(ORDINARY), **forces).ratio == pytest.approx(ordinary)
    assert (rivet > 1) == (ordinary > 1) == (scale == 2)


def test_a_pull_lowers_the_slip_resistance_and_a_moment_does_not():
    slip, bolts = "7.5.10, 7.5.12", on_end(PRELOADED)
    assert run(slip, bolts, N=24_800, Vz=4000, My=900).ratio == pytest.approx(1000 / (1.07 * 10_000 * 0.3))
    assert run(slip, bolts, N=70_000, Vz=1).ratio == math.inf


def test_an_eccentric_force_turns_the_group_about_its_instant_centre():
    eccentric = group(RIVET, SQUARE, placement=replace(ON_WEB, lever=np.array([-0.2, 0, 0])))
    polar = 4 * 50
    arm = math.hypot(polar / (20 * 4) + 5, 5)
    assert run("7.5.3", eccentric, Vz=1000).values["R*"] == pytest.approx(1000 * 20 * arm / polar * KGF)


def test_a_moment_turns_rivets_about_their_centroid():
    assert run("7.5.4", on_end(RIVET), My=100).values["Ft*"] == pytest.approx(10_000 * 5 / 100 * KGF)


@pytest.mark.parametrize("moment", [-20_000, 200_000])
def test_many_ordinary_bolts_under_a_moment_meet_the_smeared_formulas_of_anejo_5(moment):
    bolts = on_end(ORDINARY, grid(2, 20, 0.1, 0.08), edge=0.04, end=0.05)
    a, b, h = 2 * SHANK / 8, 20, 160
    c = h / (1 + math.sqrt(a / b))
    stress = abs(moment) * 100 / (a * c**3 / 3 + b * (h - c) ** 3 / 3)
    assert run("7.5.7", bolts, My=moment).values["Ft*"] == pytest.approx(stress * (c - 4) * SHANK * KGF, rel=0.01)
    assert run("Anejo 5 b", bolts, My=moment).ratio == pytest.approx(stress * (h - c) / 2600, rel=0.01)
    assert run("Anejo 5 b", bolts, My=moment * 50).ratio > 1


def test_a_moment_pulls_the_bolts_on_the_side_that_it_stretches():
    high = on_end(ORDINARY, grid(2), edge=0.06)
    lopsided = replace(high, plies=tuple(replace(each, outline=each.outline - (0, -0.03)) for each in high.plies))
    sagging, hogging = (run("7.5.7", lopsided, My=sign * 50).ratio for sign in (1, -1))
    assert hogging > 1.5 * sagging


@pytest.mark.parametrize(
    ("number", "fasteners", "ratio"),
    [
        ("7.2.2, 7.2.5, 7.2.7", group(), 1),
        ("7.2.2, 7.2.5, 7.2.7", group(hole=0.022), 22 / 21),
        ("7.2.2, 7.2.5, 7.2.7", group(PRELOADED, hole=0.022), 1),
        ("7.3.1 a", group(RIVET, grid(2)), 63 / 70),
        ("7.3.1 a", group(ORDINARY, grid(2)), 73.5 / 70),
        ("7.3.1 b", group(), 80 / 150),
        ("7.3.1 b", group(positions=grid(2, pitch=0.18), thickness=0.02), 180 / 168),
        ("7.3.1 c", group(), 31.5 / 40),
        ("7.3.1 c", group(edge=0.03), 31.5 / 30),
        ("7.3.1 d", group(edge=0.032), 0),
        ("7.3.1 d", group(end=0.04), 42 / 40),
        ("7.3.1 e", group(), 45 / 60),
        ("7.3.1 e", group(edge=0.07, thickness=0.02), 70 / 63),
        ("7.3.3", group(FITTED, thickness=0.05), 100 / 130),
        ("7.3.3", group(thickness=0.05), 100 / 90),
        ("7.3.4", group(), 1),
        ("7.3.4", group(positions=grid(1)), 2),
    ],
)
def test_the_layout_is_held_to_the_limits_of_the_text(number, fasteners, ratio):
    assert run(number, fasteners, N=5000).ratio == pytest.approx(ratio)


@pytest.mark.parametrize(("heel", "governing"), [(0.05, 45), (0.3, 200)])
def test_an_edge_beyond_the_heel_of_another_ply_cannot_gape(heel, governing):
    def up_to(v):
        return np.array([(-0.045, -0.04), (0.045, -0.04), (0.045, v), (-0.045, v)])

    lone = group(positions=grid(1))
    angle = replace(lone.plies[0], outline=up_to(10 + heel), contour=up_to(heel))
    web = replace(lone.plies[1], outline=up_to(0.2), contour=up_to(0.2))
    assert run("7.3.1 e", replace(lone, plies=(angle, web)), N=5000).ratio == pytest.approx(governing / 60)


@pytest.mark.parametrize(("neighbour", "governing"), [(0.15, 50), (0.25, 200)])
def test_the_greatest_edge_distance_is_from_the_last_fastener_of_any_group(neighbour, governing):
    lone = group(positions=grid(1))
    outline = np.array([(-0.045, -0.04), (0.045, -0.04), (0.045, 0.2), (-0.045, 0.2)])
    plies = tuple(replace(ply, outline=outline) for ply in lone.plies)
    split = replace(lone, plies=plies, neighbours=np.array([(0.0, neighbour)]))
    assert run("7.3.1 e", split, N=5000).ratio == pytest.approx(governing / 60)


@pytest.mark.parametrize(("kind", "doubted"), [(JointKind.END_PLATE, False), (JointKind.LAP, True)])
def test_the_settings_may_leave_out_the_support(kind, doubted):
    whole = group()
    one_sided = joint(kind, replace(whole, plies=whole.plies[:1]))
    assert ("not all known" in worst(bearing, loaded(one_sided, Mv103Options(), N=5e4)).doubts) is doubted


def test_only_the_edge_that_is_pushed_needs_two_diameters():
    lap = group()
    short_end = replace(lap, plies=(replace(lap.plies[0], outline=lap.plies[0].outline - (0.01, 0)), lap.plies[1]))
    assert [run("7.3.1 d", short_end, N=force).ratio for force in (5000, -5000)] == pytest.approx([42 / 35, 0])


def test_a_secondary_member_may_hang_from_one_bolt():
    assert run("7.3.4", group(positions=grid(1)), keys={"secondary": True}).ratio == 1


@pytest.mark.parametrize(("design_for", "share"), [("third", 1 / 3), ("member", 1)])
def test_a_joint_may_be_held_to_a_share_of_its_members_strength(design_for, share):
    bolts = on_end(PRELOADED, grid(2, 3))
    outcome = run("7.1.9 a", bolts, keys={"design_for": design_for}, N=1000)
    assert outcome.ratio == pytest.approx(share * HEB200.A * 1e4 * 2600 / (6 * 16_200))
    assert "precise" in run("7.1.9 a", bolts, N=1000).assumptions


def test_what_cannot_be_checked_is_doubted():
    assert "rigid_flanges" in run("Anejo 5 a", on_end(RIVET), N=4000).doubts
    assert not run("Anejo 5 a", on_end(RIVET), keys={"rigid_flanges": True}, N=4000).doubts
    assert "single fastener" in run("7.5.6", group(positions=grid(1)), My=100).doubts
    assert "no known grade" in run("7.5.6", bolted(PAIR, bolt(grade=None)), N=100).doubts
    assert "not known" in run("7.5.1", group(grade=None), N=100).doubts
    assert "not all known" in run("7.5.1", replace(group(), plies=()), N=5000).doubts


def test_only_some_means_of_joining_may_share_a_force():
    half, mixed = replace(ON_WEB, share=0.5), "7.1.6, 7.1.7"
    rivets, ordinary, preloaded = (group(kind, placement=half) for kind in (RIVET, ORDINARY, PRELOADED))
    assert "7.1.7" in run(mixed, rivets, ordinary).doubts
    assert "7.1.6" in run(mixed, ordinary, side_welds(placement=half)).doubts
    assert not run(mixed, preloaded, side_welds(placement=half)).doubts
    assert not run(mixed, group(), side_welds()).doubts


@pytest.mark.parametrize("kind", [RIVET, ORDINARY, FITTED, PRELOADED])
def test_a_plain_lap_joint_passes_every_clause(kind):
    outcomes = [run(number, group(kind), N=[5000, -5000, 0], Vz=30) for number in CLAUSES]
    assert not any(each.doubts for each in outcomes)
    assert np.nanmax([each.ratio for each in outcomes]) <= 1 + 1e-9


def test_the_tables_of_preload_and_torque_are_reproduced(shared):
    pitches = {12: 1.75, 16: 2, 20: 2.5, 22: 2.5, 24: 3, 27: 3}
    for row in csv.DictReader((shared / "codes/data/mv103-preloaded-bolts.csv").read_text("utf-8").splitlines()):
        size = int(row["diameter_mm"])
        area = math.pi / 4 * (size - 0.9382 * pitches[size]) ** 2 / 1e6
        for name, grade in (("A10t", A10T), ("A8t", A8T)):
            unlisted = replace(grade, fy=grade.fy * 1.001)
            table, formula = (
                run("7.5.11", bolted(SQUARE, bolt(size / 1000, each, PRELOADED, None, area), ON_END), N=1).values
                for each in (grade, unlisted)
            )
            assert table["N0"] == pytest.approx(float(row[f"N0_{name}_tonnef"]) * 1000 * KGF)
            assert table["Ma"] == pytest.approx(float(row[f"torque_{name}_kgf_m"]) * KGF, rel=0.01)
            assert formula["N0"] == pytest.approx(table["N0"], rel=0.013)


@pytest.mark.parametrize(
    ("steel", "strength"),
    [
        (FastenerGrade("3.6", 180e6, 300e6), 180e6 / KGF_CM2),
        (FastenerGrade("4.6", 240e6, 400e6), 2400),
        (FastenerGrade("4.8", 320e6, 400e6), 2400),
        (FastenerGrade("5D", 3000 * KGF_CM2, 5000 * KGF_CM2), 3000),
        (FastenerGrade("A5t", 2800 * KGF_CM2, 5000 * KGF_CM2), 2800),
        (FastenerGrade("10.9", 900e6, 1000e6), 3000),
    ],
)
def test_bolts_without_preload_count_as_no_stronger_than_the_steels_of_the_text(steel, strength):
    sheared, pulled = run("7.5.6", group(steel=steel), N=2000), run("7.5.7", on_end(ORDINARY, steel=steel), N=4000)
    assert sheared.ratio == pytest.approx(1000 / (0.65 * strength * SHANK))
    assert pulled.ratio == pytest.approx(1000 / (0.8 * strength * 2.45))
    assert ("4D and 5D" in sheared.assumptions) == (steel.name not in ("3.6", "5D", "A5t"))


def test_the_joint_of_an_idle_member_is_still_held_to_its_share_in_tension():
    outcome = run("7.1.9 a", on_end(PRELOADED), keys={"design_for": "third"}, N=[0, 10])
    assert outcome.ratio == pytest.approx(HEB200.A * 1e4 * 2600 / 3 / (4 * 16_200))
    assert "hardly any force" in outcome.assumptions


def test_what_the_clauses_leave_out_is_said():
    assert "not to welds" in run("7.1.9 a", side_welds(), keys={"design_for": "member"}, N=1000).assumptions
    assert not run("7.1.9 a", side_welds(), N=1000).assumptions
    assert "Block tearing" in run("7.5.1", group(), Vz=1000).assumptions
