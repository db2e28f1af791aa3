# Classes and the potential, normalised over all cells.


rule classify:
    """Every indicator, class and the potential, on the hindcast's grid."""
    input:
        parts=each_island(rules.kpis.output.kpis) + [rules.open_sea_kpis.output.kpis],
        grid=rules.grid.output.grid,
    output:
        resource=f"{RESULTS}/resource.nc",
    log:
        f"{LOGS}/classify.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 3),
        runtime=minutes,
    params:
        stage=stage("classify_cells"),
        method=study.method("classes", "weights", "record", "extremes", "robustness"),
    script:
        "../scripts/classify_cells.py"
