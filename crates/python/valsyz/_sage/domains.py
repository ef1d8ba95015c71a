"""The domain that a Sage matrix is taken over: its own, or one that `at` or `valuation` gives.

A domain that valsyz ships is taken as such, for its speed. That is sound whenever the user's valuation
ring dominates the shipped one: both have the same fractions, and a valuation ring is maximal.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from .. import _native, _rings, _valuation
from .._errors import InputError, LimitError, UnsupportedError
from .._terms import Layout
from .._valuation import Valuation
from .elements import Reader, Writer, field_of
from .places import Move
from .tower import Tower, generators, is_a


class Domain(NamedTuple):
    """A ring that valsyz names, and the valuation that replaces its own, if one does.

    `field` is Sage's field of the coefficients, if one was chosen. With `on_objects` all arithmetic
    is done there, and only the variables of `ring` count. With `move` the job is done at another place.
    """

    ring: _native.Ring
    valuation: Valuation | None = None
    field: Any = None
    on_objects: bool = False
    move: Move | None = None


def domain(
    ring: Any, at: Any, valuation: Callable[[Any], Any] | None, work: _native.Work
) -> Domain:
    tower = Tower(ring)
    if is_sage_valuation(at):
        raise InputError("at takes a prime or a parameter\nhint: pass this as valuation=")
    if is_sage_valuation(valuation):
        return _of_sage_valuation(tower, valuation, work)
    if valuation is not None:
        # V[X] is the last polynomial ring that was formed.
        coefficients = ring.base_ring() if tower.outer else ring
        return _with_function(tower, _fractions(coefficients), valuation, work)
    return _own(tower, work) if at is None else _localised(tower, at, work)


def is_sage_valuation(thing: Any) -> bool:
    return is_a(thing, "DiscretePseudoValuation")


def _fractions(ring: Any) -> Any:
    try:
        is_a_domain = ring.is_integral_domain()
    except NotImplementedError:
        is_a_domain = False
    if not is_a_domain:
        raise UnsupportedError(
            f"not supported: {ring}, which is no integral domain\n"
            "hint: lift the matrix, and add the relations as columns"
        )
    return ring.fraction_field()


def _named(
    tower: Tower, constants: str, parameters: Sequence[str], work: _native.Work
) -> _native.Ring:
    variables = [name for name in tower.variables() if name not in parameters]
    return _native.Ring(_rings.ring_name(constants, parameters, variables, tower.inverted()), work)


def _own(tower: Tower, work: _native.Work) -> Domain:
    layer, coefficients = tower.algebraic(), tower.coefficients
    if (
        tower.is_shipped()
        and not tower.parameters()
        and not (layer and layer.ring != layer.field())
    ):
        return Domain(_named(tower, tower.constants(), [], work))
    if _fractions(coefficients) is not coefficients:
        raise UnsupportedError(
            f"not supported: all primes of {coefficients} at once\nhint: pass at= or valuation="
        )
    return _with_function(tower, coefficients, None, work)


def _with_function(
    tower: Tower, field: Any, function: Callable[[Any], Any] | None, work: _native.Work
) -> Domain:
    """For a valuation on `field`; None is the trivial one."""
    below, rank = Tower(field), 1 if is_sage_valuation(function) else None
    if not (below.is_shipped() and tower.is_shipped()):
        if not field.has_coerce_map_from(tower.coefficients):
            raise _other_field(tower, field)
        variables = [name for name in tower.variables() if name not in generators(field)]
        ring = _native.Ring(_rings.ring_name("Q", [], variables, tower.inverted()), work)
        if function is None:
            return Domain(ring, _valuation.trivial(), field, on_objects=True)
        kind = SageValuation if is_sage_valuation(function) else Valuation
        return Domain(ring, kind(function, rank=rank), field, on_objects=True)
    ring = _named(tower, below.constants(), _parameters(tower, below), work)
    if function is None:
        return Domain(ring, _valuation.trivial(), field)
    return Domain(ring, on_field(function, field, Layout(ring)), field)


def on_field(function: Callable[[Any], Any], field: Any, layout: Layout) -> Valuation:
    """A valuation that is given Sage's elements of `field`, which has the parameters of the ring."""
    writer = Writer(Tower(field), layout.scalars)
    rank = 1 if is_sage_valuation(function) else _valuation.rank_on(layout)
    values = on_fractions(function) if is_sage_valuation(function) else function
    return Valuation(values, lambda it: writer.element([it]), rank)


