"""The JSON Schema of a case file. `python -m fea.case.schema docs/case.schema.json` writes it."""

import json
import sys
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from fea.case.layout import CaseFile
from fea.case.library import GRADES
from fea.case.values import VALUE_SCHEMA
from fea.hand.catalogue import METHODS


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and a default in internal units would mislead as a completion."""

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def dict_schema(self, schema: Any) -> dict[str, Any]:
        return {"additionalProperties": True} | super().dict_schema(schema)  # pydantic 2.10 leaves it unsaid

    def tuple_schema(self, schema: Any) -> dict[str, Any]:
        """Editors read draft 7, which has no prefixItems."""
        array = super().tuple_schema(schema)
        if items := array.pop("prefixItems", None):
            array["items"] = items[0] if all(item == items[0] for item in items) else items
        return array


def case_schema() -> dict[str, Any]:
    schema = CaseFile.model_json_schema(schema_generator=_ForToml, ref_template="#/definitions/{model}")
    tables = schema["definitions"] = schema.pop("$defs")
    schema["properties"]["parameters"]["additionalProperties"] = VALUE_SCHEMA
    material = tables["Material"]
    del material["properties"]["name"]
    material["anyOf"] = [
        {"required": ["base"]},
        {"required": [key for key in material.pop("required") if key != "name"]},
    ]
    tables["MaterialName"] = {"type": "string", "examples": [grade.name for grade in GRADES]}
    tables["Hand"]["properties"]["method"]["examples"] = list(METHODS)
    tables["Hand"] |= {"required": ["name"], "anyOf": [{"required": ["method"]}, {"required": ["base"]}]}
    for table in tables.values():
        keys = table.get("properties", {})
        for tag in ("type", "shape", "method"):
            if "const" in keys.get(tag, ()):
                table["required"] = sorted({tag, *table.get("required", ())})
        if table is material or "materials" in keys:
            keys["base" if table is material else "material"] = {"$ref": "#/definitions/MaterialName"}
    return {"$schema": "http://json-schema.org/draft-07/schema#"} | schema | {"title": "machine-fea case"}


if __name__ == "__main__":
    text = json.dumps(case_schema(), indent=1, ensure_ascii=False) + "\n"
    Path(sys.argv[1]).write_text(text, encoding="utf-8", newline="\n")
