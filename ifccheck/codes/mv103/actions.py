"""2.5 and Tabla 2.1: load factors and combinations."""

from collections.abc import Callable, Mapping, Sequence

from ifccheck.checking.combinations import Hypothesis
from ifccheck.codes.mv103.beam_options import load_factor
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.text import Text

_Factors = Callable[[LoadCase], Sequence[float]]

CONSTANT_FACTOR = 1.33
_VARIABLE_FACTOR = 1.5
_ROWS = {
    "Ia-1": {Action.IMPOSED: 1.33, Action.WIND: 1.5},
    "Ia-2": {Action.IMPOSED: 1.5, Action.WIND: 1.33},
    "Ib": {Action.IMPOSED: 1.5, Action.SNOW: 1.5},
    "Ic": {Action.WIND: 1.5, Action.SNOW: 1.5},
    "II": {Action.IMPOSED: 1.33, Action.WIND: 1.33, Action.SNOW: 1.33},
}
# Note 1 of the table names no factor for storage, which therefore acts in full.
_IMPOSED_WITH_EARTHQUAKE = {"roof": 0.5, "residential": 0.5, "office": 0.6, "retail": 0.6, "parking": 0.6, "storage": 1}
_HIGHEST_IMPOSED_WITH_EARTHQUAKE = 0.8

RULES = (
    Text("Tabla 2.1, cases Ia to II: each permanent case at 1.33 or 1, whichever is worse."),
    Text("Ia-1: imposed 1.33 with wind 1.5. Ia-2: imposed 1.5 with wind 1.33. This reading of Ia is probable."),
    Text("Ib: imposed 1.5 with snow 1.5. Ic: wind 1.5 with snow 1.5. II: all three at 1.33."),
    Text("III, with a seismic case: permanent 1, seismic ±1, imposed 0.5 to 1 by use, wind 0.25, snow 0.5."),
    Text("A variable, thermal (1.33) or unclassified (1.5) case acts only where it is unfavourable."),
    Text("Wind cases act one at a time, and so do seismic cases, unless `exclusive` groups them otherwise."),
    Text("With plastic design, all these factors are multiplied by 1.12 (6.2.5)."),
    Text("Deflections are checked under the unfactored cases, without the earthquake (2.2)."),
)


def hypotheses(options: Mv103Options) -> Sequence[Hypothesis]:
    variable = (Action.IMPOSED, Action.WIND, Action.SNOW, Action.THERMAL, Action.UNCLASSIFIED)
    others = {Action.THERMAL: CONSTANT_FACTOR, Action.UNCLASSIFIED: _VARIABLE_FACTOR}
    scale = load_factor(options)

    def ultimate(name: str, factors: _Factors, needs: Action | None = None) -> Hypothesis:
        return Hypothesis(name, LimitState.ULTIMATE, lambda case: [scale * each for each in factors(case)], needs)

    return [
        *(ultimate(f"ULS {name}", _row(CONSTANT_FACTOR, row | others)) for name, row in _ROWS.items()),
        ultimate("ULS III", lambda case: _with_earthquake(case, options), Action.SEISMIC),
        Hypothesis("SLS", LimitState.SERVICE, _row(1.0, dict.fromkeys(variable, 1.0))),
    ]


def _row(permanent: float, variable: Mapping[Action, float]) -> _Factors:
    return lambda case: (1.0, permanent) if case.action is Action.PERMANENT else (0.0, variable.get(case.action, 0.0))


def _with_earthquake(case: LoadCase, options: Mv103Options) -> Sequence[float]:
    match case.action:
        case Action.PERMANENT:
            return (1.0,)
        case Action.SEISMIC:
            return 0.0, 1.0, -1.0
        case Action.IMPOSED:
            return 0.0, _IMPOSED_WITH_EARTHQUAKE.get(case.category or "", _HIGHEST_IMPOSED_WITH_EARTHQUAKE)
        case Action.WIND:
            return 0.0, 0.25 * options.exposed_site
        case Action.SNOW:
            return 0.0, 0.5 * options.lasting_snow
    return 0.0, 1.0
