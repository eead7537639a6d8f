"""The built core needs no package and no library, and has no mutable global and no floating point."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

MEMORY = r"mem(cpy|move|set|cmp)|__mem\w+_chk"
NEON_ON_32_BITS = "getauxval"
COMPILER_HELPERS = (r"_GLOBAL_OFFSET_TABLE_|__stack_chk_\w+|__cpu_(model|features2|indicator_init)"
                    r"|__(u?(div|mod|divmod)|mul|ash[lr]|lshr|clz|ctz|popcount)[sd]i[234]"
                    r"|__aeabi_(u?[il]div(mod)?|l(mul|lsl|lsr|asr)|mem\w+)")
# Moves, shuffles and bit operations on vector registers serve integers too, so only arithmetic counts.
FLOAT_INSTRUCTIONS = (r"v?(add|sub|mul|div|sqrt|min|max|round|u?comi)[sp][sd]|v?cvt\w+|vfn?m(add|sub)\w+"
                      r"|f(add|sub|mul|div|madd|msub|sqrt|cmp|cvt|ld|ild)\w*|[su]cvtf|v\w+\.f(32|64)")


def run(*command, **options):
    done = subprocess.run(command, text=True, capture_output=True, **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def symbols(library, *flags):
    return {line.split()[0] for line in run("nm", "-P", *flags, library).splitlines() if line[-1:] not in ":"}


def foreign_symbols(library):
    outside = symbols(library, "--undefined-only") - symbols(library, "--defined-only")
    allowed = f"{MEMORY}|{COMPILER_HELPERS}|{NEON_ON_32_BITS}"
    return sorted(name for name in outside if not re.fullmatch(allowed, name))


def unprefixed_symbols(library):
    return sorted(name for name in symbols(library, "--defined-only", "-g") if name[:3] not in ("tl_", "__x"))


def mutable_globals(library):
    table = run("objdump", "-t", library)
    found = re.findall(r"(?m)^\w+ .{6}[O ] (\.[st]?(?:data|bss)\S*|\*COM\*)\s+\w+ +([^.\s].*)$", table)
    return [name for section, name in found if not section.startswith(".data.rel.ro")]


def float_instructions(library):
    code = run("objdump", "-d", "--no-show-raw-insn", library)
    names = set(re.findall(r"^\s*\w+:\t(\S+)", code, re.MULTILINE))
    return sorted(name for name in names if re.fullmatch(FLOAT_INSTRUCTIONS, name))


class CoreLibrary(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.build = Path(folder.name)
        no_packages = {**os.environ, "PKG_CONFIG_LIBDIR": folder.name, "PKG_CONFIG_PATH": ""}
        game = Path(__file__).resolve().parent / "subproject"
        run(os.environ["CMAKE"], "-G", "Ninja", "-S", game, "-B", cls.build, env=no_packages)
        run(os.environ["CMAKE"], "--build", cls.build, env=no_packages)
        # The subproject's is not optimised, so nothing has been folded out of sight.
        cls.libraries = [os.environ["TALLOW_CORE"], cls.build / "tallow/libtallow_core.a"]

    def assert_none(self, find):
        for library in self.libraries:
            self.assertEqual(find(library), [], library)

    def test_works_as_a_subproject_with_no_package(self):
        self.assertEqual(run(self.build / "game"), "0.5\n")
        self.assertEqual([path.name for path in self.build.rglob("*.a")], ["libtallow_core.a"])

    def test_calls_nothing_outside_itself_but_memory_functions(self):
        self.assert_none(foreign_symbols)

    def test_exports_only_its_own_prefix(self):
        self.assert_none(unprefixed_symbols)

    def test_has_no_mutable_global(self):
        self.assert_none(mutable_globals)

    def test_has_no_floating_point(self):
        self.assert_none(float_instructions)

    def test_offences_would_be_caught(self):
        source = "int puts(char *); static int calls; int f(int x) { return x * .3 + puts(0) + calls++; }"
        offender = self.build / "offender.o"
        run(os.environ["CC"], "-w", "-x", "c", "-c", "-", "-o", offender, input=source)
        self.assertEqual(foreign_symbols(offender), ["puts"])
        self.assertEqual(unprefixed_symbols(offender), ["f"])
        self.assertEqual(mutable_globals(offender), ["calls"])
        self.assertTrue(float_instructions(offender))


if __name__ == "__main__":
    unittest.main()
