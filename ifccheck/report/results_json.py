"""results.json: SI, world axes, UTF-8."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from ifccheck.model.figures import joint_place
from ifccheck.model.results import (
    Advice,
    CaseSummary,
    Check,
    CodeResult,
    CodeSummary,
    FloorSummary,
    MemberResult,
    RequiredSteel,
    Results,
    Stability,
)
from ifccheck.model.section import Section
from ifccheck.report import basis
from ifccheck.report.advice import StoreyFactor, storey_factors
from ifccheck.report.wording import say

SCHEMA_VERSION = 1
Json = dict[str, object]


def write_json(results: Results, path: Path) -> None:
    """One member to a line: it streams, compares well between runs, and is several times faster than indenting."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    # A lone surrogate, as from an undecodable file name, becomes its JSON escape.
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
        file.write("{\n")
        file.writelines(f'"{key}": {encode(value)},\n' for key, value in _run(results).items())
        file.write('"members": [')
        for index, member in enumerate(results.members):
            file.write((",\n" if index else "\n") + encode(_member(member)))
        file.write("\n]\n}\n")


def _run(results: Results) -> Json:
    model = results.model
    return {
        "schema_version": SCHEMA_VERSION,
        "created": results.created.isoformat(timespec="seconds"),
        "version": results.version,
        "model": {"file": model.file, "sha256": model.sha256, "schema": model.schema, "exporter": model.exporter},
        "codes": [_code(code) for code in results.codes],
        "settings": results.settings,
        "force_table": results.force_table and dict(zip(("file", "sha256"), results.force_table, strict=True)),
        "limit_states": results.limit_states,
        "absent_actions": results.absent_actions,
        "screening": basis.has_screening(results),
        "gravity_only": results.gravity_only,
        "analysis": {
            "load_cases": [_case(case) for case in results.load_cases],
            "floors": [_floor(floor) for floor in results.floors],
        },
        "storey_factors": [_storey_factor(row) for row in storey_factors(results)],
        "advice_notes": [say("advice.constant"), say("advice.storey_note")],
        "assumptions": _strings(results.assumptions),
        "warnings": _strings(results.warnings),
        "skipped": [{"guid": item.guid, "name": item.name, "reason": str(item.reason)} for item in results.skipped],
    }


def _code(code: CodeSummary) -> Json:
    return {
        "id": code.id,
        "title": code.title,
        "options": dict(code.options),
        "notices": _strings(code.notices),
        "combinations": _strings(code.combinations),
        "not_checked": [{"clause": clause, "subject": subject} for clause, subject in code.not_checked],
        "stability": _stability(code.stability) if code.stability else None,
    }


def _stability(stability: Stability) -> Json:
    return {
        "critical_factor": _number(stability.critical_factor),
        "combination": stability.combination,
        "sway_factor": _number(stability.sway_factor),
        "sway": bool(stability.sways),
    }


def _floor(floor: FloorSummary) -> Json:
    carried: dict[str, float] = defaultdict(float)
    for piece in floor.tributaries:
        carried[piece.carrier] += piece.area
    return {
        "guid": floor.panel.guid or None,
        "name": floor.panel.name,
        "storey": floor.panel.storey,
        "use": floor.use,
        "area": _number(floor.area),
        "permanent": _number(floor.permanent),
        "imposed": _number(floor.imposed),
        "arrived": _number(basis.arrived(floor)),
        "carriers": [{"guid": guid or None, "area": _number(area)} for guid, area in carried.items()],
    }


def _case(case: CaseSummary) -> Json:
    return {
        "name": case.name,
        "action": case.action,
        "applied": case.applied and _numbers(case.applied),
        "reactions": case.reactions and _numbers(case.reactions),
    }


def _member(checked: MemberResult) -> Json:
    member = checked.member
    axis, material = member.axis, member.material
    return {
        "guid": member.guid,
        "analytical_guids": member.analytical_guids,
        "part_guids": member.part_guids,
        "name": member.name,
        "ifc_class": member.ifc_class,
        "storey": member.storey,
        "start": _numbers(axis.start) if axis else None,
        "end": _numbers(axis.end) if axis else None,
        "length": _number(axis.length) if axis else None,
        "section": _section(member.section) if member.section else None,
        "material": {
            "name": material.name,
            "kind": material.kind,
            "grade": material.grade.name if material.grade else None,
            "source": material.source,
        },
        "force_source": member.force_source,
        "screening": basis.is_screening(member),
        "results": [_result(result) for result in checked.results],
        # Each result holds the member's assumptions, so only a member with none needs them here.
        **({} if checked.results else {"assumptions": _strings(member.assumptions)}),
    }


def _section(section: Section) -> Json:
    return {
        "name": section.name,
        "shape": section.shape,
        "source": section.source,
        "A": _number(section.A),
        "Iy": _number(section.Iy),
        "Iz": _number(section.Iz),
    }


def _result(result: CodeResult) -> Json:
    return {
        "code": result.code,
        "status": result.status,
        "utilisation": _number(result.utilisation),
        "reasons": _strings(result.reasons),
        "assumptions": _strings(result.assumptions),
        "checks": [_check(check) for check in result.checks],
        **({"required": _required(result.required)} if result.required else {}),
        **({"advice": _advice(result.advice)} if result.advice else {}),
    }


def _advice(advice: Advice) -> Json:
    return {
        "section": advice.section,
        "utilisation": _number(advice.utilisation),
        "mass_ratio": _number(advice.mass_ratio),
        "none_passes": advice.none_passes,
        **_factor(advice.imposed_factor),
    }


def _storey_factor(row: StoreyFactor) -> Json:
    guid = row.member.guid if row.member else None
    return {"storey": row.storey, "code": row.code, **_factor(row.factor), "guid": guid, "left_out": row.left_out}


def _factor(factor: float | None) -> Json:
    """JSON has no infinity."""
    return {"imposed_factor": _number(factor), "unlimited": factor == math.inf}


def _required(steel: RequiredSteel) -> Json:
    areas = {key: _number(getattr(steel, key)) for key in ("top", "bottom", "total", "shear")}
    return {**areas, "arrangement": dict(steel.arrangement)}


def _check(check: Check) -> Json:
    return {
        "kind": check.kind,
        "clause": check.clause,
        **({"label": check.label} if check.label != check.clause else {}),
        "status": check.status,
        "utilisation": _number(check.utilisation),
        "combination": check.combination,
        "x": _number(check.x),
        **({"joint": place} if (place := joint_place(check.figures)) else {}),
        "values": {line.symbol: _number(value) for line, value in zip(check.lines, check.values, strict=True)},
        **({"at_most_reinforcement": True} if check.notional else {}),
    }


def _number(value: float | None) -> float | None:
    """Adding zero turns -0.0 into 0.0."""
    return float(value) + 0.0 if value is not None and math.isfinite(value) else None


def _numbers(values: Iterable[float]) -> list[float | None]:
    return [_number(value) for value in values]


def _strings(sentences: Iterable[object]) -> list[str]:
    return [str(sentence) for sentence in sentences]
