"""Keyword arguments, and how they are spelt for the library, which reads them as if typed."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeAlias, TypedDict

Size: TypeAlias = int | float | str
"""A whole number. `1e6` and `"2^20"` will do."""

Path: TypeAlias = os.PathLike[str]


class Options(TypedDict, total=False):
    """The keyword arguments of every function that runs a program. `None` means the default.

    params: sizes and parameters by name, as in `{"k": 5}`.
    model: in place of the program's own: `erew`, `crew`, `crcw-common`, `crcw-priority`, ...
    cost: `textbook`, where control is free, or `strict`.
    seed: for generated inputs, `random` and `crcw-arbitrary`. The default is 1.
    shape: of the generated inputs: `sorted`, `reversed`, `path`, ...
    max_steps, max_work, max_cells, max_processors, max_depth: where a run is stopped.
    """

    params: Mapping[str, int | float | str] | None
    model: str | None
    cost: str | None
    seed: Size | None
    shape: str | None
    max_steps: Size | None
    max_work: Size | None
    max_cells: Size | None
    max_processors: Size | None
    max_depth: Size | None


class InputOptions(Options, total=False):
    """The `Options` of a single run, which also say how to read its files.

    columns: by input, the columns of its table, as in `{"edges": "from,to"}`.
    formats: by input, the reading of a file that has two: `plain`, `counted`, `matrix`, ...
    group: for a sift, the generators of a group, as text or in a file.
    """

    columns: Mapping[str, str | int | Iterable[str | int]] | None
    formats: Mapping[str, str] | None
    group: str | Path | None


def spell(value: object) -> str | None:
    """Write a setting as a person would type it."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real):
        real = float(value)
        # Past 2^53 a float may be an integer that was rounded, so it stays a real.
        return str(int(real)) if real.is_integer() and abs(real) <= 2**53 else repr(real)
    raise TypeError(f"expected a number or a string, not {type(value).__name__}")


def several(values: Any) -> list[Any]:
    """Make a list of one value or of many. A string is one."""
    is_many = isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping)
    return list(values) if is_many else [values]


def spell_all(what: str, values: object) -> str | None:
    """Write one setting or many, with commas between them."""
    if values is None:
        return None
    spelt = ",".join(str(spell(value)) for value in several(values))
    if not spelt:
        raise ValueError(f"`{what}` is empty")
    return spelt


def document(text: str | Path) -> dict[str, str]:
    """Refer to a text, or to the file that holds it."""
    return {"text": text} if isinstance(text, str) else {"path": os.fsdecode(text)}


def request(options: Mapping[str, Any], known: Any, **numbers: object) -> dict[str, Any]:
    """Spell the `options`, which the class `known` lists, and a function's own `numbers`."""
    spelt: dict[str, Any] = {}
    for key in options.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {key!r}; a program's own go in `params`")
    for key, value in {**options, **numbers}.items():
        try:
            if value is None:
                continue
            if key in ("params", "columns", "formats"):
                spelt[key] = _by_name(key, value)
            else:
                spelt[key] = document(value) if key == "group" else spell(value)
        except TypeError as cause:
            raise TypeError(f"`{key}`: {cause}") from None
    return spelt


def _by_name(key: str, values: object) -> dict[str, str | None]:
    if not isinstance(values, Mapping):
        raise TypeError(f"expected a dictionary, not {type(values).__name__}")
    given = ((name, value) for name, value in values.items() if value is not None)
    return {name: spell_all(key, it) if key == "columns" else spell(it) for name, it in given}
