"""The matrices of one call must mean the same ring."""

from collections.abc import Iterable
from itertools import combinations
from typing import Any

from .. import _input, _native
from .._errors import InputError
from .._objects import is_of_sage
from .._terms import Layout
from .covers import Cover, cover_of
from .domains import Domain
from .tower import Tower


def in_one_ring(sources: list[Any], cover: Cover, plain: Domain, is_valued: bool) -> list[Any]:
    """The sources, with those over another field of Sage taken into the ring of `cover` by its
    canonical map. `plain` is the domain that was chosen for that ring.

    The answer depends on the ring, so no matrix may bring another or a larger one. If `at` or
    `valuation` is given (`is_valued`), that settles the coefficients, but not the roles of the names.
    """
    ring = cover.ring

    def within(source: Any) -> Any:
        if not is_of_sage(source) or (own := source.base_ring()) is ring:
            return source
        tower = Tower(own)
        if ring.has_coerce_map_from(own):
            # Variables are matched by their names. The numbers of another field need Sage's map.
            layer, target = tower.algebraic(), Tower(ring).algebraic()
            is_by_name = not layer or (target and target.field() is layer.field())
            return source if tower.is_shipped() and is_by_name else source.change_ring(ring)
        # The reader tests the relations of a quotient.
        tower = Tower(cover_of(own).ring)
        units, free = tower.inverted() + tower.parameters(), tower.variables() + tower.parameters()
        if not (is_valued and _has_same_roles(plain.ring, units, free)):
            raise _input.different_rings(str(cover.quotient), str(own))
        return source

    return [within(source) for source in sources]


def require_named_alike(
    sources: list[Any],
    ring: Any,
    plain: Domain,
    chosen: Domain,
    is_valued: bool,
    work: _native.Work,
) -> None:
    """The same for the sources that name a ring. `chosen` is `plain` with the relations of `ring`, or
    localised as its term order says."""
    for named in _input.named_rings(sources, work):
        if is_valued:
            parameters = Layout(named).parameters
            units, free = named.inverted + parameters, named.variables + parameters
            is_alike = (
                _has_same_roles(plain.ring, units, free)
                and named.relations in ([], chosen.ring.relations)
                and (chosen.ring.is_local or not named.is_local)
            )
        else:
            names = [chosen.ring.name, *([] if chosen.ring.relations else [plain.ring.name])]
            is_alike = not chosen.valuation and named.name in names
        if not is_alike:
            raise _input.different_rings(str(ring), named.name)


def _has_same_roles(ring: _native.Ring, units: list[str], free: list[str]) -> bool:
    """Whether `ring` divides by the names that another ring does, and gives a free name no relation."""
    plain = set(ring.variables) - set(ring.inverted)
    return plain.isdisjoint(units) and ring.generator not in free


def require_same_root(rings: Iterable[Any], name: str, is_imaginary_unit: bool) -> None:
    """These rings were read by the name of their algebraic element, which must mean one number.

    `is_imaginary_unit` tells whether SymPy's I was read as that element too.
    """
    fields = {layer.field() for ring in rings if (layer := Tower(cover_of(ring).ring).algebraic())}
    embedded = [it for it in fields if not it.is_finite() and it.coerce_embedding()]
    is_same = all(_is_same_root(*pair) for pair in combinations(embedded, 2))
    if is_imaginary_unit:
        is_same = is_same and all(complex(it.gen_embedding()).imag > 0 for it in embedded)
    if not is_same:
        raise InputError(
            f"`{name}` stands for different numbers: "
            f"{' and '.join(map(str, embedded + ['I'] * is_imaginary_unit))}\n"
            "hint: take all entries into one field first, with change_ring or a homomorphism"
        )


def _is_same_root(one: Any, other: Any) -> bool:
    pairs = [(one, other), (other, one)]
    return any(a.has_coerce_map_from(b) and a.coerce(b.gen()) == a.gen() for a, b in pairs)
