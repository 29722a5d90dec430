"""The tables and the picture of the welds. A seam is shown once, under the load case that needs its largest leg."""

from typing import NamedTuple

from fea.report.display import NOTHING, Display
from fea.report.tables import Table
from fea.results.joints import SeamResult, WeldResult, seam_name
from fea.results.model import Results

MOST_SEAMS = 60


class WorstSeam(NamedTuple):
    joint: str
    load_case: str
    seam: SeamResult
    leg: float  # the largest of any load case


def worst_seams(results: Results) -> list[WorstSeam]:
    """The one that needs the largest leg first."""
    found: dict[int, list[WorstSeam]] = {}
    for load_case, result in results.load_cases.items():
        for name, joint in result.joints.items():
            for seam in joint.seams if isinstance(joint, WeldResult) else ():
                found.setdefault(seam.number, []).append(WorstSeam(name, load_case, seam, seam.leg))
    worst = [max(its, key=_need)._replace(leg=max(each.leg for each in its)) for its in found.values()]
    return sorted(worst, key=lambda each: (-_need(each), each.seam.number))


def _need(row: WorstSeam) -> float:
    return float(f"{row.seam.required_leg.value:.9g}")


def legs(results: Results, show: Display) -> Table:
    """Narrow enough for a terminal."""
    rows = [
        [str(seam.number), seam_name(seam.parts, seam.node), show.banded(seam.required_leg), show.measure(leg, "mm")]
        for _, _, seam, leg in worst_seams(results)
    ]
    return Table([show("Seam"), show("Where"), show("Required leg"), show("Leg")], "rllr", rows)


def sizes(results: Results, show: Display) -> Table:
    found = worst_seams(results)
    rows = [
        [
            str(seam.number),
            joint,
            seam_name(seam.parts, seam.node) + f" ({show('flush')})" * seam.flush,
            show.number(seam.length, "mm", 3),
            show.banded(seam.required_leg),
            show("weld metal" if seam.limited_by == "weld_metal" else "parent metal"),
            show.number(seam.least_leg, "mm", 3),
            show.number(leg, "mm"),
            show.value(seam.safety_factor) if seam.safety_factor else NOTHING,
        ]
        for joint, _, seam, leg in found[:MOST_SEAMS]
    ]
    header = [show("Seam"), show("Joint"), show("Where"), show.heading(show("Length"), "mm"), show("Required leg")]
    header += [show("Limited by"), show.heading(show("Least leg"), "mm"), show.heading(show("Leg"), "mm")]
    return Table([*header, show("Safety factor")], "rllrllrrr", rows, len(found) - len(rows))


def beside_hand(results: Results, show: Display) -> Table:
    found, rows = worst_seams(results), []
    patterns = {"circle": show("circle"), "box": show("box"), "two_sides": show("two sides")}
    for _, load_case, seam, _ in found[:MOST_SEAMS]:
        row = [str(seam.number), show.load_case(load_case), show.place(seam.peak_at), show.banded(seam.line_force)]
        if hand := seam.by_hand:
            row += [patterns[hand.pattern], show.measure(hand.line_force, "N/mm")]
            row += [show.percent((seam.line_force.value or 0.0) / hand.line_force - 1)]
        rows.append(row + [NOTHING] * (7 - len(row)))
    header = [show("Seam"), show("Load case"), show("Where"), show("Line force"), show("Pattern"), show("By hand")]
    return Table([*header, show("Difference")], "rllllrr", rows, len(found) - len(rows))
