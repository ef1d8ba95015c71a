"""Each job, on lists and text."""

import pickle
import subprocess
import sys
from fractions import Fraction
from importlib import metadata

import pytest
from conftest import as_text, dense

import valsyz
from valsyz import Matrix

ROW = [[4, "2*x", "x^2"]]
AT_TWO = {"ring": "Z_(2)[x]"}


def order_at_two(q):
    return (q.numerator & -q.numerator).bit_length() - (q.denominator & -q.denominator).bit_length()


def test_a_list_gives_a_matrix_whose_text_is_a_problem_file():
    basis = valsyz.syzygies(ROW, **AT_TWO)
    assert isinstance(basis, Matrix)
    assert (basis.ring, basis.shape) == ("Z_(2)[x]", (3, 2))
    assert valsyz.same_span(basis, [["x", 0], [-2, "x"], [0, -2]])
    assert Matrix(str(basis)) == basis == pickle.loads(pickle.dumps(basis))
    assert Matrix(basis.format("json")) == basis == Matrix(basis.tolist(), basis.ring)


def test_a_pickle_of_the_first_wheel_opens():
    saved = b"cvalsyz._matrix\n_unpickled\np0\n(Vring: Z[x]\\u000a[[x, 2]]\np1\ntp2\nRp3\n."
    assert pickle.loads(saved) == Matrix(["x", 2], "Z[x]")


@pytest.mark.parametrize(
    "ring",
    ["Z[x]", "Z_(3)[x]", "GF(7)[x]", "Q[t]_(t)[x]", "Z_(2)[x,y]", "Z[x,1/x]", "GF(3, a^2+1)[x]"],
)
def test_the_answer_is_that_of_the_command(command, ring):
    rows = dense(2, 4, 2)
    printed = command("syz", "-", given=as_text(rows, ring)).stdout
    assert valsyz.syzygies(rows, ring=ring).format("text") == printed


def test_the_command_has_its_exit_status(command):
    assert command("--version").stdout.split() == ["valsyz", valsyz.__version__]
    refused = command("syz", "-", given="[[1/0]]")
    assert refused.returncode == 2
    assert "no ring is named" in refused.stderr


def test_a_text_a_file_and_a_flat_list_are_read(tmp_path):
    expected = valsyz.syzygies(ROW, **AT_TWO)
    path = tmp_path / "row.txt"
    path.write_text(as_text(ROW, "Z_(2)[x]"), encoding="utf-16")
    assert valsyz.syzygies(path) == expected
    assert valsyz.syzygies("matrix {{4, 2x, x^2}}", **AT_TWO) == expected
    assert valsyz.syzygies(ROW[0], **AT_TWO) == expected
    assert valsyz.syzygies("ring: Z[x]\n[4, 2*x, x^2]", at=2) == expected


def test_a_paste_brings_its_ring_and_its_warnings():
    assert Matrix("R = ZZ[x]\nA = matrix {{4, 2*x, x^2}}") == Matrix(ROW, "Z[x]")
    with pytest.warns(valsyz.InputWarning, match="Singular") as warned:
        valsyz.syzygies("matrix A[1][2] = 2x^2, 4x2;", ring="Z[x]")
    assert warned[0].filename == __file__


def test_at_makes_parameters_of_variables():
    def ring(name, at):
        return valsyz.syzygies([[1, 1]], ring=name, at=at).ring

    assert ring("Z[t,x]", "t") == ring("Q[t]_(t)[x]", "t") == "Q[t]_(t)[x]"
    assert ring("GF(5)[x,s,t,1/x]", ("t", "s")) == "Lex(GF(5), t, s)[x,1/x]"
    assert ring("Z[t,x]", ("t", 3)) == "Lex(Z_(3), t)[x]"
    assert ring("NumberField(a^2+1)[x]", 2) == "NumberField(a^2+1)_(2)[x]"
    for name, at in [("Z[x]", 4), ("Z[x]", "t"), ("GF(5)[x]", 5), ("Z_(23)[x]", 2), ("Z[x]", 0)]:
        with pytest.raises(valsyz.InputError):
            ring(name, at)


