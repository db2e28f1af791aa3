# Fetching or generating the waves, and finding their grid.


rule synthesise_waves:
    """One year of the demo's synthetic waves."""
    input:
        chart=portable(shipped.CANARY / "bathymetry.nc"),
    output:
        waves=f"{study.waves.demo_folder}/{{year}}.nc",
    log:
        f"{LOGS}/synthesise_waves/{{year}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("synthesise_waves"),
    script:
        "../scripts/synthesise_waves.py"


rule grid:
    """The cells of the wave record. It depends on their fingerprint, so more years do not rerun it."""
    output:
        grid=f"{RESULTS}/power/grid.nc",
    log:
        f"{LOGS}/grid.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("find_grid"),
        fingerprint=study.waves.survey.grid,
    script:
        "../scripts/find_grid.py"
