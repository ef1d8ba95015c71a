"""The Python of README.md and docs/python.md."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def blocks(page, language):
    found = re.findall(
        rf"^```{language}\n(.*?)^```$", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL
    )
    assert found
    return found


def test_the_readme_runs():
    for block in blocks("README.md", "python"):
        subprocess.run([sys.executable, "-c", block], check=True)


def test_the_page_shows_what_is_printed():
    text = "\n".join(blocks("docs/python.md", "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, "docs/python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted > 20 and outcome.failed == 0


def test_the_help_shows_what_is_printed():
    import valsyz

    assert tuple(doctest.testmod(valsyz, extraglobs={"valsyz": valsyz})) == (0, 9)
