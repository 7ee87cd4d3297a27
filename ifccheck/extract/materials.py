"""Materials, with the values that their properties give."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import ifcopenshell

from ifccheck.extract.damage import Damage
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    as_number,
    attribute,
    is_a,
    label,
    listed,
    noting,
    optional,
    unwrap,
    words,
)
from ifccheck.extract.properties import property_key, property_meanings
from ifccheck.extract.records import DescribedMaterial, MaterialRecord
from ifccheck.extract.relations import Index
from ifccheck.extract.units import Units
from ifccheck.model.text import Reason, Text

_UNIT_KINDS = {
    "E": "MODULUSOFELASTICITY",
    "G": "SHEARMODULUS",
    "poisson": "RATIO",
    "density": "MASSDENSITY",
    "expansion": "THERMALEXPANSIONCOEFFICIENT",
    "yield_strength": "PRESSURE",
    "ultimate_strength": "PRESSURE",
    "compressive_strength": "PRESSURE",
}
_STRESS_MEASURES = ("IfcPressureMeasure", "IfcModulusOfElasticityMeasure", "IfcShearModulusMeasure")


def described(records: list[MaterialRecord], stated: list[str]) -> MaterialRecord | None:
    if len(records) > 1:
        name = ", ".join(record.name for record in records)
        return DescribedMaterial(name, parts=tuple(records), stated=tuple(dict.fromkeys(stated)))
    record = records[0] if records else MaterialRecord("")
    known = record.stated if isinstance(record, DescribedMaterial) else ()
    if texts := tuple(text for text in dict.fromkeys([*known, *stated]) if text != record.name):
        return replace(DescribedMaterial(**vars(record)), stated=texts)
    return record if records else None


class Materials:
    def __init__(self, file: ifcopenshell.file, units: Units, damage: Damage) -> None:
        self._units = units
        self._damage = damage
        self._property_sets = Index(file, "Material", "IfcMaterialProperties")
        self._meanings = property_meanings("property_names.csv")
        self._read: dict[int, tuple[MaterialRecord, list[Reason]]] = {}

    def read(self, material: Entity) -> tuple[MaterialRecord, list[Reason]]:
        """An IfcMaterial, and the reasons why any of its values is left out."""
        if material.id() not in self._read:
            values: dict[str, float] = {}
            grades: list[str] = []
            problems: list[Reason] = []
            for property_set in self._property_sets.of(material):
                with noting(problems):
                    self._damage.check(property_set)
                for holder, name, value in _properties(property_set):
                    meaning = self._meanings.get(property_key(name))
                    if meaning == "grade":
                        grades += [text] if isinstance(text := unwrap(value), str) and text.strip() else []
                    elif meaning and value is not None:
                        with noting(problems):
                            self._add(values, holder, name, value)
            record = MaterialRecord(words(material, "Name").strip(), words(material, "Category"), **values)
            self._read[material.id()] = described([record], grades) or record, problems
        return self._read[material.id()]

    def _add(self, values: dict[str, float], holder: Entity, name: str, given: Any) -> None:
        meaning = self._meanings[property_key(name)]
        value = as_number(given, holder, name) * self._factor(holder, given, meaning)
        # Exporters write zero for a value that they do not have.
        if value and not math.isclose(values.setdefault(meaning, value), value, rel_tol=1e-3):
            raise Unreadable(Text("{entity} gives a second, different {name}.", entity=label(holder), name=name))

    def _factor(self, holder: Entity, given: Any, meaning: str) -> float:
        unit = optional(holder, "Unit", "IfcNamedUnit", "IfcDerivedUnit")
        if unit is not None:
            return self._units.factor_of(unit)
        if is_a(given, *_STRESS_MEASURES):
            kind = given.is_a().removeprefix("Ifc").removesuffix("Measure").upper()
            if self._units.declares(kind):
                return self._units.factor(kind)
        return self._units.factor(_UNIT_KINDS[meaning])


def _properties(property_set: Entity) -> Iterator[tuple[Entity, str, Any]]:
    """(holder, name, value). IFC2X3 keeps the standard values in attributes, and IFC4 in properties."""
    for index, value in enumerate(property_set):
        yield property_set, property_set.attribute_name(index), value
    for entry in listed(property_set, "Properties", "ExtendedProperties"):
        yield entry, words(entry, "Name"), attribute(entry, "NominalValue")
