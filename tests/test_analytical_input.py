"""From IFC input to forces, against closed forms."""

import numpy as np
import pytest

from ifccheck.model.forces import MY, MZ, N
from ifccheck.pipeline import run
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.models import FORK, Span, checked, reasons, result

E, EXPANSION, H, B = 210e9, 1.2e-5, 0.2, 0.1
EI = E * B * H**3 / 12


def beam(start="fixed", end="fixed", to=(6, 0, 0), z=None):
    model = ModelBuilder("Beam")
    steel = model.material("S275", E=E)
    model.beam = model.bar("B", (0, 0, 0), to, model.rectangle("Flat", H, B), steel, z=z)
    model.support((0, 0, 0), start)
    if end:
        model.support(to, end)
    model.live = model.case("Live", "LIVE_LOAD_Q")
    return model


def solved(model):
    return run(model.file, load_settings({"defaults": {"self_weight": False}}), ["mv103"])


def forces(model):
    (table,) = solved(model).forces()
    return table.forces


def settle(model, case, point, *value):
    action = model.node_load(case, point, (0, 0, 0))
    action.AppliedLoad = model.file.create_entity("IfcStructuralLoadSingleDisplacement", None, *value)


def test_a_settlement_bends_a_fixed_beam():
    model = beam()
    settle(model, model.live, (6, 0, 0), 0.0, 0.0, -0.01)
    assert forces(model)[MY, [0, -1]] == pytest.approx(np.array([-1, 1]) * 6 * EI * 0.01 / 36, rel=1e-3)


def test_a_settlement_that_no_support_holds_is_incomplete():
    model = Span(3).uniform(1e3)
    settle(model, model.uls, model.end, 0.01)
    assert model.strength().status == "incomplete"
    assert "no support holds" in reasons(model.strength())


@pytest.mark.parametrize(("to", "z"), [((6, 0, 0), None), ((-6, 0, 0), None), ((6, 0, 0), (0, 1, 0))])
def test_a_fixed_beam_is_compressed_where_it_is_warm(to, z):
    model = beam(to=to, z=z)
    action = model.line_load(model.live, model.beam, (0, 0, 0), local=True)
    action.AppliedLoad = model.file.create_entity("IfcStructuralLoadTemperature", None, 30.0, 5.0, 10.0)
    expected = E * EXPANSION * np.array([-30 * B * H, 10 * B * H**2 / 12, 5 * H * B**2 / 12])
    if z:
        # A rectangle on its side is reported with z up.
        expected = expected[[0, 2, 1]] * [1, -1, 1]
    assert forces(model)[[N, MY, MZ], 0] == pytest.approx(expected, rel=1e-3)


def test_discrete_loads_act_at_their_places():
    model = beam(end=None)
    action = model.line_load(model.live, model.beam, (0, 0, 0), between=(1, 4))
    action.PredefinedType = "DISCRETE"
    action.AppliedLoad.Values = [model.shared("IfcStructuralLoadSingleForce", ForceZ=f) for f in (-1e3, -2e3)]
    assert forces(model)[MY, 0] == pytest.approx(-9e3)


def test_equidistant_values_span_the_bar():
    model = beam(FORK, FORK)
    action = model.line_load(model.live, model.beam, (0, 0, 0), (0, 0, -1e3))
    zero, peak = action.AppliedLoad.Values
    action.PredefinedType, action.AppliedLoad.Locations = "EQUIDISTANT", None
    action.AppliedLoad.Values = [zero, peak, zero]
    assert forces(model)[MY].max() == pytest.approx(1e3 * 36 / 12)


@pytest.mark.parametrize(
    ("how", "axial", "moment"), [({}, -3e3, -10e3), ({"local": True}, 0, -12.5e3), ({"projected": True}, -2.4e3, -8e3)]
)
def test_loads_on_a_sloping_cantilever(how, axial, moment):
    model = beam(end=None, to=(4, 0, 3))
    model.line_load(model.live, model.beam, (0, 0, -1e3), **how)
    assert forces(model)[[N, MY], 0] == pytest.approx([axial, moment], abs=1e-2)


def test_a_spring_as_stiff_as_its_cantilever_takes_half_the_load():
    model = beam(end=(False, False, 3 * EI / 216, False, False, False))
    model.node_load(model.live, (6, 0, 0), (0, 0, -1e3))
    assert forces(model)[MY, 0] == pytest.approx(-3e3, rel=1e-3)


def test_a_skew_roller_pushes_along_the_beam():
    model = beam(FORK, (False, True, True, False, False, False))
    model.node((6, 0, 0)).ConditionCoordinateSystem = model.axes((0, 0, 0), z=(-1, 0, 1), x=(1, 0, 1))
    model.line_load(model.live, model.beam, (0, 0, -1e3))
    assert forces(model)[N, 0] == pytest.approx(-3e3)


@pytest.mark.parametrize("place", ["support", "release", "rigid joint"])
def test_a_support_or_release_along_a_line_is_incomplete(place):
    model = Span(3).uniform(1e3)
    values = [model.file.create_entity("IfcBoolean", held) for held in (True,) * 5 + (place == "rigid joint",)]
    condition = model.file.create_entity("IfcBoundaryEdgeCondition", None, *values)
    line = model.rooted("IfcStructuralCurveConnection", Representation=model.beam.Representation)
    joint = model.rooted(
        "IfcRelConnectsStructuralMember", RelatingStructuralMember=model.beam, RelatedStructuralConnection=line
    )
    (line if place == "support" else joint).AppliedCondition = condition
    assert ("along a line" in reasons(model.strength())) == (place != "rigid joint")
    assert model.strength().status == ("pass" if place == "rigid joint" else "incomplete")


def test_overlapping_analysis_models_are_incomplete():
    model = Span(3).uniform(1e3)
    other = model.rooted("IfcStructuralAnalysisModel", PredefinedType="LOADING_3D", SharedPlacement=model.world)
    model.analysis_model = other
    model.node((1, 0, 0))
    assert "overlap" in reasons(result(checked(model), "B"))
