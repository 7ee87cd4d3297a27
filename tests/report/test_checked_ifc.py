import re
from dataclasses import replace

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

from ifccheck.model.member import ForceSource, Skipped
from ifccheck.model.results import MemberResult
from ifccheck.model.text import InputError, Text
from ifccheck.report.checked_ifc import write_checked_ifc
from ifccheck.report.wording import presented
from tests.models import Span
from tests.report.checked_models import assert_round_trip, checked_copy, our_sets
from tests.report.fixture import check, guid, member, mixed, no_grade, results


def model_of(elements, schema="IFC4"):
    model = ifcopenshell.file(schema=schema)
    model.createIfcProject(guid(8000))
    for ifc_class, number, name in elements:
        model.create_entity(ifc_class, guid(number), Name=name)
    return model


def marked(run, folder, model, language="en"):
    """Our sets on each element, in the order of the model, and last on the project."""
    with presented(language):
        write_checked_ifc(run, folder / "checked.ifc", model)
    found = ifcopenshell.open(folder / "checked.ifc")
    project, *elements = sorted(found.by_type("IfcObjectDefinition"), key=lambda each: each.id())
    return [our_sets(each) for each in (*elements, project)]


def statuses(sets):
    return [each.get("ifccheck_Result", {}).get("Status") for each in sets[:-1]]


@pytest.mark.parametrize("language", ["en", "es"])
def test_each_element_has_its_verdict_under_the_same_names_in_every_language(tmp_path, language):
    model = model_of([("IfcColumn", number, f"M{number}") for number in (*range(7), 9000, 77)])
    sets = marked(mixed(), tmp_path, model, language)
    assert statuses(sets) == [
        *("pass", "fail", "incomplete", "incomplete", "not checked", "fail", "fail", "skipped", None)
    ]
    expected = {"Status": "fail", "Band": "fail", "Utilisation": 1.25, "Code": "mv103", "Clause": "3.7"}
    assert all(expected.items() <= sets[1][name].items() for name in ("ifccheck_Result", "ifccheck_Result_mv103"))
    assert sets[0]["ifccheck_Result"]["Band"] == "pass 0.0-0.5"
    assert "Utilisation" not in sets[5]["ifccheck_Result"]
    assert "gamma_a = 1.0" in sets[-1]["ifccheck_Run"]["Code_mv103"]


def test_the_worst_code_governs_and_derived_forces_are_marked(tmp_path):
    first, second = member(0, [check(0.9)], force_source=ForceSource.DERIVED), member(0, [check(1.1, "6.3.1")])
    both = MemberResult(first.member, (*first.results, replace(second.results[0], code="ec3")))
    sets, _ = marked(results([both]), tmp_path, model_of([("IfcColumn", 0, "M0")]))
    assert {name: (each["Status"], each["Code"], each["Screening"]) for name, each in sets.items()} == {
        "ifccheck_Result": ("fail", "ec3", True),
        "ifccheck_Result_mv103": ("pass", "mv103", True),
        "ifccheck_Result_ec3": ("fail", "ec3", True),
    }


def test_chords_and_analytical_bars_take_their_member_s_result(tmp_path):
    built_up = member(0, [check(1.2)], part_guids=(guid(1),), analytical_guids=(guid(2),))
    lone = member(3, [check(0.2)], ifc_class="IfcStructuralCurveMember", analytical_guids=(guid(3),))
    run = results([built_up, lone], skipped=(Skipped(guid(1), "", Text("It is a chord.")),))
    classes = ["IfcColumn"] * 2 + ["IfcStructuralCurveMember"] * 2
    sets = marked(run, tmp_path, model_of([(name, number, None) for number, name in enumerate(classes)]))
    assert statuses(sets) == ["fail", "fail", "fail", "pass"]
    assert [each["ifccheck_Result"].get("PartOf") for each in sets[:-1]] == [None, guid(0), guid(0), None]


