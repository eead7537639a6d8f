"""Writes dungeon.tmx and its tiles into a folder."""
import argparse
from pathlib import Path

from PIL import Image

from . import catalog, dressing, level
from .tiled import FOLDER


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m art", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parents[1],
                        help="where to write (the example's own folder)")
    folder = parser.parse_args().folder
    (folder / FOLDER).mkdir(parents=True, exist_ok=True)
    tilesets = catalog.tilesets()
    for tileset in tilesets:
        tileset.save(folder / FOLDER)
    Image.fromarray(dressing.grate()).save(folder / level.COOKIE, optimize=True)
    level.build(tilesets).save(folder / "dungeon.tmx")


main()
