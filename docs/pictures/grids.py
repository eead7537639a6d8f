"""Makes the isometric and hexagonal maps of docs/tiled.md, their tiles, and their pictures."""
import xml.etree.ElementTree as ET
from collections.abc import Mapping, Sequence
from pathlib import Path

from PIL import Image, ImageDraw

from lighting import COLD, WARM, command, describe, element, render

FOLDER = Path(__file__).resolve().parent
Corners = Sequence[tuple[int, int]]
# Each tile's mark in a plan, how high its block is drawn, its colour, and its height as a wall (0: endless).
KINDS = [(".", 0, (150, 146, 140), None), (",", 0, (136, 134, 132), None),
         ("#", 24, (190, 164, 150), 0), ("o", 10, (176, 128, 80), 10)]
TALLEST = 24
ISOMETRIC = ["...........",
             "..#######..",
             ".##........",
             ".#.........",
             ".#.....#...",
             ".#..*......",
             ".#.........",
             ".#.....o...",
             ".#...#...+.",
             "...........",
             "..........."]
HEXAGONAL = ["...............",
             "...............",
             "..####.....##..",
             "...............",
             "....*...#......",
             "............+..",
             ".#.....o.......",
             "...o...........",
             ".....##....o...",
             "..............."]


def draw_block(corners: Corners, rise: int, color: tuple[int, int, int]) -> Image.Image:
    """A prism on a cell whose corners run clockwise."""
    width, height = (max(corner[axis] for corner in corners) for axis in (0, 1))
    tile = Image.new("RGBA", (width, height + TALLEST))
    pen = ImageDraw.Draw(tile)
    foot = [(x, y + TALLEST) for x, y in corners]
    top = [(x, y - rise) for x, y in foot]

    def paint(points: Corners, shade: float) -> None:
        fill, rim = (tuple(round(c * share) for c in color) for share in (shade, shade * 0.8))
        pen.polygon(points, fill, rim)

    for i in range(len(corners) if rise else 0):
        if foot[i][0] < foot[i - 1][0]:
            paint([foot[i - 1], foot[i], top[i], top[i - 1]], 0.9 if foot[i][0] < width / 2 else 0.76)
    paint(top, 1)
    return tile


def add_tileset(root: ET.Element, name: str, corners: Corners) -> None:
    blocks = [draw_block(corners, rise, color) for _, rise, color, _ in KINDS]
    width, height = blocks[0].size
    sheet = Image.new("RGBA", (width * len(blocks), height))
    tileset = element(root, "tileset", firstgid=1, name=name, tilewidth=width, tileheight=height,
                      tilecount=len(blocks), columns=len(blocks))
    element(tileset, "image", source=f"{name}-tiles.png", width=sheet.width, height=height)
    for index, (_, rise, _, wall_height) in enumerate(KINDS):
        sheet.paste(blocks[index], (width * index, 0))
        if wall_height is None:
            continue
        tile = element(tileset, "tile", id=index, type="wall")
        describe(tile, {"face": rise, **({"height": wall_height} if wall_height else {})})
    sheet.save(FOLDER / f"{name}-tiles.png", optimize=True)


def write_map(name: str, corners: Corners, plan: Sequence[str], grid: Mapping[str, object]) -> Path:
    size = {"width": len(plan[0]), "height": len(plan)}
    root = element(ET.Element(""), "map", version="1.10", orientation=name, **size, **grid,
                   backgroundcolor="#000000")
    describe(root, {"ambient": "#484c68", "wall_glow": 24})
    add_tileset(root, name, corners)
    cells = [(x, y, mark) for y, row in enumerate(plan) for x, mark in enumerate(row)]
    for title, gids in (("Floor", [1 + (x + y) % 2 for x, y, _ in cells]),
                        ("Walls", [{"#": 3, "o": 4}.get(mark, 0) for _, _, mark in cells])):
        layer = element(root, "layer", name=title, **size)
        element(layer, "data", encoding="csv").text = ",".join(map(str, gids))
    lights = element(root, "objectgroup", name="Lights")
    for x, y, mark in cells:
        if mark in "*+":
            # Tiled measures an isometric map's objects along its grid, in tile heights.
            left, top = (x * 24 + 12, y * 24 + 12) if name == "isometric" else (x * 32 + 16, y * 24 + 16)
            light = element(lights, "object", id=len(lights) + 1, type="light", x=left, y=top)
            describe(light, {"color": WARM if mark == "*" else COLD, "radius": 220 if mark == "*" else 150,
                             "intensity": 1.3 if mark == "*" else 0.8, "height": 30, "size": 3})
            element(light, "point")
    ET.indent(root, " ")
    path = FOLDER / f"{name}.tmx"
    path.write_bytes(ET.tostring(root, "UTF-8", xml_declaration=True) + b"\n")
    return path


def main() -> None:
    tallow = command(__doc__)
    diamond = [(0, 12), (24, 0), (48, 12), (24, 24)]
    hexagon = [(0, 8), (16, 0), (32, 8), (32, 24), (16, 32), (0, 24)]
    for path in (write_map("isometric", diamond, ISOMETRIC, {"tilewidth": 48, "tileheight": 24}),
                 write_map("hexagonal", hexagon, HEXAGONAL, {
                     "tilewidth": 32, "tileheight": 32, "hexsidelength": 16, "staggeraxis": "y",
                     "staggerindex": "odd"})):
        render(tallow, path, path.with_suffix(".png"))


if __name__ == "__main__":
    main()
