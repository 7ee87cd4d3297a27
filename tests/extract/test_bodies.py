import math

import numpy as np
import pytest
from pytest import approx

from ifccheck.extract.bodies.meshes import Meshes
from ifccheck.extract.records import Feature
from ifccheck.model.section import Shape
from tests.extract.solids import Model, X, Y, Z, section

I_AREA = 2 * 0.2 * 0.02 + 0.36 * 0.01


@pytest.fixture
def model():
    return Model()


def ends(body):
    return np.array(sorted([body.start.tolist(), body.end.tolist()], key=sum))


def runs(body, start, end, within=1e-4):
    along = abs(body.axes[0] @ np.subtract(end, start)) == approx(math.dist(start, end))
    return along and ends(body) == approx(np.array([start, end]), abs=within)


def test_a_backward_extrusion_keeps_its_profile_unmirrored(model):
    body = model.body(model.bar(model.i_shape(), towards=(0, 0, -1)))
    assert runs(body, (-6, 0, 0), (0, 0, 0))
    assert (body.profile.shape, body.profile.name, body.features) == (Shape.I, "I400", set())
    assert body.profile.transform == approx(np.eye(2))
    assert body.axes == approx(np.eye(3))


def test_a_skew_extrusion_has_the_section_square_to_its_axis(model):
    body = model.body(model.bar(model.rectangle(0.2, 0.5), 5, towards=(0, 3, 4)))
    assert (body.profile.dimensions.b, body.profile.dimensions.h) == approx((0.2, 0.4))
    assert runs(body, (-0.12, 0, -0.09), (4.12, 0, 3.09))


def test_a_mapped_item_scales_section_length_and_axis(model):
    axis = model.mapped(model.line([(0, 0, 0.2), (6, 0, 0.2)]), "Axis", 2.0)
    read = model.read(model.mapped(model.bar(model.i_shape()), scale=2.0), axis=axis)
    assert read.body.profile.dimensions.h == approx(0.8)
    assert runs(read.body, (0, 0, 1), (12, 0, 1))
    assert read.axis == approx(np.array([(0, 0, 1.4), (12, 0, 1.4)]))


@pytest.mark.parametrize("holed", [False, True])
def test_a_shifted_and_mirrored_angle_lies_on_its_centroid(model, holed):
    shift = model.new("IfcAxis2Placement2D", model.point((0.1, 0.1)))
    angle = model.new("IfcLShapeProfileDef", "AREA", "L", shift, 0.2, 0.2, 0.02)
    mirror = [model.direction((-1, 0)), model.direction((0, 1)), model.point((0, 0))]
    operator = model.new("IfcCartesianTransformationOperator2D", *mirror)
    derived = model.new("IfcDerivedProfileDef", "AREA", None, angle, operator)
    holes = [model.across(model.circle(0.08), 0.1, x=3, z=0.1)] if holed else []
    body = model.body(model.bar(derived), less=holes)
    offset = (0.2 * 0.1 + 0.18 * 0.01) / 0.38
    assert runs(body, (0, -offset, offset), (6, -offset, offset))
    assert body.profile.transform == approx(np.diag([-1, 1]))
    assert body.features == ({Feature.OPENING} if holed else set())


def test_an_outline_is_cleaned_centred_and_turned_to_its_edges(model):
    body = model.body(model.bar(model.polygon((0, 0), (0.2, 0.15), (0.4, 0.3), (0.34, 0.38), (-0.06, 0.08))))
    ((ring,),) = body.profile.outline
    assert np.abs(ring) == approx(np.tile([0.25, 0.05], (4, 1)))
    assert body.profile.name == "Drawn"
    assert runs(body, (0, 0.17, 0.19), (6, 0.17, 0.19))


def test_an_extrusion_of_the_side_view_runs_the_long_way(model):
    body = model.body(model.across(model.rectangle(6, 0.5), 0.3, x=3))
    assert runs(body, (0, 0, 0), (6, 0, 0))
    assert section(body).bounds == approx((-0.15, -0.25, 0.15, 0.25))


def test_stubs_and_squat_columns_keep_their_direction(model):
    assert runs(model.body(model.bar(model.i_shape(), 0.1)), (0, 0, 0), (0.1, 0, 0))
    squat = model.new("IfcExtrudedAreaSolid", model.rectangle(0.9, 0.4), None, model.direction(Z), 0.5)
    assert runs(model.body(squat, ifc_class="IfcColumn"), (0, 0, 0), (0, 0, 0.5))
    short = model.body(model.bar(model.rectangle(0.3, 0.6), 0.25), axis=model.line([(0, 0, 0), (0.5, 0, 0)]))
    assert runs(short, (0, 0, 0), (0.25, 0, 0))


