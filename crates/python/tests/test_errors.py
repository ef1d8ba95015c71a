"""Only `valsyz.Error` escapes, unless the user's own code raises."""

import pickle
import signal
import warnings
from fractions import Fraction
from pathlib import Path

import flint
import numpy
import pytest
import sympy
from sympy.abc import x

import valsyz
from valsyz import InputError, LimitError, Matrix, UnsupportedError, syzygies

# Python refuses to print so many digits.
HUGE = 10**5000


class Odd(Exception):
    def __init__(self, first, second):
        super().__init__(first)


class Failing:
    def __init__(self, act):
        self.tolist = act


def raising(error):
    def act():
        raise error

    return Failing(act)


@pytest.mark.parametrize(
    "words, call",
    [
        ("does not lie", lambda: Matrix([HUGE * sympy.cos(x)], "Q[x]")),
        ("does not lie", lambda: Matrix([x ** sympy.Rational(1, HUGE)], "Q[x]")),
        ("not an expression", lambda: Matrix([sympy.Eq(x, HUGE)], "Q[x]")),
        ("modulo", lambda: Matrix([flint.fmpz_mod_ctx(HUGE)(3)], "Q")),
        ("neither a prime", lambda: syzygies([1], ring="Z", at=Fraction(HUGE, 3))),
        ("unknown limit", lambda: syzygies([1], ring="Z", limits={HUGE: 1})),
        ("no entry", lambda: Matrix([1], "Z")[HUGE, 0]),
        ("unknown format", lambda: Matrix([1], "Z").format(HUGE)),
    ],
)
def test_a_message_survives_a_huge_integer(words, call):
    with pytest.raises(InputError, match=words):
        call()


@pytest.mark.parametrize(
    "kind, other, call",
    [
        (InputError, TypeError, lambda: syzygies()),
        (InputError, TypeError, lambda: Matrix()),
        (InputError, TypeError, lambda: syzygies([2], ring="Q", valuation=lambda: 0)),
        (InputError, ValueError, lambda: syzygies(Path("a\0b"))),
        (InputError, ValueError, lambda: syzygies([1], ring="Z", short=numpy.zeros(2))),
        (InputError, KeyError, lambda: Matrix(raising(KeyError(HUGE)), "Z")),
        (InputError, OSError, lambda: Matrix(raising(OSError(2, "gone")), "Z")),
        (InputError, Odd, lambda: Matrix(raising(Odd(1, 2)), "Z")),
        (LimitError, MemoryError, lambda: Matrix(raising(MemoryError()), "Z")),
        (LimitError, RecursionError, lambda: Matrix(raising(RecursionError()), "Z")),
        (UnsupportedError, ImportError, lambda: Matrix(raising(ImportError("it")), "Z")),
        (UnsupportedError, UnicodeEncodeError, lambda: Matrix(["ξ"], "Q[ξ,y]").to_flint()),
    ],
)
def test_a_foreign_exception_becomes_an_error_and_keeps_its_class(kind, other, call):
    with pytest.raises(kind) as raised:
        call()
    assert isinstance(raised.value, other) and str(raised.value)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(copy, kind) and str(copy) == str(raised.value)


def test_a_type_error_from_within_a_valuation_is_the_users():
    with pytest.raises(TypeError) as raised:
        syzygies([2], ring="Q", valuation=lambda q: len(q))
    assert type(raised.value) is TypeError


def test_an_exception_from_a_signal_handler_is_raised_as_it_is():
    mine = TimeoutError("mine")

    def handler(*_):
        raise mine

    before = signal.signal(signal.SIGTERM, handler)
    try:
        with pytest.raises(TimeoutError) as raised:
            syzygies(Failing(lambda: signal.raise_signal(signal.SIGTERM)), ring="Z")
    finally:
        signal.signal(signal.SIGTERM, before)
    assert raised.value is mine


def test_a_warning_that_is_made_an_error_stays_a_warning():
    mine = valsyz.InputWarning("mine")
    with warnings.catch_warnings(), pytest.raises(valsyz.InputWarning) as raised:
        warnings.simplefilter("error")
        syzygies(Failing(lambda: warnings.warn(mine, stacklevel=1)), ring="Z")
    assert raised.value is mine


@pytest.mark.parametrize("ring", ["Z_(3)[y]", "NumberField(a^2+1)_(5,a-2)[y]", "Lex(Z_(2),t)[y]"])
def test_the_ring_that_a_hint_names_is_taken(ring):
    with pytest.raises(InputError, match="has a valuation already") as raised:
        syzygies(["y", 1], ring=ring, valuation=lambda _: 0)
    named = str(raised.value).split("'")[1]
    assert syzygies(["y", 1], ring=named, valuation=lambda _: 0).shape == (2, 1)
    assert Matrix(Matrix(["y", 1], ring), named).shape == (1, 2)


def test_what_is_no_matrix_is_not_sent_to_name_a_ring():
    with pytest.raises(InputError, match="not a matrix"):
        syzygies({1: 2})
