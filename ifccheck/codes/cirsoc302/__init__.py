"""CIRSOC 302 (1982), the Argentine rules for the stability of steel structures, with CIRSOC 301-2."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.cirsoc302 import (
    actions,
    arches,
    built_up,
    compression,
    coverage,
    lateral_buckling,
    link_fasteners,
    links,
    plates,
    restraints,
    simplified,
    strength,
    webs,
)
from ifccheck.codes.cirsoc302.omega import EULER_MARGIN
from ifccheck.codes.cirsoc302.options import Cirsoc302MemberOptions, Cirsoc302Options
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


class Cirsoc302(Code):
    id = "cirsoc302"
    title = "CIRSOC 302 (1982), Estabilidad del equilibrio en las estructuras de acero"
    material = MaterialKind.STEEL
    options_type = Cirsoc302Options
    member_options_type = Cirsoc302MemberOptions
    combination_rules = actions.RULES
    allowable_stress = True
    stability_clause = "1.1"
    notices = (
        Text("This is the allowable-stress CIRSOC 302 of 1982, not the regulation of 2005 with the same number."),
        Text(
            "The safety factor γ is set by CIRSOC 301. Its default of 1.6 is recalled: give gamma in [code.cirsoc302]."
        ),
        Text("ω is reconstructed. It agrees with Tabla 11 from λ = 32 to 114, and is extrapolated beyond."),
        Text("CIRSOC 301 was not at hand, so the combinations and the checks marked 301 are assumptions."),
    )
    clauses = (
        compression.slenderness_limit,
        compression.centred_compression,
        compression.torsional_buckling,
        built_up.group_one,
        built_up.panel_limit,
        built_up.group_two,
        built_up.group_three,
        built_up.chord_buckling,
        links.lacing,
        links.battens,
        built_up.panel_count,
        links.end_battens,
        link_fasteners.inner_count,
        link_fasteners.end_count,
        link_fasteners.strength,
        plates.compressed_plates,
        strength.compressed_section,
        compression.bending_in_one_plane,
        compression.eccentric_twisting,
        compression.bending_in_two_planes,
        compression.single_angle,
        restraints.open_frames,
        restraints.restraining_bar,
        arches.in_plane,
        arches.deformed,
        arches.varying,
        arches.out_of_plane,
        lateral_buckling.lateral_buckling,
        webs.beam_web,
        plates.thin_plate,
        webs.beam_column_web,
        strength.normal_stress,
        strength.comparison_stress,
        strength.web_bearing,
        strength.deflection,
        simplified.continuous_beam,
        simplified.plastic_section,
    )
    also_covered = coverage.ALSO_COVERED
    makes_incomplete = coverage.MAKES_INCOMPLETE
    not_checked = coverage.NOT_CHECKED

    def buckling_margin(self) -> float:
        """ω holds this safety against ideal buckling, so a frame with less cannot meet the code."""
        return EULER_MARGIN * float(self.options.gamma)

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.HYPOTHESES

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> AllowableBars:
        return AllowableBars(bars, self.options)


CODE = Cirsoc302
