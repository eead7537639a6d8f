"""tallow info on models whose bounds and counts can be worked out on paper."""

import json
import math
import struct
import unittest
from urllib.parse import quote

from models import CODES, INDICES, TRIANGLE, VERTICES, Model, ModelTest


def moved(x, y, z):
    return (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1)


class Accessors(ModelTest):
    def test_quantised_positions(self):
        for code, normalized, low, high, box in [
            ("b", False, -128, 127, (-128, 127)), ("b", True, -128, 64, (-1, 64 / 127)),
            ("B", False, 3, 255, (3, 255)), ("B", True, 51, 255, (0.2, 1)),
            ("h", False, -32768, 300, (-32768, 300)), ("h", True, -16384, 32767, (-16384 / 32767, 1)),
            ("H", False, 256, 65535, (256, 65535)), ("H", True, 13107, 65535, (0.2, 1)),
        ]:
            with self.subTest(code=code, normalized=normalized):
                m = Model()
                m.use("KHR_mesh_quantization", required=True)
                points = [(low, low, low), (high, low, high), (low, high, low)]
                normals = m.attribute([(0, 0, 127)] * 3, "b", normalized=True)
                m.show(m.primitive(m.attribute(points, code, normalized=normalized), {"NORMAL": normals}))
                self.assert_bounds(self.write(m, "model.glb"), [box[0]] * 3, [box[1]] * 3, tolerance=1e-6)

    def test_interleaved_with_offsets(self):
        m = Model()
        m.view(bytes(8))
        data = b"".join(struct.pack("<6f", 0, 0, 1, x + 2, y, 7) for x, y, _ in TRIANGLE)
        shared = {"bufferView": m.view(data, byteStride=24, target=VERTICES), "componentType": 5126,
                  "count": 3, "type": "VEC3"}
        positions = m.add("accessors", byteOffset=12, min=[2, 0, 7], max=[3, 1, 7], **shared)
        m.show(m.primitive(positions, {"NORMAL": m.add("accessors", **shared)}))
        self.assert_bounds(self.write(m), (2, 0, 7), (3, 1, 7))

    def test_sparse_over_a_view_and_over_zeros(self):
        for code in "BHI":
            for dense, high in [(True, (1, 5, 0)), (False, (0, 5, 0))]:
                with self.subTest(code=code, dense=dense):
                    m = Model()
                    m.show()
                    indices = {"bufferView": m.view(struct.pack(f"<2{code}", 0, 2)),
                               "componentType": CODES[code]}
                    values = {"bufferView": m.view(struct.pack("<7f", 99, -2, 0, 0, 0, 5, -3)),
                              "byteOffset": 4}
                    positions = m.json["accessors"][0]
                    positions.update(min=[-2, 0, -3], max=high,
                                     sparse={"count": 2, "indices": indices, "values": values})
                    if not dense:
                        del positions["bufferView"]
                    self.assert_bounds(self.write(m), (-2, 0, -3), high)

    def test_sparse_indices_of_a_primitive(self):
        m = Model()
        sparse = {"count": 1, "indices": {"bufferView": m.view(b"\2"), "componentType": 5121},
                  "values": {"bufferView": m.view(b"\3\0")}}
        indices = m.accessor([0, 1, 2], "H", INDICES, sparse=sparse)
        m.json["accessors"][indices]["max"] = [3]
        m.show(m.primitive(TRIANGLE + [(0, 0, 4)], indices=indices))
        self.assert_bounds(self.write(m), (0, 0, 0), (1, 0, 4))

    def test_columns_of_matrices_are_padded_to_four_bytes(self):
        for kind, code, needed in [("MAT2", "B", 8 + 6), ("MAT3", "B", 12 + 11), ("MAT3", "h", 24 + 22)]:
            for size in (needed, needed - 1):
                m = Model()
                m.show()
                m.add("accessors", bufferView=m.view(bytes(size)), componentType=CODES[code], count=2,
                      type=kind)
                name = self.write(m, valid=size == needed)
                if size == needed:
                    self.assertEqual(self.info(name)["triangles"], 1)
                else:
                    self.assertIn(f"accessors[1]: its 2 elements end at byte {needed}",
                                  self.refusal("info", name))


