"""Checks between the tables of a case: names that must exist or differ, and things that need each other."""

from collections.abc import Iterator
from typing import Any

from fea.case.combinations import combination_problems
from fea.case.frame import FrameGeometry
from fea.case.joints import bolt_material
from fea.case.layout import CaseFile
from fea.case.library import grades_named
from fea.case.loads import Carried
from fea.case.materials import Material, library_material
from fea.case.model import DEFAULT_LOAD_CASE
from fea.case.problems import Key, Problem, nearest, parse_key, problems_in, suggestion
from fea.case.sheets import sheet_problems
from fea.case.supports import Support
from fea.case.welds import weld_problems
from fea.errors import InputError

_NEED_GEOMETRY = ("regions", "support", "joint", "load", "combinations", "probe", "cut")


def material_names(tables: dict[str, Any]) -> Iterator[tuple[Key, str]]:
    """Every place where the file names a material. It reads the raw tables, so as to work beside other faults."""
    geometry = tables.get("geometry")
    if isinstance(geometry, dict):
        by_part = geometry["materials"] if isinstance(geometry.get("materials"), dict) else {}
        places = {("material",): geometry.get("material")} | {("materials", part): by_part[part] for part in by_part}
        yield from ((("geometry", *key), name) for key, name in places.items() if isinstance(name, str))
    for at, entry in _entries(tables, "joint"):
        for key, name in (("grade", bolt_material(entry.get("grade"))), ("material", entry.get("material"))):
            if isinstance(name, str):
                yield ("joint", at, key), name
    for at, entry in _entries(tables, "hand"):
        if isinstance(entry.get("material"), str):
            yield ("hand", at, "material"), entry["material"]
    for at, entry in _entries(tables, "joint"):
        if isinstance(entry.get("electrode"), str):
            yield ("joint", at, "electrode"), entry["electrode"]


def _entries(tables: dict[str, Any], key: str) -> list[tuple[int, dict[str, Any]]]:
    entries = tables[key] if isinstance(tables.get(key), list) else []
    return [(at, entry) for at, entry in enumerate(entries) if isinstance(entry, dict)]


def _own_name(name: str, tables: dict[str, Any]) -> str | None:
    """The [materials] table that a name means, or None if it means a library material."""
    own = list(tables["materials"]) if isinstance(tables.get("materials"), dict) else []
    alike = [name] if name in own else [each for each in own if each.casefold() == name.strip().casefold()]
    if len(alike) > 1:
        raise InputError(f'"{name}" could be "{alike[0]}" or "{alike[1]}": match the letter case of one')
    if not alike and not grades_named(name) and (near := nearest(name, own)):
        raise InputError(f'there is no material "{name}": did you mean "{near}"?')
    return alike[0] if alike else None


def material_named(name: str, tables: dict[str, Any]) -> Material:
    """One material alone, for a hand calculation whose result an expression needs before the file is read."""
    own = _own_name(name, tables)
    if own is None:
        return library_material(name)
    return CaseFile.model_validate({"materials": {own: tables["materials"][own]}}).materials[own]


def find_materials(file: CaseFile, tables: dict[str, Any]) -> tuple[dict[str, Material], list[Problem]]:
    """The file's own materials, and those that it names, under the names as it writes them."""
    found, problems = dict(file.materials), []
    for key, name in material_names(tables):
        try:
            own = _own_name(name, tables)
            if own is None or own in file.materials:
                found[name] = library_material(name) if own is None else file.materials[own]
        except InputError as error:
            problems.append(Problem(key, str(error)))
    return found, problems


def material_warnings(file: CaseFile, tables: dict[str, Any]) -> Iterator[Problem]:
    own = {name.casefold() for name in file.materials}
    from_library = {name: key for key, name in material_names(tables) if name.strip().casefold() not in own}
    for name, material in file.materials.items():
        yield from (Problem(("materials", name, *doubt.key), doubt.reason) for doubt in material.doubts())
        if material.base and "yield_strength" not in tables["materials"][name]:
            from_library[material.base] = ("materials", name, "base")
    for name, key in from_library.items():
        weakest, *others = grades_named(name)
        if others:
            yield Problem(
                key,
                f'"{name}" names no condition, so the weakest is used: "{weakest.name}", which yields at '
                f'{weakest.yield_strength:g} MPa. The library also has "{others[0].name}"',
            )


