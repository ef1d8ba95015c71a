"""Objects of SymPy, python-flint and NumPy are read with all that they mean, or refused."""

import array

import flint
import numpy
import pytest
import sympy
from sympy.abc import a, t, x
from sympy.polys.agca.extensions import FiniteExtension

import valsyz
from valsyz import InputError, Matrix

SEVEN = flint.fmpz_mod_ctx(7)


class Residues(numpy.ndarray):
    """As in the packages that keep a finite field in an array."""


def test_symbols_that_do_not_commute_are_refused():
    p, q = sympy.symbols("p q", commutative=False)
    for matrices in [(sympy.Matrix([[p, q]]), [1]), ([p], [q]), ([p * q - q * p], [0])]:
        with pytest.raises(InputError, match="do not commute"):
            valsyz.same_span(*matrices, ring="Q[p,q]")
    given = sympy.Matrix([[p**2, x * p + 1]])
    basis = valsyz.syzygies(given, ring="Q[p,x]")
    assert basis.cols == 1 and (given * basis).expand().is_zero_matrix


def test_a_symbol_must_be_one_variable():
    for symbol in [sympy.Symbol("x", zero=True), sympy.Symbol("x", infinite=True)]:
        with pytest.raises(InputError, match="no variable"):
            Matrix([symbol], "Q[x]")
    with pytest.raises(InputError, match="two different symbols"):
        valsyz.same_span([x], [sympy.Dummy("x")], ring="Q[x]")


def test_a_variable_named_i_is_not_the_imaginary_unit():
    [product] = Matrix(["I*i"], "NumberField(i^2+1)[I]").to_sympy()
    assert product == sympy.Symbol("I") * sympy.Symbol("i")


def test_the_domain_of_a_poly_counts():
    with pytest.raises(InputError, match="relations"):
        Matrix([sympy.Poly(a * x, x, domain=FiniteExtension(sympy.Poly(a**2)))], "Q[a,x]")
    modular = sympy.Poly(7 * t * x, x, domain=sympy.GF(5)[t])
    assert Matrix([modular], "GF(5)[t,x]") == Matrix(["2*t*x"], "GF(5)[t,x]")
    with pytest.raises(InputError, match="modulo 5"):
        Matrix([modular], "Q[t,x]")
    assert Matrix(
        [sympy.Poly(sympy.I * x)],
        "NumberField(i^2+1)[x]",
    ).shape == (1, 1)


@pytest.mark.parametrize(
    "make",
    [
        flint.fmpz_mat,
        flint.fmpq_mat,
        sympy.zeros,
        lambda *shape: flint.nmod_mat(*shape, 7),
        lambda *shape: flint.fmpz_mod_mat(*shape, SEVEN),
        lambda *shape: numpy.zeros(shape, dtype=int),
    ],
)
@pytest.mark.parametrize("shape", [(0, 4), (4, 0), (2, 3)])
def test_a_matrix_keeps_its_shape(make, shape):
    assert Matrix(make(*shape), "GF(7)").shape == shape


def test_flint_keeps_its_modulus_and_its_names():
    assert Matrix(flint.fmpz_mod_mat([[10, 1]], SEVEN), "GF(7)") == Matrix([3, 1], "GF(7)")
    for ring in ["Z", "GF(5)"]:
        with pytest.raises(InputError, match="modulo 7"):
            Matrix([SEVEN(3)], ring)
    with pytest.raises(InputError, match="twice"):
        Matrix(list(flint.fmpz_mpoly_ctx.get(("x", "x")).gens()), "Z[x]")


def test_arrays_of_exact_numbers_are_read():
    for given in [
        numpy.array([[200, 2]], dtype="uint8"),
        numpy.array(["200", "2"]),
        numpy.array([200, sympy.Integer(2)], dtype=object),
        numpy.ma.array([200, 2]),
        array.array("i", [200, 2]),
        sympy.Array([[200, 2]]),
    ]:
        assert Matrix(given, "Z") == Matrix([200, 2], "Z")


@pytest.mark.parametrize(
    "given",
    [
        numpy.array([[1.0, 2.0]]),
        numpy.array([[1, 2]], dtype="datetime64[ns]"),
        numpy.array([(1, 2)], dtype="i,i"),
        numpy.array([[1, 2]]).view(Residues),
        numpy.ma.array([1, 2], mask=[0, 1]),
        numpy.zeros((2, 0, 3), dtype=int),
        [numpy.timedelta64(1, "ns")],
        memoryview(b"[1, 2]"),
    ],
    ids=["floats", "dates", "records", "subclass", "mask", "three indices", "duration", "text"],
)
def test_integers_that_stand_for_something_else_are_refused(given):
    with pytest.raises(InputError):
        Matrix(given, "Z")
