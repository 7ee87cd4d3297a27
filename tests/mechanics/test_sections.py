import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.mechanics.sections import build_section, general_section, transformed
from ifccheck.model.section import Dimensions, Shape

SIZES = {
    Shape.I: Dimensions(0.3, 0.15, 0.0071, 0.0107, 0.015),
    Shape.CHANNEL: Dimensions(0.2, 0.075, 0.0085, 0.0115, 0.0115, 0.006, 0.08),
    Shape.ANGLE: Dimensions(0.15, 0.09, 0.01, 0.01, 0.012, 0.006),
    Shape.TEE: Dimensions(0.15, 0.15, 0.0071, 0.0107, 0.015),
    Shape.RHS: Dimensions(0.2, 0.1, 0.008, 0.008, 0.012, 0.02),
    Shape.CHS: Dimensions(0.2, 0.2, 0.008, 0.008),
    Shape.RECTANGLE: Dimensions(0.2, 0.1),
    Shape.ROUND: Dimensions(0.05, 0.05),
    Shape.C: Dimensions(0.2, 0.07, 0.002, 0.002, 0.003, lip=0.02),
    Shape.Z: Dimensions(0.2, 0.07, 0.002, 0.002, 0.003, lip=0.02),
}
UNEQUAL_I = Dimensions(0.4, 0.2, 0.008, 0.012, b_bottom=0.3, tf_bottom=0.02)
QUARTER_TURN = np.array([[0.0, -1], [1, 0]])
PLANE_PROPERTIES = ("A", "Iy", "Iz", "Iyz", "Wel_y", "Wel_z", "Wpl_y", "Wpl_z")


def standard(shape):
    return build_section("", shape, SIZES[shape])


def box(y0, z0, y1, z1):
    return np.array([(y0, z0), (y1, z0), (y1, z1), (y0, z1)], dtype=float)


def near(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel, abs=0)


def test_a_rectangle_has_the_textbook_values():
    section, h, b = standard(Shape.RECTANGLE), 0.2, 0.1
    assert (section.Iy, section.Wel_y, section.Wpl_z) == near((b * h**3 / 12, b * h**2 / 6, h * b**2 / 4))
    assert (section.As_y, section.As_z) == near((b * h / 1.5,) * 2)
    assert (section.It, section.Wt) == near((0.229 * h * b**3, 0.246 * h * b**2), 2e-3)


def test_a_round_bar_is_exact():
    section, d = standard(Shape.ROUND), 0.05
    assert (section.Iy, section.Wpl_y, section.Wt) == near((math.pi * d**4 / 64, d**3 / 6, math.pi * d**3 / 16))
    assert section.As_z == near(0.75 * math.pi * d**2 / 4)
    assert section.fibres.max() == near(d / 2)


def test_rounding_a_square_to_a_circle_does_not_overstate_its_torsion_constant():
    It = build_section("", Shape.RECTANGLE, Dimensions(1, 1, r_edge=0.5)).It
    assert 0.85 < It / (math.pi / 32) <= 1


def test_the_shear_areas_of_a_plain_i_follow_from_its_first_moments():
    h, b, tw, tf = 0.4, 0.2, 0.008, 0.012
    section = build_section("", Shape.I, Dimensions(h, b, tw, tf))
    half = b * tf * (h - tf) / 2 + tw * (h / 2 - tf) ** 2 / 2
    assert (section.As_z, section.Wpl_y) == near((section.Iy * tw / half, 2 * half))
    assert section.As_y == near(4 / 3 * b * tf, 2e-3)


def test_the_plastic_axis_of_a_tee_halves_its_area():
    # Flange and stem are both 1000 mm², and their centroids lie 55 mm apart.
    assert build_section("", Shape.TEE, Dimensions(0.11, 0.1, 0.01, 0.01)).Wpl_y == near(1e-3 * 0.055)


