"""A place of degree 1 of k(t), moved to t = 0, where the domain is a shipped one."""

from typing import Any

from .. import _native, _rings
from .._terms import Entry, Layout, mapped
from .elements import Reader, Writer
from .tower import Tower


class Move:
    """The automorphism of `field` that takes the place t = `point` to 0. None is the point at infinity."""

    def __init__(self, field: Any, point: Any, work: _native.Work) -> None:
        self.field, self.point, self.work = field, point, work

    def there(self, matrix: _native.Matrix) -> _native.Matrix:
        return self._substituted(matrix, self.point)

    def back(self, matrix: _native.Matrix) -> _native.Matrix:
        return self._substituted(matrix, None if self.point is None else -self.point)

    def _substituted(self, matrix: _native.Matrix, shift: Any) -> _native.Matrix:
        """With t + shift in place of t, or with 1/t for None."""
        layout, tower = Layout(matrix.ring), Tower(self.field)
        reader, writer = Reader(tower, layout), Writer(tower, layout, layout.scalars)
        count = len(layout.scalars)

        def image(f: Any) -> Any:
            parts = f.numerator(), f.denominator()
            if shift is None:
                above, below = (g.reverse(max(it.degree() for it in parts)) for g in parts)
            else:
                above, below = (g(g.parent().gen() + shift) for g in parts)
            return self.field(above) / self.field(below)

        def entry(quotients: Entry) -> str | Entry:
            images: Entry = []
            for quotient in quotients:
                monomial = (0,) * count + quotient[0][0][0][count:]
                images += reader.entry(image(writer.element([quotient])), monomial)
            return images

        entries = mapped(matrix.entries(), entry, self.work)
        ring = matrix.ring
        if ring.relations:
            ring = _rings.quotient_by(self._substituted(matrix.relations, shift), self.work)
        return _native.Matrix(ring, entries, self.work)
