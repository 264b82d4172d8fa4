"""A deterministic PRAM simulator and parallel-algorithm lab.

    >>> run("prefix-sum", inputs={"a": [3, 1, 4]}).outputs["a"]
    array([3, 4, 8])

`run` counts one run, and `view` steps through it. `sweep` counts over many sizes and judges the
program's claims, and `merge` joins sweeps. `compare` times a program on real threads, and `test`
holds it to a reference. `programs` lists the built-in programs, and `pram_lab.random` draws
permutations, trees and more. In a notebook, a cell that starts with `%%pram` is a program.

Faults raise `Error`. Long work lets other threads run, and stops on Ctrl-C. All results pickle.
"""

import sys
from typing import Any

from . import _native, random
from ._comparisons import Comparison, compare
from ._errors import Error, Note, OutOfMemory, Place
from ._grades import Grade, test
from ._options import InputOptions, Options
from ._programs import Program, programs
from ._reports import Page
from ._runs import Run, run, view
from ._sweeps import Sweep, merge, sweep

__version__ = _native.VERSION

__all__ = [
    "Comparison",
    "Error",
    "Grade",
    "InputOptions",
    "Note",
    "Options",
    "OutOfMemory",
    "Page",
    "Place",
    "Program",
    "Run",
    "Sweep",
    "compare",
    "merge",
    "programs",
    "random",
    "run",
    "sweep",
    "test",
    "view",
]


def load_ipython_extension(shell: Any) -> None:
    """Add the `%%pram` magic. Importing this package in IPython does so too."""
    from ._magic import install

    install(shell)


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    load_ipython_extension(_shell)
