#!/usr/bin/env python3
"""Checks that a program written against any release keeps working with this checkout.

    check_release.py PYTHON     PYTHON is an interpreter that has the checkout's wheel, and Sage
    check_release.py --update   rewrites the lists in tests/release, and does nothing else

The releases are taken from git history. Their public items are compared with the checkout's: in
Rust as rustdoc shows them, and in Python as the stubs do. None may be gone or changed, and one that
the last release lacks must be marked unstable or be in tests/release/added.txt. Then their
examples, the code in their manuals, their benchmarks and their tests/outside run unchanged against
the checkout.

To document the releases takes minutes, so their items are kept in tests/release/released.txt. That
list is used only if it was made from the same releases, by the same rustdoc and the same readers.
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from python_items import python_items
from rustdoc_items import Item, as_a_function, stable_items

# The oldest first.
RELEASES = ["9771a38", "0e00af4"]
ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()

RELEASED = ROOT / "tests" / "release" / "released.txt"
ADDED = ROOT / "tests" / "release" / "added.txt"
ACCIDENT = ROOT / "tests" / "release" / "shown_by_accident.rs"

# The scripts that say what an item is.
READERS = [ROOT / "scripts" / "python_items.py", ROOT / "scripts" / "rustdoc_items.py"]

# The folders of the crates whose pages show every stable item.
CRATES = {"valsyz": ".", "valsyz-dynamic": "crates/dynamic"}

# Fewer items than this mean that rustdoc's pages have changed their form, and were not understood.
LEAST_ITEMS = 1000

# The same for the source of the Python package.
LEAST_PYTHON_ITEMS = 50

USER_MANIFEST = """
[package]
name = "release-user"
version = "0.0.0"
edition = "2024"

[workspace]

[features]
default = ["criterion", "malachite"]
criterion = []
malachite = []

[dependencies]
criterion = {{ version = "0.8", default-features = false }}
num-rational = "0.4"
valsyz = {{ path = "{library}", features = ["criterion", "serde"] }}
valsyz-dynamic = {{ path = "{library}/crates/dynamic" }}

[profile.dev]
debug = false

# As in the checkout, whose builds of the dependencies then serve.
[profile.dev.package."*"]
debug-assertions = false
overflow-checks = false
"""

# What the headers of implementations may name.
MODULES = "coherence fibres laurent modules multivar polyvec rings saturation syzygy text valuation wrappers"

# Runs the Python of a manual. What it prints may change, such as which basis is returned.
RUN_MANUAL = """
import doctest, sys

class AnyOutput(doctest.OutputChecker):
    def check_output(self, want, got, flags):
        return True

test = doctest.DocTestParser().get_doctest(sys.stdin.read(), {}, "the manual", None, 0)
outcome = doctest.DocTestRunner(AnyOutput()).run(test)
sys.exit(outcome.failed > 0 or outcome.attempted == 0)
"""


def cargo(folder: Path, *arguments: str) -> None:
    environment = os.environ | {"CARGO_TARGET_DIR": str(TARGET)}
    if folder != ROOT:
        # CI denies warnings in the checkout's docs. A release cannot be mended for a later lint.
        environment.pop("RUSTDOCFLAGS", None)
    subprocess.run(["cargo", *arguments], cwd=folder, env=environment, check=True)


def unpack(commit: str, folder: Path) -> Path:
    """The release shares the checkout's built dependencies. Its own crates get another version, and
    its files today's date, so that cargo takes no other build for theirs."""
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-xm"], cwd=folder, input=archive, check=True)
    manifest = folder / "Cargo.toml"
    text = manifest.read_text()
    version = re.findall(r'^version = "(.*)"$', text, re.MULTILINE)[0]
    own = rf'(version = "=?{re.escape(version)})"'
    manifest.write_text(re.sub(own, rf'\1-at{commit}"', text))
    return folder


def check_accidents(first_release: Path) -> None:
    """The names that the first release showed by accident must behave alike there and in the
    checkout. The program for that passed there at the last release, and so is run if it has changed."""
    if subprocess.call(["git", "diff", "--quiet", RELEASES[-1], "--", ACCIDENT], cwd=ROOT):
        copy = Path(shutil.copy(ACCIDENT, first_release / "examples"))
        cargo(first_release, "run", "--example", ACCIDENT.stem)
        copy.unlink()


def public_items(checkout: Path) -> set[Item]:
    cargo(checkout, "doc", "--workspace", "--no-deps", "--all-features")
    items: set[Item] = set()
    for crate, folder in CRATES.items():
        if (checkout / folder).exists():
            items |= stable_items(TARGET / "doc" / crate.replace("-", "_"))
    if len(items) < LEAST_ITEMS:
        sys.exit(f"rustdoc's pages for {checkout} are not understood")
    package = checkout / "crates" / "python" / "valsyz"
    if package.exists():
        names = python_items(package)
        if len(names) < LEAST_PYTHON_ITEMS:
            sys.exit(f"the Python package of {checkout} is not understood")
        items |= names
    return items


