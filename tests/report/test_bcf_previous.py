import codecs
import re
import uuid
import zipfile
from dataclasses import replace
from datetime import timedelta

import pytest
from lxml import etree

from ifccheck.model.loads import LimitState
from ifccheck.model.text import InputError
from ifccheck.report.bcf import unpacking
from ifccheck.report.bcf.previous import read_previous
from tests.report.fixture import check, guid, member, no_grade, results, written
from tests.report.test_bcf import assert_valid, by_codes

VERSIONS = ("2.1", "3.0")
THEIRS, VIEW, REMARK = (f"ABCDEF0{digit}-0000-4000-8000-000000000000" for digit in "123")
JPEG = b"\xff\xd8 a photograph"
XYZ = "<X>1,5</X><Y>0</Y><Z>1</Z>"
PEOPLES = (
    "<Labels>Site</Labels><DueDate>2026-05-01</DueDate><AssignedTo>steel@example.com</AssignedTo><Stage>Tender</Stage>"
    "<DocumentReferences><ReferencedDocument>..\\Docs\\Weld%20map.pdf</ReferencedDocument></DocumentReferences>"
    '<DocumentReferences isExternal="true"><ReferencedDocument>https://example.com/a</ReferencedDocument>'
    f'</DocumentReferences><RelatedTopics Guid="{THEIRS}"/><ReferenceLink>https://example.com/b</ReferenceLink></Topic>'
    f'<Comment Guid="{REMARK}"><Status>Unknown</Status><Date>2026-03-04T05:06:07.1234567Z</Date>'
    f'<Comment>Añadir &lt;b&gt;</Comment><Viewpoint Guid="{VIEW}"/></Comment>'
    f'<Viewpoints Guid="{VIEW}"><Viewpoint>Mine.bcfv</Viewpoint><Snapshot>mine.JPG</Snapshot></Viewpoints>'
)
VIEWPOINT_2_0 = (
    f'<VisualizationInfo><Components><Component IfcGuid="{guid(7)}" Selected="true" Color="ff00aa"/>'
    f'<Component IfcGuid="{guid(8)}" Visible="false"/></Components>'
    f"<Lines><Line><StartPoint>{XYZ}</StartPoint><EndPoint>{XYZ}</EndPoint></Line></Lines>"
    f"<ClippingPlanes><ClippingPlane><Location>{XYZ}</Location><Direction>{XYZ}</Direction></ClippingPlane>"
    f"</ClippingPlanes><Bitmaps><Bitmap>PNG</Bitmap><Reference>stamp.png</Reference><Location>{XYZ}</Location>"
    f"<Normal>{XYZ}</Normal><Up>{XYZ}</Up><Height>2</Height></Bitmaps></VisualizationInfo>"
)
FAILS, PASSES = results([member(0, [check(2)])]), results([member(0, [check(0.5)])])
INCOMPLETE = results([member(0, [check(0.5)], [no_grade("Acero")])])


