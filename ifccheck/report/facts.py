"""What the reports and `explain` say about a single member. Lists are of (label, text)."""

from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, Quantity, RequiredSteel
from ifccheck.model.section import Section
from ifccheck.report import summary
from ifccheck.report.advice import advice_sentences
from ifccheck.report.units import NO_VALUE, show, show_utilisation
from ifccheck.report.wording import say


def member_facts(member: Member) -> list[tuple[str, str]]:
    facts = {
        "guid": member.guid,
        "element": member.ifc_class,
        "storey": member.storey,
        "analytical": ", ".join(guid for guid in member.analytical_guids if guid != member.guid),
        "length": show(member.axis.length, Quantity.LENGTH) if member.axis else None,
        "section": _section(member.section, member.material) if member.section else NO_VALUE,
        "material": _material(member.material),
        "forces": say(f"force_source.{member.force_source}"),
    }
    return [(say(f"label.{key}"), text) for key, text in facts.items() if text]


def result_verdict(member: Member, result: CodeResult) -> str:
    status, figure = summary.member_status(member, result.status), show_utilisation(summary.utilisation(result))
    return say("sheet.verdict", code=result.code, status=status, utilisation=figure)


def check_verdict(check: Check) -> str:
    return f"{summary.status_label(check.status)} {summary.check_utilisation(check)}"


def check_place(check: Check) -> str:
    return say("sheet.place", x=show(check.x, Quantity.LENGTH), combination=summary.combination(check))


def result_notes(result: CodeResult) -> list[tuple[str, str]]:
    return findings(result) + [(say("label.assumption"), str(text)) for text in result.assumptions]


def findings(result: CodeResult) -> list[tuple[str, str]]:
    """What the reader must act on."""
    reasons = [(say("label.reason"), str(reason)) for reason in result.reasons]
    if result.required:
        top, bottom, total, shear, bars = required_cells(result.required)
        needed = say("required.sentence", top=top, bottom=bottom, total=total, shear=shear, bars=bars)
        reasons.append((say("required.label"), needed))
    if sentences := advice_sentences(result):
        reasons.append((say("advice.label"), " ".join(sentences)))
    return reasons


def required_cells(steel: RequiredSteel) -> list[str]:
    areas = [show(area, Quantity.AREA) for area in (steel.top, steel.bottom, steel.total)]
    bars = ", ".join(f'{key} = "{value}"' for key, value in steel.arrangement)
    return [*areas, show(steel.shear, Quantity.AREA_PER_LENGTH), bars or say("required.none")]


def _section(section: Section, material: Material) -> str:
    make = "" if material.kind is MaterialKind.CONCRETE else f", {say(f'make.{section.make}')}"
    return (
        f"{section.name}{make} ({say(f'source.{section.source}')}): "
        f"A = {show(section.A, Quantity.AREA)}, "
        f"Iy = {show(section.Iy, Quantity.INERTIA)}, Iz = {show(section.Iz, Quantity.INERTIA)}"
    )


def _material(material: Material) -> str:
    names = dict.fromkeys(name for name in (material.name, material.grade and material.grade.name) if name)
    return f"{', '.join(names)} ({say(f'source.{material.source}')})" if names else NO_VALUE
