"""Articles 44, 45, 47 and 51, against figures worked from their text."""

import math

import pytest

from ifccheck.model.concrete_details import Strip, StripKind
from tests.codes.eh80_service_models import BAR, FYD, PLAIN, assumed, bar, beam, check_beams, ratio, row
from tests.concrete_models import tee
from tests.models import KGF_PER_CM2, ROLLER, clauses, reasons, value

EC = 19_000 * 250**0.5 * KGF_PER_CM2
N = 2.1e6 * KGF_PER_CM2 / EC
YIELD_STRAIN = 4100 / 2.1e6
NO_WALLS = {"partitions": "none"}
TOP = row(-0.1, 0.1, z=0.35)


def cracked_section(n=N, area=3 * BAR):
    """The depth of the neutral axis and the inertia."""
    x = n * area / 0.3 * (math.sqrt(1 + 2 * 0.3 * 0.45 / (n * area)) - 1)
    return x, 0.3 * x**3 / 3 + n * area * (0.45 - x) ** 2


def sag(load, creep=0.0):
    """Cracked all along, which is a few per cent more than with the uncracked ends."""
    return 5 * load * 6**4 / (384 * EC / (1 + creep) * cracked_section(N * (1 + creep))[1])


def joist(topping=0.06, top=0.012, cover=0.03, rib=0.12, **strip):
    bars = [bar(z=-0.17, size=0.016), *([bar(z=0.05, size=top)] if top else [])]
    section, details = tee(0.7, 0.3, rib, topping), Strip(StripKind.JOIST, **strip)
    return beam(bars, section=section, strip=details, cover=cover, length=4.0, g=3e3, q=1.5e3)


def slab(depth):
    bars = row(z=0.03 - depth / 2, size=0.012)
    return beam(bars, NO_WALLS, section=(1.0, depth), strip=Strip(StripKind.SLAB), length=4.8, g=5e3, q=0.5e3)


BEAMS = {
    "dry": beam(),
    "marine": beam(exposure="XS1"),
    "humid": beam(exposure="XS1", keys={"cracking_case": "II"}),
    "light": beam(g=6e3, q=3e3),
    "plain": beam(row(grade=PLAIN)),
    "tee": beam(row(z=0.13), section=tee(0.8, 0.5, 0.3, 0.15), cantilever=True, length=2.0),
    "no walls": beam(keys=NO_WALLS, deflection_limit=250),
    "strict": beam(keys=NO_WALLS, deflection_limit=600),
    "clamped": beam(row() + row(0.0, z=0.2), NO_WALLS, far_end=(True,) * 6, g=15e3, q=1e3, deflection_limit=300),
    "propped": beam(row() + row(0.0, z=0.2), NO_WALLS, far_end=ROLLER, g=7e3, q=1e3, deflection_limit=300),
    "bare rib": beam(strip=Strip(StripKind.JOIST)),
    "heavy": beam(keys=NO_WALLS, g=30e3, q=1e3),
    "walls": beam(g=25e3, q=1e3),
    "gypsum": beam(keys={"partitions": "gypsum"}, g=15e3, q=1e3),
    "uncracked": beam(keys=NO_WALLS, g=1e3, q=1e2),
    "cantilever": beam(row(z=0.2), NO_WALLS, cantilever=True, length=3.0, g=30e3, q=1e3),
    "no bars above": beam(cantilever=True, length=3.0, deflection_limit=300),
    "thick slab": slab(0.21),
    "thin slab": slab(0.19),
    "joist": joist(distribution_steel=1e-4, distribution_spacing=0.3),
    "poor joist": joist(0.04, 0.005, distribution_steel=0.4e-4, distribution_spacing=0.4),
    "blocks": joist(structural_blocks=True, cover=0.01),
    "tight blocks": joist(structural_blocks=True, cover=0.005, top=None),
    "gentle curve": beam(keys={"curve_radius": "2 m"}),
    "tight curve": beam(keys={"curve_radius": "0.5 m"}),
    "close flange": beam(row(z=-0.25) + row(-0.3, 0, 0.3, z=0.13), section=tee(0.8, 0.5, 0.3, 0.15)),
    "wide flange": beam(row(z=-0.25) + row(-0.3, 0.3, z=0.13), section=tee(0.8, 0.5, 0.3, 0.15)),
    "skin": beam(row(z=-0.35) + TOP + row(-0.1, 0.1, z=-0.1) + row(-0.1, 0.1, z=0.1), section=(0.3, 0.8)),
    "sparse skin": beam(row(z=-0.35) + TOP + row(-0.1, 0.1, z=0.0), section=(0.3, 0.8)),
    "no skin": beam(row(z=-0.35) + TOP, section=(0.3, 0.8)),
}


