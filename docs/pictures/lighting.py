"""Makes the pictures of docs/lighting.md. Each panel is a small Tiled map of the dungeon's art."""
import argparse
import subprocess
import tempfile
import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
TILES = ROOT / "examples/dungeon/tiles"
TILE, COLUMNS, ROWS, GUTTER = 32, 6, 4, 4
WARM, COLD = "#ffc078", "#60a8ff"
# A tileset, a tile in it, and the tile's size.
Art = tuple[str, int, int, int]
FOX, GUARD = ("people", 0, 48, 48), ("people", 7, 48, 48)
CRATE, BARREL, URN, SACKS = (("small_props", tile, 32, 32) for tile in (8, 12, 13, 14))
CHEST, TABLE, CRYSTALS = (("large_props", tile, 64, 64) for tile in (1, 4, 5))
PILLAR, STATUE = ("columns", 0, 32, 96), ("columns", 1, 32, 96)
BRAZIER = ("fires", 9, 32, 64)
DOOR, OPEN_DOOR, CRACKED_WALL = (("doors", tile, 64, 64) for tile in (0, 1, 2))
FLAGSTONES, COBBLES = 0, 18


def element(parent: ET.Element, tag: str, **attributes: object) -> ET.Element:
    return ET.SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def describe(parent: ET.Element, properties: Mapping[str, object]) -> None:
    group = element(parent, "properties")
    for name, value in properties.items():
        element(group, "property", name=name, value=str(value).lower() if isinstance(value, bool) else value)


def command(description: str) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--tallow", type=Path, default=ROOT / "build/bin/tallow", help="the tallow command")
    return Path(parser.parse_args().tallow).resolve()


def render(tallow: Path, source: Path, picture: Path, *options: str) -> None:
    subprocess.run([tallow, "render", source, "-o", picture, *options], check=True)


class Panel:
    """A paved floor, on which things are placed in pixels."""

    def __init__(self, *options: str, floor: int = FLAGSTONES, bumps: bool = True, **look: object) -> None:
        self.options, self.gids = options, {"floors": 1}
        self.root = ET.Element("map", orientation="orthogonal", width=str(COLUMNS), height=str(ROWS),
                               tilewidth=str(TILE), tileheight=str(TILE))
        describe(self.root, {"ambient": "#30344c", "shadow_style": "hard", **look})
        floors = element(self.root, "tileset", firstgid=1, name="floors", tilewidth=TILE, tileheight=TILE)
        element(floors, "image", source=TILES / "floors.png" if bumps else "floors.png")
        layer = element(self.root, "layer", width=COLUMNS, height=ROWS)
        element(layer, "data", encoding="csv").text = ",".join(
            str(1 + floor + row * 27 + column) for row in range(ROWS) for column in range(COLUMNS))
        self.things = element(self.root, "objectgroup")

    def add(self, kind: str, x: float, y: float, width: float = 0, height: float = 0, /,
            **properties: object) -> "Panel":
        thing = element(self.things, "object", id=len(self.things) + 1, type=kind, x=x, y=y, width=width,
                        height=height)
        describe(thing, properties)
        return self

    def light(self, x: float, y: float, **properties: object) -> "Panel":
        return self.add("light", x, y, **{"color": WARM, "intensity": 1.7, "radius": 260, **properties})

    def stand(self, art: Art, x: float, y: float, kind: str = "", **properties: object) -> "Panel":
        """A tile object, with the middle of its bottom edge at (x, y)."""
        tileset, tile, width, height = art
        if tileset not in self.gids:
            self.gids[tileset] = 1000 * len(self.gids)
            self.root.insert(len(self.gids), ET.Element("tileset", firstgid=str(self.gids[tileset]),
                                                        source=str(TILES / f"{tileset}.tsx")))
        self.add(kind, x - width / 2, y, width, height, **properties)
        self.things[-1].set("gid", str(self.gids[tileset] + tile))
        return self

    def render(self, tallow: Path) -> Image.Image:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "floors.png").symlink_to(TILES / "floors.png")  # away from its normal map
            ET.ElementTree(self.root).write(folder / "panel.tmx")
            render(tallow, folder / "panel.tmx", folder / "panel.png", *self.options)
            with Image.open(folder / "panel.png") as picture:
                return picture.convert("RGB")


def colors() -> Iterator[Panel]:
    yield Panel().light(96, 64, radius=90)
    yield Panel().light(66, 64, radius=90, color="#ff5030").light(126, 64, radius=90, color=COLD)
    yield Panel().light(96, 64, radius=90, intensity=3)


def falloffs() -> Iterator[Panel]:
    for falloff in ("smooth", "linear", "inverse_square", "none"):
        yield Panel(bumps=False).light(96, 64, radius=62, falloff=falloff)


def beams() -> Iterator[Panel]:
    yield Panel().light(20, 100, cone=28, direction=-25)
    yield Panel().light(96, 64, radius=62, falloff="none", cookie=TILES / "grate.png", color="#c0d8ff")
    yield Panel().light(96, 64, radius=110, mask=2).stand(GUARD, 66, 88, mask=3).stand(FOX, 126, 88)


