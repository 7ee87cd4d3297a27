"""EN 1990: the combinations of actions, and the national presets that the Eurocodes share."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, field_validator, model_validator

from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.options import Options
from ifccheck.model.loads import Action, LimitState, LoadCase
from ifccheck.model.text import Text

CHARACTERISTIC, FREQUENT, QUASI_PERMANENT = "characteristic", "frequent", "quasi-permanent"
"""Labels of the service hypotheses, for `@clause(under=...)`."""

Share = Annotated[float, Field(ge=0, le=1)]
Psi = tuple[Share, Share, Share]

_USES: Mapping[str, Psi] = {
    "residential": (0.7, 0.5, 0.3),
    "office": (0.7, 0.5, 0.3),
    "assembly": (0.7, 0.7, 0.6),
    "retail": (0.7, 0.7, 0.6),
    "storage": (1.0, 0.9, 0.8),
    "parking": (0.7, 0.7, 0.6),
    "roof": (0.0, 0.0, 0.0),
}
_TABLE_A1_1: Mapping[str, Psi] = {**_USES, "snow": (0.5, 0.2, 0.0), "wind": (0.6, 0.2, 0.0), "thermal": (0.6, 0.5, 0.0)}
_PSI = {"recommended": _TABLE_A1_1, "spain": {**_TABLE_A1_1, "wind": (0.6, 0.5, 0.0)}}

_FLOORS, _ROOF = "imposed", "roof"
_LEADERS = {
    _FLOORS: None,
    _ROOF: Action.IMPOSED,
    "snow": Action.SNOW,
    "wind": Action.WIND,
    "thermal": Action.THERMAL,
}
"""What can be the leading action, and the action without which it cannot."""

RULES = (
    Text("EN 1990 (6.10), or (6.10a) and (6.10b) if chosen: each permanent case at γG or 1, whichever is worse."),
    Text("Imposed load, snow, wind and temperature lead in turn at γQ, while the others act at γQ·ψ0."),
    Text("All imposed cases lead together. That of a roof never acts with snow or wind (EN 1991-1-1, 3.3.2)."),
    Text("An imposed case of unknown category takes the highest ψ. Snow takes the ψ of a site up to 1000 m high."),
    Text("An unclassified case takes the larger of γG and γQ, with every ψ = 1."),
    Text("A variable or unclassified case acts only where it is unfavourable."),
    Text("Wind cases act one at a time, and so do seismic cases, unless `exclusive` groups them otherwise."),
    Text("With a seismic case (6.12b): permanent 1, seismic ±1, variable ψ2. The rules of EN 1998 are not checked."),
)


class EurocodeOptions(Options):
    """The defaults are the recommended values. Another preset replaces those that the user has not set."""

    national: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    """By preset, the values that differ from the defaults."""

    preset: Literal["recommended", "spain"] = Field(
        "recommended", description='The national values for the keys left unset: "recommended" or "spain".'
    )
    expression: Literal["6.10", "6.10ab"] = Field(
        "6.10", description='EN 1990 expression "6.10", or "6.10ab" for the worse of 6.10a and 6.10b.'
    )
    gamma_g: float = Field(1.35, ge=1, description="Factor on unfavourable permanent actions.")
    gamma_q: float = Field(1.5, ge=1, description="Factor on variable actions.")
    xi: float = Field(0.85, ge=0.75, le=1, description="Reduction of gamma_g in expression 6.10b.")
    psi: dict[str, Psi] = Field(
        {}, description="[ψ0, ψ1, ψ2] by use (such as office), or for snow, wind or thermal. It replaces the preset's."
    )

    @model_validator(mode="before")
    @classmethod
    def _fill_from_preset(cls, given: Any) -> Any:
        return {**cls.national.get(str(given.get("preset")), {}), **given} if isinstance(given, dict) else given

    @field_validator("psi")
    @classmethod
    def _names_an_action(cls, rows: dict[str, Psi]) -> object:
        for name, values in rows.items():
            if name not in _TABLE_A1_1:
                raise ValueError(f'"{name}" has no ψ factors. Choose from: {", ".join(_TABLE_A1_1)}')
            if values[2] > values[1]:
                raise ValueError(f'the factors of "{name}" must be [ψ0, ψ1, ψ2], with ψ2 no more than ψ1')
        return rows

    def psi_of(self, case: LoadCase) -> Psi:
        table = {**_PSI[self.preset], **self.psi}
        if case.action is not Action.IMPOSED:
            return table.get(case.action.value, (1.0, 1.0, 1.0))
        if case.category and case.category in _USES:
            return table[case.category]
        first, second, third = (max(column) for column in zip(*(table[use] for use in _USES), strict=True))
        return first, second, third


def hypotheses(options: EurocodeOptions) -> Sequence[Hypothesis]:
    ultimate, service = LimitState.ULTIMATE, LimitState.SERVICE
    gamma_g, gamma_q = options.gamma_g, options.gamma_q

    def row(name: str, leader: str | None, permanent: float, psi: tuple[int | None, int], label: str) -> Hypothesis:
        """`psi` says which ψ the leading action takes, if any, and which the others."""
        variable, unclassified = (1.0, 1.0) if label else (gamma_q, max(gamma_g, gamma_q))

        def factors(case: LoadCase) -> tuple[float, ...]:
            if case.action is Action.PERMANENT:
                return 1.0, max(permanent, 1.0)
            if case.action is Action.UNCLASSIFIED:
                return 0.0, unclassified
            if case.action is Action.SEISMIC or (leader == _ROOF and case.action in (Action.SNOW, Action.WIND)):
                return (0.0,)
            index = psi[0] if _leads(case, leader) else psi[1]
            return 0.0, round(variable * (1.0 if index is None else options.psi_of(case)[index]), 9)

        title = f"{name}, {leader} leading" if leader else name
        return Hypothesis(title, service if label else ultimate, factors, _LEADERS[leader] if leader else None, label)

    def in_turn(name: str, permanent: float, psi: tuple[int | None, int], label: str = "") -> list[Hypothesis]:
        return [row(name, leader, permanent, psi, label) for leader in _LEADERS]

    if options.expression == "6.10":
        strength = in_turn("ULS 6.10", gamma_g, (None, 0))
    else:
        strength = [row("ULS 6.10a", None, gamma_g, (0, 0), ""), *in_turn("ULS 6.10b", options.xi * gamma_g, (None, 0))]
    return [
        *strength,
        Hypothesis("ULS 6.12b", ultimate, lambda case: _with_earthquake(case, options), Action.SEISMIC),
        *in_turn("SLS characteristic", 1.0, (None, 0), CHARACTERISTIC),
        *in_turn("SLS frequent", 1.0, (1, 2), FREQUENT),
        row("SLS quasi-permanent", None, 1.0, (2, 2), QUASI_PERMANENT),
    ]


def _leads(case: LoadCase, leader: str | None) -> bool:
    if case.action is Action.IMPOSED:
        return leader == _ROOF or (leader == _FLOORS and case.category != _ROOF)
    return case.action.value == leader


def _with_earthquake(case: LoadCase, options: EurocodeOptions) -> Sequence[float]:
    if case.action is Action.PERMANENT:
        return (1.0,)
    return (0.0, 1.0, -1.0) if case.action is Action.SEISMIC else (0.0, options.psi_of(case)[2])
