"""The tables of the settings that belong to a code, and the quantities that they hold."""

from collections.abc import Callable
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict

from ifccheck.model.units import parse_quantity


class Options(BaseModel):
    """The table `[code.<id>]` of the settings, or the key `code.<id>` of a `[[members]]` block."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def quantity(kind: str, low: float, high: float, span: str) -> Callable[[object], float]:
    """Reads a text such as "2.5 m" into SI. `span` says the bounds in words."""

    def parse(text: object) -> float:
        value = parse_quantity(str(text), kind)
        if not low <= value <= high:
            raise ValueError(f'"{text}" is not {span}')
        return value

    return parse


Length = Annotated[float, BeforeValidator(quantity("length", 1e-4, 1e3, "a length above zero"))]
Distance = Annotated[float, BeforeValidator(quantity("length", 0, 1e3, "a length from zero to 1000 m"))]
Force = Annotated[float, BeforeValidator(quantity("force", 1e-3, 1e10, "a force above zero"))]
Moment = Annotated[float, BeforeValidator(quantity("moment", 1e-3, 1e11, "a moment above zero"))]
Stress = Annotated[float, BeforeValidator(quantity("stress", 1e5, 2e9, "between 0.1 and 2000 MPa"))]
Pressure = Annotated[float, BeforeValidator(quantity("stress", 0, 200e3, "between 0 and 200 kN/m2"))]
PerLength = Annotated[float, BeforeValidator(quantity("force per length", 1e-3, 1e13, "above zero"))]
