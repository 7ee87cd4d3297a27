"""The numbers in an IfcStructuralLoad, in SI."""

import numpy as np

from ifccheck.extract.entities import Entity, Unreadable, as_number, is_a, label, unsupported
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

FORCE = "IfcStructuralLoadSingleForce"
LINE_FORCE = "IfcStructuralLoadLinearForce"
AREA_FORCE = "IfcStructuralLoadPlanarForce"
DISPLACEMENT = "IfcStructuralLoadSingleDisplacement"
TEMPERATURE = "IfcStructuralLoadTemperature"
CONFIGURATION = "IfcStructuralLoadConfiguration"

_UNIT_KINDS = {
    FORCE: ("FORCE",) * 3 + ("TORQUE",) * 3,
    LINE_FORCE: ("LINEARFORCE",) * 3 + ("LINEARMOMENT",) * 3,
    AREA_FORCE: ("PLANARFORCE",) * 3,
    DISPLACEMENT: ("LENGTH",) * 3 + ("PLANEANGLE",) * 3,
    TEMPERATURE: ("THERMODYNAMICTEMPERATURE",) * 3,
}
_NOISE = 1e-100
"""RFEM writes zero as a number near 1e-309."""
_NO_FORCE_UNIT = Reason(
    Text("The file has loads but declares no unit of force, so newtons are assumed."),
    Text("Export the model again with its units."),
)


def load_values(source: Source, load: Entity, ifc_class: str) -> Floats:
    """The components in the order of the attributes. One that is unset is zero, unless all are."""
    kinds = _UNIT_KINDS[ifc_class]
    given = tuple(load)[1:]
    # What follows the usual components is a warping moment or a distortion.
    if not is_a(load, ifc_class) or any(given[len(kinds) :]):
        raise unsupported(load)
    if all(value is None for value in given):
        raise Unreadable(Text("The load {entity} has no value.", entity=label(load)))
    has_unit = source.units.declares("FORCE") or source.units.declares(kinds[0])
    if ifc_class in (FORCE, LINE_FORCE, AREA_FORCE) and not has_unit:
        source.problems.append(_NO_FORCE_UNIT)
    values = np.zeros(len(kinds))
    for index, (value, kind) in enumerate(zip(given, kinds, strict=False)):
        if value is not None:
            values[index] = as_number(value, load, load.attribute_name(index + 1)) * source.units.factor(kind)
    return np.where(np.abs(values) < _NOISE, 0.0, values)


def to_world(values: Floats, axes: Floats) -> Floats:
    """Turns each force and each moment out of the given axes."""
    return (values.reshape(-1, 3) @ axes).reshape(values.shape) + 0.0
