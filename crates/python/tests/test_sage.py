import threading

import passagemath_flint  # noqa: F401
import passagemath_polyhedra  # noqa: F401
import pytest
from passagemath_singular import (
    GF,
    QQ,
    RR,
    ZZ,
    FunctionField,
    GaussValuation,
    LaurentPolynomialRing,
    NumberField,
    PolynomialRing,
    Zmod,
    matrix,
    polygen,
    prod,
    set_random_seed,
    vector,
)

import valsyz

z = polygen(QQ, "z")
GAUSS = NumberField(z**2 + 1, "i")
# Z[a] is no valuation ring at 2, so valsyz ships no such domain.
EISENSTEIN = NumberField(z**2 + 3, "a")
LINE = FunctionField(QQ, "t")
i, a, t = GAUSS.gen(), EISENSTEIN.gen(), LINE.gen()


def elliptic(k):
    line = FunctionField(k, "t")
    return line.extension(polygen(line, "y") ** 2 - line.gen() ** 3 - line.gen(), "y")


def above_zero(curve):
    line = curve.base_field()
    return line.valuation(line.gen()).extensions(curve)[0]


def uneven(ring, scalars, rows, columns, degree=2, seed=0):
    """Each coefficient is a small number times a few of `scalars`."""
    set_random_seed(seed)

    def coefficient():
        chosen = (scalars[ZZ.random_element(len(scalars))] for _ in range(ZZ.random_element(4)))
        return ZZ.random_element(-9, 10) * prod(chosen)

    def entry(*_):
        return sum(coefficient() * ring.gen() ** k for k in range(degree + 1))

    return matrix(ring, rows, columns, entry)


def is_a_basis(given, basis, valuation):
    """Judged by Sage alone. Syzygies of the right number are a basis if their maximal minors have no
    common factor over K[x], and one of these is primitive."""
    ring = basis.base_ring().change_ring(basis.base_ring().base_ring().fraction_field())
    given, basis = given.change_ring(ring), basis.change_ring(ring)
    rank, minors = basis.ncols(), basis.minors(basis.ncols())

    def least(polynomials):
        return min(valuation(c) for f in polynomials for c in f.coefficients())

    common = ring.zero()
    for minor in minors:
        common = common if common.degree() == 0 else common.gcd(minor)
    return (
        (given * basis).is_zero()
        and rank == given.ncols() - given.nrows()
        and any(given.minors(given.nrows()))
        and least(basis.list()) == least(minors) == 0
        and common.degree() == 0
    )


def test_the_calls_of_the_manual():
    x = polygen(ZZ, "x")
    given = matrix([[4, 2 * x, x**2]])
    for options in [
        {},
        {"at": ZZ(2)},
        {"valuation": QQ.valuation(2)},
        {"valuation": ZZ.valuation(2)},
    ]:
        basis = valsyz.syzygies(given, **options)
        assert basis.base_ring() is x.parent()
        assert is_a_basis(given, basis, QQ.valuation(2))
    assert valsyz.solve(matrix([[3 + 0 * x]]), [[x]]) is None
    assert valsyz.solve(matrix([[3 + 0 * x]]), [["x"]], at=2) == matrix(QQ["x"], [[x / 3]])
    assert given * valsyz.solve(given, vector([4 * x])) == 4 * x
    assert valsyz.fibre(given, at=2) == matrix(GF(2)["x"], [[0, 0, x**2]])
    assert valsyz.syzygies(given, ring="GF(3)[x]").base_ring() is GF(3)["x"]
    assert valsyz.syzygies(given.sparse_matrix()).is_sparse()
    assert valsyz.syzygies(matrix(x.parent(), 0, 2)) == 1
    assert valsyz.syzygies([[2, x]], ring="Z[x]") == valsyz.syzygies([[2, "x"]], ring="Z[x]")


