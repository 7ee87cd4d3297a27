"""Articles 31 and 32: load factors and the three hypotheses."""

from collections.abc import Callable, Sequence

from ifccheck.checking.combinations import Hypothesis
from ifccheck.codes.eh80.options import Eh80Options
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.text import Text

_Factors = Callable[[LoadCase], Sequence[float]]

FAVOURABLE = 0.9
_ORIGINS = (Action.IMPOSED, Action.SNOW, Action.THERMAL)

RULES = (
    Text("Article 32: each permanent case at γf or 0.9, and each variable case at γf or 0, whichever is worse."),
    Text("I: γf·G + γf·Q. II: 0.9·(γf·G + γf·Q + γf·W). III: 0.8·(γf·G + γf·Qeq) ± Feq + Weq."),
    Text("Qeq is Q times seismic_share. Weq is 0.25·W where exposed_site is true, and otherwise 0."),
    Text("Where unlikely_together is true, imposed, snow and thermal cases lead in turn, with the others at 0.8."),
    Text("Wind cases act one at a time, and so do seismic cases, unless `exclusive` groups them otherwise."),
    Text("In service, hypotheses I and II are taken with γf = 1."),
)


def hypotheses(options: Eh80Options) -> list[Hypothesis]:
    gamma, rows = options.load_factor, []
    leaders = (None, *_ORIGINS) if options.unlikely_together else (None,)
    for leading in leaders:
        others = 0.8 if options.unlikely_together else 1.0
        suffix = f" ({leading} leads)" if leading else ""
        for name, state, low, high in (
            ("ULS", LimitState.ULTIMATE, FAVOURABLE, gamma),
            ("SLS", LimitState.SERVICE, 1.0, 1.0),
        ):
            first = _row((low, high), high, 0.0, leading, others)
            second = _row((0.9 * low, 0.9 * high), 0.9 * high, 0.9 * high, leading, others)
            rows.append(Hypothesis(f"{name} I{suffix}", state, first, leading))
            rows.append(Hypothesis(f"{name} II{suffix}", state, second, leading or Action.WIND))
    quake = _row((0.8 * FAVOURABLE, 0.8 * gamma), 0.8 * gamma * options.seismic_share, 0.25 * options.exposed_site)

    def third(case: LoadCase) -> Sequence[float]:
        return (0.0, 1.0, -1.0) if case.action is Action.SEISMIC else quake(case)

    return [*rows, Hypothesis("ULS III", LimitState.ULTIMATE, third, Action.SEISMIC)]


def _row(
    permanent: tuple[float, float], variable: float, wind: float, leading: Action | None = None, others: float = 1.0
) -> _Factors:
    def factors(case: LoadCase) -> Sequence[float]:
        match case.action:
            case Action.PERMANENT:
                return permanent
            case Action.WIND:
                return 0.0, wind
            case Action.SEISMIC:
                return (0.0,)
        return 0.0, variable * (others if case.action in _ORIGINS and case.action is not leading else 1.0)

    return factors
