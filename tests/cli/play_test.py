"""tallow play, in an X server of its own, with real key presses and screenshots."""

import subprocess
import time
import unittest

from PIL import Image, ImageGrab

from command import BLUE, GREEN, NO_DISPLAY, RED, TALLOW, CommandTest, box, find, point, sprite

PATIENCE = 90  # seconds; it is only used up when something is wrong
VIEW = (160, 128)


def enlarged(picture, scale):
    return picture.resize((picture.width * scale, picture.height * scale), Image.Resampling.NEAREST)


class Screen(CommandTest):
    def setUp(self):
        super().setUp()
        command = "Xvfb -displayfd 1 -screen 0 500x400x24 -nolisten tcp -noreset".split()
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.addCleanup(server.communicate)
        self.addCleanup(server.terminate)
        self.display = f":{int(server.stdout.readline())}"
        # SDL's own software scaling keeps GL drivers, and what they leak, out of these tests.
        self.environment = {**NO_DISPLAY, "DISPLAY": self.display, "SDL_VIDEODRIVER": "x11",
                            "SDL_RENDER_DRIVER": "software", "SDL_FRAMEBUFFER_ACCELERATION": "0"}

    def excuse_the_gl_driver(self):
        """Mesa's driver for windows leaks, and is unloaded before it can be named in a suppression."""
        self.environment["ASAN_OPTIONS"] = "detect_leaks=0"

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, capture_output=True,
                              text=True, timeout=PATIENCE).stdout.strip()

    def wait_for(self, what, condition):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            self.assertIsNone(self.game.poll(), f"the game ended before {what}")
            self.assertLess(time.monotonic(), deadline, f"gave up waiting for {what}")
            time.sleep(0.02)
        return result

    def start(self, name, *words):
        command = [TALLOW, "play", name, "--size", "%dx%d" % VIEW, "--threads", "2", *words]
        self.game = subprocess.Popen(command, cwd=self.folder, env=self.environment)
        self.addCleanup(self.game.wait)
        self.addCleanup(self.game.kill)
        self.window = self.wait_for(name, lambda: self.xdotool("search", "--onlyvisible", "--name", name))
        self.xdotool("windowmove", "--sync", self.window, 0, 0, "windowfocus", "--sync", self.window)
        self.size = (2 * VIEW[0], 2 * VIEW[1])  # the most that fits the screen

    def screenshot(self):
        return ImageGrab.grab((0, 0, *self.size), xdisplay=self.display)

    def view(self):
        return self.screenshot().resize(VIEW, Image.Resampling.NEAREST)

    def wait_to_see(self, what, picture, scale=2):
        expected = enlarged(picture, scale).tobytes()
        self.wait_for(what, lambda: self.screenshot().tobytes() == expected)

    def hold(self, key, what, condition):
        self.xdotool("keydown", key)
        self.wait_for(what, condition)
        self.xdotool("keyup", key)

    def leave(self):
        self.xdotool("key", "Escape")
        self.assertEqual(self.game.wait(PATIENCE), 0)


class Play(Screen):
    def test_the_player_walks_turns_and_stops_at_walls(self):
        self.start(self.write_map(sprite("player", 1, 40, 40, speed=150), box("wall", 100, 0, 4, 128),
                                  box("wall", 0, 90, 160, 4), size=VIEW))

        def stands(x, y, nose):
            view = self.view()
            body, edge = find(view, RED), find(view, GREEN)
            if not body or not edge:
                return False
            left, top = min(body[0], edge[0]), min(body[1], edge[1])
            nose_box = (edge[0] - left, edge[1] - top, edge[2] - left, edge[3] - top)
            return abs(left + 8 - x) <= 1 and abs(top + 8 - y) <= 1 and nose_box == nose

        # Its disc has a radius of 0.3 tiles, which is 5 pixels.
        self.wait_for("the player", lambda: stands(40, 40, (12, 0, 16, 16)))
        self.hold("Right", "the east wall", lambda: stands(95, 40, (12, 0, 16, 16)))
        self.hold("s", "the south wall", lambda: stands(95, 85, (0, 12, 16, 16)))
        self.leave()

    def test_the_lantern_goes_along_and_other_lights_stay(self):
        def scene(x, name):
            things = [sprite("player", 2, x, 64, speed=200), point("light", x + 3, 60, name="lantern"),
                      point("light", 30, 100), box("wall", 124.8, 0, 4, 128)]
            return self.write_map(*things, size=VIEW, name=name)

        def is_near(expected):
            pairs = zip(self.view().tobytes(), expected.tobytes())
            return sum(abs(a - b) > 8 for a, b in pairs) < 300

        expected = self.render(scene(120, "after.tmx"))
        self.start(scene(30, "before.tmx"))
        self.wait_to_see("the start", self.render("before.tmx"))
        self.assertFalse(is_near(expected))
        self.hold("d", "the lantern by the wall", lambda: is_near(expected))
        self.leave()

    def test_with_no_player_the_camera_pans_to_the_edges(self):
        self.start(self.write_map(sprite("", 2, 312, 8), sprite("", 1, 312, 232)))
        self.xdotool("keydown", "Right")
        self.hold("Up", "the top right", lambda: find(self.view(), BLUE) == (144, 0, 160, 16))
        self.hold("Down", "the bottom right", lambda: find(self.view(), GREEN) == (156, 112, 160, 128))
        self.leave()

    def test_keys_switch_lights_shadows_and_fog(self):
        def scene(name, on=True, fog=True, style="fade"):
            things = [point("light", 30, 30, radius=150, on=str(on).lower()), sprite("caster", 2, 60, 55),
                      point("light", 99, 99, on="false")] + [box("fog", 0, 0, *VIEW)] * fog
            return self.write_map(*things, size=VIEW, name=name, shadow_style=style, ambient="#303030")

        self.start(scene("map.tmx"))
        self.wait_to_see("the start", self.render("map.tmx"))
        for key, title, changes, flags in [
            ("l", "lights off", {"on": False}, []),
            ("l", "lights on", {}, []),
            ("f", "fog off", {"fog": False}, []),
            ("h", "shadows penumbra", {"fog": False, "style": "penumbra"}, []),
            ("h", "shadows hard", {"fog": False, "style": "hard"}, []),
            ("f", "fog on", {"style": "hard"}, []),
            ("h", "shadows fade", {}, []),
            ("u", "unlit", {}, ["--unlit"]),
        ]:
            self.xdotool("key", key)
            self.wait_for(title, lambda: title in self.xdotool("getwindowname", self.window))
            self.wait_to_see(title, self.render(scene("expected.tmx", **changes), *flags))
        self.leave()

    def test_a_resized_window_is_filled_with_crisp_pixels(self):
        name = self.write_map(sprite("player", 1, 160, 120), point("light", 130, 100, radius=150))
        self.start(name)
        for size, scale in [((498, 396), 3), ((440, 260), 2), ((100, 90), 1)]:
            self.size = size
            self.xdotool("windowsize", self.window, *size)
            view = f"{size[0] // scale}x{size[1] // scale}"
            self.wait_to_see(view, self.render(name, "--size", view), scale)
        self.leave()


if __name__ == "__main__":
    unittest.main()