def on_named_field(function: Any, matrix: Any, layout: Layout) -> Valuation:
    """The same where the ring was given by its name, with a Sage matrix or with None."""
    ring = layout.ring
    if not is_sage_valuation(function):
        return on_field(
            function, field_of(ring, None if matrix is None else Tower(matrix.base_ring())), layout
        )
    below = Tower(_fractions(function.domain()))
    names = [name for layer in below.layers for name in layer.names]
    if (
        sorted(names) != sorted(layout.scalars)
        or below.bottom.characteristic() != ring.characteristic
    ):
        raise InputError(f"the valuation is on {below.ring}, which is not the field of {ring.name}")
    # This tests that the field is shipped, and that an algebraic element is the same.
    Reader(below, layout)
    return on_field(function, below.ring, layout)


def _parameters(tower: Tower, below: Tower) -> list[str]:
    """Those of the shipped field `below`, which must hold the coefficients of `tower`."""
    layer, other = tower.algebraic(), below.algebraic()
    if (
        not set(tower.parameters()) <= set(below.parameters())
        or tower.bottom.characteristic() != below.bottom.characteristic()
        or (layer and (not other or layer.field() != other.field()))
    ):
        raise _other_field(tower, below.ring)
    return below.parameters()


def _other_field(tower: Tower, field: Any) -> InputError:
    return InputError(
        f"the valuation is on {field}, but the coefficients lie in {tower.coefficients}\n"
        "hint: extend it, with its method `extension`"
    )


def on_fractions(valuation: Any) -> Callable[[Any], Any]:
    """One of Sage's valuations, on the fraction field of its domain."""
    ring = valuation.domain()
    if not valuation.is_discrete_valuation():
        raise InputError(f"{valuation} is no valuation: it is infinite at a nonzero element")
    if ring.is_field():
        return valuation  # type: ignore[no-any-return]
    return lambda a: valuation(ring(a * a.denominator())) - valuation(ring(a.denominator()))


class SageValuation(Valuation):
    """On a field that valsyz does not ship. Sage knows how to keep its elements small."""

    def __init__(self, function: Any, rank: int | None) -> None:
        super().__init__(on_fractions(function), rank=rank)
        self.valuation = function

    def propose(self, method: str, arguments: Sequence[Any]) -> Any:
        valuation, value = self.valuation, self.function(arguments[-1])
        if not valuation.domain().is_field():
            return None
        try:
            if method == "associate":
                return valuation.element_with_valuation(value)
            # Sage changes an element by one whose value is above the error.
            step = valuation.value_group().gen()
            return valuation.simplify(arguments[0], error=value - step, force=True)
        except NotImplementedError:
            return None


def _of_sage_valuation(tower: Tower, valuation: Any, work: _native.Work) -> Domain:
    field = _fractions(valuation.domain())
    below, values = Tower(field), on_fractions(valuation)
    if below.is_shipped() and tower.is_shipped():
        parameters = _parameters(tower, below)
        if not parameters and is_a(valuation, "pAdicValuation_base"):
            if ring := _at_a_prime(tower, below, int(valuation.p()), values, work):
                return Domain(ring, field=field)
        elif len(parameters) == 1 and _is_trivial_on_constants(valuation, field):
            if values(field.gen()) < 0:
                return _at_a_point(tower, field, None, work)
            prime = field(valuation.uniformizer())
            if prime.numerator().degree() == 1 and prime.denominator().degree() == 0:
                return _at_a_point(tower, field, _root(prime.numerator()), work)
    return _with_function(tower, field, valuation, work)


def _is_trivial_on_constants(valuation: Any, field: Any) -> bool:
    """Whether this is a place of k(t). The constants are algebraic, so the characteristic tells."""
    is_univariate = is_a(field.one().numerator(), "Polynomial")
    if not is_univariate or valuation.is_trivial():
        return False
    return bool(valuation.residue_ring().characteristic() == field.characteristic())


