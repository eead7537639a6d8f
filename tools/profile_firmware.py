"""Counts the instructions that each function of a Cortex-M3 program runs, from QEMU's trace of it.

Usage: profile_firmware.py PROGRAM FRAMES    (a frame runs from tl_frame_build to counter_read)
"""

import subprocess
import sys
from collections import Counter
from collections.abc import Iterable


def count(trace: Iterable[str], frames: int) -> Counter[str]:
    """The trace lists each block's instructions when it is translated, and names it each time it runs."""
    sizes: dict[str, int] = {}
    total: Counter[str] = Counter()
    listed, counting = 0, False
    for line in trace:
        if line.startswith("0x"):
            listed += 1
        elif line.startswith("Trace"):
            block, function = line.split()[2], line.split()[-1]
            if listed:
                sizes[block], listed = listed, 0
            if function == "counter_read" and counting:
                frames, counting = frames - 1, False
            counting = counting or function == "tl_frame_build"
            if counting:
                total[function] += sizes[block]
            if frames == 0:
                break
    return total


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    frames = int(sys.argv[2])
    command = ["qemu-system-arm", "-M", "mps2-an385", "-display", "none", "-monitor", "none", "-serial",
               "none", "-semihosting", "-d", "in_asm,exec,nochain", "-kernel", sys.argv[1]]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as qemu:
        total = count(qemu.stderr or [], frames)
        qemu.kill()
    for function, instructions in [("a frame", total.total()), *total.most_common(30)]:
        print(f"{instructions // frames:12,} {function}")


if __name__ == "__main__":
    main()
