"""The tables of standard sections in mappings/sections/. A family is read when it is first needed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from ifccheck.mapping.tables import read_table
from ifccheck.model.section import Dimensions, Make, Shape

MM = 1e-3


@dataclass(frozen=True)
class StandardSection:
    name: str
    shape: Shape
    size: Dimensions
    make: Make | None = None
    """None for a hollow size, which is made both hot and cold."""
    recalled: bool = False


def families() -> dict[str, dict[str, str]]:
    return {row["family"]: row for row in read_table("sections/families.csv")}


@cache
def sections_of(family: str) -> dict[str, StandardSection]:
    """By name, and by alias, such as the metric name of an AISC shape."""
    about = families()[family]
    shape, make = Shape(about["shape"]), Make(about["make"]) if about["make"] else None
    rows = read_table(f"sections/{family}.csv")
    return {
        row[key]: StandardSection(row[key], shape, _size(row), make, bool(about["recalled"]))
        for key in ("name", "alias")
        for row in rows
        if row[key]
    }


def sections_shaped(shape: Shape) -> Iterator[StandardSection]:
    for family, about in families().items():
        if about["shape"] == shape:
            yield from sections_of(family).values()


def halved(section: StandardSection) -> StandardSection:
    """The tee that is cut from an I."""
    size = replace(section.size, h=section.size.h / 2)
    return replace(section, name=f"1/2{section.name}", shape=Shape.TEE, size=size)


def _size(row: dict[str, str]) -> Dimensions:
    lengths = {key: round(float(row[key] or 0) * MM, 9) for key in ("h", "b", "tw", "tf", "r", "r_edge")}
    return Dimensions(**lengths, slope=float(row["slope"] or 0))
