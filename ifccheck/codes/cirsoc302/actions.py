"""Service combinations. They belong to CIRSOC 301, which we lack, so every action is taken in full."""

from collections.abc import Sequence
from functools import partial

from ifccheck.checking.combinations import Hypothesis
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.text import Text

RULES = (
    Text("Forces are service forces: each permanent case at 1, and each other case at 1 where it is unfavourable."),
    Text("A seismic case acts in either sense, and never with wind. Wind cases act one at a time."),
    Text("These combinations are assumed, as CIRSOC 301 was not at hand. One γ serves for all of them."),
)


def _factors(absent: Action, case: LoadCase) -> tuple[float, ...]:
    if case.action is Action.PERMANENT:
        return (1.0,)
    if case.action is absent:
        return (0.0,)
    return (0.0, 1.0, -1.0) if case.action is Action.SEISMIC else (0.0, 1.0)


HYPOTHESES: Sequence[Hypothesis] = (
    Hypothesis("Service", LimitState.ULTIMATE, partial(_factors, Action.SEISMIC)),
    Hypothesis("Service with earthquake", LimitState.ULTIMATE, partial(_factors, Action.WIND), Action.SEISMIC),
    Hypothesis("SLS", LimitState.SERVICE, partial(_factors, Action.SEISMIC)),
)
