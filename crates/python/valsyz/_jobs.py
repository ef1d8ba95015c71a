"""Each job of the library, as a function. Their types are in `__init__.pyi`."""

from typing import Any

from ._call import call
from ._errors import InputError
from ._fibres import BettiTable, Fibres, Flatness, Hilbert, fibres_of, fields_of
from ._options import Own, names_of
from ._results import Verdict


def syzygies(
    matrix: Any,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: bool = False,
    **options: Any,
) -> Any:
    """Generators of the vectors v with matrix·v = 0, as columns. In one variable they are a basis.

    `short` shortens the basis by lattice reduction, whatever that costs. `generators` asks for a
    short generating list, which need not be a basis and saves the pruning. With `trace` the result
    is a pair: the generators, and the `Trace` of the rounds. For the options, see `help(valsyz)`.
    """
    return _saturation("syzygies", matrix, options, short, generators, trace)


def saturate(
    matrix: Any,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: bool = False,
    **options: Any,
) -> Any:
    """Generators of the vectors that a nonzero scalar takes into the span of the columns.

    In one variable they are a basis. `short`, `generators` and `trace` are those of `syzygies`.
    """
    return _saturation("saturate", matrix, options, short, generators, trace)


def _saturation(
    job: str, matrix: Any, options: dict[str, Any], short: bool, generators: bool, trace: bool
) -> Any:
    if short and generators:
        raise InputError("short shortens a basis, and generators asks for none; choose one")
    answer = call(job, [matrix], options, short, trace, generators)
    return answer.matrices[0] if answer.trace is None else (answer.matrices[0], answer.trace)


def saturate_by(a: Any, ideal: Any, /, **options: Any) -> Any:
    """Generators of the vectors that a power of `ideal`, one row, takes into the span of `a`."""
    return call("saturate_by", [a, ideal], options).matrices[0]


def verify_syzygies(matrix: Any, answer: Any, /, **options: Any) -> Verdict:
    """Whether the columns of `answer` generate exactly the syzygies of `matrix`."""
    return Verdict(call("verify_syzygies", [matrix, answer], options).fault)


def verify_saturation(matrix: Any, answer: Any, /, **options: Any) -> Verdict:
    """Whether the columns of `answer` generate exactly the saturation of the span of `matrix`."""
    return Verdict(call("verify_saturation", [matrix, answer], options).fault)


def certify_syzygies(matrix: Any, basis: Any, /, **options: Any) -> Verdict:
    """Whether the columns of `basis` are a basis of the syzygies. It needs at most one variable."""
    return Verdict(call("certify_syzygies", [matrix, basis], options).fault)


def certify_saturation(matrix: Any, basis: Any, /, **options: Any) -> Verdict:
    """Whether the columns of `basis` are a basis of the saturation. It needs at most one variable."""
    return Verdict(call("certify_saturation", [matrix, basis], options).fault)


def solve(a: Any, b: Any, /, **options: Any) -> Any:
    """One Y with a·Y = b, or None if a column of `b` is not in the span of `a`."""
    answer = call("solve", [a, b], options)
    return answer.matrices[0] if answer.holds else None


def same_span(a: Any, b: Any, /, **options: Any) -> bool:
    """Whether the columns of `a` and of `b` span the same module."""
    return call("same_span", [a, b], options).holds


def modulo(a: Any, b: Any, /, **options: Any) -> Any:
    """Generators of the vectors y with a·y in the span of `b`. They present (A + B)/B."""
    return call("modulo", [a, b], options).matrices[0]


def intersect(a: Any, b: Any, /, **options: Any) -> Any:
    """Generators of the intersection of the spans of `a` and `b`."""
    return call("intersect", [a, b], options).matrices[0]


def quotient(a: Any, b: Any, /, **options: Any) -> Any:
    """Generators, as one row, of the ideal of the f for which f·b lies in the span of `a`."""
    return call("quotient", [a, b], options).matrices[0]


def quotient_by(a: Any, ideal: Any, /, **options: Any) -> Any:
    """Generators of the vectors that `ideal`, one row, takes into the span of `a`."""
    return call("quotient_by", [a, ideal], options).matrices[0]


def groebner_basis(
    matrix: Any, /, *, order: str | None = None, position_first: bool | None = None, **options: Any
) -> Any:
    """The reduced strong Gröbner basis of the span, over Z, a field, or a domain of rank 1.

    `order` is "grevlex", "lex", "deglex", "weights(1,2,3)", or blocks such as "grevlex(2),lex(3)".
    By default it is that of a ring of Sage or of a paste in several variables, and otherwise
    grevlex. With `position_first` the rows of two terms are compared before their monomials.
    """
    return call("groebner_basis", [matrix], options, own=Own(order, position_first)).matrices[0]


