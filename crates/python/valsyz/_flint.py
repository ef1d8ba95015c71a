"""The numbers and polynomials of python-flint, to terms and back."""

from typing import Any

import flint

from . import _native
from ._errors import InputError, UnsupportedError
from ._failures import also
from ._terms import Columns, Entry, Layout, Powers, mapped, rows_of

NUMBERS = ("fmpz", "fmpq", "nmod", "fmpz_mod")
IN_ONE_VARIABLE = ("fmpz_poly", "fmpq_poly", "nmod_poly", "fmpz_mod_poly")
IN_SEVERAL = ("fmpz_mpoly", "fmpq_mpoly", "nmod_mpoly", "fmpz_mod_mpoly")

# The types whose names start with `nmod` take a modulus below this.
WORD = 2**64


def entry(layout: Layout, f: Any) -> Entry:
    kind, variables = type(f).__name__, layout.ring.variables
    terms: list[tuple[Powers, Any]]
    if kind in IN_SEVERAL:
        names = f.context().names()
        if len(set(names)) < len(names):
            raise InputError(f"an {kind} has a name twice\nhint: give each variable its own")
        terms = [(layout.powers(names, exponents), c) for exponents, c in f.to_dict().items()]
    elif kind in IN_ONE_VARIABLE:
        if len(variables) != 1 and f.degree() > 0:
            raise InputError(
                f"an {kind} has no name for its variable, so the ring must have just one"
            )
        terms = [(layout.powers(variables, [k]), c) for k, c in enumerate(f.coeffs()) if c != 0]
    elif kind in NUMBERS:
        terms = [(layout.constant, f)]
    else:
        raise InputError(f"an {kind} is not read; use a polynomial over Z, Q or Z/p")
    if kind == "fmpz_mod":
        # It has no method for its modulus, but -1 is the class of one less.
        layout.require_characteristic(int(f - f - 1) + 1)
    elif "mod" in kind:
        layout.require_characteristic(int((f.context() if kind in IN_SEVERAL else f).modulus()))
    if kind.startswith("fmpq"):
        return layout.entry((powers, int(c.p), int(c.q)) for powers, c in terms)
    return layout.entry((powers, int(c), 1) for powers, c in terms)


def rows(layout: Layout, entries: Columns[Entry], work: _native.Work) -> list[list[Any]]:
    """Polynomials in all the names of the ring, over Z if they have no denominator."""
    p = layout.ring.characteristic

    def terms(entry: Entry) -> dict[Powers, Any]:
        found = {}
        for above, below, steps in entry:
            if steps > 1 or len(below) > 1 or any(below[0][0]) or min(above[0][0], default=0) < 0:
                raise UnsupportedError("not supported: python-flint has no type for such an entry")
            divisor = below[0][1]
            for powers, c in above:
                found[powers] = flint.fmpq(c, divisor) if divisor != 1 else c
        return found

    sums = mapped(entries, terms, work)
    numbers = (c for column in sums[1] for found in column for c in found.values())
    over = ("nmod" if p < WORD else "fmpz_mod") if p else "fmpz"
    over = over if all(isinstance(c, int) for c in numbers) else "fmpq"
    if len(layout.names) > 1:
        if name := next((name for name in layout.names if not name.isascii()), None):
            message = f"not supported: the name `{name}`, since python-flint takes only ASCII"
            raise also(UnsupportedError, UnicodeEncodeError, f"{message}\nhint: use to_sympy")
        contexts = getattr(flint, f"{over}_mpoly_ctx")
        context = contexts.get(tuple(layout.names), **({"modulus": p} if p else {}))
        return rows_of(mapped(sums, context.from_dict, work))
    modulus = [p if p < WORD else flint.fmpz_mod_poly_ctx(p)] if p else []

    def dense(found: dict[Powers, Any]) -> Any:
        by_degree = {sum(powers): c for powers, c in found.items()}
        coefficients = [by_degree.get(k, 0) for k in range(max(by_degree, default=-1) + 1)]
        return getattr(flint, f"{over}_poly")(coefficients, *modulus)

    return rows_of(mapped(sums, dense, work))
