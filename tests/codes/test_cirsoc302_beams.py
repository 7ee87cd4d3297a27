"""CIRSOC 302 2.3 and chapters 5 and 6, and CIRSOC 301-2."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.codes.test_cirsoc302 import ALLOWED, E, both_ways, holds, omega, run, said, tabled
from tests.models import FORK, IPE300, IPE300_A, IPE300_WY, ROLLER, Span, clause, clauses, reasons, result, value

HELD = {"lateral_restraint": "continuous"}


def girder(depth, web, width=0.4, flange=0.025):
    """The profile, its area and its inertia. `depth` is the web's."""
    height = depth + 2 * flange
    inertia = (width * height**3 - (width - web) * depth**3) / 12
    return (lambda m: m.i_profile("Girder", height, width, web, flange)), 2 * width * flange + depth * web, inertia


def reference(depth, web):
    return 0.901 * E * (web / depth) ** 2


@both_ways
def test_a_flange_is_a_strut_between_its_holds(use):
    profile, _, inertia = girder(0.5, 0.01, 0.2, 0.02)
    radius = math.sqrt((0.02 * 0.2**3 + 0.1 * 0.01**3) / 12 / (0.2 * 0.02 + 0.1 * 0.01))
    moment = use * 1.14 * ALLOWED / omega(5 / radius) * inertia / 0.27
    holds(tabled(profile, 5, My=moment / 1e3, level=True, lateral_restraint="5 m"), "5.4", use)


@pytest.mark.parametrize(("radii", "checked"), [(39.5, False), (40.5, True)])
def test_holds_within_forty_radii_need_no_check(radii, checked):
    found = tabled("IPE300", 6, My=50, level=True, lateral_restraint=f"{radii * 0.03794} m")
    assert ("5.4" in clauses(found)) == checked


def test_a_flat_bar_on_edge_takes_its_slenderness_from_the_critical_moment():
    critical = math.pi / 4 * math.sqrt(E * 0.2 * 0.01**3 / 12 * 81e9 * 0.323 * 0.2 * 0.01**3)
    found = tabled(lambda m: m.rectangle("flat", 0.2, 0.01), 4, My=1, level=True, load_level="centre")
    assert value(found, "5.4", "λ") == pytest.approx(math.pi * math.sqrt(E * 0.01 * 0.2**2 / 6 / critical), rel=0.01)


@pytest.mark.parametrize(("load", "status"), [(3e3, "pass"), (12e3, "incomplete"), (22e3, "fail")])
def test_a_cantilever_passes_only_with_its_longest_effective_length(load, status):
    model = Span(3, grade="F-24", start="fixed", end=None)
    model.node_load(model.case("Dead"), model.end, (0, 0, -load))
    assert result(run(model), "B").status == status


@pytest.mark.parametrize(("length", "growth"), [(1, 1), (15, 15 / 0.0896 / 75)])
@both_ways
def test_a_free_edge_is_limited_by_tabla_7(length, growth, use):
    flange = 0.2 / (15 * growth * use)
    profile, area, _ = girder(0.3, 0.012, 0.4, flange)
    slenderness = length / math.sqrt((2 * flange * 0.4**3 + 0.3 * 0.012**3) / 12 / area)
    holds(tabled(profile, length, N=-20), "2.3", 0.2 / flange / max(15, 0.2 * slenderness))


@both_ways
def test_a_web_beyond_tabla_7_is_checked_as_a_plate(use):
    profile, area, _ = girder(0.6, 0.008)
    ideal = 4 * reference(0.6, 0.008)
    found = tabled(profile, 2, N=-use * ideal / (1.6 * 5 / 3) * area / 1e3)
    holds(found, "6.2.5", use)
    assert clause(found, "2.3").status == "pass"


def test_a_thin_flange_under_high_bending_is_incomplete():
    profile, _, inertia = girder(0.4, 0.01, 0.4, 0.01)
    found = tabled(profile, 2, My=0.9 * ALLOWED * inertia / 0.21 / 1e3, level=True, **HELD)
    assert found.status == "incomplete"
    assert "thinner than Tabla 7" in reasons(found)


