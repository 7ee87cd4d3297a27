"""EH-80, the Spanish code for plain and reinforced concrete."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.concrete.code import ConcreteCode
from ifccheck.codes.eh80 import (
    actions,
    buckling,
    equilibrium,
    flanges,
    hooping,
    plain,
    sections,
    service,
    shear,
    steel_limits,
    sway,
    torsion,
)
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.options import Eh80MemberOptions, Eh80Options
from ifccheck.model.text import Text


class Eh80(ConcreteCode):
    id = "eh80"
    title = "EH-80, Instrucción para el proyecto y la ejecución de obras de hormigón en masa o armado"
    options_type = Eh80Options
    member_options_type = Eh80MemberOptions
    combination_rules = actions.RULES
    stability_clause = "43.4"
    notices = (
        Text(
            "Articles 1 to 28 of EH-80 were not at hand. The strengths of named bar grades, the steel diagrams, "
            "steel_modulus, modulus_factor, tensile_factor, hoop_factor and reduced_steel_share are recalled."
        ),
    )
    clauses = (
        equilibrium.uplift,
        equilibrium.sliding,
        equilibrium.overturning,
        sections.bending,
        sections.least_eccentric,
        hooping.hooped_column,
        sections.biaxial,
        sections.momento_tope,
        steel_limits.least_in_bending,
        steel_limits.untied_bars,
        steel_limits.least_in_compression,
        steel_limits.most_in_compression,
        steel_limits.bar_count,
        steel_limits.bar_diameter,
        steel_limits.bar_spacing,
        steel_limits.ties,
        steel_limits.geometric_ratio,
        steel_limits.ratio_across,
        steel_limits.least_in_tension,
        shear.crushing,
        shear.crushing_sideways,
        shear.tension,
        shear.tension_sideways,
        shear.hangers,
        shear.spacing,
        shear.least_web_steel,
        shear.bent_spacing,
        flanges.joint_concrete,
        flanges.joint_steel,
        shear.no_stirrups,
        shear.no_stirrups_sideways,
        torsion.bar_spacing,
        torsion.hoop_spacing,
        torsion.crushing,
        torsion.hoops,
        torsion.bars,
        torsion.crushing_with_shear,
        torsion.bars_with_bending,
        buckling.sway_frame,
        sway.whole_frame,
        *buckling.MEMBER_CLAUSES,
        plain.compression,
        plain.shear,
        plain.slenderness,
        steel_limits.column_size,
        flanges.effective_width,
        *service.CLAUSES,
    )
    also_covered = (
        ("29, 30", "Elastic analysis with gross sections, and spans between the axes of the supports"),
        ("31", "Safety factors by control level and damage; vertical casting"),
        ("32, 33", "Hypotheses I to III"),
        ("36.2", "Strain domains"),
        ("39.1.2", "Stitching rule, between flange and web"),
        ("39.1.3.1", "Reduced shear in a haunch, where depth_slope is given"),
        ("39.1.3.3.2", "Added tension in the chord, by the shift of the moment diagram"),
        ("39.1.4.3", "Slabs deeper than 0.8 m need stirrups"),
        ("43.1", "Slenderness and buckling lengths"),
        ("43.3", "Frames that do not sway, from the model or from bracing"),
        ("46.1-46.5", "Which walls are plain, their strengths and their load factors"),
        ("48", "The list of checks for beams"),
        ("52.1", "Redistribution in frame beams, where redistribution is given"),
        *service.ALSO_COVERED,
    )
    makes_incomplete = (
        ("43.1.1", "Slenderness above 200: it is outside the code"),
        ("59", "Deep beams: the article is not in the text"),
        *service.MAKES_INCOMPLETE,
    )
    not_checked = (
        ("34", "Accidental actions: give them as cases that are already combined"),
        (
            "35 (ground)",
            "The soil, left to soil mechanics; sliding and overturning, unless friction and footing are given",
        ),
        ("38.2 (walls)", "Ties in reinforced walls: it is advice with no figures, and the bars of walls are not read"),
        ("39.1.4.3 (ribs)", "Spacing of ribs without stirrups: the figure that defines it is lost"),
        ("50.1 (K)", "The factor for point loads, for which an overhang of l/10 stands in: its table is lost"),
        *service.NOT_CHECKED,
    )

    def shown_options(self) -> Sequence[tuple[str, str]]:
        options = self.options
        factors = {"gamma_s": options.steel_factor, "gamma_c": options.concrete_factor, "gamma_f": options.load_factor}
        shown = dict(super().shown_options()) | {"damage": options.damage}
        return list((shown | {name: f"{value:g}" for name, value in factors.items()}).items())

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.hypotheses(self.options)

    def view(self, bars: Bars) -> Eh80Bars:
        return Eh80Bars(bars, self.options)


CODE = Eh80
