import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist
from scipy.spatial.transform import Rotation

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.sections import SectionPlacer, default_axes
from ifccheck.mechanics.sections import build_section
from ifccheck.model.section import Dimensions, Make, Shape

IPE = ProfileRecord("IPE220", Shape.I, Dimensions(0.22, 0.11, 0.0059, 0.0092, 0.012))
ANGLE = ProfileRecord("L", Shape.ANGLE, Dimensions(0.15, 0.09, 0.01, 0.01, 0.012))
CHANNEL = ProfileRecord("U", Shape.CHANNEL, Dimensions(0.2, 0.08, 0.006, 0.011, 0.013))
FLAT = ProfileRecord("flat", Shape.RECTANGLE, Dimensions(0.1, 0.3))
SQUARE = ProfileRecord("square", Shape.RECTANGLE, Dimensions(0.2, 0.2))
TUBE = ProfileRecord("tube", Shape.CHS, Dimensions(0.1, 0.1, 0.004, 0.004))
X, Y, Z = BEAM = np.eye(3)
COLUMN = np.array([Z, -Y, X])


def turn(degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.array([[c, -s], [s, c]])


def rolled(axes, degrees):
    return np.vstack([axes[0], turn(degrees).T @ axes[1:]])


def place(profile, axes=BEAM, cardinal_point=None):
    return SectionPlacer().place(profile, axes, cardinal_point)


@given(
    base=st.sampled_from([IPE, ANGLE, CHANNEL, FLAT]),
    seed=st.integers(0, 1000),
    degrees=st.sampled_from([0, 30, 90, 180, 225, 270]),
    mirror=st.sampled_from([1, -1]),
)
def test_the_section_lies_in_the_world_as_the_file_has_it(base, seed, degrees, mirror):
    axes, matrix = Rotation.random(random_state=seed).as_matrix(), turn(degrees) * (mirror, 1)
    placed = place(ProfileRecord(base.name, base.shape, base.dimensions, transform=matrix), axes, 7)
    in_file = build_section("", base.shape, base.dimensions).outline[0][0] @ matrix.T
    expected = (in_file - in_file.max(axis=0)) @ axes[1:]
    found = (placed.section.outline[0][0] + placed.centroid) @ placed.axes[1:]
    assert cdist(found, expected).min(axis=0).max() < 1e-9
    assert placed.section.shape is base.shape
    assert placed.axes[:2] == pytest.approx(np.array([axes[0], np.cross(placed.axes[2], axes[0])]))


@pytest.mark.parametrize(
    ("profile", "axes", "z", "h"),
    [
        (IPE, rolled(BEAM, 180), Z, 0.22),
        (IPE, rolled(BEAM, 90), Y, 0.22),
        (IPE, rolled(np.array([Y, -X, Z]), -90), X, 0.22),
        (IPE, rolled(COLUMN, 180), X, 0.22),
        (FLAT, BEAM, Z, 0.1),
        (FLAT, rolled(BEAM, 90), Z, 0.3),
        (FLAT, rolled(BEAM, 45), rolled(BEAM, 45)[2], 0.1),
        (FLAT, COLUMN, Y, 0.3),
        (SQUARE, rolled(COLUMN, 90), X, 0.2),
        (TUBE, rolled(BEAM, 30), Z, 0.1),
        (TUBE, rolled(COLUMN, 30), X, 0.1),
    ],
)
def test_z_follows_the_web_or_points_up_or_along_a_columns_longer_side(profile, axes, z, h):
    placed = place(profile, axes)
    assert placed.axes[2] == pytest.approx(z)
    assert placed.section.dimensions.h == h


@pytest.mark.parametrize(
    ("point", "centroid"),
    [(1, (-0.055, 0.11)), (2, (0, 0.11)), (3, (0.055, 0.11)), (4, (-0.055, 0)), (8, (0, -0.11)), (None, (0, 0))],
)
def test_cardinal_points_match_the_buildingsmart_example(point, centroid):
    assert place(IPE, cardinal_point=point).centroid == pytest.approx(centroid)


def test_the_middle_the_centroid_and_the_shear_centre_of_a_channel_differ():
    # UPE 200: the centroid is 25.6 mm from the back of the web, and 54.1 mm from the shear centre.
    assert place(CHANNEL, cardinal_point=5).centroid == pytest.approx((0.0256 - 0.04, 0), abs=1e-4)
    assert place(CHANNEL, cardinal_point=14).centroid == pytest.approx((0, -0.1))
    assert place(CHANNEL, cardinal_point=16).centroid == pytest.approx((0.0541, 0.1), abs=1e-3)


def test_an_unknown_cardinal_point_is_a_gap():
    assert "cardinal point 25" in str(place(IPE, cardinal_point=25).gaps[0])


def test_equal_sections_are_one_instance_but_mirror_images_are_not():
    placer = SectionPlacer()
    twin = ProfileRecord(IPE.name, IPE.shape, IPE.dimensions, transform=turn(90))
    assert placer.place(IPE, rolled(BEAM, 180)).section is placer.place(twin, COLUMN).section
    assert placer.place(CHANNEL, BEAM).section is not placer.place(CHANNEL, rolled(BEAM, 180)).section


def test_a_hollow_section_with_no_radii_is_cold_formed_with_standard_corners():
    placed = place(ProfileRecord("SHS", Shape.RHS, Dimensions(0.15, 0.15, 0.004, 0.004)))
    assert placed.section.make is Make.COLD_FORMED
    assert pytest.approx(22.9e-4, rel=3e-3) == placed.section.A
    make, corners = map(str, placed.assumptions)
    assert "cold-formed" in make
    assert "EN 10219" in corners


@pytest.mark.parametrize(("given_radii", "radii"), [((0.005, 0.0075), (0.005, 0.0075)), ((0.004, 0), (0.004, 0.009))])
def test_a_hollow_section_keeps_the_radii_that_it_has(given_radii, radii):
    size = place(ProfileRecord("", Shape.RHS, Dimensions(0.1, 0.1, 0.005, 0.005, *given_radii))).section.dimensions
    assert (size.r, size.r_edge) == pytest.approx(radii)


def test_only_an_i_with_no_fillets_is_welded():
    placed = place(ProfileRecord("girder", Shape.I, Dimensions(0.5, 0.2, 0.008, 0.015)))
    assert placed.section.make is Make.WELDED
    assert "welded" in str(placed.assumptions[0])
    assert (place(IPE).section.make, place(IPE).assumptions) == (Make.ROLLED, ())


def test_an_outline_becomes_a_general_section():
    ring = np.array([(0, 0), (0.3, 0), (0, 0.1)])
    placed = place(ProfileRecord("wedge", Shape.GENERAL, outline=((ring,),)), COLUMN)
    assert placed.section.Iy == pytest.approx(0.1 * 0.3**3 / 36)


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        (ProfileRecord("{HEB}", Shape.GENERAL), "no geometry"),
        (ProfileRecord("{HEB}", Shape.I, Dimensions(0.2, 0.2, 0.009, 0.15)), "too thick"),
        (ProfileRecord("{HEB}", Shape.RHS, Dimensions(0.2, 0.2, math.nan, math.nan)), "not a number"),
    ],
)
def test_a_profile_that_is_no_section_gives_a_gap(profile, words):
    placed = place(profile)
    assert placed.section is None
    assert words in str(placed.gaps[0])
    assert "{HEB}" in str(placed.gaps[0])


def test_default_axes_point_up_or_in_a_column_along_x():
    assert default_axes(np.zeros(3), 2 * X) == pytest.approx(BEAM)
    assert default_axes(np.zeros(3), 3 * Z) == pytest.approx(COLUMN)
    assert default_axes(np.zeros(3), 4 * X + 3 * Z)[2] == pytest.approx((-0.6, 0, 0.8))
