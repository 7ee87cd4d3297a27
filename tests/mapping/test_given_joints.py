import math

import numpy as np
import pytest
import shapely

from ifccheck.checking.connections import LoadedJoint
from ifccheck.mapping.given_joints import add_given_joints, joint_on
from ifccheck.mapping.given_joints.typical import JointBlock
from ifccheck.mapping.grades import grade_named
from ifccheck.mapping.members import MappedMembers, Origin
from ifccheck.mapping.sections import typed_section
from ifccheck.mechanics.joints.fasteners import edge_distances
from ifccheck.mechanics.sections import transformed
from ifccheck.model.joints import Joint, JointKind
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.member import Axis, DesignData, Member
from ifccheck.model.steel_details import Taper
from ifccheck.model.text import Source
from ifccheck.settings.connections import ConnectionSettings

S355 = grade_named("S355")[1]
PLATE = {"thickness": "10 mm", "grade": "S235"}
GRID = {"size": "M16", "grade": "8.8", "rows": 3, "pitch": "60 mm"}
BOLTS = GRID | {"end": "40 mm", "edge": "30 mm"}
LAP = {"type": "lap", "plate": PLATE, "fasteners": BOLTS}
FIN = LAP | {"type": "fin-plate"}
WELDED = {"type": "welded", "weld": {"throat": "5 mm"}}
WELDED_LAP = {"type": "lap", "plate": PLATE, "weld": {"throat": "4 mm", "length": "100 mm"}}
END_PLATE = {
    "type": "end-plate",
    "plate": PLATE | {"width": "150 mm", "length": "200 mm"},
    "fasteners": GRID | {"lines": 2, "gauge": "90 mm"},
    "weld": {"throat": "4 mm"},
}


def typical(block):
    return ConnectionSettings(select="IfcBeam", **block).detail()


def fitted(section, block, at_start=False):
    return joint_on(typed_section(section) if isinstance(section, str) else section, S355, typical(block), at_start)


def on_group(joint, group, **forces):
    values = np.array([[forces.get(name, 0.0)] for name in ("N", "Vy", "Vz", "T", "My", "Mz")])
    return LoadedJoint(joint, None, None, S355, None, values).on_group(group.placement)[:, 0]


def least_edges(group, ply):
    return edge_distances(group.positions, ply.outline).min(axis=0) * 1000


@pytest.mark.parametrize("at_start", [True, False])
def test_tension_pushes_the_member_towards_its_end_distance(at_start):
    joint = fitted("FL80x8", LAP, at_start)
    (group,) = joint.fasteners
    own, gusset = group.plies
    assert on_group(joint, group, N=1e3) == pytest.approx([1e3, 0, 0, 0, 0, 0])
    assert (own.thickness, own.grade, own.is_member) == (0.008, S355, True)
    assert least_edges(group, own)[1:] == pytest.approx([40, 40, 40])
    assert least_edges(group, gusset)[[0, 2, 3]] == pytest.approx([40, 30, 30])


