"""Sage's elements and matrices, to terms and back."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .. import _native
from .._errors import InputError, UnsupportedError
from .._terms import Columns, Entry, Layout, Powers, RationalTerm, Terms, mapped, quotient, rows_of
from .tower import Layer, Step, Tower, polynomials_over, require_exact


class Outside(Exception):
    """An element does not lie in the ring that it was meant for."""


class Reader:
    """Takes the elements of a shipped tower into a ring of valsyz, name by name."""

    def __init__(self, tower: Tower, layout: Layout) -> None:
        if not tower.is_shipped():
            require_exact(tower.bottom)
            raise InputError(f"the elements of {tower.ring} do not lie in {layout.ring.name}")
        layout.require_characteristic(int(tower.bottom.characteristic()))
        if layer := tower.algebraic():
            layout.require_generator(layer.names[0], layer.minimal_polynomial())
        tower.require_distinct_names()
        self.tower, self.layout = tower, layout

    def entry(self, element: Any, times: Powers = ()) -> Entry:
        """`element`, perhaps times a monomial."""
        layers, constant = self.tower.layers, self.layout.constant
        times = times or constant
        depth = next((i for i, it in enumerate(layers) if it.step is Step.FRACTIONS), None)
        if depth is None:
            return self.layout.entry(self._rational(layers, element, times))
        inner = layers[depth + 1 :]
        return [
            quotient(
                self._rational(inner, c.numerator(), powers),
                self._rational(inner, c.denominator(), constant),
            )
            for powers, c in terms_of(self.layout, layers[:depth], element, times)
        ]

    def _rational(
        self, layers: Sequence[Layer], element: Any, times: Powers
    ) -> Iterator[RationalTerm]:
        for powers, c in terms_of(self.layout, layers, element, times):
            if self.tower.bottom is QQ:
                yield powers, int(c.numerator()), int(c.denominator())
            else:
                yield powers, int(c), 1


def terms_of(
    layout: Layout, layers: Sequence[Layer], element: Any, times: Powers
) -> list[tuple[Powers, Any]]:
    """The terms of `element` times a monomial, with coefficients in the ring below `layers`."""
    terms = [(times, element)] if element else []
    for layer in layers:
        terms = [
            (layout.powers(layer.names, exponents, powers), c)
            for powers, f in terms
            for exponents, c in layer.terms(f)
        ]
    return terms


class Writer:
    """Takes entries into a shipped tower that has their names. It raises `Outside` where it cannot.

    The entries are those of the compiled part, in which no monomial stands twice.
    """

    def __init__(self, tower: Tower, layout: Layout, names: Sequence[str]) -> None:
        """`names` are the first of those in `layout`, and the entries have no other."""
        self.tower = tower
        own = [name for layer in tower.layers for name in layer.names]
        if not set(names) - layout.absent <= set(own):
            raise Outside
        self.places = [
            [names.index(name) if name in names else None for name in layer.names]
            for layer in tower.layers
        ]
        self.one: Terms = [((0,) * len(names), 1)]

    def element(self, entry: Entry) -> Any:
        if any(steps > 1 for _, _, steps in entry):
            raise UnsupportedError(
                "not supported: roots of a parameter in Sage\nhint: use a valsyz.Matrix, whose "
                "format('sage') gives the root a name"
            )
        return self._sum(0, [(above, below) for above, below, _ in entry])

    def _sum(self, depth: int, quotients: list[tuple[Terms, Terms]]) -> Any:
        """In the ring of the layer at this depth. Only the exponents of its names and lower ones count."""
        if depth == len(self.tower.layers):
            constants = (self._constant(c, below) for above, below in quotients for _, c in above)
            return sum(constants, self.tower.bottom.zero())
        layer = self.tower.layers[depth]
        if layer.step is Step.FRACTIONS:
            fractions = [self._fraction(depth, above, below) for above, below in quotients]
            return sum(fractions[1:], fractions[0]) if fractions else layer.ring.zero()
        coefficients = self._coefficients(depth, quotients)
        if layer.step is not Step.LAURENT and any(n < 0 for it in coefficients for n in it):
            raise Outside
        try:
            return layer.sum(coefficients)
        except (TypeError, ValueError):
            raise Outside from None

    def _fraction(self, depth: int, above: Terms, below: Terms) -> Any:
        field = self.tower.layers[depth].ring
        numerator = field(self._sum(depth + 1, [(above, self.one)]))
        if below == self.one:
            return numerator
        return numerator / field(self._sum(depth + 1, [(below, self.one)]))

    def _coefficients(self, depth: int, quotients: list[tuple[Terms, Terms]]) -> dict[Powers, Any]:
        """For each monomial in the names of a layer, its coefficient in the ring below."""
        places = self.places[depth]

        def monomial(powers: Powers) -> Powers:
            return tuple([0 if i is None else powers[i] for i in places])

        if any(any(monomial(powers)) for _, below in quotients for powers, _ in below):
            raise Outside
        if depth + 1 == len(self.tower.layers):
            return {
                monomial(powers): self._constant(c, below)
                for above, below in quotients
                for powers, c in above
            }
        groups: dict[Powers, list[tuple[Terms, Terms]]] = {}
        for above, below in quotients:
            like: dict[Powers, Terms] = {}
            for term in above:
                like.setdefault(monomial(term[0]), []).append(term)
            for exponents, terms in like.items():
                groups.setdefault(exponents, []).append((terms, below))
        return {exponents: self._sum(depth + 1, it) for exponents, it in groups.items()}

    def _constant(self, numerator: int, below: Terms) -> Any:
        bottom, [(_, denominator)] = self.tower.bottom, below
        if denominator == 1:
            return bottom(numerator)
        if bottom is ZZ:
            raise Outside
        return bottom(numerator) / bottom(denominator)


def field_of(ring: _native.Ring, given: Tower | None, names: Sequence[str] | None = None) -> Any:
    """The fraction field of the coefficients, or its part with the parameters of these names.

    An algebraic element is that of `given`, if it has one.
    """
    names = Layout(ring).parameters if names is None else names
    p = ring.characteristic
    field = GF(p) if p else QQ
    if layer := given and given.algebraic():
        field = layer.field()
    elif ring.generator:
        f = PolynomialRing(field, "x")(ring.minimal_polynomial)
        field = (
            GF((p, f.degree()), ring.generator, modulus=f) if p else QQ.extension(f, ring.generator)
        )
    return PolynomialRing(field, names).fraction_field() if names else field


def ring_like(own: Tower | None, field: Any, ring: _native.Ring) -> Tower:
    """The polynomials over `field` in the variables of `ring`, nested and ordered as in `own` if it has them."""
    if (
        own
        and set(ring.variables) <= set(own.variables())
        and set(ring.inverted) <= set(own.inverted())
    ):
        return Tower(own.with_coefficients(field, ring.variables))
    return Tower(polynomials_over(field, ring.variables, ring.inverted))


def matrix_over(ring: Any, entries: Columns[Any], is_sparse: bool = False) -> Any:
    space = MatrixSpace(ring, entries[0], len(entries[1]), sparse=is_sparse)
    return space([entry for row in rows_of(entries) for entry in row])


def without(like: Any, variables: Sequence[str]) -> Any:
    """A matrix of the kind of `like`, over its ring without these variables."""
    if not variables:
        return like
    own = Tower(like.base_ring())
    others = [name for name in own.variables() if name not in variables]
    return matrix_over(own.with_coefficients(own.coefficients, others), (0, []), like.is_sparse())


def matrix(
    layout: Layout, entries: Columns[Entry], like: Any, field: Any, work: _native.Work
) -> Any:
    """Over the ring of the matrix `like` if the entries lie there, and otherwise over `field`.

    Either may be None. The field is then that of the coefficients.
    """
    ring, is_sparse = layout.ring, like is not None and like.is_sparse()

    def over(tower: Tower) -> Any:
        return matrix_over(
            tower.ring,
            mapped(entries, Writer(tower, layout, layout.names).element, work),
            is_sparse,
        )

    own = None if like is None else Tower(like.base_ring())
    if own and own.bottom.characteristic() == ring.characteristic:
        with suppress(Outside):
            return over(own)
    if field is None:
        field = ZZ if ring.constants == "Z" and like is None else field_of(ring, own)
    with suppress(Outside):
        return over(ring_like(own, field, ring))
    over_fractions = ring_like(own, field.fraction_field(), ring)
    with suppress(Outside):
        return over(over_fractions)
    # In a local ring a denominator may have variables.
    return over(Tower(over_fractions.ring.fraction_field()))
