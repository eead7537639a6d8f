"""The script that installs packages, against mock package tools, and the counting of test cases."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TOOLS = Path(__file__).resolve().parents[2] / "tools"
sys.path.insert(0, str(TOOLS))

from run_tests import count_cases  # noqa: E402


class Installing(unittest.TestCase):
    def install(self, *groups, **mocks):
        """Runs the script with nothing on PATH but the mocks, and returns its status and all that it said."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "env").symlink_to(shutil.which("env"))
            for name, body in mocks.items():
                mock = Path(folder, name.replace("_", "-"))
                mock.write_text(f"#!/bin/sh\n{body}\n")
                mock.chmod(0o755)
            done = subprocess.run([shutil.which("bash"), TOOLS / "install-packages.sh", *groups], text=True,
                                  env={"PATH": folder, "CI": "true"}, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT)
        return done.returncode, done.stdout

    def on_debian(self, lacking, *groups, apt_get='echo "apt-get $*"'):
        query = f'case " {lacking} " in *" $3 "*) exit 1;; esac; echo installed'
        sudo = 'echo "sudo $1"; shift; "$@"'
        return self.install(*groups, dpkg_query=query, apt_get=apt_get, sudo=sudo)

    def test_it_is_silent_when_nothing_is_missing(self):
        self.assertEqual(self.on_debian("xvfb", "build"), (0, ""))

    def test_it_says_so_and_then_installs_only_what_the_groups_lack(self):
        status, said = self.on_debian("cmake gcc xvfb mypy", "build", "test")
        self.assertEqual(status, 0)
        self.assertRegex(said, r"(?s)\ATallow needs .*: (gcc cmake xvfb)\n.*update.*install -y \S+ \1\n\Z")
        self.assertEqual("sudo --non-interactive" in said, os.geteuid() != 0)

    def test_a_failed_install_is_a_failure(self):
        self.assertEqual(self.on_debian("cmake", "build", apt_get="exit 100")[0], 1)

    def test_elsewhere_it_names_what_to_install(self):
        status, said = self.install("build", cc="", make="", ninja="", pkg_config='[ "$2" != spng ]')
        self.assertEqual(status, 1)
        self.assertRegex(said, r"\AInstall .*\n.*program cmake.*\n.*library spng.*\n\Z")

    def test_an_unknown_group_is_wrong_usage(self):
        self.assertEqual(self.install("biuld")[0], 2)


class Counting(unittest.TestCase):
    def test_each_case_counts_once_and_no_failure_is_lost(self):
        good, crash = "[ RUN      ] a\n[       OK ] a\n", "[ RUN      ] b\n"
        bad = crash + "[  FAILED  ] b\n[  FAILED  ] 1 test(s), listed below:\n[  FAILED  ] b\n"
        python = "FAIL: test_a (x)\n" * 2 + "Ran 5 tests in 1s\n\nFAILED (failures=2, skipped=1)"
        for output, succeeded, expected in [
            (good * 2, True, (2, 0, 0)),
            (good + bad, False, (1, 1, 0)),
            (good + crash, False, (1, 1, 0)),
            (good + "LeakSanitizer", False, (1, 1, 0)),
            (good + crash + "[  SKIPPED ] b\n" * 2, True, (1, 0, 1)),
            (python, False, (3, 1, 1)),
            ("Ran 4 tests in 1s\n\nOK", True, (4, 0, 0)),
            ("", True, (1, 0, 0)),
            ("", False, (0, 1, 0)),
        ]:
            counts = count_cases(output, succeeded)
            self.assertEqual((counts["passed"], counts["failed"], counts["skipped"]), expected, output)


if __name__ == "__main__":
    unittest.main()
