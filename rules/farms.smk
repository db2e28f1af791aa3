# Layouts, indices, wakes and the choice of a farm for each site.

YIELDS = expand(rules.wec.output.yields, wec=study.devices, allow_missing=True)


rule options:
    """Every farm that could stand at each of an island's sites."""
    input:
        sites=rules.sites.output.sites,
        yields=YIELDS,
        resource=rules.classify.output.resource,
        cells=rules.cells.output.cells,
        chart=rules.bathymetry.output.chart,
        geography=rules.geography.output.geography,
    output:
        options=f"{ISLAND}/{{restrictions}}/options.gpkg",
    log:
        f"{LOGS}/options/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 1),
        runtime=minutes,
    params:
        stage=stage("list_options"),
        devices=study.layouts,
        method=study.method("farms.layout", "sites.size_km"),
    script:
        "../scripts/list_options.py"


rule study_means:
    """What is measured over all the study's sites: MCA's means, and the sweetspots."""
    input:
        options=each_island(rules.options.output.options),
        resource=rules.classify.output.resource,
    output:
        means=f"{RESULTS}/means/{{restrictions}}.nc",
    log:
        f"{LOGS}/study_means/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 1),
        runtime=minutes,
    params:
        stage=stage("gather_means"),
        method=study.method("classes.sweetspot_share", "weights", "robustness"),
    script:
        "../scripts/gather_means.py"


rule wakes:
    """The choice among the options. It spans the islands, since wakes cross their borders."""
    input:
        options=each_island(rules.options.output.options),
        means=rules.study_means.output.means,
    output:
        choice=f"{RESULTS}/wakes/{{restrictions}}.gpkg",
    log:
        f"{LOGS}/wakes/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 3),
        runtime=int(15 + config["method"]["wakes"]["time_limit_s"] / 60),
    params:
        stage=stage("settle_wakes"),
        islands=study.islands,
        costs=study.costs,
        method=study.method("farms", "wakes", "cost"),
    script:
        "../scripts/settle_wakes.py"


rule farms:
    """An island's farms and devices, and the best single converter at each site."""
    input:
        options=rules.options.output.options,
        means=rules.study_means.output.means,
        choice=rules.wakes.output.choice,
    output:
        farms=f"{ISLAND}/{{restrictions}}/farms.gpkg",
    log:
        f"{LOGS}/farms/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("choose_farms"),
        costs=study.costs,
        method=study.method("farms", "cost"),
    script:
        "../scripts/choose_farms.py"


rule farm_output:
    """Each farm's output through time, as a PyPSA network."""
    input:
        farms=rules.farms.output.farms,
        states=expand(rules.power.output.states, year=study.years),
        matrices=MATRICES,
    output:
        network=f"{ISLAND}/{{restrictions}}/farm_output.nc",
    log:
        f"{LOGS}/farm_output/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1200),
        runtime=minutes,
    params:
        stage=stage("export_output"),
        devices={name: study.converter(name) for name in study.devices},
        method=study.method("physics", "yields.lookup"),
    script:
        "../scripts/export_output.py"
