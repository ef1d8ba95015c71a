"""Sage's valuations, as functions on a field."""

from collections.abc import Callable, Sequence
from typing import Any

from .._errors import InputError
from .._valuation import Valuation
from .tower import is_a


def is_sage_valuation(thing: Any) -> bool:
    return is_a(thing, "DiscretePseudoValuation")


def on_fractions(valuation: Any) -> Callable[[Any], Any]:
    """One of Sage's valuations, on the fraction field of its domain."""
    ring = valuation.domain()
    if not valuation.is_discrete_valuation():
        raise InputError(f"{valuation} is no valuation: it is infinite at a nonzero element")
    if ring.is_field():
        return valuation  # type: ignore[no-any-return]
    return lambda a: valuation(ring(a * a.denominator())) - valuation(ring(a.denominator()))


class SageValuation(Valuation):
    """On a field that valsyz does not ship. Sage knows how to keep its elements small."""

    def __init__(self, function: Any, rank: int | None) -> None:
        super().__init__(on_fractions(function), rank=rank)
        self.valuation = function

    def propose(self, method: str, arguments: Sequence[Any]) -> Any:
        valuation, value = self.valuation, self.function(arguments[-1])
        if not valuation.domain().is_field():
            return None
        try:
            if method == "associate":
                return valuation.element_with_valuation(value)
            # Sage changes an element by one whose value is above the error.
            step = valuation.value_group().gen()
            return valuation.simplify(arguments[0], error=value - step, force=True)
        except NotImplementedError:
            return None
