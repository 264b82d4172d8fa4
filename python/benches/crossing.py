"""How long ten million cells take to go in and come out, beside one copy by NumPy."""

import statistics
import time

import numpy as np

import pram_lab

CELLS = 10_000_000
ROUNDS = 15


def seconds(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def race(name, array, kind):
    program = pram_lab.Program(f"input a[n]{kind}\noutput a")
    word = np.float64 if kind else np.int64
    entrants = (lambda: array.astype(word), lambda: pram_lab.run(program, inputs={"a": array}))
    rounds = [[seconds(entrant) for entrant in entrants] for _ in range(ROUNDS)]
    copy, run = map(statistics.median, zip(*rounds, strict=True))
    print(f"{name:16} copy {copy * 1e3:5.1f} ms   run {run * 1e3:5.1f} ms   {run / copy:.2f} times")


race("int64", np.arange(CELLS), "")
race("int32", np.arange(CELLS, dtype=np.int32), "")
race("int64, reversed", np.arange(2 * CELLS)[::-2], "")
race("float64", np.arange(CELLS, dtype=float), ": real")
