import shutil

import numpy as np
import pandas as pd
import pytest

import pram_lab

SIZES = [16, 64, 256, 1024]
needs_rustc = pytest.mark.skipif(not shutil.which("rustc"), reason="compiling needs rustc")


def test_a_sweep_is_the_commands_and_pandas_takes_its_rows(command):
    sweep = pram_lab.sweep(["prefix-sum", "doubling-scan"], np.array(SIZES))
    assert sweep.json == command("sweep", "prefix-sum", "doubling-scan", "--sizes=16,64,256,1024")
    table = pd.DataFrame(sweep)
    assert table.equals(pd.DataFrame(sweep.rows))
    works = table[table.program == "doubling-scan"].set_index("n").work
    assert works.to_dict() == {n: pram_lab.run("doubling-scan", n=n).work for n in SIZES}
    assert set(pd.DataFrame(sweep.claims).verdict) == {"consistent"}


def test_each_row_can_be_run_again():
    sweep = pram_lab.sweep("components", [8, 16], vary={"m": "4..16"}, seeds=2)
    assert len({row["varied"] for row in sweep}) > 1
    assert {row["shape"] for row in sweep.worst} != {"random"}
    for row in sweep.rows + sweep.worst:
        settings = {key: row[key] for key in ("n", "seed", "shape")}
        assert pram_lab.run("components", params={"m": row["m"]}, **settings).work == row["work"]


def test_a_sweep_that_fails_keeps_the_sizes_before():
    with pytest.raises(pram_lab.Error, match="max_work") as caught:
        pram_lab.sweep("prefix-sum", SIZES, max_work=500)
    assert [row["n"] for row in caught.value.partial] == [16, 64]


def test_runs_sweeps_and_files_merge_into_one_sweep(tmp_path, command):
    command("sweep", "prefix-sum", "-n16", "--csv", tmp_path / "part.csv")
    run, sweep = pram_lab.run("prefix-sum", n=64), pram_lab.sweep("prefix-sum", SIZES[2:])
    merged = pram_lab.merge([sweep, run, tmp_path / "part.csv", run])
    assert merged.json == pram_lab.sweep("prefix-sum", SIZES).json


def test_unlike_runs_do_not_merge():
    with pytest.raises(pram_lab.Error, match="another text, model"):
        pram_lab.merge(pram_lab.run("sum", n=8, model=model) for model in ("erew", "crew"))
    scaled = "param x = 0.5\ninput a[n]"
    with pytest.raises(pram_lab.Error, match="`params`"):
        pram_lab.merge(pram_lab.run(scaled, n, params={"x": n + 0.5}) for n in (4, 8))
    with pytest.raises(pram_lab.Error, match="no data"):
        pram_lab.merge([pram_lab.run("sum", n=2, inputs={"a": [1, 2]})])


def test_a_grade_is_the_commands(command):
    grade = pram_lab.test("doubling-scan", "prefix-sum", max_n=256, trials=1)
    assert grade.json == command(
        "test", "doubling-scan", "-rprefix-sum", "--max-n=256", "--trials=1"
    )
    assert not grade
    assert grade.failure["reason"] == "bound_exceeded"
    assert pram_lab.test("doubling-scan", "prefix-sum", max_n=64, claims="time log n")


def test_a_teachers_case_finds_what_generated_ones_miss(tmp_path):
    reference = "input a[n]\noutput a"
    wrong = reference + "\npardo i in 0..n { if a[i] == 123456 { a[i] = 0 } }"
    (tmp_path / "case.json").write_text('{"a": [123456]}')
    assert pram_lab.test(wrong, reference, max_n=8)
    for cases in ([{"a": np.array([123456])}], tmp_path):
        assert pram_lab.test(wrong, reference, max_n=8, cases=cases).failure["expected"] == [123456]


def test_a_broken_program_fails_and_a_broken_test_raises():
    assert not pram_lab.test("pardo {", "prefix-sum").passed
    borrowed = 'use "scan.pram"\ninput a[n]\noutput a'
    assert "`use`" in pram_lab.test(borrowed, "prefix-sum", allow_use=False).failure["message"]
    with pytest.raises(pram_lab.Error, match="the test is at fault"):
        pram_lab.test("prefix-sum", "pardo {")


@needs_rustc
def test_a_compiled_run_gives_the_simulators_outputs(command):
    simulated = pram_lab.run("prefix-sum", n=1000).outputs["a"].tolist()
    compiled = pram_lab.run("prefix-sum", n=1000, compiled=True)
    assert (compiled.outputs["a"].tolist(), compiled.time) == (simulated, None)
    assert compiled.seconds > 0
    assert command("run", "prefix-sum", "-n1000", "--compiled")["outputs"]["a"] == simulated


@needs_rustc
def test_a_comparison_times_each_method(command):
    comparison = pram_lab.compare("prefix-sum", 1000, threads=[1, 2], repeats=2)
    assert comparison.agree
    table = pd.DataFrame(comparison.rows)
    assert table.groupby("method").threads.agg(list).to_dict() == {
        "compiled": [1, 2],
        "twin": [1, 2],
    }
    assert (
        comparison.json.keys() == command("compare", "prefix-sum", "-n1000", "--repeats=1").keys()
    )


def test_without_rustc_a_comparison_still_checks_the_rival(monkeypatch, samples):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(pram_lab.Error, match="needs `rustc`"):
        pram_lab.run("sum", n=8, compiled=True)
    wrong = "input a[n]\noutput count\nlet count = -1"
    comparison = pram_lab.compare(samples / "count-above.pram", 8, against=wrong, repeats=1)
    assert (comparison.agree, comparison.rows[0]["method"]) == (False, "simulator")
