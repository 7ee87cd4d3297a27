import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from ifccheck.analysis.derived.takedown import Takedown, add_slab_strips
from ifccheck.mechanics.sections import build_section
from ifccheck.model.building import Derivation, Panel, PanelKind
from ifccheck.model.frame import RIGID, Bar, Frame, Support
from ifccheck.model.loads import DOWN, LineLoad, NodeLoad, PointLoad
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Dimensions, Shape

CONCRETE = build_section("300x300", Shape.RECTANGLE, Dimensions(0.3, 0.3))
STEEL = build_section("I 300", Shape.I, Dimensions(0.3, 0.15, 0.007, 0.011))
ANGLE = build_section("L 80", Shape.ANGLE, Dimensions(0.08, 0.08, 0.008, 0.008))
LEVEL = 3.0
"""Of the beams' axes. A slab of 0.2 m on them has its middle at SLAB."""
SLAB = LEVEL + 0.25


class Scene:
    """Bars and panels, which can be turned about Z and moved far from the origin."""

    def __init__(self, angle=0.0):
        self.turn = Rotation.from_euler("z", angle).as_matrix()
        self.shift = np.array([4e5, 5e6, 100.0]) * bool(angle)
        self.nodes, self.bars, self.panels, self.supports = {}, [], [], []

    def place(self, points):
        return np.array(points, dtype=float) @ self.turn.T + self.shift

    def bar(self, start, end, section=CONCRETE, **more):
        ends = [(*point, LEVEL)[:3] for point in (start, end)]
        nodes = tuple(self.nodes.setdefault(point, len(self.nodes)) for point in ends)
        start, end = self.place(ends)
        x = (end - start) / np.linalg.norm(end - start)
        y = self.turn[:, 1] if abs(x[2]) > 0.99 else np.cross([0, 0, 1], x) / np.hypot(*x[:2])
        axes, index = np.array([x, y, np.cross(x, y)]), len(self.bars)
        elasticity = Elasticity(30e9, 12.5e9, 2500, 1e-5)
        self.bars.append(Bar(nodes, start, end, axes, section, elasticity, member=index, stick=index, **more))
        return index

    def column(self, x, y, top=SLAB):
        index = self.bar((x, y, 0), (x, y, top))
        self.supports.append(Support(self.bars[index].nodes[0], RIGID))
        return index

    def ring(self, length, width, **more):
        corners = [(0, 0), (length, 0), (length, width), (0, width)]
        return [self.bar(corners[index], corners[(index + 1) % 4], **more) for index in range(4)]

    def panel(self, kind, outline, holes=(), thickness=0.2, **more):
        outline = self.place(outline)
        normal = np.cross(outline[1] - outline[0], outline[2] - outline[1])
        holes, name = tuple(map(self.place, holes)), f"panel {len(self.panels)}"
        self.panels.append(
            Panel(name, name, kind, outline, normal / np.linalg.norm(normal), thickness, 1, holes, **more)
        )
        return len(self.panels) - 1

    def slab(self, *box, z=SLAB, holes=(), **more):
        rings = [[(x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z)] for x0, y0, x1, y1 in (box, *holes)]
        return self.panel(PanelKind.FLOOR, rings[0], rings[1:], **more)

    def wall(self, start, end, bottom, top, **more):
        return self.panel(PanelKind.WALL, [(*start, bottom), (*end, bottom), (*end, top), (*start, top)], **more)

    def finish(self):
        self.d = Derivation(
            Frame(self.place(list(self.nodes) or np.zeros((0, 3))), tuple(self.bars), tuple(self.supports))
        )
        add_slab_strips(self.d, self.panels)
        self.takedown = Takedown(self.d, self.panels, lambda bar: f"bar {bar.stick}")
        return self

    def points(self, panel, bar):
        """Unit pressure as rows of (x, force) on a bar."""
        rows = [(0.0, 0.0)]
        for load in self.takedown.loads(panel, DOWN):
            if isinstance(load, PointLoad) and load.bar == bar:
                rows.append((load.x, -load.value[2]))
            elif isinstance(load, LineLoad) and load.bar == bar:
                x = np.linspace(*load.x, 401)[1::2]
                rows += zip(x, -np.interp(x, load.x, load.values[:, 2]) * np.ptp(load.x) / 200, strict=True)
        return np.array(rows)

    def force(self, panel, bar):
        return self.points(panel, bar)[:, 1].sum()

    def moment(self, panel, bar):
        """At the middle of a simple span."""
        x, force = self.points(panel, bar).T
        return force @ np.minimum(x, self.d.frame.bars[bar].length - x) / 2

    def ground(self, panel):
        return -sum(load.value[2] for load in self.takedown.loads(panel, DOWN) if isinstance(load, NodeLoad))