def own_rings():
    fields = [QQ, GF(7), Zmod(7), GF(2**127 - 1), GF(9, "a"), GF(2**70, "a"), GAUSS]
    fields += [
        QQ["t"].fraction_field(),
        GF(7)["t"].fraction_field(),
        ZZ["s,t"].fraction_field(),
        LINE,
    ]
    fields += [GAUSS["t"].fraction_field(), NumberField(2 * z**2 + 1, "b"), elliptic(GF(5))]
    yield from (field["x"] for field in fields)
    yield from (ZZ, QQ, GAUSS, ZZ["x"], QQ["x,y"], QQ["x"]["y"], PolynomialRing(GF(7), "x", 1))
    yield from (LaurentPolynomialRing(ZZ, "x"), LaurentPolynomialRing(QQ, "x,y"))
    yield from (LaurentPolynomialRing(QQ["y"], "x"), LINE["x,y"])


@pytest.mark.parametrize("ring", list(own_rings()), ids=str)
def test_a_matrix_is_taken_over_its_own_ring(ring):
    names = [ring(it) for it in ring.gens_dict_recursive().values()]
    f, g = sum(names) + 1, prod(it**2 + 3 for it in names) * 5**40
    units = [1 / it for it in names if it.is_unit()]
    given = matrix(ring, [[f, g, ring(prod(units)) * f * g]])
    basis = valsyz.syzygies(given)
    assert basis.base_ring() is ring and basis.ncols() >= 2 and (given * basis).is_zero()
    assert valsyz.verify_syzygies(given, basis)
    assert given * valsyz.solve(given, matrix(ring, [[f * f - g]])) == f * f - g


def test_a_field_of_coefficients_has_no_valuation_of_its_own():
    x = polygen(LINE, "x")
    assert valsyz.same_span(matrix([[t * x]]), [[x]])
    assert not valsyz.same_span(matrix([[t * x]]), [[x]], at=t)


def valuations():
    gauss = GaussValuation(QQ["t"], QQ.valuation(2))
    yield GAUSS.valuation(2), [i, 1 + i]
    yield GAUSS.valuation(GAUSS.ideal(2 + i)), [i, 2 + i, 2 - i]
    yield EISENSTEIN.valuation(2), [a, 1 + a, 2]
    yield LINE.valuation(t), [t, t + 1]
    yield LINE.valuation(t**2 + 1), [t, t**2 + 1]
    yield LINE.valuation(t - QQ(3) / 2), [t, 2 * t - 3]
    yield LINE.valuation(1 / t), [t, t + 1]
    yield LINE.valuation(gauss), [t, 2]
    yield LINE.valuation(gauss.augmentation(QQ["t"].gen(), QQ(1) / 2)), [t, 2]
    curve = elliptic(GF(5))
    yield above_zero(curve), [curve.gen(), 2]


@pytest.mark.parametrize("valuation, scalars", list(valuations()), ids=str)
def test_a_sage_valuation_gives_a_certified_basis(valuation, scalars):
    given = uneven(valuation.domain()["x"], scalars, 3, 6)
    basis = valsyz.syzygies(given, valuation=valuation)
    assert valsyz.certify_syzygies(given, basis, valuation=valuation)
    assert is_a_basis(given, basis, valuation)
    scaled = basis * valuation.uniformizer()
    assert not valsyz.certify_syzygies(given, scaled, valuation=valuation)


def test_a_function_is_given_the_elements_of_the_field_on_this_thread():
    prime, threads = GAUSS.ideal(2 + i), set()

    def function(element):
        assert element.parent() is GAUSS
        threads.add(threading.current_thread())
        return element.valuation(prime)

    given = uneven(GAUSS["x"], [i, 2 + i, 2 - i], 3, 6)
    assert valsyz.certify_syzygies(given, valsyz.syzygies(given, valuation=function), at=prime)
    assert threads == {threading.current_thread()}


