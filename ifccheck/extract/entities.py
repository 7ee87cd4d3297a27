"""Checked access to attributes: the parser hands over whatever the file holds, of any type."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ifcopenshell
import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

Entity = Any
EXPORT_AGAIN = Text("Correct it in the program that wrote the file, and export again.")
DEEPEST_NESTING = 64
_EXPLICIT_ATTRIBUTE = 1


class Unreadable(Exception):
    """One part of a file cannot be used. The rest is still read."""

    def __init__(self, cause: Text, remedy: Text = EXPORT_AGAIN) -> None:
        self.reason = Reason(cause, remedy)
        super().__init__(str(cause))


@contextmanager
def noting(problems: list[Reason]) -> Iterator[None]:
    """Leaves the block at the first thing that is unreadable, and adds its reason to the list."""
    try:
        yield
    except Unreadable as error:
        if error.reason not in problems:
            problems.append(error.reason)


def label(entity: Entity) -> str:
    return f"{entity.is_a()} #{entity.id()}"


def invalid(entity: Entity, name: str) -> Unreadable:
    return Unreadable(Text("{entity} has no valid {attribute}.", entity=label(entity), attribute=name))


def unsupported(entity: Entity) -> Unreadable:
    return Unreadable(
        Text("{entity} is of a kind that cannot be read here.", entity=label(entity)),
        Text("Replace it with one of the kinds listed in the manual's page on IFC input."),
    )


def is_a(value: object, *classes: str) -> bool:
    return isinstance(value, ifcopenshell.entity_instance) and any(value.is_a(name) for name in classes)


def instances(file: ifcopenshell.file, *classes: str) -> list[Entity]:
    """In the order of their numbers. A class that the file's schema lacks has none."""
    found = []
    for name in classes:
        try:
            found += file.by_type(name)
        except RuntimeError:
            continue
    return sorted(found, key=lambda entity: entity.id())


def attribute(entity: Entity, *names: str) -> Any:
    """The first of these that the entity has, since schemas name some attributes differently."""
    for name in names:
        if entity.get_attribute_category(name) == _EXPLICIT_ATTRIBUTE:
            return entity.get_argument(entity.get_argument_index(name))
    return None


def unwrap(value: Any) -> Any:
    """The plain value of a measure. The parser gives a measure of unknown type as a tuple of one."""
    if isinstance(value, ifcopenshell.entity_instance) and not value.is_entity():
        return value[0]
    return value[0] if isinstance(value, tuple) and len(value) == 1 else value


def words(entity: Entity, *names: str) -> str:
    value = attribute(entity, *names)
    return value if isinstance(value, str) else ""


def as_number(value: Any, entity: Entity, name: str) -> float:
    value = unwrap(value)
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise invalid(entity, name)
    return float(value)


def number(entity: Entity, *names: str, default: float | None = None) -> float:
    value = attribute(entity, *names)
    return default if value is None and default is not None else as_number(value, entity, names[0])


def as_vector(values: Any, size: int, entity: Entity, name: str) -> Floats:
    if not isinstance(values, tuple) or len(values) != size:
        raise invalid(entity, name)
    return np.array([as_number(value, entity, name) for value in values])


def optional(entity: Entity, name: str, *classes: str) -> Entity | None:
    value = attribute(entity, name)
    if value is not None and not is_a(value, *classes):
        raise invalid(entity, name)
    return value


def required(entity: Entity, name: str, *classes: str) -> Entity:
    value = attribute(entity, name)
    if not is_a(value, *classes):
        raise invalid(entity, name)
    return value


def several(entity: Entity, name: str, *classes: str) -> tuple[Entity, ...]:
    values = attribute(entity, name)
    if not isinstance(values, tuple) or not values or not all(is_a(value, *classes) for value in values):
        raise invalid(entity, name)
    return values


def listed(entity: Entity, *names: str) -> list[Entity]:
    """The instances in an attribute, be it one or many; anything else is left out."""
    value = attribute(entity, *names)
    values = value if isinstance(value, tuple) else (value,)
    return [item for item in values if isinstance(item, ifcopenshell.entity_instance)]


def deeper(entity: Entity, path: tuple[int, ...]) -> tuple[int, ...]:
    """Extends the path of a recursive reading, and stops one that would never end."""
    if entity.id() in path or len(path) > DEEPEST_NESTING:
        raise Unreadable(Text("{entity} is defined in terms of itself.", entity=label(entity)))
    return (*path, entity.id())
