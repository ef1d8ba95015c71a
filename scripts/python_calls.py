#!/usr/bin/env python3
"""Times the Python package beside the command, and on Sage's valuations. It prints Markdown tables.

Build first with `cargo build --release -p valsyz-cli`, and install the package with the
requirements of its tests. Each time is the best of several runs, on one thread.
"""

import random
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from math import prod
from typing import Any

from problems import Case, best_of, seconds_of, time_valsyz

valsyz: Any = import_module("valsyz")
sage: Any = import_module("passagemath_singular")

DENSE = Case("Z_(2)", "dense", 8, 16, 8)


def best_time(call: Callable[[], object]) -> float:
    return best_of(partial(seconds_of, call))


def beside_the_command() -> None:
    rows = [row.rstrip(",").split(",") for row in DENSE.spelled("").splitlines()]
    job = partial(valsyz.syzygies, ring="Z_(2)[x]", threads=1)
    matrix = valsyz.Matrix(rows, "Z_(2)[x]")
    of_sage, of_sympy = matrix.to_sage().change_ring(sage.ZZ["x"]), matrix.to_sympy()
    command, _ = time_valsyz(DENSE)
    print(f"| {DENSE} | Time | Over the command's |\n|---|---|---|")
    calls = {
        "Lists of strings": lambda: job(rows),
        "The same, and `str` of the answer": lambda: str(job(rows)),
        "Sage": lambda: job(of_sage),
        "SymPy": lambda: job(of_sympy),
    }
    for name, call in calls.items():
        seconds = best_time(call)
        print(f"| {name} | {seconds * 1000:.1f} ms | {seconds / command:.2f} |")


def valuations() -> Iterator[tuple[str, Any, list[Any]]]:
    """Each with a few elements, from which coefficients of many values are made."""
    rationals = sage.QQ
    z, line = rationals["z"].gen(), sage.FunctionField(rationals, "t")
    t, gauss = line.gen(), sage.GaussValuation(rationals["t"], rationals.valuation(2))
    for f in (z**2 + 1, z**2 + 3):
        field = sage.NumberField(f, "a")
        yield f"Q(a), with a root of {f}, at 2", field.valuation(2), [field.gen(), field.gen() + 1]
    for prime in (t - 1, 1 / t, t**2 + 1):
        yield f"Q(t) at {prime}", line.valuation(prime), [t, prime]
    yield "Q(t), with the Gauss valuation at 2", line.valuation(gauss), [t, 2]
    curve = line.extension(line["y"].gen() ** 2 - t**3 - t, "y")
    yield "The curve y^2 = t^3 + t at 0", line.valuation(t).extensions(curve)[0], [curve.gen(), 2]


def uneven(field: Any, scalars: list[Any], rows: int, columns: int, degree: int) -> Any:
    rng, ring = random.Random(1), field["x"]

    def coefficient() -> Any:
        return rng.randint(-9, 9) * prod(rng.choices(scalars, k=rng.randint(0, 3)))

    entries = [ring([coefficient() for _ in range(degree + 1)]) for _ in range(rows * columns)]
    return sage.matrix(ring, rows, columns, entries)


def on_valuations() -> None:
    print("| Valuation | 3×6, degree 2 | 4×8, degree 3 |\n|---|---|---|")
    for name, valuation, scalars in valuations():
        cells = []
        for shape in [(3, 6, 2), (4, 8, 3)]:
            matrix = uneven(valuation.domain(), scalars, *shape)
            job = partial(valsyz.syzygies, matrix, valuation=valuation, threads=1, timeout=60)
            try:
                cells.append(f"{best_time(job):.2g} s")
            except valsyz.Timeout:
                cells.append("over 60 s")
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    beside_the_command()
    print()
    on_valuations()
