"""Every #include goes down the layers, and the core includes no hosted header."""

import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The folders of src/ whose private headers each may include, besides its own. Public headers are for all.
BELOW = {
    "base": [],
    "frame": ["base"],
    "world": ["base", "frame"],
    "tilemap": ["base", "frame", "world"],
    "wall": ["base", "frame", "world"],
    "fog": ["base", "frame", "world"],
    "light": ["base", "frame", "world", "tilemap", "wall", "fog"],
    "view": ["base", "frame", "world", "tilemap", "wall", "fog", "light"],
    "raster": ["base", "frame"],
    "strips": ["base", "frame"],
    "texture": ["base"],
    "scene": ["base", "texture"],
    "import": ["base"],
    "gles": ["base", "frame", "strips"],
    "app": [],
    "cli": ["app"],
}
HOSTED = {"texture", "scene", "import", "gles", "app", "cli"}
HOSTED_HEADERS = {"tallow/hosted.h", "tallow/tallow.h", "tallow/map.h", "tallow/gltf.h", "tallow/app.h"}
FREESTANDING = {"limits.h", "stdalign.h", "stdarg.h", "stdbool.h", "stddef.h", "stdint.h", "string.h"}
INTRINSICS = re.compile(r"\w+intrin\.h|arm_neon\.h|cpuid\.h|sys/auxv\.h")


def resolve(source, name):
    """The project's file that an include names, or None for one of the system's."""
    for folder in (source.parent, "include", "src", "tests", "."):
        path = Path(os.path.normpath(Path(folder, name)))
        if (ROOT / path).is_file():
            return path
    return None


def is_allowed(source, name):
    area, module = source.parts[:2]
    target = resolve(source, name)
    core = area == "src" and module not in HOSTED
    if target is None and area == "include":
        return name in FREESTANDING or (source.name, name) == ("hosted.h", "stdlib.h")
    if target is None:
        return not core or name in FREESTANDING or (module == "raster" and bool(INTRINSICS.fullmatch(name)))
    if target.parts[0] == "include":
        return not (core and name in HOSTED_HEADERS)
    if target.parts[:2] == (area, module):
        return True
    return area == target.parts[0] == "src" and target.parts[1] in BELOW[module]


class Layers(unittest.TestCase):
    def test_every_folder_has_a_place(self):
        folders = {path.name for path in (ROOT / "src").iterdir() if path.is_dir()}
        self.assertEqual(folders - set(BELOW), set())

    def test_includes_go_down(self):
        includes = [
            (path.relative_to(ROOT), name)
            for area in ("include", "src", "examples")
            for path in (ROOT / area).rglob("*")
            if path.suffix in (".c", ".h", ".inc")
            for name in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', path.read_text(), re.MULTILINE)
        ]
        self.assertGreater(len(includes), 100)
        self.assertEqual([f"{path}: {name}" for path, name in includes if not is_allowed(path, name)], [])

    def test_wrong_includes_would_be_caught(self):
        for source, name in [
            ("src/base/a.c", "world/world.h"),
            ("src/raster/a.c", "../world/world.h"),
            ("src/fog/a.c", "wall/walls.h"),
            ("src/light/a.c", "stdio.h"),
            ("src/light/a.c", "tallow/hosted.h"),
            ("src/import/a.c", "world/world.h"),
            ("src/cli/a.c", "base/arena.h"),
            ("examples/game/a.c", "app/input.h"),
            ("include/tallow/a.h", "SDL.h"),
            ("include/tallow/a.h", "base/arena.h"),
        ]:
            self.assertFalse(is_allowed(Path(source), name), (source, name))


if __name__ == "__main__":
    unittest.main()
