"""A passing and a failing case of each of DA-V's clauses for a single member, worked from its text."""

import math

import pytest

from ifccheck.codes.dav import CODE
from ifccheck.model.text import InputError
from tests.codes.dav_models import FD, HELD, both_sides, by_dav, holds, strength, tabled
from tests.models import (
    HEB200,
    HEB200_A,
    HEB200_WY,
    HEB200_WZ,
    IPE300_A,
    IPE300_IY,
    Span,
    clause,
    clauses,
    reasons,
    result,
    value,
)

IPE300_WPL, HEB200_WPL, HEB200_IZ = 628.4e-6, 642.5e-6, 2003e-8
IPE300_SHEAR = 0.57 * FD * 0.3 * 0.0071
SHEET = {"thickness": "0.8 mm", "depth": "40 mm", "pitch": "200 mm", "span": "1.8 m", "yield_strength": "235 MPa"}


def beam(length=6.0, profile=None, grade="S275", **more):
    return Span(length, profile, grade, **more)


def heb200(model):
    return model.i_profile("HEB 200", **HEB200)


def girder(model):
    """Its web has d/t = 100."""
    return model.i_profile("Girder", 0.83, 0.25, 0.008, 0.015)


def point_loaded(force, length=4.0, at=2.0):
    model = beam(length)
    model.point_load(model.uls, model.beam, at, (0, 0, -force))
    return model


def keys(**given):
    return {"code": {"dav": given}}


def test_reports_say_that_it_is_a_draft():
    (code,) = by_dav(beam().uniform(1e3), HELD).codes
    assert "2007 draft" in str(code.notices[0]) and "not the CTE" in str(code.notices[0])


def test_no_two_clauses_share_a_number():
    assert len({each.number for each in CODE.clauses}) == len(CODE.clauses)


@pytest.mark.parametrize(
    ("grade", "status"), [("S275", "pass"), ("Fe430", "pass"), ("S355", "incomplete"), ("S235", "incomplete")]
)
def test_only_s275_can_pass(grade, status):
    found = strength(beam(grade=grade).uniform(5e3), **HELD)
    assert (found.status, "S275 alone" in reasons(found)) == (status, status == "incomplete")


def test_a_tested_yield_and_a_thick_flange_lower_the_strength():
    assert value(strength(beam().uniform(5e3), yield_strength="252 MPa", **HELD), "5.1", "fd") == pytest.approx(240e6)
    assert value(strength(beam().uniform(5e3), section="HEB300", **HELD), "5.1", "fd") == pytest.approx(265e6 / 1.05)


@pytest.mark.parametrize(
    ("profile", "member", "words"),
    [
        (lambda m: m.i_profile("Thick", 0.4, 0.3, 0.02, 0.045), {}, "over 40 mm"),
        (lambda m: m.i_profile("Wide", 0.3, 0.3, 0.01, 0.012), {}, "more slender than 2.2"),
        (lambda m: m.tube("Thin", 0.3, 0.006), {}, "more slender than 2.2"),
        (None, {"taper": {"least": "IPE200"}}, "constant section"),
        (None, {"section": "2UPN200 toe 150", "buckling_factor_z": 1}, "links"),
    ],
)
def test_what_the_guide_excludes_is_incomplete(profile, member, words):
    found = strength(beam(5, profile).axial(-200e3), **member)
    assert (found.status, words in reasons(found)) == ("incomplete", True)


def test_a_cold_site_excludes_plates_over_35_mm():
    model = beam(profile=lambda m: m.i_profile("Thick", 0.4, 0.3, 0.02, 0.038)).uniform(5e3)
    found = [result(by_dav(model, HELD, {"cold_site": cold}, limit_states=["ultimate"]), "B") for cold in (False, True)]
    assert [each.status for each in found] == ["pass", "incomplete"]


def test_channels_welded_all_along_are_one_section():
    assert strength(beam(5).axial(-400e3), section="2UPN200 toe 150", links={"kind": "continuous"}).status == "pass"


def test_a_deep_ipe_is_a_beam_but_no_column():
    assert strength(beam(3).uniform(100e3), section="IPE500", **HELD).status == "pass"
    assert "web is too slender" in reasons(strength(beam(3).axial(-1e6), section="IPE500"))


@both_sides
def test_torsion_is_excluded_unless_secondary(share, status):
    modulus = math.pi * (0.1**4 - 0.09**4) / (16 * 0.1)
    model = beam(2, lambda m: m.tube("Tube", 0.1, 0.005), start="fixed", end=None)
    model.node_load(model.uls, model.end, (0, 0, 0), (share * FD / math.sqrt(3) * modulus, 0, 0))
    assert "twisted" in reasons(strength(model))
    found = strength(model, **keys(secondary_torsion=True))
    holds(clause(found, "2.4.1"), share, status)
    assert found.status == status


