"""Python's data as the library takes it, and the library's as NumPy arrays.

Only what is sure to fit 64-bit words goes across as an array. The rest goes as a file would, so
that the library's readers, which know what the input holds, convert it or say why they cannot.
"""

from __future__ import annotations

import io
import json
import os
import sys
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error, OutOfMemory

Array = NDArray[Any]

_MOST_EXACT = 2**53


def attach(inputs: Mapping[str, object]) -> tuple[dict[str, Any], list[Array | bytes]]:
    """Give the request's entry for each input, and the attachments that those refer to."""
    if not isinstance(inputs, Mapping):
        raise TypeError('`inputs` is a dictionary by name, as in `inputs={"a": [3, 1, 4]}`')
    entries: dict[str, Any] = {}
    attachments: list[Array | bytes] = []
    for name, value in inputs.items():
        try:
            packed = _pack(value)
        except (TypeError, ValueError, RecursionError) as cause:
            raise Error(f'inputs["{name}"] cannot be read: {cause}') from None
        except MemoryError:
            raise OutOfMemory(f'out of memory while reading inputs["{name}"]', "limit") from None
        if isinstance(packed, dict):
            entries[name] = packed
        elif isinstance(packed, np.ndarray) and packed.dtype.kind == "U":
            entries[name] = {"letters": len(attachments)}
            attachments.append(packed.astype("U1").view(np.uint32))
        else:
            entries[name] = {"attachment": len(attachments)}
            attachments.append(packed)
    return entries, attachments


def _pack(value: Any) -> dict[str, str] | Array | bytes:
    if isinstance(value, str):
        value.encode()  # Refuses half of a surrogate pair.
        return {"text": value}
    if isinstance(value, os.PathLike):
        return {"path": os.fsdecode(value)}
    if isinstance(value, bytes | bytearray):
        raise TypeError("bytes may be text or numbers: use `.decode()` or `list(...)`")
    if isinstance(value, np.ma.MaskedArray) and np.count_nonzero(np.ma.getmask(value)):
        raise ValueError("some of it is masked")
    if hasattr(value, "to_records"):
        return _pack_table(value)
    if isinstance(value, Iterator):
        value = list(value)
    if hasattr(value, "__array__"):
        return _pack_array(np.asarray(value))
    return _pack_list(value)


def _pack_table(table: Any) -> dict[str, str] | Array | bytes:
    """A pandas table, whose columns must not be rounded to one type."""
    has_names = all(isinstance(name, str) for name in table.columns)
    if not has_names and len(set(table.dtypes)) == 1:
        return _pack_array(np.asarray(table))
    records = np.asarray(table.to_records(index=False))
    return _pack_array(records) if has_names else _pack_list(records.tolist())


def _pack_list(items: Any) -> dict[str, str] | Array:
    try:
        array = np.asarray(items)
    except ValueError:
        return {"json": to_json(items)}
    # Among floats, NumPy rounds a large integer.
    is_exact = array.dtype.char in "efd" and not (np.abs(array, dtype=float) >= _MOST_EXACT).any()
    # An empty string would pass for the letter 0.
    are_letters = _is_letters(array) and (array != "").all()
    return array if is_exact or are_letters or _fits_integers(array) else {"json": to_json(items)}


def _pack_array(array: Array) -> dict[str, str] | Array | bytes:
    dtype = array.dtype
    if _fits_integers(array) or _is_letters(array) or (dtype.kind == "f" and dtype.itemsize <= 8):
        return array
    if dtype.kind == "f":
        with np.errstate(over="ignore"):
            rounded = array.astype(np.float64)
        if np.array_equal(rounded, array, equal_nan=True):
            return rounded
        # Every digit, where a long double has more than a real.
        every = np.array2string(array, separator=",", threshold=sys.maxsize, formatter={"all": str})
        return {"json": every}
    if dtype.names:
        fields = [(name, dtype[name]) for name in dtype.names]
        if all(kind.kind in "biuf" and kind.itemsize <= 8 for _, kind in fields):
            return _npy(array.astype(fields))
        return {"json": to_json(array)}
    if dtype.kind == "u":
        return _npy(array)
    if dtype.kind in "OUT":
        return _pack_list(array.tolist())
    raise TypeError(f"its type is {dtype}, and cells hold integers, floats or letters")


def _fits_integers(array: Array) -> bool:
    kind, size = array.dtype.kind, array.dtype.itemsize
    return kind in "bi" or (kind == "u" and (size < 8 or int(array.max(initial=0)) < 2**63))


def _is_letters(array: Array) -> bool:
    return array.dtype.kind == "U" and array.dtype.itemsize == 4


def _npy(array: Array) -> bytes:
    file = io.BytesIO()
    np.save(file, array, allow_pickle=False)
    return file.getvalue()


def to_json(value: object) -> str:
    """Write lists, dictionaries and arrays, with an object for each record."""
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: Any) -> object:
    if isinstance(value, range):
        return list(value)
    array = np.asarray(value) if hasattr(value, "__array__") else None
    if array is None or array.dtype.kind not in "biufOUTV":
        raise TypeError(f"it holds a {type(value).__name__}, which is no number or text")
    if array.dtype.kind == "f" and not np.array_equal(array, array.astype(float), equal_nan=True):
        raise ValueError("a long double would be rounded here; an array of them is not")
    if not array.dtype.names:
        return (array.astype(float) if array.dtype.kind == "f" else array).tolist()
    return list(array) if array.ndim else {name: array[name] for name in array.dtype.names}


def receive(described: dict[str, Any], arrays: list[Any]) -> Array:
    """View the library's words as the array that is `described`. Only a text is copied."""
    words, cell = np.asarray(arrays[described["array"]]), described["cell"]
    types = {"integer": np.int64, "real": np.float64}
    if cell == "text":
        cells = words.astype(np.uint32).view("U1")
    elif isinstance(cell, str):
        cells = words.view(types[cell])
    else:
        cells = words.view([(name, types[kind]) for name, kind in cell])
    return cells.reshape(described["shape"])
