#!/usr/bin/env python3
"""Times valsyz over rings with an algebraic element, and prints a Markdown table.

Build first with `cargo build --release -p valsyz-cli`. Each row is the syzygies of a dense 8×16
matrix of degree 8, in which each coordinate of a coefficient has 8 bits. It is compared with the
same shape over Z_(2), and with Singular's `syz` over the fraction field. Times are taken as in
compare.py.
"""

import argparse
import random
from dataclasses import dataclass

from compare import run_script, spell_timing
from problems import Case, time_command, time_valsyz

BASELINE = Case("Z_(2)", "dense", 8, 16, 8)


@dataclass(frozen=True)
class Extension:
    minimal_polynomial: str
    degree: int
    characteristic: int = 0
    prime: str = ""

    def __str__(self) -> str:
        if self.characteristic:
            return f"GF({self.characteristic}, {self.minimal_polynomial})"
        return f"NumberField({self.minimal_polynomial})" + f"_({self.prime})" * bool(self.prime)

    def rows(self) -> list[str]:
        rng = random.Random(1)

        def coefficient() -> str:
            numbers = (rng.choice((-1, 1)) * rng.randint(1, 256) for _ in range(self.degree))
            return "".join(f"{c:+}*a^{k}" for k, c in enumerate(numbers)).lstrip("+")

        def entry() -> str:
            return "+".join(f"({coefficient()})*x^{n}" for n in range(BASELINE.degree + 1))

        return [",".join(entry() for _ in range(BASELINE.columns)) for _ in range(BASELINE.rows)]

    def problem(self) -> str:
        return f"ring: {self}[x]\n[{','.join(f'[{row}]' for row in self.rows())}]\n"

    def singular_script(self) -> str:
        return f"""ring R = ({self.characteristic}, a), (x), (c,dp);
            minpoly = {self.minimal_polynomial};
            matrix A[{BASELINE.rows}][{BASELINE.columns}] = {",".join(self.rows())};
            system("--ticks-per-sec", 1000000);
            int start = rtimer; def S = syz(A); rtimer - start; size(string(S)); quit;"""


EXTENSIONS = [
    Extension("a^2+1", 2, prime="2"),
    Extension("a^2+1", 2, prime="3"),
    Extension("a^2+1", 2, prime="5, a-2"),
    Extension("a^2-5", 2),
    Extension("a^4+a^3+a^2+a+1", 4, prime="5"),
    Extension("a^2+1", 2, characteristic=3),
    Extension("a^8+a^4+a^3+a+1", 8, characteristic=2),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=15, help="seconds for Singular")
    limit = parser.parse_args().limit
    baseline, _ = time_valsyz(BASELINE)
    print("| Coefficients | valsyz | Against Z_(2) | Singular |\n|---|---|---|---|")
    for extension in EXTENSIONS:
        seconds, length = time_command(["syz"], [extension.problem()])
        timing = run_script(["Singular", "-q"], extension.singular_script(), limit)
        peer = f"{timing[0] / seconds:.3g}×" if timing else f"over {limit / seconds:.0f}×"
        own = f"{spell_timing((seconds, length))} | {seconds / baseline:.1f}×"
        print(f"| `{extension}` | {own} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