class Shapes(ModelTest):
    def test_every_mode_with_every_kind_of_index(self):
        points = [(9, 9, 9)] + [(i, i % 2, 0) for i in range(6)]
        for mode, triangles in enumerate([0, 0, 0, 0, 2, 4, 4]):
            with self.subTest(mode):
                m = Model()
                indexed = [m.primitive(points, mode=mode, indices=m.accessor(range(1, 7), code, INDICES))
                           for code in "BHI"]
                m.show(m.primitive(points[1:], mode=mode), *indexed)
                info = self.info(self.write(m))
                self.assertEqual((info["triangles"], info["bounds"]), (4 * triangles, [[0, 0, 0], [5, 1, 0]]))

    def test_transforms_nest_and_each_instance_counts(self):
        m = Model()
        child = m.show(root=False, matrix=(-2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1))
        m.node(children=[child], translation=(10, 0, 0), rotation=(0, 0, 0.5 ** 0.5, 0.5 ** 0.5))
        m.node(mesh=0, translation=(8, -1, 5), scale=(0, 0, 0))
        self.assert_bounds(self.write(m), (7, -2, 1), (10, 0, 5))
        self.assertEqual(self.info("model.gltf")["triangles"], 2)

    def test_only_the_chosen_scene_counts(self):
        m = Model()
        m.show()
        camera = m.add("cameras", type="perspective", perspective={"yfov": 1, "znear": 1, "zfar": 3.4e38})
        other = m.show(root=False, translation=(0, 0, 5), camera=camera, extensions=m.light(type="point"))
        m.json["scene"] = m.add("scenes", nodes=[other])
        name = self.write(m)
        for words, z, optics in [([], 5, 1), (["--scene", 0], 0, 0)]:
            info = self.info(name, *words)
            self.assertEqual([info[key] for key in ("kind", "triangles", "lights", "cameras", "bounds")],
                             ["model", 1, optics, optics, [[0, 0, z], [1, 1, z]]])
        self.assertIn("there is no scenes[2]", self.refusal("info", name, "--scene", 2))
        del m.json["scenes"], m.json["scene"]
        self.assertEqual(self.info(self.write(m))["triangles"], 2)

    def test_a_model_may_be_empty(self):
        info = self.info(self.write(b'{"asset": {"version": "2.0"}}'))
        self.assertEqual((info["triangles"], info["bounds"], info["clips"]), (0, None, []))

    def test_a_very_deep_tree(self):
        m = Model()
        top = m.show(root=False)
        for level in range(1, 20001):
            top = m.node(root=level == 20000, children=[top], translation=(1, 0, 0))
        self.assert_bounds(self.write(m, "deep.glb", valid=False), (20000, 0, 0), (20001, 1, 0))

    def test_a_skin_ignores_its_own_node_and_reads_a_second_set_of_joints(self):
        m = Model()
        joints = [m.node(root=False, translation=(0, 0, z)) for z in (1, 11)]
        m.node(children=joints)
        skin = m.add("skins", joints=joints,
                     inverseBindMatrices=m.accessor([moved(0, 0, -1), moved(-5, 0, -1)]))
        sets = {}
        for number, weight in enumerate((204, 51)):
            sets[f"JOINTS_{number}"] = m.attribute([(number, 0, 0, 0)] * 3, "B")
            sets[f"WEIGHTS_{number}"] = m.attribute([(weight, 0, 0, 0)] * 3, "B", normalized=True)
        m.show(m.primitive(attributes=sets), skin=skin, translation=(100, 0, 0))
        self.assert_bounds(self.write(m), (-1, 0, 2), (0, 1, 2))