def unpacked(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def topics(path):
    markups = (etree.fromstring(data) for name, data in unpacked(path).items() if name.endswith("markup.bcf"))
    return {markup.find("Topic").get("Guid"): markup for markup in markups}


def state(markup):
    return markup.find("Topic").get("TopicStatus"), markup.xpath("//Comment/Comment/text()")


def after(folder, first, *later, **options):
    """The first run's topic, after each run has replaced the file that it reads."""
    path = written(first, folder, "bcf")
    (key,) = topics(path)
    for days, run in enumerate(later, 1):
        written(replace(run, created=run.created + timedelta(days)), folder, "bcf", previous=path, **options)
    return topics(path)[key]


def edited(path, old, new):
    return packed(path, {name: data.replace(old, new) for name, data in unpacked(path).items()})


def annotated(folder):
    """Our topic and another, with all that people can add, in the manner of BCF 2.0."""
    files = unpacked(written(FAILS, folder, "bcf"))
    (ours,) = {name.partition("/")[0] for name in files if "/" in name}
    files[f"{ours}/markup.bcf"] = files[f"{ours}/markup.bcf"].replace(b"</Topic>", PEOPLES.encode())
    files[f"{THEIRS}/markup.bcf"] = f'<Markup><Topic Guid="{THEIRS}"><Title>Clash</Title>{PEOPLES}</Markup>'.encode()
    for key in (ours, THEIRS):
        files |= {f"{key}/mine.bcfv": VIEWPOINT_2_0.encode(), f"{key}/mine.jpg": JPEG, f"{key}/stamp.png": b"stamp"}
    return files | {"Docs/Weld map.pdf": b"%PDF welds"}


@pytest.mark.parametrize("version", VERSIONS)
def test_a_topic_closes_and_reopens_with_one_dated_comment_each_time(tmp_path, version):
    markup = after(tmp_path, FAILS, FAILS, PASSES, PASSES, FAILS, FAILS, PASSES, bcf_version=version)
    status, comments = state(markup)
    assert status == "Closed"
    assert [text[:18] for text in comments] == ["2026-03-06: Closed", "2026-03-08: Reopen", "2026-03-10: Closed"]
    assert len(set(markup.xpath("//Comment/@Guid"))) == 3
    assert markup.findtext("Topic/CreationDate") == "2026-03-04T05:06:07+00:00"
    assert state(after(tmp_path, FAILS, PASSES, FAILS, bcf_version=version))[0] == "Open"


@pytest.mark.parametrize(
    ("first", "later", "words"),
    [
        (FAILS, INCOMPLETE, "now incomplete by mv103. The material Acero"),
        (FAILS, results([member(1, [check(0.5)])]), "not among the members"),
        (FAILS, results([member(0)]), "no longer covers"),
        (FAILS, by_codes(ec3=0.5), "was not run"),
        (by_codes(ec3=2), PASSES, "was not run"),
        (by_codes(ec3=2), results([]), "not among the members"),
        (FAILS, replace(PASSES, limit_states=(LimitState.ULTIMATE,)), "may leave out the limit state"),
        (INCOMPLETE, FAILS, "Failing: 1."),
        (INCOMPLETE, results([]), "not checked: 1."),
        (INCOMPLETE, by_codes(ec3=0.5), "was not run"),
    ],
)
def test_what_is_not_shown_to_pass_stays_open_and_says_why_once(tmp_path, first, later, words):
    status, (comment,) = state(after(tmp_path, first, later, later))
    assert status == "Open"
    assert words in comment


@pytest.mark.parametrize("states", [tuple(LimitState), (LimitState.ULTIMATE,)])
@pytest.mark.parametrize("first", [FAILS, INCOMPLETE])
def test_a_pass_over_the_same_limit_states_closes_in_any_language(tmp_path, first, states):
    runs = (replace(run, limit_states=states) for run in (first, PASSES))
    status, (comment,) = state(after(tmp_path, *runs, language="es"))
    assert (status, "Cerrada" in comment) == ("Closed", True)
    path = written(replace(PASSES, limit_states=states), tmp_path, "bcf", previous=tmp_path / "issues.bcf")
    assert [state(markup) for markup in topics(path).values()] == [(status, [comment])]


def test_each_code_closes_its_own_topic(tmp_path):
    path = written(by_codes(mv103=2, ec3=2), tmp_path, "bcf")
    found = topics(written(by_codes(mv103=2, ec3=0.9), tmp_path, "bcf", previous=path)).values()
    assert {each.findtext("Topic/Labels"): state(each)[0] for each in found} == {"mv103": "Open", "ec3": "Closed"}


@pytest.mark.parametrize(("given", "kept"), [("In Progress", "In Progress"), ("RESOLVED", "Open"), ("Cerrada", "Open")])
def test_a_persons_status_stays_unless_it_calls_a_failing_member_done(tmp_path, given, kept):
    path = edited(written(FAILS, tmp_path, "bcf"), b'"Open"', f'"{given}"'.encode())
    (markup,) = topics(written(FAILS, tmp_path, "bcf", previous=path)).values()
    assert state(markup)[0] == kept


def test_the_label_of_a_renamed_storey_is_replaced(tmp_path):
    markup = after(tmp_path, FAILS, results([member(0, [check(2)], storey="Level 0")]))
    assert markup.xpath("//Labels/text()") == ["mv103", "Level 0"]


def test_a_topic_from_when_guids_followed_from_the_element_alone_carries_on(tmp_path):
    key = "56f4ce0a-a19e-570a-826d-670d56386662"
    old = f'<Markup><Topic Guid="{key}"><Title>Old</Title>{PEOPLES}</Markup>'
    path = packed(tmp_path / "old.bcf", {f"{key}/markup.bcf": old})
    run = results([member(0, [check(2)], guid="3F0s8otJbHbPKvJWLlv8vp")])
    (markup,) = topics(written(run, tmp_path, "bcf", previous=path)).values()
    assert (markup.findtext("Topic/Title")[:8], state(markup)) == ("M0 fails", ("Open", ["Añadir <b>"]))


def in_xml(change):
    return lambda name, data: (name, change(data.decode()) if data.startswith(b"<") else data)


MANNERS = {
    "plain": lambda name, data: (name, data),
    "bom": in_xml(lambda text: codecs.BOM_UTF8 + text.encode()),
    "utf-16": in_xml(lambda text: text.encode("utf-16")),
    "false declaration": in_xml(lambda text: text.replace("UTF-8", "utf-16")),
    "upper case": in_xml(lambda text: re.sub(r'Guid="\w{8}-[\w-]+"', lambda m: "Guid" + m[0][4:].upper(), text)),
    "namespace": in_xml(lambda text: re.sub(r"<([A-Z]\w*)", r'<b:\1 xmlns:b="b"', re.sub("</(?=[A-Z])", "</b:", text))),
    "wrapped": lambda name, data: ("Export\\" + name.upper().replace("/", "\\"), data),
}


@pytest.mark.parametrize("manner", MANNERS)
@pytest.mark.parametrize("versions", [("2.1", "3.0"), ("3.0", "2.1")])
def test_all_that_people_added_survives_a_change_of_version(tmp_path, versions, manner):
    path = packed(tmp_path / "saved.bcf", dict(MANNERS[manner](*item) for item in annotated(tmp_path).items()))
    for version in versions:
        path = written(FAILS, tmp_path, "bcf", previous=path, bcf_version=version)
    files, found = unpacked(path), topics(path)
    assert len(found) == 2
    assert found[THEIRS.lower()].findtext("Topic/Title") == "Clash"
    assert b"%PDF welds" in files.values()
    for key, markup in found.items():
        assert state(markup) == ("Open", ["Añadir <b>"])
        kept = {"Site", "2026-05-01T00:00:00", "steel@example.com", "Tender", "https://example.com/a"}
        assert kept <= set(markup.itertext())
        (view,) = markup.xpath("//*[Snapshot][@Guid=//Comment/Viewpoint/@Guid]")
        assert files[f"{key}/{view.findtext('Snapshot')}"] == JPEG
        seen = etree.fromstring(files[f"{key}/{view.findtext('Viewpoint')}"])
        assert seen.xpath("//Selection/*/@IfcGuid | //Exceptions/*/@IfcGuid") == [guid(7), guid(8)]
        assert (seen.xpath("//@Color"), float(seen.findtext(".//ClippingPlane/Location/X"))) == (["FF00AA"], 1.5)
        assert b"stamp" in [data for name, data in files.items() if name.lower() == f"{key}/stamp.png"]


@pytest.mark.parametrize("version", VERSIONS)
def test_files_of_other_programs_come_out_valid_and_then_stay_the_same(tmp_path, shared, version):
    sources = [packed(tmp_path / "saved.bcf", annotated(tmp_path)), *(shared / "bcf").glob("*/examples/*.bcf")]
    assert len(sources) > 1
    for source in sources:
        path = written(PASSES, tmp_path, "bcf", previous=source, bcf_version=version)
        assert_valid(path, shared, version)
        assert set(topics(path)) == {str(uuid.UUID(key)) for key in topics(source)}
        once = unpacked(path)
        assert unpacked(written(PASSES, tmp_path, "bcf", previous=path, bcf_version=version)) == once


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"readme.txt": "x"}, "neither bcf.version"),
        ({"a/markup.bcf": "<Markup><Topic>"}, "at a/markup.bcf: its XML is broken"),
        ({"a/markup.bcf": '<!DOCTYPE m [<!ENTITY e "x">]><Markup><Topic>&e;</Topic></Markup>'}, "DOCTYPE"),
        ({"a/markup.bcf": "<Markup><Topic><DueDate>1/2/26</DueDate></Topic></Markup>"}, 'DueDate "1/2/26"'),
        ({"a/markup.bcf": b"<Markup>\xf1</Markup>"}, "encoding utf-8"),
        (dict.fromkeys(("a/markup.bcf", "b/markup.bcf"), f'<Markup><Topic Guid="{THEIRS}"/></Markup>'), "share"),
        ({"bcf.version": "", "a": bytes(2**20), "b": bytes(2**20)}, "more than 1 MB"),
    ],
)
def test_a_bad_file_is_refused_with_the_place_and_the_cause(tmp_path, monkeypatch, files, words):
    monkeypatch.setattr(unpacking, "MOST_BYTES", 2**20)
    with pytest.raises(InputError, match=f"bad.bcf.*{words}.*--previous"):
        read_previous(packed(tmp_path / "bad.bcf", files))


def test_a_missing_or_truncated_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="Check the path"):
        read_previous(tmp_path / "issues.bcf")
    path = written(FAILS, tmp_path, "bcf")
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(InputError, match="damaged"):
        read_previous(path)


def test_no_name_leads_out_of_the_new_archive(tmp_path):
    path = packed(tmp_path / "odd.bcf", {"bcf.version": "", "../../note.txt": "x"})
    assert unpacked(written(PASSES, tmp_path, "bcf", previous=path))["note.txt"] == b"x"
