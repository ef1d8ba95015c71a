"""The kinds of Sage's rings that are understood. Every other kind is refused.

What a ring says of itself does not settle this. Puiseux series and quotients of RR[x] claim to be
exact, lazy numbers cannot tell whether they are zero, and a skew field claims to be a field.
"""

from collections.abc import Callable
from typing import Any

from sage.categories.fields import Fields

from .._errors import UnsupportedError
from .._failures import also
from .term_orders import is_localised
from .tower import Tower, is_a, require_exact

# These are exact and commutative, whatever they were made from.
BASIC = (
    "IntegerRing_class",
    "RationalField",
    "IntegerModRing_generic",
    "FiniteField",
    "AlgebraicClosureFiniteField_generic",
    "NumberField_generic",
    "Order",
    "AlgebraicField_common",
    "UniversalCyclotomicField",
)

QUOTIENTS = ("PolynomialQuotientRing_generic", "QuotientRing_generic")

# These are understood if the ring that they are made from is. `Tower` takes polynomials and fractions apart.
MADE_FROM: dict[tuple[str, ...], Callable[[Any], Any]] = {
    QUOTIENTS: lambda ring: ring.cover_ring(),
    ("FunctionField_polymod",): lambda ring: ring.base_field(),
    ("Localization",): lambda ring: ring.base_ring(),
    ("RingExtension_generic",): lambda ring: ring.backend(force=True),
}


def understood(ring: Any) -> Tower:
    """The tower of `ring`, if that is commutative and exact, and its elements can be told apart."""
    tower = Tower(ring)
    bottom = tower.bottom
    if is_a(bottom, *BASIC):
        return tower
    require_exact(bottom)
    for classes, below in MADE_FROM.items():
        if is_a(bottom, *classes):
            if is_localised(understood(below(bottom)).ring):
                raise UnsupportedError(
                    f"not supported: {bottom}, which is made from a ring whose term order is not global"
                )
            return tower
    if not _commutes(bottom):
        raise UnsupportedError(f"not supported: {bottom}, which is no commutative ring")
    # A field that the user has written is taken at its word.
    if bottom in Fields() and not type(bottom).__module__.startswith("sage."):
        return tower
    raise also(
        UnsupportedError,
        TypeError,
        f"not supported: {bottom}, whose arithmetic valsyz cannot rely on\n"
        "hint: the coefficients may lie in a finite field, a number field, a function field or an "
        "algebraic closure. The answer depends on the ring",
    )


def is_known(test: Callable[[], Any]) -> bool:
    """True only if Sage can decide this property of a ring."""
    try:
        return bool(test())
    except NotImplementedError:
        return False


def _commutes(ring: Any) -> bool:
    """False only if Sage knows that it does not."""
    try:
        return bool(ring.is_commutative())
    except (AttributeError, NotImplementedError):
        return True


def require_integrally_closed(ring: Any, prime: Any) -> None:
    """An order is a valuation ring at a prime of its field unless the prime holds the conductor."""
    if not is_a(ring, "Order") or ring.is_maximal():
        return
    field = ring.fraction_field()
    space, from_space, to_space = field.absolute_vector_space()
    integers = ring.free_module().base_ring()
    conductor = ring.free_module()
    for b in field.maximal_order().basis():
        divided = [to_space(field(a) / field(b)) for a in ring.basis()]
        conductor = conductor.intersection(space.span(divided, integers))
    if all(from_space(a) in prime for a in conductor.basis()):
        raise also(
            UnsupportedError,
            TypeError,
            f"not supported: {ring} at {prime}, where it is not maximal, and so no valuation ring\n"
            "hint: change_ring to its number field, to work in the maximal order at this prime. "
            "The answer there can differ",
        )