def styles() -> Iterator[Panel]:
    for style in ("fade", "penumbra", "hard"):
        yield (Panel(bumps=False, shadow_style=style).light(-20, 64, height=50, radius=400)
               .stand(FOX, 50, 88, "caster", height=31))


def outlines() -> Iterator[Panel]:
    yield (Panel(bumps=False).light(96, -20, height=56).stand(FOX, 64, 58, "caster", height=28)
           .stand(GUARD, 128, 58, "caster", height=28))
    yield (Panel(bumps=False).light(96, -30, height=58).light(96, 120, shadows=False, intensity=0.4)
           .stand(BARREL, 56, 54).stand(URN, 96, 54).stand(SACKS, 136, 54))
    yield Panel(bumps=False).light(96, -50, height=34, radius=340).stand(TABLE, 96, 60)


def receivers() -> Iterator[Panel]:
    yield (Panel(bumps=False).light(10, 90, height=36, intensity=1.2)
           .light(110, 128, color=COLD, intensity=0.6).stand(GUARD, 64, 100, "caster", height=28)
           .stand(FOX, 130, 64, "caster", height=16))
    yield (Panel(bumps=False, ambient="#484c64").light(96, 190, height=40, radius=340).stand(STATUE, 96, 70)
           .stand(FOX, 96, 132, "caster", height=31))
    yield (Panel(bumps=False).light(96, 170, height=40).stand(CRACKED_WALL, 32, 48).stand(DOOR, 96, 48)
           .stand(CRACKED_WALL, 160, 48).stand(FOX, 88, 128, "caster", height=34))


def walls() -> Iterator[Panel]:
    for size in (0, 7):
        yield (Panel(bumps=False).light(64, 112, height=64, size=size).stand(CRATE, 48, 76)
               .stand(PILLAR, 112, 116))
    yield Panel(bumps=False, wall_glow=24).light(20, 64).add("wall", 96, 32, 32, 64)


def doors() -> Iterator[Panel]:
    for door in (DOOR, OPEN_DOOR):
        yield (Panel().light(96, -50, size=3, radius=320).light(20, 128, color=COLD, intensity=0.6)
               .stand(CRACKED_WALL, 32, 48).stand(door, 96, 48).stand(CRACKED_WALL, 160, 48))


def day() -> Iterator[Panel]:
    for hour in (7.5, 12, 16.5, 23):
        yield (Panel(floor=COBBLES, ambient="#000000")
               .add("sun", 0, 0, day_length=600, hour=hour, intensity=1.4)
               .stand(CRATE, 70, 112).stand(FOX, 120, 76, "caster", height=22))


def surfaces() -> Iterator[Panel]:
    for bumps in (False, True):
        yield Panel(floor=COBBLES, bumps=bumps).light(50, 64, radius=170, height=20)
    yield (Panel(floor=COBBLES).stand(CRYSTALS, 40, 96, on=False).stand(CHEST, 96, 96)
           .stand(CHEST, 152, 96, unlit=True))


def mist() -> Iterator[Panel]:
    for lit, wake in ((False, 0), (True, 0), (True, 48)):
        yield (Panel(floor=COBBLES).stand(BRAZIER, 30, 70, intensity=1.3)
               .stand(FOX, 96, 92, "caster", height=26, wake=wake)
               .add("fog", -160, -160, 512, 448, style="bright", color="#b0b0c0", lit=lit, density=1.6))


def stealth() -> Iterator[Panel]:
    for y in (126, 72):
        yield (Panel(bumps=False, ambient="#484c64").stand(GUARD, 24, 88)
               .light(40, 70, cone=50, height=17, size=2)
               .stand(CRATE, 100, 76).stand(FOX, 156, y, "caster", height=12))


def levels() -> Iterator[Panel]:
    for panel in (Panel("--format", "rgb565", dither="off"), Panel("--format", "rgb565"), Panel(steps=4)):
        panel.root.set("backgroundcolor", "#787880")
        panel.root.remove(panel.root.findall("layer")[0])
        yield panel.light(96, 64, radius=100, intensity=1.2)


PICTURES: list[Callable[[], Iterator[Panel]]] = [
    colors, falloffs, beams, styles, outlines, receivers, walls, doors, day, surfaces, mist, levels, stealth]


def main() -> None:
    tallow = command(__doc__)
    for make in PICTURES:
        panels = [panel.render(tallow) for panel in make()]
        pitch = COLUMNS * TILE + GUTTER
        row = Image.new("RGB", (pitch * len(panels) - GUTTER, ROWS * TILE))
        for index, panel in enumerate(panels):
            row.paste(panel, (pitch * index, 0))
        row.save(ROOT / f"docs/pictures/lighting-{make.__name__}.png", optimize=True)


if __name__ == "__main__":
    main()
