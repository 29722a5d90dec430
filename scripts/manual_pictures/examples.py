"""The manual's examples, as cases."""

import re
import tempfile
import tomllib
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any

import fea
from fea.case import Case
from fea.families import preview_of
from fea.model.preview import Preview
from fea.progress import Progress

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"


def example(picture: str) -> str:
    """The TOML that stands last before a picture, on the page that shows it."""
    pages = (page.read_text(encoding="utf-8").partition(f"(images/{picture}.png)") for page in DOCS.glob("*.md"))
    before = next(before for before, link, _ in pages if link)
    return str(re.findall(r"```toml\n(.*?)```", before, re.DOTALL)[-1])


def geometry_of(kind: str, keys: str) -> str:
    return f'[geometry]\ntype = "{kind}"\nmaterial = "ASTM A36"\n{keys}'


def lone_parts(picture: str) -> list[str]:
    """A geometry for each line of a list of `parts`. Its part is `it`."""
    lines = re.findall(r"^    \{ (shape = .*) \},$", example(picture), re.MULTILINE)
    return [geometry_of("parts", f'parts = [{{ name = "it", {keys} }}]') for keys in lines]


def each_alone(picture: str) -> dict[str, str]:
    """The same, by shape."""
    return {tomllib.loads(text)["geometry"]["parts"][0]["shape"]: text for text in lone_parts(picture)}


def case_of(text: str) -> Case:
    """A geometry alone asks for a mode, and so needs no supports or loads."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "example.toml"
        path.write_text(text + "\n[analysis]\nmodes = 1\n" * ("load" not in tomllib.loads(text)), encoding="utf-8")
        return fea.load_case(path)


@dataclass(frozen=True)
class Example:
    """What `fea check` finds in a case, and the table that a picture's keys are looked up in."""

    preview: Preview
    table: dict[str, Any]

    @staticmethod
    def of(text: str) -> "Example":
        return Example(preview_of(case_of(text), Progress())[0], tomllib.loads(text)["geometry"])

    def within(self, path: str) -> "Example":
        return replace(self, table=looked_up(self.table, path))


def looked_up(table: Any, path: str) -> Any:
    """Such as "segments.1.length". Lists count from 0."""
    return reduce(lambda found, key: found[int(key) if key.isdigit() else key], path.split("."), table)
