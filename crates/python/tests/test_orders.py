"""Monomial orders, and elimination. Sage judges the answers over its own rings."""

import passagemath_flint  # noqa: F401
import pytest
import sympy
from passagemath_singular import (
    GF,
    QQ,
    ZZ,
    FunctionField,
    LaurentPolynomialRing,
    PolynomialRing,
    QuadraticField,
    TermOrder,
    matrix,
    polygen,
)

import valsyz
from valsyz import InputError, Matrix, UnsupportedError, eliminate, groebner_basis, reduce

CURVE = Matrix(["x^2 - y", "x*y - 1"], "Q[x,y]")
LEX = Matrix(["y^3 - 1", "x - y^2"], "Q[x,y]")


def paste(ordering):
    return f"ring r = 0, (x, y), {ordering}; ideal I = x2 - y, xy - 1;"


def test_the_keywords_choose_the_order():
    assert groebner_basis(CURVE, order="lex") == LEX != groebner_basis(CURVE)
    assert reduce(CURVE, ["x"], order="lex").tolist() == [["y^2"]]
    line, vector = Matrix([["x^2"], ["y"]], "Q[x,y]"), [[0], ["y"]]
    assert reduce(line, vector).tolist() == [["0"], ["y"]]
    assert reduce(line, vector, position_first=True).tolist() == [["-x^2"], ["0"]]


def test_the_ordering_of_a_paste_holds():
    assert groebner_basis(paste("lp")) == LEX
    assert groebner_basis(CURVE, ring="QQ[x, y, MonomialOrder => Lex]") == LEX
    assert groebner_basis(paste("lp"), ring="Q[x,y]") == LEX
    assert groebner_basis(paste("rp"), order="lex") == LEX
    assert valsyz.syzygies(paste("rp")) == valsyz.syzygies(CURVE)
    with pytest.raises(InputError, match="order="):
        groebner_basis(paste("rp"))
    module = "ring r = 0, (x, y), (C, dp); module M = [x2, y];"
    assert reduce(module, [[0], ["y"]]).tolist() == [["-x^2"], ["0"]]
    assert reduce(module, [[0], ["y"]], position_first=False).tolist() == [["0"], ["y"]]


@pytest.mark.parametrize(
    "order",
    [
        *("degrevlex", "lex", "deglex", "lp", "lex(1),degrevlex(2)"),
        TermOrder("wdeglex", (3, 1, 2)),
        TermOrder("wdegrevlex", (1, 4)) + TermOrder("lex", 1),
    ],
    ids=str,
)
def test_the_term_order_of_a_ring_of_sage_holds(order):
    ring = PolynomialRing(QQ, "x, y, z", order=order)
    x, y, z = ring.gens()
    ideal = ring.ideal(x**2 + y * z - 1, x * y - z**2, y**2 + x)
    basis = groebner_basis(ideal)
    assert basis.base_ring() is ring and set(basis.list()) == set(ideal.groebner_basis())
    f = (x + 2 * y + 3 * z) ** 3
    assert reduce(ideal, [f]).list() == [ideal.reduce(f)]


def test_a_term_order_is_followed_or_refused():
    def basis(ring, **options):
        x, y = map(ring, "xy")
        return Matrix(groebner_basis(matrix([[x**2 - y, x * y - 1]]), **options), "Q[x,y]")

    assert basis(LaurentPolynomialRing(QQ, "x, y", order="lex")) == LEX
    assert basis(PolynomialRing(ZZ, "x, y", order="lex"), at=3) == LEX
    assert basis(QQ["x, y"], order="lex") == LEX
    for ring in PolynomialRing(QQ, "x, y", order="invlex"), QQ["x"]["y"]:
        with pytest.raises(UnsupportedError, match="order="):
            basis(ring)
        assert basis(ring, order="lex") == LEX
    for ring in QQ["t"]["x, y"], QQ["t, x, y"]:
        assert groebner_basis(matrix([[ring("x")]]), at="t").list() == [ring("x")]
    blocks = PolynomialRing(QQ, "t, x, y", order="lex(1),deglex(2)")
    with pytest.raises(UnsupportedError, match="order="):
        groebner_basis(matrix([blocks.gens()]), at="t")


