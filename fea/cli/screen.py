"""Lines and tables laid out for the terminal's width. Users' text is printed as it stands, never as markup."""

from collections.abc import Iterable, Sequence

from rich import table as rich_table
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from fea.cautions import Caution
from fea.cli.terminal import encodable, printable
from fea.report.display import Display
from fea.report.tables import Table

MOST_ROWS = 6


class Screen:
    def __init__(self, show: Display) -> None:
        self.show, self.console = show, Console(highlight=False)

    def plain(self, text: str) -> str:
        """As it will be written, so that its width is known."""
        return encodable(printable(text), self.console.encoding)

    def wrapped(self, text: str, style: str = "") -> list[Text]:
        """Broken only at spaces, so that a long word, such as a path, can still be copied."""
        rows = []
        for paragraph in self.plain(text).expandtabs().split("\n"):
            first, *words = paragraph.split(" ")
            rows.append(first)
            for word in words:
                if cell_len(f"{rows[-1]} {word}") <= self.console.width:
                    rows[-1] += f" {word}"
                elif word:
                    rows.append(word)
        return [Text(row, style=style) for row in rows]

    def tabulated(self, table: Table) -> list[Text]:
        grid = rich_table.Table(box=None, pad_edge=False, header_style="bold")
        for heading, align in zip(table.header, table.align, strict=True):
            grid.add_column(Text(self.plain(heading)), justify="left" if align == "l" else "right", overflow="fold")
        for cells in table.rows:
            grid.add_row(*(Text(self.plain(cell)) for cell in cells))
        lines = self.console.render_lines(grid, pad=False)
        rows = [Text.assemble(*((each.text, each.style or "") for each in line)) for line in lines]
        for row in rows:
            row.rstrip()
        return rows

    def height(self, rows: Iterable[Text]) -> int:
        """The terminal itself breaks a row that is too long."""
        return sum(max(1, -(-row.cell_len // self.console.width)) for row in rows)

    def write(self, rows: Iterable[Text]) -> None:
        for row in rows:
            self.console.print(row, soft_wrap=True)

    def line(self, text: str, style: str = "") -> None:
        self.write(self.wrapped(text, style))

    def path(self, text: str) -> None:
        """Never broken, even at a space."""
        self.write([Text(self.plain(text))])

    def table(self, table: Table, most: int = MOST_ROWS) -> None:
        if not table:
            return
        shown = table.rows if len(table.rows) <= most + 1 else table.rows[:most]
        self.write(self.tabulated(Table(table.header, table.align, shown)))
        self.more(len(table.rows) - len(shown))
        self.line("")

    def warning(self, warning: Caution | str) -> list[Text]:
        return self.wrapped(f"{self.show('Warning')}: {self.show.caution(warning)}", "yellow")

    def warnings(self, warnings: Sequence[Caution | str], most: int = MOST_ROWS) -> None:
        for warning in warnings[:most]:
            self.write(self.warning(warning))
        self.more(len(warnings) - most)

    def more(self, count: int) -> None:
        if count > 0:
            self.line(self.show("and {count} more", count=count), "dim")
