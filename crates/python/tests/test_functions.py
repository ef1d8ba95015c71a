"""Domains from a valuation function, judged over the shipped domains that they equal."""

import random
from fractions import Fraction

import pytest
from conftest import dense

import valsyz


def order(n, p):
    return 0 if n % p else 1 + order(n // p, p)


def at_three(q):
    assert isinstance(q, Fraction) and q
    return order(q.numerator, 3) - order(q.denominator, 3)


def lexicographic(f):
    return tuple(a - b for a, b in zip(min(f.numerator), min(f.denominator)))


def at_one_plus_i(z):
    def norm(terms):
        return sum(c * c for c in terms.values())

    assert z.names == ("i",)
    return order(norm(z.numerator), 2) - order(norm(z.denominator), 2)


def uneven(seed, rows, columns, scalars, monomials=("1", "x", "x^2")):
    """Sparse entries, whose coefficients differ widely in value."""
    chance = random.Random(seed)

    def term():
        scalar = "*".join(chance.choices(scalars, k=chance.randint(1, 3)))
        return f"({chance.randint(-9, 9)})*{scalar}*{chance.choice(monomials)}"

    def entry():
        return "+".join(term() for _ in range(chance.randint(0, 3))) or "0"

    return [[entry() for _ in range(columns)] for _ in range(rows)]


DOMAINS = {
    "3": ("Q[x]", at_three, "Z_(3)[x]", ["1", "3", "9"]),
    "only ordered": ("Z[x]", lambda q: f"{at_three(q) + 10**6:08}", "Z_(3)[x]", ["1", "3"]),
    "t": ("GF(5)[t]_(t)[x]", lexicographic, "GF(5)[t]_(t)[x]", ["1", "t", "(1+t)"]),
    "rank 2": ("Lex(GF(7),s,t)[x]", lexicographic, "Lex(GF(7),s,t)[x]", ["1", "s", "t"]),
    "1+i": (
        "NumberField(i^2+1)[x]",
        at_one_plus_i,
        "NumberField(i^2+1)_(2)[x]",
        ["1", "i", "(1+i)"],
    ),
    "Laurent": ("Q[x,1/x]", at_three, "Z_(3)[x,1/x]", ["1", "3", "x^-1"]),
    "x and y": ("Q[x,y]", at_three, "Z_(3)[x,y]", ["1", "3", "y"]),
}


@pytest.mark.parametrize("field, function, shipped, scalars", DOMAINS.values(), ids=DOMAINS)
@pytest.mark.parametrize("seed", range(6))
def test_the_answers_generate(field, function, shipped, scalars, seed):
    own = {"ring": field, "valuation": function}
    monomials = ("1", "x") if "y" in field or "s" in field else ("1", "x", "x^2")
    wide, tall = (uneven(seed, *shape, scalars, monomials) for shape in [(2, 4), (3, 2)])
    basis, saturation = valsyz.syzygies(wide, **own), valsyz.saturate(tall, **own)
    assert valsyz.verify_syzygies(wide, basis, ring=shipped)
    assert valsyz.verify_saturation(tall, saturation, ring=shipped)
    assert valsyz.verify_syzygies(wide, basis, **own)
    expected = valsyz.verify_saturation(tall, tall, ring=shipped)
    assert bool(valsyz.verify_saturation(tall, tall, **own)) == bool(expected)


def test_the_other_jobs_agree_with_the_shipped_domain():
    own, shipped = {"ring": "Q[x]", "valuation": at_three}, {"ring": "Z_(3)[x]"}
    a, b = ["9", "3*x + 6", "x^2 - 1"], ["3*x", "x^3 + 27"]
    for job, given in [
        (valsyz.intersect, [a, b]),
        (valsyz.quotient, [a, b]),
        (valsyz.saturate_by, [a, ["x - 1"]]),
        (valsyz.groebner_basis, [a]),
    ]:
        assert valsyz.same_span(job(*given, **own), job(*given, **shipped), **shipped)
    assert valsyz.solve([2, "3*x"], ["x"], **own) is not None
    assert valsyz.solve([3, "3*x"], ["x"], **own) is None
    assert valsyz.reduce(a, ["9*x", "1"], **own).tolist() == [["0", "1"]]
    assert [it.shape for it in valsyz.resolve([3, "x"], **own)] == [(1, 2), (2, 1)]
    assert valsyz.kernel_of_map(["x"], ["x^2"], ["x^2"], **own)[0].tolist() == [["x"]]
    assert valsyz.certify_syzygies([1], [], **own)
    assert not valsyz.certify_saturation(["3*x"], ["3*x"], **own)
    assert valsyz.saturate(["x + 9", "x^2"], trace=True, **own)[1].svg.startswith("<svg")


def test_a_verdict_in_several_variables_uses_the_primes():
    own = {"ring": "Lex(Q,s,t)[x,y]", "valuation": lexicographic}
    for ideal, is_saturated in [(["1 + t*x", "t*y"], True), (["1 + t*x", "s*y"], False)]:
        assert bool(valsyz.verify_saturation(ideal, ideal, **own)) == is_saturated


def test_tuples_show_the_primes_and_other_values_do_not():
    def is_unit_ideal(ideal, function):
        return valsyz.same_span(ideal, [1], ring="Lex(Q,s,t)[x]", valuation=function)

    def weights(f):
        return min(2 * i + j for i, j in f.numerator) - min(2 * i + j for i, j in f.denominator)

    assert not is_unit_ideal(["1 + t*x", "s"], lexicographic)
    assert is_unit_ideal(["1 + s*x", "t"], lexicographic)
    assert is_unit_ideal(["1 + t*x", "s"], weights)
    with pytest.raises(valsyz.UnsupportedError, match="prime ideals"):
        is_unit_ideal(["1 + t*x", "s"], lambda f: ("value", lexicographic(f)))


@pytest.mark.parametrize("calls", [0, 3, 70, 150])
@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt, valsyz.InputError])
def test_an_exception_comes_back_as_it_is(calls, kind, capfd):
    mine, left = kind("mine"), iter(range(calls))

    def failing(q):
        if next(left, None) is None:
            raise mine
        return at_three(q)

    with pytest.raises(kind) as raised:
        valsyz.syzygies(dense(4, 8, 4), ring="Q[x]", valuation=failing)
    assert raised.value is mine
    assert raised.traceback[-1].name == "failing"
    assert capfd.readouterr().err == ""


