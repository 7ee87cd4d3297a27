"""MV 103 against its printed tables and the worked cases of the reference material."""

import csv
import json

import numpy as np
import pytest

import ifccheck
from ifccheck.codes.mv103 import Mv103
from ifccheck.codes.mv103.critical_moment import inelastic_factor
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.codes.mv103.steel import buckling_coefficient
from ifccheck.mechanics.frames import braced_column, sway_column
from ifccheck.mechanics.varying import tapered_inertia
from ifccheck.model.loads import Action, LoadCase
from sample_models.builder import ModelBuilder
from tests.models import FORK, KGF_PER_CM2, Span, clause, result, stripped, value

YIELDS = {"A37": 2400 * KGF_PER_CM2, "A42": 2600 * KGF_PER_CM2, "A52": 3600 * KGF_PER_CM2}


def table(shared, name):
    with (shared / "codes/data" / name).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    return rows


@pytest.fixture(params=["mv-1", "mv-2", "mv-3", "mv-4", "mv-5"])
def case(shared, request):
    cases = json.loads((shared / "codes/data/steel-cases.json").read_text(encoding="utf-8"))["cases"]
    (found,) = [case for case in cases if case["id"] == request.param]
    return found


def restraints(case):
    spacing = case["lateral_restraint_spacing"]
    return {
        "buckling_factor_y": case["beta_y"],
        "buckling_factor_z": case["beta_z"],
        "sway": case["sway"],
        "lateral_restraint": f"{spacing} m" if spacing else "continuous",
    }


def agrees(found, case):
    assert found.utilisation == pytest.approx(case["expected_utilisation"], rel=case["rel_tolerance"])
    assert found.status == ("pass" if case["passes"] else "fail")
    assert found.governing.label == case["governing_clause"]
    for number, expected in case["utilisations"].items():
        assert clause(found, number).utilisation == pytest.approx(expected, rel=0.002)


def test_a_worked_case_holds_through_an_ifc_model(case):
    model = Span(case["length"], lambda m: m.i_profile(**case["section"]), case["grade"])
    model.axial(case["forces"]["N"]).end_moments(*np.broadcast_to(case["forces"]["My"], 2).tolist())
    agrees(model.strength(**restraints(case)), case)


def test_a_worked_case_holds_through_a_force_table(case, tmp_path):
    model, forces = ModelBuilder("Physical"), case["forces"]
    bar = model.bar(
        "b", (0, 0, 0), (case["length"], 0, 0), model.i_profile(**case["section"]), model.material(case["grade"])
    )
    model.element("IfcBeam", "B", [bar])
    ends = zip((0, case["length"]), np.broadcast_to(forces["My"], 2), strict=True)
    rows = [f"B,ULS,{x},{forces['N'] / 1e3},{forces['Vz'] / 1e3},{moment / 1e3}" for x, moment in ends]
    path = tmp_path / "forces.csv"
    path.write_text("\n".join(["member,case,x [m],N [kN],Vz [kN],My [kNm]", *rows]), encoding="utf-8")
    settings = {"defaults": {"limit_states": ["ultimate"]}, "members": [{"select": "IfcBeam", **restraints(case)}]}
    agrees(result(ifccheck.check(stripped(model.file), ["mv103"], settings, forces=path), "B"), case)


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


def strut(ends, flipped=False):
    """A bar of 4 m that takes all its thrust at its start, which is the fixed end unless it is flipped."""
    held, clamped = (False, True, True, True, False, False), (False, True, True, True, True, True)
    supports = {"pinned-pinned": (FORK, held), "fixed-fixed": ("fixed", clamped), "cantilever": ("fixed", None)}
    start, end = supports.get(ends, (FORK, clamped) if flipped else ("fixed", held))
    return Span(4, start=start, end=end)


@pytest.mark.parametrize("ratio", [0, 0.5, 1])
def test_beta_reproduces_tabla_3_5(shared, ratio):
    for row in table(shared, "mv103-beta-variable-force.csv"):
        shape = row["axial_force"]
        model, rise = strut(row["ends"], "pinned end" in shape).axial(-1e5 * ratio), 1e5 * (1 - ratio)
        loads = {
            (False, False): [(-rise / 4, -rise / 4, (0, 4))],
            (False, True): [(rise / 2, rise / 2, (0, 2)), (-rise / 2, -rise / 2, (2, 4))],
            (True, False): [(0, -rise / 2, (0, 4))],
            (True, True): [(rise, -rise, (0, 4))],
        }
        for first, last, between in loads["parabolic" in shape, "midspan" in shape]:
            model.line_load(model.uls, model.beam, (first, 0, 0), (last, 0, 0), between)
        printed = float(row[f"beta_printed_ratio_{ratio}"])
        assert value(model.strength(), "3.7", "βy") == pytest.approx(printed, abs=0.004), row


def test_beta_reproduces_tabla_3_6_but_for_its_low_pinned_column(shared):
    for row in table(shared, "mv103-beta-point-load.csv"):
        model, place = strut(row["ends"]), 4 * (1 - float(row["l1_over_l"]))
        model.point_load(model.uls, model.beam, place, (-1e5, 0, 0))
        expected = float(row["beta_eigenvalue" if row["ends"] == "pinned-pinned" else "beta_printed"])
        assert value(model.strength(), "3.7", "βy") == pytest.approx(expected, abs=0.004), row


def test_c_reproduces_tabla_3_7(shared):
    for row in table(shared, "mv103-variable-section.csv"):
        form, a = row["shape"].split()[0], float(row["a"] or 0)
        ends, full_share = "both" if "both" in row["shape"] else "start", 1 - 2 * a if form == "stepped" else a
        for v in np.arange(1, 11) / 10:
            found = tapered_inertia(1.0, v**2, form, ends, full_share)
            # The printed values stray most from the exact ones where the ends have a hundredth of the inertia.
            low, high = (0.93, 1.035) if v == 0.1 else (0.98, 1.03)
            assert low <= found / float(row[f"c_at_v_{v}"]) <= high, (row, v)


@pytest.mark.parametrize(("plastic", "scale"), [(False, 1), (True, 1.12)])
def test_the_hypotheses_reproduce_tabla_2_1(shared, plastic, scale):
    hypotheses = {each.name: each for each in Mv103(Mv103Options(plastic=plastic)).hypotheses()}
    for row in table(shared, "mv103-load-factors.csv"):
        factors = hypotheses[f"ULS {row['case']}"].factors
        permanent = factors(LoadCase("G", Action.PERMANENT))
        expected = [scale * float(row[f"permanent_{effect}"]) for effect in ("favourable", "unfavourable")]
        assert [min(permanent), max(permanent)] == pytest.approx(expected)
        for action in (Action.IMPOSED, Action.WIND, Action.SNOW, Action.SEISMIC):
            printed = row[action.value].replace("r", "0.6")
            assert max(factors(LoadCase("Q", action, category="office"))) == pytest.approx(scale * float(printed))
    assert max(hypotheses["SLS"].factors(LoadCase("G", Action.PERMANENT))) == 1