def test_at_takes_primes_and_parameters():
    u, x = QQ["t,x"].gens()
    for at in [u, "t", QQ["t,x"].ideal(u)]:
        assert valsyz.saturate(matrix([[u * x, u * x**2]]), at=at) == matrix([[x]])
    assert valsyz.same_span(matrix([[u * x]]), [[x]], at=u - 1)
    assert not valsyz.same_span(matrix([[(u - 1) * x]]), [[x]], at=u - 1)
    assert valsyz.solve(matrix([[1 + u]]), [[x]], at=u)[0, 0] * (1 + u) == x
    assert valsyz.same_span(matrix([[1 + u * x, 2]]), [[1]], at=(u, 2))
    assert not valsyz.same_span(matrix([[1 + 2 * x, u]]), [[1]], at=(u, 2))

    # A parameter of the field that is not named is a unit.
    s, u = QQ["s,t"].fraction_field().gens()
    x = polygen(s.parent(), "x")
    assert valsyz.same_span(matrix([[s * x]]), [[x]], at=u)
    assert not valsyz.same_span(matrix([[s * x]]), [[x]], at=s)
    assert valsyz.same_span(matrix([[s * u * x]]), [[x]], at=2)
    assert not valsyz.same_span(matrix([[2 * x]]), [[x]], at=2)

    for field, at, element in [
        (GAUSS, 2 + i, 2 + i),
        (GAUSS.maximal_order(), 2, 1 + i),
        (EISENSTEIN, 2, 1 + a),
    ]:
        x = polygen(field, "x")
        given = matrix(x.parent(), [[field(element) * x]])
        assert not valsyz.same_span(given, [[x]], at=at)
        assert valsyz.same_span(valsyz.saturate(given, at=at), [[3 * x]], at=at)


def test_a_valuation_on_a_ring_takes_its_variable_from_the_matrix():
    u, x = QQ["t,x"].gens()
    gauss = GaussValuation(QQ["t"], QQ.valuation(2))
    assert valsyz.same_span(matrix([[(u + 2) * x]]), [[x]], valuation=gauss)
    assert not valsyz.same_span(matrix([[2 * u * x]]), [[x]], valuation=gauss)
    curve = elliptic(QQ)
    basis = valsyz.syzygies(matrix([[u * x, u**2]]), valuation=above_zero(curve))
    assert basis.base_ring() is curve["x"] and above_zero(curve)(basis[1, 0][1]) == 0
    assert valsyz.saturate([["2*x"]], ring="Q[x]", valuation=ZZ.valuation(2)).shape == (1, 1)


def test_matrices_over_different_rings_are_refused():
    x = polygen(ZZ, "x")
    two, one = matrix([[2 + 0 * x]]), matrix(QQ["x"], [[1]])
    for other in [one, valsyz.Matrix([1], "Z_(3)[x]"), "ring: Q[x]\n[1]"]:
        with pytest.raises(valsyz.InputError, match="another is over"):
            valsyz.same_span(two, other)
        assert valsyz.same_span(two, other, at=3) and valsyz.same_span(two, other, ring="Q[x]")
    assert not valsyz.same_span(two, matrix([[1]]))
    assert valsyz.solve([["t"]], matrix(LINE["x"], [[1]])) == 1 / t


def test_a_polynomial_prime_inverts_no_other_variable():
    nested = QQ["x"]["t"]
    for ring in [
        nested,
        QQ["t"]["x"],
        LaurentPolynomialRing(QQ, "t")["x"],
        GF(5)["t"].fraction_field()["x"],
    ]:
        x, u = ring("x"), ring("t")
        for at in [u - 1, 2 * u, u**2 + 2]:
            at = at if ring is nested else at[0]
            assert valsyz.solve(matrix([[x]]), [[1]], at=at) is None
            assert valsyz.solve(matrix([[u + 3]]), [[1]], at=at) is not None
            assert valsyz.solve(matrix(ring, [[at]]), [[1]], at=at) is None
    with pytest.raises(valsyz.InputError, match="coefficients"):
        valsyz.syzygies(matrix([[nested.gen()]]), at=nested("t - x"))


def test_an_answer_with_fractions_keeps_the_layers_and_the_order():
    ring = LaurentPolynomialRing(ZZ, "t")["x"]
    given = matrix(ring, [["3*t*x"]])
    assert given * valsyz.solve(given, [["x^2"]], at=2) == ring.gen() ** 2
    ring = PolynomialRing(ZZ, "x,y", order="lex")
    assert valsyz.solve(matrix(ring, [[3]]), [[1]], at=2).base_ring() is ring.change_ring(QQ)


