"""What the first run compiles in a second process is what it goes on to need."""

import subprocess
import sys

import pytest

SCRIPT = """
import fea
from numba.core.dispatcher import Dispatcher
from fea.assess.solid import ligament_stress, rehearsal, zones
from fea.fem import fitting
from fea.mesh import locate
from fea.solid import kernels

def signatures():
    found = [each for module in (fitting, locate, kernels, ligament_stress, zones) for each in vars(module).values()]
    return {each: len(each.signatures) for each in found if isinstance(each, Dispatcher) and each.stats.cache_path}

rehearsal.rehearse()
before = {kernel: count for kernel, count in signatures().items() if count}
fea.run(fea.load_case("shaft.toml"))
print(len(before), [kernel for kernel in before if signatures()[kernel] != before[kernel]])
"""
SHAFT = """
geometry = { type = "shaft", material = "ASTM A36", segments = [{ diameter = 30, length = 60 }] }
support = [{ type = "fixed", on = "start" }]
load = [{ type = "force", on = "end", force = [0, 0, "-4 kN"] }]
"""


@pytest.mark.slow
def test_a_run_needs_no_other_types_of_those_kernels(tmp_path):
    (tmp_path / "shaft.toml").write_text(SHAFT)
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "7 []\n", done.stderr
