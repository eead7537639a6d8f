"""Firmware in QEMU draws the host's bits within its memory. `make test-mcu` runs this."""

import functools
import re
import unittest
from statistics import mean

from targets import BUILD, ROOT, build, main, on_host, reports, run

KB = 1024
M0_FLAGS = ("-mcpu=cortex-m0", "-mthumb", "-Os", "-nostartfiles", "-ffunction-sections", "-Wl,--gc-sections")
SOFT_FLOAT = r"__aeabi_(c?[fd]\w+|u?[il]2[fd])|__\w+[sd]f[23]?|__fix\w+"
HEAP = r"_?(malloc|calloc|realloc|free|sbrk)(_r)?"

CODE_LIMIT = 64 * KB  # with the features that the example leaves out
# These two limits are a little above what is measured, so that neither figure can creep up.
FULL_CORE_LIMIT = 128 * KB
INSTRUCTIONS_AIM, INSTRUCTIONS_LIMIT = 3_400_000, 9_000_000


def cortex_m0():
    """With the example's own choice of features."""
    return build("mcu/cortex-m0", "-DWITH_FIRMWARE=ON", "-UTALLOW_WITHOUT", toolchain="cortex-m",
                 kind="MinSizeRel")


def full_cortex_m0():
    return build("mcu/cortex-m0-full", "-DWITH_FIRMWARE=ON", "-DTALLOW_WITHOUT=", toolchain="cortex-m",
                 kind="MinSizeRel")


def cortex_m3():
    return build("mcu/cortex-m3", "-DTALLOW_CPU=cortex-m3", toolchain="cortex-m")


def emulator(program, machine):
    return ("qemu-system-arm", "-M", machine, "-icount", "shift=0", "-display", "none", "-monitor", "none",
            "-serial", "none", "-semihosting", "-kernel", program)


def emulate(program, machine="mps2-an385"):
    return reports(*emulator(program, machine))


def sections(program):
    table = run("arm-none-eabi-size", "-A", program)
    return {name: int(size) for name, size in re.findall(r"^\.(\w+) +(\d+)", table, re.MULTILINE)}


def symbols(program, pattern):
    names = [line.split()[0] for line in run("arm-none-eabi-nm", "-P", program).splitlines() if line.strip()]
    return sorted(name for name in names if re.fullmatch(pattern, name))


@functools.cache
def whole_core(programs):
    """Every public function, and all that they call."""
    core = programs.parent / "libtallow_core.a"
    public = {name for header in (ROOT / "include/tallow").rglob("*.h")
              for name in re.findall(r"\b(tl_\w+)\(", header.read_text())}
    kept = [f"-u{name}" for name in public.intersection(symbols(core, r"tl_\w+"))]
    assert len(kept) > 80, kept
    return link_on_microbit("int main() { return 0; }", "-fconserve-stack", "-flto-partition=one", *kept,
                            core, name=f"whole-{programs.parent.name}")


def link_on_microbit(source, *more, name="offender"):
    """A program on the example's start-up code and memory map."""
    board, main_file = ROOT / "examples/mcu/firmware", BUILD / f"mcu/{name}.c"
    main_file.parent.mkdir(parents=True, exist_ok=True)
    main_file.write_text(source)
    program = main_file.with_suffix(".elf")
    run("arm-none-eabi-gcc", *M0_FLAGS, "-w", main_file, board / "board.c", *more, f"-L{board}",
        "-Tmicrobit.ld", "--specs=nosys.specs", "-Wl,--defsym=end=bss_end", "-o", program)
    return program


def show(text):
    print(f"\n    {text}", end=" ... ")


def against(figure, aim):
    return f"{'within' if figure <= aim else 'MISSES'} the aim of {aim:,}"


class Firmware(unittest.TestCase):
    def setUp(self):
        self.firmware = cortex_m0() / "firmware.elf"

    def test_frames_equal_the_hosts(self):
        expected = on_host("example")["frame"]
        self.assertEqual(len(set(expected)), 24)
        self.assertEqual(emulate(self.firmware, "microbit")["frame"], expected)

    def test_fits_16_kb_of_ram_with_stack_to_spare(self):
        size, used = sections(self.firmware), emulate(self.firmware, "microbit")["stack_used"][0]
        variables = size["data"] + size["bss"]
        show(f"{variables:,} bytes of variables; the stack reached {used:,} of {size['stack']:,}")
        self.assertLessEqual(variables + size["stack"], 16 * KB)
        self.assertLessEqual(used + 128, size["stack"])

    def test_links_no_soft_float_and_no_heap(self):
        for program in (self.firmware, whole_core(cortex_m0()), whole_core(full_cortex_m0())):
            self.assertIn("memcpy", symbols(program, r"\w+"))
            self.assertEqual(symbols(program, f"{SOFT_FLOAT}|{HEAP}"), [])

    def assert_code_within(self, limit, name, program):
        size = sections(program)
        show(f"{name}: {size['text']:,} bytes of code and {size['rodata']:,} of constants")
        self.assertLessEqual(size["text"], limit)

    def test_code_fits_64_kb(self):
        self.assert_code_within(CODE_LIMIT, "firmware", self.firmware)
        self.assert_code_within(CODE_LIMIT, "whole core", whole_core(cortex_m0()))

    def test_code_with_every_feature_has_not_grown(self):
        self.assert_code_within(FULL_CORE_LIMIT, "firmware", full_cortex_m0() / "firmware.elf")
        self.assert_code_within(FULL_CORE_LIMIT, "whole core", whole_core(full_cortex_m0()))


