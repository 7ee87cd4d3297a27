import io
import math
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from bcf import bcfxml
from lxml import etree
from PIL import Image, ImageColor

from ifccheck.model.results import Advice, Kind, ModelInfo, Status
from ifccheck.report.palette import STATUS_COLOURS
from tests.report.fixture import check, guid, member, mixed, no_grade, results, written

pytestmark = pytest.mark.parametrize("version", ["2.1", "3.0"])
SCHEMAS = {"bcf": "markup", "bcfv": "visinfo", "bcfp": "project", "version": "version", "xml": ""}
FAR = np.array([440_000.0, 4_470_000.0, 650.0])


def awkward():
    members = [
        member(0, [check(2)], guid="not an IFC GUID", name="<b>&\x00\x1b\udce9"),
        member(1, [check(2)], name=" ", ends=None, section=None),
        member(1, [check(3)], ends=((1, 1, 1), (1, 1, 1))),
        member(2, reasons=[no_grade("\x0c")], guid=""),
    ]
    return results(members, model=ModelInfo("", "", "", "", " ", "bad-guid"))


def read(run, folder, version):
    """(topic, viewpoint) pairs, as an independent reader finds them."""
    with bcfxml.load(written(run, folder, "bcf", bcf_version=version)) as archive:
        return [
            (handler.topic, handler.viewpoints["viewpoint.bcfv"].visualization_info)
            for handler in archive.topics.values()
        ]


def assert_valid(path, shared, version):
    """In BCF 2.1 the archive's own extensions narrow the schema of a markup."""
    folder = shared / "bcf" / version
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        for name in (name for name in names if name.rpartition(".")[2] in SCHEMAS):
            stem, _, suffix = name.rpartition(".")
            schema = etree.parse(folder / f"{SCHEMAS[suffix] or stem}.xsd")
            if (version, suffix) == ("2.1", "bcf"):
                schema = etree.fromstring(archive.read("extensions.xsd"), base_url=(folder / "ours.xsd").as_uri())
            etree.XMLSchema(schema).assertValid(etree.fromstring(archive.read(name)))
    return names


def by_codes(**figures):
    """One member, with this utilisation by each code."""
    verdicts = [replace(member(0, [check(figure)]).results[0], code=code) for code, figure in figures.items()]
    run = results([replace(member(0), results=tuple(verdicts))])
    return replace(run, codes=tuple(replace(run.codes[0], id=code) for code in figures))


def selected(view):
    return [item.ifc_guid or item.authoring_tool_id for item in view.components.selection.component]


def vector(point):
    return np.array([point.x, point.y, point.z])


@pytest.mark.parametrize(("run", "topics"), [(mixed(), 4), (awkward(), 4), (results([]), 0)])
def test_every_file_validates_against_its_schema(tmp_path, shared, version, run, topics):
    names = assert_valid(written(run, tmp_path, "bcf", bcf_version=version), shared, version)
    for file in ("markup.bcf", "viewpoint.bcfv", "snapshot.png"):
        assert sum(name.endswith("/" + file) for name in names) == topics


def test_failing_members_have_a_topic_each_and_incomplete_ones_share_that_of_their_cause(tmp_path, version):
    found = {topic.title: (selected(view), topic.description) for topic, view in read(mixed(), tmp_path, version)}
    cause = "Incomplete, 2 members, for example: The material Acero names no grade."
    assert {title: guids for title, (guids, _) in found.items()} == {
        "M5 fails mv103 3.7: utilisation ∞": [guid(5)],
        "M1 fails mv103 3.7: utilisation 1.25": [guid(1)],
        "M6 fails mv103 3.5 (limit): utilisation 1.10": [guid(6)],
        cause: [guid(2), guid(3)],
    }
    assert f"The material Stahl names no grade. Give one with --steel.\n- M3 ({guid(3)})" in found[cause][1]


def test_a_guid_outside_the_ifc_alphabet_becomes_the_authoring_tools_id(tmp_path, version):
    ((_, view),) = read(results([member(0, [check(2)], guid="0Member-_0000000000000")]), tmp_path, version)
    (component,) = view.components.selection.component
    assert (component.ifc_guid, component.authoring_tool_id) == (None, "0Member-_0000000000000")


