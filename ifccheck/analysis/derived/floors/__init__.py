"""What stiff floors do for the frame: they tie it, hold its flanges, and pass its sway to the bracing walls."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.floors.bracing_walls import brace_floors
from ifccheck.analysis.derived.floors.contacts import Contact, find_contacts, held_flanges
from ifccheck.analysis.derived.floors.plates import Plate, group_slabs
from ifccheck.analysis.derived.floors.slabs import Slab
from ifccheck.analysis.derived.floors.slips import Slips
from ifccheck.analysis.derived.floors.tied_nodes import TiedNodes
from ifccheck.analysis.diaphragms import SlippingDiaphragm
from ifccheck.model.building import Derivation, Panel, PanelKind
from ifccheck.model.frame import Diaphragm
from ifccheck.model.text import Text

__all__ = ["tie_floors"]

_STEEPEST = 0.25
"""The least upward part of a floor's normal."""

_TOP_HELD = Text("The floor on it is taken to hold its top flange sideways. It does not hold the bottom flange.")
_BOTTOM_HELD = Text("The floor at its foot is taken to hold its bottom flange sideways, and not the top flange.")
_FOLDED = Text("A pitched or folded roof ties the frame along its level lines only, so its rafters may spread.")


def tie_floors(d: Derivation, panels: Sequence[Panel]) -> None:
    slabs = [
        Slab(panel)
        for panel in panels
        if panel.kind is PanelKind.FLOOR and panel.stiff and not panel.on_ground and panel.normal[2] > _STEEPEST
    ]
    slabs = [slab for slab in slabs if not slab.plan.is_empty]
    if not slabs or not d.frame.bars:
        return
    contacts = find_contacts(d.frame.bars, slabs)
    _hold_flanges(d, contacts)
    tied = TiedNodes(d.frame)
    plates = [plate for plate in group_slabs(d.frame.bars, slabs, contacts) if tied.collect(plate)]
    d.frame = replace(d.frame, nodes=np.array(tied.points))
    slips = Slips(d.frame, plates)
    between_floors = brace_floors(d, plates, panels)
    floors = [_diaphragm(plate, slips) for plate in plates if len(plate.nodes) > 1]
    d.frame = replace(d.frame, diaphragms=(*d.frame.diaphragms, *floors, *between_floors))
    if floors:
        d.assumptions.append(
            Text("Floors and roofs ({count}) are rigid in their planes, and tie what they touch.", count=len(floors))
        )
    if any(isinstance(floor, SlippingDiaphragm) and floor.fold for floor in floors):
        d.assumptions.append(_FOLDED)


def _diaphragm(plate: Plate, slips: Slips) -> Diaphragm:
    lines, fold = slips.of(plate)
    nodes = tuple(sorted(plate.nodes))
    return SlippingDiaphragm(nodes, plate.normal, lines, fold) if lines or fold else Diaphragm(nodes, plate.normal)


def _hold_flanges(d: Derivation, contacts: list[Contact]) -> None:
    bars, held = list(d.frame.bars), held_flanges(d.frame.bars, contacts)
    choices: dict[tuple[int, Text], None] = {}
    for index, flange in held.items():
        bar = bars[index] = replace(bars[index], held_flange=flange)
        if bar.stick is not None:
            choices[bar.stick, _TOP_HELD if flange * bar.axes[2, 2] > 0 else _BOTTOM_HELD] = None
    d.frame = replace(d.frame, bars=tuple(bars))
    d.choices += choices
    if count := sum(bars[index].stick is None for index in held):
        d.assumptions.append(
            Text(
                "Floors are taken to hold one flange of the bars along them ({count}) sideways: the top flange, "
                "unless the model puts the floor at the bottom one.",
                count=count,
            )
        )
