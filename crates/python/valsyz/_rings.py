"""The names of rings, put together from their parts."""

import operator
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from . import _native
from ._errors import InputError, UnsupportedError
from ._failures import shown
from ._objects import is_from_flint, is_from_sage


class Place(NamedTuple):
    """What `at` names. The values of its parameters lie above that of its prime, the first highest."""

    parameters: list[str]
    prime: int | None


def place(at: Any) -> Place:
    """Reads a prime, a name or a symbol, or a tuple of parameters that may end in a prime."""
    items = list(at) if isinstance(at, (tuple, list)) else [at]
    prime = None
    if items and hasattr(items[-1], "__index__") and not _is_a_class(items[-1]):
        try:
            prime = operator.index(items[-1])
            items.pop()
        except (TypeError, ValueError):
            pass  # Sage's polynomials have this method, for their constants.
    names = [shown(item) for item in items]
    is_right = all(name.isidentifier() for name in names) and len(set(names)) == len(names)
    if not is_right or not (names or prime):
        raise InputError(
            f"at={shown(at)} is neither a prime nor a parameter\n"
            "hint: write at=2 or at='t'; in rank 2, at=('s', 't') or at=('t', 2)"
        )
    return Place(names, prime)


def _is_a_class(number: Any) -> bool:
    """Whether this is a class modulo some n, which gives one of its integers if it is asked to."""
    if is_from_sage(number):
        return bool(number.parent().characteristic())
    return is_from_flint(number) and "mod" in type(number).__name__


def digits(n: int) -> str:
    """For the name of a ring. `str` would refuse an integer of some thousands of digits."""
    return f"{Decimal(n):f}"


def ring_name(
    constants: str,
    parameters: Sequence[str],
    variables: Sequence[str],
    inverted: Sequence[str],
    field_parameters: Sequence[str] = (),
) -> str:
    if field_parameters:
        constants += f"({','.join(field_parameters)})"
    domain = f"Lex({constants}, {', '.join(parameters)})" if parameters else constants
    if len(parameters) == 1 and "_(" not in constants:
        domain = f"{constants}[{parameters[0]}]_({parameters[0]})"
    names = [*variables, *(f"1/{name}" for name in variables if name in inverted)]
    return f"{domain}[{','.join(names)}]" if names else domain


def field_of(constants: str) -> str:
    return "Q" if constants == "Z" else constants


def at_prime(constants: str, prime: int) -> str:
    if constants.startswith("GF"):
        raise InputError(f"{constants} has no prime to localise at: it is a finite field")
    return f"{'Z' if constants == 'Q' else constants}_({digits(prime)})"


def localised(ring: _native.Ring, at: Place, work: _native.Work) -> _native.Ring:
    """`ring` at a prime, or with some of its variables as parameters."""
    constants = field_of(ring.constants)
    if ring.parameters or ring.is_at_a_prime:
        is_there = ring.parameters == at.parameters and ring.is_at_a_prime == bool(at.prime)
        if is_there and (not at.prime or f"_({digits(at.prime)})" in constants.replace(",", ")")):
            return ring
        raise InputError(f"{ring.name} has another valuation than `at` names")
    for name in at.parameters:
        if name not in ring.variables + ring.field_parameters:
            raise InputError(f"at={name}: {ring.name} has no such variable")
    others = [name for name in ring.field_parameters if name not in at.parameters]
    if at.prime is not None:
        constants = at_prime(constants, at.prime)
        if others:
            raise UnsupportedError(
                f"not supported: a prime of {ring.name} at which {others[0]} stays a unit\n"
                "hint: pass valuation=, or a matrix of Sage"
            )
    variables = [name for name in ring.variables if name not in at.parameters]
    name = ring_name(constants, at.parameters, variables, ring.inverted, others)
    there = _native.Ring(name, work)
    there = at_the_origin(there, work) if ring.is_local and variables else there
    return there.with_relations(ring.relations, work)


def at_the_origin(ring: _native.Ring, work: _native.Work) -> _native.Ring:
    """The local ring of polynomials over a field or a valuation domain."""
    ideal = filter(None, [ring.uniformiser, *ring.variables])
    return _native.Ring(f"{ring.name}_({','.join(ideal)})", work)


def quotient_by(row: _native.Matrix, work: _native.Work) -> _native.Ring:
    """The ring of `row`, with its entries as the only relations."""
    return row.ring.with_relations(row.texts([(0, j) for j in range(row.shape[1])]), work)


def for_a_valuation(ring: _native.Ring, work: _native.Work) -> _native.Ring:
    """A ring whose fractions a valuation of the user's can be given."""
    if ring.is_puiseux:
        raise UnsupportedError("not supported: another valuation on a Puiseux field")
    if ring.is_local:
        raise UnsupportedError(f"not supported: another valuation in the local ring {ring.name}")
    constants = ring.constants.rpartition("_(")[0] if ring.is_at_a_prime else ring.constants
    name = ring_name(
        field_of(constants), ring.parameters, ring.variables, ring.inverted, ring.field_parameters
    )
    over_the_field = _native.Ring(name, work).with_relations(ring.relations, work)
    if ring.is_at_a_prime:
        raise InputError(
            f"{ring.name} has a valuation already\n"
            f"hint: ring='{over_the_field.name}' names its field, and your valuation then takes the place of that one"
        )
    return over_the_field


def polynomial_text(coefficients: Sequence[int], name: str) -> str:
    """For the name of a ring. The constant term comes first."""
    terms = [
        f"{Decimal(c):+f}" + (f"*{name}^{k}" if k else "") for k, c in enumerate(coefficients) if c
    ]
    text = re.sub(r"(?<=[+-])1\*|\^1\b", "", "".join(reversed(terms)))
    return text.lstrip("+")