def test_members_that_share_a_guid_keep_a_topic_each_whichever_is_worse(tmp_path, version):
    def topic_guids(*figures):
        run = results([member(number, [check(figure)], guid=guid(0)) for number, figure in enumerate(figures)])
        return {topic.title.split()[0]: topic.guid for topic, _ in read(run, tmp_path, version)}

    first = topic_guids(2, 3)
    assert first["M0"] != first["M1"]
    assert topic_guids(3, 2) == first
    assert topic_guids(0.5, 2) == {"M1": first["M1"]}


def test_topics_keep_their_guids_when_the_results_change(tmp_path, version):
    later = replace(mixed(), members=(member(7, reasons=[no_grade("Iron")]), member(1, [check(4)])))
    before, after = ({topic.guid for topic, _ in read(run, tmp_path, version)} for run in (mixed(), later))
    assert len(before & after) == 2


@pytest.mark.parametrize("span", [(0, 0, 5), (30, 0, 0), (0, -7, 0), (-3, 4, -2)])
def test_the_camera_frames_the_member_far_from_the_origin(tmp_path, version, span):
    ends = (FAR, FAR + span)
    ((_, view),) = read(results([member(0, [check(2)], ends=ends)]), tmp_path, version)
    camera = view.perspective_camera
    direction, up = vector(camera.camera_direction), vector(camera.camera_up_vector)
    rays = np.array([*ends, np.mean(ends, axis=0)]) - vector(camera.camera_view_point)
    *to_ends, to_middle = rays / np.linalg.norm(rays, axis=1, keepdims=True)
    assert to_middle == pytest.approx(direction, abs=1e-6)
    assert (direction @ up, up @ up, up[2] > 0) == pytest.approx((0, 1, True), abs=1e-6)
    assert all(7 < math.degrees(math.acos(ray @ direction)) < camera.field_of_view / 2 for ray in to_ends)


def test_the_snapshot_shows_the_member_upright_and_a_neighbour_that_passes_behind_the_camera(tmp_path, version):
    column = member(0, [check(2)], ends=(FAR, FAR + np.array([0, 0, 5])))
    neighbour = member(1, [check(0.1)], ends=(FAR, FAR + np.array([0, -100, 0])))
    with zipfile.ZipFile(written(results([column, neighbour]), tmp_path, "bcf", bcf_version=version)) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith(".png"))
        pixels = np.array(Image.open(io.BytesIO(archive.read(name))).convert("RGB"))
    rows, columns = np.nonzero((pixels == ImageColor.getrgb(STATUS_COLOURS[Status.FAIL])).all(axis=2))
    assert np.ptp(rows) > len(pixels) / 3
    assert np.abs(columns - pixels.shape[1] / 2).max() < 10
    assert (pixels[-1] != 255).any()
    assert (pixels[0] == 255).all()


def test_each_code_that_fails_a_member_has_a_topic_with_its_labels(tmp_path, version):
    found = [topic for topic, _ in read(by_codes(mv103=2, ec3=3, dav=0.5), tmp_path, version)]
    labels = {topic.guid: topic.labels if version == "2.1" else topic.labels.label for topic in found}
    assert sorted(labels.values()) == [["ec3", "Ground"], ["mv103", "Ground"]]
    ((alone, _),) = read(by_codes(ec3=1.1), tmp_path, version)
    assert labels[alone.guid] == ["ec3", "Ground"]


def test_the_priority_follows_the_severity(tmp_path, version):
    checks = [check(None), check(1.6), check(1.5), check(3, kind=Kind.DEFLECTION)]
    run = results([member(number, [each]) for number, each in enumerate(checks)])
    found = {topic.title[:2]: topic.priority for topic, _ in read(run, tmp_path, version)}
    assert found == {"M0": "Critical", "M1": "Critical", "M2": "High", "M3": "Normal"}


def test_the_member_is_coloured_among_the_others_and_its_advice_is_given(tmp_path, version):
    failing = member(0, [check(2)])
    advised = replace(failing.results[0], advice=Advice("IPE 400", 0.9, 1.3))
    ((topic, view),) = read(results([replace(failing, results=(advised,))]), tmp_path, version)
    (colour,) = view.components.coloring.color
    (component,) = (colour if version == "2.1" else colour.components).component
    assert (f"#{colour.color}", component.ifc_guid) == (STATUS_COLOURS[Status.FAIL], guid(0))
    assert view.components.visibility.default_visibility
    assert "IPE 400" in topic.description
