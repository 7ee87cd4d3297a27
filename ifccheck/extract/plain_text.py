"""Text files as editors and spreadsheets save them."""

import codecs
from pathlib import Path

from ifccheck.model.text import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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
    if not marked and b"\0" in content[:200]:
        marked = ["utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"]
    for encoding in marked or ["utf-8", "cp1252"]:
        try:
            return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path} is not text in an encoding that can be told. Save it as UTF-8.")
