"""Runs every combination of the varied parameters."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from fea.case import Case
from fea.case.scripts import script_notice
from fea.report.display import Display
from fea.study import journal
from fea.study.axis import Axis, combinations
from fea.study.parcel import pack
from fea.study.point import solve
from fea.study.row import Row
from fea.study.wording import display_of


@dataclass(frozen=True)
class Sweep:
    """Runs of one case. Each point has a value for each axis."""

    case: Case
    axes: Sequence[Axis]
    points: Sequence[tuple[float, ...]]
    rows: Sequence[Row]


def sweep(
    case: Case,
    settings: dict[str, object],
    axes: Sequence[Axis],
    folder: Path,
    say: Callable[[str], None],
    *,
    quick: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Sweep:
    """Takes the points that `folder` already has from there. One that ended in an error is tried again."""
    points, parcel = combinations(axes), pack(case, with_files=scheduler is not None)
    overrides = [dict(settings) for _ in points]
    for point, override in zip(points, overrides, strict=True):
        for axis, value in zip(axes, point, strict=True):
            override |= axis.setting(value)
    show = display_of(case)
    keys, earlier = journal.keys_of(parcel, overrides, quick), journal.read(folder)
    rows = {number: earlier[key] for number, key in enumerate(keys) if key in earlier}
    if rows:
        say(f"Resuming: {len(rows)} of {len(points)} points are already done")
    left = {number: override for number, override in enumerate(overrides) if number not in rows}

    finished: Iterator[tuple[int, Row]] = ((number, solve(parcel, each, quick).row) for number, each in left.items())
    if left and (workers is not None or scheduler is not None):
        from fea.study.cluster import on_workers

        finished = on_workers(parcel, left, quick, say, workers=workers, scheduler=scheduler)
    elif left:
        say(f"Running {len(left)} point{'s' * (len(left) > 1)} in turn")
    if left and (notice := script_notice(case)):  # no point has started yet
        say(notice)
    for number, row in finished:
        rows[number] = row
        if row.verdict != "error":
            journal.add(folder, keys[number], row)
        count = show("{done} of {count}", done=len(rows), count=len(points))
        say(f"{count}: {describe(axes, points[number], show)}: {row.outcome(show)}")
    return Sweep(case, axes, points, [rows[number] for number in range(len(points))])


def describe(axes: Sequence[Axis], point: Sequence[float], show: Display) -> str:
    return ", ".join(f"{axis.name} = {axis.text(value, show)}" for axis, value in zip(axes, point, strict=True))