@pytest.fixture(params=[0.0, 0.65])
def scene(request):
    return Scene(request.param)


def near(value, rel=0.01):
    return pytest.approx(value, rel=rel, abs=1e-3)


@pytest.mark.parametrize("girder_level", [LEVEL, LEVEL - 0.3])
def test_joists_take_their_whole_strip_and_girders_nothing(scene, girder_level):
    girders = [scene.bar((0, y, girder_level), (6, y, girder_level), STEEL) for y in (0, 5)]
    joists = [scene.bar((x, 0), (x, 5), STEEL) for x in (0, 1.5, 3, 6)]
    scene.bar((3, 0, LEVEL + 0.1), (6, 5, LEVEL + 0.1), ANGLE)
    scene.bar((0, 2, SLAB + 0.25), (6, 2, SLAB + 0.25))
    slab = scene.slab(0, 0, 6, 5)
    scene.finish()
    for joist, width in zip(joists, (0.75, 1.5, 2.25, 1.5), strict=True):
        assert scene.force(slab, joist) == near(5 * width)
        assert scene.moment(slab, joist) == near(width * 25 / 8)
    assert [scene.force(slab, girder) for girder in girders] == near([0, 0])
    assert len(scene.takedown.loads(slab, DOWN)) == 4
    assert not scene.d.doubts


def test_a_two_way_bay_gives_triangles_and_trapezoids(scene):
    long, short, *_ = scene.ring(6, 4)
    slab = scene.slab(0, 0, 6, 4)
    scene.finish()
    assert (scene.force(slab, long), scene.force(slab, short)) == near((8, 4))
    assert scene.moment(slab, short) == near(2 * 16 / 12, 0.02)
    assert scene.moment(slab, long) == near(2 * (3 * 36 - 4 * 4) / 24, 0.02)
    areas = {part.carrier: part.area for part in scene.takedown.tributaries(slab)}
    assert areas == near({"bar 0": 8, "bar 1": 4, "bar 2": 8, "bar 3": 4})


def test_a_bay_cut_into_pieces_is_carried_as_one(scene):
    beams = scene.ring(6, 6)
    pieces = [scene.slab(x, y, x + 2, y + 2) for x in (0, 2, 4) for y in (0, 2, 4)]
    scene.finish()
    assert [sum(scene.force(piece, beam) for piece in pieces) for beam in beams] == near([9] * 4)


def test_planks_span_along_their_length(scene):
    beams = scene.ring(6, 6)
    planks = [scene.slab(x, 0, x + 1.2, 6) for x in np.arange(5) * 1.2]
    scene.finish()
    assert [sum(scene.force(plank, beam) for plank in planks) for beam in beams] == near([18, 0, 18, 0])


def test_a_stated_span_is_followed(scene):
    beams = scene.ring(6, 4)
    slab = scene.slab(0, 0, 6, 4, span=scene.turn[:, 0])
    assert [scene.finish().force(slab, beam) for beam in beams] == near([0, 12, 0, 12])


def test_a_slab_between_the_beams_sides_is_carried(scene):
    beams = scene.ring(4, 4)
    slab = scene.slab(0.15, 0.15, 3.85, 3.85, z=LEVEL)
    scene.finish()
    assert [scene.force(slab, beam) for beam in beams] == near([3.7**2 / 4] * 4)


@pytest.mark.parametrize(("overhang", "doubts"), [(1.5, 0), (4.0, 1)])
def test_an_overhang_goes_to_the_edge_beam_and_a_long_one_is_doubted(scene, overhang, doubts):
    edge = scene.bar((0, 0), (4, 0))
    scene.bar((0, 4), (4, 4))
    for x in (0, 4):
        scene.bar((x, -0.15), (x, 4))
    slab = scene.slab(0, -overhang, 4, 4)
    scene.finish()
    assert scene.force(slab, edge) == near(4 + 4 * overhang, 0.02)
    assert [doubt.bars for doubt in scene.d.doubts] == [(edge,)] * doubts


def test_an_opening_relieves_the_beam_beside_it(scene):
    beams = scene.ring(9, 4)
    slab = scene.slab(0, 0, 9, 4, holes=[(3, 0.5, 6, 1.5)])
    scene.finish()
    assert [scene.force(slab, beam) for beam in beams] == near([15, 0, 18, 0])


