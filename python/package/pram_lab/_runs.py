"""One run, and its viewer."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._calls import call
from ._errors import Error
from ._options import InputOptions, Size, request
from ._programs import AnyProgram, Program, described, refer
from ._reports import Page, Report

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

_MOST_KEPT = 1 << 16
"""For its viewer, a run keeps a copy of inputs with up to this many cells or bytes."""


class Run(Report):
    """A finished run. A compiled one counts nothing, so its four counts are `None`."""

    program: Program
    outputs: dict[str, NDArray[Any]]
    """By name: arrays of `int64`, `float64`, letters (`U1`) or records. One number has no axes."""
    time: int | None
    """The number of steps."""
    work: int | None
    """The sum over the steps of their active processors."""
    processors: int | None
    """The most processors active in one step."""
    space: int | None
    """The most shared cells alive at once."""
    model: str
    seed: int
    seconds: float | None
    """How long the algorithm took, if it was compiled."""
    time_on_p: int | None
    """Brent's time, if `p` was given."""
    profile: list[dict[str, Any]] | None
    """A row for each line, if it was asked for."""
    vertices: list[int] | list[str] | None
    """The graph's own names for the program's vertices 0, 1, ..., where they differ."""
    generated: list[str]
    """The inputs that had no data, and were made from the seed."""
    notes: list[str]
    """What the readers skipped, or had to decide."""

    def __init__(self, answer: dict[str, Any], again: tuple[dict[str, Any], list[Any]] | None):
        from ._arrays import receive

        super().__init__(answer)
        for key in Run.__annotations__:
            setattr(self, key, self.json.get(key))
        self.program = described(answer["program"])
        self.outputs = {key: receive(it, answer["arrays"]) for key, it in answer["outputs"].items()}
        self._as_sweep: str | None = answer.get("csv")
        self._again = again

    def view(self, *, steps: range | None = None, cells: range | None = None) -> Page:
        """Run it again, reading any files anew, for the page of `pram_lab.view`."""
        if self._again is None:
            raise Error("a run keeps no copy of large inputs: give them to `pram_lab.view`")
        asked, attachments = self._again
        asked = {**asked, "program": refer(self.program), **_window(steps, cells)}
        return Page(call("view", asked, attachments, quietly=True)["page"])


def run(
    program: AnyProgram,
    n: Size | None = None,
    inputs: Mapping[str, object] | None = None,
    *,
    p: Size | None = None,
    profile: bool = False,
    compiled: bool = False,
    threads: int | None = None,
    **options: Unpack[InputOptions],
) -> Run:
    """Run a program on the simulator, and count its time, work, processors and space.

    Args:
        program: a built-in's name, a path, source text or a `Program`.
        n: the size of the inputs that have no data, which are generated from the seed.
        inputs: data by name: a number, a list, a string, a NumPy array, a pandas column or table,
            or the `pathlib.Path` of a file. It is never changed.
        p: also give Brent's time on this many processors.
        profile: also count by line.
        compiled: run as native code instead, without counts or checks of the model. It needs rustc.
        threads: changes no answer and no count. The default is all.
        options: `model`, `seed`, `params` and the others of `Options` and `InputOptions`.

    Raises:
        Error: if the program or the data is at fault.
    """
    asked, attachments = setup(program, inputs, options, n=n, p=p, threads=threads)
    sizes = [len(it) if isinstance(it, bytes) else it.size for it in attachments]
    sizes += [len(str(*entry.values())) for entry in asked.get("inputs", {}).values()]
    again = None
    if sum(sizes) <= _MOST_KEPT:
        attachments = [it if isinstance(it, bytes) else it.copy() for it in attachments]
        again = {**asked, "program": None}, attachments
    manner = {"profile": bool(profile), "compiled": bool(compiled)}
    return Run(call("run", {**asked, **manner}, attachments), again)


def view(
    program: AnyProgram,
    n: Size | None = None,
    inputs: Mapping[str, object] | None = None,
    *,
    steps: range | None = None,
    cells: range | None = None,
    p: Size | None = None,
    threads: int | None = None,
    **options: Unpack[InputOptions],
) -> Page:
    """Make a page that steps through a run, even one that fails. The arguments are those of `run`.

    Args:
        steps: the steps to record, from 1. By default the first 10,000, or those before a fault.
        cells: the cells of long arrays to show, at most 1,024.
    """
    asked, attachments = setup(program, inputs, options, n=n, p=p, threads=threads)
    return Page(call("view", {**asked, **_window(steps, cells)}, attachments)["page"])


def setup(
    program: AnyProgram,
    inputs: Mapping[str, object] | None,
    options: Mapping[str, Any],
    **numbers: object,
) -> tuple[dict[str, Any], list[Any]]:
    """Make the request and the attachments for one program on one input."""
    # Only now, so that the `pram` command starts without NumPy.
    from ._arrays import attach

    asked = {"program": refer(program), **request(options, InputOptions, **numbers)}
    asked["inputs"], attachments = attach({} if inputs is None else inputs)
    return asked, attachments


def _window(steps: range | None, cells: range | None) -> dict[str, Any]:
    window = {}
    for key, span in {"steps": steps, "cells": cells}.items():
        if span is None:
            continue
        if not isinstance(span, range) or span.step != 1 or min(span.start, span.stop) < 0:
            raise TypeError(f"`{key}` is a plain range, such as `range(1, 20)`")
        window[key] = {"start": span.start, "end": span.stop}
    return window
