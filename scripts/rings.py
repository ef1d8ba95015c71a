"""The table of rings that compare.py prints: valsyz beside Singular and Macaulay2 over Z[X], quotient
rings, local rings and rational functions.

A peer gets the true ring where it has one. It has no Z_(p), and gets Z in its place.
"""

import random
import shutil
from dataclasses import dataclass

from bases import Run, spell_ratio, spell_seconds, spell_size, timed_inside
from problems import time_command
from systems import polynomial

# valsyz may take so many times as long as the faster peer, and so many seconds more.
MOST_FACTOR, SLACK = 3, 0.01
# The maps of a resolution.
LENGTH = 4


@dataclass(frozen=True)
class Ring:
    """`constants` is Z, Z_(p), Z/n, Q or GF(p). Each parameter and each variable is one letter."""

    constants: str
    variables: str
    relations: tuple[str, ...] = ()
    parameters: str = ""
    is_local: bool = False

    def __str__(self) -> str:
        name = self.constants + f"({','.join(self.parameters)})" * bool(self.parameters)
        name += f"[{','.join(self.variables)}]"
        prime = [self.constants[3:-1]] * self.constants.startswith("Z_")
        name += f"_({','.join([*prime, *self.variables])})" * self.is_local
        return name + f"/({','.join(self.relations)})" * bool(self.relations)

    @property
    def is_over_integers(self) -> bool:
        return self.constants.startswith("Z")

    @property
    def characteristic(self) -> int:
        return 0 if "_" in self.constants else int("0" + self.constants.strip("ZQGF/()"))

    def in_singular(self) -> str:
        n = self.characteristic
        base = ("integer" + f",{n}" * bool(n)) if self.is_over_integers else str(n)
        base = ",".join([base, *self.parameters])
        order = "ds" if self.is_local else "dp"
        line = f"ring R = ({base}), ({','.join(self.variables)}), {order};"
        return line + f"qring S = std(ideal({','.join(self.relations)}));" * bool(self.relations)

    def in_macaulay2(self) -> str:
        n, relations = self.characteristic, list(self.relations)
        base = "ZZ" if self.is_over_integers else f"ZZ/{n}" if n else "QQ"
        if self.is_over_integers and n:
            relations.append(f"{n}_R")
        if self.parameters:
            base = f"frac({base}[{','.join(self.parameters)}])"
        order = f", MonomialOrder => Weights => toList({len(self.variables)}:-1), Global => false"
        line = f"R = ({base})[{','.join(self.variables)}{order * self.is_local}];"
        return line + f"S = R/ideal({','.join(relations)});" * bool(relations)


@dataclass(frozen=True)
class Row:
    """A job on a seeded matrix. An entry has `terms` terms, or is dense, and has one of `degrees`."""

    job: str
    ring: Ring
    shape: tuple[int, int]
    degrees: range
    terms: int | None = None

    def __str__(self) -> str:
        kind = "dense" if self.terms is None else f"{self.terms} terms"
        size = f"{self.shape[0]}×{self.shape[1]}, degree {self.degrees[-1]}, {kind}"
        return f"`{self.job}` over `{self.ring}`, {size}"

    def spelled(self, brackets: str) -> str:
        """The parameters count towards the degree, as the variables do."""
        rng, names = random.Random(1), list(self.ring.variables + self.ring.parameters)
        rows = (
            ",".join(polynomial(rng, names, self.degrees, self.terms) for _ in range(self.shape[1]))
            for _ in range(self.shape[0])
        )
        return ",\n".join(brackets[:1] + row + brackets[1:] for row in rows)


