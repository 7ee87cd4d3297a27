import math

import numpy as np
import pytest

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from tests.extract.rebar_files import Bars, floats

BENT = [(0, 0, 0), (1, 0, 0), (1, 0, 0.5)]
RADIUS = 0.1
ROUNDED = 1 + RADIUS * math.pi / 2 + 0.5


def read(model):
    return read_model(open_model(model.file)).rebar


def length(record):
    return np.linalg.norm(np.diff(record.line, axis=0), axis=1).sum()


def trimmed(model, basis, first, last, sense=True):
    def trim(value):
        return [model.at(value) if isinstance(value, tuple) else model.file.createIfcParameterValue(float(value))]

    return model.file.createIfcTrimmedCurve(basis, trim(first), trim(last), sense, "UNSPECIFIED")


def circle(model, centre, radius):
    return model.file.createIfcCircle(model.file.createIfcAxis2Placement3D(model.at(centre)), radius)


def composite(model, arc_ends=(-math.pi / 2, 0), backwards=False):
    file = model.file
    line = file.createIfcLine(model.at((0, 0, 0)), file.createIfcVector(model.towards((1, 0, 0)), 1.0))
    arc = trimmed(model, circle(model, (1, 0.1, 0), RADIUS), *arc_ends[:: -1 if backwards else 1], not backwards)
    parts = [
        (True, trimmed(model, line, 0, 1)),
        (not backwards, arc),
        (True, model.chain([(1.1, 0.1, 0), (1.1, 0.6, 0)])),
    ]
    return file.createIfcCompositeCurve([file.createIfcCompositeCurveSegment("CONTINUOUS", *each) for each in parts])


def indexed(model, middle=math.pi / 4):
    file = model.file
    on_arc = (1 + RADIUS * math.sin(middle), RADIUS * (1 - math.cos(middle)), 0)
    points = [floats(each) for each in [(0, 0, 0), (1, 0, 0), on_arc, (1.1, 0.1, 0), (1.1, 0.6, 0)]]
    segments = [file.createIfcLineIndex((1, 2)), file.createIfcArcIndex((2, 3, 4)), file.createIfcLineIndex((4, 5))]
    return file.createIfcIndexedPolyCurve(file.createIfcCartesianPointList3D(points), segments)


@pytest.mark.parametrize("last", [None, 1.0, 3.0, 92.0, 2 + math.pi / 2])
@pytest.mark.parametrize(
    "curve",
    [
        composite,
        indexed,
        lambda model: indexed(model, 0.2),
        lambda model: composite(model, (270, 360)),
        lambda model: composite(model, ((1, 0, 0), (1.1, 0.1, 0))),
        lambda model: composite(model, backwards=True),
    ],
)
def test_a_bent_bar_is_read_whole_in_every_spelling(curve, last):
    model = Bars()
    model.holding("bar", [model.disk(curve(model), 0.012, 0.0, last)])
    (bar,) = read(model)
    assert (bar.diameter, length(bar)) == pytest.approx((0.012, ROUNDED), rel=2e-3)
    assert bar.line[[0, -1]] == pytest.approx(np.array([(0, 0, 0), (1.1, 0.6, 0)]))
    assert np.linalg.norm(bar.line[1:-1] - (1, 0.1, 0), axis=1) == pytest.approx(RADIUS)


def test_parameters_within_the_curve_shorten_the_bar():
    model = Bars()
    model.holding("bar", [model.disk(model.chain(BENT), 0.012, 0.25, 1.5)])
    assert read(model)[0].line.tolist() == [[0.25, 0, 0], [1, 0, 0], [1, 0, 0.25]]


def test_a_whole_circle_is_a_hoop():
    model = Bars()
    model.holding("bar", [model.disk(circle(model, (0, 0, 0), 0.3))])
    assert length(read(model)[0]) == pytest.approx(0.6 * math.pi, rel=5e-3)


