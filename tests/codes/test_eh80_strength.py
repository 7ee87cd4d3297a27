"""The strength clauses of EH-80 under tabled forces, each against a case worked from its text.

Unless a case says otherwise: fcd = 25/1.5 MPa, less 10 % in a column, fyd = 500/1.15 MPa, and stirrups at 4200 kp/cm².
"""

import math

import pytest

from ifccheck.model.results import Status
from tests.concrete_models import BEAM_BARS, COLUMN_BARS, beam, check_concrete, column, simply_supported, tee
from tests.models import clause, clauses, reasons, value

KP = 98_066.5
FCD, FYD, CAP = 25e6 / 1.5, 500e6 / 1.15, 4200 * KP
D = 0.5 - 0.048
VCU = 0.5 * math.sqrt(FCD * KP) * 0.3 * D


def area(diameter, count=1):
    return count * math.pi * (diameter / 1000) ** 2 / 4


def eh80(**keys):
    return {"code": {"eh80": keys}}


def bars(**changes):
    return BEAM_BARS | changes


def posts(**changes):
    return COLUMN_BARS | changes


def ends(length, N, first, second):
    return [{"x": 0, "N": N, "My": first}, {"x": length, "N": N, "My": second}]


VSU = area(8, 2) / 0.15 * CAP * 0.9 * D
SIDES = bars(sides="1x12", top="2x16")
HELIX = {"bars": posts(bars="8x16", stirrups="2x10@50", helical=True), "section": 0.4, "length": 2.0}
BENT = {"diameter": "16 mm", "spacing": "300 mm", "count": 2, "reach": "3 m"}
HUNG = {"force": "100 kN", "diameter": "10 mm"}
TEE = {"section": tee(2.0, 0.5, 0.3, 0.05), "bars": bars(bottom="4x25", top="none")}
PLAIN = {"section": (0.2, 1.0), "bars": {"bars": "none"}}
SLENDER = {"section": (0.3, 0.3), "length": 6.0}
VERY_SLENDER = {"section": (0.3, 0.3), "length": 12.0}

