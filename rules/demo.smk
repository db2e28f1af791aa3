# The demo's synthetic waves.


rule synthesise_waves:
    """One year of the demo's synthetic waves."""
    input:
        bathymetry=portable(locations.CANARY / "bathymetry.nc"),
    output:
        waves=f"{study.waves.folder}/{{year}}.nc",
    log:
        f"{LOGS}/synthesise_waves/{{year}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("demo/synthesise_waves"),
    script:
        "../scripts/demo/synthesise_waves.py"
