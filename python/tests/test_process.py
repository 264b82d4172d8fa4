"""The process around a job: other threads, Ctrl-C, memory and forks."""

import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import pram_lab

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these use Linux's limits")

ENDLESS = 'input a[n]\noutput a\nprint "started"\nwhile n > 0 { a[0] = 1 - a[0] }'
NO_LIMITS = "max_steps=1e15, max_work=1e15"
JOBS = [
    f"run(ENDLESS, 4, {NO_LIMITS})",
    f"view(ENDLESS, 4, {NO_LIMITS})",
    f"sweep(ENDLESS, [4], {NO_LIMITS})",
    f"test('input a[n]; output a', ENDLESS, {NO_LIMITS})",
    f"compare(ENDLESS, 4, {NO_LIMITS})",
    "random.brackets(1e4, count=1e9)",
    *[f"run(ENDLESS, 4, compiled=True, {NO_LIMITS})"] * bool(shutil.which("rustc")),
]


@pytest.mark.parametrize("job", JOBS)
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_work(script, job):
    printed = script(f"""
import os, signal, threading, time, numpy, pram_lab
from pathlib import Path
ENDLESS = {ENDLESS!r}
signal.signal(signal.SIGINT, signal.default_int_handler)
def has_job():
    try:
        return any(it.read_text() == "pram job\\n" for it in Path("/proc/self/task").glob("*/comm"))
    except OSError:  # A thread has just ended.
        return has_job()
def interrupt():
    while not has_job():
        time.sleep(0.01)
    time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    pram_lab.{job}
except KeyboardInterrupt:
    while has_job():
        time.sleep(0.01)
    print("stopped", pram_lab.run("sum", 100).work > 0)
""")
    assert printed[-1] == "stopped True"


def test_ctrl_c_stops_the_command(executable):
    with subprocess.Popen(
        [executable, "run", "-", "-n4", "--max-steps=1e15", "--max-work=1e15"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(ENDLESS)
        process.stdin.close()
        assert "started" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130


def test_threads_run_side_by_side():
    def scan(seed):
        return pram_lab.run("prefix-sum", 20_000, seed=seed).outputs["a"].tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(scan, range(8))) == [scan(seed) for seed in range(8)]


@pytest.mark.parametrize(
    "job",
    [
        "run('prefix-sum', 2e8)",
        "run('shared a[2]; pardo i in 0..1e8 { let x = i * i; let y = x * 3; a[x % 2] = y }')",
        "run('sum', inputs={'a': numpy.broadcast_to(1, 10**8)})",
        "run('sum', inputs={'a': range(10**8)})",
        # These fail where the library cannot be refused: in a copy of its input.
        "view('input a[n]; output a', inputs={'a': numpy.broadcast_to(1, 4 * 10**7)})",
        "compare('input a[n]; output a', inputs={'a': numpy.broadcast_to(1, 4 * 10**7)})",
    ],
)
def test_running_out_of_memory_is_an_exception(script, job):
    printed = script(f"""
import resource, numpy, pram_lab
pram_lab.run("sum", 100_000)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (500 << 20),) * 2)
try:
    pram_lab.{job}
except pram_lab.Error as error:
    print(error.kind, isinstance(error, MemoryError))
print(pram_lab.run("prefix-sum", inputs={{"a": [1] * 100_000}}).outputs["a"][-1])
""")
    assert printed == ["limit True", "100000"]


def test_the_command_out_of_memory_ends_as_the_binary_does(executable, tmp_path):
    with open(tmp_path / "huge.txt", "wb") as file:
        file.truncate(600 << 20)
    words = ["sh", "-c", 'ulimit -v 500000; exec "$0" run sum --input a=@huge.txt', executable]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr[:27]) == (1, "error[limit]: out of memory")


def test_a_forked_process_has_threads_of_its_own(script):
    printed = script("""
import multiprocessing, pram_lab
def work(seed):
    pram_lab.random.permutation(300_000)
    return pram_lab.run("prefix-sum", 50_000, seed=seed)
here = [work(seed) for seed in range(2)]
with multiprocessing.get_context("fork").Pool(2) as pool:
    print([run.text for run in pool.map(work, range(2))] == [run.text for run in here])
""")
    assert printed == ["True"]


def test_importing_loads_nothing_large(script):
    loaded = script("import sys, pram_lab; print(*sys.modules, sep='\\n')")
    assert not {"numpy", "dask", "pandas", "IPython"} & set(loaded)
