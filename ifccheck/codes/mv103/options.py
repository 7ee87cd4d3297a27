"""The settings of `[code.mv103]`, and of `code.mv103` in a `[[members]]` block."""

import itertools
from typing import Literal

from pydantic import Field, StrictBool, field_validator

from ifccheck.checking.options import Length, Options
from ifccheck.codes.mv103.beam_options import BeamMemberOptions, BeamOptions


class Walls(Options):
    axis: Literal["y", "z"] = Field(description="The axis about which the column would buckle in the walls' plane.")
    thickness: Length = Field(description="Of the thinner wall, without finishes.")
    openings: StrictBool = Field(description="Either wall has a door or a window.")


class Mv103MemberOptions(BeamMemberOptions):
    walls: Walls | None = Field(None, description="Walls that are tied to both sides of a column (2.1.1, 3.5).")


class Mv103Options(BeamOptions):
    gamma_a: float | None = Field(
        None, ge=1, description="Material factor (2.7). Unset, it is 1, or 1.1 for a tested yield strength."
    )
    exposed_site: bool = Field(True, description="Wind acts with the earthquake (Tabla 2.1, note 2).")
    lasting_snow: bool = Field(True, description="Snow acts with the earthquake (Tabla 2.1, note 3).")
    centred_trusses: StrictBool = Field(
        False, description="Leave out the secondary moments of triangulated bars up to 6 m in plan (3.2.1, 4.2.1)."
    )
    omega: dict[str, tuple[tuple[float, float], ...]] = Field(
        {}, description="Tabla 3.10 by grade, as [λ, ω] pairs. It replaces the reconstructed ω within its range."
    )

    @field_validator("omega")
    @classmethod
    def _rises(cls, tables: dict[str, tuple[tuple[float, float], ...]]) -> object:
        for grade, rows in tables.items():
            rising = all(a[0] < b[0] and a[1] <= b[1] for a, b in itertools.pairwise(rows))
            if len(rows) < 2 or not rising or rows[0][1] < 1:
                raise ValueError(f"the table of {grade} needs two or more [λ, ω] pairs that rise, with ω from 1")
        return tables
