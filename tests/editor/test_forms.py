"""The forms offer every key of the schema, in units that the case file reads, and in both languages."""

import re
import tomllib

from fea.case.schema import case_schema
from fea.editor.forms import UNITS, forms
from fea.editor.routes import WEB
from fea.report import spanish
from fea.units import evaluate
from tests.editor.words import in_the_forms, on_the_page


def test_every_type_and_key_of_the_schema_has_a_field():
    schema, tables = case_schema(), forms()["tables"]
    for table in ("support", "load", "joint"):
        kinds = [
            schema["definitions"][each["$ref"].split("/")[-1]] for each in schema["properties"][table]["items"]["anyOf"]
        ]
        wanted = {kind["properties"]["type"]["const"]: kind["properties"].keys() - {"type"} for kind in kinds}
        assert {form["type"]: {field["key"] for field in form["fields"]} for form in tables[table]} == wanted
    as_toml = {
        field["key"]
        for kinds in tables.values()
        for form in kinds
        for field in form["fields"]
        if field["kind"] == "toml"
    }
    assert as_toml == {"history"}


def test_every_unit_on_offer_is_of_its_kind():
    for kind, (metric, customary) in UNITS.items():
        assert all(evaluate(f"1 {unit}", kind, {}) > 0 for unit in metric + customary)


def test_a_field_has_the_units_of_its_key():
    fields = {
        (form["type"], field["key"]): field
        for kinds in forms()["tables"].values()
        for form in kinds
        for field in form["fields"]
    }
    first = {
        key: (field["units"]["SI"][:1], field["units"]["US"][:1]) for key, field in fields.items() if "units" in field
    }
    assert first["force", "force"] == (["N"], ["lbf"]) and first["moment", "moment"] == (["N*m"], ["lbf*in"])
    assert first["spring", "stiffness"] == (["N/mm"], ["lbf/in"]) and first["contact", "friction"] == ([], [])
    assert fields[None, "tolerance"]["default"] == "2 %"


def test_every_word_has_its_spanish_and_none_is_left_over():
    own, asked = tomllib.loads((WEB.parent / "es.toml").read_text(encoding="utf-8")), on_the_page() | in_the_forms()
    assert asked - own.keys() - spanish.catalogue("phrases").keys() == set()
    assert own.keys() - asked == set()
    for english, words in own.items():
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", words))
