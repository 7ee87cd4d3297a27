"""The published examples of member stability, through an IFC file and a force table."""

import json

import numpy as np
import pytest

from ifccheck.codes.ec3.stability.annexes import Elastic, Loading, annex_a, equations
from ifccheck.codes.ec3.stability.curves import ALPHA, reduction
from ifccheck.codes.ec3.stability.lateral import modification
from tests.codes.ec3_members import Piece, analysed, each_checked, parabola
from tests.models import ROLLER, Span, clause, result, value

FLEXURAL, LATERAL, FIRST, SECOND = "6.3.1", "6.3.2", "6.3.3 (6.61)", "6.3.3 (6.62)"
LINES = {
    **{f"lambda_{mode}": (FLEXURAL, f"λ̄{mode}") for mode in "yzT"},
    **{f"chi_{mode}": (FLEXURAL, f"χ{mode}") for mode in "yzT"},
    **{f"k_y{axis}": (FIRST, f"ky{axis}") for axis in "yz"},
    **{f"k_z{axis}": (SECOND, f"kz{axis}") for axis in "yz"},
    **{f"{term}_LT": (FIRST, f"{term}LT") for term in "bcde"},
    **{f"C_{axes}": (FIRST, f"C{axes}") for axes in ("yy", "yz", "zy", "zz")},
    "M_cr": (LATERAL, "Mcr"),
    "lambda_LT": (LATERAL, "λ̄LT"),
    "chi_LT": (LATERAL, "χLT"),
    "f": (LATERAL, "f"),
    "chi_LT_mod": (LATERAL, "χLT,mod"),
    "M_b_Rd": (LATERAL, "Mb,Rd"),
    "Cmz": (FIRST, "Cmz"),
    "eq_6_61": (FIRST, "η"),
    "eq_6_62": (SECOND, "η"),
}
OF_THE_SECTION = ("section_class", "N_c_", "M_c_", "M_N_", "V_pl_")
CENTRE = {"load_level": "centre"}
SETUPS = {
    "ec3-p364-9": {},
    # The source's own diagram is not in the entry. It gives C1 from an eigenvalue program.
    "ec3-p364-3": {"My": (260e3, -210e3), "keys": {"code": {"ec3": {"c1": 2.65}}}},
    "ec3-p364-11": {"My": (0, 30e3), "Mz": (0, 1e3)},
    "ec3-p374-2": {},
    "ec3-p374-3-4": {"My": parabola(182e3), "keys": CENTRE},
    "ec3-p374-5": {"My": (0, 20e3), "Mz": (0, 5e3)},
    "ec3-dg-6.7": {},
    "ec3-jrc-1": {},
    "ec3-jrc-2": {"length": 3, "My": (-93.7e3, 114.3e3)},
    "ec3-dg-6.10": {"My": (420e3, -420e3), "Mz": (110e3, 0)},
    "ec3-eccs119-5": {"My": parabola(299e3, -100e3, -100e3), "Mz": (25e3, 0), "keys": CENTRE},
    "ec3-msb4-a1": {"My": parabola(90.48e3)},
    "ec3-msb4-a5": {},
}
WITH_F_IN_THE_GENERAL_CASE = ("f", "chi_LT_mod", "b_LT", "c_LT", "d_LT", "e_LT", "C_yz", "C_zy", "C_zz", "eq_6_61")
"""ECCS 119 applies f where the standard does not, so what follows from it is tested on the formulas."""


@pytest.fixture(scope="module")
def examples(shared):
    data = json.loads((shared / "codes/data/published-examples.json").read_text(encoding="utf-8"))
    return {example["id"]: example for example in data["examples"]}


def profile_of(example):
    shape, size = example["section"]["shape"], example["section"]["dimensions"]
    if shape.startswith("I"):
        return lambda model: model.i_profile("Rolled", **size)
    if shape.startswith("CHS"):
        return lambda model: model.tube("CHS hot-finished", size["d"], size["t"])
    return lambda model: model.box("RHS hot-finished", size["h"], size["b"], size["t"])


def options_of(example):
    given = example["parameters"]
    method = "general" if given.get("ltb_method") == "6.3.2.2" else "rolled"
    return {"gamma_m1": given["gamma_M1"], "ltb_method": method, "interaction": given.get("interaction_annex", "B")}


