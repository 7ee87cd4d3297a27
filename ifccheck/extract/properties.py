"""The few properties of an element that matter here. A table in mappings/ gives their names."""

import csv
import re
from collections import defaultdict
from typing import Any

import ifcopenshell

from ifccheck.extract.entities import Entity, attribute, listed, unwrap, words
from ifccheck.extract.relations import Index
from ifccheck.resources import data_path

_YES, _NO = {"true", "t", "yes", "1"}, {"false", "f", "no", "0"}


def property_key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def property_meanings(table: str) -> dict[str, str]:
    with data_path("mappings", table).open(encoding="utf-8-sig", newline="") as file:
        return {property_key(row["name"]): row["meaning"] for row in csv.DictReader(file)}


class Values:
    """The values of one element's properties, by meaning."""

    def __init__(self) -> None:
        self.by_meaning: dict[str, list[Any]] = defaultdict(list)

    def texts(self, meaning: str) -> list[str]:
        return [value.strip() for value in self.by_meaning[meaning] if isinstance(value, str)]

    def flag(self, meaning: str) -> bool | None:
        """Exporters write a boolean, a number or a text. One yes outweighs any no."""
        flags = {_as_flag(value) for value in self.by_meaning[meaning]}
        return True if True in flags else False if False in flags else None


class Properties:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._relations = Index(file, "RelatedObjects", "IfcRelDefinesByProperties")
        self._meanings = property_meanings("element_properties.csv")
        self._keys: dict[str, str] = {}
        self._sets: dict[int, list[tuple[str, Any]]] = {}

    def of(self, element: Entity, types: list[Entity]) -> Values:
        """The element's own value of a property hides its type's."""
        own = self._entries(self._relations.follow(element, "RelatingPropertyDefinition"))
        inherited = self._entries([each for holder in types for each in listed(holder, "HasPropertySets")])
        hidden = {key for key, _ in own}
        values = Values()
        for key, value in own + [entry for entry in inherited if entry[0] not in hidden]:
            values.by_meaning[self._meanings[key]].append(value)
        return values

    def _entries(self, definitions: list[Entity]) -> list[tuple[str, Any]]:
        found = []
        for definition in definitions:
            # IFC4 allows a list of sets in place of one.
            for each in [definition] if definition.is_entity() else definition[0]:
                if isinstance(each, ifcopenshell.entity_instance):
                    if each.id() not in self._sets:
                        self._sets[each.id()] = self._wanted(each)
                    found += self._sets[each.id()]
        return found

    def _wanted(self, property_set: Entity) -> list[tuple[str, Any]]:
        found = []
        for entry in listed(property_set, "HasProperties"):
            name = words(entry, "Name")
            if name not in self._keys:
                self._keys[name] = property_key(name)
            if self._keys[name] in self._meanings:
                value = unwrap(unwrap(attribute(entry, "NominalValue", "EnumerationValues")))
                # Some templates fill an empty property with its own name.
                if value not in (None, name) and str(value).strip():
                    found.append((self._keys[name], value))
        return found


def _as_flag(value: Any) -> bool | None:
    if isinstance(value, bool | int | float):
        return bool(value)
    text = str(value).strip(" .").casefold()
    return True if text in _YES else False if text in _NO else None
