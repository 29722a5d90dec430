"""The page's forms, made from the case schema: for each kind of table, its fields and their units."""

import re
from typing import Any, get_args

from fea.case.joints import Joint
from fea.case.library import GRADES
from fea.case.loads import Load, Timed
from fea.case.materials import Material
from fea.case.model import Analysis
from fea.case.schema import case_schema
from fea.case.supports import Support
from fea.case.tables import CaseTable
from fea.units import Kind, kinds

# The units on offer in SI, and then in US. Any other can be typed after the number.
UNITS: dict[Kind, tuple[list[str], list[str]]] = {
    kinds.FRACTION: (["%"], []),
    kinds.LENGTH: (["mm", "cm", "m"], ["in", "ft"]),
    kinds.FORCE: (["N", "kN", "kgf"], ["lbf", "kip"]),
    kinds.MOMENT: (["N*m", "N*mm", "kN*m"], ["lbf*in", "lbf*ft"]),
    kinds.STRESS: (["MPa", "kPa", "GPa", "bar"], ["psi", "ksi"]),
    kinds.MASS: (["kg", "g"], ["lb"]),
    kinds.DENSITY: (["kg/m^3"], ["lb/in^3", "lb/ft^3"]),
    kinds.VELOCITY: (["mm/s"], ["in/s"]),
    kinds.ACCELERATION: (["m/s^2"], ["ft/s^2", "in/s^2"]),
    kinds.ANGLE: (["deg", "rad"], []),
    kinds.ROTATION_SPEED: (["rpm", "rad/s"], []),
    kinds.FREQUENCY: (["Hz", "rpm"], []),
    kinds.FORCE_PER_LENGTH: (["N/mm", "kN/m", "N/m"], ["lbf/in", "lbf/ft"]),
    kinds.STIFFNESS: (["N/mm", "kN/mm"], ["lbf/in"]),
    kinds.ROTATIONAL_STIFFNESS: (["N*m/rad", "N*m/deg"], ["lbf*in/rad"]),
    kinds.UNBALANCE: (["g*mm", "kg*mm", "kg*m"], ["lb*in"]),
    kinds.MASS_MOMENT: (["kg*m^2", "kg*mm^2"], ["lb*in^2"]),
    kinds.TEMPERATURE_CHANGE: (["K"], []),
    kinds.EXPANSION: (["1/K"], []),
}
_NAMING = {"on": "regions", "between": "parts"} | dict.fromkeys(("base", "material", "grade", "electrode"), "material")
_LIKELY = {"grade": "class |SAE grade ", "electrode": r"ER?\d"}  # the materials that are offered first
_SELDOM = {*Timed.model_fields, "name"}


def forms() -> dict[str, Any]:
    definitions = case_schema()["definitions"]
    unions = {"support": Support, "load": Load, "joint": Joint}
    tables = {key: get_args(get_args(union)[0]) for key, union in unions.items()}
    tables |= {"materials": (Material,), "analysis": (Analysis,)}
    return {
        "tables": {key: [_form(each, definitions[each.__name__]) for each in own] for key, own in tables.items()},
        "library": [grade.name for grade in GRADES],
    }


def _form(table: type[CaseTable], schema: dict[str, Any]) -> dict[str, Any]:
    keys, fields = schema["properties"], []
    for key in (key for key in keys if key != "type"):
        required, declared = key in schema.get("required", ()), table.model_fields[key]
        field = _field(key, keys[key], None if declared.is_required() else declared.default)
        fields.append({"key": key, "required": required, "seldom": key in _SELDOM and not required} | field)
    return {
        "type": keys.get("type", {}).get("const"),
        "about": " ".join(schema["description"].split()),
        "fields": sorted(fields, key=lambda field: field["kind"] not in ("regions", "parts")),
    }


def _field(key: str, schema: dict[str, Any], default: Any) -> dict[str, Any]:
    options = schema.get("anyOf", [schema])
    triple = next((each["items"] for each in options if each.get("minItems") == each.get("maxItems") == 3), None)
    if key in _NAMING:
        likely = [grade.name for grade in GRADES if re.match(_LIKELY.get(key, "$"), grade.name)]
        return {"kind": _NAMING[key], "likely": likely}
    if triple and (axes := options[-1].get("enum")):
        return {"kind": "direction", "choices": [axis for axis in axes if "+" not in axis]}
    if triple:
        return {"kind": "vector"} | _units(triple, None)
    if "enum" in schema:
        return {"kind": "choice", "choices": schema["enum"], "default": default}
    match schema.get("type"):
        case "boolean":
            return {"kind": "flag", "default": default is True}
        case "string":
            return {"kind": "text"}
        case ["string", "array"]:
            return {"kind": "names"}
        case [_, "string"]:
            return {"kind": "measure"} | _units(schema, default)
    return {"kind": "toml"}


def _units(schema: dict[str, Any], default: Any) -> dict[str, Any]:
    kind = next((each for each in kinds.ALL if f'"{each.example}"' in schema.get("description", "")), kinds.NUMBER)
    metric, customary = UNITS[kind] if kind is not kinds.NUMBER else ([], [])
    shown = f"{default * kind.factor:g} {kind.result_unit}".strip() if isinstance(default, float) else ""
    bare = {kinds.LENGTH: "mm", kinds.FRACTION: ""}.get(kind)  # what a number with no unit is in
    return {"units": {"SI": metric + customary, "US": customary + metric}, "bare": bare, "default": shown}
