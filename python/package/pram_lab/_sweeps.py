"""Counts over many sizes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ._calls import answer, call
from ._errors import Error, error_in
from ._options import Options, Path, Size, document, request, several, spell_all
from ._programs import AnyProgram, refer
from ._reports import Page, Report
from ._runs import Run

if TYPE_CHECKING:
    from typing_extensions import Unpack

Row = dict[str, Any]


class Sweep(Report):
    """Counts over many sizes, and the verdicts on the programs' claims.

    It iterates over its `rows`, so `pandas.DataFrame(sweep)` is a table. A notebook shows plots.
    """

    rows: list[Row]
    """One for each run on typical input: `program`, `n`, `time`, `work`, `processors`, `space`,
    `seed`, `shape`, `varied`, and each other size that is varied. `varied` says what grows: it is
    `n`, or a label such as `m alone`."""
    worst: list[Row]
    """The same for the dearest input that was found at each size."""
    claims: list[Row]
    """One for each claim: `program`, `claim`, `verdict`, `reason` and `shape`."""
    csv: str
    """What `pram sweep --csv` writes."""
    page: Page

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        self.rows, self.worst, self.claims = answer["rows"], answer["worst"], answer["claims"]
        self.csv, self.page = answer["csv"], Page(answer["page"], height=820)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def _repr_html_(self) -> str:
        return self.page._repr_html_()


def sweep(
    program: AnyProgram | Iterable[AnyProgram],
    sizes: Size | Iterable[Size] | None = None,
    *,
    seeds: int | None = None,
    vary: str | Iterable[str] | Mapping[str, Size | Iterable[Size] | None] = (),
    search: bool = True,
    threads: int | None = None,
    **options: Unpack[Options],
) -> Sweep:
    """Run programs over a range of sizes, name their growth and test their claims.

    Args:
        program: one, or a list of several to set side by side.
        sizes: the values of n. `"2^6..2^16"` doubles. The default goes on while it is quick.
        seeds: how many at each size. The default is 8 if the program uses `random`, else 1.
        vary: other sizes or parameters to vary, by name, or with their values: `{"m": [16, 64]}`.
        search: whether to search for the worst input.
        threads: changes no count. The default is all.
        options: see `Options`.

    Raises:
        Error: if a run fails. Its `partial` has the sizes before.
    """
    varied = vary if isinstance(vary, Mapping) else dict.fromkeys(several(vary))
    asked = {
        **request(options, Options, seeds=seeds, threads=threads),
        "programs": [refer(it) for it in several(program)],
        "sizes": spell_all("sizes", sizes),
        "vary": {name: spell_all(name, values) or "" for name, values in varied.items()},
        "search": bool(search),
    }
    if not asked["programs"]:
        raise ValueError("there is no program to sweep")
    answered = answer("sweep", asked)
    if "error" in answered:
        error = error_in(answered)
        error.partial = Sweep(answered["sweep"]) if "sweep" in answered else None
        raise error
    return Sweep(answered["sweep"])


def merge(parts: Iterable[Sweep | Run | str | Path]) -> Sweep:
    """Join runs that were made apart, as on a cluster, into one sweep, and judge it anew.

    Args:
        parts: sweeps, runs that were given `n` and no data, or the paths of files that
            `pram sweep` wrote with `--csv` or `--json`.

    Raises:
        Error: if runs under one name differ in their program or their settings.
    """
    listed = [parts] if isinstance(parts, Sweep) else several(parts)
    return Sweep(call("merge", {"parts": [_saved(part) for part in listed]})["sweep"])


def _saved(part: Sweep | Run | str | Path) -> dict[str, str]:
    if isinstance(part, Sweep):
        return document(part.csv)
    if not isinstance(part, Run):
        return {"path": part} if isinstance(part, str) else document(part)
    if part._as_sweep is None:
        raise Error("only a simulated run that was given `n` and no data can be part of a sweep")
    return document(part._as_sweep)
