"""Sage's quotient rings, local rings and fields of rational functions. Sage judges the answers."""

from itertools import pairwise

import passagemath_flint  # noqa: F401
import pytest
from passagemath_singular import (
    GF,
    QQ,
    ZZ,
    FunctionField,
    LaurentPolynomialRing,
    PolynomialRing,
    QQbar,
    QuadraticField,
    Zmod,
    matrix,
    polygen,
    set_random_seed,
    vector,
)
from sage.libs.singular.function import singular_function

import valsyz
from valsyz import InputError, Matrix, UnsupportedError, same_span, solve, syzygies

SYZ = singular_function("syz")
PARAMETERS = QQ["s,t"].fraction_field()


def row(ring, *entries):
    return matrix(ring, [list(map(ring, entries))])


def quotient(coefficients, names, *relations):
    """Sage may give a matrix an earlier ring that is equal to this one, so tests compare by `==`."""
    ring = coefficients[names]
    return ring.quotient(list(map(ring, relations)), names=names)


def local(coefficients, names):
    return PolynomialRing(coefficients, names.count(",") + 1, names, order="ds")


def as_ideal(columns, relations):
    """The span and the relations, with a new variable for each row."""
    cover, count = columns.base_ring(), columns.nrows()
    ring = PolynomialRing(
        cover.base_ring(), [*cover.variable_names(), *map("e{}".format, range(count))]
    )
    units = ring.gens()[-count:]
    spanned = [sum(ring(f) * e for f, e in zip(column, units)) for column in columns.columns()]
    return ring.ideal(spanned + [ring(f) * e for f in relations for e in units] + [ring.zero()])


@pytest.mark.parametrize(
    "coefficients, relations",
    [
        (QQ, ["x*y"]),
        (GF(4, "a"), ["x^2+a*y", "y^3"]),
        (ZZ, []),
        (ZZ, ["x*y-3"]),
        (ZZ, ["4", "2*x"]),
        (QuadraticField(2, "a"), ["x^2-a*y^2"]),
        (QQ["t"].fraction_field(), ["x*y-t*x"]),
    ],
    ids=str,
)
def test_answers_generate_what_sage_finds_in_the_cover(coefficients, relations):
    set_random_seed(1)
    cover = coefficients["x,y"]
    x, y = cover.gens()
    zero = cover.ideal(list(map(cover, relations)) or [0])
    ring = cover.quotient(zero)
    factors = [x, y, x + y, x - 1, cover(2), y + 3, cover(coefficients.gen())]

    def draw():
        return [factors[ZZ.random_element(7)] * factors[ZZ.random_element(7)] for _ in range(2)]

    def lifted(found):
        assert found.base_ring() == ring
        entries = [f.lift() if relations else f for f in found.list()]
        return matrix(cover, found.nrows(), found.ncols(), entries)

    def ideal(found):
        return cover.ideal(lifted(found).list()) + zero

    for _ in range(5):
        f, g = draw(), draw()
        a, b, i, j = row(ring, *f), row(ring, *g), cover.ideal(f) + zero, cover.ideal(g) + zero
        assert ideal(valsyz.intersect(a, b)) == i.intersection(j)
        assert ideal(valsyz.quotient(a, b)) == i.quotient(j)
        assert ideal(valsyz.groebner_basis(a)) == i
        assert ideal(valsyz.saturate_by(a, [ring(x)])) == i.saturation(cover.ideal(x))[0]
        assert same_span(a, b) == (i == j)
        assert (solve(a, b) is not None) == (i + j == i)
        assert (a * solve(a, a * b.transpose()) - a * b.transpose()).is_zero()
        if all(f):
            expected = matrix(cover, list(SYZ(cover.ideal(f + list(zero.gens()))))).transpose()[:2]
            assert as_ideal(lifted(syzygies(a)), zero.gens()) == as_ideal(expected, zero.gens())
        maps = valsyz.resolve(a, length=3)
        assert all((d * e).is_zero() for d, e in pairwise(maps))


