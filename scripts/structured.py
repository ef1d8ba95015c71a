"""Seeded benchmark problems that are sparse, banded or uneven."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from problems import Case, Polynomial

Place = tuple[int, int]


@dataclass(frozen=True)
class Structured(Case):
    """A matrix of one of these families. Coefficients have one digit.

    banded: three diagonals.
    blocks: a direct sum of dense 2×4 matrices, whose rows and columns are interleaved.
    gapped: dense of degree 2, with powers of 2 in the coefficients, and one term of high degree.
    graph: an incidence matrix, with powers of x at the two ends of each edge.
    pencil: (x·E − A | B), where A is tridiagonal, and E is diagonal and singular.
    sparse: two terms in each entry, with t to a power of up to 10, and a third of them zero.
    """

    def matrix(self) -> list[list[Polynomial]]:
        families: dict[str, Callable[[random.Random], dict[Place, Polynomial]]] = {
            "banded": self._banded,
            "blocks": self._blocks,
            "gapped": self._gapped,
            "graph": self._graph,
            "pencil": self._pencil,
            "sparse": self._sparse,
        }
        entries = families[self.family](random.Random(1))
        zero: Polynomial = {(0,) * len(self.names): 0}
        return [[entries.get((i, j), zero) for j in range(self.columns)] for i in range(self.rows)]

    def _places(self) -> list[Place]:
        return [(i, j) for i in range(self.rows) for j in range(self.columns)]

    def _banded(self, rng: random.Random) -> dict[Place, Polynomial]:
        return {(i, j): dense(rng, self.degree) for i, j in self._places() if i <= j <= i + 2}

    def _blocks(self, rng: random.Random) -> dict[Place, Polynomial]:
        count = self.rows // 2
        return {(i, j): dense(rng, self.degree) for i, j in self._places() if (i - j) % count == 0}

    def _gapped(self, rng: random.Random) -> dict[Place, Polynomial]:
        entries = {place: dense(rng, 2) for place in self._places()}
        entries = {at: {m: c << (2 - m[0]) for m, c in f.items()} for at, f in entries.items()}
        entries[0, self.columns - 1][self.degree,] = 1
        return entries

    def _graph(self, rng: random.Random) -> dict[Place, Polynomial]:
        return {
            (vertex, edge): {(rng.randint(0, self.degree),): sign}
            for edge in range(self.columns)
            for vertex, sign in zip(rng.sample(range(self.rows), 2), (1, -1), strict=True)
        }

    def _pencil(self, rng: random.Random) -> dict[Place, Polynomial]:
        n = self.rows
        band = [(i, j) for i, j in self._places() if j < n and abs(i - j) <= 1]
        inputs = [(rng.randrange(n), j) for j in range(n, self.columns)]
        return {(i, j): dense(rng, i == j and i % 4 != 3) for i, j in band + inputs}

    def _sparse(self, rng: random.Random) -> dict[Place, Polynomial]:
        def monomial() -> tuple[int, ...]:
            factors = rng.choices(self.variables, k=rng.randint(0, self.degree))
            return (*map(factors.count, self.variables), *[rng.randint(0, 10)] * self.has_parameter)

        places = [(i, j) for i, j in self._places() if (i + j) % 3 != 2]
        return {place: {monomial(): digit(rng) for _ in range(2)} for place in places}


def digit(rng: random.Random) -> int:
    return rng.choice((-1, 1)) * rng.randint(1, 9)


def dense(rng: random.Random, degree: int) -> Polynomial:
    return {(power,): digit(rng) for power in range(degree + 1)}