def reduce(
    a: Any,
    b: Any,
    /,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Any,
) -> Any:
    """The normal forms of the columns of `b` modulo the span of `a`: zero exactly for members.

    `order` and `position_first` are those of `groebner_basis`.
    """
    return call("reduce", [a, b], options, own=Own(order, position_first)).matrices[0]


def eliminate(
    matrix: Any,
    /,
    variables: Any,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Any,
) -> Any:
    """The vectors of the span that are free of `variables`, over the ring of the other variables.

    `variables` are names, generators of Sage, or symbols of SymPy. The answer is a Gröbner basis
    for `order`, which is an order on the other variables, and is grevlex by default.
    """
    own = Own(order, position_first, names_of(variables))
    return call("eliminate", [matrix], options, own=own).matrices[0]


def resolve(matrix: Any, /, *, length: int | None = None, **options: Any) -> list[Any]:
    """The maps of a free resolution of the cokernel of `matrix`.

    `length` is the most maps. It is needed over a quotient ring, where a resolution may not end.
    """
    return call("resolve", [matrix], options, own=Own(length=length)).matrices


def kernel_of_map(map: Any, source: Any, target: Any, /, **options: Any) -> tuple[Any, Any] | None:
    """The kernel of the map that `map` induces from the cokernel of `source` to that of `target`.

    It is a pair: its generators, as columns of coordinates on those of the source, and the matrix
    whose cokernel it is. It is None if no map is induced.
    """
    answer = call("kernel_of_map", [map, source, target], options)
    return (answer.matrices[0], answer.matrices[1]) if answer.holds else None


def fibre(matrix: Any, /, **options: Any) -> Any:
    """The residues of the entries. For generators of a saturation they span the flat limit."""
    if options.get("algorithm", "auto") != "auto":
        raise InputError("fibre has no choice of an algorithm")
    return call("fibre", [matrix], options).matrices[0]


def initial(
    matrix: Any,
    /,
    weights: Any = None,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Any,
) -> Any:
    """The reduced Gröbner basis of the initial module of the span, over the residue field.

    `weights` has an integer, a fraction or a text such as "1/2" for each variable, and by default 0.
    A term c·x^e weighs v(c) + w·e, and the terms of the least weight stay. v(p) = v(t) = 1, and v is
    0 on a field. Over a local ring the weights must be positive. The ring of the answer has no
    relations and is not local. `order` is that of the basis, and is grevlex by default.

    >>> valsyz.initial(["x^2 + 2*y^2 + 4*x*y"], ["1/2", 0], ring="Z_(2)[x,y]")
    ring: GF(2)[x,y]
    [[x^2+y^2]]
    """
    own = Own(order, position_first, weights=weights)
    return call("initial", [matrix], options, own=own).matrices[0]


def flat(matrix: Any, /, **options: Any) -> Flatness:
    """Whether the cokernel of `matrix` has no torsion by scalars, and which scalar kills its torsion.

    >>> found = valsyz.flat(["x^2 - 35*y", "x^2"], ring="Z[x,y]")
    >>> bool(found), found.killed_by, found.primes
    (False, '35', (5, 7))
    """
    answer = call("flat", [matrix], options)
    killed_by = answer.matrices[0][0, 0] if answer.matrices else None
    return Flatness(answer.holds, killed_by, **fields_of(answer.numbers))


def hilbert(matrix: Any, /, **options: Any) -> Fibres[Hilbert]:
    """The dimension, degree, Hilbert series and polynomial of each fibre of the cokernel.

    Each variable has the degree 1. Inhomogeneous input is described by its leading terms for
    grevlex, and a module over a local ring by its tangent cone.

    >>> found = valsyz.hilbert(["x^2 + 2*y^2", "x*y"], ring="Z_(2)[x,y]")
    >>> found.generic.dimension, found.special.dimension, found.differ
    (0, 1, True)
    """
    return fibres_of(Hilbert, call("hilbert", [matrix], options).numbers)


def betti(matrix: Any, /, **options: Any) -> Fibres[BettiTable]:
    """The graded Betti table of each fibre of the cokernel of a homogeneous matrix.

    Each variable has the degree 1. The ring may have no relations and no inverted variables.

    >>> table = valsyz.betti(["x^2", "x*y", "y^2"], ring="Q[x,y]").generic
    >>> table.totals, table[2, 3], table.regularity
    ((1, 3, 2), 2, 1)
    """
    return fibres_of(BettiTable, call("betti", [matrix], options).numbers)