def idle_settings(file: CaseFile) -> Iterator[Problem]:
    """Keys that would have no effect, though the user expects one."""
    analysis = file.analysis
    if analysis.running_speed and not analysis.modes:
        yield Problem(("analysis", "running_speed"), "resonance is checked only with modes: add modes = 6")
    if "required_buckling_factor" in analysis.model_fields_set and not analysis.buckling_count:
        yield Problem(("analysis", "required_buckling_factor"), "it has no effect, since buckling = 0")
    if not any(load.type == "gravity" and not load.varies for load in file.load):
        for load in file.load:
            if load.type == "mass" and (not analysis.modes or any(each.type != "mass" for each in file.load)):
                yield _at(load, "mass", 'its weight is left out, since there is no load of type "gravity"')


def named_apart(supports: tuple[Support, ...], tables: dict[str, Any]) -> tuple[Support, ...]:
    """A second support on one region, if it has no name of its own, adds its type: "start", then "start_drive"."""
    chosen = {each.key for each in supports if "name" in tables["support"][parse_key(each.key)[1]]}
    taken = {each.name for each in supports if each.key in chosen}
    named = []
    for support in supports:
        name, count = support.name, 1
        while support.key not in chosen and name in taken:
            name = f"{support.name}_{support.type}" + f"_{count}" * (count > 1)
            count += 1
        taken.add(name)
        named.append(support.model_copy(update={"name": name}))
    return tuple(named)


def reference_problems(file: CaseFile, tables: dict[str, Any], materials: dict[str, Material]) -> Iterator[Problem]:
    """`file` holds only what was valid, so what is absent is looked for in the raw `tables`."""
    for entries in ((*file.support, *file.joint), file.probe, file.cut, file.hand):
        first: dict[str, str] = {}
        for entry in entries:
            if first.setdefault(entry.name, entry.key) != entry.key:
                yield _at(entry, "name", f'"{entry.name}" already names {first[entry.name]}: choose another name')
    yield from _load_case_problems(file)
    if len(file.load) == len(_entries(tables, "load")):
        yield from combination_problems(file.load, file.combinations, _load_cases(file) if file.load else [])
        known = _with_combinations(file, tables)
        for name in (each for each in file.analysis.load_cases if each not in known):
            reason = f'there is no load case "{name}": {suggestion(name, known, "load cases")}'
            yield Problem(("analysis", "load_cases"), reason)
    yield from weld_problems(file.joint, materials)
    yield from _hand_problems(file, tables, materials)
    if "geometry" not in tables:
        if any(tables.get(key) for key in _NEED_GEOMETRY) or file.analysis.modes or not tables.get("hand"):
            yield Problem(("geometry",), "this table is missing: only a file of [[hand]] calculations can do without")
        return
    if file.geometry and not file.geometry.material and not file.geometry.materials:
        yield Problem(("geometry", "material"), 'this key is missing: add it, as in material = "ASTM A36"')
    if any(load.type == "thermal" for load in file.load):
        for place, name in material_names(tables):
            if place[0] == "geometry" and name in materials and materials[name].thermal_expansion is None:
                key = ("materials", materials[name].name, "thermal_expansion")
                yield Problem(key, 'a thermal load needs this key: add it, as in "12e-6 1/K" for steel')
    yield from _liquid_problems(file, tables)
    if file.geometry and file.geometry.has_sheets:
        yield from sheet_problems(file)
    if isinstance(file.geometry, FrameGeometry):
        yield from _solid_only_problems(tables)
        yield from _nonlinear_problems(file, file.geometry)
        for load in (each for each in file.load if each.type == "key"):
            yield _at(load, "type", 'a frame has no keyseat. Use a "moment", and the hand method key')
        if len(file.sections) == len(tables["sections"] if isinstance(tables.get("sections"), dict) else ()):
            try:
                file.geometry.sections_used(file.sections)
            except InputError as error:
                yield from problems_in(error, ("geometry",))
    elif file.geometry and not file.geometry.has_sheets:
        yield from _frame_only_problems(file)


def _liquid_problems(file: CaseFile, tables: dict[str, Any]) -> Iterator[Problem]:
    """With no gravity it would press on nothing, and the vessel would pass."""
    is_for_modes = file.analysis.modes and all(isinstance(load, Carried) for load in file.load)
    if is_for_modes or len(file.load) < len(_entries(tables, "load")):
        return
    for liquid in (load for load in file.load if load.type == "liquid"):
        for name in filter(liquid.acts_in, _load_cases(file)):
            kinds = {load.type for load in file.load if load.acts_in(name)}
            if "gravity" not in kinds:
                yield _at(liquid, "type", f'load case "{name}" has no load of type "gravity" to weigh it: add one')
            elif "centrifugal" in kinds:
                yield _at(liquid, "type", f'load case "{name}" spins it, and it must be at rest: use a "pressure"')


