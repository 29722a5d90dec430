"""What docs/verification.md says of the rows in docs/data."""

import csv
import math
from collections.abc import Iterable
from pathlib import Path
from statistics import median

Row = dict[str, str]
PUBLISHED = "solids", "frames", "published_joints"


def table(heading: str, rows: Iterable[list[str]]) -> str:
    names = heading.split(", ")
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [names, ["---"] * len(names), *rows])


def _read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _size(cell: str) -> float:
    """Of "±0.31 %" or "-0.2 %". A missing figure is as bad as can be."""
    return abs(float(cell.lstrip("±").partition(" ")[0])) if "%" in cell else math.inf


def _count(rows: list[Row], verdict: str) -> str:
    return f"{sum(row[verdict] == 'yes' for row in rows)} of {len(rows)}"


def _worst(rows: list[Row]) -> str:
    return f"{max(_size(row['Error']) for row in rows):.2f} %"


def _coverage(name: str, rows: list[Row]) -> list[str]:
    return [name, _count(rows, "Held"), f"±{median(_size(row['Band']) for row in rows):.2f} %", _worst(rows)]


def _from_published(row: Row) -> float:
    return 100 * abs(float(row["Ours"]) / float(row["Published"]) - 1) if "%" in row["Error"] else math.inf


def _problem(path: str, rows: list[Row]) -> list[str]:
    is_recomputed = any(row["Recomputed"] != "–" for row in rows)
    printed = f"{max(map(_from_published, rows)):.2f} %"
    return [f"[{Path(path).stem}](../{path})", _count(rows, "Met"), printed, _worst(rows) * is_recomputed]


def figures(folder: Path) -> dict[str, str]:
    known, published = _read(folder / "known.csv"), _read(folder / "published.csv")
    tuning, judging, joints = ([row for row in known if row["Part"] == its] for its in ("settle", "report", "joints"))
    sets = {
        "The half for tuning": tuning,
        "The half for judging": judging,
        "Its design stresses alone": [row for row in judging if "design stress" in row["Quantity"]],
        "Contact and bolts": joints,
    }
    paths = dict.fromkeys(row["Case"] for row in published)
    problems = (_problem(path, [row for row in published if row["Case"] == path]) for path in paths)
    recomputed = [row for row in published if row["Recomputed"] != "–"]
    return {
        "coverage": table("Answers, Held, Median band, Largest error", (_coverage(*each) for each in sets.items())),
        "shared": f"{sum(row['Case'] in {its['Case'] for its in tuning} for row in judging)} of the {len(judging)}",
        "problems": table("Problem, Met, From the published, From the recomputed", problems),
        "met": _count(published, "Met"),
        "recomputed": str(len(recomputed)),
        "apart": str(sum(_from_published(row) > _size(row["Tolerance"]) for row in recomputed)),
    }
