"""The elements that a `select` of the settings picks."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import ifcopenshell
from ifcopenshell.util.selector import filter_elements

from ifccheck.model.text import InputError

_GUID_LENGTH = 22


def select(file: ifcopenshell.file, query: str) -> frozenset[int]:
    """Entity numbers. Bare GlobalIds match every element that has one of them, also where it is not valid."""
    query = query.strip()
    guids = {query} if len(query) == _GUID_LENGTH else {part.strip() for part in query.split(", ")}
    if all(len(guid) == _GUID_LENGTH for guid in guids):
        named = frozenset(product.id() for product in file.by_type("IfcProduct") if product.GlobalId in guids)
        if named:
            return named
    try:
        return frozenset(element.id() for element in filter_elements(file, query))
    except Exception as error:  # The parser and the property readers under it raise many kinds.
        raise InputError(
            f'select = "{query}" cannot be read or applied. Write a class (IfcColumn), a GlobalId, or a filter in '
            "IfcOpenShell's selector syntax, such as 'IfcBeam, Name=\"B 12\"'."
        ) from error


def query_for(file: ifcopenshell.file, guids: Sequence[str], candidates: Iterable[str]) -> str:
    """The first of the candidates that picks just these elements, or else their GUIDs."""
    for query in candidates:
        with suppress(InputError):
            if {file.by_id(entity).GlobalId for entity in select(file, query)} == set(guids):
                return query
    return ", ".join(dict.fromkeys(guids))
