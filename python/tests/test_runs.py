import subprocess
from pathlib import Path

import numpy as np
import pytest

import pram_lab

CONFLICT = "input a[n]\noutput a\npardo i in 0..n { a[i] = a[0] }"
COUNTS = ("time", "work", "processors", "space")


def test_a_scan_gives_the_sums():
    a = np.random.default_rng(1).integers(-1000, 1000, 50_000)
    assert np.array_equal(pram_lab.run("prefix-sum", inputs={"a": a}).outputs["a"], a.cumsum())


def test_every_built_in_gives_what_the_command_does(command):
    listed = command("list", "--counts", "-n", 8)
    programs = pram_lab.programs()
    assert list(programs) == [row["name"] for row in listed]
    for row in (row for row in listed if row["time"] is not None):
        run = pram_lab.run(programs[row["name"]], n=8)
        assert [getattr(run, count) for count in COUNTS] == [row[count] for count in COUNTS]
        assert list(run.outputs) == row["outputs"]


def test_options_mean_what_the_flags_do(command, samples):
    path = samples / "count-above.pram"
    options = {"model": "crew", "seed": 2**64 - 1, "cost": "strict", "shape": "sorted"}
    run = pram_lab.run(path, n=1e2, p=np.int8(4), profile=True, params={"threshold": 7}, **options)
    flags = [f"--{key}={value}" for key, value in options.items()]
    expected = command("run", path, "-n100", "-p4", "--profile", "--set=threshold=7", *flags)
    assert {**run.json, "outputs": {"count": run.outputs["count"]}} == expected
    assert (run.time_on_p, run.profile) == (expected["time_on_p"], expected["profile"])


def test_a_program_is_a_name_a_path_or_source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("helper.pram").write_text("fn twice(x) = 2 * x")
    source = 'use "helper.pram"\noutput x\nlet x = twice(21)'
    Path("my answer.pram").write_text(source)
    for program in (source, "my answer.pram", Path("my answer.pram"), pram_lab.Program(source)):
        assert pram_lab.run(program).outputs["x"] == 42
    assert pram_lab.run("input a[n]; output a", n=3).outputs["a"].shape == (3,)
    with pytest.raises(pram_lab.Error, match="did you mean `prefix-sum`"):
        pram_lab.run("prefix-sun")
    with pytest.raises(pram_lab.Error, match="no file or built-in program"):
        pram_lab.run("your answer.pram")


def test_an_error_has_the_kind_the_place_and_the_commands_report(tmp_path, executable, command):
    path = tmp_path / "conflict.pram"
    path.write_text(CONFLICT)
    with pytest.raises(pram_lab.Error) as caught:
        pram_lab.run(path, n=4, model="erew")
    error, arguments = caught.value, ["run", str(path), "-n4", "--model=erew"]
    assert (error.kind, error.place) == ("concurrent_read", (str(path), 3, 26))
    assert error.json == command(*arguments)["error"]
    printed = subprocess.run([executable, *arguments], capture_output=True, encoding="utf-8")
    assert (printed.returncode, printed.stderr) == (1, f"{error}\n")


def test_every_fault_of_a_text_is_listed():
    with pytest.raises(pram_lab.Error) as caught:
        pram_lab.Program("let x = y\nlet z = w", name="two")
    assert [(it["file"], it["line"]) for it in caught.value.errors] == [("two", 1), ("two", 2)]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, "`n=1000`"),
        ({"n": 1000, "max_work": 10}, "`max_work`"),
        ({"n": -1}, "at least 0"),
        ({"n": 2.5}, "whole number"),
        ({"n": 4, "params": {"n": 5}}, "disagree"),
        ({"n": 4, "model": "eerw"}, "erew"),
        ({"n": 4, "seed": 2**64}, "too large"),
        ({"n": 4, "threads": 0}, "at least 1"),
        ({"n": 4, "compiled": True, "p": 2}, "counts nothing"),
        ({"inputs": {"b": [1]}}, "no input `b`"),
    ],
)
def test_a_wrong_setting_is_named_as_python_spells_it(options, said):
    with pytest.raises(pram_lab.Error, match=said):
        pram_lab.run("prefix-sum", **options)


@pytest.mark.parametrize("options", [{"k": 5}, {"n": [4]}, {"params": [1]}, {"inputs": [1, 2]}])
def test_a_wrong_call_is_a_type_error(options):
    with pytest.raises(TypeError, match=next(iter(options))):
        pram_lab.run("prefix-sum", **options)


def test_print_reaches_pythons_output(capsys):
    pram_lab.run('pardo i in 0..2 { print "twice is {}", 2 * i }')
    assert [line[-10:] for line in capsys.readouterr().out.splitlines()] == [
        "twice is 0",
        "twice is 2",
    ]


def test_an_input_that_was_left_out_is_a_warning_at_the_callers_line():
    with pytest.warns(pram_lab.Note, match="`b` was not given") as caught:
        run = pram_lab.run("input a[n]\ninput b[n]\noutput b", inputs={"a": [1]})
    assert (run.generated, caught[0].filename) == (["b"], __file__)


def test_a_sift_takes_a_group(command, samples):
    group = samples / "m11.txt"
    work = command("run", "sequential-sift", "--group", group)["work"]
    for given in (group, group.read_text()):
        assert pram_lab.run("sequential-sift", group=given).work == work


def test_the_viewer_shows_the_input_as_it_was():
    a = np.array([31337, 1, 4])
    run, page = pram_lab.run("sum", inputs={"a": a}), pram_lab.view("sum", inputs={"a": a})
    a[0] = 0
    assert "31337" in page.html
    assert run.view().html == page.html != run.view(steps=range(1, 2)).html
    with pytest.raises(pram_lab.Error, match=r"pram_lab\.view"):
        pram_lab.run("sum", inputs={"a": np.zeros(100_000)}).view()


def test_the_viewer_is_the_commands_even_for_a_failure(tmp_path, command):
    path = tmp_path / "conflict.pram"
    path.write_text(CONFLICT)
    command("run", path, "-n4", "--model=erew", "--html", tmp_path / "theirs.html")
    pram_lab.view(path, n=4, model="erew").save(tmp_path / "ours.html")
    assert (tmp_path / "ours.html").read_bytes() == (tmp_path / "theirs.html").read_bytes()
    assert len(list(tmp_path.iterdir())) == 3


def test_a_users_text_stays_text_in_a_notebook():
    run = pram_lab.run("input s[n]: text\noutput s", inputs={"s": '"><img src=x>'})
    for shown in (run, run.view(), pram_lab.view('// "><img src=x>\nlet x = 1')):
        assert "<img" not in shown._repr_html_()
