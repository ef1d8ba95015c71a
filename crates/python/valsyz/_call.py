"""One call of a job: from the user's matrices to the compiled part, and back to their kind."""

from collections.abc import Callable, Mapping
from typing import Any

from . import _input, _native, _rings, _valuation
from ._errors import UnsupportedError
from ._matrix import Matrix
from ._objects import is_from_sage, is_of_sage, is_of_sympy
from ._options import Options, Own
from ._runner import Answer, Runner
from ._terms import Layout
from ._valuation import Valuation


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
    if options.ring is None and any(map(is_of_sage, sources)):
        from ._sage.call import over_own_ring

        return over_own_ring(job, sources, options, work)
    ring = _input.named_ring(sources, options.ring, options.at, work)
    _input.warn_of_names(ring, sources, options.ring)
    if options.valuation is not None:
        ring = _rings.for_a_valuation(ring, work)
    if job in ("hilbert", "betti"):
        _input.require_degrees_one(sources[0], options.ring, work)
    work = work.settled(job, ring, _input.orders(sources, options.ring, work))
    reader = _input.Reader(ring, work)
    runner = Runner(work, _on_a_named_field(options.valuation, sources[0], reader))
    matrices = [reader.matrix(source) for source in sources]
    if len(matrices) > len(given):
        job = "saturate_by" if runner.valuation else _native.pasted_job(job, matrices, work)
        if job == "saturate":
            matrices.pop()
        elif short or trace:
            raise UnsupportedError(
                "not supported: short or trace with this paste, whose call saturates by an ideal"
            )
    return runner.run(job, matrices).mapped(_of_the_kind(sources[0], job, reader, runner))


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


def _of_the_kind(
    first: Any, job: str, reader: _input.Reader, runner: Runner
) -> Callable[[_native.Matrix], Any]:
    """The way from a matrix of the answer to one of the kind of `first`."""
    if is_of_sage(first):
        from ._sage.answers import Answers

        return Answers(runner, job, reader.ring, first).matrix
    if is_of_sympy(first):
        return lambda found: reader.sympy.over(Layout(found.ring)).matrix(
            found.entries(), type(first), reader.work
        )
    return Matrix._of
