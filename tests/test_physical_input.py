"""From physical elements and a force table, through the command, to results.json."""

import json

import numpy as np
import pytest
from typer.testing import CliRunner

from ifccheck.cli import app
from ifccheck.extract.tables import read_table
from ifccheck.model.forces import MY, MZ, N
from sample_models.builder import ModelBuilder
from tests.extract.solids import Model, X, Y, Z
from tests.models import A42, HEB200, HEB200_A, HEB200_WY, HEB200_WZ, IPE300, IPE300_WY, stripped

HEADER = "member,case,x [m],N [kN],Vy [kN],Vz [kN],My [kNm],Mz [kNm]"
LIGHT = "B,ULS,0,0,0,0,1,0"
STRENGTH = '[defaults]\nlimit_states = ["ultimate"]\n'
I400_A, I400_IY = 0.0116, (0.2 * 0.4**3 - 0.19 * 0.36**3) / 12


@pytest.fixture
def run(tmp_path):
    def members(model, *rows, settings=STRENGTH, steel="A42", table=None, header=HEADER):
        """`model` is a file or its text."""
        text = model if isinstance(model, str) else model.to_string()
        files = {"model.ifc": text, "settings.toml": settings, "table.csv": "\n".join([header, *(rows or [LIGHT])])}
        for name, content in files.items():
            (tmp_path / name).write_text(content, encoding="utf-8")
        options = {"code": "mv103", "format": "json", "out": tmp_path, "settings": tmp_path / "settings.toml"}
        options |= {"forces": table or tmp_path / "table.csv", "steel": steel}
        flags = [f"--{key}={given}" for key, given in options.items() if given]
        ran = CliRunner().invoke(app, ["check", str(tmp_path / "model.ifc"), *flags], catch_exceptions=False)
        assert ran.exit_code != 2, ran.output
        return json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["members"]

    return members


def named(model, *items, **options):
    element = model.element(*items, **options)
    element.Name = "B"
    return element


def lone(ifc_class, start, end, profile, grade="A42", z=None):
    model = ModelBuilder("Lone")
    model.solid(ifc_class, "B", start, end, profile(model), grade and model.material(grade), z)
    return stripped(model.file)


def status(member):
    return member["results"][0]["status"]


def said(member):
    return json.dumps(member["results"][0]["reasons"])


def highest(member, kind):
    return max(check["utilisation"] for check in member["results"][0]["checks"] if check["kind"] == kind)


def line(member):
    return [*member["start"], *member["end"]]


def on_grid(model, offsets=(0.0, 0.0), towards=None, same_sense=True, curve=None):
    """The grid stands at (100, 200, 3). Its first axis runs along Y at X = 5, and its second along X at Y = 7."""
    first = model.new("IfcGridAxis", "1", curve or model.line([(5, 0), (5, 20)]), same_sense)
    second, third = (model.new("IfcGridAxis", None, model.line([(0, y), (20, y)]), True) for y in (7, 12))
    placement = model.new("IfcLocalPlacement", None, model.system((100, 200, 3)))
    model.root("IfcGrid", ObjectPlacement=placement, UAxes=[first], VAxes=[second, third])
    if towards == "crossing":
        towards = model.new("IfcVirtualGridIntersection", [first, third], (5.0, 0.0))
    elif towards:
        towards = model.direction(towards)
    return model.new("IfcGridPlacement", model.new("IfcVirtualGridIntersection", [first, second], offsets), towards)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [105, 207, 3, 105, 213, 3]),
        ({"offsets": (1.0, 2.0, 0.5), "towards": X}, [104, 209, 3.5, 110, 209, 3.5]),
        ({"offsets": (1.0, 0.0), "same_sense": False}, [106, 201, 3, 106, 207, 3]),
        ({"towards": "crossing"}, [105 - 18**0.5, 207 + 18**0.5, 3, 105, 207, 3]),
    ],
)
@pytest.mark.parametrize("unit", [1.0, 0.3048])
def test_a_member_stands_at_a_crossing_of_its_grid(run, options, expected, unit):
    model = Model(unit)
    named(model, model.bar(model.i_shape())).ObjectPlacement = on_grid(model, **options)
    assert line(*run(model.file)) == pytest.approx(unit * np.array(expected), abs=1e-5)


