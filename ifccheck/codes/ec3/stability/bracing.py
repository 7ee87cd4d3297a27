"""5.3.3: the force in a bar that holds a compressed member or flange sideways."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.restraining import held_force
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3.classification import member_classes
from ifccheck.codes.ec3.stability.flexural import modes_of
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.results import Kind, Quantity


@clause(
    "5.3.3",
    "Force in a lateral restraint",
    Kind.BUCKLING,
    verified_by="Steel Buildings in Europe, Multi-Storey Steel Buildings, Part 4, 2.7.4",
)
def restraint_force(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    held = held_force(bar, forces)
    if not (applies := held / 100 > bar.negligible * bar.A).any():
        return
    stress, strength = stresses_of(bar, forces), bar.yield_strength / bar.options.gamma_m1
    sheet.let("Nheld", "the compression in the member or flange that it holds", held, Quantity.FORCE)
    extra = sheet.let("F", "Nheld/100", held / 100, Quantity.FORCE)
    own = np.where(bar.tension_only, np.maximum(forces.N, 0), stress.thrust)
    sheet.let("NEd", "its own compression, or the tension of a tie", own, Quantity.FORCE)
    chi = np.min([mode.chi(bar.A_eff / bar.A) for mode in modes_of(bar, forces)], axis=0)
    axial = np.where(bar.tension_only, bar.A, chi * bar.A_eff) * strength
    sheet.let("NRd", "Nb,Rd of 6.3.1, or the yield force of a tie", axial, Quantity.FORCE)
    moment = sheet.let("My,Ed", "at this place", np.abs(stress.My), Quantity.MOMENT)
    bending = sheet.let("My,Rd", "My,Rk over γM1", member_classes(bar, forces).Wy * strength, Quantity.MOMENT)
    sheet.let("η", "(NEd + F)/NRd + My,Ed/My,Rd", (own + extra) / axial + moment / bending)
    sheet.compare("limit", "of a linear sum", 1.0, applies)
    for axis in (bar.about_y, bar.about_z):
        axis.say_basis(sheet, applies & ~bar.tension_only)
