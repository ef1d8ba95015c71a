"""Long work can be watched and stopped, and leaves the interpreter free.

The work here would take minutes. So the bounds on time test that it stops, and not how fast it is.
"""

import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import as_text, dense

import valsyz

LONG = dense(40, 80, 40)


def order_at_two(q):
    return (q.numerator & -q.numerator).bit_length() - (q.denominator & -q.denominator).bit_length()


WAYS = {
    "shipped": {"ring": "Z_(2)[x]"},
    "function": {"ring": "Q[x]", "valuation": order_at_two},
    "generic": {"ring": "Q[x]", "valuation": order_at_two, "algorithm": "generic"},
}
each_way = pytest.mark.parametrize("options", WAYS.values(), ids=WAYS)


@each_way
def test_a_timeout_ends_the_work_while_other_threads_run(options):
    ticks, is_over = [], threading.Event()

    def tick():
        while not is_over.wait(0.01):
            ticks.append(time.monotonic())

    thread = threading.Thread(target=tick)
    thread.start()
    start = time.monotonic()
    try:
        with pytest.raises(valsyz.Timeout):
            valsyz.syzygies(LONG, timeout=1, **options)
    finally:
        is_over.set()
        thread.join()
    assert 1 <= time.monotonic() - start < 2
    assert sum(start + 0.3 < tick < start + 0.9 for tick in ticks) >= 3
    assert valsyz.syzygies([2, "x"], **options).shape == (2, 1)


@pytest.fixture
def ctrl_c():
    """Lets the signal through, to this process and its children, however the tests were started."""
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    mask = signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    yield
    signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    signal.signal(signal.SIGINT, handler)


@each_way
def test_ctrl_c_is_answered(options, ctrl_c):
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    start = time.monotonic()
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        valsyz.syzygies(LONG, **options)
    assert time.monotonic() - start < 1.5


@each_way
def test_progress_is_reported_on_the_calling_thread_and_may_raise(options):
    reports, enough = [], LookupError("enough")

    def listen(progress):
        assert threading.current_thread() is threading.main_thread()
        reports.append(progress)
        if len(reports) == 3:
            raise enough

    with pytest.raises(LookupError) as raised:
        valsyz.syzygies(LONG, progress=listen, **options)
    assert raised.value is enough
    assert all(it.stage and 0 <= it.done for it in reports)


def test_stopped_work_does_not_go_on():
    with pytest.raises(TimeoutError):
        valsyz.syzygies(LONG, ring="Z_(2)[x]", timeout=0.3)
    time.sleep(1)
    before = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - before < 0.1


def test_the_limit_on_memory_is_an_error():
    with pytest.raises(valsyz.LimitError, match="memory"):
        valsyz.syzygies(LONG, ring="Z_(2)[x]", max_work_memory=2**20, timeout=60)


def basis_of(seed):
    return valsyz.syzygies(dense(8, 16, 8, seed), ring="Z_(2)[x]")


def test_threads_and_forked_processes_give_the_same_answers():
    expected = [valsyz.syzygies(dense(8, 16, 8, n), ring="Z_(2)[x]", threads=1) for n in range(8)]
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(basis_of, range(8))) == expected
    if sys.platform == "linux":
        with multiprocessing.get_context("fork").Pool(2) as processes:
            assert processes.map_async(basis_of, range(8)).get(60) == expected


@pytest.mark.parametrize("option", ["valuation=slow", "progress=slow"])
def test_the_interpreter_exits_while_a_thread_is_in_a_callback(option):
    script = f"""
import threading, time, valsyz
has_started = threading.Event()
def slow(_):
    has_started.set()
    for _ in range(300):
        time.sleep(0.001)
    return 0
job = lambda: valsyz.syzygies({LONG[:20]}, ring="Q[x]", {option})
threading.Thread(target=job, daemon=True).start()
has_started.wait()
"""
    ended = subprocess.run(
        [sys.executable], input=script, text=True, capture_output=True, timeout=20, check=False
    )
    assert (ended.returncode, ended.stderr) == (0, "")


def test_ctrl_c_ends_the_command(tmp_path, ctrl_c):
    path = tmp_path / "long.txt"
    path.write_text(as_text(LONG, "Z_(2)[x]"))
    script = "import sys; from valsyz.__main__ import main; print(flush=True); sys.exit(main())"
    line = [sys.executable, "-c", script, "syz", path]
    with subprocess.Popen(line, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(2) == -signal.SIGINT
        finally:
            process.kill()
