"""tallow play on a model, in a window."""

import time
import unittest

from command import GREEN, RED, find
from models import SQUARE, Model, ModelTest
from play_test import Screen


def width(box):
    return box[2] - box[0] if box else 0


class PlayModel(Screen, ModelTest):
    def open(self, camera=False):
        """A square with a red front and a green back. It bobs, or is held at a quarter of its size."""
        m = Model()
        m.use("KHR_materials_unlit")
        sides = [m.primitive(points, mode=5, material=m.add(
            "materials", pbrMetallicRoughness={"baseColorFactor": color},
            extensions={"KHR_materials_unlit": {}}))
            for points, color in [(SQUARE, (1, 0, 0, 1)), ([(-x, y, z) for x, y, z in SQUARE], (0, 1, 0, 1))]]
        node = m.show(*sides)
        m.animate(node, "translation", [0, 1, 2], [(0, 0, 0), (0, 1, 0), (0, 0, 0)], name="bob")
        m.animate(node, "scale", [0], [(1, 1, 1)], name="Idle")
        m.animate(node, "scale", [0], [(0.25, 0.25, 0.25)], name="small")
        if camera:
            lens = m.add("cameras", type="perspective", perspective={"yfov": 1, "znear": 0.1})
            m.node(camera=lens, translation=(0, 0, -5), rotation=(0, 1, 0, 0))
        self.excuse_the_gl_driver()
        self.start(self.write(m, "hero.glb"), "--size", "320x240")
        self.size = (320, 240)
        self.xdotool("mousemove", 100, 100)
        self.titled("clip 1 Idle")
        self.wait_for("the model", lambda: self.box(GREEN if camera else RED))
        return self.settled()

    def box(self, color=RED):
        return find(self.screenshot(), color)

    def settled(self):
        def still():
            before = self.screenshot().tobytes()
            time.sleep(0.3)
            return self.screenshot().tobytes() == before
        self.wait_for("stillness", still)
        return self.box()

    def titled(self, words):
        self.wait_for(words, lambda: words in self.xdotool("getwindowname", self.window))

    def press(self, key, title):
        self.xdotool("key", key)
        self.titled(title)

    def test_keys_change_and_pause_clips(self):
        idle = self.open()
        self.press("n", "clip 2 small")
        self.wait_for("a small square", lambda: 0 < width(self.box()) < width(idle) * 0.3)
        self.press("n", "rest pose")
        self.wait_for("the rest pose", lambda: self.box() == idle)
        self.press("n", "clip 0 bob")
        self.wait_for("a rise", lambda: self.box()[3] < idle[3] - 20)
        self.press("space", "paused")
        paused = self.settled()
        self.press("space", "playing")
        self.wait_for("movement", lambda: self.box() != paused)
        self.press("p", "rest pose")
        self.leave()

    def test_a_change_of_clip_fades(self):
        idle = self.open()

        # A step takes one press of a key, so however slow the frames are, a few steps pass between pauses.
        def caught_between():
            self.xdotool("key", "--delay", 5, "n", *["space"] * 9)
            self.wait_for("a change", lambda: 0 < width(self.box()) < width(idle) - 2)
            self.titled("paused")
            if width(self.settled()) > width(idle) * 0.3:
                return True
            self.press("p", "clip 1 Idle")
            self.wait_for("the idle pose", lambda: self.box() == idle)
            return False

        self.wait_for("a pose between two clips", caught_between)
        self.leave()

    def test_the_mouse_and_the_keys_steer_the_camera(self):
        home = self.open()
        self.xdotool("click", "--repeat", 4, 5)
        self.wait_for("a farther view", lambda: 0 < width(self.box()) < width(home) * 0.7)
        self.xdotool("mousedown", 1, "mousemove", 280, 100, "mouseup", 1)
        self.wait_for("the back", lambda: self.box(GREEN))
        self.xdotool("key", "r")
        self.wait_for("the first view", lambda: self.box() == home)
        self.hold("Left", "the back again", lambda: self.box(GREEN))
        self.leave()

    def test_its_own_camera_comes_first(self):
        self.open(camera=True)
        self.press("c", "orbit camera")
        self.wait_for("the front", self.box)
        self.press("c", "own camera")
        self.wait_for("the back", lambda: self.box(GREEN))
        self.press("minus", "orbit camera")
        self.leave()


if __name__ == "__main__":
    unittest.main()
