"""Results on Matplotlib's axes, from their JSON. Matplotlib is imported only here, and only when it is needed."""

import math
from typing import Any

import numpy as np

SUFFIXES = (".png", ".pdf", ".jpg", ".jpeg", ".eps", ".ps", ".tif", ".tiff", ".webp", ".pgf", ".svgz")
BLUE, ORANGE, RED = "#0072b2", "#e69f00", "#d55e00"
# Values are divided by a power of ten past this, where Matplotlib's own sums overflow.
_LARGEST_DRAWN = 1e150


def new_axes(in_pyplot: bool) -> Any:
    """A figure for a file stays out of pyplot, which would keep it open."""
    try:
        import matplotlib.figure
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError("this picture needs Matplotlib; install it, or name the file .svg") from error
    make = matplotlib.pyplot.figure if in_pyplot else matplotlib.figure.Figure
    return make(figsize=(7.6, 4), constrained_layout=True).subplots()


def _scale_for(axes: Any, values: list[float]) -> None:
    """Logarithmic away from the middle, if a few values would squeeze the others into a point."""
    distinct = np.unique(values)
    if len(distinct) < 3:
        return
    half = max(len(distinct) // 2, 1)
    width = (distinct[half:] - distinct[:-half]).min()
    if width < 0.01 * (distinct[-1] - distinct[0]):
        axes.set_xscale("symlog", linthresh=max(np.median(abs(distinct)), width), linscale=2)


def draw_spectrum(axes: Any, spectrum: dict[str, Any], judged: dict[str, Any] | None = None) -> None:
    """Eigenvalues by the size of their support; ranges in the row below, and invalid claims below that."""
    missed = set(judged["missed"]) if judged else set()
    invalid = [c["value"] for c in (judged or {}).get("claims", []) if c["verdict"] == "invalid"]
    invalid = [value for value in invalid if isinstance(value, int | float)]
    points = {(e["value"], len(v["support"])) for e in spectrum["eigenvalues"] for v in e["eigenvectors"]}
    finite = [*(value for value, _ in points), *invalid]
    finite += [end for ends in spectrum["intervals"] for end in ends if not isinstance(end, str)]
    largest = max(map(abs, finite), default=0)
    unit = 10.0 ** math.floor(math.log10(largest)) if largest > _LARGEST_DRAWN else 1
    _scale_for(axes, [value / unit for value in finite])
    for absent, style in ((True, {"facecolors": "none", "edgecolors": ORANGE}), (False, {"color": BLUE})):
        if own := [(value / unit, size) for value, size in sorted(points) if (value in missed) == absent]:
            label = ("missed" if absent else "found") if judged else None
            axes.scatter(*zip(*own, strict=True), s=36 if len(points) < 500 else 9, label=label, **style)
    rows = {0: "ranges"} if spectrum["intervals"] else {}
    if invalid:
        axes.scatter(np.divide(invalid, unit), [-len(rows)] * len(invalid), marker="x", color=RED, label="invalid")
        rows[-len(rows)] = "invalid"
    axes.update_datalim([(value / unit, 1) for value in finite or (-1, 1)])
    axes.margins(x=0.08)
    axes.autoscale_view()
    edges = dict(zip(("-inf", "inf"), axes.get_xlim(), strict=True))
    for ends in spectrum["intervals"]:
        colour = ORANGE if judged and ends in judged["missed_intervals"] else BLUE
        places = [edges.get(end) if isinstance(end, str) else end / unit for end in ends]
        axes.plot(places, [0, 0], color=colour, linewidth=5, scalex=False)
        for end, place, arrow in zip(ends, places, "<>", strict=True):
            marker = arrow if isinstance(end, str) else "|"
            axes.plot([place], [0], marker=marker, markersize=13, color=colour, clip_on=False, scalex=False)
    sizes = max((size for _, size in points), default=0)
    rows |= {size: str(size) for size in range(1, sizes + 1, 1 + sizes // 16)}
    axes.set_yticks(list(rows), list(rows.values()))
    axes.set(xlabel="λ" if unit == 1 else f"λ / {unit:g}", ylabel="support size")
    axes.set_ylim(min(rows, default=1) - 0.5, max(sizes, max(rows, default=1)) + 0.5)
    axes.grid(color="#e3e3e3")
    axes.set_axisbelow(True)
    if judged and (points or invalid):
        axes.legend()


def draw_history(axes: Any, errors: list[float]) -> None:
    axes.semilogy(range(1, len(errors) + 1), errors, color=BLUE)
    axes.set(xlabel="iteration", ylabel="error of the stopping rule")
