"""From a force table to verdicts."""

import csv
import math
from pathlib import Path

import ifcopenshell
import pytest
from typer.testing import CliRunner

import ifccheck
from ifccheck.cli import app
from ifccheck.pipeline import run
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.models import (
    A42,
    HEB200,
    HEB200_A,
    HEB200_WY,
    IPE300,
    IPE300_IY,
    KGF_PER_CM2,
    Span,
    clause,
    member,
    reasons,
    result,
    stripped,
    value,
)

HALL = Path(__file__).parents[1] / "sample_models/steel_hall.ifc"
HEADER = "member,case,x [m],N [kN],Vz [kN],My [kNm]"
STRENGTH = {"defaults": {"limit_states": ["ultimate"]}}
HELD = {"select": "IfcBuildingElement", "lateral_restraint": "continuous"}
PINNED = {"select": "IfcColumn", "buckling_factor_y": 1, "buckling_factor_z": 1, "sway": False}


def beam_and_column():
    model = ModelBuilder("Physical")
    steel = model.material("A42")
    model.element("IfcBeam", "B", [model.bar("b", (0, 0, 4), (6, 0, 4), model.i_profile("IPE 300", **IPE300), steel)])
    model.element("IfcColumn", "C", [model.bar("c", (9, 0, 0), (9, 0, 4), model.i_profile("HEB 200", **HEB200), steel)])
    return stripped(model.file)


