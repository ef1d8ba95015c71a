#!/usr/bin/env python3
"""Times valsyz beside Singular, Macaulay2, FLINT and msolve, and prints four Markdown tables: for
syzygies; for Gröbner bases; for Z[X], quotient rings, local rings and rational functions; and for
`initial`, `betti` and `resolve`. The filters `gb`, `rings` and `fibres` give the last three.

Build first with `cargo build --release -p valsyz-cli`. A peer that is not installed is left out.
MSOLVE names the command of msolve, and the peak memory needs GNU time.
valsyz is timed as a whole process on one thread. Peers are timed inside theirs, without start-up,
reading or printing. For dense input over Z_(2)[x] and Z[x] they get the easier job over Q[x].
"""

import argparse
import importlib
import importlib.util
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable

import bases
import fibres
import rings
from bases import spell_ratio, spell_seconds, spell_size
from problems import Case, time_valsyz
from structured import Structured

FINITE = "GF(32003)[t]_(t)"
CASES = [
    Case("Z_(2)", "dense", 1, 4, 128),
    Case("Z_(2)", "dense", 8, 16, 8),
    Case("Z_(2)", "spiky", 8, 16, 8),
    Case("Z_(2)", "near", 8, 16, 8),
    Case("Z_(2)", "dense", 4, 8, 32),
    Case("Z_(2)", "dense", 16, 32, 8),
    Case("Z", "dense", 4, 8, 4),
    Case("Z", "dense", 8, 16, 8),
    Case("Z", "spiky", 8, 16, 8),
    Case(FINITE, "dense", 4, 8, 4),
    Case(FINITE, "dense", 8, 16, 6),
    Case(FINITE, "spiky", 4, 8, 4),
    Case("Q[t]_(t)", "dense", 2, 5, 4),
    Case("Z_(2)", "dense", 2, 4, 2, "xy"),
    Case(FINITE, "dense", 2, 4, 2, "xy"),
    Case(FINITE, "spiky", 2, 4, 2, "xy"),
    Case("GF(32003)", "dense", 3, 7, 2, "xyz"),
    Structured("Z_(2)", "banded", 40, 42, 1),
    Structured("Z_(2)", "blocks", 40, 80, 2),
    Structured("Z_(2)", "gapped", 1, 4, 2000),
    Structured("Z_(2)", "graph", 60, 180, 4),
    Structured("Z_(2)", "pencil", 60, 62, 1),
    Structured("Z", "gapped", 2, 5, 100),
    Structured(FINITE, "sparse", 4, 7, 6),
    Structured("Z_(2)", "sparse", 2, 5, 3, "xyz"),
    Structured(FINITE, "sparse", 2, 4, 3, "xy"),
]

# Seconds and characters of the answer; None past the time limit.
Timing = tuple[float, int] | None


def run_script(command: list[str], script: str, limit: float) -> Timing:
    """The script ends by printing microseconds and characters."""
    with tempfile.NamedTemporaryFile("w") as file:
        print(script, file=file, flush=True)
        try:
            said = subprocess.check_output(
                [*command, file.name], stdin=subprocess.DEVNULL, timeout=limit + 2
            )
        except subprocess.TimeoutExpired:
            return None
    micros, characters = said.split()[-2:]
    return int(micros) / 1e6, int(characters)


def peer_base(case: Case) -> int:
    """0 for the job over Q, 1 for Z, 2 for GF(32003)."""
    if case.base.startswith("GF"):
        return 2
    is_whole = len(case.variables) > 1 or isinstance(case, Structured)
    return int(is_whole and not case.has_parameter)


def singular(case: Case, limit: float) -> Timing:
    base = ("0", "integer", "32003")[peer_base(case)]
    order = "(c,dp)" if len(case.names) == 1 else "dp"
    script = f"""ring R = {base}, ({",".join(case.names)}), {order};
        matrix A[{case.rows}][{case.columns}] = {case.spelled("")};
        system("--ticks-per-sec", 1000000);
        int start = rtimer; def S = syz(A); rtimer - start; size(string(S)); quit;"""
    return run_script(["Singular", "-q"], script, limit)


def macaulay2(case: Case, limit: float) -> Timing:
    base = ("QQ", "ZZ", "ZZ/32003")[peer_base(case)]
    script = f"""R = {base}[{",".join(case.names)}]; A = matrix {{{case.spelled("{}")}}};
        T = elapsedTiming syz A; print round(1e6 * T#0); print length toString T#1"""
    return run_script(["M2", "--script"], script, limit)


def flint(case: Case, _limit: float) -> Timing:
    """One echelon form of the linear system for the syzygies up to the generic degree."""
    top = -(-case.rows * case.degree // (case.columns - case.rows))
    system = [
        [f.get((power - shift,), 0) for shift in range(top + 1) for f in row]
        for row in case.matrix()
        for power in range(case.degree + top + 1)
    ]
    matrix = importlib.import_module("flint").fmpz_mat(system)
    start = time.perf_counter()
    matrix.rref()
    return time.perf_counter() - start, 0


def spell_timing(timing: tuple[float, int]) -> str:
    seconds, length = timing
    return f"{spell_seconds(seconds)}, {spell_size(length)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "filter", nargs="?", default="", help="only the cases whose name holds this"
    )
    parser.add_argument("--limit", type=float, default=20, help="seconds for each peer")
    arguments = parser.parse_args()
    known: list[tuple[str, Callable[[Case, float], Timing], object]] = [
        ("Singular", singular, shutil.which("Singular")),
        ("Macaulay2", macaulay2, shutil.which("M2")),
        ("FLINT", flint, importlib.util.find_spec("flint")),
    ]
    peers = {name: measure for name, measure, found in known if found}
    cases = [case for case in CASES if arguments.filter in str(case)]
    if cases:
        print("| Input | valsyz | With `--short` |", *(f"{name} |" for name in peers))
        print("|---" * (3 + len(peers)) + "|")
    for case in cases:
        seconds, length = time_valsyz(case)
        cells = [spell_timing((seconds, length)), ""]
        if len(case.variables) == 1:
            cells[1] = spell_timing(time_valsyz(case, "--short"))
        for measure in peers.values():
            if measure is flint and (len(case.names) > 1 or isinstance(case, Structured)):
                cells.append("")
            elif timing := measure(case, arguments.limit):
                written = f", {spell_size(timing[1])}" if timing[1] else ""
                cells.append(spell_ratio(timing[0] / seconds) + written)
            else:
                cells.append(f"over {arguments.limit / seconds:.0f}×")
        print(f"| `{case}` |", *(f"{cell} |" for cell in cells), flush=True)
    bases.print_table(arguments.filter, arguments.limit)
    rings.print_table(arguments.filter, arguments.limit)
    fibres.print_table(arguments.filter, arguments.limit)


if __name__ == "__main__":
    main()
