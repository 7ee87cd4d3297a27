"""Analytical curve members, with their joints."""

from dataclasses import replace

import numpy as np

from ifccheck.extract.associations import Associations
from ifccheck.extract.conditions import is_rigid, release
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    is_a,
    label,
    noting,
    number,
    optional,
    required,
    words,
)
from ifccheck.extract.orientation import bar_axes, stated_z
from ifccheck.extract.placements import PARALLEL, are_parallel, axes_of, norm
from ifccheck.extract.records import BarKind, BarRecord, JointRecord, NodeRecord
from ifccheck.extract.source import Source
from ifccheck.extract.topology import TOLERANCE, Edge, edge_of
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

_KINDS = {
    "PIN_JOINED_MEMBER": BarKind.PINNED,
    "CABLE": BarKind.TENSION,
    "TENSION_MEMBER": BarKind.TENSION,
    "COMPRESSION_MEMBER": BarKind.COMPRESSION,
}
_VARYING = "IfcStructuralCurveMemberVarying"
_USE_STRAIGHT_BARS = Text("Model it as straight members of constant section.")


class BarReader:
    def __init__(
        self, source: Source, associations: Associations, nodes: dict[int, NodeRecord], lost_nodes: dict[int, Reason]
    ) -> None:
        self._source = source
        self._associations = associations
        self._nodes = nodes
        self._lost_nodes = lost_nodes
        self.edges: dict[int, Edge] = {}
        """Each bar's edge as the file draws it, which loads are measured along."""

    def read(self, entity: Entity) -> BarRecord:
        source, problems = self._source, list[Reason]()
        owners = [entity, *source.relations.counterparts(entity)]
        with noting(problems):
            source.damage.check(entity)
        bar = BarRecord(
            entity.id(),
            words(entity, "GlobalId"),
            words(entity, "Name"),
            storey=next(filter(None, map(source.relations.storey, owners)), None),
            kind=_KINDS.get(words(entity, "PredefinedType"), BarKind.BEAM),
            profile=self._associations.profile(owners, problems),
            cardinal_point=self._associations.cardinal_point(entity),
            material=self._associations.material(owners, problems),
        )
        with noting(problems):
            bar = self._with_line(bar, entity, problems)
        joints = []
        for relation in source.relations.joints.of(entity):
            with noting(problems):
                source.damage.check(relation)
            with noting(problems):
                if (node := self._node(relation)) is not None:
                    joints.append(self._joint(bar, relation, node, problems))
                    bar = self._with_eccentricity(bar, relation, node)
        return replace(
            bar, joints=_one_for_each_node(entity, joints, problems), problems=tuple(dict.fromkeys(problems))
        )

    def _with_line(self, bar: BarRecord, entity: Entity, problems: list[Reason]) -> BarRecord:
        relations = self._source.relations
        for varying in (entity, *relations.wholes.follow(entity, "RelatingObject")):
            if is_a(varying, _VARYING):
                problems.append(
                    Reason(Text("{entity} has a varying section.", entity=label(varying)), _USE_STRAIGHT_BARS)
                )
        if is_a(entity, _VARYING) and relations.parts.of(entity):
            # Its parts are bars already, and a line of its own would double them.
            return bar
        edge = self.edges[bar.entity] = edge_of(self._source, entity)
        if not edge.straight:
            problems.append(Reason(Text("{entity} is curved.", entity=label(entity)), _USE_STRAIGHT_BARS))
        z = None
        with noting(problems):
            z = stated_z(self._source, entity, edge.direction)
        axes = bar_axes(edge.direction, z)
        return replace(bar, start=edge.start, end=edge.end, axes=axes, orientation_assumed=z is None)

    def _node(self, relation: Entity) -> NodeRecord | None:
        """None for a plain connection along a line or a face, which joins the bar to a surface."""
        connection = required(relation, "RelatedStructuralConnection", "IfcStructuralConnection")
        if lost := self._lost_nodes.get(connection.id()):
            raise Unreadable(lost.cause, lost.remedy)
        condition = optional(relation, "AppliedCondition", "IfcBoundaryCondition")
        released = condition is not None and not is_rigid(self._source, condition)
        if released and connection.id() not in self._nodes:
            raise Unreadable(
                Text("{entity} releases the member along a line or a face.", entity=label(relation)),
                Text("Put the release at a node at the end of the member."),
            )
        return self._nodes.get(connection.id())

    def _joint(self, bar: BarRecord, relation: Entity, node: NodeRecord, problems: list[Reason]) -> JointRecord:
        if attribute(relation, "AdditionalConditions") is not None:
            cause = Text(
                "The joint {entity} slips or fails, which a linear analysis cannot follow.", entity=label(relation)
            )
            problems.append(Reason(cause, Text("Model the joint as rigid, free or a spring.")))
        with noting(problems):
            stiffness = release(self._source, relation, problems)
            return JointRecord(node.entity, stiffness, self._joint_axes(bar, relation))
        return JointRecord(node.entity)

    def _joint_axes(self, bar: BarRecord, relation: Entity) -> Floats | None:
        system = optional(relation, "ConditionCoordinateSystem", "IfcAxis2Placement3D")
        if system is None or bar.axes is None or attribute(relation, "AppliedCondition") is None:
            return None
        given = axes_of(system)
        if np.allclose(given, np.eye(3), atol=PARALLEL):
            return None
        # IFC wants these axes relative to the bar's. Some exporters write the bar's own axes in model coordinates.
        in_model = given @ self._source.placement(attribute(relation, "RelatingStructuralMember")).axes
        same = np.allclose(np.abs(in_model @ bar.axes.T), np.eye(3), atol=PARALLEL)
        if same or (are_parallel(in_model[0], bar.axes[0]) and not are_parallel(given[0], np.eye(3)[0])):
            self._source.warnings.append(
                Text("Release axes that follow their member in model coordinates are read as model coordinates.")
            )
            return None if same else in_model
        return given @ bar.axes

    def _with_eccentricity(self, bar: BarRecord, relation: Entity, node: NodeRecord) -> BarRecord:
        """The eccentricity runs from the bar to the node. An edge that stops short of its node shows it already."""
        constraint = optional(relation, "ConnectionConstraint", "IfcConnectionGeometry")
        if constraint is None or bar.start is None or bar.end is None or bar.axes is None:
            return bar
        local = np.array([number(constraint, f"EccentricityIn{axis}", default=0.0) for axis in "XYZ"])
        edge = self.edges[bar.entity]
        offset = local * self._source.units.length @ bar_axes(edge.direction, bar.axes[2])
        if norm(offset) <= TOLERANCE or not edge.touches(node.point):
            return bar
        if norm(node.point - edge.start) <= TOLERANCE:
            moved = Edge(node.point - offset, bar.end)
        elif norm(node.point - edge.end) <= TOLERANCE:
            moved = Edge(bar.start, node.point - offset)
        else:
            raise Unreadable(
                Text("{entity} states an eccentricity at a node that lies on the member.", entity=label(relation)),
                Text("Split the member at that node."),
            )
        if (moved.end - moved.start) @ edge.direction <= TOLERANCE:
            raise Unreadable(Text("The eccentricity of {entity} leaves the member no length.", entity=label(relation)))
        return replace(bar, start=moved.start, end=moved.end, axes=bar_axes(moved.direction, bar.axes[2]))


def _one_for_each_node(entity: Entity, joints: list[JointRecord], problems: list[Reason]) -> tuple[JointRecord, ...]:
    first: dict[int, JointRecord] = {}
    for joint in joints:
        with noting(problems):
            if first.setdefault(joint.node, joint).stiffness != joint.stiffness:
                raise Unreadable(
                    Text("{entity} has two different releases at node #{node}.", entity=label(entity), node=joint.node)
                )
    return tuple(first.values())
