"""Whom the editor answers, what it reads and writes, and what it runs."""

import re
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest

from tests.editor.client import BEAM, BRACKET, ORIGIN, ROOT, TOKEN, editing, with_bracket

SCRIPT = """
import pathlib, gmsh
pathlib.Path(__file__).with_name("ran.txt").touch()
def build():
    gmsh.model.occ.addBox(0, 0, 0, 10, 10, 10)
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "case").mkdir()
    return tmp_path / "case"


@pytest.fixture
def client(folder):
    with editing(folder / "beam.toml", BEAM) as client:
        yield client


def every_request(client):
    for rule in client.http.application.url_map.iter_rules():
        path = rule.rule.removeprefix(f"/{TOKEN}").replace("<path:name>", "main.js")
        yield from ((method, path) for method in rule.methods)


def test_every_route_refuses_a_request_with_no_token_or_a_wrong_one(client):
    requests = list(every_request(client))
    assert {("POST", "/api/save"), ("GET", "/"), ("GET", "/main.js"), ("GET", "/report")} <= set(requests)
    for method, path in requests:
        for token in ("", "/wrong", f"/{TOKEN[:-1]}", f"/{TOKEN}x", "/ñ"):
            assert client.http.open(token + path, method=method, base_url=ORIGIN, json={}).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.test:8123"},
        {"Host": "elsewhere.test:8123", "Origin": "http://elsewhere.test:8123"},
        {"Host": "127.0.0.1:8124"},
        {"Host": "127.0.0.1.elsewhere.test:8123"},
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(client, folder, headers):
    body = {"text": "overwritten", "version": client.file()["version"]}
    for method, path in every_request(client):
        response = client.http.open(f"/{TOKEN}{path}", method=method, base_url=ORIGIN, json=body, headers=headers)
        assert response.status_code == 403
    assert (folder / "beam.toml").read_text() == BEAM


def test_its_own_names_are_answered(client):
    for host in ("127.0.0.1:8123", "localhost:8123"):
        response = client.http.get(f"/{TOKEN}/", headers={"Host": host, "Origin": f"http://{host}"})
        assert response.status_code == 200 and "default-src 'self'" in response.headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["../server.py", "..%2fserver.py", "%2e%2e/es.toml", "vendor/../../es.toml"])
def test_no_address_leads_out_of_the_pages_folder(client, path):
    assert client.get(path).status_code == 404


@pytest.mark.parametrize("name", ["../bracket.step", "..\\\\bracket.step", "{outside}", "link.step", "../absent.step"])
def test_a_geometry_outside_the_folder_is_neither_drawn_nor_run(folder, name):
    outside = with_bracket(folder.parent)
    (folder / "link.step").symlink_to(outside)
    with editing(folder / "a.toml", BRACKET.replace("bracket.step", name.format(outside=outside))) as client:
        view = client.ask("view", **client.file())
        assert "drawing" not in view and "outside the case's folder" in view["problems"][0]["words"]
        assert "outside the case's folder" in client.ask("run", **client.file())["error"]


def test_a_table_or_an_included_deck_outside_the_folder_is_not_read(client, folder):
    (folder.parent / "secret.csv").write_text("t,private\n0,1\n1,2\n")
    view = client.ask("view", text=BEAM + 'history = { file = "../secret.csv", time = "t", factor = "x" }')
    assert "outside the case's folder" in str(view["problems"]) and "private" not in str(view)

    (folder.parent / "nodes.inp").write_text((ROOT / "fea/cli/starters/bar.inp").read_text())
    (folder / "deck.inp").write_text("*INCLUDE, INPUT=../nodes.inp\n")
    text = BRACKET.replace('"step"', '"mesh"').replace("bracket.step", "deck.inp") + 'unit = "mm"'
    assert "outside the case's folder" in str(client.ask("view", text=text)["problems"])


def test_nothing_is_read_or_written_through_a_link_that_leads_out(client, folder):
    (outside := folder.parent / "outside").mkdir()
    (outside / "beam").mkdir()
    (outside / "beam" / "report.html").write_text("private")
    (folder / "results").symlink_to(outside)
    opened = client.file()
    assert "outside the case's folder" in client.ask("run", **opened)["error"]
    assert "private" not in client.get("report").text

    (outside / "other.toml").write_text(BEAM)
    (folder / "beam.toml").unlink()
    (folder / "beam.toml").symlink_to(outside / "other.toml")
    assert "outside the case's folder" in client.ask("save", text="#", version=opened["version"])["error"]
    assert "outside the case's folder" in client.file()["error"]
    assert (outside / "other.toml").read_text() == BEAM


def test_a_script_runs_only_once_it_is_allowed(folder):
    (folder / "shape.py").write_text(SCRIPT)
    (folder / "other.py").write_text(SCRIPT)
    text = '[geometry]\ntype = "python"\nmaterial = "ASTM A36"\nfile = "shape.py"\n'
    with editing(folder / "a.toml", text) as client:
        assert client.ask("view", text=text)["script"] == {"name": "shape.py", "code": SCRIPT}
        client.ask("allow", text=text, script="other.py")
        assert "not allowed" in client.ask("pick", text=text)["error"]
        assert "not allowed" in client.ask("run", **client.file())["error"]
        assert not (folder / "ran.txt").exists()

        client.ask("allow", text=text, script="shape.py")
        assert client.ask("view", text=text)["drawing"]["extent"] == pytest.approx([10, 10, 10])
        assert (folder / "ran.txt").exists()
        assert client.ask("view", text=text.replace("shape", "other"))["script"]["name"] == "other.py"


def test_the_command_prints_its_address_and_listens_on_loopback_alone(folder):
    (folder / "beam.toml").write_text(BEAM)
    words = [sys.executable, "-m", "fea", "edit", str(folder / "beam.toml"), "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, cwd=ROOT) as process:
        try:
            address = urlsplit(process.stdout.readline().strip())
            assert re.fullmatch(r"/[\w-]{32}/", address.path)
            listening = [each.laddr for each in psutil.Process(process.pid).net_connections() if not each.raddr]
            assert listening == [("127.0.0.1", address.port)]
            for path, host, status in (
                (address.path, address.netloc, 200),
                ("/", address.netloc, 403),
                (address.path, "elsewhere.test", 403),
            ):
                connection = HTTPConnection(address.netloc)
                connection.request("GET", path, headers={"Host": host})
                assert connection.getresponse().status == status
                connection.close()
        finally:
            process.terminate()
    assert process.returncode == 0


def test_a_port_in_use_and_a_missing_file_are_named(folder):
    (folder / "beam.toml").write_text(BEAM)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        for arguments, cause in ((["beam.toml", "--port", port], f"port {port}"), (["none.step"], "no such file")):
            words = [sys.executable, "-m", "fea", "edit", "--no-browser", str(folder / arguments[0]), *arguments[1:]]
            done = subprocess.run(words, capture_output=True, text=True, cwd=ROOT, timeout=120)
            assert done.returncode == 2 and cause in done.stderr
