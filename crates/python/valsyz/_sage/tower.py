"""A ring of Sage as a tower of constructions on Z, Q or GF(p)."""

from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._errors import InputError
from .._rings import polynomial_text

# The highest degree of a shipped extension.
MOST_DEGREE = 128

# The modules of Sage with its plain rings of polynomials. Boolean polynomials share their base class.
POLYNOMIAL_RINGS = (
    "sage.rings.polynomial.polynomial_ring",
    "sage.rings.polynomial.multi_polynomial_ring",
    "sage.rings.polynomial.multi_polynomial_libsingular",
)


def is_a(thing: Any, *classes: str) -> bool:
    """Tests by the names of classes, since a small installation of Sage cannot import them all."""
    return any(kind.__name__ in classes for kind in type(thing).__mro__)


def is_defined_in(thing: Any, *modules: str) -> bool:
    """Whether its class is of these modules of Sage. A subclass in another may mean something else."""
    own = (kind.__module__ for kind in type(thing).__mro__)
    return next((module for module in own if module.startswith("sage.")), None) in modules


def require_exact(ring: Any) -> None:
    if not ring.is_exact():
        raise InputError(
            f"{ring} is not exact\n"
            "hint: give the entries exactly, over a field such as QQ. A rounded entry can change the "
            "answer, and so can the ring: for a p-adic question over QQ, pass at=p"
        )


def generators(ring: Any) -> dict[str, Any]:
    """The named elements of a ring and of those that it is built on."""
    if is_a(ring, "Order"):
        # It has the names of its field, whose generator need not lie in it.
        return generators(ring.fraction_field())
    if is_a(ring, "RationalFunctionField"):
        below = ring.constant_base_field()
    elif is_a(ring, "NumberField_relative", "FunctionField_polymod"):
        below = ring.base_field()
    else:
        below = ring.base_ring()
    if below is ring:
        return {}
    # An algebraic closure has endlessly many.
    return generators(below) | (dict(ring.gens_dict()) if ring.ngens() in ZZ else {})


def polynomials_over(field: Any, variables: Sequence[str], inverted: Sequence[str]) -> Any:
    plain = [name for name in variables if name not in inverted]
    laurent = [name for name in variables if name in inverted]
    ring = PolynomialRing(field, plain) if plain else field
    return LaurentPolynomialRing(ring, laurent) if laurent else ring


class Step(Enum):
    POLYNOMIALS = 1
    LAURENT = 2
    FRACTIONS = 3
    ALGEBRAIC = 4


class Layer(NamedTuple):
    step: Step
    ring: Any
    names: tuple[str, ...] = ()

    def field(self) -> Any:
        """That of an algebraic layer, which may be an order."""
        return self.ring.fraction_field()

    def minimal_polynomial(self) -> list[int]:
        field = self.field()
        return [int(c) for c in (field.modulus() if field.is_finite() else field.polynomial())]

    def terms(self, element: Any) -> list[tuple[tuple[int, ...], Any]]:
        """The exponents of this layer's names, with their coefficients in the ring below."""
        if self.step is Step.ALGEBRAIC:
            return [((k,), c) for k, c in enumerate(self.field()(element).polynomial()) if c]
        terms = element.dict().items()
        return [((k,), c) for k, c in terms] if self.is_univariate() else list(terms)

    def sum(self, terms: dict[tuple[int, ...], Any]) -> Any:
        """The way back. It raises TypeError or ValueError for an element outside an order."""
        if self.step is Step.ALGEBRAIC:
            field = self.field()
            return self.ring(field(field.polynomial_ring()({k: c for (k,), c in terms.items()})))
        if not terms:
            return self.ring.zero()
        return self.ring({k: c for (k,), c in terms.items()} if self.is_univariate() else terms)

    def is_univariate(self) -> bool:
        return not is_a(self.ring, "MPolynomialRing_base", "LaurentPolynomialRing_mpair")


