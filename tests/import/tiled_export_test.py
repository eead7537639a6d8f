"""Random maps, drawn unlit by the command and by Tiled's own tmxrasterizer, must agree in every pixel."""

import os
import random
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image, ImageChops

TALLOW = Path(os.environ.get("TALLOW_BUILD_DIR", "build"), "bin", "tallow")
GRIDS = [f'orientation="orthogonal" renderorder="{order}"' for order in ("right-down", "left-up")]
GRIDS += ['orientation="isometric"']
GRIDS += [f'orientation="{kind}" hexsidelength="6" staggeraxis="{axis}" staggerindex="{index}"'
          for kind in ("staggered", "hexagonal") for axis in "xy" for index in ("odd", "even")]
ALIGNMENTS = "unspecified topleft top topright left center right bottomleft bottom bottomright".split()


@unittest.skipUnless(shutil.which("tmxrasterizer") and TALLOW.exists(), "needs Tiled and the command")
class TiledExport(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.dice = random.Random(5)
        sheet = Image.frombytes("RGB", (96, 64), self.dice.randbytes(96 * 64 * 3))
        sheet.putalpha(Image.frombytes("1", sheet.size, self.dice.randbytes(96 * 64 // 8)).convert("L"))
        sheet.save(self.folder / "sheet.png")

    def gid(self, grid):
        # Turns by sixths are resampled, and so need not agree to the pixel.
        flips = self.dice.randrange(8) & (6 if "hexagonal" in grid else 7)
        return self.dice.randint(1, 8) | flips << 29

    def cells(self, grid, count):
        return ",".join(str(self.gid(grid) if self.dice.random() < 0.8 else 0) for _ in range(count))

    def check(self, fields, body, tileset='tilewidth="24" tileheight="32"', tiles=""):
        path = self.folder / "map.tmx"
        path.write_text(f'<map {fields} width="7" height="16" tilewidth="16" tileheight="12">'
                        f'<tileset firstgid="1" name="s" {tileset}><image source="sheet.png"/>{tiles}'
                        f'</tileset>{body}</map>')
        ours, theirs = self.folder / "ours.png", self.folder / "theirs.png"
        subprocess.run([TALLOW, "render", path, "--unlit", "-o", ours], check=True, capture_output=True)
        subprocess.run(["tmxrasterizer", "--no-smoothing", path, theirs], check=True, capture_output=True,
                       env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})
        with Image.open(ours) as found, Image.open(theirs) as art, self.subTest(map=fields, tileset=tileset):
            expected = Image.alpha_composite(Image.new("RGBA", art.size, "black"), art.convert("RGBA"))
            self.assertIsNotNone(art.getbbox())
            self.assertEqual(found.size, expected.size)
            self.assertIsNone(ImageChops.difference(found.convert("RGB"), expected.convert("RGB")).getbbox())

    def test_lifting_casters_out_of_overlapping_tiles_keeps_the_picture(self):
        for grid in GRIDS:
            layer = (f'<layer width="7" height="6" offsetx="-3" offsety="5"><data encoding="csv">'
                     f'{self.cells(grid, 42)}</data></layer>')
            self.check(grid, layer, tiles='<tileoffset x="-2" y="3"/><tile id="2" type="caster"/>')

    def test_chunks_lie_on_both_sides_of_the_origin(self):
        # Tiled 1.8 crops an infinite isometric map off centre, unless twice its first row plus its rows is
        # the height that it states. These rows are -16 to 32.
        for grid in GRIDS:
            chunks = "".join(f'<chunk x="{x}" y="{y}" width="4" height="4">{self.cells(grid, 16)}</chunk>'
                             for x, y in ((-4, -4), (-4, 0), (0, 0), (20, 20)))
            self.check(grid + ' infinite="1"', f'<group offsetx="4"><layer width="7" height="6" offsety="-7">'
                                               f'<data encoding="csv">{chunks}</data></layer></group>')

    def test_tile_objects_flip_turn_and_hang_from_each_alignment(self):
        for number, alignment in enumerate(ALIGNMENTS + ["unspecified"]):
            grid = GRIDS[2 if number % 3 == 1 else 0]
            objects = "".join(f'<object gid="{flips << 29 | flips + 1}" x="{self.dice.randrange(0, 90, 6)}" '
                              f'y="{self.dice.randrange(0, 72, 6)}" width="24" height="32" '
                              f'rotation="{self.dice.randrange(0, 360, 90)}"/>' for flips in range(8))
            self.check(grid, f'<objectgroup offsetx="3">{objects}</objectgroup>',
                       f'tilewidth="24" tileheight="32" objectalignment="{alignment}"',
                       '<tileoffset x="4" y="-1"/>')

    def test_image_layers_repeat_from_their_offsets(self):
        for repeat in ("", 'repeatx="1"', 'repeaty="1"', 'repeatx="1" repeaty="1"'):
            self.check(GRIDS[0], f'<imagelayer offsetx="9" offsety="-5" {repeat}>'
                                 f'<image source="sheet.png"/></imagelayer>')


if __name__ == "__main__":
    unittest.main()