@pytest.fixture(scope="module")
def results():
    return check_beams(BEAMS, ordinary_floors=True, aggregate_size="25 mm")


WIDTH = (1.5 * 40 + 0.04 * 20 / 0.01) * (4100 / 1.15 / 1.6 - 7.5 / 0.01) * 1e-6


@pytest.mark.parametrize(
    ("name", "number", "expected"),
    [
        ("dry", "44", WIDTH / 0.3),
        ("humid", "44", WIDTH / 0.2),
        ("marine", "44", WIDTH / 0.1),
        ("plain", "44", 20 / (225_000 / (2200 / 1.15 * (1 + 300 / 94.25)))),
        ("dry", "45.3", 50 * 2 / 3 * YIELD_STRAIN * 6 / 0.45),
        ("no walls", "45.2", sag(30e3) / (6 / 300)),
        ("strict", "45.2", sag(30e3) / (6 / 600)),
        ("heavy", "45.2", sag(31e3) / (6 / 300)),
        ("cantilever", "45.2", 31e3 * 3**4 / (8 * EC * cracked_section()[1]) / (3 / 300)),
        ("walls", "47.3 g", (sag(1e3) + sag(25e3, creep=2)) / (6 / 500)),
        ("gypsum", "47.3 g", (sag(1e3) + sag(15e3, creep=2)) / (6 / 300)),
        ("thick slab", "47.3 g (depth)", 4.8 / 24 / 0.21),
        ("joist", "47.3 a", 0.29 / 6 / 0.06),
        ("poor joist", "47.3 a", 0.29 / 6 / 0.04),
        ("blocks", "47.3 a", 0.29 / 8 / 0.06),
        ("joist", "47.3 b", 3000 / (4100 / 1.15)),
        ("poor joist", "47.3 b", 2000 / (4100 / 1.15) / 0.4),
        ("joist", "47.3 b (spacing)", 30 / 33),
        ("poor joist", "47.3 b (spacing)", 40 / 33),
        ("blocks", "47.3 h", 0.8),
        ("tight blocks", "47.3 h", 1.6),
        ("joist", "47.3 i", 25 / 30),
        ("poor joist", "47.3 i", 25 / 20),
        ("gentle curve", "51.1", 0.1 / 2 * 3 * 400 / (2 * 64)),
        ("tight curve", "51.1", 0.1 / 0.5 * 3 * 400 / (2 * 64)),
        ("close flange", "51.2", 0.3 / 0.45),
        ("wide flange", "51.2", 0.6 / 0.45),
        ("skin", "51.3", 0.25 / 0.3),
        ("no skin", "51.3", 0.7 / 0.3),
    ],
)
def test_each_rule_gives_the_ratio_worked_from_its_text(results, name, number, expected):
    assert ratio(results[name], number) == pytest.approx(expected, rel=0.04 if number in ("45.2", "47.3 g") else 1e-3)


def test_spare_steel_allows_thicker_bars(results):
    x, _ = cracked_section()
    share = 1.6 * 9e3 * 36 / 8 / (3 * BAR * (0.45 - x / 3)) / FYD
    expected = 1.6 * (3180 * 1.15 / 4100 / share) ** 2 * (250 / 1.5) ** 0.5
    assert value(results["light"], "44", "Ø1") == pytest.approx(expected * 1e-3, rel=1e-3)


