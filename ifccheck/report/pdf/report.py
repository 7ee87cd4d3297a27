"""The order of the report's sections."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ifccheck.model.results import Results
from ifccheck.report import summary
from ifccheck.report.choices import Choices
from ifccheck.report.comparison import compared_codes
from ifccheck.report.pdf import advice, front, inventory, listings, members, method, overview, sheets
from ifccheck.report.pdf.comparison import side_by_side
from ifccheck.report.pdf.cover import cover
from ifccheck.report.pdf.floors import floors
from ifccheck.report.pdf.pages import TOP, Pages
from ifccheck.report.wording import say

_ASKED_BY_MV103 = (
    "assumptions",
    "materials",
    "structure",
    "loads",
    "program",
    "method",
    "approximations",
    "results",
    "discussion",
)
"""In the order of its clause 2.3.1."""


def write_pdf(results: Results, path: Path, choices: Choices) -> None:
    sections = _sections(results, choices)
    titles = {key: f"{number}. {say(f'pdf.sections.{key}')}" for number, key in enumerate(sections, start=1)}
    footer = say("pdf.footer", version=results.version, created=summary.created(results), file=results.model.file)
    pages = Pages(path, f"{say('pdf.title')}: {results.model.file}", footer)
    cover(pages, results, choices.project, titles)
    pages.new_page()
    front.summary_page(pages, results, titles)
    pages.start_afresh()
    items = {key: number for number, key in enumerate(_ASKED_BY_MV103, start=1)}
    front.contents(pages, {"summary": say("pdf.summary"), **titles}, items)
    pages.start_afresh()
    for key, write_section in sections.items():
        # The calculation sheets start a page, so that they can be handed on alone.
        pages.heading(titles[key], then=TOP if key == "sheets" else 130, key=key)
        write_section(pages, results)
    pages.save()


def _sections(results: Results, choices: Choices) -> dict[str, Callable[[Pages, Results], None]]:
    whole = choices.all_sheets
    needs_bars = any(result.required for checked in results.members for result in checked.results)
    every_section: tuple[tuple[str, Callable[[Pages, Results], None], object], ...] = (
        ("scope", partial(listings.scope, project=choices.project), True),
        ("assumptions", listings.assumptions, True),
        ("materials", inventory.materials, True),
        ("structure", partial(inventory.structure, whole=whole), True),
        ("loads", listings.loads, True),
        ("floors", floors, results.floors),
        ("program", partial(method.program, project=choices.project), True),
        ("method", method.method, True),
        ("approximations", method.approximations, True),
        ("results", overview.units_and_spread, True),
        ("storeys", overview.storeys, results.members),
        ("members", partial(members.members, whole=whole), True),
        ("comparison", partial(side_by_side, whole=whole), compared_codes(results)),
        ("incomplete", listings.incomplete, True),
        ("skipped", listings.skipped, True),
        ("required", partial(members.required_steel, whole=whole), needs_bars),
        ("advice", partial(advice.what_to_do, whole=whole), advice.has_advice(results)),
        ("quantities", partial(inventory.amounts, whole=whole), results.members),
        ("discussion", method.discuss, True),
        ("sheets", partial(sheets.sheets, choices=choices), sheets.chosen(results, choices)),
    )
    return {key: write_section for key, write_section, wanted in every_section if wanted}
