"""Clears the denominators of an answer, where they are units and the answer allows it."""

from collections.abc import Iterable
from functools import reduce
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .. import _native
from .._errors import InputError
from .._runner import Runner
from .._terms import Entry, Layout, Powers, Terms

# The columns of these answers generate a module, so each may be multiplied by a unit.
SPANS = (
    *("syzygies", "saturate", "saturate_by", "modulo", "intersect", "quotient", "quotient_by"),
    *("groebner_basis", "eliminate"),
)

# The next map refers to the columns of these answers, so all take the same unit.
MAPS = ("resolve", "kernel_of_map")


def cleared(matrix: _native.Matrix, job: str, runner: Runner) -> _native.Matrix:
    """An answer of `job` without denominators if there is such a one, and otherwise `matrix`."""
    row_count, columns = matrix.entries()
    has_roots = any(steps > 1 for column in columns for entry in column for _, _, steps in entry)
    if job not in SPANS + MAPS or has_roots:
        return matrix
    layout = Layout(matrix.ring)
    # Every name is a variable here. A common multiple of these polynomials is one in the ring.
    count = len(layout.names)
    whole = PolynomialRing(ZZ, count + 1, "v")

    def polynomial(terms: Terms) -> Any:
        return whole({(*powers, 0): c for powers, c in terms})

    def terms_of(f: Any) -> Terms:
        return [(tuple(powers)[:count], int(c)) for powers, c in f.dict().items()]

    def multiple(entries: Iterable[Entry]) -> Any:
        denominators = {polynomial(below) for entry in entries for _, below, _ in entry}
        return reduce(lambda f, g: f.lcm(g), denominators, whole.one())

    one: Terms = [(layout.constant, 1)]
    if job in MAPS:
        factors = [multiple(entry for column in columns for entry in column)] * len(columns)
    else:
        factors = list(map(multiple, columns))
    if not all(_is_unit([(terms_of(f), one, 1)], matrix.ring, runner) for f in set(factors)):
        return matrix

    def scaled(entry: Entry, factor: Any) -> str | Entry:
        return [
            (_product(above, terms_of(factor // polynomial(below))), one, 1)
            for above, below, _ in entry
        ]

    products = [[scaled(entry, f) for entry in column] for column, f in zip(columns, factors)]
    return _native.Matrix(matrix.ring, (row_count, products), runner.work)


def _is_unit(entry: Entry, ring: _native.Ring, runner: Runner) -> bool:
    element = _native.Matrix(ring.ambient, (1, [[entry]]), runner.work)
    one = _native.Matrix(ring.ambient, (1, [["1"]]), runner.work)
    try:
        return runner.ask("solve", element, one).holds
    except InputError:
        return False  # It does not lie in the ring.


def _product(first: Terms, second: Terms) -> Terms:
    """Exponents may be negative, which Sage's polynomials do not allow."""
    sums: dict[Powers, int] = {}
    for powers, a in first:
        for others, b in second:
            monomial = tuple(m + n for m, n in zip(powers, others))
            sums[monomial] = sums.get(monomial, 0) + a * b
    return [(powers, c) for powers, c in sums.items() if c]
