"""The settings that chapters 5 and 6 and annexes 1 to 4 read."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from ifccheck.checking.options import Distance, Length, Moment, Options, PerLength

_PLASTIC_LOAD_FACTOR = 1.12


class BeamOptions(Options):
    plastic: StrictBool = Field(False, description="Plastic design (chapter 6), with the load factors times 1.12.")


class CoverPlates(Options):
    width: Length = Field(description="Of the plate on each flange.")
    thickness: Length = Field(description="Of the plate on each flange.")
    start: Distance = Field(description="Where the plates begin, from the start of the member.")
    end: Length = Field(description="Where the plates end, from the start of the member.")
    pitch: Length | None = Field(None, description="Between rows of rivets or bolts. Unset, the plates are welded.")

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if self.end <= self.start or self.thickness > self.width:
            raise ValueError("cover plates must end beyond their start, and be wider than they are thick")
        return self


class BrittleFracture(Options):
    responsibility: Literal[1, 2, 3] = Field(description="Failure does slight (1), local (2) or general (3) damage.")
    temperature: Annotated[float, Field(ge=-90, le=60, strict=True)] = Field(description="The lowest, in °C.")
    difficult: StrictBool = Field(True, description="It has notches, sudden changes or welds across the tension.")
    lightly_stressed: StrictBool = Field(False, description="Classification II of Tabla I-1.")


class BeamMemberOptions(Options):
    cover_plates: CoverPlates | None = Field(None, description="Plates added to both flanges of an I (5.1.2).")
    flange_joint: PerLength | None = Field(
        None, description="Design strength per length of the welds or rivets that join one flange or plate (5.1.4)."
    )
    critical_moment: Moment | None = Field(
        None, description="The elastic Mcr, such as that of a cantilever from figure A4-1 (Anejo 4)."
    )
    zeta: Annotated[float, Field(ge=1, le=3, strict=True)] | None = Field(
        None, description="ζ of Tabla A4-1, for the shape of the moment diagram (Anejo 4). Unset, it is 1."
    )
    quality: Literal["b-rimmed", "b", "c", "d"] | None = Field(
        None, description="The steel's quality by MV 102 (6.2.3, Anejo 1)."
    )
    brittle_fracture: BrittleFracture | None = Field(None, description="The risk of a welded member (Anejo 1).")


def load_factor(options: BeamOptions) -> float:
    """On every factor of Tabla 2.1 (6.2.5)."""
    return _PLASTIC_LOAD_FACTOR if options.plastic else 1.0
