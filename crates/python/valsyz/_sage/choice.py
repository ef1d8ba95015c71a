"""The domain that a Sage matrix is taken over: its own, or one that `at` or `valuation` gives.

A domain that valsyz ships is taken as such, for its speed. That is sound whenever the user's valuation
ring dominates the shipped one: both have the same fractions, and a valuation ring is maximal.
"""

from collections.abc import Callable
from numbers import Rational, Real
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .. import _native, _rings, _valuation
from .._errors import InputError, UnsupportedError
from .._failures import shown
from .._terms import Layout
from .domains import (
    Domain,
    at_a_point,
    at_a_prime,
    fractions_of,
    named,
    parameters_of,
    with_function,
)
from .kinds import require_integrally_closed, understood
from .tower import Tower, is_a
from .valuations import is_sage_valuation, on_fractions

# The classes of Sage's rational functions.
FRACTIONS = ("FractionFieldElement", "FpTElement", "FunctionFieldElement_rational")


def domain(
    ring: Any, at: Any, valuation: Callable[[Any], Any] | None, work: _native.Work
) -> Domain:
    tower = understood(ring)
    tower.require_distinct_names()
    fractions_of(tower.coefficients)
    if is_sage_valuation(at):
        raise InputError("at takes a prime or a parameter\nhint: pass this as valuation=")
    if is_sage_valuation(valuation):
        return _of_sage_valuation(tower, valuation, work)
    if valuation is not None:
        # V[X] is the last polynomial ring that was formed.
        coefficients = ring.base_ring() if tower.outer else ring
        return with_function(tower, fractions_of(coefficients), valuation, work)
    return _own(tower, work) if at is None else _localised(tower, at, work)


def _own(tower: Tower, work: _native.Work) -> Domain:
    layer, coefficients = tower.algebraic(), tower.coefficients
    if tower.is_shipped() and not (layer and layer.ring != layer.field()):
        return Domain(named(tower, tower.constants(), [], work, tower.parameters()))
    if fractions_of(coefficients) is not coefficients:
        way = (
            "a prime at which it is maximal as at=" if is_a(coefficients, "Order") else "valuation="
        )
        raise UnsupportedError(
            f"not supported: all primes of {coefficients} at once\n"
            f"hint: give a job {way}, for the answer over that valuation ring, which can differ"
        )
    return with_function(tower, coefficients, None, work)


def _of_sage_valuation(tower: Tower, valuation: Any, work: _native.Work) -> Domain:
    field = fractions_of(valuation.domain())
    below, values = understood(field), on_fractions(valuation)
    if below.is_shipped() and tower.is_shipped():
        parameters = parameters_of(tower, below)
        if not parameters and is_a(valuation, "pAdicValuation_base"):
            if ring := at_a_prime(tower, below, int(valuation.p()), values, work):
                return Domain(ring, field=field)
        elif len(parameters) == 1 and _is_trivial_on_constants(valuation, field):
            if values(field.gen()) < 0:
                return at_a_point(tower, field, None, work)
            prime = field(valuation.uniformizer())
            if prime.numerator().degree() == 1 and prime.denominator().degree() == 0:
                return at_a_point(tower, field, _root(prime.numerator()), work)
    return with_function(tower, field, valuation, work)


def _is_trivial_on_constants(valuation: Any, field: Any) -> bool:
    """Whether this is a place of k(t). The constants are algebraic, so the characteristic tells."""
    is_univariate = is_a(field.one().numerator(), "Polynomial")
    if not is_univariate or valuation.is_trivial():
        return False
    return bool(valuation.residue_ring().characteristic() == field.characteristic())


def _root(linear: Any) -> Any:
    return -linear[0] / linear[1]


