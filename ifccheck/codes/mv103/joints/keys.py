"""The keys of `code.mv103` in a `[[connections]]` block that chapter 7 reads."""

from typing import Literal

from pydantic import Field, StrictBool, StrictInt

from ifccheck.checking.options import Length, Options


class JointKeys(Options):
    design_for: Literal["forces", "third", "member"] = Field(
        "forces",
        description="What 7.1.9 asks of the joint: the forces found, a third of the member's strength, or all.",
    )
    prepared_faces: StrictBool = Field(False, description="The faces are blasted or flame-cleaned (7.5.10).")
    packings: StrictInt | None = Field(None, ge=0, le=20, description="The number of plates in the packing (7.3.6).")
    secondary: StrictBool = Field(False, description="Mere bracing, or one angle of a light lattice (7.3.4).")
    rigid_flanges: StrictBool = Field(False, description="The parts that pull the fasteners do not bend (Anejo 5).")
    angle_leg: Length | None = Field(None, description="The leg of the angles that pull the fasteners (Anejo 5).")
