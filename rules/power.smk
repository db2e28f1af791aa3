# Reading the hindcast, which no other stage does.

DEPTH_M = config.get("bathymetry", {}).get("depth_m")


rule cells:
    """The depth and the island of each cell, and the cells whose sea states sites may need."""
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        shelves=each_island(rules.shelf.output.shelf) if study.has_sites else [],
        chart=rules.bathymetry.output.chart if "bathymetry" in config and not DEPTH_M else [],
    output:
        cells=f"{RESULTS}/power/cells.nc",
    log:
        f"{LOGS}/cells.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 12),
        runtime=minutes,
    params:
        stage=stage("power/cells"),
        depth_m=DEPTH_M,
        buoys=[{key: buoy[key] for key in ("name", "lon", "lat")} for buoy in study.buoys.values()],
        keep_all=study.keeps_all_cells,
        method=study.method("sites.reach_steps"),
    script:
        "../scripts/power/cells.py"


rule power:
    """One year's sums, daily maxima and kept sea states."""
    input:
        waves=lambda w: receipts(w.year) or study.waves.paths(int(w.year)),
        grid=rules.grid.output.grid,
        cells=rules.cells.output.cells,
    output:
        sums=f"{RESULTS}/power/sums_{{year}}.nc",
        states=f"{RESULTS}/power/states_{{year}}.nc",
    log:
        f"{LOGS}/power/{{year}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w, attempt: attempt * int(min(1500, 700 + 2 * year_mb(w.year))),
        runtime=lambda w, attempt: attempt * int(10 + year_mb(w.year) / 100),
    params:
        stage=stage("power/power"),
        parts=lambda w: study.waves.parts(int(w.year)),
        method=study.method("physics", "periods", "thresholds"),
    script:
        "../scripts/power/power.py"
