"""What the page may ask for. It holds the text being edited, and sends it with each question. None names a path."""

import os
import tomllib
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, get_args

import numpy as np
from flask import Blueprint, Response, abort, request, send_from_directory
from pydantic import BaseModel, FiniteFloat, ValidationError
from werkzeug.exceptions import HTTPException

from fea.case.confinement import confined_to, refuse_outside
from fea.case.loading import case_of
from fea.case.problems import key_text
from fea.case.rewriting import rewritten, value_at
from fea.case.source import plain, source_of
from fea.editor import view
from fea.editor.document import ChangedElsewhere
from fea.editor.forms import forms
from fea.editor.workspace import Workspace, stamp_of
from fea.errors import FeaError, InputError
from fea.report import spanish
from fea.report.display import Display

WEB = Path(__file__).with_name("web")
# Windows takes these from its registry, where a script may be listed as plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html"}
Language = Literal["en", "es"]


class Edit(BaseModel):
    """`typed` has values of a table that were typed as TOML. With no `value`, the key is removed."""

    key: tuple[str | int, ...]
    value: Any = None
    typed: dict[str, str] = {}
    comment: str = ""


class Question(BaseModel):
    """Each route reads the fields that it needs."""

    text: str = ""
    language: Language = "en"
    version: str = ""
    edits: list[Edit] = []
    load_case: str = ""
    focus: tuple[str | int, ...] = ()
    scene: str = ""
    target: int = 0
    at: tuple[FiniteFloat, FiniteFloat, FiniteFloat] = (0, 0, 0)
    taken: list[str] = []
    script: str = ""
    quick: bool = False
    field: str = ""


def routes(workspace: Workspace) -> Blueprint:
    blueprint, document, runner = Blueprint("editor", __name__), workspace.document, workspace.runner
    blueprint.register_error_handler(Exception, _refusal)

    def question() -> Question:
        return Question.model_validate(request.get_json())

    @blueprint.get("/")
    @blueprint.get("/<path:name>")
    def page(name: str = "index.html") -> Response:
        return send_from_directory(WEB, name, mimetype=_TYPES.get(Path(name).suffix, "text/plain"))

    @blueprint.get("/report")
    def report() -> Response:
        response = Response(runner.outcome.report or abort(404), mimetype="text/html")
        response.headers["Content-Security-Policy"] = "sandbox allow-scripts allow-modals allow-downloads"
        return response

    @blueprint.get("/api/start")
    def start() -> dict[str, Any]:
        words = tomllib.loads((files("fea.editor") / "es.toml").read_text(encoding="utf-8"))
        about: dict[str, Any] = {"name": document.path.name, "notes": workspace.notes, "forms": forms()}
        with suppress(InputError):
            language = source_of(document.path, document.read()[0])[1].get("language")
            about["language"] = language if language in get_args(Language) else None
        return about | {"spanish": spanish.catalogue("phrases") | words}

    @blueprint.get("/api/file")
    def file() -> dict[str, Any]:
        return dict(zip(("text", "version"), document.read(), strict=True))

    @blueprint.get("/api/status")
    def status() -> dict[str, Any]:
        doing = Display(request.args.get("language", "en")).sentence(workspace.doing)
        return {
            "version": document.version(),
            "stamp": stamp_of(workspace.files),
            "doing": doing,
            "run": runner.status(),
        }

    @blueprint.post("/api/view")
    def changed_view() -> dict[str, Any]:
        asked = question()
        text = plain(asked.text)
        for edit in asked.edits:
            text = rewritten(text, edit.key, _value(edit), edit.comment)
        with workspace.alone():
            answer = view.view_of(workspace, text, asked.language, asked.load_case, key_text(asked.focus))
            if workspace.scene and answer.get("scene", asked.scene) != asked.scene:
                answer["drawing"] = workspace.scene.drawing.packed()
            return answer

    @blueprint.post("/api/pick")
    def pick() -> dict[str, Any]:
        asked = question()
        with workspace.alone():
            return view.picked(workspace, asked.text, asked.scene, asked.target, np.array(asked.at), asked.taken)

    @blueprint.post("/api/allow")
    def allow() -> dict[str, Any]:
        asked = question()
        with workspace.alone():
            script = workspace.awaiting(view.case_in(workspace, asked.text))
            if script and view.script_name(workspace, script) == asked.script:
                workspace.approve(script)
        return {}

    @blueprint.post("/api/save")
    def save() -> dict[str, Any]:
        asked = question()
        if not {"text", "version"} <= asked.model_fields_set:
            abort(400)
        return {"version": document.save(asked.text, asked.version)}

    @blueprint.post("/api/run")
    def run() -> dict[str, Any]:
        asked, (text, version) = question(), document.read()
        if version != asked.version:
            raise ChangedElsewhere(f"{document.path.name} has been changed in another program, so it was not run")
        with confined_to(document.folder):
            workspace.refuse_unapproved(case := case_of(*source_of(document.path, text)))
            refuse_outside(runner.folder)
        workspace.watch(case)
        runner.start(asked.language, asked.quick, {"version": version, "stamp": stamp_of(workspace.files)})
        return {"run": runner.status()}

    @blueprint.post("/api/stop")
    def stop() -> dict[str, Any]:
        runner.stop()
        return {"run": runner.status()}

    @blueprint.post("/api/results")
    def results() -> dict[str, Any]:
        return runner.outcome.summary(question().language)

    @blueprint.post("/api/surface")
    def surface() -> dict[str, Any]:
        return runner.outcome.surface()

    @blueprint.post("/api/layer")
    def layer() -> dict[str, Any]:
        asked = question()
        return runner.outcome.layer(asked.load_case, asked.field, asked.language)

    return blueprint


def _value(edit: Edit) -> Any:
    if not edit.typed:
        return edit.value
    typed = {key: source_of(Path(key), f"value = {text}")[1] for key, text in edit.typed.items()}
    return (edit.value or {}) | {key: value_at(tables, ("value",)) for key, tables in typed.items()}


def _refusal(error: Exception) -> Any:
    """A fault in the user's input is an answer like any other, which a browser does not log as an error."""
    if isinstance(error, HTTPException):
        return error
    if isinstance(error, ValidationError):
        return {"error": "The request is not one that the page makes."}, 400
    if isinstance(error, FeaError):
        return {"error": str(error), "conflict": isinstance(error, ChangedElsewhere)}
    if os.environ.get("FEA_TRACEBACK"):
        raise error
    cure = "Start it again with the environment variable FEA_TRACEBACK=1, and report what it prints."
    return {"error": f"machine-fea met a fault of its own ({type(error).__name__}: {error}). {cure}"}, 500
