"""The order in which a frame is made."""

from collections.abc import Sequence

from ifccheck.analysis.derived.fixity import make_stand
from ifccheck.analysis.derived.floors import tie_floors
from ifccheck.analysis.derived.joining import join, rest_on_walls
from ifccheck.analysis.derived.joining.loose_ends import hang_on_slabs
from ifccheck.analysis.derived.takedown import add_slab_strips
from ifccheck.model.building import Building, Derivation, Panel


def derive_frame(building: Building) -> Derivation:
    derivation = join(building)
    add_slab_strips(derivation, building.panels)
    tie_floors(derivation, building.panels)
    make_stand(derivation, building)
    hang_on_slabs(derivation, building.panels)
    return derivation


def add_floors_and_walls(derivation: Derivation, panels: Sequence[Panel]) -> None:
    """For an analytical frame, whose joints and supports stay as the file has them."""
    if panels:
        rest_on_walls(derivation, panels)
        add_slab_strips(derivation, panels)
        tie_floors(derivation, panels)
        hang_on_slabs(derivation, panels)
