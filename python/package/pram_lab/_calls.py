"""The one way into the library: a request as JSON, with arrays beside it."""

from __future__ import annotations

import json
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from . import _native
from ._errors import Note, error_in


def answer(
    job: str, request: dict[str, Any], attachments: Sequence[Any] = (), *, quietly: bool = False
) -> dict[str, Any]:
    """Do a job. The answer has its `arrays`, or perhaps an `error`."""
    given = {key: value for key, value in request.items() if value is not None}
    hear = (lambda _text, _is_note: None) if quietly else _hear
    text, arrays = _native.call(json.dumps({"job": job, **given}).encode(), attachments, hear)
    return {**json.loads(text), "arrays": arrays}


def call(
    job: str, request: dict[str, Any], attachments: Sequence[Any] = (), *, quietly: bool = False
) -> dict[str, Any]:
    """Like `answer`, but raise the error."""
    answered = answer(job, request, attachments, quietly=quietly)
    if "error" in answered:
        raise error_in(answered)
    return answered


def _hear(text: str, is_note: bool) -> None:
    text = "".join(it if it.isprintable() or it in "\n\t" else "\ufffd" for it in text)
    if not is_note:
        print(text, flush=True)
        return
    # The warning names the caller's line, and not one of this package.
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Note, stacklevel=level)
