"""`swellsite check`."""

from swellsite.cli import main


def test_check_describes_every_input_and_every_fault(data, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "towns.csv").write_text("name,lon,lat,population\na,-7,36.5,many\n")
    profile = data / "canary/el_hierro_ree_10min_2016_2018.csv.gz"
    (tmp_path / "reserve.shp").write_text("not a shapefile")
    (tmp_path / "study.yaml").write_text(
        f"name: mine\nwaves: {{source: files, paths: ['{data}/points/SIMAR_short_sample.txt']}}\n"
        "wecs: [pelamis_750]\nrestrictions: {a: {path: reserve.shp}}\n"
        f"demand: {{communities: towns.csv, profile: '{profile}'}}\n"
    )
    assert main(["check", "study.yaml"]) == 1
    said = capsys.readouterr().out
    for line in (
        "1958-01-04 00:00 to 1958-01-12 23:00 UTC (standard calendar), every 1 h",
        "coverage 100.0% at 1 wet cell(s)",
        "te from Tp × 0.9",
        "note: under a year",
        "Hs 0.5 to 8 m in 16 bins, Te 5 to 13 s in 17 bins",
        "FAULT: reserve.shp: cannot be read as a vector layer",
        "FAULT: towns.csv, line 2: population is 'many'",
        "2016-01-01 00:00 to 2018-12-31",
        "2 input(s) must be fixed",
    ):
        assert line in said
    assert not (tmp_path / "results").exists()
    assert main(["check"]) == 0


def test_check_refuses_a_key_that_stands_twice(tmp_path, capsys):
    (tmp_path / "study.yaml").write_text("name: a\nwaves: {source: demo}\nname: b\n")
    assert main(["check", str(tmp_path / "study.yaml")]) == 1
    assert "study.yaml, line 3: not valid YAML: name stands twice" in capsys.readouterr().err