@both_sides
def test_tension(share, status):
    holds(clause(strength(beam().axial(share * IPE300_A * FD)), "2.4.2"), share, status)


@both_sides
def test_net_section(share, status):
    net = IPE300_A - 4 * 0.022 * 0.0107
    holds(clause(strength(beam().axial(share * 0.9 * net * 410e6 / 1.25), holes="4x22"), "2.3.2"), share, status)


@both_sides
def test_tension_with_bending_is_a_linear_sum(share, status):
    moment = 0.6 * share * IPE300_WPL * FD
    model = beam().axial(0.4 * share * IPE300_A * FD).end_moments(moment, moment)
    holds(clause(strength(model, **HELD), "2.4.5"), share, status)


@both_sides
def test_high_shear_lowers_the_moment_towards_that_of_the_flanges(share, status, tmp_path):
    flanges = HEB200_WPL - 0.009 * 0.17**2 / 4
    forces = {"Vz": share * 0.75 * 0.57 * FD * 0.2 * 0.009, "My": share * FD * (HEB200_WPL + flanges) / 2}
    (found,) = tabled(tmp_path, [{"section": "HEB200", "length": 1, **forces, **HELD}])
    assert clause(found, "2.4.5").utilisation == pytest.approx(share, rel=0.002)
    assert found.status == status


@both_sides
def test_centred_compression(share, status):
    model = beam(100 * math.sqrt(HEB200_IZ / HEB200_A), heb200).axial(-share * 0.44 * HEB200_A * FD)
    holds(clause(strength(model), "4.1"), share, status)


@both_sides
def test_slenderness_in_compression_and_in_tension(share, status):
    radius = math.sqrt(HEB200_IZ / HEB200_A)
    holds(clause(strength(beam(share * 150 * radius, heb200).axial(-1e5)), "4.1.1"), share, status)
    holds(clause(strength(beam(share * 250 * radius, heb200).axial(1e5)), "6.5"), share, status)


def test_a_slender_rod_is_outside_the_guide():
    found = strength(beam(5, lambda m: m.round("Rod", 0.02)).axial(1e4))
    assert (found.status, "tensioner" in reasons(found)) == ("incomplete", True)


@pytest.mark.parametrize(("thrust", "status"), [(550e3, "pass"), (650e3, "fail")])
def test_single_curvature_amplifies_the_whole_eccentricity(thrust, status, tmp_path):
    (found,) = tabled(tmp_path, [{"section": "HEB200", "length": 4, "N": -thrust, "Mz": 0.03 * thrust}])
    r = thrust * 16 / (10 * 210e9 * HEB200_IZ)
    holds(clause(found, "4.2"), thrust * (1 / HEB200_A + (0.02 + 0.03) / (1 - r) / HEB200_WZ) / FD, status)


def test_biaxial_end_moments_add_up(tmp_path):
    (found,) = tabled(tmp_path, [{"section": "HEB200", "length": 2, "N": -3e5, "My": [6e4, -6e4], "Mz": [2e4, -2e4]}])
    holds(clause(found, "4.2"), (3e5 / HEB200_A + 6e4 / HEB200_WY + 2e4 / HEB200_WZ) / FD, "pass")


def test_past_the_critical_load_the_demand_is_infinite(tmp_path):
    (found,) = tabled(tmp_path, [{"section": "HEB200", "length": 7, "N": -9e5, "Mz": 5e3}])
    assert (clause(found, "4.2").status, clause(found, "4.2").utilisation) == ("fail", None)


def test_a_vanishing_moment_leaves_the_centred_capacity(tmp_path):
    (found,) = tabled(tmp_path, [{"section": "HEB200", "length": 3, "N": -1.4e6, "Mz": 200}])
    holds(clause(found, "4.2"), clause(found, "4.1").utilisation + 1e6 / FD, "pass")


@pytest.mark.parametrize(("height", "expected"), [(3, 0.04), (14, 0.09), (24, None)])
def test_tabla_3_3_stands_for_the_wind_on_unbraced_columns(height, expected, tmp_path):
    column = {"section": "HEB200", "length": 3, "N": -5e5}
    options = {"building": {"height": f"{height} m", "depth": "10 m"}}
    unbraced, braced = tabled(tmp_path, [{**column, "sway": True}, column], options)
    assert ("4.2" in clauses(braced), "Tabla 3.3" in reasons(unbraced)) == (False, expected is None)
    if expected:
        assert value(unbraced, "4.2", "σ1") == pytest.approx(5e5 * (1 / HEB200_A + expected / HEB200_WZ), rel=0.005)


