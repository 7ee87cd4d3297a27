"""The webs and stiffeners of EN 1993-1-5, worked by hand."""

import math

import pytest

from tests.codes.ec3_sections import solved, under, welded
from tests.codes.test_ec3_sections import FY, TAU, both_sides, holds
from tests.models import IPE300_WY, Span, clause, clauses, reasons, result, value

GIRDER = welded(1.04, 0.3, 0.008, 0.02)
BARE = 0.83 / (125 / 86.4) * 0.008 * TAU
"""The girder's shear resistance with stiffeners at the supports alone."""
AT_SUPPORTS = {"stiffeners": {"at_loads": True}}


def stiffened(plate="100x12", **more):
    return {"stiffeners": {"at_loads": True, "spacing": "1 m", "plate": plate, **more}}


def under_point_load(force, length=1.0, profile=None, **member):
    beam = Span(length, profile, "S235")
    beam.point_load(beam.uls, beam.beam, length / 2, (0, 0, -force))
    return result(solved(beam, member), "B")


@both_sides
def test_shear_buckling(tmp_path, share, status):
    holds(clause(under(tmp_path, GIRDER, member=AT_SUPPORTS, Vz=share * BARE), "1-5/5.2"), share, status)


def test_a_stocky_web_needs_no_check(tmp_path):
    assert not {"1-5/5.2", "1-5/8"} & clauses(under(tmp_path, Vz=3e5, My=1e4))


def test_the_walls_of_a_wide_box_buckle_under_sideways_shear(tmp_path):
    found = under(tmp_path, lambda model: model.box("Box", 0.1, 0.408, 0.004), Vy=1e5)
    assert value(found, "1-5/5.2", "Vb,Rd") == pytest.approx(0.83 * 0.864 * 2 * 0.4 * 0.004 * TAU)


@pytest.mark.parametrize(("share", "status"), [(0.8, "pass"), (0.9, "incomplete")])
def test_strength_past_buckling_needs_stiffeners_at_the_supports(tmp_path, share, status):
    assert under(tmp_path, GIRDER, Vz=share * BARE).status == status


def test_intermediate_stiffeners_raise_the_resistance_if_their_size_is_known(tmp_path):
    found = under(tmp_path, GIRDER, member=stiffened(), Vz=1.2 * BARE)
    assert value(found, "1-5/5.2", "λ̄w") == pytest.approx(125 / (37.4 * math.sqrt(9.34)))
    assert found.status == "pass"
    unsized = under(tmp_path, GIRDER, member={"stiffeners": {"at_loads": True, "spacing": "1 m"}}, Vz=1.2 * BARE)
    assert "size is not known" in reasons(unsized)


@both_sides
def test_shear_buckling_with_bending(tmp_path, share, status):
    flanges = 0.3 * 0.02 * 1.02
    plastic = flanges + 0.008 / 4
    moment = (share - (1 - flanges / plastic) * 0.64) * plastic * FY
    found = under(tmp_path, GIRDER, member=AT_SUPPORTS, Vz=0.9 * BARE, My=moment)
    holds(clause(found, "1-5/7.1"), share, status)


def test_stiffeners_that_only_the_interaction_with_bending_needs_are_checked_too(tmp_path):
    forces = {"Vz": 0.99 * BARE, "My": 1.06 * 0.3 * 0.02 * 1.02 * FY}
    assert clause(under(tmp_path, GIRDER, member=AT_SUPPORTS, **forces), "1-5/7.1").status == "fail"
    unsized = under(tmp_path, GIRDER, member={"stiffeners": {"at_loads": True, "spacing": "1 m"}}, **forces)
    assert "size is not known" in reasons(unsized)
    assert clause(under(tmp_path, GIRDER, member=stiffened("30x10"), **forces), "1-5/9.3.3").status == "fail"


def test_unsized_stiffeners_do_not_excuse_those_at_the_supports(tmp_path):
    assert under(tmp_path, GIRDER, member={"stiffeners": {"spacing": "1 m"}}, Vz=0.9 * BARE).status == "incomplete"


def test_holes_lower_the_plastic_moment_that_meets_shear_buckling(tmp_path):
    found = under(tmp_path, GIRDER, grade="S235", member=AT_SUPPORTS | {"holes": "4x26"}, Vz=0.9 * BARE, My=1.4e6)
    whole = (0.3 * 0.02 * 1.02 + 0.008 / 4) * value(found, "6.2.5", "fy")
    assert value(found, "1-5/7.1", "Mpl,Rd") < whole - 4 * 0.026 * 0.02 * 0.51 * FY


