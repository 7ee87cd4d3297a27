"""The settings of `[code.ec2]`, and those of one member."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from ifccheck.checking.eurocode import EurocodeOptions
from ifccheck.checking.options import Options, quantity

_Size = Annotated[float, BeforeValidator(quantity("length", 0, 0.1, "between 0 and 100 mm"))]
_CrackWidth = Annotated[float, BeforeValidator(quantity("length", 4e-5, 1e-3, "between 0.05 and 1 mm"))]
_Spacing = Annotated[float, BeforeValidator(quantity("length", 0.05, 0.6, "between 50 and 600 mm"))]


class Ec2Options(EurocodeOptions):
    national: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "spain": {
            "cot_theta_max": 2.0,
            "reduced_link_stress": True,
            "least_beam_steel": "cracking",
            "least_column_steel": 0.004,
            "tie_spacing_diameters": 15.0,
            "tie_spacing": "300 mm",
        }
    }

    gamma_c: float = Field(1.5, ge=1, description="Partial factor for concrete.")
    gamma_s: float = Field(1.15, ge=1, description="Partial factor for reinforcement.")
    alpha_cc: float = Field(1.0, ge=0.8, le=1, description="Factor on the compressive strength (3.1.6).")
    alpha_ct: float = Field(1.0, ge=0.6, le=1, description="Factor on the tensile strength (3.1.6).")
    alpha_plain: float = Field(0.8, ge=0.5, le=1, description="Both factors for plain concrete (12.3.1).")
    curvature_c: float = Field(10.0, ge=8, le=10, description="c of 5.8.8.2: 10 for a sine, 8 for a constant moment.")
    cot_theta_max: float = Field(2.5, ge=1, le=3, description="The flattest strut in shear and torsion.")
    reduced_link_stress: bool = Field(False, description="Links work at 0.8·fyk, and ν1 is that of (6.10).")
    punching_limit: float = Field(0.4, ge=0.3, le=0.5, description="vRd,max/(ν·fcd) at the face of a column.")
    concrete_stress_limit: float = Field(0.6, gt=0, le=1, description="k1 of 7.2, in the classes XD and XS.")
    steel_stress_limit: float = Field(0.8, gt=0, le=1, description="k3 of 7.2.")
    deflection_limit: float = Field(
        250.0, gt=0, description="n of span/n under the quasi-permanent combination. A cantilever's span is its length."
    )
    exposure: Literal["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"] = Field(
        "XC1", description="The class that is assumed for a member with none."
    )
    structural_class: int = Field(4, ge=1, le=6, description="Before the changes for strength and slabs (Table 4.3N).")
    cover_deviation: _Size = Field(0.01, description="Δcdev of 4.4.1.3.")
    aggregate_size: _Size = Field(0.02, description="The largest, for the spacing of bars and the cover.")
    humidity: float = Field(50.0, ge=20, le=100, description="Relative, in per cent, for creep and shrinkage.")
    loading_age: float = Field(28.0, ge=1, description="In days, for creep.")
    least_beam_steel: Literal["9.1N", "cracking"] = Field(
        "9.1N", description='By expression "9.1N", or the steel that carries the "cracking" moment.'
    )
    least_column_steel: float = Field(0.002, ge=0.001, le=0.01, description="As a share of the section (9.5.2).")
    tie_spacing_diameters: float = Field(20.0, ge=8, le=20, description="Most spacing of ties, in bar diameters.")
    tie_spacing: _Spacing = Field(0.4, description="Most spacing of ties, whatever the bars (9.5.3).")


class Ec2MemberOptions(Options):
    effective_creep: float | None = Field(
        None, ge=0, le=6, description="φef of 5.8.4, in place of that from Annex B and the share of lasting load."
    )
    crack_width: _CrackWidth | None = Field(None, description="wmax, in place of that of Table 7.1N.")
    partitions: bool = Field(False, description="The span carries partitions that its deflection could damage.")
    compatibility_torsion: bool = Field(
        False, description="Equilibrium does not need the member's torque, so it is left out (6.3.1(2))."
    )
