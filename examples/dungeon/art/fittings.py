"""What is set into walls or hangs on their faces. Each picture is as high as a wall: two tiles."""
import numpy as np

from . import dressing, walls
from .fields import Field, depth, dice, grow, noise
from .palette import Ramp
from .surface import Surface


def banner(ramp: Ramp) -> Surface:
    s = Surface(32, 64)
    cloth = s.polygon((7, 21), (25, 21), (25, 57), (16, 50), (7, 57))
    folds = np.abs(s.x % 7 - 3.5) / 3.5 * (s.y - 16) / 36
    s.paint(cloth, ramp, 3.7 + folds * 1.4, folds * 2)
    s.paint((depth(cloth, 3) == 2) & (s.y > 24), Ramp.GOLD, 4.4 + folds)
    s.paint(s.box(14, 37, 18, 45) | s.box(12, 44, 20, 46), Ramp.BONE, 6 + folds)
    s.paint(s.oval(16, 33.5, 2.4) | s.polygon((14, 33), (17, 27), (18, 33)), Ramp.GOLD, 6)
    s.mould(s.box(4, 20, 28, 22) | s.oval(4, 21, 2) | s.oval(28, 21, 2), Ramp.GOLD, 4.6, 1, 2)
    s.outline().shade(np.roll(grow(cloth), 3, 0) * 0.4)
    return s


def niche() -> Surface:
    s = Surface(32, 64)
    hollow = s.oval(16, 36, 9) | s.box(7, 36, 25, 50)
    s.mould(grow(grow(grow(hollow))), Ramp.SLATE, 5.2 - ((s.y % 7 < 1) * 2), 1, 1)
    s.paint(hollow, Ramp.SLATE, 0.4 + (s.y > 46), 0)
    for x, y in ((11, 44), (20, 44), (15, 38)):
        dressing.skull(s, x, y)
    return s.outline()


def chains() -> Surface:
    s = Surface(32, 64)
    for x, end in ((10.5, 44), (21.5, 38)):
        links = s.box(x - 2, 24, x + 2, end) & ((np.abs(s.x - x) == 1) == (s.y % 4 < 2))
        s.paint(links | s.oval(x, end + 3, 3.4) & ~s.oval(x, end + 3, 1.9), Ramp.IRON, 4.4, 1)
        s.mould(s.oval(x, 24, 2.6), Ramp.IRON, 4)
    s.shade(grow(s.ramp > 0) * 0.6)
    return s


def ivy(seed: int) -> Surface:
    s, rng = Surface(32, 64), dice(f"ivy {seed}")
    for x in rng.uniform(7, 25, 5):
        for y in range(13, rng.randint(26, 58), 3):
            x = np.clip(x + rng.uniform(-1.2, 1.2), 5, 27)
            s.mould(s.oval(x + y % 2 * 3 - 1.5, y, 2.3, 1.8), Ramp.MOSS, rng.uniform(4, 6.4), 1)
    s.shade(np.roll(s.ramp > 0, 2, 0) * 0.5)
    return s


def cobweb() -> Surface:
    """For a corner on the left."""
    s = Surface(32, 64)
    ends = [(26, 1), (20, 11), (12, 19), (1, 25)]
    web = np.logical_or.reduce([s.line([(0, 17), (x, 17 + y)]) for x, y in ends]
                               + [s.line([(x * t, 17 + y * t) for x, y in ends]) for t in (0.35, 0.6, 0.82)])
    s.paint(web, Ramp.BONE, 6.5, 0)
    s.alpha = s.alpha * 0.45
    return s


def _lintel() -> Surface:
    """A plain wall across a gap two tiles wide."""
    s = walls.bricks(64)
    s.paint(s.y < 16, Ramp.STONE, np.array((walls.COPING_TONES + walls.COPING_TONES[::-1]) * 4)[:, None], 1)
    s.paint(s.box(0, 1, 64, 15) & (s.x % 16 == 8.5), Ramp.STONE, 2, 0)
    return s


