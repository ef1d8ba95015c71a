"""The kinds of matrix that a job takes."""

import os
import sys
import warnings
from collections.abc import Callable
from functools import cached_property
from itertools import takewhile
from numbers import Rational
from traceback import walk_stack
from typing import TYPE_CHECKING, Any

from . import _native, _rings
from ._errors import InputError, InputWarning
from ._terms import Columns, Entry, Layout, Terms, columns_of, mapped

if TYPE_CHECKING:
    from ._sympy import Translator


def is_of_sage(given: Any) -> bool:
    return _is_instance(given, "sage.structure.element", "Matrix")


def is_of_sympy(given: Any) -> bool:
    return _is_instance(given, "sympy", "MatrixBase")


def _is_instance(thing: Any, module: str, name: str) -> bool:
    """Without importing the module: if it is not loaded, it has made no object."""
    return module in sys.modules and isinstance(thing, getattr(sys.modules[module], name))


def encodable(text: str) -> str:
    """With `?` for each lone surrogate, which the compiled part could not be given."""
    return text.encode(errors="replace").decode()


def opened(given: Any, work: _native.Work) -> Any:
    """A text or a file as a `Problem`, and a `valsyz.Matrix` as its compiled part. One of Sage's
    vectors becomes a column, and one of its ideals a row."""
    if _is_instance(given, "sage.structure.element", "Vector"):
        return given.column()
    if _is_instance(given, "sage.rings.ideal", "Ideal_generic"):
        from ._sage.elements import matrix_over

        return matrix_over(given.ring(), (1, [[generator] for generator in given.gens()]))
    if isinstance(given, os.PathLike):
        try:
            with open(given, "rb") as file:
                given = file.read()
        except OSError as error:
            raise InputError(f"cannot read {os.fspath(given)}: {error.strerror}") from error
    if isinstance(given, str):
        given = given.encode(errors="replace")
    return (
        _native.Problem(given, work)
        if isinstance(given, bytes)
        else getattr(given, "_compiled", given)
    )


def named_rings(sources: list[Any], work: _native.Work) -> list[_native.Ring]:
    """Those that the opened matrices name."""
    found = (
        source.ring if isinstance(source, _native.Matrix) else source.ring(work)
        for source in sources
        if isinstance(source, (_native.Matrix, _native.Problem))
    )
    return [ring for ring in found if ring]


def named_ring(sources: list[Any], name: str | None, at: Any, work: _native.Work) -> _native.Ring:
    """The ring of this name, or else that which the opened matrices name; localised `at`."""
    if name is None:
        rings = named_rings(sources, work)
    else:
        rings = [_native.Ring(encodable(name), work)]
    if not rings:
        raise InputError("no ring is named\nhint: pass one, as in ring='Z_(2)[x]'")
    if at is not None:
        rings = [_rings.localised(ring, _rings.place(at), work) for ring in rings]
    for other in rings:
        if other.name != rings[0].name:
            raise different_rings(rings[0].name, other.name)
    return rings[0]


def different_rings(first: str, other: str) -> InputError:
    return InputError(
        f"one matrix is over {first}, but another is over {other}\n"
        "hint: pass ring= to read both in one ring"
    )


def entries_of(given: Any) -> Columns[Any]:
    """Those of a matrix of Sage or SymPy, or of a list of rows. A flat list is one row."""
    if is_of_sage(given):
        flat, count = given.list(), given.ncols()
        return given.nrows(), [flat[j::count] for j in range(count)]
    if is_of_sympy(given):
        return columns_of(given.tolist(), given.cols)
    rows = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(rows, (list, tuple)):
        raise InputError(
            f"a {type(given).__name__} is not a matrix\n"
            "hint: pass a list of rows, a text, or a matrix of valsyz, SymPy or Sage"
        )
    are_rows = [isinstance(row, (list, tuple)) for row in rows]
    if rows and not any(are_rows):
        return columns_of([rows], len(rows))
    for i, row in enumerate(rows):
        if not are_rows[i]:
            raise InputError(f"row {i} is not a list, as others are")
        if len(row) != len(rows[0]):
            raise InputError(f"row {i} has {len(row)} entries, but row 0 has {len(rows[0])}")
    return columns_of(rows, len(rows[0]) if rows else 0)


def _depth_of_the_user() -> int:
    """The `stacklevel`, from the caller of this, of the first frame outside the package."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe(1)))
    return 1 + len(list(takewhile(lambda name: name.startswith("valsyz._"), modules)))


class Reader:
    """Takes opened matrices into one ring."""

    def __init__(self, ring: _native.Ring, work: _native.Work) -> None:
        self.ring, self.work, self.layout = ring, work, Layout(ring)
        self._of_sage: dict[Any, Callable[[Any], Entry]] = {}

    @cached_property
    def sympy(self) -> "Translator":
        from ._sympy import Translator

        return Translator(self.layout)

    def matrix(self, source: Any) -> _native.Matrix:
        if isinstance(source, _native.Problem):
            matrix, doubts = source.read(self.ring, self.work)
            for doubt in doubts:
                warnings.warn(doubt, InputWarning, stacklevel=_depth_of_the_user())
            return matrix
        if not isinstance(source, _native.Matrix):
            entries = mapped(entries_of(source), self._entry, self.work)
        elif source.ring.name != self.ring.name:
            entries = mapped(source.entries(), self._renaming(source.ring), self.work)
        else:
            return source
        return _native.Matrix(self.ring, entries, self.work)

    def _entry(self, entry: Any) -> str | Entry:
        if isinstance(entry, str):
            return encodable(entry)
        if _is_instance(entry, "sage.structure.element", "Element"):
            return self._sage_reader(entry.parent())(entry)
        if _is_instance(entry, "sympy", "Basic"):
            return self.sympy.entry(entry)
        if type(entry).__module__.startswith("flint."):
            from . import _flint

            return _flint.entry(self.layout, entry)
        if isinstance(entry, Rational):
            term = (self.layout.constant, int(entry.numerator), int(entry.denominator))
            return self.layout.entry([term] if entry else [])
        hint = "\nhint: write 1/2 as '1/2' or Fraction(1, 2)" if isinstance(entry, float) else ""
        raise InputError(f"a {type(entry).__name__} is no exact number or polynomial{hint}")

    def _sage_reader(self, parent: Any) -> Callable[[Any], Entry]:
        if parent not in self._of_sage:
            from ._sage import elements, tower

            self._of_sage[parent] = elements.Reader(tower.Tower(parent), self.layout).entry
        return self._of_sage[parent]

    def _renaming(self, ring: _native.Ring) -> Callable[[Entry], str | Entry]:
        """The way from another ring, name by name."""
        layout, names = self.layout, Layout(ring).names
        layout.require_characteristic(ring.characteristic)
        if ring.generator:
            layout.require_generator(ring.generator, ring.minimal_polynomial)

        def renamed(terms: Terms, steps: int) -> Terms:
            if steps > 1 and layout.place(names[0]) != 0:
                raise InputError(f"a root of {names[0]} does not lie in {self.ring.name}")
            return [(layout.powers(names, powers), c) for powers, c in terms]

        return lambda entry: [
            (renamed(above, n), renamed(below, n), n) for above, below, n in entry
        ]
