"""EH-80, articles 40 to 42, 44, 45, 47 and 51: detailing and behaviour in service."""

from ifccheck.codes.eh80.service import bar_ends, bond, cracking, deflection, floors, shapes, splices

CLAUSES = (
    bar_ends.steel_at_supports,
    bar_ends.hooks,
    bar_ends.stopping_bars,
    bar_ends.bundle_ends,
    splices.lap_length,
    splices.lap_gap,
    splices.lap_share,
    splices.lap_stirrups,
    splices.bundle_joints,
    splices.bundle_size,
    splices.mesh_laps,
    floors.cross_laps,
    splices.lap_welds,
    splices.butt_welds,
    bond.bond,
    cracking.cracking,
    deflection.instant_deflection,
    deflection.least_depth,
    floors.topping,
    floors.distribution_steel,
    floors.distribution_spacing,
    floors.end_moment,
    deflection.active_deflection,
    deflection.floor_depth,
    floors.block_cover,
    floors.aggregate,
    shapes.curved_bars,
    shapes.flange_bars,
    shapes.side_bars,
)
ALSO_COVERED = (
    ("40.1 (lengths)", "Shift of the moments, bond positions and anchorage lengths, by which each bar counts"),
    ("40.5", "Anchorage of meshes, where mesh is given"),
    ("41.1", "Laps whose centres are within lb count as one section"),
    ("42.2", "Bond strength"),
    ("45.1", "Deflections with unfactored loads and materials"),
    ("47.3 d (moments)", "Redistribution in floors, where redistribute is given"),
    ("47.3 e, f", "Shear in ribs, by article 39"),
)
MAKES_INCOMPLETE = (
    ("41.2 (studies)", "Laps of bars over 32 mm, of hooked ribbed bars or of bundles: they need a study"),
)
NOT_CHECKED = (
    ("40, 41 (settings)", "Anchorage and laps of bars from the settings: they have no ends"),
    ("40.3 (figure)", "Further limits and cross steel at anchorages: the figure is lost"),
    ("47.2", "Strength of filler blocks: it is found by tests"),
    ("47.3 c", "Walls of structural blocks as part of the rib: a reserve that counts only if its section holds them"),
    ("51.1 (corners)", "Bars round the corners of frames: the text gives no formula, and its figure is lost"),
)
