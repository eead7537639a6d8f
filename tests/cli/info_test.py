"""tallow info."""

import json
import os
import resource
import unittest

from command import CommandTest, box, line, point, sprite


class Info(CommandTest):
    def info(self, *words):
        return json.loads(self.tallow("info", *words, "--json").stdout)

    def test_it_counts_what_the_map_holds(self):
        name = self.write_map(point("light", 1, 1), point("light", 2, 2), point("light", 3, 3),
                              sprite("player", 1, 40, 50), box("caster", 0, 0, 9, 9), box("fog", 0, 0, 9, 9))
        expected = dict(kind="map", width=320, height=240, lights=3, casters=2, walls=0, fogs=1)
        found = self.info(name)
        self.assertEqual({key: found[key] for key in expected}, expected)
        self.assertEqual(found["player"], {"id": 4, "name": "", "class": "player", "x": 40, "y": 50})
        self.assertRegex(self.tallow("info", name).stdout, r"(?s)320x240.*lights +3.*player +at \(40, 50\)")

    def test_an_empty_map_has_no_player_and_no_objects(self):
        found = self.info(self.write_map())
        self.assertEqual((found["player"], found["objects"]), (None, []))

    def test_time_moves_things_along_their_paths(self):
        name = self.write_map(line(10, 20, 100, 0), point("light", 0, 0, path=1, speed=20))
        light = self.info(name, "--time", 1.5)["objects"][1]
        self.assertEqual((light["x"], light["y"]), (40, 20))

    def test_a_name_stays_text(self):
        text = 'a"b\\c\nd\t\u009b</script> é 灯 \U0001f56f %s%n'
        name = self.write_map(point("player", 1, 1, name=text), name='we"ird\x1b[2J.tmx')
        found = self.info(name)
        self.assertEqual((found["file"], found["player"]["name"]), (name, text))
        self.assertNotRegex(self.tallow("info", name).stdout, "[\x1b\t\u009b]")

    def test_a_file_name_that_is_not_utf8_still_gives_json(self):
        name = self.write_map(name=os.fsdecode(b"\xe9 \xc0\xaf \xed\xa0\x80 \xf0.tmx"))
        self.assertEqual(self.info(name)["file"], os.fsencode(name).decode(errors="replace"))

    def test_output_that_cannot_be_written_is_a_failure(self):
        def fill_the_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

        name = self.write_map()
        with open(self.folder / "report", "w") as report:
            message = self.refusal("info", name, stdout=report, preexec_fn=fill_the_disk)
        self.assertIn("standard output", message)


if __name__ == "__main__":
    unittest.main()