def test_elements_that_share_a_guid_never_get_a_better_verdict_than_their_own(tmp_path):
    run = results([member(0, [check(figure)], name=name) for name, figure in (("A", 0.5), ("B", 0.5), ("B", 1.5))])
    model = model_of([*(("IfcColumn", 0, name) for name in "ABB"), ("IfcWall", 0, "A")])
    sets = marked(run, tmp_path, model)
    assert statuses(sets) == ["pass", "fail", "fail", None]
    assert "worst" in sets[1]["ifccheck_Result"]["Note"]
    ours = model.by_type("IfcPropertySet") + model.by_type("IfcRelDefinesByProperties")
    assert len({each.GlobalId for each in ours}) == len(ours)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_writing_again_leaves_nothing_of_the_earlier_run(tmp_path, schema):
    def texts(model):
        return sorted(re.sub(r"#\d+", "#", str(entity)) for entity in model)

    twice, once = (model_of([("IfcColumn", number, f"M{number}") for number in range(7)], schema) for _ in range(2))
    marked(results([*mixed().members[:6], member(6, reasons=[no_grade("two\nlines")])]), tmp_path, twice)
    copies = []
    for model in (ifcopenshell.open(tmp_path / "checked.ifc"), once):
        marked(results([member(1, [check(0.6)])]), tmp_path, model)
        copies.append(ifcopenshell.open(tmp_path / "checked.ifc"))
    assert texts(copies[0]) == texts(copies[1])
    assert len(copies[0].by_type("IfcOwnerHistory")) == (schema == "IFC2X3")


def test_another_program_s_set_survives_in_a_relation_that_it_shares_with_ours(tmp_path):
    model = model_of([("IfcColumn", 0, "M0")])
    shared = model.createIfcPropertySingleValue("Status", None, model.createIfcLabel("new"))
    both = [
        model.createIfcPropertySet(guid(n), None, name, None, [shared])
        for n, name in enumerate(("Own", "ifccheck_Result"), 5)
    ]
    model.createIfcRelDefinesByProperties(guid(7), None, None, None, model.by_type("IfcColumn"), both[0])
    own, ours = (f"#{each.id()}" for each in both)
    text = model.to_string().replace(f"),{own});", f"),IFCPROPERTYSETDEFINITIONSET(({own},{ours})));")
    assert "DEFINITIONSET" in text
    assert statuses(marked(results([member(0, [check(0.6)])]), tmp_path, ifcopenshell.file.from_string(text))) == [
        "pass"
    ]
    copy = ifcopenshell.open(tmp_path / "checked.ifc")
    assert get_psets(copy.by_guid(guid(0)))["Own"]["Status"] == "new"


def span(folder, old=b"", new=b""):
    path = Span(4).uniform(2e3).write(folder / "beam.ifc")
    path.write_bytes(re.sub(old, new, path.read_bytes(), count=1))
    return path


def test_a_checked_model_gives_the_same_results_again(tmp_path):
    assert_round_trip(span(tmp_path), tmp_path, ("mv103", "ec3"))


def test_the_header_and_raw_accents_are_kept(tmp_path):
    source = span(tmp_path, b"'B'", "'Viga ñ'".encode("latin-1"))
    copy = ifcopenshell.open(checked_copy(source, tmp_path)[0])
    assert "Viga ñ" in {each.Name for each in copy.by_type("IfcProduct")}
    assert copy.to_string().split("DATA;")[0] == ifcopenshell.open(source).to_string().split("DATA;")[0]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (b"'IFC4'", b"'IFC4X1'", "IFC4X1 is read as IFC4"),
        (b"DATA;", b"DATA;#9000=IFCKERB(1);", "no class IFCKERB"),
        (b"DATA;", b"DATA;#9000=IFCPOLYLINE((#9001));", "#9000"),
    ],
)
def test_the_copy_says_what_it_lost(tmp_path, old, new, said):
    copy = ifcopenshell.open(checked_copy(span(tmp_path, old, new), tmp_path)[0])
    assert said in our_sets(copy.by_type("IfcProject")[0])["ifccheck_Run"]["CopyNote"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (rb"(IFCISHAPEPROFILEDEF\([^,]*,[^,]*),[^,]*", rb"\1,#9001"),
        (rb"(IFCISHAPEPROFILEDEF\(.*)\);", rb"\1,1.,2.);"),
        (b"DATA;", b"DATA;#9000=IFCSTRUCTURALLOADING(1);"),
    ],
)
def test_no_copy_is_written_that_would_hide_why_a_member_cannot_pass(tmp_path, old, new):
    with pytest.raises(InputError, match=r"true copy of beam\.ifc.*Export the model again"):
        checked_copy(span(tmp_path, old, new), tmp_path)
