"""A built-up member's forces, from a table that gives those of each chord."""

from collections.abc import Sequence

import numpy as np

from ifccheck.mapping.diagrams import Piece
from ifccheck.model.forces import MY, MZ, N
from ifccheck.model.member import Member
from ifccheck.model.text import Reason, Text

_ALIKE = 0.05
"""Of the chords' greatest stress."""
_OF_THE_WHOLE = Text("The table's rows are taken as the forces of the whole built-up member, not of one chord.")
_ADDED = Text("The table gives the forces of each chord, and they are added.")
_APART = Text("Give the forces of the whole under its GUID, or give one chord's section to check each alone.")
_SOME_CHORDS = Reason(Text("The table does not give the same cases for every chord of the member."), _APART)
_UNLIKE = Reason(Text("The table's chords carry unlike forces, which their sum does not show."), _APART)


def of_all_chords(member: Member, chords: dict[int, dict[str, Piece]]) -> dict[str, Piece]:
    """`chords` holds each set of rows by case. A lone first set is that of the whole."""
    first = next(iter(chords.values()))
    if member.section is None or chords.keys() == {0}:
        member.assumptions += [_OF_THE_WHOLE] * bool(member.part_guids)
        return first
    if len(chords) != len(member.section.chords) or any(each.keys() != first.keys() for each in chords.values()):
        member.gaps.append(_SOME_CHORDS)
        return first
    chord = member.section.chords[0].section
    per_force = 1 / np.array([chord.A, chord.Wel_y, chord.Wel_z])
    summed, greatest, unlike = {}, 0.0, 0.0
    for name in first:
        x, forces = _at_all_places([each[name] for each in chords.values()])
        summed[name] = Piece(x, *forces.sum(axis=0))
        normal = forces[:, :, [N, MY, MZ]]
        greatest = max(greatest, (per_force @ np.abs(normal)).max())
        unlike = max(unlike, (per_force @ np.abs(normal - normal.mean(axis=0))).max())
    member.assumptions.append(_ADDED)
    member.gaps += [_UNLIKE] * bool(unlike > _ALIKE * greatest)
    return summed


def _at_all_places(pieces: Sequence[Piece]) -> tuple[np.ndarray, np.ndarray]:
    """The places, and the forces there by piece, greatest or least, and force."""
    x = np.unique(np.concatenate([piece.x for piece in pieces]).round(9))
    sides = [
        [[np.interp(x, each.x, force) for force in side] for side in (each.greatest, each.least)] for each in pieces
    ]
    return x, np.array(sides)
