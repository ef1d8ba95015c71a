"""The ring of Sage in which a matrix of an answer is returned."""

from typing import Any, NamedTuple

from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .. import _native
from .._errors import UnsupportedError
from .._runner import OF_RESIDUES, Runner
from .._terms import Layout
from . import elements
from .covers import Cover, cover_of
from .domains import inverts_scalars
from .term_orders import is_localised
from .tower import Tower, polynomials_over
from .units import cleared

# The answers of these jobs lie in the polynomials, even if the question is over a quotient.
WITHOUT_RELATIONS = ("initial", "flat")


class Answers(NamedTuple):
    """Those of `job` over the ring `question`. They are returned over the ring of the matrix `first`
    if they lie there, and otherwise over `field` or the fractions of the coefficients."""

    runner: Runner
    job: str = ""
    question: _native.Ring | None = None
    first: Any = None
    field: Any = None

    def matrix(self, found: _native.Matrix) -> Any:
        ring = found.ring
        if self.first is None or self.question is None:
            return self._over(found, _usual(ring), None)
        own = cover_of(self.first.base_ring())
        tower = Tower(own.ring)
        # Only residues have other coefficients than the question.
        has_residues = self.job in OF_RESIDUES and self.question.uniformiser is not None
        if has_residues or (
            ring.relations and tower.bottom.characteristic() != ring.characteristic
        ):
            return self._replace(field=None)._over(found, _usual(ring), None)
        if self.job == "initial" and is_localised(own.ring):
            names = tower.variables()
            polynomials = polynomials_over(tower.coefficients, names, tower.inverted())
            return self._over(found, elements.matrix_over(polynomials, (0, [])), None)
        gone = [name for name in self.question.variables if name not in ring.variables]
        like = elements.matrix_over(own.ring, (0, []), self.first.is_sparse())
        is_own = not gone and self.job not in WITHOUT_RELATIONS
        return self._over(found, elements.without(like, gone), own if is_own else None)

    def _over(self, found: _native.Matrix, like: Any, own: Cover | None) -> Any:
        """`like` is a matrix over polynomials, or None. `own` is given if they are the question's."""
        ring = found.ring
        written = self._written(found, like, self.job)
        if own and written.base_ring() is own.ring:
            if own.relations:
                self._require_faithful(own.ring, found)
            return own.projected(written)
        if not ring.relations:
            return written
        if ring.is_local:
            raise _no_ring(ring, "Sage's arithmetic in a quotient of a local ring is not exact")
        relations = self._written(found.relations, written, "syzygies")
        self._require_faithful(relations.base_ring(), found)
        return _classes(written, relations, ring)

    def _written(self, found: _native.Matrix, like: Any, job: str) -> Any:
        """Over the ring of `like` if possible. In a quotient or a local ring, units are used for that."""

        def write(matrix: _native.Matrix) -> Any:
            layout = Layout(matrix.ring)
            return elements.matrix(layout, matrix.entries(), like, self.field, self.runner.work)

        written, ring = write(found), self.question or found.ring
        if like is None or written.base_ring() is like.base_ring():
            return written
        if ring.relations or ring.is_local or is_localised(like.base_ring()):
            return write(cleared(found, job, self.runner))
        return written

    def _require_faithful(self, polynomials: Any, found: _native.Matrix) -> None:
        """A class that a scalar kills would be lost in a ring that inverts the scalar."""
        if not inverts_scalars(Tower(polynomials), found.ring, self.runner.valuation):
            return
        if self.runner.ask("verify_saturation", found.relations, found.relations).fault:
            reason = "the ring has torsion, which fractions as coefficients would lose"
            raise _no_ring(found.ring, reason)


def _usual(ring: _native.Ring) -> Any:
    """A matrix over the polynomials for a quotient or a local ring; None for any other ring."""
    if ring.relations:
        is_whole = ring.constants == "Z" or (ring.is_at_a_prime and not ring.generator)
        constants = ZZ if is_whole else elements.field_of(ring, None, ring.field_parameters)
        polynomials = polynomials_over(constants, ring.parameters + ring.variables, ring.inverted)
    elif ring.is_local:
        field, names = elements.field_of(ring, None), ring.variables
        polynomials = PolynomialRing(field, len(names), names, order="negdegrevlex")
    else:
        return None
    return elements.matrix_over(polynomials, (0, []))


def _classes(matrix: Any, relations: Any, named: _native.Ring) -> Any:
    """The matrix over a new quotient: that of the ring of the row `relations` by its entries."""
    tower, generators = Tower(relations.base_ring()), relations.list()
    names = tower.variables()
    if tower.coefficients is ZZ and all(f in ZZ for f in generators):
        modulus = ZZ.ideal([ZZ(f) for f in generators]).gen()
        return matrix.change_ring(tower.with_coefficients(Zmod(modulus), names))
    if tower.inverted() or not names:
        raise _no_ring(named, "Sage cannot compute in such a quotient")
    # Sage has Gröbner bases only in a ring of this class that is not nested.
    is_flat = len(tower.outer) == 1 and not tower.outer[0].is_univariate()
    flat = tower.ring if is_flat else PolynomialRing(tower.coefficients, len(names), names)
    quotient = flat.quotient(list(map(flat, generators)), names=names)
    own = Cover(quotient, tower.ring, generators, project=lambda f: quotient(flat(f)))
    return own.projected(matrix.change_ring(tower.ring))


def _no_ring(ring: _native.Ring, reason: str) -> UnsupportedError:
    return UnsupportedError(
        f"not supported: this matrix over {ring.name} as one of Sage: {reason}\n"
        "hint: use a valsyz.Matrix, which has this ring"
    )
