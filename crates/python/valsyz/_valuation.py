"""A valuation in Python, as the compiled part calls it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from numbers import Rational
from typing import Any

from ._rings import Place
from ._terms import Layout, Quotient, Terms

# How many values of monomials are remembered in one call.
MOST_KEPT = 4096


@dataclass(frozen=True)
class RationalFunction:
    """A coefficient with parameters or an algebraic element, as a valuation is given it.

    Each part takes tuples of exponents to nonzero integers. There is an exponent for each of `names`.
    """

    names: tuple[str, ...]
    numerator: dict[tuple[int, ...], int]
    denominator: dict[tuple[int, ...], int]


def plain_element(layout: Layout) -> Callable[[Quotient], Fraction | RationalFunction]:
    """How a coefficient is shown to a user who gave neither SymPy's matrices nor Sage's."""
    names = tuple(layout.scalars)
    if names:
        return lambda it: RationalFunction(names, dict(it[0]), dict(it[1]))
    return lambda it: Fraction(it[0][0][1], it[1][0][1])


class Valuation:
    """A function on the nonzero elements of a field.

    `element` takes what the compiled part has, a quotient or an object, to the user's type. A `rank`
    is given if it is known without the values.
    """

    def __init__(
        self,
        function: Callable[[Any], Any],
        element: Callable[[Any], Any] = lambda it: it,
        rank: int | None = None,
    ) -> None:
        self.function = function
        self.element = element
        self.known_rank = rank
        # The search for low digits asks for the same few monomials again and again.
        self._of_monomial = lru_cache(MOST_KEPT)(
            lambda above, below: function(element(([above], [below], 1)))
        )

    def value(self, given: Any) -> Any:
        if isinstance(given, tuple) and len(given[0]) == len(given[1]) == 1:
            return self._of_monomial(given[0][0], given[1][0])
        return self.function(self.element(given))

    def are_rational(self, values: Sequence[Any]) -> bool:
        return all(isinstance(number, Rational) for value in values for number in _places(value))

    def rank(self, values: Sequence[Any], values_add: bool) -> int | None:
        """At least the rank: 1 for real numbers, and the length for tuples of them."""
        if self.known_rank is not None or not values_add:
            return self.known_rank
        is_real = all(_is_real(number) for value in values for number in _places(value))
        return len(_places(values[0])) if is_real else None

    def propose(self, method: str, arguments: Sequence[Any]) -> Any:
        """A small "associate" of an object, or its "remainder" modulo another, if there is a way."""
        return None


def _places(value: Any) -> Sequence[Any]:
    return value if isinstance(value, (tuple, list)) else [value]


def _is_real(number: Any) -> bool:
    try:
        float(number)
    except (TypeError, ValueError):
        return False
    return True


def rank_on(layout: Layout) -> int | None:
    """1 on a global field, where no valuation has a higher rank."""
    is_global = len(layout.parameters) <= (1 if layout.ring.characteristic else 0)
    return 1 if is_global else None


def trivial() -> Valuation:
    return Valuation(lambda _: 0, rank=0)


def by_orders(layout: Layout, at: Place) -> Valuation:
    """The orders at some of the parameters, and then at a prime. The other parameters are units."""
    places = [layout.place(name) for name in at.parameters]

    def order(n: int, prime: int) -> int:
        count = 0
        while n % prime == 0:
            n, count = n // prime, count + 1
        return count

    def least(terms: Terms) -> list[int]:
        return min(
            [*(powers[i] for i in places), *([order(n, at.prime)] if at.prime else [])]
            for powers, n in terms
        )

    return Valuation(lambda it: [a - b for a, b in zip(least(it[0]), least(it[1]))])
