"""Supports along a line or over a face, which a frame of bars cannot model."""

from collections.abc import Callable
from dataclasses import replace

from ifccheck.extract.entities import Entity, Unreadable, instances, is_a, label, listed, noting, unwrap
from ifccheck.extract.records import BarRecord
from ifccheck.extract.source import Source
from ifccheck.extract.topology import edge_of, face_of
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

_SPREAD_CONNECTIONS = ("IfcStructuralCurveConnection", "IfcStructuralSurfaceConnection")


def with_bedding_problems(source: Source, bars: dict[int, BarRecord]) -> dict[int, BarRecord]:
    bars = dict(bars)
    for connection in instances(source.file, *_SPREAD_CONNECTIONS):
        reasons: list[Reason] = []
        with noting(reasons):
            source.damage.check(connection)
            _refuse_support(connection)
        if not reasons:
            continue
        related = {
            member.id()
            for relation in connection.ConnectsStructuralMembers
            for member in listed(relation, "RelatingStructuralMember")
        }
        touches = _touch_test(source, connection)
        for entity, bar in bars.items():
            if entity in related or any(end is not None and touches(end) for end in (bar.start, bar.end)):
                bars[entity] = replace(bar, problems=(*bar.problems, *reasons))
    return bars


def _refuse_support(connection: Entity) -> None:
    for condition in listed(connection, "AppliedCondition"):
        if any(unwrap(value) for value in tuple(condition)[1:]):
            raise Unreadable(
                Text("The member rests on {entity}, a support along a line or a face.", entity=label(connection)),
                Text("Replace that support with supports or springs at nodes."),
            )


def _touch_test(source: Source, connection: Entity) -> Callable[[Floats], bool]:
    """A support that cannot be located may touch anything."""
    try:
        shape = edge_of if is_a(connection, "IfcStructuralCurveConnection") else face_of
        return shape(source, connection).touches
    except Unreadable:
        return lambda _: True
