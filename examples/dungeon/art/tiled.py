"""Writes Tiled's files: tilesets with their images, and a map of tile layers and objects."""
import xml.etree.ElementTree as ET
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from .fields import Field
from .surface import TILE, Point, Surface

FLIP_X = 0x80000000
FOLDER = "tiles"


@dataclass(frozen=True)
class Link:
    """A property that names another object."""
    id: int


Property = bool | int | float | str | Path | Link


def _element(parent: ET.Element | None, tag: str, attributes: Mapping[str, object]) -> ET.Element:
    text = {name: f"{round(value, 2):g}" if isinstance(value, float) else str(value)
            for name, value in attributes.items() if value != ""}
    return ET.Element(tag, text) if parent is None else ET.SubElement(parent, tag, text)


def _describe(parent: ET.Element, properties: Mapping[str, Property]) -> None:
    if not properties:
        return
    group = _element(parent, "properties", {})
    for name, value in sorted(properties.items()):
        kind, text = "float", str(value)
        if isinstance(value, bool):
            kind, text = "bool", text.lower()
        elif isinstance(value, Link):
            kind, text = "object", str(value.id)
        elif isinstance(value, Path):
            kind, text = "file", value.as_posix()
        elif isinstance(value, str):
            kind, text = ("color", "#ff" + value[1:]) if value.startswith("#") else ("", value)
        elif name in ("seed", "grid", "mask", "used_tile"):
            kind = "int"
        _element(group, "property", {"name": name, "type": kind, "value": text})


def _save(root: ET.Element, path: Path) -> None:
    ET.indent(root, " ")
    path.write_bytes(ET.tostring(root, "UTF-8", xml_declaration=True) + b"\n")


def save_image(pixels: Field, path: Path) -> None:
    """Writes RGBA pixels, with a palette if they have few enough colours."""
    colors, indices = np.unique(np.ascontiguousarray(pixels).view("<u4"), return_inverse=True)
    if len(colors) > 256:
        Image.fromarray(pixels).save(path, optimize=True)
        return
    palette = colors.view(np.uint8).reshape(-1, 4)
    image = Image.fromarray(indices.reshape(pixels.shape[:2]).astype(np.uint8))
    image.putpalette(palette[:, :3].tobytes())
    image.save(path, optimize=True, transparency=palette[:, 3].tobytes())


