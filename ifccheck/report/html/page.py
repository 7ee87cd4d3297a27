"""Joins the template, the style, the scripts and the data into one page that needs no network."""

import base64
import gzip
import hashlib
import json
from html import escape
from pathlib import Path
from string import Template

from ifccheck.model.results import Results
from ifccheck.report import palette, summary
from ifccheck.report.choices import Choices
from ifccheck.report.html import heading
from ifccheck.report.html.calculations import calculations
from ifccheck.report.html.overview import overview
from ifccheck.report.html.solids import solids
from ifccheck.report.wording import say
from ifccheck.resources import data_path

MEMBERS_PER_BLOCK = 100
"""The page unpacks a block of calculations only when one of its members is chosen."""
MOST_CHECKS_IN_FULL = 5000
"""Putting the numbers into the formulas of more would take too long, unless the user asks for all sheets."""


class _Page(Template):
    idpattern = r"[a-z_.]+"


def write_html(results: Results, path: Path, choices: Choices) -> None:
    style, script = _colours() + _joined("*.css"), f'"use strict";\n{_joined("*.js")}\nstart();\n'
    parts = {
        "language": escape(choices.language),
        "policy": f"default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
        f"style-src {_digest(style)}; script-src {_digest(script)}",
        "subject": escape(choices.project.get("name") or results.model.project_name or results.model.file),
        "verdict": heading.verdict(results),
        "basis": heading.grounds(results, choices.project),
        "style": style,
        "script": script,
        "data": _data(results, choices),
    }
    page = _Page(_joined("page.html"))
    labels = {key: escape(say(key)) for key in page.get_identifiers() if key not in parts}
    path.write_bytes(page.substitute(parts | labels).encode("utf-8", "replace"))


def _joined(pattern: str) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in sorted(data_path("reports", "html").glob(pattern)))


def _colours() -> str:
    colours = {name.lower(): getattr(palette, name) for name in ("INK", "MUTED", "RULE", "SHADE", "PAPER", "CAUTION")}
    colours |= {status or "none": colour for status, colour in palette.STATUS_COLOURS.items()}
    return ":root {" + "".join(f" --{name}: {colour};" for name, colour in colours.items()) + " }\n"


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _data(results: Results, choices: Choices) -> str:
    members = summary.ranked(results)
    checks = sum(len(result.checks) for checked in members for result in checked.results)
    in_full = choices.all_sheets or checks <= MOST_CHECKS_IN_FULL
    model = overview(results, members) | solids([checked.member for checked in members])
    blocks = [_packed("model", model | {"blockSize": MEMBERS_PER_BLOCK})]
    for number, first in enumerate(range(0, len(members), MEMBERS_PER_BLOCK)):
        sheets = calculations(members[first : first + MEMBERS_PER_BLOCK], in_full)
        blocks.append(_packed(f"block-{number}", sheets))
    return "\n".join(blocks)


def _packed(name: str, content: object) -> str:
    """Base 64 holds no markup, so no name in the model can end the element."""
    text = json.dumps(content, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    packed = gzip.compress(text.encode("utf-8", "replace"), compresslevel=6, mtime=0)
    return f'<script type="application/gzip" id="{name}">{base64.b64encode(packed).decode()}</script>'
