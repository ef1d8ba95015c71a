"""The public items of a crate, read from the pages that rustdoc has written for it."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.DOTALL)
MEMBER = re.compile(
    r'<(?:section|span) id="((?:ty)?method|associated\w+|variant|structfield)\.[^"]*".*?'
    r'(?:class="code-header">(.*?)</h\d>|<code>(.*?)</code>)'
    r'(?=(?:</\w+>)*(<div class="docblock"><p><strong>Unstable\.)?)',
    re.DOTALL,
)
IMPLEMENTATION = re.compile(r'<section id="impl-.*?class="code-header">(.*?)</h3>', re.DOTALL)
REEXPORT = re.compile(r'id="reexport\.(\w+)"')
UNSTABLE_PAGE = re.compile(r'</summary><div class="docblock"><p><strong>Unstable\.')

# A page lists its own members before any of these sections.
OTHERS = re.compile(r'<h2 id="(trait-implementations|synthetic-impl|implementors|foreign-impls)')
BLANKETS = '<h2 id="blanket-implementations"'


@dataclass(frozen=True, order=True)
class Item:
    """An item with its signature, so that one whose signature changes is another item."""

    page: str
    signature: str

    @classmethod
    def parse(cls, line: str) -> "Item":
        """The item that prints as this line."""
        return cls(*line.split(": ", 1))

    @property
    def is_implementation(self) -> bool:
        return re.match(r"(unsafe )?impl\b", self.signature) is not None

    def __str__(self) -> str:
        return f"{self.page}: {self.signature}"


def plain(markup: str) -> str:
    text = html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</?div[^>]*>", " ", markup)))
    return " ".join(text.split())


def items_of_page(name: str, page: str) -> Iterator[Item]:
    yield from (Item(name, f"use {target}") for target in REEXPORT.findall(page))
    declaration = DECLARATION.search(page)
    if not declaration:
        return
    own = OTHERS.split(page[declaration.end() :])[0]
    if UNSTABLE_PAGE.search(own.split("<h2")[0]):
        return
    # These may gain members, so those are only listed one by one below.
    text = plain(declaration[1])
    can_grow = "trait." in name or text.startswith("#[non_exhaustive]")
    yield Item(name, text.split("{")[0].strip() if can_grow else text)
    for kind, header, field, unstable in MEMBER.findall(own):
        if not unstable:
            yield Item(name, f"({kind}) {plain(header or field)}")
    for header in IMPLEMENTATION.findall(page.split(BLANKETS)[0]):
        yield Item(name, plain(header))


def stable_items(folder: Path) -> set[Item]:
    """Those that are neither in a module `unstable` nor marked so, for the crate in `folder`."""
    pages = (path for path in folder.rglob("*.html") if "unstable" not in path.parts)
    return {
        item
        for path in pages
        for item in items_of_page(
            path.relative_to(folder.parent).with_suffix("").as_posix(), path.read_text()
        )
    }


def as_a_function(header: str, name: str) -> str:
    """A function that compiles exactly if the implementation with this header exists."""
    depth = end = 0
    for end, sign in enumerate(header.removeprefix("impl")):
        depth += (sign == "<") - (sign == ">")
        if depth == 0:
            break
    parameters, rest = header[len("impl") :][: end + 1], header[len("impl") + end + 1 :]
    claim, _, bounds = rest.partition(" where ")
    trait, _, implementor = claim.partition(" for ")
    return f"fn {name}{parameters}(it: {implementor}) -> impl {trait} where {bounds} {{ it }}"