@pytest.mark.parametrize("run", [0.1, 1, 2.5])
def test_a_skew_end_cut_is_no_feature(model, run):
    body = model.body(model.clipped(model.bar(model.i_shape()), (5, 0, 0), (1, 0, run)))
    assert runs(body, (0, 0, 0), (5 + 0.2 * run, 0, 0))
    assert (body.profile.shape, body.features) == (Shape.I, set())


def test_a_clipping_along_the_member_is_a_taper(model):
    body = model.body(model.clipped(model.bar(model.rectangle(0.2, 0.4)), (3, 0, 0.2), (0.05, 0, 1)))
    assert body.features == {Feature.TAPER}


@pytest.mark.parametrize(
    ("width", "depth", "x", "z", "features"),
    [
        (0.3, 0.2, 2.17, 0, {Feature.OPENING}),
        (0.05, 0.05, 0.31, 0, {Feature.OPENING}),
        (0.02, 0.2, 4.4, 0, {Feature.OPENING}),
        (0.06, 0.022, 0.1, 0, set()),
        (0.3, 0.1, 0, 0.2, {Feature.COPE}),
        (0.1, 0.1, 3.3, 0.2, {Feature.TAPER}),
        (4, 0.1, 0, 0.2, {Feature.TAPER}),
        (0.3, 1, 3, 0, {Feature.COPE}),
    ],
)
def test_a_cut_is_named_by_its_size_and_place(model, width, depth, x, z, features):
    body = model.body(model.bar(model.i_shape()), less=[model.across(model.rectangle(width, depth), x=x, z=z)])
    assert (body.profile.shape, body.features) == (Shape.I, features)
    assert runs(body, (0, 0, 0), (6, 0, 0))


@pytest.mark.parametrize(("diameter", "features"), [(0.026, set()), (0.042, {Feature.OPENING})])
@pytest.mark.parametrize("shape", ["I", "solid", "tube"])
def test_round_holes_count_from_forty_millimetres(model, shape, diameter, features):
    tube = model.new("IfcCircleHollowProfileDef", "AREA", None, None, 0.1, 0.008)
    profile = {"I": model.i_shape(), "solid": model.rectangle(0.3, 0.5), "tube": tube}[shape]
    holes = [model.across(model.circle(diameter), x=1 + 0.07 * number) for number in range(3)]
    body = model.body(model.bar(profile), less=holes)
    assert body.features == features
    assert body.profile.dimensions


def test_a_beam_that_is_mostly_openings_has_its_full_section(model):
    holes = [model.across(model.rectangle(0.8, 0.25), x=x + 0.5) for x in range(6)]
    body = model.body(model.bar(model.i_shape()), less=holes)
    assert (body.profile.shape, body.features) == (Shape.I, {Feature.OPENING})


@pytest.mark.parametrize(
    "soffit",
    [
        [(0, -0.7), (0.8, -0.4), (6, -0.4)],
        [(0, -0.15), (1.1, -0.4), (6, -0.4)],
        [(0, -0.4), (4, -0.4), (4, -0.6), (4.3, -0.6), (4.5, -0.4), (6, -0.4)],
    ],
    ids=["haunch", "tapered end", "corbel"],
)
def test_a_change_of_depth_is_a_taper_beside_the_prevailing_section(model, soffit):
    body = model.body(model.across(model.polygon(*soffit, (6, 0), (0, 0)), 0.3))
    assert body.features == {Feature.TAPER}
    assert runs(body, (0, 0, -0.2), (6, 0, -0.2))
    assert section(body).area == approx(0.12)


@pytest.mark.parametrize("depth", [0.39, 0.8])
def test_a_tapered_extrusion_is_a_taper(model, depth):
    sweep = model.system(z=X, x=Y), model.direction(Z), 6.0
    body = model.body(model.new("IfcExtrudedAreaSolidTapered", model.i_shape(), *sweep, model.i_shape(depth)))
    assert body.features == {Feature.TAPER}
    assert runs(body, (0, 0, 0), (6, 0, 0))


def test_a_beam_cut_by_its_slab_has_the_section_that_is_left(model):
    slab = model.across(model.rectangle(6, 0.2), x=3.15, z=0.25)
    body = model.body(model.bar(model.rectangle(0.3, 0.5)), less=[slab])
    assert section(body).area == approx(0.3 * 0.4)
    assert body.features == {Feature.COPE}


@pytest.mark.parametrize("web_depth", [0.36, 0.38], ids=["abutting", "overlapping"])
def test_plates_make_one_section_and_an_end_plate_is_no_feature(model, web_depth):
    flanges = [model.bar(model.rectangle(0.2, 0.02), at=(0, 0, z)) for z in (-0.19, 0.19)]
    end_plate = model.bar(model.rectangle(0.25, 0.5), 0.02, at=(6, 0, 0))
    body = model.body(*flanges, model.bar(model.rectangle(0.01, web_depth)), end_plate)
    assert [len(ring) for part in body.profile.outline for ring in part] == [12]
    assert (section(body).area, body.features) == (approx(I_AREA, rel=1e-4), set())