@pytest.mark.parametrize("shape", SIZES)
def test_the_fibres_hold_the_outline_which_lies_about_its_centroid(shape):
    section = standard(shape)
    outer, *holes = section.outline[0]
    polygon = shapely.Polygon(outer, holes)
    assert len(section.fibres) <= 8
    assert shapely.MultiPoint(section.fibres).convex_hull.buffer(1e-9).contains(polygon)
    assert polygon.centroid.coords[0] == pytest.approx((0, 0), abs=1e-9)
    assert polygon.area == near(section.A, 2e-3)


@pytest.mark.parametrize("shape", [Shape.I, Shape.RHS, Shape.RECTANGLE])
def test_double_symmetry_gives_exact_zeros_and_the_corners_of_the_box(shape):
    section, size = standard(shape), SIZES[shape]
    assert (section.Iyz, *section.shear_centre) == (0, 0, 0)
    assert np.abs(section.fibres) == near(np.tile((size.b / 2, size.h / 2), (4, 1)))


@pytest.mark.parametrize(
    ("shape", "signs"),
    [
        (Shape.CHANNEL, (0, -1, 0)),
        (Shape.C, (0, -1, 0)),
        (Shape.TEE, (0, 0, 1)),
        (Shape.ANGLE, (-1, -1, -1)),
        (Shape.Z, (-1, 0, 0)),
    ],
)
def test_shapes_lie_as_their_ifc_profiles_do(shape, signs):
    for section in (standard(shape), general_section("", standard(shape).outline)):
        assert tuple(np.sign((section.Iyz, *section.shear_centre))) == signs


@pytest.mark.parametrize(
    ("shape", "size", "words"),
    [
        (Shape.I, Dimensions(0.2, 0.1, 0.005, 0.1), "depth"),
        (Shape.I, Dimensions(0.2, 0.1, 0.0, 0.01), "thickness"),
        (Shape.I, Dimensions(0.2, 0.1, 0.005, 0.01, 0.06), "radii"),
        (Shape.I, Dimensions(0.2, 0.1, 0.005, 0.01, slope=0.5), "slope"),
        (Shape.CHS, Dimensions(0.1, 0.1, 0.05, 0.05), "width"),
        (Shape.RHS, Dimensions(0.1, 0.1, 0.002, 0.002, 0, 0.03), "cross"),
        (Shape.C, Dimensions(0.1, 0.05, 0.002, 0.002, lip=0.05), "lips"),
        (Shape.RECTANGLE, Dimensions(0.1, math.nan), "number"),
        (Shape.RECTANGLE, Dimensions(0.1, 0), "greater than zero"),
        (Shape.ROUND, Dimensions(0.1, 0.2), "equal"),
        (Shape.GENERAL, Dimensions(0.1, 0.1), "outline"),
    ],
)
def test_impossible_dimensions_are_refused_in_plain_words(shape, size, words):
    with pytest.raises(ValueError, match=words):
        build_section("", shape, size)


@given(
    shape=st.sampled_from([Shape.I, Shape.TEE, Shape.CHANNEL, Shape.ANGLE]),
    tw=st.floats(0.004, 0.02),
    tf=st.floats(0.006, 0.02),
    fillet=st.integers(0, 15),
)
def test_the_closed_forms_for_torsion_stay_near_the_mesh_for_any_proportions(shape, tw, tf, fillet):
    section = build_section("", shape, Dimensions(0.2, 0.15, tw, tf, fillet / 10 * min(tw, tf)))
    assert section.It == near(general_section("", section.outline).It, 0.07)


def test_an_equilateral_triangle_has_saint_venants_torsion():
    section = general_section("", ((np.array([(0, 0), (1, 0), (0.5, 3**0.5 / 2)]),),))
    assert 0.995 < section.It / (3**0.5 / 80) <= 1
    assert section.Wt == near(1 / 20, 0.02)
    assert section.Iw == near(3**0.5 / 40320, 0.01)


