"""Help, the version, wrong usage, bad files, and the hand-over to the benchmark."""

import shutil
import unittest

from command import NO_DISPLAY, TALLOW, CommandTest, point, sprite


class Usage(CommandTest):
    def test_help_lists_the_commands_and_their_options(self):
        overview = self.tallow("--help").stdout
        for name, option in [("play", "--threads"), ("render", "--kernels"), ("info", "--json")]:
            self.assertIn(f"\n  {name} ", overview)
            self.assertRegex(self.tallow(name, "--help").stdout, f"(?s)^Usage: tallow {name} .*{option}")
        self.assertEqual(self.tallow(status=2).stderr, overview)

    def test_version(self):
        self.assertRegex(self.tallow("--version").stdout, r"\Atallow \d+\.\d+\.\d+\n\Z")

    def test_wrong_usage_is_status_2_and_names_the_mistake(self):
        self.write_map()
        for words, named in [
            ("paint", "paint"),
            ("--loud", "--loud"),
            ("render", "map file"),
            ("render map.tmx", "-o"),
            ("render map.tmx -o", "-o needs a value"),
            ("render map.tmx other.tmx -o x.png", "other.tmx"),
            ("render map.tmx -o x.png --size 9000x1", "8192"),
            ("render map.tmx -o x.png --kernels mmx", "mmx"),
            ("render map.tmx -o x.png --format rgb332", "rgb565"),
            ("render map.tmx -o x.png --unlit=yes", "no value"),
            ("render map.tmx -o ./map.tmx", "the map itself"),
            ("info map.tmx --size 5x5", "--size"),
            ("play map.tmx --json", "--json"),
        ]:
            with self.subTest(words):
                self.assertIn(named, self.refusal(*words.split(), status=2))

    def test_a_name_may_start_with_a_dash(self):
        self.assertIn("320x240", self.tallow("info", "--", self.write_map(name="--help.tmx")).stdout)

    def test_a_bad_file_is_status_1_and_is_named(self):
        (self.folder / "empty.tmx").touch()
        (self.folder / "cut.tmx").write_text('<map orientation="orthogonal">\n<layer')
        (self.folder / "folder.tmx").mkdir()
        for name in ("missing.tmx", "empty.tmx", "cut.tmx", "folder.tmx", "art.png"):
            for words in (["info"], ["render", "-o", "x.png"], ["play"]):
                with self.subTest(name=name, words=words):
                    self.assertIn(name, self.refusal(*words, name))

    def test_warnings_go_to_standard_error_and_are_no_failure(self):
        done = self.tallow("info", self.write_map(point("light", 5, 5, raduis=9)))
        self.assertRegex(done.stderr, r"\Atallow: warning: map.tmx.*raduis.*\n\Z")
        self.assertNotIn("raduis", done.stdout)

    def test_a_missing_back_end_says_what_works(self):
        for command in ("render", "play"):
            message = self.refusal(command, self.write_map(), "--backend", "gles1", "-o", "x.png",
                                   env={"TALLOW_EGL_LIBRARY": "libnothing.so"})
            self.assertIn("there is no EGL", message)
            self.assertIn("--backend soft works", message)

    def test_play_with_no_display_says_what_to_do(self):
        self.assertIn("no display", self.refusal("play", self.write_map(), "--frames", 1))

    def test_play_names_a_bad_property_of_the_player(self):
        name = self.write_map(sprite("player", 1, 50, 50, facing="north"))
        self.assertRegex(self.refusal("play", name, "-o", "x.png"), "map.tmx.*facing")

    def test_bench_runs_the_program_beside_the_command(self):
        for name in ("real", "links"):
            (self.folder / name).mkdir()
        shutil.copy(TALLOW, self.folder / "real")
        (self.folder / "links/tallow").symlink_to("../real/tallow")
        on_path = {"program": "tallow", "env": {**NO_DISPLAY, "PATH": str(self.folder / "links")}}
        self.assertIn("real/tallow-bench", self.refusal("bench", **on_path))
        mock = self.folder / "real/tallow-bench"
        mock.write_text('#!/bin/sh\nprintf "[%s]" "$@"\nexit 7\n')
        mock.chmod(0o755)
        self.assertEqual(self.tallow("bench", "a b", "--help", status=7, **on_path).stdout, "[a b][--help]")


if __name__ == "__main__":
    unittest.main()
