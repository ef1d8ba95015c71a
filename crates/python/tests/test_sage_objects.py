"""Sage's objects are read with all that they mean, or refused. Sage itself judges the answers."""

import passagemath_flint  # noqa: F401
import pytest
import sympy
from passagemath_singular import (
    AA,
    CDF,
    GF,
    QQ,
    RDF,
    RLF,
    RR,
    ZZ,
    FunctionField,
    InfinitePolynomialRing,
    LaurentPolynomialRing,
    NumberField,
    OrePolynomialRing,
    PolynomialRing,
    PuiseuxSeriesRing,
    QuadraticField,
    QuaternionAlgebra,
    TermOrder,
    matrix,
    polygen,
    set_random_seed,
    span,
    vector,
)
from sage.rings.ring import Field
from sage.structure.element import FieldElement
from sage.structure.richcmp import richcmp

import valsyz
from valsyz import InputError, Matrix, UnsupportedError, same_span, solve, syzygies

z = polygen(QQ, "z")
PLANE = QQ["x,y"]
PLUS, MINUS = (NumberField(z**2 - 2, "a", embedding=RDF(root)) for root in (1.4, -1.4))
GAUSS = NumberField(z**2 + 1, "i")
NINE = GF(9, "a")

LOCAL = ["ds", "neglex", TermOrder("negwdeglex", (1, 2))]
MIXED = [TermOrder("lex", 1) + TermOrder("neglex", 1), TermOrder(matrix([[-1, 1], [0, 1]]))]
GLOBAL = ["lex", "dp", TermOrder("wdeglex", (2, 1)), TermOrder(matrix([[1, 1], [0, -1]]))]


def row(ring, *entries):
    return matrix(ring, [list(entries)])


def verdict(job, *matrices):
    try:
        return job(*matrices)
    except UnsupportedError:
        return "refused"


@pytest.mark.parametrize("order", LOCAL + MIXED + GLOBAL, ids=lambda it: str(it)[:20])
def test_ideals_are_compared_as_sage_does_in_each_term_order(order):
    set_random_seed(1)
    ring = PolynomialRing(GF(7), "x,y", order=order)
    x, y = ring.gens()
    factors = [x, y, 1 + x, 1 + y, 1 + x * y, x + y**2, ring.one(), ring.one()]

    def factor():
        return factors[ZZ.random_element(len(factors))]

    seen = set()
    for _ in range(60):
        generators = [factor() * factor() for _ in range(2)]
        a, b = (ring.ideal([f * factor() for f in generators]) for _ in range(2))
        is_within, is_around = (
            all(not one.reduce(f) for f in other.gens()) for one, other in [(a, b), (b, a)]
        )
        found, solution = verdict(same_span, a, b), verdict(solve, a, b)
        assert found == (is_within and is_around) or (found == "refused" and order in MIXED)
        if isinstance(solution, str):
            assert order in MIXED
        elif solution is None:
            assert not is_within
        else:
            assert row(ring, *a.gens()) * solution == row(ring, *b.gens())
        seen.add(found)
    assert {True, False} <= seen


def test_a_local_order_refuses_what_it_could_change():
    line = PolynomialRing(QQ, "x", 1, order="ds")
    x = line.gen()
    given = row(line, x + x**2, x**2)
    basis = syzygies(given)
    assert basis.base_ring() is line and valsyz.certify_syzygies(given, basis)
    laurent = LaurentPolynomialRing(QQ, "x,y", order="ds")
    whole = given.change_ring(line.change_ring(ZZ))
    for call in [
        lambda: valsyz.groebner_basis(given),
        lambda: valsyz.reduce(row(line, x + x**2), [x]),
        lambda: valsyz.verify_saturation(given, row(line, x**2)),
        lambda: valsyz.verify_syzygies(whole, syzygies(whole) * (1 + whole[0, 0])),
        lambda: valsyz.kernel_of_map(whole[:, :1], [1], ["x^3"]),
        lambda: same_span(row(line, 1 + x), [1], valuation=lambda a: a.valuation(2)),
        lambda: same_span(row(PLANE, 1), row(line, 1 + x)),
        lambda: same_span(row(line["y"], 1 + x), [1]),
        lambda: same_span(row(laurent, 1 + laurent.gen()), [1]),
        lambda: Matrix(whole),
    ]:
        with pytest.raises(valsyz.Error, match="local ring"):
            call()
    assert not same_span(row(line, 1 + x), [1], ring="Q[x]")


def test_an_order_by_which_sage_cannot_compare_is_known_by_its_name():
    for order, expected in [("dp", False), ("ds", True)]:
        ring = PolynomialRing(FunctionField(QQ, "t"), "x,y", order=order)
        assert same_span(row(ring, 1 + ring.gen()), [1]) is expected


