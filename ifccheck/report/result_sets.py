"""Our property sets in an IFC model: how they are added, and taken out again."""

import re
import uuid
from collections import Counter
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import ifcopenshell
import ifcopenshell.guid

PREFIX = "ifccheck_"
Entity = Any
Numbered = dict[int, Entity]
Value = str | float | bool | None
_PROGRAM = "ifccheck"
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "ifccheck result sets")
_LONGEST_LABEL = 255
_INSTANCE = re.compile(r"^#(\d+)=.*\n", re.MULTILINE)


class ResultSets:
    def __init__(self, model: ifcopenshell.file, version: str, created: datetime) -> None:
        self._model, self._version, self._created = model, version, created
        self._history: Entity = None
        self._properties: dict[tuple[str, Value], Entity] = {}
        self._seen: Counter[str] = Counter()

    def add(self, owner: Entity, name: str, values: Mapping[str, Value]) -> None:
        """Empty values are left out. The GUIDs follow from the owner's and from the name."""
        seed = f"{owner.GlobalId}/{name}"
        self._seen[seed] += 1
        seed += f"/{self._seen[seed]}"
        properties = [self._property(key, value) for key, value in values.items() if value not in (None, "")]
        found = self._rooted("IfcPropertySet", seed, PREFIX + name, None, properties)
        self._rooted("IfcRelDefinesByProperties", seed, None, None, [owner], found)

    def _rooted(self, ifc_class: str, seed: str, *attributes: object) -> Entity:
        if self._history is None and self._model.schema == "IFC2X3":
            self._history = self._new_history()
        return self._model.create_entity(ifc_class, _guid(f"{ifc_class}/{seed}"), self._history, *attributes)

    def _property(self, name: str, value: Value) -> Entity:
        if (name, value) not in self._properties:
            self._properties[name, value] = self._model.createIfcPropertySingleValue(name, None, self._typed(value))
        return self._properties[name, value]

    def _typed(self, value: Value) -> Entity:
        if isinstance(value, str):
            text = value.encode(errors="backslashreplace").decode()
            return self._model.create_entity("IfcLabel" if len(text) <= _LONGEST_LABEL else "IfcText", text)
        return self._model.create_entity("IfcBoolean" if isinstance(value, bool) else "IfcReal", value)

    def _new_history(self) -> Entity:
        model = self._model
        # An earlier one is left where another program has used it, and its identifier must stay unique.
        application = next(filter(_is_our_application, model.by_type("IfcApplication")), None)
        if application is None:
            maker = model.createIfcOrganization(Name=_PROGRAM)
            application = model.createIfcApplication(maker, self._version, _PROGRAM, _PROGRAM)
        person = model.createIfcPerson(FamilyName=_PROGRAM)
        user = model.createIfcPersonAndOrganization(person, application.ApplicationDeveloper)
        created = int(self._created.timestamp())
        return model.createIfcOwnerHistory(user, application, ChangeAction="NOCHANGE", CreationDate=created)


def without_result_sets(model: ifcopenshell.file) -> ifcopenshell.file:
    """Their relations go too, and all that only they used. `model` is changed."""
    sets = {each.id(): each for each in model.by_type("IfcPropertySet") if str(each.Name).startswith(PREFIX)}
    if not sets:
        return model
    relations = _released_relations(model, sets)
    doomed = _with_own_resources(model, sets | relations)
    for number in sets | relations:
        # Only this way takes it out of the lists of other programs' entities, such as a type's sets.
        if any(user.id() not in doomed for user in model.get_inverse(doomed[number])):
            model.remove(doomed[number])
    # Removing each through the library takes time as the square of their number.
    text = _INSTANCE.sub(lambda line: "" if int(line[1]) in doomed else line[0], model.to_string())
    return ifcopenshell.file.from_string(text)


def _released_relations(model: ifcopenshell.file, sets: Numbered) -> Numbered:
    """Those that hold any of the sets. What else they hold gets a new relation."""
    released = {}
    for relation in model.by_type("IfcRelDefinesByProperties"):
        held = relation.RelatingPropertyDefinition
        # IFC4 allows a list of sets in place of one. The library reads such a list, but crashes when given one.
        listed = [] if held is None else [held] if held.is_entity() else list(held[0])
        kept = [each for each in listed if each.id() not in sets]
        if len(kept) < len(listed):
            released[relation.id()] = relation
            for each in kept:
                guid = _guid(f"{relation.GlobalId}/{each.GlobalId}")
                model.create_entity(relation.is_a(), guid, *(relation[index] for index in range(1, 5)), each)
    return released


def _with_own_resources(model: ifcopenshell.file, entities: Numbered) -> Numbered:
    found = dict(entities)
    while entities:
        used = {each.id(): each for entity in entities.values() for each in model.traverse(entity, max_levels=1)}
        entities = {
            number: each
            for number, each in used.items()
            if number and number not in found and not each.is_a("IfcRoot")
            if all(user.id() in found for user in model.get_inverse(each))
        }
        found |= entities
    return found


def _guid(seed: str) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, seed).hex))


def _is_our_application(application: Entity) -> bool:
    return bool(application.ApplicationIdentifier == _PROGRAM)
