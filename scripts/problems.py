"""Seeded benchmark problems, and timing of the valsyz command on them."""

import itertools
import random
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

COMMAND = Path(__file__).resolve().parent.parent / "target" / "release" / "valsyz"

# Integer coefficients, by the exponents of the variables and then of the parameter t, if any.
Polynomial = dict[tuple[int, ...], int]


@dataclass(frozen=True)
class Case:
    """A matrix over `base`[variables], where the base is Z, Z_(2), or a field, with or without `[t]_(t)`.

    dense: coefficients of 8 bits, and of degree 2 in t.
    spiky, deep: one term of 8 bits, times 2 or t to a power of up to 12, or 200.
    near: dense multiples of one polynomial of half the degree, plus 2^20 times dense ones.
    """

    base: str
    family: str
    rows: int
    columns: int
    degree: int
    variables: str = "x"

    @property
    def has_parameter(self) -> bool:
        return self.base.endswith("_(t)")

    @property
    def names(self) -> list[str]:
        return list(self.variables + "t" * self.has_parameter)

    def __str__(self) -> str:
        ring = f"{self.base}[{','.join(self.variables)}]"
        return f"{ring} {self.family} {self.rows}×{self.columns}, degree {self.degree}"

    def _draw(self, rng: random.Random, degree: int) -> Polynomial:
        f: Polynomial = {}
        for monomial in itertools.product(range(degree + 1), repeat=len(self.variables)):
            if sum(monomial) > degree:
                continue
            depth = {"spiky": 12, "deep": 200}.get(self.family)
            powers = [rng.randint(0, depth)] if depth else range(1 + 2 * self.has_parameter)
            for power in powers:
                c = rng.choice((-1, 1)) * rng.randint(1, 256)
                f |= {(*monomial, power): c} if self.has_parameter else {monomial: c << power}
        return f

    def matrix(self) -> list[list[Polynomial]]:
        rng = random.Random(1)
        shared = self._draw(rng, self.degree // 2)

        def entry() -> Polynomial:
            f = self._draw(rng, self.degree)
            if self.family != "near":
                return f
            total = Counter({monomial: c << 20 for monomial, c in f.items()})
            cofactor = self._draw(rng, self.degree - self.degree // 2)
            for (a, c), (b, d) in itertools.product(shared.items(), cofactor.items()):
                total[tuple(map(sum, zip(a, b, strict=True)))] += c * d
            return dict(total)

        return [[entry() for _ in range(self.columns)] for _ in range(self.rows)]

    def spelled(self, brackets: str) -> str:
        """The rows, each between `brackets`, in a form that valsyz and its peers all read."""

        def spell(f: Polynomial) -> str:
            powers = (
                "".join(f"*{x}^{n}" for x, n in zip(self.names, m, strict=True) if n) for m in f
            )
            return "".join(
                f"{c:+}{power}" for c, power in zip(f.values(), powers, strict=True)
            ).lstrip("+")

        return ",\n".join(
            brackets[:1] + ",".join(map(spell, row)) + brackets[1:] for row in self.matrix()
        )


def time_valsyz(case: Case, *flags: str) -> tuple[float, int]:
    """As `time_command`, for the syzygies of a case."""
    problem = f"ring: {case.base}[{','.join(case.variables)}]\n[{case.spelled('[]')}]\n"
    return time_command(["syz", *flags], [problem])


def time_command(words: list[str], problems: list[str]) -> tuple[float, int]:
    """The seconds of the whole process, as the best of several runs, and the bytes of the answer."""
    with tempfile.TemporaryDirectory() as folder:
        answer, files = Path(folder, "answer"), [Path(folder, name) for name in "ab"]
        for file, problem in zip(files, problems, strict=False):
            file.write_text(problem)
        command = [str(COMMAND), *words, *map(str, files[: len(problems)]), "--threads=1"]

        def one_run() -> float:
            with answer.open("wb") as out:
                return seconds_of(lambda: subprocess.run(command, stdout=out, check=True))

        return best_of(one_run), answer.stat().st_size


def seconds_of(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def best_of(one_run: Callable[[], float]) -> float:
    """The least time of up to 20 runs. None starts once they have taken 2 s."""
    times: list[float] = []
    while len(times) < 20 and sum(times) < 2:
        times.append(one_run())
    return min(times)
