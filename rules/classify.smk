# These rules compute the classes and the potential over all cells, and map the wave resource.


rule classify:
    """Gather every indicator, add the classes and the potential, and lay them on the hindcast's grid."""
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
        stage=stage("classify/classify"),
        method=study.method("classes", "weights", "record", "extremes", "robustness"),
    script:
        "../scripts/classify/classify.py"


rule resource_maps:
    """Draw maps of the wave power and the potential."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
        cells=rules.cells.output.cells,
        sites=each_island(rules.sites.output.sites, restrictions=study.site_scenarios[:1]),
        nearshore=lambda w: NEARSHORE,
    output:
        **figures(power="power", potential="potential"),
    log:
        f"{LOGS}/resource_maps.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("classify/resource_maps"),
        method=study.method("classes.sweetspot_share"),
    script:
        "../scripts/classify/resource_maps.py"


rule indicator_maps:
    """Draw sheets of small maps of the indicators, potentials, extremes, variability and seasons."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
    output:
        **figures(
            indicators="indicators",
            potentials="potentials",
            extremes="extremes",
            variability="variability",
            by_season="seasons",
        ),
    log:
        f"{LOGS}/indicator_maps.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("classify/indicator_maps"),
    script:
        "../scripts/classify/indicator_maps.py"


rule potential_map:
    """Draw a map of the potential, under the outlines of every scenario's free area."""
    input:
        resource=rules.classify.output.resource,
        sites=each_island(rules.sites.output.sites, restrictions=study.site_scenarios),
        geography=rules.geography.output.geography,
    output:
        **figures(figure="potential_free_areas"),
    log:
        f"{LOGS}/potential_map.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("classify/potential_map"),
    script:
        "../scripts/classify/potential_map.py"


rule exploitability:
    """Tabulate the resource classes, and draw them with the wave exploitability index."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
    output:
        **figures(figure="exploitability"),
        csv=table_file("exploitability"),
    log:
        f"{LOGS}/exploitability.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("classify/exploitability"),
    script:
        "../scripts/classify/exploitability.py"
