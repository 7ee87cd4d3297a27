"""CIRSOC 302: settings, strength and simple struts. The other test modules of the code use its bench."""

import math
import re
import tempfile
import tomllib
from pathlib import Path

import numpy as np
import pytest

import ifccheck
from ifccheck.codes.cirsoc302 import CODE
from ifccheck.codes.cirsoc302.omega import buckling_coefficient
from ifccheck.model.text import InputError
from sample_models.builder import ModelBuilder
from tests.models import (
    HEB200_A,
    HEB200_IY,
    HEB200_WY,
    HEB200_WZ,
    IPE300,
    IPE300_A,
    IPE300_WY,
    Span,
    clause,
    clauses,
    reasons,
    result,
    stripped,
    value,
)

E = 210e9
ALLOWED = 240e6 / 1.6
HEB200_RY, HEB200_RZ = 0.0854, 0.0507
HEADER = "member,case,x [m],N [kN],Vy [kN],Vz [kN],T [kNm],My [kNm],Mz [kNm]"


def omega(slenderness):
    """Of F-24. The validation tests hold it against Tabla 11."""
    return float(buckling_coefficient(np.array(slenderness), 240e6))


def run(model, blocks=(), options=None, **defaults):
    settings = {
        "defaults": {"self_weight": False, **defaults},
        "members": list(blocks),
        "code": {"cirsoc302": options or {}},
    }
    return ifccheck.check(model.file, ["cirsoc302"], settings)


def tabled(section, length, N=0, My=0, Mz=0, Vz=None, T=0, case="SLS", keys=None, options=None, grade="F-24", **block):
    """A pinned column under a force table in kN and kNm. A moment is constant, or a pair for the two ends."""
    model = ModelBuilder("One member")
    profile = section(model) if callable(section) else model.i_profile("IPE 300", **IPE300)
    end = (length, 0, 0) if block.pop("level", False) else (0, 0, length)
    model.element(
        "IfcColumn" if end[2] else "IfcBeam", "M", [model.bar("m", (0, 0, 0), end, profile, model.material(grade))]
    )
    my, mz = np.broadcast_to(My, 2), np.broadcast_to(Mz, 2)
    shears = f"{(mz[1] - mz[0]) / length},{(my[1] - my[0]) / length if Vz is None else Vz}"
    rows = [f"M,{case},{at * length},{N},{shears},{T},{my[at]},{mz[at]}" for at in (0, 1)]
    given = {"buckling_factor_y": 1, "buckling_factor_z": 1, "sway": False, "code": {"cirsoc302": keys or {}}, **block}
    given |= {} if callable(section) else {"section": section}
    member = {"select": "IfcBuildingElement"} | {key: each for key, each in given.items() if each is not None}
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "forces.csv"
        table.write_text("\n".join([HEADER, *rows]), encoding="utf-8")
        settings = {"members": [member], "code": {"cirsoc302": options or {}}}
        return result(ifccheck.check(stripped(model.file), ["cirsoc302"], settings, forces=table), "M")


def holds(found, number, expected, rel=0.01):
    """The clause has this utilisation, and the verdict that goes with it."""
    check = clause(found, number)
    assert check.utilisation == pytest.approx(expected, rel=rel)
    assert check.status == ("pass" if expected <= 1 else "fail")


def said(found):
    return " ".join(map(str, found.assumptions))


both_ways = pytest.mark.parametrize("use", [0.9, 1.1])
"""Each test sets its load for this utilisation."""


def test_factored_forces_alone_ask_for_service_forces():
    found = tabled("HEB200", 3, N=-100, case="ULS")
    assert (found.status, found.checks) == ("incomplete", ())
    assert "service forces are needed" in reasons(found)


def test_reports_get_the_year_gamma_and_that_its_default_is_recalled():
    code = CODE(CODE.options_type(gamma=1.5))
    assert "1982" in code.title
    assert ("gamma", "1.5") in code.shown_options()
    assert any("γ" in str(notice) and "recalled" in str(notice) for notice in code.notices)
    assert code.buckling_margin() == pytest.approx(2.5)


@pytest.mark.parametrize(
    "given",
    [
        {"options": {"gamma": 0.9}},
        {"options": {"gamma": True}},
        {"keys": {"u_frames": {"spacing": "3 m"}}},
        {"keys": {"arch": {"span": "20 m", "rise": "4 m", "hinges": 1}}},
    ],
)
def test_bad_settings_are_refused(given):
    with pytest.raises(InputError):
        tabled("HEB200", 3, N=-100, **given)


