"""SI values in the units that engineers read."""

import math

from ifccheck.model.results import Quantity
from ifccheck.report.wording import UNIT_SYSTEM

NO_VALUE = "–"
_FIGURES = 4
_NOISE = 1e-9
_THOUSANDS = "\N{NARROW NO-BREAK SPACE}"
_NEGLIGIBLE = {
    Quantity.FORCE: 0.5,
    Quantity.MOMENT: 0.5,
    Quantity.STRESS: 500.0,
    Quantity.LENGTH: 5e-5,
    Quantity.SIZE: 5e-7,
}
"""Below these a value is round-off of the analysis. A section's properties are never that."""
_UNITS = {
    Quantity.NUMBER: ("", 1.0),
    Quantity.LENGTH: ("m", 1.0),
    Quantity.SIZE: ("mm", 1e-3),
    Quantity.AREA: ("cm²", 1e-4),
    Quantity.MODULUS: ("cm³", 1e-6),
    Quantity.INERTIA: ("cm⁴", 1e-8),
    Quantity.FORCE: ("kN", 1e3),
    Quantity.MOMENT: ("kNm", 1e3),
    Quantity.STRESS: ("MPa", 1e6),
    Quantity.PER_LENGTH: ("kN/m", 1e3),
    Quantity.AREA_PER_LENGTH: ("cm²/m", 1e-4),
    Quantity.WARPING: ("cm⁶", 1e-12),
}
_KP = 9.80665
_OLD_UNITS = _UNITS | {
    Quantity.SIZE: ("cm", 1e-2),
    Quantity.FORCE: ("kp", _KP),
    Quantity.MOMENT: ("kp·cm", _KP / 100),
    Quantity.STRESS: ("kp/cm²", _KP * 1e4),
    Quantity.PER_LENGTH: ("kp/cm", _KP * 100),
}


def unit_of(quantity: Quantity) -> tuple[str, float]:
    """Its name and its size in SI."""
    return (_OLD_UNITS if UNIT_SYSTEM.get() == "kp" else _UNITS)[quantity]


def show(value: float, quantity: Quantity) -> str:
    """Four significant figures and the unit, such as "12.35 kN"."""
    unit, size = unit_of(quantity)
    return NO_VALUE if math.isnan(value) else f"{_figures(_beyond_noise(value, quantity) / size)} {unit}".rstrip()


def as_shown(value: float, quantity: Quantity) -> float:
    """The value that a reader takes from `show`, in SI."""
    size = unit_of(quantity)[1]
    figures = _figures(_beyond_noise(value, quantity) / size)
    return float(figures.replace(_THOUSANDS, "")) * size if math.isfinite(value) else value


def show_utilisation(value: float | None) -> str:
    """Rounded up, so that an exceeded check never reads 1.00."""
    if value is None:
        return NO_VALUE
    if not value < 1e4:
        return _figures(value)
    hundredths = math.ceil(value * 100 - _NOISE)
    return f"{(max(hundredths, 101) if value > 1 else hundredths) / 100:.2f}"


def _beyond_noise(value: float, quantity: Quantity) -> float:
    return 0.0 if abs(value) < _NEGLIGIBLE.get(quantity, 0.0) else value


def _figures(value: float) -> str:
    if math.isnan(value):
        return NO_VALUE
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if abs(value) < 1e-4:
        return f"{value:z.6f}".rstrip("0").rstrip(".")
    if UNIT_SYSTEM.get() == "kp" and 1e4 <= abs(value) < 1e12:
        # Figures in kp and cm run to millions. Neither a comma nor a point can group them in both languages.
        return f"{float(f'{value:.{_FIGURES}g}'):,.0f}".replace(",", _THOUSANDS)
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.{_FIGURES}g}"
