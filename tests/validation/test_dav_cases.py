"""DA-V against its printed tables and the worked cases of the reference material."""

import json

import numpy as np
import pytest

from ifccheck.codes.dav.buckling import cte_reduction, printed_reduction, reduction
from ifccheck.codes.dav.webs import stiffener_spacing
from sample_models.builder import ModelBuilder
from tests.codes.dav_models import FD, HELD, by_dav, strength, tabled
from tests.models import FORK, IPE300, ROLLER, Span, clause, result
from tests.validation.test_mv103_cases import table

CASES = ["dav-1", "dav-2", "dav-3", "dav-pub-1", "dav-pub-2", "dav-pub-3", "dav-pub-4"]
TABLE_FACTOR = 1.4


def data(shared, name):
    return json.loads((shared / "codes/data" / name).read_text(encoding="utf-8"))


@pytest.fixture(params=CASES)
def case(shared, request):
    cases = data(shared, "steel-cases.json")
    (found,) = [each for each in cases["cases"] + cases["published_cases"] if each["id"] == request.param]
    return found


def restraints(case):
    spacing = case["lateral_restraint_spacing"]
    factors = {"buckling_factor_y": case["beta_y"], "buckling_factor_z": case["beta_z"], "sway": case["sway"]}
    return factors | {"lateral_restraint": f"{spacing} m" if spacing else "continuous"}


def assert_agrees(found, case):
    assert found.utilisation == pytest.approx(case["expected_utilisation"], rel=case["rel_tolerance"])
    assert (found.status, found.governing.label) == ("pass", case["governing_clause"])
    for number, expected in case["utilisations"].items():
        assert clause(found, number).utilisation == pytest.approx(expected, rel=0.002)


def test_a_case_holds_through_an_ifc_model(case):
    model = Span(case["length"], lambda m: m.i_profile(**case["section"]), case["grade"])
    model.axial(case["forces"]["N"]).end_moments(*np.broadcast_to(case["forces"]["My"], 2).tolist())
    first, second = np.broadcast_to(case["forces"]["Mz"], 2).tolist()
    model.node_load(model.uls, model.start, (0, 0, 0), (0, 0, -first))
    model.node_load(model.uls, model.end, (0, 0, 0), (0, 0, second))
    assert_agrees(strength(model, **restraints(case)), case)


def test_a_case_holds_through_a_force_table(case, tmp_path):
    member = {"section": case["section"]["name"], "length": case["length"], **case["forces"], **restraints(case)}
    assert_agrees(tabled(tmp_path, [member])[0], case)


def test_the_formula_for_chi_gives_cte_tabla_6_3(shared):
    examples = data(shared, "published-examples.json")["examples"]
    (example,) = [each for each in examples if each["id"] == "cte-table-6.3"]
    for name, printed in example["expected"].items():
        _, curve, _, relative = name.split("_")
        found = cte_reduction(np.array(float(relative)), example["parameters"]["alpha"][curve])
        assert found == pytest.approx(printed, rel=example["tolerance"])


def test_chi_is_the_printed_table_but_never_above_the_formula(shared):
    for row in table(shared, "dav-chi.csv"):
        slenderness, curve, printed = (
            np.array(float(row["lambda"])),
            "abc".index(row["curve"]),
            float(row["chi_printed"]),
        )
        assert printed_reduction(slenderness, curve) == pytest.approx(printed)
        assert reduction(slenderness, curve) == pytest.approx(min(printed, float(row["chi_db_se_a_formula"])), abs=6e-4)


def test_tabla_4_1_is_reproduced(shared, tmp_path):
    rows = [row for row in table(shared, "dav-capacity-centred.csv") if row["status"] == "ok"]
    members = [
        {
            "section": row["section"],
            "length": 5.0,
            "N": -1e3 * TABLE_FACTOR * float(row["capacity_printed_kN"]),
            "buckling_factor_y": float(row["buckling_length_m"]) / 5 * (row["axis"] == "strong"),
            "buckling_factor_z": float(row["buckling_length_m"]) / 5 * (row["axis"] == "weak"),
        }
        for row in rows
    ]
    found = [clause(each, "4.1").utilisation for each in tabled(tmp_path, members)]
    assert found == pytest.approx([1.0] * len(rows), rel=0.05)


