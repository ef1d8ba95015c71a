#!/usr/bin/env python3
"""Runs small irregular problems, and lists those that abort or are slow.

A problem depends only on its seed, and has under 500 bytes. It is sparse, uneven or rank-deficient,
with smooth coefficients, in one to three variables, over the rings of the command. Its job is `syz`
or `saturate`, or with --pairs one that takes two matrices. With --dense it has two or three
variables, most terms up to a low degree, and under 1500 bytes. With --high it has one variable, and
up to three terms of degree up to 400 in each entry. With --weighted it is the flat closure of a
complete intersection whose variables are multiplied by powers of the scalars. With --all it has any
job over any ring, Laurent rings too, and up to 4×8 entries of up to three terms. With --rings it
has any job over Z[x,y] or Z[x,y,z], a quotient ring, a local ring, a local ring of a quotient, or
rational functions, and under 500 bytes again.

Each is run on one thread with 2 GiB, and timed by the processor time of the whole process. The exit
status is 1 if one aborts, if one takes over 3 times the generic path plus 50 ms, or if over one in
a thousand takes more than a second, or with --rings one in 200. With --baseline, each problem is
also given to that older command. Of the problems that it accepts, at most a third as many may then
be slow as there.

Build first with `cargo build --release -p valsyz-cli`.
"""

import argparse
import contextlib
import os
import resource
import subprocess
import sys
import tempfile

from irregular_problems import (
    ALL,
    BASES,
    DENSE,
    EXTENSIONS,
    HIGH,
    RINGS,
    TOWERS,
    WEIGHTED,
    Problem,
    draw,
)
from problems import COMMAND

MEMORY = 2 << 30
GENERIC_FACTOR, GENERIC_SLACK = 3, 0.05
SLOW_SECONDS, SLOW_SHARE, SLOW_SHARE_OF_RINGS = 1.0, 1000, 200
BASELINE_FACTOR = 3


def run(command: str, problem: Problem, algorithm: str, limit: float) -> tuple[int, float]:
    """The exit status, which is 3 past the time limit, and the seconds."""
    name, *flags = problem.job.split()
    words = [command, name, "--threads=1", f"--algorithm={algorithm}", f"--timeout={limit}", "-"]
    if problem.second is None:
        return timed([*words, *flags], problem.text)
    with tempfile.NamedTemporaryFile("w") as second:
        print(problem.second, file=second, flush=True)
        return timed([*words, *flags, second.name], problem.text)


def timed(words: list[str], text: str) -> tuple[int, float]:
    process = subprocess.Popen(
        words, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    resource.prlimit(process.pid, resource.RLIMIT_AS, (MEMORY, MEMORY))
    assert process.stdin
    # A baseline that lacks the job ends before it reads.
    with contextlib.suppress(BrokenPipeError), process.stdin:
        process.stdin.write(text.encode())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage.ru_utime + usage.ru_stime


def fault(command: str, problem: Problem, status: int, seconds: float) -> str:
    """What is wrong with a run of the default algorithm, but for being slow."""
    if status not in (0, 3) and (status, problem.job) not in ((1, "solve"), (1, "same-span")):
        return f"exit {status}"
    if seconds > GENERIC_SLACK and problem.base.partition("/")[0] != "Z":
        status, generic = run(command, problem, "generic", seconds)
        if status in (0, 1) and seconds > GENERIC_FACTOR * generic + GENERIC_SLACK:
            return f"the generic path takes {generic:.3f} s"
    return ""


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=5000, help="how many seeds")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--variables", type=int, nargs="+", help="only so many")
    parser.add_argument("--limit", type=float, default=3, help="seconds for each problem")
    parser.add_argument("--command", default=str(COMMAND), help="the valsyz command")
    parser.add_argument("--baseline", metavar="COMMAND", help="an older command to compare with")
    parser.add_argument("--show", type=int, metavar="SEED", help="print one problem, and end")
    parser.add_argument("--pairs", action="store_true", help="the jobs on two matrices")
    rings = parser.add_mutually_exclusive_group()
    for flag, bases, meaning in [
        ("--extensions", EXTENSIONS, "rings with an algebraic element"),
        ("--towers", TOWERS, "rank 3 and 4, and Puiseux over Z_(p)"),
        ("--dense", DENSE, "dense matrices in two or three variables"),
        ("--high", HIGH, "sparse entries of high degree"),
        ("--all", ALL, "every job over every ring, with up to 4×8 entries"),
        ("--rings", RINGS, "every job over Z[X], quotients, local rings and rational functions"),
        ("--weighted", WEIGHTED, "weighted complete intersections"),
    ]:
        rings.add_argument(flag, dest="bases", action="store_const", const=bases, help=meaning)
    arguments = parser.parse_args()
    bases = arguments.bases or BASES
    if arguments.pairs and any(bases is it for it in (HIGH, WEIGHTED, ALL, RINGS)):
        parser.error("--high, --weighted, --all and --rings choose their own jobs: no --pairs")
    if arguments.show is not None:
        problem = draw(arguments.show, bases, arguments.pairs)
        print(f"# {problem}\n{problem.text}{problem.second or ''}", end="")
        return

    seeds = range(arguments.first, arguments.first + arguments.count)
    problems = (draw(seed, bases, arguments.pairs) for seed in seeds)
    times: list[tuple[float, str]] = []
    compared: list[tuple[bool, bool]] = []
    faults = slow = 0
    counts = arguments.variables
    for problem in (p for p in problems if counts is None or len(p.variables) in counts):
        status, seconds = run(arguments.command, problem, "auto", arguments.limit)
        found = fault(arguments.command, problem, status, seconds)
        is_slow = seconds > SLOW_SECONDS or status == 3
        if arguments.baseline:
            older_status, older = run(arguments.baseline, problem, "auto", arguments.limit)
            if older_status != 2:
                compared.append((seconds > SLOW_SECONDS, older > SLOW_SECONDS))
        line = f"{problem}: {'no answer in ' * (status == 3)}{seconds:.3f} s"
        if found or is_slow:
            print(line + f"; {found}" * bool(found), flush=True)
        faults += bool(found)
        slow += is_slow
        times.append((seconds, line))
    print("The slowest:", *(line for _, line in sorted(times, reverse=True)[:10]), sep="\n  ")
    print(f"{len(times)} problems in {sum(seconds for seconds, _ in times):.1f} s:", end=" ")
    print(f"{faults} abort or lose to the generic path, {slow} take over a second")
    if not arguments.baseline:
        share = SLOW_SHARE_OF_RINGS if bases is RINGS else SLOW_SHARE
        sys.exit(faults > 0 or slow * share > len(times))
    now, before = sum(it for it, _ in compared), sum(it for _, it in compared)
    print(f"Of the {len(compared)} that the baseline accepts, {now} do so here, and {before} there")
    sys.exit(faults > 0 or BASELINE_FACTOR * now > before)


if __name__ == "__main__":
    main()
