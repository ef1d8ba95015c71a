"""Quotient rings, local rings and rational functions, by their names."""

import pickle
import warnings
from fractions import Fraction

import flint
import pytest
import sympy

import valsyz
from valsyz import InputError, InputWarning, Matrix, UnsupportedError, same_span, solve, syzygies

NAMED = [
    ("Z[x,y]", ["2*x", "x*y+3", "6"]),
    ("Z/4[u]", ["2*u", "u^2+2"]),
    ("Q[u,v]/(u*v)", ["u", "u+v"]),
    ("Z[x,1/x]/(x^3-1)", ["x-1", "3/x"]),
    ("Z_(3)[x,y]/(x*y-3)", ["x", "3"]),
    ("Q[x,y]_(x,y)", ["x/(1+y)", "y+x^2"]),
    ("Z_(3)[T]_(3,T)", ["3/(T^2+T+1)", "T"]),
    ("Z_(3)[x,y]_(3,x,y)/(x*y-3)", ["x/(2+y)", "3"]),
    ("Q(m,k,c)[s]", ["m*s^2+c*s+k", "1/m"]),
    ("GF(7)(t)[x]", ["x/t", "x^2+t"]),
    ("Q(t)[s]_(s)[x]", ["s/t", "x*t+s"]),
    ("NumberField(a^2+1)(t)[x]/(x^2-t*a)", ["x-t", "a/t"]),
]


