"""The units that users write, and their sizes in SI."""

import math
import re

_KGF, _LBF, _INCH, _FOOT = 9.80665, 4.4482216152605, 0.0254, 0.3048
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": _INCH, "ft": _FOOT}
_FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "kp": _KGF, "kgf": _KGF, "tf": 1e3 * _KGF, "Tonf": 1e3 * _KGF}
_FORCES |= {"Mp": 1e3 * _KGF, "lb": _LBF, "lbf": _LBF, "kip": 1e3 * _LBF, "kips": 1e3 * _LBF}
_FORCES |= {"lbs": _LBF, "kg": _KGF, "t": 1e3 * _KGF, "Mton": 1e3 * _KGF}
_MOMENTS = {force + length: a * b for force, a in _FORCES.items() for length, b in _LENGTHS.items()}
# The length may come first, as in ft-kip, but not before N or MN: mN would pass for MN, and mmN for mMN.
_MOMENTS |= {
    length + force: _MOMENTS[force + length] for force in _FORCES for length in _LENGTHS if force not in ("N", "MN")
}
_MOMENTS |= {"kft": _MOMENTS["kipft"], "kin": _MOMENTS["kipin"]}


def _per_length(power: int, names: tuple[str, ...]) -> dict[str, float]:
    suffix = str(power) if power > 1 else ""
    return {
        f"{force}/{length}{suffix}": _FORCES[force] / size**power
        for force in names
        for length, size in _LENGTHS.items()
    }


UNITS = {
    "length": _LENGTHS,
    "force": _FORCES,
    "moment": _MOMENTS,
    "force per length": _per_length(1, ("kN", "N", "kp", "kgf", "lbf", "kip")),
    "stress": {"MPa": 1e6, "kPa": 1e3, "Pa": 1.0, "GPa": 1e9, "ksi": 1e3 * _LBF / _INCH**2, "psi": _LBF / _INCH**2}
    | {"psf": _LBF / _FOOT**2, "kg/cm2": _KGF * 1e4, "kg/m2": _KGF}
    | _per_length(2, ("N", "kN", "kp", "kgf")),
}
_BY_SPELLING = {kind: {name.lower(): size for name, size in units.items()} for kind, units in UNITS.items()}
_QUANTITY = re.compile(r"\s*([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(\S.*?)?\s*")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def unit_size(unit: str, kind: str) -> float | None:
    """Whatever the letter case, and with or without a sign for the product, as in kN·m, kN-m and KNM."""
    return _BY_SPELLING[kind].get(re.sub(r"[\s·⋅∙•*.^_-]", "", unit).replace("²", "2").lower())


def parse_quantity(text: str, kind: str) -> float:
    """The value in SI of a text such as "2.5 m". Raises ValueError with a sentence for the user."""
    examples = ", ".join(list(UNITS[kind])[:6])
    match = _QUANTITY.fullmatch(text)
    if not match or not match[2]:
        raise ValueError(f'"{text}" is not a number with its unit; a {kind} takes a unit such as {examples}')
    size = unit_size(match[2], kind)
    if size is None:
        raise ValueError(f'"{text}" has no unit of {kind}; use one such as {examples}')
    if _THOUSANDS_OR_DECIMALS.fullmatch(match[1]):
        raise ValueError(f'the comma in "{text}" could mark thousands or decimals; use a point for decimals')
    value = float(match[1].replace(",", ".")) * size
    if not math.isfinite(value):
        raise ValueError(f'"{text}" is too large')
    return value
