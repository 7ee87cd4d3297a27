"""From IFC input to forces, against closed forms."""

import subprocess
import sys
import zipfile

import ifcopenshell.geom
import numpy as np
import pytest

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.model.forces import MY, MZ, N
from ifccheck.pipeline import run
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.extract.step_files import ROOT, edited, step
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


def test_a_bar_beside_its_nodes_is_bent_by_their_thrust():
    model = beam(FORK, (False, True, True, True, False, False))
    for joint in model.file.by_type("IfcRelConnectsStructuralMember"):
        model.rooted(
            "IfcRelConnectsWithEccentricity",
            RelatingStructuralMember=model.beam,
            RelatedStructuralConnection=joint.RelatedStructuralConnection,
            ConnectionConstraint=model.shared("IfcConnectionPointEccentricity", EccentricityInZ=-0.1),
        )
        model.file.remove(joint)
    model.node_load(model.live, (6, 0, 0), (1e3, 0, 0))
    assert forces(model)[MY] == pytest.approx(100)


@pytest.mark.parametrize("z", [(0, 0, 1), (0, 1, 0)])
def test_a_release_turns_with_its_profile(z):
    model = beam(z=z)
    hinge = model.support((9, 9, 9), (True,) * 4 + (False, True))
    model.file.by_type("IfcRelConnectsStructuralMember")[1].AppliedCondition = hinge.AppliedCondition
    model.line_load(model.live, model.beam, (0, 0, -1e3))
    assert forces(model)[MY, 0] == pytest.approx(-36e3 / (8 if z[2] else 12))


@pytest.mark.parametrize(
    ("kind", "sizes"),
    [
        ("L", (0.2, 0.1, 0.02)),
        ("T", (0.2, 0.1, 0.01, 0.02)),
        ("U", (0.2, 0.1, 0.01, 0.02)),
        ("Z", (0.2, 0.1, 0.01, 0.02)),
        ("C", (0.2, 0.1, 0.01, 0.03)),
        ("AsymmetricI", (0.15, 0.3, 0.01, 0.02, None, 0.08, 0.012)),
    ],
)
def test_a_profile_lies_as_ifcopenshell_draws_it(kind, sizes):
    model = beam()
    profile = model.file.create_entity(f"Ifc{kind}ShapeProfileDef", "AREA", None, None, *sizes)
    model.file.by_type("IfcMaterialProfile")[0].Profile = profile
    (bar,) = solved(model).checked[0][0].bars
    solid = model.file.create_entity("IfcExtrudedAreaSolid", profile, None, model.direction((0, 0, 1)), 1.0)
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), solid)
    drawn = np.reshape(shape.verts, (-1, 3))[:, :2]
    ours = (bar.section.fibres @ bar.axes[1:])[:, 1:]
    turns = np.linspace(0, 2 * np.pi, 24)
    reaches = [((each - each.min(axis=0)) @ [np.cos(turns), np.sin(turns)]).max(axis=0) for each in (ours, drawn)]
    # IfcOpenShell measures a Z's flange from the middle of the web, and ifccheck from its far face.
    assert reaches[0] == pytest.approx(reaches[1], abs=0.015 if kind == "Z" else 1e-3)


def cantilever(metres=1.0, newtons=1.0):
    """The sloping bar under 10 kN/m, in units of this many metres and newtons."""
    changes = edited(22, "#21,$", "#21,#50") | {
        11: f"IFCCARTESIANPOINT(({4 / metres},0.,{3 / metres}))",
        31: f"IFCRECTANGLEPROFILEDEF(.AREA.,'Flat',$,{B / metres},{H / metres})",
        40: f"IFCSTRUCTURALLOADLINEARFORCE($,$,$,{-10e3 * metres / newtons},$,$,$)",
        50: f"IFCBOUNDARYNODECONDITION(${',IFCBOOLEAN(.T.)' * 6})",
        51: "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
        52: "IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.)",
        53: f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({metres}),#51)",
        54: f"IFCMEASUREWITHUNIT(IFCFORCEMEASURE({newtons}),#52)",
        55: "IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)",
        56: "IFCDIMENSIONALEXPONENTS(1,1,-2,0,0,0,0)",
        1: "IFCCONVERSIONBASEDUNIT(#55,.LENGTHUNIT.,'length',#53)",
        2: "IFCCONVERSIONBASEDUNIT(#56,.FORCEUNIT.,'force',#54)",
    }
    return step(changes)


@pytest.mark.parametrize("units", [(1.0, 1.0), (0.001, 1000.0), (0.0254, 4448.2216)])
def test_units_do_not_change_forces_or_sections(units, tmp_path):
    path = tmp_path / "bar.ifc"
    path.write_text(cantilever(*units), encoding="utf-8")
    outcome = run(path, load_settings({"defaults": {"self_weight": False}}), ["mv103"])
    assert next(outcome.forces()).forces[[N, MY], 0] == pytest.approx([-30e3, -100e3])
    assert pytest.approx(B * H) == outcome.checked[0][0].bars[0].section.A


@pytest.mark.parametrize("form", ["utf-8-sig", "utf-16", "zip", "cut"])
def test_the_command_reads_each_form_of_a_whole_file(form, tmp_path):
    path = tmp_path / "bar.ifc"
    if form == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("bar.ifc", cantilever())
    else:
        path.write_bytes(cantilever().encode()[:-200] if form == "cut" else cantilever().encode(form))
    arguments = ["check", path.name, "--code", "mv103", "--format", "forces", "--exit-zero"]
    done = subprocess.run([sys.executable, "-m", "ifccheck", *arguments], cwd=tmp_path, capture_output=True)
    assert b"Traceback" not in done.stderr
    moments = [",-100," in table.read_text(encoding="utf-8") for table in tmp_path.rglob("*.csv")]
    assert (done.returncode == 0, moments) == ((False, []) if form == "cut" else (True, [True]))


def test_an_ifc2x3_angle_turns_the_profile_about_the_bar(tmp_path):
    changes = dict.fromkeys((22, 23, 30, 32, 33, 41, 42, 44)) | edited(18, ",#17", "")
    changes[34] = f"IFCRELASSOCIATESPROFILEPROPERTIES({ROOT},$,$,(#18),#50,$,IFCPLANEANGLEMEASURE({np.pi / 2}))"
    changes[50] = "IFCGENERALPROFILEPROPERTIES($,#31,$,$,$,$,$)"
    path = tmp_path / "bar.ifc"
    path.write_text(step(changes, "IFC2X3"), encoding="utf-8")
    assert read_model(open_model(path)).bars[0].axes[2] == pytest.approx([0, -1, 0])