@pytest.fixture
def check(tmp_path):
    def run(*rows, header=HEADER, file=None, **settings):
        (tmp_path / "forces.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
        return ifccheck.check(file or beam_and_column(), ["mv103"], settings, forces=tmp_path / "forces.csv")

    return run


def test_a_single_row_holds_along_the_member_and_one_left_out_is_incomplete(check):
    results = check("B,ULS,0,0,0,50", members=[HELD], **STRENGTH)
    assert (result(results, "B").status, member(results, "B").member.force_source) == ("pass", "table")
    assert value(result(results, "B"), "5.3.2", "My*") == pytest.approx(50e3)
    assert (result(results, "C").status, member(results, "C").member.force_source) == ("incomplete", "none")


def test_a_shear_that_changes_sign_adds_the_peak_and_says_so(check):
    found = result(check("B,ULS,0,0,30,0", "B,ULS,6,0,-30,0", **STRENGTH), "B")
    assert value(found, "5.3.2", "My*") == pytest.approx(10e3 * 36 / 8)
    assert any("peak was added" in str(text) for text in found.assumptions)


@pytest.mark.parametrize(
    "rows", [("B,SLS,0,0,30,0", "B,SLS,6,0,-30,0"), ("B,SLS,0,0,30,0", "B,SLS,3,0,0,45", "B,SLS,6,0,-30,0")]
)
def test_deflection_comes_from_the_service_moments(check, rows):
    expected = 5 * 10e3 * 6**4 / (384 * 2.1e6 * KGF_PER_CM2 * IPE300_IY)
    assert value(result(check(*rows), "B"), "5.4.2", "f") == pytest.approx(expected, rel=0.01)


def test_a_point_load_has_two_rows_at_one_place(check):
    found = result(check("B,SLS,0,0,10,0", "B,SLS,3,0,10,30", "B,SLS,3,0,-10,30", "B,SLS,6,0,-10,0"), "B")
    assert value(found, "5.4.2", "f") == pytest.approx(20e3 * 6**3 / (48 * 2.1e6 * KGF_PER_CM2 * IPE300_IY), rel=0.003)


@pytest.mark.parametrize("rows", [("B,SLS,0,0,5,-30", "B,SLS,6,0,5,0"), ("B,SLS,0,0,-5,0", "B,SLS,6,0,-5,-30")])
def test_a_cantilever_shows_in_its_moments(check, rows):
    assert value(result(check(*rows), "B"), "5.4.2", "f") == pytest.approx(
        5e3 * 6**3 / (3 * 2.1e6 * KGF_PER_CM2 * IPE300_IY), rel=0.003
    )


def test_rows_that_stop_short_are_incomplete(check):
    found = result(check("B,ULS,0,0,0,5", "B,ULS,4,0,0,5", **STRENGTH), "B")
    assert (found.status, "do not reach" in reasons(found)) == ("incomplete", True)


def test_rows_beyond_the_end_are_used(check):
    assert value(result(check("B,ULS,0,0,0,0", "B,ULS,6.3,0,0,70", **STRENGTH), "B"), "5.3.2", "My*") == pytest.approx(
        70e3
    )
    assert result(check("B,ULS,0,0,0,0", "B,ULS,6000,0,0,1", members=[HELD], **STRENGTH), "B").status != "pass"


def test_a_compressed_member_needs_its_buckling_factors(check):
    assert "buckling_factor" in reasons(result(check("C,ULS,0,-300,0,0", **STRENGTH), "C"))
    assert result(check("C,ULS,0,-300,0,0", members=[PINNED], **STRENGTH), "C").status == "pass"


def test_the_table_s_cases_are_combined_by_the_code_with_no_self_weight(check):
    found = result(check("B,Dead,0,0,0,10", "B,Live,0,0,0,20"), "B")
    assert value(found, "5.3.2", "My*") == pytest.approx(13.3e3 + 30e3)


def test_a_case_that_one_member_lacks_is_not_taken_as_zero(check):
    results = check("B,Dead,0,0,0,1", "B,Live,0,0,0,2", "C,Dead,0,-5,0,0", members=[PINNED])
    assert (result(results, "B").status, result(results, "C").status) == ("pass", "incomplete")
    results = check("B,ULS,0,0,0,5", "C,ULS,0,-5,0,0", "C,SLS,0,-3,0,0", members=[PINNED])
    assert (result(results, "B").status, result(results, "C").status) == ("incomplete", "pass")


def test_a_mistyped_name_is_listed_and_keeps_its_combination_from_being_lost(check):
    results = check("B,ULS 1,0,0,0,5", "B7,ULS 2,0,0,0,500", **STRENGTH)
    assert any('"B7"' in str(warning) and "row 3" in str(warning) for warning in results.warnings)
    assert result(results, "B").status == "incomplete"


def test_the_settings_map_a_label_to_a_member(check):
    results = check("17,ULS,0,0,0,5", force_table={"members": {"17": "B"}}, **STRENGTH)
    assert result(results, "B").status == "pass"


def test_a_name_that_two_members_share_is_refused(check):
    file = beam_and_column()
    file.by_type("IfcColumn")[0].Name = "B"
    with pytest.raises(ifccheck.InputError, match=r'row 2: "B" fits 2 members'):
        check("B,ULS,0,0,0,5", file=file)


def test_an_envelope_pairs_the_worst_forces_and_keeps_the_peak_moment(check):
    rows = ["C,ULS,0,-100,0,40,Max", "C,ULS,4,-100,0,0,Max", "C,ULS,0,-500,0,5,Min", "C,ULS,4,-500,0,-10,Min"]
    found = result(check(*rows, header=HEADER + ",Step Type", members=[PINNED], **STRENGTH), "C")
    assert clause(found, "3.9.1").utilisation == pytest.approx((500e3 / HEB200_A + 40e3 / HEB200_WY) / A42, rel=0.003)
    assert value(found, "3.9.2", "My*") == pytest.approx(40e3)


def test_a_table_beats_the_analytical_loads_but_keeps_the_frame_s_buckling_lengths(check):
    model = Span(3, start="fixed", end=None).uniform(900e3)
    found = result(check("B,ULS,0,-50,0,0", file=model.file, **STRENGTH), "B")
    assert (found.status, value(found, "3.7", "βy")) == ("pass", pytest.approx(2))


def test_the_stripped_hall_gets_the_same_stresses_from_its_own_combinations(tmp_path):
    CliRunner().invoke(app, ["check", str(HALL), "--code", "mv103", "--out", str(tmp_path), "--format", "forces"])
    with (tmp_path / "forces.csv").open(encoding="utf-8") as file:
        assert {"Dead", "Snow"} < {row["case"] for row in csv.DictReader(file)}
    solved = ifccheck.check(HALL, ["mv103"])
    tabled = ifccheck.check(stripped(ifcopenshell.open(HALL)), ["mv103"], forces=tmp_path / "forces.csv")

    def highest(each, kind):
        return max((check.utilisation for check in each.results[0].checks if check.kind == kind), default=0)

    assert len(tabled.members) == len(solved.members)
    for first, second in zip(solved.members, tabled.members, strict=True):
        for kind in ("section", "shear"):
            assert math.isclose(highest(first, kind), highest(second, kind), rel_tol=2e-3, abs_tol=1e-4), (
                first.member.name
            )


def test_the_soil_does_not_shorten_the_span_of_a_beam_with_forces_from_a_table(tmp_path):
    model = ModelBuilder("Ground")
    concrete, profile = model.material("C25/30"), model.rectangle("300x500", 0.5, 0.3)
    model.solid("IfcBeam", "B", (0, 0, 0), (6, 0, 0), profile, concrete)
    for x in (0, 6):
        model.solid("IfcColumn", f"C{x}", (x, 0, 0), (x, 0, 3), profile, concrete)
    (tmp_path / "forces.csv").write_text(f"{HEADER}\nB,Dead,0,0,30,0\nB,Dead,6,0,-30,0")
    outcome = run(stripped(model.file), load_settings({}), ["ec2"], tmp_path / "forces.csv")
    ((structure, _),) = outcome.checked
    index = [each.name for each in structure.members].index("B")
    (beam,) = [each for each in structure.runs if structure.bars[each.bars[0]].member == index]
    assert [span.length for span in beam.deflection_z] == pytest.approx([6.0])
