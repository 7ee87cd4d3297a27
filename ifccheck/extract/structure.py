"""The nodes, bars and surfaces of a file, by entity."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ifccheck.extract.associations import Associations
from ifccheck.extract.bars import BarReader
from ifccheck.extract.beddings import with_bedding_problems
from ifccheck.extract.conditions import read_nodes
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    instances,
    label,
    noting,
    number,
    required,
    words,
)
from ifccheck.extract.records import BarRecord, NodeRecord, SurfaceRecord
from ifccheck.extract.source import Source
from ifccheck.extract.topology import TOLERANCE, Edge, Face, face_of
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text


@dataclass(frozen=True)
class Structure:
    nodes: dict[int, NodeRecord]
    bars: dict[int, BarRecord]
    surfaces: dict[int, SurfaceRecord]
    edges: dict[int, Edge]
    faces: dict[int, Face]


def read_structure(source: Source, associations: Associations) -> Structure:
    nodes, lost_nodes = read_nodes(source)
    reader = BarReader(source, associations, nodes, lost_nodes)
    bars = {entity.id(): reader.read(entity) for entity in instances(source.file, "IfcStructuralCurveMember")}
    faces: dict[int, Face] = {}
    surfaces = {
        entity.id(): _surface(source, associations, entity, nodes, faces)
        for entity in instances(source.file, "IfcStructuralSurfaceMember")
    }
    structure = Structure(nodes, with_bedding_problems(source, bars), surfaces, reader.edges, faces)
    pinned = {reason for bar in bars.values() for reason in bar.problems}
    source.problems += [reason for reason in lost_nodes.values() if reason not in pinned]
    _note_lost_members(source)
    _note_overlapping_models(source, structure)
    return structure


def _surface(
    source: Source, associations: Associations, entity: Entity, nodes: dict[int, NodeRecord], faces: dict[int, Face]
) -> SurfaceRecord:
    problems: list[Reason] = []
    face = thickness = None
    with noting(problems):
        source.damage.check(entity)
        face = faces[entity.id()] = face_of(source, entity)
    with noting(problems):
        if attribute(entity, "Thickness") is not None:
            thickness = number(entity, "Thickness") * source.units.length
    material = associations.material([entity, *source.relations.counterparts(entity)], problems)
    source.warnings += [reason.cause for reason in problems]
    connections = source.relations.joints.follow(entity, "RelatedStructuralConnection")
    return SurfaceRecord(
        entity.id(),
        words(entity, "GlobalId"),
        words(entity, "Name"),
        outline=face.outline if face else None,
        holes=face.holes if face else (),
        thickness=thickness,
        material=material,
        nodes=tuple(dict.fromkeys(connection.id() for connection in connections if connection.id() in nodes)),
    )


def _note_lost_members(source: Source) -> None:
    for relation in instances(source.file, "IfcRelConnectsStructuralMember"):
        with noting(source.problems):
            required(relation, "RelatingStructuralMember", "IfcStructuralMember")
    for model in source.models:
        for relation in source.relations.contents.of(model):
            with noting(source.problems):
                source.damage.check(relation)


def _note_overlapping_models(source: Source, structure: Structure) -> None:
    contents = [
        (model, {item.id() for item in source.relations.contents.follow(model, "RelatedObjects")})
        for model in source.models
    ]
    for (one, ours), (other, theirs) in combinations(contents, 2):
        with noting(source.problems):
            if _overlap(_points(structure, ours - theirs), _points(structure, theirs - ours)):
                raise Unreadable(
                    Text("The analysis models {one} and {other} overlap.", one=label(one), other=label(other)),
                    Text("Export each analysis model to a file of its own."),
                )
    if len(contents) > 1:
        source.warnings.append(Text("The file's {count} analysis models are read together.", count=len(contents)))


def _points(structure: Structure, items: set[int]) -> list[Floats]:
    edges = [structure.edges[item] for item in items & structure.edges.keys()]
    nodes = [structure.nodes[item].point for item in items & structure.nodes.keys()]
    return nodes + [point for edge in edges for point in (edge.start, edge.end)]


def _overlap(ours: list[Floats], theirs: list[Floats]) -> bool:
    if not ours or not theirs:
        return False
    low = np.maximum(np.min(ours, axis=0), np.min(theirs, axis=0))
    high = np.minimum(np.max(ours, axis=0), np.max(theirs, axis=0))
    return bool((low <= high + TOLERANCE).all())
