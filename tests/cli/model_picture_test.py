"""tallow render on models: materials, cameras and lights, against colours worked out on paper."""

import math
import unittest

from command import BLUE, GREEN, RED, find
from models import SQUARE, SQUARE_UVS, Model, ModelTest, data_uri, encoded

WHITE = (255, 255, 255)
QUARTERS = [[RED, GREEN], [BLUE, WHITE]]
CELL = 16


def srgb(linear):
    return 255 * (1.055 * linear ** (1 / 2.4) - 0.055)


class Pictures(ModelTest):
    """Squares in a row, each of which fills CELL pixels under the model's own orthographic camera."""

    def setUp(self):
        super().setUp()
        self.model = Model()
        self.count = 0

    def square(self, material, attributes=None, **members):
        m = self.model
        attributes = {"TEXCOORD_0": SQUARE_UVS, "NORMAL": [(0, 0, 1)] * 4, **(attributes or {})}
        m.show(m.primitive(SQUARE, attributes, mode=5, material=m.add("materials", **material)),
               translation=(2 * self.count, 0, 0), **members)
        self.count += 1

    def unlit(self, color=(1, 1, 1, 1), texture=None, **members):
        self.model.use("KHR_materials_unlit")
        factors = {"baseColorFactor": color, **({"baseColorTexture": texture} if texture else {})}
        return {"pbrMetallicRoughness": factors, "extensions": {"KHR_materials_unlit": {}}, **members}

    def shoot(self, *words):
        m = self.model
        if "cameras" not in m.json:
            lens = {"xmag": self.count, "ymag": 1, "znear": 0, "zfar": 9}
            m.node(camera=m.add("cameras", type="orthographic", orthographic=lens),
                   translation=(self.count - 1, 0, 5))
        self.picture = self.render(self.write(m, "model.glb"), "--size", f"{CELL * self.count}x{CELL}",
                                   *words)

    def color(self, square, x=0.5, y=0.5):
        return self.picture.getpixel((int((square + x) * CELL), int(y * CELL)))

    def assert_color(self, found, expected, tolerance=3):
        self.assertLessEqual(max(abs(a - b) for a, b in zip(found, expected)), tolerance, (found, expected))

    def assert_quarters(self, square, expected):
        self.assertEqual([[self.color(square, x, y) for x in (0.25, 0.75)] for y in (0.25, 0.75)], expected)

    def test_factors_and_vertex_colours_are_linear_and_textures_srgb(self):
        m = self.model
        self.square(self.unlit((0.5, 0.2, 1, 1)))
        self.square(self.unlit((1, 0.5, 1, 1), m.texture([[(128, 188, 64)]])))
        self.square(self.unlit(), {"COLOR_0": m.attribute([(51, 255, 102)] * 4, "B", normalized=True)})
        self.square(self.unlit((0, 0, 0, 0)))
        jpeg = m.add("images", uri=data_uri(encoded([[(200, 100, 50)]], "JPEG"), "image/jpeg"))
        self.square(self.unlit(texture={"index": m.add("textures", source=jpeg)}))
        self.shoot()
        for i, expected in enumerate([(srgb(0.5), srgb(0.2), 255), (128, srgb(0.25), 64),
                                      (srgb(0.2), 255, srgb(0.4)), (0, 0, 0), (200, 100, 50)]):
            self.assert_color(self.color(i), expected, 4)

    def test_texture_coordinates_and_their_transforms(self):
        m = self.model
        m.use("KHR_texture_transform")
        m.use("KHR_mesh_quantization", required=True)
        texture = m.texture(QUARTERS)

        def transformed(base=texture, **transform):
            return self.unlit(texture={**base, "extensions": {"KHR_texture_transform": transform}})

        self.square(self.unlit(texture=texture))
        self.square(transformed(offset=(0.5, 0)))
        self.square(transformed(m.texture(QUARTERS, wrapS=33071), offset=(0.5, 0)))
        self.square(transformed(rotation=math.pi / 2))  # u becomes v, and v becomes -u
        whole = m.attribute([(100 * u, 100 * v) for u, v in SQUARE_UVS], "H")
        self.square(transformed(scale=(0.01, 0.01)), {"TEXCOORD_0": whole})
        flipped = [(u, 1 - v) for u, v in SQUARE_UVS]
        self.square(transformed(texCoord=2), {"TEXCOORD_1": SQUARE_UVS, "TEXCOORD_2": flipped})
        self.shoot()
        for i, expected in enumerate([QUARTERS, [[GREEN, RED], [WHITE, BLUE]],
                                      [[GREEN, GREEN], [WHITE, WHITE]],
                                      [[BLUE, RED], [WHITE, GREEN]], QUARTERS, QUARTERS[::-1]]):
            with self.subTest(i):
                self.assert_quarters(i, expected)

    def test_alpha_and_sides(self):
        faint, turned = self.model.texture([[(255, 0, 0, 77)]]), (0, 1, 0, 0)
        self.square(self.unlit(texture=faint))
        self.square(self.unlit(texture=faint, alphaMode="MASK", alphaCutoff=0.2))
        self.square(self.unlit(texture=faint, doubleSided=True), rotation=turned)
        self.square(self.unlit(texture=faint), scale=(-1, 1, 1))
        self.square(self.unlit(texture=faint, alphaMode="MASK"))
        self.square(self.unlit(texture=faint), rotation=turned)
        self.square(self.unlit(texture=faint, alphaMode="BLEND"))
        self.shoot()
        self.assertEqual([self.color(i) for i in range(4)], [RED] * 4)
        self.assertEqual(self.color(4), self.color(5))
        self.assertTrue(self.color(4)[0] + 40 < self.color(6)[0] < 200)

    def test_a_point_light_is_in_candela_and_glare_is_tamed(self):
        self.square({"pbrMetallicRoughness": {"metallicFactor": 0}})
        self.model.node(translation=(0, 0, 4), extensions=self.model.light(type="point", intensity=16000))
        self.shoot("--exposure", 0.001)
        # One lux gives 1 / pi, and the ambient light and the highlight add a little.
        self.assertTrue(srgb(0.95 / math.pi) < self.color(0)[1] < srgb(1 / math.pi + 0.1), self.color(0))
        self.model.json["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"] = (0.3, 0.3, 0.3, 1)
        self.shoot()
        self.assertTrue(srgb(0.25) < self.color(0)[1] < srgb(0.5), self.color(0))

    def test_emission_and_the_unlit_switch(self):
        self.model.use("KHR_materials_emissive_strength")
        self.square({"pbrMetallicRoughness": {"baseColorFactor": (0, 0, 0, 1)},
                     "emissiveFactor": (0.1, 0, 0.2),
                     "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 2}}})
        self.square({"pbrMetallicRoughness": {"baseColorFactor": (0.5, 1, 0, 1)}})
        self.shoot()
        self.assert_color(self.color(0)[::2], (srgb(0.2), srgb(0.4)), 4)
        self.shoot("--unlit")
        self.assert_color(self.color(1), (srgb(0.5), 255, 0))

    def test_a_perspective_camera_and_an_orbit(self):
        self.square(self.unlit((1, 0, 0, 1)))
        lens = {"yfov": 2 * math.atan(0.5), "znear": 0.1}
        self.model.node(camera=self.model.add("cameras", type="perspective", perspective=lens),
                        translation=(1, 0, 4))
        name = self.write(self.model)
        self.assertEqual(find(self.render(name, "--size", "96x64"), RED), (16, 16, 48, 48))
        left, top, right, bottom = find(self.render(name, "--size", "96x64", "--orbit", "0,0"), RED)
        self.assertLess(math.dist((left + right, top + bottom), (96, 64)), 2)
        self.assertIsNone(find(self.render(name, "--size", "96x64", "--orbit", "180,0"), RED))

    def test_one_camera_frames_the_whole_of_a_clip(self):
        self.square(self.unlit((1, 0, 0, 1)))
        self.model.animate(0, "translation", [0, 1], [(0, 0, 0), (20, 0, 0)])
        name = self.write(self.model)
        first, last = (find(self.render(name, "--size", "200x100", "--clip", 0, "--time", t),
                            RED) for t in (0, 1))
        self.assertTrue(0 < first[0] < first[2] < 70 and 130 < last[0] < last[2] < 200, (first, last))


if __name__ == "__main__":
    unittest.main()
