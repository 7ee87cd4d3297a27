"""A passing and a failing case of each clause, worked by hand from table properties."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.models import (
    A42,
    HEB200,
    HEB200_A,
    HEB200_WY,
    IPE300_A,
    IPE300_IT,
    IPE300_IY,
    IPE300_IZ,
    IPE300_WY,
    KGF_PER_CM2,
    Span,
    checked,
    clause,
    clauses,
    reasons,
    result,
    value,
)

E, G = 2.1e6 * KGF_PER_CM2, 8.1e5 * KGF_PER_CM2
HELD = {"lateral_restraint": "continuous"}
both_sides = pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])


def heb200(model):
    return model.i_profile("HEB 200", **HEB200)


def welded(h, b, tw, tf):
    return lambda model: model.i_profile("Welded", h, b, tw, tf)


def angle(model):
    return model.angle("L 100x10", 0.1, 0.1, 0.01, 0.012)


def holds(check, share, status):
    assert check.utilisation == pytest.approx(share, rel=0.01)
    assert check.status == status


@both_sides
def test_centred_tension(share, status):
    holds(clause(Span(3).axial(share * A42 * IPE300_A).strength(), "4.4"), share, status)


@both_sides
def test_tension_with_bending(share, status):
    moment = (share - 0.5) * A42 * IPE300_WY
    found = Span(3).axial(0.5 * A42 * IPE300_A).end_moments(moment, moment).strength(**HELD)
    holds(clause(found, "4.5"), share, status)


@both_sides
def test_a_single_angle_in_tension_takes_a_quarter_more(share, status):
    holds(clause(Span(2, angle).axial(share * A42 * 19.2e-4 / 1.25).strength(), "4.5.2"), share, status)


@pytest.mark.parametrize(("length", "status"), [(9.9, "pass"), (10.2, "fail")])
def test_slenderness_in_tension_is_at_most_300(length, status):
    assert clause(Span(length).axial(100e3).strength(), "4.3").status == status  # iz = 33.5 mm


def test_a_tie_rod_has_no_slenderness_limit_and_no_bending_from_its_weight():
    model = Span(8, lambda m: m.round("R20", 0.02), hinges=(True, True)).axial(40e3)
    found = result(checked(model, self_weight=True, limit_states=["ultimate"]), "B")
    assert found.status == "pass"
    assert found.utilisation == pytest.approx(40e3 / (math.pi * 1e-4) / A42, rel=1e-3)


def test_a_rod_that_is_loaded_across_is_checked_in_bending():
    model = Span(8, lambda m: m.round("R20", 0.02), hinges=(True, True)).axial(40e3).uniform(200)
    assert model.strength().status == "fail"


@both_sides
def test_centred_compression(share, status):
    found = Span(100 * 0.0507, heb200).axial(-share * A42 * HEB200_A / 2.01).strength()  # ω(100) = 2.01
    holds(clause(found, "3.7"), share, status)
    assert any("reconstructed" in str(text) for text in found.assumptions)


def test_a_table_of_omega_replaces_the_formula():
    model = Span(100 * 0.0507, heb200).axial(-500e3)
    table = {"code": {"mv103": {"omega": {"A42": [[90, 2.0], [110, 3.0]]}}}}
    found = result(checked(model, settings=table, limit_states=["ultimate"]), "B")
    assert value(found, "3.7", "ω") == pytest.approx(2.5, abs=0.01)
    assert not any("reconstructed" in str(text) for text in found.assumptions)


@pytest.mark.parametrize(("length", "status"), [(6.6, "pass"), (6.8, "fail")])
def test_slenderness_in_compression_is_at_most_200(length, status):
    found = Span(length).axial(-20e3).strength()
    assert (clause(found, "3.5.6").status, found.status) == (status, status)
    assert found.utilisation < 0.2


def test_an_angle_buckles_about_its_weakest_principal_axis():
    assert value(Span(3, angle).axial(-50e3).strength(), "3.7", "λ") == pytest.approx(3 / 0.0195, rel=0.02)


def test_a_short_angle_buckles_by_twisting():
    # Two thin legs buckle at G·(t/b)², which flexure can only lower.
    found = Span(0.6, lambda m: m.angle("L", 0.15, 0.15, 0.01)).axial(-50e3).strength(lateral_restraint="0.6 m")
    assert value(found, "3.7", "λ") == pytest.approx(math.pi * math.sqrt(E / G) * 0.145 / 0.01, rel=0.06)


@both_sides
def test_section_in_compression_with_bending(share, status):
    moment = (share - 0.4) * A42 * HEB200_WY
    found = Span(1, heb200).axial(-0.4 * A42 * HEB200_A).end_moments(moment, -moment).strength()
    holds(clause(found, "3.9.1"), share, status)


@both_sides
def test_buckling_with_bending_has_no_0_9_when_the_bar_can_buckle_sideways(share, status):
    moment = (share - 0.5) * A42 * HEB200_WY
    found = Span(5.07, heb200).axial(-0.5 * A42 * HEB200_A / 2.01).end_moments(moment, moment).strength()
    holds(clause(found, "3.9.2"), share, status)


@pytest.mark.parametrize(
    ("ends", "sway", "expected"), [((40, 20), False, 30), ((40, -30), False, 20), ((40, -30), True, 40)]
)
def test_the_moment_for_buckling_follows_from_the_end_moments(ends, sway, expected):
    model = Span(5, heb200).axial(-300e3).end_moments(ends[0] * 1e3, ends[1] * 1e3)
    assert value(model.strength(sway=sway), "3.9.2", "My*") == pytest.approx(expected * 1e3)


def test_a_span_moment_just_under_the_end_moment_is_not_halved():
    model = Span(4, heb200).axial(-300e3).end_moments(-40e3, 0).uniform(28e3)
    assert value(model.strength(), "3.9.2", "My*") >= 28e3 * 4**2 / 8 - 20e3


@both_sides
def test_bending(share, status):
    check = clause(Span(6).uniform(share * A42 * IPE300_WY * 8 / 36).strength(**HELD), "5.3.2")
    holds(check, share, status)
    assert check.x == pytest.approx(3)


@both_sides
def test_shear(share, status):
    shear = share * A42 / math.sqrt(3) * (0.3 - 2 * 0.0107) * 0.0071
    holds(clause(Span(0.5).uniform(shear / 0.25).strength(), "5.3.4"), share, status)


@both_sides
def test_comparison_stress_at_the_top_of_the_web(share, status):
    per_shear = math.hypot(0.5 * 0.1393 / IPE300_IY, math.sqrt(3) / (0.2786 * 0.0071))
    holds(clause(Span(0.5).end_moments(0, 0.5 * share * A42 / per_shear).strength(), "5.3.5"), share, status)


@both_sides
def test_torsion_of_a_tube(share, status):
    model = Span(2, lambda m: m.tube("T", 0.1, 0.005), end=(False, True, True, False, False, False))
    modulus = math.pi * (0.05**4 - 0.045**4) / (2 * 0.05)
    model.node_load(model.uls, model.end, (0, 0, 0), (share * A42 / math.sqrt(3) * modulus, 0, 0))
    holds(clause(model.strength(), "5.3.5"), share, status)


@both_sides
def test_elastic_lateral_buckling(share, status):
    critical = math.pi / 6 * math.sqrt(E * G * IPE300_IZ * IPE300_IT)
    holds(clause(Span(6).uniform(share * critical * 8 / 36).strength(), "5.5.1"), share, status)


def test_the_given_restraint_spacing_is_used_and_40_radii_exempt():
    assert value(Span(6).uniform(10e3).strength(lateral_restraint="3 m"), "5.5.1", "l") == 3
    assert "5.5.1" in clauses(Span(6).uniform(10e3).strength(lateral_restraint="1.74 m"))
    assert "5.5.1" not in clauses(Span(6).uniform(10e3).strength(lateral_restraint="1.73 m"))


def test_a_slender_cantilever_needs_its_effective_length():
    def cantilever():
        return Span(4, start="fixed", end=None).uniform(8e3)

    assert cantilever().strength().status == "incomplete"
    assert "lateral_restraint" in reasons(cantilever().strength())
    assert value(cantilever().strength(lateral_restraint="5.6 m"), "5.5.1", "l") == 5.6


@pytest.mark.parametrize(("web", "status"), [(0.0071, "pass"), (0.0068, "fail")])
def test_the_web_of_a_strut(web, status):
    found = Span(2, welded(0.33, 0.25, web, 0.015)).axial(-600e3).strength()
    holds(clause(found, "3.6"), 0.3 / web / (45 * math.sqrt(2400 / 2600)), status)


@pytest.mark.parametrize(("flange", "status"), [(0.0106, "pass"), (0.0102, "fail")])
def test_the_compressed_flange(flange, status):
    found = Span(2, welded(0.3, 0.3, 0.008, flange)).uniform(50e3).strength()
    holds(clause(found, "5.1.3"), 0.15 / flange / (15 * math.sqrt(2400 / 2600)), status)


@pytest.mark.parametrize(("web", "number"), [(0.0085, "5.6.1.2"), (0.0083, "5.6.2")])
def test_a_slender_web_never_passes_without_its_panel_check(web, number):
    assert clause(Span(2, welded(0.64, 0.3, web, 0.02)).uniform(50e3).strength(), number).status == "pass"


def test_a_thin_tube_is_incomplete():
    found = Span(3, lambda m: m.tube("Thin", 0.5, 0.003)).axial(-60e3).strength()
    assert found.status == "incomplete"
    assert "thin tube" in reasons(found)


@pytest.mark.parametrize(
    ("source", "given", "divisor"), [("LIVE_LOAD_Q", None, 500), ("SNOW_S", None, 250), ("LIVE_LOAD_Q", 300, 300)]
)
@both_sides
def test_deflection(source, given, divisor, share, status):
    model = Span(6)
    model.uniform(share * 6 / divisor * 384 * E * IPE300_IY / (5 * 6**4), model.case("Load", source))
    holds(clause(result(checked(model, {"deflection_limit": given}), "B"), "5.4.2"), share, status)


def test_a_cantilever_deflects_from_its_root():
    model = Span(2, start="fixed", end=None)
    model.node_load(model.case("Live", "LIVE_LOAD_Q"), model.end, (0, 0, -20e3))
    found = result(checked(model), "B")
    assert value(found, "5.4.2", "f") == pytest.approx(20e3 * 8 / (3 * E * IPE300_IY), rel=0.002)
    assert value(found, "5.4.2", "fmax") == pytest.approx(2 / 300)


def test_a_tested_yield_is_divided_by_1_1():
    assert value(Span(3).axial(1e5).strength(yield_strength="330 MPa"), "4.4", "σu") == pytest.approx(300e6)


def test_a_plate_beyond_the_grade_s_thickness_is_incomplete():
    found = Span(3, welded(0.4, 0.3, 0.02, 0.045)).uniform(1e4).strength()
    assert (found.status, found.utilisation) == ("incomplete", None)
    assert "yield_strength" in reasons(found)


@given(st.floats(1, 9), st.floats(1.01, 2), st.floats(1e4, 2e6), st.floats(0, 1e5))
def test_more_length_or_load_never_lowers_the_utilisation(length, more, thrust, moment):
    def utilisation(length, factor):
        return Span(length).axial(-thrust * factor).end_moments(moment * factor, 0).strength().utilisation

    least = utilisation(length, 1) * (1 - 1e-9)
    assert utilisation(length, more) >= least
    assert utilisation(length * more, 1) >= least or moment / length > 5e4  # A stub is governed by shear.


@pytest.mark.parametrize(("moment", "status"), [(35e3, "pass"), (71e3, "fail")])
def test_compression_and_lateral_buckling_interact(moment, status):
    found = Span(6).axial(-120e3).end_moments(moment, moment).strength()
    polar = (IPE300_IY + IPE300_IZ) / IPE300_A
    flexural, torsional = math.pi**2 * E * IPE300_IZ / 36, (G * IPE300_IT + math.pi**2 * E * 126e-9 / 36) / polar
    roots = np.roots([1 - (moment / 120e3) ** 2 / polar, -flexural - torsional, flexural * torsional])
    critical = min(roots[roots > 0])
    assert value(found, "3.9.4", "λT1") == pytest.approx(math.pi * math.sqrt(E * IPE300_A / critical), rel=0.005)
    assert (clause(found, "3.9.2").status, clause(found, "3.9.4").status) == ("pass", status)


def test_a_given_restraint_spacing_stands_even_where_the_frame_has_less():
    assert value(Span(6).uniform(10e3).strength(lateral_restraint="7.2 m"), "5.5.1", "l") == 7.2


def test_a_cantilever_sways_whatever_the_settings_say():
    model = Span(2.5, heb200, start="fixed", end=None).axial(-600e3)
    model.node_load(model.uls, model.end, (0, 0, -36e3))
    found = model.strength(sway=False, buckling_factor_y=2, buckling_factor_z=2)
    assert value(found, "3.9.2", "My*") == pytest.approx(90e3)


def test_snow_does_not_make_a_roof_of_a_floor_beam():
    model = Span(6)
    model.uniform(4e3, model.case("Live", "LIVE_LOAD_Q")).uniform(4.1e3, model.case("Snow", "SNOW_S"))
    assert value(result(checked(model), "B"), "5.4.2", "n") == 500


def test_deflection_is_the_resultant_and_binds_slender_flats_too():
    model = Span(1.5, lambda m: m.rectangle("Bar", 0.012, 0.012))
    model.line_load(model.case("Live", "LIVE_LOAD_Q"), model.beam, (0, 30, -40))
    expected = 5 * 50 * 1.5**4 / (384 * E * 0.012**4 / 12)
    assert value(result(checked(model), "B"), "5.4.2", "f") == pytest.approx(expected, rel=1e-3)


def test_a_channel_that_nothing_keeps_from_twisting_is_incomplete():
    def channel():
        return Span(3, lambda m: m.channel("U", 0.2, 0.075, 0.0085, 0.0115)).uniform(24e3)

    assert (channel().strength().status, channel().strength(lateral_restraint="0.5 m").status) == ("incomplete", "pass")
