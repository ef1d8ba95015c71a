"""A process that runs out of memory or of threads gets a LimitError, and can go on.

Each test runs a script in a process of its own, which sets the limit.
"""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the limits are Linux's")

PRELUDE = """
import os, resource, valsyz
from pathlib import Path

def size(name):
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) << 10 for line in lines if line.startswith(name))

def leave(flag, megabytes):
    kind, name = {"v": (resource.RLIMIT_AS, "VmSize"), "d": (resource.RLIMIT_DATA, "VmData")}[flag]
    most = size(name) + int(megabytes * 2**20)
    resource.setrlimit(kind, (most, resource.RLIM_INFINITY))

def is_refused(job, **options):
    try:
        job(**options)
    except valsyz.LimitError:
        return True
    return False

def small(**options):
    assert valsyz.syzygies([4, "2*x", "x^2"], ring="Z_(2)[x]", **options).shape == (3, 2)

def endless(**options):
    valsyz.syzygies(["x^90000 + 1", "x - 3^500", "2*x - 2*3^500"], ring="Z_(2)[x]", **options)

def identity(count=4000, **options):
    return valsyz.syzygies([0] * count, ring="Z_(2)[x]", **options)

def long_products(**options):
    a = [[0, "x^3*s + t"], ["x^2*s^2 + s", "x*s^2*t^2"]]
    valsyz.saturate_by(a, ["x*t + s^2"], ring="Lex(GF(2), s, t)[x]", **options)

def own_valuation(**options):
    order = lambda q: (q.numerator & -q.numerator).bit_length() - (q.denominator & -q.denominator).bit_length()
    valsyz.syzygies([0] * 4000, ring="Q[x]", valuation=order, **options)
"""

each_flag = pytest.mark.parametrize("flag", "vd")
each_job = pytest.mark.parametrize("job", ["endless", "identity", "long_products", "own_valuation"])


def succeed(script, cores=64):
    ended = subprocess.run(
        [sys.executable, "-c", PRELUDE + script],
        env={**os.environ, "RAYON_NUM_THREADS": str(cores)},
        text=True,
        capture_output=True,
        timeout=120,
        check=False,
    )
    assert (ended.returncode, ended.stderr) == (0, "")


@each_flag
@each_job
@pytest.mark.parametrize("megabytes", [12, 70, 200])
def test_a_job_too_large_raises_and_gives_its_memory_back(flag, job, megabytes):
    succeed(f"""
leave({flag!r}, {megabytes})
for _ in range(2):
    assert is_refused({job})
    small()
identity({int(50 * megabytes**0.5)})
""")


@each_flag
@pytest.mark.parametrize("megabytes", [0.5, 2, 3.1, 4])
def test_with_hardly_any_room_a_job_is_answered_or_refused(flag, megabytes):
    succeed(f"""
leave({flag!r}, {megabytes})
is_refused(small)
assert is_refused(endless)
leave({flag!r}, 100)
small()
""")


@each_flag
@pytest.mark.parametrize("cores", [16, 64])
def test_a_job_that_fits_is_not_refused(flag, cores):
    script = f"""
leave({flag!r}, 100)
assert identity(750).shape == (750, 750)
leave({flag!r}, 1000)
assert identity(750) == identity(750, threads=1)
"""
    succeed(script, cores)


@each_flag
def test_an_answer_too_large_to_convert_raises(flag):
    succeed(f"""
leave({flag!r}, 100)
large = valsyz.Matrix([["x^3 + 2^500000"] * 800], ring="Q[x]")
leave({flag!r}, 20)
assert is_refused(large._compiled.entries)
assert is_refused(lambda: large.format("text"))
small()
""")


@each_flag
def test_a_block_that_is_refused_without_warning_raises(flag):
    # One operation on integers makes no room first.
    succeed(f"""
import time
leave({flag!r}, 40)
limits = {{"expansion": 1 << 30}}
assert is_refused(lambda: valsyz.syzygies(["2^400000000"], ring="Q[x]", limits=limits))
small()
# Its thread has waited for memory. Given that, it ends, and leaves only the idle one.
assert len(os.listdir("/proc/self/task")) == 3
leave({flag!r}, 4000)
while len(os.listdir("/proc/self/task")) > 2:
    time.sleep(0.05)
""")


@each_job
@pytest.mark.parametrize("threads", [1, 64])
def test_max_work_memory_holds_to_within_a_quarter(job, threads):
    succeed(f"""
small()
at_rest, limit = size("VmRSS"), 100 << 20
for _ in range(2):
    assert is_refused({job}, max_work_memory=limit, threads={threads})
assert size("VmHWM") - at_rest < 1.25 * limit, size("VmHWM") - at_rest
""")


def test_a_job_takes_the_threads_that_it_can_get():
    succeed("""
# The limit does not bind root, and it counts all the threads of a user.
if os.getuid() == 0:
    os.setuid(54321)
_, most = resource.getrlimit(resource.RLIMIT_NPROC)
allowed = 0
resource.setrlimit(resource.RLIMIT_NPROC, (allowed, most))
while is_refused(small):
    allowed += 1
    resource.setrlimit(resource.RLIMIT_NPROC, (allowed, most))
assert allowed > 0 and identity(300).shape == (300, 300)
""")


@each_flag
def test_the_command_ends_with_status_3(flag, tmp_path):
    problem, out = tmp_path / "problem", tmp_path / "out"
    problem.write_text("ring: Z_(2)[x]\n[[" + ", ".join(["0"] * 4000) + "]]")
    out.write_text("old")
    script = f"leave({flag!r}, 50); from valsyz.__main__ import main; raise SystemExit(main())"
    line = [sys.executable, "-c", PRELUDE + script, "syz", problem, "-o", out]
    ended = subprocess.run(line, text=True, capture_output=True, check=False)
    assert ended.returncode == 3 and "memory" in ended.stderr
    assert out.read_text() == "old" and len(list(tmp_path.iterdir())) == 2
