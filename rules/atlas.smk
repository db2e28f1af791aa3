# These rules make the atlas, and the tables that gather the results of every island.

SITES = each_island(rules.sites.output.sites, restrictions=study.site_scenarios)
FARMS = each_island(rules.farms.output.farms, restrictions=study.farm_scenarios)
DEMAND = each_island(
    rules.demand.output.result, restrictions=study.farm_scenarios, scenario=study.demand_scenarios
)
TABLES = {"areas": SITES} | dict.fromkeys(["farms", "selection", "programme"], FARMS)
TABLES |= dict.fromkeys(["demand", "hourly", "shortlist", "supply_curve"], DEMAND)
TABLES |= dict.fromkeys(
    ["plan", "plan_summary", "losses", "plan_curve", "plan_sensitivity"], DEMAND
)


rule table:
    """Gather one table from every island and scenario into a CSV file."""
    input:
        parts=lambda w: TABLES[w.table],
    output:
        csv=table_file(f"{{table,{one_of(TABLES)}}}"),
    log:
        f"{LOGS}/table/{{table}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("atlas/table"),
    script:
        "../scripts/atlas/table.py"


BUFFERS = {name: study.buffers(name) for name in study.site_scenarios}
ATLAS_INPUTS = [
    *(rules.plan_figures.output if DEMAND else []),
    *expand(rules.plan_map.output, restrictions=study.farm_scenarios if DEMAND else []),
    *(rules.converter_figures.output if FARMS else []),
    *(rules.demand_figures.output if DEMAND else []),
    *expand(rules.demand_map.output, restrictions=study.farm_scenarios if DEMAND else []),
    *(rules.potential_map.output if SITES else []),
    *(rules.generator_figure.output if study.devices else []),
    *rules.resource_maps.output,
    *(rules.nearshore_map.output if study.is_by_site and study.transforms else []),
    *rules.indicator_maps.output,
    *rules.exploitability.output,
    *expand(rules.free_area_map.output, restrictions=study.site_scenarios),
    *expand(rules.farm_map.output + rules.converter_map.output, restrictions=study.farm_scenarios),
    *(f"{RESULTS}/tables/{name}.csv" for name, parts in TABLES.items() if parts),
    *(rules.yield_table.output if study.devices else []),
    *(rules.site_yield_table.output if study.devices and study.is_by_site else []),
    *(rules.wls.output if study.has_wls else []),
    *(rules.validation.output if study.buoys else []),
    *(each_island(rules.sea_state_figure.output) if study.has_series else []),
    *(each_island(rules.prediction_figure.output) if study.devices else []),
    *(rules.prediction_table.output if study.devices else []),
]
OVERVIEW = {
    "name": settings.name,
    "islands": list(study.islands),
    "years": study.years,
    "limits": study.limits,
    "scenarios": study.site_scenarios,
    "demand_scenarios": study.demand_scenarios,
    "buffers": BUFFERS,
    "converters": {name: d.source for name, d in study.devices.items()},
    "farms": settings.method.farms.with_defaults(),
    "cost": settings.method.cost.with_defaults(),
}


rule atlas_map:
    """Gather the data of the atlas's map. This needs no figure, so it can run beside them."""
    input:
        resource=rules.classify.output.resource,
        nearshore=NEARSHORE,
        cells=rules.cells.output.cells,
        geography=rules.geography.output.geography,
        shelves=each_island(rules.shelf.output.shelf) if SITES else [],
        layers=sorted(
            {f"{RESULTS}/restrictions/{n}.gpkg" for buffers in BUFFERS.values() for n in buffers}
        ),
        sites=SITES,
        farms=FARMS,
        demand=DEMAND,
        depths=[rules.bathymetry.output.depths] * bool(SITES),
        places=[rules.places.output.places] * bool(DEMAND),
        yields=each_island(YIELDS),
        scatter=each_island(SCATTER) if study.has_series else [],
    output:
        map_file=f"{RESULTS}/figures/atlas/map.jsonl",
    log:
        f"{LOGS}/atlas_map.log",
    priority: 2
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(900, 0.2),
        runtime=minutes,
    params:
        stage=stage("atlas/atlas_map"),
        study=OVERVIEW,
    script:
        "../scripts/atlas/atlas_map.py"


rule atlas:
    """Write the atlas, which shows the study on one HTML page, and a summary as text."""
    input:
        figures=[path for path in ATLAS_INPUTS if path.endswith(".png")],
        pictures=[path for path in ATLAS_INPUTS if path.endswith(".webp")],
        tables=[path for path in ATLAS_INPUTS if path.endswith(".csv")],
        resource=rules.classify.output.resource,
        places=[rules.places.output.places] * bool(DEMAND),
        map_file=rules.atlas_map.output.map_file,
        by_cell=each_island(rules.scatter.output.scatter) if study.is_by_site else [],
        for_papers=[path for path in ATLAS_INPUTS if path.endswith(".pdf")],
        networks=each_island(rules.farm_output.output, restrictions=study.farm_scenarios),
    output:
        atlas=report(f"{RESULTS}/atlas.html", category="Atlas"),
        summary=f"{RESULTS}/summary.txt",
    log:
        f"{LOGS}/atlas.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(900, 0.2),
        runtime=minutes,
    params:
        stage=stage("atlas/atlas"),
        study=OVERVIEW,
    script:
        "../scripts/atlas/atlas.py"
