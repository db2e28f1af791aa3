# The hindcast against buoys.


rule validation:
    """Bias, RMSE, scatter index and correlation at each buoy."""
    input:
        states=expand(rules.power.output.states, year=study.years),
        cells=rules.cells.output.cells,
        files=sorted({p for b in study.buoys.values() for y in b.years.values() for p in y.paths}),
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
        stage=stage("validation/validation"),
        buoys=stated(study.buoys),
        method=study.method("physics", "periods"),
    script:
        "../scripts/validation/validation.py"
