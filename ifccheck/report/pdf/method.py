"""The sections in prose: the program, its method and approximations, and the discussion."""

import platform
from collections.abc import Mapping

from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource
from ifccheck.model.results import Results
from ifccheck.report import summary
from ifccheck.report.discussion import discussion
from ifccheck.report.palette import SHADE
from ifccheck.report.pdf.blocks import note, sentences
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import SMALL, Column, labelled, row
from ifccheck.report.wording import say, say_each


def program(pages: Pages, results: Results, project: Mapping[str, str]) -> None:
    model = results.model
    facts = [
        (say("program.name"), f"ifccheck {results.version}"),
        (say("program.computer"), f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"),
        (say("program.centre"), project.get("company", "")),
        (say("cover.date"), summary.created(results)),
        (say("label.model"), model.file),
        (say("label.hash"), model.sha256),
    ]
    if results.force_table:
        facts += zip((say("program.force_table"), say("label.hash")), results.force_table, strict=True)
    pages.flow(labelled([fact for fact in facts if fact[1]], WIDTH))
    pages.subheading(say("program.settings"))
    lines = results.settings.strip().splitlines()
    note(pages, say("program.repeat" if lines else "program.defaults"))
    pages.flow(row([Column(WIDTH, style=SMALL)], [line], padding=0.3, fill=SHADE) for line in lines)


def method(pages: Pages, results: Results) -> None:
    sentences(pages, applying("method", results))


def approximations(pages: Pages, results: Results) -> None:
    sentences(pages, applying("approximations", results))


def applying(topic: str, results: Results) -> list[str]:
    """The topic's sentences for what this run did, so that none describes a step that it did not take."""
    judged = [checked.member for checked in results.members if checked.results]
    sources, kinds = {member.force_source for member in judged}, {member.material.kind for member in judged}
    steps = {
        "table": ForceSource.TABLE in sources,
        "solved": bool(sources & {ForceSource.ANALYTICAL, ForceSource.DERIVED}),
        "derived": ForceSource.DERIVED in sources,
        "floors": bool(results.floors),
        "always": True,
        "concrete": MaterialKind.CONCRETE in kinds,
    }
    return [text for step, taken in steps.items() if taken for text in say_each(f"{topic}.{step}")]


def discuss(pages: Pages, results: Results) -> None:
    for topic, texts in discussion(results):
        pages.subheading(topic)
        sentences(pages, texts)