def test_a_member_on_a_grid_keeps_an_opening_that_is_placed_in_the_world(run):
    model = Model()
    beam = named(
        model,
        model.bar(model.i_shape()),
        less=[model.across(model.circle(0.2), x=3)],
        system=model.system((105, 207, 3), Z, Y),
    )
    beam.ObjectPlacement = on_grid(model)
    (found,) = run(model.file)
    assert (status(found), "openings" in said(found)) == ("incomplete", True)
    assert line(found) == pytest.approx([105, 207, 3, 105, 213, 3])


def test_a_bent_grid_axis_is_not_taken_as_straight(run):
    model = Model()
    named(model, model.bar(model.i_shape())).ObjectPlacement = on_grid(
        model, curve=model.line([(5, 0), (6, 9), (5, 20)])
    )
    (found,) = run(model.file)
    assert (status(found), "IfcPolyline" in said(found)) == ("incomplete", True)


def test_a_tapered_member_never_passes_and_the_mesher_prints_nothing(run, capfd):
    model = Model()
    ends = model.i_shape(), model.system(z=X, x=Y), model.direction(Z), 6.0, model.i_shape(0.25)
    named(model, model.new("IfcExtrudedAreaSolidTapered", *ends))
    (found,) = run(model.file)
    assert (status(found), "beam tapers" in said(found), capfd.readouterr().out) == ("incomplete", True, "")


def test_a_point_list_with_the_tags_of_a_later_schema_is_read(run):
    model = Model()
    points = model.new("IfcCartesianPointList2D", [(0.0, 0.0), (0.1, 0.0), (0.1, 0.2), (0.0, 0.2), (0.0, 0.0)])
    named(
        model,
        model.bar(model.new("IfcArbitraryClosedProfileDef", "AREA", None, model.new("IfcIndexedPolyCurve", points))),
    )
    text = model.file.to_string().replace("'IFC4'", "'IFC4X1'").replace("(0.,0.2),(0.,0.)))", "(0.,0.2),(0.,0.)),$)")
    assert "),$)" in text
    assert run(text)[0]["section"]["A"] == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("case_id", "ifc_class", "along"),
    [(f"mv-{n}", *kind) for n in range(1, 6) for kind in (("IfcBeam", X), ("IfcColumn", Z))],
)
def test_a_worked_case_holds_through_a_lone_member_and_a_table(run, shared, case_id, ifc_class, along):
    cases = json.loads((shared / "codes/data/steel-cases.json").read_text(encoding="utf-8"))["cases"]
    (case,) = [case for case in cases if case["id"] == case_id]
    length, spacing = case["length"], case["lateral_restraint_spacing"]
    file = lone(ifc_class, (0, 0, 0), length * np.array(along), lambda m: m.i_profile(**case["section"]), case["grade"])
    forces = [np.broadcast_to(case["forces"][name], 2) / 1e3 for name in ("N", "Vz", "My", "Mz")]
    rows = [f"B,ULS,{x},{n},0,{vz},{my},{mz}" for x, n, vz, my, mz in zip((0, length), *forces, strict=True)]
    block = f"""[[members]]
        select = "{ifc_class}"
        buckling_factor_y = {case["beta_y"]}
        buckling_factor_z = {case["beta_z"]}
        sway = {json.dumps(case["sway"])}
        lateral_restraint = "{f"{spacing} m" if spacing else "continuous"}"
    """
    (found,) = run(file, *rows, settings=STRENGTH + block)
    assert found["results"][0]["utilisation"] == pytest.approx(case["expected_utilisation"], rel=case["rel_tolerance"])
    assert status(found) == ("pass" if case["passes"] else "fail")


@pytest.mark.parametrize(
    ("ifc_class", "end", "web"),
    [("IfcBeam", (4, 0, 0), Y), ("IfcColumn", (0, 0, 4), Y), ("IfcColumn", (0, 0, -4), (1, 1, 0))],
)
def test_my_bends_a_flat_beam_or_a_turned_column_about_its_strong_axis(run, ifc_class, end, web):
    (found,) = run(
        lone(ifc_class, (0, 0, 0), end, lambda m: m.i_profile("HEB 200", **HEB200), z=web), "B,ULS,0,0,0,0,40,5"
    )
    assert highest(found, "section") == pytest.approx((40e3 / HEB200_WY + 5e3 / HEB200_WZ) / A42, rel=0.003)


