"""A solid cantilever that a pulse of pressure strikes, by us and by CalculiX on a mesh of bricks of its own."""

import re
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np

from fea.arrays import Floats
from fea.peers import calculix

SIZE, CELLS = np.array([200.0, 20.0, 10.0]), np.array([40, 4, 2])
MODULUS, PRESSURE, GAUGE, END, STEP = 200_000.0, 0.2, 60.0, 0.008, 1e-5
ANGLES = np.linspace(0, np.pi, 21)
PULSE = [*zip((ANGLES * 6e-4 / np.pi).round(9).tolist(), np.sin(ANGLES).round(9).tolist(), strict=True), (END, 0.0)]
CASE = f"""
support = [{{ type = "fixed", on = "bar_left" }}]
probe = [{{ name = "gauge", at = [{GAUGE}, 10, 10] }}]
analysis = {{ damping = "2 %", buckling = 0 }}

[materials.steel]
youngs_modulus = "{MODULUS} MPa"
poisson_ratio = 0.3
density = "7850 kg/m^3"
yield_strength = "250 MPa"

[geometry]
type = "parts"
material = "steel"
parts = [{{ name = "bar", shape = "box", from = [0, 0, 0], to = {SIZE.tolist()} }}]

[[load]]
type = "pressure"
on = "bar_top"
pressure = "{PRESSURE} MPa"
history = {[[f"{time} s", factor] for time, factor in PULSE]}
"""
_CORNERS = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [0, 0, 2], [2, 0, 2], [2, 2, 2], [0, 2, 2]])
_EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
_BRICK = np.vstack([_CORNERS, _CORNERS[_EDGES, :].sum(axis=1) // 2])


def by_calculix() -> tuple[Floats, Floats, Floats]:
    """The times, the tip's deflection, and the stress at the gauge: the strain along the surface, times E."""
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / f"{calculix.JOB}.inp").write_text("\n".join(_deck()) + "\n", "ascii")
        calculix.run(Path(name))
        text = (Path(name) / f"{calculix.JOB}.dat").read_text("ascii")
    steps = re.findall(r"displacements .* time\s+(\S+)\s+((?:\d+(?: +\S+){3}\s+){3})", text + "\n")
    moved = np.array([rows.split() for _, rows in steps], dtype=float).reshape(-1, 3, 4)
    strain = (moved[:, 1, 1] - moved[:, 0, 1]) / (SIZE[0] / CELLS[0])
    return np.array([time for time, _ in steps], dtype=float), moved[:, 2, 3], MODULUS * strain


def _deck() -> Iterator[str]:
    def number(place: tuple[int, ...]) -> int:
        return 1 + int(np.ravel_multi_index(place, 2 * CELLS + 1))

    cells = {cell: [tuple(each) for each in 2 * np.array(cell) + _BRICK] for cell in product(*map(range, CELLS))}
    nodes, gauge = sorted({node for its in cells.values() for node in its}), round(2 * CELLS[0] * GAUGE / SIZE[0])
    yield from ("*NODE", *(f"{number(node)}, " + ", ".join(map(str, node * SIZE / CELLS / 2)) for node in nodes))
    yield "*ELEMENT, TYPE=C3D20R, ELSET=BAR"
    for element, own in enumerate(cells.values(), start=1):
        yield from (
            ", ".join(map(str, [element, *map(number, own[:15])])) + ",",
            ", ".join(str(number(n)) for n in own[15:]),
        )
    read = [(gauge - 1, CELLS[1], 2 * CELLS[2]), (gauge + 1, CELLS[1], 2 * CELLS[2]), (2 * CELLS[0], *CELLS[1:])]
    yield from ("*NSET, NSET=READ", *(str(number(node)) for node in read))
    yield from ("*BOUNDARY", *(f"{number(node)}, 1, 3" for node in nodes if node[0] == 0))
    yield from ("*MATERIAL, NAME=STEEL", "*ELASTIC", f"{MODULUS}, 0.3", "*DENSITY", "7.85e-9")
    yield from ("*SOLID SECTION, ELSET=BAR, MATERIAL=STEEL", "*AMPLITUDE, NAME=PULSE", *(f"{t}, {f}" for t, f in PULSE))
    yield from ("*STEP", "*FREQUENCY, STORAGE=YES", "30", "*END STEP")
    yield from ("*STEP, INC=10000", "*MODAL DYNAMIC", f"{STEP}, {END}", "*MODAL DAMPING", "1, 30, 0.02")
    yield "*DLOAD, AMPLITUDE=PULSE"
    yield from (f"{element}, P2, {PRESSURE}" for element, cell in enumerate(cells, start=1) if cell[2] == CELLS[2] - 1)
    yield from ("*NODE PRINT, NSET=READ", "U", "*END STEP")
