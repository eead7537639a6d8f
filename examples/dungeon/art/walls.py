"""Walls, drawn for a whole plan at once so that every edge and corner fits, and the shade at their feet."""
import numpy as np

from .fields import Field, blur, depth, dice, noise, shift, warp
from .floors import courses, crack, lay
from .palette import Ramp
from .surface import TILE, Surface

FACE = 48  # pixels of each wall, up from its foot, that show its face
COPING_TONES = [1, 5.6, 4.9, 4.7, 4.7, 4.6, 4.2, 3]  # from the edge inward
COPING = len(COPING_TONES)
MARGIN = 2 * TILE


def bricks(width: int) -> Surface:
    """Two tiles' height of wall face, which joins itself left and right."""
    s, rng = Surface(width, 2 * TILE), dice("bricks")
    stones = courses(rng, s.x, 8, 13, 22)
    stones[-8:] = courses(rng, s.x[-8:], 8, 26, 38) + stones.max()
    joints = lay(s, rng, warp(rng, stones, 16, 0.6), [Ramp.STONE, Ramp.SAND, Ramp.SAND, Ramp.SLATE], 4.2, 0.9)
    crack(s, rng, joints, width // 24)
    s.weather(0.9, 1.2)
    drips = noise(rng, s.x, 3, 64)
    s.darken(s.y < 24 + drips * 9, 0.5)
    s.darken(s.y < 20, 1.3)
    s.darken(s.box(0, 55, width, 57), 0.8, 1)
    s.darken(s.box(0, 57, width, 58), -1, -1)
    s.darken(s.y > 61 + drips, 1)
    return s


def _pixels(solid: Field) -> Field:
    return np.pad(np.kron(solid, np.ones((TILE, TILE), bool)), MARGIN, constant_values=True)


def _trim(s: Surface) -> Field:
    return s.images()[:, MARGIN:-MARGIN, MARGIN:-MARGIN]


def draw(solid: Field) -> Field:
    """The images of all the walls. `solid` says which cells are wall."""
    wall = _pixels(solid)
    s = Surface(wall.shape[1], wall.shape[0])
    y, x = np.indices(wall.shape)
    face = wall & ~(shift(wall, 0, -FACE) & shift(wall, 0, -TILE))
    top = wall & ~face

    pattern = bricks(4 * TILE)
    at = (y % TILE + TILE * ~shift(wall, 0, -TILE), x % pattern.width)
    s.paint(face, pattern.ramp[at], pattern.tone[at], pattern.height[at])
    for side in (1, -1):
        quoin = face & ~np.where(y // 8 % 2, shift(wall, side * 7, 0), shift(wall, side * 12, 0))
        s.paint(face & shift(quoin, side, 0), Ramp.STONE, 2, 0)
        s.paint(quoin, Ramp.SAND, np.array([2, 5.6, 5, 5, 5, 5, 4.6, 4])[y % 8], 1.5 * (y % 8 > 0))
        s.darken(face & ~shift(wall, side, 0), 3, 1.5)
        s.darken(face & shift(top, side * 2, 0), 0.8)
        s.darken(face & shift(top, side * 5, 0), 0.7)

    inside = depth(top, COPING + 6, square=True)
    grit = noise(dice("grit"), np.zeros((TILE, TILE)), 4)[y % TILE, x % TILE]
    s.paint(top, Ramp.SLATE, np.where(inside > COPING + 2, 1.1 + grit * 0.6, 0.3), 0)
    coping = top & (inside <= COPING)
    level = ~shift(top, 0, COPING) | ~shift(top, 0, -COPING)
    upright = ~shift(top, COPING, 0) | ~shift(top, -COPING, 0)
    along = np.where(level, x, y) + 8
    joint = coping & (along % 16 == 0) & (level | upright) & (inside > 1)
    profile = np.array([0, *COPING_TONES])[np.minimum(inside, COPING).astype(int)]
    s.paint(coping, Ramp.STONE, profile + grit * 0.45 - along // 16 % 2 * 0.4, blur(coping & ~joint) * 1.5)
    s.paint(joint, Ramp.STONE, 2)
    s.height = np.where(wall, s.height, 0)
    return _trim(s)


def shade(solid: Field) -> Field:
    """The images of the film that darkens floors beside walls."""
    wall = _pixels(solid)
    s = Surface(wall.shape[1], wall.shape[0])
    s.shade(~wall * (1 - depth(~wall, 12) / 12) ** 2 * 0.62)
    return _trim(s)
