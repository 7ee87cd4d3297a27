"""Combinations. The guide leaves them to CTE DB SE, whose rules have the form of EN 1990's."""

from collections.abc import Sequence
from dataclasses import replace

from ifccheck.checking import eurocode
from ifccheck.checking.combinations import Hypothesis
from ifccheck.codes.dav.options import DavOptions
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.text import Text

LIGHT_ROOF = "light roof"
LIGHT_ROOF_FACTOR = 1.25

RULES = (
    Text("The guide has no load factors. Those of CTE DB SE are used, and its ψ; all are recalled, and are options."),
    Text("Each permanent case takes gamma_g or gamma_g_favourable, whichever is worse."),
    Text("Imposed load, snow, wind and temperature lead in turn at gamma_q, while the others act at gamma_q·ψ0."),
    Text("An imposed case of unknown category takes the highest ψ, and an unclassified case has every ψ = 1."),
    Text("With a seismic case: permanent 1, seismic ±1, variable ψ2, and a material factor of 1 (2.3)."),
    Text("A solved frame leans by 1/300 each way, and its ultimate forces are of second order (3.2.3, 3.2.5)."),
    Text("A member marked as a purlin takes its own weight, snow and wind together at 1.25 (6.2.4)."),
    Text("Deflection and drift are checked under the characteristic combinations."),
)


def hypotheses(options: DavOptions) -> Sequence[Hypothesis]:
    chosen = {"preset": "spain", **options.model_dump(include={"gamma_g", "gamma_q", "psi"})}
    rows = eurocode.hypotheses(eurocode.EurocodeOptions.model_validate(chosen))
    ultimate = [row for row in rows if row.limit_state is LimitState.ULTIMATE]
    return [
        *(
            replace(row, name="ULS seismic") if row.needs is Action.SEISMIC else _lasting(row, options)
            for row in ultimate
        ),
        *(replace(row, label="") for row in rows if row.label == eurocode.CHARACTERISTIC),
        *(_light_roof(options, with_use) for with_use in (False, True)),
    ]


def _lasting(row: Hypothesis, options: DavOptions) -> Hypothesis:
    permanent = options.gamma_g_favourable, options.gamma_g
    return replace(
        row,
        name=row.name.replace(" 6.10", ""),
        factors=lambda case: permanent if case.action is Action.PERMANENT else row.factors(case),
    )


def _light_roof(options: DavOptions, with_use: bool) -> Hypothesis:
    """The 1.25 is for weight, snow and wind. Any other action keeps its own factor."""

    def factors(case: LoadCase) -> Sequence[float]:
        upkeep = case.action is Action.IMPOSED and case.category == "roof"
        match case.action:
            case Action.PERMANENT:
                return options.gamma_g_favourable, options.gamma_g if with_use else LIGHT_ROOF_FACTOR
            case Action.SNOW | Action.WIND:
                return (0.0,) if with_use else (0.0, LIGHT_ROOF_FACTOR)
            case Action.SEISMIC:
                return (0.0, 1.0, -1.0) if with_use else (0.0,)
        return (0.0,) if upkeep and not with_use else (0.0, max(options.gamma_g, options.gamma_q))

    name = "ULS purlin, without snow or wind" if with_use else "ULS purlin"
    return Hypothesis(name, LimitState.ULTIMATE, factors, label=LIGHT_ROOF)
