"""Simulated counts beside real times."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._calls import call
from ._options import InputOptions, Size, several, spell
from ._programs import AnyProgram, refer
from ._reports import Page, Report
from ._runs import setup

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Comparison(Report):
    """A program's times on real threads, beside a sequential method's and Brent's prediction."""

    agree: bool
    """Whether every run gave the same outputs."""
    verdict: str | None
    """Against the sequential method, if there is one: `wins`, `ties` or `loses`."""
    rows: list[dict[str, Any]]
    """One for each `method` and number of `threads`, with `seconds`, `speedup` and
    `predicted_speedup`."""
    page: Page

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        self.agree, self.verdict = self.json["agree"], self.json["verdict"]
        methods = {"compiled": self.json["compiled"], self.json["timed"]: self.json["native"]}
        self.rows = [{"method": key, **row} for key, rows in methods.items() for row in rows or ()]
        self.page = Page(answer["page"])


def compare(
    program: AnyProgram,
    n: Size | None = None,
    inputs: Mapping[str, object] | None = None,
    *,
    against: AnyProgram | None = None,
    threads: int | Iterable[int] | None = None,
    repeats: int | None = None,
    profile: bool = False,
    **options: Unpack[InputOptions],
) -> Comparison:
    """Time a program on real threads. Compiling needs rustc; without it, the report says what ran.

    Args:
        program, n, inputs, options: as for `run`.
        against: a sequential program with the same inputs and outputs, which is timed too.
        threads: the numbers of threads to time. The default is 1, 2, 4, ... and all.
        repeats: how often each method is timed. The default is 3 to 51, while it is quick.
        profile: also measure each phase of the compiled program.
    """
    asked, attachments = setup(program, inputs, options, n=n, repeats=repeats)
    asked["against"] = None if against is None else refer(against)
    asked["thread_counts"] = [spell(count) for count in several(threads) if count is not None]
    return Comparison(call("compare", {**asked, "profile": bool(profile)}, attachments))
