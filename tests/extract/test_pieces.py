"""Solids made of prisms, whose areas and volumes have closed forms."""

import numpy as np
import pytest
import shapely
from scipy.spatial.transform import Rotation

from ifccheck.extract.bodies.meshes import Mesh, joined
from ifccheck.extract.panels.pieces import pieces_of
from ifccheck.extract.placements import Placement

PLAN = np.eye(3)
SIDE = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])


def prism(profile, length, axes=PLAN, origin=(0, 0, 0)):
    profile = shapely.orient_polygons(shapely.Polygon(profile))
    caps = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(profile)))
    triangles = []
    for cap in caps:
        corners = cap.exterior.coords[:3]
        triangles += [[(*p, length) for p in corners], [(*p, 0) for p in corners[::-1]]]
    for ring in (profile.exterior, *profile.interiors):
        for a, b in zip(ring.coords[:-1], ring.coords[1:], strict=True):
            triangles += [[(*a, 0), (*b, 0), (*b, length)], [(*a, 0), (*b, length), (*a, length)]]
    vertices = np.array(triangles, dtype=float).reshape(-1, 3)
    mesh = Mesh(vertices, np.arange(len(vertices)).reshape(-1, 3), np.zeros(len(triangles), dtype=int))
    return mesh.placed(Placement(np.array(origin, dtype=float), axes))


def band(points, thickness):
    return shapely.LineString(points).buffer(thickness / 2, cap_style="flat", join_style="mitre")


def sizes(pieces):
    return np.array(sorted((piece.area, piece.thickness, piece.volume) for piece in pieces))


GABLE = prism([(-4, 0), (0, 3), (4, 0), (4, 0.25), (0, 3.25), (-4, 0.25)], 10, SIDE)
STEP = prism([(0, 0), (6, 0), (6, 0.3), (9, 0.3), (9, 0.5), (5.8, 0.5), (5.8, 0.2), (0, 0.2)], 4, SIDE)
CORNER = prism(band([(0, 0), (5, 0), (5, 3)], 0.2), 3)


def test_a_gable_roof_is_two_slopes_that_meet_at_the_ridge():
    pieces = pieces_of(GABLE, False)
    assert sizes(pieces) == pytest.approx(np.array([(50, 0.2, 10)] * 2))
    assert sorted(piece.outline[:, 0].min() for piece in pieces) == pytest.approx([-4, 0], abs=1e-6)
    assert [piece.outline[:, 2].max() for piece in pieces] == pytest.approx([3.125] * 2)


def test_a_stepped_slab_covers_its_plan_once():
    pieces = pieces_of(STEP, False)
    assert sorted(piece.outline[0, 2] for piece in pieces) == pytest.approx([0.1, 0.4])
    assert sizes(pieces).sum(axis=0) == pytest.approx([36, 0.4, 4 * (9 * 0.2 + 0.2 * 0.3)])


def test_a_hollow_core_plank_has_its_full_depth_and_its_true_volume():
    section = shapely.box(0, 0, 1.2, 0.2).difference(
        shapely.MultiPoint([(0.2 * i, 0.1) for i in range(1, 6)]).buffer(0.07)
    )
    assert sizes(pieces_of(prism(section, 6, SIDE), False)) == pytest.approx(np.array([(7.2, 0.2, 6 * section.area)]))


def test_a_drop_panel_adds_weight_and_no_thickness():
    mesh = joined([prism(shapely.box(0, 0, 6, 6), 0.2), prism(shapely.box(2, 2, 4, 4), 0.15, origin=(0, 0, -0.15))])
    assert sizes(pieces_of(mesh, False)) == pytest.approx(np.array([(36, 0.2, 7.8)]))


def test_layers_drawn_as_solids_make_one_piece():
    mesh = joined([prism(shapely.box(0, 0, 6, 5), 0.2), prism(shapely.box(0, 0, 6, 5), 0.05, origin=(0, 0, 0.2))])
    assert sizes(pieces_of(mesh, False)) == pytest.approx(np.array([(30, 0.25, 7.5)]))


def test_a_corrugated_sheet_is_one_piece():
    section = band([(0.1 * i, 0.05 * (i // 2 % 2)) for i in range(12)], 0.001)
    (piece,) = pieces_of(prism(section, 5, SIDE), False)
    assert (piece.area, piece.thickness, piece.volume) == pytest.approx((5.5, 0.051, 5 * section.area), rel=0.01)


def test_a_wall_round_a_corner_is_two_walls():
    pieces = pieces_of(CORNER, True)
    assert sizes(pieces)[:, :2] == pytest.approx(np.array([(3.1 * 3, 0.2), (5.1 * 3, 0.2)]))
    assert sum(piece.volume for piece in pieces) == pytest.approx(8 * 3 * 0.2)


def test_a_curved_wall_is_followed_in_facets():
    angles = np.linspace(0, np.pi, 17)
    pieces = pieces_of(prism(band(4 * np.column_stack([np.cos(angles), np.sin(angles)]), 0.2), 3), True)
    assert len(pieces) == 16
    assert sizes(pieces).sum(axis=0) == pytest.approx([np.pi * 4.1 * 3, 16 * 0.2, np.pi * 4 * 3 * 0.2], rel=0.01)


@pytest.mark.parametrize(("mesh", "is_wall"), [(GABLE, False), (STEP, False), (CORNER, True)])
def test_turning_moving_and_noise_change_no_piece(mesh, is_wall):
    rng = np.random.default_rng(4)
    corners, triangles = np.unique(mesh.vertices, axis=0, return_inverse=True)
    noisy = Mesh(
        corners + rng.uniform(-1e-5, 1e-5, corners.shape), rng.permutation(triangles.reshape(-1, 3)), mesh.solids
    )
    moved = noisy.placed(Placement(np.array([4e5, 5e6, 30]), Rotation.from_euler("z", 0.7).as_matrix()))
    assert sizes(pieces_of(moved, is_wall)) == pytest.approx(sizes(pieces_of(mesh, is_wall)), rel=1e-3)
