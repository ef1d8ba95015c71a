#!/usr/bin/env python3
"""Runs small irregular problems, and lists those that abort or are slow.

A problem depends only on its seed, and has under 500 bytes. It is sparse, uneven or rank-deficient,
with smooth coefficients, in one to three variables, over the rings of the command. Its job is `syz`
or `saturate`, or with --pairs one that takes two matrices. With --dense it has two or three
variables, most terms up to a low degree, and under 1500 bytes. With --high it has one variable, and
up to three terms of degree up to 400 in each entry. With --weighted it is the flat closure of a
complete intersection whose variables are multiplied by powers of the scalars. With --all it has any
job over any ring, Laurent rings too, and up to 4×8 entries of up to three terms.

Each is run on one thread with 2 GiB, and timed by the processor time of the whole process. The exit
status is 1 if one aborts, if one takes over 3 times the generic path plus 50 ms, or if over one in
a thousand takes more than a second. With --baseline, each problem is also given to that older
command. Of the problems that it accepts, at most a third as many may then be slow as there.

Build first with `cargo build --release -p valsyz-cli`.
"""

import argparse
import contextlib
import itertools
import os
import random
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass

from problems import COMMAND

MOST_BYTES, MOST_DENSE_BYTES = 500, 1500
MEMORY = 2 << 30
GENERIC_FACTOR, GENERIC_SLACK = 3, 0.05
SLOW_SECONDS, SLOW_SHARE = 1.0, 1000
BASELINE_FACTOR = 3

# Each base ring, with the scalars whose powers its coefficients are made of.
BASES = {
    "Z_(2)": ["2"],
    "Z_(3)": ["3"],
    "Z_(1000003)": ["1000003"],
    "Z": ["2", "3"],
    "Q": [],
    "GF(2)": [],
    "GF(32003)": [],
    "GF(2305843009213693951)": [],
    "Q[t]_(t)": ["t"],
    "GF(5)[t]_(t)": ["t"],
    "GF(32003)[t]_(t)": ["t"],
    "Puiseux(Q, t)": ["t^(1/2)", "t^(1/3)"],
    "Puiseux(GF(7), t)": ["t^(1/2)", "t^(2/5)"],
    "Lex(Q, s, t)": ["s", "t"],
    "Lex(GF(3), s, t)": ["s", "t"],
    "Lex(GF(997), s, t)": ["s", "t"],
    "Lex(Z_(2), t)": ["2", "t"],
}
# The same for the rings with an algebraic element, which have seeds of their own.
EXTENSIONS = {
    "NumberField(a^2+1)_(2)": ["(1+a)", "a"],
    "NumberField(a^2+1)_(3)": ["3", "(1+a)"],
    "NumberField(a^2+1)_(5, a-2)": ["(a-2)", "(a+2)"],
    "NumberField(a^3-3)_(3)": ["a", "(1+a)"],
    "NumberField(a^4+a^3+a^2+a+1)_(5)": ["(1-a)", "a"],
    "NumberField(a^2-5)": ["a", "(1+a)"],
    "GF(3, a^2+1)": ["(1+a)"],
    "GF(2, a^8+a^4+a^3+a+1)": ["a", "(1+a)"],
    "GF(2, a^2+a+1)[t]_(t)": ["t", "a"],
    "NumberField(a^2+1)[t]_(t)": ["t", "a"],
    "Puiseux(GF(3, a^2+1), t)": ["t^(1/2)", "t^(1/3)", "a"],
    "Lex(GF(3, a^2+1), s, t)": ["s", "t", "a"],
}
# The same for rank 3 and 4, and for Puiseux over a domain that is no field.
TOWERS = {
    "Lex(Q, s, t, u)": ["s", "t", "u"],
    "Lex(GF(3), s, t, u)": ["s", "t", "u"],
    "Lex(GF(997), s, t, u, v)": ["s", "t", "u", "v"],
    "Lex(Z_(3), s, t)": ["3", "s", "t"],
    "Puiseux(Z_(2), t)": ["2", "t^(1/2)", "t^(1/3)"],
    "Puiseux(Z_(5), t)": ["5", "t^(1/2)", "t^(2/5)"],
}
# The rings of the dense problems.
DENSE = {name: BASES[name] for name in ["Z_(2)", "Z_(3)", "Q", "Q[t]_(t)", "GF(5)[t]_(t)"]}
# The rings of the sparse problems of high degree, and of the weighted complete intersections.
HIGH = {name: BASES[name] for name in ["Z_(2)", "Z_(3)", "Z"]}
WEIGHTED = {
    **{name: BASES[name] for name in ["Z_(2)", "Z_(3)", "Z_(1000003)", "Q[t]_(t)", "GF(5)[t]_(t)"]},
    **{name: BASES[name] for name in ["Puiseux(GF(7), t)", "Lex(GF(997), s, t)", "Lex(Z_(2), t)"]},
    **{name: EXTENSIONS[name] for name in ["NumberField(a^2+1)_(2)", "NumberField(a^3-3)_(3)"]},
}
# The jobs on two matrices. After --by the second is an ideal.
PAIRS = ["solve", "same-span", "modulo", "intersect", "quotient", "quotient --by", "saturate --by"]
# Every ring and every job that computes, and the rings that have no Gröbner bases.
ALL = {**BASES, **EXTENSIONS, **TOWERS}
GROEBNER_JOBS = ["gb", "gb --order=lex", "reduce", "eliminate --variables=x"]
ALL_JOBS = ["syz", "saturate", "resolve", *PAIRS, *GROEBNER_JOBS]
HIGHER_RANK = ("Lex", "Puiseux(Z")
SMOOTH = [1, 1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 9, 12]


