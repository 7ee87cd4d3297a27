"""The section-level results of published EN 1993-1-1 examples, through an IFC file and a force table."""

import json

import pytest

from tests.codes.ec3_sections import solved, under
from tests.models import Span, clause, result, value

EXAMPLES = [
    "p364-9",
    "p364-3",
    "p364-11",
    "p374-2",
    "p374-3-4",
    "p374-5",
    "dg-6.7",
    "jrc-1",
    "jrc-2",
    "dg-6.6",
    "eccs119-5",
    "p387-1",
    "msb4-a1",
]
SECTION_LEVEL = {"section_class", "N_c_Rd", "M_c_y_Rd", "M_c_z_Rd", "V_pl_z_Rd", "M_N_y_Rd", "M_N_z_Rd"}


@pytest.fixture
def examples(shared):
    data = json.loads((shared / "codes/data/published-examples.json").read_text(encoding="utf-8"))
    entries = [entry for rows in data.values() if isinstance(rows, list) for entry in rows if isinstance(entry, dict)]
    return {entry["id"].removeprefix("ec3-"): entry for entry in entries if entry["code"] == "EN 1993-1-1"}


def profile_of(example):
    section = example["section"]
    name, size = section["name"], section["dimensions"]
    if section["shape"].startswith("CHS"):
        return lambda model: model.tube(name, size["d"], size["t"])
    if section["shape"].startswith("RHS"):
        # The corner radii that EN 10210 gives for calculation.
        radii = size["t"], 1.5 * size["t"]
        return lambda model: model._profile(
            "IfcRectangleHollowProfileDef", name, size["b"], size["h"], size["t"], *radii
        )
    return lambda model: model.i_profile(name, **size)


def test_no_example_with_a_section_result_is_left_out(examples):
    assert {name for name, example in examples.items() if SECTION_LEVEL & set(example["expected"])} == set(EXAMPLES)


@pytest.mark.parametrize("name", EXAMPLES)
def test_class_and_resistances(examples, tmp_path, name):
    example = examples[name]
    expected, given = example["expected"], example["forces"]
    member = {"yield_strength": f"{example['grade']['fy']} Pa"}

    def run(**forces):
        return under(tmp_path, profile_of(example), member=member, **forces)

    thrust = -given.get("N", 0)
    moment = given.get("My", 0 if thrust else 1e5)
    loaded = run(N=thrust, My=moment, Mz=given.get("Mz", 0))
    found = {
        "section_class": lambda: value(loaded, "6.2.4" if thrust else "6.2.5", "class"),
        "N_c_Rd": lambda: value(loaded, "6.2.4", "Nc,Rd"),
        "M_c_y_Rd": lambda: value(run(My=1e4), "6.2.5", "Mc,Rd"),
        "M_c_z_Rd": lambda: value(run(Mz=1e4), "6.2.5", "Mc,Rd"),
        "V_pl_z_Rd": lambda: value(run(Vz=1e4), "6.2.6", "Vc,Rd"),
        "M_N_y_Rd": lambda: value(run(N=thrust, My=moment or 4e5), "6.2.9", "MN,y,Rd"),
        "M_N_z_Rd": lambda: value(loaded, "6.2.9", "MN,z,Rd"),
    }
    for key in SECTION_LEVEL & set(expected):
        assert found[key]() == pytest.approx(expected[key], rel=example["tolerance"]), key


@pytest.mark.parametrize(("share", "status"), [(0.98, "pass"), (1.02, "fail")])
def test_the_reduced_moment_of_the_designers_guide_is_the_limit(examples, tmp_path, share, status):
    example = examples["dg-6.6"]
    forces = {"N": -example["forces"]["N"], "My": share * example["expected"]["M_N_y_Rd"]}
    found = under(tmp_path, profile_of(example), grade="S275", **forces)
    assert value(found, "6.2.9", "fy") == example["grade"]["fy"]
    assert clause(found, "6.2.9").status == status


def test_deflection(examples):
    example = examples["p387-1"]
    beam = Span(example["length"], profile_of(example), "S275")
    beam.uniform(example["forces"]["q_service"], beam.case("SLS 1"))
    found = result(solved(beam, states=["service"]), "B")
    assert value(found, "7.2.1", "f") == pytest.approx(example["expected"]["deflection"], rel=example["tolerance"])
