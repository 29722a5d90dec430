"""A run's results on one screen. The report has the rest."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rich import table as rich_table
from rich.console import Console
from rich.text import Text

from fea.cautions import Caution
from fea.cli.terminal import printable
from fea.report import collapse, joints, motion, nodes, tables, welds
from fea.report.display import Display
from fea.results import store
from fea.results.model import WORST_FIRST, Results

MOST_ROWS = 6
_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}


class Screen:
    """Prints users' text as it stands, never as markup."""

    def __init__(self, show: Display) -> None:
        self.show, self.console = show, Console(highlight=False)

    def line(self, text: str, style: str = "") -> None:
        self.console.print(Text(printable(text), style=style), soft_wrap=True)

    def table(self, table: tables.Table, most: int = MOST_ROWS) -> None:
        if not table:
            return
        grid = rich_table.Table(box=None, pad_edge=False, header_style="bold")
        for heading, align in zip(table.header, table.align, strict=True):
            grid.add_column(Text(printable(heading)), justify="left" if align == "l" else "right", overflow="fold")
        shown = table.rows if len(table.rows) <= most + 1 else table.rows[:most]
        for row in shown:
            grid.add_row(*(Text(printable(cell)) for cell in row))
        self.console.print(grid)
        self.more(len(table.rows) - len(shown))
        self.line("")

    def warnings(self, warnings: Sequence[Caution | str], most: int = MOST_ROWS) -> None:
        for warning in warnings[:most]:
            self.line(f"{self.show('Warning')}: {self.show.caution(warning)}", "yellow")
        self.more(len(warnings) - most)

    def more(self, count: int) -> None:
        if count > 0:
            self.line(self.show("and {count} more", count=count), "dim")


def print_summary(results: Results, folder: Path) -> None:
    show = Display.of(results)
    screen, name = Screen(show), tables.governing(results)
    screen.line(results.title + (f", {show.value(results.mass)}" if results.mass else ""), "bold")
    meshes = tables.meshes(results, name, show)
    screen.table(replace(meshes, rows=meshes.rows[-MOST_ROWS:]))
    if name is not None:
        result = results.load_cases[name]
        screen.table(tables.titled_headline(results, name, show))
        screen.table(motion.headline(results, show))
        screen.table(collapse.stages(result, show, brief=True))
        screen.table(tables.reactions(result, show), most=4)
        screen.table(nodes.slopes(result, show), most=4)
        screen.table(joints.quantities(result, show, brief=True))
        screen.table(joints.feet(result, show))
        if not tables.beside_fe(results, show):
            screen.table(tables.readings(result, show), most=4)
    screen.table(welds.legs(results, show), most=4)
    screen.table(tables.numbered(show("Mode"), results.modes, show), most=3)
    if name is not None:
        screen.table(tables.numbered(show("Mode under load"), results.load_cases[name].modes, show), most=3)
    screen.table(motion.critical_speeds(results, show), most=3)
    screen.table(tables.beside_fe(results, show) or tables.hand_results(results, show), most=MOST_ROWS if name else 24)
    screen.table(tables.comparisons(results, show), most=4)
    screen.warnings(results.cautions)
    _print_verdict(screen, results)
    written = folder / store.REPORT
    screen.line(show("Report: {path}", path=written) if written.exists() else show("Results: {path}", path=folder))


def _print_verdict(screen: Screen, results: Results) -> None:
    show = screen.show
    verdict = f"{show('Verdict')}: {show.term(results.verdict).upper()}. {tables.verdict_reason(results, show)}"
    screen.line(verdict, f"bold {_COLOURS[results.verdict]}")
    if unjudged := tables.unjudged_modes(results.not_checked, show):
        screen.line(unjudged, "bold yellow")
    names = [f"{kind} in {name}" for name in tables.by_severity(results) for kind in ("Collapse", "Safety factor")]
    by_joint = (name for name, each in results.load_cases.items() if each.safety_factor.basis == "joint")
    names += [f"Tube joints in {name}" for name in by_joint]
    strengths = [check for name in names for check in results.checks if check.name == name]
    others = [check for check in results.checks if check not in strengths and (check.outcome != "pass" or not names)]
    notable = sorted(strengths + others, key=lambda check: WORST_FIRST.index(check.outcome))
    for check in notable[:MOST_ROWS]:
        detail = tables.check_detail(check, results, show)
        screen.line(f"{show.sentence(check.name)}: {show.term(check.outcome)}. {detail}")
    screen.more(len(notable) - MOST_ROWS)