@dataclass(frozen=True)
class Problem:
    seed: int
    job: str
    base: str
    variables: str
    text: str
    second: str | None = None

    def __str__(self) -> str:
        return f"seed {self.seed}, {self.job} over {self.base}[{','.join(self.variables)}]"


def draw_rows(rng: random.Random, scalars: list[str], variables: str) -> list[list[str]]:
    """The more variables and parameters there are, the smaller the matrix and its degrees."""
    several = len(variables) > 1
    names = len(variables) + len({scalar[0] for scalar in scalars if scalar[0] in "stuv"})
    row_count = rng.randint(1, 2 if names > 2 else 3 if names == 2 else 4)
    column_count = rng.randint(1, 4 if several else 6)
    zero_share = rng.choice([0.1, 0.3, 0.5])
    tops = [1, 2, 2] if several else [1, 2, 3, 4] + [6, 8] * (names < 3)
    degrees = [rng.choice(tops) for _ in range(column_count)]

    def term(degree: int) -> str:
        factors = [str(rng.choice(SMOOTH))]
        for scalar in scalars:
            if rng.random() < 0.4:
                power = rng.choice([1, 1, 2, 3] if names > 2 else [1, 1, 2, 3, 7])
                factors.append(scalar if power == 1 else f"({scalar})^{power}")
        factors += [f"{x}^{n}" for x in variables if (n := rng.randint(0, degree))]
        return rng.choice("+-") + "*".join(factors)

    def entry(degree: int, most_terms: int = 3) -> str:
        return "".join(term(degree) for _ in range(rng.randint(1, most_terms))).lstrip("+")

    rows = [
        ["0" if rng.random() < zero_share else entry(degree) for degree in degrees]
        for _ in range(row_count)
    ]
    kind = rng.choice(["plain", "plain", "gap", "dependent row", "dependent column"])
    if kind == "gap":
        gap = rng.choice([5, 8] if several else [20, 50, 200] if names == 1 else [12, 20, 40])
        rng.choice(rows)[rng.randrange(column_count)] = f"{rng.choice(variables)}^{gap}{term(1)}"
    elif kind == "dependent row":
        factor = entry(1, 2)
        rows.append([f"({factor})*({a})+({b})" for a, b in zip(rows[0], rows[-1], strict=True)])
    elif kind == "dependent column":
        factor = entry(1, 2)
        rows = [[*row, f"({factor})*({row[0]})+({row[-1]})"] for row in rows]
    return rows


