"""Linux on ARM, under qemu-user, draws the host's bits with every kernel set. `make test-arm` runs this."""

import unittest

from targets import build, main, on_host, reports


class Target:
    """What holds on every CPU. `sets` ends with the best."""

    def output(self, program):
        programs = build(f"arm/{self.name}", toolchain=f"{self.name}-linux")
        return reports(*self.emulator, programs / program)

    def test_finds_the_kernel_sets_that_the_cpu_has(self):
        self.assertEqual(set(self.output("random_scenes")), {*self.sets, f"best_is_{self.sets[-1]}"})

    def test_every_set_gives_the_bits_of_the_scalar_one(self):
        hashes = self.output("random_scenes")
        for name in self.sets[1:]:
            self.assertEqual(hashes[name], hashes["scalar"], name)

    def test_random_scenes_equal_the_hosts(self):
        expected = on_host("random_scenes")["scalar"]
        self.assertGreater(len(set(expected)), 50)
        self.assertEqual(self.output("random_scenes")["scalar"], expected)

    def test_the_papers_scene_equals_the_hosts(self):
        self.assertEqual(self.output("paper_scene")["frame"], on_host("paper_scene")["frame"])


class AArch64(Target, unittest.TestCase):
    name, sets = "aarch64", ("scalar", "word", "neon")
    emulator = ("qemu-aarch64", "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu")


class ARMv7(Target, unittest.TestCase):
    name, sets = "armhf", ("scalar", "word", "neon")
    emulator = ("qemu-arm", "-cpu", "cortex-a7", "-L", "/usr/arm-linux-gnueabihf")


class ARMv7WithoutNeon(Target, unittest.TestCase):
    name, sets = "armhf", ("scalar", "word")
    emulator = ("qemu-arm", "-cpu", "cortex-a9,neon=off", "-L", "/usr/arm-linux-gnueabihf")


if __name__ == "__main__":
    main()
