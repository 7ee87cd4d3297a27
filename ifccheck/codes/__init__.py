"""The design codes, by id."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifccheck.model.text import InputError

if TYPE_CHECKING:
    from ifccheck.checking.code import Code

CODE_IDS = ("ec3", "mv103", "cirsoc302", "dav", "eh80", "ec2")
DEFAULT_CODE_IDS = ("ec3", "ec2")


def code_type(code_id: str) -> "type[Code]":
    if code_id not in CODE_IDS:
        raise InputError(f'"{code_id}" is not a design code that ifccheck has. Choose from: {", ".join(CODE_IDS)}.')
    return import_module(f"{__name__}.{code_id}").CODE
