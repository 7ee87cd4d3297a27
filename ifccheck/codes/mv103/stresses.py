"""The lines that several clauses write alike."""

from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text


def write_section_stress(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """The lines that end in the greatest normal stress of the section."""
    stress = stresses_of(bar, forces)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    sheet.let("My*", "", stress.My, Quantity.MOMENT)
    sheet.let("Mz*", "", stress.Mz, Quantity.MOMENT)
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("Wy", "", bar.Wy, Quantity.MODULUS)
    sheet.let("Wz", "", bar.Wz, Quantity.MODULUS)
    sheet.let("σ*", "N*/A + My*/Wy + Mz*/Wz, at the worst fibre", stress.extreme, Quantity.STRESS)
    sheet.assume(stress.sags, Text("A tie rod hangs as a cable: the bending from its own weight is left out (4.3)."))


def compare_with_strength(bar: SteelBars, sheet: Sheet, where: Flags, near: Floats | None = None) -> None:
    sheet.compare("σu", "σe/γa (2.7)", bar.sigma_u, where, near)
    sheet.assume(bar.gamma_a > 1, Text("The yield strength is divided by a γa above 1, as for tested steel (2.7)."))
