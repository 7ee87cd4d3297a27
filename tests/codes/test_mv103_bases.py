"""Chapter 9 of MV 103. Each limit is worked by hand from the clause, and tried 2 % to either side."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from ifccheck.checking.connections import LoadedJoint
from ifccheck.codes.mv103.joints.bases import CLAUSES, anchors, plate, rubber, steel_bearings
from ifccheck.codes.mv103.joints.bases.keys import JointKeys
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.mechanics.sections import build_section
from ifccheck.model.joints import (
    Fastener,
    FastenerGrade,
    FastenerGroup,
    FastenerKind,
    Foundation,
    Joint,
    JointKind,
    JointPlate,
    Placement,
)
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import Axis, Member
from ifccheck.model.section import Dimensions, Make, Shape
from ifccheck.model.text import Source

TONNE = 9806.65
STEEL = Grade("S240", ((1.0, 240e6),))
SECTION = build_section("I", Shape.I, Dimensions(0.2, 0.2, 0.009, 0.015), Make.WELDED)
UPRIGHT = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])
CORNERS = [(y, z) for y in (-0.1, 0.1) for z in (-0.15, 0.15)]
AREA, SHANK, THREAD = 0.16, math.pi * 1e-4, 245e-6
ROD = FastenerGrade("4.6", 240e6, 400e6)
STEEL_4D = 2400 * 98066.5
"""7.5.6 credits the rod with no more."""
A42 = {"yield_strength": "2600 kgf/cm2"}
PIN = A42 | {"diameter": "5 cm", "thickness": "2 cm"}
SPHERE = A42 | {"radius": "50 cm", "diameter": "4 cm"}
CYLINDER = A42 | {"radius": "10 cm", "length": "20 cm", "height": "10 cm"}
ROLLERS = CYLINDER | {"count": 2, "spread": "25 cm", "movement": "5 cm"}
SLIDING = A42 | {"length": "10 cm", "width": "10 cm"}
RUBBER = {"length": "20 cm", "width": "30 cm", "thickness": "4 cm", "movement": "2 cm"} | {
    "allowed_pressure": "100 kgf/cm2",
    "allowed_distortion": 0.7,
    "friction": 0.2,
}
LINE_LOAD = (13 / 19.16) ** 2 * 10
"""In t/cm, at which a radius of 10 cm presses with 5·σu = 13 t/cm²."""


def loaded(joint, axes, forces):
    material = Material("S240", MaterialKind.STEEL, STEEL, Source.MODEL, None)
    member = Member("guid", "M", "IfcColumn", None, material, SECTION, Axis(np.zeros(3), 3 * axes[0], axes, 3.0))
    column = np.array([[float(forces.get(name, 0))] for name in ("N", "Vy", "Vz", "T", "My", "Mz")])
    return LoadedJoint(joint, member, SECTION, STEEL, Mv103Options(), column)


def base(places=CORNERS, *, keys=None, rod=ROD, grade=STEEL, fck=30e6, kind=JointKind.BASE, **forces):
    """A plate of 400 × 400 × 20. Its concrete bears 17 MPa."""
    anchor = Fastener(FastenerKind.ANCHOR, 0.02, 0.022, THREAD, rod)
    face = Placement(np.array([[0.0, 1, 0], [0, 0, -1], [-1, 0, 0]]))
    groups = (FastenerGroup(anchor, np.array(places), (), placement=face),) if places else ()
    steel = JointPlate(0.4, 0.4, 0.02, grade)
    joint = Joint(kind, True, Source.SETTINGS, groups, (), steel, Foundation(fck), {"mv103": keys or {}})
    return loaded(joint, UPRIGHT, forces)


def bearing(keys, axes=UPRIGHT, at_start=True, **forces):
    return loaded(Joint(JointKind.BEARING, at_start, Source.SETTINGS, code={"mv103": keys}), axes, forces)


def ratio(at, *clauses):
    sheets = [sheet for clause in clauses or CLAUSES for sheet in clause.calculate(at)]
    return max((float(sheet.ratio.max()) for sheet in sheets if sheet.applies.any()), default=0.0)


def doubts(at):
    sheets = [sheet for clause in CLAUSES for sheet in clause.calculate(at)]
    return " ".join(str(reason.cause) for sheet in sheets for where, reason in sheet.doubts if where.any())


def changed(at, **fields):
    return replace(at, joint=replace(at.joint, **fields))


def leaning(degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return loaded(base().joint, np.array([[0, s, c], [1, 0, 0], [0, c, -s]]), {"N": -2e5})


def scaled(forces, share):
    return {name: share * value for name, value in forces.items()}


PULL = 0.8 * STEEL_4D * THREAD
SHEAR = 0.65 * STEEL_4D * SHANK
CRUSH = 17e6 * AREA
BASE_LIMITS = {
    "uniform": (plate.foundation_pressure, [], {"N": -CRUSH}),
    "edge of the kern": (plate.foundation_pressure, [], {"N": -CRUSH / 2, "My": CRUSH / 2 * 0.4 / 6}),
    "two moments": (plate.foundation_pressure, CORNERS, {"N": -CRUSH / 2, "My": CRUSH / 60, "Mz": -CRUSH / 60}),
    "triangle 0.3 m long": (plate.foundation_pressure, [], {"N": -17e6 * 0.06, "Mz": 17e6 * 0.06 * 0.1}),
    "quarter block": (plate.foundation_pressure, CORNERS, {"My": CRUSH / 4 * 0.3}),
    "cantilever of 120 mm": (plate.bending_by_pressure, [], {"N": -240e6 * 0.02**2 / (3 * 0.12**2) * AREA}),
    "strip 50 by 110 mm": (plate.bending_by_anchors, CORNERS, {"N": 4 * 240e6 * 0.11 * 0.02**2 / 6 / 0.05}),
    "uplift": (anchors.tension, CORNERS, {"N": 4 * PULL}),
    "uplift and moment": (anchors.tension, CORNERS, {"N": 3 * PULL, "My": PULL * 0.15}),
    "moment and weight": (anchors.tension, CORNERS, {"N": -1e5, "My": -(2 * PULL * 0.3 + 1e5 * 0.15)}),
    "weak moment": (anchors.tension, CORNERS, {"Mz": 2 * PULL * 0.25}),
    "one row": (anchors.tension, [(-0.06, 0), (0.06, 0)], {"My": 2 * PULL * 0.15}),
    "no friction": (anchors.shear, CORNERS, {"N": -1e6, "Vy": 2.4 * SHEAR, "Vz": 3.2 * SHEAR}),
    "torque": (anchors.shear, CORNERS, {"T": 4 * SHEAR * math.hypot(0.1, 0.15)}),
    "both": (
        anchors.tension_with_shear,
        CORNERS,
        {"N": 4 * 0.6 * STEEL_4D * THREAD, "Vz": 4 * 0.8 * STEEL_4D / 3**0.5 * SHANK},
    ),
    "bearing": (anchors.bearing, CORNERS, {"Vz": 4 * 2 * 240e6 * 0.02 * 0.02}),
}
BEARING_LIMITS = {
    "pin shear": (steel_bearings.pin_shear, {"pin": PIN}, {"N": 0.7 * 2.6 * 2 * math.pi * 2.5**2}),
    "turning pin": (steel_bearings.pin_bearing, {"pin": PIN}, {"N": -0.6 * 18.2, "Vz": 0.8 * 18.2}),
    "still pin": (steel_bearings.pin_bearing, {"pin": PIN | {"rotates": False}}, {"N": 36.4}),
    "sphere body": (steel_bearings.sphere_body, {"sphere": SPHERE}, {"N": -2.6 * math.pi * 4}),
    "sliding": (steel_bearings.sliding_plates, {"sliding": SLIDING}, {"N": -208}),
    "rubber": (rubber.pressure, {"rubber": RUBBER}, {"N": -60}),
}
HERTZ_LIMITS = {
    "sphere": (steel_bearings.sphere_contact, {"sphere": SPHERE}, 3, {"N": -((13 / 63.63) ** 3) * 50**2}),
    "cup": (
        steel_bearings.sphere_contact,
        {"sphere": SPHERE | {"seat_radius": "100 cm"}},
        3,
        {"N": -((13 / 63.63) ** 3) * 100**2},
    ),
    "cylinder": (steel_bearings.cylinder_contact, {"cylinder": CYLINDER}, 2, {"N": -20 * LINE_LOAD}),
    "two convex": (
        steel_bearings.cylinder_contact,
        {"cylinder": CYLINDER | {"seat_radius": "10 cm", "convex_seat": True}},
        2,
        {"N": -10 * LINE_LOAD},
    ),
    "thrust": (
        steel_bearings.cylinder_contact,
        {"cylinder": CYLINDER},
        2,
        {"N": -14 * LINE_LOAD, "Vy": 2 * LINE_LOAD},
    ),
    "rollers": (steel_bearings.roller_contact, {"rollers": ROLLERS}, 2, {"N": -20 * LINE_LOAD / 0.6}),
}
either_side = pytest.mark.parametrize("share", [0.98, 1.02])


@either_side
@pytest.mark.parametrize("case", BASE_LIMITS)
def test_a_base_reaches_its_limit(case, share):
    clause, places, forces = BASE_LIMITS[case]
    assert ratio(base(places, **scaled(forces, share)), clause) == pytest.approx(share)


@either_side
def test_a_loose_base_slides_and_overturns(share):
    assert ratio(base([], N=-1e5, Vz=share * 45e3), plate.sliding) == pytest.approx(share)
    assert ratio(base([], N=-1e5, My=share * 2e4), plate.overturning) == pytest.approx(share)


def test_a_loose_base_balanced_on_its_edge_fails():
    assert ratio(base([], N=-1e5, My=2e4), plate.foundation_pressure) > 1


@pytest.mark.parametrize("degrees", [0, 1, 90])
def test_the_base_of_an_upright_or_level_member_is_not_doubted(degrees):
    assert not doubts(leaning(degrees))


def test_stiffeners_do_not_help_the_panel_inside_a_tube():
    tube = build_section("box", Shape.RHS, Dimensions(0.3, 0.3, 0.01, 0.01), Make.WELDED)
    at = replace(base(keys={"overhang": "20 mm"}, N=-2e6 * AREA), section=tube)
    clamped_moment = 2e6 * 0.3**2 / 12
    assert ratio(at, plate.bending_by_pressure) == pytest.approx(6 * clamped_moment / 0.02**2 / 240e6)


def test_a_loose_base_fails_under_uplift_and_passes_unloaded():
    assert ratio(base([], N=1e3)) == math.inf
    assert ratio(base([])) == 0


def test_an_ordinary_base_passes_with_no_doubt():
    at = base(N=-2e5, Vz=1e4, Vy=1e3, My=2e3)
    assert 0 < ratio(at) < 1
    assert not doubts(at)


@pytest.mark.parametrize("force", ["N", "Vy", "Vz", "T", "My", "Mz"])
@pytest.mark.parametrize("places", [[], CORNERS])
def test_a_force_that_is_no_number_fails(places, force):
    assert ratio(base(places, **{"N": -1e5, force: math.nan})) == math.inf


def test_the_keys_of_a_base_replace_what_is_assumed():
    keys = {"foundation_pressure": "5 MPa", "overhang": "40 mm", "shear_key": True, "of_another_chapter": 1}
    at = base(keys=keys, fck=None, N=-4e6 * AREA, Vz=1e6)
    assert ratio(at, plate.foundation_pressure) == pytest.approx(0.8)
    assert ratio(at, plate.bending_by_pressure) == pytest.approx(3 * 4 * 2**2 / 240)
    assert ratio(at, anchors.shear) == 0


@either_side
@pytest.mark.parametrize("case", BEARING_LIMITS)
def test_a_bearing_reaches_its_limit(case, share):
    clause, keys, tonnes = BEARING_LIMITS[case]
    assert ratio(bearing(keys, **scaled(tonnes, share * TONNE)), clause) == pytest.approx(share)


@either_side
@pytest.mark.parametrize("case", HERTZ_LIMITS)
def test_a_contact_pressure_reaches_five_times_the_strength(case, share):
    clause, keys, power, tonnes = HERTZ_LIMITS[case]
    assert ratio(bearing(keys, **scaled(tonnes, share**power * TONNE)), clause) == pytest.approx(share)


@either_side
def test_rubber_distorts_and_slips(share):
    pushed = bearing({"rubber": RUBBER}, N=-50 * TONNE, Vz=(0.7 * share - 0.5) * 5.4 * TONNE)
    assert ratio(pushed, rubber.distortion) == pytest.approx(share)
    assert ratio(bearing({"rubber": RUBBER}, N=-1.5 * 15 * TONNE / share), rubber.slip) == pytest.approx(share)


@either_side
@pytest.mark.parametrize(("width", "spread", "angle"), [(10, 25, math.pi / 6), (18, 20, math.acos(0.9))])
def test_cut_rollers_stay_on_their_faces_and_do_not_jam(width, spread, angle, share):
    keys = ROLLERS | {"width": f"{width} cm", "spread": f"{spread} cm", "movement": f"{20 * angle * share} cm"}
    assert ratio(bearing({"rollers": keys}), steel_bearings.cut_rollers) == pytest.approx(share)


@pytest.mark.parametrize(("at_start", "shear"), [(True, 30), (False, -30)])
def test_a_beam_presses_its_bearing_with_its_shear(at_start, shear):
    at = bearing({"rubber": RUBBER}, np.eye(3), at_start, Vz=shear * TONNE)
    assert ratio(at, rubber.pressure) == pytest.approx(0.5)
    assert not doubts(at)


@pytest.mark.parametrize("kind", [JointKind.BEARING, JointKind.BASE])
def test_a_sliding_plate_bends_beyond_its_contact(kind):
    at = base([], kind=kind, keys={"sliding": SLIDING}, N=-1e6 * AREA)
    assert ratio(at, plate.bending_by_pressure) == pytest.approx(3 * 7.5**2 / 240)


@pytest.mark.parametrize(
    ("at", "words"),
    [
        (base(rod=None), "grade of the anchors"),
        (base(grade=None), "yield strength of the base plate"),
        (base(fck=None), "foundation can bear"),
        (base([(-0.1, -0.1), (0.1, 0.1)], N=1e4), "symmetric"),
        (base([(-0.3, 0), (0.3, 0)]), "does not cover"),
        (base([(-0.195, 0), (0.195, 0)]), "does not cover"),
        (changed(base(), foundation=Foundation(30e6, (0.3, 1.0, 1.0))), "smaller than"),
        (leaning(45), "slopes"),
        (bearing({"pin": PIN}, N=-1e4, My=math.nan), "cannot carry"),
        (base([(0.0, 0.0)], T=1e3), "single anchor"),
        (base(kind=JointKind.END_PLATE), "only in a base plate"),
        (bearing({}), "type of the bearing"),
        (bearing({"sliding": SLIDING}, N=-1e4), "plate under the member"),
        (bearing({"sphere": SPHERE}, N=1e4), "lifts off"),
        (bearing({"sphere": SPHERE}, N=-1e4, Vz=4e3), "cannot carry"),
        (bearing({"pin": PIN}, N=-1e4, My=1e3), "cannot carry"),
        (bearing({"pin": PIN}, N=-1e4, Vy=1e3), "cannot carry"),
        (bearing({"rollers": ROLLERS}, N=-1e4, Vz=1e3), "cannot carry"),
        (bearing({"cylinder": CYLINDER}, N=-1e4, Mz=1e3), "lifts at one end"),
    ],
)
def test_what_cannot_be_checked_is_doubted(at, words):
    assert words in doubts(at)


@pytest.mark.parametrize(
    "keys",
    [
        {"rollers": ROLLERS | {"count": 3}},
        {"rollers": ROLLERS | {"count": 4}},
        {"rollers": ROLLERS | {"width": "21 cm"}},
        {"sphere": SPHERE | {"seat_radius": "50 cm"}},
        {"sphere": SPHERE | {"convex_seat": True}},
        {"sphere": SPHERE | {"diameter": "101 cm"}},
        {"rollers": ROLLERS | {"movement": "26 cm"}},
    ],
)
def test_a_bearing_that_cannot_be_built_is_refused(keys):
    with pytest.raises(ValidationError):
        JointKeys.model_validate(keys)
