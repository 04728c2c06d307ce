"""What all results share: printing, display, pictures and pickling."""

import html
import io
import json
import os
from decimal import Decimal
from pathlib import Path
from typing import Any, Final

from . import _core, _drawing
from ._files import write_file

# What a pickle holds. It may lack the last, which only Matplotlib needs.
_STORED: Final = ("json", "table", "svg", "background")


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:  # Python converts no text of more than 4,300 digits, and a bound may have more
        return json.loads(text, parse_int=lambda digits: int(Decimal(digits)))


class Result:
    """Made from the library's JSON. Its table and its picture are rendered only when they are asked for."""

    def __init__(self, texts: _core.Rendering | tuple[str, ...]) -> None:
        source: _core.Rendering | dict[str, str]
        source = dict(zip(_STORED, (*texts, "null"), strict=False)) if isinstance(texts, tuple) else texts
        self.__dict__.update(self._fields(_parsed(source["json"])), _source=source)

    _source: _core.Rendering | dict[str, str]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key != "format"}

    def to_json(self) -> str:
        """As the program's --json prints it."""
        return self._source["json"]

    def __repr__(self) -> str:
        return self._source["table"].rstrip()

    def _html_table(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"

    def _repr_html_(self) -> str:
        return f"<div>{self._html_table()}{self._source['svg']}</div>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (tuple(self._source[name] for name in _STORED),)

    def __eq__(self, other: object) -> bool:
        """Equal but for the time that they took, and the files that they were read from."""
        if not isinstance(other, Result):
            return NotImplemented
        ignored = {"work": None, "read": None}
        return bool(_parsed(self.to_json()) | ignored == _parsed(other.to_json()) | ignored)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a result cannot be changed")


class Plottable(Result):
    def plot(self, file: str | os.PathLike[str] | None = None, *, ax: Any = None) -> Any:
        """Writes a picture in the format that the name asks for, or draws it on Matplotlib's axes and returns those.

        SVG needs no Matplotlib, and is also what a name without a picture's suffix gets.
        """
        if file is not None and ax is None and Path(file).suffix.lower() not in _drawing.SUFFIXES:
            write_file(file, self._source["svg"])
            return None
        axes = _drawing.new_axes(in_pyplot=file is None) if ax is None else ax
        self._draw(axes, _parsed(self.to_json()), _parsed(self._source["background"]))
        axes.set_title(html.unescape(self._source["svg"].partition("<title>")[2].partition("</title>")[0]))
        if file is not None:
            picture = io.BytesIO()
            axes.figure.savefig(picture, format=Path(file).suffix[1:].lower() or None)
            write_file(file, picture.getvalue())
        return axes

    def _draw(self, axes: Any, data: dict[str, Any], background: Any) -> None:
        check = data.get("cross_check")
        _drawing.draw_spectrum(axes, data, check and {"missed": check["never_reached"], "missed_intervals": []})
