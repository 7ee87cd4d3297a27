"""Takes the loads of floors and walls down to the frame."""

from ifccheck.analysis.derived.takedown.paths import Takedown
from ifccheck.analysis.derived.takedown.strips import add_slab_strips

__all__ = ["Takedown", "add_slab_strips"]
