"""CIRSOC 302 2.2.5: built-up members and their links. Sizes are from the makers' tables."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.test_cirsoc302 import ALLOWED, E, both_ways, holds, omega, run, tabled
from tests.codes.test_cirsoc302_structures import truss
from tests.models import FORK, HEB200, ROLLER, clause, reasons, result, value

PAIR = "2UPN200 back 100"
PAIR_A, UPN_RY, UPN_R1, GAP = 64.4e-4, 0.077, 0.0214, 0.1 + 2 * 0.0201
PAIR_RZ = math.hypot(UPN_R1, GAP / 2)
ANGLE_A, ANGLE_R, ANGLE_RU, ANGLE_RV, ANGLE_E = 12.3e-4, 0.0243, 0.0306, 0.0156, 0.0226
BOX, BOX_GAP = "4L80x8 box 400x400", 0.4 - 2 * ANGLE_E


def battens(spacing, plate="150x10"):
    return {"kind": "battens", "spacing": f"{spacing} m", "plate": plate}


@both_ways
def test_group_one_takes_the_ideal_slenderness(use):
    thrust = use * ALLOWED * PAIR_A / omega(math.hypot(6 / PAIR_RZ, 1 / UPN_R1))
    holds(tabled(PAIR, 6, N=-thrust / 1e3, links=battens(1)), "2.2.5.2", use)


def test_close_packs_make_the_chords_one():
    found = tabled("2L80x8 back 10", 3, N=-10, links={"kind": "packs", "spacing": "220 mm"})
    assert value(found, "2.2.5.2", "λzi") == pytest.approx(3 / math.hypot(ANGLE_R, ANGLE_E + 0.005), rel=0.01)


@both_ways
def test_bending_about_the_free_axis_takes_the_ideal_slenderness(use):
    spare = use * ALLOWED - omega(math.hypot(6 / PAIR_RZ, 1 / UPN_R1)) * 200e3 / PAIR_A
    moment = spare * PAIR_A * PAIR_RZ**2 / 0.125 / 1e3
    holds(tabled(PAIR, 6, N=-200, Mz=moment, links=battens(1)), "2.4.2", use)


@both_ways
def test_starred_angles_take_the_mean_length_about_their_material_axis(use):
    thrust = use * ALLOWED * 2 * ANGLE_A / omega(0.9 * 3 / ANGLE_RU)
    holds(tabled("2L80x8 star 10", 3, N=-thrust / 1e3, links=battens(0.6), buckling_factor_y=0.8), "2.2.5.3", use)


@both_ways
def test_group_three_takes_it_about_both_axes(use):
    ideal = math.hypot(10 / math.hypot(ANGLE_R, BOX_GAP / 2), 0.7 / ANGLE_RV)
    holds(tabled(BOX, 10, N=-use * ALLOWED * 4 * ANGLE_A / omega(ideal) / 1e3, links=battens(0.7)), "2.2.5.4", use)


@both_ways
def test_a_bridges_panel_is_no_more_slender_than_fifty(use):
    found = tabled(PAIR, 6, N=-100, links=battens(use * 50 * UPN_R1), options={"structure": "bridge"})
    holds(found, "2.2.5.2.3", use)


@pytest.mark.parametrize("thrust", [100, 330])
def test_a_buildings_panel_may_be_longer_where_the_member_has_strength_to_spare(thrust):
    used = omega(math.hypot(6 / PAIR_RZ, 1.9 / UPN_R1)) * thrust * 1e3 / PAIR_A / ALLOWED
    holds(tabled(PAIR, 6, N=-thrust, links=battens(1.9)), "2.2.5.2.3", 1.9 / UPN_R1 / (50 * (4 - 3 * used)), rel=0.03)


@both_ways
def test_there_are_at_least_three_panels(use):
    holds(tabled(PAIR, 3, N=-50, links=battens(use)), "2.2.5.5.4", use)


@both_ways
def test_a_laced_chord_buckles_between_its_nodes(use):
    lacing = {"kind": "V", "spacing": "1 m", "diagonal": "L40x4"}
    holds(tabled(BOX, 6, N=-use * ALLOWED * 4 * ANGLE_A / omega(1 / ANGLE_RV) / 1e3, links=lacing), "2.2.5.4.5", use)


@pytest.mark.parametrize(("plate", "modulus"), [("150x10", 37.5e-6), ("60x8", 4.8e-6)])
def test_wide_battens_take_more_ideal_shear(plate, modulus):
    ideal = math.hypot(10 / math.hypot(ANGLE_R, BOX_GAP / 2), 0.7 / ANGLE_RV)
    shear = omega(ideal) * 300e3 / 80 * (1 + 0.05 * (BOX_GAP / ANGLE_RV - 20))
    found = tabled(BOX, 10, N=-300, links=battens(0.7, plate))
    assert value(found, "2.2.5.5.3", "T") == pytest.approx(shear * 0.7 / BOX_GAP / 2, rel=0.015)
    holds(found, "2.2.5.5.3", shear * 0.7 / 4 / modulus / ALLOWED, rel=0.015)


@pytest.mark.parametrize(("diagonal", "width", "thickness"), [("10x40", 0.04, 0.01), ("30x4", 0.03, 0.004)])
def test_a_bridges_lacing_takes_the_shear_of_a_fully_used_member(diagonal, width, thickness):
    length = math.hypot(0.25, GAP)
    force = PAIR_A * ALLOWED / 80 / 2 * length / GAP
    lacing = {"kind": "V", "spacing": "0.5 m", "diagonal": diagonal}
    found = tabled(PAIR, 6, N=-50, links=lacing, options={"structure": "bridge"})
    holds(found, "2.2.5.5.2", omega(length * math.sqrt(12) / thickness) * force / (width * thickness) / ALLOWED)


@pytest.mark.parametrize(("thrust", "status"), [(100, "pass"), (400, "incomplete"), (900, "fail")])
def test_with_unknown_links_it_passes_only_if_each_chord_holds_alone(thrust, status):
    assert tabled(PAIR, 3, N=-thrust).status == status


@pytest.mark.parametrize(
    ("links", "word"),
    [({"kind": "battens", "spacing": "1 m"}, "size"), (battens(1) | {"end_battens": False}, "end battens")],
)
def test_battens_of_unknown_size_or_with_none_at_the_ends_are_incomplete(links, word):
    found = tabled(PAIR, 6, N=-100, links=links)
    assert (found.status, clause(found, "2.2.5.2").status) == ("incomplete", "pass")
    assert word in reasons(found)


def test_shear_bends_each_chord_between_battens():
    found = tabled(PAIR, 6, Mz=(0, 30), links=battens(1))
    assert value(found, "2.2.5.4.5", "σV") == pytest.approx(5e3 / 2 * 0.5 / 27.0e-6, rel=0.02)


def truss_post(plate):
    """It carries the 50 kN at the middle of the truss."""
    block = {"select": "IfcStructuralCurveMember, Name=post2", "section": PAIR, "links": battens(0.5, plate)}
    return result(truss(block), "post2")


def test_an_end_batten_in_a_truss_takes_a_quarter_of_the_thrust_times_the_gussets_offset():
    found = truss_post("150x10")
    thrust, shear = value(found, "2.2.5.5.5", "N"), value(found, "2.2.5.5.3", "Q")
    assert thrust == pytest.approx(50e3, rel=0.05)
    holds(found, "2.2.5.5.5", (shear * 0.5 / 4 + thrust * 0.0201 / 4) / 37.5e-6 / ALLOWED, rel=0.02)


def test_an_end_batten_that_holds_only_between_the_gussets_is_incomplete():
    found = truss_post("40x6")
    assert (found.status, clause(found, "2.2.5.5.3").status) == ("incomplete", "pass")
    assert "between the gussets" in reasons(found)


@pytest.mark.parametrize(("share", "status"), [(1.1, "pass"), (0.5, "incomplete")])
def test_the_shear_of_the_links_adds_to_the_deflection(share, status):
    model = ModelBuilder("Laced beam")
    for name, start in (("left", 0), ("right", 3)):
        model.bar(name, (start, 0, 0), (start + 3, 0, 0), model.i_profile("HEB 200", **HEB200), model.material("F-24"))
    model.support((0, 0, 0), FORK)
    model.support((6, 0, 0), ROLLER)
    model.node_load(model.case("Dead"), (3, 0, 0), (0, 0, -2e3))
    bending = 2e3 * 6**3 / (48 * E * 4 * ANGLE_A * (ANGLE_R**2 + BOX_GAP**2 / 4))
    stiffness = 2 * E * 4e-4 * 0.8 * BOX_GAP**2 / (2 * math.hypot(0.4, BOX_GAP) ** 3)
    limit = 6 / (bending + share * 2e3 * 6 / 4 / stiffness)
    links = {"kind": "V", "spacing": "0.8 m", "diagonal": "20x20"}
    block = {"select": "IfcStructuralCurveMember", "section": BOX, "links": links, "deflection_limit": limit}
    assert result(run(model, [block]), "left").status == status
