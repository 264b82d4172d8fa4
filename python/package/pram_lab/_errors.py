"""Faults as exceptions, and remarks as warnings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from ._stored import Stored

if TYPE_CHECKING:
    from ._sweeps import Sweep


class Place(NamedTuple):
    """A place in a program or a data file. Lines and columns count from 1."""

    file: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


class Note(UserWarning):
    """A warning about a program, or a note on what a reader skipped or had to decide."""

    __module__ = "pram_lab"


class Error(Stored, Exception):
    """A fault in a program or its data. `str` gives the report that the `pram` command prints."""

    __module__ = "pram_lab"

    kind: str
    """`syntax`, `check`, `input`, `concurrent_read`, `concurrent_write`, `out_of_range`,
    `overflow`, `division_by_zero`, `limit` or `assertion`."""
    message: str
    """The cause, in one line."""
    file: str | None
    line: int | None
    column: int | None
    json: dict[str, Any]
    """What `--json` gives as `error`. A conflict has `step`, `array`, `index` and `processors`."""
    errors: list[dict[str, Any]]
    """The same for every fault that was found, where a program's text has several."""
    partial: Sweep | None = None
    """From a sweep, the sizes that were finished before the fault."""

    def __init__(self, message: str, kind: str = "input") -> None:
        self.kind, self.message = kind, message
        self.file = self.line = self.column = None
        self.json = {"kind": kind, "message": message}
        self.errors = [self.json]
        self._report = f"error[{kind}]: {message}"
        super().__init__(self._report)

    @property
    def place(self) -> Place | None:
        """Where the fault lies, if it lies in a text."""
        if self.file is None or self.line is None or self.column is None:
            return None
        return Place(self.file, self.line, self.column)

    def __str__(self) -> str:
        return self._report

    def _render_traceback_(self) -> list[str]:
        # IPython shows this. The report points into the program, and Python's frames do not.
        return self._report.splitlines()


class OutOfMemory(Error, MemoryError):
    """The system had no more memory. Its kind is `limit`."""

    __module__ = "pram_lab"


def error_in(answer: dict[str, Any]) -> Error:
    """Make the exception for an answer that has the key `error`."""
    fault = answer["error"]
    is_memory = fault["kind"] == "limit" and "out of memory" in fault["message"]
    error = (OutOfMemory if is_memory else Error)(fault["message"], fault["kind"])
    error._report = fault.pop("report")
    error.args = (error._report,)
    error.file, error.line, error.column = map(fault.get, Place._fields)
    error.json, error.errors = fault, answer.get("errors", [fault])
    return error
