# These rules describe single places: their scatter diagrams, fitted climate, yields with intervals,
# and suitability index WLS.


rule scatter:
    """Compute scatter diagrams and roses at the cells that an island's sites use."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
    output:
        scatter=f"{ISLAND}/scatter.nc",
    log:
        f"{LOGS}/scatter/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(800),
        runtime=minutes,
    params:
        stage=stage("climate/scatter"),
        method=study.method("physics"),
    script:
        "../scripts/climate/scatter.py"


rule site_scatter:
    """Compute scatter diagrams and roses at an island's sites, in the waves that reach each."""
    input:
        **SITE_WAVES,
    output:
        scatter=f"{ISLAND}/nearshore/scatter.nc",
    log:
        f"{LOGS}/site_scatter/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("climate/site_scatter"),
        method=study.method("physics", *SITE_METHOD),
    script:
        "../scripts/climate/site_scatter.py"


SCATTER = (rules.site_scatter if study.is_by_site else rules.scatter).output.scatter


rule climate:
    """Fit the wave climate of an island's best sites, or its stations. No converter affects it."""
    input:
        **SITE_WAVES,
        resource=rules.classify.output.resource,
        nearshore=NEARSHORE,
        sites=expand(
            rules.sites.output.sites, restrictions=study.site_scenarios, allow_missing=True
        ),
    output:
        climate=f"{ISLAND}/climate.nc",
    log:
        f"{LOGS}/climate/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("climate/climate"),
        method=study.method("climate", *SITE_METHOD),
    script:
        "../scripts/climate/climate.py"


rule prediction:
    """Predict every converter's yield by Monte Carlo draws from the fitted climate."""
    input:
        **SITE_WAVES,
        climate=rules.climate.output.climate,
        matrices=MATRICES,
    output:
        prediction=f"{ISLAND}/prediction.nc",
    log:
        f"{LOGS}/prediction/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("climate/prediction"),
        devices=study.converters,
        method=study.method("prediction", "physics", "yields.lookup", *SITE_METHOD),
    script:
        "../scripts/climate/prediction.py"


rule prediction_table:
    """Tabulate the predictions against the direct calculation and the held-out months."""
    input:
        parts=each_island(rules.prediction.output.prediction),
    output:
        csv=table_file("prediction"),
    log:
        f"{LOGS}/table/prediction.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("climate/prediction_table"),
    script:
        "../scripts/climate/prediction_table.py"


rule sea_state_figure:
    """Draw the scatter diagrams and roses of an island's best sites."""
    input:
        scatter=SCATTER,
        climate=rules.climate.output.climate,
    output:
        **figures(figure="sea_states_{island}"),
    log:
        f"{LOGS}/sea_state_figure/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("climate/sea_state_figure"),
    script:
        "../scripts/climate/sea_state_figure.py"


rule prediction_figure:
    """Draw the predicted power through the year at an island's best sites."""
    input:
        prediction=rules.prediction.output.prediction,
    output:
        **figures(figure="prediction_{island}"),
    log:
        f"{LOGS}/prediction_figure/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("climate/prediction_figure"),
    script:
        "../scripts/climate/prediction_figure.py"


rule wls:
    """Rank every site or station by the location suitability index WLS, for each converter."""
    input:
        sites=each_island(rules.sites.output.sites, restrictions=study.site_scenarios),
        yields=each_island(YIELDS),
        resource=rules.classify.output.resource,
        nearshore=NEARSHORE,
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
        stage=stage("climate/wls"),
        depths={name: device.depth_m for name, device in study.devices.items()},
        distances={
            station.name: station.distance_km
            for station in settings.waves.stations or []
            if station.distance_km is not None
        },
        method=study.method("wls"),
    script:
        "../scripts/climate/wls.py"
