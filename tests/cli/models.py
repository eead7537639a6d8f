"""Writing glTF files from the specification, and running the command on them."""

import base64
import io
import json
import os
import shutil
import struct
import tempfile
import unittest
from pathlib import Path

from PIL import Image

from command import CommandTest

CODES = {"b": 5120, "B": 5121, "h": 5122, "H": 5123, "I": 5125, "f": 5126}
TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}
VERTICES, INDICES = 34962, 34963
TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
SQUARE = [(-1, -1, 0), (1, -1, 0), (-1, 1, 0), (1, 1, 0)]  # as a strip
SQUARE_UVS = [(0, 1), (1, 1), (0, 0), (1, 0)]


def rows_of(values):
    return [value if isinstance(value, (tuple, list)) else (value,) for value in values]


def data_uri(data, kind="application/octet-stream"):
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def encoded(pixels, kind="PNG"):
    """A picture file, from rows of colours."""
    picture = Image.new("RGBA" if len(pixels[0][0]) == 4 else "RGB", (len(pixels[0]), len(pixels)))
    picture.putdata([pixel for row in pixels for pixel in row])
    out = io.BytesIO()
    picture.save(out, kind)
    return out.getvalue()


class Model:
    def __init__(self):
        self.json = {"asset": {"version": "2.0"}, "scenes": [{"nodes": []}]}
        self.data = b""

    def add(self, array, **members):
        self.json.setdefault(array, []).append(members)
        return len(self.json[array]) - 1

    def use(self, extension, required=False):
        for array in ["extensionsUsed"] + ["extensionsRequired"] * required:
            self.json[array] = sorted({*self.json.get(array, []), extension})

    def view(self, data, **members):
        offset = len(self.data)
        self.data += data + bytes(-len(data) % 4)
        return self.add("bufferViews", buffer=0, byteOffset=offset, byteLength=len(data), **members)

    def accessor(self, values, code="f", target=None, **members):
        rows = rows_of(values)
        packed = [struct.pack(f"<{len(row)}{code}", *row) for row in rows]
        view = {"target": target} if target else {}
        if target == VERTICES:
            packed = [row + bytes(-len(row) % 4) for row in packed]
            view["byteStride"] = len(packed[0])
        columns = list(zip(*(struct.unpack_from(f"<{len(rows[0])}{code}", row) for row in packed)))
        limits = {"min": [min(c) for c in columns], "max": [max(c) for c in columns]}
        return self.add("accessors", bufferView=self.view(b"".join(packed), **view), count=len(rows),
                        componentType=CODES[code], type=TYPES[len(rows[0])], **limits, **members)

    def attribute(self, values, code="f", **members):
        return values if isinstance(values, int) else self.accessor(values, code, VERTICES, **members)

    def primitive(self, positions=TRIANGLE, attributes=None, **members):
        attributes = {"POSITION": positions, **(attributes or {})}
        return {"attributes": {name: self.attribute(value) for name, value in attributes.items()}, **members}

    def node(self, root=True, **members):
        index = self.add("nodes", **members)
        self.json["scenes"][0]["nodes"] += [index] * root
        return index

    def show(self, *primitives, **members):
        return self.node(mesh=self.add("meshes", primitives=list(primitives or [self.primitive()])),
                         **members)

    def animate(self, node, path, times, values, interpolation="LINEAR", **members):
        output = values if isinstance(values, int) else self.accessor(values)
        sampler = {"input": self.accessor(times), "output": output, "interpolation": interpolation}
        channel = {"sampler": 0, "target": {"node": node, "path": path}}
        return self.add("animations", samplers=[sampler], channels=[channel], **members)

    def texture(self, pixels, **sampler):
        image = self.add("images", bufferView=self.view(encoded(pixels)), mimeType="image/png")
        sampler = self.add("samplers", **{"magFilter": 9728, "minFilter": 9728, **sampler})
        return {"index": self.add("textures", source=image, sampler=sampler)}

    def light(self, **members):
        self.use("KHR_lights_punctual")
        lights = self.json.setdefault("extensions", {}).setdefault("KHR_lights_punctual", {"lights": []})
        lights["lights"].append(members)
        return {"KHR_lights_punctual": {"light": len(lights["lights"]) - 1}}

    def document(self, **buffer):
        return {"buffers": [{"byteLength": len(self.data), **buffer}], **self.json}

    def gltf(self):
        return json.dumps(self.document(uri=data_uri(self.data)), indent=1).encode()

    def glb(self, more=b""):
        text = json.dumps(self.document()).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text
        chunks += struct.pack("<I4s", len(self.data), b"BIN") + self.data + more
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


@unittest.skipIf(os.environ.get("TALLOW_MODELS") == "0", "this build shows no models")
class ModelTest(CommandTest):
    def write(self, content, name="model.gltf", valid=True):
        """Valid files are also kept in the folder that TALLOW_KEEP_MODELS names, for a validator."""
        if isinstance(content, Model):
            content = content.glb() if name.endswith(".glb") else content.gltf()
        (self.folder / name).write_bytes(content)
        if valid and (kept := os.environ.get("TALLOW_KEEP_MODELS")):
            copy = Path(tempfile.mkdtemp(prefix=self._testMethodName + "-", dir=kept))
            shutil.copytree(self.folder, copy, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.gl*"))
            shutil.copy(self.folder / name, copy)
        return name

    def info(self, name, *words):
        return json.loads(self.tallow("info", name, "--json", *words).stdout)

    def assert_bounds(self, name, low, high, *words, tolerance=1e-4):
        found = self.info(name, *words)["bounds"]
        for value, expected in zip(found[0] + found[1], (*low, *high)):
            self.assertAlmostEqual(value, expected, delta=tolerance, msg=f"{found} is not {low}, {high}")
