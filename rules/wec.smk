# Converter yields, from the kept sea states.

MATRICES = [
    d["performance"]["matrix"] for d in study.devices.values() if "matrix" in d["performance"]
]


rule wec:
    """One converter's yield and optimised generator at the cells that an island's sites use."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        matrix=lambda w: study.devices[w.wec]["performance"].get("matrix", []),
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
        stage=stage("compute_yields"),
        device=lambda w: study.converter(w.wec),
        method=study.method("physics", "yields", "record.complete_year", "record.least_years"),
    script:
        "../scripts/compute_yields.py"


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
        stage=stage("draw_generators"),
        devices={name: study.converter(name) for name in study.devices},
        method=study.method("physics", "yields"),
    script:
        "../scripts/draw_generators.py"
