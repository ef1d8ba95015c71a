import flint
import pytest
import sympy
from sympy import I, Rational, sqrt
from sympy.abc import a, s, t, x, y

import valsyz
from valsyz import Matrix


def test_sympy_gives_sympy_with_the_same_symbols():
    z = sympy.Symbol("z", positive=True)
    for kind in (sympy.Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix):
        given = kind([[4, 2 * z, z**2]])
        basis = valsyz.syzygies(given, ring="Z_(2)[z]")
        assert type(basis) is kind and basis.free_symbols == {z}
        assert (given * basis).expand().is_zero_matrix
        assert valsyz.certify_syzygies(given, basis, ring="Z_(2)[z]")
    assert valsyz.syzygies(sympy.zeros(0, 2), ring="Z[x]") == sympy.eye(2)
    assert valsyz.syzygies(sympy.eye(2), ring="Z[x]").shape == (2, 0)
    assert valsyz.fibre(sympy.Matrix([t + z]), ring="Q[t]_(t)[z]") == sympy.Matrix([z])


@pytest.mark.parametrize(
    "ring, expression, text",
    [
        ("Z[x]", (x + 1) ** 3 * (x - 7**9000), "(x+1)^3*(x-7^9000)"),
        ("Q[x,y]", x / 3 - (x * y - Rational(1, 2)) ** 2 / 5, "x/3 - (x*y-1/2)^2/5"),
        ("Z[x,1/x]", (x + 1) ** 2 / x**5 + 1 / x, "(x+1)^2/x^5 + 1/x"),
        ("Q[t]_(t)[x]", (x + 1 / t) / (1 + t / 2) + x / t**2, "(x + 1/t)/(1 + t/2) + x/t^2"),
        ("Lex(Q,s,t)[x,y,1/y]", s * x / (y * t + y * s), "s*x/(t+s)/y"),
        ("Puiseux(Q,t)[x]", sqrt(t) * x + t ** Rational(-2, 3), "t^(1/2)*x + 1/t^(2/3)"),
        ("Puiseux(Q,t)[x]", x / (1 + sqrt(t)) + t, "x/(1 + t^(1/2)) + t"),
        ("NumberField(a^3-2)[t]_(t)[x]", a**7 * x / (t + 2) + a, "4*a*x/(t+2) + a"),
        ("Puiseux(NumberField(a^2-2),t)[x]", a * sqrt(t) + t / (1 + t), "a*t^(1/2) + t/(1+t)"),
    ],
)
def test_expressions_go_in_and_come_back(ring, expression, text):
    matrix = Matrix([[expression]], ring)
    assert matrix == Matrix([[text]], ring) == Matrix(matrix.to_sympy(), ring)
    if "NumberField" not in ring:
        assert sympy.cancel(sympy.together(matrix.to_sympy()[0, 0] - expression)) == 0


def test_the_imaginary_unit_is_a_root_of_its_polynomial():
    given = sympy.Matrix([[2, (1 + I) * x]])
    basis = valsyz.syzygies(given, ring="NumberField(i^2+1)_(2)[x]")
    assert basis.free_symbols == {x} and (given * basis).expand().is_zero_matrix
    assert Matrix(["I"], "NumberField(I^2+1)").to_sympy()[0] is I


@pytest.mark.parametrize(
    "entry",
    [
        *(y, x / 2.0, sqrt(x), sqrt(2), I, 1 / x, 1 / (x + 1), sympy.sin(x), 2**x, x**x),
        *(sympy.oo, sympy.nan, sympy.zoo, sympy.true, sympy.Poly(x, modulus=5)),
        x + sympy.Symbol("x", real=True),
    ],
    ids=str,
)
def test_what_is_outside_the_ring_is_refused(entry):
    with pytest.raises(valsyz.InputError):
        valsyz.syzygies([[1, entry]], ring="Q[x]")


def test_the_limits_hold_for_expressions():
    for entry in [x**10**6, x**10**30, t**10**9 * x, t ** Rational(1, 10**30)]:
        with pytest.raises(valsyz.LimitError):
            Matrix([[entry]], "Puiseux(Q,t)[x]")
    with pytest.raises(valsyz.LimitError, match="bytes"):
        Matrix([[x**100000] * 1000] * 20, "Q[x]")
    assert Matrix([[x**10**6]], "Q[x,y]", limits={"degree": 10**6})[0, 0] == "x^1000000"


def test_a_valuation_is_given_expressions():
    def at_one(f):
        def order(g):
            return min(sympy.Poly(g.subs(t, t + 1), t).monoms())[0]

        return order(sympy.numer(f)) - order(sympy.denom(f))

    given = sympy.Matrix([[(t - 1) ** 2, (t - 1) * x, t * x**2]])
    basis = valsyz.syzygies(given, ring="Q[t]_(t)[x]", valuation=at_one)
    assert valsyz.certify_syzygies(given.subs(t, t + 1), basis.subs(t, t + 1), ring="Q[t]_(t)[x]")


def test_flint_polynomials_go_in_and_come_back():
    large = 2**127 - 1
    u, v = flint.fmpq_mpoly_ctx.get(("x", "y")).gens()
    w, _ = flint.nmod_mpoly_ctx.get(("x", "y"), modulus=7).gens()
    for ring, f, text in [
        ("Z[x]", flint.fmpz_poly([7**9000, 0, -1]), "7^9000 - x^2"),
        ("Q[x]", flint.fmpq_poly([1, 3], 6), "1/6 + x/2"),
        ("GF(7)[x]", flint.nmod_poly([6, 2], 7), "2*x - 1"),
        (f"GF({large})[x]", flint.fmpz_mod_poly_ctx(large)([-1, 2]), "2*x - 1"),
        ("Q[x,y]", u * v**2 / 3 - 1, "x*y^2/3 - 1"),
        ("GF(7)[x,y]", w + 6, "x - 1"),
    ]:
        matrix = Matrix([[f, flint.fmpz(0)]], ring)
        assert matrix == Matrix([[text, 0]], ring)
        assert matrix.to_flint() == [[f, f - f]]
    assert Matrix(flint.fmpz_mat([[1, 2]]), "Z") == Matrix([1, 2], "Z")
    for ring, f in [
        ("Q[x]", flint.nmod_poly([1], 7)),
        ("Q[x,y]", flint.fmpz_poly([0, 1])),
        ("Q[x]", v),
    ]:
        with pytest.raises(valsyz.InputError):
            Matrix([[f]], ring)
    with pytest.raises(valsyz.UnsupportedError):
        Matrix([["x + 1/x"]], "Q[x,1/x]").to_flint()
