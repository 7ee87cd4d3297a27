"""Built-up sections as a model draws them: the chords of a profile, and what to call the whole."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.extract.records import CHORD_SHAPES, ProfileRecord
from ifccheck.mapping.built_up_names import built_up_name
from ifccheck.mapping.catalogue import MM
from ifccheck.mapping.recognition import recognise
from ifccheck.mapping.section_names import type_part
from ifccheck.mechanics.sections import built_up_section
from ifccheck.mechanics.sections.plane import middle_of, points_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section, Shape

IN_LINE = 0.003
"""Metres by which two chords may be out of line, or overlap."""
_COUNT = re.compile(r"^[24] ?[Xx×*]? ?(?=[A-Za-z])")


def with_chords(profile: ProfileRecord) -> ProfileRecord:
    """An outline whose separate parts are all angles, channels or I's gets them as its chords."""
    if profile.chords or not profile.outline or len(profile.outline) < 2:
        return profile
    chords = []
    for part in profile.outline:
        chord = recognise(replace(profile, name="", outline=(part,)))
        if chord.shape not in CHORD_SHAPES:
            return profile
        y, z = profile.transform @ middle_of((part,))
        chords.append((chord, y, z))
    return replace(profile, chords=tuple(chords))


def chord_names(names: Sequence[str]) -> list[str]:
    """What the names of the whole say of one chord: "2L80x8" names an L80x8."""
    return [named.chord.words if (named := built_up_name(name)) else _COUNT.sub("", type_part(name)) for name in names]


def joined_section(chords: Sequence[Section], middles: Floats) -> Section:
    """`middles` are those of the boxes round the chords, which stay put when a catalogue adds fillets or a slope."""
    places = middles - [middle_of(chord.outline) for chord in chords]
    whole = built_up_section("", [(chord, y, z) for chord, (y, z) in zip(chords, places, strict=True)])
    names = [chord.name for chord in chords]
    if len(set(names)) > 1:
        return replace(whole, name=" + ".join(names))
    count = f"{len(names)}{' × ' * (' ' in names[0])}"
    return replace(whole, name=f"{count}{names[0]} {_arrangement(whole, middles)}".strip())


def clear_gaps(chords: Sequence[Section], middles: Floats) -> Floats:
    """Between the boxes round two chords, along y and z. Negative where they cover the same stretch."""
    sizes = [np.ptp(points_of(chord.outline), axis=0) for chord in chords]
    gaps: Floats = np.abs(middles[1] - middles[0]) - (sizes[0] + sizes[1]) / 2
    return gaps


def _arrangement(whole: Section, middles: Floats) -> str:
    """As in the names that the settings take."""
    first, size = whole.chords[0], whole.dimensions
    if len(whole.chords) != 2:
        is_box = len(whole.chords) == 4 and first.section.shape is Shape.ANGLE
        return f"{'box ' * is_box}{size.b / MM:.0f}x{size.h / MM:.0f}"
    gaps = clear_gaps([chord.section for chord in whole.chords], middles)
    across = int(gaps.argmax())
    # The centroid of a channel or an angle lies towards its back.
    backs_in = [middle_of(each.section.outline)[across] * (each.y, each.z)[across] > 0 for each in whole.chords]
    if gaps.min() > -IN_LINE:
        word = "star"
    elif first.section.shape is Shape.I or backs_in[0] != backs_in[1]:
        word = "side"
    else:
        word = "back" if backs_in[0] else "toe"
    return f"{word} {round(max(gaps[across], 0.0) / MM, 1):g}"
