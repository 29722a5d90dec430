"""A run's results on one screen: what matters most is fitted first, and the rest is counted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from rich.text import Text

from fea.cautions import by_urgency
from fea.cli.screen import Screen
from fea.report import collapse, joints, motion, nodes, tables, welds
from fea.report.display import Display
from fea.results import store
from fea.results.model import WORST_FIRST, Check, Results
from fea.words import shortened

HEIGHT = 23  # of a terminal's 24 rows, which leaves one for the prompt
VERDICT_ROWS = 4  # for the names of the checks that decide it
LONGEST_NAME = 110  # of a check, there
_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}


@dataclass(eq=False)
class Passage:
    """Items of which the first few are shown. `rows` lays out so many."""

    name: str
    size: int
    rows: Callable[[int], list[Text]]
    shown: int = 0


def print_summary(results: Results, folder: Path, *, full: bool = False) -> None:
    screen = Screen(Display.of(results))
    screen.write(Summary(results, folder, screen).laid_out(full))


class Summary:
    def __init__(self, results: Results, folder: Path, screen: Screen) -> None:
        self.results, self.folder, self.screen, self.show = results, folder, screen, screen.show
        self.has_report, self.spaced = (folder / store.REPORT).exists(), False
        show = self.show
        self.meshes, self.headline, self.asked, self.others = self._tables()
        self.warnings = _paragraphs(show("warnings"), [screen.warning(each) for each in by_urgency(results.cautions)])
        self.ranked = _ranked(results)
        self.checks = _paragraphs(show("checks"), [screen.wrapped(self._detail(each)) for each in self.ranked])
        self.tables = [each for each in (self.meshes, self.headline, *self.asked, *self.others) if each.size]

    def laid_out(self, full: bool) -> list[Text]:
        if full:
            self.spaced = True
            for each in (*self.tables, self.warnings, self.checks):
                each.shown = each.size
            return self._rows(full)
        for block, most in self._wishes():
            if block is None:
                self.spaced = True
                self.spaced = self._fits()
                continue
            while block.shown < min(most, block.size):
                block.shown += 1
                if not self._fits():
                    block.shown -= 1
                    break
        return self._rows(full)

    def _wishes(self) -> Iterator[tuple[Passage | None, int]]:
        """How many items of which block, the most wanted first. None stands for the blank lines between tables."""
        unmet = sum(check.outcome != "pass" for check in self.ranked)
        yield from [(self.checks, 1), (self.headline, 5), (self.checks, min(unmet, 2)), (self.warnings, 1)]
        yield from ((block, 2) for block in self.asked[:1])
        yield from [(self.headline, 6), (self.checks, unmet), (self.warnings, self.warnings.size)]
        yield from [*((block, 2) for block in self.asked), (None, 0)]
        yield from ((block, 4) for block in (*self.asked, *self.others))
        yield from ((block, block.size) for block in (*self.asked, self.checks, *self.others, self.meshes))

    def _fits(self) -> bool:
        return self.screen.height(self._rows(full=False)) <= HEIGHT

    def _rows(self, full: bool) -> list[Text]:
        results, screen, show = self.results, self.screen, self.show
        mass = f", {show.value(results.mass)}" if results.mass else ""
        title = results.title if full else shortened(results.title, max(2 * screen.console.width - 30, 20))
        rows = screen.wrapped(title + mass, "bold")
        for block in (each for each in self.tables if each.shown):
            rows += block.rows(block.shown) + [Text()] * self.spaced
        rows += self.warnings.rows(self.warnings.shown) + self._verdict() + self.checks.rows(self.checks.shown)
        left = [(each.name, each.size - each.shown) for each in (self.warnings, self.checks, *self.tables)]
        if names := ", ".join(f"{name}\N{NO-BREAK SPACE}({count})" for name, count in left if count):
            where = show("More in the report, or with --full:") if self.has_report else show("More with --full:")
            more = screen.wrapped(f"{where} {names}.", "yellow" if left[0][1] else "dim")
            rows += [Text(row.plain.replace("\N{NO-BREAK SPACE}", " "), row.style) for row in more]
        if self.has_report:
            return [*rows, Text(screen.plain(show("Report: {path}", path=self.folder / store.REPORT)))]
        return [*rows, Text(screen.plain(show("Results: {path}", path=self.folder)))]

    def _verdict(self) -> list[Text]:
        results, screen, show = self.results, self.screen, self.show
        for most in range(8, 0, -1):
            reason = tables.verdict_reason(results, show, most, LONGEST_NAME)
            words = f"{show('Verdict')}: {show.term(results.verdict).upper()}. {reason}"
            rows = screen.wrapped(words, f"bold {_COLOURS[results.verdict]}")
            if screen.height(rows) <= VERDICT_ROWS:
                break
        unjudged = tables.unjudged_modes(results.not_checked, show)
        return rows + (screen.wrapped(unjudged, "bold yellow") if unjudged else [])

    def _detail(self, check: Check) -> str:
        detail = tables.check_detail(check, self.results, self.show)
        return f"{self.show.sentence(check.name)}: {self.show.term(check.outcome)}. {detail}"

    def _tables(self) -> tuple[Passage, Passage, list[Passage], list[Passage]]:
        """The meshes, the governing load case, what the case asked for besides, and the rest."""
        results, show, none = self.results, self.show, tables.Table([], "", [])
        name = tables.governing(results)
        result = None if name is None else results.load_cases[name]
        alone = [each for each in results.hand if not each.fe]
        asked = {
            show("vibration"): motion.headline(results, show),
            show("stages"): collapse.stages(result, show, brief=True) if result else none,
            show("seams"): welds.legs(results, show),
            show("joints"): joints.quantities(result, show, brief=True) if result else none,
            show("modes"): tables.numbered(show("Mode"), results.modes, show),
            show("critical speeds"): motion.critical_speeds(results, show),
            show("hand beside FE"): tables.beside_fe(results, show),
            show("hand calculations"): tables.hand_results(results.model_copy(update={"hand": alone}), show),
        }
        others = {
            show("load cases"): tables.load_cases(results, tables.by_severity(results)[1:], show),
            show("reactions"): tables.reactions(result, show) if result else none,
            show("slopes"): nodes.slopes(result, show) if result else none,
            show("feet"): joints.feet(result, show) if result else none,
            show("probes and cuts"): tables.readings(result, show) if result else none,
            show("modes under load"): tables.numbered(show("Mode under load"), result.modes, show) if result else none,
            show("comparisons"): tables.comparisons(results, show),
        }
        return (
            self._table(show("meshes"), tables.meshes(results, name, show), from_end=True),
            self._table(show("results"), none if name is None else tables.titled_headline(results, name, show)),
            [self._table(*each) for each in asked.items() if each[1]],
            [self._table(*each) for each in others.items()],
        )

    def _table(self, name: str, table: tables.Table, from_end: bool = False) -> Passage:
        @cache
        def rows(count: int) -> list[Text]:
            return self.screen.tabulated(replace(table, rows=table.rows[-count:] if from_end else table.rows[:count]))

        return Passage(name, len(table.rows), rows)


def _paragraphs(name: str, items: list[list[Text]]) -> Passage:
    return Passage(name, len(items), lambda count: [row for item in items[:count] for row in item])


def _ranked(results: Results) -> list[Check]:
    """The worst outcome first, and within it the strength of each load case, from the most severe down."""
    names = [f"{kind} in {name}" for name in tables.by_severity(results) for kind in ("Collapse", "Safety factor")]
    by_joint = (name for name, each in results.load_cases.items() if each.safety_factor.basis == "joint")
    order = {name: at for at, name in enumerate([*names, *(f"Tube joints in {name}" for name in by_joint)])}
    return sorted(results.checks, key=lambda its: (WORST_FIRST.index(its.outcome), order.get(its.name, len(order))))
