"""The settings of `[code.cirsoc302]`, and the keys under `code.cirsoc302` in a `[[members]]` block."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from ifccheck.checking.options import Force, Length, Options, PerLength

Share = Annotated[float, Field(ge=0, le=1, strict=True)]


class Cirsoc302Options(Options):
    gamma: float = Field(
        1.6, ge=1, le=4, strict=True, description="Safety factor γ of CIRSOC 301. The default is recalled."
    )
    structure: Literal["building", "bridge", "crane", "tower"] = Field(
        "building", description='It sets the limits of 2.2.2, 2.2.5 and 6.2.7. A "tower" carries a power line.'
    )


class Arch(Options):
    span: Length = Field(description="Between the springings.")
    rise: Length = Field(description="Of the crown above the springings.")
    hinges: Literal[0, 2, 3] = Field(description="0 is an arch with fixed ends.")
    widens: StrictBool = Field(False, description="Iz·cos φ is constant, not Iz (Tabla 9).")
    on_hangers: Share = Field(0.0, description="The share of the load that hangers bring, which tilt as it buckles.")
    on_posts: Share = Field(0.0, description="The share of the load that posts bring, which tilt as it buckles.")


class UFrames(Options):
    spacing: Length = Field(description="Between the frames, from the start of the chord.")
    stiffness: PerLength | None = Field(None, description="H1, of the weakest inner frame.")
    end_stiffness: PerLength | Literal["rigid"] | None = Field(None, description="H2. Unset, it is H1.")
    beam_inertia_cm4: float | None = Field(None, gt=0, strict=True, description="Iq of the cross beam (2.5.2.2).")
    beam_length: Length | None = Field(None, description="bq (2.5.2.2).")
    height: Length | None = Field(None, description="h of the posts, which are taken as rigid (2.5.2.2).")

    @model_validator(mode="after")
    def _tells_the_stiffness_once(self) -> Self:
        parts = [part is not None for part in (self.beam_inertia_cm4, self.beam_length, self.height)]
        if parts != [self.stiffness is None] * 3:
            raise ValueError("give either stiffness, or all of beam_inertia_cm4, beam_length and height")
        return self


class PlateCase(Options):
    figure: Literal["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"] = Field(description="In Figura 11.")
    theta: Share = Field(default=1.0, description="θ = b·t/(h·δ).")
    ratio: Share = Field(default=0.0, description="h/a in figure j; b2/b1 in figures k and l.")


class LinkFasteners(Options):
    kind: Literal["rivets", "fitted bolts", "bolts"] = Field(description="2.2.5.5.8 bars bolts that are not fitted.")
    count: StrictInt = Field(ge=1, le=50, description="That join one link to one chord, in a line along the member.")
    end_count: StrictInt | None = Field(None, ge=1, le=50, description="Likewise in an end batten. Unset, count.")
    allowable: Force = Field(description="On one of them, the lesser of shear and bearing by CIRSOC 301.")
    pitch: Length | None = Field(None, description="Between them. A batten that bends needs it.")
    gauge: Length | None = Field(None, description="Between the lines on two chords, if beyond their centroids.")


class Cirsoc302MemberOptions(Options):
    joint_distance: Length | None = Field(
        None, description="s0 of a truss's post or diagonal: between the centres of its end joints (2.2.3.3.1)."
    )
    cross_beams: Literal[0, 1, 2] = Field(
        0, description="The ends of a truss's post that are rigidly joined to a cross beam (2.2.3.3.2)."
    )
    plate: PlateCase | None = Field(None, description="The row of Tabla 7 for the member's plates (2.3).")
    link_fasteners: LinkFasteners | None = Field(None, description="What joins the links to the chords (2.2.5.5).")
    links_between_plates: StrictBool = Field(
        False, description="The links lie between web or cover plates, and take A·σadm/80 (2.2.5.5.7)."
    )
    ignore_eccentricity: StrictBool = Field(
        False, description="A single angle carries little imposed load (2.4.7), or is joined by both legs."
    )
    u_frames: UFrames | None = Field(None, description="The open frames that hold a chord sideways (2.5.2).")
    u_frame_post: StrictBool = Field(False, description="It is part of such a frame, and works to 90 % (2.5.2.1).")
    arch: Arch | None = Field(None, description="The symmetric arch that the member is part of (chapter 3).")
    encased: StrictBool = Field(False, description="The web is wholly embedded in concrete (6.2.8).")
    plastic: StrictBool = Field(False, description="A beam is checked with its plastic modulus (CIRSOC 301-2).")
    coefficients: StrictBool = Field(
        False, description="A continuous beam is checked with the moments of CIRSOC 301-2, chapter 2."
    )
