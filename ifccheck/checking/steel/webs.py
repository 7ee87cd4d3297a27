"""The panels of a web between its flanges and transverse stiffeners, with their elastic stresses."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.view import SteelView
from ifccheck.mechanics.plates import SECTIONS_KEPT, web_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.section import Section, Shape

_LEAST_PSI = -3.0


@dataclass(frozen=True)
class WebPanels:
    """Sizes are (station,) in metres, and stresses (combination, station) in the gross section.

    Longitudinal stiffeners, openings and a taper are not in them.
    """

    has_web: Flags
    """As `web_of` has it. Elsewhere the stresses are zero, and the sizes are 1 to keep the arrays finite."""
    length: Floats
    """The spacing of the transverse stiffeners. Infinite with none."""
    depth: Floats
    """Clear between the flanges, with no fillets."""
    t: Floats
    sigma: Floats
    """σ1, the greatest compression at an edge of any web, from N, My and Mz. Zero where all is in tension."""
    psi: Floats
    """The stress at that web's other edge over σ1: 1 in pure compression, -1 in bending, and no less than -3."""
    tau: Floats
    """The mean shear stress, with that of torsion in a box. Not negative."""

    @property
    def aspect(self) -> Floats:
        return self.length / self.depth


def web_panels(bar: SteelView, forces: Forces) -> WebPanels:
    return forces.derived(_web_panels, bar)


def _web_panels(bar: SteelView, forces: Forces) -> WebPanels:
    count, depth, t, per_torque = bar.bars.each_section(_sizes).T
    has_web = count > 0
    spacing = bar.bars.each_setting(lambda design: design.stiffeners.spacing if design.stiffeners else None)

    from_y, from_z = np.moveaxis(bar.bars.each_section(_unit_pressures), 0, -1)[..., None, :]
    pressures = (from_y * forces.My + from_z * forces.Mz - forces.N / bar.A) * has_web
    greater, lesser = pressures.max(axis=1), pressures.min(axis=1)
    sigma = np.maximum(greater.max(axis=0), 0.0)
    other = np.where(greater[0] >= greater[1], lesser[0], lesser[1])
    psi = np.divide(np.maximum(other, _LEAST_PSI * sigma), sigma, out=np.full_like(sigma, _LEAST_PSI), where=sigma > 0)

    tau = has_web * np.abs(forces.Vz) / (np.maximum(count, 1) * depth * t) + np.abs(forces.T) * per_torque
    return WebPanels(has_web, np.where(np.isnan(spacing), np.inf, spacing), depth, t, sigma, psi, tau)


def _sizes(section: Section) -> tuple[float, float, float, float]:
    """The count of webs, their depth and thickness, and their mean shear stress under a unit torque."""
    web = web_of(section)
    if web is None:
        return 0.0, 1.0, 1.0, 0.0
    boxed = Shape.RHS in (section.shape, *(chord.section.shape for chord in section.chords))
    return web.count, web.depth, web.thickness, boxed / section.Wt


@lru_cache(SECTIONS_KEPT)
def _unit_pressures(section: Section) -> Floats:
    """(moment, web, edge): the compression from My = 1 and from Mz = 1, in the two outer webs."""
    web = web_of(section)
    if web is None:
        return np.zeros((2, 2, 2))
    edges = np.array(web.edges).reshape(-1, 2, 2)
    outer = edges[np.argsort(edges[:, 0, 0])[[0, -1]]]
    gradients = np.linalg.inv([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])[::-1]
    return np.asarray(np.einsum("mk,wek->mwe", gradients, outer))
