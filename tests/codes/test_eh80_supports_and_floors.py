"""EH-80: sliding and overturning (35), and redistribution in floors (47.3 d)."""

import math

import pytest

import ifccheck
from ifccheck.model.results import Status
from sample_models.builder import ModelBuilder
from tests.codes.test_eh80_strength_frames import Site
from tests.concrete_models import COLUMN_BARS
from tests.models import clause, reasons, result, value


def post(**keys):
    """3 m high, with 100 kN of weight and 10 kN of wind at its head."""
    site = Site()
    site.support((0, 0, 0))
    site.bar("C", (0, 0, 0), (0, 0, 3), site.profile, site.concrete)
    site.node_load(site.dead, (0, 0, 3), (0, 0, -100e3))
    site.node_load(site.case("W", "WIND_W"), (0, 0, 3), (6e3, 8e3, 0))
    return result(site.check([{"select": "Name=C", "code": {"eh80": keys}}], COLUMN_BARS), "C")


@pytest.mark.parametrize(("friction", "width", "status"), [(0.4, 1.5, Status.PASS), (0.1, 0.8, Status.FAIL)])
def test_the_least_weight_holds_a_footing_against_the_wind(friction, width, status):
    found = post(friction=friction, counterweight="20 kN", footing={"width": f"{width} m", "depth": "0.5 m"})
    slides, tips, hold = clause(found, "35 (sliding)"), clause(found, "35 (overturning)"), 81 + 18
    assert slides.utilisation == pytest.approx(14.4 / (friction * hold))
    assert tips.utilisation == pytest.approx(14.4 * 3.5 / (hold * width / 2))
    assert slides.status is tips.status is status


def test_a_footing_under_a_beam_is_doubted():
    site = Site()
    site.beam("B", 0, (0, 4), {0: "fixed", 4: "fixed"}, 10e3)
    block = {"select": "Name=B", "code": {"eh80": {"footing": {"width": "1 m", "depth": "1 m"}}}}
    assert "no support of its own" in reasons(result(site.check([block]), "B"))


def building(slab_bars, **keys):
    """A slab over two spans of 5 m, on three walls."""
    model = ModelBuilder("Floors")
    concrete = model.material("C25/30", "concrete")
    for x in (0, 5, 10):
        model.wall(f"Wall {x}", (x, 0, 0), (x, 20, 0), 2.8, 0.15, concrete)
    model.slab("Floor", [(0, 0, 3), (10, 0, 3), (10, 20, 3), (0, 20, 3)], 0.2, concrete)
    bars = {"grade": "B500S", "cover": "25 mm", "distribution": "10@200"}
    settings = {
        "defaults": {"use": "residential", "limit_states": ["ultimate"]},
        "members": [{"select": "Name=Floor", "reinforcement": bars | slab_bars, "code": {"eh80": keys}}],
    }
    return ifccheck.check(model.file, ["eh80"], settings)


def test_a_floor_evens_out_its_span_and_support_moments():
    """The plastic moment of an end span is (3 − 2·√2)/2·q·l², against q·l²/8 over the support."""
    bars = {"bottom": "12@100", "top": "10@170"}
    elastic, evened = (result(building(bars, redistribute=on), "Floor") for on in (False, True))
    ratio = value(evened, "36.1", "My,d") / value(elastic, "36.1", "My,d")
    assert 1 <= ratio / (4 * (3 - 2 * math.sqrt(2))) < 1.03
    assert (clause(elastic, "36.1").status, clause(evened, "36.1").status) == (Status.FAIL, Status.PASS)


def test_the_span_of_a_floor_takes_what_its_support_sheds():
    bars = {"bottom": "10@250", "top": "12@100"}
    elastic, evened = (result(building(bars, redistribute=on), "Floor") for on in (False, True))
    assert (clause(elastic, "36.1").status, clause(evened, "36.1").status) == (Status.PASS, Status.FAIL)
