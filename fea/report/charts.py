"""Convergence plots and frame diagrams, as SVG."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from fea.arrays import Floats
from fea.report.display import Display, figures
from fea.report.scene import INK
from fea.results.fields import Skeleton
from fea.results.frame import MemberResult
from fea.results.model import Results
from fea.results.quantity import Quantity

WIDTH = 9.0  # inches
BLUE, ORANGE = "#0072b2", "#d55e00"
LABEL = 9  # points
MOST_LABELLED = 12  # members; a larger frame shows only its extremes
# Each column of a member's diagram: its title and unit, and the member's axis and side that it is drawn on.
DIAGRAMS = {
    "axial": ("Axial force", "N", 2, 1),
    "torque": ("Torque", "N·mm", 2, 1),
    "shear_z": ("Shear force Vz", "N", 2, 1),
    "moment_y": ("Bending moment My", "N·mm", 2, 1),
    "shear_y": ("Shear force Vy", "N", 1, 1),
    "moment_z": ("Bending moment Mz", "N·mm", 1, -1),
}
_LOOK = {
    "svg.fonttype": "none",
    "svg.hashsalt": "fea",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
}


@contextmanager
def figure_in(height: float, file: io.BytesIO) -> Iterator[Figure]:
    with matplotlib.rc_context(matplotlib.rcParamsDefault | _LOOK):  # type: ignore[arg-type]
        figure = Figure((WIDTH, height))
        yield figure
        figure.savefig(file, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))


def convergence(results: Results, load_case: str | None, show: Display) -> bytes:
    """A load case's three results on each mesh or, with none, the first three frequencies."""
    rows = results.convergence
    series: dict[str, tuple[Quantity, list[tuple[int, float]]]] = {}
    if load_case is None:
        for number, mode in [each for each in enumerate(results.modes) if each[1].value][:3]:
            values = [(row.dofs, row.modes[number]) for row in rows if number < len(row.modes)]
            series[show("Mode {number}", number=number + 1)] = mode, values
    else:
        titles = {
            "max_displacement": "Displacement",
            "max_von_mises": "Peak von Mises",
            "design_stress": "Design stress",
        }
        for key, title in titles.items():
            values = [(r.dofs, getattr(r.load_cases[load_case], key)) for r in rows if load_case in r.load_cases]
            series[show(title)] = getattr(results.load_cases[load_case], key), values
    with figure_in(2.5, file := io.BytesIO()) as figure:
        figure.subplots_adjust(0.08, 0.18, 0.985, 0.82, wspace=0.38)
        for number, (title, (quantity, values)) in enumerate(series.items(), start=1):
            _plot_convergence(
                figure.add_subplot(1, max(len(series), 2), number), title, quantity, np.reshape(values, (-1, 2)), show
            )
    return file.getvalue()


def _plot_convergence(axes: Axes, title: str, quantity: Quantity, values: Floats, show: Display) -> None:
    factor, colour = show.factor(quantity.unit), ORANGE if quantity.status == "singular" else BLUE
    axes.plot(values[:, 0], values[:, 1] * factor, "o-", color=colour, markersize=4)
    if quantity.low is not None and quantity.high is not None:
        axes.axhspan(quantity.low * factor, quantity.high * factor, color=colour, alpha=0.16, linewidth=0)
    axes.set_title(f"{show.heading(title, quantity.unit)}\n{show.term(quantity.status)}")
    axes.set_xlabel(show("Unknowns"))
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.yaxis.set_major_locator(MaxNLocator(5))
    axes.margins(0.08, 0.15)
    axes.grid(color="#e4e8ec")


