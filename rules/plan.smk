# The plan: the farms that meet the demand at the least cost, with its tables and figures.

PLANNED = {name: study.converters[name] for name in study.planned}
YIELD_FILE = (rules.site_wec if study.is_by_site else rules.wec).output.yields


rule responses:
    """Tabulate how each converter's output at an island's sites falls as the waves are shaded."""
    input:
        **SITE_WAVES,
        yields=expand(YIELD_FILE, wec=PLANNED, allow_missing=True),
        matrices=MATRICES,
    output:
        responses=f"{ISLAND}/responses.nc",
    log:
        f"{LOGS}/responses/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("plan/responses"),
        devices=PLANNED,
        method=study.method("physics", "yields.lookup", *SITE_METHOD),
    script:
        "../scripts/plan/responses.py"


rule plan:
    """Find each demand scenario's plans, for all islands at once since they shade each other."""
    input:
        options=each_island(rules.options.output.options),
        responses=each_island(rules.responses.output.responses),
        offshore=each_island(rules.wec.output.yields, wec=PLANNED),
        choice=rules.wakes.output.choice,
        places=rules.places.output.places,
        geography=rules.geography.output.geography,
        profiles=files_of(*(total.profile for total in study.totals.values())),
    output:
        plans=PLANS,
    log:
        f"{LOGS}/plan/{{restrictions}}.log",
    priority: 2  # This job is long, and many others wait for it.
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(900, 6),
        runtime=lambda wildcards, input, attempt: minutes(wildcards, input, attempt)
        + int(len(study.islands) * settings.method.plan.effort / 4),
    params:
        stage=stage("plan/plan"),
        totals=stated(study.totals),
        scenarios=study.demand_scenarios,
        devices=study.planned_layouts,
        costs=study.costs,
        method=study.method(
            "plan", "cost", "farms", "demand", "nearshore.spread_degrees", "sites.size_km"
        ),
    script:
        "../scripts/plan/plan.py"


rule plan_output:
    """Write the output of an island's plans through time, as a PyPSA network for each."""
    input:
        **SITE_WAVES,
        plans=PLANS,
        responses=rules.responses.output.responses,
        matrices=MATRICES,
    output:
        networks=expand(
            PLAN_NETWORK, scenario=study.demand_scenarios or "island", allow_missing=True
        ),
    log:
        f"{LOGS}/plan_output/{{island}}/{{restrictions}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1200),
        runtime=minutes,
    params:
        stage=stage("plan/plan_output"),
        scenarios=study.demand_scenarios,
        devices=PLANNED,
        method=study.method("physics", "yields.lookup", *SITE_METHOD),
    script:
        "../scripts/plan/plan_output.py"


rule plan_map:
    """Draw a map of the plan in each demand scenario."""
    input:
        results=each_island(rules.demand.output.result, scenario=study.demand_scenarios),
        places=rules.places.output.places,
        geography=rules.geography.output.geography,
    output:
        **figures(figure="plan_{restrictions}"),
    log:
        f"{LOGS}/plan_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("plan/plan_map"),
        wecs=list(study.devices),
    script:
        "../scripts/plan/plan_map.py"


rule plan_figures:
    """Draw the plan's losses, and its cost against the share of demand met and the assumptions."""
    input:
        losses=f"{RESULTS}/tables/losses.csv",
        curve=f"{RESULTS}/tables/plan_curve.csv",
        sensitivity=f"{RESULTS}/tables/plan_sensitivity.csv",
    output:
        **figures(waterfall="losses", costs="costs"),
    log:
        f"{LOGS}/plan_figures.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("plan/plan_figures"),
        method=study.method("cost.currency"),
    script:
        "../scripts/plan/plan_figures.py"
