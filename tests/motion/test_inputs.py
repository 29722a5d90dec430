"""Tables as people save them, and loads in time that must be refused."""

import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from fea.case import data_table
from fea.errors import InputError
from tests.motion.theory import force

KEG = Path(__file__).parents[2] / "cases" / "keg_shaker_history.txt"
NODES, CLAMP = {"A": [0, 0, 0], "B": [100, 0, 0]}, [{"type": "fixed", "on": "A"}]


@pytest.fixture
def loaded(frame_case):
    return lambda *loads, supports=CLAMP, **tables: frame_case(NODES, ["AB"], supports, loads, **tables)


@pytest.fixture
def table(tmp_path, loaded):
    """The times, and the force along z at each."""

    def read(content, size="-1", name="cycle.csv", **keys):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        history = {key: each for key, each in ({"file": name, "time": "t", "factor": "Fz"} | keys).items() if each}
        load = loaded(force("B", "0", "0", size, history=history)).loads[0]
        return load.history.times.tolist(), (load.history.factors * load.force[2]).round(6).tolist()

    return read


@pytest.mark.parametrize(
    "content",
    [
        "t [ms],Fz [kN]\n0,0\n1.5,1.25\n3,-2\n",
        "\ufefft (ms);Fz (kN)\r\n\r\n0;0\r\n1,5;1,25\r\n;\r\n3;-2\r\n",
        "sep=;\nTest 4, by Núñez\nn;t;Fz\n-;ms;N\n1;0;0\n2;1,5;1.250,0\n3;3;−2.000\n".replace("−", "-").encode(
            "cp1252"
        ),
        "t\tnote\tFz\n[s]\t\t[N]\n0\tstart\t0\n1,5E-3\t\t1250\n0,003\tend\t−2000".encode("utf-16"),
        '"t [ms]","Fz [N]"\n"0","0"\n"1,5","1250"\n"3","-2000"\n',
        '"t [ms]","Fz [N]",\n0,0,\n1.5,"1,250.0",\n3,"-2,000",\n',
        "# t [ms]   Fz [kN]\n  0    0\n  1.5  1.25\n  3   -2\n",
        "T [ms], FZ [kN]\r0, 0\r1.5, 1.25\r3, -2",
    ],
)
def test_tables_as_people_save_them(table, content):
    assert table(content) == ([0, 0.0015, 0.003], [0, -1250, 2000])


def test_units_that_end_a_heading_and_a_preamble_of_numbers(table):
    read = [0, 0.0015, 0.003], [0, -1250, 2000]
    assert table("t_ms,F/kN\n0,0\n1.5,1.25\n3,-2\n", "-1 N", time="t_ms", factor="F/kN") == read
    assert table("Rate,200\nt (ms),F (kN)\n0,0\n1.5,1.25\n3,-2\n", name="log.csv", time=1, factor=2) == read
    with pytest.raises(InputError, match=r'line 3: column 1 has "12:30:01"'):
        table("t,F\n12:30:00,0\n12:30:01,1\n", name="clock.csv", time=1, factor=2)


