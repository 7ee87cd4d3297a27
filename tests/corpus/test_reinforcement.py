from collections import Counter, defaultdict

import ifcopenshell.geom
import numpy as np
import pytest
from scipy.spatial import ConvexHull

from ifccheck.mapping.rebar import find_cages
from ifccheck.mapping.rebar.hosts import concrete_hosts
from ifccheck.pipeline import describe


@pytest.fixture(scope="module")
def revit(shared):
    return describe(shared / "corpus/physical/revit-concrete-frame-rebar.ifc")


def meshed(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))


def sampled(line):
    along = np.cumsum([0, *np.linalg.norm(np.diff(line, axis=0), axis=1)])
    return np.column_stack([np.interp(np.linspace(0, along[-1], 40), along, column) for column in line.T])


def test_the_bars_that_lie_in_a_meshed_member_are_given_to_it(revit):
    bars, hosted = revit.model.rebar, defaultdict(set)
    for cage, near in find_cages(concrete_hosts(revit.mapped), bars):
        hosted[cage.host.origin.member.guid] = set(near[cage.used].tolist())
    points = np.array([sampled(bar.line) for bar in bars])
    hulls = [ConvexHull(meshed(revit.file.by_guid(member.guid))).equations for member in revit.members]
    shares = np.array([(points @ hull[:, :3].T + hull[:, 3] < 1e-6).all(axis=2).mean(axis=1) for hull in hulls])
    inside = np.flatnonzero(shares.max(axis=0) >= 0.5)
    found = [index in hosted[revit.members[shares[:, index].argmax()].guid] for index in inside]
    assert len(found) > 1000
    assert np.mean(found) >= 0.98


def test_every_member_of_the_revit_frame_has_bars_and_stirrups_all_along(revit):
    assert len(revit.members) == 36
    for member in revit.members:
        steel = member.design.reinforcement
        assert 4 <= len(steel.bars) <= 6
        assert {bar.grade.strength for bar in steel.bars} == {500e6}
        assert sum(zone.end - zone.start for zone in steel.stirrups) == pytest.approx(member.axis.length)
        assert {(zone.legs_y, zone.legs_z, zone.closed) for zone in steel.stirrups} == {(2, 2, True)}


@pytest.mark.parametrize(
    "name", ["tekla-precast-rebar", "allplan-crane-foundation-rebar", "allplan-channel-foundation-rebar"]
)
def test_every_solid_of_a_group_is_a_bar_of_the_stated_size(shared, name):
    described = describe(shared / f"corpus/physical/{name}.ifc")
    elements = described.file.by_type("IfcReinforcingBar")
    solids = {each.id(): len(each.Representation.Representations[0].Items) for each in elements}
    assert Counter(bar.entity for bar in described.model.rebar if not bar.problem) == solids
    for bar in described.model.rebar:
        # Tekla draws a bar of size 8 over its ribs.
        size = 8 if "tekla" in name else described.file.by_id(bar.entity).NominalDiameter
        assert bar.diameter == pytest.approx(size / 1000)


def test_a_beam_with_only_stirrups_has_no_known_bars(shared):
    (beam,) = describe(shared / "corpus/physical/bsi-beam-rebar-ifc4x3.ifc").members
    assert beam.design.reinforcement is None
    assert any("in it: 34" in str(each) for each in beam.assumptions)
