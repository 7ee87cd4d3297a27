"""The stresses in the section that holes and a taper leave (3.3), and the lines that several clauses write alike."""

from dataclasses import replace

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import Stresses, is_centred, stresses_of, symmetric_bending_stress
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_HOLES = Text("The holes count at every section, where they do most harm; in bending, on both sides (3.3).")
_TAPER = Text("Stresses are those of the tapered member's section at each point.")
_CENTRED = Text("The moments of this triangulated bar are left out as secondary (3.2.1, 4.2.1).")


def net_stresses(bar: SteelBars, forces: Forces) -> Stresses:
    return forces.derived(_net_stresses, bar)


def _net_stresses(bar: SteelBars, forces: Forces) -> Stresses:
    gross = stresses_of(bar, forces)
    if not (bar.drilled | bar.tapers.where).any():
        return gross
    more_y, more_z = 1 / bar.net_shares[1:] - 1
    added = symmetric_bending_stress(bar, gross.My * more_y, gross.Mz * more_z)
    axial = forces.N / working_area(bar, forces)
    return replace(gross, axial=axial, stretch=gross.stretch + added, squeeze=gross.squeeze + added)


def working_area(bar: SteelBars, forces: Forces) -> Floats:
    """Net in tension. In compression the fasteners fill their holes."""
    return bar.A * np.where(forces.N > 0, bar.net_shares[0], bar.taper_shares[0])


def write_axial_force(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("A", "net in tension (3.3)", working_area(bar, forces), Quantity.AREA)
    sheet.assume(bar.drilled, _HOLES)
    sheet.assume(bar.tapers.where, _TAPER)


def write_section_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """The lines that end in the greatest normal stress of the section."""
    stress = net_stresses(bar, forces)
    write_axial_force(bar, forces, sheet)
    sheet.let("My*", "", stress.My, Quantity.MOMENT)
    sheet.let("Mz*", "", stress.Mz, Quantity.MOMENT)
    sheet.let("Wy", "net (3.3)", bar.Wy * bar.net_shares[1], Quantity.MODULUS)
    sheet.let("Wz", "net (3.3)", bar.Wz * bar.net_shares[2], Quantity.MODULUS)
    sheet.let("σ*", "N*/A + My*/Wy + Mz*/Wz, at the worst fibre", stress.extreme, Quantity.STRESS)
    sheet.assume(stress.sags, Text("A tie rod hangs as a cable: the bending from its own weight is left out (4.3)."))


def moments_count(bar: SteelBars, forces: Forces, sheet: Sheet) -> Flags:
    """Everywhere, unless the user takes the leave of 3.2.1 and 4.2.1."""
    if not bar.options.centred_trusses:
        return np.ones(len(bar.A), dtype=bool)
    centred = bar.whole.lowest(forces.derived(is_centred, bar).astype(np.float64)) > 0
    sheet.assume(centred & (stresses_of(bar, forces).bending > bar.negligible), _CENTRED)
    return ~centred


def compare_with_strength(bar: SteelBars, sheet: Sheet, where: Flags, near: Floats | None = None) -> None:
    sheet.compare("σu", "σe/γa (2.7)", bar.sigma_u, where, near)
    sheet.assume(bar.gamma_a > 1, Text("The yield strength is divided by a γa above 1, as for tested steel (2.7)."))
