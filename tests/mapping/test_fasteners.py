import pytest

from ifccheck.mapping.fasteners import diameter_named, fastener_grade, normal_hole, stress_area


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("8.8XOX", "8.8"),
        ("ISO 4014 M20x60 - 10.9", "10.9"),
        ("clase 4,6", "4.6"),
        ("D=3/4 L=1 3/4 Site A325N", "A325"),
        ("TR 20 A 10 t", "A10t"),
        ("8.8 or 5.6", "5.6"),
        ("7990", None),
        ("M20x10.9", None),
        ("18.8", None),
        ("washer 8.8 mm", None),
        ("A3250", None),
    ],
)
def test_a_grade_is_found_in_a_name_and_a_size_is_no_grade(text, name):
    assert getattr(fastener_grade(text), "name", None) == name


@pytest.mark.parametrize("name", ["4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9"])
def test_a_class_spells_its_strengths(name):
    hundreds, tenths = map(int, name.split("."))
    grade = fastener_grade(name)
    assert (grade.fu, grade.fy) == pytest.approx((hundreds * 100e6, hundreds * tenths * 10e6))


@pytest.mark.parametrize(
    ("size", "area"), [("M12", 84.3), ("M16", 157), ("m20", 245), ("TR 24", 353), ("M30", 561), ("3/4 in", 215.5)]
)
def test_stress_areas_are_those_of_the_thread_standards(size, area):
    assert stress_area(diameter_named(size)) * 1e6 == pytest.approx(area, rel=0.003)


def test_an_odd_size_gets_less_area_than_its_neighbours_suggest():
    assert stress_area(0.021) < stress_area(0.020) * (21 / 20) ** 2


def test_normal_holes_widen_with_the_bolt():
    assert [round(normal_hole(size / 1000) * 1000) for size in (12, 14, 16, 24, 27)] == [13, 15, 18, 26, 30]