def test_an_ideal_of_a_number_field_needs_a_prime():
    five = GAUSS.ideal(5)
    for call in [lambda: same_span(five, GAUSS.ideal(3)), lambda: Matrix(five)]:
        with pytest.raises(UnsupportedError, match="at="):
            call()
    first, second = five.prime_factors()
    assert same_span(five, first, at=first) and not same_span(five, first, at=second)


def test_an_order_is_taken_at_the_primes_where_it_is_maximal():
    i = GAUSS.gen()
    order = GAUSS.order(3 * i)
    ring = order["x"]
    assert same_span(row(ring, 3), [order(3 * i)], at=2)
    assert syzygies(row(ring, 2, order(3 * i)), at=2).base_ring() is ring
    with pytest.raises(UnsupportedError, match="not maximal") as raised:
        same_span(row(ring, 3), [order(3 * i)], at=3)
    assert isinstance(raised.value, TypeError)

    # 2 is the product of three primes here, and this order joins only two of them.
    cubic = NumberField(z**3 - z**2 - 2 * z - 8, "a")
    given = row(cubic.order(cubic.gen()), 1, 2)
    found = [verdict(lambda at=at: syzygies(given, at=at).ncols()) for at in cubic.primes_above(2)]
    assert sorted(map(str, found)) == ["1", "refused", "refused"]


def test_embeddings_are_honoured_or_refused():
    one, root = row(PLUS, 1), row(MINUS, MINUS.gen())
    assert solve(one, root) == solve(one, root, at=2) == -PLUS.gen()
    assert solve(row(GF(81), 1), row(GF(9), GF(9).gen())) == GF(81)(GF(9).gen())
    x, y = PLUS["x,y"].gens()
    for other in [PLUS["y,x"], MINUS["y,x"], QQ["y,x"]]:
        assert solve(row(x.parent(), 1), row(other, other("x + y^2"))) == x + y**2
    for same in [NumberField(z**2 - 2, "a", embedding=AA(2).sqrt()), NumberField(z**2 - 2, "a")]:
        assert solve(one, [same.gen()]) == PLUS.gen()
    named = {"ring": "NumberField(a^2-2)"}
    for call in [
        lambda: solve(one, [MINUS.gen()]),
        lambda: solve(one, root, **named),
        lambda: solve(matrix(PLUS, 1, 0), root, **named),
        lambda: solve(one, row(MINUS["x"], MINUS.gen()), at=2),
        lambda: syzygies(one, valuation=MINUS.valuation(MINUS.ideal(3 + MINUS.gen())), **named),
        lambda: solve(row(QuadraticField(-1, "i", embedding=CDF(0, -1)), 1), [sympy.I]),
    ]:
        with pytest.raises(InputError, match="different numbers"):
            call()
    assert solve(row(QuadraticField(-1, "i"), 1), [sympy.I])[0, 0].imag() == 1


def test_at_does_not_settle_the_role_of_a_name():
    x = polygen(ZZ, "x")
    for first, other in [
        (row(ZZ["x"], x), row(LaurentPolynomialRing(ZZ, "x"), 1)),
        (row(ZZ["x"], x), row(QQ["x"].fraction_field(), 1)),
        (row(ZZ["x"], x), Matrix([1], "Z[x,1/x]")),
        (row(PLUS, 1), row(QQ["a"], QQ["a"].gen())),
    ]:
        with pytest.raises(InputError, match="another is over"):
            same_span(first, other, at=2)
    assert same_span(row(LaurentPolynomialRing(ZZ, "x"), x), row(QQ["x"], 3), at=2)


def test_at_is_exact_and_lies_in_the_ring():
    for given, options in [
        (row(GAUSS, 1), {"at": 2.0}),
        (row(GAUSS, 1), {"at": RR(2)}),
        (row(ZZ, 1), {"at": GF(5)(2)}),
        ([1], {"at": GF(5)(2), "ring": "Z"}),
        (row(PLANE, 1), {"at": GF(5)["x"]([4, 1])}),
    ]:
        with pytest.raises(InputError, match="prime"):
            syzygies(given, **options)


def test_the_generators_of_a_submodule_are_columns():
    x, y = PLANE.gens()
    module = (PLANE**3).submodule([[x, 1, 0], [y, 0, 1]])
    assert same_span(module, matrix([[x, y], [1, 0], [0, 1]]))
    assert not same_span(module, PLANE**3)
    assert syzygies((PLANE**2).submodule([])).ncols() == 0
    given = row(ZZ, 6, 10, 15)
    assert same_span(given.right_kernel(), syzygies(given))
    lattice = span([[2, 4, 6], [0, 3, 3]], ZZ)
    assert span(valsyz.saturate(lattice).columns(), ZZ) == lattice.saturation()


