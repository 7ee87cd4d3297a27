"""Members that the section rules do not cover, and that therefore cannot pass."""

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.codes.ec3.classification import section_classes
from ifccheck.codes.ec3.effective import epsilon
from ifccheck.codes.ec3.shear import shears_of
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.mechanics.plates import plates_of
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_SOLID_OR_ROUND = (Shape.CHS, Shape.ROUND, Shape.RECTANGLE)
_THINNEST = 3e-3 - 1e-6
"""EN 1993-1-1 is for plates from 3 mm on (1.1.2)."""

_SHELL = Reason(
    Text("The tube is of class 4, so it buckles as a shell, and EN 1993-1-6 is not covered."),
    Text("Check it as a shell apart, or use a wall with d/t of at most 90·ε²."),
)
_COLD_FORMED = Reason(
    Text("The cold-formed section is thin enough to buckle by distortion, and EN 1993-1-3 is not covered."),
    Text("Check it with the maker's tables, or by EN 1993-1-3."),
)
_UNKNOWN_PLATES = Reason(
    Text("The section's plates are not known, so it has no class and local buckling was not checked."),
    Text("Give a standard section in a [[members]] block, or check its plates apart."),
)
_OPENINGS = Reason(
    Text("The web has openings, for which EN 1993-1-1 has no rules. The checks are those of a full web."),
    Text("Check the openings apart, for instance by EN 1993-1-13."),
)
_TAPER = Reason(
    Text("The member tapers, and its cross-section was checked only with its largest size."),
    Text("Model it as several members of constant section, or check the smaller sections apart."),
)


def doubt_what_is_not_covered(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    stress, bars = stresses_of(bar, forces), bar.bars
    pressed = stress.squeeze - stress.axial > SLIGHT * bar.strength
    compressed = pressed | (stress.buckling > SLIGHT * bar.strength)
    slender = section_classes(bar, forces).section_class == 4
    buckles = (stress.squeeze - stress.axial > bar.negligible) | (shears_of(bar, forces).used_z > SLIGHT)
    sheet.doubt(bar.is_shape(Shape.CHS) & slender & buckles, _SHELL)
    distorts = np.zeros(len(bar.A), dtype=bool)
    for section, fy, at in bar.alike:
        distorts[at] = _distorts(section, fy)
    sheet.doubt(compressed & (distorts | (slender & bar.is_shape(Shape.C, Shape.Z))), _COLD_FORMED)
    sheet.doubt(compressed & bars.each_section(_has_unknown_plates), _UNKNOWN_PLATES)
    sheet.doubt(bars.spread([design.web_openings is not None for design in bars.designs]), _OPENINGS)
    sheet.doubt(bars.spread([design.taper is not None for design in bars.designs]), _TAPER)


def _distorts(section: Section, fy: float) -> bool:
    """Nothing here shows that a lip holds its flange, so the flange must be of class 3 without it."""
    if section.chords:
        return any(_distorts(chord.section, fy) for chord in section.chords)
    if section.shape not in (Shape.C, Shape.Z):
        return False
    size = section.dimensions
    return size.tf < _THINNEST or size.b - size.tw > 14 * epsilon(fy) * size.tf


def _has_unknown_plates(section: Section) -> bool:
    return section.shape not in _SOLID_OR_ROUND and not plates_of(section)
