"""The worked sections and the tables of EH-80. The sections go through IFC, with modelled bars and a force table."""

import csv
import json
import math

import numpy as np
import pytest
from pydantic import ValidationError

import ifccheck
from ifccheck.codes.eh80.flange_tables import effective_share
from ifccheck.codes.eh80.general_method import table_values
from ifccheck.codes.eh80.options import Eh80Options
from ifccheck.codes.eh80.rules import least_ratio
from ifccheck.codes.eh80.sections import biaxial_beta
from ifccheck.mapping.grades import bar_grade_named, grade_named
from ifccheck.model.material import MaterialKind
from ifccheck.model.results import Status
from sample_models.rebar import RebarBuilder
from tests.models import clause, clauses, result, stripped, value

KP = 98_066.5
IDS = ["beam-light", "beam-doubly", "beam-over", "slab-plain-bars", "column-short", "column-slender"]


def add_member(model, name, case, y):
    b, h, column = case["b"], case["h"], case["member"] == "column"
    length = case.get("buckling_length", 5.0)
    x, z = (np.array(each, float) for each in (((0, 0, 1), (1, 0, 0)) if column else ((1, 0, 0), (0, 0, 1))))
    axes, origin = np.array([x, np.cross(z, x), z]), np.array([0, y, 0])

    def at(*points):
        return list(origin + np.array(points) @ axes)

    concrete, steel = model.material(case["concrete"]["grade"], "concrete"), model.material(case["steel"]["grade"])
    ends = at((0, 0, 0), (length, 0, 0))
    model.solid("IfcColumn" if column else "IfcBeam", name, *ends, model.rectangle(name, h, b), concrete, z)
    for layer in case["bars"]:
        for across in np.linspace(0.04 - b / 2, b / 2 - 0.04, layer["count"]):
            level = h / 2 - layer["depth"]
            model.rebar("Main", at((-2, across, level), (length + 2, across, level)), layer["diameter"], steel)
    if hoop := case["stirrups"]:
        side, top, lean = b / 2 - 0.02, h / 2 - 0.02, 1 / math.tan(math.radians(hoop["angle_deg"]))
        ring = [(0, top), (side, top), (side, -top), (-side, -top), (-side, top), (0.02, top)]
        copies = [x * step for step in np.arange(0.02, length, hoop["spacing"])]
        model.rebar("Hoops", at(*((lean * v, u, v) for u, v in ring)), hoop["diameter"], steel, copies, "LIGATURE")
    return length


def is_turned(case):
    """A column's y is its strong axis."""
    return case["member"] == "column" and case["b"] > case["h"]


def run(folder, case):
    """The member "Design" has the case's forces, and "Limit" its ultimate moment."""
    model, forces = RebarBuilder("Case"), case["forces"]
    length, _ = add_member(model, "Design", case, 0), add_member(model, "Limit", case, 5)
    first, second = (forces.get(key, forces.get("M_d")) for key in ("M_d1", "M_d2"))
    rows = [("Design", 0, first), ("Design", length, second), ("Limit", 0, case["expected"]["M_u"])]
    shear, moment, (bent, held) = ("Vy", "Mz", "zy") if is_turned(case) else ("Vz", "My", "yz")
    lines = [f"{name},ULS,{x},{-forces['N_d']},{forces['V_d']},{M}" for name, x, M in rows]
    table = folder / "forces.csv"
    table.write_text("\n".join([f"member,case,x [m],N [N],{shear} [N],{moment} [Nm]", *lines]), encoding="utf-8")
    settings = {
        "defaults": {"limit_states": ["ultimate"]},
        "load_cases": {"ULS": "ultimate"},
        "members": [
            {"select": "IfcElement", f"buckling_factor_{bent}": 1.0, f"buckling_factor_{held}": 0.3, "sway": False}
        ],
        "code": {"eh80": case["partial_factors"]},
    }
    return ifccheck.check(stripped(model.file), ["eh80"], settings, forces=table)


def figures(design, case):
    """By the names of the cases."""
    way = " (y)" * is_turned(case)
    strut, web = f"39.1.3.2.1{way}", f"39.1.3.2.2{way}" if case["stirrups"] else "39.1.4.2.2"
    bent = next(number for number in ("43.5.2 (z)", "36.3", "36.1") if number in clauses(design))
    symbols = {
        "f_cd": ("36.1", "fcd"),
        "f_yd": ("36.1", "fyd"),
        "d": (web, "d"),
        "V_su": (web, "Vsu"),
        "V_cu": (web, "Vcu"),
        "V_u1": (strut, "Vu1"),
        "V_u2": (web, "Vu2"),
        "stirrup_spacing_max_39_1": ("39.1.3.3.1 (spacing)", "st,max"),
        "As_calculated": ("38.1", "As,calc"),
        "As_required_38_1": ("38.1", "As,min"),
        "As_total_min_geometric": ("38.3", "As,min"),
        "As_face_min": ("38.2 (least)", "As,min"),
        "As_face_max": ("38.2 (most)", "As,max"),
        "e_0": (bent, "e0"),
        "e_a": (bent, "ea"),
        "e_design": (bent, "etot" if bent != "36.3" else "emin"),
    }
    if case["member"] == "beam":
        symbols["As_min_geometric"] = ("38.3", "As,min")
    found = {key: value(design, *place) for key, place in symbols.items() if key in case["expected"]}
    found["utilisation_V"] = max(clause(design, number).utilisation for number in (web, strut))
    found["utilisation_N_at_e_design" if case["member"] == "column" else "utilisation_M"] = clause(
        design, bent
    ).utilisation
    return found


