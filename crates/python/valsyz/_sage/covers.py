"""A ring of Sage as polynomials modulo relations, which is how valsyz holds a quotient ring.

The polynomials have the names that the quotient has, but x for Sage's default `xbar`. Sage takes two
quotients as equal whatever their names are, and may give a matrix the names of an earlier one.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._errors import InputError
from .._objects import entries_of, is_of_sage
from .elements import matrix_over
from .kinds import QUOTIENTS, is_known, understood
from .tower import Layer, Step, Tower, is_a
from .valuations import is_sage_valuation

Map = Callable[[Any], Any]


def _same(element: Any) -> Any:
    return element


class Cover(NamedTuple):
    """`quotient` is `ring` modulo `relations`. A ring without relations is its own cover."""

    quotient: Any
    ring: Any
    relations: Sequence[Any] = ()
    lift: Map = _same
    project: Map = _same

    def lifted(self, source: Any) -> Any:
        """A matrix, or the entries of a list, over `ring` where Sage maps them to the quotient."""
        if not self.relations:
            return source
        if isinstance(source, (list, tuple)):
            return list(map(self.lifted, source))
        if is_of_sage(source):
            if self.quotient.has_coerce_map_from(source.base_ring()):
                return _image(source, self.ring, lambda f: self.lift(self.quotient(f)))
        elif is_a(source, "RingElement") and self.quotient.has_coerce_map_from(source.parent()):
            return self.lift(self.quotient(source))
        return source

    def projected(self, matrix: Any) -> Any:
        """The classes of the entries of a matrix over `ring`."""
        return _image(matrix, self.quotient, self.project) if self.relations else matrix

    def named(self, at: Any) -> Any:
        """`at`, with its name in place of each generator of a quotient."""
        if isinstance(at, (tuple, list)):
            return type(at)(map(self.named, at))
        return (generator_name(at) or at) if self.relations else at


def generator_name(element: Any) -> str | None:
    """The name of a generator of a quotient. It prints as its normal form, which may be another."""
    if not is_a(element, "RingElement") or not is_a(ring := element.parent(), *QUOTIENTS):
        return None
    if not (layers := Tower(cover_of(ring).ring).outer):
        return None
    names = [name for name, it in zip(layers[0].names, ring.gens()) if it == element]
    if len(names) > 1:
        raise InputError(
            f"{' and '.join(names)} are equal in {ring}\nhint: pass the name as a text"
        )
    return names[0] if names else None


def _image(matrix: Any, ring: Any, image: Map) -> Any:
    row_count, columns = entries_of(matrix)
    images = [list(map(image, column)) for column in columns]
    return matrix_over(ring, (row_count, images), matrix.is_sparse())


def cover_for(ring: Any, valuation: Any) -> Cover:
    """The cover that a job works in. A quotient stays whole, as a ring of coefficients, if it is a
    field, or an integral domain on which `valuation` is given."""
    coefficients = understood(ring).coefficients
    cover = cover_of(ring)
    if not cover.relations or is_known(coefficients.is_field):
        return Cover(ring, ring)
    is_on_it = valuation is not None and (
        not is_sage_valuation(valuation)
        or valuation.domain().fraction_field().has_coerce_map_from(coefficients)
    )
    return Cover(ring, ring) if is_on_it and is_known(coefficients.is_integral_domain) else cover


def cover_of(ring: Any) -> Cover:
    tower = Tower(ring)
    if tower.is_shipped():
        return Cover(ring, ring)
    if tower.outer:
        below = cover_of(ring.base_ring())
        return (
            _over(tower.outer[0], below, tower.outer[0].names)
            if below.relations
            else Cover(ring, ring)
        )
    if is_a(ring, "IntegerModRing_generic"):
        return Cover(ring, ZZ, [ring.order()], lambda a: ZZ(a.lift()), ring)
    return _of_a_quotient(ring) if is_a(ring, *QUOTIENTS) else Cover(ring, ring)


def _of_a_quotient(ring: Any) -> Cover:
    inner = cover_of(ring.cover_ring())
    layers = Tower(inner.ring).outer
    if not layers:
        return Cover(ring, ring)
    # This tests the term order, by which Sage chooses its representatives.
    understood(ring)
    base = inner.ring.base_ring()
    is_default = ring.variable_names() == tuple(
        f"{it}bar" for it in ring.cover_ring().variable_names()
    )
    names = layers[0].names if is_default else ring.variable_names()
    renamed = _over(layers[0], Cover(base, base), names)
    is_univariate = is_a(ring, "PolynomialQuotientRing_generic")
    own = [ring.modulus()] if is_univariate else ring.defining_ideal().gens()
    return Cover(
        ring,
        renamed.ring,
        list(map(renamed.lift, [*inner.relations, *map(inner.lift, own)])),
        lambda f: renamed.lift(inner.lift(f.lift())),
        lambda f: ring(inner.project(renamed.project(f))),
    )


def _over(layer: Layer, below: Cover, names: Sequence[str]) -> Cover:
    """The polynomials of `layer`, with these names, over the cover of their coefficients."""
    kind = LaurentPolynomialRing if layer.step is Step.LAURENT else PolynomialRing
    if layer.is_univariate():
        ring = kind(below.ring, names[0])
    else:
        ring = kind(below.ring, len(names), names, order=layer.ring.term_order())
    above = Layer(layer.step, ring, tuple(names))

    def way(source: Layer, target: Layer, image: Map) -> Map:
        return lambda f: target.sum({tuple(powers): image(c) for powers, c in source.terms(f)})

    lift, project = way(layer, above, below.lift), way(above, layer, below.project)
    return Cover(layer.ring, ring, list(map(ring, below.relations)), lift, project)
