"""SymPy's expressions and matrices, to terms and back."""

from collections.abc import Iterator
from math import lcm
from typing import Any

import sympy

from . import _native
from ._errors import InputError
from ._failures import shown
from ._terms import Columns, Entry, Layout, Quotient, RationalTerm, Terms, mapped, quotient, rows_of

# A rational number, and the rational exponent of each name that occurs.
Monomial = tuple[Any, dict[str, Any]]

# The minimal polynomial of `sympy.I`, constant term first.
OF_THE_IMAGINARY_UNIT = [1, 0, 1]


def _characteristic(domain: Any) -> int:
    """That of the coefficients of a `Poly`. Its expression shows no other relation among them."""
    while domain.is_PolynomialRing or domain.is_FractionField:
        domain = domain.domain
    if domain.is_FiniteField:
        return int(domain.characteristic())
    if domain.is_Numerical or domain.is_EX or domain.is_EXRAW:
        return 0
    raise InputError(
        f"a Poly over {shown(domain)} is not read: its coefficients may have relations\n"
        "hint: if the ring has the same relations, pass its as_expr()"
    )


class Translator:
    """It remembers the symbols that it has read, so an answer has the same, with their assumptions."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.symbols: dict[str, Any] = {}
        # The name that the ring has for a square root of -1, if it has one.
        ring = layout.ring
        is_there = ring.minimal_polynomial == OF_THE_IMAGINARY_UNIT
        self._imaginary_unit = ring.generator if is_there else None

    def over(self, layout: Layout) -> "Translator":
        """For another ring, with the same symbols."""
        other = Translator(layout)
        other.symbols = self.symbols
        return other

    def entry(self, expression: Any) -> Entry:
        if isinstance(expression, sympy.Poly):
            self.layout.require_characteristic(_characteristic(expression.domain))
            expression = expression.as_expr()
        if not isinstance(expression, sympy.Expr):
            raise InputError(f"{shown(expression)} is not an expression")
        monomials, others = [], []
        for term in sympy.Add.make_args(expression):
            if monomial := self._monomial(term):
                monomials.append(monomial)
            else:
                above, below = map(self._expanded, term.as_numer_denom())
                others.append(self._quotient(above, below))
        if self._steps(monomials) == 1:
            return self.layout.entry(self._terms(monomials, 1)) + others
        return [self._quotient(monomials, [(sympy.S.One, {})]), *others]

    def _monomial(self, term: Any) -> Monomial | None:
        coefficient, rest = term.as_coeff_Mul(rational=True)
        exponents: dict[str, Any] = {}
        for factor in () if rest is sympy.S.One else sympy.Mul.make_args(rest):
            base, exponent = (factor.base, factor.exp) if factor.is_Pow else (factor, sympy.S.One)
            name = self._name(base)
            if name is None or not exponent.is_Rational:
                return None
            exponents[name] = exponents.get(name, 0) + exponent
        return coefficient, exponents

    def _name(self, base: Any) -> str | None:
        if base is sympy.I and self._imaginary_unit:
            name = self._imaginary_unit
        elif isinstance(base, sympy.Symbol):
            name = base.name
        else:
            return None
        if name not in self.symbols:
            self._require_indeterminate(base)
        if self.symbols.setdefault(name, base) != base:
            raise InputError(f"two different symbols stand for `{name}`")
        return name

    def _require_indeterminate(self, symbol: Any) -> None:
        """Other assumptions, such as `positive`, leave a symbol free of polynomial relations."""
        if symbol.is_zero or symbol.is_infinite:
            raise InputError(
                f"the symbol `{symbol}` is declared to be zero or infinite, so it is no variable"
            )
        # One such symbol still commutes with its own powers, and with all the usual symbols.
        others = [it for it in self.symbols.values() if not it.is_commutative]
        if others and not symbol.is_commutative:
            raise InputError(
                f"`{others[0]}` and `{symbol}` do not commute, but every ring of valsyz is commutative\n"
                "hint: if they are meant to, declare them without commutative=False"
            )

    def has_imaginary_unit(self) -> bool:
        return any(symbol is sympy.I for symbol in self.symbols.values())

    def _expanded(self, expression: Any) -> list[Monomial]:
        monomials = []
        for term in sympy.Add.make_args(sympy.expand(expression)):
            if not (monomial := self._monomial(term)):
                hint = "\nhint: write 1/2 as Rational(1, 2)" if term.has(sympy.Float) else ""
                raise InputError(f"{shown(term)} does not lie in {self.layout.ring.name}{hint}")
            monomials.append(monomial)
        return monomials

    def _steps(self, monomials: list[Monomial]) -> int:
        """The common denominator of the exponents. Only a Puiseux parameter may have one."""
        steps = 1
        for name, exponent in (item for _, exponents in monomials for item in exponents.items()):
            if exponent.q > 1 and not (
                self.layout.place(name) == 0 and self.layout.ring.is_puiseux
            ):
                power = f"{name}^({shown(exponent)})"
                raise InputError(f"{power} does not lie in {self.layout.ring.name}")
            steps = lcm(steps, exponent.q)
        return steps

    def _terms(self, monomials: list[Monomial], steps: int) -> Iterator[RationalTerm]:
        for coefficient, exponents in monomials:
            in_steps = (
                exponent.p * (steps // exponent.q if self.layout.place(name) == 0 else 1)
                for name, exponent in exponents.items()
            )
            yield self.layout.powers(list(exponents), in_steps), coefficient.p, coefficient.q

    def _quotient(self, above: list[Monomial], below: list[Monomial]) -> Quotient:
        steps = self._steps(above + below)
        return quotient(self._terms(above, steps), self._terms(below, steps), steps)

    def scalar(self, given: Quotient) -> Any:
        above, below, steps = given
        if len(below) == 1 and not any(below[0][0]):
            return self._sum(above, steps, below[0][1])
        return self._sum(above, steps) / self._sum(below, steps)

    def _sum(self, terms: Terms, steps: int, divisor: int = 1) -> Any:
        def power(place: int, n: int) -> Any:
            name = self.layout.names[place]
            if name not in self.symbols:
                is_the_unit = name == "I" == self._imaginary_unit
                self.symbols[name] = sympy.I if is_the_unit else sympy.Symbol(name)
            return self.symbols[name] ** (sympy.Rational(n, steps) if place == 0 else n)

        return sympy.Add(
            *(
                sympy.Mul(
                    sympy.Rational(c, divisor), *(power(i, n) for i, n in enumerate(powers) if n)
                )
                for powers, c in terms
            )
        )

    def matrix(self, entries: Columns[Entry], kind: Any, work: _native.Work) -> Any:
        """A matrix of the class `kind`, or SymPy's usual one for None."""
        sums = mapped(entries, lambda entry: sympy.Add(*map(self.scalar, entry)), work)
        flat = [entry for row in rows_of(sums) for entry in row]
        return (kind or sympy.Matrix)(sums[0], len(sums[1]), flat)
