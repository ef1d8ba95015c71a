"""`initial`, `flat`, `hilbert` and `betti`, on every kind of input but Sage's."""

import dataclasses
import json
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import flint
import numpy
import pytest
import sympy
from conftest import as_text

import valsyz
from valsyz import Matrix, betti, flat, hilbert, initial

CONIC = Matrix(["x^2 + 2*y^2 + 4*x*y"], "Z_(2)[x,y]")
JUMPING = Matrix(["x^2 + 2*y^2", "x*y", "y^3"], "Z_(2)[x,y]")
# Neither of its two primes is found.
HARD = (2**89 - 1) * (2**107 - 1)


def at_two(q):
    return (q.numerator & -q.numerator).bit_length() - (q.denominator & -q.denominator).bit_length()


@pytest.mark.parametrize(
    "weights",
    [
        ["1/2", 0],
        "1/2, 0",
        (Fraction(1, 2), 0.0),
        [sympy.Rational(3, 2), sympy.Float(1)],
        [flint.fmpq(-1, 2), flint.fmpz(-1)],
        [Fraction(5, 2), numpy.int64(2)],
        sympy.Matrix([sympy.S.Half, 0]),
    ],
)
def test_the_kinds_of_weight(weights):
    assert initial(CONIC, weights) == Matrix(["x^2 + y^2"], "GF(2)[x,y]")


