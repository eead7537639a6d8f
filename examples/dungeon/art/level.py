"""Furnishes and lights the plan. Places are in tiles."""
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from . import plan
from .catalog import FIGURE
from .fields import Field
from .surface import TILE, Point
from .tiled import FLIP_X, FOLDER, Map, Property, Tileset

COOKIE = Path(FOLDER, "grate.png")
Places = dict[str, Sequence[Point]]

INLAYS: Places = {
    "mosaic": [(18, 13)], "carpet": [(19, 5)], "rug": [(19, 17), (36, 22)],
    "runes": [(5, 13)], "sill": [(12, 14), (28, 14), (15, 4), (25, 4), (28, 4)],
    "moss 0": [(13, 12), (28, 17), (9, 17), (3, 4), (3, 23), (35, 14)],
    "moss 1": [(25, 17), (1, 9), (37, 11), (8, 3), (13, 23), (30, 12)],
}
LITTER: Places = {
    "puddle 0": [(32, 16), (13, 16), (9, 23), (6, 4)], "puddle 1": [(34, 13), (2, 17), (29, 14), (22, 22)],
    "rubble 0": [(15, 12), (25, 16), (37, 15), (4, 9), (10, 5), (17, 24), (30, 17)],
    "rubble 1": [(22, 18), (13, 15), (7, 9), (36, 16), (5, 6), (12, 6), (7, 22), (24, 11)],
    "bones 0": [(11, 13), (3, 12), (11, 21), (2, 6)], "bones 1": [(8, 16), (10, 12), (4, 18), (12, 22)],
    "straw": [(30, 7), (34, 4), (36, 7), (29, 24)],
    "coins 0": [(17, 4), (21, 4), (22, 3)], "coins 1": [(16, 5), (22, 5), (16, 3)],
}
HANGINGS: Places = {
    "red banner": [(17, 9), (22, 9), (18, 1), (21, 1), (16, 19), (23, 19)],
    "blue banner": [(33, 19)],
    "niche": [(2, 7), (3, 7), (8, 7), (10, 7), (8, 19)], "chains": [(23, 9), (10, 19), (12, 19), (28, 19)],
    "ivy 0": [(13, 9), (29, 9), (33, 9), (38, 9), (4, 0), (10, 1), (12, 12)],
    "ivy 1": [(28, 9), (32, 9), (37, 9), (27, 12), (26, 9), (8, 0), (2, 1), (4, 19)],
    "cobweb": [(1, 7), (28, 1), (3, 19)],
}
PROPS: Places = {
    "pillar": [(15.6, 13.2), (24.4, 13.2), (15.6, 16.9), (24.4, 16.9), (3.6, 13.2), (9.4, 13.2), (3.6, 17.6),
               (16.6, 7.9), (23.4, 7.9)],
    "broken pillar": [(9.4, 17.6), (36.6, 17.4), (30.4, 13.2)],
    "statue": [(33.5, 12.6), (15.8, 4.1), (24.2, 4.1), (14.5, 22)],
    "tomb": [(2.1, 15.1), (10.9, 10.5)], "robbed tomb": [(2.2, 10.6)],
    "crate 0": [(28.6, 4.1), (31.5, 6), (33.5, 7.6), (37.4, 4.1), (38.4, 5.2), (24.4, 22.1)],
    "crate 1": [(29.6, 4.2), (32.45, 6), (38.4, 4.1), (35.6, 5.6), (28.6, 8.9), (38.4, 24.9)],
    "mushrooms 0": [(2.7, 4.2), (9.2, 6.8), (38.2, 18.6), (3.7, 24.6)],
    "mushrooms 1": [(6.6, 2.9), (13.4, 5.7)],
    "crystals 0": [(4.8, 3.6)], "crystals 1": [(10.8, 4.2)],
    "torch": [(14.3, 11), (25.7, 11), (32.6, 3), (36.4, 3), (21.9, 21), (34.5, 21), (9.5, 21), (29.4, 21)],
    "candles": [(1.6, 12.4), (7.8, 9.7), (33.1, 23.55), (13.6, 22.1), (34.5, 7.4)],
}
# Casters and fires block no feet, so each stands on a very low wall of this width and depth.
FOOTINGS = {"barrel": (0.7, 0.5), "urn": (0.5, 0.4), "sacks": (0.8, 0.5), "table": (1.9, 1.0),
            "brazier": (0.6, 0.4), "ghost fire": (0.6, 0.4), "treasure": (1.1, 0.7),
            "blue crystals": (0.9, 0.4)}