def nilpotents():
    """Each has the annihilator that it generates."""
    yield Zmod(4)(2)
    yield Zmod(10**40)(10**20)
    yield Zmod(9)["x"](3)
    yield Zmod(4)["x,y"](2)
    yield LaurentPolynomialRing(Zmod(4), "x")(2)
    for ring in [QQ["z"], ZZ["z"], Zmod(4)["z"], PARAMETERS["z"], QQbar["z,w"], QQ["u"]["z"]]:
        yield ring.quotient(ring.gen() ** 2).gen()
    dual = quotient(QQ, "z", "z^2")
    yield dual["x"](dual.gen())
    yield dual["x"].quotient("x^3", "w")(dual.gen())
    plane = QQ["x,y"].quotient("y^3")
    yield plane.quotient(plane.gen() ** 2).gen()


@pytest.mark.parametrize("element", list(nilpotents()), ids=lambda it: str(it.parent())[:60])
def test_each_kind_of_quotient_is_taken_and_returned(element):
    ring = element.parent()
    given = row(ring, element)
    found = syzygies(given)
    assert found.base_ring() == ring and found.ncols() == 1 and (given * found).is_zero()
    assert same_span(found, ring.ideal(element)) and same_span(vector(ring, [element]), [element])
    assert not same_span(given, [0]) and solve(given, [1]) is None
    assert [it.base_ring() for it in valsyz.resolve(given, length=2)] == [ring] * 2


def test_a_quotient_has_its_own_names():
    cover = QQ["x,y"]
    x, y = cover.gens()
    assert Matrix(row(cover.quotient(x * y), x)).ring == "Q[x,y]/(x*y)"
    ring = cover.quotient(x**2, names="y,x")
    assert Matrix(row(ring, x)).ring == "Q[y,x]/(y^2)"
    assert same_span(row(ring, x), ["y"]) and same_span(row(ring, x), [x])
    assert same_span(row(ring, x), row(cover, x)) and same_span(row(ring, x), Matrix(row(ring, x)))
    for other in [Matrix(["y"], "Q[y,x]"), row(cover.quotient(y**2, names="y,x"), 1)]:
        with pytest.raises(InputError, match="another is over"):
            same_span(row(ring, x), other)
    for call in [
        lambda: same_span(row(cover, x), [ring.gen()]),
        lambda: same_span(row(cover, x), row(ring, x), at=2),
        lambda: same_span(row(ring, x), "ring: Q[y,x]/(x)\n[y]", at=2),
        lambda: syzygies(row(ring, x), ring="Q[x,y]"),
        lambda: syzygies(row(Zmod(4), 2), ring="Z/8"),
    ]:
        with pytest.raises(InputError, match="relations|another is over"):
            call()


def test_a_quotient_at_a_prime():
    ring = quotient(ZZ, "x,y", "x*y-3")
    given = row(ring, "2*x", 3)
    for options in [
        {"at": 3},
        {"valuation": QQ.valuation(3)},
        {"valuation": lambda a: a.valuation(3)},
    ]:
        found = syzygies(given, **options)
        assert found.base_ring() == ring and (given * found).is_zero()
        assert valsyz.verify_syzygies(given, found, **options)
        assert not valsyz.verify_syzygies(given, 3 * found, **options)
        half = solve(row(ring, 2), [1], **options)
        assert 2 * half == 1 and half.base_ring().base_ring() is QQ
        assert same_span(row(ring, 1), half, **options)
    special = valsyz.fibre(given, at=3).base_ring()
    assert special.base_ring() is GF(3) and special.gen(0) * special.gen(1) == 0


