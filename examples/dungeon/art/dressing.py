"""What lies flat on the floor: carpet, mosaic, runes and litter."""
import numpy as np

from .fields import Dice, Field, blur, depth, dice, grow, noise, rough
from .floors import crack, lay
from .palette import Ramp
from .surface import Surface


def carpet(length: int) -> Surface:
    s, rng = Surface(64, length), dice("carpet")
    cloth = s.box(8, 4, 56, length - 4)
    pile = noise(rng, s.x, 1.5) * 0.3 + noise(rng, s.x, 40, 12) * 0.35
    s.paint(cloth, Ramp.RED, 3.7 + pile, noise(rng, s.x, 40, 9))
    inside = depth(cloth, 10, square=True)
    s.paint(cloth & (inside < 9), Ramp.RED, 2.2 + pile)
    s.paint((inside == 2) | (inside == 8), Ramp.GOLD, 4 + pile)
    s.paint((inside == 5) & ((s.x + s.y) % 4 < 2), Ramp.GOLD, 3.4)
    diamond = np.abs(s.x - 32) + np.abs((s.y - length / 2) % 22 - 11)
    s.paint((inside > 9) & (diamond < 10), Ramp.RED, 2.4 + pile)
    s.paint((inside > 9) & ((diamond == 10) | (diamond < 3)), Ramp.GOLD, 3.8 + pile)
    s.paint(s.box(8, 1, 56, length - 1) & ~cloth & (s.x % 2 < 1), Ramp.GOLD, 4.4)
    s.shade(grow(cloth) * 0.5)
    return s