def test_every_job():
    def rows(job, *matrices, ring="Z[x]"):
        return job(*matrices, ring=ring).tolist()

    assert rows(valsyz.saturate, ["2*x", "x^2"]) == [["x"]]
    assert rows(valsyz.saturate_by, ["x^3", "x*y"], ["x", "y"], ring="Q[x,y]") == [["x"]]
    assert rows(valsyz.intersect, [2], ["x"]) == [["2*x"]]
    assert rows(valsyz.quotient, ["2*x"], [2]) == [["x"]]
    assert rows(valsyz.groebner_basis, ["1 - 4*x", "x^2 + 5"]) == [["81", "x+20"]]
    assert rows(valsyz.reduce, [9, "x - 3"], ["x^2", "x + 2"]) == [["0", "-4"]]
    assert rows(valsyz.solve, [3], ["x"], **AT_TWO) == [["1/3*x"]]
    assert valsyz.solve([2, "x"], [1], **AT_TWO) is None
    assert not valsyz.same_span([2, "x"], [4, "x"], **AT_TWO)
    assert [it.shape for it in valsyz.resolve([2, "x"], **AT_TWO)] == [(1, 2), (2, 1)]
    assert valsyz.fibre(["2*x^2 + x/3"], **AT_TWO) == Matrix(["x"], "GF(2)[x]")
    generators, relations = valsyz.kernel_of_map(["x"], ["x^2"], ["x^2"], **AT_TWO)
    assert valsyz.same_span(generators, ["x"]) and valsyz.same_span(relations, ["x"])
    assert valsyz.kernel_of_map([1], ["x"], ["x^2"], **AT_TWO) is None


def test_verdicts():
    twice = [["x", "x^2"], [-2, "-2*x"]]
    assert valsyz.verify_syzygies([2, "x"], twice, **AT_TWO)
    assert "dependent" in valsyz.certify_syzygies([2, "x"], twice, **AT_TWO).fault
    assert valsyz.certify_saturation(["2*x"], ["x"], **AT_TWO).fault is None
    wrong = valsyz.verify_saturation(["2*x"], ["2*x"], **AT_TWO)
    assert not wrong and str(wrong).startswith("wrong: ")


def test_generators_are_shorter_than_a_long_basis():
    row = ["2*x^91+6*x^70", "9*x^50-16*x^43", "5*x^120-8*x^97+24*x^55", "4*x^77+8*x^2-7*x^101"]
    a = valsyz.Matrix([row], ring="Z_(2)[x]")
    basis, generators = (valsyz.syzygies(a, generators=flag) for flag in (False, True))
    assert len(str(generators)) < len(str(basis))
    assert valsyz.verify_syzygies(a, generators)
    assert valsyz.verify_saturation(a, valsyz.saturate(a, generators=True))
    with pytest.raises(valsyz.InputError, match="choose one"):
        valsyz.syzygies(a, short=True, generators=True)


def test_short_and_algorithm_reach_the_job():
    row = [1000003, 2000007, 3000010]
    columns = valsyz.syzygies(row, ring="Q[x]", short=True).transpose().tolist()
    assert ["-1", "-1", "1"] in columns
    assert valsyz.saturate(["x + 4", "x^2"], algorithm="paper", **AT_TWO).shape[1] > 1


def test_a_notebook_shows_a_formula_and_a_diagram():
    basis, trace = valsyz.saturate([["x + 4", "x^2"]], algorithm="paper", trace=True, **AT_TWO)
    assert basis._repr_latex_().startswith("$$") and "\\begin{array}" in basis._repr_latex_()
    assert trace._repr_svg_().startswith("<svg")
    assert [it["k"] for it in trace.rounds] == [0, 1, 2] and "delta" in str(trace)
    _, several = valsyz.saturate([["2*x + y", "y^2"]], ring="Z_(2)[x,y]", trace=True)
    assert several._repr_svg_() is None and "generic" in several.rounds[0]
    large = Matrix([[10**30000]], "Z")
    assert large._repr_latex_() is None and len(repr(large)) < 100


def test_integers_are_not_written_out():
    """Python refuses to convert so many digits to text or back."""
    for n in [7**20000, -(2**64), 2**63, -(2**63), 2**128 - 1]:
        matrix = Matrix([[n, Fraction(1, n)]], "Q")
        assert matrix.to_sympy().tolist() == [[n, Fraction(1, n)]]
    assert Matrix([[7**20000]], "Z") == Matrix([["7^20000"]], "Z")


def test_matrices_without_entries():
    assert valsyz.syzygies([[1]], **AT_TWO).tolist() == [[]]
    assert valsyz.syzygies(Matrix([[], []], "Q[x]").transpose()).shape == (2, 2)
    assert Matrix([], "Q[x]").shape == (0, 0)


def test_a_matrix_is_read_in_another_ring_by_its_names():
    matrix = Matrix([["x*t^2 - 8"]], "Z_(2)[x,t]")
    assert Matrix(matrix, "GF(7)[t]_(t)[x]") == Matrix([["x*t^2 - 1"]], "GF(7)[t]_(t)[x]")
    assert matrix[0, 0] == matrix[-1, -1] == "x*t^2-8"