def test_other_modules_are_refused():
    quotient = PLANE**2 / (PLANE**2).submodule([[PLANE.gen(), 1]])
    for given, words in [
        (quotient, "quotient"),
        (quotient.gen(0), "quotient"),
        (quotient.submodule([[1, 0]]), "quotient"),
        (span([[QQ(1) / 2, 1]], ZZ), "denominator"),
        (ZZ**2 / span([[2, 1]], ZZ), "not a matrix"),
        (vector(RDF, [1, 2]), "not exact"),
        (QuaternionAlgebra(-1, -1).maximal_order().unit_ideal(), "QuaternionFractionalIdeal"),
    ]:
        with pytest.raises(valsyz.Error, match=words):
            syzygies(given)


def rings_that_are_refused():
    skew = OrePolynomialRing(NINE, NINE.frobenius_endomorphism(), "s")
    local = PolynomialRing(QQ, "x,y", order="ds")
    for ring in [skew, skew.fraction_field(), QuaternionAlgebra(-1, -1)]:
        yield ring, "no commutative"
    for ring in [RLF, RLF["x"], PuiseuxSeriesRing(QQ, "t"), InfinitePolynomialRing(QQ, "w")]:
        yield ring, "cannot rely"
    yield FunctionField(QQ, "t").maximal_order(), "cannot rely"
    yield RR["z"].quotient(z**2 + 1, "j"), "not exact"
    yield local.quotient(local.gen()), "not global"


@pytest.mark.parametrize("ring, words", list(rings_that_are_refused()), ids=lambda it: str(it)[:30])
@pytest.mark.parametrize("options", [{}, {"valuation": lambda _: 0}])
def test_a_ring_that_is_not_understood_is_refused(ring, words, options):
    with pytest.raises(valsyz.Error, match=words):
        syzygies(row(ring, ring.one(), ring.one()), **options)


@pytest.mark.parametrize(
    "field",
    [
        AA,
        QQ["z"].quotient(z**2 + 1, "j"),
        GAUSS.extension(z**2 - 2, "b"),
        GAUSS.residue_field(GAUSS.ideal(3)),
        NINE.over(GF(3)),
        PolynomialRing(QQ, "s,t", order="ds").fraction_field(),
    ],
    ids=str,
)
def test_the_rarer_exact_fields_are_taken(field):
    x = polygen(field, "x")
    given = row(field["x"], x + field.gen(), x**2)
    basis = syzygies(given)
    assert basis.ncols() == 1 and (given * basis).is_zero()
    assert not same_span(row(field["x"], x), [1])


def test_a_field_that_the_user_has_written_is_taken():
    class Number(FieldElement):
        def __init__(self, parent, value):
            super().__init__(parent)
            self.value = value.value if isinstance(value, Number) else QQ(value)

        def _add_(self, other):
            return self.parent()(self.value + other.value)

        def _mul_(self, other):
            return self.parent()(self.value * other.value)

        def _div_(self, other):
            return self.parent()(self.value / other.value)

        def _richcmp_(self, other, operation):
            return richcmp(self.value, other.value, operation)

    class Numbers(Field):
        Element = Number

        def _coerce_map_from_(self, other):
            return other is ZZ

        def characteristic(self):
            return 0

        def gens(self):
            return ()

        def ngens(self):
            return 0

    field = Numbers(QQ, names=())
    assert solve(row(field, 2), row(field, 3))[0, 0].value == QQ(3) / 2


def test_a_text_over_a_field_of_sage_has_no_decimals():
    line = FunctionField(QQ, "t")
    ring = line.extension(polygen(line, "y") ** 2 - line.gen(), "y")["x"]
    assert solve(row(ring, 1), ["2x^2/3"]) == 2 * ring.gen() ** 2 / 3
    for text in ["0.5*x", "1e-1"]:
        with pytest.raises(InputError, match="integers"):
            solve(row(ring, 1), [text])


def test_the_way_to_sage_ends_with_a_matrix_or_an_error():
    assert Matrix(["a*x"], "GF(7,a-2)[x]").to_sage() == row(GF(7)["x"], 2 * polygen(GF(7)))
    assert Matrix(["a/t"], "GF(7,a-2)[t]_(t)").to_sage()[0, 0] == 2 / polygen(GF(7), "t")
    with pytest.raises(valsyz.LimitError) as raised:
        Matrix(["a^66000"], "GF(5)[a,b,c,d]").to_sage()
    assert isinstance(raised.value, OverflowError)
