"""A passing and a failing case of each stability clause, worked by hand from table properties."""

import math

import pytest

import ifccheck
from ifccheck.codes.ec3.stability.curves import flexural_curves
from ifccheck.codes.ec3.stability.lengths import sway_imperfection
from ifccheck.mapping.sections import typed_section
from sample_models.builder import ModelBuilder
from tests.codes.ec3_members import E, G, Piece, analysed, assumed, chi, each_checked, parabola
from tests.codes.ec3_sections import ipe300
from tests.models import FORK, HEB200, IPE300_A, IPE300_IT, IPE300_IZ, clause, clauses, reasons, result, stripped, value

FY = 235e6
EULER = math.pi * math.sqrt(E / FY)
SHARES = (0.97, 1.03)
UPN200_A, UPN200_IY, UPN200_IZ, UPN200_E, UPN200_WZ = 32.2e-4, 1910e-8, 148e-8, 0.0201, 27e-6
PAIR = "2UPN200 toe 150"
LEVER = 0.075 + 0.075 - UPN200_E
BATTENS = {"kind": "battens", "spacing": "800 mm", "plate": "150x10"}


def on_both_sides(folder, piece_at, number, tolerance=0.01, **options):
    for share, found in zip(
        SHARES, each_checked(folder, [piece_at(share) for share in SHARES], **options), strict=True
    ):
        assert clause(found, number).utilisation == pytest.approx(share, rel=tolerance)
        assert clause(found, number).status == ("pass" if share < 1 else "fail")


def strut_resistance(length):
    return chi(length / math.sqrt(IPE300_IZ / IPE300_A) / EULER, 0.34) * IPE300_A * FY


def beam_resistance(length):
    """Under uniform moment, by the general method."""
    euler = math.pi**2 * E * IPE300_IZ / length**2
    critical = euler * math.sqrt(125.9e-9 / IPE300_IZ + G * IPE300_IT / euler)
    return chi(math.sqrt(628.4e-6 * FY / critical), 0.21) * 628.4e-6 * FY


def test_a_strut_buckles_about_its_weak_axis(tmp_path):
    on_both_sides(tmp_path, lambda share: Piece(4, share * strut_resistance(4) / 1.1), "6.3.1", gamma_m1=1.1)


def test_a_beam_buckles_sideways(tmp_path):
    on_both_sides(tmp_path, lambda share: Piece(5, My=[share * beam_resistance(5)] * 2), "6.3.2", ltb_method="general")


def test_a_beam_column_follows_annex_b(tmp_path):
    def piece(share):
        return Piece(5, 0.4 * strut_resistance(5), [(share - 0.4) / (1 - 0.04 / 0.75) * beam_resistance(5)] * 2)

    on_both_sides(tmp_path, piece, "6.3.3 (6.62)", ltb_method="general")


def test_a_beam_column_that_is_held_sideways_buckles_in_its_plane(tmp_path):
    slenderness, held = 10 / 0.1246 / EULER, {"lateral_restraint": "continuous", "buckling_factor_z": 0}

    def piece(share):
        moment = (share - 0.3) / (1 + 0.3 * (slenderness - 0.2)) * 628.4e-6 * FY
        return Piece(10, 0.3 * chi(slenderness, 0.21) * IPE300_A * FY, [moment] * 2, keys=held)

    on_both_sides(tmp_path, piece, "6.3.3 (6.61)")


def test_a_solid_bar_takes_the_amplified_linear_sum(tmp_path):
    slenderness, squash = 3 / (0.06 / math.sqrt(12)) / EULER, 0.06**2 * FY
    thrust = 0.5 * chi(slenderness, 0.49) * squash

    def piece(share):
        moment = (share - 0.5) * (1 - thrust * slenderness**2 / squash) * 0.06**3 / 4 * FY
        return Piece(
            3,
            thrust,
            [moment] * 2,
            profile=lambda model: model.rectangle("Square", 0.06, 0.06),
            keys={"yield_strength": "235 MPa"},
        )

    on_both_sides(tmp_path, piece, "6.3.3 (other)")


@pytest.mark.parametrize("annex", "AB")
def test_past_the_critical_load_nothing_passes(tmp_path, annex):
    pieces = [Piece(8, 900e3, (1e3, 1e3), keys={"section": name}) for name in ("IPE300", "UPN200", "L80x8")]
    pieces.append(Piece(30, 3000e3, keys={"section": PAIR, "links": BATTENS}))
    numbers = "6.3.3 (6.62)", "6.3.3 (other)", "6.3.3 (other)", "6.4.1"
    for found, number in zip(each_checked(tmp_path, pieces, interaction=annex), numbers, strict=True):
        assert clause(found, number).status == "fail"


@pytest.mark.parametrize(
    ("name", "curves"), [("IPE300", "ab"), ("HEB200", "bc"), ("UPN200", "cc"), ("L80x8", "bb"), ("SHS100x5", "cc")]
)
def test_each_shape_has_its_curves(name, curves):
    assert "".join(flexural_curves(typed_section(name), s460=False)) == curves


