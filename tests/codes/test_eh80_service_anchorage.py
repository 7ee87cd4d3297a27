"""Articles 40 to 42. A ribbed Ø20 in H-250 has lb = 12·2² = 48 cm, and the beams have Md = 1.6·30·6²/8 = 216 kNm."""

import math

import pytest

from ifccheck.codes.eh80.service.anchorage import anchorage_length
from ifccheck.model.reinforcement import BarEnd
from ifccheck.model.text import Source
from tests.codes.eh80_service_models import BAR, FYD, PLAIN, RIBBED, bar, beam, check_beams, ratio, row
from tests.models import KGF_PER_CM2, clauses, reasons, value

FCK = 250 * KGF_PER_CM2
FCD = FCK / 1.5
MESH = {"cross_spacing": "150 mm"}


def lapped(length, places=(-0.1, 0.0, 0.1), gap=0.0, **keys):
    """At midspan, with the second bar of each lap above the first."""
    return row(*places, end=3 + length / 2, **keys) + row(*places, start=3 - length / 2, z=-0.18 + gap, **keys)


def spliced_bundle(stagger, extra=()):
    """Two bars that are butted in turn, with the added bar on top."""
    first, second = 3 - stagger / 2, 3 + stagger / 2
    halves = [bar(0, end=first), bar(0, start=first), bar(0.02, end=second), bar(0.02, start=second)]
    return [*halves, bar(0.01, first - stagger, second + stagger, z=-0.183), *extra]


def butted(count):
    places = [0.025 * n - 0.1 for n in range(9)]
    return row(*places[count:]) + row(*places[:count], end=3.0) + row(*places[:count], start=3.0)


def hook(x):
    return BarEnd(x, 0.2, math.pi)


BEAMS = {
    "through": beam(),
    "one through": beam([bar(), *row(-0.1, 0.1, start=0.6, end=5.4)]),
    "stops short": beam(row(start=0.03, end=5.97)),
    "none through": beam(row(start=0.6, end=5.4)),
    "given": beam(lapped(0.2), source=Source.SETTINGS),
    "hooked": beam(row(start=hook(-1), end=hook(7), grade=PLAIN)),
    "straight": beam(row(grade=PLAIN)),
    "cut late": beam(row() + row(-0.05, 0.05, start=0.3, end=5.7, z=-0.15)),
    "cut early": beam(row(-0.1, 0.1) + row(-0.05, 0.05, start=2.0, end=4.0)),
    "staggered": beam([*row(), bar(0.02, 0.5, 5.5), bar(0.01, 1.1, 4.9, z=-0.183)]),
    "bunched": beam([*row(), bar(0.02, 0.5, 5.5), bar(0.01, 0.7, 5.3, z=-0.183)]),
    "long lap": beam(lapped(1.0)),
    "short lap": beam(lapped(0.6), spacing=0.3),
    "one lap": beam(row(-0.1, 0.1) + lapped(0.6, [0.0])),
    "wide lap": beam(lapped(1.0, [0.0], gap=0.1)),
    "plain laps": beam(lapped(2.0, grade=PLAIN)),
    "plain lap": beam(row(-0.1, 0.1, grade=PLAIN) + lapped(2.0, [0.0], grade=PLAIN)),
    "thick lap": beam(row(end=4.0, size=0.04) + row(start=2.0, z=-0.16, size=0.04)),
    "joints apart": beam(spliced_bundle(0.6)),
    "joints close": beam(spliced_bundle(0.5)),
    "four": beam(spliced_bundle(0.7, [bar(-0.02), bar(-0.01, z=-0.183)])),
    "nested": beam(lapped(1.0), {"mesh": MESH | {"layered": False}}),
    "layered": beam(lapped(1.0), {"mesh": MESH | {"cross_lap": "300 mm", "cross_diameter": "8 mm"}}),
    "narrow": beam(keys={"mesh": MESH | {"cross_lap": "300 mm", "cross_diameter": "10 mm"}}),
    "welded": beam(lapped(0.2), {"welded_splices": True}),
    "thick weld": beam(lapped(0.3, size=0.032), {"welded_splices": True}),
    "one butt": beam(butted(1), {"welded_splices": True}),
    "two butts": beam(butted(2), {"welded_splices": True}),
    "thick": beam(row(size=0.032)),
    "thick plain": beam(row(size=0.032, grade=PLAIN)),
}


@pytest.fixture(scope="module")
def results():
    return check_beams(BEAMS)


def lever(count):
    return 0.45 - count * BAR * FYD / (2 * 0.85 * FCD * 0.3)