def test_variables_are_given_by_name_or_as_generators():
    cusp, given = Matrix(["u^3 - v^2"], "Q[u,v]"), ["s - t", "u - t^2", "v - s^3"]
    for variables in ["s", "t"], ("t", "s"), "s, t", {"s", "t"}:
        assert eliminate(given, variables, ring="Q[s,t,u,v]") == cusp
    t, u, v = sympy.symbols("t u v", real=True)
    found = eliminate(sympy.Matrix([[u - t**2, v - t**3]]), t, ring="Q[t,u,v]")
    assert found == sympy.Matrix([[u**3 - v**2]])
    t, u, v = GF(7)["t, u, v"].gens()
    found = eliminate(t.parent().ideal(u - t**2, v - t**3), variables=t)
    assert found.base_ring() is GF(7)["u, v"] and found.list() == [u**3 - v**2]
    assert eliminate(CURVE, [], order="lex") == LEX


def curve_field():
    below = FunctionField(QQ, "t")
    return below.extension(polygen(below) ** 2 - below.gen() ** 3 - 1, "w")


@pytest.mark.parametrize(
    "coefficients, options",
    [
        (ZZ, {}),
        (ZZ, {"at": 2}),
        (QQ, {"valuation": lambda c: c.valuation(2)}),
        (QuadraticField(2, "a"), {}),
        (QQ["t"].fraction_field(), {}),
        (QQ["t"].fraction_field(), {"at": QQ["t"].gen() - 1}),
        (curve_field(), {}),
    ],
    ids=str,
)
def test_an_elimination_keeps_the_coefficients_of_sage(coefficients, options):
    s, x = PolynomialRing(coefficients, "s, x").gens()
    c = coefficients.gen()
    found = eliminate(matrix([[s - c, x - s**2]]), [s], **options)
    line = PolynomialRing(coefficients, "x")
    assert found.base_ring() is line and found.list() == [line.gen() - c**2]
    found = eliminate(matrix([[s, s + 1]]), [s, x], **options)
    assert found.base_ring() is coefficients and found.list() == [1]


def test_the_integers_in_several_variables_come_back_to_sage():
    ring = ZZ["x, y"]
    x, y = ring.gens()
    a = matrix([[6 * x, 10 * y, x * y + 3]])
    found = valsyz.syzygies(a)
    assert found.base_ring() is ring and not a * found
    assert valsyz.verify_syzygies(a, found)
    assert Matrix(a).ring == "Z[x,y]" and Matrix(a).to_sage().base_ring() is ring
    assert ring.ideal(groebner_basis(a).list()) == ring.ideal(a.list())


@pytest.mark.parametrize(
    "words, call",
    [
        ("the order `revlex`", lambda: groebner_basis(CURVE, order="revlex")),
        ("3 variables", lambda: groebner_basis(CURVE, order="lex(3)")),
        ("must be a name", lambda: groebner_basis(CURVE, order=TermOrder("lex"))),
        ("True or False", lambda: groebner_basis(CURVE, position_first="yes")),
        ("`z` is no variable", lambda: eliminate(CURVE, "z")),
        ("`None` is no variable", lambda: eliminate(CURVE, None)),
        ("`x\\^2` is no variable", lambda: eliminate(CURVE, polygen(QQ) ** 2)),
        ("unknown option `order`", lambda: valsyz.syzygies(CURVE, order="lex")),
        ("unknown option `position_first`", lambda: valsyz.resolve(CURVE, position_first=True)),
        ("unknown option `variables`", lambda: groebner_basis(CURVE, variables="x")),
    ],
)
def test_a_wrong_order_or_variable_is_refused(words, call):
    with pytest.raises(InputError, match=words):
        call()
