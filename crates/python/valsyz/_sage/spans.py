"""Sage's ideals, modules and vectors, as matrices whose columns generate them."""

from typing import Any

from .._errors import InputError, UnsupportedError
from .._failures import also
from .elements import matrix_over
from .tower import is_a, is_defined_in

# The ideals of these modules of Sage are spanned by their `gens` over their `ring`.
IDEALS = (
    "sage.rings.ideal",
    "sage.rings.noncommutative_ideals",
    "sage.rings.number_field.order_ideal",
    "sage.rings.polynomial.ideal",
    "sage.rings.polynomial.laurent_polynomial_ideal",
    "sage.rings.polynomial.multi_polynomial_ideal",
    "sage.rings.quotient_ring",
    "sage.schemes.toric.ideal",
)


def as_matrix(given: Any, is_ring_chosen: bool) -> Any:
    """An ideal is a row. A vector is a column, and so is each generator of a module.

    `is_ring_chosen` tells whether `ring`, `at` or `valuation` is given. Any other object is returned.
    """
    if is_a(given, "Ideal_generic"):
        _require_plain(given, is_ring_chosen)
        return matrix_over(given.ring(), (1, [[generator] for generator in given.gens()]))
    if is_a(given, "FreeModuleElement"):
        return _columns(given.parent(), [given])
    if is_a(given, "Module_free_ambient"):
        return _columns(given, given.gens())
    return given


def _require_plain(ideal: Any, is_ring_chosen: bool) -> None:
    if not is_a(ideal, "NumberFieldIdeal"):
        if not is_defined_in(ideal, *IDEALS):
            raise UnsupportedError(f"not supported: a {type(ideal).__name__} of {ideal.ring()}")
    elif not is_ring_chosen:
        # Its `ring` is the field, but its scalars are the integers of that field.
        raise UnsupportedError(
            f"not supported: {ideal}, a module over the integers of a number field, at all primes at "
            "once\nhint: give a job a prime of the field as at=, for the answer at that prime alone"
        )


def _columns(module: Any, vectors: Any) -> Any:
    if not is_a(module.ambient_module(), "FreeModule_ambient"):
        raise UnsupportedError(
            "not supported: a quotient of a free module, or a part of one\n"
            "hint: work in the free module, and put the relations beside the generators as columns. "
            "For the syzygies in the quotient, call modulo(generators, relations)"
        )
    ring, columns = module.base_ring(), [vector.list() for vector in vectors]
    if not all(entry.parent() is ring or entry in ring for column in columns for entry in column):
        raise also(
            InputError,
            TypeError,
            f"a vector has coordinates outside {ring}, which holds its scalars\n"
            "hint: multiply all vectors by a common denominator",
        )
    return matrix_over(ring, (int(module.degree()), columns), module.is_sparse())
