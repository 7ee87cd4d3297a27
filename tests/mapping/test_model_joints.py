"""A 400 mm I-beam along X from 0 to 4 m, with a 10 mm web and 20 mm flanges, and what is bolted to it."""

import numpy as np
import pytest

from ifccheck.mechanics.joints.fasteners import edge_distances, spacings
from ifccheck.model.joints import JointKind
from ifccheck.pipeline import describe
from tests.extract.solids import Model, Z

ROWS = (-0.07, 0.0, 0.07)


class Bolted(Model):
    def __init__(self):
        super().__init__()
        self.steel = self.new("IfcMaterial", "S275")

    def part(self, *items, **options):
        element = self.element(*items, **options)
        self.root("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=self.steel)
        return element

    def solid(self, profile, length, at, along):
        system = self.system(at, along, (1, 0, 0))
        return self.new("IfcExtrudedAreaSolid", profile, system, self.direction(Z), float(length))

    def sideways(self, profile, y, thickness, x, z=0.0):
        return self.solid(profile, thickness, (x, y, z), (0, 1, 0))

    def beam(self):
        self.part(self.bar(self.i_shape(), 4))
        return self

    def plate(self, y=0.005, x=0.04, width=0.12, hole=None):
        """12 by 220 mm; by default from 20 mm before the beam's start to 100 mm after it."""
        holes = [self.sideways(hole, -0.1, 0.2, 0.06, z) for z in ROWS] if hole else ()
        self.part(self.sideways(self.rectangle(width, 0.22), y, 0.012, x), ifc_class="IfcPlate", less=holes)
        return self

    def fastener(self, solids, name="M20 8.8", size=0.02):
        element = self.element(*solids, ifc_class="IfcMechanicalFastener")
        element.Name, element.NominalDiameter = name, size

    def bolts(self, x=0.06, together=False, **options):
        each = [
            [self.sideways(self.circle(0.02), -0.03, 0.08, x, z), self.sideways(self.circle(0.034), -0.04, 0.01, x, z)]
            for z in ROWS
        ]
        for solids in [[solid for bolt in each for solid in bolt]] if together else each:
            self.fastener(solids, **options)
        return self

    def joint(self):
        (member,) = describe(self.file).members
        (joint,) = member.design.joints
        return joint

    def warnings(self):
        return " ".join(map(str, describe(self.file).warnings))


@pytest.mark.parametrize("together", [False, True])
def test_a_fin_plate_is_the_same_whether_its_bolts_are_one_element_or_many(together):
    joint = Bolted().beam().plate().bolts(together=together).joint()
    (group,) = joint.fasteners
    plate, web = sorted(group.plies, key=lambda ply: ply.is_member)
    assert (joint.kind, joint.at_start) == (JointKind.FIN_PLATE, True)
    assert (group.fastener.diameter, group.fastener.grade.name, group.shear_planes) == (0.02, "8.8", 1)
    assert (web.thickness, web.of_member, plate.thickness, plate.of_member) == (0.01, True, 0.012, False)
    assert plate.grade.name == "S275"
    assert spacings(group.positions).along_v == pytest.approx(0.07, abs=1e-5)
    assert group.placement.lever == pytest.approx([0.08, 0, 0], abs=1e-4)
    assert np.linalg.det(group.placement.axes) == pytest.approx(1)
    assert edge_distances(group.positions, plate.outline).min(axis=0) == pytest.approx(
        [0.08, 0.04, 0.04, 0.04], abs=3e-4
    )


def test_a_web_has_no_free_edge_at_its_flanges():
    (group,) = Bolted().beam().plate().bolts().joint().fasteners
    (web,) = [ply for ply in group.plies if ply.is_member]
    to_end, _, *to_flanges = edge_distances(group.positions, web.outline).min(axis=0)
    assert to_end == pytest.approx(0.06, abs=3e-4)
    assert min(to_flanges) > 1


def test_a_cut_hole_gives_its_size_and_is_no_edge():
    model = Bolted().beam()
    joint = model.plate(hole=model.circle(0.021)).bolts().joint()
    (group,) = joint.fasteners
    assert (joint.kind, joint.gaps, group.fastener.hole) == (JointKind.FIN_PLATE, (), 0.021)
    assert min(edge_distances(group.positions, ply.outline).min() for ply in group.plies) > 0.039


def test_a_hole_of_unknown_size_fails_no_rule_and_leaves_the_resistance_in_doubt():
    joint = Bolted().beam().plate().bolts().joint()
    assert joint.fasteners[0].fastener.hole == pytest.approx(0.021)
    assert "neither states nor cuts" in str(joint.gaps[0])


def test_a_slot_leaves_the_resistance_in_doubt():
    model = Bolted().beam()
    assert "slotted" in str(model.plate(hole=model.rectangle(0.04, 0.022)).bolts().joint().gaps[0])


def test_a_size_that_is_only_measured_leaves_the_resistance_in_doubt():
    joint = Bolted().beam().plate().bolts(size=None, name="Bolt").joint()
    assert (joint.fasteners[0].fastener.diameter, joint.fasteners[0].fastener.grade) == (0.02, None)
    assert "no size" in str(joint.gaps[0])


def test_two_equal_plates_put_the_bolts_in_double_shear():
    (group,) = Bolted().beam().plate().plate(y=-0.017).bolts().joint().fasteners
    assert (group.shear_planes, sorted(ply.count for ply in group.plies)) == (2, [1, 2])


def test_a_plate_that_stops_at_the_end_is_a_packing():
    (group,) = Bolted().beam().plate(x=0.05, width=0.1).plate(y=0.017).bolts().joint().fasteners
    assert (group.shear_planes, len(group.plies), group.packing) == (1, 2, 0.012)


def test_a_washer_is_no_ply():
    model = Bolted().beam().plate().bolts()
    for z in ROWS:
        model.part(model.sideways(model.circle(0.044), 0.017, 0.004, 0.06, z), ifc_class="IfcDiscreteAccessory")
    assert model.joint().fasteners[0].grip == pytest.approx(0.022)


def test_a_group_in_the_span_is_named_as_not_checked_for_resistance():
    joint = Bolted().beam().plate(x=1.5).bolts(x=1.5).joint()
    assert (joint.kind, joint.along) == (JointKind.UNKNOWN, pytest.approx(1.5))
    assert "not checked for resistance" in str(joint.assumptions[0])


def test_bolts_through_one_part_are_not_judged_as_a_steel_joint():
    joint = Bolted().beam().bolts().joint()
    assert joint.fasteners == ()
    assert "do not join two steel parts" in str(joint.assumptions[0])


def test_a_flat_bar_on_a_gusset_is_a_lap():
    model = Bolted()
    model.part(model.bar(model.rectangle(0.01, 0.22), 4))
    joint = model.plate().bolts().joint()
    assert joint.kind is JointKind.LAP
    assert joint.fasteners[0].placement.lever == pytest.approx([0, 0, 0], abs=1e-4)


def test_a_plate_under_a_column_is_a_base():
    model = Bolted()
    model.part(model.solid(model.i_shape(), 3, (0, 0, 0.02), Z), ifc_class="IfcColumn")
    model.part(model.solid(model.rectangle(0.3, 0.5), 0.02, (0, 0, 0), Z), ifc_class="IfcPlate")
    model.fastener([model.solid(model.circle(0.02), 0.4, (x, 0, -0.3), Z) for x in (-0.06, 0.06)])
    joint = model.joint()
    (group,) = joint.fasteners
    assert (joint.kind, joint.at_start) == (JointKind.BASE, True)
    assert (joint.plate.along_y, joint.plate.along_z, joint.plate.thickness) == (0.3, 0.5, 0.02)
    assert group.placement.axes[2] == pytest.approx([-1, 0, 0])
    assert np.abs(group.positions) == pytest.approx(np.array([[0.06, 0]] * 2), abs=1e-5)


def test_bolts_that_find_no_part_or_no_member_or_have_no_solid_are_counted():
    model = Bolted().beam().bolts(x=9).plate(x=7).bolts(x=7)
    model.fastener([])
    warnings = model.warnings()
    assert "through no steel part, and are not checked: 3," in warnings
    assert "no steel member, and are not checked: 3," in warnings
    assert "cannot be read, and are not checked: 1," in warnings
