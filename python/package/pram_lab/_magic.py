"""The `%%pram` cell magic. Only IPython imports this."""

from __future__ import annotations

import argparse
import pathlib
import shlex
from typing import Any, NoReturn

from IPython.core.error import UsageError
from IPython.core.magic import no_var_expand

from ._options import Options
from ._programs import Program
from ._runs import run, view


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; `%%pram?` lists the flags")


def _parser() -> _Parser:
    parser = _Parser(
        "%%pram",
        usage="%%%%pram [FLAGS]",
        description="Run the cell as a program. `$x` as a value is the notebook's variable x.",
        add_help=False,
        argument_default=argparse.SUPPRESS,
    )
    add = parser.add_argument
    add("-n", help="the size of the inputs that are generated")
    add("--input", action="append", metavar="NAME=DATA", help="a=3,1,4 or a=$x or a=@FILE")
    add("--set", action="append", metavar="NAME=VALUE", help="a size or a parameter")
    add("-p", help="also give Brent's time on P processors")
    for key in ("threads", *Options.__annotations__):
        if key != "params":
            add("--" + key.replace("_", "-"), metavar="VALUE")
    add("--name", help="keep the program in this variable")
    manner = parser.add_mutually_exclusive_group().add_argument
    manner("--profile", action="store_true", help="also count by line")
    manner("--compiled", action="store_true", help="run as native code")
    manner("--view", action="store_true", help="step through the run, even if it fails")
    manner("--check", action="store_true", help="only check the program")
    return parser


def install(shell: Any) -> None:
    """Add the magic to an IPython `shell`."""
    parser = _parser()

    def value(text: Any) -> Any:
        if not isinstance(text, str) or not text.startswith(("$", "@")):
            return text
        if text.startswith("@"):
            return pathlib.Path(text[1:])
        if text[1:] not in shell.user_ns:
            raise UsageError(f"the notebook has no variable `{text[1:]}`")
        return shell.user_ns[text[1:]]

    def by_name(flag: str, items: list[str]) -> dict[str, Any]:
        pairs = [item.split("=", 1) for item in items]
        if any(len(pair) < 2 for pair in pairs) or len(dict(pairs)) < len(pairs):
            parser.error(f"{flag} takes NAME=VALUE, once for each name")
        return {name: value(text) for name, text in pairs}

    def pram(line: str, cell: str) -> object:
        words = shlex.shlex(line, posix=True)
        # A backslash belongs to a path on Windows.
        words.whitespace_split, words.escape, words.commenters = True, "", ""
        try:
            flags = {key: value(it) for key, it in vars(parser.parse_args(list(words))).items()}
        except ValueError as cause:
            parser.error(str(cause))
        name = flags.pop("name", None)
        if name is not None and not str(name).isidentifier():
            parser.error(f"`{name}` cannot be the name of a variable")
        # The blank line stands for the magic's own, so that errors number lines as the cell does.
        program = Program("\n" + cell, name=name or "<cell>")
        if name:
            shell.user_ns[name] = program
        if flags.pop("check", False):
            return program
        flags["inputs"] = by_name("--input", flags.pop("input", []))
        flags["params"] = by_name("--set", flags.pop("set", []))
        return (view if flags.pop("view", False) else run)(program, **flags)

    pram.__doc__ = parser.format_help()
    shell.register_magic_function(no_var_expand(pram), "cell")
