"""Programs: built-in ones, files and texts."""

from __future__ import annotations

import os
from typing import Any, TypeAlias

from ._calls import call
from ._options import Path
from ._stored import Stored


class Program(Stored):
    """A checked program, with every file that it uses, so that its pickle runs anywhere.

    It is made from a built-in's name, a path or source text, which every function also takes in its
    place. Errors call a text `name`. A text can `use` the files of the working folder.
    """

    name: str
    source: str
    summary: str
    model: str
    claims: list[str]
    """Its bounds, such as `time log n`."""
    inputs: list[str]
    outputs: list[str]

    def __init__(self, program: AnyProgram, *, name: str | None = None) -> None:
        if name is not None and not isinstance(program, str):
            raise TypeError("only source text takes a `name`")
        wanted = refer(program) if name is None else {"source": {"name": name, "text": program}}
        self._fill(call("check", {"program": wanted}))

    def _fill(self, answer: dict[str, Any]) -> None:
        for key in ("name", "source", "summary", "model", "claims", "inputs", "outputs"):
            setattr(self, key, answer[key])
        self._parcel: object = answer["parcel"]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Program) and self._parcel == other._parcel

    def __hash__(self) -> int:
        return hash(repr(self._parcel))

    def __repr__(self) -> str:
        return f"<Program {self.name}: {', '.join([self.model, *self.claims])}>"

    def __str__(self) -> str:
        return self.source


AnyProgram: TypeAlias = Program | str | Path


def described(answer: dict[str, Any]) -> Program:
    """Make the program that the library has described."""
    program = Program.__new__(Program)
    program._fill(answer)
    return program


def refer(program: AnyProgram) -> dict[str, Any]:
    """Name a program in a request."""
    if isinstance(program, Program):
        return {"parcel": program._parcel}
    if isinstance(program, str):
        return {"any": program}
    if isinstance(program, os.PathLike):
        return {"path": os.fsdecode(program)}
    raise TypeError(f"a program is a name, a path or source text, not {type(program).__name__}")


def programs() -> dict[str, Program]:
    """List the built-in programs, by name."""
    return {it["name"]: described(it) for it in call("programs", {})["programs"]}
