"""checked.ifc: the model, with the results as property sets. Their names and statuses are never translated."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ifccheck.model.member import Skipped
from ifccheck.model.results import Advice, CodeResult, MemberResult, Results, Status
from ifccheck.model.text import InputError, Text
from ifccheck.report import advice, basis, facts, summary
from ifccheck.report.palette import PASS_BANDS
from ifccheck.report.result_sets import Entity, ResultSets, Value, without_result_sets
from ifccheck.report.wording import say

_NOT_CHECKED, _SKIPPED = "not checked", "skipped"
_WORST_FIRST = (Status.FAIL, Status.INCOMPLETE, _NOT_CHECKED, _SKIPPED, Status.PASS)
_FAULTS = (
    "Entity #{entity} refers to #{lost}",
    "Entity #{entity} is malformed",
    "Entities that are malformed",
    "Part of the file is malformed",
    "The schema has no class",
    "The schema {named} is read as",
)
"""How the reader's sentences start where the parser changed or dropped something, which the copy then lacks."""


@dataclass(frozen=True)
class _Claim:
    """A result for the element with some GUID. Its class and its name, where known, tell twins apart."""

    subject: MemberResult | Skipped
    ifc_class: str = "IfcProduct"
    name: str | None = None

    @property
    def status(self) -> str:
        return _SKIPPED if isinstance(self.subject, Skipped) else self.subject.status or _NOT_CHECKED

    @property
    def rank(self) -> tuple[int, float]:
        worst = self.subject.worst if isinstance(self.subject, MemberResult) else None
        return _WORST_FIRST.index(self.status), -((worst and summary.utilisation(worst)) or 0.0)


def write_checked_ifc(results: Results, path: Path, model: ifcopenshell.file) -> None:
    """`model` is changed."""
    _require_true_copy(results)
    model = without_result_sets(model)
    sets, claims = ResultSets(model, results.version, results.created), _claims(results)
    for element in sorted(model.by_type("IfcProduct"), key=lambda each: each.id()):
        if found := _fitting(claims.get(element.GlobalId, ()), element):
            for name, values in _element_sets(element, found):
                sets.add(element, name, values)
    for project in model.by_type("IfcProject"):
        sets.add(project, "Run", _run_values(results))
    # The library's own writer does not say why it failed.
    path.write_bytes(model.to_string().encode())


def _is_fault(text: Text) -> bool:
    inner = (value for _, value in text.values if isinstance(value, Text))
    return text.template.startswith(_FAULTS) or any(map(_is_fault, inner))


def _require_true_copy(results: Results) -> None:
    """The copy would hide a fault that keeps a member from passing, and a check of the copy could then pass it."""
    reasons = {reason.cause for each in results.members for result in each.results for reason in result.reasons}
    reasons |= {gap.cause for each in results.members for gap in each.member.gaps}
    if faults := sorted(str(cause) for cause in reasons if _is_fault(cause)):
        raise InputError(
            f"checked.ifc cannot be a true copy of {results.model.file}, which is damaged where members depend on it. "
            f"{faults[0]} Export the model again, or leave ifc out of --format."
        )


def _claims(results: Results) -> dict[str, list[_Claim]]:
    claims: dict[str, list[_Claim]] = defaultdict(list)
    for checked in results.members:
        member = checked.member
        for guid in summary.guids(member):
            if guid == member.guid:
                claims[guid].append(_Claim(checked, member.ifc_class, member.name.strip()))
            if guid in member.analytical_guids:
                claims[guid].append(_Claim(checked, "IfcStructuralItem"))
            elif guid in member.part_guids:
                claims[guid].append(_Claim(checked))
    parts = {guid for checked in results.members for guid in checked.member.part_guids}
    for item in results.skipped:
        if item.guid not in parts:
            claims[item.guid].append(_Claim(item, name=item.name.strip()))
    return claims


def _fitting(claims: Sequence[_Claim], element: Entity) -> list[_Claim]:
    """The worst first."""
    of_class = [claim for claim in claims if element.is_a(claim.ifc_class)]
    named = [claim for claim in of_class if claim.name in (None, str(element.Name or "").strip())]
    return sorted(named or of_class, key=lambda claim: claim.rank)


def _element_sets(element: Entity, claims: Sequence[_Claim]) -> Iterator[tuple[str, dict[str, Value]]]:
    subject, status = claims[0].subject, str(claims[0].status)
    values: dict[str, Value] = {"Status": status, "Band": status}
    if any(claim.subject is not subject for claim in claims):
        values["Note"] = say("checked_ifc.shared_guid")
    if isinstance(subject, Skipped):
        yield "Result", values | {"Reason": str(subject.reason)}
        return
    member = subject.member
    common: dict[str, Value] = {
        "Screening": basis.is_screening(member),
        "PartOf": member.guid if member.guid != element.GlobalId else None,
    }
    yield "Result", values | (_verdict(subject.worst) if subject.worst else {}) | common
    for result in subject.results:
        yield f"Result_{result.code}", _verdict(result) | common | _what_to_do(result)


def _verdict(result: CodeResult) -> dict[str, Value]:
    figure, check = summary.utilisation(result), result.governing
    reasons = [str(reason) for reason in result.reasons]
    return {
        "Status": str(result.status),
        "Band": _band(result),
        "Utilisation": _finite(figure),
        "Code": result.code,
        "Clause": check.label if check else None,
        "CheckKind": str(check.kind) if check else None,
        "Reason": " ".join(reasons + [say("checked_ifc.unbounded")] * (figure == math.inf)),
    }


def _band(result: CodeResult) -> str:
    """One value to colour by: the status, and the utilisation only among passing members."""
    if result.status is not Status.PASS:
        return str(result.status)
    low, high, _ = next((band for band in PASS_BANDS if (result.utilisation or 0.0) <= band[1]), PASS_BANDS[-1])
    return f"pass {low:.1f}-{high:.1f}"


def _what_to_do(result: CodeResult) -> dict[str, Value]:
    found = result.advice or Advice()
    return {
        "SuggestedSection": found.section,
        "ImposedLoadFactor": _finite(found.imposed_factor),
        "RequiredBars": facts.required_cells(result.required)[-1] if result.required else None,
        "Advice": " ".join(advice.advice_sentences(result)),
    }


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def _run_values(results: Results) -> dict[str, Value]:
    losses = [str(text) for text in results.warnings if _is_fault(text)]
    return {
        "Status": str(results.status),
        "Verdict": " ".join([f"{summary.answer(results)}.", summary.verdict(results), *basis.caveats(results)]),
        "Scope": summary.scope(results),
        **{f"Code_{code.id}": summary.code_line(code) for code in summary.speaking_codes(results)},
        **{f"NotChecked_{code}": clauses for code, clauses in summary.clauses_not_checked(results)},
        "AbsentActions": ", ".join(summary.absent_actions(results)),
        "NeverChecked": ", ".join(summary.never_checked()),
        "SourceFile": results.model.file,
        "SourceSHA256": results.model.sha256,
        "SourceSchema": results.model.schema,
        "CopyNote": " ".join([say("checked_ifc.lossy"), *losses]) if losses else None,
        "Version": results.version,
        "Created": results.created.isoformat(timespec="seconds"),
    }
