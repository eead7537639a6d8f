"""Furnishes and lights the plan. Places are in tiles."""
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from . import plan
from .fields import Field
from .surface import Point
from .tiled import FLIP_X, FOLDER, Map, Tileset

COOKIE = Path(FOLDER, "grate.png")
Places = dict[str, Sequence[Point]]

INLAYS: Places = {
    "mosaic": [(18, 13)], "carpet": [(19, 5)], "rug": [(19, 11), (19, 17), (36, 22)],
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
    "coins 0": [(17, 4), (21, 4), (22, 3)], "coins 1": [(16, 5), (21, 5), (19, 5), (16, 3)],
}
HANGINGS: Places = {
    "red banner": [(16, 9), (23, 9), (18, 1), (21, 1), (16, 19), (23, 19)],
    "blue banner": [(18, 9), (21, 9), (33, 19)],
    "niche": [(2, 7), (3, 7), (8, 7), (10, 7), (8, 19)], "chains": [(10, 19), (12, 19), (26, 9), (28, 19)],
    "ivy 0": [(13, 9), (29, 9), (33, 9), (38, 9), (4, 0), (10, 1), (12, 12)],
    "ivy 1": [(28, 9), (32, 9), (37, 9), (27, 12), (8, 0), (2, 1), (4, 19)],
    "cobweb": [(1, 7), (28, 1), (3, 19)],
}
PROPS: Places = {
    "pillar": [(15.5, 13.7), (24.5, 13.7), (15.5, 17.9), (24.5, 17.9), (3.6, 13.2), (9.4, 13.2), (3.6, 17.6),
               (16.6, 7.9), (23.4, 7.9)],
    "broken pillar": [(9.4, 17.6), (36.6, 17.4), (30.4, 13.2)],
    "statue": [(33.5, 12.6), (15.8, 4.1), (24.2, 4.1), (14.5, 22)],
    "tomb": [(2.1, 15.1), (10.9, 10.5)], "robbed tomb": [(2.2, 10.6)],
    "crate 0": [(28.6, 4.1), (31.5, 6), (33.5, 7.6), (37.4, 4.1), (38.4, 5.2), (24.4, 22.1)],
    "crate 1": [(29.6, 4.2), (32.45, 6), (38.4, 4.1), (35.6, 5.6), (28.6, 8.9), (38.4, 24.9)],
    "mushrooms 0": [(2.7, 4.2), (9.2, 6.8), (38.2, 18.6), (3.7, 24.6)],
    "mushrooms 1": [(6.6, 2.9), (13.4, 5.7)],
    "crystals 0": [(4.8, 3.6)], "crystals 1": [(10.8, 4.2)],
    "torch": [(14.7, 11), (25.3, 11), (33, 3), (21.9, 21), (34.5, 21), (9.5, 21)],
    "candles": [(1.6, 12.4), (7.8, 9.7), (33.1, 23.6), (13.6, 22.1)],
}
# Casters and fires block no feet, so each stands on a very low wall of this width and depth.
FOOTINGS = {"barrel": (0.7, 0.5), "urn": (0.5, 0.4), "sacks": (0.8, 0.5), "table": (1.9, 1.0),
            "brazier": (0.6, 0.4), "ghost fire": (0.6, 0.4), "treasure": (1.1, 0.7)}