PIECES = {
    "Beam": beam(My=120, Vz=80),
    "Column": column(N=-1500, My=60, Vz=20, Vy=10),
    "Overbent": beam(My=190),
    "Squashed": column(N=-3200),
    "Deep": beam(length=0.9, My=20),
    "Bare": beam(bars=None, rows=simply_supported(6, 30)),
    "Bare column": column(bars=None, N=-2500, My=40),
    "Hooped": column(**HELIX, N=-2300, settings=eh80(hooped=True)),
    "Hooped over": column(**HELIX, N=-3400, settings=eh80(hooped=True)),
    "Hooped apart": column(N=-1500, settings=eh80(hooped=True)),
    "Light": beam(bars=bars(bottom="2x8"), My=17),
    "Light enough": beam(bars=bars(bottom="2x12"), My=17),
    "Untied": beam(bars=bars(top="4x16", bottom="4x32", stirrups="2x8@280"), My=420),
    "Untied light": beam(bars=bars(stirrups="2x8@250"), My=120),
    "Thin bars": column(section=(0.6, 0.6), bars=posts(bars="4x10", stirrups="2x8@200"), N=-3000),
    "Crowded": column(section=(0.24, 0.3), bars=posts(bars="8x25"), N=-500),
    "Four in a ring": column(section=0.3, bars=posts(bars="4x20"), N=-500),
    "Thin ties": column(bars=posts(bars="4x32", stirrups="2x6@280"), N=-500),
    "Tie": beam(bars=bars(top="3x20"), N=300),
    "Weak tie": beam(bars=bars(top="2x10", bottom="2x10"), N=50),
    "Crushed": beam(My=20, Vz=700, Vy=700),
    "Span": beam(rows=simply_supported(6, 30)),
    "Pulled": beam(N=50, My=50, Vz=80),
    "Barely pulled": beam(N=20, My=50, Vz=150, Vy=0.5),
    "Barely pulled span": beam(rows=[row | {"N": 20} for row in simply_supported(6, 30)]),
    "Pulled open": beam(N=20, My=1, Vz=2),
    "Nudged": beam(bars=bars(stirrups="2x8@240"), N=50, My=50, Vz=20, Vy=0.5),
    "Pushed aside": beam(bars=bars(stirrups="2x8@240"), N=50, My=50, Vz=20, Vy=30),
    "Bent twisted": beam(bars=SIDES, My=20, Vz=150, T=8, settings=eh80(bent_bars=BENT)),
    "Haunch": beam(My=-20, Vz=80, settings=eh80(depth_slope=0.2)),
    "Sparse": beam(bars=bars(stirrups="2x6@350"), My=20, Vz=20),
    "No stirrups": beam(section=(1.2, 0.2), bars=bars(bottom="6x12", top="none", stirrups="none"), My=20, Vz=40, Vy=10),
    "No stirrups over": beam(section=(1.2, 0.2), bars=bars(stirrups="none"), My=20, Vz=150, Vy=250),
    "Bent": beam(My=20, Vz=250, settings=eh80(bent_bars=BENT, hung_load=HUNG | {"legs": 4})),
    "Bent apart": beam(My=20, settings=eh80(bent_bars=BENT | {"spacing": "0.5 m"}, hung_load=HUNG | {"legs": 2})),
    "Twisted": beam(bars=SIDES, My=80, Vz=100, T=8),
    "Overtwisted": beam(bars=bars(stirrups="2x8@250"), My=120, Vz=100, T=100),
    "Tee": beam(
        **TEE,
        length=3.0,
        rows=simply_supported(3, 100),
        settings=eh80(flange_bars={"diameter": "12 mm", "spacing": "100 mm"}),
    ),
    "Tee over": beam(
        **TEE,
        length=3.0,
        rows=simply_supported(3, 400),
        settings=eh80(flange_bars={"diameter": "6 mm", "spacing": "300 mm"}),
    ),
    "Slender": column(**SLENDER, rows=ends(6, -600, 20, 40)),
    "Slender sway": column(**SLENDER, rows=ends(6, -600, -20, 40), settings={"sway": True}),
    "Slender over": column(**SLENDER, N=-1500, My=40),
    "Very slender": column(**VERY_SLENDER, N=-300),
    "Very slender over": column(**VERY_SLENDER, N=-900),
    "Too slender": column(section=(0.3, 0.3), length=18.0, N=-50),
    "Pier": column(**PLAIN, N=-500, Mz=10, Vy=20),
    "Square pier y": column(**PLAIN | {"section": (0.3, 0.3)}, N=-200, My=16),
    "Square pier z": column(**PLAIN | {"section": (0.3, 0.3)}, N=-200, Mz=16),
    "Pier over": column(**PLAIN, N=-1000, Mz=50, Vy=100),
    "Pier in tension": column(**PLAIN, N=-10, Mz=2, settings=eh80(tension_allowed=True)),
    "Held": column(N=90, settings=eh80(counterweight="120 kN")),
    "Lifted": column(N=90, settings=eh80(counterweight="95 kN")),
}

PASS_AND_FAIL = {
    "35": ("Held", "Lifted"),
    "36.1": ("Beam", "Overbent"),
    "36.3": ("Column", "Squashed"),
    "36.4": ("Hooped", "Hooped over"),
    "38.1": ("Light enough", "Light"),
    "38.1 (ties)": ("Untied light", "Untied"),
    "38.2 (least)": ("Column", "Thin bars"),
    "38.2 (most)": ("Column", "Crowded"),
    "38.2 (bars)": ("Column", "Four in a ring"),
    "38.2 (diameter)": ("Column", "Thin bars"),
    "38.2 (spacing)": ("Column", "Thin bars"),
    "38.2 (ties)": ("Column", "Thin ties"),
    "38.3": ("Beam", "Light enough"),
    "38.4": ("Tie", "Weak tie"),
    "39.1.3.2.1": ("Beam", "Crushed"),
    "39.1.3.2.1 (y)": ("Column", "Crushed"),
    "39.1.3.2.2": ("Beam", "Crushed"),
    "39.1.3.2.2 (y)": ("Column", "Crushed"),
    "39.1.3.2.3": ("Bent", "Bent apart"),
    "39.1.3.3.1 (spacing)": ("Beam", "Sparse"),
    "39.1.3.3.1 (least)": ("Beam", "Sparse"),
    "39.1.3.3.1 (bent)": ("Bent", "Bent apart"),
    "39.1.3.4 (concrete)": ("Tee", "Tee over"),
    "39.1.3.4 (bars)": ("Tee", "Tee over"),
    "39.1.4.2.2": ("No stirrups", "No stirrups over"),
    "39.1.4.2.2 (y)": ("No stirrups", "No stirrups over"),
    **dict.fromkeys(("39.2.2 (bars)", "39.2.2 (hoops)", "39.2.3", "39.2.4 (hoops)"), ("Twisted", "Overtwisted")),
    **dict.fromkeys(("39.2.4 (bars)", "39.2.5 (concrete)", "39.2.5 (bars)"), ("Twisted", "Overtwisted")),
    **dict.fromkeys(("43.5.2 (y)", "43.5.2 (z)"), ("Slender", "Slender over")),
    **dict.fromkeys(("43.2 (y)", "43.2 (z)"), ("Very slender", "Very slender over")),
    **dict.fromkeys(("46.6", "46.7", "46.8"), ("Pier", "Pier over")),
    "49": ("Column", "Crowded"),
    "50.1": ("Tee", "Tee over"),
}