def test_a_pitched_roof_loads_its_purlins_by_true_area(scene):
    purlins = [scene.bar((0, y, 3 + 0.75 * y), (5, y, 3 + 0.75 * y), STEEL) for y in (0, 2, 4)]
    rafter = scene.bar((0, 0, 2.6), (0, 4, 5.6), STEEL)
    roof = scene.panel(
        PanelKind.FLOOR, [(0, 0, 3.2), (5, 0, 3.2), (5, 4, 6.2), (0, 4, 6.2)], thickness=0.02, stiff=False
    )
    scene.finish()
    assert [scene.force(roof, bar) for bar in (*purlins, rafter)] == near([6.25, 12.5, 6.25, 0])
    suction = scene.panels[roof].normal
    total = sum(load.values.mean(axis=0)[:3] * np.ptp(load.x) for load in scene.takedown.loads(roof, suction))
    assert total == pytest.approx(25 * suction, abs=1e-6)


def test_a_finish_goes_with_the_slab_under_it(scene):
    beams = scene.ring(9, 4)
    scene.slab(0, 0, 9, 4)
    finish = scene.slab(0, 0, 9, 3, z=SLAB + 0.125, thickness=0.05)
    scene.finish()
    assert [scene.force(finish, beam) for beam in beams] == near([18, 0, 9, 0])
    assert not scene.d.doubts


def test_a_ground_floor_and_its_walls_go_to_the_ground(scene):
    scene.ring(4, 4)
    slab, wall = scene.slab(0, 0, 4, 4, on_ground=True), scene.wall((1, 2), (3, 2), SLAB + 0.1, SLAB + 3.1)
    scene.finish()
    assert (scene.ground(slab), scene.ground(wall)) == near((16, 6))


def test_a_floor_in_the_air_is_reported_as_lost(scene):
    beams = scene.ring(4, 4)
    slab = scene.slab(0, 0, 4, 4, z=9)
    scene.finish()
    assert scene.takedown.lost(slab) == near(16)
    assert not scene.takedown.loads(slab, DOWN)
    assert [doubt.bars for doubt in scene.d.doubts] == [tuple(beams)]
    assert "16.0 m²" in str(scene.d.warnings[0])


def test_a_gable_wall_with_a_window_weighs_on_its_beam(scene):
    beam = scene.bar((0, 0), (6, 0))
    window = [(2.5, 0, 3.5), (3.5, 0, 3.5), (3.5, 0, 4.5), (2.5, 0, 4.5)]
    wall = scene.panel(PanelKind.WALL, [(0, 0, 3.15), (6, 0, 3.15), (3, 0, 6.15)], [window])
    scene.finish()
    assert scene.force(wall, beam) == near(8, 1e-6)
    assert scene.moment(wall, beam) == near(3 * 36 / 12 - (1.5 - 0.125), 0.02)


def test_stacked_bearing_walls_bring_their_floors_to_the_beam_under_them(scene):
    beam = scene.bar((0, 0), (6, 0))
    for bottom in (3.15, 6.15):
        scene.wall((0, 0), (6, 0), bottom, bottom + 2.8, bearing=True)
    scene.wall((0, 4), (6, 4), 0, 9.15, bearing=True)
    scene.wall((0, 2), (6, 2), 6.15, 8.95)
    slabs = [scene.slab(0, 0, 6, 4, z=z) for z in (6.05, 9.05)]
    scene.finish()
    for slab in slabs:
        assert (scene.force(slab, beam), scene.ground(slab), scene.moment(slab, beam)) == near((12, 12, 9))
    assert [scene.force(wall, beam) for wall in range(4)] == near([16.8, 16.8, 0, 8.4])


def test_a_beam_in_the_top_of_a_bearing_wall_takes_the_floor(scene):
    beam = scene.bar((0, 0), (6, 0))
    for y in (0, 4):
        scene.wall((0, y), (6, y), 0, 3.15, bearing=True)
    slab = scene.slab(0, 0, 6, 4)
    scene.finish()
    assert (scene.force(slab, beam), scene.ground(slab)) == near((12, 12))


@pytest.mark.parametrize(("x", "shares"), [(2.0, [0, 12, 0]), (2.5, [0, 9, 3])])
def test_a_partition_goes_to_the_joists_by_the_lever_rule(scene, x, shares):
    joists = [scene.bar((at, 0), (at, 6), STEEL) for at in (0, 2, 4)]
    scene.slab(0, 0, 4, 6)
    wall = scene.wall((x, 1), (x, 5), SLAB + 0.1, SLAB + 3.1)
    scene.finish()
    assert [scene.force(wall, joist) for joist in joists] == near(shares)


def test_a_wall_with_nothing_under_it_spans_to_its_columns(scene):
    columns = [scene.column(x, 0, top=6) for x in (0, 5)]
    wall = scene.wall((0.15, 0), (4.85, 0), 3, 5)
    scene.finish()
    assert [scene.force(wall, column) for column in columns] == near([4.7, 4.7])


