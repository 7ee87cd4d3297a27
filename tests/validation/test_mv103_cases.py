"""MV 103 against its printed tables and the worked cases of the reference material."""

import csv
import json

import numpy as np
import pytest

from ifccheck.codes.mv103.lateral_buckling import inelastic_factor
from ifccheck.codes.mv103.steel import buckling_coefficient
from ifccheck.mechanics.frames import braced_column, sway_column
from tests.models import KGF_PER_CM2, Span, clause

YIELDS = {"A37": 2400 * KGF_PER_CM2, "A42": 2600 * KGF_PER_CM2, "A52": 3600 * KGF_PER_CM2}


def table(shared, name):
    with (shared / "codes/data" / name).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    return rows


@pytest.mark.parametrize("case_id", ["mv-1", "mv-2", "mv-3", "mv-4", "mv-5"])
def test_a_worked_case_holds_through_an_ifc_model(shared, case_id):
    cases = json.loads((shared / "codes/data/steel-cases.json").read_text(encoding="utf-8"))["cases"]
    (case,) = [case for case in cases if case["id"] == case_id]
    model = Span(case["length"], lambda m: m.i_profile(**case["section"]), case["grade"])
    model.axial(case["forces"]["N"]).end_moments(*np.broadcast_to(case["forces"]["My"], 2).tolist())
    spacing = case["lateral_restraint_spacing"]
    result = model.strength(
        buckling_factor_y=case["beta_y"],
        buckling_factor_z=case["beta_z"],
        sway=case["sway"],
        lateral_restraint=f"{spacing} m" if spacing else "continuous",
    )
    assert result.utilisation == pytest.approx(case["expected_utilisation"], rel=case["rel_tolerance"])
    assert result.status == ("pass" if case["passes"] else "fail")
    assert result.governing.clause == case["governing_clause"]
    for number, expected in case["utilisations"].items():
        assert clause(result, number).utilisation == pytest.approx(expected, rel=0.002)


def test_beta_reproduces_tablas_3_3_and_3_4(shared):
    for row in table(shared, "mv103-beta-frames.csv"):
        if row["status"] == "ok":
            formula = braced_column if row["frame"] == "braced" else sway_column
            assert formula(float(row["k1"]), float(row["k2"])) == pytest.approx(float(row["beta_printed"]), abs=0.015)


def test_kr_reproduces_tabla_5_2(shared):
    for row in table(shared, "mv103-kr.csv"):
        if row["status"] == "ok" and row["Kr_printed"]:
            ideal = np.array(float(row["sigma_ideal_kgf_cm2"]) * KGF_PER_CM2)
            assert inelastic_factor(ideal, YIELDS[row["grade"]]) == pytest.approx(float(row["Kr_printed"]), abs=0.004)


def test_omega_agrees_with_the_reconstructed_table(shared):
    for row in table(shared, "mv103-omega.csv"):
        for grade, strength in YIELDS.items():
            found = buckling_coefficient(float(row["lambda"]), strength)
            assert found == pytest.approx(float(row[f"{grade}_formula"]), abs=0.001)