FOOTED: Places = {
    "barrel": [(26.5, 12.1), (30.7, 3.9), (31.5, 4.1), (38.3, 7.8), (38.2, 8.7), (28.6, 21.9), (13.6, 18.7)],
    "urn": [(13.6, 11.9), (25.6, 11.8), (14.4, 18.8), (11.4, 18.7), (15.5, 8.7), (24.5, 8.7), (17.6, 21.8)],
    "sacks": [(36.3, 3.9), (29.7, 8.8), (37.4, 24.8), (26.3, 18.7)],
    "table": [(33, 23.5)],
    "brazier": [(18, 13.3), (22, 13.3), (18, 6.6), (22, 6.6)],
    "ghost fire": [(11.1, 14), (4.6, 11.3)],
    "blue crystals": [(20, 8.7)],
    "treasure": [(20, 4.7)],
}
# Fires that differ from their tile.
OVERRIDES: dict[Point, dict[str, Property]] = {
    (18, 6.6): {"radius": 150, "intensity": 0.9}, (22, 6.6): {"radius": 150, "intensity": 0.9},
    (14.3, 11): {"radius": 90, "intensity": 0.8}, (25.7, 11): {"radius": 90, "intensity": 0.8},
}
# The guards' shadows are traced from their art. These heights give the fox's a tail, a snout and ears.
FOX_SIDE = "0,7,11,13,13,12,11,15,18,20,25,25,22,22,22,21,20,19,17,0,0,0,0,0"
FOX_FRONT = "0,0,0,0,0,11,16,17,20,25,23,21,21,23,25,20,17,16,11,0,0,0,0,0"
# Each is a loop, which starts where its guard does.
ROUNDS: Places = {
    "hall": [(26.6, 15.3), (22.6, 15), (22.4, 17.6), (17.4, 17.6), (16.6, 15), (14.6, 15.4), (14.6, 17.6),
             (15.6, 18.3),
             (24.9, 18.3), (26, 16.2), (31, 16.4), (31, 15)],
    "vault": [(25.6, 5.9), (21.3, 5.6), (20.6, 7.2), (19.4, 7.2), (18.7, 5.6), (16.5, 5.6), (18.7, 5.4),
              (21.3, 5.4), (27, 6), (30, 7), (27, 6.2)],
    "crypt": [(7, 17.6), (4.6, 17.6), (4.6, 12.4), (8.4, 12.4), (8.4, 17.6)],
    "gallery": [(12, 23.8), (31, 24.2), (31, 23.7), (6, 23.2), (6, 23.8)],
}


def _stamps(level: Map, places: Places) -> Field:
    cells = np.zeros(plan.SOLID.shape, np.int64)
    for name, spots in places.items():
        for index, (x, y) in enumerate(spots):
            stamp = level.gids[name]
            if index % 2 and name[-1].isdigit():
                stamp = stamp[:, ::-1] + FLIP_X
            cells[int(y):, int(x):][:stamp.shape[0], :stamp.shape[1]] = stamp
    return cells


def _lay_tiles(level: Map) -> None:
    rows, columns = np.indices(plan.SOLID.shape)
    floor = np.zeros(plan.SOLID.shape, int)
    for material in plan.MATERIALS:
        patch = level.gids[material]
        floor += plan.floor(material) * patch[rows % len(patch), columns % len(patch)]
    level.tile_layer("Floor", floor)
    level.tile_layer("Inlays", _stamps(level, INLAYS))
    level.tile_layer("Litter", _stamps(level, LITTER))
    level.tile_layer("Shade", level.gids["shade"])
    level.tile_layer("Walls", level.gids["walls"])
    level.tile_layer("Hangings", _stamps(level, HANGINGS))


