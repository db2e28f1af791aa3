# Each converter's yield, from the stored sea states.

MATRICES = [d.performance.matrix for d in study.devices.values() if d.performance.matrix]


rule wec:
    """One converter's yield and optimised generator at the cells that an island's sites use."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        matrix=lambda w: study.devices[w.wec].performance.matrix or [],
    output:
        yields=f"{ISLAND}/wecs/{{wec}}.nc",
    log:
        f"{LOGS}/wec/{{island}}/{{wec}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(800),
        runtime=minutes,
    params:
        stage=stage("wec/wec"),
        device=lambda w: study.converters[w.wec],
        method=study.method("physics", "yields", "record.complete_year", "record.least_years"),
    script:
        "../scripts/wec/wec.py"


YIELDS = expand(rules.wec.output.yields, wec=study.devices, allow_missing=True)


rule yield_table:
    """Each converter's yield at each cell."""
    input:
        parts=each_island(YIELDS),
    output:
        csv=table_file("yields"),
    log:
        f"{LOGS}/table/yields.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        stage=stage("wec/yield_table"),
    script:
        "../scripts/wec/yield_table.py"


rule generator_figure:
    """Energy against the generator's rating, at the strongest cell in use."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        resource=rules.classify.output.resource,
        matrices=MATRICES,
    output:
        **figures(figure="generators"),
    log:
        f"{LOGS}/generator_figure.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("wec/generator_figure"),
        devices=study.converters,
        method=study.method("physics", "yields"),
    script:
        "../scripts/wec/generator_figure.py"
