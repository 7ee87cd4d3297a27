"""The order of the report's sections."""

from pathlib import Path

from ifccheck.model.results import Results
from ifccheck.report.choices import Choices
from ifccheck.report.comparison import compared_codes
from ifccheck.report.pdf import listings
from ifccheck.report.pdf.comparison import side_by_side
from ifccheck.report.pdf.first_page import first_page
from ifccheck.report.pdf.floors import floors
from ifccheck.report.pdf.frame import derived_frame
from ifccheck.report.pdf.pages import TOP, Pages
from ifccheck.report.pdf.sheets import sheets
from ifccheck.report.summary import members_with_sheets
from ifccheck.report.wording import say


def write_pdf(results: Results, path: Path, choices: Choices) -> None:
    every_section = (
        ("scope", listings.scope, True),
        ("loads", listings.loads, True),
        ("assumptions", listings.assumptions, True),
        ("frame", derived_frame, results.derived_frame is not None),
        ("floors", floors, bool(results.floors)),
        ("incomplete", listings.incomplete, True),
        ("skipped", listings.skipped, True),
        ("comparison", side_by_side, bool(compared_codes(results))),
        ("members", listings.members, True),
        ("required", listings.required_steel, any(each.required for m in results.members for each in m.results)),
        ("sheets", sheets, bool(members_with_sheets(results))),
    )
    sections = {key: write_section for key, write_section, wanted in every_section if wanted}
    numbers = {key: number for number, key in enumerate(sections, start=1)}
    created = results.created.strftime("%Y-%m-%d %H:%M %Z").strip()
    footer = say("pdf.footer", version=results.version, created=created, file=results.model.file)
    pages = Pages(path, f"{say('pdf.title')}: {results.model.file}", footer)
    first_page(pages, results, numbers)
    pages.new_page()
    for key, write_section in sections.items():
        # The frame needs a whole page. Each calculation sheet starts one, so that it can be handed on alone.
        pages.heading(f"{numbers[key]}. {say(f'pdf.sections.{key}')}", then=TOP if key in ("frame", "sheets") else 90)
        write_section(pages, results)
    pages.save()
