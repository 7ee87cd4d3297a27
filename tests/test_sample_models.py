from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest

from sample_models import build_concrete_frame, build_steel_hall
from sample_models.builder import ModelBuilder
from sample_models.rebar import RebarBuilder

HALL = Path(build_steel_hall.__file__).with_name("steel_hall.ifc")
FRAME = HALL.with_name("concrete_frame.ifc")


def schema_faults(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger)
    return logger.statements


def ends(bar):
    edge = bar.Representation.Representations[0].Items[0]
    return np.array([vertex.VertexGeometry.Coordinates for vertex in (edge.EdgeStart, edge.EdgeEnd)])


def resultant(file, case_name):
    case = next(case for case in file.by_type("IfcStructuralLoadCase") if case.Name == case_name)
    total = np.zeros(3)
    for action in case.IsGroupedBy[0].RelatedObjects:
        start, end = ends(action.AssignedToStructuralItem[0].RelatingElement)
        total += np.array(tuple(action.AppliedLoad)[1:4]) * np.linalg.norm(end - start)
    return total


@pytest.fixture(scope="module")
def hall():
    return ifcopenshell.open(HALL)


@pytest.mark.parametrize(("script", "path"), [(build_steel_hall, HALL), (build_concrete_frame, FRAME)])
def test_a_committed_sample_is_what_its_script_builds(tmp_path, script, path):
    same = script.build().write(tmp_path / "built.ifc").read_bytes() == path.read_bytes()
    assert same, f"run: python -m {script.__name__}"


@pytest.mark.parametrize("path", [HALL, FRAME])
def test_a_sample_is_valid_ifc(path):
    assert schema_faults(ifcopenshell.open(path)) == []


def test_each_bar_of_the_hall_belongs_to_one_element_and_names_and_guids_are_unique(hall):
    linked = Counter(bar.id() for link in hall.by_type("IfcRelAssignsToProduct") for bar in link.RelatedObjects)
    assert linked == Counter(bar.id() for bar in hall.by_type("IfcStructuralCurveMember"))
    assert max(Counter(element.Name for element in hall.by_type("IfcElement")).values()) == 1
    assert max(Counter(entity.GlobalId for entity in hall.by_type("IfcRoot")).values()) == 1


def test_the_loads_of_the_hall_add_up_to_pressure_times_area(hall):
    plan, long_wall = 15 * 24, 24 * 5.5
    assert resultant(hall, "Snow") == pytest.approx([0, 0, -500 * plan])
    assert resultant(hall, "Wind +X") == pytest.approx([1.2 * 600 * long_wall, 0, 0.6 * 600 * plan], abs=1e-3)


def test_every_kind_of_profile_support_and_load_is_valid_ifc():
    m = ModelBuilder("Pórtico")
    profiles = [
        m.i_profile("I", 0.3, 0.15, 0.007, 0.01, 0.015),
        m.angle("L", 0.1, 0.05, 0.006),
        m.channel("U", 0.2, 0.07, 0.006, 0.01),
        m.tee("T", 0.1, 0.1, 0.01, 0.01),
        m.box("RHS", 0.2, 0.1, 0.005, 0.005),
        m.tube("CHS", 0.1, 0.004),
        m.round("Rod", 0.02),
        m.rectangle("Flat", 0.2, 0.02),
    ]
    steel = m.material("S275", E=210e9, density=7850, yield_strength=275e6)
    for y, profile in enumerate(profiles):
        bar = m.bar(f"B{y}", (0, y, 0), (6, y, 0), profile, steel, hinges=(True, False), cardinal_point=8)
        m.element("IfcBeam", f"B{y}", [bar])
    m.support((0, 0, 0), "fixed")
    m.support((6, 0, 0), (True, 1e6, False, True, 2e5, False))
    case = m.case("Dead", "DEAD_LOAD_G", self_weight=True)
    m.line_load(case, bar, (0, 0, -1e3), local=True)
    m.line_load(case, bar, (0, 0, -1e3), (0, 0, -2e3), between=(1, 2), projected=True)
    m.point_load(case, bar, 2, (0, 0, -1e3))
    m.node_load(case, (6, 0, 0), (1e3, 0, 0), (0, 1e3, 0))
    m.combination("ULS", {case: 1.35})
    assert schema_faults(m.file) == []


def test_the_same_point_is_the_same_node():
    m = ModelBuilder("Nodes")
    assert m.node((0.1 + 0.2, 0, -0.0)) == m.node((0.3, 0, 0))
    assert m.node((0.301, 0, 0)) != m.node((0.3, 0, 0))


@pytest.mark.parametrize(
    ("end", "z", "size"),
    [((6, 0, 0), None, (6, 0.1, 0.3)), ((6, 0, 0), (0, 1, 0), (6, 0.3, 0.1)), ((0, 0, 4), None, (0.3, 0.1, 4))],
)
def test_the_body_runs_along_its_bars_with_its_depth_along_z(end, z, size):
    m = ModelBuilder("Body")
    profile, middle = m.rectangle("R", 0.3, 0.1), np.array(end) / 2
    bars = [m.bar("B", *line, profile, None, z=z) for line in (((0, 0, 0), middle), (middle, end))]
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, m.element("IfcMember", "B", bars))
    points = np.reshape(shape.geometry.verts, (-1, 3))
    assert np.ptp(points, axis=0) == pytest.approx(size)
    assert points.mean(axis=0) == pytest.approx(middle)


def test_stirrups_have_the_size_and_the_spacing_asked_for():
    m = RebarBuilder("Stirrups")
    stirrups = m.stirrups("S", (0, 0, 0), (0.4, 0, 0), (0, 0, 1), (0.24, 0.44), 0.008, 0.15, None)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, stirrups)
    points = np.reshape(shape.geometry.verts, (-1, 3))
    assert np.ptp(points, axis=0) == pytest.approx((2 * 0.15 + 2 * 0.008, 0.24, 0.44), abs=1e-3)
