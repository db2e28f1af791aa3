# Indices, layouts and the choice of a farm for each site.

YIELDS = expand(rules.wec.output.yields, wec=study.devices, allow_missing=True)


rule study_means:
    """What is measured over all the study's sites: MCA's means, and the bar for sweetspots."""
    input:
        sites=each_island(rules.sites.output.sites),
        yields=each_island(YIELDS),
        resource=rules.classify.output.resource,
        cells=rules.cells.output.cells,
    output:
        means=f"{RESULTS}/means/{{restrictions}}.nc",
    log:
        f"{LOGS}/study_means/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        stage=stage("gather_means"),
        devices=study.layouts,
        method=study.method("sites.size_km", "classes.sweetspot_share"),
    script:
        "../scripts/gather_means.py"


rule farms:
    """The best single converter and the best farm at each of an island's sites."""
    input:
        sites=rules.sites.output.sites,
        yields=YIELDS,
        resource=rules.classify.output.resource,
        cells=rules.cells.output.cells,
        means=rules.study_means.output.means,
    output:
        farms=f"{ISLAND}/{{restrictions}}/farms.gpkg",
    log:
        f"{LOGS}/farms/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        stage=stage("choose_farms"),
        devices=study.layouts,
        method=study.method("farms", "sites.size_km"),
    script:
        "../scripts/choose_farms.py"
