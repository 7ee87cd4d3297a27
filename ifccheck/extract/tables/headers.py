"""What the cells of a header say: a column's meaning, and its unit."""

import csv
import re
import unicodedata
from functools import cache

from ifccheck.extract.records import CaseRecord
from ifccheck.model.forces import FORCE_NAMES
from ifccheck.model.units import unit_size
from ifccheck.resources import data_path

KINDS = dict.fromkeys(FORCE_NAMES[:3], "force") | dict.fromkeys(FORCE_NAMES[3:], "moment")
KINDS |= dict.fromkeys(("x", "length", "X", "Y", "Z"), "length")
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[\](){}]*)[\])}]\s*", re.DOTALL)
_GAP = re.compile(r"[\s_/,]+")


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def plain(text: str) -> str:
    """Letters and digits only, in lower case."""
    return re.sub(r"[\W_]", "", folded(text))


@cache
def spellings(layout: str) -> dict[str, str]:
    """The meaning of each plain spelling."""
    with data_path("mappings", "table_columns.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["layout"] == layout]
    return {plain(spelling): row["meaning"] for row in rows for spelling in row["spellings"].split("|")}


def case_record(name: str, action: str, source: str) -> CaseRecord:
    """Turns a program's words for the kind of a case into IFC's tags."""
    tags = spellings("action types").get(plain(action), ""), spellings("action sources").get(plain(source), "")
    return CaseRecord(name, *tags)


def unit_kind(unit: str) -> str | None:
    return next((kind for kind in ("force", "moment", "length") if unit_size(unit, kind)), None)


def split_unit(header: str) -> tuple[str, str]:
    """The plain name and the unit of a header such as "My [kNm]", "My (kNm)", "My kN-m" or "My_kNm"."""
    if bracketed := _BRACKETED.fullmatch(header):
        return plain(bracketed[1]), bracketed[2].strip()
    for gap in _GAP.finditer(header):
        if gap.start() and unit_kind(header[gap.end() :]):
            return plain(header[: gap.start()]), header[gap.end() :]
    return plain(header), ""