def test_a_workbook(table, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Run 1")
    for row in (
        ["A test"],
        [],
        [None, "t", "Fz"],
        [None, "s", "kN"],
        [None, 0, 0],
        [],
        [None, datetime.time(0, 1, 30), "1,5"],
    ):
        sheet.append(row)
    book.save(tmp_path / "cycle.xlsx")
    assert table(None, name="cycle.xlsx") == ([0, 90], [0, -1500])
    book.copy_worksheet(sheet)
    book.save(tmp_path / "two.xlsx")
    with pytest.raises(InputError, match="could each be meant"):
        table(None, name="two.xlsx")
    assert table(None, name="two.xlsx", sheet="Run 1")[0] == [0, 90]


def test_factors_numbers_and_steps(table):
    assert table("0,0\n2,0.5\n", "200 N", time=1, factor=2) == ([0, 2], [0, 100])
    assert table("Fz [%]\n0\n50\n100\n", "200 N", time=None, step="2 s", start="1 s") == ([1, 2, 4], [50, 100, 200])
    assert table("t,Fz [kN]\n0,0\n1,2\n", "-1 N")[1] == [0, -2000]
    assert table("t;Fz\n0;0\n1;1,250\n", "1 N", decimal=",")[1] == [0, 1.25]


def test_the_keg_shakers_table(table):
    """Its data sheet gives steps of 1 / 510 s, and the least force at row 144."""
    times, forces = table(KEG.read_bytes(), "1", time="Hora", factor="Fx(1)")
    assert times == pytest.approx(np.arange(511) / 510)
    assert (np.argmin(forces) % 360, round(min(forces), 1)) == (144, -1001.5)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("t,Fz\n0,0\n\n2,1\n1,0\n", "line 5: the time runs backwards"),
        ("t,Fz\n0,0\n0,1\n0,2\n1,0\n", "line 4: the time 0 comes three times"),
        ("t;Fz\n0;0\n1;1,250\n", "line 3: the mark in 1,250 could part decimals or thousands"),
        ("t;Fz\n0;0\n1;950\n2;2.400\n", "line 4: the mark in 2.400 could part decimals or thousands"),
        ("t,Fz\n0,0\n0,5,1,25\n", "line 3: it has 4 cells"),
        ("t;Fz\n0,5;0\n1;1.25\n", "line 3: 1.25 does not have"),
        ("t,Fz\n0,0\n1,\n2,0\n", 'line 3: column "Fz" is empty'),
        ("t,Fz\n0,0\n1,#N/A\n", "line 3: .* is not a number"),
        ("t,Fz\n0,0\n1,1\nmax,1\n", "line 4: .* is not a number"),
        ("t,Fz,Fz\n0,0,0\n1,1,2\n", "columns 2 and 3 are both"),
        ("t,Fzz\n0,0\n1,1\n", 'did you mean "Fzz"'),
        ("t,Fz [kilos]\n0,0\n1,1\n", "which is unknown"),
        ("t [deg],Fz\n0,0\n1,1\n", "is an angle"),
        ("t,Fz [N]\n0,0\n1,1\n", "it is the load itself"),
        ("t,Fz\n" + "".join(f"{0.0004 * row:.3f},{row}\n" for row in range(40)), "jumps or coarse rounding"),
        ("t,Fz\n", "0 rows"),
        (b"PK\x03\x04\0\0", "not text"),
    ],
)
def test_what_is_unclear_is_refused(table, content, words):
    with pytest.raises(InputError, match=words):
        table(content, "200 N")


def test_a_column_must_be_of_the_loads_kind_and_not_too_long(table, monkeypatch):
    with pytest.raises(InputError, match='which is a mass: for a weight, add unit = "kgf"'):
        table("t,Fz [kg]\n0,0\n1,1\n")
    monkeypatch.setattr(data_table, "MOST_ROWS", 2)
    with pytest.raises(InputError, match="it has 3 rows"):
        table("t,Fz [N]\n0,0\n1,1\n2,0\n")


def test_a_repeat_that_jumps_is_doubted(loaded):
    history = {"file": str(KEG), "time": "Hora", "factor": "Fx(1)"}
    for keys, jumps in (({}, True), ({"end": "0.706 s"}, False)):
        case = loaded(force("B", "1", "0", "0", history=history | keys, repeat=True))
        assert any("jumps at each repeat" in each for each in case.warnings) == jumps


SHAKE = force("B", 0, 0, 1, frequency="5 Hz")


@pytest.mark.parametrize(
    ("load", "tables", "words"),
    [
        (force("B", 0, 0, 1, history=[[0, 0], ["2 s", 1], ["1 s", 0]]), {}, r"history\[3\]: the time runs backwards"),
        (force("B", 0, 0, 1, history=[[0, 0], [2, 1]]), {}, "a time needs a unit"),
        (SHAKE | {"history": [[0, 0], ["1 s", 1]]}, {}, "not both"),
        (SHAKE | {"repeat": True}, {}, "it goes with history"),
        ({"type": "mass", "on": "B", "mass": "1 kg", "frequency": "1 Hz"}, {}, "a mass cannot vary"),
        (
            {"type": "mass", "on": "B", "mass": "1 kg", "at": [0, 0, 0], "inertia": ["1 kg*m^2", 0, 0]},
            {},
            "no body has",
        ),
        (SHAKE, {"analysis": {"damping": 2}}, "200 %"),
        (SHAKE, {"analysis": {"criterion": "collapse"}}, "need a linear model"),
        (SHAKE, {"analysis": {"second_order": True}}, "need a linear model"),
        (SHAKE, {"fatigue": {"life": "1 h"}}, "give a weld_class"),
        (SHAKE, {"fatigue": {"endurance_limit": "100 MPa"}}, "needs the ultimate_strength"),
        (force("B", 0, 0, 1), {"fatigue": {"weld_class": 80}}, "no load varies in time"),
    ],
)
def test_bad_loads_are_refused(loaded, load, tables, words):
    with pytest.raises(InputError, match=words):
        loaded(load, **tables)
