"""Text files as editors and spreadsheets save them."""

import codecs
import re
from pathlib import Path

from ifccheck.model.text import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def read_bytes(path: Path, what: str) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"The {what} {path} cannot be read: {error.strerror}. Check its path.") from error


def read_text(path: Path, what: str) -> str:
    return decode(read_bytes(path, what), path)


def decode(content: bytes, path: Path) -> str:
    """Unicode by its mark or its zero bytes, else UTF-8, else the Western Windows code page. Lines end in LF."""
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not marked and content[:200].count(0) * 8 > len(content[:200]):
        marked = ["utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"]
    for encoding in marked or ["utf-8", "cp1252"]:
        try:
            text = _western(content) if encoding == "cp1252" else content.decode(encoding)
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path} is not text in an encoding that can be told. Save it as UTF-8.")


def _western(content: bytes) -> str:
    """UTF-8 with a few Western bytes pasted in keeps its other letters."""
    text = content.decode("utf-8", errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if sum(not char.isascii() for char in text) < 2 * strays:
        return content.decode("cp1252")
    return _STRAY_BYTE.sub(lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252"), text)