def test_ideals_and_unusual_rings():
    x, y = QQ["x,y"].gens()
    assert valsyz.saturate_by(x.parent().ideal(x**3, x * y), x.parent().ideal(x, y)) == x
    closure = GF(2).algebraic_closure()
    for given in [
        matrix([[polygen(closure), closure.gen(2)]]),
        matrix(PolynomialRing(QQ, 0, "x"), [[1, 2]]),
    ]:
        assert valsyz.certify_syzygies(given, valsyz.syzygies(given))
    given = matrix(elliptic(QQ)["x"], [[1, 2]])
    with pytest.raises(valsyz.LimitError):
        valsyz.syzygies(given, limits={"dimension": 1})
    with pytest.raises(valsyz.InputError):
        valsyz.solve(given, [["1/0"]])


def test_the_fibre_lies_over_the_residue_field():
    x = polygen(LINE, "x")
    given = matrix([[t * x + (t**2 + 1) * x**2]])
    assert valsyz.fibre(given, valuation=LINE.valuation(t - 2)) == 2 * x + 5 * x**2
    residue = valsyz.fibre(given, valuation=LINE.valuation(t**2 + 1))[0, 0]
    assert residue.degree() == 1 and residue[1] ** 2 == -1
    with pytest.raises(valsyz.InputError, match="outside the ring"):
        valsyz.fibre(given / (t**2 + 1), valuation=LINE.valuation(t**2 + 1))


def test_an_exception_on_objects_comes_back_as_it_is():
    curve, mine, calls = elliptic(GF(5)), ArithmeticError("mine"), iter(range(100))

    def failing(element):
        if next(calls, None) is None:
            raise mine
        return above_zero(curve)(element)

    with pytest.raises(ArithmeticError) as raised:
        valsyz.syzygies(uneven(curve["x"], [curve.gen()], 3, 6), valuation=failing)
    assert raised.value is mine


def test_large_integers_and_the_way_from_a_matrix_of_valsyz():
    x = polygen(ZZ, "x")
    assert valsyz.saturate(matrix([[x - 7**20000]]))[0, 0] in (x - 7**20000, 7**20000 - x)
    for ring, text in [
        ("Z[x]", "2*x"),
        ("Z[x]", "x/2"),
        ("GF(3, a^2+1)[x,y,1/y]", "a*x/y"),
        ("NumberField(a^3-2)[t]_(t)[x]", "a^2*x/(t+a)"),
        ("Lex(Z_(2), t)[x]", "x/(2+t)"),
    ]:
        own = valsyz.Matrix([[text]], ring)
        assert valsyz.Matrix(own.to_sage(), ring) == own


@pytest.mark.parametrize(
    "ring, options, words",
    [
        (RR["x"], {}, "not exact"),
        (Zmod(4)["x"], {"at": 4}, "prime"),
        (GAUSS.maximal_order()["x"], {}, "at="),
        (GAUSS["x"], {"at": 5}, "lies in 2"),
        (GAUSS["x"], {"valuation": QQ.valuation(2)}, "extend"),
        (GF(5)["x"], {"valuation": QQ.valuation(2)}, "size 5$"),
        (GF(5)["x"], {"ring": "Q[x]"}, "modulo 5"),
        (GAUSS["x"], {"ring": "NumberField(i^2+2)[x]"}, "not the algebraic element"),
        (ZZ["x"], {"at": 6}, "prime"),
        (ZZ["x"], {"at": 2.5}, "neither"),
        (ZZ["x"], {"at": QQ.valuation(2)}, "valuation="),
        (QQ["t"]["x"], {"at": QQ["t"].gen() ** 2 - 1}, "not a prime"),
        (QQ["x"]["x"], {}, "twice"),
        (elliptic(QQ)["t"], {}, "twice"),
    ],
    ids=str,
)
def test_what_cannot_be_done_is_refused(ring, options, words):
    with pytest.raises(valsyz.Error, match=words):
        valsyz.syzygies(matrix(ring, [[1, ring.gen()]]), **options)
