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
