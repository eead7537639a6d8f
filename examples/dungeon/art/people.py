"""The fox who steals and the guards who watch, seen from straight above and facing +x."""
import math

import numpy as np

from .fields import grow
from .palette import Ramp
from .surface import Surface

SIZE = 48
FRAMES = 6
MIDDLE = SIZE / 2


def _swing(frame: int | None, lag: float = 0) -> float:
    """Where a limb is in its stride, from -1 to 1. No frame is standing still."""
    return 0 if frame is None else round(math.sin((frame / FRAMES - lag) * math.tau), 3)


def fox(frame: int | None) -> Surface:
    s, y = Surface(SIZE, SIZE), MIDDLE
    stride, sway, wag = _swing(frame, -1 / 12), _swing(frame, 0.15), _swing(frame, 0.3)
    for side in (1, -1):
        s.mould(s.oval(27 + side * stride * 8, y + side * 6, 4.2, 2.4), Ramp.WOOD, 3.4)

    tail = ~s.all
    for x, radius, bend in ((15, 2.5, 0), (12, 3.6, 0.8), (9, 4.4, 1.9), (6, 3.6, 3.2), (3.4, 1.8, 4.8)):
        tail |= s.oval(x, y + wag * bend, radius + 0.6, radius)
    s.mould(tail, Ramp.FOX, 5.2, 3, 1)
    s.paint(tail & (s.x < 6 + s.y // 2 % 2 * 1.5), Ramp.BONE, s.tone + 1.6)

    for side in (1, -1):
        paw = (27 - side * stride * 5.5, y + side * 10.5)
        s.mould(s.oval(paw[0] + 2, paw[1], 2.4), Ramp.FOX, 5, 2, 2)
        s.mould(s.line([(24, y + side * 8), paw], 4.6), Ramp.TEAL, 4.4, 2, 3)
    hem = [(13 + abs(k) * 0.7 + k % 2 * 1.6, y + k * 2.9 + sway * 1.6) for k in range(-3, 4)]
    cloak = s.oval(23.5, y, 6, 10.5) | s.polygon((23, y - 10), *hem, (23, y + 10))
    s.mould(cloak, Ramp.TEAL, 5.2, 3, 3)
    for k in (-2, 0, 2):
        s.darken(s.line([(22, y + k * 2), (15, y + k * 3 + sway * 1.6)]) & cloak, 1.4, 0.7)
    s.paint(cloak & ~np.roll(cloak, 1, 1) & (s.x < 19), Ramp.GOLD, 5.4)

    s.darken(s.oval(26.5, y, 7.5, 8), 1.6)
    off = np.abs(s.y - y)
    cheeks = s.polygon((26, y - 8.5), (32, y - 6), (34, y), (32, y + 6), (26, y + 8.5))
    head = s.oval(28, y, 6.4, 6.6) | cheeks | s.polygon((31, y - 5), (40, y - 1.2), (40, y + 1.2),
                                                        (31, y + 5))
    s.mould(head, Ramp.FOX, 5.1, 3, 6)
    s.paint(head & (s.x > 28) & (off > np.maximum(5.4 - (s.x - 29) * 0.75, 1.2)), Ramp.BONE, 6.6)
    s.paint(s.box(31, 0, 33, SIZE) & (off > 2) & (off < 4), Ramp.IRON, 0)
    s.paint(s.box(38, y - 1, 41, y + 1), Ramp.IRON, 0.6)
    for side in (1, -1):
        ear = s.polygon((27, y + side * 6.8), (25, y + side * 1.2), (18.5, y + side * 7))
        s.paint(grow(ear) & (s.x < 25), Ramp.FOX, 0.6, 7)
        s.paint(ear, Ramp.FOX, 4.8 - (s.x < 22) * 3, 8)
        s.paint(ear & s.oval(24.5, y + side * 5, 1.7, 1.2), Ramp.BONE, 6.4)
    return s.weather(0.35, 0).outline()


def guard(frame: int | None) -> Surface:
    s, y = Surface(SIZE, SIZE), MIDDLE
    stride, sway = _swing(frame, -1 / 12), _swing(frame, 0.2)
    for side in (1, -1):
        s.mould(s.oval(25 + side * stride * 8, y + side * 5, 5, 2.8), Ramp.IRON, 3.4)
    hem = [(10.5 + abs(k) * 0.7 + k % 2, y + k * 3.3 + sway * 1.4) for k in range(-3, 4)]
    cape = s.polygon((22, y - 11), *hem, (22, y + 11))
    s.mould(cape, Ramp.BLUE, 4.8, 3, 2)
    for k in (-3, -1, 1, 3):
        s.darken(s.line([(20, y + k * 2), (11, y + k * 2.7 + sway * 1.4)]) & cape, 1.3, 0.7)

    grip = 28 + stride * 2
    s.paint(s.line([(grip - 20, y - 12.5), (grip + 9, y - 12.5)], 1.2), Ramp.WOOD, 5, 3)
    s.mould(s.polygon((grip + 7, y - 12.5), (grip + 10, y - 15.5), (grip + 17, y - 12.5),
                      (grip + 10, y - 9.5)),
            Ramp.IRON, 7, 1, 3)
    s.mould(s.line([(23, y - 10), (grip, y - 12)], 4.6), Ramp.BLUE, 4.4, 2, 4)
    s.mould(s.oval(grip + 1.5, y - 12, 2.4), Ramp.WOOD, 5, 2, 5)
    s.mould(s.line([(23, y + 10), (30, y + 10), (34, y + 7)], 4.6), Ramp.BLUE, 4.4, 2, 4)
    lamp = (38.5, y + 5.5 + round(sway))
    s.paint(s.oval(*lamp, 4.8), Ramp.FIRE, 8.6 - s.reach(*lamp) * 0.75, 3, 1)
    s.paint(s.oval(*lamp, 4.8) & ((s.x == lamp[0]) | (s.y == lamp[1])) | s.oval(*lamp, 1.6), Ramp.GOLD, 1.5,
            4)
    s.mould(s.oval(34, y + 7, 2.3), Ramp.WOOD, 5, 2, 5)

    for side in (1, -1):
        for out, radius in ((10.5, 3.6), (8, 4.2)):
            s.mould(s.oval(22.5 - side * stride, y + side * out, radius + 0.8, radius), Ramp.IRON, 4.9, 3, 5)
    s.mould(s.oval(24.5, y, 8, 7.4), Ramp.GOLD, 5, 2, 7)
    s.mould(s.oval(24.5, y, 6.4, 5.9) | s.polygon((28, y - 4), (34, y), (28, y + 4)), Ramp.IRON, 5.5, 5, 8)
    plume = s.line([(27, y), (21, y)], 2.6) | s.line([(21, y), (15, y + sway * 1.2)], 4.6)
    s.mould(plume, Ramp.RED, 5.8 - s.x // 2 % 2 * 0.7, 2, 12)
    return s.weather(0.35, 0).outline()
