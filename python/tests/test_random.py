import numpy as np
import pytest

import pram_lab
from pram_lab import random

FORMATS = {
    "permutation": [None],
    "brackets": [None],
    "binary_tree": [None, "newick"],
    "ordered_tree": [None, "brackets"],
    "triangulation": [None, "dot"],
    "lattice_path": [None, "points"],
}


@pytest.mark.parametrize("n", [0, 7])
@pytest.mark.parametrize(("kind", "form"), [(k, f) for k, every in FORMATS.items() for f in every])
def test_a_seed_gives_the_commands_objects(command, kind, form, n):
    chosen = {"format": form} if form else {}
    flags = [f"--format={form}"] if form else []
    expected = command("random", kind.replace("_", "-"), "-n", n, "--seed=5", "--count=3", *flags)
    draw = getattr(random, kind)
    assert np.asarray(draw(n, seed=5, count=3, **chosen)).tolist() == expected["objects"]
    assert np.asarray(draw(n, seed=5, **chosen)).tolist() == expected["objects"][0]


@pytest.mark.parametrize("method", ["shuffle", "floyd"])
def test_a_combination_is_the_commands(command, method):
    expected = command("random", "combination", "-n49", "-k6", "--method", method)["objects"]
    assert [random.combination(49, 6, method=method).tolist()] == expected


def test_pictures_are_the_commands(command, tmp_path):
    command("random", "binary-tree", "-n5", "--count=2", "--html", tmp_path / "page.html")
    assert (
        random.draw("binary_tree", 5, count=2).html.encode()
        == (tmp_path / "page.html").read_bytes()
    )


@pytest.mark.parametrize(
    ("draw", "said"),
    [
        (lambda: random.combination(3, 4), "cannot choose"),
        (lambda: random.combination(3, 2, method="guess"), "floyd"),
        (lambda: random.permutation(1e10), "the limit is"),
        (lambda: random.permutation(1e6, count=2**60), "out of memory"),
        (lambda: random.binary_tree(3, format="steps"), "no format `steps`"),
        (lambda: random.draw("shrub", 3), "binary-tree"),
    ],
)
def test_a_wrong_wish_is_an_error(draw, said):
    with pytest.raises(pram_lab.Error, match=said):
        draw()
