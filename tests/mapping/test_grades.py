import pytest

from ifccheck.mapping.grades import find_grade, grade_named
from ifccheck.mapping.tables import read_table
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import InputError

KGF_CM2, KSI = 0.0980665, 6.894757


@pytest.mark.parametrize(
    ("text", "kind", "mpa"),
    [
        ("S 235", "steel", 235),
        ("STEEL/S275JR", "steel", 275),
        ("AceroS355J2+N", "steel", 355),
        ("S355 / S235", "steel", 235),
        ("A-42b", "steel", 2600 * KGF_CM2),
        ("A36", "steel", 36 * KSI),
        ("A572 Grade 42", "steel", 42 * KSI),
        ("A992Fy50", "steel", 50 * KSI),
        ("A500-GR.B", "steel", 42 * KSI),
        ("A500GrB46", "steel", 46 * KSI),
        ("A53 Steel Pipe: fu=60  fy=35", "steel", 35 * KSI),
        ("Metal - Steel 43-275", "steel", 275),
        ("Metal - Steel - 345 MPa", "steel", 345),
        ("fu = 510 MPa, fy = 355 N/mm²", "steel", 355),
        ("St52-3", "steel", 355),
        ("F-24", "steel", 240),
        ("Q345B", "steel", 345),
        ("MR 250", "steel", 250),
        ("300PLUS", "steel", 320),
        ("C30/37 | EN 1992-1-1:2004/A1:2014", "concrete", 30),
        ("C25/30 MPa", "concrete", 25),
        ("HA-25/B/20/IIa", "concrete", 25),
        ("H-175", "concrete", 175 * KGF_CM2),
        ("H-21", "concrete", 21),
        ("C25", "concrete", 20),
        ("fcu=30", "concrete", 24),
        ("f'c=210", "concrete", 210 * KGF_CM2),
        ("4000Psi", "concrete", 4 * KSI),
        ("混凝土 - 预制混凝土 - 35 MPa", "concrete", 35),
    ],
)
def test_a_name_gives_its_strength(text, kind, mpa):
    found_kind, grade = find_grade(text)
    assert (found_kind, grade.strength()) == (kind, pytest.approx(mpa * 1e6))


@pytest.mark.parametrize(
    "text",
    [
        *("", "S335J0", "S2750", "C24", "C25/31", "A572", "A500 black", "Stahl F30", "fu=510 MPa", "E=210000 MPa"),
        *("S460x81.4", "C30x30", "H 200 mm", "HEA36", "25/30 MPa", "S355 and C30/37"),
    ],
)
def test_a_name_that_only_looks_like_a_grade_gives_none(text):
    assert find_grade(text) is None


@pytest.mark.parametrize(
    ("name", "mm", "mpa"),
    [("S275", 16, 275), ("S275", 16.1, 265), ("S355", 63, 335), ("S235", 150, 195), ("A52", 35, 3600 * KGF_CM2)],
)
def test_yield_falls_with_thickness(name, mm, mpa):
    assert grade_named(name)[1].strength(mm / 1000) == pytest.approx(mpa * 1e6)


@pytest.mark.parametrize(("name", "mm"), [("S275", 151), ("A37", 41), ("A42", 41), ("A52", 36), ("345 MPa", 41)])
def test_nothing_is_guaranteed_beyond_the_last_thickness(name, mm):
    assert grade_named(name)[1].strength(mm / 1000) is None


@pytest.mark.parametrize("kind", [MaterialKind.STEEL, MaterialKind.CONCRETE])
def test_every_listed_choice_can_be_typed_and_its_steps_are_in_order(kind):
    for row in read_table(f"{kind}_grades.csv"):
        _, grade = grade_named(row["grade"].lower(), kind)
        thicknesses, strengths = zip(*grade.strengths, strict=True)
        assert grade.name == row["grade"]
        assert list(thicknesses) == sorted(set(thicknesses))
        assert list(strengths) == sorted(strengths, reverse=True)
        assert grade.fu is None or grade.fu > strengths[0]


@pytest.mark.parametrize("text", ["S257", "C30/37"])
def test_a_wrong_steel_grade_is_quoted_with_the_choices(text):
    with pytest.raises(InputError, match=f'"{text}".*S235, S275') as error:
        grade_named(text, MaterialKind.STEEL)
    assert "HA-25" not in str(error.value)
