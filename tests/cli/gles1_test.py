"""The command on OpenGL ES 1.1: its picture, and what it says of a feature that it lacks."""

import unittest
from pathlib import Path

from PIL import ImageChops, ImageStat

from command import CommandTest, point

DUNGEON = Path(__file__).resolve().parents[2] / "examples/dungeon/dungeon.tmx"


class Gles1Test(CommandTest):
    def test_the_dungeon_is_close_to_the_cpus_picture_with_no_warning(self):
        difference = ImageChops.difference(self.render(DUNGEON), self.render(DUNGEON, "--backend", "gles1"))
        self.assertLess(max(ImageStat.Stat(difference).mean), 1)

    def test_dithering_is_warned_of_once(self):
        name = self.write_map(point("light", 100, 100), dither="on")
        for command in ("render", "play"):
            done = self.tallow(command, name, "--backend", "gles1", "--frames", 3, "-o", "out.png")
            self.assertRegex(done.stderr, r"\Atallow: warning: .*dithering.*--backend soft.*\n\Z")


if __name__ == "__main__":
    unittest.main()
