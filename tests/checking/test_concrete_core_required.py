"""Members with no bars get the steel that they require, and bars that hold when they are pasted into the settings."""

import math

import pytest

from ifccheck.model.concrete_details import Strip, StripKind
from ifccheck.model.results import Status
from sample_models.builder import ModelBuilder
from tests.checking.tiny_concrete import FYD, TORQUE_PER_AREA, run_tiny
from tests.models import FORK, reasons

L, B, H, D, FCD = 6.0, 0.3, 0.5, 0.454, 20e6
BEAMS = {
    "light": (2e3, 0, 0),
    "usual": (30e3, 0, 0),
    "heavy": (75e3, 0, 0),
    "hogging": (-30e3, 0, 0),
    "tie": (5e3, 0, 500e3),
    "strut": (20e3, 0, -2000e3),
    "skew": (25e3, 8e3, 0),
    "tee": (50e3, 0, 0),
    "twisted": (30e3, 0, 0),
    "slab": (10e3, 0, 0),
    "hopeless": (150e3, 0, 0),
}
COLUMNS = {"squat": (4000e3, 0, 0), "bent": (1500e3, 50e3, 30e3), "round": (1500e3, 50e3, 0), "idle": (100e3, 0, 0)}
STRIPS = {"slab": {"strip": Strip(StripKind.SLAB)}}
SOUND = [name for name in BEAMS | COLUMNS if name != "hopeless"]


@pytest.fixture(scope="module")
def model():
    model = ModelBuilder("No bars")
    concrete, case = model.material("C30/37"), model.case("ULS 1")
    profiles = {"tee": model.tee("T", 0.6, 0.9, 0.25, 0.12), "round": model.round("O", 0.45)}
    profiles["slab"] = model.rectangle("S", 0.22, 1.0)
    beam, column = model.rectangle("R", H, B), model.rectangle("C", 0.4, 0.4)
    for at, (name, (down, sideways, axial)) in enumerate(BEAMS.items()):
        ends = (0, 3 * at, 0), (L, 3 * at, 0)
        model.line_load(case, model.bar(name, *ends, profiles.get(name, beam), concrete), (0, sideways, -down))
        model.node_load(case, ends[1], (axial, 0, 0), (10e3 * (name == "twisted"), 0, 0))
        model.support(ends[0], FORK)
        model.support(ends[1], (False, True, True, False, False, False))
    for at, (name, (down, along_x, along_y)) in enumerate(COLUMNS.items()):
        model.bar(name, (3 * at, -5, 0), (3 * at, -5, 3), profiles.get(name, column), concrete)
        model.support((3 * at, -5, 0))
        model.node_load(case, (3 * at, -5, 3), (along_x, along_y, -down))
    return model


@pytest.fixture(scope="module")
def bare(model):
    return run_tiny(model, STRIPS)[0]


@pytest.fixture(scope="module")
def pasted(model, bare):
    blocks = [{"select": f"Name={name}", "reinforcement": dict(bare[name].required.arrangement)} for name in SOUND]
    return run_tiny(model, STRIPS, blocks)[0]


def test_a_member_with_no_bars_is_incomplete_and_says_what_it_requires(bare):
    result = bare["usual"]
    assert (result.status, result.utilisation) == (Status.INCOMPLETE, None)
    assert all(check.notional and check.utilisation < 1 for check in result.checks)
    assert "In B500S it requires" in reasons(result)
    assert 'reinforcement = { grade = "B500S", cover = "30 mm", top = ' in reasons(result)
    assert "B500S is assumed" in " ".join(map(str, result.assumptions))


def test_the_required_steel_of_a_beam_is_that_of_the_closed_form(bare):
    reduced = 30e3 * L**2 / 8 / (B * D**2 * FCD)
    lever = 99 / 238 / (17 / 21)
    area = (1 - math.sqrt(1 - 4 * lever * reduced)) / (2 * lever) * B * D * FCD / FYD
    sagging, hogging = bare["usual"].required, bare["hogging"].required
    assert (sagging.top, sagging.bottom, sagging.total) == pytest.approx((0, area, area), rel=0.01)
    assert (hogging.top, hogging.bottom) == pytest.approx((area, 0), rel=0.01)
    assert sagging.shear == pytest.approx(30e3 * L / 2 / (D * FYD))


def test_the_required_steel_of_a_column_carries_what_the_concrete_leaves(bare):
    assert bare["squat"].required.total == pytest.approx((4000e3 - 0.16 * FCD) / FYD, rel=0.01)


def test_the_required_steel_is_no_less_than_the_least(bare):
    light = bare["light"].required
    assert (light.bottom, light.shear, bare["idle"].required.total) == pytest.approx((0.0015 * B * H, 0.001 * B, 64e-5))


def test_steel_for_torsion_adds_to_that_for_bending_and_goes_round_the_sides(bare):
    twisted = bare["twisted"].required
    assert twisted.total == pytest.approx(bare["usual"].required.total + 10e3 / TORQUE_PER_AREA)
    assert "sides" in dict(twisted.arrangement)


def test_a_slab_strip_gets_bars_at_a_spacing_and_no_stirrups(bare):
    keys = dict(bare["slab"].required.arrangement)
    assert "@" in keys["bottom"]
    assert "stirrups" not in keys


def test_a_member_that_no_permitted_steel_would_save_fails(bare):
    result = bare["hopeless"]
    assert (result.status, result.utilisation, result.required.arrangement) == (Status.FAIL, None, ())
    assert result.required.bottom > 0.02 * B * H


@pytest.mark.parametrize("name", SOUND)
def test_the_arrangement_holds_when_it_is_pasted_into_the_settings(pasted, name):
    assert pasted[name].status is Status.PASS
    assert not any(check.notional for check in pasted[name].checks)


@pytest.mark.parametrize("name", ["usual", "heavy", "hogging", "tie", "skew", "tee", "squat", "bent", "round"])
def test_the_arrangement_wastes_little(pasted, name):
    assert pasted[name].checks[0].utilisation > 0.8