@pytest.mark.parametrize("mirror", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
@pytest.mark.parametrize(("short_leg", "leg", "centroid"), [(False, 80, 25.82), (True, 60, 15.82)])
def test_an_angle_s_bolts_stand_off_its_centroid_however_it_lies(mirror, short_leg, leg, centroid):
    joint = fitted(transformed(typed_section("L80x60x8"), np.diag(mirror) * 1.0), LAP | {"short_leg": short_leg})
    (group,) = joint.fasteners
    assert least_edges(group, group.plies[0])[2:].min() == pytest.approx(30)
    assert abs(on_group(joint, group, N=1e3)[5]) == pytest.approx(leg - 30 - centroid, abs=0.01)


def test_angles_back_to_back_put_their_bolts_in_double_shear():
    (group,) = fitted("2L80x8 back 10", LAP).fasteners
    assert (group.shear_planes, group.plies[0].count, group.grip) == (2, 2, pytest.approx(0.026))


def test_a_tube_is_bolted_through_its_tab_and_welded_four_times():
    joint = fitted("SHS60x4", LAP | {"tab": PLATE | {"width": "90 mm"}, "weld": WELDED_LAP["weld"]})
    (group,), (welds,) = joint.fasteners, joint.welds
    assert least_edges(group, group.plies[0])[2:] == pytest.approx([45, 45])
    assert not group.plies[0].is_member
    assert sum(weld.length for weld in welds.welds) / welds.placement.share == pytest.approx(0.4)
    assert welds.grade.name == "S235"


@pytest.mark.parametrize(("given", "lever"), [({}, 50), ({"lever": "70 mm"}, 70)])
@pytest.mark.parametrize("at_start", [True, False])
def test_a_fin_plate_s_bolts_and_welds_take_the_reaction_on_its_lever(given, lever, at_start):
    joint = fitted("IPE300", FIN | given | {"weld": {"throat": "5 mm"}}, at_start)
    (bolts,), (welds,) = joint.fasteners, joint.welds
    assert np.ptp(bolts.positions, axis=0) == pytest.approx([0, 0.12])
    assert bolts.plies[0].thickness == pytest.approx(0.0071)
    assert np.abs(on_group(joint, bolts, Vz=1e3)) == pytest.approx([0, 1e3, 0, 0, 0, lever])
    assert np.abs(on_group(joint, welds, Vz=1e3)) == pytest.approx([0, 1e3, 0, lever, 0, 0])


@pytest.mark.parametrize(("count", "bolts", "twist"), [(1, 3, 53.55), (2, 6, 0)])
def test_only_a_single_cleat_twists_its_bolts_on_the_support(count, bolts, twist):
    joint = fitted("IPE300", FIN | {"type": "cleat", "plate": PLATE | {"count": count}})
    on_web, on_support = joint.fasteners
    assert (on_web.shear_planes, on_support.shear_planes, len(on_support.positions)) == (count, 1, bolts)
    assert abs(on_group(joint, on_support, Vz=1e3)[5]) == pytest.approx(twist)


@pytest.mark.parametrize(
    ("on", "length"), [("web", 2 * 248.6), ("flanges", 2 * 150 + 2 * (150 - 7.1 - 30)), ("all", 1023.0)]
)
def test_welds_follow_the_straight_faces_of_an_i(on, length):
    (group,) = fitted("IPE300", WELDED | {"weld": {"throat": "5 mm", "on": on}}).welds
    assert sum(weld.length for weld in group.welds) * 1000 == pytest.approx(length, abs=0.5)


@pytest.mark.parametrize("name", ["IPE300", "UPN200", "L80x60x8", "T80", "SHS100x5", "CHS114.3x5", "FL80x8"])
@pytest.mark.parametrize("at_start", [True, False])
def test_a_weld_s_leg_lies_outside_the_section_and_butt_welds_hold_no_more_than_its_area(name, at_start):
    section = typed_section(name)
    (group,) = fitted(name, WELDED, at_start).welds
    (butt,) = fitted(name, WELDED | {"weld": {"butt": True}}, at_start).welds
    solid = shapely.Polygon(section.outline[0][0] @ group.placement.axes[:2, 1:].T)
    for weld in group.welds:
        (du, dv), middle = np.subtract(weld.end, weld.start) / weld.length, np.add(weld.start, weld.end) / 2
        assert not solid.contains(shapely.Point(middle + 0.003 * np.array([-dv, du])))
        assert solid.contains(shapely.Point(middle - 0.003 * np.array([-dv, du])))
    assert 0.7 * section.A < math.fsum(weld.length * weld.throat for weld in butt.welds) <= 1.001 * section.A


def test_a_partial_end_plate_is_welded_only_where_it_lies():
    joint = fitted("IPE300", END_PLATE)
    (bolts,), (welds,) = joint.fasteners, joint.welds
    assert [weld.length for weld in welds.welds] == pytest.approx([0.2, 0.2], abs=1e-5)
    assert not welds.continuous
    assert least_edges(bolts, bolts.plies[0]) == pytest.approx([30, 30, 40, 40])


@pytest.mark.parametrize("at_start", [True, False])
def test_tension_pulls_an_end_face_whose_u_is_y(at_start):
    joint = fitted("IPE300", END_PLATE, at_start)
    (group,) = joint.fasteners
    assert on_group(joint, group, N=1e3) == pytest.approx([0, 0, 1e3, 0, 0, 0])
    assert group.placement.axes[0].tolist() == [0, 1, 0]
    assert np.linalg.det(group.placement.axes) == pytest.approx(1)


@pytest.mark.parametrize(
    ("section", "block", "cause"),
    [
        ("IPE160", FIN, "no room"),
        ("L40x4", LAP, "no room"),
        ("SHS100x5", LAP, "needs a tab"),
        ("SHS100x5", LAP | {"tab": PLATE, "weld": WELDED_LAP["weld"]}, "smaller than"),
        ("SHS200x8", FIN, "no web or leg"),
        ("2UPN200 toe 20", LAP, "no web or leg"),
        ("2L80x8 star 10", LAP, "no web or leg"),
        ("L80x8", LAP | {"weld": WELDED_LAP["weld"]}, "fasteners or a weld"),
        ("IPE300", WELDED_LAP, "no room for the weld"),
        ("2L80x8 back 10", WELDED, "no room for the weld"),
        ("IPE300", END_PLATE | {"fasteners": GRID}, "holes lie in"),
        ("SHS200x8", END_PLATE, "holes lie in"),
        ("IPE300", END_PLATE | {"type": "splice"}, "smaller than"),
    ],
)
def test_a_joint_that_does_not_fit_is_a_gap(section, block, cause):
    joint = fitted(section, block)
    (gap,) = joint.gaps
    assert cause in str(gap.cause)
    assert (joint.kind, joint.fasteners, joint.welds) == (JointKind.UNKNOWN, (), ())


def given_to(*blocks, rise=3.0, design=None, kind=MaterialKind.STEEL):
    axis = Axis(np.zeros(3), np.array([1.0, 0.0, rise]), np.eye(3), math.hypot(1, rise))
    material = Material("", kind, S355, Source.MODEL, None)
    member = Member("", "", "IfcBeam", None, material, typed_section("IPE300"), axis, design=design or DesignData())
    mapped = MappedMembers([member], [], [], [], [Origin(None, frozenset({1}), member, 0, True, None)])
    warnings = add_given_joints(mapped, [JointBlock("IfcBeam", frozenset({1}), typical(each)) for each in blocks])
    return member.design.joints, [str(each) for each in warnings]


@pytest.mark.parametrize(("rise", "bottom_is_start"), [(3.0, True), (-3.0, False)])
def test_a_later_block_wins_at_the_end_that_it_picks(rise, bottom_is_start):
    joints, _ = given_to(WELDED, FIN | {"end": "bottom"}, rise=rise)
    assert {joint.at_start: joint.kind for joint in joints} == {
        bottom_is_start: JointKind.FIN_PLATE,
        not bottom_is_start: JointKind.WELDED,
    }


@pytest.mark.parametrize(
    ("member", "words"), [({"rise": 0.0}, "no top or bottom"), ({"kind": MaterialKind.CONCRETE}, "no steel member")]
)
def test_a_block_with_no_end_to_hold_warns(member, words):
    joints, (warning,) = given_to(WELDED | {"end": "top"}, **member)
    assert joints is None
    assert words in warning


def test_a_block_replaces_the_model_s_joint_at_its_end_and_keeps_its_parts():
    at_start, at_end, midway = (
        Joint(JointKind.UNKNOWN, start, Source.MODEL, guids=(guid,), along=along)
        for start, guid, along in ((True, "a", None), (False, "b", None), (True, "c", 1.0))
    )
    (*kept, new), _ = given_to(WELDED | {"end": "start"}, design=DesignData(joints=(at_start, at_end, midway)))
    assert (kept, new.guids, new.source) == ([at_end, midway], ("a",), Source.SETTINGS)
    assert "replaces" in str(new.assumptions[-1])


def test_the_small_end_of_a_taper_has_its_own_section():
    joints, _ = given_to(FIN, design=DesignData(taper=Taper(typed_section("IPE160"), ends="end")))
    assert {joint.at_start: bool(joint.gaps) for joint in joints} == {True: False, False: True}
