"""What `flat`, `hilbert` and `betti` return. The fields have the names of the command's JSON."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from . import _tables
from ._errors import InputError
from ._failures import shown
from ._rings import digits


@dataclass(frozen=True, repr=False)
class Flatness:
    """Whether a module is flat over its coefficients. It is true if so.

    flat        The same, as a bool.
    killed_by   The least scalar that kills the torsion: 1 for a flat module, and None in rank 2 or
                more. Like an entry of a matrix it is a text, or an object of SymPy or Sage.
    primes      Over Z the bad primes, in increasing order. Otherwise None.
    unfactored  Factors of `killed_by` that have resisted factoring. Their primes are bad too.
    """

    flat: bool
    killed_by: Any
    primes: tuple[int, ...] | None
    unfactored: tuple[int, ...]

    def __bool__(self) -> bool:
        return self.flat

    def _facts(self) -> tuple[str, list[tuple[str, str]]]:
        """The verdict, and the label and the text of each line below it."""
        if self.flat:
            return "flat", []
        facts = {
            "killed by": "" if self.killed_by is None else str(self.killed_by),
            "bad primes": ", ".join(map(digits, self.primes or ())),
            "unfactored": ", ".join(map(digits, self.unfactored)),
        }
        return "not flat", [(label, text) for label, text in facts.items() if text]

    def __repr__(self) -> str:
        verdict, facts = self._facts()
        return "\n".join([verdict, *(f"{label}: {text}" for label, text in facts)])

    def _repr_html_(self) -> str:
        verdict, facts = self._facts()
        return _tables.side_by_side({verdict: [(label, [text]) for label, text in facts]})


@dataclass(frozen=True, repr=False)
class Hilbert:
    """The numbers of one fibre, as `hilbert` finds them.

    dimension   The Krull dimension, which is -1 for the module 0.
    degree      The degree, or multiplicity. In dimension 0 it is the dimension as a vector space.
    series      The Hilbert series, as a text in T. Its denominator has 1 - T for each variable.
    numerator   The exponent and the coefficient of each term of its numerator, the lowest first.
    polynomial  The Hilbert polynomial, as a text in d.
    """

    dimension: int
    degree: int
    series: str
    numerator: tuple[tuple[int, int], ...]
    polynomial: str
    _text: str = field(compare=False)

    def _block(self, beside: Sequence["Hilbert"]) -> _tables.Block:
        return [
            ("dimension", [str(self.dimension)]),
            ("degree", [digits(self.degree)]),
            ("series", [self.series]),
            ("polynomial", [self.polynomial]),
        ]

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return _tables.side_by_side({"": self._block([])})


@dataclass(frozen=True, repr=False)
class BettiTable:
    """The graded Betti numbers of one fibre. `table[i, degree]` counts the generators of that degree
    in step i of the minimal resolution. It is printed in column i and row degree - i.

    totals                The rank of each step.
    entries               The triple (i, degree, count) of each number that is not 0.
    regularity            The number of the last row. None for the module 0.
    projective_dimension  The number of the last column. None for the module 0.
    """

    totals: tuple[int, ...]
    entries: tuple[tuple[int, int, int], ...]
    regularity: int | None
    projective_dimension: int | None
    _text: str = field(compare=False)

    def __getitem__(self, place: tuple[int, int]) -> int:
        try:
            i, degree = map(operator.index, place)
        except (TypeError, ValueError):
            message = f"a Betti table takes a step and a degree, as in [1, 2], not {shown(place)}"
            raise InputError(message) from None
        return next((count for *own, count in self.entries if own == [i, degree]), 0)

    # Otherwise Python would iterate by `__getitem__`.
    __iter__ = None

    def _block(self, beside: Sequence["BettiTable"]) -> _tables.Block:
        """With the columns that any of the tables has, and the rows in which any has a number."""
        tables = [self, *beside]
        columns = range(max(len(table.totals) for table in tables))
        rows = sorted({degree - i for table in tables for i, degree, _ in table.entries})
        totals = dict(enumerate(self.totals))
        return [
            ("", [str(i) for i in columns]),
            ("total", [str(totals.get(i, ".")) for i in columns]),
            *((str(row), [str(self[i, row + i] or ".") for i in columns]) for row in rows),
        ]

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return _tables.side_by_side({"": self._block([])})


T = TypeVar("T", Hilbert, BettiTable)


@dataclass(frozen=True, repr=False)
class Fibres(Generic[T]):
    """A result for each fibre. They are shown side by side, with a mark where they differ.

    generic  That of the module over the fraction field.
    special  That of the module over the residue field. None over a field and over Z.
    """

    generic: T
    special: T | None
    _text: str = field(compare=False)

    @property
    def differ(self) -> bool:
        """Whether there are two fibres, with different results."""
        return self.special is not None and self.special != self.generic

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        if self.special is None:
            return self.generic._repr_html_()
        return _tables.side_by_side(
            {
                "generic fibre": self.generic._block([self.special]),
                "special fibre": self.special._block([self.generic]),
            }
        )


def fibres_of(kind: type[T], found: Mapping[str, Any]) -> Fibres[T]:
    """From the dictionaries of the compiled part."""
    generic, special = found["generic"], found["special"]
    return Fibres(kind(**fields_of(generic)), special and kind(**fields_of(special)), found["text"])


def fields_of(found: Mapping[str, Any]) -> dict[str, Any]:
    """A dictionary of the compiled part, as the keywords of one of these immutable classes."""
    return {
        "_text" if name == "text" else name: tuple(value) if isinstance(value, list) else value
        for name, value in found.items()
    }