def _localised(tower: Tower, at: Any, work: _native.Work) -> Domain:
    if is_a(at, "Ideal_generic") and not is_a(at, "NumberFieldIdeal") and at.ngens() == 1:
        at = at.gen(0)
    field = fractions_of(tower.coefficients)
    for item in at if isinstance(at, (tuple, list)) else [at]:
        _require_meaning(item, field)
    if is_a(field, "NumberField_generic") and not _names_variables(tower, at):
        return _in_a_number_field(tower, field, at, work)
    if is_a(at, *FRACTIONS) and at.denominator() == 1:
        at = at.numerator()
    if is_a(at, "LaurentPolynomial") and at in at.parent().polynomial_ring():
        at = at.parent().polynomial_ring()(at)
    if is_a(at, "MPolynomial") and at.nvariables() == 1:
        at = at.univariate_polynomial()
    if is_a(at, "Polynomial") and at.degree() > 0 and at != at.parent().gen():
        return _at_a_polynomial(tower, at, work)
    place = _rings.place(at)
    if not tower.is_shipped():
        raise UnsupportedError(
            f"not supported: at= over {tower.coefficients}\nhint: pass valuation="
        )
    constants, inner = _rings.field_of(tower.constants()), tower.parameters()
    whole = named(tower, constants, [], work, inner)
    if place.prime is None or set(inner) <= set(place.parameters):
        return Domain(_rings.localised(whole, place, work))
    # valsyz has no name for a prime at which a parameter is a unit. The place is tested without them.
    _rings.localised(
        _native.Ring(_rings.ring_name(constants, [], inner + tower.variables(), []), work),
        place,
        work,
    )
    ring = named(tower, constants, [], work, list(dict.fromkeys(place.parameters + inner)))
    return Domain(ring, _valuation.by_orders(Layout(ring), place))


def _require_meaning(at: Any, field: Any) -> None:
    """Sage would convert more into `field`: a float, a class modulo p, or a number of another field."""
    if is_a(at, "Ideal_generic"):
        ring = at.ring()
    elif is_a(at, "Element"):
        ring = at.parent()
    elif isinstance(at, Real) and not isinstance(at, Rational):
        raise InputError(f"at={shown(at)} is neither a prime nor a parameter: it is not exact")
    else:
        return
    # Its variables are matched by their names. Its numbers must lie in the field.
    tower = Tower(ring)
    numbers = layer.field() if (layer := tower.algebraic()) else tower.bottom
    is_name = shown(at) in tower.variables() + tower.parameters() or is_a(at, "Expression")
    if not (is_name or numbers is QQ or numbers is ZZ or field.has_coerce_map_from(numbers)):
        raise InputError(f"at={shown(at)} lies in {ring}, and so is no prime of {field}")


def _names_variables(tower: Tower, at: Any) -> bool:
    items = at if isinstance(at, (tuple, list)) else [at]
    is_polynomial = (
        is_a(at, "Polynomial", "MPolynomial", "LaurentPolynomial") and not at.is_constant()
    )
    return is_polynomial or any(str(item) in tower.variables() for item in items)


def _in_a_number_field(tower: Tower, field: Any, at: Any, work: _native.Work) -> Domain:
    try:
        ideal = field.ideal(at)
    except (TypeError, ValueError):
        message = f"at={shown(at)} is neither a prime of {field} nor a parameter"
        raise InputError(message) from None
    primes = [] if ideal.is_zero() or not ideal.is_integral() else ideal.prime_factors()
    if len(primes) != 1:
        listed = "".join(f"\n  {prime}" for prime in primes)
        raise InputError(
            f"at={shown(at)} must lie in one prime of {field}, and lies in {len(primes)}{listed}"
        )
    require_integrally_closed(tower.coefficients, primes[0])

    def values(a: Any) -> Any:
        return a.valuation(primes[0])

    p = int(primes[0].smallest_integer())
    ring = at_a_prime(tower, Tower(field), p, values, work) if tower.is_shipped() else None
    return Domain(ring, field=field) if ring else with_function(tower, field, values, work)


def _at_a_polynomial(tower: Tower, prime: Any, work: _native.Work) -> Domain:
    name = prime.variable_name()
    if name in tower.variables():
        # The other variables stay variables, wherever they stand in the tower.
        constants = fractions_of(tower.coefficients)
    elif tower.parameters() == [name]:
        constants = fractions_of(tower.coefficients.one().numerator().base_ring())
    else:
        raise InputError(
            f"at={prime}: {name} is neither a variable of {tower.ring} nor its one parameter"
        )
    try:
        prime = PolynomialRing(constants, name)([constants(c) for c in prime.list()])
    except (TypeError, ValueError):
        raise InputError(f"at={prime} must have its coefficients in {constants}") from None
    if not prime.is_irreducible():
        raise InputError(f"at={prime} is not a prime: it is {prime.factor()}")

    field = prime.parent().fraction_field()
    if prime.degree() == 1 and Tower(field).is_shipped() and tower.is_shipped():
        return at_a_point(tower, field, _root(prime), work)

    def values(f: Any) -> Any:
        return f.numerator().valuation(prime) - f.denominator().valuation(prime)

    return with_function(tower, field, values, work)
