"""The command on the ES 2.0 back end, with no display and in a window."""

import unittest

from PIL import Image, ImageChops, ImageStat

import play_test
from command import NO_DISPLAY, CommandTest, box, point, sprite

THINGS = [point("light", 30, 30, radius=150), sprite("caster", 1, 60, 55), box("wall", 100, 20, 10, 40),
          box("fog", 0, 0, 160, 128)]


def mean_error(first, second):
    return max(ImageStat.Stat(ImageChops.difference(first, second)).mean)


class Pictures(CommandTest):
    def test_a_driver_held_to_es_2_draws_what_the_cpu_does(self):
        name = self.write_map(*THINGS, ambient="#303030")
        self.tallow("render", name, "--backend", "gles2", "-o", "strict.png",
                    env={**NO_DISPLAY, "MESA_GLES_VERSION_OVERRIDE": "2.0"})
        with Image.open(self.folder / "strict.png") as picture:
            self.assertLess(mean_error(picture.convert("RGB"), self.render(name)), 1)

    def test_a_map_wider_than_a_surface_has_no_seam(self):
        name = self.write_map(point("light", 4090, 20, radius=90), sprite("caster", 1, 4100, 30),
                              size=(4208, 64), ambient="#303030")
        difference = ImageChops.difference(self.render(name, "--backend", "gles2"), self.render(name))
        self.assertLess(max(most for _, most in difference.getextrema()), 8)


class Window(play_test.Screen):
    def test_a_window_shows_the_picture_and_follows_its_size(self):
        name = self.write_map(*THINGS, size=play_test.VIEW, ambient="#303030")
        self.excuse_the_gl_driver()
        self.start(name, "--backend", "gles2")
        for size, scale in [(self.size, 2), ((480, 384), 3)]:
            self.size = size
            self.xdotool("windowsize", self.window, *size)
            self.wait_to_see(f"a scale of {scale}", self.render(name, "--backend", "gles2"), scale)
        self.leave()


if __name__ == "__main__":
    unittest.main()
