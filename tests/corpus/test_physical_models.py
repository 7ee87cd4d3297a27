import math
import zipfile
from collections import Counter

import pytest
from lxml import etree

import ifccheck
from ifccheck.extract.opening import open_model
from tests.report.fixture import written


@pytest.fixture(scope="module")
def runs(shared):
    """By file: the results, and the GUIDs of the file's beams, columns and members."""
    found = {}
    for path in sorted((shared / "corpus/physical").glob("*.ifc")):
        file = open_model(path).file
        guids = [each.GlobalId for kind in ("IfcBeam", "IfcColumn", "IfcMember") for each in file.by_type(kind)]
        found[path.stem] = ifccheck.check(path, ["mv103"]), guids
    assert found
    return found


def members(runs, name):
    return [each.member for each in runs[name][0].members]


def middle(member):
    return (member.axis.start + member.axis.end) / 2


def test_every_element_is_listed_once_or_skipped_with_a_reason(runs):
    for name, (results, guids) in runs.items():
        listed = [each.member.guid for each in results.members if not each.member.ifc_class.startswith("IfcStructural")]
        assert Counter(listed + [each.guid for each in results.skipped]) == Counter(guids), name
        assert all(str(each.reason) for each in results.skipped), name


def test_with_no_forces_nothing_passes(runs):
    for name, (results, _) in runs.items():
        for result in (result for each in results.members for result in each.results):
            assert result.status != "pass", name


def test_98_per_cent_of_steel_and_concrete_members_have_a_section_and_an_axis(runs):
    real = [each for name in runs for each in members(runs, name) if each.material.kind in ("steel", "concrete")]
    assert sum(bool(each.section and each.axis) for each in real) >= 0.98 * len(real) > 0


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("tekla-apartment-steel", 53),
        ("revit-steel-beams-openings-ifc4", 196),
        ("revit-basic-structural-sample", 272 - 178),
        ("revit-apartment-structure", 184 - 149),
        ("revit-concrete-ten-storey", 459),
        ("midas-space-frame", 704),
    ],
)
def test_the_real_members_are_kept(runs, name, kept):
    assert len(members(runs, name)) == kept


@pytest.mark.parametrize(
    ("name", "word", "count"),
    [
        ("revit-concrete-school-mullions", "mullion", 321),
        ("revit-steel-beams-openings-ifc4", "casing", 196),
        ("tekla-precast-hall", "dummy", 305),
        ("tekla-precast-hall", "foundations", 48 + 24),
        ("tekla-long-steel-glass", "glass", 80),
    ],
)
def test_other_parts_are_skipped_for_what_they_are(runs, name, word, count):
    assert sum(word in str(each.reason) for each in runs[name][0].skipped) == count


def test_precast_beams_with_a_plates_profile_name_and_no_load_bearing_flag_are_kept(runs):
    names = Counter(each.name for each in members(runs, "tekla-precast-hall"))
    assert (names["BALK"], names["FUNDBALK (PREFAB)"], names["KOLOM"]) == (12, 12, 24)


@pytest.mark.parametrize(
    "twins",
    [
        ("revit-steel-building-dtv", "revit-steel-building-rv"),
        ("sds2-aisc-sculpture-param", "sds2-aisc-sculpture-brep"),
    ],
)
def test_two_exports_of_one_model_agree_within_2_per_cent(runs, twins):
    first, second = (members(runs, name) for name in twins)
    assert len(first) == len(second) > 0
    for member in first:
        # GUIDs may change between exports, so a twin is found by its place.
        twin = min(second, key=lambda each: math.dist(middle(each), middle(member)))
        one, other = member.section, twin.section
        assert (other.A, other.Iy, other.Iz) == pytest.approx((one.A, one.Iy, one.Iz), rel=0.02), member.name


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_invalid_guids_are_warned_of_and_leave_the_bcf_valid(runs, shared, tmp_path, version):
    results = runs["midas-space-frame"][0]
    assert any("GUID is not valid: 704" in str(warning) for warning in results.warnings)
    with zipfile.ZipFile(written(results, tmp_path, "bcf", bcf_version=version)) as archive:
        for ending, schema in ((".bcf", "markup"), (".bcfv", "visinfo")):
            names = [name for name in archive.namelist() if name.endswith(ending)]
            assert names
            validator = etree.XMLSchema(etree.parse(shared / "bcf" / version / f"{schema}.xsd"))
            for name in names:
                validator.assertValid(etree.fromstring(archive.read(name)))
