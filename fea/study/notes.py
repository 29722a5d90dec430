"""What a reader who saw only the numbers would miss."""

from collections.abc import Sequence

import numpy as np

from fea.report.display import Display
from fea.report.tables import unjudged_modes
from fea.study.row import Row
from fea.study.search import Search

QUICK_SCATTER = 1.2  # quick meshes misread a peak by differing amounts, so a smaller dip may be the mesh's
EXACT_SCATTER = 1.02


def basis_changes(rows: Sequence[Row]) -> bool:
    return {"peak", "structural"} <= {row.basis for row in rows if not row.collapse_factor}


def basis_notes(rows: Sequence[Row], show: Display) -> list[str]:
    """What the verdicts rest on, and what they leave out."""
    notes = []
    if basis_changes(rows):
        notes.append(show("The safety factor's basis changes on the way, and the two bases are not comparable."))
    if any(row.basis == "structural" and not row.collapse_factor for row in rows):
        notes.append(show("Where a structural stress governs, check fatigue. That point's warning gives the cure."))
    unjudged = unjudged_modes((each for row in rows for each in row.not_checked), show)
    return [note for note in (" ".join(notes), unjudged) if note]


def warning_notes(rows: Sequence[Row], show: Display) -> list[str]:
    count = sum(bool(row.warnings) for row in rows)
    return [show("Points with warnings, which the report lists: {count}", count=count)] if count else []


class SearchNotes:
    """`texts` has each candidate as the reader should see it."""

    def __init__(self, search: Search, name: str, texts: Sequence[str], show: Display) -> None:
        self.search, self.name, self.texts, self.show = search, name, texts, show
        best, scatter = search.best, QUICK_SCATTER if search.meshes else EXACT_SCATTER
        measured = [trial.index for trial in search.trials if trial.demands] or [0]
        first = min(measured)
        reserves = np.minimum(search.reserves[first : max(measured) + 1], 1e9)
        fall = np.maximum.accumulate(reserves) / reserves
        stopped = [index for index, each in search.settled.items() if each.demands and not each.passes]
        self.larger = min((index for index in stopped if best and index > best.index), default=None)
        self.dip = first + int(fall.argmax())
        self.falls = bool(fall.max() > scatter) or self.larger is not None
        self.rises = bool((reserves / np.minimum.accumulate(reserves)).max() > scatter or (best and best.index > first))

    @property
    def is_monotone(self) -> bool:
        return not (self.falls and self.rises)

    def all(self) -> list[str]:
        rows = [trial.row for trial in self.search.trials]
        return [*self._outcome(), *self._budget(), *self._trend(), *basis_notes(rows, self.show), *self._errors()]

    def _outcome(self) -> list[str]:
        search, show, notes = self.search, self.show, []
        best, settled = search.best, search.settled
        if not search.is_finished:
            notes.append(
                show("The search stopped at its limit of runs, so a smaller value may pass: give a narrower range.")
            )
        if best is None:
            reserves = search.reserves
            if judged := [index for index, trial in settled.items() if trial.row.verdict != "error"]:
                nearest = max(judged, key=lambda index: (reserves[index], index))
                words = show("The nearest to passing is {value}.", value=self.texts[nearest])
                notes.append(f"{words} {show.sentence(settled[nearest].row.reason)}")
        elif best.index == 0:
            notes.append(
                show(
                    "The smallest {name} that was offered passes, so a still smaller one may pass too.", name=self.name
                )
            )
        elif (under := settled.get(best.index - 1)) and under.row.verdict == "inconclusive":
            words = show("The next smaller, {value}, is not shown to fail.", value=self.texts[under.index])
            notes.append(f"{words} {show.sentence(under.row.reason)}")
        return notes

    def _budget(self) -> list[str]:
        """A value that only lacks a narrower band must not be taken for a weak one."""
        best, settled = self.search.best, self.search.settled
        undecided = [
            self.texts[index]
            for index, trial in sorted(settled.items())
            if trial.row.verdict == "inconclusive" and trial.row.out_of_budget and (not best or index < best.index)
        ]
        words = self.show(
            "At {values} it is not shown to fail: refinement stopped at its budget, with bands too wide to decide. "
            "Raise max_unknowns in [analysis] before you change the design.",
            values=", ".join(undecided),
        )
        return [words] if undecided else []

    def _trend(self) -> list[str]:
        show = self.show
        if not self.falls:
            return []
        words = [
            show("The design gets worse as {name} grows.", name=self.name)
            if self.is_monotone
            else show(
                "The response is not monotone: a larger {name} is not always safer, "
                "and a value between runs may be missed.",
                name=self.name,
            )
        ]
        if self.larger is not None:
            words.append(show("{value} does not pass.", value=self.texts[self.larger]))
        elif not self.is_monotone:
            words.append(show("It dips near {value}.", value=self.texts[self.dip]))
        return [" ".join([*words, show("See the whole curve with fea sweep.")])]

    def _errors(self) -> list[str]:
        broken = {each.index: each.row.reason for each in self.search.trials if each.row.verdict == "error"}
        if not broken:
            return []
        values = ", ".join(self.texts[index] for index in sorted(broken))
        words = self.show("There is no result at {values}, which counts as not passing.", values=values)
        return [f"{words} {broken[max(broken)]}"]
