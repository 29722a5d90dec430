"""Prints the requirements of pyproject.toml, each at its lower bound: those of the build, or else those of a run."""

import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
project = settings["project"]
run = project["dependencies"] + project["optional-dependencies"]["cluster"]
for requirement in settings["build-system"]["requires"] if sys.argv[1:] == ["build"] else run:
    if ">=" not in requirement.partition(";")[0]:
        sys.exit(f"{requirement} has no lower bound: give it one, with >=")
    print(requirement.replace(">=", "==", 1))