def test_a_facade_that_passes_floors_rests_on_each(scene):
    beams = [scene.bar((0, 0, z), (6, 0, z)) for z in (3, 6)]
    wall = scene.wall((0, -0.2), (6, -0.2), 0, 8)
    scene.finish()
    assert [scene.ground(wall), *(scene.force(wall, beam) for beam in beams)] == near([6 * 3.15, 18, 6 * 1.85])


def test_a_flat_slab_gives_its_strips_the_fixed_end_moments_of_an_equivalent_frame(scene):
    for x in (0, 6, 12):
        for y in (0, 5, 10):
            scene.column(x, y, top=6)
    slab = scene.slab(0, 0, 12, 10)
    frame = scene.finish().d.frame
    assert len(frame.bars) == 9 + 12
    edge, centre = scene.place([(0, 5, SLAB), (6, 5, SLAB)])
    index = next(i for i, bar in enumerate(frame.bars) if np.allclose([bar.start, bar.end], [edge, centre], 0, 1e-6))
    x, force = scene.points(slab, index).T
    loads = scene.takedown.loads(slab, DOWN)
    couple = sum(
        on.value[3:] @ scene.turn[:, 1] for on in loads if isinstance(on, PointLoad) and (on.bar, on.x) == (index, 0)
    )
    assert force @ (x * (6 - x) ** 2) / 36 + couple == near(5 * 36 / 12, 0.02)
    areas = {part.carrier: part.area for part in scene.takedown.tributaries(slab)}
    assert areas["bar 4"] == near(30, 0.08)


def test_columns_with_beams_get_no_strips(scene):
    for y in (0, 5):
        scene.bar((0, y), (6, y))
        for x in (0, 6):
            scene.column(x, y, top=LEVEL)
    scene.slab(0, 0, 6, 5)
    assert len(scene.finish().d.frame.bars) == 6


@pytest.mark.parametrize("angle", [0.3, np.pi / 2, 2.2])
def test_turning_an_irregular_floor_changes_no_load(angle):
    def effects(scene):
        beams = [*scene.ring(7, 5), scene.bar((3, 0), (4, 5))]
        scene.slab(-1, -0.5, 7.2, 5, holes=[(1, 1, 2, 3)])
        scene.wall((0.5, 4), (6, 1), SLAB + 0.1, SLAB + 3)
        scene.finish()
        return [(scene.force(panel, beam), scene.moment(panel, beam)) for panel in (0, 1) for beam in beams]

    assert np.array(effects(Scene(angle))) == pytest.approx(np.array(effects(Scene())), rel=1e-5, abs=1e-5)


def test_a_flight_of_stairs_rests_on_its_landings(scene):
    lower, upper = scene.bar((-0.5, 0), (-0.5, 1)), scene.bar((3.5, 0, 5), (3.5, 1, 5))
    scene.slab(-1, 0, 0, 1)
    scene.slab(3, 0, 4, 1, z=SLAB + 2)
    flight = scene.panel(PanelKind.FLOOR, [(0, 0, SLAB), (3, 0, SLAB + 2), (3, 1, SLAB + 2), (0, 1, SLAB)])
    scene.finish()
    assert [scene.force(flight, beam) for beam in (lower, upper)] == near([13**0.5 / 2] * 2)
    assert not scene.d.doubts


def test_a_light_landing_takes_nothing_from_a_wall_that_passes_it(scene):
    beam = scene.bar((0, 0), (4, 0))
    scene.bar((0, 1, 5), (4, 1, 5))
    scene.slab(0, 0.1, 4, 2, z=5.25, stiff=False)
    wall = scene.wall((0, 0), (4, 0), 3.15, 7.15)
    assert scene.finish().force(wall, beam) == near(16)


def test_columns_whose_girders_lie_under_the_joists_get_no_floor_and_no_strips(scene):
    for x in (0, 6):
        scene.bar((x, 0, LEVEL - 0.3), (x, 6, LEVEL - 0.3), STEEL)
        scene.column(x, 0, top=6)
        scene.column(x, 6, top=6)
    joists = [scene.bar((0, y), (6, y), STEEL) for y in (1, 3, 5)]
    slab = scene.slab(0, 0, 6, 6)
    scene.finish()
    assert len(scene.d.frame.bars) == 9
    assert [scene.force(slab, joist) for joist in joists] == near([12] * 3)


def test_joists_that_run_on_not_quite_in_line_still_make_one_way_bays(scene):
    scene.bar((0, 0), (0, 4), STEEL)
    joists = [scene.bar((x, y + x / 6000), (x + 6, y + x / 6000), STEEL) for x in (0, 6) for y in (0, 2, 4)]
    slab = scene.slab(0, 0, 12, 4)
    scene.finish()
    assert [scene.force(slab, joist) for joist in joists] == near([6, 12, 6] * 2, 0.003)