def test_torsion_is_never_lost_to_fractions():
    ring = quotient(ZZ, "x,y", "3*x", "2*x^2-y")
    given = row(ring, "x", "2*y+1", 6)
    for job in (syzygies, valsyz.groebner_basis):
        assert job(given, at=3).base_ring() == ring
    assert valsyz.verify_syzygies(given, syzygies(given, at=3), at=3)
    maps = valsyz.resolve(row(ring, "x", 6), at=3, length=3)
    assert all(valsyz.verify_syzygies(d, e, at=3) for d, e in pairwise(maps))
    assert 2 * solve(row(Zmod(9), 2), [1], at=3) == 1
    with pytest.raises(UnsupportedError, match="torsion"):
        solve(row(ring, 2), [1], at=3)


def test_over_a_field_the_ring_is_the_image_of_the_integral_polynomials():
    ring = quotient(QQ, "x,y", "2*x*y")
    assert same_span(row(ring, "x"), ["x+x*y"], at=2) and same_span(row(ring, 0), ["x*y"], at=2)
    assert same_span(row(quotient(QQ, "x", "2*x^2-x"), "x"), ["2*x^2"], at=2)
    line = quotient(QQ, "x,y", "2*x-y")
    with pytest.raises(InputError, match="such fractions"):
        valsyz.verify_syzygies(row(line, 0), row(line, 1, "x"), at=2)


def test_a_quotient_at_a_variable_or_a_place():
    ring = quotient(QQ, "t,x", "t*x")
    t, x = ring.gens()
    assert syzygies(row(ring, t + t**2), at=t) == x
    assert same_span(row(ring, t + t**2), [t], at="t")
    field = FunctionField(QQ, "t")
    x, y = field["x,y"].gens()
    node = x.parent().quotient(x * y * (field.gen() - 1))
    given = row(node, x * (field.gen() - 1), x * field.gen())
    place = field.valuation(field.gen() - 1)
    found = syzygies(given, valuation=place)
    assert found.base_ring() == node and (given * found).is_zero()
    assert valsyz.verify_syzygies(given, found, valuation=place)
    shifted = quotient(QQ, "t,x", "(t-1)*x")
    assert syzygies(row(shifted, "t^2-t"), at=polygen(QQ, "t") - 1) == shifted.gen(1)


def test_an_elimination_keeps_the_other_relations():
    ring = quotient(ZZ, "t,u,v", "u-t^2", "v-t^3")
    found = valsyz.eliminate(row(ring, "t"), ring.gen())
    u, v = found.base_ring().gens()
    assert u**3 == v**2 and u != 0 and same_span(found, [u, v])
    assert valsyz.eliminate(row(Zmod(4)["x,y"], "x", "x+2*y"), "x").base_ring() is Zmod(4)["y"]
    assert valsyz.eliminate(row(quotient(QQ, "x,y", "x*y"), "y"), "x").base_ring() is QQ["y"]
    diagonal = QQ["x,y"].quotient("x-y")
    with pytest.raises(InputError, match="are equal"):
        valsyz.eliminate(row(diagonal, 0), diagonal.gen())


def test_a_quotient_that_is_a_domain_still_takes_a_valuation_of_its_fractions():
    ring = quotient(QQ, "x,y", "y-x^2")
    parents = set()
    assert same_span(row(ring, "x"), [1], valuation=lambda a: parents.add(a.parent()) or 0)
    assert parents == {ring.fraction_field()} and not same_span(row(ring, "x"), [1])


def test_a_local_order_is_the_local_ring():
    ring = local(QQ, "x,y")
    x, y = ring.gens()
    given = row(ring, x + x**2, x, y)
    assert Matrix(given).ring == "Q[x,y]_(x,y)" and Matrix(given).to_sage() == given
    assert [it.dimensions() for it in valsyz.resolve(given)] == [(1, 2), (2, 1)]
    assert valsyz.verify_syzygies(given, syzygies(given) * (1 + x))
    assert not valsyz.verify_syzygies(given, syzygies(given) * x)
    assert valsyz.kernel_of_map(row(ring, 1), [x], [x + x**2])
    assert solve(row(ring, 1 + x), [y]) == y / (1 + x)
    assert solve(row(ring, 1 + x, x), [1]).base_ring() == ring
    assert solve(given, [1]) is None and same_span(given, Matrix(["x/(1+y)", "y"], "Q[x,y]_(x,y)"))
    assert valsyz.intersect(given, ["x/(1+y)"]).base_ring() == ring


