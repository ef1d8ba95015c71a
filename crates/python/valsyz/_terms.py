"""Entries as lists of terms, the form in which numbers reach the compiled part and come back."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from math import gcd, lcm
from typing import TypeVar

from . import _native
from ._errors import InputError
from ._failures import shown

T = TypeVar("T")
U = TypeVar("U")

# An exponent for each parameter of the valuation, for each of the field, for the algebraic element,
# and for each variable, in this order.
Powers = tuple[int, ...]
Terms = list[tuple[Powers, int]]
# A numerator, a denominator, and the n for which the first exponents count steps of t^(1/n).
Quotient = tuple[Terms, Terms, int]
# A sum of quotients. No denominator is a proper polynomial in the variables, unless the ring is local.
Entry = list[Quotient]
# A matrix: its number of rows, and its columns.
Columns = tuple[int, list[list[T]]]
# A term with a numerator and a positive denominator.
RationalTerm = tuple[Powers, int, int]


def columns_of(rows: Sequence[Sequence[T]], column_count: int) -> Columns[T]:
    return len(rows), [[row[j] for row in rows] for j in range(column_count)]


def rows_of(matrix: Columns[T]) -> list[list[T]]:
    row_count, columns = matrix
    return [[column[i] for column in columns] for i in range(row_count)]


def mapped(matrix: Columns[T], image: Callable[[T], U], work: _native.Work) -> Columns[U]:
    """The matrix of the images. An error in the input names its entry."""
    row_count, columns = matrix
    images: list[list[U]] = []
    for j, column in enumerate(columns):
        images.append([])
        for i, entry in enumerate(column):
            work.check()
            try:
                images[j].append(image(entry))
            except InputError as error:
                raise InputError(f"entry [{i}, {j}]: {error}") from None
    return row_count, images


class Layout:
    """Where a ring keeps the exponent of each of its names."""

    def __init__(self, ring: _native.Ring) -> None:
        self.ring = ring
        self.parameters = [*ring.parameters, *ring.field_parameters]
        self.scalars = [*self.parameters, *([ring.generator] if ring.generator else [])]
        self.names = [*self.scalars, *ring.variables]
        self.places = {name: place for place, name in enumerate(self.names)}
        self.constant: Powers = (0,) * len(self.names)
        # An algebraic element of degree 1 is a number, so no entry of a matrix has its name.
        self.absent = {ring.generator} if len(ring.minimal_polynomial) == 2 else set()

    def place(self, name: str) -> int:
        if name not in self.places:
            raise InputError(f"unknown name `{name}` in the ring {self.ring.name}")
        return self.places[name]

    def powers(self, names: Sequence[str], exponents: Iterable[int], times: Powers = ()) -> Powers:
        """A monomial in some names, perhaps times another. A name that is not used may be unknown."""
        powers = list(times or self.constant)
        for name, exponent in zip(names, exponents):
            if exponent:
                powers[self.place(name)] += int(exponent)
        return tuple(powers)

    def entry(self, terms: Iterable[RationalTerm]) -> Entry:
        by_denominator: dict[int, Terms] = {}
        for powers, numerator, denominator in terms:
            by_denominator.setdefault(denominator, []).append((powers, numerator))
        return [(above, [(self.constant, below)], 1) for below, above in by_denominator.items()]

    def require_characteristic(self, characteristic: int) -> None:
        """Integers go into any ring, but classes modulo n only into one whose name shows that n is 0."""
        if characteristic in (0, self.ring.characteristic):
            return
        # `int` would refuse a text of some thousands of digits.
        numbers = [int(Decimal(it)) for it in self.ring.relations if it.lstrip("-").isdecimal()]
        if not numbers or characteristic % gcd(*numbers):
            modulus = shown(characteristic)
            raise InputError(f"numbers modulo {modulus} do not lie in {self.ring.name}")

    def require_generator(self, name: str, minimal_polynomial: Sequence[int]) -> None:
        """An algebraic element must be the ring's own."""
        p, own = self.ring.characteristic, self.ring.minimal_polynomial
        differences = [a - b for a, b in zip(own, minimal_polynomial)]
        is_same = len(own) == len(minimal_polynomial) and not any(
            difference % p if p else difference for difference in differences
        )
        if name != self.ring.generator or not is_same:
            raise InputError(f"`{name}` is not the algebraic element of {self.ring.name}")


def quotient(
    above: Iterable[RationalTerm], below: Iterable[RationalTerm], steps: int = 1
) -> Quotient:
    """The quotient of two polynomials over Q."""
    parts = list(above), list(below)
    scale = lcm(*(denominator for part in parts for _, _, denominator in part))
    whole = [[(powers, n * (scale // d)) for powers, n, d in part] for part in parts]
    return whole[0], whole[1], steps
