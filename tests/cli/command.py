"""Running the built command on maps that a test writes."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.sax.saxutils import quoteattr

from PIL import Image

TALLOW = Path(os.environ["TALLOW_BUILD_DIR"]) / "bin/tallow"
TILE = 16
FLOOR, RED, GREEN, BLUE = (120, 140, 160), (255, 0, 0), (0, 255, 0), (0, 0, 255)
SESSION = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "DBUS_SESSION_BUS_ADDRESS", "SDL_VIDEODRIVER")
NO_DISPLAY = {name: value for name, value in os.environ.items() if name not in SESSION}


def properties(values):
    each = (f"<property name={quoteattr(k)} value={quoteattr(str(v))}/>" for k, v in values.items())
    return f"<properties>{''.join(each)}</properties>"


def point(kind, x, y, name="", **values):
    return f'type="{kind}" name={quoteattr(name)} x="{x}" y="{y}">{properties(values)}<point/>'


def box(kind, x, y, width, depth, **values):
    return f'type="{kind}" x="{x}" y="{y}" width="{width}" height="{depth}">{properties(values)}'


def sprite(kind, gid, x, y, **values):
    """Centred on (x, y). Tile 1 is red with a green right edge, and 2 is blue."""
    place = f'x="{x - TILE // 2}" y="{y + TILE // 2}" width="{TILE}" height="{TILE}"'
    return f'type="{kind}" gid="{gid}" {place}>{properties(values)}'


def line(x, y, across, down):
    return f'x="{x}" y="{y}"><polyline points="0,0 {across},{down}"/>'


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        art = Image.new("RGB", (2 * TILE, TILE), BLUE)
        art.paste(RED, (0, 0, TILE, TILE))
        art.paste(GREEN, (TILE - 4, 0, TILE, TILE))
        art.save(self.folder / "art.png")

    def write_map(self, *objects, size=(320, 240), name="map.tmx", layer="", **values):
        """Objects get the ids 1, 2 and so on. The floor is the background colour."""
        things = "".join(f'<object id="{i}" {text}</object>\n' for i, text in enumerate(objects, 1))
        (self.folder / name).write_text(
            f'<map orientation="orthogonal" width="{size[0] // TILE}" height="{size[1] // TILE}" '
            f'tilewidth="{TILE}" tileheight="{TILE}" backgroundcolor="#{bytes(FLOOR).hex()}">\n'
            f'{properties(values)}<tileset firstgid="1" name="art" tilewidth="{TILE}" tileheight="{TILE}" '
            f'tilecount="2" columns="2"><image source="art.png" width="{2 * TILE}" height="{TILE}"/>'
            f'</tileset>\n<objectgroup {layer}>\n{things}</objectgroup></map>\n', encoding="utf-8")
        return name

    def tallow(self, *words, status=0, program=TALLOW, **options):
        options = {"stdout": subprocess.PIPE, "env": NO_DISPLAY, **options}
        done = subprocess.run([program, *map(str, words)], cwd=self.folder, stderr=subprocess.PIPE,
                              encoding="utf-8", timeout=300, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def refusal(self, *words, status=1, **options):
        """The message of a run that must fail, print nothing else and leave no file behind."""
        before = sorted(self.folder.iterdir())
        done = self.tallow(*words, status=status, **options)
        self.assertFalse(done.stdout)
        self.assertRegex(done.stderr, r'\Atallow: .+\n(Try ".+"\.\n)?\Z')
        self.assertEqual(sorted(self.folder.iterdir()), before)
        return done.stderr

    def render(self, *words, command="render"):
        done = self.tallow(command, *words, "-o", "out.png")
        self.assertEqual(done.stdout + done.stderr, "")
        with Image.open(self.folder / "out.png") as picture:
            return picture.convert("RGB")

    def assert_same(self, first, second):
        self.assertEqual(first.size, second.size)
        self.assertTrue(first.tobytes() == second.tobytes(), "the pictures differ")


def find(picture, color):
    """The box around the pixels of one colour, or None."""
    mask = Image.new("1", picture.size)
    mask.putdata([pixel == color for pixel in picture.getdata()])
    return mask.getbbox()