@pytest.mark.parametrize(
    ("size", "grade", "good", "bend", "length"),
    [
        (0.020, RIBBED, True, 0, 0.48),
        (0.020, RIBBED, False, 0, 0.672),
        (0.012, RIBBED, True, 0, 0.246),
        (0.012, RIBBED, False, 0, 0.012 * 4100 / 140),
        (0.006, RIBBED, True, 0, 0.15),
        (0.020, RIBBED, True, math.pi / 2, 0.336),
        (0.020, PLAIN, True, math.pi, 0.66),
        (0.020, PLAIN, False, 0, 1.4 * 48 * 0.02),
    ],
)
def test_anchorage_lengths_follow_40_2_and_40_3(size, grade, good, bend, length):
    assert anchorage_length(size, grade, FCK, good, bend) == pytest.approx(length)
    assert anchorage_length(size, grade, FCK, good, bend, dynamic=True) == pytest.approx(length + 10 * size)


@pytest.mark.parametrize(
    ("name", "number", "expected"),
    [
        ("through", "40.1", 216e3 / (FYD * lever(3)) / 3 / (3 * BAR)),
        ("one through", "40.1", 216e3 / (FYD * lever(3)) / 3 / BAR),
        ("hooked", "40.2", 0),
        ("straight", "40.2", 4),
        ("cut early", "40.3", 48e3 * 2.649 * 3.351 / 2 / (2 * BAR * FYD * lever(2))),
        ("staggered", "40.4", 0.48 / 0.6),
        ("bunched", "40.4", 0.48 / 0.2),
        ("long lap", "41.2", 2 * 0.48 / 1.0),
        ("short lap", "41.2", 2 * 0.48 / 0.6),
        ("one lap", "41.2", 1.2 * 0.48 / 0.6),
        ("long lap", "41.2 (gap)", 0),
        ("wide lap", "41.2 (gap)", 0.1 / 0.08),
        ("plain lap", "41.2 (share)", 2 / 3),
        ("plain laps", "41.2 (share)", 2),
        ("long lap", "41.2 (stirrups)", 2 / 3 * 400 / (10 * 64)),
        ("short lap", "41.2 (stirrups)", 2 / 3 * 400 / (2 * 64)),
        ("joints apart", "41.3", 1.2 * 0.48 / 0.6),
        ("joints close", "41.3", 1.2 * 0.48 / 0.5),
        ("joints apart", "41.3 (bars)", 2 / 3),
        ("four", "41.3 (bars)", 4 / 3),
        ("nested", "41.4", 2 * 0.48),
        ("layered", "41.4", 1.7 * 2 * 0.48),
        ("layered", "41.4 (across)", 250 / 300),
        ("narrow", "41.4 (across)", 400 / 300),
        ("welded", "41.5 (lap)", 20 / 25),
        ("thick weld", "41.5 (lap)", 32 / 25),
        ("one butt", "41.5 (butt)", 1),
        ("two butts", "41.5 (butt)", 2),
        (
            "thick",
            "42.1",
            144e3 / (0.9 * 0.45 * 3 * math.pi * 0.032) / (69.2 / 1.6 * (250 / 225) ** (2 / 3) * KGF_PER_CM2),
        ),
        ("thick plain", "42.1", 144e3 / (0.9 * 0.45 * 3 * math.pi * 0.032) / (0.8 * 250**0.5 * KGF_PER_CM2)),
    ],
)
def test_each_rule_gives_the_ratio_worked_from_its_text(results, name, number, expected):
    assert ratio(results[name], number) == pytest.approx(expected, rel=0.015, abs=1e-9)


def test_bars_that_run_past_where_they_are_needed_pass(results):
    assert ratio(results["cut late"], "40.3") < 1


def test_a_bundle_of_two_needs_a_longer_anchorage():
    alone = check_beams({"B": beam(row(0.0, 0.02, start=-0.3, end=6.3), g=5e3, q=5e3)})["B"]
    assert value(alone, "40.1", "As") == pytest.approx(2 * BAR * 0.3 / (1.3 * 0.48))


def test_bond_fails_under_a_heavy_shear():
    result = check_beams({"B": beam(row(0.0, size=0.032, grade=PLAIN))})["B"]
    assert ratio(result, "42.1") == pytest.approx(144e3 / (0.405 * math.pi * 0.032) / (0.8 * 250**0.5 * KGF_PER_CM2))


def test_short_bars_at_a_support_that_is_not_modelled_are_doubted(results):
    assert "support that would tell is not modelled" in reasons(results["stops short"])
    assert "40.1" not in clauses(results["stops short"])


def test_a_support_that_no_bar_reaches_fails_and_says_why(results):
    assert ratio(results["none through"], "40.1") is None
    assert "No lower bar passes" in reasons(results["none through"])


def test_a_lap_of_thick_bars_needs_a_study(results):
    assert "over 32 mm" in reasons(results["thick lap"])
    assert "over 32 mm" not in reasons(results["long lap"])


def test_bars_from_the_settings_have_no_anchorage_checks_and_thin_ones_no_bond_check(results):
    assert not {number for number in clauses(results["given"]) if number < "43"}
