"""Saving loses nothing: not a byte of the file, nor a change that another program has made."""

import codecs
import os
import shutil

import pytest

from fea.editor.document import ABSENT, ChangedElsewhere, Document
from fea.errors import InputError
from tests.editor.client import BEAM, ROOT, editing

CASES = sorted(path.name for path in (ROOT / "cases").glob("*.toml"))


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return shutil.copytree(ROOT / "cases", tmp_path_factory.mktemp("copy") / "cases")


@pytest.mark.parametrize("name", CASES)
def test_opening_and_saving_a_case_changes_no_byte(cases, name):
    with editing(cases / name) as client:
        opened = client.file()
        assert client.ask("save", **opened) == {"version": opened["version"]}
        assert (cases / name).read_bytes() == (ROOT / "cases" / name).read_bytes()
        longer = client.ask("save", text=opened["text"] + "#", version=opened["version"])
        client.ask("save", text=opened["text"], **longer)
    assert (cases / name).read_bytes() == (ROOT / "cases" / name).read_bytes()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
    ],
)
def test_a_file_keeps_its_encoding_and_its_line_ends(tmp_path, mark, encoding, ending):
    (path := tmp_path / "a.toml").write_bytes(mark + f"# año{ending}format = 1{ending}".encode(encoding))
    document = Document.opened(path)
    text, version = document.read()
    assert text == "# año\nformat = 1\n"
    document.save(text + "# más\n", version)
    assert path.read_bytes() == mark + f"# año{ending}format = 1{ending}# más{ending}".encode(encoding)


def test_a_letter_that_the_encoding_lacks_is_not_lost(tmp_path):
    (path := tmp_path / "a.toml").write_bytes("# año\n".encode("cp1252"))
    document = Document.opened(path)
    document.save("# año σ\n", document.version())
    assert path.read_text(encoding="utf-8") == "# año σ\n"


def test_a_change_made_elsewhere_is_never_overwritten(tmp_path):
    with editing(path := tmp_path / "a.toml", BEAM) as client:
        opened, times = client.file(), path.stat()
        path.write_text(theirs := BEAM.replace("-100", "-200"))
        os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))  # its size and its time tell nothing
        assert client.ask("save", text=BEAM + "# mine", version=opened["version"])["conflict"]
        assert client.ask("run", **opened)["conflict"]
        assert path.read_text() == theirs == client.file()["text"]


def test_nor_is_one_made_while_it_writes_or_a_file_that_has_appeared(tmp_path, monkeypatch):
    document = Document(path := tmp_path / "a.toml", "# new")
    assert document.read() == ("# new", ABSENT)
    monkeypatch.setattr(os, "fsync", lambda file: path.write_text("# theirs"))
    with pytest.raises(ChangedElsewhere):
        document.save("# mine", ABSENT)
    assert path.read_text() == "# theirs" and list(tmp_path.iterdir()) == [path]


def test_a_full_disk_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def full(file):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.toml").write_text(BEAM)
    document = Document.opened(path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        document.save("# mine", document.version())
    assert path.read_text() == BEAM and list(tmp_path.iterdir()) == [path]


def test_a_file_keeps_its_permissions(tmp_path):
    (path := tmp_path / "a.toml").write_text(BEAM)
    path.chmod(0o640)
    document = Document.opened(path)
    document.save("# mine", document.version())
    assert path.stat().st_mode & 0o777 == 0o640
