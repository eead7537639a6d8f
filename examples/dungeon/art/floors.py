"""Floors: patches several tiles wide that join themselves on every side, so stones run across tiles."""
from collections.abc import Sequence

import numpy as np

from .fields import Dice, Field, blur, depth, dice, noise, rough, shift, warp
from .palette import Ramp
from .surface import TILE, Surface

SIZE = 9 * TILE


def lay(s: Surface, rng: Dice, stones: Field, ramps: Sequence[Ramp], tone: float, wear: float = 1) -> Field:
    """Covers a surface with stones, each of which is a number in `stones`. Returns the joints."""
    def each(low: float, high: float) -> Field:
        values: Field = rng.uniform(low, high, stones.max() + 1)[stones]
        return values

    joints: Field = (stones != shift(stones, 1, 0)) | (stones != shift(stones, 0, 1))
    joints |= blur(joints) + noise(rng, stones, 4) * 0.13 * wear > 0.40
    inside = depth(~joints, 3)
    flaked = rough(rng, stones, 15) + each(-0.45, 0.3) > 0.36
    pitted = (rng.uniform(size=stones.shape) < 0.012 * wear) & (inside > 2)
    height = blur(np.minimum(inside, 2)) * 0.9 - flaked * 0.45 * wear - pitted * 0.5
    height += noise(rng, stones, 9) * 0.4
    tones = tone + each(-0.6, 0.6) + rough(rng, stones, 11) * 0.3 * wear - flaked * 0.35 * wear - pitted * 0.6
    s.paint(s.all, np.array(ramps)[each(0, len(ramps)).astype(int)], tones, height)
    s.paint(joints, ramps[0], tone - 2.3 + noise(rng, stones, 12) * 0.7)
    return joints


def crack(s: Surface, rng: Dice, joints: Field, count: int) -> None:
    """Cracks that wander until they meet a joint."""
    for _ in range(count):
        start, way = rng.randint(0, (s.rows, s.width)), rng.choice((-1, 1), 2)
        for sign in (1, -1):
            at = start.copy()
            for _ in range(18):
                pixel = (at[0] % s.rows, at[1] % s.width)
                if joints[pixel]:
                    break
                s.tone[pixel], s.height[pixel] = 2.6, 1
                at += sign * way * ((1, 0), (0, 1), (1, 1))[rng.randint(3)]


def overgrow(s: Surface, rng: Dice, joints: Field, amount: float) -> None:
    """Moss, which starts in the joints."""
    damp = rough(rng, joints, 60) * 0.8 + blur(joints, 3) * 1.3 + noise(rng, joints, 2) * 0.16 + amount - 1
    s.paint(damp > 0, Ramp.MOSS, 3 + np.minimum(damp * 3, 1.2) + noise(rng, joints, 2), 1.4 + damp)


def ashlar(rng: Dice, cell: int) -> Field:
    """Rectangles of mixed sizes, with no long joints."""
    count = SIZE // cell
    grid = np.zeros((count, count), int)
    for sizes in ([(2, 3), (3, 2), (2, 2), (2, 2)], [(2, 2)], [(1, 2)], [(2, 1)], [(1, 1)]):
        for place in rng.permutation(count * count):
            rows, columns = sizes[rng.randint(len(sizes))]
            area = np.ix_((place // count + np.arange(rows)) % count, (place + np.arange(columns)) % count)
            if not grid[area].any():
                grid[area] = grid.max() + 1
    return np.kron(grid, np.ones((cell, cell), int))


def courses(rng: Dice, like: Field, rise: int, shortest: int, longest: int) -> Field:
    """Rows of bricks or boards."""
    stones = np.zeros(like.shape, int)
    width = like.shape[1]
    for top in range(0, like.shape[0], rise):
        lengths = rng.uniform(shortest, longest, 2 * width // (shortest + longest))
        row = np.searchsorted(np.cumsum(lengths) * width / lengths.sum(), np.arange(width))
        stones[top:top + rise] = np.roll(row, rng.randint(width)) + stones.max() + 1
    return stones


def cells(rng: Dice, across: int, down: int, jitter: float) -> Field:
    """The cells around points on a shaken, staggered grid."""
    columns, rows = SIZE // across, SIZE // down
    shake = rng.uniform(-jitter, jitter, (2, rows, columns))
    y, x = np.indices((SIZE, SIZE))
    best, stones = np.full(x.shape, np.inf), np.zeros(x.shape, int)
    for near in range(9):
        row, column = y // down + near // 3 - 1, x // across + near % 3 - 1
        u, v = shake[:, row % rows, column % columns]
        u, v = u + column + 0.25 + row % 2 / 2 - x / across, v + row + 0.5 - y / down
        distance = u * u + v * v
        stones = np.where(distance < best, row % rows * columns + column % columns, stones)
        best = np.minimum(best, distance)
    return stones


def flagstones() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("flagstones")
    joints = lay(s, rng, warp(rng, ashlar(rng, 12), 14, 0.8), [Ramp.STONE] * 3 + [Ramp.SAND], 4.3)
    crack(s, rng, joints, 34)
    overgrow(s, rng, joints, -0.08)
    return s.weather(0.9, 0.8)


def slabs() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("slabs")
    joints = lay(s, rng, warp(rng, cells(rng, 24, 18, 0.36), 9, 1), [Ramp.SLATE] * 3 + [Ramp.STONE], 3.8, 1.2)
    crack(s, rng, joints, 40)
    overgrow(s, rng, joints, 0.08)
    return s.weather(0.9, 0.8)


def cobbles() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("cobbles")
    joints = lay(s, rng, cells(rng, 16, 12, 0.22), [Ramp.SLATE, Ramp.STONE, Ramp.STONE], 4.3, 0.7)
    overgrow(s, rng, joints, 0.4)
    return s.weather(0.9, 0.9)


def boards() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("boards")
    planks = courses(rng, s.x, 9, 44, 90)
    joints = lay(s, rng, planks, [Ramp.WOOD], 4.7, 0.2)
    grain = noise(rng, planks, 26, 1.4)
    s.darken(~joints, grain * 0.6, grain * 0.2)
    ends = planks != shift(planks, 1, 0)
    s.paint((shift(ends, 3, 0) | shift(ends, -3, 0)) & np.isin(s.y % 9, (2.5, 6.5)), Ramp.IRON, 2)
    return s.weather(0.6, 0.6)


def marble() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("marble")
    y, x = np.indices(s.x.shape)
    u, v = (x + y) // 32, (x - y + SIZE) // 32
    joints = lay(s, rng, u % 9 * 18 + v % 9 * 2 + (u + v) % 2, [Ramp.SAND], 5, 0.35)
    s.paint(((u + v) % 2 == 0) & ~joints, Ramp.SLATE, s.tone - 2)
    s.darken((np.abs(rough(rng, x, 30)) < 0.025) & ~joints, -0.8)
    crack(s, rng, joints, 12)
    return s.weather(0.6, 0.6)


def earth() -> Surface:
    s, rng = Surface(SIZE, SIZE), dice("earth")
    stones = warp(rng, cells(rng, 18, 16, 0.45), 7, 1.6)
    joints = lay(s, rng, stones, [Ramp.EARTH, Ramp.SLATE], 4.4, 1.5)
    buried = (rng.uniform(size=stones.max() + 1)[stones] < 0.66) | joints
    lumps = rough(rng, stones, 9)
    s.paint(buried, Ramp.EARTH, 3.3 + lumps * 0.7, lumps * 0.8)
    overgrow(s, rng, joints, 0.25)
    return s.weather(0.8, 0.8)
