#!/usr/bin/env python3
"""Checks that `valsyz gb` follows the monomial ordering of a paste, or refuses it.

    scripts/paste_orders.py target/release/valsyz PYTHON [--count N] [--seed N]

It draws orderings, with a small ideal or module over GF(7) for each. Singular, Macaulay2, and the
Sage that PYTHON has compute the reduced Gröbner basis. valsyz must print the same vectors, up to
their order and to scalars, or end with status 2 and name `--order`.
"""

import json
import random
import re
import sys
from collections import Counter

from paste_systems import Printed
from paste_templates import Templates
from pastes import drawn, parse_arguments, with_systems
from transcripts import run

PRIME = 7
VARIABLES = "xyz"

# At least this share of the pastes must be read. Refusing all is no success.
LEAST_READ = 0.6

ENTRIES: Templates = {
    "entry": ["<term>+<term>", "<term>-<term>+<term>"],
    "term": ["1", "x", "2*y", "z", "x^2", "3*x*y", "y^2", "y*z", "2*z^2", "x*z", "y^3"],
    "one": ["1", "2", "3", "5"],
    "any": ["0", "0", "1", "2", "4"],
}

SINGULAR: Templates = ENTRIES | {
    "paste": ["ring r = 7, (x,y,z), <ordering>; option(redSB); <span> def A = std(I);"],
    "span": [
        "ideal I = <entry>, <entry>;",
        "module I = [<entry>, <term>], [<term>, <entry>], [<term>, <term>];",
    ],
    "ordering": ["<kind>", "(<blocks>)", "(<row>, <blocks>)", "(<blocks>, <row>)", "<other>"],
    "blocks": [
        *("<kind>", "<kind>(3)", "<kind>, <kind>", "<kind>(2), <kind>", "<kind>(1), <kind>(1)"),
        *("<weighted>(<one>,<one>,<one>)", "<weighted>(<one>,<one>), <kind>", "<kind>, L(500)"),
        *("<kind>, <weighted>(<one>,<one>)", "a(<any>,<any>), <blocks>"),
        "<kind>, a(<any>,<any>), <kind>",
    ],
    "other": ["rp", "(dp(1), c, dp)", "(a(1,2), C, lp)", "(lp(1), rp)"],
    "kind": ["dp", "lp", "Dp"],
    "weighted": ["wp", "Wp"],
    "row": ["c", "C"],
}

MACAULAY2: Templates = ENTRIES | {
    "paste": ["R = ZZ/7[x,y,z<options>]\nL = <span>\nA = gens gb L"],
    "span": [
        "ideal(<entry>+x*y*z, <entry>)",
        "matrix {{<entry>+x*y*z, <term>, <term>}, {<term>, <entry>, <term>}}",
    ],
    "options": ["<order>", "<order>, <grading>", ", <grading><order>"],
    "order": ["", ", MonomialOrder => <whole>", *[", MonomialOrder => {<parts>}"] * 3],
    "whole": ["Lex", "GLex", "GRevLex", "Eliminate 1", "Eliminate(2)", "ProductOrder {1,2}", "2"],
    "parts": ["<blocks>", "<position>, <blocks>", "<blocks>, <position>", "<position>"],
    "blocks": [
        *("Lex", "GLex", "GRevLex", "1, 2", "3:1", "Lex => 1", "GRevLex => 2, Lex", "1, GLex"),
        *("GRevLex => {<one>,<one>}", "Weights => {<any>,<any>}, <blocks>", "1, Eliminate 1"),
        "Lex => 1, Weights => {<any>,<any>}",
    ],
    "position": ["Position => Up", "Position => Down"],
    "grading": [
        *("Degrees => {<one>,<one>,<one>}", "Degrees => {2:<one>,<one>}", "DegreeRank => 2"),
        *("Weights => {<any>,<any>,<any>}", "Degrees => {{1,0},{0,1},{0,1}}"),
        "Degrees => {{<one>,<any>},{<one>,<any>},{<one>,<any>}}",
        "Degrees => {{<any>,<any>},{<one>,<any>},{<any>,<one>}}",
    ],
}

SAGE: Templates = ENTRIES | {
    "paste": ["<ring>\nL = R.ideal(<entry>, <entry>)\nA = R.ideal(L.groebner_basis())"],
    "ring": [
        "R.<x,y,z> = PolynomialRing(GF(7), order=<order>)",
        "T = <order>\nR.<x,y,z> = PolynomialRing(GF(7), 3, order=T)",
        "R.<x,y,z> = GF(7)[]",
    ],
    "order": [
        *("'<kind>'", "'<kind>(1),<kind>(2)'", "TermOrder('<kind>')", "'invlex'", "'Dp'"),
        "TermOrder('<kind>', 2) + TermOrder('<kind>', 1)",
        "TermOrder('<weighted>', (<one>,<one>,<one>))",
        "TermOrder('<kind>', 1) + TermOrder('<weighted>', [<one>,<one>])",
    ],
    "kind": ["lex", "deglex", "degrevlex"],
    "weighted": ["wdeglex", "wdegrevlex"],
}

# A row, and the exponents of a monomial.
Place = tuple[int, ...]


def monic(column: tuple[str, ...]) -> frozenset[tuple[Place, int]]:
    """The terms of a vector, scaled in a way that does not depend on the ordering."""
    terms: dict[Place, int] = {}
    for row, entry in enumerate(column):
        for sign, digits, monomial in re.findall(r"([-+]?)(?=\w)(\d*)([\w*^]*)", entry):
            powers = {x: int(n or 1) for x, n in re.findall(r"([a-z])\^?(\d*)", monomial)}
            if c := int(sign + (digits or "1")):
                terms[(row, *(powers.get(x, 0) for x in VARIABLES))] = c
    scale = pow(terms[max(terms)], -1, PRIME) if terms else 1
    return frozenset((place, c * scale % PRIME) for place, c in terms.items())


def vectors(rows: list[list[str]]) -> set[frozenset[tuple[Place, int]]]:
    columns = zip(*([entry.replace(" ", "") for entry in row] for row in rows), strict=True)
    return set(filter(None, map(monic, columns)))


def verdict(valsyz: str, paste: str, printed: Printed | None) -> str:
    if printed is None:
        return "refused by the system"
    done = run([valsyz, "gb", "-", "--format", "json"], paste)
    if done.returncode == 2 and "--order" in done.stderr:
        return "refused"
    if done.returncode == 0 and vectors(json.loads(done.stdout)["matrix"]) == vectors(printed.rows):
        return "read"
    print(f"---\n{paste}\n{printed.rows}\n{done.stdout}{done.stderr}", file=sys.stderr)
    return "WRONG"


def main() -> None:
    arguments = parse_arguments(__doc__, 100, "pastes for each system")
    systems = with_systems([SINGULAR, MACAULAY2, SAGE], arguments.sage)
    has_failed = False
    for name, templates, system in systems:
        rng = random.Random(f"{name} {arguments.seed}")
        pastes = [drawn(rng, templates) for _ in range(arguments.count)]
        answers = zip(pastes, system(pastes), strict=True)
        count = Counter(verdict(arguments.valsyz, *answer) for answer in answers)
        print(f"{name:10}", ", ".join(f"{n} {verdict}" for verdict, n in sorted(count.items())))
        has_failed |= count["WRONG"] > 0 or count["read"] < LEAST_READ * len(pastes)
    sys.exit(has_failed)


if __name__ == "__main__":
    main()
