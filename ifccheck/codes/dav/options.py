"""The settings of `[code.dav]`, and the keys of `code.dav` in a `[[members]]` block."""

from typing import Self

from pydantic import Field, StrictBool, ValidationError, field_validator, model_validator

from ifccheck.checking.eurocode import EurocodeOptions, Psi
from ifccheck.checking.options import Force, Length, Options, Pressure, Stress

SLAB_COVER = 0.03


class Building(Options):
    height: Length
    depth: Length
    """In the direction of the wind."""


class DavOptions(Options):
    gamma_g: float = Field(1.35, ge=1, description="Factor on unfavourable permanent actions (CTE DB SE, recalled).")
    gamma_g_favourable: float = Field(
        0.8, gt=0, le=1, description="Factor on favourable permanent actions (CTE DB SE, recalled)."
    )
    gamma_q: float = Field(1.5, ge=1, description="Factor on variable actions (CTE DB SE, recalled).")
    psi: dict[str, Psi] = Field(
        {}, description="[ψ0, ψ1, ψ2] by use (such as office), or for snow, wind or thermal, in place of CTE DB SE's."
    )
    cold_site: StrictBool = Field(False, description="The steel gets colder than −10 °C, so 1.1 ends at 35 mm plates.")
    building: Building | None = Field(
        None, description="Its height and depth. With no wind case, unbraced columns take Tabla 3.3's eccentricity."
    )

    @field_validator("psi")
    @classmethod
    def _suits_the_combinations(cls, rows: dict[str, Psi]) -> object:
        try:
            return EurocodeOptions.model_validate({"psi": rows}).psi
        except ValidationError as error:
            raise ValueError(error.errors()[0]["ctx"]["error"]) from error


class Slab(Options):
    depth: Length
    """Overall."""
    bar: Length
    """The diameter of the one bar in each wave, at the bottom and over the supports."""
    yield_strength: Stress
    load: Pressure
    """Unfactored; all that comes after the concrete has set."""

    @model_validator(mode="after")
    def _has_a_lever_arm(self) -> Self:
        if self.depth <= SLAB_COVER:
            raise ValueError("the slab's depth must be more than its cover of 30 mm")
        return self


class Sheeting(Options):
    thickness: Length
    depth: Length
    pitch: Length
    span: Length
    yield_strength: Stress
    load: Pressure
    """Unfactored, across the sheet. Under a slab, the wet concrete."""
    slab: Slab | None = None


class DavMemberOptions(Options):
    purlin: StrictBool = Field(False, description="It is a purlin with stiff sheeting fixed to its top flange (6.2).")
    sheeting: Sheeting | None = Field(
        None,
        description="The profiled sheet that it carries (6.1): thickness, depth, pitch, span, yield_strength, load; "
        "and any slab on it: depth, bar, yield_strength, load.",
    )
    plastic: StrictBool = Field(False, description="A continuous beam may shed moment from its inner supports (5.1).")
    welded_all_round: StrictBool = Field(False, description="A tube of a truss, welded all round its ends (6.3.7 e).")
    coped: StrictBool = Field(False, description="Its top flange is cut away over the end bearings (5.6.2).")
    secondary_torsion: StrictBool = Field(False, description="Equilibrium does not depend on its torsion (1.1).")
    footing_weight: Force | None = Field(None, description="Of the footing that holds a column down (6.4.9).")
