"""The keywords that every job takes, and those of some."""

import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, NamedTuple

from . import _native
from ._errors import InputError
from ._failures import call_back, shown
from ._input import encodable
from ._objects import is_from_sage, is_instance
from ._results import Progress
from ._weights import weight_texts

# As many as the command takes.
MOST_THREADS = 1024
MOST_LENGTH = 2**32 - 1
MOST_AMOUNT = 2**64 - 1


@dataclass(frozen=True)
class Options:
    """They are described in the documentation of the package."""

    ring: str | None = None
    at: Any = None
    valuation: Callable[[Any], Any] | None = None
    algorithm: str = "auto"
    timeout: float | None = None
    progress: Callable[[Progress], object] | None = None
    threads: int | None = None
    max_work_memory: int | None = None
    limits: Mapping[str, int] | None = None

    @staticmethod
    def of(keywords: Mapping[str, Any]) -> "Options":
        known = [field.name for field in fields(Options)]
        for name in keywords:
            if name not in known:
                raise InputError(f"unknown option `{name}`; use one of {', '.join(known)}")
        options = Options(**keywords)
        _require(isinstance(options.ring, str | None), "ring must be a name, such as 'Z_(2)[x]'")
        _require(isinstance(options.algorithm, str), "algorithm must be a name, such as 'generic'")
        _require(isinstance(options.limits, Mapping | None), "limits must be a dictionary")
        for name in ("valuation", "progress"):
            _require(
                keywords.get(name) is None or callable(keywords[name]), f"{name} must be a function"
            )
        _require(options.at is None or options.valuation is None, "give at or valuation, not both")
        if options.valuation is None or is_from_sage(options.valuation):
            return options
        return replace(options, valuation=partial(call_back, options.valuation))

    def is_ring_chosen(self) -> bool:
        """Whether the ring is another than that which the matrices bring."""
        return any(option is not None for option in (self.ring, self.at, self.valuation))

    def work(
        self, short: bool = False, trace: bool = False, generators: bool = False
    ) -> _native.Work:
        listener, limits = self.progress, (self.limits or {}).items()
        return _native.Work(
            algorithm=encodable(self.algorithm),
            short=bool(short),
            generators=bool(generators),
            trace=bool(trace),
            threads=None
            if self.threads is None
            else _whole("threads", self.threads, 1, MOST_THREADS),
            timeout=None if self.timeout is None else _seconds(self.timeout),
            progress=None if listener is None else lambda *it: call_back(listener, Progress(*it)),
            max_work_memory=(
                None
                if self.max_work_memory is None
                else _whole("max_work_memory", self.max_work_memory)
            ),
            limits={
                encodable(shown(name)): _whole(f"the limit `{shown(name)}`", n)
                for name, n in limits
            },
        )


class Own(NamedTuple):
    """The arguments that only some jobs have, as the user gave them."""

    order: Any = None
    position_first: Any = None
    variables: list[str] | None = None
    length: Any = None
    weights: Any = None

    def added_to(self, work: _native.Work) -> _native.Work:
        _require(isinstance(self.order, str | None), "order must be a name, such as 'lex'")
        _require(self.position_first in (None, True, False), "position_first must be True or False")
        return work.with_own(
            order=None if self.order is None else encodable(self.order),
            position_first=None if self.position_first is None else bool(self.position_first),
            variables=self.variables,
            length=None if self.length is None else _whole("length", self.length, 1, MOST_LENGTH),
            weights=None if self.weights is None else weight_texts(self.weights),
        )


def names_of(variables: Any) -> list[str]:
    """From names or generators, from one of those, or from a text with commas between the names."""
    if isinstance(variables, str):
        variables = [name.strip() for name in variables.split(",")]
    # Sage's polynomials are iterable, over their terms.
    elif not isinstance(variables, Iterable) or is_instance(
        variables, "sage.structure.element", "RingElement"
    ):
        variables = [variables]
    return [encodable(_name(variable)) for variable in variables]


def _name(variable: Any) -> str:
    if not is_from_sage(variable):
        return str(variable)
    from ._sage.covers import generator_name

    return generator_name(variable) or str(variable)


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise InputError(message)


def _whole(name: str, given: Any, least: int = 0, most: int = MOST_AMOUNT) -> int:
    try:
        number = operator.index(given)
    except TypeError:
        number = least - 1
    _require(least <= number <= most, f"{name} must be a whole number from {least} to {most}")
    return number


def _seconds(given: Any) -> float:
    try:
        seconds = -1.0 if isinstance(given, str) else float(given)
    except (TypeError, ValueError, OverflowError):
        seconds = -1.0
    _require(seconds >= 0, "timeout must be a number of seconds, and not negative")
    return seconds
