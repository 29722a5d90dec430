"""Reads a case file into a `Case`, or reports all that is wrong with it."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from fea.case import references
from fea.case.combinations import counted_again
from fea.case.entries import Entry
from fea.case.hand import HandNames
from fea.case.hand_bases import with_bases
from fea.case.hand_checks import hand_problems
from fea.case.joint_checks import joint_problems
from fea.case.layout import FORMAT, CaseFile
from fea.case.model import Case
from fea.case.parameters import Overrides, overridden, parameter_problems, read_overrides
from fea.case.problems import Problem, key_text, problems_in
from fea.case.source import Source, read_source
from fea.case.values import reading
from fea.case.varying import varying_doubts, varying_problems
from fea.errors import InputError
from fea.units import Parameters

MAX_ENTRIES = 1000
_LISTS = ("support", "joint", "load", "probe", "cut", "hand", "compare")
_BY_NAME = ("materials", "sections", "regions", "combinations")


def load_case(path: str | os.PathLike[str], overrides: Overrides | None = None) -> Case:
    """Reads and checks a case file.

    `overrides` replaces parameters: {"length": 120, "load": "2 kN"}, or strings such as "length=120".
    Raises InputError with every fault that it finds, one a line.

    >>> import fea, pathlib
    >>> _ = pathlib.Path("motor.toml").write_text('''
    ... title = "Motor"
    ... parameters = { power = "10 kW" }
    ... hand = [{ name = "motor", method = "drive_torque", power = "power", speed = "1500 rpm" }]
    ... ''')
    >>> fea.load_case("motor.toml", {"power": "5 kW"}).title
    'Motor'
    """
    return case_of(*read_source(Path(path)), overrides)


def case_of(source: Source, tables: dict[str, Any], warnings: list[str], overrides: Overrides | None = None) -> Case:
    _check_format(source, tables)
    tables, problems = with_bases(tables)
    if problems:
        raise source.error(problems)
    definitions = tables["parameters"] if isinstance(tables.get("parameters"), dict) else {}
    try:
        changes = read_overrides(overrides, definitions)
    except InputError as error:
        raise source.error(problems_in(error)) from None

    parameters, problems = overridden(definitions, changes, lambda given: _parameters(given, tables))
    with reading(parameters, source.path.parent):
        file, faults = _valid_part(tables)
        unused = [name for name in changes if not parameters.was_used(name)]
        broken, echoes = parameter_problems(parameters, changes)
    file = file.model_copy(update={"support": references.named_apart(file.support, tables)})
    materials, unknown = references.find_materials(file, tables)
    problems += [*broken, *faults, *unknown, *references.reference_problems(file, tables, materials)]
    if problems:
        raise source.error(_causes(problems, echoes))

    doubts = [Problem(("parameters", name), "setting it changes nothing, since nothing uses it") for name in unused]
    doubts += [*references.material_warnings(file, tables), *references.idle_settings(file)]
    doubts += counted_again(file.load, file.combinations)
    case = Case(
        source=source,
        title=file.title or source.path.stem,
        language=file.language,
        units=file.units,
        parameters={name: parameters[name] for name in definitions},
        geometry=file.geometry,
        materials=materials,
        sections=file.sections,
        regions=file.regions,
        supports=file.support,
        joints=file.joint,
        loads=file.load,
        combinations=dict(file.combinations),
        probes=file.probe,
        cuts=file.cut,
        analysis=file.analysis,
        fatigue=file.fatigue,
        mesh=file.mesh,
        report=file.report,
        hand=file.hand,
        compare=file.compare,
        overrides={name: str(value) for name, value in changes.items()},
        warnings=(*warnings, *map(source.describe, doubts)),
    )
    if problems := [*hand_problems(case), *joint_problems(case), *varying_problems(case)]:
        raise source.error(problems)
    return replace(case, warnings=(*case.warnings, *map(source.describe, varying_doubts(case))))


def _check_format(source: Source, tables: dict[str, Any]) -> None:
    """Faults after which the rest of the file cannot be judged."""
    version = tables.get("format")
    if isinstance(version, int | float) and version > FORMAT:
        reason = f"this file is in a newer format than {FORMAT}, the newest that this machine-fea reads: upgrade it"
        raise source.error([Problem(("format",), reason)])
    for key, table in [("", tables), *tables.items()]:
        if isinstance(table, dict | list) and len(table) > MAX_ENTRIES:
            raise source.error([Problem(key, f"it has more than {MAX_ENTRIES} entries, which is the limit")])


def _parameters(definitions: Mapping[str, object], tables: dict[str, Any]) -> Parameters:
    results = HandNames(tables.get("hand"), lambda name: references.material_named(name, tables))
    results.parameters = parameters = Parameters(definitions, results)
    return parameters


def _causes(problems: list[Problem], echoes: set[str]) -> list[Problem]:
    """Drops the repeats of a fault in a parameter or a hand calculation from the places that use it."""
    causes = [each for each in problems if each.reason not in echoes and not re.match(r"hand\[\d+\]: ", each.reason)]
    return causes or problems[:1]


def _valid_part(tables: dict[str, Any]) -> tuple[CaseFile, list[Problem]]:
    """Validates each table and entry on its own, so that the sound ones can still be checked against each other."""
    valid: dict[str, Any] = {}
    problems: list[Problem] = []

    def read(key: str, value: Any, position: int | None = None) -> Any:
        try:
            return getattr(CaseFile.model_validate({key: value}), key)
        except ValidationError as error:
            for each in problems_in(error):
                problems.append(each if position is None else Problem((key, position, *each.key[2:]), each.reason))
            return None

    for key, value in tables.items():
        if key in _LISTS and isinstance(value, dict):
            problems.append(Problem((key,), f"each entry starts with double brackets: write [[{key}]]"))
        elif key in _LISTS and isinstance(value, list):
            entries = {key_text((key, at)): read(key, [entry], at) for at, entry in enumerate(value)}
            valid[key] = tuple(_placed(entry[0], place) for place, entry in entries.items() if entry)
        elif key in _BY_NAME and isinstance(value, dict):
            valid[key] = {name: table[name] for name in value if (table := read(key, {name: value[name]}))}
        elif (table := read(key, value)) is not None:
            valid[key] = table
    return CaseFile.model_construct(**valid), problems


def _placed(entry: Any, key: str) -> Any:
    return entry.placed(key) if isinstance(entry, Entry) else entry
