"""The term orders of Sage's rings.

If a variable is less than 1, Sage's ideals are those of the localisation at the polynomials that lead
with 1. If every variable is, that is the local ring at the origin, which valsyz has over the domains
that it names. Otherwise the jobs work over the polynomials, and their answer must be shown to hold in
the localisation too. A global order changes no span, and bears only on Gröbner bases and normal forms
in several variables.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .. import _native
from .._errors import InputError, UnsupportedError
from .tower import Layer, Step, Tower

# Singular's names of global orders. Sage takes them, but over some rings cannot compare by them.
GLOBAL_IN_SINGULAR = ("lp", "dp", "ip", "rp")

# Localisation is exact. So the generators that these jobs find over the polynomials serve over any
# localisation, and a "yes" stays true there. A "no" need not.
LOCALISING = (
    *("syzygies", "saturate", "modulo", "intersect", "quotient", "quotient_by", "saturate_by"),
    *("resolve", "fibre", "solve", "same_span", "kernel_of_map", "flat"),
    *("verify_syzygies", "verify_saturation", "certify_syzygies", "certify_saturation"),
)

# The answers of these jobs over the polynomials need not hold in a localisation. So they take the
# local ring at the origin, and refuse any other.
GRADED = ("initial", "hilbert", "betti")


def is_localised(ring: Any) -> bool:
    """Whether a variable of `ring` is less than 1."""
    return not all(_is_global(_ordered(it)) for it in Tower(ring).outer if not it.is_univariate())


def is_at_the_origin(ring: Any) -> bool:
    """Whether `ring` has polynomials, not nested, in variables that are all less than 1."""
    layers = Tower(ring).outer
    if len(layers) != 1 or layers[0].step is Step.LAURENT or not is_localised(ring):
        return False
    try:
        return all((x + 1).lm() == 1 for x in ring.gens())
    except AttributeError:
        return bool(ring.term_order().is_local())


def _ordered(layer: Layer) -> Any:
    """The polynomial ring that has the term order of `layer`."""
    return layer.ring.polynomial_ring() if layer.step is Step.LAURENT else layer.ring


def orders(ring: Any, named: _native.Ring, work: _native.Work) -> Iterator[_native.Order | None]:
    """The order of `ring` on the several variables of `named`, found only once it is asked for.

    A localised ring gives none, since the jobs that would ask are refused there.
    """
    if is_localised(ring):
        return
    hint = "hint: name the order of the basis with order=, as in order='grevlex'"
    layers = [it for it in Tower(ring).outer if set(it.names) & set(named.variables)]
    if len(layers) > 1:
        raise UnsupportedError(f"not supported: the term order of the nested ring {ring}\n{hint}")
    # The reader of pastes knows Singular's spelling.
    order = _ordered(layers[0]).term_order()
    line = f"ring r = 0, (x(1..{len(layers[0].names)})), {order.singular_str()};"
    try:
        yield _native.Ring.order_in(line, work)
    except InputError:
        raise UnsupportedError(f"not supported: the term order of {ring}\n{hint}") from None


def require_degrees_one(ring: Any) -> None:
    """Refuses a term order whose weights Sage takes for the degrees of the variables."""
    layers = [it for it in Tower(ring).outer if not it.is_univariate()]
    if any(x.degree() != 1 for it in layers for x in _ordered(it).gens()):
        raise UnsupportedError(
            f"not supported: variables of degrees other than 1, as in {ring}\n"
            "hint: for the standard grading, change_ring to an order without weights"
        )


def _is_global(ring: Any) -> bool:
    """Comparing decides this for matrix orders too, of which Sage's `is_global` knows nothing."""
    try:
        return all((x + 1).lm() == x for x in ring.gens())
    except AttributeError:
        blocks = ring.term_order().blocks()
        return all(it.is_global() or it.name() in GLOBAL_IN_SINGULAR for it in blocks)


def local_verdict(
    job: str, holds: bool, ring: Any, quotient: Callable[[int, int], Any] | None
) -> bool:
    """Whether the answer of `job` is "yes" in the localised `ring`, given that over the polynomials.

    The job is one of `LOCALISING`.
    `quotient(i, j)` is the ideal that takes matrix j into the span of matrix i, as a row over `ring`.
    It is None if the job was not done over the coefficients of `ring`.
    """
    if holds:
        return True
    tower = Tower(ring)
    if (
        job in ("solve", "same_span")
        and quotient
        and len(tower.outer) == 1
        and not tower.inverted()
    ):
        pairs = [(0, 1)] if job == "solve" else [(0, 1), (1, 0)]
        verdicts = [_has_a_unit(quotient(*pair).list(), tower) for pair in pairs]
        if False in verdicts:
            return False
        # A solution would have denominators, and so could not be returned.
        if job == "same_span" and all(verdicts):
            return True
    raise not_local("the answer is no over the polynomials, but may be yes", ring)


def not_local(what: str, ring: Any) -> UnsupportedError:
    """The refusal of an answer over the polynomials, for the localised `ring`."""
    return UnsupportedError(
        f"not supported: {what} in the local ring that the term order of {ring} stands for\n"
        "hint: change_ring to a global order, such as degrevlex, for the answer over the "
        "polynomials. It can differ, since fewer elements are units there"
    )


def _has_a_unit(generators: Sequence[Any], tower: Tower) -> bool | None:
    """Whether their ideal is the whole localised ring, or None if their constant terms do not tell.

    In every order a unit has a constant term. In a local order that term leads.
    """
    # Sage's `constant_coefficient` looks only at the last term, which serves in a global order.
    terms = (term for f in generators for term in tower.layers[0].terms(f))
    constants = [c for exponents, c in terms if not any(exponents)]
    if not constants:
        return False
    is_local = tower.ring.term_order().is_local()
    return True if is_local and any(c.is_unit() for c in constants) else None
