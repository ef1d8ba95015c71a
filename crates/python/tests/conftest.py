import random
import subprocess
import sys

import pytest


def dense(rows, columns, degree, seed=1, variable="x"):
    """Rows of strings, with coefficients of 8 bits."""
    chance = random.Random(seed)

    def entry():
        return "+".join(f"({chance.randint(-128, 127)})*{variable}^{k}" for k in range(degree + 1))

    return [[entry() for _ in range(columns)] for _ in range(rows)]


def as_text(rows, ring):
    return (
        f"ring: {ring}\n[" + ",\n".join("[" + ", ".join(map(str, row)) + "]" for row in rows) + "]"
    )


@pytest.fixture
def command():
    def run(*arguments, given=""):
        line = [sys.executable, "-m", "valsyz", *arguments]
        return subprocess.run(line, input=given, text=True, capture_output=True, check=False)

    return run
