"""Brings the bytes of a file into the form that the parser reads without loss."""

import codecs
import io
import math
import re
import zipfile
import zlib
from pathlib import Path

from ifccheck.model.text import InputError

_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_NEAREST_SCHEMAS = (("IFC4X3", "IFC4X3_ADD2"), ("IFC4X4", "IFC4X3_ADD2"), ("IFC4", "IFC4"), ("IFC2X", "IFC2X3"))
_STANDARD_CASE = re.compile(rb"(=\s*IFC(?:BEAM|COLUMN|MEMBER))STANDARDCASE")
_BACKSLASH = re.compile(
    rb"\\(\\|X\\[0-9A-Fa-f]{2}|X2\\(?:[0-9A-Fa-f]{4})*\\X0\\|X4\\(?:[0-9A-Fa-f]{8})*\\X0\\|S\\[ -~]|P[A-I]\\(?=\\S\\))?"
)
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_STRING_OR_HUGE_NUMBER = re.compile(rb"'[^']*'|/\*.*?\*/|([-+]?\d+\.(?:#\w+|\d*[Ee]\+?\d{3,}))", re.DOTALL)


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the IFC file inside it.")
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Close any program that holds it, and check your rights."
        ) from error


def step_text(data: bytes, path: Path) -> bytes:
    """A whole STEP file in ASCII, from one that may be zipped, in any usual encoding, and loosely escaped."""
    data = _without_byte_order_mark(_unzipped(data, path) if data.startswith(b"PK") else data)
    _require_whole_step_file(data, path)
    if b"\\" in data:
        data = _BACKSLASH.sub(lambda match: match[0] if match[1] else b"\\\\", data)
    return data if data.isascii() else _NOT_ASCII.sub(_escaped, data)


def with_known_schema(data: bytes, path: Path) -> tuple[bytes, str, str]:
    """The text, the schema that it named, and the nearest one that the parser has."""
    match = _SCHEMA.search(data)
    if match is None:
        raise InputError(f"{path} names no schema in its header. Export it again as IFC2X3, IFC4 or IFC4X3.")
    named = match[1].decode().strip().upper()
    nearest = next((schema for prefix, schema in _NEAREST_SCHEMAS if named.startswith(prefix)), None)
    if nearest is None:
        raise InputError(f"{path} has the schema '{named}'. Export it again as IFC2X3, IFC4 or IFC4X3.")
    if match[1] != nearest.encode():
        data = data[: match.start(1)] + nearest.encode() + data[match.end(1) :]
        # Drafts of IFC4X3 still had these subtypes, which the parser would drop.
        data = _STANDARD_CASE.sub(rb"\1", data)
    return data, named, nearest


def with_infinities_quoted(data: bytes) -> bytes:
    """The parser refuses a whole file for one infinite number. As text, it spoils only its own instance."""

    def quoted(match: re.Match[bytes]) -> bytes:
        token = match[1]
        return b"'" + token + b"'" if token and (b"#" in token or math.isinf(float(token))) else match[0]

    return _STRING_OR_HUGE_NUMBER.sub(quoted, data)


def _unzipped(data: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [n for n in archive.namelist() if n.lower().endswith(".ifc") and not n.startswith("__MACOSX/")]
            if len(names) > 1:
                raise InputError(f"{path} holds several models: {', '.join(names)}. Unpack it and name one of them.")
            if not names:
                raise InputError(f"{path} is an archive with no .ifc file in it. Export the model as .ifc.")
            return archive.read(names[0])
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError) as error:
        raise InputError(f"{path} is a damaged or locked archive. Unpack it yourself, or export it again.") from error


def _without_byte_order_mark(data: bytes) -> bytes:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace").encode()
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def _require_whole_step_file(data: bytes, path: Path) -> None:
    if not data or data.isspace():
        raise InputError(f"{path} is empty. Export or copy it again.")
    if not re.match(rb"\s*(?>/\*.*?\*/\s*)*ISO-10303-21\s*;", data, re.DOTALL):
        raise InputError(
            f"{path} is not an IFC file: it does not begin with 'ISO-10303-21;'. Export the model as .ifc or .ifczip."
        )
    end = data.rfind(b"END-ISO-10303-21")
    if end < 0 or not re.match(rb"END-ISO-10303-21\s*;", data[end:]):
        raise InputError(f"{path} is cut off: the closing 'END-ISO-10303-21;' is missing. Export or copy it again.")


def _escaped(match: re.Match[bytes]) -> bytes:
    try:
        characters = match[0].decode("utf-8")
    except UnicodeDecodeError:
        characters = match[0].decode("cp1252", "replace")
    if max(characters) > "\uffff":
        return b"\\X4\\" + characters.encode("utf-32-be").hex().upper().encode() + b"\\X0\\"
    return b"\\X2\\" + characters.encode("utf-16-be").hex().upper().encode() + b"\\X0\\"
