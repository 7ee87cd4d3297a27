"""Eurocode 2 on whole members, from an IFC file and a force table. Each clause passes once and fails once."""

import math

import pytest

from tests.concrete_models import BEAM_BARS, COLUMN_BARS, beam, check_concrete, column, simply_supported
from tests.models import clause, clauses, reasons, value

FYD = 500e6 / 1.15
D = 0.5 - 0.03 - 0.008 - 0.01
NO_LINKS = BEAM_BARS | {"stirrups": "none"}
RELEASED = {"code": {"ec2": {"compatibility_torsion": True}}}
FREE_STANDING = {"buckling_factor_y": 2.0, "buckling_factor_z": 2.0, "sway": True}


def loaded(ultimate, service, length=6.0, **keys):
    rows = simply_supported(length, ultimate) + simply_supported(length, service, "SLS")
    return beam(length=length, rows=rows, **keys)


def with_bars(**bars):
    return beam(bars=BEAM_BARS | bars, My=30, Vz=20)


def with_ties(**bars):
    return column(bars=COLUMN_BARS | bars, N=-900)


def between(foot, head):
    return column(
        section=(0.6, 0.3), length=4.5, rows=[{"x": x, "N": -900, "My": M} for x, M in ((0, foot), (4.5, head))]
    )


MEMBERS = {
    "beam": loaded(30, 18, settings={"exposure": "XC1"}),
    "column": column(N=-1500, My=40, Mz=10, Vz=30, Vy=20),
    "twisted": beam(rows=[{"T": 15, "Vz": 60, "My": 60}, {"case": "SLS", "My": 20}]),
    "unlinked": beam(bars=NO_LINKS, My=20, Vz=30, Vy=10, Mz=1),
    "salted": loaded(15, 10, bars=BEAM_BARS | {"cover": "50 mm"}, settings={"exposure": "XS1"}),
    "shallow": loaded(9, 6, section=(0.3, 0.36), settings={"deflection_limit": 300}),
    "overbent": beam(My=200),
    "slender": column(section=(0.3, 0.3), length=4, N=-1000, settings=FREE_STANDING),
    "centred": column(N=-2000),
    "double curvature": between(60, -60),
    "single curvature": between(60, 60),
    "sheared": beam(My=20, Vz=330),
    "sheared sideways": column(N=-100, Vy=400),
    "unlinked and sheared": beam(bars=NO_LINKS, My=20, Vz=90, Vy=90),
    "sheared both ways": column(N=-100, Vy=190, Vz=190),
    "bare chord": beam(bars=BEAM_BARS | {"bottom": "2x10"}, rows=simply_supported(6, 60)),
    "wrung": beam(T=70),
    "twisted and bent": beam(T=35, My=160),
    "released": beam(rows=[{"T": 70, "My": 50}, {"case": "SLS", "My": 20}], settings=RELEASED),
    "overstressed": loaded(30, 40, settings={"exposure": "XS1"}),
    "tie": beam(bars=BEAM_BARS | {"bottom": "2x10"}, rows=[{"N": 100}, {"case": "SLS", "N": 450}]),
    "sagging": loaded(14, 11, section=(0.3, 0.3)),
    "thin cover": with_bars(cover="15 mm"),
    "light": with_bars(bottom="2x8"),
    "heavy": beam(section=(0.3, 0.3), bars=BEAM_BARS | {"bottom": "5x32"}, My=30),
    "sparse links": with_bars(stirrups="2x6@400"),
    "wide": beam(section=(0.9, 0.3), My=30),
    "curtailed": beam(
        bars=BEAM_BARS | {"supports": {"bottom": "2x6", "length": "0.5 m"}}, rows=simply_supported(6, 30)
    ),
    "wires": with_ties(bars="4x6"),
    "congested": with_ties(bars="12x32", stirrups="2x6@300"),
    "two bars": column(bars={"grade": "B500S", "cover": "30 mm", "top": "1x20", "bottom": "1x20"}, N=-100),
    "narrow": beam(section=(0.2, 0.7), bars=BEAM_BARS | {"bottom": "2x20"}, My=60),
    "deep": beam(section=(0.3, 0.7), length=1.5, My=60),
    "bare": loaded(30, 18, bars=None),
    "bare column": column(bars=None, N=-3000, My=80),
    "hopeless": beam(bars=None, My=50, Vz=900),
}


def check_apart(folder, members):
    """Beside columns, a beam at the level of their feet would be taken to lie on the ground."""
    groups = ({n: m for n, m in members.items() if m.ifc_class == kind} for kind in ("IfcBeam", "IfcColumn"))
    return {name: each["ec2"] for group in groups for name, each in check_concrete(folder, ["ec2"], group).items()}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return check_apart(tmp_path_factory.mktemp("ec2"), MEMBERS)


@pytest.mark.parametrize("name", ["beam", "column", "twisted", "salted", "shallow", "released"])
def test_a_sound_member_passes(found, name):
    assert (found[name].status, reasons(found[name])) == ("pass", "")


