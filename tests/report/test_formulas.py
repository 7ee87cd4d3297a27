import math
from dataclasses import replace

import pytest

from ifccheck.model.results import Line, Quantity
from ifccheck.report.formulas import ratio, with_numbers
from ifccheck.report.units import show
from ifccheck.report.wording import presented
from tests.report.fixture import check

GIVEN = {
    "A": (20e-4, Quantity.AREA),
    "fy": (275e6, Quantity.STRESS),
    "γM0": (1.1, Quantity.NUMBER),
    "N*": (-50e3, Quantity.FORCE),
    "L": (4.0, Quantity.LENGTH),
    "h": (0.3, Quantity.SIZE),
    "λ̄": (2.0, Quantity.NUMBER),
    "λ": (100.0, Quantity.NUMBER),
    "Asw/s": (5e-4, Quantity.AREA_PER_LENGTH),
    "Npl,Rd": (500e3, Quantity.FORCE),
    "n": (1.00004, Quantity.NUMBER),
}


def calculation(formula, value, quantity):
    lines = (*(Line(symbol, "", kind) for symbol, (_, kind) in GIVEN.items()), Line("x", formula, quantity))
    return replace(check(0.5), lines=lines, values=(*(each for each, _ in GIVEN.values()), value))


@pytest.mark.parametrize(
    ("formula", "value", "quantity", "expected"),
    [
        ("A·fy/γM0", 500e3, Quantity.FORCE, "20 cm² · 275 MPa / 1.1"),
        ("A·fy/γM0 (6.2.3)", 500e3, Quantity.FORCE, "20 cm² · 275 MPa / 1.1"),
        ("Npl,Rd − N*", 550e3, Quantity.FORCE, "500 kN − (-50 kN)"),
        ("−N*/Npl,Rd", 0.1, Quantity.NUMBER, "−(-50 kN) / 500 kN"),
        ("|N*|/A", 25e6, Quantity.STRESS, "|-50 kN| / 20 cm²"),
        ("N*/A, at the worst fibre", 25e6, Quantity.STRESS, "|-50 kN| / 20 cm²"),
        ("π²·A/L²", math.pi**2 / 8000, Quantity.NUMBER, "π² · 20 cm² / (4 m)²"),
        ("√A", math.sqrt(20e-4), Quantity.SIZE, "√(20 cm²)"),
        ("λ/λ̄³", 12.5, Quantity.NUMBER, "100 / 2³"),
        ("(4·λ̄)^(1/3)", 2.0, Quantity.NUMBER, "(4 · 2)^(1 / 3)"),
        ("max(h/20, 2 cm)", 0.02, Quantity.SIZE, "max(300 mm / 20, 2 cm)"),
        ("min(h − L, 0)", -3.7, Quantity.LENGTH, "min(300 mm − 4 m, 0)"),
        ("Asw/s·h·fy", 41250.0, Quantity.FORCE, "5 cm²/m · 300 mm · 275 MPa"),
    ],
)
def test_values_are_put_in_with_their_units(formula, value, quantity, expected):
    assert with_numbers(calculation(formula, value, quantity)) == [""] * len(GIVEN) + [expected]


@pytest.mark.parametrize(
    ("formula", "value", "quantity"),
    [
        pytest.param("A·fy/γM0", 500.1e3, Quantity.FORCE, id="another value"),
        pytest.param("A·fy/γM0", 500e3, Quantity.MOMENT, id="another unit"),
        pytest.param("max(1, 2400/fy)", 1.0, Quantity.NUMBER, id="a bare number in other units"),
        pytest.param("A·fy/γM1", 500e3, Quantity.FORCE, id="an unknown symbol"),
        pytest.param("2·x", 0.0, Quantity.NUMBER, id="its own symbol"),
        pytest.param("h over L", 0.075, Quantity.NUMBER, id="words"),
        pytest.param("Npl,Rd, or less", 500e3, Quantity.FORCE, id="a lone symbol"),
        pytest.param("n − 1", 4e-5, Quantity.NUMBER, id="lost in the rounding"),
        pytest.param("h/(L − L)", math.inf, Quantity.NUMBER, id="division by zero"),
        pytest.param("√(1 − λ̄)", math.nan, Quantity.NUMBER, id="the root of a negative"),
        pytest.param("λ^λ^λ", math.inf, Quantity.NUMBER, id="overflow"),
        pytest.param("(h/L", 0.075, Quantity.NUMBER, id="an open bracket"),
        pytest.param("h/", 0.3, Quantity.SIZE, id="no divisor"),
    ],
)
def test_numbers_that_would_not_be_true_are_left_out(formula, value, quantity):
    assert with_numbers(calculation(formula, value, quantity))[-1] == ""


def test_the_ratio_has_numbers_only_where_they_give_the_utilisation():
    assert ratio(check(0.5)) == ("σ* / σu", "137.5 MPa / 275 MPa")
    assert ratio(replace(check(0.5), utilisation=0.6)) == ("σ* / σu", "")
    assert ratio(check(None)) == ("σ* / σu", "")


def test_large_figures_in_kp_and_cm_are_rounded_and_grouped():
    with presented("es", "kp"):
        assert show(-98066.5, Quantity.MOMENT) == "-1\u202f000\u202f000 kp·cm"
        assert with_numbers(calculation("Npl,Rd/A", 250e6, Quantity.STRESS))[-1] == "50\u202f990 kp / 20 cm²"
