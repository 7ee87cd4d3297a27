import pytest

from ifccheck.extract.materials import described
from ifccheck.extract.records import MaterialRecord
from ifccheck.mapping.grades import bar_grade, find_grade, grade_named
from ifccheck.mapping.materials import COMPOSITE, MaterialMapper


def mapped(*names, stated=(), default=None):
    return MaterialMapper(default).map(described([MaterialRecord(name) for name in names], list(stated)))


def identity(result):
    return result.material.kind.value, result.material.grade and result.material.grade.name


@pytest.mark.parametrize(
    ("names", "stated", "expected"),
    [
        ([], ["S275J0"], ("steel", "S275")),
        (["<Unnamed>"], ["Metal - Steel 43-275"], ("steel", "Grade 43")),
        (["staal"], ["S355J2"], ("steel", "S355")),
        (["Paint - white"], ["Steel S235"], ("steel", "S235")),
        (["Concrete"], ["C30"], ("concrete", "C30")),
        (["STEEL/S355JR"], ["S235JR"], ("steel", "S235")),
        (["Timber"], ["S235"], ("unknown", None)),
        (["Concrete"], ["S235"], ("unknown", None)),
        (["Steel - 500 MPa"], ["B500B"], ("steel", None)),
        (["S275", "Paint"], [], ("steel", "S275")),
        (["Fire protection", "S275"], [], ("steel", "S275")),
        (["Gypsum board", "Steel"], ["S355"], ("steel", "S355")),
        (["S355", "S235"], [], ("steel", "S235")),
        (["S355", "Steel"], [], ("steel", None)),
        (["C30/37", "B500B"], [], ("concrete", "C30/37")),
        (["Reinforced concrete C25/30", "Reinforcing steel"], [], ("concrete", "C25/30")),
        (["S275", "Timber"], [], ("unknown", None)),
        (["S275", "Unobtainium"], [], ("unknown", None)),
    ],
)
def test_properties_and_lists_give_the_material_and_the_weakest_grade(names, stated, expected):
    result = mapped(*names, stated=stated)
    assert identity(result) == expected
    assert bool(result.gaps) == (expected[1] is None)


def test_steel_with_concrete_is_composite():
    assert mapped("S355", "Paint", "C30/37").gaps == (COMPOSITE,)


@pytest.mark.parametrize(
    ("name", "megapascals"),
    [
        ("B 400 S", 400),
        ("REBAR_MESH/B500", 500),
        ("B500B", 500),
        ("B-500-SD", 500),
        ("AEH-400N", 402.1),
        ("AEH 500 F", 500.1),
        ("AE-215L", 215.7),
        ("6.3 CA-50", 500),
        ("ADN 420 S", 420),
        ("Rebar - ASTM A615 - Grade 60", 413.7),
        ("Grade 60", 413.7),
        ("FeB500 HWL", 500),
        ("HRB400E", 400),
        ("D500N", 500),
        ("500N", 500),
    ],
)
def test_a_bar_grade_is_found_and_is_no_structural_grade(name, megapascals):
    assert bar_grade(name).strength == pytest.approx(megapascals * 1e6, rel=1e-3)
    assert find_grade(name) is None


@pytest.mark.parametrize("name", ["S500", "A572 Grade 60", "B25", "HEB500", "HE 400 B", "B500x300", "ASTM A500 B"])
def test_other_grades_and_sections_are_no_bar_grades(name):
    assert bar_grade(name) is None


@pytest.mark.parametrize("name", ["B500B", "STEEL/B500B", "Steel B500S fy=500", "Rebar 500 MPa"])
def test_a_beam_of_bar_steel_has_no_grade_even_with_a_default(name):
    result = mapped(name, default=grade_named("S355")[1])
    assert result.material.grade is None
    assert result.gaps


def test_only_a_recalled_grade_says_that_it_is():
    def says_recalled(result):
        return any("recalled" in str(note) for note in result.assumptions)

    assert says_recalled(mapped("Q390"))
    assert says_recalled(MaterialMapper().replace(mapped("S275"), "Q390"))
    assert not says_recalled(mapped("S275"))