@both_sides
def test_bending(share, status):
    holds(clause(strength(beam().uniform(share * 8 * IPE300_WPL * FD / 36), **HELD), "5.1"), share, status)


@both_sides
def test_shear(share, status):
    holds(clause(strength(beam(1).uniform(share * 2 * IPE300_SHEAR), **HELD), "5.2"), share, status)


@both_sides
def test_shear_with_bending_at_a_fixed_end(share, status):
    load = share * FD * IPE300_WPL / (0.75 * 9 / 12 + 0.65 * 1.5 * 0.3)
    holds(clause(strength(beam(3, start="fixed", end="fixed").uniform(load), **HELD), "5.4"), share, status)


@both_sides
@pytest.mark.parametrize(
    ("case", "member", "divisor"),
    [
        ("Live", {}, 400),
        ("Snow", {}, 300),
        ("Dead", keys(purlin=True), 300),
        ("Live", {"web_openings": {"height": "150 mm", "length": "100 mm", "spacing": "300 mm"}}, 400 / 0.85),
    ],
)
def test_deflection(case, member, divisor, share, status):
    model = beam()
    model.uniform(share * 384 * 210e9 * IPE300_IY / (5 * 6**3 * divisor), model.case(case))
    holds(clause(result(by_dav(model, HELD | member), "B"), "5.3"), share, status)


@pytest.mark.parametrize(("spacing", "status"), [("1.5 m", "pass"), ("1.55 m", "incomplete")])
def test_a_beam_held_further_apart_than_ten_widths_is_not_covered(spacing, status):
    assert strength(beam().uniform(10e3), lateral_restraint=spacing).status == status


@both_sides
def test_the_free_flange_of_a_deep_beam_is_a_strut_on_curve_c(share, status):
    width = 0.18
    length = 100 * width / math.sqrt(12)
    model = beam(length).uniform(-share * 8 * 0.44 * 1307e-6 * FD / length**2)
    holds(clause(strength(model, section="IPE400", **keys(purlin=True)), "5.5"), share, status)


def test_either_flange_holds_a_beam_no_deeper_than_twice_its_width():
    found = strength(beam(6, heb200).uniform(-20e3), **keys(purlin=True))
    assert (found.status, "5.5" in clauses(found)) == ("pass", False)


@both_sides
def test_crushing_at_a_simple_support(share, status):
    reaction = share * 0.05 * 0.0071 * FD / 1.3
    model = beam(4).uniform(reaction / 2)
    holds(clause(strength(model, bearing_length="50 mm", **HELD), "5.6.2"), share, status)
    coped = strength(model, bearing_length="50 mm", **HELD, **keys(coped=True))
    assert value(coped, "5.6.2", "Qd") == pytest.approx((1.3 + 0.05 / 0.3) * reaction)


@both_sides
def test_crushing_under_a_point_load(share, status):
    model = point_loaded(share * 0.05 * 0.0071 * FD / 1.75)
    holds(clause(strength(model, bearing_length="50 mm", **HELD), "5.6.2"), share, status)
    ribbed = strength(model, bearing_length="50 mm", stiffeners={"at_loads": True, "plate": "60x8"}, **HELD)
    assert value(ribbed, "5.6.2", "QRd") == pytest.approx((0.05 * 0.0071 + 2 * 0.06 * 0.008) * FD)


@both_sides
def test_the_web_as_a_strut_under_a_point_load(share, status):
    slenderness = 0.8 * 0.2786 * math.sqrt(12) / 0.0071
    chi = 0.44 - 0.09 * (slenderness - 100) / 20
    model = point_loaded(share * chi * (0.1 + 20 * 0.0071) * 0.0071 * FD)
    holds(clause(strength(model, bearing_length="100 mm", **HELD), "5.6.3"), share, status)


@both_sides
def test_stiffeners_of_a_slender_web(share, status):
    model = beam(8, girder).uniform(50e3)
    ribs = {"spacing": f"{share * 1.1 * 0.8} m", "plate": "120x10"}
    holds(clause(strength(model, stiffeners=ribs, **HELD), "5.7"), share, status)
    assert "asks for stiffeners" in reasons(strength(model, **HELD))


@both_sides
def test_castellated_beam(share, status, tmp_path):
    # Each chord is a flange of 150 x 10.7 on a stem of 7.1 x 39.3.
    area, centroid, modulus = 1884.0e-6, 9.053e-3, 4.878e-6
    forces = {"My": 0.6 * share * FD * area * (0.3 - 2 * centroid), "Vz": 0.4 * share * FD * 2 * modulus / 0.05}
    openings = {"height": "200 mm", "length": "100 mm", "spacing": "300 mm"}
    (found,) = tabled(tmp_path, [{"kind": "IfcBeam", "length": 6, "web_openings": openings, **forces, **HELD}])
    holds(clause(found, "5.8.1"), share, status)


