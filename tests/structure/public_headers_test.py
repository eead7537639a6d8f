"""Each public header compiles alone, as C11 and as C++, with no warning."""

import os
import subprocess
import unittest
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[2] / "include"
FLAGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-fsyntax-only"]


class PublicHeaders(unittest.TestCase):
    def compile_each(self, *compiler):
        headers = sorted(INCLUDE.glob("tallow/*.h"))
        self.assertTrue(headers)
        for header in headers:
            with self.subTest(header.name):
                twice = f"#include <tallow/{header.name}>\n" * 2
                done = subprocess.run([*compiler, *FLAGS, "-I", INCLUDE, "-"], input=twice, text=True,
                                      capture_output=True)
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_each_compiles_as_c11(self):
        self.compile_each(os.environ["CC"], "-x", "c", "-std=c11")

    def test_each_compiles_as_cpp(self):
        self.compile_each(os.environ.get("CXX", "c++"), "-x", "c++", "-std=c++11")


if __name__ == "__main__":
    unittest.main()