def ipe300(grade="A42"):
    return lone("IfcBeam", (0, 0, 0), (6, 0, 0), lambda m: m.i_profile("IPE 300", **IPE300), grade)


@pytest.mark.parametrize("name", ["Self weight", "LC1 - Selfweight", "G1 peso propio", "1 SW"])
def test_a_table_with_self_weight_alone_passes_nothing(run, name):
    (found,) = run(ipe300(), f"B,{name},0,0,0,0,2,0", "B,Live,0,0,0,0,0,0")
    assert (status(found), "self-weight" in said(found)) == ("incomplete", True)


@pytest.mark.parametrize("names", [["Self weight", "Live"], ["Self weight and finishes"], ["Dead"]])
def test_a_table_with_more_than_self_weight_can_pass(run, names):
    assert status(*run(ipe300(), *(f"B,{name},0,0,0,0,2,0" for name in names))) == "pass"


def test_cases_that_spell_their_factors_are_not_added_up_and_wait_to_be_confirmed(run):
    names = ["100 1.4DL", "101 1.2DL + 1.6L + -1.0T", "1,35 G + 1,5 Q", "0.9D + W(E-W)"]
    (found,) = run(ipe300(), *(f'B,"{name}",0,0,0,0,20,0' for name in names))
    assert highest(found, "section") == pytest.approx(20e3 / IPE300_WY / A42, rel=0.003)
    assert (status(found), "factored" in said(found)) == ("incomplete", True)


def test_numbered_cases_are_still_combined(run):
    (found,) = run(ipe300(), "B,1.1 Dead + SDL,0,0,0,0,10,0", "B,2.1 Live - Office,0,0,0,0,10,0")
    assert highest(found, "section") == pytest.approx((13.3e3 + 15e3) / IPE300_WY / A42, rel=0.003)


@pytest.mark.parametrize(
    ("shears", "moments", "peak"),
    [
        ((30, -10, 10, -30), (0, 0, 0, 0), 45),  # 10 kN/m, or a third of it
        ((30, 5, -5, -30), (0, 0, 0, 0), 45),  # 10 kN/m, or an uplift
        ((5, 30, -30, -5), (0, 0, 0, 0), 45),
        ((10, 10, -10, -10), (30, 30, -30, -30), 30),  # A sway both ways, with no span load
        ((10, 10, -10, -10), (5, 5, -5, -5), 5),
    ],
)
def test_an_envelope_of_end_rows_has_the_peak_of_its_span_load(run, shears, moments, peak):
    places = [(0, "Max"), (6, "Max"), (0, "Min"), (6, "Min")]
    rows = [f"B,ULS,{x},0,0,{v},{m},0,{side}" for (x, side), v, m in zip(places, shears, moments, strict=True)]
    (found,) = run(ipe300(), *rows, header=HEADER + ",Step Type")
    assert highest(found, "section") == pytest.approx(peak * 1e3 / IPE300_WY / A42, rel=0.003)


@pytest.mark.parametrize("material", [None, "Steel", "Default"])
def test_forces_do_not_make_up_for_a_missing_grade(run, material):
    assert status(*run(ipe300(material), steel=None)) == "incomplete"


def side_views(model):
    flanges = [model.across(model.rectangle(6, 0.02), 0.2, x=3, z=z) for z in (0.19, -0.19)]
    return model.across(model.rectangle(6, 0.36), 0.01, x=3), *flanges


def turned_back(model):
    operator = model.new("IfcCartesianTransformationOperator2D", model.direction((0, 1)), None, model.point((0, 0)))
    once = model.new("IfcDerivedProfileDef", "AREA", None, model.i_shape(), operator)
    return [model.bar(once, at=(6, 0, 0), towards=(0, 0, -1))]


def cut_ends(model):
    long = model.bar(model.i_shape(), 8, at=(-1, 0, 0))
    return [model.clipped(model.clipped(long, (0.15, 0, 0), (-0.8, 0, -0.6)), (5.85, 0, 0), (0.8, 0, 0.6))]