class Tileset:
    def __init__(self, name: str, width: int, height: int, columns: int, flat: bool = False) -> None:
        self.name, self.width, self.height, self.columns, self.flat = name, width, height, columns, flat
        self.tiles: dict[int, Field] = {}
        self.notes: dict[int, ET.Element] = {}
        self.ids: dict[str, Field] = {}

    def _cell(self, images: Field, row: int, column: int) -> Field:
        return images[:, row * self.height:, column * self.width:][:, :self.height, :self.width]

    def add(self, name: str, art: Surface, kind: str = "", **properties: Property) -> int:
        """Puts a picture of one or more tiles in the first gap that it fits, and returns its first id."""
        images, rows, columns = art.images(), art.rows // self.height, art.width // self.width
        block = np.arange(rows)[:, None] * self.columns + np.arange(columns)
        first = 0
        while first % self.columns + columns > self.columns or self.tiles.keys() & set((first + block).flat):
            first += 1
        self.ids[name] = first + block
        for (row, column), tile in np.ndenumerate(first + block):
            self.tiles[int(tile)] = self._cell(images, row, column)
        self.note(first, kind, properties)
        return first

    def note(self, tile: int, kind: str, properties: Mapping[str, Property]) -> None:
        self.notes[tile] = _element(None, "tile", {"id": tile, "type": kind})
        _describe(self.notes[tile], properties)

    def cut(self, name: str, images: Field, kind: str = "", **properties: Property) -> None:
        """Cuts a picture of the whole map into tiles, and keeps one of each. Empty cells get the id -1."""
        ids = np.full((images.shape[1] // TILE, images.shape[2] // TILE), -1)
        seen: dict[bytes, int] = {}
        for row, column in np.ndindex(ids.shape):
            tile = self._cell(images, row, column)
            if tile[0, ..., 3].any():
                ids[row, column] = found = seen.setdefault(tile[0].tobytes(), len(seen))
                self.tiles.setdefault(found, tile)
                self.note(found, kind, properties)
        self.ids[name] = ids

    def shape(self, tile: int, left: int, top: int, width: int, height: int, ellipse: bool = False) -> None:
        """Gives a tile the collision shape that is its wall."""
        group = _element(self.notes[tile], "objectgroup", {"draworder": "index"})
        shape = _element(group, "object", {"id": 1, "x": left, "y": top, "width": width, "height": height})
        if ellipse:
            _element(shape, "ellipse", {})

    def animate(self, tile: int, frames: Sequence[int], milliseconds: int) -> None:
        animation = _element(self.notes[tile], "animation", {})
        for frame in frames:
            _element(animation, "frame", {"tileid": frame, "duration": milliseconds})

    @property
    def count(self) -> int:
        return int(max(self.tiles) // self.columns + 1) * self.columns

    def save(self, folder: Path) -> None:
        sheet = Surface(self.columns * self.width, self.count // self.columns * self.height).images()
        for tile, images in self.tiles.items():
            self._cell(sheet, *divmod(tile, self.columns))[:] = images
        save_image(sheet[0], folder / f"{self.name}.png")
        if not self.flat:
            save_image(sheet[1], folder / f"{self.name}_normal.png")
        if sheet[2, ..., :3].any():
            save_image(sheet[2], folder / f"{self.name}_emissive.png")
        root = _element(None, "tileset", {
            "version": "1.10", "name": self.name, "tilewidth": self.width, "tileheight": self.height,
            "tilecount": self.count, "columns": self.columns})
        _element(root, "image", {"source": f"{self.name}.png", "width": sheet.shape[2],
                                 "height": sheet.shape[1]})
        root.extend(note for _, note in sorted(self.notes.items()) if len(note) or note.get("type"))
        _save(root, folder / f"{self.name}.tsx")


class Map:
    """Places are in tiles here, and in pixels in the file. Objects go into the layer that was added last."""

    def __init__(self, columns: int, rows: int, tilesets: Sequence[Tileset], **properties: Property) -> None:
        self.size = {"width": columns, "height": rows}
        self.root = self.layer = _element(None, "map", {
            "version": "1.10", "orientation": "orthogonal", "renderorder": "right-down", **self.size,
            "tilewidth": TILE, "tileheight": TILE, "infinite": 0, "backgroundcolor": "#0c0816"})
        _describe(self.root, properties)
        self.layers = self.objects = 0
        self.gids: dict[str, Field] = {}
        self.tilesets: dict[str, Tileset] = {}
        first = 1
        for tileset in tilesets:
            _element(self.root, "tileset", {"firstgid": first, "source": f"{FOLDER}/{tileset.name}.tsx"})
            for name, ids in tileset.ids.items():
                self.gids[name], self.tilesets[name] = np.where(ids < 0, 0, ids + first), tileset
            first += tileset.count

    def tile_layer(self, name: str, cells: Field) -> None:
        self.layers += 1
        layer = _element(self.root, "layer", {"id": self.layers, "name": name, **self.size})
        rows = ",\n".join(",".join(map(str, row)) for row in cells)
        _element(layer, "data", {"encoding": "csv"}).text = f"\n{rows}\n"

    def object_layer(self, name: str, color: str = "") -> None:
        self.layers += 1
        self.layer = _element(self.root, "objectgroup", {"id": self.layers, "name": name, "color": color})

    def _object(self, name: str, kind: str, box: Sequence[float], properties: Mapping[str, Property],
                gid: int | str = "") -> ET.Element:
        self.objects += 1
        place = {key: round(value * TILE) for key, value in zip(("x", "y", "width", "height"), box)}
        element = _element(self.layer, "object", {"id": self.objects, "name": name, "type": kind, "gid": gid,
                                                  **place})
        _describe(element, properties)
        return element

    def stand(self, tile: str, x: float, y: float, name: str = "", kind: str = "", flip: bool = False,
              **properties: Property) -> None:
        """A tile object, with the middle of its bottom edge at (x, y)."""
        width, height = self.tilesets[tile].width / TILE, self.tilesets[tile].height / TILE
        gid = int(self.gids[tile][0, 0]) + flip * FLIP_X
        self._object(name or tile, kind, (x - width / 2, y, width, height), properties, gid)

    def area(self, name: str, kind: str, box: Sequence[float], ellipse: bool = False,
             **properties: Property) -> None:
        element = self._object(name, kind, box, properties)
        if ellipse:
            _element(element, "ellipse", {})

    def point(self, name: str, kind: str, x: float, y: float, **properties: Property) -> None:
        _element(self._object(name, kind, (x, y), properties), "point", {})

    def path(self, name: str, points: Sequence[Point]) -> Link:
        x0, y0 = points[0]
        text = " ".join(f"{round((x - x0) * TILE)},{round((y - y0) * TILE)}" for x, y in points)
        _element(self._object(name, "", points[0], {}), "polygon", {"points": text})
        return Link(self.objects)

    def save(self, path: Path) -> None:
        self.root.set("nextlayerid", str(self.layers + 1))
        self.root.set("nextobjectid", str(self.objects + 1))
        _save(self.root, path)
