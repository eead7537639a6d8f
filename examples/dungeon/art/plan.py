"""The rooms and the ways between them. Everything else is wall."""
import numpy as np

from .fields import Field

COLUMNS, ROWS = 40, 26

# Each is a floor, and its left, top, width and height in tiles.
ROOMS = {
    "hall": ("flagstones", 13, 11, 14, 8),
    "hall to crypt": ("flagstones", 12, 14, 1, 3),
    "hall to court": ("flagstones", 27, 14, 1, 3),
    "hall to gallery": ("flagstones", 19, 19, 2, 2),
    "gate": ("marble", 19, 9, 2, 2),
    "vault": ("marble", 15, 3, 10, 6),
    "crypt": ("slabs", 1, 9, 11, 10),
    "crypt to grotto": ("earth", 5, 7, 2, 2),
    "crypt to gallery": ("slabs", 5, 19, 2, 2),
    "grotto": ("earth", 2, 3, 10, 4),
    "grotto's bay": ("earth", 4, 2, 6, 1),
    "grotto to vault": ("earth", 12, 5, 3, 2),
    "court": ("cobbles", 28, 11, 11, 8),
    "court to store": ("boards", 35, 9, 2, 2),
    "court to guardroom": ("cobbles", 30, 19, 2, 2),
    "store": ("boards", 28, 3, 11, 6),
    "store to vault": ("flagstones", 25, 5, 3, 2),
    "gallery": ("flagstones", 3, 21, 23, 4),
    "gallery to guardroom": ("flagstones", 26, 23, 2, 2),
    "guardroom": ("flagstones", 28, 21, 11, 4),
}


def floor(material: str) -> Field:
    cells = np.zeros((ROWS, COLUMNS), bool)
    for laid, left, top, width, height in ROOMS.values():
        cells[top:top + height, left:left + width] |= laid == material
    return cells


MATERIALS = sorted({room[0] for room in ROOMS.values()})
SOLID: Field = ~np.logical_or.reduce([floor(material) for material in MATERIALS])
