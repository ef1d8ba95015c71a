"""A call whose ring is that of its first matrix of Sage."""

from contextlib import suppress
from itertools import chain
from typing import Any

from .. import _input, _native
from .._errors import InputError, UnsupportedError
from .._matrix import Matrix
from .._objects import entries_of, is_of_sage
from .._options import Options
from .._runner import Answer
from .answers import WITHOUT_RELATIONS, Answers
from .choice import domain
from .covers import Cover, cover_for
from .domains import Domain
from .fibres import on_a_local_line, require_initial_forms
from .objects import Objects, fibre
from .operands import in_one_ring, require_named_alike
from .rings import at_the_origin, modulo
from .term_orders import (
    GRADED,
    LOCALISING,
    is_localised,
    local_verdict,
    not_local,
    orders,
    require_degrees_one,
)
from .valuations import is_sage_valuation


def over_own_ring(job: str, given: list[Any], options: Options, work: _native.Work) -> Answer:
    first = next(filter(is_of_sage, given))
    ring, is_chosen = first.base_ring(), options.is_ring_chosen()
    cover = cover_for(ring, options.valuation)
    plain = domain(cover.ring, cover.named(options.at), options.valuation, work)
    local = at_the_origin(job, ring, plain, work)
    chosen = local or modulo(cover, plain, work)
    require_named_alike(given, ring, plain, chosen, is_chosen, work)
    sources = in_one_ring(list(map(cover.lifted, given)), cover, plain, is_chosen)
    rings = (source.base_ring() for source in given if is_of_sage(source))
    # A localisation that valsyz has no name for.
    localised = None if local else next(filter(is_localised, rings), None)
    if localised is not None and job not in LOCALISING:
        raise not_local(job, localised)
    if job in ("hilbert", "betti"):
        require_degrees_one(cover.ring)
    if job == "initial":
        require_initial_forms(ring, chosen, options.valuation)
    if local and job in GRADED and not local.ring.variables:
        sources, chosen = [on_a_local_line(job, sources[0], plain, work)], plain
    brought = chain(orders(cover.ring, plain.ring, work), _input.orders(given, None, work))
    work = work.settled(job, chosen.ring, brought)
    if job == "fibre" and chosen.valuation and is_sage_valuation(options.valuation):
        if cover.relations:
            raise UnsupportedError(f"not supported: the fibre of {ring} by this valuation")
        residues = fibre(first, options.valuation, chosen.field, chosen.ring, work)
        return Answer([residues], True, None, None, {})

    def run(job: str, sources: list[Any], chosen: Domain) -> Answer:
        if chosen.on_objects:
            return _on_objects(job, sources, chosen, cover, first.is_sparse(), work)
        return _on_terms(job, sources, chosen, first, work)

    answer = run(job, sources, chosen)
    if local and job == "solve" and answer.holds and answer.matrices[0].base_ring() is not ring:
        # A solution in polynomials is preferred. A text may have entries that are none.
        with suppress(InputError):
            return polynomial if (polynomial := run(job, sources, plain)).holds else answer
    if localised is None:
        return answer

    def quotient(i: int, j: int) -> Any:
        return run("quotient", [sources[i], sources[j]], chosen).matrices[0]

    is_own = localised is ring and not is_chosen
    holds = local_verdict(job, answer.holds, localised, quotient if is_own else None)
    return answer._replace(holds=holds)


def _on_terms(
    job: str, sources: list[Any], chosen: Domain, first: Any, work: _native.Work
) -> Answer:
    reader, runner = _input.Reader(chosen.ring, work), chosen.runner(work)
    matrices = [reader.matrix(source) for source in sources]
    answer = runner.run(job, matrices)
    if answer.fault and chosen.ring.relations:
        # Sage may represent a class of the ring by a polynomial outside it. That is no fault of the
        # answer, so it is refused, as this job does.
        nothing = _native.Matrix(chosen.ring, (matrices[1].shape[0], []), work)
        runner.ask("solve", nothing, matrices[1])
    return answer.mapped(Answers(runner, job, chosen.ring, first, chosen.field).matrix)


def _on_objects(
    job: str, sources: list[Any], chosen: Domain, cover: Cover, is_sparse: bool, work: _native.Work
) -> Answer:
    if any(isinstance(source, _native.Problem) for source in sources):
        raise UnsupportedError(f"not supported: a matrix as text over {chosen.field}")
    objects = Objects(chosen.field, chosen.ring, cover.ring, work)
    results = Objects(chosen.field, chosen.ring.ambient_without(work.variables), cover.ring, work)
    assert chosen.valuation is not None
    is_trivial = chosen.valuation.known_rank == 0
    if cover.relations and not (is_trivial and results.target.ring is cover.ring):
        raise UnsupportedError(
            f"not supported: at, valuation or eliminate over {cover.quotient}\n"
            f"hint: lift the matrix to {cover.ring}, and pass the relations as columns"
        )
    matrices = [objects.read(entries_of(_listed(source))) for source in sources]
    relations, one = objects.read(entries_of([cover.relations])), chosen.field.one()
    found = _native.run_on_objects(
        job, matrices, chosen.ring, relations, one, chosen.valuation, work
    )
    answer = Answer.of(found).mapped(lambda it: results.matrix(it, is_sparse))
    return answer if job in WITHOUT_RELATIONS else answer.mapped(cover.projected)


def _listed(source: Any) -> Any:
    return Matrix._of(source).to_sage() if isinstance(source, _native.Matrix) else source
