"""Writes art.c: a few of the dungeon's pictures as constant data, with a letter for each pixel."""
import importlib
import string
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

EXAMPLE = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(EXAMPLE.parent))
fields, fire, floors, palette, people, surface, walls = (
    importlib.import_module(f"dungeon.art.{name}")
    for name in ("fields", "fire", "floors", "palette", "people", "surface", "walls"))

Pixels = NDArray[Any]
TILE = 32
LETTERS = " " + string.ascii_letters + string.digits + ".,:;+-=*#%&@!$^_~|<>()[]{}/"
PLAN = ("########",
        "########",
        "........",
        "........",
        "........",
        "........",
        "........",
        "........")


def paving() -> Pixels:
    """Three tiles each way, which join themselves on every side."""
    s, rng = surface.Surface(3 * TILE, 3 * TILE), fields.dice("paving")
    stones = fields.warp(rng, floors.courses(rng, s.x, 16, 18, 34), 14, 0.8)
    joints = floors.lay(s, rng, stones, [palette.Ramp.STONE] * 3 + [palette.Ramp.SAND], 4.5)
    floors.crack(s, rng, joints, 4)
    floors.overgrow(s, rng, joints, -0.1)
    colors: Pixels = s.weather(0.9, 0.8).images()[0]
    return colors


def room() -> tuple[list[Pixels], list[list[int]]]:
    """The floor's tiles, then those of the walls; and the cells that show them."""
    floor, solid = paving(), np.array([[letter == "#" for letter in row] for row in PLAN])
    stone = walls.draw(solid)[0]
    tiles = [floor[y:y + TILE, x:x + TILE] for y in (0, TILE, 2 * TILE) for x in (0, TILE, 2 * TILE)]
    cells = [[1 + y % 3 * 3 + x % 3 for x in range(len(row))] for y, row in enumerate(PLAN)]
    for y, x in np.argwhere(solid):
        tile = stone[y * TILE:(y + 1) * TILE, x * TILE:(x + 1) * TILE]
        same = [i for i, other in enumerate(tiles) if np.array_equal(tile, other)]
        tiles += [] if same else [tile]
        cells[y][x] = same[0] + 1 if same else len(tiles)
    return tiles, cells


def image(name: str, pictures: list[Pixels], columns: int) -> list[str]:
    """A sheet of pictures, as the C of a tl_image with a palette."""
    pictures = pictures + [pictures[0] * 0] * (-len(pictures) % columns)
    sheet = np.vstack([np.hstack(pictures[i:i + columns]) for i in range(0, len(pictures), columns)])
    red, green, blue, alpha = np.moveaxis(sheet.astype(int), 2, 0)
    argb = (alpha << 24 | red << 16 | green << 8 | blue) * (alpha > 0)
    letters = dict(zip(np.unique(np.append(argb, 0)), LETTERS))
    entries = [f"['{letter}'] = 0x{color:08X}," for color, letter in letters.items()]
    height, width = argb.shape
    return [f"static const uint32_t {name}_palette[128] = {{",
            *("    " + " ".join(entries[i:i + 5]) for i in range(0, len(entries), 5)),
            "};",
            f"static const char {name}_pixels[{height}][{width}] = {{",
            *('    "' + "".join(letters[color] for color in row) + '",' for row in argb),
            "};",
            f"static const tl_image {name}_image = {{",
            f"    .pixels = {name}_pixels, .width = {width}, .height = {height},",
            f"    .format = TL_FORMAT_INDEX8, .palette = {name}_palette,",
            "};"]


def tileset(name: str, pictures: list[Pixels], extras: list[str], storage: str = "") -> list[str]:
    height, width = pictures[0].shape[:2]
    columns = 96 // width
    return [*image(name, pictures, columns),
            f"{storage}const tl_tile {name}_tiles[] = {{",
            *(f"    {{.image = &{name}_image, .x = {i % columns * width}, .y = {i // columns * height}, "
              f".width = {width}, .height = {height}{extra}}}," for i, extra in enumerate(extras)),
            "};", ""]


def animation(name: str, frames: list[Any], milliseconds: int) -> list[str]:
    pictures = [frame.images()[0] for frame in frames]
    height, width = pictures[0].shape[:2]
    return [*tileset(name, pictures, [""] * len(frames), "static "),
            f"static const tl_tile_step {name}_steps[] = {{",
            *(f"    {{&{name}_tiles[{i}], {milliseconds}}}," for i in range(len(frames))),
            "};",
            f"const tl_tile {name}_tile = {{",
            f"    .image = &{name}_image, .width = {width}, .height = {height}, "
            f".steps = {name}_steps, .step_count = {len(frames)},",
            "};", ""]


def brazier(frame: int) -> Any:
    """It is drawn unlit, so its flame keeps its full colours and the rest is dimmed."""
    s = fire.brazier(frame)
    s.darken(s.glow == 0, 0.6)
    s.glow = s.glow * 0
    return s


def main() -> None:
    tiles, cells = room()
    kinds = [", .opaque = true"] * len(tiles)
    lines = ["// The example's art, which stays in flash. `python3 -m art` writes this file.",
             '#include "art.h"', "", "// clang-format off",
             *tileset("room", tiles, kinds),
             f"const uint32_t room_tile_count = {len(tiles)};",
             "const uint8_t room_cells[ROOM_SIZE * ROOM_SIZE] = {",
             *("    " + " ".join(f"{cell:2}," for cell in row) for row in cells), "};", "",
             *animation("fox", [people.fox(frame) for frame in range(people.FRAMES)], 110),
             *animation("brazier", [brazier(frame) for frame in (0, 3, 5)], 120),
             "// clang-format on"]
    (EXAMPLE / "art.c").write_text("\n".join(lines) + "\n")


main()