def draw_large_rows(
    rng: random.Random, scalars: list[str], variables: str, shape: tuple[int, int], top: int
) -> list[list[str]]:
    """Entries of up to three terms, of a total degree up to `top`. A third are zero."""

    def term() -> str:
        factors = [str(rng.choice([1, 1, 2, 3, rng.randint(1, 99)]))]
        factors += [f"({it})^{rng.randint(1, 3)}" for it in scalars if rng.random() < 0.3]
        return rng.choice("+-") + "*".join(factors + rng.choices(variables, k=rng.randint(0, top)))

    def entry() -> str:
        return "".join(term() for _ in range(rng.choice([0, 0, 1, 1, 2, 3]))).lstrip("+") or "0"

    return [[entry() for _ in range(shape[1])] for _ in range(shape[0])]


def draw_dense_rows(rng: random.Random, scalars: list[str], variables: str) -> list[list[str]]:
    row_count, degree = rng.choice([1, 1, 2]), rng.choice([1, 2, 2, 3, 3, 4])
    column_count, share = row_count + rng.choice([0, 1, 2, 2]), rng.choice([0.6, 0.7, 1])
    exponents = itertools.product(range(degree + 1), repeat=len(variables))
    monomials = [it for it in exponents if sum(it) <= degree]

    def term(monomial: tuple[int, ...]) -> str:
        factors = [str(rng.randint(1, 20)), *(it for it in scalars if rng.random() < 0.5)]
        factors += [f"{x}^{n}" for x, n in zip(variables, monomial, strict=True) if n]
        return rng.choice("+-") + "*".join(factors)

    def entry() -> str:
        return "".join(term(it) for it in monomials if rng.random() < share).lstrip("+") or "0"

    return [[entry() for _ in range(column_count)] for _ in range(row_count)]


def draw_high_rows(rng: random.Random, scalars: list[str]) -> list[list[str]]:
    row_count, column_count, degree = rng.choice(
        [(1, 3, 300), (1, 4, 400), (2, 4, 200), (3, 6, 200)]
    )

    def term() -> str:
        powers = [f"*{scalar}^{rng.randint(1, 3)}" for scalar in scalars if rng.random() < 0.5]
        return f"{rng.choice('+-')}{rng.randint(1, 9)}{''.join(powers)}*x^{rng.randint(0, degree)}"

    def entry() -> str:
        return "".join(term() for _ in range(rng.randint(1, 3))).lstrip("+")

    return [[entry() for _ in range(column_count)] for _ in range(row_count)]


def draw_weighted_row(rng: random.Random, scalars: list[str], variables: str) -> list[str]:
    """Dense quadrics and cubics, fewer than the variables."""
    scaled = ["*".join([*(f"({it})^{rng.randint(0, 3)}" for it in scalars), x]) for x in variables]

    def form(degree: int) -> str:
        monomials = itertools.combinations_with_replacement(scaled, degree)
        terms = (f"{rng.choice('+-')}{rng.randint(1, 9)}*{'*'.join(it)}" for it in monomials)
        return "".join(terms).lstrip("+")

    return [form(rng.choice([2, 2, 3])) for _ in range(rng.randint(2, min(3, len(variables) - 1)))]


def spelled(ring: str, rows: list[list[str]]) -> str:
    lines = ",\n ".join(f"[{', '.join(row)}]" for row in rows)
    return f"ring: {ring}\n[{lines}]\n"


