#!/usr/bin/env python3
"""Runs the shell examples of README.md and docs/, from the repository root.

A ```console block holds `$ command` lines, each followed by its exact output on both streams. The
lines of a ```sh block must succeed. Rust blocks are doctests, which `cargo test` runs.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(console|sh)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def run(command: str, scratch: str) -> subprocess.CompletedProcess[str]:
    """Runs with the release build first on the PATH, and installs only into `scratch`."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
    path = f"{target / 'release'}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "CARGO_TERM_QUIET": "true", "CARGO_INSTALL_ROOT": scratch}
    pipe, merged = subprocess.PIPE, subprocess.STDOUT
    shell = ["bash", "-c", command]
    return subprocess.run(
        shell,
        cwd=ROOT,
        env=env,
        text=True,
        stdin=subprocess.DEVNULL,
        stdout=pipe,
        stderr=merged,
        check=False,
    )


def replay(block: str, scratch: str) -> str:
    """A console block with the outputs that its commands give now."""
    commands = [line for line in block.splitlines() if line.startswith("$ ")]
    return "".join(f"{line}\n{run(line[2:], scratch).stdout}" for line in commands)


def check(page: Path, update: bool, skipped: list[str], scratch: str) -> list[bool]:
    """Whether each block of the page holds."""
    text, results = page.read_text(), []
    for kind, block in BLOCK.findall(text):
        if kind == "sh":
            lines = [line for line in block.splitlines() if line not in skipped]
            done = None if update else run("\n".join(["set -e", *lines]), scratch)
            problem = done.stdout + "(it failed)" if done and done.returncode else None
        elif (found := replay(block, scratch)) != block and update:
            text, problem = text.replace(block, found), None
            page.write_text(text)
        else:
            problem = None if found == block else found
        if problem:
            print(f"{page.relative_to(ROOT)}: the block\n{block}gives\n{problem}")
        results.append(not problem)
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the outputs that differ")
    parser.add_argument(
        "--skip",
        action="append",
        default=[],
        metavar="LINE",
        help="a line of sh that is run elsewhere",
    )
    arguments = parser.parse_args()
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    for line in arguments.skip:
        if not any(line in page.read_text().splitlines() for page in pages):
            parser.error(f"no page has the line `{line}`")
    subprocess.run(["cargo", "build", "--release", "-p", "valsyz-cli"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        results = [
            ok for it in pages for ok in check(it, arguments.update, arguments.skip, scratch)
        ]
    print(f"docs: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
