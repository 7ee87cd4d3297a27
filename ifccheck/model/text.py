"""Sentences for the user. Template and values stay apart, so that reports can group and translate them."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from enum import StrEnum

TRANSLATOR: ContextVar[Callable[[str], str]] = ContextVar("translator", default=str)
"""From one of our English phrases to the language in force. Only the writing of a report sets it."""


@dataclass(frozen=True, init=False)
class Text:
    """The template is a literal of ours. Whatever comes from the user goes into the values."""

    template: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, template: str, /, **values: object) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))

    def __str__(self) -> str:
        return TRANSLATOR.get()(self.template).format(**dict(self.values))


@dataclass(frozen=True)
class Reason:
    """Why something could not be checked, and what the user can do about it."""

    cause: Text
    remedy: Text

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class Source(StrEnum):
    MODEL = "model"
    SETTINGS = "settings"
    ASSUMED = "assumed"


class InputError(Exception):
    """Bad input or usage. The message names the file, the place and the remedy."""
