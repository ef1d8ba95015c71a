#!/usr/bin/env python3
"""Prints Markdown tables of the lengths of answers, beside those of Singular and Macaulay2.

Build first with `cargo build --release -p valsyz-cli`, and install both peers. Each cell has the
length of an answer and its time, which is measured as in compare.py.
"""

import argparse
import math
from collections.abc import Callable
from dataclasses import dataclass

from compare import FINITE, Timing, macaulay2, run_script, singular, size
from problems import Case, time_command, time_valsyz

DENSE = [
    Case("Z_(2)", "dense", 8, 16, 8),
    Case("Z_(2)", "spiky", 8, 16, 8),
    Case("Z", "dense", 4, 8, 4),
    Case("Z", "dense", 8, 16, 8),
    Case(FINITE, "dense", 4, 8, 4),
    Case(FINITE, "spiky", 4, 8, 4),
    Case("Q[t]_(t)", "dense", 2, 5, 4),
]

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
        script = 'ring R = integer, (x), dp; option(redSB); system("--ticks-per-sec", 1000000);'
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


def print_row(name: str, timings: list[Timing], limit: float) -> None:
    def cell(timing: Timing) -> str:
        if timing is None:
            return f"over {limit:.0f} s"
        seconds, length = timing
        time = f"{max(seconds * 1000, 1):.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
        return f"{size(length)}, {time}"

    print(f"| {name} |", *(f"{cell(timing)} |" for timing in timings), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=15, help="seconds for each peer")
    limit = parser.parse_args().limit
    peers: list[Callable[[Case, float], Timing]] = [singular, macaulay2]
    print("| Input | valsyz | With `--short` | Singular | Macaulay2 |\n" + "|---" * 5 + "|")
    for case in DENSE:
        ours: list[Timing] = [time_valsyz(case), time_valsyz(case, "--short")]
        print_row(f"`{case}`", ours + [peer(case, limit) for peer in peers], limit)
    print("\n| Over Z[x] | valsyz | Singular | Macaulay2 |\n" + "|---" * 4 + "|")
    for job in JOBS:
        print_row(job.name, [job.valsyz(), job.singular(limit), job.macaulay2(limit)], limit)


if __name__ == "__main__":
    main()
