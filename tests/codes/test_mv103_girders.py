"""Chapter 5: a passing and a failing case of each clause, worked from its text."""

import math

import pytest

from tests.codes.test_mv103_members import HELD, E, G, both_sides, holds, welded
from tests.models import (
    A42,
    FORK,
    IPE300,
    IPE300_IY,
    IPE300_WY,
    KGF_PER_CM2,
    ROLLER,
    Span,
    checked,
    clause,
    clauses,
    reasons,
    result,
    value,
)

GIRDER = welded(1.24, 0.4, 0.006, 0.02)
GIRDER_IY = 0.006 * 1.2**3 / 12 + 2 * 0.4 * 0.02 * 0.61**2
GIRDER_EULER = 189.8e4 * KGF_PER_CM2 * (6 / 1200) ** 2
PLATES = {"width": "140 mm", "thickness": "12 mm", "start": "1 m", "end": "5 m"}


def own(**keys):
    return {"code": {"mv103": keys}}


def assumptions(found):
    return " ".join(map(str, found.assumptions))


def sheared(force, length=0.5, profile=GIRDER):
    """A constant shear, from opposite end moments so small that they hardly count."""
    return Span(length, profile).end_moments(force * length / 2, -force * length / 2)


def dutheil(slenderness):
    ratio = 2600 * slenderness**2 / (math.pi**2 * 2.1e6)
    return 0.5 + 0.65 * ratio + math.sqrt((0.5 + 0.65 * ratio) ** 2 - ratio)


@both_sides
def test_cover_plates_carry_the_moment_at_midspan(share, status):
    modulus = (IPE300_IY + 2 * 0.14 * 0.012 * 0.156**2) / 0.162
    plates = PLATES | {"start": "0.5 m", "end": "5.5 m"}
    found = Span().uniform(share * A42 * modulus * 8 / 36).strength(**HELD, **own(cover_plates=plates))
    holds(clause(found, "5.1.2"), share, status)
    assert found.status == status


@both_sides
@pytest.mark.parametrize(("pitch", "counts_from"), [({}, 1.57), ({"pitch": "100 mm"}, 1.7)])
def test_cover_plates_count_only_after_their_overrun(share, status, pitch, counts_from):
    load = share * A42 * IPE300_WY / (counts_from * (6 - counts_from) / 2)
    plates = PLATES | {"start": "1.5 m"} | pitch
    holds(clause(Span().uniform(load).strength(**HELD, **own(cover_plates=plates)), "5.1.2"), share, status)


def test_cover_plates_on_a_box_are_not_counted():
    found = Span(6, lambda m: m.box("Box", 0.2, 0.1, 0.008)).uniform(1e3).strength(**own(cover_plates=PLATES))
    assert found.status == "incomplete"


@pytest.mark.parametrize(("thickness", "status"), [("3.3 mm", "pass"), ("3.2 mm", "fail")])
def test_a_cover_plate_between_its_welds_is_at_most_45_thicknesses_wide(thickness, status):
    found = Span().uniform(1e3).strength(**HELD, **own(cover_plates=PLATES | {"thickness": thickness}))
    assert clause(found, "5.1.3").status == status


@both_sides
def test_the_joint_of_a_flange_carries_the_shear_flow(share, status):
    shear = share * 100e3 * GIRDER_IY / (0.4 * 0.02 * 0.61)
    holds(clause(sheared(shear).strength(**own(flange_joint="100 kN/m")), "5.1.4"), share, status)


@both_sides
def test_a_bare_web_is_a_strut_twenty_thicknesses_wide(share, status):
    capacity = A42 * 20 * 0.0071**2 / dutheil(0.2786 * math.sqrt(12) / 0.0071)
    model = Span(2)
    model.point_load(model.uls, model.beam, 1, (0, 0, -share * capacity))
    holds(clause(model.strength(**HELD, bearing_length="100 mm"), "5.1.5"), share, status)


@both_sides
def test_a_stiffener_is_a_strut_with_its_share_of_the_web(share, status):
    area, inertia = 20 * 0.006**2 + 2 * 0.08 * 0.008, 0.008 * 0.166**3 / 12 + 0.112 * 0.006**3 / 12
    capacity = A42 * area / dutheil(1.2 / math.sqrt(inertia / area))
    found = sheared(share * capacity).strength(stiffeners={"plate": "80x8", "at_loads": True})
    holds(clause(found, "5.1.5"), share, status)


def test_stiffeners_that_are_not_described_are_a_shown_assumption_or_a_doubt():
    assert "taken to be stiffened" in assumptions(Span(2).uniform(100e3).strength(**HELD))
    assert "size is not known" in reasons(Span(2).uniform(100e3).strength(**HELD, stiffeners={"at_loads": True}))


@both_sides
def test_holes_weaken_a_beam(share, status):
    net = (IPE300_IY - 2 * 0.022 * 0.0107 * 0.1447**2) / 0.15
    found = Span().uniform(share * A42 * net * 8 / 36).strength(**HELD, holes="2x22")
    holds(clause(found, "5.3.2"), share, status)


