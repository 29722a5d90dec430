"""A response against time and against speed, and Campbell's diagram, as SVG."""

import io

import numpy as np
from matplotlib.axes import Axes

from fea.report.charts import BLUE, ORANGE, figure_in
from fea.report.display import Display
from fea.report.scene import INK
from fea.results.vibration import SpeedCurve, Vibration, Whirl

GREY, GRID = "#8a939c", "#e4e8ec"


def trace(found: Vibration, show: Display) -> bytes:
    per_second, unit = (1000, "ms") if found.duration < 0.5 else (1, "s")
    times = per_second * np.array(found.trace.time)
    curves = [
        (show("Stress at the most stressed place"), "MPa", found.trace.stress),
        (show("Displacement where it moves most"), "mm", found.trace.displacement),
    ]
    with figure_in(2.6, file := io.BytesIO()) as figure:
        figure.subplots_adjust(0.08, 0.18, 0.985, 0.88, wspace=0.25)
        for axes, (title, own, values) in zip(figure.subplots(1, 2), curves, strict=True):
            axes.plot(times, np.multiply(values, show.factor(own)), color=BLUE, linewidth=1.1)
            axes.axvline(per_second * found.worst_time, color=ORANGE, linewidth=1, linestyle="--")
            _labelled(axes, show.heading(title, own), show.heading(show("Time"), unit))
    return file.getvalue()


def speed_curve(curve: SpeedCurve, in_rpm: bool, show: Display) -> bytes:
    per_hertz, label = (
        (60, show.heading(show("Speed"), "rpm")) if in_rpm else (1, show.heading(show("Frequency"), "Hz"))
    )
    curves = [(show("Amplitude"), "mm", curve.amplitude), (show("Force on the floor"), "N", curve.floor_force)]
    with figure_in(2.6, file := io.BytesIO()) as figure:
        figure.subplots_adjust(0.08, 0.18, 0.985, 0.88, wspace=0.25)
        for axes, (title, unit, values) in zip(figure.subplots(1, 2), curves, strict=True):
            shown = np.multiply(values, show.factor(unit))
            running = np.interp(curve.running, curve.frequency, shown)
            axes.plot(np.multiply(curve.frequency, per_hertz), shown, color=BLUE, linewidth=1.3)
            axes.axvline(per_hertz * curve.running, color=ORANGE, linewidth=1, linestyle="--")
            axes.plot(per_hertz * curve.running, running, "o", color=ORANGE, markersize=4)
            axes.set(xlim=(0, None), ylim=(0, None))
            _labelled(axes, show.heading(title, unit), label)
    return file.getvalue()


def campbell(whirl: Whirl, show: Display) -> bytes:
    speeds, hertz, senses = np.array(whirl.speeds), np.array(whirl.frequencies), np.array(whirl.senses)
    senses[0] = senses[1]  # nothing whirls at rest, where the curves start
    kinds = {
        1: (show("Forward whirl"), BLUE, "-"),
        -1: (show("Backward whirl"), BLUE, "--"),
        0: (show("Other modes"), GREY, "-"),
    }
    with figure_in(3.8, file := io.BytesIO()) as figure:
        figure.subplots_adjust(0.08, 0.13, 0.77, 0.92)
        axes = figure.add_subplot()
        for sense, (label, colour, style) in kinds.items():
            # Curves of two senses may cross, so each sense is ranked by itself.
            own = np.sort(np.where(senses == sense, hertz, np.nan), axis=1)
            for number, column in enumerate(own.T[np.isfinite(own).any(axis=0)]):
                axes.plot(speeds, column, style, color=colour, linewidth=1.3, label=None if number else label)
        axes.plot(speeds, speeds / 60, color=INK, linewidth=0.9, label=show("Once a turn"))
        axes.axvline(whirl.running_speed, color=ORANGE, linewidth=1, linestyle="--", label=show("Running speed"))
        criticals = np.array([its.speed.value for its in whirl.critical_speeds if (its.speed.value or 0) <= speeds[-1]])
        if len(criticals):
            axes.plot(criticals, criticals / 60, "o", color=ORANGE, markersize=4, label=show("Critical speed"))
        axes.set(xlim=(0, speeds[-1]), ylim=(0, min(1.1 * max(hertz.max(), speeds[-1] / 60), 6 * speeds[-1] / 60)))
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)
        _labelled(axes, show.heading(show("Frequency"), "Hz"), show.heading(show("Speed"), "rpm"))
    return file.getvalue()


def _labelled(axes: Axes, title: str, below: str) -> None:
    axes.set(title=title, xlabel=below)
    axes.grid(color=GRID)
