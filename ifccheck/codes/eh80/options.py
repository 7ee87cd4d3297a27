"""The settings of `[code.eh80]`, and of `code.eh80` in a `[[members]]` block."""

import math
from typing import Literal, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from ifccheck.checking.options import Force, Length, Options, Stress
from ifccheck.codes.eh80.service.options import ServiceMemberOptions, ServiceOptions

Control = Literal["reduced", "normal", "intense"]

RIGOROUS = 0.95
_STEEL = {"reduced": 1.20, "normal": 1.15, "intense": 1.10}
_CONCRETE = {"reduced": 1.7, "normal": 1.5, "intense": 1.5, "precast": 1.4}
_EXECUTION = {"reduced": 0.2, "normal": 0.0, "intense": -0.1}
_DAMAGE = {"A": -0.1, "B": 0.0, "C": 0.2}


class CrossBars(Options):
    diameter: Length = Field(description="Of one bar.")
    spacing: Length = Field(description="Along the member.")
    count: StrictInt = Field(1, ge=1, le=20, description="How many bars cross at each place.")

    @property
    def area_per_length(self) -> float:
        return self.count * math.pi * self.diameter**2 / 4 / self.spacing


class BentBars(CrossBars):
    angle: float = Field(45, ge=45, lt=90, description="To the member's axis, in degrees.")
    reach: Length = Field(description="How far from each support they go.")


class HungLoad(Options):
    force: Force = Field(description="Factored, and applied below the compression zone.")
    diameter: Length = Field(description="Of the hangers, which come on top of the stirrups for shear.")
    legs: StrictInt = Field(ge=1, description="Of all the hangers at the load.")


class Bracing(Options):
    height: Length = Field(description="Of the structure, above its foundations.")
    storeys: StrictInt = Field(ge=1, description="How many it has.")
    load: Force = Field(description="The sum of its reactions under the full service load.")
    inertia: float = Field(gt=0, description="ΣI of the uncracked walls and cores in the weaker direction, in m⁴.")
    fck: Stress = Field(description="Of their concrete.")


class Footing(Options):
    width: Length = Field(description="Its least side. It is centred under the column.")
    depth: Length = Field(description="From the column's foot to its underside.")


class Eh80MemberOptions(ServiceMemberOptions):
    cast_vertically: StrictBool | None = Field(None, description="fcd drops by 10 % (31.1). Unset, columns and walls.")
    precast: StrictBool = Field(False, description="A column that is not cast in place has no least size (49).")
    tension_allowed: StrictBool = Field(False, description="Plain concrete may carry bending tension (46.3).")
    hooped: StrictBool = Field(False, description="Count the confinement by a column's hoops or helix (36.4).")
    counterweight: Force | None = Field(None, description="The unfactored weight that holds a support down (35).")
    friction: float | None = Field(
        None, gt=0, le=1.5, strict=True, description="The design coefficient of friction under its supports (35)."
    )
    footing: Footing | None = Field(None, description="The block under a column, which must not overturn (35).")
    redistribute: StrictBool = Field(False, description="A floor evens out its span and support moments (47.3 d).")
    depth_slope: float = Field(0, ge=-1, le=1, description="The depth gained per length along a haunch (39.1.3.1).")
    bent_bars: BentBars | None = Field(None, description="Bent-up bars that carry shear (39.1.3.2.2).")
    hung_load: HungLoad | None = Field(None, description="A load that needs suspension steel (39.1.3.2.3).")
    flange_bars: CrossBars | None = Field(None, description="Bars that cross from the flange to the web (39.1.3.4).")


class Eh80Options(ServiceOptions):
    steel_control: Control = Field("normal", description="It sets γs (31.1).")
    concrete_control: Literal[Control, "precast"] = Field(
        "normal", description="It sets γc (31.1). precast is intense control in a permanent factory."
    )
    execution_control: Control = Field("normal", description="With damage, it sets γf (31.1).")
    damage: Literal["A", "B", "C"] = Field("B", description="Of a failure: slight, medium or very great (31.1).")
    rigorous: StrictBool = Field(False, description="γf drops by 5 % for a very rigorous design (31.1).")
    gamma_s: float | None = Field(None, ge=1, le=3, description="It replaces γs of Cuadro 31.3.")
    gamma_c: float | None = Field(None, ge=1, le=3, description="It replaces γc of Cuadro 31.3.")
    gamma_f: float | None = Field(None, ge=1, le=3, description="It replaces γf, as for a construction stage (32).")
    exposed_site: StrictBool = Field(False, description="A quarter of the wind acts with the earthquake (32).")
    seismic_share: float = Field(1.0, ge=0, le=1, description="Qeq over Q (32), from the seismic code.")
    unlikely_together: StrictBool = Field(False, description="Variable loads beside the leading one take 0.8 (32).")
    steel_modulus: float = Field(2.1e6, ge=1.5e6, le=2.5e6, description="Es in kp/cm² (25.2, recalled).")
    reduced_steel_share: float = Field(
        0.75, gt=0, le=1, description="Of fyk, under reduced steel control (recalled from later editions)."
    )
    cover: Length = Field(0.03, description="To the stirrups of members whose bars are not known (13.3 is missing).")
    tensile_factor: float = Field(0.45, gt=0, le=1, description="fct,k over fck^(2/3), in kp/cm² (10.3, recalled).")
    hoop_factor: float = Field(1.5, ge=0, le=2.5, description="ΔN over Ast·fyd (36.4, recalled).")
    casting_lowers_minimums: StrictBool = Field(
        True, description="The 10 % of vertical casting also lowers the least steel that follows from fcd."
    )
    method: Literal["domains", "momento-tope"] = Field("domains", description="For sections: article 36 or 37.")
    biaxial: Literal["exact", "simplified"] = Field("exact", description="simplified takes β of 36.5 where it may.")
    compression_helps_shear: StrictBool = Field(False, description="Vcu rises by 1 + M0/Md (39.1.3.2.2).")
    torsion_angle: float = Field(45, ge=30, le=60, description="θ of the struts in torsion, in degrees (39.2.4).")
    bracing: Bracing | None = Field(None, description="Walls and cores that keep the frame from swaying (43.3).")
    sway_stiffness: float | None = Field(
        None, ge=0.05, le=1, strict=True, description="The share of EI that all members of a sway frame keep (43.2)."
    )
    redistribution: float = Field(0, ge=0, le=0.15, description="Of a beam's greatest hogging moment (52.1).")

    @model_validator(mode="after")
    def _control_suits_damage(self) -> Self:
        if (self.execution_control, self.damage) == ("reduced", "C"):
            raise ValueError('31.1 does not allow execution_control = "reduced" with damage = "C"')
        return self

    @property
    def steel_factor(self) -> float:
        return self.gamma_s or _STEEL[self.steel_control]

    @property
    def concrete_factor(self) -> float:
        return self.gamma_c or _CONCRETE[self.concrete_control]

    @property
    def rigour(self) -> float:
        """What γf has been multiplied by."""
        return RIGOROUS if self.rigorous and self.gamma_f is None else 1.0

    @property
    def load_factor(self) -> float:
        return self.gamma_f or round((1.6 + _EXECUTION[self.execution_control] + _DAMAGE[self.damage]) * self.rigour, 6)
