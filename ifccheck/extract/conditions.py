"""Nodes, and the stiffness of supports and releases."""

import math
from typing import cast

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    as_number,
    instances,
    invalid,
    label,
    noting,
    optional,
    unwrap,
)
from ifccheck.extract.placements import axes_of
from ifccheck.extract.records import NodeRecord
from ifccheck.extract.source import Source
from ifccheck.extract.topology import vertex_of
from ifccheck.model.frame import RIGID, Stiffness
from ifccheck.model.text import Reason, Text

_UNIT_KINDS = ("LINEARSTIFFNESS",) * 3 + ("ROTATIONALSTIFFNESS",) * 3
_RIGID_IN_IFC2X3 = -1


def read_nodes(source: Source) -> tuple[dict[int, NodeRecord], dict[int, Reason]]:
    """The nodes, and why the others have no position."""
    nodes, lost = {}, {}
    for entity in instances(source.file, "IfcStructuralPointConnection"):
        problems: list[Reason] = []
        with noting(problems):
            source.damage.check(entity)
        try:
            point = vertex_of(source, entity)
        except Unreadable as error:
            lost[entity.id()] = problems[0] if problems else error.reason
            continue
        support, axes = None, np.eye(3)
        with noting(problems):
            system = optional(entity, "ConditionCoordinateSystem", "IfcAxis2Placement3D")
            axes = (axes if system is None else axes_of(system)) @ source.placement(entity).axes
            support = _support(source, entity)
        nodes[entity.id()] = NodeRecord(entity.id(), point, support, axes, tuple(problems))
    return nodes, lost


def release(source: Source, relation: Entity, problems: list[Reason]) -> Stiffness:
    """An unset value says neither rigid nor free, and neither guess is safe for every member."""
    condition = optional(relation, "AppliedCondition", "IfcBoundaryNodeCondition")
    if condition is None:
        return RIGID
    values = _stiffnesses(source, condition)
    if None in values:
        cause = Text("The release {entity} leaves a direction undefined.", entity=label(condition))
        problems.append(Reason(cause, Text("State all six directions as rigid, free or a spring, and export again.")))
    return cast(Stiffness, tuple(math.inf if value is None else value for value in values))


def is_rigid(source: Source, condition: Entity) -> bool:
    values = [unwrap(value) for value in tuple(condition)[1:]]
    return all(value == _RIGID_IN_IFC2X3 if source.file.schema == "IFC2X3" else value is True for value in values)


def _support(source: Source, node: Entity) -> Stiffness | None:
    condition = optional(node, "AppliedCondition", "IfcBoundaryNodeCondition")
    values = [] if condition is None else [value or 0.0 for value in _stiffnesses(source, condition)]
    return cast(Stiffness, tuple(values)) if any(values) else None


def _stiffnesses(source: Source, condition: Entity) -> list[float | None]:
    return [_stiffness(source, condition, index, kind) for index, kind in enumerate(_UNIT_KINDS, start=1)]


def _stiffness(source: Source, condition: Entity, index: int, kind: str) -> float | None:
    value = unwrap(condition[index])
    if value is None:
        return None
    if isinstance(value, bool):
        return math.inf if value else 0.0
    name = condition.attribute_name(index)
    stiffness = as_number(value, condition, name)
    if stiffness == _RIGID_IN_IFC2X3 and source.file.schema == "IFC2X3":
        return math.inf
    if stiffness < 0:
        raise invalid(condition, name)
    return stiffness * source.units.factor(kind)