@both_ways
def test_a_deep_web_buckles_in_bending(use):
    profile, _, inertia = girder(1.5, 0.008)
    moment = use * 23.9 * reference(1.5, 0.008) / (0.93 * 1.6) * inertia / 0.75
    holds(tabled(profile, 6, My=moment / 1e3, level=True, **HELD), "6.2.4", use)


@pytest.mark.parametrize(("spacing", "k"), [(None, 5.34), (3.0, 6.34), (0.75, 25.36)])
@both_ways
def test_a_panel_buckles_in_shear(spacing, k, use):
    shear = use * k * reference(1.5, 0.006) / (0.93 * 1.6) * 1.5 * 0.006
    stiffeners = spacing and {"spacing": f"{spacing} m", "plate": "120x12"}
    found = tabled(girder(1.5, 0.006)[0], 0.01, Vz=shear / 1e3, level=True, stiffeners=stiffeners, **HELD)
    holds(found, "6.2.4", use)
    assert found.status == ("pass" if use < 1 else "fail")


@pytest.mark.parametrize(
    ("stiffeners", "word"),
    [({"spacing": "0.75 m", "plate": "30x5"}, "not stiff"), ({"longitudinal": "100x10"}, "longitudinal")],
)
def test_a_web_that_needs_an_unproven_stiffener_is_incomplete(stiffeners, word):
    found = tabled(girder(1.5, 0.006)[0], 0.01, Vz=200, level=True, stiffeners=stiffeners, **HELD)
    assert found.status == "incomplete"
    assert word in reasons(found)


def test_a_shallow_or_an_encased_web_needs_no_check():
    shallow = tabled("IPE300", 2, My=(0, 50), level=True)
    assert "6.2.4" not in clauses(shallow)
    assert "6.2.7" in said(shallow)
    assert "6.2.4" in clauses(tabled("IPE300", 2, My=(0, 50), level=True, options={"structure": "bridge"}))
    assert "6.2.4" not in clauses(tabled(girder(1.5, 0.006)[0], 2, My=500, level=True, keys={"encased": True}))


@both_ways
def test_a_beam_columns_web_takes_a_weighted_safety(use):
    # Both stresses are equal at the web's edge, so ψ = 0; and below λ = 20, ρ is as good as ω.
    profile, area, inertia = girder(1.0, 0.008)
    factor = omega(1 / math.sqrt(2 * 0.025 * 0.4**3 / 12 / area))
    safety = 1.6 * (factor * factor + 0.93 * 1.05) / (factor + 1.05)
    stress = use * 8.4 / 1.1 * reference(1.0, 0.008) / safety / 2
    holds(tabled(profile, 1, N=-stress * area / 1e3, My=stress * inertia / 0.5 / 1e3), "6.2.6", use)


@both_ways
def test_the_plastic_modulus_is_used_where_it_is_asked_for(use):
    share = (0.3 - 0.0107) * 0.0071 / IPE300_A
    moment = use * ALLOWED * IPE300_WY * (1 - share / 2) / (1 - 2 * share / 3)
    found = tabled("IPE300", 2, My=moment / 1e3, level=True, keys={"plastic": True}, **HELD)
    holds(found, "301-2 3", use)
    assert "301 normal stress" not in clauses(found)


def test_a_section_that_is_not_compact_stays_elastic():
    found = tabled(girder(0.4, 0.01, 0.28, 0.01)[0], 2, My=50, level=True, keys={"plastic": True}, **HELD)
    assert {"301 normal stress", "301-2 3"} & clauses(found) == {"301 normal stress"}


