"""The table of Gröbner bases that compare.py prints: valsyz beside msolve, Singular and Macaulay2.

All get the reduced basis as their job. For Z_(p) the peers compute over Z, and for k[t]_(t) over k
with t as a last block. That is their way to a strong basis there.
"""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from problems import COMMAND, best_of
from systems import System, cyclic, eco, implicit_surface, katsura, noon, reimer, seeded

PRIME, SERIES = "GF(32003)", "GF(32003)[t]_(t)"
# Variables, rows and columns; the degree; and the terms of an entry, unless it is dense.
SHAPES: list[tuple[tuple[int, int, int], int, int | None]] = [
    ((2, 1, 2), 5, None),
    ((2, 1, 3), 6, None),
    ((2, 2, 4), 2, None),
    ((3, 1, 3), 3, 4),
    ((3, 1, 4), 3, None),
    ((3, 2, 4), 2, 3),
    ((4, 1, 3), 2, None),
    ((4, 1, 5), 2, 5),
]
SYSTEMS = [
    *(cyclic(n, PRIME) for n in (7, 8)),
    *(katsura(n, PRIME) for n in (9, 11)),
    eco(12, PRIME),
    noon(8, PRIME),
    reimer(7, PRIME),
    cyclic(8, "GF(1073741827)"),
    *(katsura(n, "Q") for n in (7, 8)),
    cyclic(6, "Q"),
    eco(9, "Q"),
    noon(6, "Q"),
    reimer(5, "Q"),
    *(seeded(base, *shape) for base in ("Z", "Z_(2)", SERIES) for shape in SHAPES),
    implicit_surface(3, 3),
    implicit_surface(3, None),
]


class Run(NamedTuple):
    """A whole process."""

    seconds: float
    megabytes: float
    output: str


def run(words: list[str], text: str, limit: float) -> Run | None:
    """`words` with the name of a file that holds `text`. `None` past the time limit."""
    with tempfile.TemporaryDirectory() as folder:
        given, said, peak = (Path(folder, name) for name in ("given", "said", "peak"))
        given.write_text(text)
        measured = [
            "time",
            "-f",
            "%M",
            "-o",
            str(peak),
            "timeout",
            "-s",
            "KILL",
            str(limit),
            *words,
        ]
        with said.open("w") as out:
            start = time.perf_counter()
            done = subprocess.run(
                [*measured, str(given)], check=False, stdin=subprocess.DEVNULL, stdout=out
            )
            seconds = time.perf_counter() - start
        if done.returncode != 0 and seconds < limit:
            raise RuntimeError(f"{words[0]} fails with status {done.returncode}")
        if done.returncode != 0:
            return None
        return Run(seconds, int(peak.read_text()) / 1024, said.read_text()[-100:])


def best_run(words: list[str], text: str, limit: float) -> Run | None:
    runs: list[Run | None] = []

    def seconds() -> float:
        runs.append(run(words, text, limit))
        return runs[-1].seconds if runs[-1] else limit

    best_of(seconds)
    return min((it for it in runs if it), default=None)


def valsyz(system: System, limit: float, threads: int = 1) -> Run | None:
    eliminated = ",".join(system.variables[: system.eliminated])
    job = ["eliminate", f"--variables={eliminated}"] if eliminated else ["gb"]
    return best_run([str(COMMAND), *job, f"--threads={threads}"], system.problem(), limit)


def timed_inside(words: list[str], script: str, limit: float) -> Run | None:
    """For a script that ends by printing its microseconds."""
    done = run(words, script, limit + 2)
    return done and done._replace(seconds=int(done.output.split()[-1]) / 1e6)


def msolve(system: System, limit: float) -> Run | None:
    text = f"{','.join(system.variables)}\n{system.characteristic}\n{system.spelled('')}\n"
    return best_run([os.environ.get("MSOLVE", "msolve"), "-g", "2", "-f"], text, limit)