@pytest.mark.parametrize(
    ("number", "passing", "failing"),
    [
        ("4.4.1", "beam", "thin cover"),
        ("5.8.8", "column", "slender"),
        ("6.1", "beam", "overbent"),
        ("6.2.2", "unlinked", "unlinked and sheared"),
        ("6.2.2(y)", "unlinked", "unlinked and sheared"),
        ("6.2.3", "beam", "sheared"),
        ("6.2.3(y)", "column", "sheared sideways"),
        ("6.2.3(7)", "beam", "bare chord"),
        ("6.2(yz)", "column", "sheared both ways"),
        ("6.3.2", "twisted", "wrung"),
        ("6.3.2(3)", "twisted", "twisted and bent"),
        ("7.2(2)", "salted", "overstressed"),
        ("7.2(5)", "beam", "overstressed"),
        ("7.3.2", "beam", "tie"),
        ("7.3.4", "beam", "overstressed"),
        ("7.4.3", "shallow", "sagging"),
        ("9.2.1.1(1)", "beam", "light"),
        ("9.2.1.1(3)", "beam", "heavy"),
        ("9.2.1.4", "beam", "curtailed"),
        ("9.2.2(5)", "beam", "sparse links"),
        ("9.2.2(6)", "beam", "sparse links"),
        ("9.2.2(8)", "beam", "wide"),
        ("9.5.2(1)", "column", "wires"),
        ("9.5.2(2)", "column", "wires"),
        ("9.5.2(3)", "column", "congested"),
        ("9.5.2(4)", "column", "two bars"),
        ("9.5.3(1)", "column", "congested"),
        ("9.5.3(3)", "column", "congested"),
    ],
)
def test_each_clause_passes_one_member_and_fails_another(found, number, passing, failing):
    assert (clause(found[passing], number).status, clause(found[failing], number).status) == ("pass", "fail")


def test_a_centred_column_takes_the_least_eccentricity_about_one_axis(found):
    moments = sorted(abs(value(found["centred"], "6.1", symbol)) for symbol in ("My,Ed", "Mz,Ed"))
    assert moments == pytest.approx([0, 2000e3 * 0.02])


def test_double_curvature_raises_the_slenderness_limit(found):
    assert value(found["double curvature"], "5.8.8", "e2,y") == 0
    e2, ei = (value(found["single curvature"], "5.8.8", symbol) for symbol in ("e2,y", "ei,y"))
    assert e2 > 0.02
    assert value(found["single curvature"], "5.8.8", "My,Ed") == pytest.approx(60e3 + 900e3 * (ei + e2))


def test_uniform_shear_is_taken_at_d_from_the_support_with_the_flattest_strut(found):
    assert value(found["beam"], "6.2.3", "VEd,red") == pytest.approx(30e3 * (3 - D), rel=0.01)
    assert value(found["beam"], "6.2.3", "VRd,s") == pytest.approx(100.53e-6 / 0.15 * 0.9 * D * FYD * 2.5, rel=0.01)


def test_the_deflection_is_calculated_only_where_the_span_is_too_long_for_its_depth(found):
    assert clauses(found["beam"]) & {"7.4.2", "7.4.3"} == {"7.4.2"}
    assert clauses(found["sagging"]) & {"7.4.2", "7.4.3"} == {"7.4.3"}


def test_the_deflection_agrees_with_that_of_the_cracked_section_at_midspan(found):
    """(7.18) and (7.21) by hand, with the curvature of midspan shaped as a parabola."""
    n, shrinkage, zeta = 200e9 / value(found["sagging"], "7.4.3", "Ec,eff"), 5.3e-4, 0.94
    bars = [(3 * math.pi * 0.01**2, 0.252), (2 * math.pi * 0.006**2, 0.044)]
    area, moment = (sum(n * a * d**power for a, d in bars) for power in (0, 1))
    x = (math.sqrt(area**2 + 0.6 * moment) - area) / 0.3
    inertia = 0.1 * x**3 + sum(n * a * (d - x) ** 2 for a, d in bars)
    load, shrunk = 11e3 * 4.5 * n / 200e9 / inertia, shrinkage * (moment - area * x) / inertia
    by_hand = (5 / 48 * load + shrunk / 8) * 36
    assert zeta * 0.9 * by_hand < value(found["sagging"], "7.4.3", "f") < 1.05 * by_hand


def test_what_the_code_does_not_cover_is_incomplete(found):
    assert clause(found["beam"], "5.9").status == "pass"
    assert (found["narrow"].status, found["deep"].status) == ("incomplete", "incomplete")
    assert "lateral instability" in reasons(found["narrow"])
    assert "three times the depth" in reasons(found["deep"])


def test_an_unknown_exposure_and_a_torque_left_out_are_said(found):
    said = {name: " ".join(map(str, found[name].assumptions)) for name in ("beam", "released")}
    assert "taken as XC1" in said["released"] and "torque is left out" in said["released"]
    assert "taken as XC1" not in said["beam"]


def test_a_member_with_no_bars_gets_the_steel_that_it_needs_or_fails(found):
    mu = 135e3 / (0.3 * 0.449**2 * 25e6 / 1.5)
    assert found["bare"].required.bottom == pytest.approx(135e3 / (FYD * 0.449 * (1 + math.sqrt(1 - 2 * mu)) / 2), 0.03)
    assert [found[name].status for name in ("bare", "bare column", "hopeless")] == ["incomplete", "incomplete", "fail"]


def test_the_bars_that_are_proposed_pass(found, tmp_path):
    bars = {name: dict(found[name].required.arrangement) for name in ("bare", "bare column")}
    members = {"B": loaded(30, 18, bars=bars["bare"]), "C": column(bars=bars["bare column"], N=-3000, My=80)}
    assert [each.status for each in check_apart(tmp_path, members).values()] == ["pass", "pass"]
