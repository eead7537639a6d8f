"""A picture in the making: each pixel has a ramp, a tone, a height and a glow, which give three images."""
from collections.abc import Sequence
from typing import Self

import numpy as np

from .fields import SIDES, Field, blur, dome, shift
from .palette import COLORS, TONES, Ramp

Point = tuple[float, float]
Value = float | Field
TILE = 32


class Surface:
    PLANES = ("ramp", "tone", "height", "glow", "alpha")

    def __init__(self, width: int, rows: int) -> None:
        self.width, self.rows = width, rows
        self.y, self.x = np.indices((rows, width)) + 0.5
        self.all: Field = np.ones((rows, width), bool)
        self.ramp: Field = np.zeros((rows, width), int)
        self.tone: Field = np.zeros((rows, width))
        self.height: Field = np.zeros((rows, width))
        self.glow: Field = np.zeros((rows, width))
        self.alpha: Field = np.zeros((rows, width))

    def reach(self, x: float, y: float, across: float = 1, down: float = 0) -> Field:
        """The distance from a point, in units of an ellipse's radii."""
        u, v = (self.x - x) / across, (self.y - y) / (down or across)
        distance: Field = np.sqrt(u * u + v * v)
        return distance

    def oval(self, x: float, y: float, across: float, down: float = 0) -> Field:
        return self.reach(x, y, across, down) < 1

    def box(self, left: float, top: float, right: float, bottom: float) -> Field:
        inside: Field = (self.x > left) & (self.x < right) & (self.y > top) & (self.y < bottom)
        return inside

    def line(self, points: Sequence[Point], width: float = 1) -> Field:
        near = ~self.all
        for (x0, y0), (x1, y1) in zip(points, points[1:]):
            dx, dy = x1 - x0, y1 - y0
            t = np.clip(((self.x - x0) * dx + (self.y - y0) * dy) / (dx * dx + dy * dy + 1e-9), 0, 1)
            u, v = self.x - x0 - t * dx, self.y - y0 - t * dy
            near |= u * u + v * v <= width * width / 4 + 1e-3
        return near

    def polygon(self, *points: Point) -> Field:
        inside = ~self.all
        for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1]):
            if y0 != y1:
                crossing = x0 + (self.y - y0) * (x1 - x0) / (y1 - y0)
                inside ^= ((y0 > self.y) != (y1 > self.y)) & (self.x < crossing + 1e-3)
        return inside

    def paint(self, mask: Field, ramp: Ramp | Field, tone: Value, height: Value | None = None,
              glow: Value = 0) -> None:
        """Lays colour on. Without a height, it follows what is beneath."""
        values = (ramp, tone, self.height if height is None else height, glow, 1)
        for plane, value in zip(self.PLANES, values):
            setattr(self, plane, np.where(mask, value, getattr(self, plane)))

    def mould(self, mask: Field, ramp: Ramp, tone: Value, radius: int = 2, lift: float = 0) -> None:
        """Adds a rounded part, which darkens toward its rim and shades what lies just around it."""
        swell = dome(mask, radius)
        self.darken(blur(mask) > 0.2, 1)
        self.paint(mask, ramp, tone + (swell / radius - 1) * 2.6, lift + swell)

    def darken(self, mask: Field, tones: Value, sink: Value = 0) -> None:
        self.tone = self.tone - mask * tones
        self.height = self.height - mask * sink

    def shade(self, amount: Field) -> None:
        """Baked occlusion: a dark film, in a few steps, where nothing is painted."""
        film = np.floor(np.clip(amount, 0, 0.8) * 8) / 8
        self.alpha = np.where(self.ramp == Ramp.NONE, np.maximum(self.alpha, film), self.alpha)

    def lathe(self, x: float, base: float, profile: Sequence[Point], ramp: Ramp, tone: Value) -> None:
        """An upright round thing in three-quarter view, from (height, radius) pairs."""
        heights, radii = zip(*profile)
        for z in range(int(heights[0]), int(heights[-1]) + 1):
            radius = float(np.interp(z, heights, radii))
            disc = self.oval(x, base - z, radius, radius / 2)
            u = np.clip((self.x - x) / radius, -1, 1)
            bulge = np.sqrt(1 - u * u)
            self.paint(disc, ramp, tone + 1.2, bulge * radius * 0.7)
            self.paint(disc & ~shift(disc, 0, -1), ramp, tone + (bulge - 0.9) * 3.4 - u * 0.5)

    def block(self, left: int, top: int, right: int, bottom: int, face: int, ramp: Ramp, tone: Value) -> None:
        """A box in three-quarter view, whose lowest `face` rows are its front."""
        lid, front = self.box(left, top, right, bottom - face), self.box(left, bottom - face, right, bottom)
        self.paint(front, ramp, tone - 1.3, dome(front, 1))
        self.paint(lid, ramp, tone, dome(lid, 2))
        self.darken(self.box(left, bottom - face - 1, right, bottom - face), -1.2)
        self.darken(self.box(left, bottom - face, right, bottom - face + 1), 0.8)

    def outline(self) -> Self:
        """Rings what is painted with the darkest tone of its own colours."""
        ramps = np.pad(self.ramp, 1)
        for x, y in SIDES:
            beside = shift(ramps, x, y)[1:-1, 1:-1]
            self.paint((self.ramp == Ramp.NONE) & (beside != Ramp.NONE), beside, 0, 0)
        return self

    def weather(self, amount: float = 1, sky: float = 0.5) -> Self:
        """Darkens hollows and edges that look down, and lightens ridges."""
        relief = (self.height - blur(self.height, 2)) * amount
        relief += (shift(self.height, 0, -1) - shift(self.height, 0, 1)) * sky / 2
        self.tone = self.tone + np.clip(relief, -1.5, 1.3) * (self.glow == 0)
        return self

    def images(self) -> Field:
        """The colours, the normals and the emission, as RGBA bytes, indexed by kind, row and column."""
        # What glows is painted a little darker, and its emission makes up the rest.
        color, albedo = (COLORS[self.ramp, np.clip(np.floor(tone + 0.5001), 0, TONES - 1).astype(int)]
                         for tone in (self.tone, np.minimum(self.tone, 7) - self.glow * 2.5))
        emission = (color - albedo * 0.55) * self.glow[..., None]
        right = (shift(self.height, 1, 0) - shift(self.height, -1, 0)) / 2
        up = (shift(self.height, 0, -1) - shift(self.height, 0, 1)) / 2
        # Few slopes suit few colours, and keep the files small.
        slopes = [np.rint(np.clip(slope, -1.2, 1.2) * 6 + 1e-4) / 8 * (self.ramp > 0) for slope in (right,
                                                                                                    up)]
        normal = np.dstack(slopes + [self.all])
        normal = normal / np.sqrt((normal * normal).sum(2, keepdims=True))
        planes = ((albedo, self.alpha), (128 + normal * 127, self.all), (emission, self.all))
        return np.array([np.dstack([rgb, alpha * 255]) + 0.5 for rgb, alpha in planes]).astype(np.uint8)
