import re
import tomllib
from pathlib import Path

import pytest

import ifccheck
from tests.models import Span

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [
    pytest.param(text, id=page.name)
    for page in PAGES
    for text in re.findall(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
]


@pytest.mark.parametrize("text", EXAMPLES)
def test_the_manual_s_settings_are_accepted(text):
    model = Span()
    for name in ("Dead", "Live"):
        model.uniform(1e3, model.case(name))
    assert ifccheck.check(model.file, settings=tomllib.loads(text)).members


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    links = {
        page: {(page.parent / link).resolve() for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))}
        for page in PAGES
    }
    assert [link for found in links.values() for link in found if not link.exists()] == []
    assert set(PAGES[1:]) <= links[PAGES[0]]
