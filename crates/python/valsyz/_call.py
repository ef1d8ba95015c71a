"""One call of a job: from the user's matrices to the compiled part, and back to their kind."""

from collections.abc import Callable, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _input, _native, _rings, _valuation
from ._errors import UnsupportedError
from ._matrix import Matrix
from ._objects import entries_of, is_from_sage, is_of_sage, is_of_sympy
from ._options import Options, Own
from ._results import Trace
from ._terms import Layout
from ._valuation import Valuation

if TYPE_CHECKING:
    from ._sage.domains import Domain


class Answer(NamedTuple):
    matrices: list[Any]
    holds: bool
    fault: str | None
    trace: Trace | None


def call(
    job: str,
    given: list[Any],
    keywords: Mapping[str, Any],
    short: bool = False,
    trace: bool = False,
    generators: bool = False,
    own: Own | None = None,
) -> Answer:
    """The matrices of the answer are of the kind of the first that is given, or of Sage's if one of
    those brings the ring."""
    options = Options.of(keywords)
    work = options.work(short, trace, generators)
    work = work if own is None else own.added_to(work)
    sources = []
    for place, matrix in enumerate(given):
        role = _input.Role(job, place if len(given) > 1 else None, options.valuation is not None)
        sources += _input.opened(matrix, role, options.is_ring_chosen(), work)
    of_sage = next(filter(is_of_sage, sources), None)
    if of_sage is not None and options.ring is None:
        return _over_a_ring_of_sage(job, sources, of_sage, options, work)
    ring = _input.named_ring(sources, options.ring, options.at, work)
    if options.valuation is not None:
        ring = _rings.for_a_valuation(ring, work)
    work = work.settled(job, ring, _input.orders(sources, options.ring, work))
    reader = _input.Reader(ring, work)
    valuation = _on_a_named_field(options.valuation, sources[0], reader)
    matrices = [reader.matrix(source) for source in sources]
    if len(matrices) > len(given):
        job = "saturate_by" if valuation else _native.pasted_job(job, matrices, work)
        if job == "saturate":
            matrices.pop()
        elif short or trace:
            raise UnsupportedError(
                "not supported: short or trace with this paste, whose call saturates by an ideal"
            )
    found = _run(job, matrices, valuation, work)
    return _answer(found, lambda matrix: _of_the_kind(sources[0], matrix, reader, None))


def _over_a_ring_of_sage(
    job: str, sources: list[Any], of_sage: Any, options: Options, work: _native.Work
) -> Answer:
    from ._sage.choice import domain
    from ._sage.operands import in_one_ring
    from ._sage.term_orders import is_localised, local_verdict, orders

    ring = of_sage.base_ring()
    chosen = domain(ring, options.at, options.valuation, work)
    operands = in_one_ring(sources, ring, chosen, options.is_ring_chosen(), work)
    brought = chain(orders(ring, chosen.ring, work), _input.orders(sources, None, work))
    work = work.settled(job, chosen.ring, brought)
    answer = _over_a_domain(job, operands, of_sage, chosen, options.valuation, work)
    rings = (source.base_ring() for source in sources if is_of_sage(source))
    if (local := next(filter(is_localised, rings), None)) is None:
        return answer

    def quotient(i: int, j: int) -> Any:
        pair = [operands[i], operands[j]]
        return _over_a_domain("quotient", pair, of_sage, chosen, None, work).matrices[0]

    is_own = local is ring and not options.is_ring_chosen()
    holds = local_verdict(job, answer.holds, local, quotient if is_own else None)
    return answer._replace(holds=holds)


def _over_a_domain(
    job: str, sources: list[Any], of_sage: Any, chosen: "Domain", valuation: Any, work: _native.Work
) -> Answer:
    from ._sage.objects import fibre
    from ._sage.valuations import is_sage_valuation

    if job == "fibre" and chosen.valuation and is_sage_valuation(valuation):
        residues = fibre(of_sage, valuation, chosen.field, chosen.ring, work)
        return Answer([residues], True, None, None)
    if chosen.on_objects:
        return _on_objects(job, sources, chosen, of_sage, work)
    reader, move = _input.Reader(chosen.ring, work), chosen.move
    matrices = [reader.matrix(source) for source in sources]
    found = _run(job, list(map(move.there, matrices)) if move else matrices, chosen.valuation, work)

    def result(matrix: _native.Matrix) -> Any:
        matrix = move.back(matrix) if move and job != "fibre" else matrix
        return _of_the_kind(of_sage, matrix, reader, chosen.field)

    return _answer(found, result)


def _run(
    job: str, matrices: list[_native.Matrix], valuation: Valuation | None, work: _native.Work
) -> _native.Found:
    if valuation is None:
        return _native.run(job, matrices, work)
    return _native.run_with_valuation(job, matrices, valuation, work)


def _on_a_named_field(
    function: Callable[[Any], Any] | None, first: Any, reader: _input.Reader
) -> Valuation | None:
    """A valuation on the fractions of a named ring. It is given elements like those of `first`."""
    if function is None:
        return None
    if is_of_sage(first) or is_from_sage(function):
        from ._sage.domains import on_named_field

        return on_named_field(function, first if is_of_sage(first) else None, reader)
    element = reader.sympy.scalar if is_of_sympy(first) else _valuation.plain_element(reader.layout)
    return Valuation(function, element, _valuation.rank_on(reader.layout))


def _of_the_kind(first: Any, matrix: _native.Matrix, reader: _input.Reader, field: Any) -> Any:
    if is_of_sage(first):
        from ._sage import elements

        # An elimination has fewer variables than the question. Only a fibre has other coefficients.
        gone = [name for name in reader.ring.variables if name not in matrix.ring.variables]
        is_fibre = matrix.ring.name != reader.ring.without(gone).name
        like, field = (None, None) if is_fibre else (elements.without(first, gone), field)
        return elements.matrix(Layout(matrix.ring), matrix.entries(), like, field, reader.work)
    if is_of_sympy(first):
        translator = reader.sympy.over(Layout(matrix.ring))
        return translator.matrix(matrix.entries(), type(first), reader.work)
    return Matrix._of(matrix)


def _on_objects(
    job: str, sources: list[Any], chosen: "Domain", of_sage: Any, work: _native.Work
) -> Answer:
    from ._sage.objects import Objects

    if any(isinstance(source, _native.Problem) for source in sources):
        raise UnsupportedError(f"not supported: a matrix as text over {chosen.field}")
    objects = Objects(chosen.field, chosen.ring, of_sage.base_ring(), work)
    matrices = [objects.read(entries_of(_listed(source))) for source in sources]
    one = chosen.field.one()
    assert chosen.valuation is not None
    found = _native.run_on_objects(job, matrices, chosen.ring, one, chosen.valuation, work)
    results = Objects(chosen.field, chosen.ring.without(work.variables), of_sage.base_ring(), work)
    return _answer(found, lambda entries: results.matrix(entries, of_sage.is_sparse()))


def _listed(source: Any) -> Any:
    return Matrix._of(source).to_sage() if isinstance(source, _native.Matrix) else source


def _answer(found: _native.Found, convert: Callable[[Any], Any]) -> Answer:
    data = found.trace
    trace = Trace(tuple(map(dict, data["rounds"])), data["svg"], data["table"]) if data else None
    return Answer([convert(matrix) for matrix in found.matrices], found.holds, found.fault, trace)