class LeftOut(unittest.TestCase):
    ASKED = (("solid", "walls"), ("tl_wall_desc", "walls"), ("tl_layer_desc.grid.orientation", "grids"),
             ("tl_light_desc.sun", "suns"), ("tl_light_desc.cone", "cones"),
             ("tl_light_desc.falloff", "falloffs"), ("tl_look.steps", "falloffs"),
             ("tl_light_desc.cookie", "cookies"), ("image.normals", "normal_maps"),
             ("image.emissive", "emission"), ("tile.emission", "emission"),
             ("tl_sprite_desc.paint.smooth", "smooth"), ("tl_layer_desc.paint.smooth", "smooth"),
             ("tl_fog_desc.heights", "fog_heights"), ("a slant in tl_fog_desc.across or down", "slanted_fog"),
             ("tl_caster_desc.wake", "wakes"))

    def answers(self, programs):
        return run(*emulator(programs / "left_out", "mps2-an385")).splitlines()[:-1]

    def test_a_refusal_names_the_field_and_the_option(self):
        expected = [f'{field} needs "{name}", which TALLOW_WITHOUT leaves out' for field, name in self.ASKED]
        self.assertEqual(self.answers(cortex_m0()), expected)

    def test_a_full_build_accepts_the_same(self):
        self.assertEqual(self.answers(full_cortex_m0()), ["accepted"] * len(self.ASKED))

    def test_an_unknown_name_stops_the_build(self):
        with self.assertRaisesRegex(AssertionError, 'TALLOW_WITHOUT names "wals"'):
            build("mcu/misspelt", "-DTALLOW_WITHOUT=wals", toolchain="cortex-m")


class Offences(unittest.TestCase):
    def test_soft_float_and_a_heap_would_be_caught(self):
        program = link_on_microbit("volatile float x; int main() { return (int)(x * x) + (int)malloc(1); }")
        self.assertIn("__aeabi_fmul", symbols(program, SOFT_FLOAT))
        self.assertIn("malloc", symbols(program, HEAP))

    def test_too_many_variables_do_not_link(self):
        with self.assertRaisesRegex(AssertionError, "RAM' overflowed"):
            link_on_microbit("volatile char big[14000]; int main() { return big[0]; }")

    def test_too_deep_a_stack_fails_the_run(self):
        source = "int main() { volatile char a[%d]; for (int i = sizeof a; i--;) a[i] = 0; return 0; }"
        self.assertRegex(run(*emulator(link_on_microbit(source % 2000), "microbit")), r"stack_used 20\d\d")
        with self.assertRaisesRegex(AssertionError, "Lockup"):
            run(*emulator(link_on_microbit(source % 8000), "microbit"))


class RandomScenes(unittest.TestCase):
    """They need a megabyte, so the Cortex-M0's code runs on the Cortex-M3's board."""

    def assert_equal_to_the_hosts(self, programs):
        hashes = emulate(programs / "random_scenes")
        show(f"the stack reached {hashes['stack_used'][0]:,} bytes")
        self.assertEqual(hashes["word"], on_host("random_scenes")["scalar"])

    def test_cortex_m0_code_gives_the_hosts_bits(self):
        self.assert_equal_to_the_hosts(full_cortex_m0())

    def test_cortex_m3_code_gives_the_hosts_bits(self):
        self.assert_equal_to_the_hosts(cortex_m3())


class PaperScene(unittest.TestCase):
    def setUp(self):
        self.counts = emulate(cortex_m3() / "paper_scene")

    def test_the_counter_counts_a_known_loop(self):
        self.assertAlmostEqual(self.counts["known_loop"][0], 2_000_000, delta=80)

    def test_frames_equal_the_hosts(self):
        self.assertEqual(self.counts["frame"], on_host("paper_scene")["frame"])

    def test_instructions_have_not_grown(self):
        for name in ("paper", "no_fog", "no_shadow", "neither", "lit_fog", "small_patch"):
            frames = self.counts[name]
            show(f"{name}: {mean(frames):,.0f} instructions a frame, {mean(frames) / 250**2:.0f} a pixel; "
                 f"at most {max(frames):,}")
        most = max(self.counts["paper"])
        show(f"the paper's scene {against(most, INSTRUCTIONS_AIM)}")
        self.assertLessEqual(most, INSTRUCTIONS_LIMIT)


if __name__ == "__main__":
    main()
