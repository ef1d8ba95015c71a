"""The package's own type of matrix."""

import operator
from collections.abc import Mapping
from typing import Any

from . import _input, _native
from ._errors import InputError, UnsupportedError
from ._failures import guarded, shown
from ._objects import is_of_sage
from ._options import Options
from ._runner import Runner
from ._terms import Layout

# Past this many characters a matrix is cut short where it is shown unasked. Notebooks stall on a
# much longer formula.
MOST_SHOWN = 20_000


class NoSuchEntry(InputError, IndexError):
    """What an index outside a matrix raises."""


class Matrix:
    """An immutable matrix over a ring that valsyz names. Its vectors are its columns.

    It is made from anything that a job takes. `str` gives a problem file, `matrix[i, j]` the text
    of an entry, and a notebook shows it as a formula.
    """

    __slots__ = ("_compiled",)
    _compiled: _native.Matrix

    @guarded
    def __init__(
        self, entries: Any, ring: str | None = None, *, limits: Mapping[str, int] | None = None
    ) -> None:
        work = Options.of({"ring": ring, "limits": limits}).work()
        [source] = _input.opened(entries, _input.Role(), ring is not None, work)
        if ring is None and is_of_sage(source):
            from ._sage.rings import name_of

            named = name_of(source.base_ring(), work)
        else:
            named = _input.named_ring([source], ring, None, work)
            _input.warn_of_names(named, [source], ring)
        self._compiled = _input.Reader(named, work).matrix(source)

    @staticmethod
    def _of(compiled: _native.Matrix) -> "Matrix":
        matrix = Matrix.__new__(Matrix)
        matrix._compiled = compiled
        return matrix

    @property
    def ring(self) -> str:
        """The name of the ring, in its standard spelling."""
        return self._compiled.ring.name

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._compiled.shape

    @guarded
    def __getitem__(self, place: tuple[int, int]) -> str:
        try:
            i, j = (range(n)[operator.index(k)] for n, k in zip(self.shape, place, strict=True))
        except (IndexError, TypeError, ValueError):
            message = f"a matrix of shape {self.shape} has no entry {shown(place)}"
            raise NoSuchEntry(message) from None
        return self._compiled.texts([(i, j)])[0]

    # Otherwise Python would iterate by `__getitem__`, and find nothing.
    __iter__ = None

    @guarded
    def tolist(self) -> list[list[str]]:
        """The rows, with the entries as text."""
        rows, columns = self.shape
        texts = self._compiled.texts([(i, j) for i in range(rows) for j in range(columns)])
        return [texts[i * columns : (i + 1) * columns] for i in range(rows)]

    @guarded
    def transpose(self) -> "Matrix":
        """The matrix whose columns are the rows of this one."""
        return Matrix._of(self._compiled.transpose())

    @guarded
    def format(self, name: str) -> str:
        """A file in a format of the command: text, json, latex, singular, m2, gp, magma or sage."""
        return self._compiled.write(_input.encodable(shown(name)))

    @guarded
    def to_sympy(self) -> Any:
        """The same as a matrix of SymPy."""
        _require("sympy")
        reader = _input.Reader(self._compiled.ring, _native.Work())
        return reader.sympy.matrix(self._compiled.entries(), None, reader.work)

    @guarded
    def to_sage(self) -> Any:
        """The same as a matrix of Sage. A valuation domain becomes its fraction field, unless the
        ring has relations. A local ring has a local term order."""
        _require("sage.matrix.matrix_space")
        from ._sage.answers import Answers

        return Answers(Runner(_native.Work())).matrix(self._compiled)

    @guarded
    def to_flint(self) -> list[list[Any]]:
        """The rows, as polynomials of python-flint in the parameters and the variables."""
        _require("flint")
        from ._flint import rows

        return rows(Layout(self._compiled.ring), self._compiled.entries(), _native.Work())

    def __eq__(self, other: object) -> bool:
        """Equal rings and equal entries. For equal modules, see `same_span`."""
        return (
            self._compiled.equals(other._compiled) if isinstance(other, Matrix) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash((self.ring, self.shape))

    def __str__(self) -> str:
        return self.format("text").rstrip("\n")

    def __repr__(self) -> str:
        text = str(self)
        if len(text) <= MOST_SHOWN:
            return text
        return f"<{self.shape[0]}×{self.shape[1]} over {self.ring}: str gives its {len(text)} characters>"

    def _repr_latex_(self) -> str | None:
        # Without the comment, which would hide all the rest if a notebook joined the lines.
        lines = self.format("latex").splitlines()
        formula = "\n".join(line for line in lines if not line.startswith("%"))
        # KaTeX, which many notebooks use, knows neither a repeated column nor `\mbox`.
        count = self.shape[1]
        formula = formula.replace(f"*{{{count}}}{{c}}", "c" * count).replace("\\mbox{", "\\text{")
        return f"$${formula}$$" if len(formula) <= MOST_SHOWN else None

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (str(self),)


@guarded
def _unpickled(text: str) -> Matrix:
    """Saved pickles name this function. An answer may be past the limits on input."""
    limits = {"file_size": 2**48, "memory": 2**48, "expansion": 2**48}
    counts = dict.fromkeys(("dimension", "degree", "ramification", "prime_bits"), 2**31 - 1)
    work = Options(limits=limits | counts).work()
    [problem] = _input.opened(text, _input.Role(), False, work)
    ring = _input.named_ring([problem], None, None, work)
    return Matrix._of(_input.Reader(ring, work).matrix(problem))


def _require(module: str) -> None:
    try:
        __import__(module)
    except ImportError as error:
        raise UnsupportedError(f"{module.partition('.')[0]} cannot be imported: {error}") from error
