"""Serves the editor to one user's browser, and to nothing else."""

import logging
import secrets
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from flask import Flask, Response, abort, request
from waitress.server import create_server

from fea.editor.routes import routes
from fea.editor.workspace import Workspace
from fea.errors import InputError

HOST = "127.0.0.1"
LARGEST_REQUEST = 8_000_000  # bytes
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@dataclass(frozen=True)
class Server:
    address: str
    run: Callable[[], None]  # until Ctrl-C


def application(workspace: Workspace, token: str, port: int) -> Flask:
    """The token is the first part of every path, so that no cookie takes it to another port."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.register_blueprint(routes(workspace), url_prefix=f"/{token}")
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    @app.before_request
    def guard() -> None:
        """Another site's page can send requests here, and can have its own name lead here."""
        host, given = request.headers.get("Host"), request.path.removeprefix("/").partition("/")[0]
        origin = request.headers.get("Origin", f"http://{host}")
        is_own = host in hosts and origin == f"http://{host}"
        if not (secrets.compare_digest(given.encode(), token.encode()) and is_own):
            abort(Response("Open the whole address that `fea edit` printed.\n", 403, mimetype="text/plain"))

    @app.after_request
    def harden(response: Response) -> Response:
        for name, value in _HEADERS.items():
            if name == "Cache-Control" or name not in response.headers:
                response.headers[name] = value
        return response

    return app


@contextmanager
def serving(workspace: Workspace, port: int = 0) -> Iterator[Server]:
    """It accepts connections from the start. At the end a run is stopped."""
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(f"port {port} cannot be used ({error.strerror}): give another --port, or none") from None
    token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page's first requests come all at once
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server = create_server(
        application(workspace, token, port), sockets=[listener], threads=6, max_request_body_size=LARGEST_REQUEST
    )
    with closing(workspace), closing(server):
        yield Server(f"http://{HOST}:{port}/{token}/", server.run)
