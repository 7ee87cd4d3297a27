"""Critical load factors and second-order forces."""

from ifccheck.analysis.stability.frame import FrameStability

__all__ = ["FrameStability"]