@pytest.mark.parametrize("solids", [side_views, turned_back, cut_ends])
def test_an_untidy_body_gives_the_plain_member(run, solids):
    model = Model()
    named(model, *solids(model), system=model.system(z=(0.6, 0, 0.8), x=(0.8, 0, -0.6)))
    (found,) = run(model.file)
    assert line(found) == pytest.approx([4.8, 0, -3.6, 0, 0, 0], abs=1e-4)
    assert [found["section"][key] for key in ("A", "Iy")] == pytest.approx([I400_A, I400_IY])
    assert status(found) == "pass"


@pytest.mark.parametrize(
    ("axis", "expected"), [((6.1, -0.1), (6.1, -0.1)), ((0.1, 5.9), (0.1, 5.9)), ((4.8, 1.2), (6, 0))]
)
def test_an_axis_sets_the_ends_but_never_leaves_out_much_of_the_body(run, axis, expected):
    model = Model()
    named(model, model.bar(model.i_shape()), axis=model.line([(x, 0, 0.2) for x in axis]))
    assert line(*run(model.file))[::3] == pytest.approx(expected)


@pytest.mark.parametrize("name", ["saf-steel-frame-results", "saf-steel-truss-results"])
def test_saf_rows_find_members_that_run_the_other_way_by_their_position(run, shared, name):
    path = shared / f"corpus/tables/{name}.xlsx"
    rows, model = read_table(path).members, ModelBuilder("Frame")
    for row in rows:
        model.solid(
            "IfcMember", "M", *row.ends[::-1], model.i_profile("HEB 200", **HEB200), model.material("A42"), row.z
        )
    case, *others = rows[0].diagrams
    settings = f'{STRENGTH}[load_cases]\n{case} = "ultimate"\n' + "".join(f'{other} = "ignore"\n' for other in others)
    for row, found in zip(rows, run(stripped(model.file), settings=settings, table=path), strict=True):
        stress = np.abs(row.diagrams[case].forces[[N, MY, MZ]]).T @ (1 / np.array([HEB200_A, HEB200_WY, HEB200_WZ]))
        assert highest(found, "section") == pytest.approx(stress.max() / A42, rel=0.02, abs=2e-4)


def test_the_table_that_init_writes_tells_members_with_one_guid_apart(run, tmp_path):
    model = Model()
    for place, (name, tag) in enumerate([("=A", None), ("B", "7"), ("B", "8")]):
        beam = model.element(model.bar(model.i_shape(), at=(0, 3 * place, 0)))
        beam.GlobalId, beam.Name, beam.Tag = "0" * 22, name, tag
    model.file.write(tmp_path / "twins.ifc")
    CliRunner().invoke(app, ["init", str(tmp_path / "twins.ifc"), "--out", str(tmp_path)])
    header, *rows = (tmp_path / "twins-forces.csv").read_text(encoding="utf-8-sig").splitlines()
    filled = [row.replace(",,,,,,", f",0,0,0,0,{(10, 900, 10)[index // 2]},0") for index, row in enumerate(rows)]
    assert list(map(status, run(model.file, *filled, header=header))) == ["pass", "fail", "pass"]


def test_a_label_that_the_settings_give_to_no_member_is_named(run, tmp_path):
    run(ipe300(), LIGHT, "17,ULS,0,0,0,0,900,0", settings=STRENGTH + '[force_table.members]\n"17" = "Bx"')
    warnings = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["warnings"]
    assert any('"Bx", which is no checked member' in warning for warning in warnings)


@pytest.mark.parametrize(
    ("mirrored", "mz", "fibre"), [(False, -1, 0.0575), (True, 1, 0.0575), (False, 1, 0.0225), (True, -1, 0.0225)]
)
def test_mz_pulls_on_the_side_of_a_channel_that_the_file_puts_at_minus_y(run, mirrored, mz, fibre):
    """The centroid is 22.5 mm from the back and 57.5 mm from the toes, which point to +y unless mirrored."""
    model = Model()
    channel = model.new("IfcUShapeProfileDef", "AREA", None, None, 0.18, 0.08, 0.01, 0.01)
    named(model, model.bar(model.new("IfcMirroredProfileDef", "AREA", None, channel) if mirrored else channel))
    area, inertia = 0.0032, (0.16 * 0.01**3 + 0.02 * 0.08**3) / 12 + 0.0032 * 0.0175**2
    (found,) = run(model.file, f"B,ULS,0,200,0,0,0,{mz}")
    assert highest(found, "section") == pytest.approx((200e3 / area + 1e3 * fibre / inertia) / A42, rel=0.002)