def released_items(releases: list[Path], update: bool) -> set[Item]:
    """The items of all the releases: the saved list if it still holds, and else from their sources."""
    rustdoc = subprocess.check_output(["rustdoc", "--version"], text=True).strip()
    readers = hashlib.sha256(b"".join(it.read_bytes() for it in READERS)).hexdigest()[:16]
    origin = f"# The items of {' and '.join(RELEASES)}, by {rustdoc} and the readers {readers}."
    saved_origin, *lines = RELEASED.read_text().splitlines()
    if saved_origin == origin:
        return {Item.parse(line) for line in lines}
    items: set[Item] = set()
    for release in releases:
        # The releases and the checkout write their pages to one folder.
        shutil.rmtree(TARGET / "doc", ignore_errors=True)
        items |= public_items(release)
    shutil.rmtree(TARGET / "doc")
    if update:
        RELEASED.write_text("".join(f"{it}\n" for it in [origin, *sorted(items)]))
    return items


def added_items(released: set[Item], current: set[Item]) -> list[str]:
    return sorted(str(item) for item in current - released if not item.is_implementation)


def keeps_items(released: set[Item], current: set[Item]) -> bool:
    """An implementation that is gone may be part of a more general one, so the compiler judges it."""
    listed = ADDED.read_text().splitlines()
    gone = sorted(item for item in released - current if not item.is_implementation)
    leaked = [item for item in added_items(released, current) if item not in listed]
    for item in gone:
        print(f"gone or changed: {item}")
    for line in leaked:
        print(f"new, and not marked unstable: {line}")
    print(f"items: {len(released) - len(gone)} passed, {len(gone) + len(leaked)} failed")
    return not gone and not leaked


def copy_programs(releases: list[Path], user: Path) -> None:
    """A program that several releases have alike is copied once. One that names the unstable crate
    `valsyz_control` is outside the promise, and is left out."""
    seen: set[tuple[bytes, ...]] = set()
    for release in releases:
        examples = sorted((release / "examples").glob("*.rs"))
        for program in [*examples, *sorted((release / "benches").iterdir())]:
            files = sorted(program.glob("*.rs")) if program.is_dir() else [program]
            content = tuple(file.read_bytes() for file in files)
            if content in seen or any(b"valsyz_control::" in text for text in content):
                continue
            seen.add(content)
            copy = user / program.parent.name / f"of_{release.name}_{program.name}"
            copy.parent.mkdir(parents=True, exist_ok=True)
            (shutil.copytree if program.is_dir() else shutil.copy)(program, copy)


def run_rust(releases: list[Path], implementations: set[Item], user: Path) -> None:
    """Makes a user's package of the releases' programs, which depends on the checkout."""
    copy_programs(releases, user)
    shutil.copy(ACCIDENT, user / "examples")
    shutil.copy(ROOT / "Cargo.lock", user)
    (user / "Cargo.toml").write_text(USER_MANIFEST.format(library=ROOT))
    pages = [page for it in releases for page in [it / "README.md", *sorted(it.glob("docs/*.md"))]]
    source = ["#![allow(dead_code, deprecated, unused_imports)]"]
    source += (f"use valsyz::{module}::*;" for module in MODULES.split())
    source += (f'#[doc = include_str!("{page}")] mod page_{i} {{}}' for i, page in enumerate(pages))
    headers = sorted({item.signature for item in implementations})
    source += (as_a_function(header, f"holds_{i}") for i, header in enumerate(headers))
    (user / "src").mkdir()
    (user / "src" / "lib.rs").write_text("\n".join(source))

    for example in sorted((user / "examples").glob("*.rs")):
        cargo(user, "run", "--example", example.stem)
    cargo(user, "test", "--doc")
    cargo(user, "check", "--benches")

    for outside in (release / "tests" / "outside" for release in releases):
        manifest = outside / "Cargo.toml"
        manifest.write_text(manifest.read_text().replace('path = "../.."', f'path = "{ROOT}"'))
        shutil.copy(ROOT / "Cargo.lock", outside)
        (outside / "src" / "main.rs").touch()
        cargo(outside, "run")


def run_python(release: Path, python: str) -> None:
    def blocks(page: str, language: str) -> list[str]:
        text = (release / page).read_text()
        return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)

    for block in blocks("README.md", "python"):
        subprocess.run([python, "-c", block], check=True)
    manual = "\n".join(blocks("docs/python.md", "pycon"))
    subprocess.run([python, "-c", RUN_MANUAL], input=manual, text=True, check=True)


def main() -> int:
    if len(sys.argv) != 2 or sys.argv[1] in ("-h", "--help"):
        sys.exit(__doc__)
    update = sys.argv[1] == "--update"
    with tempfile.TemporaryDirectory() as scratch:
        releases = [unpack(commit, Path(scratch, commit)) for commit in RELEASES]
        released = released_items(releases, update)
        current = public_items(ROOT)
        if update:
            header = [line for line in ADDED.read_text().splitlines() if line.startswith("#")]
            ADDED.write_text("".join(f"{it}\n" for it in header + added_items(released, current)))
        if not keeps_items(released, current):
            return 1
        if not update:
            check_accidents(releases[0])
            run_rust(releases, released - current, Path(scratch, "user"))
            for release in releases:
                if (release / "docs" / "python.md").exists():
                    run_python(release, sys.argv[1])
    return 0


if __name__ == "__main__":
    sys.exit(main())
