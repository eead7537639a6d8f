"""Each fault in a model gives one message, with the file, the JSON path and the cause."""

import copy
import json
import math
import re
import struct
import unittest

from models import INDICES, TRIANGLE, Model, ModelTest, data_uri

GONE = object()
PRIMITIVE = "meshes[0].primitives[0]"
LIGHT = "extensions.KHR_lights_punctual.lights[0]"

# What is set, to what, a part of the message, and where that points if it is not at the same place.
FAULTS = [
    ("asset", GONE, "not a glTF model", ""),
    ("asset.version", "1.0", "glTF 1.0; only version 2"),
    ("asset.minVersion", "2.1", "needs glTF 2.1"),
    ("extensionsRequired", ["KHR_draco_mesh_compression"], "KHR_draco_mesh_compression is not supported",
     "extensionsRequired[0]"),
    ("buffers[0].uri", GONE, 'no "uri"', "buffers[0]"),
    ("buffers[0].uri", "gone.bin", "cannot read gone.bin"),
    ("buffers[0].uri", "scheme://a.bin", "is not fetched"),
    ("buffers[0].uri", "a%00.bin", "not the name of a file"),
    ("buffers[0].uri", "data:;base64,AA*A", "not base64"),
    ("buffers[0].uri", "data:AAAA", "no comma"),
    ("buffers[0].byteLength", 2 ** 31, "has only", "buffers[0]"),
    ("bufferViews[0].buffer", 1, "there is no buffers[1]"),
    ("bufferViews[0].byteOffset", 2 ** 32 - 1, "ends at byte 4294967331", "bufferViews[0]"),
    ("bufferViews[0].byteOffset", -4, "a whole number from 0"),
    ("bufferViews[0].byteStride", 256, "to 252"),
    ("bufferViews[0].byteStride", 8, "byteStride of bufferViews[0] is 8", "accessors[0]"),
    ("accessors[0].count", 4, "end at byte 48", "accessors[0]"),
    ("accessors[0].byteOffset", 4, "end at byte 40", "accessors[0]"),
    ("accessors[0].count", 2 ** 31, "to 67108864"),
    ("accessors[0].count", 2.5, "a whole number"),
    ("accessors[0].componentType", 5124, "5125 or 5126"),
    ("accessors[0].type", "VEC5", "MAT4"),
    ("accessors[0].type", GONE, '"type" is missing', "accessors[0]"),
    ("accessors[0].type", "VEC2", "is a VEC2; it must be a VEC3", f"{PRIMITIVE}.attributes.POSITION"),
    ("accessors[0]", {"componentType": 5126, "count": 2 ** 26, "type": "VEC3"}, "limit of 50000000"),
    ("accessors[1].count", 2, "has 2 elements, but the primitive has 3", f"{PRIMITIVE}.attributes.JOINTS_0"),
    ("accessors[3].componentType", 5120, "must be 5121", f"{PRIMITIVE}.indices"),
    ("accessors[4].sparse.count", 4, "from 0 to 3"),
    ("accessors[4].sparse.count", 2, "end at byte 2", "accessors[4].sparse.indices"),
    ("accessors[4].sparse.values.byteOffset", 4, "end at byte 16", "accessors[4].sparse.values"),
    ("accessors[4].sparse.indices", GONE, '"indices" is missing', "accessors[4].sparse"),
    ("accessors[4].sparse.indices.componentType", 5120, "unsigned", "accessors[4].sparse.indices"),
    (f"{PRIMITIVE}.indices", 99, "there is no accessors[99]"),
    (f"{PRIMITIVE}.mode", 7, "from 0 to 6"),
    (f"{PRIMITIVE}.material", -1, "an index"),
    (f"{PRIMITIVE}.attributes._OTHER", 99, "there is no accessors[99]"),
    (f"{PRIMITIVE}.attributes.WEIGHTS_0", GONE, "no WEIGHTS_0", f"{PRIMITIVE}.attributes.JOINTS_0"),
    (f"{PRIMITIVE}.targets", [{}] * 1025, "limit is 1024"),
    ("meshes[0].weights", [1, 2], "it has 2 numbers; it must have 1"),
    ("meshes", {}, "must be an array"),
    ("nodes[0]", None, "it is null; it must be an object"),
    ("nodes[1].children", [2], "cycle", "nodes[2]"),
    ("nodes[2].children", [2], "cycle", "nodes[2]"),
    ("nodes[1].children", [0], "already a child of nodes[1]", "nodes[2].children[0]"),
    ("nodes[1].translation", [0, None, 0], "it is null", "nodes[1].translation[1]"),
    ("nodes[1].scale", [1, 1e39, 1], "within 3.4e38", "nodes[1].scale[1]"),
    ("nodes[1].matrix", [1] * 12, "must have 16"),
    ("nodes[1].camera", 1, "there is no cameras[1]"),
    ("nodes[3].mesh", 1, "there is no meshes[1]"),
    ("scene", 1, "there is no scenes[1]"),
    ("scenes[0].nodes[0]", 4, "there is no nodes[4]"),
    ("skins[0].joints", [0], "uses joint 1", "nodes[3].skin"),
    ("skins[0].joints", [], "1 to 65535"),
    ("skins[0].joints[1]", 4, "there is no nodes[4]"),
    ("skins[0].joints", [0, 1, 2], "2 matrices", "skins[0].inverseBindMatrices"),
    ("animations[0].channels[0].sampler", 1, "there is no samplers[1]"),
    ("animations[0].channels[0].target.node", 4, "there is no nodes[4]"),
    ("animations[0].samplers[0].interpolation", "SMOOTH", "LINEAR, STEP or CUBICSPLINE"),
    ("animations[0].samplers[0].interpolation", "CUBICSPLINE", "call for 6",
     "animations[0].samplers[0].output"),
    ("cameras[0].perspective.yfov", 4, "below pi"),
    ("cameras[0].perspective.zfar", 0.5, "beyond znear"),
    (f"{LIGHT}.type", "area", "point, spot or directional"),
    (f"{LIGHT}.intensity", -1, "negative"),
    ("materials[0].alphaMode", "ADD", "OPAQUE, MASK or BLEND"),
    ("materials[0].emissiveTexture.index", 1, "there is no textures[1]"),
    ("textures[0].source", 1, "there is no images[1]"),
    ("samplers[0].wrapS", 1, "10497"),
    ("images[0].bufferView", 0, "not a PNG", "images[0]"),
    ("images[0]", {"uri": "gone.png"}, "cannot read gone.png"),
    ("images[0]", {}, "neither"),
]