def _top(ring: Any) -> tuple[Layer, Any] | None:
    """The last construction that made `ring`, and the ring below it."""
    if is_defined_in(ring, *POLYNOMIAL_RINGS):
        return Layer(Step.POLYNOMIALS, ring, ring.variable_names()), ring.base_ring()
    if is_a(ring, "LaurentPolynomialRing_univariate", "LaurentPolynomialRing_mpair"):
        return Layer(Step.LAURENT, ring, ring.variable_names()), ring.base_ring()
    if is_a(ring, "FractionField_generic", "RationalFunctionField"):
        return Layer(Step.FRACTIONS, ring), ring.one().numerator().parent()
    if is_a(ring, "NumberField_absolute", "Order_absolute"):
        field = ring.fraction_field()
        f = field.polynomial()
        if f.is_monic() and f.denominator() == 1 and f.degree() <= MOST_DEGREE:
            return Layer(Step.ALGEBRAIC, ring, field.variable_names()), QQ
    if is_a(ring, "FiniteField") and 1 < ring.degree() <= MOST_DEGREE:
        return Layer(Step.ALGEBRAIC, ring, ring.variable_names()), ring.prime_subfield()
    return None


class Tower:
    """`layers` runs from the top down to `bottom`, which is the first ring that is not taken apart."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self.layers: list[Layer] = []
        while top := _top(ring):
            self.layers.append(top[0])
            ring = top[1]
        self.bottom = ring
        polynomial = (Step.POLYNOMIALS, Step.LAURENT)
        depth = next((i for i, it in enumerate(self.layers) if it.step not in polynomial), None)
        # The layers of polynomials at the top, and the ring of their coefficients.
        self.outer = self.layers[:depth]
        self.coefficients = self.outer[-1].ring.base_ring() if self.outer else self.ring

    def require_distinct_names(self) -> None:
        """Elements are matched by their names."""
        names = self.variables() + list(generators(self.coefficients))
        if len(set(names)) < len(names):
            raise InputError(f"{self.ring} has a name twice\nhint: give the variable another")

    def with_coefficients(self, field: Any, variables: Sequence[str]) -> Any:
        """The same layers of polynomials over `field`, with only these of their variables."""
        ring = field
        for layer in reversed(self.outer):
            names = [name for name in layer.names if name in variables]
            if len(names) == len(layer.names):
                ring = layer.ring.change_ring(ring)
            else:
                ring = polynomials_over(ring, names, names if layer.step is Step.LAURENT else [])
        return ring

    def is_shipped(self) -> bool:
        """Whether valsyz has its fractions: then its elements are quotients of polynomials."""
        is_prime = self.bottom is ZZ or self.bottom is QQ or self._has_prime_field()
        return is_prime and sum(layer.step is Step.FRACTIONS for layer in self.layers) <= 1

    def _has_prime_field(self) -> bool:
        bottom = self.bottom
        return is_a(bottom, "IntegerModRing_generic") and bool(bottom.order().is_pseudoprime())

    def algebraic(self) -> Layer | None:
        return next((layer for layer in self.layers if layer.step is Step.ALGEBRAIC), None)

    def variables(self) -> list[str]:
        """The names of the outer layers, the innermost first."""
        return [name for layer in reversed(self.outer) for name in layer.names]

    def inverted(self) -> list[str]:
        return [name for layer in self.outer if layer.step is Step.LAURENT for name in layer.names]

    def parameters(self) -> list[str]:
        """The names under a fraction field."""
        inner = reversed(self.layers[len(self.outer) :])
        return [name for it in inner if it.step is not Step.ALGEBRAIC for name in it.names]

    def constants(self) -> str:
        """Those of a shipped tower, as valsyz names them. An order is named by its field."""
        p, layer = self.bottom.characteristic(), self.algebraic()
        if layer:
            f = polynomial_text(layer.minimal_polynomial(), layer.names[0])
            return f"GF({p}, {f})" if p else f"NumberField({f})"
        return f"GF({p})" if p else "Z" if self.coefficients is ZZ else "Q"