def checked(folder, pieces, **options):
    return {name: each["eh80"] for name, each in check_concrete(folder, ["eh80"], pieces, **eh80(**options)).items()}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """Beams and columns are run apart: beside a column's foot, a beam would lie on the ground."""
    kinds = (
        {name: each for name, each in PIECES.items() if each.ifc_class == kind} for kind in ("IfcBeam", "IfcColumn")
    )
    return {name: each for kind in kinds for name, each in checked(tmp_path_factory.mktemp("eh80"), kind).items()}


def near(expected, rel=0.005):
    return pytest.approx(expected, rel=rel)


@pytest.mark.parametrize("number", PASS_AND_FAIL)
def test_a_clause_passes_one_member_and_fails_another(found, number):
    assert [clause(found[name], number).status for name in PASS_AND_FAIL[number]] == [Status.PASS, Status.FAIL]


@pytest.mark.parametrize("name", ["Beam", "Span", "Column", "Twisted", "Slender", "Hooped", "Pier", "No stirrups"])
def test_a_sound_member_passes(found, name):
    assert found[name].status is Status.PASS


@pytest.mark.parametrize(("name", "words"), [("Deep", "deep"), ("Too slender", "above 200"), ("Bare", "requires")])
def test_what_the_code_does_not_cover_is_incomplete(found, name, words):
    assert found[name].status is Status.INCOMPLETE
    assert words in reasons(found[name])


def test_a_member_without_bars_gets_the_steel_that_it_requires(found):
    fyd, d = 4100 * KP / 1.15, 0.454
    reduced = 135e3 / (0.85 * FCD * 0.3 * d**2)
    assert found["Bare"].required.bottom == near(135e3 / (fyd * d * (1 + math.sqrt(1 - 2 * reduced)) / 2), 0.03)
    assert found["Bare"].required.shear == near(0.02 * FCD * 0.3 / fyd)
    assert found["Bare column"].required.total >= 0.1 * 2500e3 / fyd


def test_a_helix_adds_to_the_core(found):
    gain = 1.5 * area(10) * math.pi * 0.33 / 0.05 * FYD
    assert value(found["Hooped"], "36.4", "ΔN") == near(gain)
    assert value(found["Hooped"], "36.4", "Nu") == near(value(found["Hooped"], "36.4", "Nu,c") + gain)
    squash = 0.85 * 0.9 * FCD * area(340) + area(16, 8) * CAP
    assert 0.8 * squash < value(found["Hooped"], "36.4", "Nu,c") < squash
    assert "36.4" not in clauses(found["Hooped apart"])


def test_a_thin_tie_must_be_closer(found):
    assert value(found["Thin ties"], "38.2 (ties)", "smax") == near(15 * 0.032 * (6 / 8) ** 2)


def test_only_tied_bars_count_in_compression(found):
    assert clause(found["Untied"], "36.1").status is Status.PASS
    assert "38.1 (ties)" not in clauses(found["Beam"])


def test_a_tie_needs_steel_on_both_faces(found):
    assert clause(found["Weak tie"], "38.4").utilisation == near(0.04 * FCD * 0.15 / FYD / area(10, 2))


def test_the_web_is_checked_at_a_depth_from_the_support(found):
    assert clause(found["Span"], "39.1.3.2.2").utilisation == near(30e3 * (3 - D) / (VCU + VSU))
    assert value(found["Span"], "39.1.3.2.1", "Vrd") == near(90e3)