@pytest.mark.parametrize(
    "weights, words",
    [
        ([0.5, 0], "no exact rational"),
        ([float("nan"), 0], "no exact rational"),
        ([float("inf"), 0], "no exact rational"),
        ([sympy.Float(0.5), 0], "no exact rational"),
        ([sympy.sqrt(2), 0], "no exact rational"),
        ([flint.nmod(1, 5), 0], "no exact rational"),
        ([None, 0], "no exact rational"),
        (["0.5", 0], "is no weight"),
        (["\ud800", 0], "is no weight"),
        ([10**5000, 0], "is no weight"),
        (["1/0", 0], "denominator"),
        ([1], "number of weights is 1"),
        ([], "number of weights is 0"),
        ([1, 2, 3], "number of weights is 3"),
        (1, "must be a list"),
        ({1, 2}, "must be a list"),
        ({0: 1, 1: 2}, "must be a list"),
        (b"12", "must be a list"),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_wrong_weights(weights, words):
    with pytest.raises(valsyz.InputError, match=words):
        initial(CONIC, weights)


def test_the_ring_and_the_order_of_an_initial_module():
    assert initial(CONIC) == Matrix(["x^2"], "GF(2)[x,y]")
    assert initial(["x + y^2"], [1, 1], ring="Q[x,y]_(x,y)/(y^3)") == Matrix(["x", "y^3"], "Q[x,y]")
    given = Matrix(["x^2 - y", "x*y - 1"], "Q[x,y]")
    assert initial(given, order="lex") == valsyz.groebner_basis(given, order="lex")
    module = Matrix([["x", "1"], ["y", "x^2"]], "Q[x,y]")
    by_rows = valsyz.groebner_basis(module, position_first=True)
    assert initial(module, position_first=True) == by_rows != initial(module)


@pytest.mark.parametrize(
    "job, entries, options, words",
    [
        (initial, ["x"], {"ring": "Z[x]"}, "over Z"),
        (initial, ["x"], {"ring": "Lex(Q,s,t)[x]"}, "rank 2"),
        (initial, ["x"], {"ring": "Q[x]", "valuation": at_two}, "no residue field"),
        (initial, ["x"], {"ring": "Q[x,y]_(x,y)"}, "not positive"),
        (betti, ["x + 1"], {"ring": "Q[x]"}, "not homogeneous"),
        (betti, ["x"], {"ring": "Q[x]/(x^2)"}, "quotient ring"),
    ],
)
def test_refusals(job, entries, options, words):
    with pytest.raises(valsyz.UnsupportedError, match=words):
        job(entries, **options)


PROBLEMS = [
    (JUMPING.tolist(), "Z_(2)[x,y]"),
    ([["x^2 - t*y^2", "x*y"]], "Q[t]_(t)[x,y]"),
    ([["x*z - y^2", "y*w - z^2", "x*w - y*z"]], "Z_(3)[x,y,z,w]"),
    ([["x^2 - 35*y^2", "x^2"]], "Z[x,y]"),
    ([[f"{6 * HARD}*x"]], "Z[x]"),
    ([["s*x", "t*y"]], "Lex(Q,s,t)[x,y]"),
    ([["t^(1/2)*x", "0"], ["y", "x^30"]], "Puiseux(Q,t)[x,y]"),
    ([["1"]], "Q[x,y]"),
    ([["2"]], "Z_(2)[x]"),
]


@pytest.mark.parametrize("job", [flat, hilbert, betti])
@pytest.mark.parametrize("rows, ring", PROBLEMS, ids=[ring for _, ring in PROBLEMS])
def test_an_answer_is_that_of_the_command(command, job, rows, ring):
    def require_same(own, printed):
        if isinstance(printed, dict):
            for name, value in printed.items():
                require_same(getattr(own, name), value)
        else:
            assert json.loads(json.dumps(own)) == printed

    text = as_text(rows, ring)
    found = job(text)
    assert f"{found}\n" == f"{found!r}\n" == command(job.__name__, "-", given=text).stdout
    printed = command(job.__name__, "-", "--format", "json", given=text).stdout
    require_same(found, json.loads(printed))
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found == job(rows, ring=ring)
    assert (hash(copy), str(copy)) == (hash(found), str(found))
    assert ElementTree.fromstring(copy._repr_html_()).tag == "table"


def test_flatness():
    assert flat(["x"], ring="Z[x]") == valsyz.Flatness(True, "1", (), ())
    assert flat(["4*x"], ring="Z[x]", at=2) == valsyz.Flatness(False, "4", None, ())
    assert flat([0], ring="Z/12[x]") == valsyz.Flatness(False, "12", (2, 3), ())
    assert flat([2 * HARD], ring="Z[x]").unfactored == (HARD,)
    assert flat(["t*x"], ring="Lex(Q,s,t)[x]").killed_by is None
    assert flat(["x"], ring="Z[x]") and not flat(["2*x"], ring="Z[x]")
    assert "bad primes: 2, 5" in str(flat([10**5000], ring="Z[x]"))


def test_a_betti_table():
    found = betti(JUMPING)
    table = found.special
    assert found.differ and found.generic.totals == (1, 2, 1) and table.totals == (1, 3, 2)
    assert (table[1, 2], table[1, 3], table[2, 2], table[-1, 0], table[9, 9]) == (2, 1, 0, 0, 0)
    assert (table.regularity, table.projective_dimension) == (2, 2)
    assert table == betti(valsyz.fibre(JUMPING)).generic
    assert str(table) == str(betti(valsyz.fibre(JUMPING)))
    for place in [1, (1, 2, 3), (1, 2.0)]:
        with pytest.raises(valsyz.InputError, match="a step and a degree"):
            table[place]
    with pytest.raises(TypeError):
        iter(table)
    with pytest.raises(dataclasses.FrozenInstanceError):
        table.totals = ()


def test_one_fibre_and_the_module_zero():
    numbers, tables = hilbert([1], ring="Q[x]"), betti([1], ring="Z[x]")
    assert numbers.special is None and tables.special is None and not tables.differ
    assert (numbers.generic.dimension, numbers.generic.degree) == (-1, 0)
    assert tables.generic.totals == () and tables.generic.projective_dimension is None


def cells(found):
    """The rows of its table in a notebook, with a star after each marked cell."""
    rows = ElementTree.fromstring(found._repr_html_()).iter("tr")
    return [["".join(it.itertext()) + "*" * len(it.findall("mark")) for it in row] for row in rows]


def test_a_notebook_shows_the_fibres_side_by_side():
    assert cells(betti(JUMPING)) == [
        ["generic fibre", "special fibre"],
        ["", "0", "1", "2"] * 2,
        ["total", "1", "2*", "1*", "total", "1", "3*", "2*"],
        ["0", "1", ".", "."] * 2,
        ["1", ".", "2", ".*", "1", ".", "2", "1*"],
        ["2", ".", ".*", "1", "2", ".", "1*", "1"],
    ]
    assert cells(hilbert(["2*x"], ring="Z_(2)[x]"))[1:3] == [
        ["dimension", "0*", "dimension", "1*"],
        ["degree", "1", "degree", "1"],
    ]
    assert cells(betti(["x"], ring="Q[x]")) == [
        ["", "0", "1"],
        ["total", "1", "1"],
        ["0", "1", "1"],
    ]
    assert cells(flat([6], ring="Z[x]")) == [
        ["not flat"],
        ["killed by", "6"],
        ["bad primes", "2, 3"],
    ]


def test_sympy_and_flint():
    t, x, y = sympy.symbols("t x y", positive=True)
    given, ring = sympy.ImmutableMatrix([[x**2 + t * y**2, t**2 * x * y]]), "Q[t]_(t)[x,y]"
    ideal = initial(given, ["1/2", 0], ring=ring)
    assert ideal == sympy.ImmutableMatrix([[x * y, x**2 + y**2, y**3]])
    assert flat(given, ring=ring).killed_by == t**3
    numbers = hilbert(given, ring=ring).generic
    assert sympy.sympify(numbers.series).subs("T", 2) == 1 + 2 * 2 + 2**2
    u, v = flint.fmpz_mpoly_ctx.get(["x", "y"]).gens()
    assert betti([u**2 + 2 * v**2, u * v, v**3], ring=JUMPING.ring) == betti(JUMPING)
    assert flat(flint.fmpz_mat([[2, 4], [0, 6]]), ring="Z").primes == (2, 3)


@pytest.mark.parametrize("job", [flat, hilbert, betti])
@pytest.mark.parametrize("entries", [JUMPING.tolist(), ["x^2 + 2*y^2", "4*x*y"]])
def test_a_valuation_of_ones_own(job, entries):
    assert job(entries, ring="Q[x,y]", valuation=at_two) == job(entries, ring="Z_(2)[x,y]")


def test_relations_with_a_valuation_of_ones_own():
    assert flat([0], ring="Z[x]/(4*x)", valuation=at_two).killed_by in ("4", "-4")


def test_a_pasted_ring_with_other_degrees_is_refused():
    paste = "ring r = 0,(x,y),Wp(1,2); ideal i = x*y, y^2;"
    for given, options in [(paste, {}), (["x*y", "y^2"], {"ring": "QQ[x,y,Degrees=>{1,2}]"})]:
        with pytest.raises(valsyz.InputError, match="degrees other than 1"):
            valsyz.betti(given, **options)
    assert list(valsyz.betti(paste, ring="Q[x,y]").generic.totals) == [1, 2, 1]