FOOTED: Places = {
    "barrel": [(26.4, 11.9), (30.7, 3.9), (31.5, 4.1), (38.3, 7.8), (38.2, 8.7), (28.6, 21.9), (13.6, 18.7)],
    "urn": [(13.6, 11.9), (25.7, 11.7), (14.4, 18.8), (11.4, 18.7), (15.5, 8.7), (24.5, 8.7), (17.6, 21.8)],
    "sacks": [(36.3, 3.9), (29.7, 8.8), (37.4, 24.8), (26.3, 18.7)],
    "table": [(33, 23.5)],
    "brazier": [(17.6, 15.9), (22.5, 14.2), (18, 6.6), (22, 6.6)],
    "ghost fire": [(11.1, 14), (4.6, 11.3)],
    "treasure": [(20, 4.7)],
}
ROUNDS: dict[str, tuple[Sequence[Point], bool]] = {
    "hall": ([(26, 15.4), (23.2, 17), (22.4, 18.2), (17, 18.2), (22.4, 18.2), (23.2, 17), (26, 15.4),
              (31, 15.4)], True),
    "vault": ([(16.5, 5.6), (18.7, 5.6), (19.4, 7.6), (20.6, 7.6), (21.3, 5.6), (27, 6), (30, 6.9)], False),
    "crypt": ([(8.4, 12.4), (8.4, 17.6), (4.6, 17.6), (4.6, 12.4)], True),
    "gallery": ([(8, 23.6), (31, 24)], False),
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
        for x, y in spots:
            level.stand(name, x, y, name.rstrip(" 01"))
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
    paths = {name: level.path(f"{name} round", *route) for name, route in ROUNDS.items()}
    for name, path in paths.items():
        level.point(f"{name} lantern", "light", *ROUNDS[name][0][0], path=path, speed=34, turn=True,
                    color="#ffe0a0", intensity=1.3, radius=170, height=34, cone=38, size=2, flicker=0.08,
                    offset_x=15, offset_y=5)
    level.layer = things
    for name, path in paths.items():
        x, y = ROUNDS[name][0][0]
        level.stand("guard", x, y + 0.75, "guard", "caster", path=path, speed=34, turn=True, height=26,
                    wake=30)
    level.stand("fox", 20, 16.1, "fox", "player", height=27, wake=40, speed=105)


def _unseen(level: Map) -> None:
    level.object_layer("Footings", "#909090")
    for name, spots in FOOTED.items():
        width, depth = FOOTINGS[name]
        for x, y in spots:
            level.area(f"under {name}", "wall", (x - width / 2, y - depth - 0.05, width, depth), True,
                       height=1)
    for bar in range(6):
        level.area("bar", "wall", (19.15 + bar * 0.32, 10.9, 0.1, 0.1))
    level.area("exit", "", (36.2, 21, 1.6, 0.7))

    level.object_layer("Lights", "#ffd040")
    level.point("moon", "light", 33.5, 15.3, color="#98b8ff", intensity=1.3, radius=105, height=150,
                falloff="none", cookie=COOKIE, direction=10)
    level.point("moon's glow", "light", 32.5, 14.6, color="#4068d8", intensity=0.6, radius=230, height=90,
                size=12)
    level.point("runes", "light", 6.5, 14.5, color="#3090ff", intensity=0.9, radius=120, height=20,
                flicker=0.15)
    level.point("crack", "light", 6, 9.2, color="#b058ff", intensity=0.7, radius=56, height=20)
    level.point("night air", "light", 37, 21.1, color="#90b0ff", intensity=1.1, radius=110, height=40)

    level.object_layer("Fog", "#a0d0ff")
    level.area("crypt fog", "fog", (0, 8, 15.5, 12), style="bright", color="#b0c8d8", density=0.9, grid=32,
               seed=3,
               wind_x=7, wind_y=-2)
    level.area("court mist", "fog", (26, 10, 14, 10), style="bright", color="#a8b8d8", density=0.4, grid=28,
               seed=8,
               wind_x=-6, wind_y=2)
    level.area("hall smoke", "fog", (12, 9, 16, 11), style="bright", color="#b8a8a0", density=0.18, grid=28,
               seed=5,
               wind_x=5, wind_y=-3)


def build(tilesets: Sequence[Tileset]) -> Map:
    level = Map(plan.COLUMNS, plan.ROWS, tilesets, ambient="#3c4070", wall_glow=14, shadow_style="penumbra")
    _lay_tiles(level)
    _furnish(level)
    _people(level)
    _unseen(level)
    return level
