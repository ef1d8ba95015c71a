"""What `initial`, `hilbert` and `betti` need beyond the other jobs, over the rings of Sage."""

from typing import Any

from .. import _input, _native
from .._errors import UnsupportedError
from .._options import Own
from .._runner import Runner
from .domains import Domain
from .tower import is_a
from .valuations import is_sage_valuation


def require_initial_forms(ring: Any, chosen: Domain, valuation: Any) -> None:
    """An initial form needs a residue field that valsyz names, and values on the scale of its own."""
    if chosen.valuation:
        raise UnsupportedError(
            f"not supported: an initial module over {ring}: valsyz does not ship this field or "
            "this valuation, and so names no residue field"
        )
    if is_sage_valuation(valuation):
        of_value_one = (
            valuation.p() if is_a(valuation, "pAdicValuation_base") else valuation.uniformizer()
        )
        if valuation(of_value_one) != 1:
            raise UnsupportedError(
                f"not supported: weights for a valuation in which {of_value_one} has a value other than 1\n"
                "hint: scale the valuation and the weights alike"
            )


def on_a_local_line(job: str, source: Any, plain: Domain, work: _native.Work) -> Any:
    """A matrix over k[x], for which `job` has the answer that `source` has over k[x]_(x).

    In valsyz that local ring is a valuation domain, where x is a scalar and has no degree. But its
    units change no initial module for a positive weight, and no Betti number of a graded module.
    """
    if job == "initial" and not work.has_positive_weights:
        raise UnsupportedError("not supported: a weight that is not positive over a local ring")
    if job != "hilbert":
        return source
    runner = Runner(Own(weights=[1]).added_to(work.auxiliary()))
    [tangent_cone] = runner.run(
        "initial", [_input.Reader(plain.ring, work).matrix(source)]
    ).matrices
    return tangent_cone
