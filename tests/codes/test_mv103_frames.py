"""Buckling lengths and lateral restraint of whole frames, from IFC to verdict."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.test_mv103_members import E
from tests.models import FORK, HEB200, HEB200_A, HEB200_IY, IPE300, IPE300_IY, ROLLER, checked, clause, result, value

OUT_OF_PLANE = (False, True, False, False, False, False)


class Steel(ModelBuilder):
    def __init__(self):
        super().__init__("Frame")
        self.steel = self.material("A42")
        self.heb, self.ipe = self.i_profile("HEB 200", **HEB200), self.i_profile("IPE 300", **IPE300)
        self.live = self.case("Live", "LIVE_LOAD_Q")


def portal(foot, braced=False):
    model = Steel()
    for name, x in (("Left", 0), ("Right", 8)):
        model.bar(name, (x, 0, 0), (x, 0, 4), model.heb, model.steel, z=(1, 0, 0))
        model.support((x, 0, 0), foot)
        model.support((x, 0, 4), (braced, *OUT_OF_PLANE[1:]))
    model.line_load(model.live, model.bar("Beam", (0, 0, 4), (8, 0, 4), model.ipe, model.steel), (0, 0, -5e3))
    return result(checked(model), "Left")


Z = HEB200_IY * 8 / (IPE300_IY * 4) + 6 * 4 * HEB200_IY / (64 * HEB200_A)


def test_a_portal_with_pinned_feet_follows_tabla_3_2():
    found = portal("pinned")
    assert value(found, "3.7", "βy") == pytest.approx(math.sqrt(4 + 1.4 * Z + 0.02 * Z**2), rel=0.005)
    assert value(found, "3.7", "βz") == pytest.approx(1)


def test_a_portal_with_fixed_feet_follows_tabla_3_2():
    assert value(portal("fixed"), "3.7", "βy") == pytest.approx(math.sqrt(1 + 0.35 * Z - 0.017 * Z**2), rel=0.005)


def test_a_braced_portal_follows_tabla_3_3():
    k = (IPE300_IY / 8) / (IPE300_IY / 8 + HEB200_IY / 4)
    assert value(portal("pinned", braced=True), "3.7", "βy") == pytest.approx((3 - 1.6 * k) / (3 - k), rel=0.005)


def test_a_free_standing_column_has_twice_its_length():
    model = Steel()
    model.bar("Post", (0, 0, 0), (0, 0, 3), model.heb, model.steel)
    model.support((0, 0, 0), "fixed")
    model.node_load(model.live, (0, 0, 3), (0, 0, -1e5))
    found = result(checked(model), "Post")
    assert (value(found, "3.7", "βy"), value(found, "3.7", "βz")) == pytest.approx((2, 2))


@pytest.mark.parametrize("second_half", [((3, 0, 0), (6, 0, 0)), ((6, 0, 0), (3, 0, 0))])
def test_a_node_that_only_splits_a_bar_shortens_nothing(second_half):
    model = Steel()
    halves = [
        model.bar(name, *ends, model.ipe, model.steel)
        for name, ends in (("A", ((0, 0, 0), (3, 0, 0))), ("B", second_half))
    ]
    model.support((0, 0, 0), FORK)
    model.support((6, 0, 0), ROLLER)
    for half in halves:
        model.line_load(model.live, half, (0, 0, -5e3))
    model.node_load(model.live, (6, 0, 0), (-50e3, 0, 0))
    results = checked(model)
    for name in "AB":
        found = result(results, name)
        assert [value(found, *key) for key in (("3.7", "lz"), ("5.5.1", "l"), ("5.4.2", "l"))] == pytest.approx([6] * 3)
        assert value(found, "5.4.2", "f") == pytest.approx(5 * 5e3 * 6**4 / (384 * E * IPE300_IY), rel=0.002)


def test_uplift_finds_the_flange_that_the_purlins_do_not_hold():
    model = Steel()
    rafter = model.bar("Rafter", (0, 0, 0), (9, 0, 0), model.ipe, model.steel)
    model.support((0, 0, 0), FORK)
    model.support((9, 0, 0), ROLLER)
    purlin = model.box("SHS 80x4", 0.08, 0.08, 0.004, 0.004)
    for x in (3, 6):
        model.bar(f"Purlin {x}", (x, 0, 0), (x, 4, 0), purlin, model.steel, hinges=(True, True))
        model.support((x, 4, 0), "fixed")
    model.line_load(model.live, rafter, (0, 0, -4e3))
    assert value(result(checked(model), "Rafter"), "5.5.1", "l") == pytest.approx(3)

    model.line_load(model.case("Wind", "WIND_W"), rafter, (0, 0, 4e3))
    found = result(checked(model), "Rafter")
    assert value(found, "5.5.1", "l") == pytest.approx(9)
    assert clause(found, "5.5.1").combination.endswith("1.5·Wind")


def test_the_posts_of_a_truss_buckle_over_0_8_of_their_length_in_its_plane():
    model = Steel()
    box = model.box("SHS 80x4", 0.08, 0.08, 0.004, 0.004)
    for name, z in (("Bottom", 0), ("Top", 1.5)):
        model.bar(name, (0, 0, z), (8, 0, z), box, model.steel)
    for x in range(0, 9, 2):
        model.bar(f"Post {x}", (x, 0, 0), (x, 0, 1.5), box, model.steel, z=(1, 0, 0))
        model.node_load(model.live, (x, 0, 1.5), (0, 0, -10e3))
        for z in (0, 1.5):
            model.support((x, 0, z), OUT_OF_PLANE)
    for top, bottom in ((0, 2), (2, 4), (6, 4), (8, 6)):
        model.bar(f"Diagonal {top}", (top, 0, 1.5), (bottom, 0, 0), box, model.steel)
    model.support((0, 0, 0), "pinned")
    model.support((8, 0, 0), ROLLER)
    results = checked(model)
    post, chord = result(results, "Post 2"), result(results, "Top")
    assert value(post, "3.7", "βy") == 0.8
    assert (value(chord, "3.7", "βy"), value(chord, "3.7", "ly")) == pytest.approx((1, 2))
    assert value(result(results, "Bottom"), "5.4.2", "l") == pytest.approx(8)


def test_crossed_rods_carry_tension_only():
    model = Steel()
    rod = model.round("R20", 0.02)
    for x in (0, 4):
        model.bar(f"Post {x}", (x, 0, 0), (x, 0, 3), model.heb, model.steel, hinges=(True, True))
        model.bar(f"Rod {x}", (x, 0, 0), (4 - x, 0, 3), rod, model.steel, hinges=(True, True))
        model.support((x, 0, 0), "fixed")
        model.support((x, 0, 3), OUT_OF_PLANE)
    model.bar("Strut", (0, 0, 3), (4, 0, 3), model.heb, model.steel, hinges=(True, True))
    model.node_load(model.case("Wind", "WIND_W"), (0, 0, 3), (20e3, 0, 0))
    results = checked(model)
    assert value(result(results, "Rod 0"), "4.4", "N*") == pytest.approx(1.5 * 20e3 * 5 / 4, rel=1e-3)
    assert result(results, "Rod 4").utilisation == pytest.approx(0, abs=1e-3)
    assert results.status == "pass"


def test_a_heavy_leaning_column_lengthens_the_post_that_holds_it():
    model = Steel()
    model.bar("Post", (0, 0, 0), (0, 0, 3), model.heb, model.steel)
    model.bar("Leaning", (5, 0, 0), (5, 0, 3), model.heb, model.steel, hinges=(True, True))
    model.bar("Link", (0, 0, 3), (5, 0, 3), model.ipe, model.steel, hinges=(True, True))
    for x, load in ((0, 50e3), (5, 400e3)):
        model.support((x, 0, 0), "fixed")
        model.support((x, 0, 3), OUT_OF_PLANE)
        model.node_load(model.live, (x, 0, 3), (0, 0, -load))
    # The exact root of tan(u)/u = 1 + 1/8 is u = 0.571, so β = π/u = 5.5.
    assert 5.5 <= value(result(checked(model), "Post"), "3.7", "βy") <= 6.1


@pytest.mark.parametrize("head", [(5, 0), (2.5, 0)])
def test_bracing_gives_pinned_columns_no_fixity(head):
    model = Steel()
    for x in (0, 5):
        model.bar(f"Column {x}", (x, 0, 0), (x, 0, 10), model.heb, model.steel, z=(0, 1, 0))
        model.support((x, 0, 0), "pinned")
        model.node_load(model.live, (x, 0, 10), (0, 0, -500e3))
    for z in (5, 10):
        model.bar(f"Beam {z}", (0, 0, z), (5, 0, z), model.ipe, model.steel, hinges=(True, True))
        for x in (0, 5):
            model.support((x, 0, z), OUT_OF_PLANE)
            if x != head[0]:
                model.bar(f"Brace {x} {z}", (x, 0, z - 5), (*head, z), model.heb, model.steel, hinges=(True, True))
    for x in (0, 5):
        assert value(result(checked(model), f"Column {x}"), "3.7", "βz") == pytest.approx(1)


def test_a_truss_of_pinned_bars_deflects_over_its_whole_span():
    model = Steel()
    box = model.box("SHS 80x4", 0.08, 0.08, 0.004, 0.004)
    points = [(x, 0, 0.6 * (x % 2)) for x in range(21)]
    for index, point in enumerate(points):
        model.support(point, "pinned" if index == 0 else ROLLER if index == 20 else OUT_OF_PLANE)
        model.node_load(model.live, point, (0, 0, -1.6e3))
        for far in points[index + 1 : index + 3]:
            model.bar(f"{index}-{far[0]}", point, far, box, model.steel, hinges=(True, True))
    found = result(checked(model), "10-12")
    assert value(found, "5.4.2", "l") == pytest.approx(20)
    as_a_beam = 5 * 1.6e3 * 20**4 / (384 * E * 2 * 11.7e-4 * 0.3**2)
    assert as_a_beam < value(found, "5.4.2", "f") < 1.1 * as_a_beam