class Keys(ModelTest):
    def test_step_linear_and_cubic(self):
        m = Model()
        node = m.show()
        ends = [(0, 0, 0), (0, 0, 8)]
        m.animate(node, "translation", [1, 3], ends, "STEP")
        m.animate(node, "translation", [1, 3], ends, name="glide")
        slopes = [(0, 0, 99), ends[0], (0, 0, 4), (0, 0, -2), ends[1], (0, 0, 99)]
        m.animate(node, "translation", [1, 3], slopes, "CUBICSPLINE")
        name = self.write(m)
        # A quarter of the way, Hermite's weights are 9/64 of the slope out, 10/64 of the end, and -3/64 of
        # the slope in. Slopes are per second, and the keys are two apart.
        cubic = (9 * 2 * 4 + 10 * 8 - 3 * 2 * -2) / 64
        for clip, time, z in [(0, 1.5, 0), (0, 2.99, 0), (0, 3, 8), (1, 0.5, 0), (1, 1.5, 2),
                              ("glide", 4.5, 2),
                              (2, 1.5, cubic), (2, 3, 8)]:
            with self.subTest(clip=clip, time=time):
                self.assert_bounds(name, (0, 0, z), (1, 1, z), "--clip", clip, "--time", time)
        self.assert_bounds(name, (0, 0, 0), (1, 1, 0), "--time", 2)
        self.assertEqual(self.info(name)["clips"][1], {"name": "glide", "seconds": 3})
        self.assertRegex(self.tallow("info", name).stdout, r"(?s)model, 1 triangles.* 1 +3\.00 s  glide\n")

    def test_normalised_rotations(self):
        for code, full, sign in [("b", 127, -1), ("B", 255, 1), ("h", 32767, -1), ("H", 65535, 1)]:
            with self.subTest(code):
                m = Model()
                turns = m.accessor([(0, 0, 0, full), (0, 0, sign * round(0.8 * full), round(0.6 * full))],
                                   code,
                                   normalized=True)
                m.animate(m.show(m.primitive([(1, 0, 0)], mode=0)), "rotation", [0, 1], turns)
                angle = sign * 2 * math.atan2(0.8, 0.6) / 4
                at = (math.cos(angle), math.sin(angle), 0)
                self.assert_bounds(self.write(m), at, at, "--clip", 0, "--time", 0.25,
                                   tolerance=0.5 / full + 1e-4)

    def test_morph_weights_of_the_mesh_the_node_and_normalised_keys(self):
        m = Model()
        m.use("KHR_mesh_quantization", required=True)
        targets = [{"POSITION": m.attribute([(0, 0, 10)] * 3)},
                   {"POSITION": m.attribute([(-100, 0, 0)] * 3, "b")}]
        node = m.show(m.primitive(targets=targets))
        m.json["meshes"][0]["weights"] = [0.5, 0]
        self.assert_bounds(self.write(m), (0, 0, 5), (1, 1, 5))
        m.json["nodes"][node]["weights"] = [0, 0.25]
        m.animate(node, "weights", [0, 1], m.accessor([0, 255, 102, 51], "B", normalized=True))
        self.assert_bounds(self.write(m), (-25, 0, 0), (-24, 1, 0))
        self.assert_bounds("model.gltf", (-60, 0, 2), (-59, 1, 2), "--clip", 0, "--time", 0.5)


class Files(ModelTest):
    def setUp(self):
        super().setUp()
        self.model = Model()
        self.model.show()

    def beside(self, uri, file=None, encoding="utf-8", valid=False):
        if file:
            (self.folder / file).parent.mkdir(exist_ok=True)
            (self.folder / file).write_bytes(self.model.data)
        text = json.dumps(self.model.document(uri=uri), ensure_ascii=False, indent=1).replace("\n", "\r\n")
        self.assert_bounds(self.write(text.encode(encoding), valid=valid), (0, 0, 0), (1, 1, 0))

    def test_uris(self):
        self.beside(quote("à part/50% ❤+.bin"), "à part/50% ❤+.bin", valid=True)
        self.beside("raw%20name.bin", "raw%20name.bin")
        self.beside("100% é.bin", "100% é.bin")
        self.beside("bin\\MODEL.BIN", "bin/model.bin")
        self.beside("data:application/octet-stream," + quote(self.model.data))

    def test_encodings(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            self.beside("é.bin", "é.bin", encoding)

    def test_a_binary_file_is_known_by_its_content_and_may_have_other_chunks(self):
        content = self.model.glb(more=struct.pack("<I4sI", 4, b"MORE", 0))
        self.write(content, "model.glb")
        for name in ("model.vrm", "binary.GLTF"):
            self.assertEqual(self.info(self.write(content, name, valid=False))["triangles"], 1)

    def test_a_name_stays_text(self):
        self.model.animate(0, "scale", [0], [(1, 1, 1)], name='"\\\x1b[2J\n')
        self.assertEqual(self.info(self.write(self.model))["clips"][0]["name"], '"\\\x1b[2J\n')
        self.assertNotIn("\x1b", self.tallow("info", "model.gltf").stdout)

    def test_what_is_left_out_is_a_warning(self):
        self.model.use("EXT_made_up")
        self.model.json["meshes"][0]["primitives"].append({"attributes": {"NORMAL": 0}})
        self.model.animate(0, "weights", [0], [0])
        done = self.tallow("info", self.write(self.model, valid=False), "--clip", 0)
        self.assertRegex(done.stderr, r"(?s)EXT_made_up.*primitives\[1\].*channels\[0\]\.target")


if __name__ == "__main__":
    unittest.main()