def checked(folder, example, keys=None, **setup):
    block = {"yield_strength": f"{example['grade']['fy'] / 1e6} MPa", **(keys or {})}
    thrust = example["forces"].get("N", 0)
    if thrust:
        block |= {f"buckling_factor_{axis}": example["buckling_lengths"][axis] / example["length"] for axis in "yz"}
    plain = {"length": example["length"], "thrust": thrust, "profile": profile_of(example)}
    return each_checked(folder, [Piece(**plain | setup, keys=block)], **options_of(example))[0]


def figure(found, name):
    if name in LINES:
        return value(found, *LINES[name])
    squash, mode = value(found, FLEXURAL, "A") * value(found, FLEXURAL, "fy"), name.split("_")[2]
    if name.startswith("N_cr"):
        return squash / value(found, FLEXURAL, f"λ̄{mode}") ** 2
    return squash * value(found, FLEXURAL, f"χ{mode}") / value(found, FLEXURAL, "γM1")


def holds(found, example, left_out=()):
    expected = {name: each for name, each in example["expected"].items() if not name.startswith(OF_THE_SECTION)}
    expected = {name: each for name, each in expected.items() if name not in left_out}
    assert expected
    assert {name: figure(found, name) for name in expected} == pytest.approx(expected, rel=example["tolerance"])


@pytest.mark.parametrize("name", SETUPS)
def test_a_published_member_holds(tmp_path, examples, name):
    found = checked(tmp_path, examples[name], **SETUPS[name])
    holds(found, examples[name], WITH_F_IN_THE_GENERAL_CASE if name == "ec3-eccs119-5" else ())


def test_without_f_the_eccs_member_is_a_little_more_used(tmp_path, examples):
    found = checked(tmp_path, examples["ec3-eccs119-5"], **SETUPS["ec3-eccs119-5"])
    assert 0.964 < clause(found, FIRST).utilisation < 0.964 * 0.826 / 0.789


def test_annex_a_meets_eccs_119_with_its_own_f(examples):
    example = examples["ec3-eccs119-5"]
    expected, s, fy = example["expected"], example["section"]["properties"], 235e6
    f = modification(0.907, expected["lambda_LT"])
    chi_lt, squash = reduction(expected["lambda_LT"], 0.34) / f, s["A"] * fy
    ry, rz = 500e3 / expected["N_cr_y"], 500e3 / expected["N_cr_z"]
    ly, lz = (np.sqrt(squash * share / 500e3) for share in (ry, rz))
    chi_y, chi_z, npl = reduction(ly, 0.21), reduction(lz, 0.34), 500e3 / squash
    twist = (81e9 * s["It"] + np.pi**2 * 210e9 * s["Iw"] / 3.75**2) * s["A"] / (s["Iy"] + s["Iz"])
    load = Loading(npl / chi_y, npl / chi_z, 199e3 / (chi_lt * s["Wpl_y"] * fy), 25e3 / (s["Wpl_z"] * fy), ly, lz, True)
    shapes = s["Wpl_y"] / s["Wel_y"], s["Wpl_z"] / s["Wel_z"]
    bending = 1 - s["It"] / s["Iy"], 199 / 500 * s["A"] / s["Wel_y"], expected["lambda_LT"] * 1.2**0.5, 1.2
    factors, terms = annex_a(load, Elastic(ry, rz, 500e3 / twist, chi_y, chi_z, npl, *shapes, *bending, 0.999, 0.771))
    found = terms | {"f": f, "χLT,mod": chi_lt, "η": equations(load, factors)[0]}
    for name in WITH_F_IN_THE_GENERAL_CASE:
        assert found[LINES[name][1]] == pytest.approx(expected[name], rel=example["tolerance"]), name


def test_the_schneider_member_holds_with_its_fork_at_midspan(examples):
    example = examples["ec3-schneider-8.41"]
    model = Span(4, profile_of(example), grade="S235", end=(False, True, False, True, False, False))
    model.support((8, 0, 0), ROLLER)
    model.line_load(
        model.uls,
        model.bar("C", model.end, (8, 0, 0), profile_of(example)(model), model.material("S235")),
        (0, 0, -4e3),
    )
    model.uniform(4e3).node_load(model.uls, (8, 0, 0), (-300e3, 0, 0))
    given = {"code": {"ec3": {"critical_moment": "220.9 kNm"}}}
    holds(result(analysed(model, given, **options_of(example)), "B"), example)


def test_the_buckling_curves_meet_the_table_of_the_cte(examples):
    table = examples["cte-table-6.3"]
    for name, printed in table["expected"].items():
        _, curve, _, slenderness = name.split("_")
        assert reduction(float(slenderness), ALPHA[curve]) == pytest.approx(printed, rel=table["tolerance"]), name
