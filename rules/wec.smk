# These rules compute each converter's yield from the stored sea states.

YIELD_METHOD = ["physics", "yields", "record.complete_year", "record.least_years"]
MATRICES = [d.performance.matrix for d in study.devices.values() if d.performance.matrix]


rule wec:
    """Compute a converter's yield and optimised generator at the cells of an island's sites."""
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
        method=study.method(*YIELD_METHOD),
    script:
        "../scripts/wec/wec.py"


rule site_wec:
    """Compute one converter's yield at each of an island's sites, in the waves that reach it."""
    input:
        **SITE_WAVES,
        matrix=lambda w: study.devices[w.wec].performance.matrix or [],
    output:
        yields=f"{ISLAND}/nearshore/wecs/{{wec}}.nc",
    log:
        f"{LOGS}/site_wec/{{island}}/{{wec}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("wec/site_wec"),
        device=lambda w: study.converters[w.wec],
        method=study.method(*YIELD_METHOD, *SITE_METHOD),
    script:
        "../scripts/wec/site_wec.py"


CELL_YIELDS = expand(rules.wec.output.yields, wec=study.devices, allow_missing=True)
SITE_YIELDS = expand(rules.site_wec.output.yields, wec=study.devices, allow_missing=True)
YIELDS = SITE_YIELDS if study.is_by_site else CELL_YIELDS


rule yield_table:
    """Write a table of each converter's yield at each cell."""
    input:
        parts=each_island(CELL_YIELDS),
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


use rule yield_table as site_yield_table with:
    input:
        parts=each_island(SITE_YIELDS),
    output:
        csv=table_file("site_yields"),
    log:
        f"{LOGS}/table/site_yields.log",


rule generator_figure:
    """Draw the energy against the generator's rating, at the strongest cell in use."""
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
