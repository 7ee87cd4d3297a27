"""Reads the files of an archive from another program, and the values in their XML, with due mistrust."""

import codecs
import math
import posixpath
import re
import uuid
import zipfile
from datetime import datetime
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

MOST_BYTES = 1024 * 2**20
MOST_XML_BYTES = 32 * 2**20
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_LITTER = re.compile(r"(^|/)(__MACOSX/|\.DS_Store$|Thumbs\.db$)", re.IGNORECASE)


class Package:
    """Its names have forward slashes, and none leads out of the archive."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        named = ((entry.filename.replace("\\", "/"), entry) for entry in archive.infolist())
        self._entries = {
            _tidy(name): entry for name, entry in named if not name.endswith("/") and not _LITTER.search(name)
        }
        self._by_lower_case = {name.lower(): name for name in self._entries}
        self._left = MOST_BYTES
        self.unread = dict.fromkeys(self._entries)
        self.last_read = ""

    def find(self, reference: str, *folders: str) -> str | None:
        spellings = (reference.replace("\\", "/"), unquote(reference))
        names = (_tidy(f"{folder}/{spelling}") for folder in folders for spelling in spellings if spelling)
        found = (name if name in self._entries else self._by_lower_case.get(name.lower()) for name in names)
        return next(filter(None, found), None)

    def date(self, name: str) -> datetime:
        try:
            return datetime(*self._entries[name].date_time)
        except ValueError:
            return datetime(1980, 1, 1)

    def count(self, size: int) -> None:
        """Each use of a file counts towards the limit, as each may be written out again."""
        self._left -= size
        if self._left < 0:
            raise ValueError(f"the archive unpacks to more than {MOST_BYTES // 2**20} MB")

    def read(self, name: str) -> bytes:
        entry = self._entries[name]
        self.unread.pop(name, None)
        self.count(entry.file_size)
        if entry.flag_bits & 1:
            raise ValueError("it is locked with a password")
        # The other methods unpack a block whole, whatever size the entry claims.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("it is packed by a method other than Deflate")
        with self._archive.open(entry) as file:
            return file.read(entry.file_size)

    def xml(self, name: str) -> Element:
        self.last_read = name
        if self._entries[name].file_size > MOST_XML_BYTES:
            raise ValueError(f"it holds more than {MOST_XML_BYTES // 2**20} MB of XML")
        return _parsed(_decoded(self.read(name)))


def _tidy(name: str) -> str:
    return posixpath.normpath("/" + name.replace(":", "_").lstrip("/")).lstrip("/")


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    declared = match[1].decode() if (match := _DECLARED.match(data)) else "utf-8"
    # Programs on .NET declare UTF-16 and then write UTF-8.
    encoding = "utf-8-sig" if declared.lower().startswith("utf") else declared
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError) as error:
        raise ValueError(f"its text is not in the encoding {declared}") from error


def _parsed(source: str) -> Element:
    """Tags and attributes lose their namespaces, and attributes their capitals, which differ between versions."""

    def start(tag: str, attributes: dict[str, str]) -> None:
        plain = {key.rpartition(":")[2].lower(): value.strip() for key, value in attributes.items()}
        builder.start(tag.rpartition(":")[2], plain)

    def refuse(*_: object) -> None:
        raise ValueError("it has a DOCTYPE, which BCF does not use")

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.StartDoctypeDeclHandler = refuse
    try:
        parser.Parse(source.strip("\ufeff\0 \t\r\n"), True)
    except expat.ExpatError as error:
        raise ValueError(f"its XML is broken ({error})") from error
    return builder.close()


def text(parent: Element, tag: str) -> str:
    return (parent.findtext(tag) or "").strip()


def texts(parent: Element, *paths: str) -> list[str]:
    found = ((element.text or "").strip() for path in paths for element in parent.iterfind(path))
    return list(dict.fromkeys(filter(None, found)))


def flag(element: Element, attribute: str, default: bool) -> bool:
    value = element.get(attribute.lower())
    return value.lower() in ("true", "1") if value else default


def number(parent: Element, tag: str, default: float = 0.0) -> float:
    """Some programs write the decimal comma of their locale."""
    written = text(parent, tag)
    try:
        value = float(written.replace(",", ".")) if written else default
    except ValueError:
        raise ValueError(f'its {tag} "{written}" is not a number') from None
    return value if math.isfinite(value) else default


def date(parent: Element, tag: str) -> datetime | None:
    written = text(parent, tag)
    try:
        return datetime.fromisoformat(written) if written else None
    except ValueError:
        raise ValueError(f'its {tag} "{written}" is not a date such as 2026-03-31T12:00:00') from None


def guid(written: str) -> uuid.UUID:
    """What is no GUID gets one that follows from it, so that references to it still hold."""
    try:
        return uuid.UUID(written)
    except ValueError:
        return uuid.uuid5(uuid.NAMESPACE_OID, written.encode(errors="backslashreplace").decode())