def draw_second(
    rng: random.Random, job: str, first: list[list[str]], pool: list[list[str]]
) -> list[list[str]]:
    """One or two columns, from the entries of `pool`. For `solve` and `same-span` they lie in the
    span half of the time."""
    entries = [f for row in pool for f in row]
    count = rng.randint(1, 2)
    if job in ("solve", "same-span") and rng.random() < 0.5:
        factor = rng.choice(entries)
        member = [f"({factor})*({row[0]})+({row[-1]})" for row in first]
        if job == "solve":
            return [[f] for f in member]
        return [[*row[:-1], f] for row, f in zip(first, member, strict=True)]
    return [rng.choices(entries, k=count) for _ in range(1 if "--by" in job else len(first))]


def draw_any(seed: int) -> Problem:
    rng = random.Random(seed)
    base, variables = rng.choice(list(ALL)), rng.choice(["x", "x", "xy", "xy", "xyz"])
    has_bases = not base.startswith(HIGHER_RANK)
    job = rng.choice([job for job in ALL_JOBS if has_bases or job not in GROEBNER_JOBS])
    if (job, base) == ("resolve", "Z"):
        variables = "x"
    ring = f"{base}[{','.join([*variables, *['1/x'] * (rng.random() < 0.15)])}]"
    shape, top = (rng.randint(1, 4), rng.randint(1, 8)), rng.randint(1, 5 - len(variables))
    rows = draw_large_rows(rng, ALL[base], variables, shape, top)
    second = None
    if job in PAIRS or job == "reduce":
        pool = draw_large_rows(rng, ALL[base], variables, shape, top)
        second = spelled(ring, draw_second(rng, job, rows, pool))
    return Problem(seed, job, base, variables, spelled(ring, rows), second)


def draw(seed: int, bases: dict[str, list[str]], pairs: bool = False) -> Problem:
    if bases is ALL:
        return draw_any(seed)
    rng = random.Random(seed)
    base = rng.choice(list(bases))
    if bases is HIGH:
        return Problem(
            seed, "syz", base, "x", spelled(f"{base}[x]", draw_high_rows(rng, bases[base]))
        )
    if bases is WEIGHTED:
        variables = rng.choice(["xyz", "xyzw", "xyzwv"])
        row = draw_weighted_row(rng, bases[base], variables)
        return Problem(
            seed, "saturate", base, variables, spelled(f"{base}[{','.join(variables)}]", [row])
        )
    is_dense = bases is DENSE
    draw_matrix = draw_dense_rows if is_dense else draw_rows
    choices = ["xy", "xy", "xyz"] if is_dense else ["x", "x", "xy", "xyz"]
    variables = "x" if base == "Z" else rng.choice(choices)
    job = rng.choice(PAIRS if pairs else ["syz", "saturate"])
    ring = f"{base}[{','.join(variables)}]"
    while True:
        rows = draw_matrix(rng, bases[base], variables)
        text, second = spelled(ring, rows), None
        if pairs:
            pool = draw_matrix(rng, bases[base], variables)
            second = spelled(ring, draw_second(rng, job, rows, pool))
        if len(text + (second or "")) < (MOST_DENSE_BYTES if is_dense else MOST_BYTES):
            return Problem(seed, job, base, variables, text, second)


def run(command: str, problem: Problem, algorithm: str, limit: float) -> tuple[int, float]:
    """The exit status, which is 3 past the time limit, and the seconds."""
    name, *flags = problem.job.split()
    words = [command, name, "--threads=1", f"--algorithm={algorithm}", f"--timeout={limit}", "-"]
    if problem.second is None:
        return timed([*words, *flags], problem.text)
    with tempfile.NamedTemporaryFile("w") as second:
        print(problem.second, file=second, flush=True)
        return timed([*words, *flags, second.name], problem.text)


