"""DA-V's bases, splices, caps, shear heads and seats, worked from its text."""

import math

import pytest

import ifccheck
from ifccheck.codes.dav.joints import bases, bolts, heads, splices
from ifccheck.mechanics.sections.standard import build_section
from ifccheck.model.joints import FastenerGrade, FastenerGroup, FastenerKind, Foundation, JointKind, JointPlate
from ifccheck.model.section import Dimensions, Make, Shape
from sample_models.builder import ModelBuilder
from tests import models
from tests.codes.dav_models import FD, PINNED
from tests.joints import ON_END, S275, bolt, bolted, grid, joint, loaded, worst

SOLID = build_section("Solid", Shape.RECTANGLE, Dimensions(0.2, 0.2), Make.ROLLED)
TUBE = build_section("Tube", Shape.RHS, Dimensions(0.14, 0.14, 0.006, 0.006), Make.HOT_FINISHED)
HA25, B500 = Foundation(25e6), FastenerGrade("B500", 500e6, 550e6)
PLATE = {"thickness": "20 mm", "width": "300 mm", "length": "300 mm", "grade": "S275"}
both_sides = pytest.mark.parametrize("share", [0.95, 1.05])


def plate(side=0.5, thickness=0.02):
    return JointPlate(side, side, thickness, S275)


def anchors(positions=None, grade=B500):
    anchor = bolt(0.016, grade, FastenerKind.ANCHOR, stress_area=200e-6)
    return FastenerGroup(anchor, grid(2, 2, 0.3, 0.3) if positions is None else positions, (), placement=ON_END)


def run(clause, kind, *groups, keys=None, section=SOLID, forces=None, **parts):
    made = joint(kind, *groups, code={"dav": keys or {}}, **({"plate": plate(), "foundation": HA25} | parts))
    return worst(clause, loaded(made, section=section, **(forces or {})))


def zone(reach):
    return 0.2**2 + 4 * 0.2 * reach + math.pi * reach**2


@both_sides
@pytest.mark.parametrize(("keys", "pressure"), [({}, 16e6), ({"confinement": 3.3}, 52.8e6)])
def test_a_centred_base_bears_on_the_zone_that_4_2_gives(share, keys, pressure):
    resistance = pressure * zone(0.02 * math.sqrt(FD / (2 * pressure)))
    found = run(bases.base_plate, JointKind.BASE, keys=keys, forces={"N": -share * resistance})
    assert found.ratio == pytest.approx(share, rel=1e-3)
    assert ("unconfined" in found.assumptions) is (not keys)


def test_two_equal_plates_reach_1_4_times_as_far():
    keys = {"upper_plate": {"thickness": "20 mm", "overhang": "40 mm"}}
    found = run(bases.base_plate, JointKind.BASE, keys=keys, forces={"N": -1e6})
    assert found.values["Aef"] == pytest.approx(zone(math.sqrt(2) * 0.02 * math.sqrt(FD / 32e6)), rel=1e-3)


@both_sides
@pytest.mark.parametrize("moment", ["My", "Mz"])
def test_an_eccentric_base_bears_on_a_zone_centred_on_the_load(share, moment):
    thrust = share * 16e6 * 0.25 * (0.25 - 2 * 0.06)
    found = run(
        bases.base_plate,
        JointKind.BASE,
        anchors(grid(1, 1), FastenerGrade("weak", 1, 1)),
        plate=plate(0.25),
        forces={"N": -thrust, moment: thrust * 0.06},
    )
    assert found.ratio == pytest.approx(share, rel=0.01)


@both_sides
@pytest.mark.parametrize("at_start", [False, True])
def test_anchors_and_the_far_edge_balance_a_moment(share, at_start):
    pull = 2 * 200e-6 * 500e6 / 1.25
    moment = pull * (0.15 + 0.175 - pull / (16e6 * 0.35) / 2)
    below, parts = anchors(grid(2, 2, 0.3, 0.3)[[0, 2]]), {"plate": plate(0.35, 0.04), "at_start": at_start}
    sagging = run(bases.base_plate, JointKind.BASE, below, forces={"My": share * moment}, **parts)
    assert sagging.ratio == pytest.approx(share, rel=0.02)
    assert run(bases.base_plate, JointKind.BASE, below, forces={"My": -moment}, **parts).ratio > 3


def test_a_thin_plate_limits_the_pull_on_its_anchors():
    found = run(bases.base_plate, JointKind.BASE, anchors(), plate=plate(thickness=0.01), forces={"N": 40e3})
    assert found.ratio == pytest.approx(40e3 / (4 * FD * 0.01**2 / 2), rel=1e-3)
    assert "hold in the concrete" in found.assumptions


@pytest.mark.parametrize(
    ("parts", "force", "cause"),
    [
        ({}, 5e3, "needs anchors"),
        ({"foundation": None}, -5e3, "strength of the concrete"),
        ({"plate": None}, -5e3, "joint's plate"),
        ({"plate": plate(0.15)}, -5e3, "does not cover"),
    ],
)
def test_a_base_with_missing_data_is_doubted(parts, force, cause):
    found = run(bases.base_plate, JointKind.BASE, forces={"N": force}, **parts)
    assert math.isnan(found.ratio)
    assert cause in found.doubts


@both_sides
@pytest.mark.parametrize(("grout", "friction"), [(0, 0.3), (0.03, 0.2)])
def test_friction_and_anchors_take_the_shear(share, grout, friction):
    forces = {"N": -200e3, "Vz": share * (friction * 200e3 + 115e6 * 800e-6)}
    found = run(bases.base_shear, JointKind.BASE, anchors(), foundation=Foundation(25e6, grout=grout), forces=forces)
    assert found.ratio == pytest.approx(share)


