#!/usr/bin/env python3
"""Prints a Markdown table of small jobs over Z[x], beside Singular and Macaulay2.

Build first with `cargo build --release -p valsyz-cli`, and install both peers. Each cell has the
time, which is measured as in compare.py, and the length of the answer.
"""

import argparse
import math
from dataclasses import dataclass

from compare import Timing, run_script, spell_timing
from problems import Case, time_command

Rows = list[list[str]]


@dataclass(frozen=True)
class Job:
    """A job over Z[x], on one matrix or two."""

    name: str
    command: str
    matrices: list[Rows]

    def valsyz(self) -> Timing:
        rows = [",".join(f"[{','.join(row)}]" for row in matrix) for matrix in self.matrices]
        return time_command([self.command], [f"ring: Z[x]\n[{text}]\n" for text in rows])

    def singular(self, limit: float) -> Timing:
        script = "ring R = integer, (x), dp; option(redSB); short = 0;"
        script += 'system("--ticks-per-sec", 1000000);'
        for name, rows in zip("AB", self.matrices, strict=False):
            entries = ",".join(entry for row in rows for entry in row)
            script += f"matrix M{name}[{len(rows)}][{len(rows[0])}] = {entries};"
            script += f"{'module' if len(rows) > 1 else 'ideal'} {name} = M{name};"
        call = {"syz": "syz(A)", "gb": "std(A)"}.get(self.command, f"{self.command}(A, B)")
        script += f"int start = rtimer; def S = {call}; rtimer - start; size(string(S)); quit;"
        return run_script(["Singular", "-q"], script, limit)

    def macaulay2(self, limit: float) -> Timing:
        script = "R = ZZ[x];"
        for name, rows in zip("AB", self.matrices, strict=False):
            entries = ",".join(f"{{{','.join(row)}}}" for row in rows)
            script += f"{name} = map(R^{len(rows)}, , sub(matrix {{{entries}}}, R));"
        call = {
            "syz": "syz A",
            "gb": "gens gb A",
            "intersect": "gens intersect(image A, image B)",
            "quotient": "gens (image A : image B)",
        }[self.command]
        script += f"T = elapsedTiming {call}; print round(1e6 * T#0);"
        return run_script(["M2", "--script"], script + "print length toString entries T#1", limit)


def dense(rows: int, columns: int, degree: int) -> Rows:
    return [
        row.split(",") for row in Case("Z", "dense", rows, columns, degree).spelled("").split(",\n")
    ]


def powers(exponent: int) -> Rows:
    return [[f"(x+{a})^{exponent}" for a in (0, 1, 2, 5)]]


def null_ideal(n: int) -> Rows:
    """The polynomials whose values at the integers are multiples of n!."""
    factors = [f"(x-{a})" for a in range(n)]
    return [["*".join([str(math.perm(n, n - k)), *factors[:k]]) for k in range(n + 1)]]


def halves(matrix: Rows) -> list[Rows]:
    middle = len(matrix[0]) // 2
    return [[row[:middle] for row in matrix], [row[middle:] for row in matrix]]


JOBS = [
    Job("`syz` of four powers (x+a)^12", "syz", [powers(12)]),
    Job("`syz` of four powers (x+a)^16", "syz", [powers(16)]),
    Job("`gb` of dense 1×2, degree 32", "gb", [dense(1, 2, 32)]),
    Job("`gb` of dense 3×4, degree 4", "gb", [dense(3, 4, 4)]),
    Job(
        "`intersect` of the null ideal of 7! and (9, (1+x)^9−1)",
        "intersect",
        [null_ideal(7), [["9", "(1+x)^9-1"]]],
    ),
    Job("`intersect` of two dense 1×2, degree 8", "intersect", halves(dense(1, 4, 8))),
    Job("`quotient` of two dense 2×3, degree 4", "quotient", halves(dense(2, 6, 4))),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=15, help="seconds for each peer")
    limit = parser.parse_args().limit
    print("| Over Z[x] | valsyz | Singular | Macaulay2 |\n" + "|---" * 4 + "|")
    for job in JOBS:
        timings = [job.valsyz(), job.singular(limit), job.macaulay2(limit)]
        cells = [spell_timing(timing) if timing else f"over {limit:.0f} s" for timing in timings]
        print(f"| {job.name} |", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
