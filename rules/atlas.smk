# Tables, figures and the atlas.

SITES = each_island(rules.sites.output.sites, restrictions=study.site_scenarios)
FARMS = each_island(rules.farms.output.farms, restrictions=study.farm_scenarios)
DEMAND = each_island(
    rules.demand.output.result, restrictions=study.farm_scenarios, scenario=study.demand_scenarios
)
TABLES = {"areas": SITES, "farms": FARMS, "selection": FARMS, "demand": DEMAND}


rule table:
    """One table, gathered from every island and scenario."""
    input:
        parts=lambda w: TABLES[w.table],
    output:
        csv=f"{RESULTS}/tables/{{table,{one_of(TABLES)}}}.csv",
    log:
        f"{LOGS}/table/{{table}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("gather_table"),
    script:
        "../scripts/gather_table.py"


rule yield_table:
    """Each converter's yield at each cell."""
    input:
        parts=each_island(YIELDS),
    output:
        csv=f"{RESULTS}/tables/yields.csv",
    log:
        f"{LOGS}/table/yields.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("gather_yields"),
    script:
        "../scripts/gather_yields.py"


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
        mem_mb=1000,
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
        mem_mb=1000,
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
    log:
        f"{LOGS}/farm_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        stage=stage("draw_farms"),
        wecs=list(study.devices),
        method=study.method("farms"),
    script:
        "../scripts/draw_farms.py"


rule atlas:
    """The study on one page."""
    input:
        resource_maps=rules.resource_maps.output,
        free_area_maps=expand(rules.free_area_map.output.figure, restrictions=study.site_scenarios),
        farm_maps=expand(rules.farm_map.output.figure, restrictions=study.farm_scenarios),
        tables=[f"{RESULTS}/tables/{name}.csv" for name, parts in TABLES.items() if parts],
        yields=rules.yield_table.output if study.devices else [],
        results=[rules.classify.output.resource, *SITES, *FARMS, *DEMAND, *each_island(YIELDS)],
    output:
        atlas=f"{RESULTS}/atlas.html",
    log:
        f"{LOGS}/atlas.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("write_atlas"),
        years=study.years,
        limits=study.limits,
        scenarios=study.site_scenarios,
        converters={name: device.get("source", "") for name, device in study.devices.items()},
    script:
        "../scripts/write_atlas.py"
