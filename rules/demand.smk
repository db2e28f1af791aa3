# The demand scenarios, by the year and by the hour.

PLANS = f"{RESULTS}/plans/{{restrictions}}.gpkg"
PLAN_NETWORK = f"{ISLAND}/{{restrictions}}/{{scenario}}_plan.nc"
TAKEN_BY_COST = settings.method.demand.order == "lcoe"


rule places:
    """Read the towns, substations and power plants, and assign each to its island."""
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


rule unpriced_output:
    """Compute each farm's output through time. A change of cost does not rerun this rule."""
    input:
        **SITE_WAVES,
        farms=rules.unpriced_farms.output.farms,
        matrices=MATRICES,
    output:
        network=f"{ISLAND}/{{restrictions}}/unpriced_output.nc",
    log:
        f"{LOGS}/unpriced_output/{{island}}/{{restrictions}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1200),
        runtime=minutes,
    params:
        stage=stage("demand/unpriced_output"),
        devices=study.converters,
        method=study.method("physics", "yields.lookup", *SITE_METHOD),
    script:
        "../scripts/demand/unpriced_output.py"


rule farm_output:
    """Put the farms' output beside them as a PyPSA network. It is a link, so it takes no room."""
    input:
        unpriced=rules.unpriced_output.output.network,
        farms=rules.farms.output.farms,
    output:
        network=f"{ISLAND}/{{restrictions}}/farm_output.nc",
    log:
        f"{LOGS}/farm_output/{{island}}/{{restrictions}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("demand/farm_output"),
    script:
        "../scripts/demand/farm_output.py"


rule demand:
    """Write an island's plan and the papers' farms, each with its annual and hourly balance."""
    input:
        farms=rules.farms.output.farms,
        network=rules.farm_output.output.network,
        plans=PLANS,
        plan_network=PLAN_NETWORK,
        places=rules.places.output.places,
        validation=[f"{RESULTS}/tables/validation.csv"] * bool(study.buoys),
        profile=lambda w: files_of(study.demand(w.island).profile),
    output:
        result=f"{ISLAND}/{{restrictions}}/{{scenario}}.gpkg",
    log:
        f"{LOGS}/demand/{{island}}/{{restrictions}}/{{scenario}}.log",
    priority: 1  # This lets the atlas's map be made while the other cores draw figures.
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
        method=study.method("demand", "cost", "uncertainty", "record", "plan.target_share"),
    script:
        "../scripts/demand/demand.py"


rule demand_map:
    """Draw maps of the papers' farms for each demand scenario, and of their EDRI and ERDI."""
    input:
        farms=each_island(rules.unpriced_farms.output.farms),
        profiles=files_of(*(total.profile for total in study.totals.values())),
        places=rules.places.output.places,
        geography=rules.geography.output.geography,
    output:
        **figures(figure="demand_{restrictions}", responses="edri_{restrictions}"),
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
        totals=stated(study.totals),
        scenarios=study.demand_scenarios,
        costs=study.costs if TAKEN_BY_COST else {},
        method=study.method("demand", *["cost"] * TAKEN_BY_COST),
    script:
        "../scripts/demand/demand_map.py"


rule demand_figures:
    """Draw the annual balance against the hourly one, and the supply curves."""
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
