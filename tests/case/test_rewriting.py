"""Changing one value in a case's text. The expected texts are written by hand, and tomllib is the judge of meaning."""

import difflib
import doctest
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fea.case import rewriting
from fea.case.rewriting import rewritten
from fea.case.source import source_of
from fea.errors import InputError

CASES = sorted((Path(__file__).parents[2] / "cases").glob("*.toml"))
FIXED = {"type": "fixed", "on": "a"}


@pytest.mark.parametrize(
    ("before", "key", "value", "after"),
    [
        (
            '[[load]]  # belt\ntype   = "force"\nforce = [ 0, "2 * F", 0 ]  # pull\n',
            ("load", 0),
            {"type": "force", "force": [0, "2 * F", "5 N"], "each": True},
            '[[load]]  # belt\ntype   = "force"\nforce = [ 0, "2 * F", "5 N" ]  # pull\neach = true\n',
        ),
        ("[analysis]\nmodes = 1\n", ("analysis", "modes"), True, "[analysis]\nmodes = true\n"),
        ("[analysis]\nmodes = 2.0\n", ("analysis", "modes"), 2, "[analysis]\nmodes = 2.0\n"),
        ("analysis.modes = 2\n", ("analysis", "buckling"), 1, "analysis.modes = 2\nanalysis.buckling = 1\n"),
        ("analysis = {}\n", ("analysis", "modes"), 2, "analysis = { modes = 2 }\n"),
        ("format = 1", ("analysis",), {"modes": 2}, "format = 1\n\n[analysis]\nmodes = 2\n"),
        (
            '[geometry]\ntype = "step"\n# its note\n\n# What it must meet\n[analysis]\n',
            ("support", 0),
            FIXED,
            '[geometry]\ntype = "step"\n# its note\n\n[[support]]\ntype = "fixed"\non = "a"\n\n'
            "# What it must meet\n[analysis]\n",
        ),
        (
            'support = [{ on = "b" }]\n',
            ("support", 1),
            FIXED,
            'support = [{ on = "b" }, { type = "fixed", on = "a" }]\n',
        ),
        (
            'support = [\n  { on = "b" }  # one\n]\n',
            ("support", 1),
            FIXED,
            'support = [\n  { on = "b" },  # one\n  { type = "fixed", on = "a" },\n]\n',
        ),
        ("load = [\n  { a = 1 },  # one\n  { a = 2 },\n]\n", ("load", 0), None, "load = [\n  { a = 2 },\n]\n"),
        ("load = [{ a = 1 }, { a = 2 }]\n", ("load", 1), None, "load = [{ a = 1 }]\n"),
        (
            "[[load]]\na = 1\n[load.history]\nb = 1\n\n# next\n[[load]]\na = 2\n",
            ("load", 0),
            None,
            "\n# next\n[[load]]\na = 2\n",
        ),
        (
            '[geometry]\ntype = "x"\n[[geometry.parts]]\n',
            ("geometry", "materials", "a.b"),
            "A36",
            '[geometry]\ntype = "x"\nmaterials = { "a.b" = "A36" }\n[[geometry.parts]]\n',
        ),
        (
            "[regions.a]\nx = 0\n",
            ("regions", "b"),
            {"y": 1},
            "[regions.a]\nx = 0\n\n[regions]\nb = { y = 1 }\n",
        ),
        (
            "title = “Eje”\n[materials.acero]\nbrittle = False\n",
            ("materials", "latón"),
            {"base": "C360"},
            'title = “Eje”\n[materials.acero]\nbrittle = False\n\n[materials."latón"]\nbase = "C360"\n',
        ),
    ],
)
def test_only_what_changes_is_written(before, key, value, after):
    assert rewritten(before, key, value) == after


def test_the_example_runs():
    assert doctest.testmod(rewriting) == (0, 1)


def test_a_comment_cannot_add_a_line():
    text = rewritten("[regions]\n", ("regions", "a"), {"x": 0}, "on\n[[load]]\u2028b = 1")
    assert source_of(Path(), text)[1] == {"regions": {"a": {"x": 0}}}


@pytest.mark.parametrize("key", [("title", "a"), ("nonsense", "a")])
def test_a_change_that_cannot_be_made_is_refused(key):
    with pytest.raises(InputError, match="cannot be made"):
        rewritten('title = "a"\n', key, {"b": 1})


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_an_entry_is_added_to_a_real_case_with_no_line_lost_and_can_be_taken_out(path):
    text = path.read_text(encoding="utf-8")
    tables = tomllib.loads(text)
    key = ("support", len(tables.get("support", ())))
    added = rewritten(text, key, FIXED)
    assert tomllib.loads(added) == tables | {"support": [*tables.get("support", ()), FIXED]}
    assert not [line for line in difflib.ndiff(text.split("\n"), added.split("\n")) if line.startswith("-")]
    assert rewritten(added, key, None) == text


NAMES = st.text(st.sampled_from("ab .\"'\\#=[]{},\n\t\x7fñ“"), min_size=1, max_size=6)
VALUES = st.recursive(
    NAMES | st.booleans() | st.integers(-9, 9) | st.floats(allow_nan=False),
    lambda inner: st.lists(inner, min_size=1, max_size=3) | st.dictionaries(NAMES, inner, min_size=1, max_size=3),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.dictionaries(NAMES, VALUES, min_size=1, max_size=3), min_size=2, max_size=2), st.booleans())
def test_any_table_becomes_any_other(tables, inline):
    text = "# top\nload = [{ z = 1 }]\n" if inline else "# top\n[[load]]\nz = 1\n"
    for table in tables:
        text = rewritten(text, ("load", 0), table)
        assert tomllib.loads(text) == {"load": [table]} and text.startswith("# top\n")
