"""5.4: deflections."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.codes.mv103.steel import E, SteelBars
from ifccheck.mechanics.built_up import shear_stiffness
from ifccheck.model.arrays import Floats
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_LIMITS = DeflectionLimits(roof=250.0, cantilever=300.0, other=500.0, basis="5.4.2, or the settings")
_PINNED_SHARE, _FIXED_SHARE = 16, 48
"""Shear adds so many times E·I/(Sv·l²): at most to a simple span, and under a central load to a fixed one."""

_SOFTER = Reason(
    Text("Its deflection is that of its whole section, and its taper or its links could take it past the limit."),
    Text("Give its links, model its chords or its stretches as members, or check the deflection apart."),
)


@clause("5.4.2", "Deflection", Kind.DEFLECTION, LimitState.SERVICE)
def deflection_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    roof, other = check_deflection(bar, forces, sheet, _LIMITS)
    if (bar.chords.where | bar.tapers.where).any():
        sheet.doubt(sheet.applies & (sheet.ratio <= 1) & (sheet.ratio * _softening(bar, forces) > 1), _SOFTER)
    sheet.assume(roof, Text("It carries snow or roof load, so it may deflect l/250 (5.4.2)."))
    sheet.assume(
        other,
        Text(
            "Its use is not known, so it may deflect l/500, as under masonry. 5.4.2 allows other floor beams l/300 "
            "up to 5 m and l/400 beyond: give deflection_limit."
        ),
    )


def _softening(bar: SteelBars, forces: Forces) -> Floats:
    """The most that a taper, or the give between chords, multiplies the frame's deflection by."""
    about_y, about_z = (
        np.where(bar.whole.highest(size) > bar.negligible * modulus, _softening_about(bar, axis, size), 1.0)
        for axis, size, modulus in (("y", np.abs(forces.My), bar.Wy), ("z", np.abs(forces.Mz), bar.Wz))
    )
    return np.maximum(about_y, about_z)


def _softening_about(bar: SteelBars, axis: str, moment: Floats) -> Floats:
    def inertia(section: Section) -> float:
        return section.Iy if axis == "y" else section.Iz

    whole, spans = bar.bars.each_section(inertia), (bar.about_y if axis == "y" else bar.about_z).spans
    pinned = np.maximum(moment[:, spans.start], moment[:, spans.end]) <= 0.01 * spans.highest(moment)
    share = np.where(pinned, _PINNED_SHARE, _FIXED_SHARE)
    loose = bar.bars.each_section(lambda s: sum(inertia(chord.section) for chord in s.chords) or inertia(s))
    stiffness = np.maximum(bar.chords.each(lambda section, links: shear_stiffness(section, links, axis, E)), 1e-9)
    by_chords = np.minimum(whole / loose, 1 + share * E * whole / (stiffness * spans.length**2))
    by_taper = whole / bar.bars.spread([inertia(least) for least in bar.tapers.least])
    return bar.whole.highest(by_chords * np.maximum(by_taper, 1))
