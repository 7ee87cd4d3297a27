"""Our property sets in an IFC model: how they are added, and taken out again."""

import uuid
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

import ifcopenshell
import ifcopenshell.guid

PREFIX = "ifccheck_"
Entity = Any
Value = str | float | bool | None
_PROGRAM = "ifccheck"
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "ifccheck result sets")
_LONGEST_LABEL = 255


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
        guid = ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, f"{ifc_class}/{seed}").hex)
        return self._model.create_entity(ifc_class, guid, self._history, *attributes)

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


def remove_result_sets(model: ifcopenshell.file) -> None:
    """With their relations, and all that only they used."""
    sets = {each for each in model.by_type("IfcPropertySet") if str(each.Name).startswith(PREFIX)}
    if not sets:
        return
    doomed = set(sets)
    for relation in model.by_type("IfcRelDefinesByProperties"):
        held = relation.RelatingPropertyDefinition
        # IFC4 allows a list of sets in place of one.
        listed = [] if held is None else [held] if held.is_entity() else list(held[0])
        kept = [each for each in listed if each not in sets]
        if listed and not kept:
            doomed.add(relation)
        elif len(kept) < len(listed):
            relation.RelatingPropertyDefinition = model.createIfcPropertySetDefinitionSet(kept)
    _remove(model, doomed)


def _remove(model: ifcopenshell.file, entities: set[Entity]) -> None:
    while entities:
        resources = {each.id() for each in _resources(model, entities)}
        for entity in sorted(entities, key=lambda each: -each.id()):
            model.remove(entity)
        entities = {each for each in map(model.by_id, resources) if not model.get_total_inverses(each)}


def _resources(model: ifcopenshell.file, entities: set[Entity]) -> Iterable[Entity]:
    used = {each for entity in entities for each in model.traverse(entity, max_levels=1) if each.id()}
    return (each for each in used - entities if not each.is_a("IfcRoot"))


def _is_our_application(application: Entity) -> bool:
    return bool(application.ApplicationIdentifier == _PROGRAM)
