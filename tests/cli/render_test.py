"""tallow render: what it draws, and how it writes."""

import os
import re
import resource
import stat
import unittest

from PIL import ImageChops

from command import BLUE, FLOOR, CommandTest, box, find, line, point, sprite


class Pictures(CommandTest):
    def busy_map(self):
        return self.write_map(line(40, 40, 200, 90), point("light", 0, 0, path=1, speed=200, radius=220),
                              point("light", 250, 200, color="#4080ff", radius=150),
                              box("wall", 200, 150, 20, 20), sprite("player", 1, 160, 120),
                              box("fog", 20, 20, 280, 200, wind_x=30))

    def test_the_default_is_the_whole_map_with_no_parallax(self):
        picture = self.render(self.write_map(sprite("", 2, 48, 200), layer='parallaxx="0.5" parallaxy="2"'))
        self.assertEqual(picture.size, (320, 240))
        self.assertEqual(find(picture, BLUE), (40, 192, 56, 208))
        self.assertEqual(picture.getpixel((319, 239)), FLOOR)

    def test_a_size_centres_the_player_and_stays_inside_the_map(self):
        for player, expected in [((150, 100), (42, 32, 58, 48)), ((310, 10), (82, 2, 98, 18))]:
            picture = self.render(self.write_map(sprite("player", 2, *player)), "--size", "100x80")
            self.assertEqual((picture.size, find(picture, BLUE)), ((100, 80), expected))

    def test_unlit_is_the_art_alone(self):
        name = self.busy_map()
        self.assertEqual(len(self.render(name, "--unlit").getcolors()), 3)
        self.assertIsNone(self.render(name).getcolors())

    def test_the_last_frame_is_the_picture_of_its_moment(self):
        name = self.busy_map()
        later = self.render(name, "--time", 1.5)
        self.assert_same(self.render(name, "--time", 1, "--frames", 31), later)
        self.assertNotEqual(self.render(name, "--time", 1, "--frames", 30).tobytes(), later.tobytes())

    def test_threads_and_kernels_change_no_bit(self):
        name = self.busy_map()
        kernels = re.search(r"loops: (.*) \(", self.tallow("render", "--help").stdout)[1].split(", ")
        self.assertIn("scalar", kernels)
        choices = [("--threads", count) for count in (2, 3, 64)] + [("--kernels", each) for each in kernels]
        for common in (["--size", "301x613"], ["--format", "rgb565"]):
            plain = self.render(name, "--frames", 3, *common)
            for choice in choices:
                self.assert_same(self.render(name, "--frames", 3, *common, *choice), plain)

    def test_kernels_of_another_cpu_are_refused(self):
        foreign = "sse2" if "neon" in self.tallow("render", "--help").stdout else "neon"
        self.assertIn(foreign, self.refusal("render", self.write_map(), "--kernels", foreign, "-o", "x.png"))

    def test_rgb565_is_the_same_picture_in_fewer_levels(self):
        name = self.busy_map()
        narrow = self.render(name, "--format", "rgb565")
        for band, bits in zip(narrow.split(), (5, 6, 5)):
            self.assertTrue(all(value & (255 >> bits) == value >> bits for _, value in band.getcolors()))
        difference = ImageChops.difference(narrow, self.render(name))
        self.assertLess(max(difference.tobytes()), 16)

    def test_a_map_larger_than_a_view_has_no_seams(self):
        scene = [point("player", 2000, 30), point("light", 2040, 20, radius=200),
                 box("fog", 1900, 0, 300, 64), sprite("caster", 2, 2060, 30)]
        for flags in ([], ["--format", "rgb565"]):
            in_pieces = self.render(self.write_map(*scene, size=(8208, 64)), *flags)
            self.assertEqual(in_pieces.size, (8208, 64))
            self.assert_same(in_pieces.crop((0, 0, 4096, 64)),
                             self.render(self.write_map(*scene, size=(4096, 64)), *flags))
        tall = self.render(self.write_map(sprite("", 2, 8, 8192), size=(16, 8208)))
        self.assertEqual(find(tall, BLUE), (0, 8184, 16, 8200))

    def test_a_map_too_large_for_a_picture_can_be_drawn_in_part(self):
        for size in [(32768, 16), (20000, 20000)]:
            name = self.write_map(size=size)
            self.assertRegex(self.refusal("render", name, "-o", "x.png"), f"{size[0]}x{size[1]}.*--size")
            self.assertEqual(self.render(name, "--size", "8x8").getcolors(), [(64, FLOOR)])

    def test_play_to_a_picture_starts_as_render_does(self):
        words = [self.busy_map(), "--size", "200x100", "--time", 2, "--frames", 2]
        self.assert_same(self.render(*words, command="play"), self.render(*words))


class Files(CommandTest):
    def test_a_full_disk_leaves_the_old_picture_and_no_litter(self):
        name = self.write_map(point("light", 160, 120, radius=200))
        self.render(name)
        size = (self.folder / "out.png").stat().st_size
        (self.folder / "out.png").write_text("precious")
        for room in (0, 100, size // 2, size - 1):
            def fill_the_disk():
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

            for output in ("out.png", "new.png"):
                message = self.refusal("render", name, "-o", output, preexec_fn=fill_the_disk)
                self.assertIn(f"{output}: cannot write: File too large", message)
            self.assertEqual((self.folder / "out.png").read_text(), "precious")

    def test_a_place_that_cannot_hold_a_file_is_named(self):
        name = self.write_map()
        (self.folder / "folder").mkdir()
        (self.folder / "loop").symlink_to("loop")
        for output in ("nowhere/x.png", "folder", "loop", "art.png/x.png", "x" * 300):
            self.assertIn(f"{output}: cannot write", self.refusal("render", name, "-o", output))

    def test_a_link_and_permissions_are_kept(self):
        real = self.folder / "real.png"
        real.touch(mode=0o600)
        (self.folder / "out.png").symlink_to(real.name)
        self.assertEqual(self.render(self.write_map()).size, (320, 240))
        self.assertTrue((self.folder / "out.png").is_symlink())
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o600)

    def test_a_pipe_is_written_to_and_not_replaced(self):
        name, pipe = self.write_map(size=(16, 16)), self.folder / "pipe"
        os.mkfifo(pipe)
        with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            self.tallow("render", name, "-o", pipe)
            self.render(name)
            self.assertEqual(reader.read(), (self.folder / "out.png").read_bytes())
        self.assertTrue(pipe.is_fifo())


if __name__ == "__main__":
    unittest.main()
