# Maps.


rule resource_maps:
    """Maps of the wave power and the potential."""
    input:
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
    output:
        power=f"{RESULTS}/figures/power.png",
        potential=f"{RESULTS}/figures/potential.png",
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
        figure=f"{RESULTS}/figures/free_area_{{restrictions}}.png",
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
        figure=f"{RESULTS}/figures/farms_{{restrictions}}.png",
        robustness=f"{RESULTS}/figures/robustness_{{restrictions}}.png",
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
        figures=expand(
            f"{RESULTS}/figures/{{sheet}}.png",
            sheet=["indicators", "potentials", "extremes", "variability"],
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
