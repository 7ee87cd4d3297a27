"""CIRSOC 302 and 301-2 against their printed tables and the worked cases of the reference material."""

import csv
import json
import math
import re

import numpy as np
import pytest

from ifccheck.codes.cirsoc302.buckling_length import arch_factors
from ifccheck.codes.cirsoc302.omega import E, buckling_coefficient, reduced_stress, safety_ratio
from ifccheck.codes.cirsoc302.options import Arch, PlateCase
from ifccheck.codes.cirsoc302.plates import plate_growth, plate_limit
from ifccheck.codes.cirsoc302.simplified import plastic_ratio
from tests.codes.test_cirsoc302 import run, tabled
from tests.models import Span, clause, result, value

YIELDS = {f"F-{number}": number * 1e7 for number in (20, 22, 24, 26, 30, 36)}


def rows_of(shared, name):
    rows = list(csv.DictReader((shared / f"codes/data/cirsoc302-{name}.csv").read_text(encoding="utf-8").splitlines()))
    assert rows
    return rows


def through_a_model(case, member):
    model, forces = Span(case["length"], lambda m: m.i_profile(**case["section"]), case["grade"]), case["forces"]
    service = model.case("SLS 1")
    model.node_load(service, model.start, (0, 0, 0), (0, forces["My"], forces["Mz"]))
    model.node_load(service, model.end, (forces["N"], 0, 0), (0, -forces["My"], -forces["Mz"]))
    return result(run(model, [{"select": "IfcStructuralCurveMember", **member}], {"gamma": case["gamma"]}), "B")


def through_a_table(case, member):
    forces = {name: case["forces"][name] / 1e3 for name in ("N", "My", "Mz")}
    given = {"grade": case["grade"], "options": {"gamma": case["gamma"]}, **forces, **member}
    return tabled(lambda m: m.i_profile(**case["section"]), case["length"], **given)


@pytest.mark.parametrize("route", [through_a_model, through_a_table])
@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_a_worked_case_holds(shared, number, route):
    cases = json.loads((shared / "codes/data/steel-cases.json").read_text(encoding="utf-8"))["cases"]
    case = {each["id"]: each for each in cases}[f"cir-{number}"]
    member = {f"buckling_factor_{axis}": case[f"beta_{axis}"] for axis in "yz"}
    found = route(case, member | {"sway": case["sway"], "lateral_restraint": f"{case['lateral_restraint_spacing']} m"})
    assert (found.status == "pass", found.governing.label) == (case["passes"], case["governing_clause"])
    assert found.utilisation == pytest.approx(case["expected_utilisation"], rel=case["rel_tolerance"])
    utilisations = {name: clause(found, name).utilisation for name in case["utilisations"]}
    assert utilisations == pytest.approx(case["utilisations"], rel=0.002)


def test_every_cell_of_tabla_11_is_reproduced(shared):
    for row in rows_of(shared, "omega-anchors"):
        ideal, strength = np.array(float(row["sigma_VKi_MPa"]) * 1e6), YIELDS[row["grade"]]
        assert reduced_stress(ideal, strength) / 1e6 == pytest.approx(float(row["sigma_VK_printed"]), abs=0.051)
        assert safety_ratio(np.pi * np.sqrt(E / ideal), strength) == pytest.approx(float(row["rho_printed"]), abs=6e-4)


@pytest.mark.parametrize("grade", YIELDS)
def test_omega_agrees_with_its_reconstructed_table(shared, grade):
    slenderness, expected = np.array(
        [(row["lambda"], row[f"{grade}_formula"]) for row in rows_of(shared, "omega")], float
    ).T
    assert buckling_coefficient(slenderness, YIELDS[grade]) == pytest.approx(expected, abs=6e-4)


def test_tablas_8_and_9_are_reproduced(shared):
    for row in rows_of(shared, "beta-arches"):
        hinges = {"three hinges": 3, "two hinges": 2}.get(row["arch"], 0)
        arch = Arch(span="1 m", rise=f"{row['rise_over_span']} m", hinges=hinges, widens="cos" in row["arch"])
        assert arch_factors(arch)[row["plane"] == "out"] == pytest.approx(float(row["beta"]))


@pytest.mark.parametrize("slenderness", [30, 75, 140])
def test_tabla_7_is_reproduced(shared, slenderness):
    # θ = 0.6, and h/a = b2/b1 = 0.25.
    for row in rows_of(shared, "plate-limits"):
        stocky = row["limit_h_over_t"].removeprefix("max(").split(",")[0]
        first, *rest = (float(number) for number in re.findall(r"(?<![\^b\d.])\d+\.?\d*", stocky))
        if len(rest) == 2:
            expected = first - (rest[0] - rest[1] * 0.25**2) * 0.36
        else:
            expected = first + sum(rest) * (0.5 if "sqrt" in stocky else -0.36)
        for figure in row["figure_11"].split() or [None]:
            case = PlateCase(figure=figure, theta=0.6, ratio=0.25) if figure else PlateCase(figure="k")
            found = plate_limit(case) * plate_growth(np.array(slenderness))
            assert found == pytest.approx(max(expected, expected / 75 * slenderness))


def test_tabla_10_of_301_2_is_reproduced_but_for_its_two_misprints(shared):
    text = (shared / "codes/cirsoc302.txt").read_text(encoding="utf-8").split("Tabla 10. Valores de")[1]
    rows = [line.replace(",", ".").split() for line in text.splitlines() if re.match(r"0(,\d+)?\t", line)]
    wrong = [
        cell
        for holes, *cells in rows
        for web, cell in zip((0.2, 0.4, 0.6, 0.8, 1.0), cells, strict=True)
        if not math.isclose(plastic_ratio(web, float(holes)), float(cell), abs_tol=0.0035)
    ]
    assert (len(rows), wrong) == (9, ["1.236", "0.650"])


@pytest.mark.parametrize(("count", "printed"), [(1, 0.956), (3, 0.867), (5, 0.778)])
def test_holes_give_beta_t_of_tabla_9c_of_301_2(count, printed):
    # t/h = 0.0645 and Aa/A = 0.3; each hole takes 2 % of the area.
    height, width, flange = 0.31, 0.28, 0.02
    area = 2 * width * flange / 0.7
    web = 0.3 * area / (height - 2 * flange)
    modulus = (width * height**3 - (width - web) * (height - 2 * flange) ** 3) / (6 * height)
    found = tabled(lambda m: m.i_profile("G", height, width, web, flange), 1, My=10, holes=f"{count}x16")
    assert value(found, "301 normal stress", "Wy") / modulus == pytest.approx(printed, abs=0.006)
