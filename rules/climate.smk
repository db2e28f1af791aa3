# Single places: scatter diagrams, roses, the fitted climate and yields with intervals.


rule scatter:
    """Scatter diagrams and roses at the cells that an island's sites use."""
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
        stage=stage("tally_sea_states"),
        method=study.method("physics"),
    script:
        "../scripts/tally_sea_states.py"


rule climate:
    """The fitted climate of an island's best sites, or its stations. It knows no converter."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        resource=rules.classify.output.resource,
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
        stage=stage("fit_climate"),
        method=study.method("climate"),
    script:
        "../scripts/fit_climate.py"


rule prediction:
    """Monte Carlo yields of every converter, from the fitted climate."""
    input:
        states=expand(rules.power.output.states, year=study.years),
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
        stage=stage("predict_yields"),
        devices={name: study.converter(name) for name in study.devices},
        method=study.method("prediction", "physics", "yields.lookup"),
    script:
        "../scripts/predict_yields.py"


rule prediction_table:
    """The model against the direct calculation and the held-out months."""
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
        stage=stage("gather_predictions"),
    script:
        "../scripts/gather_predictions.py"


rule sea_state_figure:
    """Scatter diagrams and roses of an island's best sites."""
    input:
        scatter=rules.scatter.output.scatter,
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
        stage=stage("draw_sea_states"),
    script:
        "../scripts/draw_sea_states.py"


rule prediction_figure:
    """Predicted power through the year at an island's best sites."""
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
        stage=stage("draw_prediction"),
    script:
        "../scripts/draw_prediction.py"
