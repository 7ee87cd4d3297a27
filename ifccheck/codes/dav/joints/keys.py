"""What `code.dav` may hold in a `[[connections]]` block."""

from pydantic import Field, StrictBool

from ifccheck.checking.options import Distance, Length, Options


class UpperPlate(Options):
    thickness: Length
    overhang: Distance
    """Beyond the column, all round."""


class HeadAngles(Options):
    leg: Length
    slab_depth: Length


class DavJointOptions(Options):
    confinement: float | None = Field(
        None, ge=1, le=3.3, description="Factor on the concrete under a base: b/a of 4.3.7, or 3.3 if fully confined."
    )
    upper_plate: UpperPlate | None = Field(
        None,
        description="A smaller plate of the same steel between column and base plate (4.3.2): thickness, overhang.",
    )
    step: Distance | None = Field(
        None, description="The clear overhang between the walls above and below a splice or cap plate (4.4.2)."
    )
    beam_flange: Distance = Field(0.0, description="The thickness of a beam's flange that backs that plate (4.4.3).")
    angles: HeadAngles | None = Field(None, description="The angles of a shear head (Tabla 4.4): leg, slab_depth.")
    floor_share: float = Field(
        1.0, gt=0, le=1, description="The share of the column's compression that enters at this end (4.2.2, 4.6)."
    )
    eccentricity_y: Distance | None = Field(None, description="Of that load from the column's axis, along y (4.2.2).")
    eccentricity_z: Distance | None = Field(None, description="Of that load from the column's axis, along z (4.2.2).")
    continues: StrictBool = Field(False, description="Another length of column takes half of its moment (4.2.2).")
