"""Reads a formula of a calculation sheet, and works it out with its dimensions. No text is ever run."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = str.maketrans(_SUPERSCRIPTS, "0123456789")
_LENGTHS = {"": 1.0, "mm": 1e-3, "cm": 1e-2, "m": 1.0}
_EXTREMES = {"min(": min, "max(": max}
_CLAUSE = re.compile(r"(?<=[\w)]) \([0-9]+(\.[0-9]+)+\)$")
_WORD_ENDS = rf"(?![^\W{_SUPERSCRIPTS}]|\*|,\w)"


class Amount(NamedTuple):
    """A value in SI, with the powers of force and of length in its unit."""

    value: float
    force: float = 0.0
    length: float = 0.0

    def alike(self, other: "Amount") -> bool:
        return abs(self.force - other.force) + abs(self.length - other.length) < 1e-9


class Token(NamedTuple):
    kind: str
    """One of symbol, number, power and sign."""
    text: str


Amounts = Mapping[str, Amount]
Term = Callable[[Amounts], Amount]


@dataclass(frozen=True)
class Expression:
    tokens: tuple[Token, ...]
    term: Term

    def evaluate(self, amounts: Amounts) -> Amount | None:
        """None where the units clash, or the result is not a finite number."""
        try:
            result = self.term(amounts)
        except (ArithmeticError, ValueError):
            return None
        return result if math.isfinite(result.value) else None


@lru_cache(maxsize=4096)
def parse(formula: str, symbols: frozenset[str]) -> Expression | None:
    """None where it is in words or has an unknown symbol. A remark after a comma is left out, as is a clause."""
    try:
        tokens = tuple(_tokens(_CLAUSE.sub("", formula), symbols))
        return Expression(tokens, _Parser(tokens).whole())
    except ValueError:
        return None


def _tokens(formula: str, symbols: frozenset[str]) -> Iterator[Token]:
    # The longest first, because a symbol may hold a comma or a stroke: "Asw/s,min".
    names = "|".join(map(re.escape, sorted(filter(None, symbols), key=len, reverse=True))) or "(?!)"
    pattern = re.compile(
        rf" *(?:(?P<symbol>{names}){_WORD_ENDS}|(?P<number>π|[0-9]+(?:\.[0-9]+)?(?: [mc]?m\b)?)"
        rf"|(?P<power>[{_SUPERSCRIPTS}]+)|(?P<sign>min\(|max\(|[-−+·/√^|(),]))"
    )
    position = depth = 0
    while position < len(formula):
        found = pattern.match(formula, position)
        if not found or not found.lastgroup:
            raise ValueError(formula)
        token, position = Token(found.lastgroup, found[found.lastgroup]), found.end()
        if token.kind == "sign":
            if token.text == "," and not depth:
                return
            depth += token.text.count("(") - token.text.count(")")
        yield token


class _Parser:
    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self._left = [Token("end", ""), *reversed(tokens)]

    def whole(self) -> Term:
        return self._closed_by("")

    def _take(self, *signs: str) -> str | None:
        return self._left.pop().text if self._left and self._left[-1].text in signs else None

    def _closed_by(self, sign: str) -> Term:
        term = self._sum()
        if self._take(sign) is None:
            raise ValueError(sign)
        return term

    def _sum(self) -> Term:
        term = self._product()
        while sign := self._take("+", "−", "-"):
            term = _applied(_add, term, self._product() if sign == "+" else _applied(_negate, self._product()))
        return term

    def _product(self) -> Term:
        term = self._factor()
        while sign := self._take("·", "/"):
            term = _applied(_multiply if sign == "·" else _divide, term, self._factor())
        return term

    def _factor(self) -> Term:
        if self._take("−", "-"):
            return _applied(_negate, self._factor())
        if self._take("√"):
            return _applied(_raise, self._factor(), _constant(0.5))
        term = self._atom()
        if self._left[-1].kind == "power":
            return _applied(_raise, term, _constant(int(self._left.pop().text.translate(_DIGITS))))
        return _applied(_raise, term, self._factor()) if self._take("^") else term

    def _atom(self) -> Term:
        kind, text = self._left.pop()
        if kind == "symbol":
            return lambda amounts: amounts[text]
        if kind == "number":
            figure, _, unit = text.partition(" ")
            return _constant(math.pi if text == "π" else float(figure) * _LENGTHS[unit], length=bool(unit))
        if text == "(":
            return self._closed_by(")")
        if text == "|":
            return _applied(lambda inner: inner._replace(value=abs(inner.value)), self._closed_by("|"))
        if text in _EXTREMES:
            return self._extreme(_EXTREMES[text])
        raise ValueError(text)

    def _extreme(self, choose: Callable[[list[float]], float]) -> Term:
        terms = [self._sum()]
        while self._take(","):
            terms.append(self._sum())
        if not self._take(")"):
            raise ValueError(")")
        return _applied(lambda *each: _common(each)._replace(value=choose([one.value for one in each])), *terms)


def _constant(value: float, length: float = 0.0) -> Term:
    amount = Amount(value, length=length)
    return lambda _: amount


def _applied(operation: Callable[..., Amount], *terms: Term) -> Term:
    return lambda amounts: operation(*[term(amounts) for term in terms])


def _common(amounts: tuple[Amount, ...]) -> Amount:
    """One that has the unit which all share. A bare zero goes with any unit."""
    first, *rest = [amount for amount in amounts if any(amount)] or amounts
    if not all(first.alike(other) for other in rest):
        raise ValueError(amounts)
    return first


def _add(left: Amount, right: Amount) -> Amount:
    return _common((left, right))._replace(value=left.value + right.value)


def _negate(amount: Amount) -> Amount:
    return amount._replace(value=-amount.value)


def _multiply(left: Amount, right: Amount) -> Amount:
    return Amount(left.value * right.value, left.force + right.force, left.length + right.length)


def _divide(left: Amount, right: Amount) -> Amount:
    return Amount(left.value / right.value, left.force - right.force, left.length - right.length)


def _raise(base: Amount, power: Amount) -> Amount:
    if not power.alike(Amount(1.0)):
        raise ValueError(power)
    return Amount(math.pow(base.value, power.value), base.force * power.value, base.length * power.value)
