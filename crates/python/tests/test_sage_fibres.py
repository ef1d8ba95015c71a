"""`initial`, `flat`, `hilbert` and `betti` on Sage's objects, compared with Sage and its Singular."""

import pickle
import random

import pytest
from passagemath_singular import (
    GF,
    QQ,
    ZZ,
    FunctionField,
    LaurentPolynomialRing,
    NumberField,
    PolynomialRing,
    QuadraticField,
    TermOrder,
    Zmod,
    matrix,
    polygen,
    vector,
)
from sage.libs.singular.function import singular_function

import valsyz
from valsyz import betti, flat, hilbert, initial


def local(field, names="x, y", order="ds"):
    return PolynomialRing(field, len(names.split(",")), names, order=order)


def row(ring, *entries):
    return matrix(ring, [list(map(ring, entries))])


def forms(seed):
    """A few homogeneous polynomials over ZZ, with many coefficients that 2 divides."""
    chance, ring = random.Random(seed), ZZ["x, y, z, w"]

    def form(degree):
        monomials = chance.sample((sum(ring.gens()) ** degree).monomials(), 3)
        return sum(chance.choice([1, -1, 2, 4, 6]) * it for it in monomials)

    return ring.ideal([form(chance.randint(2, 3)) for _ in range(chance.randint(2, 4))])


@pytest.mark.parametrize("seed", range(8))
def test_both_fibres_agree_with_sage(seed):
    given = forms(seed)
    numbers, tables = hilbert(given, at=2), betti(given, at=2)
    for field, own, table in [
        (QQ, numbers.generic, tables.generic),
        (GF(2), numbers.special, tables.special),
    ]:
        ideal = given.change_ring(given.ring().change_ring(field))
        ideal = ideal.ring().ideal([f for f in ideal.gens() if f] or [0])
        series = ideal.hilbert_series()
        assert series.parent()(own.series.replace("T", "t")) == series
        assert list(QQ["d"](own.polynomial)) == list(ideal.hilbert_polynomial())
        assert own.dimension == ideal.dimension()
        if not ideal.is_zero():
            resolution = ideal.graded_free_resolution()
            steps = range(len(table.totals) + 1)
            counts = [(i, *it) for i in steps for it in sorted(resolution.betti(i).items())]
            assert list(table.entries) == counts
    assert bool(flat(given, at=2)) == (not numbers.differ) == (2 not in flat(given).primes)
    assert hilbert(initial(given, ["1/2", 0, -1, 2], at=2)).generic == numbers.generic


@pytest.mark.parametrize("text", ["x^3 + y^4 + x^2*y^2", "x^2 + x^3 - y^2", "x^5 + y^5 + x^2*y^2"])
@pytest.mark.parametrize("order", ["ds", "ls"])
def test_a_local_order_gives_milnor_numbers(text, order):
    ring = local(QQ, order=order)
    ideal = ring(text).jacobian_ideal()
    milnor = singular_function("vdim")(singular_function("std")(ideal))
    found = hilbert(ideal)
    assert (found.generic.dimension, found.generic.degree, found.special) == (0, milnor, None)
    assert hilbert(ideal, ring="Q[x,y]").generic.degree > milnor


def test_a_local_order_at_a_prime():
    given = row(local(ZZ), "3*x + x^2 + x^3", "y")
    found = hilbert(given, at=3)
    assert (found.generic.degree, found.special.degree) == (1, 2)
    assert flat(row(local(ZZ), "9*x"), at=3).killed_by == 9
    assert betti(row(local(ZZ), "x^2 + 3*y^2", "x^2"), at=3).differ
    ideal = initial(row(local(ZZ), "3*x + y^2 + x^3"), [1, 1], at=3)
    assert ideal == row(GF(3)["x, y"], "x + y^2") and ideal.base_ring() is GF(3)["x, y"]


def test_torsion_away_from_the_origin_is_not_seen():
    assert not flat(row(ZZ["x, y"], "3*x", "x*(x + 1)"), at=3)
    assert flat(row(local(ZZ), "3*x", "x*(x + 1)"), at=3)


@pytest.mark.parametrize("names", ["x", "x, y"])
@pytest.mark.parametrize("field", [QQ, GF(5), QuadraticField(2, "a")])
def test_a_variable_of_a_local_ring_keeps_its_degree(names, field):
    ring = local(field, names)
    given, count = row(ring, "x^2 + x^3"), ring.ngens()
    found = hilbert(given)
    assert found == hilbert(["x^2"], ring=f"Q[{names}]")
    assert flat(given) and betti(row(ring, "x^2")).generic.entries == ((0, 0, 1), (1, 2, 1))
    cone = initial(given, [1] * count)
    assert cone.list() == [cone.base_ring()("x^2")] and cone.base_ring().base_ring() is field
    assert (cone.base_ring().gen(0) + 1).lm() != 1
    for weights in [None, [-1] * count]:
        with pytest.raises(valsyz.UnsupportedError, match="not positive"):
            initial(given, weights)
    with pytest.raises(valsyz.UnsupportedError, match="not homogeneous"):
        betti(given)


MIXED = PolynomialRing(QQ, "x, y", order=TermOrder("dp", 1) + TermOrder("ds", 1))


