# Maps.


rule resource_maps:
    """Maps of the wave power and the potential."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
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
        stage=stage("draw_resource"),
    script:
        "../scripts/draw_resource.py"


rule free_area_map:
    """A map of the free area under one restriction scenario."""
    input:
        sites=each_island(rules.sites.output.sites),
        shelves=each_island(rules.shelf.output.shelf),
        geography=rules.geography.output.geography,
    output:
        **figures(figure="free_area_{restrictions}"),
    log:
        f"{LOGS}/free_area_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("draw_free_area"),
    script:
        "../scripts/draw_free_area.py"


rule farm_map:
    """Maps of the farms chosen under one restriction scenario."""
    input:
        farms=each_island(rules.farms.output.farms),
        geography=rules.geography.output.geography,
    output:
        **figures(
            figure="farms_{restrictions}",
            robustness="robustness_{restrictions}",
            converters="converters_{restrictions}",
        ),
    log:
        f"{LOGS}/farm_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("draw_farms"),
        wecs=list(study.devices),
        method=study.method("farms"),
    script:
        "../scripts/draw_farms.py"


rule indicator_maps:
    """Sheets of small maps: the indicators, the potentials, extremes and variability."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
    output:
        **figures(
            indicators="indicators",
            potentials="potentials",
            extremes="extremes",
            variability="variability",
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
        stage=stage("draw_indicators"),
    script:
        "../scripts/draw_indicators.py"


rule potential_map:
    """The potential, under the outlines of every scenario's free area."""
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
        stage=stage("draw_potential"),
    script:
        "../scripts/draw_potential.py"