def test_a_thin_box_far_from_the_origin_and_drawn_clockwise_follows_bredt():
    rings = (box(0, 0, 0.202, 0.102)[::-1] + 5e3, box(0.002, 0.002, 0.2, 0.1) + 5e3)
    section = general_section("", (rings,))
    assert section.It == near(4 * 0.02**2 * 0.002 / 0.6, 0.01)
    assert 0.6 < section.Wt / (2 * 0.02 * 0.002) <= 1
    size = section.dimensions
    assert (size.h, size.b, size.tw, size.tf) == near((0.102, 0.202, 0.002, 0.002))


def test_plates_that_touch_act_as_one_section():
    flanges = (box(0, 0, 0.2, 0.012),), (box(0, 0.388 + 1e-13, 0.2, 0.4),)
    section = general_section("", (*flanges, (box(0.096, 0.012, 0.104, 0.388),)))
    assert len(section.outline) == 1
    assert section.Iw == near(0.012 * 0.2**3 * 0.388**2 / 24, 0.01)
    assert section.thickness == near(0.012)


def test_separate_parts_add_their_torsion_constants():
    section = general_section("", ((box(0, 0, 0.1, 0.2),), (box(0.3, 0, 0.4, 0.2),)))
    assert section.It == near(2 * 0.2287 * 0.2 * 0.1**3, 5e-3)
    assert section.Iz == near(2 * (0.2 * 0.1**3 / 12 + 0.02 * 0.15**2))


def test_a_hole_that_touches_the_outside_leaves_the_section_open():
    hole = np.array([(0, 0.5), (0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)])
    assert general_section("", ((box(0, 0, 1, 1), hole),)).It < 3.6 * 0.1**3 / 3


def test_a_sloping_plate_does_not_overstate_its_shear_areas():
    turn = np.array([[0.8, -0.6], [0.6, 0.8]])
    section = general_section("", ((box(0, 0, 0.2, 0.01) @ turn.T,),))
    assert all(0.85 < area / (0.002 / 1.5) <= 1 for area in (section.As_y, section.As_z))
    assert section.thickness == near(0.01)


@pytest.mark.parametrize(
    "points", [[(0, 0), (1, 1), (1, 0), (0, 1)], [(0, 0), (1, 0), (2, 0)], [(0, 0), (1, 0)], [(0, math.inf)] * 3]
)
def test_an_outline_that_bounds_no_area_is_refused(points):
    with pytest.raises(ValueError, match="outline"):
        general_section("", ((np.array(points, dtype=float),),))


@pytest.mark.parametrize("matrix", [QUARTER_TURN, np.diag([-1.0, 1]), np.array([[0.8, 0.6], [0.6, -0.8]])])
def test_a_moved_section_equals_the_section_of_the_moved_outline(matrix):
    angle = standard(Shape.ANGLE)
    moved, expected = transformed(angle, matrix), general_section("", ((angle.outline[0][0] @ matrix.T,),))
    for name in PLANE_PROPERTIES:
        assert getattr(moved, name) == near(getattr(expected, name), 1e-4), name
    assert moved.shear_centre == pytest.approx(expected.shear_centre, abs=3e-3)


def test_a_quarter_turn_swaps_the_sides_of_a_box_and_makes_an_i_general():
    upright = standard(Shape.RHS)
    flat = transformed(upright, QUARTER_TURN)
    assert (flat.shape, flat.dimensions.h, flat.dimensions.b) == (Shape.RHS, 0.1, 0.2)
    assert (flat.As_y, flat.As_z) == near((upright.As_z, upright.As_y))
    assert transformed(standard(Shape.I), QUARTER_TURN).shape is Shape.GENERAL


def test_an_i_upside_down_swaps_its_flanges():
    size = transformed(build_section("", Shape.I, UNEQUAL_I), -np.eye(2)).dimensions
    assert (size.b, size.tf, size.b_bottom, size.tf_bottom) == (0.3, 0.02, 0.2, 0.012)


def test_a_section_cannot_be_stretched():
    with pytest.raises(ValueError, match="turned or mirrored"):
        transformed(standard(Shape.I), 2 * np.eye(2))
