"""A sentence whose template and values disagree would fail only when a user meets it."""

import ast

from tests.phrases import flow, placeholders


def test_every_template_names_only_the_values_that_it_is_given():
    literal = [call for call in flow().calls["Text"] if call.args and isinstance(call.args[0], ast.Constant)]
    faulty = [
        f"{flow().path[call]}:{call.lineno}"
        for call in literal
        if None not in (given := {keyword.arg for keyword in call.keywords})
        and not {name for name, *_ in placeholders(call.args[0].value)} <= given
    ]
    assert len(literal) > 500
    assert faulty == []
