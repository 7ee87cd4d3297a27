"""5.6 and 5.7: webs under local loads, and slender webs in shear."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.local_loads import local_loads
from ifccheck.checking.steel.stresses import SLIGHT
from ifccheck.codes.dav.buckling import CURVE_C, reduction
from ifccheck.codes.dav.nodes import passing_load
from ifccheck.codes.dav.sections import plastic_stresses
from ifccheck.codes.dav.steel import FD, DavBars, design_strength
from ifccheck.mechanics.plates import web_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_STOCKY_WEB = 60
_SLENDERNESS = (65, 70, 75, 80, 90, 100, 120, 140, 170, 200)
_SPACINGS = np.array([7.0, 2.7, 2.0, 1.6, 1.2, 1.1, 0.8, 0.7, 0.5, 0.4])

_NO_WEB = Reason(
    Text("The member has a bearing_length, and 5.6 has no rule for a section without a web between flanges."),
    Text("Check the bearing apart."),
)
_NO_STIFFENERS = Reason(
    Text("The web's d/t is above 60, so 5.7.2 asks for stiffeners, and their spacing or their plate is not known."),
    Text("Give stiffeners, with spacing and plate, in a [[members]] block."),
)
_TOO_SLENDER = Reason(Text("The web's d/t is above 200, where the table of 5.7.2 ends."), Text("Use another code."))
_THROUGH_WEB = Text("Where it frames into another member it is taken as joined by its web, so 5.2 is enough (5.6.1).")
_UNDEFINED_U = Text("5.6.2 does not define Ud. It is taken as the lesser of the shears on the two sides of the load.")


def stiffener_spacing(slenderness: Floats) -> Floats:
    """a/d, at the next higher d/t of the table."""
    return _SPACINGS[np.minimum(np.searchsorted(_SLENDERNESS, slenderness - 1e-9), len(_SPACINGS) - 1)]


@dataclass(frozen=True)
class _Bearing:
    applies: Flags
    length: Floats
    passing: Floats
    ribs: Floats
    """The area of the stiffeners at the load."""
    rib_inertia: Floats


def _bearing(bar: DavBars, forces: Forces) -> _Bearing:
    loads, length = local_loads(bar, forces), np.nan_to_num(bar.bars.each_setting(lambda d: d.bearing_length))
    passing = passing_load(bar, forces, length > 0)
    loaded = ((loads.force > 0) & ~loads.through_web) | (passing > bar.negligible * bar.A)
    return _Bearing(loaded & (length > 0), length, passing, *bar.bars.spread([_ribs(d) for d in bar.bars.designs]).T)


def _ribs(design: DesignData) -> tuple[float, float]:
    ribs = design.stiffeners
    if not (ribs and ribs.at_loads and ribs.plate):
        return 0.0, 0.0
    width = ribs.sides * ribs.plate.width
    return width * ribs.plate.thickness, ribs.plate.thickness * width**3 / 12


@clause("5.6.2", "Crushing of the web under a local load", Kind.PLATE_BUCKLING)
def crushing(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.detailed(lambda design: design.bearing_length)
    if not given.any():
        return
    loads, bearing = local_loads(bar, forces), forces.derived(_bearing, bar)
    count, _, thickness = bar.bars.each_section(_web_sizes).T
    length = sheet.let("p", "the bearing length", bearing.length, Quantity.SIZE)
    sheet.let("t", "of all the webs", count * thickness, Quantity.SIZE)
    sheet.let("As", "of the stiffeners at the load", bearing.ribs, Quantity.AREA)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)

    simple = loads.at_end & (plastic_stresses(bar, forces).about_y <= SLIGHT * bar.strength)
    coped = loads.at_end * bar.marked(lambda keys: keys.coped) * length / bar.h
    factor = sheet.let("k", "1.3 at a simple end, else 1.75; plus p/h if coped", np.where(simple, 1.3, 1.75) + coped)
    force = sheet.let(
        "Rd", "the load, or the greater shear beside it", np.maximum(loads.force, loads.shear), Quantity.FORCE
    )
    lesser = np.maximum(loads.shear - loads.force, 0)
    sheet.let("Ud", "the lesser shear, if it keeps its sign", lesser, Quantity.FORCE)
    sheet.let("Fd", "from a column that stands over the support", bearing.passing, Quantity.FORCE)
    sheet.let("Qd", "k·Rd + 0.25·Ud + Fd", factor * force + 0.25 * lesser + bearing.passing, Quantity.FORCE)
    sheet.compare(
        "QRd", "(p·t + As)·fd", (length * count * thickness + bearing.ribs) * strength, bearing.applies & (count > 0)
    )
    sheet.doubt(bearing.applies & (count == 0), _NO_WEB)
    sheet.assume(bearing.applies & (lesser > bar.negligible * bar.A), _UNDEFINED_U)
    sheet.assume(given & loads.through_web & (loads.force > 0), _THROUGH_WEB)


@clause("5.6.3", "Buckling of the web under a local load", Kind.PLATE_BUCKLING)
def web_as_strut(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.detailed(lambda design: design.bearing_length).any():
        return
    loads, bearing = local_loads(bar, forces), forces.derived(_bearing, bar)
    count, depth, thickness = bar.bars.each_section(_web_sizes).T
    sheet.let("d", "the web's clear depth", depth, Quantity.SIZE)
    width = bearing.length + np.where(loads.at_end, 10, 20) * thickness
    sheet.let("b", "the bearing, and 10·t on each side that has web", width, Quantity.SIZE)
    web = np.maximum(count, 1) * width * thickness
    area = sheet.let("A", "that much of the webs, with any stiffeners", web + bearing.ribs, Quantity.AREA)
    radius = sheet.let(
        "i", "across the web", np.sqrt((web * thickness**2 / 12 + bearing.rib_inertia) / area), Quantity.SIZE
    )
    slenderness = sheet.let("λ", "0.8·d/i", 0.8 * depth / radius)
    chi = sheet.let("χ", "4.1.1, curve c", reduction(slenderness, CURVE_C, bar.yield_strength))
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    sheet.let("Nd", "the whole load", loads.force + bearing.passing, Quantity.FORCE)
    sheet.compare("NRd", "A·fd·χ", area * strength * chi, bearing.applies & (count > 0))


@clause("5.7", "Stiffeners of a slender web", Kind.LIMIT)
def slender_web(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    count, depth, thickness = bar.bars.each_section(_web_sizes).T
    slenderness = depth / thickness
    slender = (
        (count > 0) & (slenderness > _STOCKY_WEB + 1e-9) & (plastic_stresses(bar, forces).along_z > bar.negligible)
    )
    if not slender.any():
        return
    ribs = [design.stiffeners for design in bar.bars.designs]
    sizes = [(r.spacing, r.plate.width, r.plate.thickness) if r and r.spacing and r.plate else (0, 1, 1) for r in ribs]
    spacing, rib_width, rib_thickness = bar.bars.spread(sizes).T
    sheet.let("d", "the web's clear depth", depth, Quantity.SIZE)
    sheet.let("t", "", thickness, Quantity.SIZE)
    allowed = sheet.let(
        "amax", "5.7.2, at the next higher d/t", depth * stiffener_spacing(slenderness), Quantity.LENGTH
    )
    sheet.let("a", "between stiffeners", spacing, Quantity.LENGTH)
    sheet.let("bs", "the width of one plate", rib_width, Quantity.SIZE)
    sheet.let("ts", "", rib_thickness, Quantity.SIZE)
    shares = np.max([spacing / allowed, depth / 8 / rib_width, thickness / rib_thickness], axis=0)
    sheet.let("u", "max(a/amax, d/(8·bs), t/ts)", shares)
    sheet.compare("umax", "1", 1.0, slender & (spacing > 0))
    sheet.doubt(slender & (spacing == 0), _NO_STIFFENERS)
    sheet.doubt(slender & (slenderness > _SLENDERNESS[-1] + 1e-9), _TOO_SLENDER)
    sheet.assume(slender & (spacing > 0), Text("The web is taken to have stiffeners at its ends too (5.7.2)."))


def _web_sizes(section: Section) -> tuple[float, float, float]:
    """The count, the clear depth and the thickness. With no web the sizes are 1, to keep the arrays finite."""
    web = web_of(section)
    return (web.count, web.depth, web.thickness) if web else (0.0, 1.0, 1.0)
