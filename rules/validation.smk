# This rule compares the hindcast with the measurements of buoys.


rule validation:
    """Compute the bias, RMSE, scatter index and correlation at each buoy.

    They are given before and after the nearshore transformation.
    """
    input:
        **BUOY_WAVES,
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
        method=study.method("physics", "periods", "nearshore.correction", *SPECTRUM),
    script:
        "../scripts/validation/validation.py"
