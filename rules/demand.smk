# The demand scenarios, by the year and by the hour.


rule places:
    """Towns, substations and plants, each given to its island."""
    input:
        geography=rules.geography.output.geography,
        files=files_of(*settings.demand.given().values()),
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
        stage=stage("demand/places"),
        paths=stated(settings.demand.given()),
        method=study.method("demand.kwh_per_person"),
    script:
        "../scripts/demand/places.py"


rule farm_output:
    """Each farm's output through time, as a PyPSA network."""
    input:
        **SITE_WAVES,
        farms=rules.farms.output.farms,
        matrices=MATRICES,
    output:
        network=f"{ISLAND}/{{restrictions}}/farm_output.nc",
    log:
        f"{LOGS}/farm_output/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1200),
        runtime=minutes,
    params:
        stage=stage("demand/farm_output"),
        devices=study.converters,
        method=study.method("physics", "yields.lookup", *SITE_METHOD),
    script:
        "../scripts/demand/farm_output.py"


rule demand:
    """EDRI, costs, the farms needed, and the annual and hourly balance in one scenario."""
    input:
        farms=rules.farms.output.farms,
        network=rules.farm_output.output.network,
        places=rules.places.output.places,
        profile=lambda w: files_of(study.demand(w.island).profile),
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
        stage=stage("demand/demand"),
        own=lambda w: study.demand(w.island).stated(),
        costs=study.costs,
        method=study.method("demand", "cost"),
    script:
        "../scripts/demand/demand.py"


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
        stage=stage("demand/demand_map"),
    script:
        "../scripts/demand/demand_map.py"


rule demand_figures:
    """The annual balance against the hourly one, and the supply curves."""
    input:
        hourly=f"{RESULTS}/tables/hourly.csv",
        curves=f"{RESULTS}/tables/supply_curve.csv",
    output:
        **figures(balance="balance", supply="supply_curves"),
    log:
        f"{LOGS}/demand_figures.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("demand/demand_figures"),
        method=study.method("cost.currency"),
    script:
        "../scripts/demand/demand_figures.py"