def test_tension_takes_away_the_concretes_share(found):
    assert value(found["Pulled"], "39.1.3.2.2", "Vu2") == near(VSU)


def test_a_slight_tension_only_lowers_the_concretes_share(found):
    share = 1 - 20 * 0.5 / 6 / (150 * D)
    assert value(found["Barely pulled"], "39.1.3.2.2", "Vu2") == near(share * VCU + VSU)
    assert value(found["Barely pulled span"], "39.1.3.2.2", "kN") == near(1 - 20 * 0.5 / 6 / (90 * D), 0.01)


def test_a_slight_tension_with_the_neutral_axis_outside_takes_the_concretes_share(found):
    assert value(found["Pulled open"], "39.1.3.2.2", "Vcu") == 0


def test_only_a_real_sideways_shear_closes_up_the_stirrups(found):
    assert value(found["Nudged"], "39.1.3.3.1 (spacing)", "st,max") == near(0.30)
    assert value(found["Pushed aside"], "39.1.3.3.1 (spacing)", "st,max") == near(0.85 * (0.3 - 0.048), 0.02)


def test_hoops_keep_their_third_of_the_shear_beside_bent_bars_and_torsion(found):
    assert value(found["Bent twisted"], "39.2.4 (hoops)", "av") == near(50e3 / (1.8 * D * CAP))


@pytest.mark.parametrize("name", ["Square pier y", "Square pier z"])
def test_a_plain_pier_buckles_in_the_plane_of_its_eccentricity(found, name):
    ea = 150 / (19000 * math.sqrt(25e6 / KP)) * 0.4 * 10**2
    assert value(found[name], "46.8", "Nu") == near(0.85 * 0.9 * FCD / 1.2 * 0.3 * (0.3 - 2 * (0.1 + ea)))


def test_a_haunch_that_grows_as_the_moment_falls_adds_shear(found):
    assert value(found["Haunch"], "39.1.3.2.2", "Vrd") == near(80e3 + 20e3 * 0.2 / 0.456)


def test_stirrups_carry_a_third_beside_bent_bars(found):
    assert value(found["Bent"], "39.1.3.2.2", "Vu2") == near(3 * VSU)


def test_torsion_works_on_the_hollow_section(found):
    twisted, c0 = found["Twisted"], 0.048
    he, Ae, u = (0.3 - 2 * c0) / 5, (0.3 - 2 * c0) * (0.5 - 2 * c0), 1.6 - 8 * c0
    Tu1 = 0.36 * FCD * Ae * he
    assert value(twisted, "39.2.3", "Tu1") == near(Tu1)
    assert value(twisted, "39.2.4 (bars)", "Asl") == near(8e3 * u / (2 * Ae * FYD))
    assert value(twisted, "39.2.4 (hoops)", "a") == near(8e3 / (2 * Ae * CAP) + (100e3 - VCU) / (1.8 * D * CAP))
    assert clause(twisted, "39.2.5 (concrete)").utilisation == near(8e3 / Tu1 + 100e3 / (0.3 * FCD * 0.3 * D))


def test_a_flange_is_stitched_to_its_web(found):
    d = value(found["Tee"], "39.1.3.4 (concrete)", "d")
    assert value(found["Tee"], "39.1.3.4 (concrete)", "τd") == near(150e3 * 1.7 / 4 / (0.9 * d * 0.05))


def test_a_short_tee_has_a_narrow_flange(found):
    share = 0.53 + (6 / 1.7 - 3) * (0.65 - 0.53)
    assert value(found["Tee"], "50.1", "b0,e") == near(0.85 * share)


def test_the_equivalent_eccentricity_depends_on_sway(found):
    e0 = (0.6 * 40 + 0.4 * 20) / 600
    ea = (0.85 + FYD / KP / 12000) * (0.3 + 20 * e0) / (0.3 + 10 * e0) * 36 / (0.3 / math.sqrt(12)) * 1e-4
    assert value(found["Slender"], "43.5.2 (y)", "etot") == near(e0 + ea)
    assert value(found["Slender sway"], "43.5.2 (y)", "e0") == near(40 / 600)