def test_each_mapped_wire_of_a_mesh_is_a_bar_and_a_repeated_one_counts_once():
    model = Bars()
    file = model.file
    wire = model.body_of([model.disk(model.chain(BENT), 0.006)])
    source = file.createIfcRepresentationMap(file.createIfcAxis2Placement3D(model.at((0, 0, 0))), wire)
    targets = [file.createIfcCartesianTransformationOperator3D(None, None, model.at((0, y, 0))) for y in (0, 1, 2, 2)]
    model.holding("mesh", [file.createIfcMappedItem(source, each) for each in targets], "IfcReinforcingMesh")
    record = read_model(open_model(file))
    assert [bar.line[0, 1] for bar in record.rebar] == [0, 1, 2]
    assert "count once: 1, namely mesh" in str(record.warnings[-1])


def faceted(model, sides, y=0.0):
    """The bent bar, 20 mm thick, with a mitre at its corner."""
    angles = np.arange(sides) * math.tau / sides
    ups = [(0, 0, 1), (-1, 0, 1), (-1, 0, 0)]
    rings = [
        [
            model.at(np.add(at, (0, y, 0)) + 0.01 * np.array([math.cos(a), math.sin(a)]) @ [(0, 1, 0), up])
            for a in angles
        ]
        for at, up in zip(BENT, ups, strict=True)
    ]
    loops = [rings[0][::-1], rings[-1]]
    loops += [[a[i - 1], a[i], b[i], b[i - 1]] for a, b in (rings[:2], rings[1:]) for i in range(sides)]
    file = model.file
    return [file.createIfcFace([file.createIfcFaceOuterBound(file.createIfcPolyLoop(each), True)]) for each in loops]


@pytest.mark.parametrize("sides", [4, 6, 12, 96])
def test_bars_drawn_as_faces_give_their_centre_lines(sides):
    model = Bars()
    shell = model.file.createIfcClosedShell(faceted(model, sides) + faceted(model, sides, 0.2))
    model.holding("bars", [model.file.createIfcFacetedBrep(shell)])
    bars = sorted(read(model), key=lambda bar: bar.line[0, 1])
    assert [bar.diameter for bar in bars] == pytest.approx([0.02, 0.02])
    assert np.array(sorted(bars[0].line.round(6).tolist())) == pytest.approx(np.array(BENT), abs=1e-6)


def extruded(model, profile):
    return model.file.createIfcExtrudedAreaSolid(profile, None, model.towards((0, 0, 1)), 2.0)


def test_an_extruded_circle_is_a_straight_bar():
    model = Bars()
    model.holding("bar", [extruded(model, model.round("R", 0.025))])
    (bar,) = read(model)
    assert (bar.diameter, length(bar)) == pytest.approx((0.025, 2.0))


@pytest.mark.parametrize(("stated", "taken"), [(10.0, 0.010), (0.010, 0.010), (6.3, 0.012), (16.0, 0.012)])
def test_a_stated_size_counts_only_where_the_solid_is_drawn_over_the_ribs(stated, taken):
    model = Bars()
    model.holding("bar", [model.disk(model.chain(BENT), 0.012)], NominalDiameter=stated)
    assert read(model)[0].diameter == pytest.approx(taken)


def test_what_is_no_bar_has_a_problem_and_the_rest_is_read():
    model = Bars()
    file = model.file
    points = file.createIfcCartesianPointList3D([floats(each) for each in BENT])
    broken = file.createIfcIndexedPolyCurve(points, [file.createIfcLineIndex((1, 9))])
    model.holding("no body", [])
    model.holding("plate", [extruded(model, model.rectangle("plate", 1.0, 0.01))], "IfcReinforcingMesh")
    model.holding("thick", [model.disk(model.chain(BENT), 12.0)])
    model.holding("point", [model.disk(model.chain([BENT[0], BENT[0]]))])
    model.holding("mixed", [model.disk(broken), model.disk(model.chain(BENT))])
    found = [(bar.name, bool(bar.problem), len(bar.line) > 0) for bar in read(model)]
    unread = [(name, True, True) for name in ("plate", "thick", "point", "mixed")]
    assert found == [("no body", True, False), *unread, ("mixed", False, True)]