@pytest.mark.parametrize(
    "kind, words, matrix, options",
    [
        (valsyz.InputError, "no ring", ROW, {}),
        (valsyz.InputError, "the ring", ROW, {"ring": "Z_(4)[x]"}),
        (valsyz.InputError, r"entry \[1, 0\], character 3: unknown name", [[1], ["x+y"]], AT_TWO),
        (valsyz.InputError, r"entry \[0, 1\]", [[1, "1], [2"]], AT_TWO),
        (valsyz.InputError, r"entry \[0, 0\]", [["\ud800"]], AT_TWO),
        (valsyz.InputError, r"entry \[0, 1\].*float", [[1, 0.5]], AT_TWO),
        (valsyz.InputError, "NoneType", [[None]], AT_TWO),
        (valsyz.InputError, "row 1 has 1", [[1, 2], [3]], AT_TWO),
        (valsyz.InputError, "not a matrix", 5, AT_TWO),
        (valsyz.InputError, "empty", "", AT_TWO),
        (valsyz.InputError, "division by zero", [[Fraction(1, 7)]], {"ring": "GF(7)[x]"}),
        (valsyz.InputError, "modulo 7", Matrix([[1]], "GF(7)"), {"ring": "Q[x]"}),
        (valsyz.InputError, "unknown option `rign`", ROW, {"rign": "Q[x]"}),
        (valsyz.InputError, "ring must", ROW, {"ring": 2}),
        (valsyz.InputError, "threads", ROW, AT_TWO | {"threads": 0}),
        (valsyz.InputError, "timeout", ROW, AT_TWO | {"timeout": float("nan")}),
        (valsyz.InputError, "progress", ROW, AT_TWO | {"progress": True}),
        (valsyz.InputError, "unknown limit", ROW, AT_TWO | {"limits": {"size": 1}}),
        (valsyz.InputError, "not both", ROW, {"ring": "Q[x]", "at": 2, "valuation": abs}),
        (valsyz.UnsupportedError, "algorithm", ROW, AT_TWO | {"algorithm": "fast"}),
        (valsyz.UnsupportedError, "several variables", ROW, {"ring": "Q[x,y]", "short": True}),
        (valsyz.LimitError, '"prime_bits"', ROW, {"ring": "Z[x]", "at": 10**5000}),
        (valsyz.LimitError, '"degree"', [["x^999999999"]], AT_TWO),
        (valsyz.LimitError, '"expansion"', [["((9^9999)^9999)^9999"]], AT_TWO),
        (valsyz.LimitError, '"dimension"', ROW, AT_TWO | {"limits": {"dimension": 2}}),
        (valsyz.LimitError, '"nesting"', [["(" * 100000]], AT_TWO),
    ],
)
def test_bad_input_is_a_typed_error(kind, words, matrix, options):
    with pytest.raises(kind, match=words) as raised:
        valsyz.syzygies(matrix, **options)
    assert isinstance(raised.value, valsyz.Error)
    assert type(pickle.loads(pickle.dumps(raised.value))) is kind


def test_matrices_that_do_not_fit_are_refused():
    with pytest.raises(valsyz.InputError, match="another is over"):
        valsyz.intersect(Matrix([1], "Q[x]"), Matrix([1], "Z[x]"))
    with pytest.raises(valsyz.InputError, match="matrix 2"):
        valsyz.intersect([1], ["1/2"], **AT_TWO)
    with pytest.raises(valsyz.InputError):
        valsyz.solve([[1], [2]], [1], **AT_TWO)
    with pytest.raises(IndexError):
        Matrix([1], "Q")[0, 1]


def test_no_other_package_is_needed():
    assert not metadata.requires("valsyz")
    script = (
        "import sys, valsyz; valsyz.syzygies([[2, 'x']], ring='Z[x]');"
        "assert not {'sympy', 'sage', 'flint', 'numpy', 'typing_extensions'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_wheel_has_its_stubs_and_the_notice_of_malachite():
    files = {file.name: file for file in metadata.files("valsyz")}
    assert {"py.typed", "__init__.pyi", "LGPL-3.0.txt", "GPL-3.0.txt"} <= set(files)
    assert "malachite" in files["NOTICE.txt"].read_text()


@pytest.mark.parametrize("options", [AT_TWO, {"ring": "Q[x]", "valuation": order_at_two}])
def test_modulo_and_the_quotient_by_an_ideal(options):
    relations = valsyz.modulo([2, "x"], [4, "x^2"], **options)
    assert valsyz.same_span(relations.tolist(), [[2, "x", 0], [0, -2, "x"]], **options)
    larger = valsyz.quotient_by([[4, 0], [0, "2*x"]], [2], **options)
    assert valsyz.same_span(larger.tolist(), [[2, 0], [0, "x"]], **options)
    assert not valsyz.same_span(larger.tolist(), [[1, 0], [0, "x"]], **options)
