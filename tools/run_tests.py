"""Runs a preset's tests under CTest, and ends with a total that counts each case in each program.

Usage: run_tests.py PRESET [CTEST OPTIONS]
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def count_cases(output: str, succeeded: bool) -> Counter[str]:
    """The cases in one program's output, be it cmocka's, unittest's or neither."""
    started = output.count("[ RUN      ] ")
    passed = output.count("[       OK ] ")
    skipped = len(set(re.findall(r"^\[  SKIPPED \] (\w+)$", output, re.MULTILINE)))
    summary = re.search(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.MULTILINE)
    if not started and summary:
        started = int(summary[1])
        skipped = sum(map(int, re.findall(r"skipped=(\d+)", summary[2])))
        passed = started - skipped - len(set(re.findall(r"^(?:FAIL|ERROR): (\w+)", output, re.MULTILINE)))
    elif not started:
        passed = started = int(succeeded)
    # A program can fail after its last case, as when a sanitizer finds a leak.
    failed = max(started - passed - skipped, int(not succeeded))
    return Counter(passed=max(passed, 0), failed=failed, skipped=skipped)


def count_report(report: Path) -> Counter[str]:
    total: Counter[str] = Counter()
    for program in ElementTree.parse(report).iter("testcase"):
        if program.get("status") != "disabled":
            total += count_cases(program.findtext("system-out", ""), program.get("status") == "run")
    return total


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.xml")
        whole_output = ["--test-output-size-passed", "10000000", "--test-output-size-failed", "10000000"]
        command = ["ctest", "--preset", *sys.argv[1:], "--output-junit", str(report), *whole_output]
        status = subprocess.run(command, check=False).returncode
        total = count_report(report) if report.exists() else Counter()
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if status or total["failed"] or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
