#!/usr/bin/env python3
"""Checks that valsyz reads a paste as its own system does, or refuses it.

    scripts/pastes.py target/release/valsyz PYTHON [--count N] [--seed N]

It draws pastes with reassignments, several rings, inline rings, calls and divisions, and runs them
in Singular, in Macaulay2, and in the Sage that PYTHON has. Each ends with a matrix A, which the
system prints with its ring. valsyz then gets the paste twice:

- With a last line that asks for the syzygies of A, it must print those of the system's matrix.
- As it is, it must read that matrix, entry for entry, or warn that it has passed over a statement.

Status 2 is right for either. A paste that its own system refuses, or does not finish, is not
judged.
"""

import argparse
import random
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from paste_systems import Printed, macaulay2, sage, singular
from paste_templates import MACAULAY2, SAGE, SINGULAR, Templates
from transcripts import run

# Of the pastes that a system takes, at least this share must be read. Refusing all is no success.
LEAST_READ = 0.25


def drawn(rng: random.Random, templates: Templates, text: str = "<paste>", depth: int = 0) -> str:
    """`text` with a random template in place of each `<name>`. Deep inside, the first is taken."""

    def expansion(name: re.Match[str]) -> str:
        choices = templates[name[1]]
        chosen = choices[0] if depth > 7 else rng.choice(choices)
        return drawn(rng, templates, chosen, depth + 1)

    return re.sub(r"<([a-z_]{3,})>", expansion, text)


class Judge:
    def __init__(self, valsyz: str, folder: Path) -> None:
        self.valsyz = valsyz
        self.identity = folder / "identity.txt"

    def verdict(self, paste: str, call: str, printed: Printed | None) -> str:
        if printed is None:
            return "refused by the system"
        places = range(len(printed.rows))
        self.identity.write_text(str([[int(i == j) for j in places] for i in places]))
        clean = f"ring: {printed.ring}\n{printed.rows}"
        verdicts = []
        # Solving 1·Y = A prints the matrix A that is read.
        for job, text in ((["syz"], f"{paste}\n{call}"), (["solve", str(self.identity)], paste)):
            done, expected = (run([self.valsyz, *job, "-"], it) for it in (text, clean))
            is_told = job != ["syz"] and "statement is passed over" in done.stderr
            if done.returncode == expected.returncode == 0 and done.stdout == expected.stdout:
                verdicts.append("read")
            elif is_told or (done.returncode == 2 and "first matrix has" not in done.stderr):
                verdicts.append("refused")
            else:
                print(f"--- {job[0]}\n{text}\n{clean}\n{done.stdout}{done.stderr}", file=sys.stderr)
                return "WRONG"
        return verdicts[0]


def parse_arguments(description: str, count: int, counted: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("valsyz", help="the path of the command")
    parser.add_argument("sage", metavar="PYTHON", help="a Python that has Sage")
    parser.add_argument("--count", type=int, default=count, help=counted)
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args()


def with_systems(
    templates: list[Templates], python: str
) -> list[tuple[str, Templates, Callable[[list[str]], list[Printed | None]]]]:
    """The templates of Singular, Macaulay2 and Sage, each with the way to run its pastes."""
    return [
        ("Singular", templates[0], singular),
        ("Macaulay2", templates[1], macaulay2),
        ("Sage", templates[2], lambda pastes: sage(pastes, python)),
    ]


def main() -> None:
    arguments = parse_arguments(__doc__, 600, "pastes, over all systems")
    systems = with_systems([SINGULAR, MACAULAY2, SAGE], arguments.sage)
    has_failed = False
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(arguments.valsyz, Path(folder))
        for place, (name, templates, system) in enumerate(systems):
            rng = random.Random(f"{name} {arguments.seed}")
            pastes = [drawn(rng, templates) for _ in range(place, arguments.count, len(systems))]
            count = Counter(
                judge.verdict(paste, templates["call"][0], printed)
                for paste, printed in zip(pastes, system(pastes), strict=True)
            )
            print(f"{name:10}", ", ".join(f"{n} {verdict}" for verdict, n in sorted(count.items())))
            share = count["read"] / max(1, count["read"] + count["refused"])
            has_failed |= count["WRONG"] > 0 or share < LEAST_READ
    sys.exit(has_failed)


if __name__ == "__main__":
    main()
