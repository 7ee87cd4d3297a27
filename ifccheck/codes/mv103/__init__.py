"""MV 103/1972, the Spanish norm for rolled steel in buildings.

The norm's x is the strong axis and its y the weak one. Here, as everywhere in the package, they are y and z.
"""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.mv103 import actions, bending, compression, deflection, lateral_buckling, plates, tension
from ifccheck.codes.mv103.options import Mv103Options
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason


class Mv103(Code):
    id = "mv103"
    title = "MV 103/1972, Cálculo de las estructuras de acero laminado en edificación"
    material = MaterialKind.STEEL
    options_type = Mv103Options
    combination_rules = actions.RULES
    stability_clause = "2.1"
    clauses = (
        compression.slenderness_limit,
        plates.compressed_plates,
        compression.centred_compression,
        compression.compressed_section,
        compression.compression_with_bending,
        compression.eccentric_flexural_torsional,
        tension.slenderness_limit,
        tension.centred_tension,
        tension.tension_with_bending,
        tension.single_angle_or_tee,
        plates.compressed_flange,
        bending.normal_stress,
        bending.shear_stress,
        bending.comparison_stress,
        deflection.deflection_limit,
        lateral_buckling.lateral_buckling,
        plates.stocky_web,
    )
    also_covered = (
        ("2.5", "Load factors and combinations (Tabla 2.1)"),
        ("2.7", "Design strength"),
        ("3.4.1-3.4.4", "Buckling lengths in trusses, single-bay portals and buildings"),
        ("3.5.1", "Slenderness"),
        ("3.5.5", "Torsional and flexural-torsional slenderness"),
        ("5.3.3", "Shear stress from uniform torsion"),
        ("5.5.2-5.5.3", "Critical moment, elastic and inelastic"),
    )
    makes_incomplete = (
        ("3.9.4", "Flexural-torsional buckling of angles, tees and channels under eccentric load"),
        ("5.6.2", "Panels of slender webs"),
        ("Anejo 3", "Warping stresses, where they could matter"),
        ("Anejo 4", "Critical moment of cantilevers and unsymmetric sections"),
    )
    not_checked = (
        ("2.1.1", "Walls as bracing"),
        ("3.1, 3.5.2, 3.5.3, 3.8, 3.9.3, 4.1, 5.1.2, 5.1.4", "Built-up members and their links"),
        ("3.3, 4.4.1, 4.5.1", "Net sections at holes"),
        ("5.1.5, 5.7", "Webs and stiffeners under point loads"),
        ("5.5.4", "Forces in lateral restraints"),
        ("6", "Plastic design"),
        ("7, 8, Anejos 5 and 6", "Rivets, bolts and welds"),
        ("9", "Bases and bearings"),
        ("Anejo 1", "Steel quality against brittle fracture"),
    )

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.hypotheses(self.options)

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> SteelBars:
        return SteelBars(bars, self.options)


CODE = Mv103
