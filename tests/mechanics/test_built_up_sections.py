import numpy as np
import pytest
import shapely

from ifccheck.mapping.sections import typed_section
from ifccheck.mechanics.sections import build_section, general_section, transformed
from ifccheck.mechanics.sections.thinning import thinned
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.text import InputError

# UPN 200 in the makers' tables.
A, IY, IZ, BACK_TO_CENTROID = 32.2e-4, 1910e-8, 148e-8, 0.0201


@pytest.mark.parametrize(
    ("name", "arm"), [("2UPN200 back 10", 0.005 + BACK_TO_CENTROID), ("2 x UPN 200 toe 150", 0.15 - BACK_TO_CENTROID)]
)
def test_two_channels_follow_the_parallel_axis_theorem(name, arm):
    section, chord = typed_section(name), typed_section("UPN200")
    assert (section.A, section.Iy, section.Iz) == pytest.approx((2 * A, 2 * IY, 2 * (IZ + A * arm**2)), rel=0.005)
    assert (section.It, section.Iw, section.Wt) == pytest.approx((2 * chord.It, 2 * chord.Iw, 2 * chord.Wt), abs=1e-15)
    assert (section.Iyz, *section.shear_centre) == (0, 0, 0)


@pytest.mark.parametrize(
    ("name", "b", "h"),
    [
        ("2L80x8 back 10", 170, 80),
        ("2L80x8 star 10", 170, 170),
        ("2L100x50x8 back 10", 110, 100),
        ("2L100x50x8 back 10 SLBB", 210, 50),
        ("2IPE200 side 150", 350, 200),
        ("4L80x8 box 400x300", 400, 300),
        ("2L4X4X1/2X3/8", 212.725, 101.6),
        ("2L6X4X1/2X3/4LLBB", 222.25, 152.4),
    ],
)
def test_a_name_gives_the_outer_size(name, b, h):
    size = typed_section(name).dimensions
    assert (size.b, size.h) == pytest.approx((b / 1000, h / 1000))


@pytest.mark.parametrize("name", ["2UPN200", "2UPN200 star 10", "4L80x8 box 100x300", "2L6X4X1/2", "2L80x8 back -5"])
def test_a_name_that_is_unclear_or_impossible_is_refused(name):
    with pytest.raises(InputError):
        typed_section(name)


def test_a_quarter_turn_takes_the_chords_along():
    section = typed_section("2L80x8 back 10")
    turned = transformed(section, np.array([[0.0, -1.0], [1.0, 0.0]]))
    assert turned.shape is Shape.BUILT_UP
    assert sum(each.section.Iy + each.section.A * each.z**2 for each in turned.chords) == pytest.approx(section.Iz)


def area(section):
    return shapely.MultiPolygon([(part[0], part[1:]) for part in section.outline])


NAMES = (
    "IPE300",
    "UPN200",
    "L100x50x8",
    "1/2IPE300",
    "RHS200x100x6",
    "CHS193.7x8",
    "PL10x200",
    "D20",
    "2L80x8 star 10",
)
SECTIONS = [
    *map(typed_section, NAMES),
    build_section("Z", Shape.Z, Dimensions(0.2, 0.07, 0.004, 0.004, r=0.004, lip=0.02)),
    build_section("Unequal", Shape.I, Dimensions(0.4, 0.3, 0.008, 0.02, b_bottom=0.15, tf_bottom=0.012)),
    general_section("Outline", typed_section("UPE200").outline),
]


@pytest.mark.parametrize("matrix", [[[1, 0], [0, 1]], [[-1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, -1], [1, 0]]])
@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.name)
def test_a_loss_erodes_every_face_however_the_section_lies(section, matrix):
    section = transformed(section, np.array(matrix, dtype=float))
    thin, eroded = thinned(section, 0.001), area(section).buffer(-0.001, join_style="mitre")
    assert thin.shape is section.shape and thin.thickness == pytest.approx(section.thickness - 0.002)
    assert area(thin).area == pytest.approx(eroded.area, rel=0.005)
    moved = shapely.transform(eroded, lambda points: points - shapely.get_coordinates(eroded.centroid))
    assert area(thin).symmetric_difference(moved).area < 0.03 * eroded.area


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.name)
def test_a_loss_that_eats_a_plate_is_refused(section):
    thinnest = 0.006 if section.shape is Shape.GENERAL else section.dimensions.tw or section.thickness
    with pytest.raises(ValueError, match="plate"):
        thinned(section, thinnest / 2)
