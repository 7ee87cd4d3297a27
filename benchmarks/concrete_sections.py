"""Runs the concrete section engine beside structuralcodes: python benchmarks/concrete_sections.py"""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.mechanics.concrete.resistance import moment_capacity, ray_utilisation
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.mechanics.sections.outlines import circle
from ifccheck.mechanics.sections.plane import moments_of, shifted
from ifccheck.model.arrays import Floats

SHAPES = ("rectangle", "tee", "ell", "hollow", "circle")
CAPACITIES = 12
FINE_MESH = 0.0005
"""For comparing values. The default mesh, which is timed, is off by up to 2 %."""


def random_section(shape: str, random: np.random.Generator) -> tuple[ReinforcedSection, ConcreteLaw]:
    """Unequal bars at 40 mm from the faces; one concrete in three is of high strength."""
    b, h = random.uniform(0.3, 0.6), random.uniform(0.4, 0.9)
    box = shapely.box(0, 0, b, h)
    polygon = {
        "rectangle": box,
        "tee": box | shapely.box(-b, h - 0.15, 2 * b, h),
        "ell": box | shapely.box(0, h - 0.2, 2 * b, h),
        "hollow": box - box.buffer(-0.1),
        "circle": shapely.Polygon(circle(h)),
    }[shape].simplify(0)
    outline = (tuple(np.array(ring.coords)[:-1] for ring in (polygon.exterior, *polygon.interiors)),)
    centroid = moments_of(outline).centroid
    corners = shapely.get_coordinates(polygon.buffer(-0.04, join_style="mitre").exterior)[:-1] - centroid
    y, z = corners[:: max(len(corners) // 8, 1)].T
    area = np.pi / 4 * random.choice([0.012, 0.016, 0.02, 0.025], len(y)) ** 2
    fyd = random.uniform(350e6, 480e6)
    steel = SteelLaw(200e9, fyd, fyd, float(random.choice([0.01, 0.045])))
    high_strength = random.random() < 1 / 3
    concrete = ConcreteLaw(46e6, 0.0024, 0.0027, 1.45) if high_strength else ConcreteLaw(random.uniform(12e6, 30e6))
    return ReinforcedSection(shifted(outline, -centroid), y, z, area, [steel] * len(y)), concrete


def peer_of(section: ReinforcedSection, concrete: ConcreteLaw, **options: float) -> BeamSection:
    """The same section in structuralcodes, in N and mm."""
    shell, *holes = (1e3 * ring for ring in section.outline[0])
    law = ParabolaRectangle(concrete.peak / 1e6, -concrete.strain_peak, -concrete.strain_ultimate, concrete.exponent)
    geometry = SurfaceGeometry(shapely.Polygon(shell, holes), GenericMaterial(2400, law), concrete=True)
    for y, z, area, steel in zip(section.y, section.z, section.area, section.steel_laws, strict=True):
        material = GenericMaterial(7850, ElasticPlastic(steel.E / 1e6, steel.tension / 1e6, eps_su=steel.limit_strain))
        geometry = add_reinforcement(geometry, (1e3 * y, 1e3 * z), 2e3 * (area / np.pi) ** 0.5, material)
    return BeamSection(geometry, integrator="fiber", **options)


def peer_capacity(peer: BeamSection, N: float, tilt: float) -> Floats:
    """N, My and Mz at failure with the neutral axis at that tilt, in the units and signs of ifccheck."""
    found = peer.section_calculator.calculate_bending_strength(theta=tilt, n=N)
    return np.array([N, -found.m_y / 1e3, found.m_z / 1e3])


def random_loads(
    section: ReinforcedSection, concrete: ConcreteLaw, random: np.random.Generator, count: int
) -> list[tuple[float, float]]:
    """Pairs of N and an angle. They stay short of domain 5, where structuralcodes does not turn about point C."""
    squash = concrete.peak * moments_of(section.outline).A
    least = 0.1 * section.area.sum() * section.steel_laws[0].tension
    return list(zip(random.uniform(-0.4 * squash, least, count), random.uniform(0, 2 * np.pi, count), strict=True))


def seconds(work: Callable[[], object]) -> float:
    """The least processor time of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def measure(shape: str, random: np.random.Generator) -> str:
    """Every run starts from a fresh section, so both programs pay for their set-up."""
    section, concrete = random_section(shape, random)
    loads = random_loads(section, concrete, random, CAPACITIES)

    def fibres(**options: float) -> Floats:
        peer = peer_of(section, concrete, **options)
        return np.array([peer_capacity(peer, *load) for load in loads]).T

    def one_by_one() -> object:
        fresh = replace(section)
        return [moment_capacity(fresh, concrete, *load) for load in loads]

    def together(forces: Floats) -> Floats:
        return ray_utilisation(replace(section), concrete, *forces)

    forces = fibres(mesh_size=FINE_MESH)
    many = random.normal(size=(3, 100_000)) * np.abs(forces).max(axis=1)[:, None]
    peer, single, batch = (seconds(work) / CAPACITIES for work in (fibres, one_by_one, partial(together, forces)))
    return (
        f"| {shape} | {1e3 * peer:.1f} ms | {1e3 * batch:.2f} ms (1/{peer / batch:.0f}) "
        f"| {1e3 * single:.2f} ms (1/{peer / single:.0f}) | {10 * seconds(partial(together, many)):.1f} µs "
        f"| {100 * np.abs(together(forces) - 1).max():.2f} % |"
    )


def main() -> None:
    random = np.random.default_rng(1)
    print(f"| Section | Fibre method | {CAPACITIES} in one call | One a call | 100,000 in one call | Difference |")
    for shape in SHAPES:
        print(measure(shape, random))


if __name__ == "__main__":
    main()
