import csv
import json
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.model.results import MemberForces
from tests.report.fixture import LONG_COMBINATION, check, guid, member, mixed, results, written


def read_json(run, folder):
    return json.loads(written(run, folder, "json").read_text(encoding="utf-8"), parse_constant=pytest.fail)


def read_forces(folder, case, forces):
    table = MemberForces(guid(1), case, np.array([0.0, 1 / 3]), np.array(forces, float))
    with written(results([]), folder, "forces", [table]).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def test_a_member_is_written_as_the_contract_says(tmp_path):
    beam = read_json(mixed(), tmp_path)["members"][1]
    (result,) = beam.pop("results")
    section = beam.pop("section")
    assert beam == {
        "guid": guid(1),
        "analytical_guids": [],
        "part_guids": [],
        "name": "M1",
        "ifc_class": "IfcColumn",
        "storey": "Ground",
        "start": [0, 0, 5],
        "end": [8, 0, 5],
        "length": 8,
        "material": {"name": "Steel", "kind": "steel", "grade": "S275", "source": "model"},
        "force_source": "analytical",
        "screening": False,
    }
    sizes = {"A": 0.02, "Iy": 0.1 * 0.2**3 / 12, "Iz": 0.2 * 0.1**3 / 12}
    assert section == pytest.approx({"name": "FLAT 200x100", "shape": "rectangle", "source": "model", **sizes})
    assert result.pop("checks")[1] == {
        "kind": "buckling",
        "clause": "3.7",
        "status": "fail",
        "utilisation": 1.25,
        "combination": LONG_COMBINATION,
        "x": 2.5,
        "values": {"N*": 3437.5e3, "Iz": 1.6667e-5, "ω": 2, "σ*": 343.75e6, "σu": 275e6},
    }
    assert result == {"code": "mv103", "status": "fail", "utilisation": 1.25, "reasons": [], "assumptions": []}


def test_the_run_is_written_as_the_contract_says(tmp_path):
    data = read_json(mixed(), tmp_path)
    assert (data["schema_version"], data["created"]) == (1, "2026-03-04T05:06:07+00:00")
    assert data["model"] == {"file": "hall.ifc", "sha256": "ab12" * 16, "schema": "IFC4", "exporter": "Modeller 3"}
    assert data["analysis"]["load_cases"] == [
        {"name": "Dead", "action": "permanent", "applied": [0, 0, -125e3], "reactions": [0, 0, 125e3]}
    ]
    assert data["skipped"] == [{"guid": guid(9000), "name": "Joist", "reason": "Timber is not checked."}]
    assert (data["warnings"], data["absent_actions"]) == (["The case Wind holds no load."], ["wind", "seismic"])


def test_what_is_missing_or_not_finite_is_null(tmp_path):
    bare, uncovered, unbounded = read_json(mixed(), tmp_path)["members"][3:6]
    assert [bare[key] for key in ("start", "end", "length", "section")] == [None] * 4
    assert bare["results"][0]["reasons"] == ["The material Stahl names no grade. Give one with --steel."]
    assert uncovered["results"] == []
    (failed,) = unbounded["results"][0]["checks"]
    assert (failed["status"], failed["utilisation"], failed["values"]["σ*"]) == ("fail", None, None)


def test_two_runs_differ_only_in_their_date(tmp_path):
    later = replace(mixed(), created=mixed().created.replace(year=2027))
    first, second = (written(run, tmp_path, "json").read_bytes() for run in (mixed(), later))
    assert first.replace(b"2026-", b"2027-") == second


def test_any_name_survives_json(tmp_path):
    name = 'Viga "ñ" 钢\n\udce9'
    assert read_json(results([member(0, name=name)]), tmp_path)["members"][0]["name"] == name


def test_forces_are_in_kilonewtons_with_ten_figures_and_no_negative_zero(tmp_path):
    rows = read_forces(tmp_path, "Dead", [[-0.0, 1234567.891], [-1e-9, 1], [2e3, 0], [3e3, 0], [4e3, 0], [5e3, -6e3]])
    assert [",".join(row) for row in rows] == [
        "member,case,x [m],N [kN],Vy [kN],Vz [kN],T [kNm],My [kNm],Mz [kNm]",
        f"{guid(1)},Dead,0,0,0,2,3,4,5",
        f"{guid(1)},Dead,0.333333333,1234.567891,0.001,0,0,0,-6",
    ]


@pytest.mark.parametrize("case", ["=1+1", "+X", "-X", "@SUM(A1)", "\t=1", "\r=1"])
def test_a_case_name_cannot_become_a_formula(tmp_path, case):
    assert read_forces(tmp_path, case, np.zeros((6, 2)))[1][1] == "'" + case


@pytest.mark.parametrize("case", ["Wind -X", 'Nieve, "50 %d"', "a\nb", "a;=1", "恒载", ""])
def test_other_case_names_are_kept(tmp_path, case):
    assert read_forces(tmp_path, case, np.zeros((6, 2)))[1][1] == case


@pytest.mark.parametrize(
    ("label", "bare"),
    [("6.3.3 (6.62)", "6.3.3"), ("9.2.2(6)", "9.2.2"), ("47.3 g", "47.3"), ("Anejo 4", "Anejo 4"), ("6.4-λ", "6.4")],
)
def test_a_check_s_clause_is_the_bare_number(label, bare):
    assert replace(check(0.5), label=label).clause == bare
