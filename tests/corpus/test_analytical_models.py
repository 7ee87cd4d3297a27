import ifcopenshell

import ifccheck


def test_every_analytical_export_ends_in_results_or_reasons(shared):
    paths = sorted((shared / "corpus/analytical").glob("*.ifc"))
    assert paths
    for path in paths:
        results = ifccheck.check(path, ["mv103"])
        listed = {guid for each in results.members for guid in (each.member.guid, *each.member.analytical_guids)}
        listed |= {each.guid for each in results.skipped}
        file = ifcopenshell.open(path)
        for kind in ("IfcBeam", "IfcColumn", "IfcMember", "IfcStructuralCurveMember"):
            assert {each.GlobalId for each in file.by_type(kind)} <= listed, path.name
        for result in (result for each in results.members for result in each.results):
            assert result.reasons if result.status == "incomplete" else result.checks, path.name


def test_all_142_steel_bars_of_the_axisvm_frame_get_a_utilisation(shared):
    results = ifccheck.check(shared / "corpus/analytical/axisvm-steel-frame.ifc", ["mv103"])
    assert sum(len(each.member.analytical_guids) for each in results.members) == 142
    assert all(each.results[0].utilisation > 0 for each in results.members)
    assert results.skipped
    assert all("timber" in str(each.reason) for each in results.skipped)
