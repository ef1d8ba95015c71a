"""The public names of the Python package, read from its source."""

import ast
from collections.abc import Iterator
from pathlib import Path

from rustdoc_items import Item

# The class of the stub whose fields are the keywords of every job.
OPTIONS = "_Options"


def is_public(name: str) -> bool:
    """Methods such as `__eq__` and `_repr_svg_` are: Python and notebooks call them."""
    return not name.startswith("_") or name.endswith("_")


def items_of_function(owner: str, function: ast.FunctionDef) -> Iterator[Item]:
    """Each keyword is an item of its own, so that a later release may add one."""
    name, given = f"{owner}.{function.name}", function.args
    positional = ast.arguments(
        posonlyargs=[ast.arg(it.arg) for it in given.posonlyargs],
        args=[ast.arg(it.arg) for it in given.args],
        defaults=given.defaults,
        kwonlyargs=[],
        kw_defaults=[],
    )
    yield Item(name, f"({ast.unparse(positional)})")
    for keyword, default in zip(given.kwonlyargs, given.kw_defaults, strict=True):
        yield Item(name, keyword.arg + (f"={ast.unparse(default)}" if default else ""))


def items_of_class(definition: ast.ClassDef) -> Iterator[Item]:
    name = f"valsyz.{definition.name}"
    yield Item(name, "class")
    yield from (Item(name, f"is a {ast.unparse(base)}") for base in definition.bases)
    for member in definition.body:
        if isinstance(member, ast.FunctionDef) and is_public(member.name):
            yield from items_of_function(name, member)
        elif isinstance(member, ast.AnnAssign) and is_public(field := ast.unparse(member.target)):
            yield Item(name, f"field {field}")


def python_items(package: Path) -> set[Item]:
    """Those that the stub of the package declares or imports. stubtest holds the stub to the code."""
    items: set[Item] = set()
    for node in ast.parse((package / "__init__.pyi").read_text()).body:
        if isinstance(node, ast.FunctionDef):
            items.update(items_of_function("valsyz", node))
        elif isinstance(node, ast.ClassDef) and node.name == OPTIONS:
            items.update(items_of_class(node))
        elif isinstance(node, ast.AnnAssign):
            items.add(Item("valsyz", ast.unparse(node.target)))
        elif isinstance(node, ast.ImportFrom) and node.level == 1:
            names = {alias.name for alias in node.names}
            for definition in ast.parse((package / f"{node.module}.py").read_text()).body:
                if isinstance(definition, ast.ClassDef) and definition.name in names:
                    items.update(items_of_class(definition))
    return items
