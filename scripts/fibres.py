"""The tables of `initial`, `betti` and `resolve` that compare.py prints.

For `initial`, Singular gets the ideal after the substitution, and saturates it by p over Z. It is spared the
Gröbner basis of the residues. For `betti` each peer takes its fastest way to the table alone: `fres` in Singular,
and in Macaulay2 `minimalBetti`, or `res` over Q. For `resolve` they make the resolution minimal.
"""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from bases import Run, spell_ratio, spell_seconds, timed_inside
from degenerations import (
    forms,
    linear_matrix,
    linear_minors,
    scroll,
    segre,
    squarefree,
    veronese,
)
from problems import time_command
from systems import System

PRIME = "GF(32003)"
# `initial` is to be this many times faster than Singular, where that takes over so many seconds.
LEAST_GAIN, FROM_SECONDS = 10, 0.1


@dataclass(frozen=True)
class Row:
    """For `initial`, the weights have commas between them."""

    job: str
    system: System
    weights: str = ""

    def __str__(self) -> str:
        return f"`{self.job}` of {self.system}" + f", weights {self.weights}" * bool(self.weights)


ROWS = [
    Row("initial", forms("Z_(2)", 3, [3, 3]), "1,11,121"),
    Row("initial", forms("Z_(2)", 4, [3, 3, 3]), "1,0,0,2"),
    Row("initial", forms("Z_(2)", 4, [3, 3, 3]), "1/2,0,1/3,2"),
    Row("initial", forms("Z_(2)", 4, [4, 4, 4]), "2,-1,0,1"),
    Row("initial", forms("Z_(3)", 4, [3, 3, 3], 4), "1,2,0,1"),
    Row("initial", forms("Z_(3)", 4, [3, 4]), "1,0,0,2"),
    Row("initial", forms("Z_(5)", 5, [2, 2, 2], 5), "0,1,2,3,4"),
    Row("initial", forms("Z_(2)", 5, [2, 2, 2, 2]), "1,0,2,0,1"),
    Row("initial", forms("Z_(2)", 6, [2] * 5), "3/2,-1,0,1/2,1,0"),
    Row("initial", linear_minors("Z_(2)", 6, 2, 5), "0,1,0,2,1,3"),
    Row("betti", scroll("Q", 10)),
    Row("betti", scroll(PRIME, 4, 4, 6)),
    Row("betti", segre(PRIME, 4, 4)),
    Row("betti", segre("Q", 3, 6)),
    Row("betti", veronese("Q", 3, 2)),
    Row("betti", veronese(PRIME, 2, 4)),
    Row("betti", veronese("GF(2)", 4, 2)),
    Row("betti", forms(PRIME, 9, [2] * 16)),
    Row("betti", forms(PRIME, 11, [2] * 30)),
    Row("betti", forms(PRIME, 5, [4] * 7)),
    Row("betti", forms(PRIME, 7, [3] * 8, 3)),
    Row("betti", forms("Q", 6, [2] * 9)),
    Row("betti", forms("Q", 6, [2] * 7, 3)),
    Row("betti", forms("Q", 4, [4] * 5, 4)),
    Row("betti", forms("Q", 7, [3] * 8, 2)),
    Row("betti", linear_minors(PRIME, 12, 3, 5)),
    Row("betti", linear_minors("Q", 8, 3, 3)),
    Row("betti", linear_matrix(PRIME, 9, 5, 16)),
    Row("betti", squarefree("GF(2)", 14, 3, 60)),
    Row("betti", squarefree("Q", 14, 4, 100)),
    Row("resolve", scroll("Q", 10)),
    Row("resolve", scroll(PRIME, 3, 4, 4)),
    Row("resolve", segre("Q", 4, 4)),
    Row("resolve", veronese(PRIME, 2, 3)),
    Row("resolve", forms(PRIME, 6, [2] * 9)),
    Row("resolve", forms(PRIME, 6, [3] * 7, 3)),
    Row("resolve", forms("Q", 5, [2] * 7)),
    Row("resolve", squarefree("Q", 11, 3, 30)),
]


