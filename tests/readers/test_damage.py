"""Whatever ordinary harm a file has come to, it gives a result or an `InputError`.

`make damage` tries many more. A failure names its seed, which `DAMAGE_SEEDS=n:n+1` repeats.
"""

import logging
import os
import random
import re
from pathlib import Path

import pytest

from files import HOURS, grid, rows, save
from readers.opening import open_waves
from swellsite.core.errors import InputError
from swellsite.demand.places import read_place_table
from swellsite.readers.matrices import read_matrix
from swellsite.readers.options import MatrixOptions, PlacesFile, ProfileFile, WaveOptions
from swellsite.readers.profiles import read_profile
from swellsite.study.documents import read_yaml
from swellsite.study.study import Study

SEEDS = range(*map(int, os.environ.get("DAMAGE_SEEDS", "0:25").split(":")))
FEW = HOURS[:6]
STUDY = """name: coast
waves: {source: files, paths: [grid.nc], bbox: [-11, 40, -9, 41], years: [2021, 2021]}
islands:
  north: {bbox: [-10.4, 40.0, -9.8, 40.6], demand_gwh: 12.5}
bathymetry:
  path: [grid.nc]
  positive: up
wecs: [pelamis_750]
demand:
  profile: {path: grid.nc, time_zone: Europe/Lisbon}
method:
  sites: {size_km: 2}
  cost: {discount_rate: 0.08}
"""
SCRAPS = [
    *("", " ", "-", "NaN", "inf", "1e999", "-0", "1,5", "1.2.3", "N/A", "#REF!", "12 %", '"', "'"),
    *("(", "]", "{", ":", "#", "*", "&a", "*a", "!", "~", "\t", "\0", "é", "²", "٣", "0" * 30),
    *("99999999999999", "2021-02-30", "25:61", "0001-01-01", "true", "[]", "{}", "UTC+99", "total"),
]


def town(path):
    return read_place_table("communities", PlacesFile(path=str(path)), 4000)


def load(path):
    return read_profile(ProfileFile(path=str(path)))


def sea(path):
    return open_waves(path, WaveOptions())


def matrix(path):
    return read_matrix(str(path), MatrixOptions(period="te"), 100)


def study(path):
    own = Study(read_yaml(path), str(path))
    return own.config, own.limits


SAMPLES = {
    "towns": (town, "name,lon,lat,population\nAlto,-9.85,40.2,1000\nBaixo,-9.8,40.4,500\n"),
    "angles": (town, "name;lon;lat;Demand (MWh)\nA;9°51'W;40°12'N;1,5\nB;9°48'W;40°24'N;2,5\n"),
    "load": (load, rows("Time (CET/CEST),Demand (kW),wind", "{},5000,12", FEW)),
    "intervals": (load, rows("MTU,Load [MW]", "{0:%d.%m.%Y %H:%M} - {0:%d.%m.%Y %H}:59,5", FEW)),
    "periods": (load, "date,period,load\n" + "".join(f"2021-07-15,{n},5\n" for n in range(1, 9))),
    "headless": (load, rows("", "{:%d-%b-%Y %H:%M} EDT,LOAD,5", FEW)),
    "buoy": (
        sea,
        rows("#YY MM DD hh WVHT DPD MWD\n#yr mo dy hr m sec deg", "{:%Y %m %d %H} 2.1 9 270", FEW),
    ),
    "stations": (
        sea,
        rows(
            "time,station,lon,lat,depth,hs,tp", "{0},A,-10,53,90,2,9\n{0},B,-7,51,50,1,8", FEW[:3]
        ),
    ),
    "flagged": (
        sea,
        rows("Latitude: 50.2\nDate/Time\tFlag\tHs (m)\tTz\tTp\tDirp", "{}\t0\t2\t6\t9\t270", FEW),
    ),
    "matrix": (matrix, "Hs/Te,5,7,9\n1,10,20,30\n2,50,100,70\n3,60,100,90\n"),
    "listed": (matrix, "hs,te,dir,power\n1,5,0,9\n1,7,0,20\n2,5,0,50\n2,7,0,100\n"),
    "library": (matrix, "Name,Power\nBuoy,[0;5;7;9][1;2;10;14][2;8;40;100]\n"),
    "study": (study, STUDY),
}


def damaged(text, chance):
    """One to three slips, as a person, a spreadsheet or a broken transfer makes them."""
    for _ in range(chance.randint(1, 3)):
        lines, pieces = text.split("\n"), re.split(r"([,;\t\n]|: | +)", text)
        line, at, cut = (chance.randrange(len(own) or 1) for own in (lines, pieces, text))
        separator = chance.choice(",;\t ")
        shuffled = chance.sample(lines, len(lines))
        text = chance.choice(
            [
                *["".join([*pieces[:at], chance.choice(SCRAPS), *pieces[at + 1 :]])] * 5,
                "".join([*pieces[:at], chance.choice(pieces), *pieces[at + 1 :]]),
                text[:cut] + chance.choice(SCRAPS) + text[cut:],
                text[:cut] + text[cut + 1 :],
                text[:cut],
                "\n".join(lines[:line] + lines[line + 1 :]),
                "\n".join(lines[: line + 1] + lines[line:]),
                "\n".join([*lines[:line], " " + lines[line] + separator, *lines[line + 1 :]]),
                "\n".join(shuffled),
                "\n".join(own.rpartition(separator)[0] or own for own in lines),
                re.sub("[,;\t]", separator, text),
                re.sub(r"(?m)(?<=[,;\t ])[\d.]+$", chance.choice(SCRAPS[:12]), text),
                text.replace(".", ","),
                text.upper(),
                text + text,
            ]
        )
    return text.encode(chance.choice(["utf-8"] * 6 + ["utf-16", "cp1252"]), "replace")


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_a_result_or_a_refusal_that_names_the_file(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(logging.root, "handlers", [logging.NullHandler()])
    (read, text), path, failures = SAMPLES[name], Path("input.txt"), {}
    save(Path("grid.nc"), grid())
    assert read(save(path, text)) is not None
    for seed in SEEDS:
        save(path, content := damaged(text, random.Random(f"{name} {seed}")))
        try:
            read(path)
        except InputError as error:
            if not re.match(r"(input\.txt|grid\.nc|waves\.years)\b[^\n]*$", str(error)):
                failures.setdefault(str(error)[:20], (seed, content, str(error)))
        except Exception as error:
            failures.setdefault(repr(error)[:40], (seed, content, repr(error)))
    assert not failures, "\n".join(map(str, failures.values()))


def test_headings_that_run_together_are_refused(tmp_path):
    path = save(tmp_path / "load.csv", "Time (UTC)[]Demand (kW)wind\n2021-07-15 00:00,5000,12\n")
    with pytest.raises(InputError, match="headings"):
        SAMPLES["load"][0](path)
