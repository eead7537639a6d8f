#!/usr/bin/python3
"""Writes src/base/fix_tables.h, the constant tables behind the fixed-point maths."""
import math
import textwrap
from collections.abc import Iterable
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "src" / "base" / "fix_tables.h"


def table(comment: str, kind: str, name: str, bits: int, values: Iterable[float]) -> str:
    """A C array of `values`, each with `bits` of fraction."""
    numbers = [str(round(value * 2**bits)) for value in values]
    rows = textwrap.fill(", ".join(numbers) + ",", 110, initial_indent="    ", subsequent_indent="    ")
    return (f"/// {comment}, with {bits} bits of fraction.\n"
            f"static const {kind} {name}[{len(numbers)}] = {{\n{rows}\n}};\n")


def header() -> str:
    paper_steps = [whole + i / count for whole, count in enumerate((20, 10, 5)) for i in range(count)]
    tables = [
        table("1 / sqrt(i / 256) for i from 64 to 256", "uint16_t", "inverse_root_table", 14,
              (1 / math.sqrt(i / 256) for i in range(64, 257))),
        table("The sine of each half degree from 0 to 90", "int32_t", "sine_table", 24,
              (math.sin(math.radians(i / 2)) for i in range(181))),
        table("The arc tangent of i / 256 in degrees", "int32_t", "arc_tangent_table", 24,
              (math.degrees(math.atan(i / 256)) for i in range(257))),
        table("2 to the power of -i / 128", "int32_t", "halving_table", 24,
              (2 ** (-i / 128) for i in range(129))),
        table("exp(-x) in 20 steps from 0, 10 from 1 and 5 from 2", "int32_t", "paper_exp_table", 16,
              (math.exp(-x) for x in paper_steps)),
    ]
    return ("// The constant tables of fix.c. tools/make_fix_tables.py writes this file.\n"
            "#ifndef TL_BASE_FIX_TABLES_H\n#define TL_BASE_FIX_TABLES_H\n\n#include <stdint.h>\n\n"
            "// clang-format off\n" + "\n".join(tables) + "// clang-format on\n\n#endif\n")


if __name__ == "__main__":
    TARGET.write_text(header(), encoding="utf-8")
