"""5.5.4: the force in a bar that holds a compressed flange sideways."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.restraining import held_force
from ifccheck.checking.steel.stresses import mean_end_moment, stresses_of, symmetric_bending_stress
from ifccheck.codes.mv103.beam_details import net_properties
from ifccheck.codes.mv103.bending import extreme_stress
from ifccheck.codes.mv103.cover_plates import covering_of
from ifccheck.codes.mv103.plastic_field import plastic_field
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength
from ifccheck.model.results import Kind, Quantity


@clause("5.5.4", "Bar that holds a compressed member sideways", Kind.BUCKLING)
def restraint_force(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """The force may act either way, so it is added to the bar's own stress and to its own thrust."""
    held = held_force(bar, forces)
    if not held.any():
        return
    stress, field = stresses_of(bar, forces), plastic_field(bar, forces)
    sheet.let("Nc*", "the greatest compression that it holds", held, Quantity.FORCE)
    force = sheet.let("F*", "Nc*/100", held / 100, Quantity.FORCE)
    sheet.let("N*", "its own greatest thrust", stress.thrust, Quantity.FORCE)
    area = sheet.let("A", "", bar.buckling_area, Quantity.AREA)
    net = sheet.let("An", "less any holes", net_properties(bar)[0], Quantity.AREA)
    pushes = ~bar.tension_only & ~bar.tie_rod
    omega = sheet.let("ω", "Tabla 3.10; 0 for a tie that cannot push", bar.omega * pushes)

    shape_factor = np.where(field.applies, bar.bars.each_section(lambda s: s.Wpl_y / s.Wel_y), 1.0)
    own = extreme_stress(bar, forces) - np.abs(stress.My) / bar.Wy * (1 - 1 / shape_factor)
    signs = bar.bars.moment_signs
    strong = mean_end_moment(bar.about_y, stress.My * signs[0]) / shape_factor
    bending = symmetric_bending_stress(bar, strong, mean_end_moment(bar.about_z, stress.Mz * signs[1]))
    bending = np.where(covering_of(bar).plated, bar.whole.highest(own), bending)
    sheet.let("σs", "the section's own greatest stress", own, Quantity.STRESS)
    sheet.let("σm", "from its moments, as in 3.9.2", bending, Quantity.STRESS)
    # A bar that stays stretched under the force cannot buckle.
    thrust = np.maximum(force + np.where(stress.thrust > 0, stress.thrust, -bar.whole.lowest(forces.N)), 0)
    buckled = np.where((thrust > 0) & pushes, thrust * omega / area + bending, 0.0)
    sheet.let("σ*", "max(σs + F*/An, (N* + F*)·ω/A + σm)", np.maximum(own + force / net, buckled), Quantity.STRESS)
    compare_with_strength(bar, sheet, force * np.maximum(omega, 1) / bar.A > bar.negligible)
