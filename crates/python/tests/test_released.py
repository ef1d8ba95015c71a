"""Pickles that a release has written open whole, in every later one. The files are never edited."""

import pickle
from pathlib import Path

import valsyz

SECOND = Path(__file__).parent / "released" / "second"


def opened(name):
    return pickle.loads((SECOND / f"{name}.pickle").read_bytes())


def test_matrices_keep_their_rings_and_entries():
    assert [(it.ring, it.shape, it.tolist()) for it in opened("matrices")] == [
        ("Z_(2)[x]", (2, 2), [["4", "2/3*x"], ["0", "x^2-1"]]),
        ("Z[x,1/x]", (1, 2), [["x^-1", "2*x+1"]]),
        ("NumberField(a^2+1)_(5, a-2)[x]", (2, 1), [["a*x+2"], ["5"]]),
        ("Puiseux(GF(3, a^2+1), t)[x]", (1, 2), [["t^(1/2)*a", "x"]]),
        ("Lex(Q, s, t)[x,y,1/y]", (1, 2), [["s/t*x", "y^-2"]]),
        ("Q[x]", (0, 3), []),
    ]


def test_verdicts():
    right, wrong = opened("verdicts")
    assert right == valsyz.Verdict(None)
    assert not wrong and wrong.fault == "vector 1 is not a syzygy"


def test_traces():
    one, several = opened("traces")
    assert [step["delta"] for step in one.rounds] == [1, 1, 0]
    assert "<svg" in one.svg and "delta" in repr(one)
    assert several == valsyz.saturate(["x^2+2*y^2", "x*y"], ring="Z_(2)[x,y]", trace=True)[1]


def test_records():
    assert opened("records") == [
        valsyz.Progress("kernel", 3, None),
        valsyz.RationalFunction(("s", "t"), {(1, 0): 2}, {(0, 0): 1, (0, 1): -1}),
    ]


def test_errors():
    *named, no_such_entry = opened("errors")
    kinds = "Error InputError UnsupportedError LimitError Timeout InternalError InputWarning"
    assert [type(it) for it in named] == [getattr(valsyz, name) for name in kinds.split()]
    assert {str(it) for it in named} == {"the reason"}
    assert isinstance(no_such_entry, valsyz.InputError) and isinstance(no_such_entry, IndexError)
