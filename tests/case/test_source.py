"""A file as people save and type it must give the clean file's case."""

import contextlib
import dataclasses
import re
import tomllib
import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fea.case import load_case
from fea.case.source import read_source
from fea.errors import InputError

SAME_MEANING = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")
    },
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "curly": lambda text: re.sub(r'"(.*?)"', r"“\1”", text),
    "curly single": lambda text: re.sub(r'"(.*?)"', r"‘\1’", text),
    "half curly": lambda text: re.sub(r'"(.*?)"', r'“\1"', text),
    "german": lambda text: re.sub(r'"(.*?)"', r"„\1“", text),
    "no-break spaces": lambda text: text.replace(" = ", "\u00a0=\u00a0"),
    "minus": lambda text: text.replace("-", "−"),
    "backslash": lambda text: text.replace("parts/", "parts\\"),
    "escaped backslash": lambda text: text.replace("parts/", "parts\\\\"),
    "literal backslash": lambda text: text.replace('"parts/new bar.step"', r"'parts\new bar.step'"),
    "types": lambda text: text.replace('"fixed"', '"Fixed"').replace('"step"', '"STEP"'),
    "units": lambda text: text.replace("MPa", "N/mm²").replace("0.1 kN", "0,1 KN").replace("m^3", "m3"),
}


@pytest.mark.parametrize("change", SAME_MEANING)
def test_same_case(load, cantilever, change):
    clean = load(cantilever)
    assert dataclasses.replace(load(SAME_MEANING[change](cantilever)), source=clean.source) == clean


def test_windows_1252_is_read_with_a_warning(load, cantilever):
    case = load(cantilever.replace('"Ménsula"', "“Ménsula”").encode("cp1252"))
    assert case.title == "Ménsula"
    assert "Windows-1252" in case.warnings[0]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_path_with_accents_and_cyrillic(load, cantilever, tmp_path, form):
    part = tmp_path / unicodedata.normalize(form, "piñón детали й.step")
    part.touch()
    assert load(cantilever.replace("parts/new bar.step", part.name)).geometry.file.samefile(part)


def test_accented_keys_and_capital_true(load, cantilever):
    case = load(cantilever.replace("length", "diámetro").replace('on = "tip"', 'on = "tip"\neach = True'))
    assert case.regions["tip"].through[0] == 100
    assert case.loads[0].each is True


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("a = 100 mm", "goes in quotes"),
        ("a = 1,5", "decimal point"),
        ("a = .5", "digit on both sides"),
        ('a = "2"', "given twice"),
        ('a = "1.5""', "quote is not closed"),
        ("a = [1; 2]", "square brackets and commas"),
        ("a = [1, 2", "brackets do not pair"),
        ("tip load = 1", "no spaces"),
        ("a =", "no value"),
        ("a: 1", "key = value"),
        ("a = " + "[" * 5000, "nested"),
        ("a" + ".a" * 5000 + " = 1", "nested"),
        ("a = " + "9" * 5000, "too long"),
    ],
    ids=lambda text: text[:20],
)
def test_a_slip_of_syntax_gets_its_cure(load, line, cure):
    with pytest.raises(InputError, match=f"line 3: .*{cure}"):
        load(f"[parameters]\na = 1\n{line}\nb = 2\n")


def test_every_slip_of_syntax_comes_at_once(load):
    with pytest.raises(InputError, match=r"(?s)line 1: .*line 4: .*line 6: "):
        load("a = 1 mm\nb = [\n 1,\n 2 3,\n]\nc = 1,5\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"#" * 1_000_001, "larger than 1 MB"),
        (b"ISO-10303-21;", "STEP file"),
        (b"PK\x03\x04", "plain text"),
        (b"\x89PNG\0\0\x81\x8d 1 2 3", "not text"),
    ],
    ids=range(4),
)
def test_what_is_no_case_file(load, content, cause):
    with pytest.raises(InputError, match=cause):
        load(content)


def test_a_missing_file_and_a_folder(tmp_path):
    (tmp_path / "case.toml.txt").touch()
    with pytest.raises(InputError, match="no such file, but there is .*txt"):
        load_case(tmp_path / "case.toml")
    (tmp_path / "stand.toml").touch()
    with pytest.raises(InputError, match="no such file, but there is .*stand.toml"):
        load_case(tmp_path / "stand")
    with pytest.raises(InputError, match="folder"):
        load_case(tmp_path)


AWKWARD = '''title = """a "b" = [ # c
“d”"""  # it's
when = 1979-05-27 07:32:00
'x.y' . z = [ # ]
  { a = "\\"]", b.c = [1,5, 2,5] },
  "caf\\u00e9 “e”",
]
[[p]]
[[p.q]]
[[p]]
[[p.q]]
[[p.q]]
r = 'C:\\new'
'''


def test_valid_toml_is_left_alone_and_its_keys_are_found(tmp_path):
    (tmp_path / "a.toml").write_text(AWKWARD, encoding="utf-8")
    source, tables, (warning,) = read_source(tmp_path / "a.toml")
    assert tables == tomllib.loads(AWKWARD)
    keys = [("when",), ("x.y", "z", 0, "b", "c", 3), ("x.y", "z", 1), ("p", 1, "q", 1, "r"), ("p", 1, "absent")]
    assert [source.line_of(key) for key in keys] == [3, 5, 6, 13, 10]
    assert "1,5 was read as two numbers" in warning


SEEDED = settings(
    derandomize=True, deadline=None, max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture]
)
VALUES = [
    "0",
    "-1",
    "1e400",
    "nan",
    "true",
    '""',
    '"x"',
    '"1 N"',
    "[]",
    "[[]]",
    "[{}]",
    "{}",
    "{ a = 1 }",
    "1979-05-27",
    '"\\u0000"',
]


@SEEDED
@given(st.integers(0, 600), st.integers(0, 8), st.text("\"'“”[]{},.=#\\\n 1aé\x00\x1b", max_size=4))
def test_a_damaged_file_loads_or_is_refused_cleanly(load, cantilever, at, length, inserted):
    with contextlib.suppress(InputError):
        assert load(cantilever[:at] + inserted + cantilever[at + length :]).geometry.type == "step"


@pytest.mark.parametrize("value", VALUES)
def test_any_value_at_any_key_loads_or_is_refused_with_a_line(load, cantilever, value):
    texts = [
        cantilever[: found.end()] + f"{value} #" + cantilever[found.end() :]
        for found in re.finditer(r"(?m)^\w+ = ", cantilever)
    ]
    tables = (
        "parameters",
        "geometry",
        "materials",
        "sections",
        "regions",
        "support",
        "load",
        "analysis",
        "hand",
        "compare",
    )
    for text in texts + [f"{table} = {value}" for table in tables]:
        try:
            load(text)
        except InputError as error:
            assert re.search(r"line \d+: |geometry: this table is missing", str(error))
