"""The expressions of EN 1992-1-1 on plain numbers or arrays, in SI."""

from typing import Any

MPA = 1e6

Value = Any
"""A float or an array of them. The result has the shape of the arguments."""
