"""What the page shows for one text of the case: its entries, its faults, and its supports and loads on the model."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from itertools import count, repeat
from pathlib import Path
from typing import Any

import numpy as np

from fea.arrays import Floats
from fea.case import Case
from fea.case.frame import FrameGeometry
from fea.case.loading import case_of
from fea.case.rewriting import toml_of, value_at
from fea.case.source import Source, source_of
from fea.editor.scenes.scene import Pickable
from fea.editor.workspace import Workspace
from fea.errors import FeaError, InputError
from fea.report import inputs
from fea.report.display import Display
from fea.report.patches import normals_of
from fea.report.symbols import Symbol, symbols_of, upwards

LISTS = ("support", "load", "joint")
LONGEST_SCRIPT = 20_000  # characters that are shown
# The tables that the geometry needs. A case with a fault elsewhere is still drawn.
_SHAPING = ("format", "title", "language", "units", "parameters", "geometry", "materials", "sections", "mesh")
_MOST_POINTS = 200  # of one symbol


def view_of(workspace: Workspace, text: str, language: str, load_case: str = "", focus: str = "") -> dict[str, Any]:
    """`focus` is an entry such as "load[2]", which decides the load case if it does not act in the one given."""
    problems: list[InputError] = []
    view: dict[str, Any] = {"text": text, "warnings": []}
    try:
        source, tables, warnings = source_of(Path(workspace.document.path.name), text)
    except InputError as error:
        return view | {"problems": _located([str(error)], workspace, Display(language))}
    view |= _entries(source, tables)
    case, is_whole = _readable(replace(source, path=workspace.document.path), tables, warnings, problems)
    show = Display(language, case.units if case else "SI")
    if case:
        workspace.watch(case)
        view |= _about(case, show) | {"warnings": _located(list(case.warnings) * is_whole, workspace, show)}
    if case and (script := workspace.awaiting(case)):
        code = script.read_bytes()[:LONGEST_SCRIPT].decode(errors="replace")
        view["script"] = {"name": script_name(workspace, script), "code": code}
    elif case and case.geometry:
        try:
            view |= _on_model(case, workspace.scene_of(case), show, load_case, focus, problems)
        except FeaError as error:
            problems.append(InputError(str(error)))
    return view | {"problems": _located(list(map(str, problems)), workspace, show)}


def case_in(workspace: Workspace, text: str) -> Case:
    """As much of it as can be read."""
    problems: list[InputError] = []
    if case := _readable(*source_of(workspace.document.path, text), problems)[0]:
        return case
    raise problems[0]


def script_name(workspace: Workspace, script: Path) -> str:
    return script.resolve().relative_to(workspace.document.folder.resolve()).as_posix()


def picked(workspace: Workspace, text: str, drawn: str, target: int, at: Floats, taken: list[str]) -> dict[str, Any]:
    """The region that is just what was clicked, or else a new one, with a name that is not `taken`.

    `drawn` names the scene that was clicked on.
    """
    case = case_in(workspace, text)
    scene = workspace.scene_of(case)
    if scene.name != drawn:
        raise InputError("The model has changed since it was drawn. Click again.")
    whole, regions = scene.whole(target), scene.regions(case, [])
    found = {"targets": sorted(whole)}
    for name in (name for name, targets in regions.items() if targets == whole):
        return found | {"name": name}
    # An entry may still name a region that has been deleted, and must not come to mean this one.
    place, known = scene.place(target, at), {*regions, *taken, *re.findall(r"\w+", text)}
    name = next(name for number in count(1) if (name := f"{place.noun}_{number}") not in known)
    return found | {"name": name, "region": place.region, "note": place.note}


def _readable(
    source: Source, tables: dict[str, Any], warnings: list[str], problems: list[InputError]
) -> tuple[Case | None, bool]:
    """The case and True, or else its geometry alone."""
    try:
        return case_of(source, tables, warnings), True
    except InputError as error:
        problems.append(error)
    for more in (("regions",), ("regions", "hand"), (), ("hand",)):  # a parameter may come from a hand calculation
        with suppress(InputError):
            return case_of(source, {key: tables[key] for key in (*_SHAPING, *more) if key in tables}, []), False
    return None, False


def _entries(source: Source, tables: dict[str, Any]) -> dict[str, Any]:
    def entry(*key: str | int) -> dict[str, Any]:
        values = value_at(tables, key)
        values = values if isinstance(values, dict) else {}
        written = {name: toml_of(value) for name, value in values.items()}
        return {"key": key, "line": source.line_of(key), "values": _for_json(values), "written": written}

    def within(key: str, kind: type) -> Any:
        return tables[key] if isinstance(tables.get(key), kind) else kind()

    entries = {key: [entry(key, at) for at in range(len(within(key, list)))] for key in LISTS}
    entries |= {key: [entry(key, name) for name in within(key, dict)] for key in ("materials", "regions")}
    geometry = {key: value_at(tables, ("geometry", key)) for key in ("material", "materials")}
    return {"entries": entries, "analysis": entry("analysis"), "geometry": _for_json(geometry)}


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _for_json(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_for_json, value))
    is_plain = isinstance(value, str | int | None) or (isinstance(value, float) and math.isfinite(value))
    return value if is_plain else str(value)


def _about(case: Case, show: Display) -> dict[str, Any]:
    """`settings` has each entry's values as they work out."""
    rows = {
        "support": [row[3] for row in inputs.supports(case, show).rows],
        "load": [row[2] for row in inputs.loads(case, show).rows],
        "joint": [row[3] for row in inputs.joints(case, show).rows],
    }
    length = {"factor": show.factor("mm"), "unit": show.unit("mm")}
    return {"title": case.title, "units": case.units, "length": length, "settings": rows, "bare": not case.geometry}


