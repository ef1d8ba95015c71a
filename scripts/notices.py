#!/usr/bin/env python3
"""Writes the notices that the wheel carries, or checks that they are current.

    notices.py --update     Run this after any change of Cargo.lock
    notices.py --check

CRATES.txt has the normal dependencies of the compiled module, for every platform and feature. RUST.txt
has the standard library, from the toolchain's own notices. So it is checked only with the version of
Rust that it names.
"""

import html
import json
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "crates" / "python" / "licences"

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice|authors", re.IGNORECASE)
COPYRIGHT_LINE = re.compile(r"^\s*//\s*(Copyright\b.*\S)", re.MULTILINE)

# The standard library links these to print backtraces, but only the compiler's notices have them.
FOR_BACKTRACES = ("addr2line", "adler2", "memchr", "miniz_oxide", "object")


class Part(NamedTuple):
    """A crate with its version, the name of its licence, and the texts that must go with it."""

    name: str
    licence: str
    texts: list[str]


def output(*command: str) -> str:
    return subprocess.run(
        command, cwd=ROOT, check=True, encoding="utf-8", stdout=subprocess.PIPE
    ).stdout


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def crates() -> Iterator[Part]:
    """Those from outside the workspace. Procedural macros run in the compiler, and are not linked."""
    options = ("--locked", "--all-features")
    edges = ("--package", "valsyz-python", "--edges", "normal,no-proc-macro", "--target", "all")
    tree = output("cargo", "tree", *options, *edges, "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(output("cargo", "metadata", *options, "--format-version", "1"))
    for package in metadata["packages"]:
        if package["source"] and (package["name"], f"v{package['version']}") in linked:
            name = f"{package['name']} {package['version']}"
            yield Part(name, package["license"] or "a licence of its own", texts_of(package))


def texts_of(package: dict[str, Any]) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    found = {path for path in folder.iterdir() if LICENCE_FILE.match(path.name)}
    found |= {folder / package["license_file"]} if package["license_file"] else set()
    files = {file for path in found for file in (path, *path.rglob("*")) if file.is_file()}
    if files:
        return [read(file) for file in sorted(files)]
    # The crate was published without its licence file.
    sources = folder.glob("src/**/*.rs")
    lines = sorted({line for file in sources for line in COPYRIGHT_LINE.findall(read(file))})
    holders = "\n".join(lines or [f"Copyright (c) {author}" for author in package["authors"]])
    choices = re.split(" OR |/", package["license"] or "")
    if holders and choices == ["LGPL-3.0-only"]:
        return [f"{holders}\n\nThe licence is in LGPL-3.0.txt and GPL-3.0.txt. See NOTICE.txt."]
    if holders and "MIT" in choices:
        permission = read(ROOT / "LICENSE-MIT").partition("\n\n")[2]
        return [f"{holders}\n\n{permission}"]
    sys.exit(f"{package['name']} has no licence file, and {Path(__file__).name} has no text for it")


def standard_library() -> Iterator[Part]:
    folder = Path(output("rustc", "--print", "sysroot").strip(), "share", "doc", "rust")
    page = read(folder / "COPYRIGHT-library.html")
    own = page.partition('<h2 id="in-tree-files">')[2].partition("<h2")[0]
    fields = re.findall(r"<b>(File/Directory|License|Copyright):</b>(.*)", own)
    summary = "\n".join(f"{key}:{plain(value)}" for key, value in fields)
    names = {name for key, value in fields if key == "License" for name in licences_in(value)}
    texts = [read(folder / "licenses" / f"{name}.txt") for name in sorted(names)]
    yield Part("std", "MIT OR Apache-2.0, with the exceptions in its first text", [summary, *texts])
    yield from crates_on(page)
    others = crates_on(read(folder / "COPYRIGHT.html"))
    yield from (part for part in others if part.name.split()[0] in FOR_BACKTRACES)


def licences_in(expression: str) -> set[str]:
    return set(re.findall(r"[\w.-]+", plain(expression))) - {"AND", "OR", "WITH"}


def crates_on(page: str) -> Iterator[Part]:
    """Those of a page of the toolchain's notices."""
    for section in page.split("<h3>")[1:]:
        [(name, version)] = re.findall(r"\A\W*(\S+?)-(\d+\.\d+\.\S+)</h3>", section)
        [licence] = re.findall(r"<b>License:</b> (.*)</p>", section)
        texts = re.findall(r"<pre>(.*?)</pre>", section, re.DOTALL)
        yield Part(f"{name} {version}", licence, [html.unescape(text) for text in texts])


def plain(markup: str) -> str:
    return html.unescape(re.sub("<[^>]*>", "", markup))


def notices(title: str, parts: Iterator[Part]) -> str:
    """A list of the parts, and then their texts. Texts that differ only in white space stand once."""
    numbered: dict[str, tuple[int, str]] = {}

    def number(text: str) -> str:
        lines = "\n".join(line.rstrip() for line in text.splitlines())
        entry = len(numbered) + 1, textwrap.dedent(lines).strip("\n")
        return f"[{numbered.setdefault(' '.join(text.split()), entry)[0]}]"

    listed = [
        " ".join([f"{part.name}: {part.licence}", *dict.fromkeys(map(number, part.texts))])
        for part in sorted(parts)
    ]
    head = f"{title}\nThe numbers refer to the texts below. scripts/notices.py writes this file."
    texts = [f"{f' [{n}] ':=^80}\n\n{text}" for n, text in numbered.values()]
    return "\n\n".join([head, "\n".join(listed), *texts]) + "\n"


def main() -> int:
    if sys.argv[1:] not in (["--check"], ["--update"]):
        sys.exit(__doc__)
    is_update = sys.argv[1] == "--update"
    title = "The crates that valsyz/_native links, on one platform or another."
    wanted = {"CRATES.txt": notices(title, crates())}
    version = output("rustc", "--version").split()[1]
    title = f"The standard library of Rust {version}, which valsyz/_native links, and its crates."
    if is_update or read(FOLDER / "RUST.txt").startswith(title):
        wanted["RUST.txt"] = notices(title, standard_library())
    for name, text in wanted.items():
        if is_update:
            (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
        elif read(FOLDER / name) != text:
            sys.exit(f"{name} is out of date: run scripts/notices.py --update")
    return 0


if __name__ == "__main__":
    sys.exit(main())
