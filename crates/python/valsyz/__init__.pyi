# mypy: disable-error-code="overload-overlap"

from collections.abc import Callable, Mapping
from typing import Any, Literal, Protocol, TypedDict, TypeVar, overload

from typing_extensions import Unpack

from ._errors import (
    Error,
    InputError,
    InputWarning,
    InternalError,
    LimitError,
    Timeout,
    UnsupportedError,
)
from ._fibres import BettiTable, Fibres, Flatness, Hilbert
from ._matrix import Matrix
from ._results import Progress, Trace, Verdict
from ._valuation import RationalFunction

__version__: str
__all__ = [
    "BettiTable",
    "Error",
    "Fibres",
    "Flatness",
    "Hilbert",
    "InputError",
    "InputWarning",
    "InternalError",
    "LimitError",
    "Matrix",
    "Progress",
    "RationalFunction",
    "Timeout",
    "Trace",
    "UnsupportedError",
    "Verdict",
    "betti",
    "certify_saturation",
    "certify_syzygies",
    "eliminate",
    "fibre",
    "flat",
    "groebner_basis",
    "hilbert",
    "initial",
    "intersect",
    "kernel_of_map",
    "modulo",
    "quotient",
    "quotient_by",
    "reduce",
    "resolve",
    "same_span",
    "saturate",
    "saturate_by",
    "solve",
    "syzygies",
    "verify_saturation",
    "verify_syzygies",
]

class _OfSymPy(Protocol):
    def nullspace(self) -> Any: ...

class _OfSage(Protocol):
    def right_kernel(self) -> Any: ...

# What gives a matrix of its own type. Anything else gives a `Matrix`.
_Foreign = TypeVar("_Foreign", bound=_OfSymPy | _OfSage)

class _Options(TypedDict, total=False):
    ring: str | None
    at: object
    valuation: Callable[[Any], object] | None
    algorithm: Literal["auto", "generic", "paper"]
    timeout: float | None
    progress: Callable[[Progress], object] | None
    threads: int | None
    max_work_memory: int | None
    limits: Mapping[str, int] | None

@overload
def syzygies(
    matrix: _Foreign,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[False] = False,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def syzygies(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[False] = False,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def syzygies(
    matrix: _Foreign,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[True],
    **options: Unpack[_Options],
) -> tuple[_Foreign, Trace]: ...
@overload
def syzygies(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[True],
    **options: Unpack[_Options],
) -> tuple[Matrix, Trace]: ...
@overload
def syzygies(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: bool,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def saturate(
    matrix: _Foreign,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[False] = False,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def saturate(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[False] = False,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def saturate(
    matrix: _Foreign,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[True],
    **options: Unpack[_Options],
) -> tuple[_Foreign, Trace]: ...
@overload
def saturate(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: Literal[True],
    **options: Unpack[_Options],
) -> tuple[Matrix, Trace]: ...
@overload
def saturate(
    matrix: object,
    /,
    *,
    short: bool = False,
    generators: bool = False,
    trace: bool,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def saturate_by(a: _Foreign, ideal: object, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def saturate_by(a: object, ideal: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def solve(a: _Foreign, b: object, /, **options: Unpack[_Options]) -> _Foreign | None: ...
@overload
def solve(a: object, b: object, /, **options: Unpack[_Options]) -> Matrix | None: ...
@overload
def modulo(a: _Foreign, b: object, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def modulo(a: object, b: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def quotient_by(a: _Foreign, ideal: object, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def quotient_by(a: object, ideal: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def intersect(a: _Foreign, b: object, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def intersect(a: object, b: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def quotient(a: _Foreign, b: object, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def quotient(a: object, b: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def reduce(
    a: _Foreign,
    b: object,
    /,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def reduce(
    a: object,
    b: object,
    /,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def groebner_basis(
    matrix: _Foreign,
    /,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def groebner_basis(
    matrix: object,
    /,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def eliminate(
    matrix: _Foreign,
    /,
    variables: object,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def eliminate(
    matrix: object,
    /,
    variables: object,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def fibre(matrix: _Foreign, /, **options: Unpack[_Options]) -> _Foreign: ...
@overload
def fibre(matrix: object, /, **options: Unpack[_Options]) -> Matrix: ...
@overload
def initial(
    matrix: _Foreign,
    /,
    weights: object = None,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> _Foreign: ...
@overload
def initial(
    matrix: object,
    /,
    weights: object = None,
    *,
    order: str | None = None,
    position_first: bool | None = None,
    **options: Unpack[_Options],
) -> Matrix: ...
@overload
def resolve(
    matrix: _Foreign, /, *, length: int | None = None, **options: Unpack[_Options]
) -> list[_Foreign]: ...
@overload
def resolve(
    matrix: object, /, *, length: int | None = None, **options: Unpack[_Options]
) -> list[Matrix]: ...
@overload
def kernel_of_map(
    map: _Foreign, source: object, target: object, /, **options: Unpack[_Options]
) -> tuple[_Foreign, _Foreign] | None: ...
@overload
def kernel_of_map(
    map: object, source: object, target: object, /, **options: Unpack[_Options]
) -> tuple[Matrix, Matrix] | None: ...
def verify_syzygies(matrix: object, answer: object, /, **options: Unpack[_Options]) -> Verdict: ...
def verify_saturation(
    matrix: object, answer: object, /, **options: Unpack[_Options]
) -> Verdict: ...
def certify_syzygies(matrix: object, basis: object, /, **options: Unpack[_Options]) -> Verdict: ...
def certify_saturation(
    matrix: object, basis: object, /, **options: Unpack[_Options]
) -> Verdict: ...
def same_span(a: object, b: object, /, **options: Unpack[_Options]) -> bool: ...
def flat(matrix: object, /, **options: Unpack[_Options]) -> Flatness: ...
def hilbert(matrix: object, /, **options: Unpack[_Options]) -> Fibres[Hilbert]: ...
def betti(matrix: object, /, **options: Unpack[_Options]) -> Fibres[BettiTable]: ...