def test_a_channel_buckles_by_flexure_with_twist(tmp_path):
    results = each_checked(tmp_path, [Piece(2, 100e3, keys={"section": "UPN200", "buckling_factor_z": 0})])
    channel = typed_section("UPN200")
    offset = channel.shear_centre[0] ** 2
    polar = (channel.Iy + channel.Iz) / channel.A + offset
    bend, twist = math.pi**2 * E * channel.Iy / 4, (G * channel.It + math.pi**2 * E * channel.Iw / 4) / polar
    beta = 1 - offset / polar
    critical = (bend + twist - math.sqrt((bend + twist) ** 2 - 4 * beta * bend * twist)) / (2 * beta)
    assert value(results[0], "6.3.1", "λ̄T") == pytest.approx(math.sqrt(channel.A * FY / critical), rel=0.005)


def test_a_web_angle_gains_from_annex_bb_only_where_its_ends_are_said_to_be_fixed():
    model = ModelBuilder("Brace")
    steel, heb = model.material("S235"), model.i_profile("HEB 200", **HEB200)
    corners = (0, 0, 0), (0, 0, 2), (2, 0, 2), (2, 0, 0)
    for name, start, end in zip("LTR", corners, corners[1:], strict=False):
        model.bar(name, start, end, heb, steel, hinges=(name == "T", name == "T"))
    model.bar("B", corners[3], corners[1], model.angle("L", 0.08, 0.08, 0.008, 0.01), steel, hinges=(True, True))
    for corner in corners:
        model.support(corner, (False, True, False, False, False, False) if corner[2] else (*FORK[:5], True))
    model.node_load(model.case("ULS 1"), corners[1], (20e3, 0, 0))
    plain = math.sqrt(8) / 0.0156 / EULER
    for fixed, expected in ((False, plain), (True, 0.35 + 0.7 * plain)):
        found = result(analysed(model, {"code": {"ec3": {"angle_ends_fixed": fixed}}}), "B")
        assert value(found, "6.3.1", "λ̄z") == pytest.approx(expected, rel=0.02)
        assert "BB.1.2" in assumed(found)


def test_a_battened_column_is_checked_in_its_chords_and_battens(tmp_path):
    thrust, inertia = 900e3, 2 * UPN200_A * LEVER**2 + 2 * UPN200_IZ
    stiffness = 24 * E * UPN200_IZ / 0.8**2 / (1 + UPN200_IZ * 2 * LEVER / (0.01 * 0.15**3 / 12 * 0.8))
    stiffness = min(stiffness, 2 * math.pi**2 * E * UPN200_IZ / 0.8**2)
    moment = thrust * 6 / 500 / (1 - thrust * 36 / (math.pi**2 * E * inertia) - thrust / stiffness)
    chord, shear = thrust / 2 + moment * 2 * LEVER * UPN200_A / (2 * inertia), math.pi * moment / 6
    factor = chi(6 / math.sqrt(UPN200_IY / UPN200_A) / EULER, 0.49)
    keys = {"section": PAIR, "links": BATTENS}
    thin = {"section": PAIR, "links": BATTENS | {"plate": "60x6"}}
    found, heavy, weak = each_checked(
        tmp_path, [Piece(6, n, keys=k) for n, k in ((thrust, keys), (1e6, keys), (thrust, thin))]
    )
    expected = chord / (factor * UPN200_A * FY) + shear * 0.8 / 4 / (UPN200_WZ * FY)
    assert clause(found, "6.4.1").utilisation == pytest.approx(expected, rel=0.02)
    batten = shear * 0.8 / 4 / (0.01 * 0.15**2 / 6 * FY)
    assert clause(found, "6.4.2, 6.4.3").utilisation == pytest.approx(batten, rel=0.02)
    light = each_checked(tmp_path, [Piece(6, 600e3, keys=keys)])[0]
    assert (light.status, clause(heavy, "6.4.1").status, clause(weak, "6.4.2, 6.4.3").status) == (
        "pass",
        "fail",
        "fail",
    )


def test_the_diagonals_of_a_laced_column_carry_the_shear_of_its_bow(tmp_path):
    lacing = {"kind": "V", "spacing": "520 mm", "diagonal": "8x30"}
    found = each_checked(tmp_path, [Piece(6, 600e3, keys={"section": PAIR, "links": lacing})])[0]
    depth, area = 2 * LEVER, 0.008 * 0.03
    diagonal = math.hypot(0.26, depth)
    stiffness = 2 * E * area * 0.52 * depth**2 / (2 * diagonal**3)
    moment = 600e3 * 6 / 500 / (1 - 600e3 * 36 / (math.pi**2 * E * 0.5 * depth**2 * UPN200_A) - 600e3 / stiffness)
    resistance = chi(diagonal * math.sqrt(12) / 0.008 / EULER, 0.49) * area * FY
    expected = math.pi * moment / 6 * diagonal / (2 * depth) / resistance
    assert clause(found, "6.4.2, 6.4.3").utilisation == pytest.approx(expected, rel=0.02)


