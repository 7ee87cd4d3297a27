"""Reads the CSV tables in mappings/, and finds their words in the names that a model uses."""

import csv
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import TypeVar

from ifccheck.resources import data_path

Meaning = TypeVar("Meaning")
_ANY_LETTERS = "[a-z]*"


@cache
def read_table(name: str) -> tuple[dict[str, str], ...]:
    with data_path("mappings", name).open(encoding="utf-8-sig", newline="") as file:
        return tuple(csv.DictReader(file))


@cache
def read_words(name: str, use: str) -> tuple[tuple[re.Pattern[str], str], ...]:
    """Each word that a table of words has for this use, with its meaning."""
    rows = [row for row in read_table(name) if row["use"] == use]
    return tuple((_word_pattern(word), row["meaning"]) for row in rows for word in entries(row["words"]))


def entries(cell: str) -> list[str]:
    """A cell lists several entries with | between them."""
    return [entry for entry in cell.split("|") if entry]


def fold(text: str) -> str:
    """Lower case, with no accents, and with the words of camelCase set apart."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold()


def _word_pattern(entry: str) -> re.Pattern[str]:
    """Matches whole words of folded text. In the entry, * is any letters, # a digit, and a space any separator."""
    word = fold(entry)
    body = r"[\W_]*".join(re.escape(part).replace(r"\*", _ANY_LETTERS).replace(r"\#", "[0-9]") for part in word.split())
    if not word.isascii():
        return re.compile(body)  # Chinese puts no space between words.
    return re.compile(rf"(?<![a-z]){body}(?![{'0-9' if word[-1].isdigit() else 'a-z'}])")


def find_meanings(text: str, patterns: Iterable[tuple[re.Pattern[str], Meaning]]) -> list[Meaning]:
    """In the order of the text, each once. A match inside a longer one does not count: "stainless steel"."""
    folded = fold(text)
    hits = [(match, meaning) for pattern, meaning in patterns for match in pattern.finditer(folded)]
    hits.sort(key=lambda hit: hit[0].start())
    kept = [meaning for match, meaning in hits if not any(_covers(other, match) for other, _ in hits)]
    return list(dict.fromkeys(kept))


def _covers(outer: re.Match[str], inner: re.Match[str]) -> bool:
    if outer.span() == inner.span():
        # A word spelt in full ("porenbeton") beats one with a wildcard ("*beton").
        return _ANY_LETTERS in inner.re.pattern and _ANY_LETTERS not in outer.re.pattern
    return outer.start() <= inner.start() and inner.end() <= outer.end()
