"""Annexes 1 to 4: a passing and a failing case of each, worked from its text."""

import math

import pytest

from tests.codes.test_mv103_girders import own
from tests.codes.test_mv103_members import HELD, E, G, both_sides, holds, welded
from tests.models import A42, IPE300_IT, IPE300_IZ, Span, clause, clauses, reasons

IPE300_IW = 125.9e-9
FIXED = (True,) * 6


def risk(quality="b", **keys):
    return own(quality=quality, brittle_fracture={"responsibility": 3, "temperature": -20, **keys})


@pytest.mark.parametrize(
    ("keys", "greatest"),
    [
        ({}, 16),
        ({"difficult": False}, 20),
        ({"temperature": -10}, 25),
        ({"responsibility": 2, "lightly_stressed": True}, 25),
        ({"responsibility": 1, "temperature": 0}, 35),
        ({"quality": "c"}, 25),
    ],
)
def test_the_thickness_of_a_welded_tie_depends_on_its_risk(keys, greatest):
    found = Span(3, welded(0.3, 0.2, 0.01, 0.022)).axial(100e3).strength(**risk(**keys))
    holds(clause(found, "Anejo 1"), 22 / greatest, "pass" if greatest > 22 else "fail")


def test_a_compressed_member_takes_the_last_line():
    found = Span(3, welded(0.3, 0.2, 0.01, 0.022)).axial(-100e3).strength(**risk())
    holds(clause(found, "Anejo 1"), 22 / 35, "pass")


@pytest.mark.parametrize("keys", [{"temperature": -35}, {"quality": "b-rimmed"}])
def test_what_the_tables_do_not_list_is_incomplete(keys):
    assert "Anejo 1" in reasons(Span(3).axial(100e3).strength(**risk(**keys)))


@both_sides
def test_an_angle_bends_about_its_principal_axes(share, status):
    inertia, product, near, far = 180.0e-8, 106.6e-8, 0.02868, 0.07132
    per_moment = (inertia * far - product * (near - 0.01)) / (inertia**2 - product**2)
    moment = share * A42 / per_moment
    model = Span(1, lambda m: m.angle("Sharp", 0.1, 0.1, 0.01)).end_moments(moment, moment)
    holds(clause(model.strength(**HELD), "5.3.2"), share, status)


@both_sides
def test_a_twisted_cantilever_warps_at_its_root(share, status):
    decay = math.sqrt(E * IPE300_IW / (G * IPE300_IT))
    torque = share * A42 * IPE300_IW / (0.2893 * 0.15 / 4) / (decay * math.tanh(2 / decay))
    model = Span(2, start=FIXED, end=None)
    model.node_load(model.uls, model.end, (0, 0, 0), (torque, 0, 0))
    check = clause(model.strength(), "Anejo 3")
    assert check.utilisation == pytest.approx(share, rel=0.02)
    assert check.status == status


def test_a_bound_on_warping_that_is_too_high_proves_no_failure():
    model = Span(4).uniform(20e3)
    model.point_load(model.uls, model.beam, 2, (0, 0, 0), (3.4e3, 0, 0))
    found = model.strength(**HELD)
    assert found.status == "incomplete"
    assert "Anejo 3" in reasons(found)


@both_sides
@pytest.mark.parametrize(("level", "height"), [("top", 0.15), ("centre", 0)])
def test_the_refined_critical_moment_counts_the_height_of_the_load(share, status, level, height):
    arm, radius = 5 * height / math.pi**2, math.sqrt((IPE300_IW + 0.039 * 64 * IPE300_IT) / IPE300_IZ)
    critical = 1.12 * math.pi**2 * E * IPE300_IZ / 64 * (math.hypot(arm, radius) - arm)
    found = Span(8).uniform(share * critical / 8).strength(load_level=level, **own(zeta=1.12))
    holds(clause(found, "Anejo 4"), share, status)
    assert "5.5.1" not in clauses(found)


@both_sides
@pytest.mark.parametrize("sagging", [1, -1])
def test_the_wider_flange_steadies_a_beam_when_it_is_compressed(share, status, sagging):
    def profile(model):
        sizes = {"BottomFlangeWidth": 0.1, "TopFlangeWidth": 0.2, "OverallDepth": 0.412, "WebThickness": 0.008}
        flanges = {"BottomFlangeThickness": 0.012, "TopFlangeThickness": 0.012}
        return model.file.create_entity("IfcAsymmetricIShapeProfileDef", "AREA", "Mono", **sizes, **flanges)

    # Thin-walled constants, with rx by 3.9.4.1 and y towards the wider flange.
    weak, warping, torsion = 9e-6, 8e-6 / 9 * 0.16, (0.3 * 0.012**3 + 0.388 * 0.008**3) / 3
    up = 0.2 - 1.2e-3 * 0.2 / 6.8e-3
    down, y0 = 0.4 - up, up - 0.4 / 9
    strong = 2.4e-3 * up**2 + 1.2e-3 * down**2 + 0.008 * (up**3 + down**3) / 3
    rx = (y0 * weak + 2.4e-3 * up**3 - 1.2e-3 * down**3 + 0.002 * (up**4 - down**4)) / strong
    arm = max(sagging * (rx / 3 - y0), sagging * (rx / 2 - y0))
    critical = math.pi**2 * E * weak / 100 * (math.sqrt(arm**2 + (warping + 3.9 * torsion) / weak) - arm)
    moment = sagging * share * critical
    check = clause(Span(10, profile).end_moments(moment, moment).strength(), "Anejo 4")
    assert check.utilisation == pytest.approx(share, rel=0.02)
    assert check.status == status


@both_sides
def test_the_critical_moment_of_a_cantilever_is_a_setting(share, status):
    model = Span(5, start=FIXED, end=None).uniform(share * 50e3 * 2 / 25)
    assert "cantilever" in reasons(model.strength())
    found = model.strength(**own(critical_moment="50 kN m"))
    holds(clause(found, "Anejo 4"), share, status)
    assert found.status == status
