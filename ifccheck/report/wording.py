"""The words of the reports, in the language and the units in force.

Labels stand under keys in reports/<language>/*.toml. The sentences of the other stages are written in English, and
reports/<language>/phrases/*.toml translates them.
"""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from typing import Any

from ifccheck.model.text import TRANSLATOR
from ifccheck.resources import data_path

LANGUAGES = ("en", "es")
UNIT_SYSTEMS = ("si", "kp")
LANGUAGE = ContextVar("language", default="en")
UNIT_SYSTEM = ContextVar("units", default="si")
_DERIVED = ContextVar("derived", default=False)

_SPELLED_OUT = re.compile(r"((?:ULS|SLS|Service)\b[^:]*)(: (?:-?[\d.]+·|0\b).*)", re.DOTALL)
_BETWEEN_CASES = re.compile(r"((?::| \+) -?[\d.]+·)")
_NAME_VALUES = {"number": r"\d+", "word": "[a-z]+", "direction": "[-+][XY]"}


@contextmanager
def presented(language: str = "en", units: str = "si", derived: bool = False) -> Iterator[None]:
    """Within it, labels, `Text` and shown values are in this language and these units.

    `derived` says that the load cases are those of a derived frame, and so have names of ours.
    """
    phrases = _merged(f"{language}/phrases")
    tokens = (
        LANGUAGE.set(language),
        UNIT_SYSTEM.set(units),
        _DERIVED.set(derived),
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


def case_name(text: str, *, derived: bool = False) -> str:
    """The name of a load case or of a combination, with the parts that we wrote in the language in force.

    Only a derived frame has cases that we named. Elsewhere a case called "Snow" is the user's, and stays.
    """
    language = LANGUAGE.get()
    return text if language == "en" else _case_name(language, text, derived or _DERIVED.get())


@lru_cache(maxsize=4096)
def _case_name(language: str, text: str, derived: bool) -> str:
    hypothesis, terms = found.groups() if (found := _SPELLED_OUT.fullmatch(text)) else ("", text)
    parts = _BETWEEN_CASES.split(terms)
    if derived:
        parts = [
            _reworded(language, "case", part, "^{}(?=$|, (?:slab )?pattern|, second order|, leaning)") for part in parts
        ]
    terms = "".join(_reworded(language, "ending", part, "{}(?=$|, )") for part in parts)
    return _reworded(language, "hypothesis", hypothesis, r"{}(?!\w)") + terms


def _reworded(language: str, group: str, text: str, setting: str) -> str:
    """The English labels of the group are the patterns, and `setting` says where one may stand."""
    for key, english in _entry("en", f"name.{group}").items():
        pattern = re.sub(
            r"\\\{(\w+)\\\}", lambda value: f"(?P<{value[1]}>{_NAME_VALUES[value[1]]})", re.escape(english)
        )
        if found := re.search(setting.format(pattern), text):
            values = {name: translated(value) for name, value in found.groupdict().items()}
            words = _entry(language, f"name.{group}.{key}").format(**values)
            text = text[: found.start()] + words + text[found.end() :]
    return text
