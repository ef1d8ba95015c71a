"""The weights of `initial`, as the texts that the compiled part reads."""

from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from math import isfinite
from numbers import Rational, Real
from typing import Any

from ._errors import InputError
from ._failures import shown
from ._input import encodable
from ._objects import is_from_flint, is_instance


def weight_texts(weights: Any) -> list[str]:
    """From numbers or texts in the order of the variables, or from a text with commas between them."""
    if isinstance(weights, str):
        weights = weights.split(",")
    elif not _is_iterable(weights) or isinstance(weights, (Mapping, AbstractSet, bytes)):
        raise InputError(
            "weights must be a list with a number for each variable, such as [3, '1/2', -1]"
        )
    return [encodable(_text(weight)) for weight in weights]


def _is_iterable(thing: Any) -> bool:
    """The vectors of Sage and SymPy have no `__iter__`, and so are no `Iterable`."""
    try:
        iter(thing)
    except TypeError:
        return False
    return True


def _text(weight: Any) -> str:
    is_of_flint = is_from_flint(weight) and type(weight).__name__ in ("fmpz", "fmpq")
    if isinstance(weight, (str, Rational)) or is_of_flint:
        return shown(weight)
    is_float = isinstance(weight, Real) or is_instance(weight, "sympy", "Float")
    if is_float and isfinite(weight) and not weight - int(weight):
        return shown(int(weight))
    raise InputError(
        f"the weight {shown(weight)} is a {type(weight).__name__}, and no exact rational number\n"
        "hint: write 1/2 as '1/2' or Fraction(1, 2)"
    )