def timed(words: list[str], text: str) -> tuple[int, float]:
    process = subprocess.Popen(
        words, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    resource.prlimit(process.pid, resource.RLIMIT_AS, (MEMORY, MEMORY))
    assert process.stdin
    # A baseline that lacks the job ends before it reads.
    with contextlib.suppress(BrokenPipeError), process.stdin:
        process.stdin.write(text.encode())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage.ru_utime + usage.ru_stime


def fault(command: str, problem: Problem, status: int, seconds: float) -> str:
    """What is wrong with a run of the default algorithm, but for being slow."""
    if status not in (0, 3) and (status, problem.job) not in ((1, "solve"), (1, "same-span")):
        return f"exit {status}"
    if seconds > GENERIC_SLACK and problem.base != "Z":
        status, generic = run(command, problem, "generic", seconds)
        if status in (0, 1) and seconds > GENERIC_FACTOR * generic + GENERIC_SLACK:
            return f"the generic path takes {generic:.3f} s"
    return ""


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=5000, help="how many seeds")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--variables", type=int, nargs="+", help="only so many")
    parser.add_argument("--limit", type=float, default=3, help="seconds for each problem")
    parser.add_argument("--command", default=str(COMMAND), help="the valsyz command")
    parser.add_argument("--baseline", metavar="COMMAND", help="an older command to compare with")
    parser.add_argument("--show", type=int, metavar="SEED", help="print one problem, and end")
    parser.add_argument("--pairs", action="store_true", help="the jobs on two matrices")
    rings = parser.add_mutually_exclusive_group()
    for flag, bases, meaning in [
        ("--extensions", EXTENSIONS, "rings with an algebraic element"),
        ("--towers", TOWERS, "rank 3 and 4, and Puiseux over Z_(p)"),
        ("--dense", DENSE, "dense matrices in two or three variables"),
        ("--high", HIGH, "sparse entries of high degree"),
        ("--all", ALL, "every job over every ring, with up to 4×8 entries"),
        ("--weighted", WEIGHTED, "weighted complete intersections"),
    ]:
        rings.add_argument(flag, dest="bases", action="store_const", const=bases, help=meaning)
    arguments = parser.parse_args()
    bases = arguments.bases or BASES
    if arguments.pairs and (bases is HIGH or bases is WEIGHTED or bases is ALL):
        parser.error("--high, --weighted and --all choose their own jobs, so they exclude --pairs")
    if arguments.show is not None:
        problem = draw(arguments.show, bases, arguments.pairs)
        print(f"# {problem}\n{problem.text}{problem.second or ''}", end="")
        return

    seeds = range(arguments.first, arguments.first + arguments.count)
    problems = (draw(seed, bases, arguments.pairs) for seed in seeds)
    times: list[tuple[float, str]] = []
    compared: list[tuple[bool, bool]] = []
    faults = slow = 0
    counts = arguments.variables
    for problem in (p for p in problems if counts is None or len(p.variables) in counts):
        status, seconds = run(arguments.command, problem, "auto", arguments.limit)
        found = fault(arguments.command, problem, status, seconds)
        is_slow = seconds > SLOW_SECONDS or status == 3
        if arguments.baseline:
            older_status, older = run(arguments.baseline, problem, "auto", arguments.limit)
            if older_status != 2:
                compared.append((seconds > SLOW_SECONDS, older > SLOW_SECONDS))
        line = f"{problem}: {'no answer in ' * (status == 3)}{seconds:.3f} s"
        if found or is_slow:
            print(line + f"; {found}" * bool(found), flush=True)
        faults += bool(found)
        slow += is_slow
        times.append((seconds, line))
    print("The slowest:", *(line for _, line in sorted(times, reverse=True)[:10]), sep="\n  ")
    print(f"{len(times)} problems in {sum(seconds for seconds, _ in times):.1f} s:", end=" ")
    print(f"{faults} abort or lose to the generic path, {slow} take over a second")
    if not arguments.baseline:
        sys.exit(faults > 0 or slow * SLOW_SHARE > len(times))
    now, before = sum(it for it, _ in compared), sum(it for _, it in compared)
    print(f"Of the {len(compared)} that the baseline accepts, {now} do so here, and {before} there")
    sys.exit(faults > 0 or BASELINE_FACTOR * now > before)


if __name__ == "__main__":
    main()
