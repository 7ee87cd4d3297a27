"""The words of the reports, in the language and the units in force.

Labels stand under keys in reports/<language>/*.toml. The sentences of the other stages are written in English, and
reports/<language>/phrases/*.toml translates them.
"""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

from ifccheck.model.text import TRANSLATOR
from ifccheck.resources import data_path

LANGUAGES = ("en", "es")
UNIT_SYSTEMS = ("si", "kp")
LANGUAGE = ContextVar("language", default="en")
UNIT_SYSTEM = ContextVar("units", default="si")


@contextmanager
def presented(language: str = "en", units: str = "si") -> Iterator[None]:
    """Within it, labels, `Text` and shown values are in this language and these units."""
    phrases = _merged(f"{language}/phrases")
    tokens = (
        LANGUAGE.set(language),
        UNIT_SYSTEM.set(units),
        TRANSLATOR.set(lambda phrase: phrases.get(phrase, phrase)),
    )
    try:
        yield
    finally:
        for token in tokens:
            token.var.reset(token)  # type: ignore[arg-type]


@cache
def _merged(folder: str) -> dict[str, Any]:
    files = sorted(data_path("reports", folder).glob("*.toml"))
    return {key: entry for file in files for key, entry in tomllib.loads(file.read_text(encoding="utf-8")).items()}


@cache
def _entry(language: str, key: str) -> Any:
    entry: Any = _merged(language)
    try:
        for part in key.split("."):
            entry = entry[part]
    except KeyError:
        if language == "en":
            raise
        return _entry("en", key)
    return entry


def say(key: str, /, **values: object) -> str:
    """The label under a dotted key, with its values filled in."""
    entry = _entry(LANGUAGE.get(), key)
    template: str = entry if isinstance(entry, str) else entry["one" if values["count"] == 1 else "other"]
    return template.format(**values)


def say_each(key: str) -> tuple[str, ...]:
    return tuple(_entry(LANGUAGE.get(), key))


def translated(phrase: str) -> str:
    """For a plain string of ours: a clause's title, a formula in words. Never for the user's text."""
    return TRANSLATOR.get()(phrase)