def test_tabla_4_2_is_reproduced_and_its_columns_are_within_scope(shared, tmp_path):
    rows = [row for row in table(shared, "dav-capacity-eccentric.csv") if row["status"] == "ok"]

    def member(row, share):
        thrust = share * 1e3 * TABLE_FACTOR * float(row["capacity_printed_kN"])
        moment = thrust * float(row["end_eccentricity_m"])
        axis = "My" if row["bending_axis"] == "strong" else "Mz"
        return {
            "section": row["section"],
            "length": 3.0,
            "N": -thrust,
            axis: [moment, -moment],
            "lateral_restraint": "3 m",
        }

    for share, status in ((0.985, "pass"), (1.015, "fail")):
        found = tabled(tmp_path, [member(row, share) for row in rows])
        assert [row for row, each in zip(rows, found, strict=True) if each.status != status] == []


def test_tabla_5_1_a_is_reproduced_with_the_true_deflection(shared):
    """The table follows the span-to-depth rule, which allows 3 % more span than L/400 does."""
    rows = [row for row in table(shared, "dav-span-simply-supported.csv") if row["status"] == "ok"]
    model = ModelBuilder("Spans")
    steel, profile, load = model.material("S275"), model.i_profile("IPE 300", **IPE300), model.case("Dead")
    blocks = [{"select": "IfcStructuralCurveMember", **HELD}]
    for number, row in enumerate(rows):
        start, end = (0, 3 * number, 0), (float(row["span_printed_m"]), 3 * number, 0)
        bar = model.bar(f"B{number}", start, end, profile, steel)
        model.support(start, FORK), model.support(end, ROLLER)
        model.line_load(load, bar, (0, 0, -1e3 * float(row["load_kN_m"])))
        blocks.append({"select": bar.GlobalId, "section": row["section"]})
    results = by_dav(model, blocks=blocks, options={"gamma_g": TABLE_FACTOR})
    for number, row in enumerate(rows):
        found, printed = result(results, f"B{number}"), float(row["span_printed_m"])
        bending, sag = (clause(found, each).utilisation for each in ("5.1", "5.3"))
        true_span = float(row["span_for_true_L_over_400_m"])
        assert printed / sag ** (1 / 3) == pytest.approx(true_span, abs=0.01, rel=0.003), row
        assert printed / max(bending ** (1 / 2), sag ** (1 / 3) / 1.032) == pytest.approx(printed, rel=0.062), row


@pytest.mark.parametrize(
    ("column", "start", "end", "moment_share", "tolerance"),
    [
        ("simply_supported", FORK, ROLLER, 1 / 8, 0.12),
        ("fixed_pinned", "fixed", ROLLER, 1 / 11.66, 0.05),
        ("fixed_fixed", "fixed", "fixed", 1 / 16, 0.05),
        ("cantilever", "fixed", None, 1 / 2, 0.06),
    ],
)
def test_a_beam_of_the_critical_slenderness_is_near_its_deflection_limit(
    shared, column, start, end, moment_share, tolerance
):
    """It is loaded to its capacity by plastic analysis."""
    for row in table(shared, "dav-critical-span-depth.csv"):
        span = float(row[column]) * IPE300["h"]
        model = Span(span, grade="S275", start=start, end=end)
        model.uniform(FD * 628.4e-6 / (moment_share * span**2) / TABLE_FACTOR, model.case("Dead"))
        found = result(by_dav(model, {**HELD, "deflection_limit": int(row["deflection_limit"][2:])}), "B")
        assert clause(found, "5.3").utilisation == pytest.approx(1, rel=tolerance)


def test_the_spacing_of_stiffeners_is_as_printed(shared):
    for row in table(shared, "dav-stiffener-spacing.csv"):
        assert (
            stiffener_spacing(np.array([float(row["d_over_t"]) - 4, float(row["d_over_t"])])).tolist()
            == [float(row["a_over_d"])] * 2
        )
