"""Tables in HTML."""

import html
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
_MOST_ROWS = 24


def html_table(headings: Sequence[str], items: Sequence[T], cells: Callable[[int, T], Sequence[object]]) -> str:
    """Of a long list, the two ends."""

    def row(tag: str, own: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in own) + "</tr>"

    half = _MOST_ROWS // 2
    is_long = len(items) > _MOST_ROWS
    numbers = [*range(half), *range(len(items) - half, len(items))] if is_long else range(len(items))
    rows = [row("td", cells(number, items[number])) for number in numbers]
    if is_long:
        rows.insert(half, row("td", ["…"] * len(headings)))
    return f"<table><thead>{row('th', headings)}</thead><tbody>{''.join(rows)}</tbody></table>" if rows else ""


def shortened(items: Sequence[object]) -> str:
    return ", ".join(map(str, items if len(items) <= 12 else [*items[:8], "…", *items[-2:]]))
