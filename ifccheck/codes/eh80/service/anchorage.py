"""40.2, 40.3 and table 41.2: the lengths that anchor and lap a bar."""

import math

from ifccheck.model.reinforcement import BarGrade

KP_PER_CM2 = 98_066.5
CM = 0.01
LEAST_LENGTH = 15 * CM
POOR_BOND = 1.4
_SAME_GRADE = 1.005
_ANGLE_TOLERANCE = math.radians(5)

_N_OF_PLAIN_BARS = {125: 47, 150: 43, 175: 40, 200: 37, 225: 35, 250: 33, 300: 30}
"""Table 40.2, by fck in kp/cm²."""
_M_OF_RIBBED_BARS = {
    4200: {150: 18, 175: 16, 200: 14, 225: 13, 250: 12, 300: 10, 350: 9, 400: 8, 500: 7},
    5100: {175: 21, 200: 19, 225: 17, 250: 15, 300: 13, 350: 12, 400: 11, 500: 10},
    6100: {200: 23, 225: 21, 250: 19, 300: 17, 350: 16, 400: 15, 500: 14},
}
"""Table 40.3, by the highest fyk that a column stands for and then by fck."""
_LAPPED_SHARES = (0.20, 0.25, 1 / 3, 0.50, math.inf)
_ALPHA_CLOSE, _ALPHA_APART = (1.2, 1.4, 1.6, 1.8, 2.0), (1.0, 1.1, 1.2, 1.3, 1.4)


def anchorage_length(
    diameter: float, grade: BarGrade, fck: float, good_bond: bool, bend: float = 0.0, *, dynamic: bool = False
) -> float:
    """The length that anchors a bar at its full strength. `bend` is the angle of a standard end on a bar in tension."""
    if grade.ribbed:
        length = _ribbed_length(diameter, grade, fck, good_bond)
        if is_bent(bend, 90):
            length = max(0.7 * length, 10 * diameter, LEAST_LENGTH)
    else:
        # The figure that ties n to a kind of end is lost. With n for a hook, every other end comes out longer.
        deducted = 5 * (is_bent(bend, 45) + (bend > math.radians(95)) + (bend > math.radians(140)))
        length = (table_coefficient(grade, fck) + 15 - deducted) * diameter * (1.0 if good_bond else POOR_BOND)
        length = max(length, LEAST_LENGTH)
    return length + 10 * diameter * dynamic


def is_bent(bend: float, degrees: float) -> bool:
    return bend >= math.radians(degrees) - _ANGLE_TOLERANCE


def table_coefficient(grade: BarGrade, fck: float) -> float:
    """n of a plain bar or m of a ribbed one, from the row at or below fck. Off the table it grows in proportion."""
    column, highest = _column(grade)
    concrete = fck / KP_PER_CM2 * _SAME_GRADE
    row = max((each for each in column if each <= concrete), default=min(column))
    return column[row] * max(row / concrete, 1) * max(grade.strength / KP_PER_CM2 / _SAME_GRADE / highest, 1)


def is_in_table(grade: BarGrade, fck: float) -> bool:
    column, highest = _column(grade)
    return fck / KP_PER_CM2 * _SAME_GRADE >= min(column) and grade.strength / KP_PER_CM2 <= highest * _SAME_GRADE


def lap_factor(share: float, close: bool) -> float:
    """α for bars in tension. `close` laps are within 10 diameters of each other, across the member."""
    column = next(number for number, most in enumerate(_LAPPED_SHARES) if share <= most + 1e-6)
    return (_ALPHA_CLOSE if close else _ALPHA_APART)[column]


def _column(grade: BarGrade) -> tuple[dict[int, int], int]:
    if not grade.ribbed:
        return _N_OF_PLAIN_BARS, 2400
    fyk = grade.strength / KP_PER_CM2 / _SAME_GRADE
    highest = min((each for each in _M_OF_RIBBED_BARS if each >= fyk), default=max(_M_OF_RIBBED_BARS))
    return _M_OF_RIBBED_BARS[highest], highest


def _ribbed_length(diameter: float, grade: BarGrade, fck: float, good_bond: bool) -> float:
    by_concrete = table_coefficient(grade, fck) * diameter**2 / CM * (1.0 if good_bond else POOR_BOND)
    by_steel = grade.strength / KP_PER_CM2 * diameter / (200 if good_bond else 140)
    return max(by_concrete, by_steel, LEAST_LENGTH)
