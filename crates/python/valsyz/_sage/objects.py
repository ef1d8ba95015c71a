"""Jobs over a field that valsyz does not ship, such as a finite extension of a function field."""

import re
from collections.abc import Sequence
from math import prod
from typing import Any

from .. import _native
from .._errors import InputError, UnsupportedError
from .._failures import shown
from .._objects import entries_of
from .._terms import Columns, Layout, Powers, mapped
from .elements import matrix_over, ring_like
from .tower import Layer, Tower, generators

# The terms of a polynomial, with Sage's own coefficients.
Polynomial = list[tuple[Powers, Any]]

# Names, integers and arithmetic. Sage would round a decimal in a text to a fraction near it.
EXACT_TEXT = re.compile(r"(?:[^\W\d]\w*\b|\d+(?![\d.]|[eE][-+]?\d)|[-+*/^()\s])*")


class Objects:
    """Moves matrices between Sage's ring `own` and the polynomials over `field`, in the variables of `ring`."""

    def __init__(self, field: Any, ring: _native.Ring, own: Any, work: _native.Work) -> None:
        self.field, self.layout, self.work = field, Layout(ring), work
        # The outer names of `own` that lie in the field.
        self.scalars = generators(field)
        self.own = Tower(own)
        self.target = ring_like(self.own, field, ring)

    def read(self, entries: Columns[Any]) -> Columns[Polynomial]:
        return mapped(entries, self._polynomial, self.work)

    def _polynomial(self, entry: Any) -> Polynomial:
        if isinstance(entry, str) and not EXACT_TEXT.fullmatch(entry):
            raise InputError(f"`{shown(entry)}` is not made of integers, names and + - * / ^")
        for tower in (self.own, self.target):
            try:
                element = tower.ring(entry) if isinstance(entry, str) else tower.ring.coerce(entry)
            except (TypeError, ValueError, NameError, SyntaxError, ZeroDivisionError):
                continue
            sums: dict[Powers, Any] = {}
            for powers, c in self._terms(tower.outer, element, self.layout.constant):
                sums[powers] = sums.get(powers, 0) + c
            return [(powers, c) for powers, c in sums.items() if c]
        raise InputError(f"{shown(entry)} does not lie in {self.target.ring}")

    def _terms(self, layers: Sequence[Layer], element: Any, times: Powers) -> Polynomial:
        if not layers:
            return [(times, self.field(element))]
        terms, names = [], layers[0].names
        for exponents, f in layers[0].terms(element):
            named = list(zip(names, exponents))
            scale = prod(self.field(self.scalars[it]) ** n for it, n in named if it in self.scalars)
            outer = [0 if it in self.scalars else n for it, n in named]
            inner = self._terms(layers[1:], f, self.layout.powers(names, outer, times))
            terms += [(powers, scale * c) for powers, c in inner]
        return terms

    def matrix(self, entries: Columns[Polynomial], is_sparse: bool) -> Any:
        sums = mapped(entries, lambda terms: self._sum(self.target.outer, terms), self.work)
        return matrix_over(self.target.ring, sums, is_sparse)

    def _sum(self, layers: Sequence[Layer], terms: Polynomial) -> Any:
        if not layers:
            return sum((c for _, c in terms), self.field.zero())
        places = [self.layout.place(name) for name in layers[0].names]
        groups: dict[tuple[int, ...], Polynomial] = {}
        for term in terms:
            groups.setdefault(tuple(term[0][i] for i in places), []).append(term)
        return layers[0].sum({it: self._sum(layers[1:], like) for it, like in groups.items()})


def fibre(matrix: Any, valuation: Any, field: Any, ring: _native.Ring, work: _native.Work) -> Any:
    """The residues of the entries, by one of Sage's valuations on `field`."""
    try:
        valuation = valuation.extension(field)
    except NotImplementedError as error:
        raise UnsupportedError(
            f"not supported: the fibre, for which Sage lacks a step: {error}"
        ) from error

    def residues(terms: Polynomial) -> Polynomial:
        if any(valuation(c) < 0 for _, c in terms):
            raise InputError("it has a coefficient outside the ring")
        return [(powers, valuation.reduce(c)) for powers, c in terms]

    entries = Objects(field, ring, matrix.base_ring(), work).read(entries_of(matrix))
    special = Objects(valuation.residue_field(), ring, matrix.base_ring(), work)
    return special.matrix(mapped(entries, residues, work), matrix.is_sparse())
