#!/usr/bin/env python3
"""Checks that a program written against the release keeps working with this checkout.

The release is taken from git history. Its examples, the Rust blocks of its manual, its benchmarks
and its tests/outside are built unchanged against the checkout. Then rustdoc's items are compared:
none may be gone or changed, and a new one must be marked unstable or be in tests/release/added.txt.
With --update, that file is rewritten to list the new items, and nothing else is done.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from rustdoc_items import Item, stable_items

RELEASE = "9771a38"
ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()

ADDED = ROOT / "tests" / "release" / "added.txt"

# The folders of the crates whose pages show every stable item.
CRATES = {"valsyz": ".", "valsyz-dynamic": "crates/dynamic"}

# Fewer items than this mean that rustdoc's pages have changed their form, and were not understood.
LEAST_ITEMS = 1000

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
valsyz = {{ path = "{library}", features = ["criterion"] }}

[profile.dev]
debug = false
"""


def target_of(folder: Path) -> Path:
    """The release builds apart, since cargo could take its crates for those of the checkout."""
    is_release = folder != ROOT and (folder / "crates").exists()
    return TARGET / "last-release" if is_release else TARGET


def cargo(folder: Path, *arguments: str) -> None:
    environment = os.environ | {"CARGO_TARGET_DIR": str(target_of(folder))}
    subprocess.run(["cargo", *arguments], cwd=folder, env=environment, check=True)


def unpack_release(folder: Path) -> None:
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)


def run_programs(release: Path, user: Path) -> None:
    """Makes a user's package of the release's programs, which depends on the checkout."""
    for name in ("examples", "benches"):
        shutil.copytree(release / name, user / name)
    shutil.copy(ROOT / "Cargo.lock", user)
    (user / "Cargo.toml").write_text(USER_MANIFEST.format(library=ROOT))
    pages = [release / "README.md", *sorted((release / "docs").glob("*.md"))]
    modules = (
        f'#[doc = include_str!("{page}")]\nmod page_{i} {{}}\n' for i, page in enumerate(pages)
    )
    (user / "src").mkdir()
    (user / "src" / "lib.rs").write_text("".join(modules))

    # The names that the release showed by accident must behave alike in both.
    accident = ROOT / "tests" / "release" / "shown_by_accident.rs"
    shutil.copy(accident, user / "examples")
    shutil.copy(accident, release / "examples")
    cargo(release, "run", "--example", accident.stem)

    for example in sorted((user / "examples").glob("*.rs")):
        cargo(user, "run", "--example", example.stem)
    cargo(user, "test", "--doc")
    cargo(user, "check", "--benches")

    outside = release / "tests" / "outside"
    manifest = outside / "Cargo.toml"
    manifest.write_text(manifest.read_text().replace('path = "../.."', f'path = "{ROOT}"'))
    shutil.copy(ROOT / "Cargo.lock", outside)
    cargo(outside, "run")


def documented_items(checkout: Path) -> set[Item]:
    items: set[Item] = set()
    for crate, folder in CRATES.items():
        if (checkout / folder).exists():
            pages = target_of(checkout) / "doc" / crate.replace("-", "_")
            shutil.rmtree(pages, ignore_errors=True)
            cargo(checkout, "doc", "--lib", "--no-deps", "--all-features", "-p", crate)
            items |= stable_items(pages)
    return items


def compare_items(release: Path, update: bool) -> bool:
    old, new = documented_items(release), documented_items(ROOT)
    added = sorted(str(item) for item in new - old if not item.is_implementation)
    if update:
        header = [line for line in ADDED.read_text().splitlines() if line.startswith("#")]
        ADDED.write_text("".join(f"{line}\n" for line in header + added))
    listed = ADDED.read_text().splitlines()
    gone = sorted(old - new)
    leaked = [item for item in added if item not in listed]
    for item in gone:
        print(f"gone or changed: {item}")
    for line in leaked:
        print(f"new, and not marked unstable: {line}")
    print(f"items: {len(old) - len(gone)} passed, {len(gone) + len(leaked)} failed")
    return len(old) >= LEAST_ITEMS and not gone and not leaked


def main() -> int:
    if sys.argv[1:] not in ([], ["--update"]):
        sys.exit(__doc__)
    update = bool(sys.argv[1:])
    with tempfile.TemporaryDirectory() as scratch:
        release = Path(scratch, "release")
        unpack_release(release)
        if not compare_items(release, update):
            return 1
        if not update:
            run_programs(release, Path(scratch, "user"))
    return 0


if __name__ == "__main__":
    sys.exit(main())