def _furnish(level: Map) -> None:
    level.object_layer("Things")
    for name, spots in (PROPS | FOOTED).items():
        for index, (x, y) in enumerate(spots):
            flip = index % 2 == 1 and name in ("torch", "brazier", "ghost fire", "candles", "sacks")
            level.stand(name, x, y, name.rstrip(" 01"), "", flip, **OVERRIDES.get((x, y), {}))
    level.stand("portcullis", 20, 11)
    level.stand("stairs", 37, 21)
    level.stand("cracked wall", 6, 9)
    level.stand("door", 20, 21)
    level.stand("door", 31, 21)
    level.stand("open door", 36, 11, "door")
    level.stand("open door", 6, 21, "door")


def _people(level: Map) -> None:
    things = level.layer
    level.object_layer("Rounds", "#e05050")
    paths = {name: level.path(f"{name} round", route) for name, route in ROUNDS.items()}
    for name, path in paths.items():
        # The guards' mask is 2 and their beams' is 1, so that nobody shadows their own lantern.
        start = ROUNDS[name][0]
        level.point(f"{name} lantern", "light", *start, path=path, speed=34, turn=True, mask=1, cone=38,
                    color="#ffe0a0", intensity=1.2, radius=170, height=34, size=2, flicker=0.08)
        level.point(f"{name} lantern's glow", "light", *start, path=path, speed=34, shadows=False,
                    color="#ffc880", intensity=0.5, radius=48, height=50)
    level.layer = things
    for name, path in paths.items():
        x, y = ROUNDS[name][0]
        level.stand("guard", x, y + 0.75, "guard", "caster", path=path, speed=34, turn=True, height=26,
                    wake=30, mask=2)
    level.stand("fox", 20, 15.35, "fox", "player", mask=FIGURE, curve_a=FOX_SIDE, curve_b=FOX_FRONT,
                height=25, wake=44, speed=105)


def _unseen(level: Map) -> None:
    level.object_layer("Footings", "#909090")
    for name, spots in FOOTED.items():
        width, depth = FOOTINGS[name]
        for x, y in spots:
            level.area(f"under {name}", "wall", (x - width / 2, y - depth - 0.05, width, depth), True,
                       height=1)
    for left, width in ((19, 9), *((19.47 + bar / 4, 2) for bar in range(5)), (20.72, 9)):
        level.area("bar", "wall", (left, 10.7, width / TILE, 0.1))
    level.area("exit", "", (36.2, 21, 1.6, 0.7))

    level.object_layer("Lights", "#ffd040")
    level.point("moon", "light", 33.5, 15.3, color="#98b8ff", intensity=0.75, radius=105, height=150,
                falloff="none", cookie=COOKIE, direction=10)
    level.point("moon's glow", "light", 32.5, 14.6, color="#4068d8", intensity=0.6, radius=230, height=90,
                size=12)
    level.point("beam through the gate", "light", 20, 8.4, color="#2880ff", intensity=1.4, radius=215,
                height=70,
                direction=90, mask=1, cone=40, size=1)
    level.point("fill for figures", "sun", 1, 1, color="#8880a0", intensity=0.34, direction=290, mask=2,
                shadows=False)
    level.point("runes", "light", 6.5, 14.5, color="#3090ff", intensity=0.45, radius=100, height=20,
                flicker=0.15)
    level.point("crack", "light", 6, 9.2, color="#b058ff", intensity=0.7, radius=56, height=20)
    level.point("night air", "light", 37, 21.1, color="#90b0ff", intensity=1.1, radius=110, height=40)

    level.object_layer("Fog", "#a0d0ff")
    level.area("crypt fog", "fog", (-2, 7, 18, 14), color="#e8e8e8", density=0.9, grid=32, seed=11,
               wind_x=9, wind_y=-2)
    level.area("court mist", "fog", (25, 10, 17, 11), color="#909090", density=0.45, grid=32, seed=8,
               wind_x=-8, wind_y=2)
    level.area("hall mist", "fog", (10, 13.5, 20, 8), color="#585868", density=0.3, grid=32, seed=5,
               wind_x=8, wind_y=-1)


def build(tilesets: Sequence[Tileset]) -> Map:
    level = Map(plan.COLUMNS, plan.ROWS, tilesets, ambient="#303664", wall_glow=24, shadow_style="hard")
    _lay_tiles(level)
    _furnish(level)
    _people(level)
    _unseen(level)
    return level
