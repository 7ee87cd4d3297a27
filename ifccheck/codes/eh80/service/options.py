"""The settings that anchorage, cracking, deflection and floors read."""

from typing import Literal

from pydantic import Field, StrictBool

from ifccheck.checking.options import Length, Options, Stress


class Mesh(Options):
    cross_spacing: Length = Field(description="Of the welded cross wires.")
    layered: StrictBool = Field(True, description="Lapped sheets lie one on the other, and are not nested (41.4).")
    several_layers: StrictBool = Field(False, description="A face has more than one layer of mesh (41.4).")
    cross_lap: Length | None = Field(None, description="By which the sheets overlap side to side (41.4).")
    cross_diameter: Length | None = Field(None, description="Of the cross wires. Unset, that of the main wires.")


class ServiceMemberOptions(Options):
    cracking_case: Literal["I", "II", "III"] | None = Field(
        None, description="Dry interior, humid or outdoors, aggressive or watertight (44.1). Unset, from exposure."
    )
    partitions: Literal["none", "gypsum", "lime", "cement"] | None = Field(
        None, description="The mortar of the walls that it carries (47.3 g). Unset, cement."
    )
    mesh: Mesh | None = Field(None, description="Its main bars are the wires of a welded mesh (40.5, 41.4).")
    welded_splices: StrictBool = Field(False, description="Its bars are spliced by welding (41.5).")
    curve_radius: Length | None = Field(None, description="Of the main bars of a curved member (51.1).")


class ServiceOptions(Options):
    dynamic_loads: StrictBool = Field(False, description="Anchorages and laps are for dynamic loads (40.1, 41.2).")
    bond_strength: Stress | None = Field(
        None, description="τbu of ribbed bars (42.2). Unset, the recalled 130 − 1.9·Ø kp/cm², from 69 to 115."
    )
    bond_divisor: float = Field(1.6, ge=1, le=3, description="Of τbu (42.2, recalled; the text reads 1.8).")
    lap_steel_share: float = Field(
        2 / 3, gt=0, le=2, description="The stirrups along a lap, over the area of the bar (41.2, recalled)."
    )
    eta: float = Field(1.6, ge=1, le=2, description="The bond coefficient of ribbed bars in cracking (44.2).")
    modulus_factor: float = Field(
        19_000, ge=5_000, le=30_000, description="The secant modulus over √fck, in kp/cm² (26.7, recalled)."
    )
    creep: float = Field(2.0, ge=0, le=6, description="The creep coefficient (26.9, which the text lacks).")
    late_load_share: float | None = Field(
        None,
        ge=0,
        le=1,
        description="Of the permanent load, what is placed after the walls (47.3 g). Unset, all but self-weight.",
    )
    ordinary_floors: StrictBool = Field(
        False, description="Floors as deep as the commentary on 47.3 g asks need no check of deflection."
    )
    aggregate_size: Length | None = Field(None, description="That 85 % of a joist floor's aggregate passes (47.3 i).")