def test_a_valuation_may_call_valsyz():
    def nested(q):
        assert valsyz.syzygies([3, "x"], ring="Q[x]", valuation=at_three).shape == (2, 1)
        return at_three(q)

    basis = valsyz.syzygies([9, "3*x"], ring="Q[x]", valuation=nested)
    assert valsyz.same_span(basis, [["x"], [-3]], ring="Z_(3)[x]")


@pytest.mark.parametrize(
    "ring, function",
    [
        ("Q[x]", abs),
        ("Q[x]", lambda q: -at_three(q)),
        ("Q[x]", lambda q: order(q.numerator, 6)),
        ("Q[x]", lambda q: None),
        ("Q[t]_(t)[x]", lambda f: max(f.numerator)[0] - max(f.denominator)[0]),
    ],
)
def test_what_is_no_valuation_is_refused(ring, function):
    with pytest.raises(valsyz.InputError, match="valuation"):
        valsyz.syzygies([[4, "2*x", "x^2"]], ring=ring, valuation=function)


def test_a_job_on_a_paste_takes_the_operands_of_its_call():
    paste = "R = ZZ[x]\nI = ideal(12*x)\nJ = ideal(x, 1)\n"
    assert valsyz.saturate(paste + "saturate(I, 2)") == valsyz.Matrix("[[3*x]]", "Z[x]")
    answer, trace = valsyz.saturate(paste + "saturate(I, 2)", at=2, trace=True)
    assert valsyz.same_span(answer, "[[x]]") and trace.rounds
    assert valsyz.syzygies(paste + "syz gens J").shape == (2, 1)
    with pytest.raises(valsyz.UnsupportedError, match="by an ideal"):
        valsyz.saturate(paste + "saturate(I, 2)", trace=True)
    with pytest.raises(valsyz.InputError, match="changed by this job"):
        valsyz.syzygies(paste + "syz gens gb J")


def test_a_basis_over_the_field_does_not_stand_for_a_span_over_a_valuation_ring():
    paste = "ring r = 0, x, dp; ideal I = 2x; I = std(I);"
    assert valsyz.groebner_basis(paste) == valsyz.Matrix("[[x]]", "Q[x]")
    with pytest.raises(valsyz.InputError, match="changed by this job"):
        valsyz.resolve(paste, valuation=lambda c: 0)
