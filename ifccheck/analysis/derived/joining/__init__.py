"""Joins a building's sticks into a frame, and supports it."""

import numpy as np

from ifccheck.analysis.derived.joining.bars import build_frame
from ifccheck.analysis.derived.joining.bodies import Bodies
from ifccheck.analysis.derived.joining.contacts import find_contacts
from ifccheck.analysis.derived.joining.ground import rest_on_ground
from ifccheck.analysis.derived.joining.lines import idealise
from ifccheck.analysis.derived.joining.meetings import find_meetings
from ifccheck.analysis.derived.joining.slab_edges import fix_in_slabs
from ifccheck.analysis.derived.joining.walls import rest_on_walls
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.building import Building, Derivation
from ifccheck.model.frame import Frame
from ifccheck.model.text import Reason, Text

__all__ = ["join", "rest_on_walls"]

_NOTICEABLE = 0.005
_MOVED = Text(
    "Beams and braces are moved, by up to about half the depth of what they meet, so that their axes meet at the nodes."
)
_IN_A_JOINT = Reason(
    Text("The member is so short that it lies within a joint, where the frame gives it no forces of its own."),
    Text("Model it as one piece with the member that it continues, or check it with the joint."),
)


def join(building: Building) -> Derivation:
    """Nodes, bars, supports and a first guess of the joints."""
    if not building.sticks:
        return Derivation(Frame(np.zeros((0, 3)), (), ()))
    bodies = Bodies(building.sticks)
    meetings = find_meetings(bodies, find_contacts(bodies, building.connections))
    derivation = Derivation(build_frame(bodies, meetings, *idealise(bodies, meetings)))
    derivation.gaps += [(visit.stick, _IN_A_JOINT) for meeting in meetings for visit in meeting if visit.swallowed]
    if any(abs(bar.lift) > _NOTICEABLE for bar in derivation.frame.bars):
        derivation.assumptions.append(_MOVED)
    rest_on_ground(derivation, building, bodies)
    refused = {index for index, stick in enumerate(building.sticks) if stick.support == "none"}
    rest_on_walls(derivation, building.panels, building.footings, refused)
    derivation.frame = split_bars(derivation.frame, ())[0]
    fix_in_slabs(derivation, building, bodies)
    return derivation
