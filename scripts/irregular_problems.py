"""The problems that irregular.py runs. Each depends only on its seed and its family."""

import itertools
import random
from dataclasses import dataclass

MOST_BYTES, MOST_DENSE_BYTES = 500, 1500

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
# The coefficients of the problems over Z[X], quotient rings, local rings and rational functions.
PARAMETERS = {
    "Q(a)": ["a", "(1+a)"],
    "Q(a,b)": ["a", "b"],
    "GF(7)(a)": ["a", "(1+a)"],
    "GF(32003)(a,b,c)": ["a", "b", "c"],
    "Q(a)[t]_(t)": ["t", "a"],
}
RESIDUES = {"Z/4": ["2"], "Z/12": ["2", "3"], "Z/243": ["3"], "Z/1000036000099": ["1000003"]}
RINGS = {**BASES, **PARAMETERS, **RESIDUES}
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
        ring = self.text.splitlines()[0].removeprefix("ring: ")
        return f"seed {self.seed}, {self.job} over {ring}"


def draw_rows(
    rng: random.Random, scalars: list[str], variables: str, parameters: str = "stuv"
) -> list[list[str]]:
    """The more variables and parameters there are, the smaller the matrix and its degrees."""
    several = len(variables) > 1
    names = len(variables) + len({scalar[0] for scalar in scalars if scalar[0] in parameters})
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
    ring = f"{base}[{','.join([*variables, *['1/x'] * (rng.random() < 0.15)])}]"
    shape, top = (rng.randint(1, 4), rng.randint(1, 8)), rng.randint(1, 5 - len(variables))
    rows = draw_large_rows(rng, ALL[base], variables, shape, top)
    second = None
    if job in PAIRS or job == "reduce":
        pool = draw_large_rows(rng, ALL[base], variables, shape, top)
        second = spelled(ring, draw_second(rng, job, rows, pool))
    return Problem(seed, job, base, variables, spelled(ring, rows), second)


def maximal_ideal(base: str) -> list[str]:
    """Its generator as the name of a local ring lists it. A field has none."""
    if base.startswith(("Lex(Q", "Lex(GF")):
        return ["s", "t"]
    return BASES[base][:1] if "_(" in base else ["t"] * base.startswith("Puiseux")


def draw_ring(rng: random.Random) -> tuple[str, str, str]:
    """The coefficients, the variables and the name of a ring of one of five kinds."""
    kind = rng.choice(["integers", "quotient", "local", "local quotient", "parameters"])
    choices = {
        "integers": ["Z"],
        "quotient": [*BASES, *RESIDUES],
        "parameters": list(PARAMETERS),
    }
    base = rng.choice(choices.get(kind, [base for base in BASES if base != "Z"]))
    # Over a field, the local ring in one variable is a valuation domain, with no variable left.
    is_several = kind == "integers" or ("local" in kind and not maximal_ideal(base))
    variables = rng.choice(["xy", "xyz"] if is_several else ["x", "x", "xy", "xyz"])
    inverses = ["1/x"] * ("local" not in kind and rng.random() < 0.15)
    ring = f"{base}[{','.join([*variables, *inverses])}]"
    if "local" in kind:
        ring += f"_({','.join([*maximal_ideal(base), *variables])})"
    if "quotient" in kind and base not in RESIDUES:
        ring += f"/({', '.join(draw_relations(rng, BASES[base], variables))})"
    return base, variables, ring


def draw_relations(rng: random.Random, scalars: list[str], variables: str) -> list[str]:
    """Up to one for each variable. They vanish at the origin, so the ring is not zero."""

    def term(least_degree: int) -> str:
        powers = rng.choices(variables, k=rng.randint(least_degree, 3))
        scalar = [f"({rng.choice(scalars)})"] if scalars and rng.random() < 0.3 else []
        return rng.choice("+-") + "*".join([str(rng.choice(SMOOTH)), *scalar, *powers])

    def relation() -> str:
        monic = "*".join(rng.choices(variables, k=rng.randint(2, 3)))
        return monic + "".join(term(1) for _ in range(rng.randint(0, 2)))

    return [relation() for _ in range(rng.randint(1, min(2, len(variables))))]


def draw_over_any_ring(seed: int) -> Problem:
    rng = random.Random(seed)
    base, variables, ring = draw_ring(rng)
    is_quotient = base in RESIDUES or "/(" in ring
    has_bases = not base.startswith(HIGHER_RANK) and f"{variables[-1]}]_(" not in ring
    jobs = [job for job in ALL_JOBS if has_bases or job not in GROEBNER_JOBS]
    # Where a scalar is zero there is no saturation. With an inverse, the relations may make 1 zero.
    has_saturation = base not in RESIDUES and not (is_quotient and "1/x" in ring)
    job = rng.choice([job for job in jobs if has_saturation or job != "saturate"])
    job += " --length=3" * (job == "resolve" and is_quotient)
    while True:
        rows, pool = (draw_rows(rng, RINGS[base], variables, "abcst") for _ in range(2))
        text, second = spelled(ring, rows), None
        if job in PAIRS or job == "reduce":
            second = spelled(ring, draw_second(rng, job, rows, pool))
        if len(text + (second or "")) < MOST_BYTES:
            return Problem(seed, job, base, variables, text, second)


def draw(seed: int, bases: dict[str, list[str]], pairs: bool = False) -> Problem:
    if bases is ALL:
        return draw_any(seed)
    if bases is RINGS:
        return draw_over_any_ring(seed)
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
