import pickle
from pathlib import Path

import numpy as np
import pytest

import pram_lab
from pram_lab import _stored

SIZES = [16, 64, 256, 1024]


@pytest.fixture
def homeless(tmp_path):
    """A program whose files no longer exist."""
    texts = {
        "main.pram": 'use "outer.pram"\nclaim work n\ninput a[n]\noutput a\ngo(a)',
        "outer.pram": 'use "inner.pram"\nproc go(a[]) { pardo i in 0..len(a) { a[i] = f(a[i]) } }',
        "inner.pram": "fn f(x) = 2 * x",
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    program = pram_lab.Program(tmp_path / "main.pram")
    for name in texts:
        (tmp_path / name).unlink()
    return program


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_a_program_takes_along_the_files_that_it_uses(homeless):
    assert copied(homeless) == homeless
    assert pram_lab.run(copied(homeless), inputs={"a": [1, 2]}).outputs["a"].tolist() == [2, 4]


def test_a_built_in_keeps_its_twin(monkeypatch):
    monkeypatch.setenv("PATH", "")
    comparison = pram_lab.compare(copied(pram_lab.Program("prefix-sum")), 64, repeats=1)
    assert copied(comparison).json["timed"] == "twin"


def test_results_come_back_whole():
    run = pram_lab.run("prefix-sum", inputs={"a": [3, 1, 4]})
    assert np.array_equal(copied(run).outputs["a"], [3, 4, 8])
    assert copied(run).view().html == copied(run.view()).html
    for result in (run, pram_lab.sweep("sum", SIZES), pram_lab.test("sum", "sum", max_n=64)):
        again = copied(result)
        assert (type(again), again.json, again.text) == (type(result), result.json, result.text)


def test_errors_come_back_whole():
    with pytest.raises(pram_lab.Error) as caught:
        pram_lab.sweep("prefix-sum", SIZES, max_work=500)
    error, again = caught.value, copied(caught.value)
    assert (again.kind, again.place, again.args) == ("limit", error.place, (str(error),))
    assert again.partial.rows == error.partial.rows
    assert isinstance(copied(pram_lab.OutOfMemory("out of memory", "limit")), MemoryError)


def test_pickles_of_version_1_open():
    program, run, sweep, error = pickle.loads((Path(__file__).parent / "1.pickle").read_bytes())
    assert np.array_equal(pram_lab.run(program, 4).outputs["a"], run.outputs["a"])
    assert run.view().html == pram_lab.view(program, 4).html
    assert [row["n"] for row in pram_lab.merge([sweep, run])] == [4, 8]
    assert (error.kind, error.line) == ("check", 1)


def test_a_later_version_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_stored, "VERSION", 99)
        stored = pickle.dumps(pram_lab.Program("sum"))
    with pytest.raises(pickle.UnpicklingError, match="version 99"):
        pickle.loads(stored)


def test_a_study_spreads_over_a_cluster(homeless):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        programs = [homeless, "prefix-sum"]
        parts = [client.submit(pram_lab.sweep, programs, n, seeds=2) for n in SIZES]
        whole = pram_lab.sweep(programs, SIZES, seeds=2)
        assert pram_lab.merge(client.gather(parts)).json == whole.json

        runs = [
            client.submit(pram_lab.run, program, n, seed=seed)
            for program in programs
            for n in SIZES
            for seed in (1, 2)
        ]
        assert client.submit(pram_lab.merge, runs).result().rows == whole.rows

        with pytest.raises(pram_lab.Error, match="max_work") as caught:
            client.submit(pram_lab.run, homeless, 1000, max_work=10).result()
        assert caught.value.kind == "limit"
