"""The `pram` command."""

import sys

from . import _native


def main() -> None:
    """Run the command on this process's arguments, and exit."""
    _native.command_line(["pram", *sys.argv[1:]])


if __name__ == "__main__":
    main()