def singular(system: System, limit: float) -> Run | None:
    base = "integer" if system.base.startswith("Z") else system.characteristic
    order = f"(dp({len(system.variables)}), C, dp(1))" if system.has_parameter else "dp"
    names = ",".join(system.variables + ["t"] * system.has_parameter)
    job = f"eliminate(M, {'*'.join(system.variables[:3])})" if system.eliminated else "std(M)"
    script = f"""ring R = {base}, ({names}), {order}; option(redSB);
        matrix A[{len(system.rows)}][{len(system.rows[0])}] = {system.spelled("")};
        {"ideal" if len(system.rows) == 1 else "module"} M = A; system("--ticks-per-sec", 1000000);
        int start = rtimer; def G = {job}; rtimer - start; quit;"""
    return timed_inside(["Singular", "-q", "--no-rc"], script, limit)


def macaulay2(system: System, limit: float) -> Run | None:
    base = f"ZZ/{system.characteristic}" if system.characteristic else system.base[0] * 2
    names, count = ",".join(system.variables), len(system.variables)
    if system.has_parameter:
        names += f",t, MonomialOrder => {{{count}, Position => Up, 1}}"
    job = f"A = matrix {{{system.spelled('{}')}}}; T = elapsedTiming gens gb A"
    if system.eliminated:
        names, target = ",".join(system.variables[:3]), ",".join(system.variables[3:])
        forms = ",".join(equation.partition("-")[2] for equation in system.rows[0])
        job = f"f = map(R, {base}[{target}], {{{forms}}}); T = elapsedTiming ker f"
    script = f"R = {base}[{names}]; {job}; print round(1e6 * T#0)"
    return timed_inside(["M2", "--script"], script, limit)


def peers_of(system: System) -> list[Callable[[System, float], Run | None]]:
    """msolve over a finite field, where it is by far the fastest. Over Q it proves nothing."""
    if system.characteristic and not system.has_parameter:
        return [msolve] if shutil.which(os.environ.get("MSOLVE", "msolve")) else []
    return [
        peer for peer, name in [(singular, "Singular"), (macaulay2, "M2")] if shutil.which(name)
    ]


def spell_ratio(ratio: float) -> str:
    return f"{ratio:.0f}×" if ratio >= 10 else f"{ratio:#.2g}×"


def spell_seconds(seconds: float) -> str:
    return f"{max(seconds * 1000, 1):.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def spell_size(characters: int) -> str:
    if characters < 1e3:
        return f"{characters} B"
    return f"{characters / 1e3:.0f} kB" if characters < 1e6 else f"{characters / 1e6:.1f} MB"


def print_table(wanted: str, limit: float) -> None:
    systems = [system for system in SYSTEMS if wanted in f"gb {system}"]
    if systems:
        print("\n| `gb` of | valsyz | Two threads | msolve | Singular | Macaulay2 |")
        print("|---" * 6 + "|")
    # Over Z, Z_(p) and k[t]_(t), the gains on the faster peer where that takes over a second.
    gains: list[float] = []
    for system in systems:
        alone, shared = valsyz(system, limit), valsyz(system, limit, threads=2)
        own = alone.seconds if alone else limit
        cells = [f"{spell_seconds(own)}, {alone.megabytes:.0f} MB" if alone else "no answer"]
        cells.append(spell_ratio(own / shared.seconds) if shared else "")
        runs = {peer: peer(system, limit) for peer in peers_of(system)}
        for peer in (msolve, singular, macaulay2):
            if done := runs.get(peer):
                cells.append(f"{spell_ratio(done.seconds / own)}, {done.megabytes:.0f} MB")
            else:
                cells.append(f"over {spell_ratio(limit / own)}" * (peer in runs))
        print(f"| {system} |", *(f"{cell} |" for cell in cells), flush=True)
        fastest = min((done.seconds if done else limit for done in runs.values()), default=0)
        if fastest > 1 and (system.base.startswith("Z") or system.has_parameter):
            gains.append(fastest / own)
    if gains:
        print(f"\nOver Z, Z_(p) and k[t]_(t) both peers take over a second on {len(gains)} rows.")
        print(
            f"There valsyz is at least {geometric_mean(gains):.0f} times faster, in the geometric mean."
        )
