"""Built-up struts and ties, worked by hand from table properties."""

import math

import pytest

from tests.codes.test_mv103_frames import Steel
from tests.codes.test_mv103_members import both_sides, holds
from tests.codes.test_mv103_struts import ULTIMATE, omega, says
from tests.models import A42, FORK, ROLLER, Span, checked, clause, clauses, reasons, result, value

# Two UPN 200, toe to toe: each has 32.2 cm², Iz = 148 cm⁴ and i1 = 21.4 mm, with its centroid 20.1 mm from its back.
CHANNELS, AREA, RADIUS = "2UPN200 toe 50", 64.4e-4, 0.0214
GAP = 0.05 + 2 * (0.075 - 0.0201)
RADIUS_Z = math.hypot(RADIUS, GAP / 2)
IDEAL_SHEAR = AREA * A42 / 80
# Two L 80x8, with 12.3 cm² and i1 = 15.6 mm each.
ANGLES = "2L80x8 back 10"


def battens(spacing=0.8, plate="150x10", **more):
    return {"kind": "battens", "spacing": f"{spacing} m", **({"plate": plate} if plate else {}), **more}


def lacing(kind="V", spacing=0.32, diagonal="L40x4", **more):
    return {"kind": kind, "spacing": f"{spacing} m", "diagonal": diagonal, **more}


def member(links, force=-300e3, length=6.0, section=CHANNELS, shear=0.0):
    model = Span(length).axial(force)
    if shear:
        model.point_load(model.uls, model.beam, length / 10, (0, shear / 0.9, 0))
    return model.strength(section=section, **({"links": links} if links else {}))


@both_sides
def test_a_battened_strut_takes_its_ideal_slenderness(share, status):
    ideal = math.hypot(6 / RADIUS_Z, 0.8 / RADIUS)
    found = member(battens(), -share * A42 * AREA / omega(ideal))
    holds(clause(found, "3.7"), share, status)
    assert found.status == status


def test_the_material_axis_keeps_its_slenderness():
    assert value(member(battens()), "3.7", "λy") == pytest.approx(6 / 0.077, rel=0.005)


@pytest.mark.parametrize(
    ("kind", "spacing", "give"),
    [
        ("V", 0.32, 2 * math.hypot(0.16, GAP) ** 3),
        ("N", 0.2, math.hypot(0.2, GAP) ** 3 + GAP**3),
        ("X", 0.2, math.hypot(0.2, GAP) ** 3 / 2),
    ],
)
def test_lacing_adds_the_slenderness_of_3_5_3(kind, spacing, give):
    added = math.pi * math.sqrt(AREA * give / (2 * 3.08e-4 * spacing * GAP**2))
    found = member(lacing(kind, spacing), length=1.5)
    assert value(found, "3.7", "λz") == pytest.approx(math.hypot(1.5 / RADIUS_Z, added), rel=0.005)


@pytest.mark.parametrize(("thickness", "status"), [(7.4, "pass"), (6.8, "fail")])
def test_battens_bear_the_ideal_shear(thickness, status):
    moment = IDEAL_SHEAR * 0.8 / (2 * 2)
    found = member(battens(plate=f"117x{thickness}"))
    holds(clause(found, "3.8.1"), moment / (thickness / 1000 * 0.117**2 / 6) / A42, status)
    assert value(found, "3.8.1", "Tp*") == pytest.approx(IDEAL_SHEAR * 0.8 / (2 * GAP), rel=0.01)


def test_chords_far_apart_raise_the_ideal_shear():
    found = member(battens(), section="2UPN200 toe 500")
    assert value(found, "3.8.1", "η") == pytest.approx((GAP + 0.45) / (20 * RADIUS), rel=0.01)


@pytest.mark.parametrize(("diameter", "status"), [(16, "pass"), (14, "fail")])
def test_lacing_bears_the_ideal_shear(diameter, status):
    length, d = math.hypot(0.4, GAP + 0.2), diameter / 1000
    force = IDEAL_SHEAR / 2 * length / (GAP + 0.2)
    found = member(lacing(spacing=0.8, diagonal=f"D{diameter}"), section="2UPN200 toe 250")
    holds(clause(found, "3.8.2"), force * omega(4 * length / d) / (math.pi * d**2 / 4) / A42, status)


@both_sides
def test_battens_bear_the_real_shear_as_well(share, status):
    total = share * A42 * 0.01 * 0.15**2 / 6 * 4 / 0.8
    holds(clause(member(battens(), shear=total - IDEAL_SHEAR), "3.9.3"), share, status)


@both_sides
def test_lacing_bears_the_real_shear_as_well(share, status):
    length = math.hypot(0.16, GAP)
    total = share * A42 * 3.08e-4 / omega(length / 0.00777) * 2 * GAP / length
    holds(clause(member(lacing(), shear=total - IDEAL_SHEAR), "3.9.3, lacing"), share, status)


