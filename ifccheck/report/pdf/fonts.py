"""Measures and wraps any text, with a font for each character. Nothing here is read as markup."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby

import font_source_sans_pro
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

from ifccheck.report.palette import INK

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"
_ASIAN_FONTS = (("gbk", "STSong-Light"), ("euc_kr", "HYSMyeongJo-Medium"))
"""(an encoding that tells which characters the font has, a font that PDF readers supply)"""


@dataclass(frozen=True)
class Style:
    size: float = 8.5
    font: str = REGULAR
    colour: str = INK

    @property
    def leading(self) -> float:
        return self.size * 1.25


def runs(text: str, font: str) -> list[tuple[str, str]]:
    """(font, text) for each stretch of a line."""
    if _characters(font).issuperset(text):
        return [(font, text)]
    glyphs = (_glyph(character, font) for character in text)
    return [(name, "".join(shown for _, shown in run)) for name, run in groupby(glyphs, key=lambda glyph: glyph[0])]


@lru_cache(maxsize=4096)
def width(text: str, style: Style) -> float:
    return float(sum(pdfmetrics.stringWidth(part, font, style.size) for font, part in runs(text, style.font)))


@lru_cache(maxsize=4096)
def wrap(text: str, style: Style, room: float) -> tuple[str, ...]:
    """Lines no wider than the room. A word is broken only where it is too long for a line of its own."""
    words = unicodedata.normalize("NFC", text).split()
    if width(whole := " ".join(words), style) <= room:
        return (whole,)
    lines, used, space = [""], 0.0, width(" ", style)
    for piece in (piece for word in words for piece in _pieces(word, style, room)):
        size = width(piece, style)
        if not lines[-1]:
            lines[-1], used = piece, size
        elif used + space + size <= room:
            lines[-1], used = f"{lines[-1]} {piece}", used + space + size
        else:
            lines.append(piece)
            used = size
    return tuple(lines)


def _pieces(word: str, style: Style, room: float) -> Iterator[str]:
    start, used = 0, 0.0
    if width(word, style) > room:
        for index, character in enumerate(word):
            used += width(character, style)
            if used > room and index > start:
                yield word[start:index]
                start, used = index, width(character, style)
    yield word[start:]


@cache
def _characters(font: str) -> frozenset[str]:
    """Registers the font on its first use."""
    loaded = TTFont(font, font_source_sans_pro.font_files_ttf[font])
    pdfmetrics.registerFont(loaded)
    return frozenset(chr(code) for code, glyph in loaded.face.charToGlyph.items() if glyph and code >= ord(" "))


@cache
def _asian_font(name: str) -> str:
    pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name


def _glyph(character: str, font: str) -> tuple[str, str]:
    """A character that no font has is shown by its number, so that two names never look alike."""
    for spelling in (character, unicodedata.normalize("NFKC", character)):
        if _characters(font).issuperset(spelling):
            return font, spelling
    for encoding, name in _ASIAN_FONTS:
        if len(character.encode(encoding, errors="ignore")) == 2:
            return _asian_font(name), character
    return font, f"[U+{ord(character):04X}]"
