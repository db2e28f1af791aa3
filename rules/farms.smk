# These rules lay out the possible farms at each site, rank them, and choose among them.

# The choice of farms depends on the costs only if farms are ranked by their cost of energy.
CHOOSING_COSTS = study.costs if settings.method.farms.index == "lcoe" else {}
CHOOSING = ["farms", "cost"] if CHOOSING_COSTS else ["farms"]


rule options:
    """Lay out every farm that could stand at each of an island's sites."""
    input:
        sites=rules.sites.output.sites,
        yields=YIELDS,
        resource=rules.classify.output.resource,
        nearshore=NEARSHORE,
        cells=rules.cells.output.cells,
        bathymetry=rules.bathymetry.output.depths,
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
        stage=stage("farms/options"),
        devices=study.layouts,
        method=study.method("farms.layout", "sites.size_km"),
    script:
        "../scripts/farms/options.py"


rule study_means:
    """Compute what depends on all the study's sites: the MCA index's means, and the sweetspots."""
    input:
        options=each_island(rules.options.output.options),
        cells=rules.cells.output.cells,
        resource=rules.classify.output.resource,
        nearshore=NEARSHORE,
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
        stage=stage("farms/study_means"),
        method=study.method("classes.sweetspot_share", "weights", "robustness"),
    script:
        "../scripts/farms/study_means.py"


rule wakes:
    """Choose among the possible farms of all islands at once, since wakes cross their borders."""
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
        runtime=int(15 + settings.method.wakes.time_limit_s / 60),
    params:
        stage=stage("farms/wakes"),
        islands=list(study.islands),
        costs=CHOOSING_COSTS,
        method=study.method("wakes", *CHOOSING),
    script:
        "../scripts/farms/wakes.py"


rule farms:
    """Write an island's chosen farms and devices, and the best single converter at each site."""
    input:
        options=rules.options.output.options,
        means=rules.study_means.output.means,
        choice=rules.wakes.output.choice,
    output:
        farms=f"{ISLAND}/{{restrictions}}/farms.gpkg",
    log:
        f"{LOGS}/farms/{{island}}/{{restrictions}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("farms/farms"),
        costs=study.costs,
        method=study.method("farms", "cost"),
    script:
        "../scripts/farms/farms.py"


# Maps that show no cost read these farms, so that a change of cost does not redraw them.
use rule farms as unpriced_farms with:
    output:
        farms=f"{ISLAND}/{{restrictions}}/unpriced_farms.gpkg",
    log:
        f"{LOGS}/unpriced_farms/{{island}}/{{restrictions}}.log",
    params:
        stage=stage("farms/farms"),
        costs=CHOOSING_COSTS,
        method=study.method(*CHOOSING),


rule farm_map:
    """Draw maps of the farms chosen under one restriction scenario."""
    input:
        farms=each_island(rules.unpriced_farms.output.farms),
        geography=rules.geography.output.geography,
    output:
        **figures(
            figure="farms_{restrictions}",
            robustness="robustness_{restrictions}",
            indices="indices_{restrictions}",
        ),
    log:
        f"{LOGS}/farm_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("farms/farm_map"),
        wecs=list(study.devices),
        method=study.method("farms"),
    script:
        "../scripts/farms/farm_map.py"


rule converter_map:
    """Draw maps of the best single converter by each index."""
    input:
        farms=each_island(rules.farms.output.farms),
        geography=rules.geography.output.geography,
    output:
        **figures(figure="converters_{restrictions}"),
    log:
        f"{LOGS}/converter_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("farms/converter_map"),
        wecs=list(study.devices),
        method=study.method("farms"),
    script:
        "../scripts/farms/converter_map.py"


rule converter_figures:
    """Draw maps of each converter's yield, and show what each index looks at when it chooses."""
    input:
        farms=each_island(rules.unpriced_farms.output.farms, restrictions=study.farm_scenarios),
        geography=rules.geography.output.geography,
    output:
        **figures(aep="aep", capacity_factor="capacity_factor", selection="selection_power"),
    log:
        f"{LOGS}/converter_figures.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("farms/converter_figures"),
        wecs=list(study.devices),
    script:
        "../scripts/farms/converter_figures.py"
