# These rules read the hindcast, which no other stage does.

from swellsite.study.settings.waves import BuoyPosition

BUOY_POSITIONS = [buoy.part(BuoyPosition).stated() for buoy in study.buoys.values()]
DEPTH_M = settings.bathymetry and settings.bathymetry.depth_m


rule cells:
    """Find the depth and the island of each cell, and the cells whose sea states sites may need."""
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        shelves=each_island(rules.shelf.output.shelf) if study.has_sites else [],
        bathymetry=rules.bathymetry.output.depths if settings.bathymetry and not DEPTH_M else [],
    output:
        cells=f"{RESULTS}/power/cells.nc",
        placed=touch(f"{RESULTS}/power/cells.placed"),  # no rule needs it, but it is a released target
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
        buoys=BUOY_POSITIONS,
        keep_all=study.stores_all_cells,
        blends=study.stores_neighbours,
        reaches_all=study.stations_stand_for_the_sea,
        method=study.method("sites.reach_steps"),
    script:
        "../scripts/power/cells.py"


rule power:
    """Read one year of the hindcast, and store its sums, daily maxima and the sites' sea states."""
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
        parts=lambda w: stated(study.waves.parts(int(w.year))),
        method=study.method("physics", "periods", "thresholds"),
    script:
        "../scripts/power/power.py"
