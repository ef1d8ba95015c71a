"""The formula of a matrix keeps to what both KaTeX and MathJax render."""

import re

import pytest

from valsyz import Matrix

GREEK = "alpha beta lambda"
COMMANDS = set(f"left right begin end frac times mathit text _ \\ {GREEK}".split())


@pytest.mark.parametrize(
    "ring, entry",
    [
        ("Q[x_1,x12,my_x,x_(1,2)]", "x_1^2*x12 - my_x*x_(1,2)"),
        ("Q[α,β_1,λ_max]", "α/2 + β_1^10*λ_max"),
        ("Q[Γ,é,x₁]", "Γ*é + x₁"),
        ("Puiseux(Q,t)[x,1/x]", "t^(2/3)/x^12 - t^(-1/2)/(1 + t)"),
        ("GF(3,a^2+1)[t]_(t)[x]", "(a + t)/(t + 1)*x"),
    ],
)
@pytest.mark.parametrize("rows, columns", [(1, 1), (2, 3), (1, 40)])
def test_a_formula_has_only_common_commands_and_plain_columns(ring, entry, rows, columns):
    formula = Matrix([[entry] * columns] * rows, ring)._repr_latex_()
    assert set(re.findall(r"\\([a-zA-Z]+|.)", formula)) <= COMMANDS
    assert f"\\begin{{array}}{{{'c' * columns}}}" in formula
    assert formula.count("&") == rows * (columns - 1)
    assert formula.count("{") == formula.count("}")


def test_a_matrix_without_entries_shows_its_shape():
    assert Matrix([[], []], "Q[x]")._repr_latex_() == r"$$0_{2 \times 0}$$"