def test_built_up_members_pass_only_with_what_is_known_of_their_links(tmp_path):
    angles = "2L80x8 back 10"
    cases = [
        (20e3, {"section": PAIR}, "pass", "buckle alone"),
        (600e3, {"section": PAIR}, "incomplete", "links are unknown"),
        (600e3, {"section": PAIR, "links": BATTENS | {"end_battens": False}}, "incomplete", "at each end"),
        (600e3, {"section": PAIR, "links": {"kind": "battens", "spacing": "500 mm"}}, "incomplete", "size of the batt"),
        (50e3, {"section": angles, "links": {"kind": "packs", "spacing": "230 mm"}}, "pass", "act as one"),
    ]
    results = each_checked(tmp_path, [Piece(4, thrust, keys=keys) for thrust, keys, *_ in cases])
    for found, (*_, status, words) in zip(results, cases, strict=True):
        assert (found.status, words in reasons(found) + assumed(found)) == (status, True), words
    assert "6.4.1" not in clauses(results[-1])


def test_a_tapered_member_does_not_pass_on_its_largest_section(tmp_path):
    piece = Piece(4, 0.9 * strut_resistance(4), keys={"taper": {"least": "IPE160"}})
    assert each_checked(tmp_path, [piece])[0].status != "pass"


def test_a_flange_that_is_held_all_along_does_not_buckle(tmp_path):
    piece = Piece(12, My=parabola(100e3), keys={"lateral_restraint": "continuous"})
    assert "6.3.2" not in clauses(each_checked(tmp_path, [piece])[0])


def test_an_envelope_gets_no_help_from_its_shape(tmp_path):
    model = ModelBuilder("Envelope")
    model.element("IfcBeam", "B", [model.bar("b", (0, 0, 0), (6, 0, 0), ipe300(model), model.material("S235"))])
    rows = ["B,ULS,Max,0,-50,0", "B,ULS,Max,6,-50,30", "B,ULS,Min,0,-60,0", "B,ULS,Min,6,-60,10"]
    (tmp_path / "f.csv").write_text("\n".join(["member,case,step,x [m],N [kN],My [kNm]", *rows]), encoding="utf-8")
    found = result(ifccheck.check(stripped(model.file), ["ec3"], {}, forces=tmp_path / "f.csv"), "B")
    assert [value(found, "6.3.2", "C1"), *(value(found, "6.3.3 (6.61)", c) for c in ("Cmy", "CmLT"))] == [1, 1, 1]


def portal(load):
    model = ModelBuilder("Portal")
    steel, heb, uls = model.material("S235"), model.i_profile("HEB 200", **HEB200), model.case("ULS 1")
    for name, x in (("Left", 0), ("Right", 8)):
        model.bar(name, (x, 0, 0), (x, 0, 4), heb, steel, z=(1, 0, 0))
        model.support((x, 0, 0), "pinned")
        model.support((x, 0, 4), (False, True, False, False, False, False))
        model.node_load(uls, (x, 0, 4), (0, 0, -load))
    model.bar("Beam", (0, 0, 4), (8, 0, 4), ipe300(model), steel)
    return result(analysed(model), "Left")


def test_a_sway_frame_gets_its_imperfection_and_system_lengths():
    found = portal(500e3)
    assert value(found, "6.3.1", "βy") == 1
    assert "second order" in clause(found, "6.3.3 (6.61)").combination
    assert value(found, "6.3.3 (6.61)", "My,Ed") > 1.3 * 500e3 * 4 * math.sqrt(0.75) / 200


def test_a_stiff_frame_keeps_its_sway_lengths_and_says_so():
    found = portal(50e3)
    assert value(found, "6.3.1", "βy") > 2
    assert "of first order, with the sway imperfection" in assumed(found)


def test_the_sway_imperfection_falls_with_height_and_columns():
    assert [1 / sway_imperfection(*each) for each in ((3, 1), (6.25, 1), (30, 8))] == pytest.approx([200, 250, 400])
    assert sway_imperfection(0, 0) == pytest.approx(1 / 200)


@pytest.mark.parametrize("share", SHARES)
def test_a_bar_that_holds_a_column_carries_a_hundredth_of_its_force(share):
    model = ModelBuilder("Held column")
    steel, heb = model.material("S235"), model.i_profile("HEB 200", **HEB200)
    for name, low in (("Lower", 0), ("Upper", 3)):
        model.bar(name, (0, 0, low), (0, 0, low + 3), heb, steel, z=(1, 0, 0))
    model.bar("B", (0, 0, 3), (0, 2, 3), model.round("Rod", 0.03), steel, hinges=(True, True))
    model.support((0, 0, 0), (True, True, True, False, False, True))
    model.support((0, 0, 6), (True, True, False, False, False, False))
    model.support((0, 2, 3), "fixed")
    resistance = chi(2 / 0.0075 / EULER, 0.49) * math.pi * 0.015**2 * FY
    model.node_load(model.case("ULS 1"), (0, 0, 6), (0, 0, -100 * share * resistance))
    found = clause(result(analysed(model), "B"), "5.3.3")
    assert (found.utilisation, found.status) == (pytest.approx(share, rel=0.02), "pass" if share < 1 else "fail")
