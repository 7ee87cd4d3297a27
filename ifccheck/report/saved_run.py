"""results.json read back, as far as a comparison needs it."""

import json
from pathlib import Path

from pydantic import AwareDatetime, BaseModel, FiniteFloat, ValidationError

from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Status
from ifccheck.model.text import InputError
from ifccheck.report.results_json import SCHEMA_VERSION

Point = tuple[FiniteFloat, FiniteFloat, FiniteFloat]
_REMEDY = "Give a results.json as 'ifccheck check --format json' wrote it, or run that check again."


class SavedCheck(BaseModel):
    kind: Kind
    clause: str
    label: str | None = None
    status: Status
    utilisation: FiniteFloat | None


class SavedResult(BaseModel):
    code: str
    status: Status
    utilisation: FiniteFloat | None
    checks: list[SavedCheck]


class Named(BaseModel):
    name: str


class SavedMember(Named):
    guid: str
    ifc_class: str
    storey: str | None
    start: Point | None
    end: Point | None
    section: Named | None
    screening: bool = False
    results: list[SavedResult]

    def result(self, code: str) -> SavedResult | None:
        return next((result for result in self.results if result.code == code), None)


class SavedClause(BaseModel):
    clause: str


class SavedCode(BaseModel):
    id: str
    options: dict[str, str]
    not_checked: list[SavedClause]


class SavedAnalysis(BaseModel):
    load_cases: list[Named]


class SavedRun(BaseModel):
    created: AwareDatetime
    version: str
    codes: list[SavedCode]
    limit_states: list[LimitState]
    absent_actions: list[str]
    screening: bool = False
    gravity_only: bool = False
    analysis: SavedAnalysis
    members: list[SavedMember]


def parse_run(text: str, path: Path) -> SavedRun:
    """`path` is for the messages."""
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{path} is not JSON, or is cut off: reading stops at {place}. {_REMEDY}") from error
    except (RecursionError, ValueError) as error:
        raise InputError(f"{path} is nested too deeply, or holds too long a number. {_REMEDY}") from error
    if not isinstance(content, dict) or "schema_version" not in content:
        raise InputError(f"{path} holds no results of ifccheck: it has no schema_version. {_REMEDY}")
    if content["schema_version"] != SCHEMA_VERSION:
        raise InputError(
            f"{path} has schema_version {content['schema_version']!r}, and this ifccheck reads {SCHEMA_VERSION}. "
            "Update ifccheck, or run the check again with this version."
        )
    try:
        return SavedRun.model_validate(content)
    except ValidationError as error:
        first = error.errors()[0]
        place = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in first["loc"]).lstrip(".")
        fault = "is missing" if first["type"] == "missing" else f"cannot be {first['input']!r:.60}"
        raise InputError(f"{path}: {place} {fault}. {_REMEDY}") from error
