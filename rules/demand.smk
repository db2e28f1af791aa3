# The demand scenarios.


rule places:
    """Towns, substations and plants, each given to its island."""
    input:
        geography=rules.geography.output.geography,
        files=files_of(*study.places.values()),
    output:
        places=f"{RESULTS}/places.gpkg",
    log:
        f"{LOGS}/places.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("assign_places"),
        paths=study.places,
        method=study.method("demand.kwh_per_person"),
    script:
        "../scripts/assign_places.py"


rule demand:
    """EDRI, costs, the farms needed, and the annual and hourly balance in one scenario."""
    input:
        farms=rules.farms.output.farms,
        network=rules.farm_output.output.network,
        places=rules.places.output.places,
        profile=lambda w: files_of(study.demand(w.island)["profile"]),
    output:
        result=f"{ISLAND}/{{restrictions}}/{{scenario}}.gpkg",
    log:
        f"{LOGS}/demand/{{island}}/{{restrictions}}/{{scenario}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("meet_demand"),
        own=lambda w: study.demand(w.island),
        costs=study.costs,
        method=study.method("demand", "cost"),
    script:
        "../scripts/meet_demand.py"


rule demand_map:
    """Maps of the farms that each demand scenario needs."""
    input:
        results=each_island(rules.demand.output.result, scenario=study.demand_scenarios),
        geography=rules.geography.output.geography,
    output:
        **figures(figure="demand_{restrictions}"),
    log:
        f"{LOGS}/demand_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("draw_served"),
    script:
        "../scripts/draw_served.py"
