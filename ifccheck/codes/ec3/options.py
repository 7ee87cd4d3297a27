"""The settings of `[code.ec3]`."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal

from pydantic import Field

from ifccheck.checking.eurocode import EurocodeOptions


class Ec3Options(EurocodeOptions):
    national: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "spain": {
            "gamma_m0": 1.05,
            "gamma_m1": 1.05,
            "deflection_limit": 300.0,
            "roof_deflection_limit": 300.0,
            "storey_drift_limit": 250.0,
        }
    }

    gamma_m0: float = Field(1.0, ge=1, description="Partial factor for cross-sections.")
    gamma_m1: float = Field(1.0, ge=1, description="Partial factor for buckling.")
    gamma_m2: float = Field(1.25, ge=1, description="Partial factor for fracture of a net section.")
    ltb_method: Literal["rolled", "general"] = Field(
        "rolled", description='Lateral-torsional buckling by 6.3.2.3 ("rolled") or by 6.3.2.2 ("general").'
    )
    interaction: Literal["B", "A"] = Field("B", description='The annex that gives the factors of 6.3.3: "B" or "A".')
    lambda_lt0: float = Field(0.4, ge=0.2, le=0.4, description="The plateau of the curves of 6.3.2.3.")
    beta_lt: float = Field(0.75, ge=0.75, le=1, description="β of the curves of 6.3.2.3.")
    eta: float = Field(1.2, ge=1, le=1.2, description="η for shear buckling (EN 1993-1-5, 5.1). It is 1 above S460.")
    deflection_limit: float = Field(
        250.0, gt=0, description="n of span/n under the characteristic combination. A cantilever takes n/2."
    )
    roof_deflection_limit: float = Field(200.0, gt=0, description="The same for members that carry only a roof.")
    storey_drift_limit: float = Field(300.0, gt=0, description="n of height/n for the sway of one storey.")
    total_drift_limit: float = Field(500.0, gt=0, description="n of height/n for the sway of several storeys.")
