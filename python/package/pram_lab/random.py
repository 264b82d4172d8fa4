"""Uniformly random permutations, combinations, bracket words, trees, triangulations and paths.

    >>> permutation(6, seed=1)
    array([1, 5, 6, 4, 3, 2])

A seed always gives the same objects, which are those of `pram random`. The default seed is 1, so
for different objects pass another `seed`, or a `count`. With a `count`, an array has one more axis
in front, and a string becomes a list of strings.
"""

from __future__ import annotations

from typing import Any

from ._calls import call
from ._options import Options, Size, request
from ._reports import Page

__all__ = [
    "binary_tree",
    "brackets",
    "combination",
    "draw",
    "lattice_path",
    "ordered_tree",
    "permutation",
    "triangulation",
]


def _objects(kind: str, **settings: object) -> Any:
    from ._arrays import receive

    answer = call("random", request({}, Options, kind=kind, **settings))
    return receive(answer["numbers"], answer["arrays"]) if "numbers" in answer else answer["lines"]


def permutation(n: Size, *, seed: Size | None = None, count: Size | None = None) -> Any:
    """Draw the images of 1, ..., n."""
    return _objects("permutation", n=n, seed=seed, count=count)


def combination(
    n: Size,
    k: Size,
    *,
    seed: Size | None = None,
    count: Size | None = None,
    method: str = "shuffle",
) -> Any:
    """Draw k of the numbers 1, ..., n, ascending. `shuffle` takes n draws, and `floyd` only k."""
    return _objects("combination", n=n, k=k, seed=seed, count=count, method=method)


def brackets(n: Size, *, seed: Size | None = None, count: Size | None = None) -> Any:
    """Draw a well-formed string of n pairs of brackets."""
    return _objects("brackets", n=n, seed=seed, count=count)


def binary_tree(
    n: Size, *, seed: Size | None = None, count: Size | None = None, format: str = "parents"
) -> Any:
    """Draw a binary tree with n nodes, which are numbered from 0 and from left to right.

    `parents` is an array with -1 for the root. `brackets`, `newick` and `dot` are strings.
    """
    return _objects("binary-tree", n=n, seed=seed, count=count, format=format)


def ordered_tree(
    n: Size, *, seed: Size | None = None, count: Size | None = None, format: str = "parents"
) -> Any:
    """Draw an ordered tree with n edges, numbered in preorder. Formats are as for `binary_tree`."""
    return _objects("ordered-tree", n=n, seed=seed, count=count, format=format)


def triangulation(
    n: Size, *, seed: Size | None = None, count: Size | None = None, format: str = "diagonals"
) -> Any:
    """Cut a polygon with the corners 1, ..., n + 2 into triangles.

    `diagonals` is an array with a pair of corners in each row. `brackets` and `dot` are strings.
    """
    return _objects("triangulation", n=n, seed=seed, count=count, format=format)


def lattice_path(
    n: Size, *, seed: Size | None = None, count: Size | None = None, format: str = "steps"
) -> Any:
    """Draw a path from (0, 0) to (n, n) that never rises above the diagonal.

    `steps`, such as `EENN`, and `brackets` are strings. `points` is an array with one in each row.
    """
    return _objects("lattice-path", n=n, seed=seed, count=count, format=format)


def draw(
    kind: str,
    n: Size,
    k: Size | None = None,
    *,
    seed: Size | None = None,
    count: Size | None = None,
) -> Page:
    """Make a page with pictures of small objects. `kind` is the name of a function above."""
    asked = request({}, Options, kind=kind, n=n, k=k, seed=seed, count=count)
    return Page(call("draw", asked)["page"], height=460)
