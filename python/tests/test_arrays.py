import gc

import numpy as np
import pandas as pd
import pytest

import pram_lab

INTEGERS, REALS, TEXT = "a[n]", "a[n]: real", "a[n]: text"
MATRIX, POINTS = "a[n][m]", "a[n]: Point"
TYPES = [order + code for code in np.typecodes["AllInteger"] + "efdg?" for order in "<>"]


def echo(declaration, data, **options):
    source = f"record Point {{ x: real, k }}\ninput {declaration}\noutput a"
    return pram_lab.run(source, inputs={"a": data}, **options).outputs["a"]


@pytest.mark.parametrize("dtype", TYPES)
def test_every_type_and_stride_crosses_exactly(dtype):
    grid = np.arange(24).reshape(4, 6).astype(dtype)
    unaligned = np.zeros(6, [("pad", "u1"), ("cell", dtype)])
    unaligned["cell"] = grid[1]
    for row in (grid[1], grid[1, ::-2], grid[:, 2], grid[1, :0], unaligned["cell"]):
        assert echo(INTEGERS, row).tolist() == echo(REALS, row).tolist() == row.tolist()
    for matrix in (grid.T, grid[::-1, 1::2], np.broadcast_to(grid[1], (3, 6)), grid[:0]):
        assert np.array_equal(echo(MATRIX, matrix), matrix)
    assert echo("a", grid[1, 1]) == echo("a", grid[1, 1, ...]) == grid[1, 1]


@pytest.mark.parametrize(
    ("declaration", "data", "expected"),
    [
        (INTEGERS, [-(2**63), 2**63 - 1], None),
        (INTEGERS, np.array([2**63 - 1], "u8"), None),
        (INTEGERS, [2**53 + 1, 1.0], None),
        (INTEGERS, [np.uint64(2**60 + 1), np.int64(-1)], None),
        (INTEGERS, np.array([2**60 + 1, 2], object), None),
        (INTEGERS, np.array([2**53 + 1], np.longdouble), None),
        (INTEGERS, pd.Series([2**60 + 1], dtype="Int64"), None),
        (INTEGERS, range(3), None),
        (INTEGERS, iter([1, 2]), [1, 2]),
        (INTEGERS, "3,1,4", [3, 1, 4]),
        (REALS, np.array([2**63], "u8"), None),
        (REALS, [2**70, 0.1, 5e-324], None),
        (REALS, np.array([0.1], "f2"), None),
        (MATRIX, [], None),
        (MATRIX, pd.DataFrame([[2**60 + 1, 2.0]]), [[2**60 + 1, 2]]),
        (TEXT, "naïve\r\n😀", None),
        (TEXT, ["a", "b"], None),
        (TEXT, np.array(["a", "", "b"], ">U1")[::-1], None),
        ("a[n][m]: text", ["ab", "cd"], [["a", "b"], ["c", "d"]]),
        (POINTS, [(0.5, 2**60 + 1)], None),
        (POINTS, [{"k": 1, "x": 0.5}], [(0.5, 1)]),
        (POINTS, pd.DataFrame({"k": [2**60 + 1], "x": [0.5]}), [(0.5, 2**60 + 1)]),
        (POINTS, np.array([(1, 0.5)], np.dtype([("k", "i1"), ("x", ">f8")], True)), [(0.5, 1)]),
    ],
)
def test_data_arrives_as_it_was_meant(declaration, data, expected):
    if expected is None:
        expected = [it.item() if isinstance(it, np.integer) else it for it in data]
    output = echo(declaration, data)
    assert output.tolist() == expected
    assert np.array_equal(echo(declaration, output), output)


@pytest.mark.parametrize(
    ("declaration", "data", "said"),
    [
        (INTEGERS, np.array([1, 2**63], "u8"), "9223372036854775808, which does not fit"),
        (INTEGERS, [2**63, -1], "does not fit"),
        (INTEGERS, [2**70], "does not fit"),
        (INTEGERS, np.array([1e300]), "holds integers"),
        (INTEGERS, [1, 1.5], "1.5"),
        (INTEGERS, np.ones(1, np.longdouble) + np.finfo(np.longdouble).eps, "1.0000000"),
        (REALS, [1, float("nan")], "cell 1 is NaN"),
        (REALS, np.array([np.inf], "f2"), "not finite"),
        (INTEGERS, [1, None], "not a number"),
        (INTEGERS, ["a", "b"], "not a number"),
        (INTEGERS, np.ma.array([1, 2], mask=[False, True]), "masked"),
        (INTEGERS, np.array([1j]), "complex"),
        (INTEGERS, np.array([1], "m8[s]"), "timedelta"),
        (INTEGERS, {1, 2}, "set"),
        (TEXT, b"ab", "decode"),
        (TEXT, "\ud800", "surrogate"),
        (INTEGERS, "data.csv", "pathlib.Path"),
        (INTEGERS, np.array(5), "1 dimension"),
        (INTEGERS, np.zeros((2, 2)), "1 dimension"),
        (MATRIX, [[1, 2], [3]], "this row has 1 item"),
        ("a[n]: permutation", [0, 0], "permutation"),
    ],
)
def test_data_that_cannot_arrive_whole_is_refused(declaration, data, said):
    with pytest.raises(pram_lab.Error, match=said) as caught:
        echo(declaration, data)
    assert caught.value.kind == "input"


@pytest.mark.parametrize("n", [5, 100_000])
def test_inputs_are_never_changed_and_outputs_stand_alone(n):
    a = np.ones(n, np.int64)
    sums = pram_lab.run("prefix-sum", inputs={"a": a}).outputs["a"]
    gc.collect()
    assert (a == 1).all()
    assert sums.dtype == np.int64
    sums -= 1
    assert np.array_equal(sums, np.arange(n))


def test_files_are_read_as_the_command_reads_them(samples, tmp_path, command):
    roads = samples / "roads.csv"
    expected = command("run", "components", f"--input=edges=@{roads}")
    with pytest.warns(pram_lab.Note, match="weights"):
        run = pram_lab.run("components", inputs={"edges": roads})
    assert run.notes == expected["notes"]
    assert run.outputs["label"].tolist() == expected["outputs"]["label"]
    assert run.vertices == expected["vertices"]
    (tmp_path / "table.csv").write_text("x,y\n1,2\n3,4\n")
    assert echo(INTEGERS, tmp_path / "table.csv", columns={"a": "y"}).tolist() == [2, 4]


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1), (2, 3)],
        np.array([[0, 2], [1, 3]], "u1").T,
        [("a", "b"), ("c", "d")],
        pd.DataFrame({"from": ["Ayr", "Wick"], "to": ["Oban", "Tain"]}),
    ],
)
def test_edges_tell_the_number_of_vertices(edges):
    run = pram_lab.run("components", inputs={"edges": edges})
    assert run.outputs["label"].tolist() == [0, 0, 2, 2]


def test_a_parameter_names_a_vertex():
    source = "param n\nparam s: vertex = 0\ninput e[m][2]: graph(n)\noutput x\nlet x = s"
    run = pram_lab.run(source, inputs={"e": [("Ayr", "Oban")]}, params={"s": "Oban"})
    assert (run.outputs["x"], run.vertices) == (1, ["Ayr", "Oban"])
