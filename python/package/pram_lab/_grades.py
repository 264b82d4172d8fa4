"""Testing a program against a reference."""

from __future__ import annotations

import pathlib
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._calls import call
from ._errors import Error
from ._options import Options, Path, Size, document, request, several
from ._programs import AnyProgram, refer
from ._reports import Report

if TYPE_CHECKING:
    from typing_extensions import Unpack

Case = Mapping[str, object] | str | Path


class Grade(Report):
    """How a program did against a reference. It is true if it passed, so it can be asserted."""

    passed: bool
    failure: dict[str, Any] | None
    """Its `reason` and `message`, and the least `inputs` that show it."""
    claims: list[dict[str, Any]]
    """Each bound that the program was held to, with its `verdict`."""

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        self.passed, self.failure, self.claims = (self.json[key] for key in Grade.__annotations__)

    def __bool__(self) -> bool:
        return self.passed


def test(
    program: AnyProgram,
    reference: AnyProgram,
    *,
    claims: str | Iterable[str] | None = None,
    max_ratio: float | None = None,
    allow_use: bool = True,
    checker: AnyProgram | None = None,
    generator: AnyProgram | None = None,
    cases: Case | Iterable[Case] = (),
    tolerance: float | None = None,
    max_n: Size | None = None,
    trials: int | None = None,
    **options: Unpack[Options],
) -> Grade:
    """Test a program against a reference: its answers, its model and its bounds.

    Args:
        program: the submission. If it has errors, it fails.
        reference: declares the inputs, and gives the right outputs.
        claims: bounds such as `"time log n"`, in place of the reference's. `[]` tests none.
        max_ratio: fail if a claimed count is over this many times the reference's.
        allow_use: whether the program may `use` other files.
        checker: judges the outputs by its assertions, where several answers are right.
        generator: also test on what this program outputs.
        cases: also test on these: dictionaries with the inputs by name, JSON files, or folders.
        tolerance: how far a real may be from the reference's. The default is 1e-9.
        max_n: the largest size to try.
        trials: how many seeds to try at each size.
        options: see `Options`. A `model` replaces the reference's.

    Raises:
        Error: only if the test itself is at fault.
    """
    numbers = {"max_ratio": max_ratio, "tolerance": tolerance, "max_n": max_n, "trials": trials}
    helpers = {"checker": checker, "generator": generator}
    asked = {
        **request(options, Options, **numbers),
        **{key: refer(helper) for key, helper in helpers.items() if helper is not None},
        "program": refer(program),
        "reference": refer(reference),
        "claims": None if claims is None else several(claims),
        "cases": [file for case in several(cases) for file in _files(case)],
        "allow_use": bool(allow_use),
    }
    return Grade(call("test", asked))


# Or pytest would collect it from every module that imports it.
test.__test__ = False  # type: ignore[attr-defined]


def _files(case: Case) -> list[dict[str, str]]:
    from ._arrays import to_json

    if not isinstance(case, Mapping):
        path = pathlib.Path(case)
        files = sorted(path.glob("[!.]*.[jJ][sS][oO][nN]")) if path.is_dir() else [path]
        if not files:
            raise Error(f"{path} has no .json file")
        return [document(file) for file in files]
    try:
        return [document(to_json(dict(case)))]
    except (TypeError, ValueError) as cause:
        raise Error(f"a case cannot be read: {cause}") from None
