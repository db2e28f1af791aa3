# These rules compute indicators, extremes and weather windows from the yearly sums.

KPI_METHOD = ["record", "extremes", "windows", "thresholds", "indicators"]


rule kpis:
    """Compute the wave indicators of an island's cells."""
    input:
        sums=expand(rules.power.output.sums, year=study.years),
        cells=rules.cells.output.cells,
    output:
        kpis=f"{ISLAND}/kpis.nc",
    log:
        f"{LOGS}/kpis/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1400),
        runtime=minutes,
    params:
        stage=stage("kpis/kpis"),
        method=study.method(*KPI_METHOD),
    script:
        "../scripts/kpis/kpis.py"


use rule kpis as open_sea_kpis with:
    output:
        kpis=f"{RESULTS}/open_sea/kpis.nc",
    log:
        f"{LOGS}/open_sea_kpis.log",
    priority: 1  # This job takes the longest, so it starts first.
