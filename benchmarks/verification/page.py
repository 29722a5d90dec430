"""docs/verification.md, and the lines that the suite prints as it goes."""

import math
import statistics
from pathlib import Path

from benchmarks.pages import write_rows
from benchmarks.verification import plots, summary
from benchmarks.verification.answers import Benchmark, Known, Run
from benchmarks.verification.known import HALVES
from benchmarks.verification.rates import WILLIAMS, Series
from benchmarks.verification.record import ROOT, Outcome
from fea.peers.answers import Difference

LEAST_COVERAGE, WIDEST_MEDIAN = 0.95, 0.02


def _number(value: float | None) -> str:
    return "–" if value is None else f"{value:.6g}"


def _error(outcome: Outcome) -> str:
    return "–" if outcome.error is None else f"{100 * outcome.error:+.3f} %"


def _band(outcome: Outcome) -> str:
    if outcome.half_width is None:
        return "none" if outcome.status == "single_mesh" else outcome.status
    return f"±{100 * outcome.half_width:.2f} %" + ", not converged" * (outcome.status == "not_converged")


def _unknowns(outcome: Outcome) -> str:
    return f"{outcome.record.unknowns:,}" if outcome.record and outcome.record.unknowns else "–"


def line(outcome: Outcome) -> str:
    answer = outcome.answer
    if isinstance(answer, Benchmark):
        verdict = f"{'meets' if outcome.good else 'FAILS'} {100 * answer.tolerance:g} %"
    else:
        verdict = "held" if outcome.good else "MISSED"
    values = f"{_number(outcome.value)} for {_number(answer.expected)}"
    return f"{answer.reading.label}: {values}, error {_error(outcome)}, band {_band(outcome)}: {verdict}"


def _median_width(outcomes: list[Outcome]) -> float:
    return statistics.median(math.inf if each.half_width is None else each.half_width for each in outcomes)


def honest(outcomes: list[Outcome]) -> bool:
    held = sum(each.good for each in outcomes)
    return held >= LEAST_COVERAGE * len(outcomes) and _median_width(outcomes) <= WIDEST_MEDIAN


def coverage(outcomes: list[Outcome]) -> str:
    held = sum(each.good for each in outcomes)
    share = f"{held} of {len(outcomes)} answers ({100 * held / len(outcomes):.1f} %)"
    return f"the band holds {share}, and its median half-width is {100 * _median_width(outcomes):.2f} %"


def _link(run: Run) -> str:
    return f"[{run.case}](../benchmarks/cases/{run.folder}/{run.case}.toml) {run.settings}".strip()


def _names(outcome: Outcome) -> list[str]:
    run = outcome.answer.run
    return [run.path.relative_to(ROOT).as_posix(), run.settings, outcome.answer.reading.label]


def _ours(outcome: Outcome) -> list[str]:
    return [_number(outcome.value), _error(outcome), _band(outcome), _unknowns(outcome)]


def _published_row(outcome: Outcome) -> list[str]:
    answer = outcome.answer
    assert isinstance(answer, Benchmark)
    verdict = f"{100 * answer.tolerance:g} %", "yes" if outcome.good else "no"
    return [*_names(outcome), _number(answer.published), _number(answer.recomputed), *_ours(outcome), *verdict]


def _known_row(outcome: Outcome) -> list[str]:
    answer = outcome.answer
    assert isinstance(answer, Known)
    value = _number(answer.expected) + f" ± {answer.uncertainty:.1g}" * (answer.uncertainty > 0)
    return [*_names(outcome), value, answer.source, *_ours(outcome), "yes" if outcome.good else "no"]


def write_data(outcomes: dict[str, list[Outcome]], folder: Path) -> None:
    for name, theirs, verdict, row, parts in (
        ("published", "Published Recomputed", "Tolerance Met", _published_row, summary.PUBLISHED),
        ("known", "Known Source", "Held", _known_row, (*HALVES, "joints")),
    ):
        heading = f"Part Case Parameters Quantity {theirs} Ours Error Band Unknowns {verdict}".split()
        write_rows(folder / f"{name}.csv", [heading, *([part, *row(its)] for part in parts for its in outcomes[part])])


def _rates(smooth: Series, corner: Series) -> str:
    rows = [
        ("Smooth: power of the size in the energy norm's error", 2, smooth.rate(smooth.energy_errors)),
        ("Smooth: power of the size in the displacement's error", 3, smooth.rate(smooth.motion_errors)),
        ("Corner: growth of the peak when the size halves", 2 ** (1 - WILLIAMS), 2 ** -corner.rate(corner.peaks)),
        ("Corner: power of the size in the strain energy's error", 2 * WILLIAMS, 2 * corner.rate(corner.energy_errors)),
    ]
    cells = ([name, f"{theory:.4g}", f"{seen:.3f}"] for name, theory, seen in rows)
    return summary.table("Rate, Theory, Observed", cells)


def peer_rows(run: Run, found: list[Difference]) -> list[list[str]]:
    return [
        [
            _link(run),
            f"{each.quantity} ({each.unit})",
            _number(each.theirs),
            _number(each.ours),
            f"{100 * each.share:.2f} %",
        ]
        for each in found
    ]


def write(
    outcomes: dict[str, list[Outcome]], series: dict[str, Series], peers: list[list[str]], docs: Path = ROOT / "docs"
) -> Path:
    images, smooth, corner = docs / "images", series["manufactured"], series["williams_corner"]
    images.mkdir(parents=True, exist_ok=True)
    known = [each for half in HALVES for each in outcomes[half]]
    plots.smooth(smooth, images / "rates-smooth.png")
    plots.corner(corner, images / "rates-corner.png")
    plots.adaptive(known, images / "rates-adaptive.png")
    write_data(outcomes, docs / "data")
    text = Path(__file__).with_name("page.md").read_text(encoding="utf-8")
    calculix = summary.table("Problem, Quantity, CalculiX, Ours, Difference", peers)
    text = text.format(rates=_rates(smooth, corner), calculix=calculix, **summary.figures(docs / "data"))
    (docs / "verification.md").write_text(text, encoding="utf-8")
    return docs / "verification.md"
