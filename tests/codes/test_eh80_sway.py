"""EH-80 43.2 for sway frames, against the closed forms of a cantilever and of a portal."""

import math

import pytest

from ifccheck.model.results import Status
from tests.codes.test_eh80_strength_frames import Site, portal
from tests.concrete_models import COLUMN_BARS
from tests.models import clause, clauses, reasons, result, value

FRAMES = "43.2 (frames)"
HEAVY = COLUMN_BARS | {"bars": "8x25", "stirrups": "4x10@100"}
HELD = {"select": "IfcStructuralCurveMember", "code": {"eh80": {"counterweight": "100 kN"}}}
EI = 31e9 * 0.4**4 / 12
LEAN = 0.02 / 4


def post(weight, wind):
    site = Site()
    site.support((0, 0, 0))
    site.bar("C", (0, 0, 0), (0, 0, 4), site.rectangle("400x400", 0.4, 0.4), site.concrete)
    site.node_load(site.dead, (0, 0, 4), (0, 0, -weight))
    site.node_load(site.case("W", "WIND_W"), (0, 0, 4), (wind, 0, 0))
    return site


def greater_moment(member):
    return max(abs(value(member, FRAMES, symbol)) for symbol in ("My,d", "Mz,d"))


def test_a_cantilever_takes_the_moment_of_the_tangent_formula():
    member = result(post(250e3, 18e3).check(bars=HEAVY, sway_stiffness=0.15), "C")
    P, H = 1.44 * 250e3, 1.44 * 18e3
    wave = math.sqrt(P / (0.15 * EI))
    assert greater_moment(member) == pytest.approx((H + P * LEAN) * math.tan(4 * wave) / wave, rel=0.01)


def test_the_stiffness_in_pure_bending_is_a_little_under_that_of_the_cracked_section():
    site = post(1e3, 20e3)
    site.beam("Beam", 5, (0, 4), {0: "fixed"}, 2e3)
    bars = {"grade": "B500S", "cover": "30 mm", "top": "3x20", "bottom": "3x20", "stirrups": "2x8@150"}
    beam = result(site.check([{"select": "Name=Beam", "reinforcement": bars}], HEAVY, sway_stiffness=0.1), "Beam")
    Es, Ec, As, d, top = 205.9e9, 1.1 * 30.1e9 / (1 + 2 / 1.6), 942e-6, 0.452, 0.048
    steel = Es / Ec * As
    x = (math.sqrt(4 * steel**2 + 0.6 * steel * (d + top)) - 2 * steel) / 0.3
    cracked = Ec * (0.1 * x**3 + steel * ((d - x) ** 2 + (x - top) ** 2)) / (31e9 * 0.3 * 0.5**3 / 12)
    assert 0.85 * cracked < value(beam, FRAMES, "k,min") < cracked


def test_a_portal_beyond_the_drift_passes_only_with_a_stiffness_that_it_keeps():
    unset, kept, hoped = (
        portal(100e3).check([HELD], HEAVY, **options)
        for options in ({}, {"sway_stiffness": 0.15}, {"sway_stiffness": 0.8})
    )
    assert "sway_stiffness" in str(result(unset, "C0").reasons)
    for name in ("C0", "C5", "B"):
        assert (result(kept, name).status, reasons(result(kept, name))) == (Status.PASS, "")
        assert result(hoped, name).status is Status.INCOMPLETE
        assert "keep the stiffness" in reasons(result(hoped, name))
    assert clause(result(kept, "B"), FRAMES).utilisation > clause(result(kept, "B"), "36.1").utilisation


@pytest.mark.parametrize("bars", [{"top": "2x12", "bottom": "2x12"}, {}])
def test_no_column_passes_on_a_beam_that_is_soft_or_unknown(bars):
    beam = {"select": "Name=B", "reinforcement": {"grade": "B500S", "cover": "30 mm"} | bars}
    columns = [{"select": f"Name=C{x}", "reinforcement": HEAVY} for x in (0, 5)]
    results = portal(100e3).check([beam, *columns], {"grade": "B500S"}, sway_stiffness=0.15)
    assert result(results, "C0").status is Status.INCOMPLETE
    assert "relies on a member" in reasons(result(results, "C0"))


@pytest.mark.parametrize(("weight", "wind", "cause"), [(700e3, 18e3, "buckling load"), (450e3, 25e3, "to resist")])
def test_a_bound_that_is_not_met_fails_nothing(weight, wind, cause):
    member = result(post(weight, wind).check(bars=HEAVY, sway_stiffness=0.12), "C")
    assert member.status is Status.INCOMPLETE
    assert cause in reasons(member)


def test_a_frame_within_the_drift_is_checked_column_by_column():
    member = result(portal(20e3).check(bars=COLUMN_BARS, sway_stiffness=0.8), "C0")
    assert member.status is Status.PASS
    assert FRAMES not in clauses(member)


def test_the_reserve_of_imposed_load_stops_where_the_bound_does():
    def loaded(imposed):
        site = post(100e3, 18e3)
        site.node_load(site.case("Q", "LIVE_LOAD_Q"), (0, 0, 4), (0, 0, -imposed))
        return result(site.check(bars=HEAVY, sway_stiffness=0.15), "C")

    most = 100e3 * loaded(100e3).advice.imposed_factor
    assert (loaded(0.99 * most).status, loaded(1.05 * most).status) == (Status.PASS, Status.INCOMPLETE)