def sill() -> Surface:
    """A strip of stones down the left of three tiles, where one floor meets another."""
    s, rng = Surface(32, 96), dice("sill")
    lay(s, rng, (s.y // 16 * 2 + (s.x > 9)).astype(int), [Ramp.SAND], 4.8, 0.6)
    _keep(s, s.x < 10)
    return s.weather()


def _polar(s: Surface) -> tuple[Field, Field]:
    """The distance from the middle, and the angle in turns."""
    x, y = s.width / 2, s.rows / 2
    return s.reach(x, y), np.round(np.arctan2(s.y - y, s.x - x) / (2 * np.pi), 6) % 1


def _keep(s: Surface, mask: Field) -> None:
    s.ramp, s.alpha = s.ramp * mask, s.alpha * mask


def mosaic() -> Surface:
    """A compass star in a ring of stones. It is only outlined, so that nobody takes it for a shadow."""
    s, rng = Surface(128, 128), dice("mosaic")
    radius, turn = _polar(s)
    ring = np.digitize(radius, (45, 52))
    stones = ring * 64 + (turn * np.array([1, 32, 20])[ring]).astype(int)
    joints = lay(s, rng, stones, [Ramp.SAND], 4.7, 0.6)
    s.paint((ring == 0) & ~joints, Ramp.STONE, 4.7 + rough(rng, s.x, 9) * 0.5)
    s.paint((ring == 1) & ~joints, np.where(stones % 2, Ramp.BLUE, Ramp.BONE), s.tone - 0.7)
    for offset, length in ((0, 33), (0.5, 44)):
        side = ((turn * 4 + offset) % 1 - 0.5) * radius * np.pi / 2
        ray = np.abs(side) < (length - radius) * 0.24
        s.paint(ray, Ramp.SAND, 4.9 + rough(rng, s.x, 6) * 0.3, 1.8)
        s.paint(depth(ray, 2) == 1, Ramp.GOLD, 3.6)
    crack(s, rng, joints, 9)
    s.paint(radius > 61, Ramp.STONE, 1.8, 0)
    _keep(s, radius < 62.2)
    return s.weather(0.7, 0.6)


def runes() -> Surface:
    s, rng = Surface(96, 96), dice("runes")
    radius, _ = _polar(s)

    def at(turn: float, out: float) -> tuple[float, float]:
        return round(48 + out * np.cos(turn * 2 * np.pi), 3), round(48 + out * np.sin(turn * 2 * np.pi), 3)

    marks = (np.abs(radius - 44) < 0.6) | (np.abs(radius - 32) < 0.6)
    marks |= s.line([at(k * 3 / 7 - 0.25, 32) for k in range(8)])
    for k in range(18):
        x, y = np.floor(at(k / 18, 38)) + 0.5
        strokes = [(x + rng.choice((-2, 2)), y + rng.randint(-2, 3)) for _ in range(2)]
        marks |= s.line([strokes[0], (x, y - 3), (x, y + 3)]) | s.line([(x, y), strokes[1]])
    s.paint(marks, Ramp.ICE, 4 + rough(rng, s.x, 14) * 1.6, -1, 0.8)
    s.shade(grow(marks) * 0.4)
    return s


def _patch(s: Surface, rng: Dice) -> Field:
    """Above zero inside a ragged blot that keeps off the picture's edges."""
    x, y = s.width / 2, s.rows / 2
    blot: Field = 0.68 - s.reach(x, y, x, y) + rough(rng, s.x, 14) * 0.28
    return blot


def puddle(seed: int) -> Surface:
    s, rng = Surface(64, 32), dice(f"puddle {seed}")
    water = blur(_patch(s, rng), 2) > 0
    s.paint(water, Ramp.BLUE, 3.4 + (noise(rng, s.x, 9, 1.3) > 0.62) * 2.4, 0)
    s.darken(~np.roll(water, 2, 0), 2)
    s.darken(~np.roll(water, -1, 0), -2.6)
    s.alpha = s.alpha * 0.72
    s.shade(blur(water, 4) * 0.9)
    return s


def moss(seed: int) -> Surface:
    s, rng = Surface(64, 64), dice(f"moss {seed}")
    tufts = noise(rng, s.x, 2.4)
    blot = _patch(s, rng) + tufts * 0.2 + noise(rng, s.x, 8, 5) * 0.42 - 0.2
    blot -= s.reach(32, 32) > 30
    s.paint(blot > 0, Ramp.MOSS, 2.7 + np.minimum(blot * 4, 1.4) + tufts * 0.6, 1 + tufts * 0.6)
    s.paint((blot > 0.1) & (rng.uniform(size=blot.shape) < 0.01), Ramp.MOSS, 6.4)
    s.weather(0.5).shade(np.roll(blot > 0, 1, 0) * 0.4)
    return s


def rubble(seed: int) -> Surface:
    s, rng = Surface(32, 32), dice(f"rubble {seed}")
    for size in (4.6 - seed, 3.4, 2.6, 2, 1.6, 1.5, 1.2):
        x, y = rng.uniform(6, 26, 2)
        corners = [(x + u * size * rng.uniform(0.6, 1.2), y + v * size * rng.uniform(0.6, 1))
                   for u, v in ((-1, -0.5), (0.2, -1), (1.1, 0), (0.7, 1), (-0.8, 0.9))]
        s.mould(s.polygon(*corners), Ramp.SAND, 5.6 - (s.y > y + size / 4) * 1.6, 1)
    s.shade(grow(np.roll(s.ramp > 0, 1, 0)) * 0.5)
    return s


def skull(s: Surface, x: int, y: int) -> None:
    s.mould(s.oval(x + 0.5, y, 4.2, 3.6) | s.box(x - 2, y, x + 3, y + 5), Ramp.BONE, 6.4, 2, 1)
    s.paint(s.box(x - 2, y, x + 3, y + 2) & (s.x != x + 0.5), Ramp.BONE, 0)
    s.darken(s.box(x - 1, y + 3, x + 2, y + 5) & (s.x != x + 0.5), 2)


def bones(seed: int) -> Surface:
    s, rng = Surface(32, 32), dice(f"bones {seed}")
    for _ in range(3):
        x, y = rng.uniform(9, 23, 2)
        u, v = rng.uniform(3, 5), rng.uniform(-4, 4)
        ends = [(x - u, y - v), (x + u, y + v)]
        s.mould(s.line(ends, 1.6) | s.oval(*ends[0], 1.7) | s.oval(*ends[1], 1.7), Ramp.BONE, 6, 1)
    if seed == 0:
        skull(s, 12, 12)
    s.shade(grow(np.roll(s.ramp > 0, 1, 0)) * 0.55)
    return s


def straw() -> Surface:
    s, rng = Surface(64, 32), dice("straw")
    for _ in range(60):
        x, y = rng.uniform(-1, 1, (3, 2)).sum(0) * (9, 4) + (32, 16)
        s.paint(s.line([(x, y), (x + rng.uniform(-5, 5), y + rng.uniform(-3, 3))]), Ramp.GOLD,
                rng.uniform(3, 5.5))
    s.shade(np.roll(s.ramp > 0, 1, 0) * 0.4)
    return s


def coins(seed: int) -> Surface:
    s, rng = Surface(64, 32), dice(f"coins {seed}")
    if seed == 0:
        s.mould(s.oval(32, 18, 17, 8) | s.oval(31, 14, 9, 9), Ramp.GOLD, 4, 6)
    for _ in range(18 if seed else 70):
        x, y = np.rint(rng.uniform(-1, 1, (2, 2)).sum(0) * (14, 6) + (32, 17))
        s.paint(s.oval(x, y + 1, 2, 1.2), Ramp.GOLD, 2.4)
        s.paint(s.oval(x, y, 2, 1.2), Ramp.GOLD, rng.uniform(4.6, 7), glow=0.15)
    for ramp in (Ramp.RED, Ramp.TEAL)[seed:]:
        x, y = rng.randint((22, 12), (42, 22))
        s.paint(s.oval(x, y, 2), ramp, 5.5 + (s.y < y), glow=0.4)
    s.shade(grow(np.roll(s.ramp > 0, 1, 0)) * 0.4)
    return s


def grate() -> Field:
    """A cookie: the moon through a round grate in the roof, as grey levels."""
    s = Surface(128, 128)
    radius, turn = _polar(s)
    spokes = np.abs((turn * 12) % 1 - 0.5) * radius * np.pi / 6 < 1.9
    bars = (spokes & (radius > 15)) | (np.abs(radius - 15) < 1.9) | (np.abs(radius - 37) < 1.9)
    opening = (radius < 56) & ~bars
    return np.rint(blur(opening) * 205 + np.clip(1 - radius / 63, 0, 0.3) / 0.3 * 50).astype(np.uint8)