def test_the_manuals_settings_load():
    page = (Path(__file__).parents[2] / "docs/cirsoc302.md").read_text(encoding="utf-8")
    settings = tomllib.loads(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    for block in settings["members"]:
        assert CODE.member_options_type.model_validate(block["code"]["cirsoc302"]).model_fields_set
    assert CODE.options_type.model_validate(settings["code"]["cirsoc302"]).gamma == 1.5


def test_cases_combine_unfactored_and_a_helpful_variable_one_is_left_out():
    model = Span(grade="F-24")
    for name, load in (("Dead", 5e3), ("Live", 3e3), ("Wind", -2e3)):
        model.uniform(load, model.case(name))
    assert value(result(run(model), "B"), "301 normal stress", "My") == pytest.approx(8e3 * 36 / 8)


@both_ways
def test_tension_is_an_assumed_check_on_the_net_area(use):
    found = tabled("IPE300", 3, N=use * ALLOWED * (IPE300_A - 2 * 0.022 * 0.0107) / 1e3, holes="2x22")
    holds(found, "301 normal stress", use)
    assert "assumptions" in said(found)


@both_ways
def test_shear_is_held_to_the_allowable_stress_over_root_three(use):
    shear = use * ALLOWED / math.sqrt(3) * 0.02 * 0.1 / 1.5 / 1e3
    holds(tabled(lambda m: m.rectangle("flat", 0.1, 0.02), 0.5, Vz=shear), "301 shear stress", use)


@both_ways
def test_a_web_bears_a_reaction_over_the_given_length(use):
    reaction = use * ALLOWED * (0.05 + 0.0107 + 0.015) * 0.0071
    model = Span(2, grade="F-24")
    model.uniform(reaction, model.case("Dead"))
    holds(
        result(run(model, [{"select": "IfcStructuralCurveMember", "bearing_length": "50 mm"}]), "B"), "301 bearing", use
    )


@both_ways
def test_deflection_is_checked_only_against_a_given_limit(use):
    model = Span(grade="F-24")
    model.uniform(use * 6 / 300 * 384 * E * 8356e-8 / (5 * 6**4), model.case("Dead"))
    assert "301 deflection" not in clauses(result(run(model), "B"))
    holds(
        result(run(model, [{"select": "IfcStructuralCurveMember", "deflection_limit": 300}]), "B"),
        "301 deflection",
        use,
    )


@pytest.mark.parametrize(
    ("given", "word"),
    [
        ({"web_openings": {"height": "100 mm", "round": True, "at": ["1 m"]}}, "openings"),
        ({"taper": {"least": "IPE200"}}, "tapers"),
        ({"grade": "S460"}, "stronger than F-36"),
        ({"T": 1.5}, "warping"),
    ],
)
def test_what_the_code_has_no_rule_for_is_incomplete(given, word):
    found = tabled("IPE300", 3, N=-10, **given)
    assert found.status == "incomplete"
    assert word in reasons(found)


@pytest.mark.parametrize(("structure", "limit"), [("building", 250), ("bridge", 150)])
@both_ways
def test_slenderness_has_a_limit_by_the_kind_of_structure(structure, limit, use):
    holds(tabled("HEB200", use * limit * HEB200_RZ, N=-10, options={"structure": structure}), "2.2.2", use)


def test_a_tower_has_no_limit_on_slenderness():
    assert tabled("HEB200", 15, N=-10, options={"structure": "tower"}).status == "pass"


@pytest.mark.parametrize(("slenderness", "factor"), [(10, 1.0985), (80, 1.78), (200, 7.72)])
@both_ways
def test_a_strut_carries_the_allowable_stress_over_omega(slenderness, factor, use):
    holds(tabled("HEB200", slenderness * HEB200_RZ, N=-use * ALLOWED * HEB200_A / factor / 1e3), "2.2.4.1", use)


@both_ways
def test_a_strut_that_can_only_twist_buckles_at_its_torsional_load(use):
    critical = (81e9 * 59.3e-8 + math.pi**2 * E * 171.1e-9 / 36) / (HEB200_RY**2 + HEB200_RZ**2)
    thrust = use * ALLOWED * HEB200_A / omega(math.pi * math.sqrt(E * HEB200_A / critical))
    holds(
        tabled("HEB200", 6, N=-thrust / 1e3, buckling_factor_y=0.2, buckling_factor_z=0.2, lateral_restraint="6 m"),
        "2.2.4.2",
        use,
    )


@both_ways
def test_the_section_takes_the_peak_moments(use):
    stress = 200e3 / HEB200_A + 20e3 / HEB200_WY + 5e3 / HEB200_WZ
    scale = use * ALLOWED / stress
    holds(tabled("HEB200", 2, N=-200 * scale, My=(20 * scale, 0), Mz=(5 * scale, 0)), "2.4.1", use)


@pytest.mark.parametrize(
    ("other_end", "sway", "share"), [(1, False, 1), (0.5, False, 0.75), (-0.5, False, 0.5), (-0.5, True, 1)]
)
@both_ways
def test_bending_in_one_plane_takes_omega_in_that_plane_and_the_moment_of_2_4_4(other_end, sway, share, use):
    moment = (use * ALLOWED - omega(4 / HEB200_RY) * 300e3 / HEB200_A) * HEB200_WY / share / 1e3
    holds(tabled("HEB200", 4, N=-300, My=(moment, other_end * moment), sway=sway), "2.4.2", use)


@both_ways
def test_formula_two_governs_where_the_tensioned_edge_is_the_farther(use):
    # Flange 120 x 10 on a stem 110 x 10.
    area, above = 23e-4, (12e-4 * 0.005 + 11e-4 * 0.065) / 23e-4
    inertia = 0.12 * 0.01**3 / 12 + 12e-4 * (above - 0.005) ** 2 + 0.01 * 0.11**3 / 12 + 11e-4 * (0.065 - above) ** 2
    slenderness = 3 / math.sqrt(inertia / area)
    spare = use * ALLOWED - omega(slenderness) * 50e3 / area
    moment = spare * 877 / (300 + 2 * slenderness) * inertia / (0.12 - above)
    holds(tabled(lambda m: m.tee("T", 0.12, 0.12, 0.01, 0.01), 3, N=-50, My=moment / 1e3), "2.4.2", use)


@both_ways
def test_bending_in_two_planes_takes_the_greater_slenderness(use):
    moment = (use * ALLOWED - omega(4 / HEB200_RZ) * 300e3 / HEB200_A - 4e3 / HEB200_WZ) * HEB200_WY / 1e3
    holds(tabled("HEB200", 4, N=-300, My=moment, Mz=4), "2.4.6", use)


@both_ways
def test_an_eccentric_thrust_twists_the_bar(use):
    # (Pz − P)·(PT − P)·i0² = (P·e)², from Timoshenko and Gere.
    polar, arm = HEB200_RY**2 + HEB200_RZ**2, 0.1
    lateral, twist = math.pi**2 * E * 2003e-8 / 36, (81e9 * 59.3e-8 + math.pi**2 * E * 171.1e-9 / 36) / polar
    critical = min(root for root in np.roots([1 - arm**2 / polar, -lateral - twist, lateral * twist]) if root > 0)
    thrust = use * ALLOWED * HEB200_A / omega(math.pi * math.sqrt(E * HEB200_A / critical)) / 1e3
    holds(tabled("HEB200", 6, N=-thrust, My=thrust * arm, lateral_restraint="6 m"), "2.4.3", use)


def test_a_level_strut_over_six_metres_is_bent_by_its_weight():
    weight = HEB200_A * 7850 * 9.81 * 8
    assert value(tabled("HEB200", 8, N=-100, level=True), "2.4.2", "My") == pytest.approx(weight * 8 / 10, rel=0.01)
    assert "2.4.2" not in clauses(tabled("HEB200", 6, N=-100, level=True))


@both_ways
def test_an_excused_angle_takes_its_whole_length_and_least_radius(use):
    thrust = use * ALLOWED * 12.3e-4 / omega(2 / 0.0156) / 1e3
    found = tabled(
        "L80x8", 2, N=-thrust, keys={"ignore_eccentricity": True}, buckling_factor_y=0.8, buckling_factor_z=0.8
    )
    holds(found, "2.4.7", use, rel=0.02)


def test_an_angle_that_is_not_excused_is_bent_by_its_joint():
    # L80x8: the face is 22.6 mm from the centroid; the heel is 31.9 mm out on the minor axis, with I = 29.9 cm4.
    found = tabled("L80x8", 2, N=-50)
    assert value(found, "2.4.7", "σe") >= 0.99 * 50e3 * 0.0226 / math.sqrt(2) * 0.0319 / 29.9e-8
    assert (clause(found, "2.2.4.1").status, found.status) == ("pass", "fail")


@pytest.mark.parametrize("use", [0.95, 1.1])
def test_biaxial_bending_adds_both_stresses(use):
    moment = use * ALLOWED * IPE300_WY / (1 + IPE300_WY / 80.5e-6 / 5) / 1e3
    holds(tabled("IPE300", 1, My=moment, Mz=moment / 5), "301 normal stress", use)


def portal(foot, load):
    model = ModelBuilder("Portal")
    steel, profile = model.material("F-24"), model.i_profile("HEB 200", 0.2, 0.2, 0.009, 0.015, 0.018)
    dead = model.case("Dead")
    model.bar("beam", (0, 0, 4), (6, 0, 4), profile, steel)
    for x in (0, 6):
        model.bar(f"C{x}", (x, 0, 0), (x, 0, 4), profile, steel, z=(1, 0, 0))
        model.support((x, 0, 0), (True, True, True, True, foot == "fixed", True))
        model.support((x, 0, 4), (False, True, False, False, False, False))
        model.node_load(dead, (x, 0, 4), (0, 0, -load))
    return result(run(model), "C0")


@pytest.mark.parametrize("foot", ["pinned", "fixed"])
@both_ways
def test_a_portals_column_takes_beta_of_chapter_4(foot, use):
    z = 6 / 4 + 6 * 4 * HEB200_IY / (36 * HEB200_A)
    beta = math.sqrt(1 + 0.35 * z - 0.017 * z**2 if foot == "fixed" else 4 + 1.4 * z + 0.02 * z**2)
    found = portal(foot, use * ALLOWED * HEB200_A / omega(max(beta * 4 / HEB200_RY, 4 / HEB200_RZ)))
    assert value(found, "2.2.4.1", "sKy") == pytest.approx(beta * 4, rel=0.005)
    holds(found, "2.2.4.1", use)
