"""The installed wheel has a notice for each crate that its compiled module links."""

import re
from importlib import metadata
from pathlib import Path

from valsyz import _native


def notices():
    """The texts of each crate, by its name."""
    files = {file.name: file for file in metadata.files("valsyz")}
    found = {}
    for name in ("CRATES.txt", "RUST.txt"):
        head, *rest = re.split(r"(?m)^=+ \[(\d+)\] =+$", files[name].read_text(encoding="utf-8"))
        texts = dict(zip(rest[::2], rest[1::2], strict=True))
        for crate, line in re.findall(r"(?m)^([\w-]+)(?: \S+)?: (.*)$", head):
            found.setdefault(crate, []).extend(texts[n] for n in re.findall(r"\[(\d+)\]", line))
    return found


def test_each_crate_that_the_module_names_has_a_licence_text():
    # The message of a panic names its source file, and so the folder of its crate.
    folders = rb"[/\\]([\w-]+?)-\d+\.\d+\.\d+[/\\]src[/\\]"
    linked = {name.decode() for name in re.findall(folders, Path(_native.__file__).read_bytes())}
    assert {"pyo3", "rayon-core"} <= linked
    found = notices()
    for crate in {name for name in linked if not name.startswith("valsyz")} | {"std"}:
        assert "copyright" in "".join(found.get(crate, [])).lower(), crate
