#!/usr/bin/env python3
"""Checks that valsyz reads what Macaulay2, Singular, gp and Sage print, at several widths.

    scripts/transcripts.py target/release/valsyz [PYTHON] [--seed N]

Each system that is installed prints some seeded matrices over Q, and some fixed ones over quotient
rings, local rings and rational functions. So does Sage, if PYTHON has it.
Each transcript must give the bytes of the clean file. Only a form that can lose information
may be refused, and then the hint must say what to print in its place.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

WIDTHS = (24, 41, 79, 4000)
SECONDS = 50
# What a system prints between two outputs.
SEAM = "@@@"


@dataclass(frozen=True)
class Ring:
    """A ring as valsyz and each system spell it. A system that lacks it has the empty text."""

    own: str
    macaulay2: str = ""
    # The ordering is left open as `{order}`.
    singular: str = ""
    sage: str = ""
    # What gp multiplies a matrix by.
    gp: str = ""
    # Whether Macaulay2 shows its coefficients as fractions of polynomials, which may be ambiguous.
    has_fractions: bool = False


def polynomials(variables: list[str]) -> Ring:
    names = ",".join(variables)
    singular = f"ring r = 0, ({names}), {{order}};"
    return Ring(
        f"Q[{names}]", f"R = QQ[{names}]", singular, f"R = PolynomialRing(QQ, '{names}')", "1"
    )


@dataclass(frozen=True)
class Matrix:
    """A matrix, with entries that every system reads."""

    ring: Ring
    rows: list[list[str]]

    def listed(self, opening: str = "[", closing: str = "]") -> str:
        rows = (opening + ", ".join(row) + closing for row in self.rows)
        return opening + ", ".join(rows) + closing


@dataclass(frozen=True)
class Transcript:
    form: str
    matrix: Matrix
    text: str
    # What the hint must name, if the form can lose information.
    remedy: str | None = None
    names_ring: bool = False


PARAMETERS = Ring(
    "Q(a,b)[x,y]",
    "R = (frac(QQ[a,b]))[x,y]",
    "ring r = (0,a,b), (x,y), {order};",
    "R = PolynomialRing(PolynomialRing(QQ, 'a,b').fraction_field(), 'x,y')",
    "1",
    has_fractions=True,
)
QUOTIENT = Ring(
    "Q[x,y]/(x*y)",
    "R = QQ[x,y]/(x*y)",
    "ring p = 0, (x,y), {order}; qring r = std(x*y);",
    "P = PolynomialRing(QQ, 'x,y'); x, y = P.gens(); R = P.quotient(x*y)",
)
RESIDUES = Ring(
    "Z/12[x]",
    "R = ZZ[x]/12",
    "ring r = (integer, 12), x, {order};",
    "R = PolynomialRing(Zmod(12), 'x')",
    "Mod(1, 12)",
)
LOCAL = Ring(
    "Q[x,y]_(x,y)",
    "P = QQ[x,y]; R = localRing(P, ideal gens P)",
    "ring r = 0, (x,y), ds;",
    "R = PolynomialRing(QQ, 'x,y', order='ds')",
    has_fractions=True,
)
# Each with a matrix, which has `;` between its rows and spaces between its entries.
OTHER_RINGS = [
    (PARAMETERS, "a*x-b (a+b)*y^2+a*b*x -a^2*b*x*y; (a-1)*x-(b+2) 3*a x^2-3"),
    (PARAMETERS, "(1/a)*x (a/b)*y^2+1/b; (1/(a*b))*x (a^2/(2*b))*x*y-1/(2*a)"),
    (PARAMETERS, "((a+1)/(b-1))*x-(1/(a+b))*y (1/2)*a*x+(a+b)/3 -(a/(b+1))*x"),
    (QUOTIENT, "x^2-3*y (1/2)*y^12 0; x 2 y-x"),
    (QUOTIENT, "x^2-3*y y^3+x"),
    (RESIDUES, "11*x^2+6 4*x; x-3 8"),
    (Ring("Q[x]/(x^3-2)", gp="Mod(1, x^3-2)"), "x^2-3 (1/2)*x; x 0"),
    (LOCAL, "1+x^2-3*y (1/2)*y^12; x y-x"),
    (replace(LOCAL, singular="", sage=""), "x/(1+y) (x+y)/(2-x*y); (1/2)*x 3*x^2*y/(1-x)"),
]


def polynomial(rng: random.Random, variables: list[str], terms: int, digits: int) -> str:
    def term() -> str:
        number = str(rng.randrange(1, 10 ** rng.randint(1, digits)))
        if rng.random() < 0.15:
            number = f"({number}/{rng.randrange(2, 200)})"
        powers = (f"*{x}^{rng.choice((1, 2, 3, 12))}" for x in variables if rng.random() < 0.6)
        return rng.choice("+-") + number + "".join(powers)

    return "".join(term() for _ in range(rng.randint(1, terms))).removeprefix("+")


def matrices(seed: int) -> list[Matrix]:
    rng = random.Random(seed)
    # The variables, the shape, the share of zeros, and the most terms and digits.
    kinds = [
        ("x", 2, 3, 0.0, 2, 1),
        ("x", 1, 4, 0.0, 5, 3),
        ("x", 3, 1, 0.0, 3, 2),
        ("x", 2, 2, 0.0, 3, 45),
        ("x y", 4, 9, 0.7, 2, 2),
        ("x y z", 1, 3, 0.0, 7, 4),
        ("x y z", 3, 4, 0.3, 6, 6),
        ("x_1 x_2 x_3", 1, 3, 0.0, 3, 2),
        ("x_1 x_2 x_3", 2, 3, 0.2, 3, 2),
    ]
    found = []
    for names, height, width, zeros, terms, digits in kinds:
        variables = names.split()
        rows = [
            [
                "0" if rng.random() < zeros else polynomial(rng, variables, terms, digits)
                for _ in range(width)
            ]
            for _ in range(height)
        ]
        # A module is printed without its last rows if they are zero.
        rows[-1][0] = f"{variables[0]}^2-3"
        found.append(Matrix(polynomials(variables), rows))
    for ring, text in OTHER_RINGS:
        found.append(Matrix(ring, [row.split() for row in text.split(";")]))
    return found


def run(command: list[str], text: str, seconds: int = SECONDS) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, input=text, capture_output=True, text=True, timeout=seconds, check=False
    )


def outputs(command: list[str], script: list[str], count: int) -> list[str]:
    """What a system prints after each of `count` seams."""
    done = run(command, "\n".join(script) + "\n")
    pieces = re.split(rf"^{SEAM}\n", done.stdout, flags=re.MULTILINE)[1:]
    if len(pieces) != count:
        sys.exit(f"{command[0]} printed {len(pieces)} of {count} outputs\n{done.stderr}")
    return pieces


def macaulay2(problems: list[Matrix]) -> Iterator[Transcript]:
    remedies = {"A": "toString", "image A": "toString", "entries A": "toString"}
    cases = [
        (matrix, width, call)
        for matrix in problems
        if matrix.ring.macaulay2
        for width in WIDTHS
        for call in (*remedies, "toString A", "toExternalString A", "ideal A")
        if call != "ideal A" or len(matrix.rows) == 1
    ]
    script = ['needsPackage "LocalRings";']
    for matrix, width, call in cases:
        script += [
            f'printWidth = {width}; x = symbol x; << endl << "{SEAM}" << endl;',
            matrix.ring.macaulay2,
            f"A = matrix(R, {matrix.listed('{', '}')});",
            call,
        ]
    printed = outputs(["M2", "-q", "--silent", "--no-readline"], script, len(cases))
    for (matrix, width, call), text in zip(cases, printed, strict=True):
        # The last prompt is that of the next case.
        session = text[: text.rindex("\ni")]
        yield Transcript("Macaulay2 session", matrix, session, names_ring=True)
        output = session[session.index("\n", session.rindex("\ni") + 1) :]
        is_net = call in remedies or call == "ideal A"
        may_lose = is_net and (width < WIDTHS[-1] or matrix.ring.has_fractions)
        yield Transcript(f"Macaulay2 {call}", matrix, output, "toString" if may_lose else None)


def singular(problems: list[Matrix]) -> Iterator[Transcript]:
    def indexed(text: str) -> str:
        return re.sub(r"_(\d)", r"(\1)", text)

    calls = ("A;", "module(A);", "print(A);", "ideal(A);")
    cases = [
        (matrix, width, call, ring)
        for matrix in problems
        if matrix.ring.singular
        for width, order in zip(WIDTHS, ("dp", "(c,dp)", "lp", "dp"), strict=True)
        for ring in [indexed(matrix.ring.singular.format(order=order))]
        for call in calls
        if call != "ideal(A);" or len(matrix.rows) == 1
    ]
    script = ["option(noredefine);"]
    for matrix, width, call, ring in cases:
        entries = indexed(", ".join(entry for row in matrix.rows for entry in row))
        size = f"[{len(matrix.rows)}][{len(matrix.rows[0])}]"
        script += [
            f'"{SEAM}";',
            ring,
            f"pagewidth = {width};",
            f"matrix A{size} = {entries};",
            call,
        ]
    printed = outputs(["Singular", "-q", "--no-rc"], script, len(cases))
    for (matrix, _, call, ring), text in zip(cases, printed, strict=True):
        remedy = "A;" if call == "print(A);" else None
        yield Transcript(f"Singular {call}", matrix, text, remedy)
        session = f"> {ring}\n> {call}\n{text}"
        yield Transcript(f"Singular {call} with prompts", matrix, session, remedy, names_ring=True)


def gp(problems: list[Matrix]) -> Iterator[Transcript]:
    cases = [
        (matrix, width, mode, call)
        for matrix in problems
        if matrix.ring.gp
        for width in WIDTHS
        for mode, call in ((1, "A"), (0, "A"), (1, "print(A)"))
    ]
    script = []
    for matrix, width, mode, call in cases:
        rows = "; ".join(", ".join(row) for row in matrix.rows)
        script += [
            f'print("{SEAM}"); A = {matrix.ring.gp} * Mat([{rows}]);',
            f"default(linewrap, {width}); default(output, {mode});",
            call,
        ]
    printed = outputs(["gp", "-f"], script, len(cases))
    for (matrix, _, mode, call), text in zip(cases, printed, strict=True):
        session = f"? {call}\n" + text.removesuffix("Goodbye!\n")
        yield Transcript(f"gp {call}, output {mode}", matrix, session)
        stripped = re.sub(r" +$", "", session, flags=re.MULTILINE)
        remedy = "print(A)" if (mode, call) == (1, "A") else None
        yield Transcript(f"gp {call}, output {mode}, stripped", matrix, stripped, remedy)


def sage(problems: list[Matrix], python: str) -> Iterator[Transcript]:
    # Sage does not wrap, but shows only the size of a large matrix.
    large = Matrix(polynomials(["x"]), [[f"x^{i}-{j}" for j in range(3)] for i in range(25)])
    cases = [
        (matrix, call)
        for matrix in (*problems, large)
        if matrix.ring.sage
        for call in ("A", "print(A.str())", "[list(row) for row in A]", "R.ideal(A.list())")
        if "ideal" not in call or (len(matrix.rows) == 1 and "," in matrix.ring.own)
    ]
    script = ["from sage.all__sagemath_modules import QQ, PolynomialRing, Zmod, matrix"]
    for matrix, call in cases:
        shown = call if call.startswith("print") else f"print(repr({call}))"
        script += [f"print('{SEAM}')", matrix.ring.sage, f"A = matrix(R, {matrix.rows})", shown]
    printed = outputs([python, "-"], script, len(cases))
    for (matrix, call), text in zip(cases, printed, strict=True):
        remedy = "A.str()" if call == "A" and matrix is large else None
        session = f"sage: {matrix.ring.sage}\nsage: {call}\n{text}"
        yield Transcript(f"Sage {call}", matrix, session, remedy, names_ring=True)


class Judge:
    """Has valsyz solve 1·Y = A, and so print the matrix A that it has read."""

    def __init__(self, valsyz: str, folder: Path) -> None:
        self.valsyz = valsyz
        self.folder = folder
        self.expected: dict[str, str] = {}

    def read(self, text: str, matrix: Matrix, names_ring: bool) -> subprocess.CompletedProcess[str]:
        places = range(len(matrix.rows))
        identity = self.folder / "identity.txt"
        identity.write_text(str([[int(i == j) for j in places] for i in places]))
        flags = [] if names_ring else ["--ring", matrix.ring.own]
        return run([self.valsyz, "solve", str(identity), "-", *flags], text)

    def verdict(self, transcript: Transcript) -> str:
        matrix = transcript.matrix
        clean = f"ring: {matrix.ring.own}\n{matrix.listed()}\n"
        if clean not in self.expected:
            self.expected[clean] = self.read(clean, matrix, names_ring=True).stdout
        done = self.read(transcript.text, matrix, transcript.names_ring)
        # Singular prints a column as it does an ideal.
        may_warn = "print(A);" in transcript.form and len(matrix.rows[0]) == 1
        is_quiet = may_warn or "warning:" not in done.stderr
        if done.returncode == 0 and done.stdout == self.expected[clean] and is_quiet:
            return "read"
        hint = done.stderr.partition("hint:")[2]
        if transcript.remedy and transcript.remedy in hint:
            if done.returncode == 2:
                return "refused"
            if done.stdout == self.expected[clean]:
                return "read"
        print(f"--- {transcript.form}\n{clean}{transcript.text}\n{done.stderr}", file=sys.stderr)
        return "WRONG"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("valsyz", help="the path of the command")
    parser.add_argument("sage", nargs="?", metavar="PYTHON", help="a Python that has Sage")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()

    problems, transcripts = matrices(arguments.seed), list[Transcript]()
    for program, system in (("M2", macaulay2), ("Singular", singular), ("gp", gp)):
        if shutil.which(program):
            transcripts += system(problems)
        else:
            print(f"{program} is not installed")
    if arguments.sage:
        transcripts += sage(problems, arguments.sage)

    counts: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(arguments.valsyz, Path(folder))
        for transcript in transcripts:
            counts.setdefault(transcript.form, Counter())[judge.verdict(transcript)] += 1
    for form, count in counts.items():
        print(f"{form:40}", ", ".join(f"{n} {verdict}" for verdict, n in sorted(count.items())))
    total = sum(counts.values(), Counter[str]())
    print(f"{total['read']} read, {total['refused']} refused, {total['WRONG']} wrong")
    sys.exit(1 if total["WRONG"] or not transcripts else 0)


if __name__ == "__main__":
    main()