def frame_diagrams(members: dict[str, MemberResult], skeleton: Skeleton, view: Floats, show: Display) -> bytes | None:
    """Each section force that is not zero, drawn on the frame as seen in `view`. Moments lie on the tension side."""
    nodes = np.array(list(skeleton.nodes.values()))
    size = float(np.linalg.norm(np.ptp(nodes, axis=0)))
    largest = {key: max(np.abs(getattr(each.diagram, key)).max() for each in members.values()) for key in DIAGRAMS}
    as_forces = {key: value / (1 if DIAGRAMS[key][1] == "N" else size) for key, value in largest.items()}
    shown = [key for key in DIAGRAMS if as_forces[key] > 1e-6 * max(as_forces.values())]
    if not shown:
        return None
    wide, tall = np.ptp(nodes @ view[:2].T, axis=0) + 0.25 * size
    columns = 1 if len(shown) == 1 else 2
    rows = -(-len(shown) // columns)
    with figure_in(rows * min(WIDTH / columns * tall / wide + 0.3, 3.4, 9.3 / rows), file := io.BytesIO()) as figure:
        figure.subplots_adjust(0.02, 0.01, 0.98, 1 - 0.3 / figure.get_figheight(), wspace=0.08, hspace=0.18)
        for number, key in enumerate(shown, start=1):
            reach = min(0.12 * size, 0.4 * float(np.median([each.length for each in members.values()])))
            _plot_diagram(
                figure.add_subplot(rows, columns, number), key, members, skeleton, view, reach / largest[key], show
            )
    return file.getvalue()


def _plot_diagram(
    axes: Axes,
    key: str,
    members: dict[str, MemberResult],
    skeleton: Skeleton,
    view: Floats,
    scale: float,
    show: Display,
) -> None:
    title, unit, across, side = DIAGRAMS[key]
    bars, positive, negative, peaks = [], [], [], []
    for member in members.values():
        own, values = np.array(member.axes) @ view[:2].T, np.array(getattr(member.diagram, key))
        base = skeleton.nodes[member.start.node] @ view[:2].T + np.outer(member.diagram.position, own[0])
        way = side * own[across]
        if abs(own[0, 0] * way[1] - own[0, 1] * way[0]) < 0.25:  # that axis points at the eye
            way = np.array([-own[0, 1], own[0, 0]]) / max(float(np.linalg.norm(own[0])), 1e-9)
        bars.append(base[[0, -1]])
        positive.append(np.vstack([base + np.outer(scale * values.clip(min=0), way), base[::-1]]))
        negative.append(np.vstack([base + np.outer(scale * values.clip(max=0), way), base[::-1]]))
        for extreme in {max(values.max(), 0), min(values.min(), 0)} - {0}:
            ties = np.flatnonzero(np.isclose(values, extreme, rtol=1e-6, atol=0))
            peaks.append((extreme, base[ties[len(ties) // 2]] + scale * extreme * way))
    for shapes, colour in ((positive, BLUE), (negative, ORANGE)):
        axes.add_collection(PolyCollection(shapes, facecolor=(colour, 0.3), edgecolor=colour, linewidth=0.6))
    axes.add_collection(LineCollection(bars, color=INK, linewidth=1.3))
    axes.set(aspect="equal", title=show.heading(show(title), unit))
    ends, reach = np.vstack(bars), scale * max(abs(value) for value, _ in peaks)
    axes.update_datalim([ends.min(axis=0) - reach, ends.max(axis=0) + reach])  # the same for every diagram
    axes.set_adjustable("datalim")
    axes.margins(0.04)
    axes.set_axis_off()

    peaks.sort(key=lambda peak: -abs(peak[0]))
    if len(members) > MOST_LABELLED:
        peaks = [extreme(peaks, key=lambda peak: peak[0]) for extreme in (max, min)]
    large = [(value, at) for value, at in peaks if abs(value) > 0.03 * abs(peaks[0][0])]
    _write_apart(axes, [(figures(value * show.factor(unit), 3), at) for value, at in large])


def _write_apart(axes: Axes, labels: list[tuple[str, Floats]]) -> None:
    """The largest come first, and one with no room at its place is left out. The largest of each sign always stays."""
    axes.autoscale_view()
    axes.apply_aspect()
    per_point = axes.figure.dpi / 72
    low, high = axes.bbox.get_points() / per_point
    placed: list[tuple[Floats, Floats]] = []
    signs = set()
    for words, at in labels:
        half = np.array([0.33 * LABEL * len(words) + 4, 0.5 * LABEL + 3])
        origin = axes.transData.transform(at) / per_point
        for shift in (0,) if words.startswith("-") in signs else (0, 1, -1, 2, -2):
            centre = np.clip(origin + [0, shift * (half[1] + 1)], low + half, high - half)
            if not any((np.abs(centre - other) < half + size).all() for other, size in placed):
                placed.append((centre, half))
                box = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1}
                x, y = axes.transData.inverted().transform(centre * per_point)
                axes.text(x, y, words, ha="center", va="center", size=LABEL, bbox=box)
                break
        signs.add(words.startswith("-"))