def test_a_local_order_in_one_variable():
    ring = local(QQ, "x")
    x = ring.gen()
    given = row(ring, x + x**2, x**2 - x**3)
    assert syzygies(given).base_ring() == ring and same_span(given, [x])
    assert valsyz.certify_syzygies(given, syzygies(given) * (1 + x))
    assert given * solve(given, [x]) == x
    assert same_span(valsyz.saturate(given), [x])


def test_a_local_order_at_a_prime_has_the_units_of_the_iwasawa_algebra():
    ring = local(ZZ, "T")
    assert same_span(row(ring, "T^2+T+2"), [1], at=3)
    assert not same_span(row(ring, "T+3"), [1], at=3)
    given = row(ring, 6, "T+T^2")
    assert syzygies(given, at=3).base_ring() == ring
    assert valsyz.certify_syzygies(given, syzygies(given, at=3), at=3)
    assert valsyz.certify_saturation(given, valsyz.saturate(given, at=3), at=3)
    assert valsyz.fibre(given, at=3).base_ring().base_ring() is GF(3)
    assert solve(row(ring, "T+2"), [1], at=3) * ring("T+2") == 1


@pytest.mark.parametrize(
    "field", [PARAMETERS, ZZ["s,t"].fraction_field(), GF(9, "a")["s,t"].fraction_field()], ids=str
)
def test_rational_functions_are_a_named_field(field):
    ring = field["x,y"]
    given = row(ring, "s*x+1/t", "y^2-s", "x*y-t")
    assert Matrix(given).ring.endswith("(s,t)[x,y]") and same_span(given, Matrix(given))
    found = syzygies(given)
    assert found.base_ring() == ring and (given * found).is_zero()
    assert valsyz.groebner_basis(given[:, :2]).list() == [ring("x+1/(s*t)"), ring("y^2-s")]
    special = valsyz.fibre(row(ring, "s*x+t*y"), at="s")
    assert special.list() == [special.base_ring()("t*y")]


@pytest.mark.parametrize(
    "ring, entries, options",
    [
        ("Z/4", [2, 3], {}),
        ("Z/4[u,1/u]", ["2/u"], {}),
        ("Z[x]/(2*x)", ["x"], {}),
        ("Q[u,v]/(u*v)", ["u/2", "v"], {}),
        ("GF(7)(t)[x]/(x^2-t*x)", ["x/t"], {}),
        ("Z_(3)[x,y]/(x*y-3)", ["x", "y"], {"at": 3}),
        ("Z_(3)[x,y]/(x*y-3)", ["x/2", "y"], {"at": 3}),
        ("Z_(3)[x]/(9)", ["x", 3], {"at": 3}),
        ("Q[t]_(t)[x]/(t*x)", ["x", "t"], {"at": "t"}),
        ("Q(t)[s]_(s)[x]", ["x/t", "s"], {"at": "s"}),
        ("Z_(3)[T]_(3,T)", ["T", 3], {"at": 3}),
    ],
)
def test_to_sage_keeps_the_ring(ring, entries, options):
    given = Matrix(entries, ring)
    there = given.to_sage()
    assert same_span(Matrix(there, ring), given) and same_span(there, given, **options)
    assert valsyz.verify_syzygies(given, syzygies(there, **options), ring=ring)


def test_to_sage_refuses_a_ring_that_sage_lacks():
    assert Matrix(["1/(1+x)"], "Q[x,y]_(x,y)").to_sage() * local(QQ, "x,y")("1+x") == 1
    for ring, entry in [
        ("Q[x,y]_(x,y)/(x*y)", 1),
        ("Q[x,1/x]/(x^2-1)", 1),
        ("Z_(3)[x]/(3*x)", "1/2"),
    ]:
        with pytest.raises(UnsupportedError, match="valsyz.Matrix"):
            Matrix([entry], ring).to_sage()