CUBIC = ("x*z-y^2", "y*w-z^2", "x*w-y*z")
ROWS = [
    Row("syz", Ring("Z", "xy"), (1, 4), range(4)),
    Row("syz", Ring("Z", "xy"), (2, 4), range(3)),
    Row("syz", Ring("Z", "xy"), (3, 6), range(3)),
    Row("syz", Ring("Z", "xyz"), (2, 5), range(2)),
    Row("syz", Ring("Z", "xyz"), (2, 5), range(2, 3)),
    Row("syz", Ring("Z", "xyz"), (2, 5), range(4), 2),
    Row("resolve", Ring("Z", "xyz"), (1, 4), range(2, 3), 3),
    Row("syz", Ring("GF(32003)", "xyzw", CUBIC), (2, 5), range(2, 3)),
    Row("syz", Ring("Q", "xy", ("y^2-x^3-x",)), (2, 4), range(3)),
    Row("syz", Ring("Z", "x", ("x^12-1",)), (2, 4), range(12), 4),
    Row("syz", Ring("Z_(3)", "xy", ("x*y-3",)), (2, 4), range(3), 3),
    Row("syz", Ring("GF(2)", "xy", ("x^12-1", "y^6-1")), (1, 2), range(6), 3),
    Row("syz", Ring("Z/8", "xy"), (2, 4), range(3), 3),
    Row("resolve", Ring("GF(32003)", "xyz", ("x^3", "y^3", "z^3")), (1, 3), range(2, 3)),
    Row("gb", Ring("Q", "xyzw", CUBIC), (1, 2), range(4)),
    Row("syz", Ring("Q", "xy", is_local=True), (2, 4), range(1, 4), 3),
    Row("syz", Ring("GF(32003)", "xyz", is_local=True), (1, 4), range(2, 5), 3),
    Row("resolve", Ring("GF(32003)", "xyz", is_local=True), (1, 4), range(2, 4), 2),
    Row("syz", Ring("Q", "xy", ("y^2-x^3",), is_local=True), (1, 3), range(1, 4), 3),
    Row("syz", Ring("Q", "s", parameters="a"), (3, 6), range(3)),
    Row("syz", Ring("Q", "s", parameters="mkc"), (2, 4), range(3), 3),
    Row("syz", Ring("GF(7)", "xy", parameters="a"), (2, 4), range(3), 4),
    Row("gb", Ring("Q", "xy", parameters="ab"), (1, 2), range(4), 5),
    Row("gb", Ring("GF(32003)", "xyz", parameters="a"), (1, 3), range(3)),
]


def valsyz(row: Row) -> tuple[float, int]:
    length = [f"--length={LENGTH}"] * (row.job == "resolve")
    return time_command([row.job, *length], [f"ring: {row.ring}\n[{row.spelled('[]')}]\n"])


def singular(row: Row, limit: float) -> Run | None:
    # `mres` needs a field. Over Z each map is the `syz` of the last.
    syzygies = "syz(" * (LENGTH - 1) + "M" + ")" * (LENGTH - 1)
    resolve = syzygies if row.ring.is_over_integers else f"mres(M, {LENGTH})"
    job = {"syz": "syz(M)", "gb": "std(M)", "resolve": resolve}[row.job]
    script = f"""{row.ring.in_singular()} {"option(redSB);" * (row.job == "gb")}
        matrix A[{row.shape[0]}][{row.shape[1]}] = {row.spelled("")};
        {"ideal" if row.shape[0] == 1 else "module"} M = A; system("--ticks-per-sec", 1000000);
        int start = rtimer; def G = {job}; start = rtimer - start; size(string(G)); start; quit;"""
    return timed_inside(["Singular", "-q", "--no-rc"], script, limit)


def macaulay2(row: Row, limit: float) -> Run | None:
    # Each map of the resolution is the `syz` of the last, which every ring there has.
    resolve = f"(B := A; apply({LENGTH - 1}, i -> B = syz B))"
    job = {"syz": "syz A", "gb": "gens gb A", "resolve": resolve}[row.job]
    script = f"""{row.ring.in_macaulay2()} A = matrix {{{row.spelled("{}")}}};
        T = elapsedTiming {job}; print length toString T#1; print round(1e6 * T#0)"""
    return timed_inside(["M2", "--script"], script, limit)


def print_table(wanted: str, limit: float) -> None:
    rows = [row for row in ROWS if wanted in f"rings {row}" and wanted != "gb"]
    known = {"Singular": (singular, "Singular"), "Macaulay2": (macaulay2, "M2")}
    peers = {name: peer for name, (peer, command) in known.items() if shutil.which(command)}
    if not rows:
        return
    print("\n| Input | valsyz |", *(f"{name} |" for name in peers))
    print("|---" * (2 + len(peers)) + "|")
    behind = 0
    for row in rows:
        seconds, length = valsyz(row)
        cells = [f"{spell_seconds(seconds)}, {spell_size(length)}"]
        runs = [peer(row, limit) for peer in peers.values()]
        for done in runs:
            if done:
                written = spell_size(int(done.output.split()[-2]))
                cells.append(f"{spell_ratio(done.seconds / seconds)}, {written}")
            else:
                cells.append(f"over {spell_ratio(limit / seconds)}")
        print(f"| {row} |", *(f"{cell} |" for cell in cells), flush=True)
        behind += any(done and seconds > MOST_FACTOR * done.seconds + SLACK for done in runs)
    print(
        f"\n{behind} rows take over {MOST_FACTOR} times the faster peer plus {SLACK * 1000:.0f} ms."
    )
