"""Pins what the parser complained of to the instances that it spoils."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import ifcopenshell

from ifccheck.extract.entities import EXPORT_AGAIN, Entity, Unreadable, is_a
from ifccheck.model.text import Reason, Text

_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_UNKNOWN_NAME = re.compile(r"Entity with name '(\w+)' not found.* offset (\d+)")
_INSTANCE = re.compile(r"(?:for instance|with name) #(\d+)")
_OFFSET = re.compile(r"offset (\d+)")
_INSTANCE_START = re.compile(rb"#(\d+)\s*=")
_NUMBER_AND_TEXT = re.compile(rb"\((?:[-+.\dEe\s]+,[-+.\dEe\s,]*'[^']*'|\s*'[^']*'\s*,\s*[-+\d])[-+.\dEe\s,]*\)")
_STRUCTURAL_CLASS = re.compile("STRUCTURAL|BEAM|COLUMN|MEMBER|ECCENTRICITY|RELASSIGNSTOGROUP", re.IGNORECASE)
_OWNER_HISTORY_INDEX = "1"
_HARMLESS = ("IfcOwnerHistory", "IfcRepresentationContext")
_LABELLED_LATER = ("IfcDerivedUnit", "IfcCartesianPointList")
"""Schemas differ in the last attribute of these, which is only a name or a list of tags."""


@dataclass(frozen=True)
class Damage:
    causes: dict[int, Text] = field(default_factory=dict)
    """By entity: a fault in it, or in a point, profile, load or other resource that it is made of."""
    unplaced: tuple[Reason, ...] = ()
    warnings: tuple[Text, ...] = ()

    def check(self, entity: Entity) -> None:
        if self.causes and entity.id() in self.causes:
            raise Unreadable(self.causes[entity.id()])


def find_damage(file: ifcopenshell.file, data: bytes, messages: Iterable[str]) -> Damage:
    causes: dict[int, Text] = {}
    unplaced: list[Text] = []
    unknown: set[str] = set()
    for message in dict.fromkeys(messages):
        if match := _DANGLING.search(message):
            if match[3] != _OWNER_HISTORY_INDEX or not is_a(_by_id(file, int(match[2])), "IfcRoot"):
                cause = Text("Entity #{entity} refers to #{lost}, which is missing.", entity=match[2], lost=match[1])
                causes.setdefault(int(match[2]), cause)
        elif match := _UNKNOWN_NAME.search(message):
            # An unknown type of measure keeps its value, and a stray word shows in the count of attributes.
            offset = int(match[2])
            if data[max(offset - 20, 0) : offset].rstrip().endswith(b"="):
                unknown.add(match[1])
        elif "non-unique GlobalId" in message:
            continue  # The reader names the members that share one.
        elif entities := _entities_meant(message, data):
            for entity in entities:
                if not ("attribute values" in message and is_a(_by_id(file, entity), *_LABELLED_LATER)):
                    causes.setdefault(entity, Text("Entity #{entity} is malformed.", entity=entity))
        elif not _OFFSET.search(message):
            unplaced.append(Text("Part of the file is malformed: {message}.", message=message))
    notes = {name: Text("The schema has no class {name}, so its entities are not read.", name=name) for name in unknown}
    unplaced += [notes[name] for name in sorted(unknown) if _STRUCTURAL_CLASS.search(name)]
    warnings = [notes[name] for name in sorted(unknown)]
    if causes:
        warnings.append(
            Text(
                "Entities that are malformed or refer to missing ones: {count}. The first is #{entity}.",
                count=len(causes),
                entity=min(causes),
            )
        )
    return Damage(_spread(file, causes), tuple(Reason(cause, EXPORT_AGAIN) for cause in unplaced), tuple(warnings))


def instance_at(data: bytes, offset: int) -> int | None:
    """The number of the instance that holds this byte. None in the header."""
    position = offset + 1
    while (position := data.rfind(b"#", 0, position)) >= 0:
        if match := _INSTANCE_START.match(data, position):
            return int(match[1])
    return None


def _entities_meant(message: str, data: bytes) -> list[int]:
    if match := _INSTANCE.search(message):
        return [int(match[1])]
    if match := _OFFSET.search(message):
        offsets = [int(match[1])]
    elif "aggregate" in message:
        offsets = [mixed.start() for mixed in _NUMBER_AND_TEXT.finditer(data) if _is_inner_list(data, mixed.start())]
    else:
        offsets = []
    return [entity for offset in offsets if (entity := instance_at(data, offset)) is not None]


def _is_inner_list(data: bytes, offset: int) -> bool:
    return data[max(offset - 20, 0) : offset].rstrip().endswith((b"(", b","))


def _by_id(file: ifcopenshell.file, entity: int) -> Entity | None:
    try:
        return file.by_id(entity)
    except RuntimeError:
        return None


def _spread(file: ifcopenshell.file, faults: dict[int, Text]) -> dict[int, Text]:
    """A fault passes to whatever uses the resource, and stops at the first object or relation."""
    causes = dict(faults)
    waiting = list(faults)
    while waiting:
        entity = _by_id(file, waiting.pop())
        if entity is None or is_a(entity, "IfcRoot", *_HARMLESS):
            continue
        for user in file.get_inverse(entity):
            if user.id() not in causes:
                causes[user.id()] = causes[entity.id()]
                waiting.append(user.id())
    return causes
