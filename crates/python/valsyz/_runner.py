"""The way into the compiled part, for matrices that are already over one of its rings."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._results import Trace
from ._valuation import Valuation

if TYPE_CHECKING:
    from ._sage.places import Move

# The answers of these jobs lie over the residue field.
OF_RESIDUES = ("fibre", "initial")


class Answer(NamedTuple):
    matrices: list[Any]
    holds: bool
    fault: str | None
    trace: Trace | None
    # Those of `flat`, `hilbert` and `betti`.
    numbers: Mapping[str, Any]

    @staticmethod
    def of(found: _native.Found) -> "Answer":
        data = found.trace
        trace = (
            Trace(tuple(map(dict, data["rounds"])), data["svg"], data["table"]) if data else None
        )
        return Answer(found.matrices, found.holds, found.fault, trace, found.numbers or {})

    def mapped(self, image: Callable[[Any], Any]) -> "Answer":
        return self._replace(matrices=list(map(image, self.matrices)))


class Runner(NamedTuple):
    """`valuation` replaces that of the matrices' ring. With `move` a job is done at another place."""

    work: _native.Work
    valuation: Valuation | None = None
    move: "Move | None" = None

    def run(self, job: str, matrices: list[_native.Matrix]) -> Answer:
        if self.valuation:
            return Answer.of(_native.run_with_valuation(job, matrices, self.valuation, self.work))
        if self.move is None:
            return Answer.of(_native.run(job, matrices, self.work))
        answer = Answer.of(_native.run(job, list(map(self.move.there, matrices)), self.work))
        return answer if job in OF_RESIDUES else answer.mapped(self.move.back)

    def ask(self, job: str, *matrices: _native.Matrix) -> Answer:
        """Runs a job that only serves the one that was called, and so has none of its options."""
        return self._replace(work=self.work.auxiliary()).run(job, list(matrices))
