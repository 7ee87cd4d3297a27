"""What `code.mv103` may say of welds in a `[[connections]]` block."""

from pydantic import Field

from ifccheck.checking.options import Distance, Options


class JointKeys(Options):
    weld_penetration: Distance = Field(
        0.0, description="The least penetration past the root that tests have shown. Half adds to the throat (8.3)."
    )
    weld_angle: float | None = Field(
        None, gt=0, le=90, description="The least angle in degrees between plates that a fillet weld joins (8.1.2)."
    )
