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
