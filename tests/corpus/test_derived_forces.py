import numpy as np
import pytest

import ifccheck

BUILDINGS = [
    "physical/revit-steel-building-dtv",
    "physical/revit-steel-building-rv",
    "physical/revit-concrete-frame-rebar",
    "physical/revit-concrete-ten-storey",
    "physical/revit-concrete-school-mullions",
    "physical/revit-steel-concrete-frame",
    "physical/bonsai-revit-concrete-house",
    "physical/tekla-small-steel-frame",
    "physical/cypecad-frame",
    "analytical/etabs-building-small",
    "analytical/etabs-building-large",
    "analytical/rfem-concrete-frame",
]


@pytest.mark.parametrize("name", BUILDINGS)
def test_members_get_forces_and_every_load_arrives(shared, name):
    results = ifccheck.check(shared / f"corpus/{name}.ifc", ["mv103"], {"defaults": {"use": "office"}})
    members = [each.member for each in results.members if each.member.material.kind != "unknown"]
    assert np.mean([member.force_source != "none" for member in members]) >= 0.95
    for case in results.load_cases:
        assert np.linalg.norm(np.add(case.applied, case.reactions)) <= 1e-3 * np.linalg.norm(case.applied) + 1e-3, case
    for floor in results.floors:
        assert sum(part.area for part in floor.tributaries) == pytest.approx(floor.area, rel=1e-3)


def test_four_steel_codes_judge_a_real_building_in_one_run(shared):
    codes = ["ec3", "mv103", "cirsoc302", "dav"]
    (model,) = shared.glob("corpus/*/revit-steel-building-dtv.ifc")
    members = ifccheck.check(model, codes, {"defaults": {"use": "office"}}).members
    assert all([result.code for result in each.results if result.checks] == codes for each in members)

    def lateral(result):
        return max((check.utilisation for check in result.checks if check.kind == "lateral-buckling"), default=0)

    # CIRSOC 302 5.4 takes the compressed flange as a lone strut; the other codes count on torsional stiffness.
    joists = [each.results for each in members if each.member.section.name.startswith("UB254")]
    assert joists
    assert all(lateral(cirsoc) > lateral(mv103) > lateral(ec3) > 1 for ec3, mv103, cirsoc, _ in joists)
