"""The smallest value of a parameter that passes, and what the runs on the way say against trusting it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fea.case import Case
from fea.case.scripts import script_notice
from fea.study.axis import Axis
from fea.study.demands import demands_of
from fea.study.estimate import Trial
from fea.study.notes import SearchNotes, basis_changes
from fea.study.parcel import pack
from fea.study.point import Solved, is_solid, solve
from fea.study.search import Search
from fea.study.sweep import Sweep
from fea.study.wording import display_of


@dataclass(frozen=True)
class Sizing:
    runs: Sweep  # in the order that they were made
    quick: list[bool]
    value: float | None  # None where nothing passes
    answer: Solved | None
    below: float | None  # the next smaller candidate, if it is known not to pass
    is_monotone: bool
    notes: list[str]

    @property
    def headline(self) -> str:
        (axis,), show = self.runs.axes, display_of(self.runs.case)
        if self.value is None:
            low, high = (axis.text(pick(axis.values), show) for pick in (min, max))
            return show("Nothing passes: no {name} was found from {low} to {high}.", name=axis.name, low=low, high=high)
        found = show("{name} = {value} passes.", name=axis.name, value=axis.text(self.value, show))
        if self.below is None:
            return found
        return f"{found} {show('The next smaller, {value}, does not.', value=axis.text(self.below, show))}"

    def as_json(self) -> dict[str, Any]:
        (axis,) = self.runs.axes
        answer = self.answer.row.model_dump(mode="json") if self.answer else {}
        return {
            "value": self.value,
            "unit": axis.unit,
            "parameter": axis.name,
            "summary": self.headline,
            "safety_factor": answer.get("safety_factor"),
            "collapse_factor": answer.get("collapse_factor"),
            "basis": answer.get("basis"),
            "next_smaller": self.below,
            "monotone": self.is_monotone,
            "basis_changes": basis_changes(self.runs.rows),
            "notes": self.notes,
            "warnings": answer.get("warnings", []),
            "not_checked": answer.get("not_checked", []),
            "runs": [
                {"value": value, "quick": quick}
                | row.model_dump(
                    mode="json", include={"verdict", "reason", "safety_factor", "collapse_factor", "basis"}
                )
                for (value,), quick, row in zip(self.runs.points, self.quick, self.runs.rows, strict=True)
            ],
        }


def size(case: Case, settings: dict[str, object], axis: Axis, say: Callable[[str], None]) -> Sizing:
    candidates, parcel = axis.candidates(), pack(case, with_files=False)
    show = display_of(case)
    texts = [axis.text(each, show) for each in candidates]
    answer: Solved | None = None
    if notice := script_notice(case):
        say(notice)

    def run(index: int, quick: bool) -> Trial:
        nonlocal answer
        title = f"{show('Run {number}', number=len(search.trials) + 1)}, {axis.name} = {texts[index]}"
        title += f", {show('quick')}" * quick

        def say_step(step: str) -> None:
            if search.meshes and not quick and step != notice:
                say(f"{title}: {show.sentence(step)}")

        solved = solve(parcel, settings | axis.setting(candidates[index]), quick, say_step)
        row, best = solved.row, search.best
        kind = show("Collapse factor" if row.collapse_factor else "Safety factor").lower()
        factor = row.collapse_factor or row.safety_factor
        say(f"{title}: {row.outcome(show)}" + (f", {kind} {factor.value:.3g}" if factor and factor.value else ""))
        if row.verdict == "pass" and (best is None or index < best.index):
            answer = solved  # only this one, since a run's fields are large
        return Trial(
            index, quick, row, demands_of(solved.case, solved.results) if solved.case and solved.results else {}
        )

    search = Search(candidates, run, meshes=is_solid(case))
    search.complete()
    trials, best = search.trials, search.best
    notes = SearchNotes(search, axis.name, texts, show)
    return Sizing(
        runs=Sweep(case, [axis], [(candidates[each.index],) for each in trials], [each.row for each in trials]),
        quick=[each.quick for each in trials],
        value=candidates[best.index] if best else None,
        answer=answer,
        below=candidates[best.index - 1] if best and best.index - 1 in search.settled else None,
        is_monotone=notes.is_monotone,
        notes=notes.all(),
    )
