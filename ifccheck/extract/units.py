"""The factors that turn a file's numbers into SI."""

import math

import ifcopenshell

from ifccheck.extract.damage import Damage
from ifccheck.extract.entities import (
    Entity,
    deeper,
    instances,
    invalid,
    is_a,
    listed,
    noting,
    number,
    required,
    several,
    words,
)
from ifccheck.model.text import Reason, Text

_PREFIX_EXPONENTS = {
    "": 0, "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}  # fmt: skip
_POWERS_OF_LENGTH = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_STRESSES = ("PRESSURE", "MODULUSOFELASTICITY", "SHEARMODULUS")
_COMPOSITION = {
    "AREA": {"LENGTH": 2},
    "VOLUME": {"LENGTH": 3},
    "TORQUE": {"FORCE": 1, "LENGTH": 1},
    "LINEARFORCE": {"FORCE": 1, "LENGTH": -1},
    "LINEARMOMENT": {"FORCE": 1},
    "PLANARFORCE": {"FORCE": 1, "LENGTH": -2},
    "LINEARSTIFFNESS": {"FORCE": 1, "LENGTH": -1},
    "ROTATIONALSTIFFNESS": {"FORCE": 1, "LENGTH": 1},
    "MASSDENSITY": {"MASS": 1, "LENGTH": -3},
    "THERMALEXPANSIONCOEFFICIENT": {"THERMODYNAMICTEMPERATURE": -1},
} | {stress: {"FORCE": 1, "LENGTH": -2} for stress in _STRESSES}


class Units:
    """A kind is an IFC unit type without its ending, such as LENGTH or LINEARFORCE."""

    def __init__(self, file: ifcopenshell.file, damage: Damage) -> None:
        self.problems: list[Reason] = []
        self._declared: dict[str, float] = {}
        units = self._assigned(file, damage)
        # Length comes first, as the prefix of an area is judged against it.
        for unit in sorted(units, key=lambda unit: _kind(unit) != "LENGTH"):
            with noting(self.problems):
                self._declare(unit)
        for unit in units:
            for element in listed(unit, "Elements"):
                for part in listed(element, "Unit"):
                    if _kind(part) == "FORCE":
                        with noting(self.problems):
                            self._declared.setdefault("FORCE", self.factor_of(part))
        if "LENGTH" not in self._declared:
            cause = Text("The file declares no unit of length, so metres are assumed.")
            self.problems.append(Reason(cause, Text("Export the model again with its units.")))
        self.length = self.factor("LENGTH")
        self.angle = self.factor("PLANEANGLE")

    def declares(self, kind: str) -> bool:
        return kind in self._declared

    def factor(self, kind: str) -> float:
        """A unit that is not declared follows from those that are, and a base unit is then the SI one."""
        if kind in self._declared:
            return self._declared[kind]
        if kind in _STRESSES and not self.declares("FORCE"):
            for stress in filter(self.declares, _STRESSES):
                return self._declared[stress]
        return math.prod(self.factor(base) ** power for base, power in _COMPOSITION.get(kind, {}).items())

    def factor_of(self, unit: Entity, path: tuple[int, ...] = ()) -> float:
        """Temperatures are differences, so an offset plays no part."""
        path = deeper(unit, path)
        if is_a(unit, "IfcSIUnit"):
            return self._si_factor(unit)
        if is_a(unit, "IfcDerivedUnit"):
            return math.prod(self._power(part, path) for part in several(unit, "Elements", "IfcDerivedUnitElement"))
        if "FAHRENHEIT" in words(unit, "Name").upper():
            # Files give this factor either way up.
            return 5 / 9
        measure = required(unit, "ConversionFactor", "IfcMeasureWithUnit")
        base = required(measure, "UnitComponent", "IfcNamedUnit", "IfcDerivedUnit")
        factor = number(measure, "ValueComponent") * self.factor_of(base, path)
        if factor <= 0:
            raise invalid(unit, "ConversionFactor")
        return factor

    def _assigned(self, file: ifcopenshell.file, damage: Damage) -> list[Entity]:
        of_projects = [a for project in instances(file, "IfcProject") for a in listed(project, "UnitsInContext")]
        units = []
        for assignment in of_projects or instances(file, "IfcUnitAssignment"):
            with noting(self.problems):
                damage.check(assignment)
            units += listed(assignment, "Units")
        return units

    def _declare(self, unit: Entity) -> None:
        kind = _kind(unit)
        if kind in _COMPOSITION or kind in ("LENGTH", "FORCE", "MASS", "PLANEANGLE", "THERMODYNAMICTEMPERATURE"):
            factor = self.factor_of(unit)
            if not math.isclose(self._declared.setdefault(kind, factor), factor):
                cause = Text("The file declares two different units of type {kind}.", kind=words(unit, "UnitType"))
                self.problems.append(Reason(cause, Text("Export the model again with one set of units.")))

    def _power(self, element: Entity, path: tuple[int, ...]) -> float:
        factor = self.factor_of(required(element, "Unit", "IfcNamedUnit"), path)
        try:
            return float(factor ** number(element, "Exponent"))
        except OverflowError:
            raise invalid(element, "Exponent") from None

    def _si_factor(self, unit: Entity) -> float:
        name = words(unit, "Name")
        if words(unit, "Prefix") not in _PREFIX_EXPONENTS:
            raise invalid(unit, "Prefix")
        prefix = 10.0 ** _PREFIX_EXPONENTS[words(unit, "Prefix")]
        power = _POWERS_OF_LENGTH.get(name, 1)
        # ETABS writes mm² as a micro square metre, where IFC puts the prefix on the metre.
        if power > 1 and math.isclose(prefix, self.factor("LENGTH") ** power):
            return prefix
        return prefix**power / (1000 if name == "GRAM" else 1)


def _kind(unit: Entity) -> str:
    return words(unit, "UnitType").removesuffix("UNIT")
