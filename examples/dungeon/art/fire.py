"""Things that burn. Each has a looping flame, and a cold picture for when it is put out."""
import numpy as np

from .fields import dice, noise, shift
from .palette import Ramp
from .surface import Surface

FRAMES = 8
STATES = (*range(FRAMES), None)


def flame(s: Surface, x: float, base: float, radius: float, tall: float, frame: int, ramp: Ramp) -> None:
    """A teardrop, torn by noise that rises through it and comes round again after FRAMES."""
    rng = dice(f"flame {x} {radius}")
    loop = np.zeros((32, s.width))
    lick, lean = (np.resize(shift(noise(rng, loop, size, 8), 0, -4 * frame), s.x.shape) for size in (3, 16))
    rise = np.clip((base - s.y) / tall, -1, 2)
    width = radius * np.where(rise < 0.2, 0.8 + rise, np.maximum(1.15 - rise * 0.75, 0.3))
    off = (s.x - x + lean * np.maximum(rise, 0) * radius * 0.55) / np.maximum(width, 0.1)
    heat = 1 - off * off * 0.75 - np.maximum(rise, 0) * 0.85 + lick * (0.15 + np.maximum(rise, 0) * 0.6)
    s.paint((heat > 0.14) & (s.y < base), ramp, 1.6 + heat * 5.6, 0, 1)
    for spark in range(int(radius) // 2):
        age = (frame + spark * 3) % FRAMES
        across, down = x + rng.uniform(-radius, radius) + age % 3 - 1, base - tall * 0.6 - age * 2.2
        s.paint(s.box(across, down, across + 1, down + 1), ramp, 6.5 - age / 2, 0, 1)


def torch(frame: int | None) -> Surface:
    s = Surface(32, 64)
    s.mould(s.polygon((16, 37), (20.5, 43), (16, 53), (11.5, 43)), Ramp.IRON, 3.4)
    s.mould(s.polygon((13.5, 34), (18.5, 34), (17, 50), (15, 50)), Ramp.WOOD, 4.4, 1, 2)
    s.mould(s.box(13, 42, 19, 44), Ramp.IRON, 4.6, 1, 3)
    s.lathe(16, 37, [(0, 2.5), (4, 5)], Ramp.IRON, 3.2)
    s.paint(s.oval(16, 33, 3.6, 1.6), Ramp.RED, 1)
    s.weather().outline()
    if frame is not None:
        flame(s, 16, 34, 4.8, 18, frame, Ramp.FIRE)
    return s


def brazier(frame: int | None, ramp: Ramp = Ramp.FIRE) -> Surface:
    s = Surface(32, 64)
    s.lathe(16, 57, [(0, 10), (3, 10)], Ramp.STONE, 3.4)
    s.lathe(16, 57, [(4, 6), (6, 3), (9, 2.5), (10, 4), (11, 3)], Ramp.IRON, 3)
    s.lathe(16, 57, [(12, 5), (14, 9), (17, 11)], Ramp.IRON, 2.8)
    s.lathe(16, 57, [(18, 12), (19, 12)], Ramp.GOLD, 3)
    coals = noise(dice("coals"), s.x, 2)
    s.paint(s.oval(16, 38, 10, 4.4), Ramp.IRON, 1.2 + coals, coals)
    s.weather(0.3).outline()
    if frame is not None:
        s.paint(s.oval(16, 38, 9, 3.8) & (coals > -0.3), ramp, 2 + coals * 2 + frame % 4 // 2 * 0.5, 0, 1)
        flame(s, 16, 40, 8, 23, frame, ramp)
    s.shade(1.5 - s.reach(16, 58, 11, 5))
    return s


def candles(frame: int | None) -> Surface:
    s = Surface(32, 32)
    s.mould(s.oval(16, 27, 9, 3) | s.oval(20, 28, 5, 3), Ramp.BONE, 5)
    wicks = ((15.5, 25, 11), (10.5, 27, 6), (20.5, 28, 7))
    for x, base, tall in wicks:
        s.lathe(x, base, [(0, 2), (tall, 2)], Ramp.BONE, 5.6)
    s.outline()
    if frame is not None:
        for index, (x, base, tall) in enumerate(wicks):
            beat = (frame + index * 3) % FRAMES
            tip = (x + (0, 0, 1, 0, 0, -1, 0, 0)[beat], base - tall - 5 + beat % 3 / 2)
            s.paint(s.line([(x, base - tall - 2), tip]) | s.oval(x, base - tall - 2, 1.5), Ramp.FIRE, 4.5, 0,
                    1)
            s.paint(s.oval(x, base - tall - 2, 0.8, 1.4), Ramp.FIRE, 7, 0, 1)
    return s