@pytest.mark.parametrize(
    ("number", "force", "section", "good", "bad"),
    [
        ("3.1.1", -1e5, ANGLES, {"kind": "continuous", "spacing": "120 mm"}, {"spacing": "125 mm"}),
        (
            "3.1.1",
            -1e5,
            ANGLES,
            {"kind": "continuous", "spacing": "110 mm", "fastener": "14 mm"},
            {"fastener": "13 mm"},
        ),
        ("3.1.3 a", -1e5, CHANNELS, battens(0.8), {"spacing": "0.9 m"}),
        ("3.1.3 b", -1e5, ANGLES, battens(0.76), {"spacing": "0.8 m"}),
        ("3.1.3 d", -1e5, CHANNELS, lacing(spacing=0.54), {"spacing": "0.57 m"}),
        ("3.1.3 d", -1e5, CHANNELS, lacing(spacing=0.19), {"spacing": "0.18 m"}),
        ("3.1.3 e", -1e5, CHANNELS, battens(), {"end_battens": False}),
        ("4.1.1", 1e5, ANGLES, {"kind": "continuous", "spacing": "200 mm"}, {"spacing": "205 mm"}),
        ("4.1.1", 1e5, ANGLES, {"kind": "continuous", "spacing": "190 mm", "fastener": "13 mm"}, {"fastener": "12 mm"}),
        ("4.1.2", 1e5, ANGLES, battens(2.0), {"spacing": "2.1 m"}),
        ("4.1.2", 5e4, "2L40x4 back 10", battens(1.5), {"spacing": "1.6 m"}),
    ],
)
def test_the_layout_of_the_links(number, force, section, good, bad):
    assert clause(member(good, force, 2.4, section), number).status == "pass"
    assert clause(member(good | bad, force, 2.4, section), number).status == "fail"


def test_packs_within_15_radii_make_one_profile_and_wider_ones_are_battens():
    close, wide = (member({"kind": "packs", "spacing": spacing}, -1e5, 3, ANGLES) for spacing in ("230 mm", "600 mm"))
    assert value(close, "3.7", "λz") == pytest.approx(3 / 0.0367, rel=0.01)
    assert value(wide, "3.7", "λz") == pytest.approx(math.hypot(3 / 0.0367, 0.6 / 0.0156), rel=0.01)
    assert "3.1.1" in clauses(close) - clauses(wide)
    assert says(wide, "count as battens")


def test_an_eccentric_tie_needs_the_links_of_a_strut():
    found = Span(6).axial(600e3).end_moments(20e3, 20e3).strength(section=CHANNELS, links=battens(1.5))
    assert (clause(found, "4.1.2").status, clause(found, "3.1.3 b").status) == ("pass", "fail")


@pytest.mark.parametrize(("force", "status"), [(-300e3, "pass"), (-600e3, "incomplete"), (-1600e3, "fail")])
def test_with_unknown_links_a_strut_passes_only_if_its_chords_hold_alone(force, status):
    assert 300e3 < A42 * AREA / omega(3 / RADIUS) < 600e3
    assert member(None, force, 3).status == status


@pytest.mark.parametrize(
    ("links", "force", "shear", "cause"),
    [
        (battens(plate=None), -300e3, 0, "size of the battens"),
        (lacing("X", 0.2, post="L40x4"), -300e3, 0, "crossed diagonals and posts"),
        (battens(plate="250x15"), -50e3, 40e3, "between battens"),
    ],
)
def test_what_the_norm_cannot_judge_is_incomplete(links, force, shear, cause):
    found = member(links, force, 3, shear=shear)
    assert found.status == "incomplete"
    assert cause in reasons(found)


def test_the_remedy_for_unknown_links_can_be_printed():
    assert 'links = { kind = "packs", spacing = "300 mm" }' in reasons(member(None, -600e3, 3))


@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "incomplete")])
def test_a_chord_that_bending_compresses_must_not_buckle_between_its_links(share, status):
    arm = (GAP + 0.45) / 2
    moment = (share / omega(1.06 / RADIUS) - 0.1) * A42 * AREA * (RADIUS**2 + arm**2) / arm
    model = Span(3.3).axial(-0.1 * A42 * AREA)
    model.node_load(model.uls, model.start, (0, 0, 0), (0, 0, moment))
    model.node_load(model.uls, model.end, (0, 0, 0), (0, 0, -moment))
    found = model.strength(section="2UPN200 toe 500", links=battens(1.06, "250x15"), lateral_restraint="continuous")
    assert (found.status, "buckle between the links" in reasons(found)) == (status, share > 1)


@pytest.mark.filterwarnings("error")
def test_members_of_every_kind_fare_together_as_they_do_alone():
    kinds = {
        "Plain": {},
        "Angle": {"section": "L100x10", "holes": "1x22"},
        "Tapered": {"section": "HEB300", "taper": {"least": "HEB200", "form": "stepped", "full_share": 0.5}},
        "Battened": {"section": CHANNELS, "links": battens()},
        "Laced": {"section": "4L80x8 box 400x300", "links": lacing("K", 0.25)},
        "Starred": {"section": "2L80x8 star 10", "links": {"kind": "packs", "spacing": "0.5 m"}},
        "Unlinked": {"section": ANGLES},
    }

    def verdicts(names):
        model = Steel()
        wind = model.case("Wind", "WIND_W")
        for y, name in enumerate(names):
            bar = model.bar(name, (0, y, 0), (3, y, 0), model.heb, model.steel)
            model.support((0, y, 0), FORK)
            model.support((3, y, 0), ROLLER)
            model.line_load(model.live, bar, (-20e3, 200, -300))
            model.node_load(wind, (3, y, 0), (30e3, 0, 0))
        blocks = [{"select": f"IfcStructuralCurveMember, Name={name}", **kinds[name]} for name in names]
        results = checked(model, settings={"members": blocks}, **ULTIMATE)
        return [{check.label: check.utilisation for check in result(results, name).checks} for name in names]

    for name, together in zip(kinds, verdicts(kinds), strict=True):
        assert {"3.7", "3.9.2", "4.5"} <= set(together)
        assert together == pytest.approx(verdicts([name])[0], rel=1e-4)
