"""Things that stand on the floor, in three-quarter view."""
import numpy as np

from .fields import depth, dice, noise, rough
from .palette import Ramp
from .surface import Surface


def pillar(broken: bool = False) -> Surface:
    s, rng = Surface(32, 96), dice("pillar")
    tone = 4.6 + rough(rng, s.x, 7) * 0.45
    s.block(2, 76, 30, 95, 7, Ramp.SAND, tone + 0.3)
    s.lathe(16, 82, [(0, 12), (2, 12), (3, 10), (4, 11), (5, 11)], Ramp.SAND, tone)
    tall = 22 if broken else 50
    s.lathe(16, 82, [(6, 9.4), (tall, 8.6)], Ramp.SAND, tone + 0.3)
    s.darken(s.box(0, 87 - tall, 32, 79) & np.isin(np.abs(s.x - 16), (1.5, 5.5)), 1.1, 0.8)
    for level in range(20, tall - 5, 16):
        s.darken(s.oval(16, 83 - level, 9.2, 4.6) & ~s.oval(16, 82 - level, 9.2, 4.6), 1.3, 0.6)
    if broken:
        s.mould(s.polygon((7, 61), (9, 52), (13, 55), (16, 53), (20, 59), (25, 60), (19, 64), (12, 64)),
                Ramp.SAND, tone + 1 + noise(rng, s.x, 2), 2, 5)
    else:
        s.lathe(16, 82, [(48, 10), (49, 10)], Ramp.GOLD, 3.8)
        s.lathe(16, 82, [(50, 9), (52, 10), (56, 13)], Ramp.SAND, tone - 0.5)
        s.block(3, 13, 29, 30, 5, Ramp.SAND, tone + 1)
        s.darken(s.box(6, 16, 26, 22) & ~s.box(7, 17, 25, 21), 1.4, 0.6)
        s.darken(s.box(3, 27, 29, 29) & (s.x % 3 < 1), 1.4)
    s.paint((s.ramp > 0) & (rough(rng, s.x, 6) + (s.y - 96) / 20 > 0.1), Ramp.MOSS, s.tone - 0.3)
    return s.weather(0.3, 0.3).outline()


def statue() -> Surface:
    """A hooded watcher, leaning on a sword."""
    s, rng = Surface(32, 96), dice("statue")
    tone = 5.4 + rough(rng, s.x, 6) * 0.4
    s.block(2, 74, 30, 95, 10, Ramp.STONE, tone - 1)
    s.darken(s.box(8, 88, 24, 92), 1.2, 1)
    robe = s.polygon((8, 48), (24, 48), (23, 62), (26, 81), (16, 83), (6, 81), (9, 62))
    s.mould(robe, Ramp.SLATE, tone - 0.3, 5)
    for side in (1, -1):
        s.darken(s.line([(16 + side * 4, 63), (16 + side * 6, 81)]), 1.5, 1)
        s.mould(s.line([(16 + side * 7.5, 49), (16 + side * 8.5, 56), (16 + side * 3, 59)], 6), Ramp.SLATE,
                tone, 3, 3)
    s.mould(s.polygon((14, 62), (18, 62), (18, 78), (16, 83), (14, 78)), Ramp.IRON, 6.4 - (s.x > 16), 1, 6)
    s.mould(s.box(10, 61, 22, 63) | s.box(15, 53, 17, 62), Ramp.GOLD, 5.2, 1, 7)
    s.mould(s.oval(16, 58, 3.4, 2.2), Ramp.SLATE, tone + 1, 2, 7)
    s.mould(s.oval(16, 42, 6.6, 7.4) | s.polygon((16, 31), (21, 38), (11, 38)), Ramp.SLATE, tone + 0.6, 4, 4)
    s.paint(s.oval(16, 43.5, 3.7, 4.4), Ramp.SLATE, 0.3, 4)
    s.paint((s.y == 43.5) & (np.abs(s.x - 16) == 1.5), Ramp.ICE, 5, 4, 1)
    s.paint((s.ramp > 0) & (rough(rng, s.x, 6) + (s.y - 96) / 30 > 0.15), Ramp.MOSS, s.tone - 0.4)
    return s.weather(0.4, 0.5).outline()


def crate(seed: int) -> Surface:
    s, rng = Surface(32, 32), dice(f"crate {seed}")
    grain = noise(rng, s.x, 12, 1.3) * 0.5
    s.block(2, 1, 30, 31, 12, Ramp.WOOD, 5.4 + grain)
    lid, front = s.box(5, 4, 27, 16), s.box(5, 21, 27, 29)
    s.darken(lid | front, 1.1, 1)
    s.darken(lid & (s.y % 4 < 1) | front & (s.x % 5 < 1), 1.3, 0.5)
    s.mould(s.line([(5, 15), (27, 4)] if seed else [(5, 4), (27, 15)], 3.4) & lid, Ramp.WOOD, 6 + grain, 1, 1)
    for x in (2, 27):
        for y in (1, 16, 28):
            s.paint(s.box(x, y, x + 3, y + 3), Ramp.IRON, 4 + s.oval(x + 1.5, y + 1.5, 0.6) * 2 - y / 20)
    return s.weather(0.5).outline()


