import tomllib
from pathlib import Path

import pytest

import ifccheck
from ifccheck.model.joints import FastenerKind
from ifccheck.model.results import Kind, Status
from ifccheck.model.text import InputError
from ifccheck.settings import load_settings

HALL = Path(__file__).parents[2] / "sample_models/steel_hall.ifc"
QUICK = {
    "defaults": {"limit_states": ["ultimate"]},
    "load_cases": dict.fromkeys(["Wind +X", "Wind -X", "Wind -Y"], "ignore"),
}
WRITTEN = tomllib.loads(HALL.with_suffix(".toml").read_text(encoding="utf-8"))
PLATE = {"thickness": "10 mm", "grade": "S275"}
BOLTS = {"size": "M20", "grade": 8.8, "rows": 2, "pitch": "70 mm", "end": "40 mm", "edge": "35 mm"}
LAP = {"select": "IfcMember", "type": "lap", "plate": PLATE, "fasteners": BOLTS}
BASE = {
    "select": "IfcColumn",
    "type": "base",
    "plate": PLATE | {"width": "300 mm", "length": "400 mm"},
    "concrete": "C25/30",
}


def read(block):
    return load_settings({"connections": [block]}).connections[0].detail()


def bolts(**keys):
    return LAP | {"fasteners": BOLTS | keys}


@pytest.mark.parametrize(
    ("block", "words"),
    [
        (bolts(size="M2O"), "not a size"),
        (bolts(size=20), "not a size"),
        (bolts(grade="9.9"), "The grades are: 4.6"),
        (bolts(pich="70 mm"), 'Did you mean "pitch"'),
        (bolts(pitch=None), "pitch goes with two or more rows"),
        (bolts(gauge="60 mm"), "gauge goes with two or more lines"),
        (bolts(pitch="20 mm"), "more than the hole"),
        (bolts(hole="18 mm"), "from one to two times"),
        (bolts(edge="10 mm"), "more than half"),
        (bolts(end=None), "needs fasteners.end"),
        (bolts(kind="preloaded"), "go together"),
        (bolts(kind="preloaded", friction=0.3, grade="4.6"), "cannot be preloaded"),
        (LAP | {"fasteners": None}, "needs weld"),
        (LAP | {"fasteners": None, "weld": {"throat": "4 mm"}}, "needs weld.length"),
        (LAP | {"concrete": "C25/30"}, "no use for concrete"),
        (LAP | {"type": "fin-plate", "lever": "20 mm"}, "lever is less"),
        (LAP | {"plate": PLATE | {"width": "20 mm"}}, "past the plate"),
        (LAP | {"code": {"dav": {"stp": "0 mm"}}}, 'code, dav, stp: "stp" is not a key'),
        (BASE | {"plate": PLATE}, "needs plate.length, plate.width"),
        (BASE | {"type": "bearing", "plate": PLATE}, "needs plate.length, plate.width"),
        (BASE | {"concrete": "S275"}, "not a known grade of concrete"),
        (BASE | {"weld": {}}, "either throat"),
        (BASE | {"footing": {"width": "1 m", "length": "0.3 m", "depth": "1 m"}}, "footing is smaller"),
    ],
)
def test_a_faulty_block_is_refused_with_its_place(block, words):
    with pytest.raises(InputError, match="connections, entry 1") as refusal:
        read(block)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("kind", "hole", "threads"), [("ordinary", 22, True), ("rivet", 21, False), ("fitted", 20, False)]
)
def test_the_kind_of_fastener_sets_its_hole(kind, hole, threads):
    fastener = read(bolts(kind=kind)).fasteners.fastener
    assert (fastener.hole * 1000, fastener.threads_in_shear) == (pytest.approx(hole), threads)


def test_a_base_is_at_the_bottom_and_has_anchors():
    base = read(BASE | {"fasteners": {"size": "M20", "grade": "5.6", "embedment": "0.4 m"}})
    assert (base.end, base.fasteners.fastener.kind) == ("bottom", FastenerKind.ANCHOR)
    assert (base.foundation.strength, base.foundation.embedment) == (25e6, 0.4)


@pytest.fixture(scope="module")
def hall():
    return ifccheck.check(HALL, settings=WRITTEN | QUICK, codes=["mv103", "dav", "ec3"])


def joint_checks(results, name):
    member = next(each for each in results.members if each.member.name == name)
    return {each.code: [check for check in each.checks if check.kind is Kind.CONNECTION] for each in member.results}


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("Wall brace 1a west", {"mv103", "ec3"}),
        ("Rafter 2 west", {"mv103", "ec3"}),
        ("Column 2 west", {"mv103", "dav", "ec3"}),
    ],
)
def test_the_hall_s_joints_pass_wherever_a_code_has_a_rule(hall, name, codes):
    by_code = joint_checks(hall, name)
    assert {code for code, checks in by_code.items() if any(check.utilisation for check in checks)} >= codes
    assert {check.status for checks in by_code.values() for check in checks} == {Status.PASS}


def test_the_results_repeat_the_blocks(hall):
    assert tomllib.loads(hall.settings)["connections"] == WRITTEN["connections"]


def test_a_weak_joint_fails_its_member_and_a_misfit_leaves_it_incomplete():
    weak = {"select": 'Name="Rafter 2 west"', "type": "welded", "weld": {"throat": "3 mm", "on": "web"}}
    blocks = [weak, LAP | {"select": 'Name="Wall brace 1a west"'}, LAP | {"select": "IfcPile"}]
    results = ifccheck.check(HALL, settings={"connections": blocks} | QUICK, codes=["ec3"])
    status = {each.member.name: each.status for each in results.members}
    assert (status["Rafter 2 west"], status["Rafter 2 east"]) == (Status.FAIL, Status.PASS)
    assert (status["Wall brace 1a west"], status["Wall brace 1a east"]) == (Status.INCOMPLETE, Status.PASS)
    assert any("IfcPile" in str(warning) for warning in results.warnings)
