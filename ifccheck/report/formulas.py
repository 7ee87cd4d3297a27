"""A check's formulas with their numbers put in. They are given only where they work out to the line's value."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache

from ifccheck.model.results import Check, Line, Quantity
from ifccheck.report.expression import Amount, Expression, Token, parse
from ifccheck.report.units import as_shown, show
from ifccheck.report.wording import translated

_EXACT = 1e-6
_BY_HAND = 5e-3
"""How near a reader who works with the rounded figures must come."""
_DIMENSIONS = {
    Quantity.NUMBER: (0, 0),
    Quantity.LENGTH: (0, 1),
    Quantity.SIZE: (0, 1),
    Quantity.AREA: (0, 2),
    Quantity.MODULUS: (0, 3),
    Quantity.INERTIA: (0, 4),
    Quantity.WARPING: (0, 6),
    Quantity.FORCE: (1, 0),
    Quantity.MOMENT: (1, 1),
    Quantity.STRESS: (1, -2),
    Quantity.PER_LENGTH: (1, -1),
    Quantity.AREA_PER_LENGTH: (0, 1),
}
"""The powers of force and of length."""
_SPACED = {"·": " · ", "/": " / ", "+": " + ", "−": " − ", "-": " − ", ",": ", "}
_OPERATION = re.compile(r"[·√+−]|(?<!kp)/|min\(|max\(")
Known = Mapping[str, tuple[float, Quantity]]


def with_numbers(check: Check) -> list[str]:
    """For each line, its formula with the values of the earlier lines, or "" where that cannot be given truly."""
    known: dict[str, tuple[float, Quantity]] = {}
    texts = []
    for line, value, expression in zip(check.lines, check.values, _expressions(check.lines), strict=True):
        texts.append(_substituted(expression, known, value, line.quantity))
        known[line.symbol] = value, line.quantity
    return texts


def ratio(check: Check) -> tuple[str, str]:
    """The demand over the resistance, in symbols and in numbers. The numbers are "" unless they give the figure."""
    lines, values = check.lines[-2:], check.values[-2:]
    names = [translated(line.symbol) for line in lines]
    symbols = " / ".join(f"({name})" if {" ", "/"} & set(name) else name for name in names)
    if len(lines) < 2 or check.utilisation is None:
        return symbols, ""
    known = {name: (value, line.quantity) for name, line, value in zip("ab", lines, values, strict=True)}
    return symbols, _substituted(parse("a/b", frozenset(known)), known, check.utilisation, Quantity.NUMBER)


def is_symbolic(line: Line) -> bool:
    """Its formula works the value out, and does not just say where it is from."""
    return bool(_OPERATION.search(line.formula))


@lru_cache(maxsize=1024)
def _expressions(lines: tuple[Line, ...]) -> list[Expression | None]:
    """A lone symbol, or a formula with none, would only be repeated."""
    symbols = [line.symbol for line in lines]
    parsed = (parse(line.formula, frozenset(symbols[:index])) for index, line in enumerate(lines))
    return [each if each and len(each.tokens) > 1 and _symbols(each) else None for each in parsed]


def _symbols(expression: Expression) -> set[str]:
    return {token.text for token in expression.tokens if token.kind == "symbol"}


def _substituted(expression: Expression | None, known: Known, value: float, quantity: Quantity) -> str:
    """The codes often write a force where they mean its magnitude, which is then shown between bars."""
    if expression is None:
        return ""
    used = {symbol: known[symbol] for symbol in _symbols(expression)}
    if _works_out(expression, used, value, quantity):
        return _written(expression.tokens, {name: show(*each) for name, each in used.items()})
    magnitudes = {name: (abs(each), kind) for name, (each, kind) in used.items()}
    if magnitudes != used and _works_out(expression, magnitudes, value, quantity):
        shown = {name: show(*each) for name, each in used.items()}
        return _written(
            expression.tokens, {name: f"|{text}|" if text[0] == "-" else text for name, text in shown.items()}
        )
    return ""


def _works_out(expression: Expression, used: Known, value: float, quantity: Quantity) -> bool:
    """Both with the exact values and with those that are printed, and in the line's own unit."""
    exact = expression.evaluate({name: Amount(each, *_DIMENSIONS[kind]) for name, (each, kind) in used.items()})
    if not exact or not exact.alike(Amount(value, *_DIMENSIONS[quantity])):
        return False
    if not math.isclose(exact.value, value, rel_tol=_EXACT):
        return False
    printed = expression.evaluate(
        {name: Amount(as_shown(each, kind), *_DIMENSIONS[kind]) for name, (each, kind) in used.items()}
    )
    return printed is not None and math.isclose(
        as_shown(printed.value, quantity), as_shown(value, quantity), rel_tol=_BY_HAND
    )


def _written(tokens: tuple[Token, ...], shown: Mapping[str, str]) -> str:
    edge, parts = Token("sign", "("), []
    for before, token, after in zip((edge, *tokens), tokens, (*tokens[1:], edge), strict=False):
        if token.kind == "symbol":
            parts.append(_bracketed(shown[token.text], before, after))
        elif token.text in ("−", "-") and before.kind == "sign" and before.text not in (")", "|"):
            parts.append("−")
        else:
            parts.append(_SPACED.get(token.text, token.text))
    return "".join(parts)


def _bracketed(shown: str, before: Token, after: Token) -> str:
    """Where a sign, a unit or an exponent could be misread."""
    alone = (before.text[-1], after.text) in (("|", "|"), ("(", ")"))
    raised = before.text in ("√", "^") or after.kind == "power" or after.text == "^"
    return f"({shown})" if not alone and (shown[0] == "-" or (raised and (" " in shown or "e" in shown))) else shown