def _on_model(
    case: Case, scene: Pickable, show: Display, load_case: str, focus: str, problems: list[InputError]
) -> dict[str, Any]:
    regions, marks = scene.regions(case, problems), scene.marks(case, problems)
    placed = {mark.key for mark in marks}
    wanted = [load for load in case.loads if load.key == focus]
    names = [name for name in case.load_cases if all(load.acts_in(name) for load in wanted)] or case.load_cases
    load_case = load_case if load_case in names else next(iter(names), "")
    acting = [load.key for load in case.as_loaded(load_case) if load]
    drawn = replace(case, loads=tuple(load for load in case.loads if load.key in placed or not hasattr(load, "on")))
    if isinstance(case.geometry, FrameGeometry):  # its marks are those of its beams
        drawn = replace(drawn, geometry=case.geometry.model_copy(update={"solid": False}))
    symbols = symbols_of(drawn, replace(scene.fields, marks=tuple(marks)), load_case, show)
    up = upwards(case)
    return {
        "scene": scene.name,
        "regions": {name: sorted(map(int, targets)) for name, targets in regions.items()},
        "painted": {
            role: [name for entry in entries for name in getattr(entry, "on", ())]
            for role, entries in (
                ("support", case.supports),
                ("joint", case.joints),
                ("load", [load for load in case.loads if load.key in acting]),
            )
        },
        "symbols": [_symbol(symbol, isinstance(case.geometry, FrameGeometry)) for symbol in symbols],
        "loadCases": [[name, show.load_case(name)] for name in case.load_cases],
        "loadCase": load_case,
        "up": [0, 0, 1] if up is None else up.tolist(),
    }


def _symbol(symbol: Symbol, with_patch: bool) -> dict[str, Any]:
    """The page paints faces itself, but a frame has none."""

    def arrows(own: tuple[tuple[Floats, Floats], ...]) -> list[dict[str, Any]]:
        return [
            {"at": at.tolist(), "way": way.tolist(), "pulls": _pulls(symbol, at, way), "size": float(size)}
            for (at, way), size in zip(own, symbol.sizes or repeat(1), strict=False)
        ]

    return {
        "role": symbol.role,
        "label": symbol.label,
        "anchor": np.asarray(symbol.anchor).tolist(),
        "glyph": symbol.glyph,
        "triangles": symbol.triangles.round(3).tolist() if with_patch else [],
        "points": symbol.points[:_MOST_POINTS].tolist(),
        "arrows": arrows(symbol.arrows),
        "twists": arrows(symbol.twists),
        "lines": [*np.reshape(symbol.rods, (-1, 2, 3)).tolist(), *symbol.lines.tolist()],
    }


def _pulls(symbol: Symbol, at: Floats, way: Floats) -> bool:
    """It leaves its face, so that an arrow which ended there would be buried."""
    if not len(symbol.triangles):
        return False
    nearest = np.linalg.norm(symbol.triangles.mean(axis=1) - at, axis=1).argmin()
    return bool(normals_of(symbol.triangles[[nearest]])[0] @ way > 0.1)


def _located(messages: list[str], workspace: Workspace, show: Display) -> list[dict[str, Any]]:
    path = workspace.document.path
    start = re.compile(rf"(?:{re.escape(str(path))}|{re.escape(path.name)})(?:, line (\d+))?: ")
    found = []
    for line in dict.fromkeys(line for message in messages for line in message.splitlines()):
        match = start.match(line)
        words = line[match.end() if match else 0 :]
        found.append({"line": int(match[1] or 0) if match else 0, "words": show.caution(words)})
    return found
