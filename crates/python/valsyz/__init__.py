"""Certified syzygies and saturation over V[X], for any valuation domain V.

>>> import valsyz
>>> valsyz.syzygies([[4, "2*x", "x^2"]], ring="Z_(2)[x]").tolist()
[['-x', '0'], ['2', '-x'], ['0', '2']]

A matrix is a list of rows, a text, a path, a `valsyz.Matrix`, or a matrix of SymPy or Sage. Its
vectors are its columns. An answer is a matrix of SymPy or Sage if the first one given is, and
otherwise a `valsyz.Matrix`. Every failure is a `valsyz.Error`. Each job takes these keywords:

ring             The name of the ring, unless a matrix brings its own.
at               Localises the ring at a prime or a parameter: at=2, at="t", at=("s", "t").
valuation        One of Sage's valuations, or any function from elements to ordered values.
algorithm        "auto", "generic" or "paper".
timeout          Seconds, after which `Timeout` is raised.
progress         A function that is given a `Progress`, at most ten times in a second.
threads          The most threads that work.
max_work_memory  The bytes by which the process may grow.
limits           Other limits on the input, such as {"degree": 10**6}.
"""

import atexit as _atexit

from . import _failures, _jobs, _native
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

__version__ = _native.VERSION

_atexit.register(_native.await_callbacks)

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
]

# Each job of the compiled table has a function of its name.
for _name in sorted(_native.job_names()):
    globals()[_name] = _failures.guarded(getattr(_jobs, _name))
    __all__.append(_name)

# Tracebacks and pickles then name the package, and not the file that holds a class today.
for _name in __all__:
    globals()[_name].__module__ = __name__
