"""What the jobs return, apart from matrices."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Verdict:
    """Whether an answer is right. It is true if so, and otherwise `fault` says what is wrong."""

    fault: str | None

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        return "right" if self else f"wrong: {self.fault}"


@dataclass(frozen=True, repr=False)
class Trace:
    """The rounds of a saturation. It prints as a table, and a notebook shows its pivot diagram.

    Each round has the keys that it has in the JSON format. In several variables `svg` is None.
    """

    rounds: tuple[Mapping[str, int | str], ...]
    svg: str | None
    _table: str = field(compare=False)

    def __repr__(self) -> str:
        return self._table.rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class Progress:
    """How far the work has come: `done` steps of a stage, of `total` if that is known."""

    stage: str
    done: int
    total: int | None