def _root(linear: Any) -> Any:
    return -linear[0] / linear[1]


def _at_a_point(tower: Tower, field: Any, point: Any, work: _native.Work) -> Domain:
    """The place t = `point` of the shipped field k(t); None is the point at infinity."""
    below = Tower(field)
    ring = _named(tower, below.constants(), _parameters(tower, below), work)
    return Domain(ring, field=field, move=None if point == 0 else Move(field, point, ring, work))


def _at_a_prime(
    tower: Tower, below: Tower, p: int, values: Callable[[Any], Any], work: _native.Work
) -> _native.Ring | None:
    """Z or Z[a], localised where a valuation above p is positive; None if that is no valuation ring."""
    constants = f"Z_({p})"
    if layer := below.algebraic():
        field = layer.field()
        factors = (g.change_ring(ZZ) for g, _ in field.polynomial().change_ring(GF(p)).factor())
        g = next(g for g in factors if not g(field.gen()) or values(g(field.gen())) > 0)
        second = _rings.polynomial_text([int(c) for c in g], layer.names[0])
        constants = f"{below.constants()}_({p}, {second})"
    try:
        return _named(tower, constants, [], work)
    except (InputError, LimitError):
        # Dedekind's criterion fails, or the ring is past a limit. The valuation itself still serves.
        work.check()
        return None


def _localised(tower: Tower, at: Any, work: _native.Work) -> Domain:
    if is_a(at, "Ideal_generic") and not is_a(at, "NumberFieldIdeal") and at.ngens() == 1:
        at = at.gen(0)
    field = _fractions(tower.coefficients)
    if is_a(field, "NumberField_generic") and not _names_variables(tower, at):
        return _in_a_number_field(tower, field, at, work)
    if is_a(at, "FractionFieldElement", "FunctionFieldElement_rational") and at.denominator() == 1:
        at = at.numerator()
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
    whole = _rings.ring_name(constants, [], inner + tower.variables(), tower.inverted())
    ring = _rings.localised(_native.Ring(whole, work), place, work)
    if set(inner) <= set(place.parameters):
        return Domain(ring)
    ring = _named(tower, constants, list(dict.fromkeys(place.parameters + inner)), work)
    return Domain(ring, _valuation.by_orders(Layout(ring), place))


def _names_variables(tower: Tower, at: Any) -> bool:
    items = at if isinstance(at, (tuple, list)) else [at]
    is_polynomial = is_a(at, "Polynomial", "MPolynomial") and not at.is_constant()
    return is_polynomial or any(str(item) in tower.variables() for item in items)


def _in_a_number_field(tower: Tower, field: Any, at: Any, work: _native.Work) -> Domain:
    try:
        ideal = field.ideal(at)
    except (TypeError, ValueError):
        raise InputError(f"at={at} is neither a prime of {field} nor a parameter") from None
    primes = [] if ideal.is_zero() or not ideal.is_integral() else ideal.prime_factors()
    if len(primes) != 1:
        listed = "".join(f"\n  {prime}" for prime in primes)
        raise InputError(
            f"at={at} must lie in one prime of {field}, and lies in {len(primes)}{listed}"
        )

    def values(a: Any) -> Any:
        return a.valuation(primes[0])

    p = int(primes[0].smallest_integer())
    ring = _at_a_prime(tower, Tower(field), p, values, work) if tower.is_shipped() else None
    return Domain(ring, field=field) if ring else _with_function(tower, field, values, work)


def _at_a_polynomial(tower: Tower, prime: Any, work: _native.Work) -> Domain:
    prime = prime.change_ring(_fractions(prime.base_ring()))
    if prime.variable_name() not in tower.variables() + tower.parameters():
        raise InputError(f"at={prime}: {tower.ring} has no such variable")
    if not prime.is_irreducible():
        raise InputError(f"at={prime} is not a prime: it is {prime.factor()}")

    field = prime.parent().fraction_field()
    if prime.degree() == 1 and Tower(field).is_shipped() and tower.is_shipped():
        return _at_a_point(tower, field, _root(prime), work)

    def values(f: Any) -> Any:
        return f.numerator().valuation(prime) - f.denominator().valuation(prime)

    return _with_function(tower, field, values, work)
