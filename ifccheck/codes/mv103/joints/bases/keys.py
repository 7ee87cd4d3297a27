"""What chapter 9 reads under `code.mv103` in a `[[connections]]` block."""

from typing import Annotated, Self

from pydantic import Field, StrictBool, model_validator

from ifccheck.checking.connections import LoadedJoint
from ifccheck.checking.options import Distance, Length, Options, Stress

_Count = Annotated[int, Field(ge=1, le=100, strict=True)]
_Ratio = Annotated[float, Field(gt=0, le=1, strict=True)]


class SteelPart(Options):
    yield_strength: Stress = Field(description="Of the bearing's steel: the lowest, if the parts differ.")


class Pin(SteelPart):
    diameter: Length = Field(description="Of the pin.")
    thickness: Length = Field(description="Of all the plates that push the pin one way: the lesser of the two sums.")
    shear_planes: _Count = Field(2, description="Sections of the pin that share the force.")
    rotates: StrictBool = Field(True, description="The plates turn on the pin.")


class Rocker(SteelPart):
    radius: Length = Field(description="Of the convex surface.")
    seat_radius: Length | None = Field(None, description="Of the surface on which it rests. Unset, that is flat.")
    convex_seat: StrictBool = Field(False, description="The seat is convex too, not hollow.")

    @model_validator(mode="after")
    def _fits_its_seat(self) -> Self:
        if self.seat_radius is None and self.convex_seat:
            raise ValueError("a convex seat needs its seat_radius")
        if self.seat_radius is not None and not self.convex_seat and self.seat_radius <= self.radius:
            raise ValueError("a hollow seat needs a seat_radius above the radius")
        return self


class Sphere(Rocker):
    diameter: Length = Field(description="Of the cylinder that bounds the sphere; for a whole ball, its own.")

    @model_validator(mode="after")
    def _lies_in_its_ball(self) -> Self:
        if self.diameter > 2 * self.radius * (1 + 1e-9):
            raise ValueError("a sphere's diameter cannot exceed twice its radius")
        return self


class LineContact(Options):
    length: Length = Field(description="Of the line of contact.")
    height: Distance = Field(description="From the line of contact up to where the thrust along it acts.")


class Cylinder(Rocker, LineContact):
    pass


class Rollers(SteelPart, LineContact):
    radius: Length = Field(description="Of each roller.")
    count: Annotated[int, Field(ge=2, le=100, multiple_of=2, strict=True)] = Field(description="An even number.")
    spread: Length = Field(description="Between the axes of the two outer rollers.")
    movement: Distance = Field(description="The greatest travel.")
    width: Length | None = Field(None, description="Of a roller with its sides cut off. Unset, it is whole.")

    @model_validator(mode="after")
    def _have_room(self) -> Self:
        if self.width is not None and self.width > 2 * self.radius:
            raise ValueError("a roller's width cannot exceed twice its radius")
        if self.spread / (self.count - 1) < (self.width or 2 * self.radius):
            raise ValueError("so many rollers do not fit in their spread")
        if self.movement > self.spread:
            raise ValueError("a movement above the spread takes the load off the rollers")
        return self


class Pad(Options):
    length: Length = Field(description="Of the surface in contact.")
    width: Length = Field(description="Of the surface in contact.")


class Sliding(SteelPart, Pad):
    pass


class Rubber(Pad):
    thickness: Length = Field(description="Of all the layers of rubber.")
    movement: Distance = Field(description="The greatest total displacement.")
    allowed_pressure: Stress = Field(description="The lower of the maker's limits, for permanent and for all loads.")
    allowed_distortion: _Ratio = Field(description="The maker's limit on tan γ.")
    friction: _Ratio = Field(description="Between the outer layers and what they touch.")
    shear_modulus: Stress | None = Field(None, description="Of the rubber. Unset, it is 9 to 10 kgf/cm2.")


class JointKeys(Options):
    foundation_pressure: Stress | None = Field(
        None, description="The greatest factored pressure on the foundation (9.2.2). Unset, it is 0.85·fck/1.5."
    )
    overhang: Length | None = Field(
        None, description="The longest cantilever of a base plate beyond its stiffeners. Unset, it has none."
    )
    shear_key: StrictBool = Field(False, description="A rib or frame takes the shear of a base (9.2.7).")
    pin: Pin | None = Field(None, description="A pin or hinge (9.2.9).")
    sphere: Sphere | None = Field(None, description="A spherical bearing (9.2.10).")
    cylinder: Cylinder | None = Field(None, description="A cylindrical bearing (9.2.11).")
    sliding: Sliding | None = Field(None, description="Two sliding plates (9.3.1).")
    rollers: Rollers | None = Field(None, description="A roller bearing (9.3.3).")
    rubber: Rubber | None = Field(None, description="A laminated rubber bearing (9.3.5).")


def keys_of(at: LoadedJoint) -> JointKeys:
    """The block also holds the keys of other chapters."""
    written = at.joint.code.get("mv103", {})
    return JointKeys.model_validate({key: written[key] for key in JointKeys.model_fields if key in written})