def valsyz(row: Row) -> float:
    words = [row.job, *[f"--weights={row.weights}"] * bool(row.weights)]
    return time_command(words, [row.system.problem()])[0]


def in_singular(system: System, ring: str, preparation: str, job: str, limit: float) -> Run | None:
    script = f"""ring R = {ring}, dp;
        matrix A[{len(system.rows)}][{len(system.rows[0])}] = {system.spelled("")};
        {"ideal" if len(system.rows) == 1 else "module"} M = A; {preparation}
        system("--ticks-per-sec", 1000000); int start = rtimer; {job} rtimer - start; quit;"""
    return timed_inside(["Singular", "-q", "--no-rc"], script, limit)


def saturation_over_integers(row: Row, limit: float) -> Run | None:
    """A root of p is a further variable r. All weights are raised alike, since the forms are homogeneous."""
    system, weights = row.system, [Fraction(w) for w in row.weights.split(",")]
    p, n = system.base[3:-1], lcm(*(w.denominator for w in weights))
    root, further = ("r", ["r"]) if n > 1 else (f"number({p})", [])
    images = [f"{root}^{(w - min(weights)) * n}*{x}" for w, x in zip(weights, system.variables)]
    preparation = f"""LIB "elim.lib"; map f = R, {",".join(images + further)}; M = f(M);
        {f"M = M, r^{n} - {p};" * (n > 1)}"""
    ring = f"integer, ({','.join(system.variables + further)})"
    return in_singular(system, ring, preparation, f"def S = sat(M, ideal({p}));", limit)


def singular(row: Row, limit: float) -> Run | None:
    if row.job == "initial":
        return saturation_over_integers(row, limit)
    ring = f"{row.system.characteristic}, ({','.join(row.system.variables)})"
    job = f"def L = {'betti' if row.job == 'betti' else 'minres'}(fres(std(M), 0));"
    return in_singular(row.system, ring, "", job, limit)


def macaulay2(row: Row, limit: float) -> Run | None:
    system = row.system
    base = f"ZZ/{system.characteristic}" if system.characteristic else "QQ"
    job = "minimalBetti" if row.job == "betti" and system.characteristic else "res"
    script = f"""R = {base}[{",".join(system.variables)}]; M = coker matrix {{{system.spelled("{}")}}};
        T = elapsedTiming {job} M; print round(1e6 * T#0)"""
    return timed_inside(["M2", "--script"], script, limit)


def print_table(wanted: str, limit: float) -> None:
    rows = [row for row in ROWS if wanted in f"fibres {row}".replace("`", "") and wanted != "gb"]
    known: dict[str, tuple[Callable[[Row, float], Run | None], str]] = {
        "Singular": (singular, "Singular"),
        "Macaulay2": (macaulay2, "M2"),
    }
    peers = {name: peer for name, (peer, command) in known.items() if shutil.which(command)}
    if not rows:
        return
    print("\n| Input | valsyz |", *(f"{name} |" for name in peers))
    print("|---" * (2 + len(peers)) + "|")
    behind = {"initial": 0, "betti": 0, "resolve": 0}
    for row in rows:
        own, fastest = valsyz(row), limit
        cells = [spell_seconds(own)]
        for peer in peers.values():
            if row.job == "initial" and peer is macaulay2:
                cells.append("")
            elif run := peer(row, limit):
                cells.append(spell_ratio(run.seconds / own))
                fastest = min(fastest, run.seconds)
            else:
                cells.append(f"over {spell_ratio(limit / own)}")
        print(f"| {row} |", *(f"{cell} |" for cell in cells), flush=True)
        if row.job == "initial":
            behind[row.job] += FROM_SECONDS < fastest < LEAST_GAIN * own
        else:
            behind[row.job] += fastest < own
    print(f"\n{behind['initial']} rows of `initial` gain less than {LEAST_GAIN} times,", end=" ")
    print(f"where Singular takes over {FROM_SECONDS} s. A peer is faster on", end=" ")
    print(f"{behind['betti']} rows of `betti`, and on {behind['resolve']} of `resolve`.")