@both_sides
@pytest.mark.parametrize(
    ("at", "width"), [(["1 m"], 0.2786 - 0.15 * math.sqrt(2)), (["1 m", "1.3 m"], 0.15 - 0.075 * math.sqrt(2))]
)
def test_shear_at_holes(at, width, share, status):
    model = beam().uniform(share * 0.57 * FD * width * 0.0071 / 2)
    holes = {"height": "150 mm", "round": True, "at": at}
    holds(clause(strength(model, web_openings=holes, **HELD), "5.8.2"), share, status)


@pytest.mark.parametrize(
    ("height", "at"), [("220 mm", "1 m"), ("100 mm", "0.1 m"), ("100 mm", "9 m"), ("290 mm", "1 m")]
)
def test_a_hole_that_5_8_2_does_not_cover_is_incomplete(height, at):
    holes = {"height": height, "round": True, "at": [at]}
    assert strength(beam().uniform(1e3), web_openings=holes, **HELD).status == "incomplete"


@both_sides
def test_sheeting(share, status):
    load = share * 64 * 0.0008**2 * 0.04 * 220e6 / 0.2 * 8 / 1.8**2 / 1.25
    found = strength(beam().uniform(1e3), **keys(purlin=True, sheeting={**SHEET, "load": f"{load} Pa"}))
    holds(clause(found, "6.1.2"), share, status)
    long = {**SHEET, "load": "1 Pa", "span": f"{share * 2} m"}
    holds(clause(strength(beam().uniform(1e3), **keys(sheeting=long)), "6.1.1"), share, status)


@both_sides
def test_slab_on_sheeting(share, status):
    load = share * 50.27e-6 * 0.09 * 500e6 / 1.15 / 0.2 * 8 / 1.8**2 / 1.5
    slab = {"depth": "120 mm", "bar": "8 mm", "yield_strength": "500 MPa", "load": f"{load} Pa"}
    found = strength(beam().uniform(1e3), **keys(sheeting={**SHEET, "load": "2 kN/m2", "slab": slab}))
    holds(clause(found, "6.1.4"), share, status)


@both_sides
def test_a_purlin_takes_the_load_across_the_slope_at_1_25(share, status):
    slope = math.radians(20)
    model = beam(z=(0, math.sin(slope), math.cos(slope)))
    model.uniform(share * 8 * IPE300_WPL * FD / 36 / 1.25 / math.cos(slope), model.case("Snow"))
    found = result(by_dav(model, keys(purlin=True), limit_states=["ultimate"]), "B")
    holds(clause(found, "6.2"), share, status)
    assert found.status == status
    assert "on a slope" in reasons(result(by_dav(model), "B"))


def test_a_beam_that_lies_flat_is_no_purlin():
    found = strength(beam(z=(0, 1, 0)).uniform(10e3), **keys(purlin=True))
    assert (found.status, found.governing.label) == ("fail", "5.1")


def test_load_factors_are_options_and_an_earthquake_takes_the_whole_yield():
    model = beam()
    model.uniform(2e3, model.case("Dead")).uniform(4e3, model.case("Live"))
    for options, load in (({}, 8.7e3), ({"gamma_g": 1.4, "gamma_q": 1.6}, 9.2e3)):
        assert value(result(by_dav(model, HELD, options), "B"), "5.1", "Md") == pytest.approx(load * 4.5)
    model.uniform(20e3, model.case("Earthquake", "EARTHQUAKE_E"))
    assert value(result(by_dav(model, HELD), "B"), "5.1", "fd") == pytest.approx(275e6)


def test_a_favourable_weight_counts_at_0_8():
    model = beam()
    model.uniform(1e3, model.case("Dead")).uniform(-4e3, model.case("Wind"))
    assert value(result(by_dav(model, HELD), "B"), "5.1", "Md") == pytest.approx(5.2e3 * 4.5)


def test_a_bad_psi_is_refused_with_the_choices():
    with pytest.raises(InputError, match="residential"):
        by_dav(beam().uniform(1e3), options={"psi": {"ofice": [0.7, 0.5, 0.3]}})


def test_a_level_purlin_that_is_pushed_sideways_is_not_left_to_the_sheeting():
    model = beam().uniform(1e3)
    model.line_load(model.uls, model.beam, (0, 30e3, 0))
    assert "sideways load" in reasons(strength(model, **keys(purlin=True)))
