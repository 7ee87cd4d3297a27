"""A sentence whose template and values disagree would fail only when a user meets it."""

import ast
from pathlib import Path
from string import Formatter

PACKAGE = Path(__file__).parents[1] / "ifccheck"


def texts():
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text" and node.args:
                yield f"{path.relative_to(PACKAGE)}:{node.lineno}", node


def test_every_template_names_only_the_values_that_it_is_given():
    literal = [(place, node) for place, node in texts() if isinstance(node.args[0], ast.Constant)]
    faulty = [
        place
        for place, node in literal
        if None not in (given := {keyword.arg for keyword in node.keywords})
        and not {name for _, name, _, _ in Formatter().parse(node.args[0].value) if name is not None} <= given
    ]
    assert len(literal) > 500
    assert faulty == []
