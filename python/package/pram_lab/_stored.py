"""Pickles, which people keep, and which therefore have a version.

A pickle names `restore`, a class and that class's attributes, among which are a program's parcel
and a run's request. To change any of them, raise `VERSION`, and teach `restore` the older ones.
"""

from typing import Any, ClassVar

VERSION = 1


class Stored:
    """Pickles as its name, the version and its attributes."""

    _classes: ClassVar[dict[str, type["Stored"]]] = {}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__.partition(".")[0] == __package__:
            Stored._classes[cls.__name__] = cls

    def __reduce__(self) -> tuple[Any, ...]:
        own = next(it for it in type(self).__mro__ if it in Stored._classes.values())
        return restore, (own.__name__, VERSION, vars(self))


def restore(name: str, version: int, attributes: dict[str, Any]) -> Stored:
    """Rebuild what `Stored.__reduce__` took apart."""
    if version != VERSION:
        from pickle import UnpicklingError

        raise UnpicklingError(
            f"this {name} was pickled in version {version} of the format,"
            f" and this pram_lab reads version {VERSION}: upgrade it"
        )
    cls: Any = Stored._classes[name]
    # A `MemoryError` refuses to be made without its constructor.
    restored: Stored = cls("") if issubclass(cls, BaseException) else cls.__new__(cls)
    vars(restored).update(attributes)
    if isinstance(restored, BaseException):
        restored.args = (str(restored),)
    return restored
