"""The cells of an XLSX file that hold an error or a formula with no result. The workbook reader shows them as blank."""

import io
import re
from collections.abc import Iterator
from html import unescape
from pathlib import PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile

_SUSPECT = re.compile(rb"""t=["']e["']|</(?:\w+:)?f>\s*(?!\s|<(?:\w+:)?v>[^<])""")
_CELL = re.compile(r"<(?:\w+:)?c\s([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ADDRESS = re.compile(r"""\br=["']([A-Z]+)(\d+)""")
_VALUE, _FORMULA = (re.compile(rf"<(?:\w+:)?{tag}\b[^>]*>([^<]+)") for tag in "vf")


def failed_cells(content: bytes) -> dict[str, list[tuple[int, int, str]]] | None:
    """The row, column and text of each, by sheet. None for another kind of workbook."""
    if not content.startswith(b"PK"):
        return None
    with ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return None
        paths = {PurePosixPath(path).name: path for path in archive.namelist() if "worksheets/" in path}
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
        return {
            sheet.attrib["name"]: list(_failures(archive.read(paths[parts[link]])))
            for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
            for key, link in sheet.attrib.items()
            if key.endswith("}id") and parts.get(link) in paths
        }


def _failures(xml: bytes) -> Iterator[tuple[int, int, str]]:
    if not _SUSPECT.search(xml):
        return
    for cell in _CELL.finditer(xml.decode(errors="replace")):
        attributes = cell[1].replace("'", '"')
        address, value, formula = _ADDRESS.search(attributes), _VALUE.search(cell[2]), _FORMULA.search(cell[2])
        if address and value and 't="e"' in attributes:
            yield int(address[2]) - 1, _column(address[1]), value[1]
        elif address and formula and not value and 't="str"' not in attributes:
            yield int(address[2]) - 1, _column(address[1]), "=" + unescape(formula[1])


def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