def test_plates_that_box_a_short_stretch_do_not_set_the_section(model):
    plates = [model.bar(model.rectangle(0.01, 0.36), 0.8, at=(2.6, y, 0)) for y in (-0.095, 0.095)]
    body = model.body(model.bar(model.i_shape()), *plates)
    assert (body.profile.shape, body.features) == (Shape.I, {Feature.TAPER})


@pytest.mark.parametrize("fault", ["none", "flipped", "open"])
def test_a_tessellated_tube_is_read_however_it_is_turned_or_wound(model, fault):
    tube = model.new("IfcRectangleHollowProfileDef", "AREA", None, None, 0.1, 0.2, 0.01)
    solid = model.element(model.bar(tube), system=model.system((5e5, 4e6, 0), (0, -3, 4), (0, 4, 3)))
    mesh = Meshes(model.source()).of(solid)
    triangles = mesh.triangles.copy()
    if fault == "flipped":
        triangles[::3] = triangles[::3, ::-1]
    if fault == "open":
        triangles = np.delete(triangles, np.linalg.norm(mesh.faces, axis=1).argmax(), axis=0)
    body = model.body(model.triangles(mesh.vertices, triangles))
    assert runs(body, (5e5, 4e6, 0), (5e5, 4e6 + 4.8, 3.6))
    assert (section(body).area, body.features) == (approx(0.02 - 0.08 * 0.18, rel=1e-3), set())


@pytest.mark.parametrize("degrees", [10, 90, 200])
def test_an_arc_has_its_path_and_the_section_square_to_it(model, degrees):
    hinge = model.new("IfcAxis1Placement", model.point((5, 0, 0)), model.direction(Y))
    body = model.body(model.new("IfcRevolvedAreaSolid", model.i_shape(), model.system(), hinge, math.radians(degrees)))
    assert Feature.CURVE in body.features
    assert section(body).area == approx(I_AREA, rel=0.01)
    assert np.linalg.norm(body.path - (5, 0, 0), axis=1) == approx(5, abs=0.02)
    assert np.linalg.norm(np.diff(body.path, axis=0), axis=1).sum() == approx(5 * math.radians(degrees), rel=0.02)


@pytest.mark.parametrize(("rise", "features"), [(0.008, set()), (0.1, {Feature.CURVE}), (1.5, {Feature.CURVE})])
def test_a_kink_is_a_curve_but_a_camber_is_not(model, rise, features):
    side = model.polygon((0, 0), (3, rise), (6, 0), (6, 0.4), (3, rise + 0.4), (0, 0.4))
    body = model.body(model.across(side, 0.2))
    assert body.features == features
    assert section(body).area == approx(0.08 * 3 / math.hypot(3, rise), rel=0.01)


def test_a_meshed_circle_in_feet_keeps_its_area():
    model = Model(0.3048)
    rod = model.new("IfcSweptDiskSolid", model.line([(0, 0, 0), (10, 0, 0)]), 0.05)
    body = model.body(rod, system=model.system((1e6, 0, 0)))
    assert runs(body, (304800, 0, 0), (304803.048, 0, 0))
    assert section(body).area == approx(math.pi * 0.01524**2, rel=0.01)


def test_a_mesh_is_the_sum_of_the_parts_less_their_openings(model):
    hole = model.across(model.rectangle(1, 0.1), x=3)
    parts = [model.element(model.bar(model.rectangle(0.2, 0.5), at=(x, 0, 0)), less=[hole]) for x in (0, 6)]
    whole = model.element(ifc_class="IfcSlab")
    model.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
    assert Meshes(model.source()).of(whole).volume == approx(12 * 0.1 - 0.02)
    assert Meshes(model.source()).of(model.element()) is None


@pytest.mark.parametrize("fault", ["no depth", "in its plane", "huge", "loop", "cut from itself"])
def test_degenerate_geometry_is_a_problem_that_names_the_entity(model, fault):
    length = {"no depth": 0, "huge": 1e300}.get(fault, 6)
    solid = model.bar(model.i_shape(), length, towards=X if fault == "in its plane" else Z)
    if fault == "loop":
        solid = model.clipped(solid, (5, 0, 0), X)
        solid.FirstOperand = solid
    if fault == "cut from itself":
        solid = model.clipped(solid, (5, 0, 0), X)
        solid.SecondOperand = solid
    read = model.read(solid)
    assert read.body is None
    assert f"#{solid.id()} " in str(read.problems[0])


def test_an_element_with_only_an_axis_has_no_body(model):
    read = model.read(axis=model.line([(0, 0), (4, 3)]))
    assert read.body is None
    assert "has no body" in str(read.problems[0])
    assert read.axis == approx(np.array([(0, 0, 0), (4, 3, 0)]))