def test_the_tension_zone_of_a_tee_takes_in_its_flange(results):
    top = (0.8 * 0.15 * 0.075 + 0.3 * 0.35 * 0.325) / (0.8 * 0.15 + 0.3 * 0.35)
    assert value(results["tee"], "44", "Acr") == pytest.approx(2 * (top - 0.13) * 0.8, rel=1e-3)


def test_exposure_and_partitions_that_are_not_given_are_shown(results):
    assert "exposure is not known" in assumed(results["dry"])
    assert "XS1 is taken as case III" in assumed(results["marine"])
    assert "xposure" not in assumed(results["humid"])
    assert "cement mortar" in assumed(results["walls"])
    assert "cement mortar" not in assumed(results["gypsum"])


def test_a_deep_enough_member_needs_no_deflection_and_a_shallow_one_gets_it(results):
    assert "47.3 g" not in clauses(results["dry"])
    assert "45.3" not in clauses(results["walls"])
    assert not {"45.2", "44"} & clauses(results["thick slab"])
    assert {"45.2", "47.3 g (depth)"} & clauses(results["thin slab"]) == {"45.2"}


def test_a_beam_that_does_not_crack_bends_with_its_whole_section(results):
    steel = N * 3 * BAR
    inertia = 0.3 * 0.5**3 / 12 + 0.2**2 * steel * 0.15 / (steel + 0.15)
    assert value(results["uncracked"], "45.2", "f") == pytest.approx(5 * 1.1e3 * 6**4 / (384 * EC * inertia), rel=1e-3)


@pytest.mark.parametrize(("name", "load", "far"), [("clamped", 16e3, 1), ("propped", 8e3, 0)])
def test_a_crack_over_a_support_never_stiffens_the_span(results, name, load, far):
    """Both spans stay below their cracking moment of 24 kNm, and the supports pass it."""
    uncracked = load * 6**4 / (384 if far else 185) / (EC * 0.3 * 0.5**3 / 12)
    simple = 5 * load * 6**4 / (384 * EC * 0.3 * 0.5**3 / 12)
    assert 1.2 * uncracked < value(results[name], "45.2", "f") < simple


def test_a_load_of_unknown_kind_creeps():
    result = check_beams({"B": beam(g=1e3, q=25e3)}, q_name="Case 2")["B"]
    assert value(result, "47.3 g", "f") == pytest.approx(sag(26e3, creep=2), rel=0.04)


def test_what_is_not_known_of_a_joist_is_said(results):
    assert "topping is not known" in reasons(results["bare rib"])
    assert "taken to meet 47.3 b" in assumed(results["blocks"])
    assert "taken to meet 47.3 b" not in assumed(results["joist"])


def test_load_that_is_there_before_the_walls_does_not_crack_them():
    result = check_beams({"B": BEAMS["walls"]}, late_load_share=0, creep=1)["B"]
    assert value(result, "47.3 g", "f") == pytest.approx(sag(1e3) + sag(25e3, creep=1) - sag(25e3), rel=0.03)


def test_a_stretched_face_with_no_bars_never_passes(results):
    result = results["no bars above"]
    assert "no anchored bars in tension" in reasons(result) or ratio(result, "47.3 g") > 1


def test_the_end_of_a_rib_takes_a_quarter_of_the_moment_in_its_span(results):
    assert ratio(results["joist"], "47.3 d") < 1 < ratio(results["poor joist"], "47.3 d")
    assert value(results["joist"], "47.3 d", "Md") == pytest.approx(1.6 * 4.5e3 * 16 / 8)
    assert "no top bars" in reasons(results["tight blocks"])


def test_side_bars_that_fall_short_of_the_advice_are_only_remarked_on(results):
    assert "51.3" not in clauses(results["sparse skin"])
    assert "than 51.3 advises" in assumed(results["sparse skin"])
