from collections.abc import Callable, Sequence
from typing import Any, NoReturn, final

from numpy.typing import NDArray

__all__ = ["VERSION", "Words", "call", "command_line"]

VERSION: str

@final
class Words:
    @property
    def __array_interface__(self) -> dict[str, Any]: ...

def call(
    request: bytes,
    attachments: Sequence[NDArray[Any] | bytes],
    hear: Callable[[str, bool], None],
) -> tuple[str, list[Words]]: ...
def command_line(arguments: Sequence[str]) -> NoReturn: ...