def _load_cases(file: CaseFile) -> list[str]:
    return list(dict.fromkeys(name for load in file.load for name in load.cases)) or [DEFAULT_LOAD_CASE]


def _with_combinations(file: CaseFile, tables: dict[str, Any]) -> list[str]:
    return [*_load_cases(file), *(tables["combinations"] if isinstance(tables.get("combinations"), dict) else ())]


def _load_case_problems(file: CaseFile) -> Iterator[Problem]:
    """A slip in a load case's name would quietly split its loads in two."""
    spelt: dict[str, str] = {}
    for load in file.load:
        for name in load.cases:
            first = spelt.setdefault("".join(name.casefold().replace("_", " ").split()), name)
            if first != name:
                yield _at(
                    load, "cases", f'"{name}" and "{first}" would be two load cases: spell them alike, or further apart'
                )


def _hand_problems(file: CaseFile, tables: dict[str, Any], materials: dict[str, Material]) -> Iterator[Problem]:
    """Works out now what needs no FE value, so that a bad input does not wait for the end of a run."""
    known = {key: [str(entry.get("name")) for _, entry in _entries(tables, key)] for key in ("cut", "probe")}
    if len(file.load) == len(_entries(tables, "load")):
        solved = list(file.analysis.load_cases) or _with_combinations(file, tables)
        known |= dict.fromkeys(("load_case", "between", "rotating"), solved)
    for entry in (*file.hand, *file.compare):
        for key, names in known.items():
            noun, value = key if key in ("cut", "probe") else "load case", getattr(entry, key, None)
            for name in (value,) if isinstance(value, str) else value or ():
                if name not in names:
                    yield _at(entry, key, f'there is no {noun} "{name}": {suggestion(name, names, noun + "s")}')
    for hand in file.hand:
        if not hand.needs_fe and (hand.material is None or hand.material in materials):
            try:
                hand.calculate(materials[hand.material] if hand.material else None)
            except InputError as error:
                yield from problems_in(error, parse_key(hand.key))


def _solid_only_problems(tables: dict[str, Any]) -> Iterator[Problem]:
    cures = {
        "contact": 'Join the members at a node, or stand them on a [[support]] of type "contact"',
        "bolt": "Join the members at a node, and check the bolts with a [[hand]] entry on a cut",
        "pin": 'Give a member release_from or release_to = "pin", and check the pin with a [[hand]] entry',
    }
    for place, joint in _entries(tables, "joint"):
        if cure := cures.get(str(joint.get("type"))):
            yield Problem(
                ("joint", place, "type"), f"a {joint['type']} joint is for solids, and this is a frame. {cure}"
            )


def _nonlinear_problems(file: CaseFile, frame: FrameGeometry) -> Iterator[Problem]:
    asked: list[Key] = [("analysis", "second_order")] * file.analysis.second_order
    asked += [("geometry", "members", at, "tension_only") for at, each in enumerate(frame.members) if each.tension_only]
    for key in asked[:1]:
        if frame.solid:
            yield Problem(key, "this is for beams: remove it, or solid = true")
        elif frame.has_sheets:
            yield Problem(key, f"this is for beams alone: remove it, or {'shell = true' if frame.shell else 'plates'}")
        elif any(support.type == "contact" for support in file.support):
            yield Problem(key, 'it cannot be solved together with feet of type "contact": pin the feet that hold')


def _frame_only_problems(file: CaseFile) -> Iterator[Problem]:
    if file.analysis.second_order:
        reason = "this is for frames. A solid's second-order stress is checked unasked: remove it"
        yield Problem(("analysis", "second_order"), reason)
    for load in file.load:
        if load.type == "distributed":
            yield _at(load, "type", 'this is for frames. On a solid, a "force" is spread over its region')
    for support in file.support:
        if support.type == "pinned":
            yield _at(support, "type", 'this is for frames. On a solid, use a "bearing" with axial = true')
        if support.type == "bearing" and support.max_slope:
            yield _at(support, "max_slope", "this is for frames: model the shaft as beams, or remove it")
        if support.type == "displacement":
            for key in ("rx", "ry", "rz"):
                if getattr(support, key) is not None:
                    yield _at(support, key, 'this is for frames. On a solid, a "drive" holds a rotation')


def _at(entry: Any, key: str, reason: str) -> Problem:
    return Problem((*parse_key(entry.key), key), reason)
