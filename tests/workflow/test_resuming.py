"""A run that is killed in any stage resumes to the same results."""

import os
import subprocess

import made_up
from harness import assert_same_result, command, snakemake

# Kills the whole run, once for each of these files, as it is about to be put in place.
KILLER = """
import os, pathlib, signal, sys

def kill(event, arguments):
    if event == "os.rename":
        trigger = pathlib.Path(__file__).with_name(os.path.basename(arguments[1]) + ".kill")
        if trigger.exists():
            trigger.unlink()
            os.killpg(0, signal.SIGKILL)

sys.addaudithook(kill)
"""
STAGES = ["grid.nc", "sites.gpkg", "sums_2001.nc", "kpis.nc", "resource.nc", "pelamis_750.nc"]
STAGES += ["farms.gpkg", "island.gpkg", "atlas.html"]


def small_study(folder):
    folder.mkdir()
    study = made_up.coast(folder)
    study["waves"]["years"] = [2001, 2001]
    del (
        study["islands"]["Ilha do Sul"],
        study["restriction_scenarios"],
        study["demand"],
        study["restrictions"],
    )
    return study | {"wecs": ["pelamis_750"]}


def test_killed_in_every_stage(tmp_path):
    calm, killed = tmp_path / "calm", tmp_path / "killed"
    snakemake(calm, small_study(calm))
    study = small_study(killed)
    (tmp_path / "sitecustomize.py").write_text(KILLER)
    for name in STAGES:
        (tmp_path / f"{name}.kill").touch()
    env = os.environ | {"PYTHONPATH": str(tmp_path)}

    for count in range(1, len(STAGES) + 1):
        words = command(killed, study, *["--nolock"] * (count < len(STAGES)))  # saves unlocking
        done = subprocess.run(
            words, cwd=killed, env=env, capture_output=True, start_new_session=True
        )
        assert done.returncode == -9
        waiting = {path.stem for path in tmp_path.glob("*.kill")}
        assert len(waiting) == len(STAGES) - count
        assert not [
            p
            for name in waiting
            for p in killed.glob(f"results/**/{name}")
            if ".partial" not in str(p)
        ]
    snakemake(killed, study, "--unlock")
    snakemake(killed, study)

    def files(folder):
        return sorted(
            p.relative_to(folder) for p in folder.glob("results/**/*.*") if p.suffix != ".log"
        )

    assert files(killed) == files(calm)
    for path in files(calm):
        if path.suffix in (".nc", ".gpkg", ".csv", ".html"):
            assert_same_result(killed / path, calm / path)