@pytest.mark.parametrize(
    "ring, options",
    [
        (MIXED, {}),
        (local(ZZ), {}),
        (local(QQ), {"at": "y"}),
        (local(QQ), {"valuation": lambda q: q.valuation(2)}),
        (local(QQ)["z"], {}),
    ],
)
def test_other_localisations_are_not_taken_for_the_polynomials(ring, options):
    for job in [initial, hilbert, betti]:
        with pytest.raises(valsyz.UnsupportedError, match="in the local ring"):
            job(row(ring, "x"), **options)
    assert flat(row(ring, "x"), **options)


def test_torsion_over_the_polynomials_may_vanish_in_such_a_localisation():
    with pytest.raises(valsyz.UnsupportedError, match="may be yes"):
        flat(row(local(ZZ), "3*x", "x*(x + 1)"))


def test_quotient_rings():
    x, y = ZZ["x, y"].gens()
    ring = x.parent().quotient(6 * x * y)
    found = flat(ring.ideal(x**2))
    assert (found.killed_by, found.primes) == (6, (2, 3)) and found.killed_by.parent() is x.parent()
    assert pickle.loads(pickle.dumps(found)) == found
    assert flat(matrix(Zmod(12), [[0]])).killed_by.parent() is ZZ
    assert str(flat(matrix(Zmod(12), [[0]]))) == "not flat\nkilled by: 12\nbad primes: 2, 3"
    assert hilbert(ring.ideal(x**2), at=2) == hilbert(["x^2", "6*x*y"], ring="Z_(2)[x,y]")
    assert initial(ring.ideal(x**2), at=2) == row(GF(2)["x, y"], "x*y", "x^2")
    plane = QuadraticField(2, "a")["x, y"]
    ideal = initial(row(plane.quotient(plane("x*y - 1")), "0"), [-1, 0])
    assert ideal.base_ring() is plane and ideal == row(plane, "x*y")
    with pytest.raises(valsyz.UnsupportedError, match="quotient ring"):
        betti(ring.ideal(x))


def test_the_weights_and_the_ring_of_an_initial_ideal():
    given = row(QQ["x, y"], "x^2 + 2*y^2 + 4*x*y")
    for weights in [[QQ(1) / 2, ZZ(0)], vector(QQ, [3, 2]) / 2, ["1/2", QQ(0).n()]]:
        for options in [{"at": 2}, {"valuation": QQ.valuation(2)}, {"ring": "Z_(2)[x,y]"}]:
            assert initial(given, weights, **options) == row(GF(2)["x, y"], "x^2 + y^2")
    for weight in [(QQ(1) / 2).n(), GF(5)(1)]:
        with pytest.raises(valsyz.InputError, match="no exact rational"):
            initial(given, [weight, 0])
    assert initial(given, [0, 1]).base_ring() is given.base_ring()
    assert initial(row(QQ["x, t, y"], "x + t*y"), [1, 0], at="t") == row(QQ["x, y"], "x + y")
    torus = LaurentPolynomialRing(QQ, "x, y")
    assert initial(row(torus, "x + y + 1"), [0, 1]) == row(torus, "x + 1")


def test_a_place_away_from_zero():
    field = FunctionField(QQ, "t")
    t, (x, y) = field.gen(), field["x, y"].gens()
    for prime, place in [(t - 2, field.valuation(t - 2)), (1 / t, field.valuation(1 / t))]:
        assert flat(matrix([[prime**2 * x]]), valuation=place).killed_by == prime**2
        assert hilbert(matrix([[prime * x]]), valuation=place).differ
        ideal = initial(matrix([[x + 3 * prime * y]]), [1, 0], valuation=place)
        assert ideal == row(QQ["x, y"], "x + 3*y")
    with pytest.raises(valsyz.UnsupportedError, match="other than 1"):
        initial(matrix([[x]]), valuation=field.valuation(t).scale(2))


def test_fields_and_valuations_that_are_not_shipped():
    field = NumberField([polygen(QQ) ** 2 - 2, polygen(QQ) ** 2 - 3], "a, b")
    a, (x, y) = field.gen(), field["x, y"].gens()
    given = matrix([[x**2 + a * y**2, x * y]])
    assert flat(given) and flat(row(x.parent().quotient(x * y), 0)).killed_by.parent() is x.parent()
    assert betti(given) == betti(["x^2 + y^2", "x*y"], ring="Q[x,y]")
    assert hilbert(given, at=2) == hilbert(["x^2 + 2*y^2", "x*y"], ring="Z_(2)[x,y]")
    assert (flat(given, at=2).killed_by.constant_coefficient() / a).absolute_norm().valuation(
        2
    ) == 0
    line = FunctionField(QQ, "t")
    for source, options in [
        (given, {}),
        (matrix([[polygen(line)]]), {"valuation": line.valuation(line.gen() ** 2 + 1)}),
    ]:
        with pytest.raises(valsyz.UnsupportedError, match="no residue field"):
            initial(source, **options)


def test_a_ring_with_other_degrees_is_refused():
    for name in ["wdeglex", "wdegrevlex", "negwdegrevlex"]:
        given = row(PolynomialRing(QQ, "x, y", order=TermOrder(name, (1, 2))), "x*y", "y^2")
        for job in [hilbert, betti]:
            with pytest.raises(valsyz.UnsupportedError, match="degrees other than 1"):
                job(given)
        assert flat(given).flat