@pytest.mark.parametrize(
    "detail", [{"web_openings": {"height": "100 mm", "round": True, "at": ["2 m"]}}, {"taper": {"least": "IPE 200"}}]
)
def test_a_beam_with_openings_or_a_taper_cannot_pass(detail):
    assert Span().uniform(5e3).strength(**HELD, **detail).status == "incomplete"


@pytest.mark.parametrize(("moment", "status"), [(8e3, "pass"), (9e3, "fail")])
def test_a_restraint_carries_a_hundredth_of_the_flange_force(moment, status):
    middle = (3, 0, 0)
    model = Span(3, end=None)
    steel, far, side = model.material("A42"), (6, 0, 0), (3, 1.4, 0)
    model.bar("B2", middle, far, model.i_profile("IPE 300", **IPE300), steel)
    model.bar("R", middle, side, model.tube("Tube", 0.012, 0.0007), steel, hinges=(True, True))
    model.support(far, ROLLER)
    model.support(side, (*FORK[:3], False, True, False))
    model.node_load(model.uls, middle, (0, 0, -moment / 1.5))
    found = result(checked(model, limit_states=["ultimate"]), "R")
    assert value(found, "5.5.4", "F*") == pytest.approx(moment * 314e-6 / IPE300_IY / 100, rel=0.01)
    stress = value(found, "5.5.4", "F*") * dutheil(1.4 / 0.004003) / (math.pi * 0.0113 * 0.0007)
    holds(clause(found, "5.5.4"), stress / A42, status)


@both_sides
@pytest.mark.parametrize(("spacing", "k2"), [(None, 6.66), ("2.4 m", 6.66 + 5 / 4), ("1.08 m", 5 + 6.66 / 0.81)])
def test_a_web_panel_buckles_in_shear(share, status, spacing, k2):
    stiffeners = {"stiffeners": {"spacing": spacing, "plate": "80x8"}} if spacing else {}
    found = sheared(share * k2 * GIRDER_EULER * 1.2 * 0.006).strength(**stiffeners)
    holds(clause(found, "5.6.2"), share, status)
    assert "5.6.1.2" not in clauses(found)


@both_sides
def test_a_web_panel_buckles_in_bending(share, status):
    moment = share * 29.9 * GIRDER_EULER * GIRDER_IY / 0.6
    holds(clause(Span(6, GIRDER).end_moments(moment, moment).strength(**HELD), "5.6.2"), share, status)


def test_a_panel_that_needs_stiffeners_of_unknown_size_is_incomplete():
    found = sheared(8 * GIRDER_EULER * 1.2 * 0.006).strength(stiffeners={"spacing": "1.2 m", "at_loads": True})
    assert found.status == "incomplete"


@pytest.mark.parametrize(("width", "status"), [(44, "pass"), (41, "fail")])
def test_a_transverse_stiffener_must_be_rigid(width, status):
    found = sheared(8 * GIRDER_EULER * 1.2 * 0.006).strength(stiffeners={"spacing": "1.2 m", "plate": f"{width}x8"})
    holds(clause(found, "5.7.1"), 1.5 * 24**4 / (8 * (2 * width + 6) ** 3 / 12), status)


@pytest.mark.parametrize(("width", "status"), [(46, "pass"), (44, "fail")])
def test_a_rigid_longitudinal_stiffener_divides_the_web(width, status):
    moment = 1.2 * 29.9 * GIRDER_EULER * GIRDER_IY / 0.6
    stiffeners = {"spacing": "1.2 m", "plate": "80x8", "longitudinal": f"{width}x8"}
    found = Span(6, GIRDER).end_moments(moment, moment).strength(**HELD, stiffeners=stiffeners)
    holds(clause(found, "5.7.2"), 1200 * 6**3 * 2.27 / (8 * (2 * width + 6) ** 3 / 12), status)
    assert clause(found, "5.6.2").status == "pass"


@pytest.mark.parametrize(("depth", "status"), [(0.27, "pass"), (0.29, "fail")])
def test_the_narrow_walls_of_a_box_steady_the_wide_ones(depth, status):
    found = Span(2, lambda m: m.box("Box", depth, 0.14, 0.005)).axial(-200e3).strength()
    ratio, theta = depth / 0.005 - 2, 26 / (depth / 0.005 - 2)
    holds(clause(found, "3.6"), ratio / ((60 - 15 * theta**2) * math.sqrt(2400 / 2600)), status)


@both_sides
def test_channels_side_by_side_buckle_laterally_each_alone(share, status):
    critical = 2 * math.pi / 10 * math.sqrt(E * G * 148e-8 * 11.9e-8)
    check = clause(Span(10).uniform(share * critical * 8 / 100).strength(section="2UPN200 back 10"), "5.5.1")
    assert check.utilisation == pytest.approx(share, rel=0.025)
    assert check.status == status
