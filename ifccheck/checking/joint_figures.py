"""The drawing of a joint's group, with its forces in the governing combination."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ifccheck.checking.connections import LoadedJoint
from ifccheck.checking.sheet import Drawing
from ifccheck.mechanics.joints.fasteners import shear_forces
from ifccheck.model.arrays import Floats
from ifccheck.model.figures import Figure, JointFigure, Point
from ifccheck.model.joints import FastenerGroup, Placement, WeldGroup

_ON_END_FACE = 0.99


def drawing_of(at: LoadedJoint, group: FastenerGroup | WeldGroup | None = None) -> Callable[[int, int], Drawing]:
    """For `sheet.drawing`. With no group it shows the member's end on the joint's plate."""
    return lambda row, station: lambda: _figures(at, group, row)


def _figures(at: LoadedJoint, group: FastenerGroup | WeldGroup | None, row: int) -> tuple[Figure, ...]:
    outwards = -1.0 if at.joint.at_start else 1.0
    placement = group.placement if group else Placement(np.array([[0, 1, 0], [0, 0, 1], [outwards, 0, 0]]))
    forces = at.on_group(placement)[:, [row]]
    figure = JointFigure(tuple(forces[:, 0].tolist()))
    if abs(placement.axes[2, 0]) > _ON_END_FACE:
        figure = _end_face(at, placement, figure)
    if isinstance(group, WeldGroup):
        figure = replace(figure, welds=tuple((weld.start, weld.end, weld.throat) for weld in group.welds))
    elif group:
        outlines = [(ply.is_member, _points(ply.outline)) for ply in group.plies if ply.outline is not None]
        figure = replace(
            figure,
            plies=tuple(ring for own, ring in outlines if not own) or figure.plies,
            member=figure.member or tuple(ring for own, ring in outlines if own),
            holes=_points(group.positions),
            hole=group.fastener.hole,
            shears=_points(shear_forces(group.positions, forces[0], forces[1], forces[5])[..., 0].T),
        )
    return (figure,)


def _end_face(at: LoadedJoint, placement: Placement, figure: JointFigure) -> JointFigure:
    def in_plane(ring: Floats) -> tuple[Point, ...]:
        return _points((ring - placement.lever[1:]) @ placement.axes[:2, 1:].T)

    figure = replace(figure, member=tuple(in_plane(np.asarray(ring)) for part in at.section.outline for ring in part))
    if plate := at.joint.plate:
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [plate.along_y / 2, plate.along_z / 2]
        return replace(figure, plies=(in_plane(corners),))
    return figure


def _points(array: Floats) -> tuple[Point, ...]:
    return tuple((u, v) for u, v in array.tolist())
