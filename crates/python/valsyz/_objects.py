"""Which package an object comes from, and the entries of each kind of matrix."""

import sys
from collections.abc import Sequence
from typing import Any

from ._errors import InputError
from ._terms import Columns, columns_of

# NumPy's letters for arrays of truth values, integers, Python's objects and texts.
EXACT_IN_NUMPY = "biuOUT"


def is_instance(thing: Any, module: str, name: str) -> bool:
    """Without importing the module: if it is not loaded, it has made no object."""
    return module in sys.modules and isinstance(thing, getattr(sys.modules[module], name))


def is_from_sage(thing: Any) -> bool:
    return is_instance(thing, "sage.structure.sage_object", "SageObject")


def is_from_flint(thing: Any) -> bool:
    return type(thing).__module__.startswith("flint.")


def is_of_sage(given: Any) -> bool:
    """Whether this is a matrix of Sage."""
    return is_instance(given, "sage.structure.element", "Matrix")


def is_of_sympy(given: Any) -> bool:
    """Whether this is a matrix of SymPy."""
    return is_instance(given, "sympy", "MatrixBase")


def require_matrix(given: Any) -> None:
    """Refuses what `entries_of` could not take apart, or would misread."""
    if is_instance(given, "numpy", "ndarray"):
        _require_plain(given)
    # The list of such a view would be the codes of the characters of a text.
    is_text = isinstance(given, memoryview) and isinstance(given.obj, (bytes, bytearray))
    is_listed = isinstance(given, (list, tuple)) or hasattr(given, "tolist")
    if is_text or not (is_listed or is_of_sage(given)):
        raise _no_matrix(given)


def _no_matrix(given: Any) -> InputError:
    return InputError(
        f"a {type(given).__name__} is not a matrix\n"
        "hint: pass a list of rows, a text, or a matrix of valsyz, SymPy or Sage"
    )


def entries_of(given: Any) -> Columns[Any]:
    """Those of a matrix or an array of another package, or of a list of rows. A flat list is one row."""
    if is_of_sage(given):
        flat, count = given.list(), given.ncols()
        return given.nrows(), [flat[j::count] for j in range(count)]
    rows = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(rows, (list, tuple)):
        raise _no_matrix(given)
    shape: Sequence[int] = getattr(given, "shape", ())
    if len(shape) > 2:
        raise InputError(f"an array with {len(shape)} indices is not a matrix")
    if not rows:
        # An empty list does not show the number of columns, but the object may know it.
        count = given.ncols() if is_from_flint(given) else shape[1] if len(shape) == 2 else 0
        return columns_of([], count)
    are_rows = [isinstance(row, (list, tuple)) for row in rows]
    if not any(are_rows):
        return columns_of([rows], len(rows))
    for i, row in enumerate(rows):
        if not are_rows[i]:
            raise InputError(f"row {i} is not a list, as others are")
        if len(row) != len(rows[0]):
            raise InputError(f"row {i} has {len(row)} entries, but row 0 has {len(rows[0])}")
    return columns_of(rows, len(rows[0]))


def _require_plain(array: Any) -> None:
    """`tolist` gives integers for much else: dates, and the elements of other packages' finite fields."""
    if type(array).__module__.partition(".")[0] != "numpy":
        raise InputError(
            f"a {type(array).__name__} may give its numbers a meaning of its own\n"
            "hint: if they are plain integers, or classes in the ring, pass its tolist()"
        )
    if array.size and array.dtype.kind not in EXACT_IN_NUMPY:
        raise InputError(
            f"an array of {array.dtype} holds no exact numbers or polynomials\n"
            "hint: make it of integers, or of Fractions or texts with dtype=object"
        )
