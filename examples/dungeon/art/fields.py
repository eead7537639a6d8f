"""Arrays over a picture's pixels: seeded noise, blurs and distances. All of them wrap round at the edges."""
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

Field = NDArray[Any]
Dice = np.random.RandomState  # the one generator whose numbers numpy promises never to change

SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1))
CORNERS = ((1, 1), (-1, 1), (1, -1), (-1, -1))


def dice(name: str) -> Dice:
    """Each thing has a seed of its own, so that changing one leaves the rest alone."""
    return Dice(zlib.crc32(name.encode()))


def shift(field: Field, right: int, down: int) -> Field:
    return np.roll(field, (down, right), (0, 1))


def noise(rng: Dice, like: Field, across: float, down: float = 0) -> Field:
    """Smooth noise from -1 to 1, in blobs of about `across` by `down` pixels."""
    counts = [max(1, round(size / blob)) for size, blob in zip(like.shape, (down or across, across))]
    field: Field = rng.uniform(-1, 1, counts)
    for size, count in zip(like.shape, counts):
        cell, part = np.divmod(np.arange(size) * count, size)
        t = (part / size)[:, None]
        field = (field[cell] + (field[(cell + 1) % count] - field[cell]) * t * t * (3 - 2 * t)).T
    return field


def rough(rng: Dice, like: Field, size: float) -> Field:
    """Three octaves of noise."""
    field: Field = np.sum([noise(rng, like, max(size / part, 1.5)) / part for part in (1, 2, 4)], 0)
    return field / 1.3


def blur(field: Field, times: int = 1) -> Field:
    field = field.astype(float)
    for _ in range(times):
        field = (shift(field, 1, 0) + 2 * field + shift(field, -1, 0)) / 4
        field = (shift(field, 0, 1) + 2 * field + shift(field, 0, -1)) / 4
    return field


def depth(mask: Field, limit: int, square: bool = False) -> Field:
    """How many pixels inside a mask each pixel is, up to `limit`: 1 on its rim and 0 outside."""
    total = np.zeros(mask.shape)
    for step in range(limit):
        total += mask
        around = SIDES + CORNERS if square or step % 2 else SIDES
        mask = np.logical_and.reduce([mask] + [shift(mask, x, y) for x, y in around])
    return total


def grow(mask: Field) -> Field:
    grown: Field = np.logical_or.reduce([mask] + [shift(mask, x, y) for x, y in SIDES])
    return grown


def dome(mask: Field, radius: int) -> Field:
    """Heights that round off a mask's edge, like a cushion."""
    rest = 1 - blur(depth(mask, radius)) / radius
    heights: Field = radius * np.sqrt(1 - rest * rest)
    return heights


def warp(rng: Dice, field: Field, size: float, amount: float) -> Field:
    """Pushes pixels about, to make straight lines worn."""
    y, x = np.indices(field.shape)
    x = x + np.rint(noise(rng, field, size) * amount).astype(int)
    y = y + np.rint(noise(rng, field, size) * amount).astype(int)
    warped: Field = field[y % field.shape[0], x % field.shape[1]]
    return warped