def rich_model(positions=TRIANGLE, indices=(0, 1, 2), sparse_index=b"\1", times=(0, 1)):
    m = Model()
    attributes = {"POSITION": m.attribute(positions), "JOINTS_0": m.attribute([(1, 0, 0, 0)] * 3, "B"),
                  "WEIGHTS_0": m.attribute([(1, 0, 0, 0)] * 3)}
    indices = m.accessor(indices, "B", INDICES)
    sparse = {"count": 1, "indices": {"bufferView": m.view(sparse_index), "componentType": 5121},
              "values": {"bufferView": m.view(bytes(12))}}
    target = m.add("accessors", componentType=5126, count=3, type="VEC3", min=[0] * 3, max=[0] * 3,
                   sparse=sparse)
    attributes["TEXCOORD_0"] = m.attribute([(0, 0)] * 3)
    m.node(root=False, extensions=m.light(type="point"))
    m.node(root=False, camera=m.add("cameras", type="perspective", perspective={"yfov": 1, "znear": 1}))
    m.node(children=[0, 1])
    skin = m.add("skins", joints=[0, 1],
                 inverseBindMatrices=m.accessor([[i % 5 == 0 for i in range(16)]] * 2))
    material = m.add("materials", emissiveTexture=m.texture([[(1, 2, 3)]]))
    m.show({"attributes": attributes, "indices": indices, "material": material,
            "targets": [{"POSITION": target}]}, skin=skin)
    m.animate(0, "translation", times, [(0, 0, 0)] * 2)
    return m


def change(document, path, value):
    *steps, last = [int(step) if step.isdigit() else step for step in re.findall(r"\w+", path)]
    for step in steps:
        document = document[step]
    if value is GONE:
        del document[last]
    else:
        document[last] = value


