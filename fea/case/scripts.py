"""What to tell the user before a case runs code of its own."""

from fea.case.model import Case
from fea.case.shapes import PythonGeometry
from fea.cautions import wordings


def script_notice(case: Case) -> str | None:
    """In the case's language. None if the case runs no code."""
    if not isinstance(case.geometry, PythonGeometry):
        return None
    # A line break in the file's name could scroll the notice out of sight.
    path = "".join(letter if letter.isprintable() else "?" for letter in str(case.geometry.file))
    return wordings()["runs_script"][case.language].format(path=path)
