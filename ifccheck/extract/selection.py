"""The elements that a `select` of the settings picks."""

import ifcopenshell
from ifcopenshell.util.selector import filter_elements

from ifccheck.model.text import InputError


def select(file: ifcopenshell.file, query: str) -> frozenset[int]:
    """Entity numbers. A bare GlobalId matches every element that has it, also where it is not a valid one."""
    query = query.strip()
    if len(query) == 22:
        named = frozenset(product.id() for product in file.by_type("IfcProduct") if query == product.GlobalId)
        if named:
            return named
    try:
        return frozenset(element.id() for element in filter_elements(file, query))
    except Exception as error:  # The parser and the property readers under it raise many kinds.
        raise InputError(
            f'select = "{query}" cannot be read or applied. Write a class (IfcColumn), a GlobalId, or a filter in '
            "IfcOpenShell's selector syntax, such as 'IfcBeam, Name=\"B 12\"'."
        ) from error
