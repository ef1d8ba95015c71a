#!/usr/bin/env python3
"""Plots how time and answer size grow: growth.py OUTPUT.svg

Build first with `cargo build --release -p valsyz-cli`. Needs matplotlib.
"""

import sys

from matplotlib import rcParams
from matplotlib.figure import Figure

from problems import Case, time_valsyz

SERIES = {
    "n, for a dense n×2n matrix of degree 8": {
        n: Case("Z_(2)", "dense", n, 2 * n, 8) for n in (4, 6, 8, 12, 16, 24, 32, 48)
    },
    "degree, for a dense 1×4 matrix": {
        d: Case("Z_(2)", "dense", 1, 4, d) for d in (40, 80, 160, 320, 640, 1280)
    },
}


def main() -> None:
    if len(sys.argv) != 2 or not sys.argv[1].endswith(".svg"):
        sys.exit(__doc__)
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "valsyz"})
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    figure.suptitle("valsyz syz over Z_(2)[x]: whole process, one thread")
    for axes, (label, cases) in zip(
        figure.subplots(1, 2, sharey=True), SERIES.items(), strict=True
    ):
        seconds, lengths = zip(*map(time_valsyz, cases.values()), strict=True)
        axes.loglog(list(cases), seconds, "o-", label="seconds")
        axes.loglog(
            list(cases), [length / 1e6 for length in lengths], "s--", label="megabytes printed"
        )
        axes.set_xticks(list(cases), map(str, cases))
        axes.minorticks_off()
        axes.set_xlabel(label)
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