class Refusals(ModelTest):
    def refuse(self, content, *parts, name="model.gltf"):
        message = self.refusal("info", self.write(content, name, valid=False))
        self.assertTrue(message.startswith(f"tallow: {name}"), message)
        for part in parts:
            self.assertIn(part, message)

    def test_faults_in_the_json(self):
        model = rich_model()
        self.assertEqual(self.info(self.write(model))["triangles"], 1)
        sound = model.document(uri=data_uri(model.data))
        for path, value, cause, *elsewhere in FAULTS:
            with self.subTest(path=path, cause=cause):
                document = copy.deepcopy(sound)
                change(document, path, value)
                place = elsewhere[0] if elsewhere else path
                self.refuse(json.dumps(document).encode(), f":1: {place}: " if place else "", cause)

    def test_faults_in_the_data(self):
        for changes, message in [
            ({"indices": (0, 1, 3)}, f"{PRIMITIVE}.indices: index 2 is 3, but there are 3 vertices"),
            ({"sparse_index": b"\3"}, "accessors[4].sparse.indices: entry 0 is 3"),
            ({"times": (1, 0.5)}, "animations[0].samplers[0].input: key 1 is at 0.5 s, before key 0"),
            ({"times": (0, 1e30)}, "animations[0].samplers[0].input: key 1 is at 1e+30 s"),
        ]:
            self.refuse(rich_model(**changes), "model.glb: " + message, name="model.glb")
        for value, cause in [(math.nan, "not a number"), (math.inf, "infinite")]:
            model = rich_model()
            model.data = model.data[:16] + struct.pack("<f", value) + model.data[20:]
            self.refuse(model, f"{PRIMITIVE}.attributes.POSITION: element 1 of accessors[0] is {cause}")

    def test_faults_in_the_container(self):
        whole = rich_model().glb()
        for content, cause in [
            (whole[:10], "inside its header"),
            (whole[:-1], f"has {len(whole) - 1} of its {len(whole)} bytes"),
            (whole[:4] + b"\1" + whole[5:], "binary glTF 1"),
            (whole[:12] + b"\xfc\xff\xff\xff" + whole[16:], "runs past"),
            (whole[:16] + b"BIN\0" + whole[20:], "not JSON"),
            (b"", "empty"),
            (b"// note\n{}", "not a glTF model: it starts with '// note'"),
            (b'{"asset": {"version": NaN}}', "broken JSON"),
            (b'{"extras": ' + b"[" * 999, "nested"),
            (b"version 1\noid sha256:00\nsize 9\n", "Git LFS"),
        ]:
            with self.subTest(cause):
                self.refuse(content, cause, name="model.glb")

    def test_a_small_file_cannot_multiply_itself(self):
        m = Model()
        points = m.add("accessors", componentType=5126, count=10 ** 6, type="VEC3")
        m.show(*[m.primitive(points)] * 1000)
        self.refuse(m, "limit of 268435456 numbers")

    def test_transforms_that_overflow(self):
        m = Model()
        top = m.show(root=False)
        for level in range(4):
            top = m.node(root=level == 3, children=[top], scale=[1e15] * 3)
        self.refuse(m, "nodes[3]: its place or its scale in the world passes the limit")

    def test_wrong_usage(self):
        self.write(rich_model())
        self.write_map()
        for words, status, named in [
            ("render model.gltf -o x.png --backend soft", 2, "a model needs gles2"),
            ("play model.gltf --backend gles1", 2, "a model needs gles2"),
            ("render model.gltf -o x.png --format rgb565", 2, "for maps"),
            ("render model.gltf -o x.png --orbit 30", 2, "-30,20"),
            ("render model.gltf -o x.png --exposure 0", 2, "above 0"),
            ("render model.gltf -o model.gltf", 2, "the model itself"),
            ("info map.tmx --clip 0", 2, "for models"),
            ("info model.gltf --clip 1", 1, 'no clip "1": it has 1'),
            ("render model.gltf -o x.png --clip run", 1, 'no clip "run"'),
            ("play model.gltf", 1, "no display"),
            ("info gone.glb", 1, "gone.glb"),
        ]:
            with self.subTest(words):
                self.assertIn(named, self.refusal(*words.split(), status=status))


if __name__ == "__main__":
    unittest.main()
