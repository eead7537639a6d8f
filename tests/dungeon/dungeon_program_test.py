"""The built game, run with no window from another folder."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

BIN = Path(os.environ["TALLOW_BUILD_DIR"]) / "bin"
MAP = Path(__file__).resolve().parents[2] / "examples" / "dungeon" / "dungeon.tmx"


def picture(*command):
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([*command, "-o", "out.png"], cwd=folder, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, ""), done.stderr
        with Image.open(Path(folder, "out.png")) as image:
            return np.array(image.convert("RGB"))


class Program(unittest.TestCase):
    def test_the_game_shows_the_map_as_it_is_with_no_code_and_a_display_at_its_edges(self):
        for width, height in ((640, 360), (321, 241)):
            options = ("--size", f"{width}x{height}", "--time", "2")
            game = picture(BIN / "tallow-dungeon", "--backend", "soft", *options)
            plain = picture(BIN / "tallow", "render", MAP, *options)
            changed = (game != plain).any(axis=2)
            self.assertTrue(changed[16:28, 16:28].all(), "the gem")
            self.assertTrue(changed[-20:-8, width // 2].any(), "the hint")
            self.assertFalse(changed[40:height // 2 - 30].any())


if __name__ == "__main__":
    unittest.main()