def continuous(spans, load, point=False, hinge=False, held=HELD, **keys):
    model = ModelBuilder("Continuous")
    steel, profile, dead = model.material("F-24"), model.i_profile("IPE 300", **IPE300), model.case("Dead")
    model.support((0, 0, 0), FORK)
    for number, span in enumerate(spans):
        start = sum(spans[:number])
        bar = model.bar(
            f"S{number}", (start, 0, 0), (start + span, 0, 0), profile, steel, hinges=(hinge and number == 1, False)
        )
        model.support((start + span, 0, 0), ROLLER)
        if point:
            model.point_load(dead, bar, span / 2, (0, 0, -load))
        else:
            model.line_load(dead, bar, (0, 0, -load))
    block = {"select": "IfcStructuralCurveMember", "code": {"cirsoc302": {"coefficients": True, **keys}}, **held}
    results = run(model, [block])
    return [result(results, f"S{number}") for number in range(len(spans))]


@pytest.mark.parametrize(("spans", "divisors"), [((6, 6, 6), (9, 9, 9)), ((4, 5, 4), (7, 11.25, 7))])
@both_ways
def test_uniform_load_takes_k_of_tablas_3_and_4(spans, divisors, use):
    load = use * ALLOWED * IPE300_WY * divisors[0] / spans[0] ** 2
    found = continuous(spans, load)
    holds(found[0], "301-2 2.2", use)
    assert value(found[1], "301-2 2.2", "M") == pytest.approx(load * spans[1] ** 2 / divisors[1], rel=0.001)


def test_a_point_load_gives_the_moments_of_tabla_6():
    end, inner, _ = continuous((6, 6, 6), 10e3, point=True)
    assert value(end, "301-2 2.2", "M") == pytest.approx(0.2003 * 10e3 * 6, rel=0.005)
    assert value(inner, "301-2 2.2", "M") == pytest.approx(0.1750 * 10e3 * 6, rel=0.005)


def test_the_coefficients_do_not_excuse_two_spans_that_the_analysis_fails():
    found = continuous((6, 6), 0.95 * ALLOWED * IPE300_WY * 9 / 36)[0]
    assert (clause(found, "301-2 2.2").status, found.status) == ("pass", "fail")


def test_plastic_spans_take_eleven_and_sixteen_unless_a_hinge_breaks_the_beam():
    end, inner, _ = continuous((6, 6, 6), 10e3, plastic=True)
    assert [value(each, "301-2 3", "My") for each in (end, inner)] == pytest.approx([360e3 / 11, 360e3 / 16])
    assert value(continuous((6, 6, 6), 10e3, hinge=True, plastic=True)[0], "301-2 3", "My") == pytest.approx(360e3 / 8)


def test_a_moment_at_an_outer_end_keeps_the_analysed_moments():
    model = ModelBuilder("Fixed end")
    steel, profile, dead = model.material("F-24"), model.i_profile("IPE 300", **IPE300), model.case("Dead")
    for start in (0, 6):
        model.line_load(dead, model.bar(f"S{start}", (start, 0, 0), (start + 6, 0, 0), profile, steel), (0, 0, -1e3))
        model.support((start, 0, 0), ROLLER if start else FORK)
    model.support((12, 0, 0), ROLLER)
    model.node_load(dead, (0, 0, 0), (0, 0, 0), (0, 50e3, 0))
    keys = {"cirsoc302": {"coefficients": True, "plastic": True}}
    found = result(run(model, [{"select": "IfcStructuralCurveMember", "code": keys, **HELD}]), "S0")
    assert value(found, "301-2 3", "My") == pytest.approx(50e3)


def test_no_hinge_is_counted_on_where_a_flange_can_buckle():
    inner = continuous((6, 6, 6), 10e3, held={}, plastic=True)[1]
    assert value(inner, "301-2 3", "My") == pytest.approx(360e3 / 10, rel=0.02)


@pytest.mark.parametrize(("sideways", "status"), [(0.05, "pass"), (0.4, "incomplete")])
def test_sideways_bending_uses_up_the_margin_against_lateral_buckling(sideways, status):
    moment = 0.9 * 1.14 * ALLOWED / omega(4 / 0.0384) * 557e-6
    found = tabled("IPE300", 4, My=moment / 1e3, Mz=sideways * ALLOWED * 80.5e-6 / 1e3, lateral_restraint="4 m")
    assert found.status == status
