"""Chapter 6: a passing and a failing case of each clause, worked from its text."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.test_mv103_girders import dutheil, own
from tests.codes.test_mv103_members import HELD, E, both_sides, heb200, holds, welded
from tests.models import (
    A42,
    HEB200_A,
    IPE300,
    IPE300_A,
    ROLLER,
    Span,
    checked,
    clause,
    clauses,
    reasons,
    result,
    value,
)

MP, HEB200_MP = A42 * 628.4e-6, A42 * 642.5e-6


def plastic(model, name="B", quality="b", **member):
    keys = own(quality=quality) if quality else {}
    settings = {"code": {"mv103": {"plastic": True}}}
    return result(checked(model, member | keys, settings, limit_states=["ultimate"]), name)


def two_spans(load, hinged=False, backwards=False):
    model = Span().uniform(load)
    ends = [(6, 0, 0), (12, 0, 0)][:: -1 if backwards else 1]
    second = model.bar("B2", *ends, model.i_profile("IPE 300", **IPE300), model.material("A42"), hinges=(hinged, False))
    model.support((12, 0, 0), ROLLER)
    model.line_load(model.uls, second, (0, 0, -load))
    return model


@both_sides
def test_a_simple_beam_reaches_its_plastic_moment(share, status):
    found = plastic(Span().uniform(share * MP * 8 / 36), **HELD)
    holds(clause(found, "6.2.4"), share, status)
    assert found.status == status
    assert not {"5.3.2", "5.3.5"} & clauses(found)


@both_sides
@pytest.mark.parametrize("backwards", [False, True])
def test_a_continuous_beam_reaches_its_mechanism(share, status, backwards):
    collapse = 2 * (3 + 2 * math.sqrt(2)) * MP / 36
    found = plastic(two_spans(share * collapse, backwards=backwards), **HELD)
    holds(clause(found, "6.2.4"), share, status)
    assert found.status == status


def test_a_hinge_over_the_support_takes_no_moment():
    holds(clause(plastic(two_spans(1.03 * MP * 8 / 36, hinged=True), **HELD), "6.2.4"), 1.03, "fail")


def test_a_beam_that_rests_on_another_bar_keeps_its_elastic_moments():
    model = two_spans(1.03 * MP * 8 / 36)
    model.bar("C", (6, 0, 0), (6, 0, 3), heb200(model), model.material("A42"))
    holds(clause(plastic(model, **HELD), "6.2.4"), 1.03, "fail")


def test_the_root_of_an_overhang_keeps_its_moment():
    model = Span()
    model.bar("B2", (6, 0, 0), (8, 0, 0), model.i_profile("IPE 300", **IPE300), model.material("A42"))
    model.node_load(model.uls, (8, 0, 0), (0, 0, -1.03 * MP / 2))
    holds(clause(plastic(model, **HELD), "6.2.4"), 1.03, "fail")


@both_sides
def test_an_axial_force_lowers_the_plastic_moment(share, status):
    moment = (share - 0.4) * MP / 0.85
    found = plastic(Span().axial(0.4 * A42 * IPE300_A).end_moments(moment, moment), **HELD)
    holds(clause(found, "6.2.4"), share, status)


def test_a_hinge_needs_a_steel_of_known_quality():
    assert "6.2.3" in reasons(plastic(Span().uniform(0.97 * MP * 8 / 36), quality=None, **HELD))
    assert plastic(Span().uniform(0.8 * MP * 8 / 36), quality=None, **HELD).status == "pass"


def test_a_member_with_holes_stays_elastic():
    found = plastic(Span().uniform(0.97 * MP * 8 / 36), holes="2x14", **HELD)
    assert "6.2.4" not in clauses(found)
    assert clause(found, "5.3.2").status == "fail"


@both_sides
def test_a_brace_carries_85_percent_of_its_squash_load(share, status):
    model = ModelBuilder("Braced bay")
    steel, post, case = model.material("A42"), heb200(model), model.case("ULS 1")
    for x in (0, 4):
        model.bar(f"C{x}", (x, 0, 0), (x, 0, 3), post, steel)
        model.support((x, 0, 0), (True, True, True, True, False, True))
    model.bar("B", (0, 0, 3), (4, 0, 3), post, steel, hinges=(True, True))
    model.bar("D", (0, 0, 0), (4, 0, 3), model.round("R30", 0.03), steel, hinges=(True, True))
    model.node_load(case, (4, 0, 3), (0.8 * share * 0.85 * A42 * math.pi * 0.015**2, 0, 0))
    holds(clause(plastic(model, "D"), "6.3"), share, status)


@both_sides
@pytest.mark.parametrize(("far", "factor"), [(1, 1.0), (0, 0.6), (-1, 0.4)])
def test_a_column_under_end_moments(share, status, far, factor):
    slenderness = 6 / 0.0854
    thrust = 0.6 * 1.12 * HEB200_A * A42 / dutheil(slenderness)
    moment = (share - 0.6) * (1 - thrust * slenderness**2 / (math.pi**2 * E * HEB200_A)) * HEB200_MP / factor
    model = Span(6, heb200).axial(-thrust).end_moments(moment, far * moment)
    holds(clause(plastic(model, sway=False, buckling_factor_z=0.2, **HELD), "6.4"), share, status)


def test_a_column_that_can_buckle_laterally_is_left_to_chapter_3():
    found = plastic(Span(6, heb200).axial(-300e3).end_moments(50e3, 50e3), sway=False)
    assert "6.4" not in clauses(found)
    assert "3.9.2" in clauses(found)


@both_sides
def test_a_column_with_a_hinge_has_a_slenderness_of_130_at_most(share, status):
    model = Span(share * 130 * 0.0854, heb200).axial(-0.15 * A42 * HEB200_A).end_moments(0.9 * HEB200_MP, 0)
    holds(clause(plastic(model, sway=False, **HELD), "6.4-λ"), share, status)


@both_sides
def test_the_web_carries_55_percent_of_the_strength_in_shear(share, status):
    found = plastic(Span(1).uniform(2 * share * 0.55 * A42 * 0.2786 * 0.0071), **HELD)
    holds(clause(found, "6.5"), share, status)


@both_sides
@pytest.mark.parametrize("plate", ["flange", "web"])
def test_the_plates_at_a_hinge_are_stocky(share, status, plate):
    b, tw = (share * 17 * 0.012, 0.01) if plate == "flange" else (0.15, 0.376 / (70 * share))
    moment = 0.98 * A42 * (b * 0.012 * 0.388 + tw * 0.376**2 / 4)
    found = plastic(Span(6, welded(0.4, b, tw, 0.012)).end_moments(moment, moment), **HELD)
    holds(clause(found, "6.7"), share, status)


def test_thin_plates_do_where_no_hinge_forms():
    assert plastic(Span(6, welded(0.4, 0.25, 0.008, 0.012)).uniform(10e3), **HELD).status == "pass"


@both_sides
@pytest.mark.parametrize(("far", "limit"), [(1, 96250 / 2600), (0, 60 * math.sqrt(24 / 26)), (-1, 96250 / 2600 + 25)])
def test_the_next_hold_is_near_a_hinge(share, status, far, limit):
    found = plastic(Span(share * limit * 0.0335).end_moments(0.95 * MP, far * 0.95 * MP))
    holds(clause(found, "6.9"), share, status)
    assert value(found, "6.9", "m") == pytest.approx(-0.95 * far, abs=0.01)
    assert "5.5.1" not in clauses(found)


def test_a_hinge_between_the_holds_cannot_pass():
    assert "6.9" in reasons(plastic(Span(4).uniform(0.95 * MP * 8 / 16)))
