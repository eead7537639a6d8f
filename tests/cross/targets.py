"""Builds the programs in programs/ for a target, runs them, and reads what they print."""

import functools
import subprocess
import sys
import unittest
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"


def run(*command):
    done = subprocess.run(command, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, timeout=1200)
    if done.returncode != 0:
        raise AssertionError(f"{' '.join(map(str, command))} failed:\n{done.stdout[-4000:]}")
    return done.stdout


@functools.cache
def build(folder, *options, toolchain=None, kind="RelWithDebInfo"):
    """Returns the folder that holds the programs."""
    if toolchain:
        options += ("--toolchain", ROOT / "cmake" / f"{toolchain}.cmake")
    run("cmake", "-G", "Ninja", "-S", ROOT / "tests/cross/programs", "-B", BUILD / folder,
        f"-DCMAKE_BUILD_TYPE={kind}", "-DTALLOW_WERROR=ON", *options)
    run("cmake", "--build", BUILD / folder)
    return BUILD / folder / "bin"


@functools.cache
def reports(*command):
    """The numbers that a program prints after each name."""
    numbers = defaultdict(list)
    for line in run(*command).splitlines():
        name, number = line.split()
        numbers[name].append(int(number))
    return dict(numbers)


def on_host(program):
    return reports(build("cross-host") / program)


def main():
    """Runs the caller's tests, and ends with their total."""
    result = unittest.main(exit=False, testRunner=unittest.TextTestRunner(sys.stdout, True, 2)).result
    failed = len(result.failures) + len(result.errors)
    print(f"{max(result.testsRun - failed, 0)} passed, {failed} failed")
    sys.exit(1 if failed or not result.testsRun else 0)