def adic(p):
    def order(n):
        return 0 if n % p else 1 + order(n // p)

    return lambda a: order(a.numerator) - order(a.denominator)


@pytest.mark.parametrize("ring, entries", NAMED)
def test_a_matrix_keeps_its_ring(ring, entries):
    given = Matrix(entries, ring)
    found = syzygies(given)
    assert given.ring == found.ring == ring and valsyz.verify_syzygies(given, found)
    for matrix in (given, found):
        assert pickle.loads(pickle.dumps(matrix)) == Matrix(str(matrix)) == matrix
        assert Matrix(matrix.to_sympy(), ring) == matrix
        assert matrix._repr_latex_()
    assert syzygies(given.to_sympy(), ring=ring) == found.to_sympy()


def test_two_spellings_of_a_relation_name_one_ring():
    assert same_span("ring: Q[x]/((x+1)^2)\n[x]", Matrix([1], "Q[x]/(x^2+2*x+1)"))
    with pytest.raises(InputError, match="another is over"):
        same_span(Matrix(["x"], "Q[x]/(x^2)"), Matrix(["x"], "Q[x]/(x^3)"))


def test_a_length_ends_a_resolution():
    assert [it.tolist() for it in valsyz.resolve([2], ring="Z/4", length=3)] == [[["2"]]] * 3
    assert len(valsyz.resolve(["x", "y", 2], ring="Z[x,y]")) == 3
    assert len(valsyz.resolve(["x", "y", 2], ring="Z[x,y]", length=2)) == 2
    with pytest.raises(UnsupportedError, match="length="):
        valsyz.resolve([2], ring="Z/4")
    for length in (0, -1, 2.0, "2", 2**70):
        with pytest.raises(InputError, match="length must be"):
            valsyz.resolve([2], ring="Z/4", length=length)
    with pytest.raises(InputError, match="unknown option"):
        syzygies([2], ring="Z/4", length=1)


def test_a_parameter_that_looks_algebraic_gets_one_warning():
    with pytest.warns(InputWarning, match="transcendental") as caught:
        given = Matrix(["i^2+1"], "Q(i)[x]")
    assert [it.filename for it in caught] == [__file__]
    with pytest.warns(InputWarning, match="transcendental"):
        syzygies("ring: Q(i)[x]\n[i]")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert same_span(pickle.loads(pickle.dumps(given)), [1])


@pytest.mark.parametrize(
    "ring, at, there",
    [
        ("Z[x,y]/(x*y-3)", 3, "Z_(3)[x,y]/(x*y-3)"),
        ("Z/12[u]", 2, "Z_(2)[u]/(12)"),
        ("Q[t,x]/(t*x)", "t", "Q[t]_(t)[x]/(t*x)"),
        ("Q[x,y]_(x,y)", 3, "Z_(3)[x,y]_(3,x,y)"),
        ("Q[t,x]_(t,x)/(t*x)", "t", "Q[t]_(t)[x]_(t,x)/(t*x)"),
        ("Q(t)[s,x]", "s", "Q(t)[s]_(s)[x]"),
        ("Q(t,s)[x]", "s", "Q(t)[s]_(s)[x]"),
        ("Q(t)[x]", ("t", 2), "Lex(Z_(2), t)[x]"),
        ("Z_(3)[x]_(3,x)/(9)", 3, "Z_(3)[x]_(3,x)/(9)"),
    ],
)
def test_at_keeps_the_rest_of_the_ring(ring, at, there):
    assert syzygies([1], ring=ring, at=at).ring == there
    assert syzygies(Matrix([1], ring), at=at).ring == there


def test_a_valuation_works_over_a_quotient():
    for ring, named, entries in [
        ("Z[x,y]/(x*y-3)", "Z_(3)[x,y]/(x*y-3)", ["x", 3]),
        ("Z/18[x]", "Z_(3)[x]/(18)", ["2*x", 3]),
    ]:
        found = syzygies(entries, ring=ring, valuation=adic(3))
        assert found.shape[1] and valsyz.verify_syzygies(entries, found.tolist(), ring=named)
        assert valsyz.verify_syzygies(entries, found, valuation=adic(3))
        assert not same_span(entries, [1], ring=ring, valuation=adic(3))
    cusp = valsyz.eliminate([3], "t", ring="Q[t,u,v]/(u-t^2, v-t^3)", valuation=adic(3))
    assert cusp.ring == "Q[u,v]/(u^3-v^2)" and same_span(cusp, [3], valuation=adic(3))
    with pytest.raises(InputError, match="relation"):
        syzygies(["x"], ring="Q[x]/(x-1/3)", valuation=adic(3))


def test_a_valuation_is_given_the_parameters_of_the_field():
    def at_t(f):
        assert f.names == ("s", "t")
        return min(j for _, j in f.numerator) - min(j for _, j in f.denominator)

    assert same_span(["s*t"], ["t"], ring="Q(s,t)[x]", valuation=at_t)
    assert not same_span(["s*t"], ["s"], ring="Q(s,t)[x]", valuation=at_t)


def test_classes_go_only_where_their_relations_hold():
    given = Matrix(["x"], "Q[x]/(x^4)")
    assert Matrix(given, "Q[x,y]/(x^2)").tolist() == [["x"]]
    assert Matrix([flint.nmod(3, 4), flint.fmpz_mod_ctx(8)(1)], "Z/4[x]").tolist() == [["3", "1"]]
    assert Matrix([sympy.Poly(sympy.Symbol("x"), modulus=3)], "Z_(3)[x]/(3)")[0, 0] == "x"
    for entries, ring in [
        (given, "Q[x]"),
        (given, "Q[x]/(x^5)"),
        (Matrix([2], "Z/4"), "Z/8"),
        (Matrix([1], "GF(2)"), "Z/4"),
        ([flint.nmod(1, 2)], "Z/4"),
        ([sympy.Poly(sympy.Symbol("x"), modulus=2)], "Z/4[x]"),
    ]:
        with pytest.raises(InputError, match="do not lie in"):
            Matrix(entries, ring)


def test_a_local_ring_has_fractions():
    x, y = sympy.symbols("x y")
    assert solve(sympy.Matrix([1 + x]), [y], ring="Q[x,y]_(x,y)") == sympy.Matrix([y / (1 + x)])
    assert solve([3], [Fraction(1, 2)], ring="Z_(3)[T]_(3,T)") is None
    with pytest.raises(UnsupportedError, match="python-flint"):
        Matrix(["1/(1+x)"], "Q[x,y]_(x,y)").to_flint()


@pytest.mark.parametrize(
    "call, kind, words",
    [
        (lambda: syzygies([1], ring="Q[x]/(z)"), InputError, "z"),
        (lambda: syzygies([1], ring="Z[x]/(x/2)"), InputError, "relation"),
        (lambda: syzygies(["1/(x+y)"], ring="Q[x,y]_(x,y)"), InputError, "unit"),
        (lambda: syzygies([1 / sympy.Symbol("x")], ring="Q[x,y]_(x,y)"), InputError, "denominator"),
        (lambda: syzygies([1], ring="Q(t)[x]", at=2), UnsupportedError, "valuation="),
        (lambda: syzygies([1], ring="Q[x,y]_(x,y)", valuation=adic(2)), UnsupportedError, "local"),
        (lambda: valsyz.groebner_basis([1], ring="Q[x,y]_(x,y)"), UnsupportedError, "local"),
        (lambda: valsyz.saturate([2], ring="Z/4[x]"), valsyz.Error, "saturat"),
    ],
)
def test_what_has_no_meaning_is_refused(call, kind, words):
    with pytest.raises(kind, match=words):
        call()
