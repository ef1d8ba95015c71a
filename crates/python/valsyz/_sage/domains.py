"""The kinds of domain that a Sage matrix can be taken over."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from .. import _input, _native, _rings, _valuation
from .._errors import InputError, LimitError, UnsupportedError
from .._runner import Runner
from .._terms import Layout
from .._valuation import Valuation
from .covers import cover_of
from .elements import Writer, field_of
from .kinds import is_known
from .places import Move
from .tower import Tower, generators
from .valuations import SageValuation, is_sage_valuation, on_fractions


class Domain(NamedTuple):
    """A ring that valsyz names, and the valuation that replaces its own, if one does.

    `field` is Sage's field of the coefficients, if one was chosen. With `on_objects` all arithmetic
    is done there, and only the variables of `ring` count. With `move` the job is done at another place.
    """

    ring: _native.Ring
    valuation: Valuation | None = None
    field: Any = None
    on_objects: bool = False
    move: Move | None = None

    def runner(self, work: _native.Work) -> Runner:
        return Runner(work, self.valuation, self.move)


def fractions_of(ring: Any) -> Any:
    if not is_known(ring.is_integral_domain):
        raise UnsupportedError(f"not supported: {ring}, which is no integral domain")
    return ring.fraction_field()


def inverts_scalars(tower: Tower, ring: _native.Ring, valuation: Valuation | None) -> bool:
    """Whether a unit among the coefficients of `tower` may be none in `ring` with this valuation."""
    if not tower.coefficients.is_field():
        return False
    has_a_prime = ring.is_at_a_prime or ring.constants == "Z"
    return bool(valuation or has_a_prime or set(ring.parameters) & set(tower.parameters()))


def named(
    tower: Tower,
    constants: str,
    parameters: Sequence[str],
    work: _native.Work,
    field_parameters: Sequence[str] = (),
) -> _native.Ring:
    variables = [name for name in tower.variables() if name not in (*parameters, *field_parameters)]
    name = _rings.ring_name(constants, parameters, variables, tower.inverted(), field_parameters)
    return _native.Ring(name, work)


def with_function(
    tower: Tower, field: Any, function: Callable[[Any], Any] | None, work: _native.Work
) -> Domain:
    """For a valuation on `field`; None is the trivial one."""
    below, rank = Tower(field), 1 if is_sage_valuation(function) else None
    if not (below.is_shipped() and tower.is_shipped()):
        if not field.has_coerce_map_from(tower.coefficients):
            raise _other_field(tower, field)
        variables = [name for name in tower.variables() if name not in generators(field)]
        ring = _native.Ring(_rings.ring_name("Q", [], variables, tower.inverted()), work)
        if function is None:
            return Domain(ring, _valuation.trivial(), field, on_objects=True)
        kind = SageValuation if is_sage_valuation(function) else Valuation
        return Domain(ring, kind(function, rank=rank), field, on_objects=True)
    ring = named(tower, below.constants(), [], work, parameters_of(tower, below))
    if function is None:
        return Domain(ring, _valuation.trivial(), field)
    return Domain(ring, on_field(function, field, Layout(ring)), field)


def on_field(function: Callable[[Any], Any], field: Any, layout: Layout) -> Valuation:
    """A valuation that is given Sage's elements of `field`, which has the parameters of the ring."""
    writer = Writer(Tower(field), layout, layout.scalars)
    rank = 1 if is_sage_valuation(function) else _valuation.rank_on(layout)
    values = on_fractions(function) if is_sage_valuation(function) else function
    return Valuation(values, lambda it: writer.element([it]), rank)


def on_named_field(function: Any, matrix: Any, reader: _input.Reader) -> Valuation:
    """The same where the ring was given by its name, with a Sage matrix or with None."""
    ring, layout = reader.ring, reader.layout
    if not is_sage_valuation(function):
        given = None if matrix is None else Tower(cover_of(matrix.base_ring()).ring)
        return on_field(function, field_of(ring, given), layout)
    below = Tower(fractions_of(function.domain()))
    names = [name for layer in below.layers for name in layer.names]
    if (
        sorted(names) != sorted(layout.scalars)
        or below.bottom.characteristic() != ring.characteristic
    ):
        raise InputError(f"the valuation is on {below.ring}, which is not the field of {ring.name}")
    # This tests that the field is shipped, and that an algebraic element is the same.
    reader.of_sage(below.ring)
    return on_field(function, below.ring, layout)


def parameters_of(tower: Tower, below: Tower) -> list[str]:
    """Those of the shipped field `below`, which must hold the coefficients of `tower`."""
    layer, other = tower.algebraic(), below.algebraic()
    if (
        not set(tower.parameters()) <= set(below.parameters())
        or tower.bottom.characteristic() != below.bottom.characteristic()
        or (layer and (not other or layer.field() != other.field()))
    ):
        raise _other_field(tower, below.ring)
    return below.parameters()


def _other_field(tower: Tower, field: Any) -> InputError:
    is_below = fractions_of(tower.coefficients).has_coerce_map_from(field)
    return InputError(
        f"the valuation is on {field}, but the coefficients lie in {tower.coefficients}"
        + ("\nhint: extend it, with its method `extension`" if is_below else "")
    )


def at_a_point(tower: Tower, field: Any, point: Any, work: _native.Work) -> Domain:
    """The place t = `point` of the shipped field k(t); None is the point at infinity."""
    below = Tower(field)
    ring = named(tower, below.constants(), parameters_of(tower, below), work)
    return Domain(ring, field=field, move=None if point == 0 else Move(field, point, work))


def at_a_prime(
    tower: Tower, below: Tower, p: int, values: Callable[[Any], Any], work: _native.Work
) -> _native.Ring | None:
    """Z or Z[a], localised where a valuation above p is positive; None if that is no valuation ring."""
    constants = _rings.at_prime("Q", p)
    if layer := below.algebraic():
        field = layer.field()
        factors = (g.change_ring(ZZ) for g, _ in field.polynomial().change_ring(GF(p)).factor())
        g = next(g for g in factors if not g(field.gen()) or values(g(field.gen())) > 0)
        second = _rings.polynomial_text([int(c) for c in g], layer.names[0])
        constants = f"{below.constants()}_({_rings.digits(p)}, {second})"
    try:
        return named(tower, constants, [], work)
    except (InputError, LimitError):
        # Dedekind's criterion fails, or the ring is past a limit. The valuation itself still serves.
        work.check()
        return None
