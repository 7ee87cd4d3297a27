"""The settings of `[code.mv103]`."""

import itertools

from pydantic import Field, field_validator

from ifccheck.checking.options import Options


class Mv103Options(Options):
    gamma_a: float | None = Field(
        None, ge=1, description="Material factor (2.7). Unset, it is 1, or 1.1 for a tested yield strength."
    )
    exposed_site: bool = Field(True, description="Wind acts with the earthquake (Tabla 2.1, note 2).")
    lasting_snow: bool = Field(True, description="Snow acts with the earthquake (Tabla 2.1, note 3).")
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