def test_the_general_method_stays_below_euler_and_near_the_approximate_one(found, tmp_path):
    steel = 2.1e6 * KP * area(20, 6) * 0.102**2
    concrete = 1.1 * 305_000 * KP / (1 + 2 / 1.6) * 0.3**4 / 12
    carried = 300e3 / clause(found["Very slender"], "43.2 (y)").utilisation
    assert math.pi**2 * steel / 144 < carried < math.pi**2 * (steel + concrete) / 144
    pair = checked(
        tmp_path, {name: column(section=(0.3, 0.3), length=l, N=-800) for name, l in (("A", 8.6), ("G", 8.7))}
    )
    assert clause(pair["G"], "43.2 (y)").utilisation == near(clause(pair["A"], "43.5.2 (y)").utilisation, 0.15)


def test_plain_concrete_has_a_block_centred_on_the_load(found):
    pier, fcd, fck = found["Pier"], 0.9 * FCD / 1.2, 25e6 / KP
    assert value(pier, "46.6", "Nu") == near(0.85 * fcd * (0.2 - 2 * 0.04))
    assert value(pier, "46.7", "Vu") == near(0.9 * 0.45 * fck ** (2 / 3) * KP / 1.8 * 0.12)
    ea = 150 / (19000 * math.sqrt(fck)) * 0.24 * 15**2
    assert value(pier, "46.8", "Nu") == near(0.85 * fcd * (0.2 - 2 * (0.04 + ea)))


def test_plain_concrete_takes_tension_only_where_allowed(found):
    strength = 0.9 * 0.45 * (25e6 / KP) ** (2 / 3) * KP / 1.8
    assert clause(found["Pier in tension"], "46.6").utilisation == near((2200 / (0.04 / 6) - 10e3 / 0.2) / strength)


def test_the_momento_tope_caps_the_concrete(tmp_path):
    single, heavy = bars(top="none"), bars(top="none", bottom="4x32")
    pieces = {"Under": beam(bars=single, My=150), "Over": beam(bars=heavy, My=400), "Post": column(N=-1500)}
    found = checked(tmp_path, pieces, method="momento-tope")
    pull = area(20, 3) * FYD
    assert clause(found["Under"], "37").utilisation == near(150e3 / (pull * (D - pull / (2 * FCD * 0.3))))
    assert clause(found["Over"], "37").utilisation == near(400e3 / (0.35 * FCD * 0.3 * 0.446**2))
    assert [each.status for each in (found["Under"], found["Over"], found["Post"])] == ["pass", "fail", "pass"]


def test_the_options_of_the_commentaries(tmp_path):
    pieces = {
        "Skew": column(N=-960, My=100, Mz=50),
        "Skew over": column(N=-960, My=200, Mz=150),
        "Sheared": column(N=-900, My=120, Vz=50),
        "Twisted": PIECES["Twisted"],
    }
    options = {"biaxial": "simplified", "compression_helps_shear": True, "torsion_angle": 30}
    found = checked(tmp_path, pieces, **options)
    assert value(found["Skew"], "36.5", "M") == near(100e3 + 0.9 * 50e3)
    assert [clause(found[name], "36.5").status for name in ("Skew", "Skew over")] == [Status.PASS, Status.FAIL]
    assert value(found["Sheared"], "39.1.3.2.2", "kN") == near(1 + 900 * 0.4 / 6 / 120)
    assert value(found["Twisted"], "39.2.4 (hoops)", "at") == near(8e3 / math.sqrt(3) / (2 * 0.204 * 0.404 * CAP))


def test_reduced_control_lowers_both_materials(tmp_path):
    found = checked(tmp_path, {"B": beam(My=50)}, concrete_control="reduced", steel_control="reduced")["B"]
    assert (value(found, "36.1", "fcd"), value(found, "36.1", "fyd")) == near((150 * KP / 1.7, 0.75 * 500e6 / 1.2))


def test_a_box_twists_by_its_wall_and_a_tee_by_its_web(tmp_path):
    box = beam(section=lambda model: model.box("Box", 0.8, 0.8, 0.08), bars=None, T=30)
    found = checked(tmp_path, {"Box": box, "Tee": beam(**TEE, T=5)})
    assert value(found["Box"], "39.2.3", "he") == near(0.08)
    assert value(found["Tee"], "39.2.3", "Ae") == near((0.3 - 0.101) * (0.5 - 0.101))