def test_the_walls_of_a_wide_box_cannot_take_full_shear_and_full_bending(tmp_path):
    shear = 0.95 * 0.83 * 0.864 * 2 * 0.4 * 0.004 * TAU
    found = under(tmp_path, lambda model: model.box("Box", 0.1, 0.408, 0.004), member=AT_SUPPORTS, Vy=shear, Mz=7e4)
    assert "top and bottom walls" in reasons(found)


@pytest.mark.parametrize(("tw", "status"), [(0.005, "pass"), (0.003, "fail")])
def test_flange_induced_buckling(tmp_path, tw, status):
    found = under(tmp_path, welded(1.06, 0.4, tw, 0.03), My=1e5)
    assert value(found, "1-5/8", "limit") == pytest.approx(0.55 * 210e9 / FY * math.sqrt(tw / 0.012))
    assert clause(found, "1-5/8").status == status


def patch_resistance(factor, length):
    critical = 0.9 * factor * 210e9 * 0.0071**3 / 0.2786
    return 0.5 * math.sqrt(critical * length * 0.0071 * FY)


M1, M2 = 150 / 7.1, 0.02 * (278.6 / 10.7) ** 2
INSIDE = patch_resistance(6, 0.1 + 2 * 0.0107 * (1 + math.sqrt(M1 + M2)))


@both_sides
def test_a_web_under_a_point_load(share, status):
    holds(clause(under_point_load(share * INSIDE, bearing_length="100 mm"), "1-5/6.2"), share, status)


@both_sides
def test_a_web_at_an_end_bearing(share, status):
    resistance = patch_resistance(2 + 6 * 160 / 278.6, 0.16 + 0.0107 * math.sqrt(M1 + M2))
    beam = Span(1.0, grade="S235").uniform(2 * share * resistance)
    holds(clause(result(solved(beam, {"bearing_length": "160 mm"}), "B"), "1-5/6.2"), share, status)


def test_a_load_close_to_an_end_has_the_web_of_an_end_bearing():
    beam = Span(1.0, grade="S235")
    beam.point_load(beam.uls, beam.beam, 0.06, (0, 0, -1e5))
    found = solved(beam, {"bearing_length": "100 mm"})
    resistance = patch_resistance(2 + 6 * 110 / 278.6, 0.11 + 0.0107 * math.sqrt(M1 + M2))
    assert value(result(found, "B"), "1-5/7.2", "η2") == pytest.approx(1e5 / resistance, rel=0.01)


@both_sides
def test_a_point_load_with_bending(share, status):
    force = 1.4 * share / (1 / INSIDE + 0.8 * 2 / 4 / (IPE300_WY * FY))
    holds(clause(under_point_load(force, 2.0, bearing_length="100 mm"), "1-5/7.2"), share, status)


def test_with_no_bearing_length_the_web_is_not_checked():
    assert "1-5/6.2" not in clauses(under_point_load(1e5))


def test_a_bearing_on_a_tube_cannot_pass():
    found = under_point_load(1e4, profile=lambda model: model.tube("Tube", 0.2, 0.01), bearing_length="100 mm")
    assert "does not cover the bearing" in reasons(found)


@pytest.mark.parametrize(("plate", "status"), [("125x10", "pass"), ("135x10", "fail")])
def test_a_flat_stiffener_may_stand_out_thirteen_thicknesses(tmp_path, plate, status):
    assert clause(under(tmp_path, GIRDER, member=stiffened(plate), Vz=1e5), "1-5/9.2.1").status == status


@pytest.mark.parametrize(("plate", "status"), [("48x10", "pass"), ("42x10", "fail")])
def test_an_intermediate_stiffener_must_be_rigid(tmp_path, plate, status):
    found = under(tmp_path, GIRDER, member=stiffened(plate), Vz=1.1 * BARE)
    assert value(found, "1-5/9.3.3", "Imin") == pytest.approx(1.5 * 0.008**3)
    assert clause(found, "1-5/9.3.3").status == status


@both_sides
def test_a_bearing_stiffener_is_a_strut(share, status):
    # It is too stocky to buckle.
    area = 2 * 0.1 * 0.01 + (2 * 15 * 0.0071 + 0.01) * 0.0071
    found = under_point_load(share * area * FY, stiffeners={"at_loads": True, "plate": "100x10"})
    holds(clause(found, "1-5/9.4"), share, status)