def barrel() -> Surface:
    s = Surface(32, 32)
    for z in range(18):
        radius = 11.5 - (z - 9) ** 2 / 36
        staves = np.isin(np.abs(s.x - 16), (2.5, 7.5)) * 1.3
        hoop = z in (3, 4, 12, 13)
        s.lathe(16, 25, [(z, radius)], Ramp.IRON if hoop else Ramp.WOOD, 4 if hoop else 4.6 - staves)
    s.paint(s.oval(16, 8, 9.6, 4.8), Ramp.WOOD, 6, 7)
    s.paint(s.oval(16, 8, 8, 3.6), Ramp.WOOD, 4.2 - (s.x % 4 < 1) - (s.y < 6), 6)
    s.weather(0.2).outline().shade(1.6 - s.reach(16, 26, 11, 5))
    return s


def urn() -> Surface:
    s = Surface(32, 32)
    s.lathe(16, 27, [(0, 4), (4, 7), (8, 8.4)], Ramp.FOX, 3.2)
    s.lathe(16, 27, [(9, 8.4), (10, 8.2)], Ramp.BONE, 4.6 - s.x // 2 % 2 * 2)
    s.lathe(16, 27, [(11, 7.6), (14, 4), (17, 3.4), (19, 5)], Ramp.FOX, 3)
    s.paint(s.oval(16, 8, 3.2, 1.4), Ramp.FOX, 0)
    s.weather(0.2).outline().shade(1.5 - s.reach(16, 28, 8, 3.6))
    return s


def sacks() -> Surface:
    s = Surface(32, 32)
    weave = noise(dice("sacks"), s.x, 2) * 0.4
    for x, y in ((20, 18), (11, 23)):
        s.mould(s.oval(x, y, 8.5, 7) | s.oval(x, y - 4, 5.5, 6), Ramp.BONE, 4.2 + weave, 5)
        s.mould(s.polygon((x - 4, y - 14), (x + 4, y - 13), (x + 1, y - 8), (x - 2, y - 8)), Ramp.BONE, 5, 1,
                4)
        s.paint(s.box(x - 3, y - 9, x + 2, y - 8), Ramp.RED, 3)
    s.weather(0.4).outline().shade(1.5 - s.reach(16, 26, 13, 5))
    return s


def table() -> Surface:
    s, rng = Surface(64, 64), dice("table")
    for x in (6, 54):
        s.mould(s.box(x, 50, x + 4, 63), Ramp.WOOD, 3, 1)
    s.block(3, 28, 61, 55, 4, Ramp.WOOD, 5.2 + noise(rng, s.x, 18, 1.3) * 0.6)
    s.darken(s.box(3, 29, 61, 49) & (s.y % 6 < 1), 1.6, 0.8)
    s.mould(s.polygon((9, 34), (25, 32), (27, 45), (11, 47)), Ramp.BONE, 6.4, 1, 2)
    s.paint(s.line([(13, 43), (16, 37), (19, 41), (23, 36)]), Ramp.RED, 4)
    s.mould(s.oval(47, 42, 7, 4.4), Ramp.IRON, 5.6, 1, 2)
    s.mould(s.oval(47, 40.5, 4.6, 3), Ramp.GOLD, 4.6, 2, 3)
    s.lathe(55, 34, [(0, 2.6), (5, 2.6), (7, 1.2), (11, 1.2)], Ramp.MOSS, 4)
    s.weather(0.4).outline().shade(s.box(5, 50, 59, 63) * 0.4)
    return s


def tomb(robbed: bool) -> Surface:
    s, rng = Surface(64, 64), dice(f"tomb {robbed}")
    tone = 4.8 + rough(rng, s.x, 8) * 0.5
    s.block(3, 34, 61, 63, 3, Ramp.SLATE, tone - 1)
    s.block(5, 31, 59, 59, 10, Ramp.SLATE, tone)
    for x in range(12, 56, 10):
        s.darken((s.oval(x, 54, 3, 2.6) | s.box(x - 3, 54, x + 3, 58)), 1.6, 1)
    if robbed:
        s.paint(s.box(8, 34, 56, 46), Ramp.SLATE, 0.4, 0)
        s.mould(s.oval(14, 41, 3.6), Ramp.BONE, 5.6)
        s.paint(s.box(14, 39, 16, 43) & (s.y % 3 > 1), Ramp.BONE, 0)
        s.paint(s.box(19, 37, 30, 45) & ((s.x % 2 < 1) | (s.y == 41.5)), Ramp.BONE, 4)
        s.mould(s.polygon((30, 26), (61, 30), (59, 52), (25, 48), (29, 41), (26, 35)), Ramp.STONE,
                tone + 0.6, 2, 3)
        s.darken(s.line([(33, 38), (54, 41)], 2) | s.line([(49, 34), (47, 46)], 2), 1.6, 1)
    else:
        s.block(4, 28, 60, 51, 3, Ramp.STONE, tone - 0.4)
        s.mould(s.polygon((18, 32), (52, 35), (52, 41), (18, 44)) | s.oval(53, 38, 2.4, 4), Ramp.STONE,
                tone + 1.2, 3, 2)
        s.mould(s.oval(14, 38, 4.4, 4), Ramp.STONE, tone + 1.6, 3, 3)
        s.mould(s.box(24, 37, 48, 39) | s.box(28, 34, 30, 42), Ramp.GOLD, 4.6, 1, 5)
    s.paint((s.ramp == Ramp.SLATE) & (rough(rng, s.x, 7) + (s.y - 64) / 24 > 0.1), Ramp.MOSS, s.tone)
    return s.weather(0.5).outline()


def chest(full: bool) -> Surface:
    s, rng = Surface(64, 64), dice("chest")
    for top, bottom, tone in ((24, 40, 3.2), (39, 62, 4.6)):
        body = s.box(15, top, 49, bottom)
        s.mould(body, Ramp.RED, tone - (s.y % 5 < 1))
        s.paint(body & (depth(body, 3) < 3), Ramp.GOLD, tone + 0.4, 3)
    s.paint(s.box(17, 41, 47, 48), Ramp.RED, 0.8, 0)
    s.mould(s.box(15, 48, 49, 50) | s.box(22, 50, 24, 62) | s.box(40, 50, 42, 62) | s.box(29, 49, 35, 56),
            Ramp.GOLD, 5.6, 1, 3)
    s.paint(s.box(31, 52, 33, 55), Ramp.GOLD, 0)
    if full:
        glints = noise(rng, s.x, 2, 1.4)
        s.paint(s.oval(32, 47, 15, 10) & (s.y < 48), Ramp.GOLD, 5.2 + glints * 2, glints, 0.45)
        gem = s.polygon((32, 43), (25, 35), (28, 31), (36, 31), (39, 35))
        s.paint(gem, Ramp.ICE, 4.4 + (s.y < 35) * 1.4 + (np.abs(s.x - 31) < 2) * 1.2 - (s.x > 34), 4, 0.9)
    s.weather(0.4).outline().shade(1.7 - s.reach(32, 59, 17, 4))
    return s


def crystals(ramp: Ramp, seed: int) -> Surface:
    s, rng = Surface(64, 64), dice(f"crystals {seed}")
    s.mould(s.oval(32, 57, 15, 5.5), Ramp.SLATE, 3 + noise(rng, s.x, 3), 3)
    for x, lean, tall, half in ((27, -0.3, 24, 4), (38, 0.4, 21, 4), (32, 0.05, 33, 5), (23, -0.7, 12, 3),
                                (41, 0.8, 10, 3), (30, -0.15, 11, 3)):
        tall, base = tall + rng.randint(-3, 4), 60 - tall // 8
        up = base - s.y
        off = s.x - x - up * lean
        shard = (up > 0) & (np.abs(off) < np.minimum(half, (tall - up) * 0.7))
        facet = np.where(off < -half / 3, 1, np.where(off > half / 3, -1.2, 0))
        s.darken(np.roll(shard, 1, 1) | np.roll(shard, -1, 1), 1.5)
        s.paint(shard, ramp, 2.4 + up / tall * 3.2 + facet + (np.abs(off + half / 3) < 0.5) * 1.4,
                -np.abs(off), 0.75)
    s.outline().shade(1.5 - s.reach(32, 58, 16, 5))
    return s


def mushrooms(seed: int) -> Surface:
    s, rng = Surface(32, 32), dice(f"mushrooms {seed}")
    for x, base, size in ((14, 25, 6), (23, 27, 4), (7, 28, 3.4), (17, 30, 2.6))[seed:]:
        top, x = base - size * 1.7, x + rng.randint(-1, 2)
        s.paint(s.line([(x + 1, base), (x, top)], size * 0.5), Ramp.BONE, 4.6, 1, 0.2)
        cap = s.oval(x, top + 1, size, size * 0.9) & (s.y < top + 1.5)
        spots = rng.uniform(size=cap.shape) < 0.14
        s.paint(cap, Ramp.TEAL, 4.4 + (top - s.y) / size * 2.4 + spots * 2.5, 2, 0.8)
    return s.outline()
