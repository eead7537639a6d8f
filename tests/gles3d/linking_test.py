"""A program that draws only 2D holds none of the 3D engine."""

import os
import subprocess
import unittest
from pathlib import Path

TESTS = Path(os.environ["TALLOW_BUILD_DIR"]) / "tests"
THREE_D = {"tl_scene_create", "tl_draw_list_build", "tl_bitmap_resize", "tl_gles_draw_list",
           "tl_3d_glsl_vertex"}


def symbols(program):
    return set(subprocess.check_output(["nm", TESTS / program], text=True).split())


class Linking(unittest.TestCase):
    def test_a_2d_app_has_the_gl_back_ends_and_no_3d(self):
        self.assertIn("tl_gles_draw", symbols("main_loop_test"))
        self.assertEqual(symbols("main_loop_test") & THREE_D, set())

    def test_a_3d_app_has_it_all(self):
        self.assertEqual(symbols("app_scene_test") & THREE_D, THREE_D)


if __name__ == "__main__":
    unittest.main()
