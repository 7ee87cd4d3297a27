"""The labels of the reports, read from one file for each language."""

import tomllib
from functools import cache
from typing import Any

from ifccheck.resources import data_path


@cache
def _entry(key: str) -> Any:
    if "." not in key:
        return tomllib.loads(data_path("reports", "en.toml").read_text(encoding="utf-8"))[key]
    table, _, name = key.rpartition(".")
    return _entry(table)[name]


def say(key: str, /, **values: object) -> str:
    """The label under a dotted key, with its values filled in."""
    entry = _entry(key)
    template: str = entry if isinstance(entry, str) else entry["one" if values["count"] == 1 else "other"]
    return template.format(**values)


def say_each(key: str) -> tuple[str, ...]:
    return tuple(_entry(key))