@pytest.mark.parametrize("name", IDS)
def test_a_worked_section_holds(shared, tmp_path, name):
    cases = json.loads((shared / "codes/data/eh80-cases.json").read_text(encoding="utf-8"))["cases"]
    (case,) = [each for each in cases if each["id"] == f"eh80-{name}"]
    results, expected = run(tmp_path, case), case["expected"]
    design = result(results, "Design")
    found = figures(design, case)
    assert found == pytest.approx({key: expected[key] for key in found}, rel=case["tolerance"])
    assert clause(result(results, "Limit"), "36.1").utilisation == pytest.approx(1, rel=case["tolerance"])
    limits = [check for check in design.checks if check.label in ("38.1", "38.2 (least)", "38.2 (most)", "38.3")]
    assert all(check.status is Status.PASS for check in limits) == expected["steel_limits_ok"]
    if case["stirrups"]:
        assert {clause(design, f"39.1.3.3.1 ({rule})").status for rule in ("spacing", "least")} == {Status.PASS}


def table(shared, name):
    with (shared / f"codes/data/eh80-{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_safety_factors_are_those_of_cuadro_31_3(shared):
    for row in table(shared, "partial-factors"):
        level = row["control"].removeprefix("intense_")
        if row["factor"] == "gamma_s":
            assert Eh80Options(steel_control=level).steel_factor == float(row["value"])
        elif row["factor"] == "gamma_c":
            assert Eh80Options(concrete_control=level).concrete_factor == float(row["value"])
        elif row["factor"] == "gamma_f" and row["value"]:
            assert Eh80Options(execution_control=level, damage=row["damage_class"]).load_factor == float(row["value"])
        elif row["factor"] == "gamma_f":
            with pytest.raises(ValidationError, match="does not allow"):
                Eh80Options(execution_control=level, damage=row["damage_class"])


def test_the_least_ratios_are_those_of_tabla_38_3(shared):
    for row in table(shared, "min-steel-ratios"):
        for grade in ("AE-215L", "AEH-400", "AEH-500", "AEH-600"):
            found = least_ratio(row["member"], bar_grade_named(grade).strength)
            assert 1000 * found == pytest.approx(float(row[f"{grade}_per_mille"]))


def test_the_grades_of_bars_have_their_strength_and_diagram(shared):
    for row in table(shared, "steel-grades"):
        grade = bar_grade_named(row["grade"])
        assert grade.strength == pytest.approx(float(row["fyk_Pa"]))
        assert (grade.ribbed, grade.cold_worked) == (row["surface"] == "ribbed", row["diagram"] == "cold-worked")


def test_beta_is_that_of_the_table_of_36_5(shared):
    nu, beta = np.array([(row["nu"], row["beta"]) for row in table(shared, "biaxial-beta")], float).T
    assert biaxial_beta(nu, np.full(len(nu), 0.4)) == pytest.approx(beta)
    assert biaxial_beta(nu, np.full(len(nu), 0.7)) == pytest.approx(beta + 0.1)


def test_the_non_linear_diagram_has_the_values_of_tabla_43_2_2(shared):
    for row in table(shared, "concrete-nonlinear"):
        expected = float(row["eps_cu_per_mille"]) / 1000, float(row["Ecm_kp_cm2"]) * KP
        assert table_values(float(row["fck_kp_cm2"]) * KP) == pytest.approx(expected)


def test_the_effective_widths_are_those_of_tablas_50_1(shared):
    rows = table(shared, "flange-width")
    keys = ("hf_over_h", "l_over_bw", "two_l_over_b_minus_bw", "ratio")
    *arguments, ratio = np.array([[float(row[key] or 0) for key in keys] for row in rows]).T
    assert effective_share(*arguments, np.array([row["beam"] == "multiple" for row in rows])) == pytest.approx(ratio)


def test_the_grades_of_concrete_have_their_strength(shared):
    for row in table(shared, "concrete-grades"):
        assert grade_named(row["grade"], MaterialKind.CONCRETE)[1].strength() == pytest.approx(float(row["fck_Pa"]))
