import math
from dataclasses import astuple

import numpy as np
import pytest
import shapely

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.recognition import recognise
from ifccheck.mechanics.sections import build_section, outlines
from ifccheck.model.section import Dimensions, Shape

MM = 1e-3


def size(*lengths, slope=0.0, **named):
    return Dimensions(*(length * MM for length in lengths), slope=slope, **{k: v * MM for k, v in named.items()})


SECTIONS = {
    "IPE 300": (Shape.I, size(300, 150, 7.1, 10.7, 15)),
    "HEA 100": (Shape.I, size(96, 100, 5, 8, 12)),
    "IPN 200": (Shape.I, size(200, 90, 7.5, 11.3, 7.5, 4.5, slope=0.14)),
    "welded I": (Shape.I, size(900, 400, 10, 25, b_bottom=250, tf_bottom=20)),
    "UPN 200": (Shape.CHANNEL, size(200, 75, 8.5, 11.5, 11.5, 6, slope=0.08)),
    "UPE 200": (Shape.CHANNEL, size(200, 80, 6, 11, 13)),
    "L 100x10": (Shape.ANGLE, size(100, 100, 10, 10, 12, 6)),
    "L 120x80x8": (Shape.ANGLE, size(120, 80, 8, 8, 11, 5.5)),
    "L with full toes": (Shape.ANGLE, size(75, 50, 5, 5, 8, 5)),
    "bent L": (Shape.ANGLE, size(60, 40, 4, 4, 5, 9)),
    "concrete L": (Shape.ANGLE, size(600, 450, 300, 400)),
    "T 100": (Shape.TEE, size(100, 100, 11, 11, 11, 5.5)),
    "concrete T": (Shape.TEE, size(500, 700, 400, 300)),
    "RHS": (Shape.RHS, size(200, 100, 6, 6, 6, 12)),
    "SHS": (Shape.RHS, size(60, 60, 4, 4, 4, 8)),
    "box": (Shape.RHS, size(500, 300, 10, 20)),
    "flat": (Shape.RECTANGLE, size(200, 8)),
    "plain C": (Shape.C, size(120, 50, 3, 3, 4)),
    "lipped C": (Shape.C, size(200, 70, 2, 2, 3, lip=20)),
    "plain Z": (Shape.Z, size(120, 50, 3, 3, 4)),
    "lipped Z": (Shape.Z, size(200, 70, 2, 2, 3, lip=20)),
    "round": (Shape.ROUND, size(20, 20)),
    "CHS": (Shape.CHS, size(168.3, 168.3, 5, 5)),
}


def turn(angle, mirrored=False):
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, -sin], [sin, cos]]) @ np.diag([1, -1 if mirrored else 1])


def rings(shape, dimensions):
    return build_section("", shape, dimensions).outline[0]


def general(*parts, **others):
    outline = tuple(tuple(np.array(ring, dtype=float) for ring in part) for part in parts)
    return ProfileRecord("P", Shape.GENERAL, outline=outline, **others)


def scrambled(part, random, noise=0.0):
    """Turned, mirrored, moved and restarted, with points added along the edges."""
    matrix, shift = turn(random.uniform(0, 7), random.random() < 0.5), random.uniform(-5, 5, 2)
    result = []
    for ring in part:
        between = ring + random.uniform(0.1, 0.9, (len(ring), 1)) * (np.roll(ring, -1, axis=0) - ring)
        points = np.hstack([ring, between]).reshape(-1, 2)[:: random.choice([1, -1])]
        points = np.roll(points, random.integers(len(points)), axis=0)
        result.append(points @ matrix.T + shift + random.uniform(-noise, noise, points.shape))
    return result


def centred(part):
    area = shapely.Polygon(part[0], part[1:])
    return shapely.transform(area, lambda points: points - area.centroid.coords[0])


def misfit(found, part):
    built = centred([ring @ found.transform.T for ring in rings(found.shape, found.dimensions)])
    return built.symmetric_difference(centred(part)).area / built.area


@pytest.mark.parametrize("name", SECTIONS)
def test_a_section_is_found_however_it_lies(name):
    shape, dimensions = SECTIONS[name]
    random = np.random.default_rng(1)
    for _ in range(8):
        part = scrambled(rings(shape, dimensions), random, noise=2e-7)
        found = recognise(general(part))
        assert (found.name, found.shape) == ("P", shape)
        assert astuple(found.dimensions) == pytest.approx(astuple(dimensions), abs=1e-9)
        assert found.transform @ found.transform.T == pytest.approx(np.eye(2), abs=1e-12)
        assert misfit(found, part) < 0.02


