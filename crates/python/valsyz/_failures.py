"""How a failure reaches the user: as a `valsyz.Error`, unless the user's own code raised it."""

import signal
from collections.abc import Callable
from functools import wraps
from traceback import walk_tb
from typing import Any, ParamSpec, TypeVar

from ._errors import Error, InputError, InternalError, LimitError, UnsupportedError

P = ParamSpec("P")
T = TypeVar("T")

# A message quotes at most this many characters of an object.
MOST_QUOTED = 300

# What an exception of Python or of another package says about the call. Any other is an `InputError`.
KINDS: list[tuple[tuple[type[Exception], ...], type[Error], str]] = [
    ((OverflowError, MemoryError, RecursionError), LimitError, "too large for Python or a package"),
    ((NotImplementedError, ImportError), UnsupportedError, "not supported by another package"),
    ((AssertionError,), InternalError, "a check failed"),
]


def shown(thing: object) -> str:
    """For a message. `str` may fail, as it does on an integer of some thousands of digits."""
    try:
        text = str(thing)
    except Exception:  # noqa: BLE001
        return f"<{type(thing).__name__} that cannot be printed>"
    return text if len(text) <= MOST_QUOTED else f"{text[:MOST_QUOTED]}…"


def also(kind: type[Error], other: type[Exception], message: str) -> Error:
    """An error of this kind that `except other` catches too."""
    for base in other.__mro__:
        try:
            return _both(kind, base)(message)
        except Exception:  # noqa: BLE001, S112
            continue  # Not every class can be combined with another.
    return kind(message)


def _both(kind: type[Error], other: type[Exception]) -> type[Error]:
    if issubclass(kind, other):
        return kind
    built_in = next(base for base in other.__mro__ if base.__module__ == "builtins")
    members = {
        "__module__": kind.__module__,
        "__init__": Exception.__init__,
        "__repr__": Exception.__repr__,
        "__str__": Exception.__str__,
        # Saved pickles name `also`.
        "__reduce__": lambda error: (also, (kind, built_in, str(error))),
    }
    return type(kind.__name__, (kind, other), members)


def call_back(function: Callable[..., T], *arguments: Any) -> T:
    """Calls a function of the user's. An exception that has passed this frame is left as it is."""
    return function(*arguments)


def _is_the_users(error: Exception) -> bool:
    """Whether a callback raised it, or a handler of a signal, or the user's filter of warnings."""
    functions = [call_back, *map(signal.getsignal, signal.valid_signals())]
    codes = [getattr(function, "__code__", None) for function in functions]
    passed = [frame.f_code for frame, _ in walk_tb(error.__traceback__)]
    if type(error) is TypeError and passed[-1] is call_back.__code__:
        # The function was not entered, since it does not take this argument.
        passed.pop()
    return isinstance(error, Warning) or any(code in codes for code in passed)


def guarded(function: Callable[P, T]) -> Callable[P, T]:
    """For each public function. A foreign exception becomes a `valsyz.Error`, and keeps its class."""

    @wraps(function)
    def within(*arguments: P.args, **keywords: P.kwargs) -> T:
        try:
            return function(*arguments, **keywords)
        except Exception as error:
            if isinstance(error, Error) or _is_the_users(error):
                raise
            kind, words = next(
                ((kind, words) for classes, kind, words in KINDS if isinstance(error, classes)),
                (InputError, "the input cannot be used"),
            )
            message = f"{words}: {type(error).__name__}: {shown(error)}"
            raise also(kind, type(error), message) from error

    return within
