"""Finds every English phrase that the editor's page asks to have translated."""

import re

from fea.editor.forms import forms
from fea.editor.routes import WEB


def on_the_page():
    scripts = "".join(path.read_text(encoding="utf-8") for path in WEB.glob("*.js"))
    page = (WEB / "index.html").read_text(encoding="utf-8")
    return {*re.findall(r'\bt\(\s*"([^"]+)"', scripts), *re.findall(r'data-words="([^"]+)"', page)}


def in_the_forms():
    found = set()
    for form in (form for kinds in forms()["tables"].values() for form in kinds):
        choices = [word for field in form["fields"] if field["kind"] == "choice" for word in field["choices"]]
        terms = [form["type"], *(field["key"] for field in form["fields"]), *choices]
        found |= {form["about"], *(term.replace("_", " ") for term in terms if term)}
    return found - {*"xyz", "rx", "ry", "rz"}
