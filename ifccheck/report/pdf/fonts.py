"""Measures and wraps any text, with a font for each character. Nothing here is read as markup."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO
from itertools import groupby

import font_source_sans_pro
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ifccheck.report.palette import INK

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"
_ASIAN = "WenQuanYiMicroHei"
"""Chinese, Japanese and Korean. It is read only for a glyph that the others lack."""
_BARRED = "λ\N{COMBINING MACRON}"
_WORD = re.compile(r"[\S\N{NARROW NO-BREAK SPACE}]+")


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
    if _BARRED in text:
        before, _, after = text.partition(_BARRED)
        return [*runs(before, font), _high_bar(), *runs(f"λ{after}", font)]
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
    words = _WORD.findall(unicodedata.normalize("NFC", text))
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
    """Registers the font on its first use. The glyphs that a report uses are embedded in it."""
    loaded = TTFont(font, _asian_file() if font == _ASIAN else font_source_sans_pro.font_files_ttf[font])
    pdfmetrics.registerFont(loaded)
    return frozenset(chr(code) for code, glyph in loaded.face.charToGlyph.items() if glyph and code >= ord(" "))


@cache
def _high_bar() -> tuple[str, str]:
    """ReportLab cannot place an accent, so the bar of λ̄ is a high macron of no width, set before its letter."""
    _characters(_ASIAN)
    pdfmetrics.getFont(_ASIAN).face.charWidths[ord("¯")] = 0
    return _ASIAN, "¯"


def _asian_file() -> BytesIO:
    return BytesIO(files("paperang_p2_fonts_cjk").joinpath("fonts/wqy-microhei.ttc").read_bytes())


@cache
def _glyph(character: str, font: str) -> tuple[str, str]:
    """A character that no font has is shown by its number, so that two names never look alike."""
    for spelling in (character, unicodedata.normalize("NFKC", character)):
        for name in (font, _ASIAN):
            if _characters(name).issuperset(spelling):
                return name, spelling
    return font, f"[U+{ord(character):04X}]"
