"""The examples that light a game's own picture, against the light equation."""

import itertools
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image

BIN = Path(os.environ["TALLOW_BUILD_DIR"]) / "bin"
SESSION = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "DBUS_SESSION_BUS_ADDRESS", "SDL_VIDEODRIVER")
NO_DISPLAY = {name: value for name, value in os.environ.items() if name not in SESSION}


def box(left, top, right, bottom):
    return list(itertools.product(range(left, right), range(top, bottom)))


class Example:
    """What both examples must do. A subclass gives its scene, and boxes of pixels that show each thing."""

    dips = [0]

    def run_example(self, *words, status=0, output="picture"):
        with tempfile.TemporaryDirectory() as folder:
            done = subprocess.run([BIN / self.program, "-o", output, *words], cwd=folder, env=NO_DISPLAY,
                                  capture_output=True, encoding="utf-8", timeout=300)
            self.assertEqual(done.returncode, status, done.stderr)
            if status:
                self.assertEqual(os.listdir(folder), [])
                return done.stderr
            with Image.open(Path(folder, output)) as picture:
                return picture.convert("RGB")

    def setUp(self):
        self.art = self.run_example("--size", self.size, "--unlit")
        self.lit = self.run_example("--size", self.size)

    def errors(self, places, share):
        """Each channel less the equation's, with `share` of the light."""
        found = []
        for x, y in places:
            distance = math.dist((x + 0.5, y + 0.5), self.light) / self.radius
            strength = share * self.intensity * max(1 - distance**2, 0) ** 2
            pixels = self.art.getpixel((x, y)), self.lit.getpixel((x, y))
            for art, lit, ambient, color in zip(*pixels, self.ambient, self.color):
                found.append(lit - min(art * min((ambient + color * strength) / 255, 2), 255))
        return found

    def worst(self, places, share):
        return max(map(abs, self.errors(places, share)))

    def test_open_floor_follows_the_equation(self):
        self.assertLessEqual(min(self.worst(self.open_floor, 1 - dip) for dip in self.dips), self.tolerance)

    def test_light_brightens_the_art(self):
        gains = [self.lit.getpixel(place)[0] - self.art.getpixel(place)[0] for place in self.open_floor]
        self.assertGreater(max(gains), 30)

    def test_a_wall_leaves_only_the_ambient_light(self):
        self.assertLessEqual(self.worst(self.behind_wall, 0), self.tolerance)
        self.assertGreater(self.worst(self.behind_wall, 1), 30)

    def test_fog_adds_its_colour_in_the_dark(self):
        errors = self.errors(self.foggy, 0)
        self.assertGreater(sum(errors) / len(errors), 4)

    def test_size_time_and_frames(self):
        def draw(*words):
            picture = self.run_example("--size", "301x203", *words)
            self.assertEqual(picture.size, (301, 203))
            return picture.tobytes()

        self.assertTrue(draw("--time", "1", "--frames", "4") == draw("--time", "1.0499985"))
        self.assertFalse(draw("--time", "1") == draw())

    def test_mistakes_are_named(self):
        for words in (["--size", "0x9"], ["--size", "9x99999"], ["--time", "soon"], ["--frames"], ["--what"]):
            self.assertIn(f"cannot use {words[0]}", self.run_example(*words, status=2))
        self.assertIn("no/folder", self.run_example(output="no/folder", status=1))


class FrameBuffer(Example, unittest.TestCase):
    program, size = "tallow-framebuffer", "320x240"
    ambient, color, intensity, radius, light = (52, 66, 116), (255, 172, 96), 1.7, 180, (160, 120)
    tolerance = 10  # dithering moves a channel by up to one of RGB565's steps of 8.2
    open_floor = box(10, 112, 140, 120) + box(120, 80, 180, 100)
    behind_wall = box(260, 124, 290, 131)
    foggy = box(178, 222, 184, 236)

    def test_dithering_keeps_the_mean(self):
        errors = self.errors(self.open_floor, 1)
        self.assertLess(abs(sum(errors) / len(errors)), 1)

    def test_the_wanderer_casts_a_shadow(self):
        self.assertLess(max(self.errors(box(203, 103, 206, 106), 1)[::3]), -30)

    def test_static_memory_is_enough_at_the_largest_size(self):
        for second in range(0, 12, 3):
            self.run_example("--size", "1024x1024", "--time", str(second))


class Sdl(Example, unittest.TestCase):
    program, size = "tallow-sdl", "544x304"
    ambient, color, intensity, radius, light = (56, 64, 100), (255, 170, 90), 1.4, 136, (104, 232)
    dips = [step / 200 for step in range(41)]  # it flickers by up to a fifth
    tolerance = 4  # SDL's software renderer rounds down, and the picture is then doubled
    open_floor = box(52, 229, 92, 235) + box(116, 229, 184, 235)
    behind_wall = box(74, 258, 80, 264)
    foggy = box(420, 240, 430, 250)

    def test_the_hero_casts_a_shadow(self):
        self.light = (296, 120)
        self.assertLess(max(self.errors(box(252, 151, 255, 154), 0.8)[::3]), -30)

    def test_strips_darken_shadows_and_leave_open_floor_alone(self):
        strips = self.run_example("--size", self.size, "--strips")

        def shares(places):
            return [sum(strips.getpixel(place)) / sum(self.art.getpixel(place)) for place in places]

        self.assertEqual(set(shares(box(286, 132, 306, 150))), {1})
        self.assertLess(max(shares(box(252, 151, 255, 154))), 0.7)
        self.assertLess(max(shares(self.behind_wall)), 0.7)

    def test_light_scrolls_with_the_level(self):
        # The hero, at (264, 144), is in the middle. Fog is left out, since it changes with the eye.
        part = self.run_example("--size", "200x100").crop((0, 0, 170, 100))
        self.assertTrue(part.tobytes() == self.lit.crop((164, 94, 334, 194)).tobytes())


if __name__ == "__main__":
    unittest.main()