@both_sides
@pytest.mark.parametrize(("clause", "kind"), [(splices.splice_plate, "splice"), (splices.cap_plate, "cap")])
def test_a_plate_between_walls_is_half_of_wall_and_step(share, clause, kind):
    parts = {"plate": plate(0.2, 0.013 / share), "foundation": None, "section": TUBE, "keys": {"step": "20 mm"}}
    found = run(clause, JointKind(kind), forces={"N": -200e3}, **parts)
    assert (found.ratio, found.doubts) == (pytest.approx(share), "")
    assert "no rule" in run(clause, JointKind(kind), forces={"N": -20e3, "My": 10e3}, **parts).doubts


@both_sides
def test_a_cap_under_a_slab_takes_unconfined_concrete(share):
    parts = {"plate": plate(0.25), "keys": {"confinement": 3}, "forces": {"N": -share * 16e6 * 0.25**2}}
    assert run(bases.cap_under_slab, JointKind.CAP, **parts).ratio == pytest.approx(share, rel=1e-3)


@both_sides
def test_a_plate_head_carries_its_floor_on_its_overhang(share):
    parts = {"plate": plate(0.25), "keys": {"floor_share": 0.5}, "forces": {"N": -2 * share * 16e6 * (0.25**2 - 0.04)}}
    assert run(heads.head_plate, JointKind.SHEAR_HEAD, **parts).ratio == pytest.approx(share)


@both_sides
@pytest.mark.parametrize(("concrete", "load"), [(25e6, 245e3), (15e6, 150e3)])
def test_a_head_of_angles_follows_tabla_4_4(share, concrete, load):
    parts = {"keys": {"angles": {"leg": "50 mm", "slab_depth": "240 mm"}}, "foundation": Foundation(concrete)}
    found = run(heads.head_angles, JointKind.SHEAR_HEAD, section=TUBE, forces={"N": -share * 1.4 * load}, **parts)
    assert found.ratio == pytest.approx(share)


def test_a_head_below_the_table_is_doubted():
    keys = {"angles": {"leg": "50 mm", "slab_depth": "120 mm"}}
    assert "no row" in run(heads.head_angles, JointKind.SHEAR_HEAD, section=TUBE, keys=keys).doubts


@pytest.mark.parametrize(("grade", "ratio"), [(("4.6", 240e6, 400e6), 1), (("3.6", 180e6, 300e6), 4 / 3)])
def test_a_bolt_must_be_as_strong_as_a_listed_class(grade, ratio):
    found = run(bolts.grades, JointKind.LAP, bolted(grid(2), bolt(grade=FastenerGrade(*grade))), foundation=None)
    assert found.ratio == pytest.approx(ratio)
    assert "it is not checked" in found.assumptions


def column(thrust, *blocks):
    model = ModelBuilder("Column")
    profile = model.i_profile("HEB 200", **models.HEB200)
    model.element("IfcColumn", "C", [model.bar("C", (0, 0, 0), (0, 0, 3), profile, model.material("S275"))])
    model.support((0, 0, 0), (True, True, True, False, False, True))
    model.support((0, 0, 3), (True, True, False, False, False, False))
    model.node_load(model.case("ULS 1"), (0, 0, 3), (0, 0, -thrust))
    settings = {
        "defaults": {"self_weight": False, "limit_states": ["ultimate"]},
        "members": [{"select": "IfcColumn", **PINNED}],
        "connections": [{"select": "IfcColumn", **block} for block in blocks],
    }
    return models.result(ifccheck.check(model.file, ["dav"], settings), "C")


@pytest.mark.parametrize(("continues", "status"), [(True, "pass"), (False, "fail")])
def test_the_moment_of_a_seat_is_checked_with_the_column(continues, status):
    seat = {"type": "seat", "end": "top", "code": {"dav": {"eccentricity_z": "250 mm", "continues": continues}}}
    found, moment = column(500e3, seat), 500e3 * 0.25 / (1 + continues)
    assert models.value(found, "4.2.2", "σ1") == pytest.approx(500e3 / 78.1e-4 + moment / 570e-6, rel=0.01)
    assert found.status == status


def test_a_seat_with_no_eccentricity_is_incomplete():
    assert "eccentricity of the seat" in models.reasons(column(500e3, {"type": "seat", "end": "top"}))


def test_a_sound_base_from_the_settings_passes():
    found = column(500e3, {"type": "base", "plate": PLATE, "concrete": "C25/30"})
    assert found.status == "pass"
    assert models.value(found, "4.3", "v") == pytest.approx(0.02 * math.sqrt(265e6 / 1.05 / 32e6))


def test_a_splice_takes_the_whole_moment_unless_told_otherwise():
    splice = {"type": "splice", "end": "top", "plate": PLATE, "code": {"dav": {"eccentricity_z": "100 mm"}}}
    found = column(500e3, splice)
    assert models.value(found, "4.2.2", "σ1") == pytest.approx(500e3 / 78.1e-4 + 50e3 / 570e-6, rel=0.01)


@pytest.mark.parametrize(("end", "status"), [("top", "pass"), ("bottom", "incomplete")])
def test_a_shear_head_belongs_to_the_column_below_its_floor(end, status):
    assert column(100e3, {"type": "shear-head", "end": end, "plate": PLATE, "concrete": "C25/30"}).status == status


def test_a_shear_head_at_a_step_is_checked_as_a_splice_plate():
    parts = {"plate": plate(0.2, 0.01), "section": TUBE, "keys": {"step": "20 mm"}, "forces": {"N": -1e5}}
    assert run(splices.splice_plate, JointKind.SHEAR_HEAD, **parts).ratio == pytest.approx(1.3)
    assert "4.6.6" in run(heads.head_plate, JointKind.SHEAR_HEAD, **parts).assumptions
