"""Systems of polynomials for Gröbner bases: the standard ones, and seeded ones."""

import itertools
import random
from collections import Counter
from dataclasses import dataclass


@dataclass(frozen=True)
class System:
    """A matrix over `base`[variables]. The variables in `eliminated` are to be eliminated."""

    name: str
    base: str
    variables: list[str]
    rows: list[list[str]]
    eliminated: int = 0

    def __str__(self) -> str:
        return f"{self.name} over {self.base}"

    @property
    def has_parameter(self) -> bool:
        return self.base.endswith("_(t)")

    @property
    def characteristic(self) -> int:
        return int(self.base[3:].split(")")[0]) if self.base.startswith("GF") else 0

    def spelled(self, brackets: str) -> str:
        return ",\n".join(brackets[:1] + ",".join(row) + brackets[1:] for row in self.rows)

    def problem(self) -> str:
        return f"ring: {self.base}[{','.join(self.variables)}]\n[{self.spelled('[]')}]\n"


def names(count: int) -> list[str]:
    return [f"x{i}" for i in range(count)]


def cyclic(n: int, base: str) -> System:
    x = names(n)
    sums = ["+".join("*".join((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return System(f"cyclic-{n}", base, x, [[*sums, "*".join(x) + "-1"]])


def katsura(n: int, base: str) -> System:
    x = names(n + 1)

    def quadric(m: int) -> str:
        # Like terms are collected, since msolve misreads a repeated monomial.
        pairs = Counter(tuple(sorted((abs(i), abs(m - i)))) for i in range(m - n, n + 1))
        monomials = {(i, j): f"{x[i]}^2" if i == j else f"{x[i]}*{x[j]}" for i, j in pairs}
        products = (f"{pairs[pair]}*{monomial}" for pair, monomial in monomials.items())
        return "+".join(products) + f"-{x[m]}"

    linear = "+2*".join(x) + "-1"
    return System(f"katsura-{n}", base, x, [[*map(quadric, range(n)), linear]])


def eco(n: int, base: str) -> System:
    x = names(n)

    def equation(k: int) -> str:
        products = [x[k], *(f"{x[i]}*{x[i + k + 1]}" for i in range(n - k - 2))]
        return "+".join(f"{it}*{x[-1]}" for it in products) + f"-{k + 1}"

    return System(f"eco-{n}", base, x, [[*map(equation, range(n - 1)), "+".join(x[:-1]) + "+1"]])


def noon(n: int, base: str) -> System:
    x = names(n)
    row = ["+".join(f"10*{v}*{w}^2" for w in x if w != v) + f"-11*{v}+10" for v in x]
    return System(f"noon-{n}", base, x, [row])


def reimer(n: int, base: str) -> System:
    x = names(n)
    row = ["".join(f"{'+-'[i % 2]}2*{v}^{k}" for i, v in enumerate(x)) for k in range(2, n + 2)]
    return System(f"reimer-{n}", base, x, [[f.lstrip("+") + "-1" for f in row]])


def polynomial(
    rng: random.Random, variables: list[str], degrees: range, count: int | None, scalar: str = ""
) -> str:
    """`count` terms or all, with coefficients of one digit times a low power of `scalar`."""
    monomials = [m for d in degrees for m in itertools.combinations_with_replacement(variables, d)]
    chosen = monomials if count is None else rng.sample(monomials, min(count, len(monomials)))

    def term(monomial: tuple[str, ...]) -> str:
        powers = [f"{scalar}^{n}" for n in [rng.randint(0, 2)] if scalar and n]
        return rng.choice("+-") + "*".join([str(rng.randint(1, 9)), *powers, *monomial])

    return "".join(map(term, chosen)).lstrip("+")


def seeded(
    base: str, size: tuple[int, int, int], degree: int, terms: int | None = None, seed: int = 1
) -> System:
    """A matrix with so many variables, rows and columns. An entry has `terms` terms, or is dense."""
    rng, variables = random.Random(seed), list("xyzw"[: size[0]])
    scalar = base.partition("_(")[2][:-1]
    rows = [
        [polynomial(rng, variables, range(degree + 1), terms, scalar) for _ in range(size[2])]
        for _ in range(size[1])
    ]
    kind = "dense" if terms is None else f"{terms} terms"
    name = f"{size[1]}×{size[2]} in {size[0]} variables, degree {degree}, {kind}"
    return System(name, base, variables, rows)


def implicit_surface(degree: int, terms: int | None, base: str = "Q") -> System:
    """The graph of a map from the plane to space, by four forms."""
    rng, source = random.Random(1), list("uvw")
    row = [f"{y}-({polynomial(rng, source, range(degree, degree + 1), terms)})" for y in "abcd"]
    kind = "dense" if terms is None else f"{terms} terms"
    return System(
        f"a map of the plane, degree {degree}, {kind}", base, [*source, *"abcd"], [row], 3
    )
