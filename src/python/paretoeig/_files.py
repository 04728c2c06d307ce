"""The options for files that are ambiguous, and files that are written."""

import errno
import os
from typing import Any

from . import _core

_PLAIN = ("order", "dimension", "directed", "undirected", "weight")
_WORDS: dict[str, dict[Any, Any]] = {
    "decimal": {"point": ".", "comma": ","},
    "layout": {"rows": True, "columns": False},
    "read_as": {"matrix": False, "coordinates": True},
    "index_base": {0: 0, 1: 1},
    **{name: {True: True, False: False, "yes": True, "no": False} for name in ("header", "symmetric", "comments")},
}


def read_options(given: dict[str, Any]) -> _core.ReadOptions:
    """They are the program's of the same names, with True and False for yes and no."""
    options = _core.ReadOptions()
    for name, value in given.items():
        if name not in _WORDS and name not in _PLAIN:
            raise TypeError(f"there is no option {name!r} for files; they are {', '.join([*_WORDS, *_PLAIN])}")
        if value is None:
            continue
        if name in _WORDS and value not in _WORDS[name]:
            raise ValueError(f"{name} is {value!r}, but must be one of {', '.join(map(repr, _WORDS[name]))}")
        meant = _WORDS[name][value] if name in _WORDS else value
        if name == "layout":
            options.by_rows(meant)
        elif name == "weight":
            options.weight = "none" if value is False else str(value)
        else:
            setattr(options, "coordinates" if name == "read_as" else name, meant)
    if given.get("directed") is not None and not options.directed:
        options.undirected = True
    return options


def write_file(file: str | os.PathLike[str], content: str | bytes) -> None:
    """An old file stays until the new one is whole on the disk."""
    try:
        _core.write_file(os.fsencode(file), content)
    except ValueError as error:
        number = next((n for n in errno.errorcode if str(error).endswith(os.strerror(n))), errno.EIO)
        raise OSError(number, os.strerror(number), os.fspath(file)) from None