@pytest.mark.parametrize("segments", [1, 2, 3])
@pytest.mark.parametrize("name", SECTIONS)
def test_coarse_fillets_give_the_true_radius(name, segments, monkeypatch):
    shape, dimensions = SECTIONS[name]
    monkeypatch.setattr(outlines, "_ARC_STEP", math.pi / 2 / segments)
    coarse = rings(shape, dimensions)
    monkeypatch.undo()
    random = np.random.default_rng(segments)
    for _ in range(4):
        found = recognise(general(scrambled(coarse, random, noise=2e-7)))
        assert found.shape is shape
        assert astuple(found.dimensions) == pytest.approx(astuple(dimensions), abs=1e-9)


@pytest.mark.parametrize("name", SECTIONS)
def test_points_that_stray_by_five_microns_do_no_harm(name):
    shape, dimensions = SECTIONS[name]
    random = np.random.default_rng(2)
    for _ in range(6):
        found = recognise(general(scrambled(rings(shape, dimensions), random, noise=5e-6)))
        assert found.shape is shape
        assert (
            pytest.approx(build_section("", shape, dimensions).A, rel=0.01)
            == build_section("", shape, found.dimensions).A
        )


def millimetres(area):
    """A shapely area in millimetres, as the parts of an outline."""
    parts = shapely.get_parts(area)
    return [[np.array(ring.coords)[:-1] * MM for ring in (part.exterior, *part.interiors)] for part in parts]


def plates(*boxes):
    return shapely.union_all([shapely.box(*box) for box in boxes])


def sheet(*points):
    return shapely.LineString(points).buffer(1, cap_style="flat", join_style="mitre")


def polygon(sides, radius):
    return shapely.Polygon([turn(2 * math.pi * side / sides) @ (radius, 0) for side in range(sides)])


def chamfered(b, h, leg):
    return shapely.box(0, 0, b, h).buffer(-leg).buffer(leg, quad_segs=1)


I_PLATES = ((-75, 0, 75, 10), (-4, 0, 4, 300), (-75, 290, 75, 300))
OTHERS = {
    "cruciform": plates((-100, -5, 100, 5), (-5, -100, 5, 100)),
    "hat": sheet((-60, 0), (-30, 0), (-30, 80), (30, 80), (30, 0), (60, 0)),
    "sigma": sheet((60, 20), (60, 0), (0, 0), (0, 45), (15, 60), (15, 140), (0, 155), (0, 200), (60, 200), (60, 180)),
    "two cells": plates((0, 0, 300, 100)) - plates((10, 10, 145, 90), (155, 10, 290, 90)),
    "two angles": plates((5, 0, 85, 8), (5, 0, 13, 80), (-85, 0, -5, 8), (-13, 0, -5, 80)),
    "I with a plate on a tip": plates(*I_PLATES, (75, 260, 83, 330)),
    "I with one long outstand": plates(*I_PLATES, (75, 290, 95, 300)),
    "channel with unequal flanges": plates((0, 0, 80, 10), (0, 0, 6, 200), (0, 190, 65, 200)),
    "tee with its web off centre": plates((-100, 0, 100, 10), (5, 0, 15, 200)),
    "box with one thick wall": plates((0, 0, 200, 200)) - plates((8, 8, 192, 188)),
    "tube with a slot off centre": plates((0, 0, 100, 100)) - plates((5, 5, 95, 95), (20, 90, 22, 110)),
    "tube with its bore off centre": polygon(32, 50) - shapely.transform(polygon(32, 45), lambda points: points + 1),
    "trapezium": shapely.Polygon([(0, 0), (300, 0), (280, 500), (20, 500)]),
    "triangle": polygon(3, 50),
    "hexagon": polygon(6, 50),
    "octagon": polygon(8, 50),
    "octagonal tube": polygon(8, 50) - polygon(8, 45),
    "ellipse": shapely.transform(polygon(48, 50), lambda points: points * (1, 1.1)),
}


@pytest.mark.parametrize("name", OTHERS)
def test_another_outline_stays_general(name):
    parts = millimetres(OTHERS[name])
    for angle in (0, 0.4, 2):
        profile = general(*([ring @ turn(angle) for ring in part] for part in parts))
        assert recognise(profile) is profile


@pytest.mark.parametrize(
    "ring",
    [
        [(0, 0), (1, 0)],
        [(0, 0), (1, 0), (2, 0), (3, 0)],
        [(0, 0), (0, 0), (0, 0), (0, 0)],
        [(0, 0), (1, 1), (1, 0), (0, 1)],
        [(0, 0), (1, 0), (1, math.nan), (0, 1)],
    ],
)
def test_an_impossible_outline_is_left_for_the_caller_to_report(ring):
    profile = general([ring])
    assert recognise(profile) is profile


def test_a_profile_without_an_outline_is_unchanged():
    for profile in (ProfileRecord("P", Shape.GENERAL), ProfileRecord("P", *SECTIONS["IPE 300"])):
        assert recognise(profile) is profile


