"""From the polynomials over a domain to the quotient ring or the local ring that Sage means."""

from typing import Any

from .. import _input, _native, _rings
from .._errors import InputError, UnsupportedError
from .choice import domain
from .covers import Cover, cover_of
from .domains import Domain, inverts_scalars
from .kinds import understood
from .term_orders import GRADED, LOCALISING, is_at_the_origin, is_localised
from .tower import Tower

# In k[x]_(x) the variable is a scalar, so these jobs would divide by it.
SATURATING = ("saturate", "verify_saturation", "certify_saturation", "flat")


def name_of(ring: Any, work: _native.Work) -> _native.Ring:
    """The ring of valsyz that `ring` is."""
    understood(ring)
    cover = cover_of(ring)
    plain = domain(cover.ring, None, None, work)
    found = _local(ring, plain, work) if is_localised(ring) else modulo(cover, plain, work)
    if found is None or found.valuation:
        what = (
            ring if plain.valuation else f"the local ring that the term order of {ring} stands for"
        )
        raise InputError(
            f"valsyz has no name for {what}\nhint: give the jobs the matrix of Sage as it is"
        )
    return found.ring


def modulo(cover: Cover, plain: Domain, work: _native.Work) -> Domain:
    """`plain`, which was chosen for the ring of `cover`, with the relations.

    Over a field of coefficients Sage scales a relation as it likes. If the domain V is smaller than
    that field, the ring is the image of V[X] in the quotient, so the relations are saturated.
    """
    if not cover.relations or plain.on_objects:
        return plain
    tower, row = Tower(cover.ring), _input.Reader(plain.ring, work).matrix([list(cover.relations)])
    if inverts_scalars(tower, plain.ring, plain.valuation):
        if plain.ring.variables != tower.variables():
            raise UnsupportedError(
                f"not supported: a valuation of both the coefficients and a variable of {cover.quotient}"
                "\nhint: name the ring and its relations with ring="
            )
        [row] = plain.runner(work).ask("saturate", row).matrices
    return plain._replace(ring=_rings.quotient_by(row, work))


def at_the_origin(job: str, ring: Any, plain: Domain, work: _native.Work) -> Domain | None:
    """The local ring that the term order of `ring` stands for, if valsyz has it for this job."""
    # The residues of polynomials are polynomials.
    if job not in LOCALISING + GRADED or job == "fibre":
        return None
    local = _local(ring, plain, work)
    return None if local and job in SATURATING and not local.ring.variables else local


def _local(ring: Any, plain: Domain, work: _native.Work) -> Domain | None:
    named = plain.ring
    if plain.valuation or plain.move or named.constants == "Z" or not is_at_the_origin(ring):
        return None
    if named.variables != Tower(ring).variables():
        return None
    local = _rings.at_the_origin(named, work)
    return Domain(local, field=plain.field if local.variables else ring.fraction_field())
