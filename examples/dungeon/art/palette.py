"""The colours: ramps of eight tones, whose shadows lean to violet and whose highlights lean to yellow."""
from enum import IntEnum, auto

import numpy as np
from numpy.typing import NDArray

TONES = 8


class Ramp(IntEnum):
    NONE = 0
    STONE = auto()
    SAND = auto()
    SLATE = auto()
    EARTH = auto()
    MOSS = auto()
    WOOD = auto()
    IRON = auto()
    GOLD = auto()
    RED = auto()
    TEAL = auto()
    BLUE = auto()
    BONE = auto()
    FOX = auto()
    FIRE = auto()
    ICE = auto()
    VIOLET = auto()


# The darkest tone, two between, and the lightest.
KEYS = {
    Ramp.NONE: "0c0816 0c0816 0c0816 0c0816",
    Ramp.STONE: "221e30 57525f 8b868a c6c0b4",
    Ramp.SAND: "271f2e 5f535a 968880 d2c5ac",
    Ramp.SLATE: "1b1c30 494e64 7a8294 b4bec4",
    Ramp.EARTH: "1e1728 483a48 756468 a8988c",
    Ramp.MOSS: "14242c 2c5442 588450 b0c470",
    Ramp.WOOD: "261828 583c3c 8c6850 ccac7c",
    Ramp.IRON: "141424 3c4258 7c889e e0e8f0",
    Ramp.GOLD: "3c1c20 8c5424 d8a038 fff4b0",
    Ramp.RED: "240e24 5c1832 9c2c3c e46c58",
    Ramp.TEAL: "0e1c30 14525e 28988e 98e8c4",
    Ramp.BLUE: "141430 283468 4464a4 98c0e0",
    Ramp.BONE: "302432 80706c c4b8a0 fffae8",
    Ramp.FOX: "38141c 943820 e07428 ffc878",
    Ramp.FIRE: "601018 d8401c ffa830 fffcd8",
    Ramp.ICE: "101c48 1c68a0 48d0e0 e8fff8",
    Ramp.VIOLET: "20104c 5c2ca8 b860e8 ffe0ff",
}


def _spread(keys: str) -> NDArray[np.int64]:
    colors = np.array([list(bytes.fromhex(key)) for key in keys.split()])
    key, part = np.divmod(np.arange(TONES) * 3, TONES - 1)
    low, high = colors[key], colors[np.minimum(key + 1, 3)]
    tones: NDArray[np.int64] = low + (high - low) * part[:, None] // (TONES - 1)
    return tones


COLORS = np.array([_spread(KEYS[ramp]) for ramp in Ramp])
