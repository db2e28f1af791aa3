# These rules download the hindcast, and find the cells of its grid.


rule fetch_waves:
    """Download one year of waves, or their grid, from Copernicus Marine or ERA5.

    Snakemake deletes a job's outputs before it reruns, so the output is only a receipt. The wave
    files are beside it, in a folder for each distinct request, and are never downloaded twice.
    """
    output:
        receipt=f"{study.waves.folder}/{{piece}}.receipt",
    log:
        f"{LOGS}/fetch_waves/{{piece}}.log",
    wildcard_constraints:
        piece=one_of(pieces_to_fetch(study)),
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        downloads=1,
    params:
        stage={"synthetic": study.synthetic},
    script:
        "../scripts/download/fetch_waves.py"


rule grid:
    """Store the positions of the hindcast's cells, and their depths if it has any.

    The rule depends on a fingerprint of the cells, so adding years does not rerun it.
    """
    input:
        receipts("grid"),
    output:
        grid=f"{RESULTS}/power/grid.nc",
    log:
        f"{LOGS}/grid.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(500),
        runtime=minutes,
    params:
        # An edit to the readers reruns this rule only if it changes `fingerprint`.
        stage=stage("store/grid", locations.LIBRARY),
        fingerprint=study.waves.cells.fingerprint() if study.waves.cells else study.waves.folder,
    script:
        "../scripts/download/grid.py"
