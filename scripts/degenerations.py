"""Homogeneous ideals for the benchmarks of `initial`, `betti` and `resolve`."""

import itertools
import random

from systems import System, names, polynomial


def minors(rows: list[list[str]]) -> list[str]:
    """Those of size 2."""
    return [
        f"({a[i]})*({b[j]})-({a[j]})*({b[i]})"
        for a, b in itertools.combinations(rows, 2)
        for i, j in itertools.combinations(range(len(a)), 2)
    ]


def scroll(base: str, *blocks: int) -> System:
    """The rational normal scroll with these degrees."""
    x, ends = names(sum(blocks) + len(blocks)), list(itertools.accumulate(n + 1 for n in blocks))
    top = [i for i in range(len(x)) if i + 1 not in ends]
    name = f"scroll {'-'.join(map(str, blocks))}"
    return System(name, base, x, [minors([[x[i] for i in top], [x[i + 1] for i in top]])])


def segre(base: str, rows: int, columns: int) -> System:
    """The minors of size 2 of a generic matrix."""
    x = names(rows * columns)
    matrix = [x[i * columns : (i + 1) * columns] for i in range(rows)]
    return System(f"2×2 minors of {rows}×{columns}", base, x, [minors(matrix)])


def veronese(base: str, dimension: int, degree: int) -> System:
    """The image of projective space under all monomials of a degree."""
    monomials = list(itertools.combinations_with_replacement(range(dimension + 1), degree))
    x, row = names(len(monomials)), []
    first: dict[tuple[int, ...], str] = {}
    for i, j in itertools.combinations_with_replacement(range(len(x)), 2):
        product = f"{x[i]}*{x[j]}"
        other = first.setdefault(tuple(sorted(monomials[i] + monomials[j])), product)
        row += [f"{other}-{product}"] * (other != product)
    return System(f"Veronese of P^{dimension}, degree {degree}", base, x, [row])


def forms(base: str, variables: int, degrees: list[int], terms: int | None = None) -> System:
    """Seeded forms with `terms` terms, or dense ones."""
    rng, x, scalar = random.Random(1), names(variables), base.partition("_(")[2][:-1]
    row = [polynomial(rng, x, range(d, d + 1), terms, scalar) for d in degrees]
    kind = "dense" if terms is None else f"{terms} terms"
    spelled = f"{len(degrees)} forms of degree {'/'.join(map(str, sorted(set(degrees))))}"
    return System(f"{spelled} in {variables} variables, {kind}", base, x, [row])


def linear_minors(base: str, variables: int, rows: int, columns: int) -> System:
    """The minors of size 2 of a matrix of seeded linear forms."""
    rng, x = random.Random(1), names(variables)
    matrix = [[polynomial(rng, x, range(1, 2), None) for _ in range(columns)] for _ in range(rows)]
    name = f"2×2 minors of {rows}×{columns} dense linear forms in {variables} variables"
    return System(name, base, x, [minors(matrix)])


def squarefree(base: str, variables: int, degree: int, count: int) -> System:
    """A seeded Stanley–Reisner ideal."""
    x = names(variables)
    row = random.Random(1).sample(list(map("*".join, itertools.combinations(x, degree))), count)
    name = f"{count} squarefree monomials of degree {degree} in {variables} variables"
    return System(name, base, x, [row])


def linear_matrix(base: str, variables: int, rows: int, columns: int) -> System:
    """A module: the cokernel of a matrix of seeded linear forms."""
    rng, x = random.Random(1), names(variables)
    matrix = [[polynomial(rng, x, range(1, 2), None) for _ in range(columns)] for _ in range(rows)]
    return System(f"{rows}×{columns} dense linear forms in {variables} variables", base, x, matrix)
