"""Tablas 50.1.a and 50.1.b: the share of a flange's overhangs that is effective."""

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from ifccheck.model.arrays import Flags, Floats

_THICKNESSES = (0.0, 0.10, 0.15, 0.20, 0.30)
_SPANS = (10, 50, 100, 150, 200)

# In hundredths. First a flange with no bending stiffness; then, for each hf/h, a row for each l/bw.
_ISOLATED = (
    (18, 36, 52, 64, 78, 86, 92, 95, 97, 98, 99),
    (18, 36, 53, 65, 78, 87, 92, 95, 98, 99, 100),
    (19, 37, 54, 66, 79, 87, 92, 95, 98, 99, 100),
    (21, 40, 56, 67, 80, 87, 92, 96, 98, 99, 100),
    (23, 43, 59, 69, 81, 88, 92, 96, 98, 99, 100),
    (27, 47, 62, 71, 81, 88, 93, 96, 98, 99, 100),
    (19, 37, 53, 66, 79, 87, 92, 96, 98, 99, 100),
    (22, 42, 58, 69, 81, 88, 92, 96, 98, 99, 100),
    (30, 51, 65, 74, 83, 89, 93, 96, 98, 99, 100),
    (36, 59, 73, 80, 86, 91, 94, 96, 98, 99, 100),
    (40, 65, 79, 85, 89, 92, 95, 97, 98, 99, 100),
    (21, 40, 57, 68, 81, 87, 92, 96, 98, 99, 100),
    (30, 52, 69, 78, 86, 90, 94, 96, 98, 99, 100),
    (40, 65, 79, 86, 89, 92, 95, 97, 98, 99, 100),
    (44, 70, 85, 91, 94, 95, 97, 97, 98, 99, 100),
    (45, 73, 89, 93, 95, 96, 97, 98, 99, 100, 100),
    (28, 48, 63, 72, 81, 87, 92, 96, 98, 99, 100),
    (42, 65, 83, 87, 90, 92, 94, 96, 98, 99, 100),
    (45, 73, 90, 92, 94, 95, 96, 97, 98, 99, 100),
    (46, 75, 91, 93, 95, 97, 97, 98, 99, 100, 100),
    (46, 77, 92, 94, 96, 97, 98, 99, 99, 100, 100),
)
_MULTIPLE = (
    (19, 38, 57, 71, 88, 96, 99),
    (19, 38, 57, 72, 89, 96, 100),
    (19, 39, 58, 73, 89, 96, 100),
    (21, 42, 60, 75, 89, 96, 100),
    (24, 45, 62, 75, 90, 96, 100),
    (27, 48, 64, 77, 90, 96, 100),
    (19, 39, 58, 72, 89, 97, 100),
    (23, 44, 62, 74, 90, 97, 100),
    (31, 53, 68, 78, 91, 97, 100),
    (37, 61, 74, 83, 92, 97, 100),
    (41, 66, 80, 87, 93, 98, 100),
    (21, 42, 61, 74, 90, 97, 100),
    (30, 54, 71, 82, 92, 97, 100),
    (41, 66, 80, 87, 94, 98, 100),
    (44, 71, 86, 91, 96, 98, 100),
    (45, 74, 89, 93, 97, 99, 100),
    (28, 50, 65, 77, 91, 97, 100),
    (42, 69, 83, 88, 93, 97, 100),
    (45, 74, 90, 94, 96, 98, 100),
    (46, 76, 92, 95, 97, 99, 100),
    (47, 77, 92, 96, 98, 99, 100),
)


def _interpolator(rows: tuple[tuple[int, ...], ...], columns: tuple[int, ...]) -> RegularGridInterpolator:
    cells = np.array([(0, *row) for row in (rows[0],) * len(_SPANS) + rows[1:]]) / 100
    return RegularGridInterpolator((_THICKNESSES, _SPANS, columns), cells.reshape(len(_THICKNESSES), len(_SPANS), -1))


_TABLES = (
    _interpolator(_ISOLATED, (0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18)),
    _interpolator(_MULTIPLE, (0, 1, 2, 3, 4, 6, 8, 10)),
)


def effective_share(thickness: Floats, span: Floats, narrowness: Floats, multiple: Flags) -> Floats:
    """(be − bw)/(b − bw), from hf/h, l/bw and 2l/(b − bw). Below l/bw = 10 the flange is given no stiffness."""
    stiffness = np.where(span < _SPANS[0], 0.0, np.minimum(thickness, _THICKNESSES[-1]))
    span = np.clip(span, _SPANS[0], _SPANS[-1])
    shares = []
    for table in _TABLES:
        last = table.grid[2][-1]
        shares.append(np.where(narrowness > last, 1.0, table((stiffness, span, np.clip(narrowness, 0, last)))))
    return np.where(multiple, shares[1], shares[0])
