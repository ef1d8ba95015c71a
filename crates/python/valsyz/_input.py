"""The kinds of matrix that a job takes."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import takewhile
from numbers import Rational
from traceback import walk_stack
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native, _rings
from ._errors import InputError, InputWarning
from ._objects import (
    entries_of,
    is_from_flint,
    is_from_sage,
    is_instance,
    is_of_sage,
    require_matrix,
)
from ._terms import Columns, Entry, Layout, Terms, mapped

if TYPE_CHECKING:
    from ._sympy import Translator


def encodable(text: str) -> str:
    """With `?` for each lone surrogate, which the compiled part could not be given."""
    return text.encode(errors="replace").decode()


class Role(NamedTuple):
    """What a text is read for. If it is a paste that calls the job, that call gives its operands."""

    job: str = ""
    # None for the only operand.
    operand: int | None = None
    # Whether a valuation makes the ring another than the one that the text is read in.
    has_valuation: bool = False


def opened(given: Any, role: Role, is_ring_chosen: bool, work: _native.Work) -> list[Any]:
    """A text or a file as a `Problem` for each operand that it gives, a `valsyz.Matrix` as its
    compiled part, and an ideal, a module or a vector of Sage as a matrix. `is_ring_chosen` tells
    whether an option says which ring is meant."""
    if is_from_sage(given):
        from ._sage.spans import as_matrix

        given = as_matrix(given, is_ring_chosen)
    if isinstance(given, os.PathLike):
        try:
            with open(given, "rb") as file:
                given = file.read()
        except OSError as error:
            raise InputError(f"cannot read {os.fspath(given)}: {error.strerror}") from error
    if isinstance(given, str):
        given = given.encode(errors="replace")
    if isinstance(given, bytes):
        return _native.Problem.operands(given, role, work)
    compiled = getattr(given, "_compiled", None)
    if isinstance(compiled, _native.Matrix):
        return [compiled]
    require_matrix(given)
    return [given]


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


def warn_of_names(ring: _native.Ring, sources: list[Any], name: str | None) -> None:
    """For a ring such as Q(i), where the user has just spelt it: as this name, or in a text."""
    is_spelt = name is not None or not any(isinstance(it, _native.Matrix) for it in sources)
    if is_spelt and ring.note:
        warnings.warn(ring.note, InputWarning, stacklevel=_depth_of_the_user())


def orders(
    sources: list[Any], name: str | None, work: _native.Work
) -> Iterator[_native.Order | None]:
    """The monomial order that this name of a ring has, or else those that the matrices bring."""
    named = None if name is None else _native.Ring.order_in(encodable(name), work)
    if named is not None:
        yield named
    else:
        yield from (it.order(work) for it in sources if isinstance(it, _native.Problem))


def require_degrees_one(source: Any, name: str | None, work: _native.Work) -> None:
    """Refuses a ring of another system that grades its variables. A name replaces the matrix's ring."""
    if name is not None:
        _native.Ring.require_degrees_one_in(encodable(name), work)
    elif isinstance(source, _native.Problem):
        source.require_degrees_one(work)


def different_rings(first: str, other: str) -> InputError:
    return InputError(
        f"one matrix is over {first}, but another is over {other}\n"
        "hint: the answer depends on the ring. Make both over one, or pass ring= if it holds both"
    )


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
            if is_of_sage(source):
                # Its ring counts even if it has no entries.
                self.of_sage(source.base_ring())
            entries = mapped(entries_of(source), self._entry, self.work)
            self._require_same_root()
        elif source.ring.name != self.ring.name:
            entries = mapped(source.entries(), self._renaming(source.ring), self.work)
            if source.ring.relations:
                row = mapped(source.relations.entries(), self._renaming(source.ring), self.work)
                self._require_zero(row, source.ring.name)
        else:
            return source
        return _native.Matrix(self.ring, entries, self.work)

    def _entry(self, entry: Any) -> str | Entry:
        if isinstance(entry, str):
            return encodable(entry)
        if is_instance(entry, "sage.structure.element", "Element"):
            return self.of_sage(entry.parent())(entry)
        if is_instance(entry, "sympy", "Basic"):
            return self.sympy.entry(entry)
        if is_from_flint(entry):
            from . import _flint

            return _flint.entry(self.layout, entry)
        if isinstance(entry, Rational) and not is_instance(entry, "numpy", "timedelta64"):
            term = (self.layout.constant, int(entry.numerator), int(entry.denominator))
            return self.layout.entry([term] if entry else [])
        hint = "\nhint: write 1/2 as '1/2' or Fraction(1, 2)" if isinstance(entry, float) else ""
        raise InputError(f"a {type(entry).__name__} is no exact number or polynomial{hint}")

    def of_sage(self, parent: Any) -> Callable[[Any], Entry]:
        """The way from a ring of Sage, name by name."""
        if parent not in self._of_sage:
            from ._sage import covers, elements, tower

            cover = covers.cover_of(parent)
            entry = elements.Reader(tower.Tower(cover.ring), self.layout).entry
            if cover.relations:
                self._require_zero((1, [[entry(f)] for f in cover.relations]), str(parent))
            self._of_sage[parent] = lambda element: entry(cover.lift(element))
        return self._of_sage[parent]

    def _require_zero(self, relations: Columns[str | Entry], quotient: str) -> None:
        """The classes of a quotient go only into a ring in which its relations hold."""
        if self.ring.relations:
            row = _native.Matrix(self.ring, relations, self.work)
            if set(_rings.quotient_by(row, self.work).relations) <= set(self.ring.relations):
                return
            nothing = _native.Matrix(self.ring, (1, []), self.work)
            if _native.run("solve", [nothing, row], self.work.auxiliary()).holds:
                return
        raise InputError(
            f"the elements of {quotient} do not lie in {self.ring.name}, which lacks its relations"
        )

    def _require_same_root(self) -> None:
        if self._of_sage and self.ring.generator:
            from ._sage.operands import require_same_root

            is_imaginary_unit = "sympy" in vars(self) and self.sympy.has_imaginary_unit()
            require_same_root(self._of_sage, self.ring.generator, is_imaginary_unit)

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