def _arch() -> tuple[Surface, Field]:
    """A wall with an arch in it, and the opening."""
    s = _lintel()
    s.darken(s.y < 16, 1.7)  # its top is lit as a face, and the wall tops beside it are not
    opening = s.oval(32, 40, 23, 18) | s.box(9, 40, 55, 64)
    stones = s.oval(32, 40, 30, 24.5) | s.box(2, 40, 62, 64)
    s.mould(stones & ~opening, Ramp.SAND, 5.8, 2, 1)
    for x, y in ((0, 30), (6, 17), (18, 10)):
        s.darken((s.line([(32, 44), (x, y)]) | s.line([(32, 44), (64 - x, y)])) & stones, 2.4, 1)
    s.darken(stones & (s.y > 40) & (s.y % 8 < 1), 2.4, 1)
    s.mould(s.polygon((27, 13), (37, 13), (35, 24), (29, 24)), Ramp.SAND, 6.4, 2, 2)
    return s, opening & ~s.box(28, 0, 36, 24)


def _clear(s: Surface, opening: Field) -> None:
    s.ramp, s.alpha = s.ramp * ~opening, s.alpha * ~opening
    s.shade(opening * (64 - s.y) / 64)


def door(shut: bool) -> Surface:
    s, opening = _arch()
    off = np.abs(s.x - 32)
    leaves = opening & (off > (0 if shut else 18))
    _clear(s, opening)
    grain = noise(dice("door"), s.x, 1.4, 14) * 0.5
    s.paint(leaves, Ramp.WOOD, 4.3 + grain - (off % 6 < 1) * 1.8, (off % 6 > 1) * 0.8)
    straps = leaves & (s.box(0, 35, 64, 38) | s.box(0, 54, 64, 57)) & (off > 3)
    s.paint(straps, Ramp.IRON, 3 + ((off % 6 == 3.5) & np.isin(s.y, (36.5, 55.5))) * 3, 1.6)
    for x in (27.5, 36.5):
        s.paint(leaves & s.oval(x, 46.5, 3) & ~s.oval(x, 46.5, 1.5), Ramp.GOLD, 5, 2)
    s.darken(leaves & ~np.roll(opening, 3, 0), 1.8)
    return s


def portcullis() -> Surface:
    s, opening = _arch()
    _clear(s, opening)
    s.paint(opening & np.isin(s.y // 2, (17, 25)), Ramp.IRON, 3.4 - s.y % 2, 1)
    s.paint(opening & ((s.x + 1) % 8 < 2), Ramp.IRON, 4.6 - (s.x + 1) % 8 * 1.4, 2)
    return s


def stairs() -> Surface:
    s, opening = _arch()
    tread = (s.y - 22) % 6
    s.paint(opening, Ramp.SLATE, 6.2 - (s.y - 22) / 20 - (tread > 2) * 2.2, 0, 0.5 - (s.y - 22) // 6 * 0.06)
    s.darken(opening & (np.abs(s.x - 32) > 17 + (s.y - 22) // 6 * 0.7), 2)
    return s


def cracked(whole: bool) -> Surface:
    s, rng = _lintel(), dice("cracked")
    if not whole:
        y, x = np.indices(s.x.shape)
        ragged = rng.uniform(-4, 4, 8)[y // 8] + np.minimum((y // 8 - 2) * 8, 24)
        hole = (np.abs(x - 32) < ragged) & (y >= 24)
        s.darken(grow(grow(hole)), 1.6, 1)
        _clear(s, hole)
        return s
    for way in ((-1, -0.7), (-1, 0.4), (-0.2, 1), (0.9, 0.7), (1, -0.4), (0.2, -1)):
        points = [(32 + way[0] * k * 5 + rng.uniform(-2, 2), 42 + way[1] * k * 4 + rng.uniform(-2, 2))
                  for k in range(6)]
        s.paint(s.line(points, 1.4), Ramp.STONE, 0, -1)
        s.paint(s.line(points[:4]), Ramp.VIOLET, 5.6 - s.reach(32, 42, 5), -1, 0.9)
    return s
