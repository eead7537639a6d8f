"""The committed art and map are what the scripts make."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from PIL import Image

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "dungeon"


def outputs(folder):
    return sorted(path.relative_to(folder) for path in [*folder.glob("*.tmx"), *folder.glob("tiles/*")])


def content(path):
    """A picture's pixels, since its bytes depend on the version of zlib."""
    if path.suffix != ".png":
        return path.read_bytes()
    with Image.open(path) as image:
        return image.size, image.convert("RGBA").tobytes()


class Art(unittest.TestCase):
    def test_the_scripts_make_what_is_committed(self):
        with tempfile.TemporaryDirectory() as name:
            made = Path(name)
            subprocess.run([sys.executable, "-B", "-m", "art", made], cwd=EXAMPLE, check=True)
            self.assertIn(Path("dungeon.tmx"), outputs(made))
            self.assertEqual(outputs(made), outputs(EXAMPLE))
            stale = [str(file) for file in outputs(made) if content(made / file) != content(EXAMPLE / file)]
            self.assertEqual(stale, [], "run `python3 -m art` in examples/dungeon")


if __name__ == "__main__":
    unittest.main()