@pytest.mark.parametrize("sides", [12, 13, 16, 24, 32])
def test_a_polygon_stands_for_the_circle_through_its_corners(sides):
    random = np.random.default_rng(sides)
    bar, tube = polygon(sides, 50), polygon(sides, 50) - polygon(sides, 46)
    found = [recognise(general(scrambled(*millimetres(area), random, noise=1e-6))) for area in (bar, tube)]
    assert [one.shape for one in found] == [Shape.ROUND, Shape.CHS]
    assert [one.dimensions for one in found] == [Dimensions(0.1, 0.1), Dimensions(0.1, 0.1, 0.004, 0.004)]


@pytest.mark.parametrize("name", ["RHS", "CHS", "box"])
@pytest.mark.parametrize("drawing", ["two rings", "no gap", 0.01, 0.2])
def test_a_tube_is_found_however_its_hole_is_drawn(name, drawing):
    shape, dimensions = SECTIONS[name]
    outer, inner = rings(shape, dimensions)
    if drawing == "two rings":
        parts = [[inner], [outer]]
    elif drawing == "no gap":
        parts = [[np.vstack([outer, outer[:1], inner[:1], inner[::-1]])]]
    else:
        parts = millimetres(shapely.Polygon(outer / MM, [inner / MM]) - shapely.box(0, 0, 999, drawing))
    found = recognise(general(*parts))
    assert found.shape is shape
    assert astuple(found.dimensions) == pytest.approx(astuple(dimensions), abs=1e-9)


def test_plates_that_touch_are_one_section():
    boxes = ((-75, 0, 75, 10), (-4, 10.000001, 4, 290), (-75, 290, 75, 300))
    found = recognise(general(*(millimetres(shapely.box(*box))[0] for box in boxes)))
    assert (found.shape, found.dimensions) == (Shape.I, Dimensions(0.3, 0.15, 0.008, 0.01))


@pytest.mark.parametrize(("b", "h", "leg"), [(300, 500, 10), (300, 300, 25), (150, 150, 20)])
def test_chamfers_on_a_rectangle_are_taken_off_its_area(b, h, leg):
    found = recognise(general(*millimetres(chamfered(b, h, leg))))
    area = build_section("", found.shape, found.dimensions).A
    assert found.shape is Shape.RECTANGLE
    assert area == pytest.approx((b * h - 2 * leg**2) * MM**2, rel=1e-3)


@pytest.mark.parametrize(("name", "degrees", "expected"), [("SHS", 100, 10), ("SHS", -60, 30), ("IPE 300", 170, -10)])
def test_of_equal_positions_the_least_turn_is_taken(name, degrees, expected):
    matrix = turn(math.radians(degrees), mirrored=True)
    part = rings(*SECTIONS[name])
    for profile in (general([ring @ matrix.T for ring in part]), general(part, transform=matrix)):
        assert recognise(profile).transform == pytest.approx(turn(math.radians(expected)))


@pytest.mark.parametrize("name", ["L 100x10", "SHS", "UPN 200", "lipped Z"])
def test_noise_does_not_turn_a_section_that_lies_in_its_standard_position(name):
    random = np.random.default_rng(3)
    part = [ring + random.uniform(-1e-6, 1e-6, ring.shape) for ring in rings(*SECTIONS[name])]
    assert np.array_equal(recognise(general(part)).transform, np.eye(2))


def test_the_profile_keeps_its_own_turn():
    part, own = [ring @ turn(1, mirrored=True).T for ring in rings(*SECTIONS["L 120x80x8"])], turn(0.5)
    assert misfit(recognise(general(part, transform=own)), [ring @ own.T for ring in part]) < 1e-6


def test_noisy_copies_of_an_inch_size_are_equal():
    random, part = np.random.default_rng(4), rings(Shape.ANGLE, size(88.9, 76.2, 9.525, 9.525))
    assert len({recognise(general(scrambled(part, random, noise=2e-7))).dimensions for _ in range(20)}) == 1


def test_a_fit_never_overstates_a_random_outline_of_plates():
    random, recognised = np.random.default_rng(5), 0
    for _ in range(300):
        corners = random.integers(0, 4, (random.integers(1, 4), 2)) * 40
        area = plates(*np.hstack([corners, corners + random.choice([10, 11, 50, 90, 130], corners.shape)]))
        parts = millimetres(area)
        found = recognise(general(*parts))
        if found.shape is not Shape.GENERAL:
            recognised += 1
            assert 0.985 <= build_section("", found.shape, found.dimensions).A / (area.area * MM**2) <= 1.01
            assert misfit(found, parts[0]) < 0.05
    assert recognised > 100
