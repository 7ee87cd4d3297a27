"""The catalogue sections that could take the place of a member's own."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product
from operator import attrgetter

import numpy as np

from ifccheck.mapping.catalogue import StandardSection, families, sections_of
from ifccheck.mapping.details import misfits
from ifccheck.mapping.sections import typed_section
from ifccheck.mapping.tables import read_table
from ifccheck.mechanics.sections import WEBBED_SHAPES, transformed
from ifccheck.mechanics.sections.thinning import thinned
from ifccheck.model.member import Member
from ifccheck.model.section import Make, Section, Shape

_HOLLOW = (Shape.RHS, Shape.CHS)
_SIDES, _PLATES = 0.02, 0.1
_LEFT_BY_CORNERS = 0.85
_Turn = tuple[tuple[int, int], tuple[int, int]]


class Alternatives:
    """One per run, so that members that are alike share their sections."""

    def __init__(self) -> None:
        self._lying = cache(_lying_like)

    def of(self, member: Member, section: Section, most: float, loss: float = 0.0) -> list[Section]:
        """From the lightest up, named as the settings take them. They lie as `section` does, and corrode alike.

        Each has an area below `most`.
        """
        design = member.design
        if design.taper or design.web_openings or design.links:
            return []
        offered = self._lying(section, most, loss)
        if design.holes:
            return [each for each in offered if not any(misfits(replace(member, section=each)))]
        return offered


def _lying_like(section: Section, most: float, loss: float) -> list[Section]:
    found = _listed(section, loss)
    if found is None:
        return []
    family, column, listed = found
    hot = listed.make is None and section.make is Make.HOT_FINISHED
    names = [each.name for each in _series(family, column, listed) if loss or _least_area(each) < most]
    series = [_built(f"{name} hot finished" if hot else name) for name in names]
    turn = np.array(_turn(_built(listed.name), section), dtype=float)
    turned = series if np.array_equal(turn, np.eye(2)) else [transformed(each, turn) for each in series]
    return sorted(
        (each for each in (_corroded(turned, loss) if loss else turned) if most > each.A), key=attrgetter("A")
    )


def _corroded(sections: list[Section], loss: float) -> Iterator[Section]:
    for section in sections:
        try:
            yield replace(thinned(section, loss), name=section.name)
        except ValueError:
            continue


def _series(family: str, column: str, like: StandardSection) -> list[StandardSection]:
    listed = [sections_of(family)[row[column]] for row in read_table(f"sections/{family}.csv") if row[column]]
    return [each for each in listed if _series_key(each) == _series_key(like)]


@cache
def _built(name: str) -> Section:
    return replace(typed_section(name), name=name)


def _least_area(listed: StandardSection) -> float:
    """From the plates alone, since building a section is slow."""
    size = listed.size
    flanges, webs = (1 if listed.shape in (Shape.ANGLE, Shape.TEE) else 2), (2 if listed.shape in _HOLLOW else 1)
    plates = flanges * size.b * size.tf + webs * (size.h - flanges * size.tf) * size.tw
    return plates * (math.pi / 4 if listed.shape is Shape.CHS else _LEFT_BY_CORNERS if webs == 2 else 0.98)


def _series_key(listed: StandardSection) -> tuple[str, bool]:
    """HEA is not HEB, nor is an equal angle an unequal one."""
    equal = listed.shape in (Shape.ANGLE, Shape.RHS) and listed.size.h == listed.size.b
    return re.sub("[^A-Z]", "", listed.name), equal


def _listed(section: Section, loss: float) -> tuple[str, str, StandardSection] | None:
    """The family, the column of its names, and the entry: by name, else by size. Any hollow size has a family."""
    shaped = [family for family, about in families().items() if about["shape"] == section.shape]
    entries = [(family, each) for family in shaped for each in sections_of(family).values()]
    named = [entry for entry in entries if entry[1].name == section.name.partition(" ")[0]]
    if not named and section.shape in _HOLLOW:
        square = section.shape is Shape.RHS and math.isclose(section.dimensions.h, section.dimensions.b)
        entries = [entry for entry in entries if entry[1].make is None and _series_key(entry[1])[1] == square]
    if not entries:
        return None
    family, listed = min(named or entries, key=lambda entry: _misfit(entry[1], section, loss))
    if not named and section.shape not in _HOLLOW and _misfit(listed, section, loss) > 1:
        return None
    is_alias = all(row["name"] != listed.name for row in read_table(f"sections/{family}.csv"))
    return family, "alias" if is_alias else "name", listed


def _misfit(listed: StandardSection, section: Section, loss: float) -> float:
    """Above 1, they are not the same size."""
    sizes = []
    for size in (listed.size, section.dimensions):
        sides = (size.h, size.b) if section.shape in WEBBED_SHAPES else sorted((size.h, size.b))
        sizes.append((*sides, size.tw, size.tf, size.b_bottom or sides[1]))
    tolerances = _SIDES, _SIDES, _PLATES, _PLATES, _SIDES
    return max(abs((own + 2 * loss) / its - 1) / most for its, own, most in zip(*sizes, tolerances, strict=True))


def _turn(standard: Section, lying: Section) -> _Turn:
    """That takes a section from its standard position to where the member's lies."""
    turns: list[_Turn] = [((y, 0), (0, z)) for y, z in product((1, -1), repeat=2)]
    if lying.shape not in WEBBED_SHAPES:
        turns += [((0, y), (z, 0)) for y, z in product((1, -1), repeat=2)]
    return min(turns, key=lambda turn: _unlikeness(transformed(standard, np.array(turn, dtype=float)), lying))


def _unlikeness(one: Section, other: Section) -> float:
    marks = [
        np.array([*(np.array([s.Iy - s.Iz, s.Iyz]) / (s.Iy + s.Iz)), *(np.array(s.shear_centre) / s.dimensions.h)])
        for s in (one, other)
    ]
    return round(float(np.abs(marks[0] - marks[1]).sum()), 6)
