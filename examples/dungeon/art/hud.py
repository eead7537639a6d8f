"""The game's display: letters, the light gem, the bar of suspicion and the marks over guards' heads."""
from pathlib import Path

import numpy as np

from .fields import Field, blur, depth
from .palette import Ramp
from .surface import Surface

GEMS = 8


def glyphs() -> dict[str, Field]:
    found = {}
    for block in Path(__file__).with_name("font.txt").read_text(encoding="ascii").split("\n\n"):
        names, *rows = (line.split() for line in block.splitlines())
        for index, name in enumerate(names):
            found[name] = np.array([[mark == "#" for mark in row[index]] for row in rows])
    return found


def letter(glyph: Field | None) -> Surface:
    s = Surface(8, 10)
    if glyph is not None:
        ink = np.pad(glyph, ((1, 2), (1, 2)))
        s.paint(blur(ink) > 0, Ramp.NONE, 0)
        s.paint(ink, Ramp.BONE, 7 - (s.y > 5))
    return s


def gem(level: int) -> Surface:
    """Dull blue in the dark, and from the middle level on, where guards can see, ever brighter amber."""
    s = Surface(32, 32)
    u, v = s.x - 16, s.y - 16
    diamond = np.abs(u) + np.abs(v)
    s.mould(diamond < 14.5, Ramp.GOLD, 4.6 - v / 10)
    s.paint(diamond < 11.5, Ramp.GOLD, 0)
    facet = np.where(diamond < 5.5, 0.6, -np.sign(v) * 0.8 - np.sign(u) * 0.5)
    lit = level >= GEMS // 2
    tone = level * 0.6 + 1.6 if lit else level * 0.8 + 1.2
    s.paint(diamond < 10.5, Ramp.FIRE if lit else Ramp.BLUE, tone + facet)
    s.paint(s.box(13, 13, 15, 15), Ramp.BONE, 7 if lit else 4)
    return s.outline()


def bar(full: bool) -> Surface:
    s = Surface(32, 32)
    if full:
        s.paint(s.box(0, 14, 32, 18), Ramp.RED, 7.4 - (s.y - 14))
    else:
        frame = s.box(0, 12, 32, 20)
        s.paint(frame, Ramp.IRON, 0)
        s.paint(np.isin(s.y, (13.5, 18.5)), Ramp.GOLD, 3)
    return s


def plate() -> Surface:
    """Goes behind text, stretched to fit."""
    s = Surface(32, 32)
    s.shade(s.all * 0.65)
    return s


def mark(glyph: Field, ramp: Ramp) -> Surface:
    s = Surface(32, 32)
    ink = np.pad(np.kron(glyph, np.ones((2, 2), bool)), ((9, 9), (11, 11)))
    s.paint(ink, ramp, 6 + (depth(ink, 1) > np.roll(ink, 1, 0)))
    return s.outline()
