"""Validators that look a text up, and word its fault for the settings."""

from collections.abc import Callable
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from ifccheck.codes import code_type
from ifccheck.model.text import InputError


def _looked_up(look_up: Callable[[str], object], text: object) -> object:
    try:
        return look_up(str(text))
    except InputError as error:
        raise ValueError(str(error).rstrip(".")) from error


def read_by(look_up: Callable[[str], object]) -> BeforeValidator:
    """The key holds what the text names."""
    return BeforeValidator(lambda text: _looked_up(look_up, text))


def accepted_by(look_up: Callable[[str], object]) -> AfterValidator:
    """The key keeps its text."""

    def validate(text: str) -> str:
        _looked_up(look_up, text)
        return text

    return AfterValidator(validate)


CodeId = Annotated[str, accepted_by(code_type)]
