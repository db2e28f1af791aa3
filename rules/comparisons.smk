# Places against each other, and the hindcast against buoys. Each gives a table and a figure.


rule exploitability:
    """Resource classes and the wave exploitability index."""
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
        stage=stage("rate_exploitability"),
    script:
        "../scripts/rate_exploitability.py"


rule wls:
    """The location suitability of every site or station, for each converter."""
    input:
        sites=each_island(rules.sites.output.sites, restrictions=study.site_scenarios),
        yields=each_island(YIELDS),
        resource=rules.classify.output.resource,
        cells=rules.cells.output.cells,
        geography=rules.geography.output.geography,
    output:
        **figures(figure="wls"),
        csv=table_file("wls"),
    log:
        f"{LOGS}/wls.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("rank_locations"),
        depths={name: device["depth_m"] for name, device in study.devices.items()},
        distances={
            s["name"]: s["distance_km"]
            for s in config["waves"].get("stations", [])
            if "distance_km" in s
        },
        method=study.method("wls"),
    script:
        "../scripts/rank_locations.py"


rule validation:
    """Bias, RMSE, scatter index and correlation at each buoy."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        files=sorted(
            {p for b in study.buoys.values() for y in b["years"].values() for p in y["paths"]}
        ),
    output:
        **figures(figure="validation"),
        csv=table_file("validation"),
    log:
        f"{LOGS}/validation.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("validate_hindcast"),
        buoys=study.buoys,
        method=study.method("physics", "periods"),
    script:
        "../scripts/validate_hindcast.py"
